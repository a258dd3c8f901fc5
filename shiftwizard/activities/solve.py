"""Finds a plan for an activities problem, or the reasons that there is none."""

from contextlib import suppress
from dataclasses import replace

import numpy as np

from shiftwizard.activities.checker import check
from shiftwizard.activities.diagnosis.reasons import conflict_reason, plain_reasons
from shiftwizard.activities.problem import (
    METHODS,
    ActivityProblem,
    ActivityResult,
    Assignment,
    Place,
)
from shiftwizard.activities.solvers.exact import ExactSearch, Progress
from shiftwizard.activities.solvers.greedy import completed, greedy_plan
from shiftwizard.activities.solvers.periods import (
    Grid,
    Part,
    Period,
    grid_of,
    independent_parts,
    stretches_of,
    whole_period,
)
from shiftwizard.activities.solvers.polish import Polisher, deal_evenly
from shiftwizard.activities.solvers.tabu import TabuSearch
from shiftwizard.common.control import Control, Stopped
from shiftwizard.common.errors import CheckFailedError, require
from shiftwizard.common.status import Status
from shiftwizard.common.violation import Violation

_TABU_RUNS = 3  # tabu search cannot prove that there is no plan, so it has to give up
_SECONDS_PER_DOUBT = 3  # once the answer is no, further causes are not worth a long wait


def solve_activities(
    problem: ActivityProblem,
    control: Control,
    *,
    method: str = "exact",
    seed: int = 0,
    start: Assignment = (),
) -> ActivityResult:
    """Interim results go to `control.report`. Given a `start`, only its violations are repaired."""
    require(method in METHODS, f"“{method}” is not a method.", "method")
    solver = _Solver(problem, control, seed, start)
    with suppress(Stopped):
        solver.split()
        solver.plan(method)
        control.check()
        if solver.reasons:
            solver.approach()
        elif method == "exact" and not start:
            solver.polish()
    return solver.result()


class _Solver:
    def __init__(
        self, problem: ActivityProblem, control: Control, seed: int, start: Assignment
    ) -> None:
        self._problem = problem
        self._control = control
        self._seed = seed
        self._repair = bool(start)
        self._whole = whole_period(problem)
        self._start = grid_of(self._whole, start)
        self._parts: list[tuple[Part, Progress]] | None = None
        self._polisher: Polisher | None = None
        self.reasons: list[Violation[Place]] = []

    def split(self) -> None:
        """Equal days share one `Progress`, and so are planned once."""
        known: dict[tuple[Period, bytes], Progress] = {}
        parts = []
        for part in independent_parts(self._whole, self._control):
            grid = self._start[list(part.employees), part.slots]
            progress = known.setdefault((part.period, grid.tobytes()), Progress(grid))
            parts.append((part, progress))
            if reasons := plain_reasons(self._problem, part, self._control):
                progress.status = Status.IMPOSSIBLE
                self.reasons += reasons
        self._parts = parts

    def plan(self, method: str) -> None:
        self._report_reasons()
        for part, progress in self._parts or ():
            if progress.status is Status.UNKNOWN and not self._control.stopped:
                # Once the answer is no, a hard day must not hold up the closest plan.
                control = self._control.child(_SECONDS_PER_DOUBT if self.reasons else None)
                with suppress(Stopped):
                    self._plan_part(part.period, progress, method, control)
            if (span := progress.conflict) and not (self.reasons and self._control.stopped):
                control = self._control.child(_SECONDS_PER_DOUBT)
                self.reasons.append(conflict_reason(self._problem, part, span, control))
                self._report_reasons()

    def _report_reasons(self) -> None:
        if self.reasons:
            self._control.report(ActivityResult(Status.IMPOSSIBLE, reasons=self._sorted_reasons()))

    def _plan_part(self, period: Period, progress: Progress, method: str, control: Control) -> None:
        if method == "exact":
            ExactSearch(period, progress, control, self._seed).solve(repair=self._repair)
            return
        if self._repair:
            progress.grid = completed(period, progress.grid, control)
        else:
            progress.grid = greedy_plan(period, control)
        for run in range(_TABU_RUNS):
            progress.grid = TabuSearch(period, progress.grid, control, self._seed + run).run()
            if not period.distance(progress.grid):
                progress.status = Status.FEASIBLE
                return
            control.check()

    def approach(self) -> None:
        """Every day gets a rough plan first, so that Stop leaves none of them empty."""
        searches = self._searches(Status.IMPOSSIBLE)
        for search in searches:
            search.sketch(repair=self._repair)
        self._control.report(self.result())
        for search in searches:
            search.approach(repair=self._repair)

    def polish(self) -> None:
        unproven = np.zeros(self._whole.slots, dtype=bool)
        for part, progress in self._parts or ():
            unproven[part.slots] = progress.status is not Status.OPTIMAL
        if unproven.any():
            self._control.report(self.result())
            for search in self._searches(Status.FEASIBLE):
                search.shorten()
        self._polisher = Polisher(self._whole, self._grid(), self._control, self._seed)
        self._polisher.join_stretches(unproven)
        self._polisher.close_gaps(unproven)
        self._polisher.even_shares()

    def _searches(self, status: Status) -> list[ExactSearch]:
        distinct = {id(progress): (part, progress) for part, progress in self._parts or ()}
        return [
            ExactSearch(part.period, progress, self._control, self._seed)
            for part, progress in distinct.values()
            if progress.status is status
        ]

    def result(self) -> ActivityResult:
        stretches = stretches_of(self._grid(), self._problem.slot)
        result = ActivityResult(self._status(), stretches, reasons=self._sorted_reasons())
        violations = tuple(check(self._problem, stretches))
        if violations and result.status.found:
            raise CheckFailedError(violations[0].message)
        if not violations and result.status is Status.IMPOSSIBLE:
            raise CheckFailedError("A plan was found for a problem that was proven to have none.")
        if not violations and result.status is Status.UNKNOWN:
            return replace(result, status=Status.FEASIBLE)  # stopped on the finishing line
        return replace(result, violations=violations)

    def _status(self) -> Status:
        if self.reasons:
            return Status.IMPOSSIBLE
        statuses = {progress.status for _, progress in self._parts or ()}
        if self._parts is None or Status.UNKNOWN in statuses:
            return Status.UNKNOWN
        return Status.FEASIBLE if Status.FEASIBLE in statuses else Status.OPTIMAL

    def _sorted_reasons(self) -> tuple[Violation[Place], ...]:
        return tuple(sorted(self.reasons, key=lambda reason: reason.place.start))

    def _grid(self) -> Grid:
        if self._polisher:
            return self._polisher.grid()
        if self._parts is None:
            return self._start
        grid = self._whole.empty_grid()
        for part, progress in self._parts:
            grid[list(part.employees), part.slots] = progress.grid
        if not self._repair:
            deal_evenly(self._whole, grid, (part for part, _ in self._parts))
        return grid
