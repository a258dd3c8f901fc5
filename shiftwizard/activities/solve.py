"""Finds a plan for an activities problem."""

from shiftwizard.activities.checker import check
from shiftwizard.activities.counting import CountingModel
from shiftwizard.activities.periods import independent_parts, runs_of, whole_period
from shiftwizard.activities.problem import ActivityProblem, ActivityResult, Fault, Stretch
from shiftwizard.activities.wording import time_range
from shiftwizard.common.control import Control, Stopped
from shiftwizard.common.errors import CheckFailedError, require
from shiftwizard.common.status import Status

METHODS = ("exact", "tabu")


def solve_activities(
    problem: ActivityProblem, control: Control, *, method: str = "exact", seed: int = 0
) -> ActivityResult:
    require(method in METHODS, f"“{method}” is not a method.", "method")
    whole = whole_period(problem)
    grid = whole.empty_grid()
    solved = {}
    try:
        for part in independent_parts(whole, control):
            if part.period not in solved:
                model = CountingModel(part.period, control)
                model.prefer_few_stretches()
                solved[part.period] = model.solve(seed)
            status, rows = solved[part.period]
            if status is Status.IMPOSSIBLE:
                start, end = part.slots.start * problem.slot, part.slots.stop * problem.slot
                reason = Fault(f"{time_range(start, end)}: no plan fits.", start, end)
                return ActivityResult(status, (), tuple(check(problem, ())), (reason,))
            if rows is None:
                return ActivityResult(status)
            grid[list(part.employees), part.slots] = rows
    except Stopped:
        return ActivityResult(Status.UNKNOWN)
    stretches = tuple(
        Stretch(int(row), int(start) * problem.slot, int(end) * problem.slot, int(activity))
        for row, start, end, activity in zip(*runs_of(grid), strict=True)
    )
    if faults := check(problem, stretches):
        raise CheckFailedError(faults[0].message)
    return ActivityResult(Status.FEASIBLE, stretches)
