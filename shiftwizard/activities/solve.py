"""Finds a plan for an activities problem, or the reasons that there is none."""

from contextlib import suppress
from dataclasses import replace
from functools import partial

import numpy as np

from shiftwizard.activities.checker import check
from shiftwizard.activities.diagnosis.hours import hour_reasons
from shiftwizard.activities.diagnosis.reasons import conflict_reason, plain_reasons
from shiftwizard.activities.diagnosis.suggestions import suggestions
from shiftwizard.activities.problem import (
    METHODS,
    ActivityProblem,
    ActivityResult,
    Assignment,
    Place,
)
from shiftwizard.activities.solvers.dealing import deal_evenly
from shiftwizard.activities.solvers.exact import ExactSearch, Progress
from shiftwizard.activities.solvers.greedy import completed, greedy_plan
from shiftwizard.activities.solvers.limits import limits_of
from shiftwizard.activities.solvers.periods import (
    Grid,
    Part,
    Period,
    grid_of,
    independent_parts,
    runs_of,
    stretches_of,
    whole_period,
)
from shiftwizard.activities.solvers.polish import Polisher
from shiftwizard.activities.solvers.relief import Relief
from shiftwizard.activities.solvers.tabu import TabuSearch
from shiftwizard.common.clock import DAY
from shiftwizard.common.control import Control, Stopped
from shiftwizard.common.errors import CheckFailedError, require
from shiftwizard.common.status import Status
from shiftwizard.common.violation import Violation

_TABU_RUNS = 3  # tabu search cannot prove that there is no plan, so it has to give up
_RELIEF_PATIENCE = 1_000  # steps without a closer plan; nor can this search prove anything
_SECONDS_TO_SUGGEST = 20
_SECONDS_PER_DOUBT = 3  # once the answer is no, further causes are not worth a long wait


def solve_activities(
    problem: ActivityProblem,
    control: Control,
    *,
    method: str = "exact",
    seed: int = 0,
    start: Assignment = (),
    suggest: bool = False,
) -> ActivityResult:
    """Interim results go to `control.report`. Given a `start`, only its violations are repaired.

    With `suggest`, a search that ends without a plan goes on to look for changes that help.
    """
    require(method in METHODS, f"“{method}” is not a method.", "method")
    solver = _Solver(problem, control, seed, start)
    tidy = False
    with suppress(Stopped):
        solver.split()
        solver.plan(method)
        control.check()
        if solver.reasons:
            solver.approach()
        elif tidy := method == "exact" and not start:
            solver.shorten()
        if solver.keep_limits() and tidy:
            solver.polish()
    result = solver.result()
    if suggest and not result.status.found and not control.stopped:
        control.report(result)
        with suppress(Stopped):
            asking = control.child(_SECONDS_TO_SUGGEST)
            for each in suggestions(problem, result.reasons, partial(_has_plan, control=asking)):
                control.report(result := replace(result, suggestions=(*result.suggestions, each)))
    return result


def _has_plan(problem: ActivityProblem, control: Control) -> bool:
    """False also if none is found soon."""
    solver = _Solver(problem, control.child(_SECONDS_PER_DOUBT), 0, ())
    with suppress(Stopped):
        solver.split()
        if solver.has_plan():
            return True
    control.check()
    return False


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
        self._limits = limits_of(problem) if problem.has_limits else []
        self._relief: Relief | None = None
        self._fewest: int | None = None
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
        if self._limits and not self.reasons:
            self.reasons = hour_reasons(self._problem, self._whole, self._limits, self._control)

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

    def has_plan(self) -> bool:
        for part, progress in self._parts or ():
            if progress.status is Status.UNKNOWN and not self.reasons:
                self._plan_part(part.period, progress, "exact", self._control)
            if not progress.status.found:
                return False
        return not self.reasons and self.keep_limits(hasty=True)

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

    def shorten(self) -> None:
        if searches := self._searches(Status.FEASIBLE):
            self._report_plan()
            for search in searches:
                search.shorten()

    def keep_limits(self, *, hasty: bool = False) -> bool:
        """Relieves each distinct part, and then the whole, where one day bears on the next."""
        if not self._limits:
            return not self.reasons
        if self._status() is Status.OPTIMAL:
            self._fewest = len(runs_of(self._grid()).rows)
        patience = _RELIEF_PATIENCE // (10 if self.reasons else 3 if hasty else 1)
        if not self._repair and not self._relieve_parts(patience):
            patience //= 10
        self._relief = relief = Relief(
            self._whole, self._grid(), self._limits, self._control, self._seed
        )
        relief.search(patience)
        if relief.excess or self.reasons:
            return False
        if not self._repair and not hasty:
            self._report_plan()
            relief.grant_wishes()
        return True

    def _relieve_parts(self, patience: int) -> bool:
        known: dict[object, Progress] = {}
        relieved, parts = True, self._parts or []
        for at, (part, lawless) in enumerate(parts):
            limits = tuple(self._limits[employee] for employee in part.employees)
            key = part.period, limits, part.start % (DAY // self._problem.slot)
            is_new = key not in known
            progress = known.setdefault(key, replace(lawless))
            parts[at] = part, progress
            if is_new and len(parts) > 1:
                relief = Relief(
                    part.period, progress.grid, limits, self._control, self._seed, part.start
                )
                relief.search(patience if relieved else patience // 10)
                relieved &= not relief.excess
                if not relief.excess:
                    relief.grant_wishes()
                progress.grid = relief.best
        return relieved

    def polish(self) -> None:
        unproven = np.zeros(self._whole.slots, dtype=bool)
        for part, progress in self._parts or ():
            unproven[part.slots] = progress.status is not Status.OPTIMAL or bool(self._limits)
        self._polisher = polisher = Polisher(
            self._whole, self._grid(), self._limits, self._control, self._seed
        )
        polisher.join_stretches(unproven)
        polisher.close_gaps(unproven)
        polisher.even_shares()

    def _report_plan(self) -> None:
        if (result := self.result()).status.found:
            self._control.report(result)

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
        if self._limits and result.status.found:
            # The parts' statuses know nothing of working time.
            status = Status.OPTIMAL if len(stretches) == self._fewest else Status.FEASIBLE
            relieved = self._relief and not self._relief.excess
            result = replace(result, status=status if relieved else Status.UNKNOWN)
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
        if self._relief:
            return self._relief.best
        if self._parts is None:
            return self._start
        grid = self._whole.empty_grid()
        for part, progress in self._parts:
            grid[list(part.employees), part.slots] = progress.grid
        if not self._repair:
            deal_evenly(self._whole, grid, (part for part, _ in self._parts), self._limits)
        return grid
