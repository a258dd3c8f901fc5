"""Plans one period, or proves that it has no plan.

Where people are alike, the aggregate model does it at once. Where they differ, the priced search
and short tabu searches get near. The aggregate model then plans the slots around each remaining
violation again, or proves that nothing fits there. Its windows and its effort grow from round to
round until they cover the period, so an answer always comes in the end.
"""

from dataclasses import dataclass
from itertools import count
from typing import NamedTuple

import numpy as np

from shiftwizard.activities.presence import Span
from shiftwizard.activities.solvers.aggregate_model import AggregateModel, is_pooled, model_size
from shiftwizard.activities.solvers.greedy import completed, running_plan
from shiftwizard.activities.solvers.periods import Grid, Period, runs_of
from shiftwizard.activities.solvers.priced_search import PricedSearch, can_be_priced
from shiftwizard.activities.solvers.tabu import TabuSearch
from shiftwizard.activities.solvers.time_windows import open_window
from shiftwizard.common.control import Control
from shiftwizard.common.status import Status


class Parameters(NamedTuple):
    """Values are for the first round, and grow with each further one."""

    effort: float = 0.25  # in CP-SAT's deterministic seconds, the same on every machine
    cells_per_effort: int = 1_000  # a whole model gets a second more for each of these
    patience: int = 60  # of the tabu search; short, since a window clears up what it leaves
    reworks: int = 6  # by the priced search, in a row without a closer plan
    mending: int = 15  # patience of the tabu search after each
    few: int = 3  # violations; more suggest that there is no plan, and earn no more reworks
    window_rows: int = 40  # people freed in a window; more give choice but slow CP-SAT
    window_margin: float = 0.75  # of a shortest stretch, to free the neighbouring ones too
    fine_model: int = 1_500  # cells; a larger model is tried in longer slots, and by prices, first
    closest_repairs: int = 10  # windows tried for a closest plan, where most must fail
    crowd: int = 100  # with more people, swaps are too slow to improve a closest plan


PARAMS = Parameters()


@dataclass
class Progress:
    """What is known of a period. It is kept up to date, so that Stop loses nothing."""

    grid: Grid
    status: Status = Status.UNKNOWN
    conflict: Span | None = None
    """Slots that are proven to have no plan."""
    priced: bool = False


class ExactSearch:
    def __init__(self, period: Period, progress: Progress, control: Control, seed: int) -> None:
        self._period = period
        self._progress = progress
        self._control = control
        self._seed = seed
        self._pricing: PricedSearch | None = None
        self._pooled = is_pooled(period)
        self._random = np.random.default_rng(seed % 2**32)

    def solve(self, *, repair: bool = False) -> None:
        """Needs enough people in every slot. A `repair` begins with the plan that is there."""
        if not repair and self._solve_coarsely():
            return
        for round_ in count():
            self._play_round(round_, repair)
            if self._progress.status is not Status.UNKNOWN:
                return

    def shorten(self) -> None:
        """Looks for a plan with fewer stretches than the one that there is."""
        progress = self._progress
        if progress.status is Status.OPTIMAL or progress.priced or self._pooled:
            return
        step, coarse = self._coarse_search()
        if can_be_priced(coarse._period):
            coarse._price(0, 1)
            grid = coarse._progress.grid
            fewer = len(runs_of(grid).rows) < len(runs_of(progress.grid).rows)
            if fewer and not coarse._period.distance(grid):
                progress.grid = grid.repeat(step, axis=1)

    def sketch(self, *, repair: bool = False) -> None:
        """Meets what it can of the workload at once, whatever becomes of the durations."""
        period, progress = self._period, self._progress
        if repair:
            progress.grid = completed(period, progress.grid, self._control)
        else:
            progress.grid = running_plan(period, self._control)

    def approach(self, *, repair: bool = False) -> None:
        """From a sketch to the closest plan: wrong durations, or else work left undone."""
        period, start = self._period, self._progress.grid
        if self._pooled and self._violations() and not repair:
            model = AggregateModel(period, self._control, closest=True)
            self._offer(model.solve(self._seed, self._effort(period, 0))[1])
            if self._progress.grid is not start and len(period.people) > PARAMS.crowd:
                return
        self._search(start, 0)
        if self._violations() and not repair and not self._pooled:
            self._price(0, 1)
        for violation in self._violations()[: PARAMS.closest_repairs]:
            if violation in self._violations():
                self._replan(violation, 0)

    def _play_round(self, round_: int, repair: bool) -> None:
        period, progress = self._period, self._progress
        afresh = not repair or round_ > 1
        if self._pooled and (afresh or round_) and self._solve_aggregate(round_):
            return
        if not round_:
            self.sketch(repair=repair)
        is_large = model_size(period) > PARAMS.fine_model and can_be_priced(period)
        if round_ or repair or not is_large:
            self._search(progress.grid, round_)
        if self._violations() and afresh:
            self._price(round_, PARAMS.reworks)
        if len(self._violations()) > PARAMS.few and not round_ and not self._pooled:
            self._refute(period.with_staff(len(period.people)), (0, period.slots), 0)
        self._replan_violations(round_)
        if not period.distance(progress.grid):
            progress.status = Status.FEASIBLE

    def _coarse_search(self) -> tuple[int, "ExactSearch"]:
        """How many slots are made one, and a new search in those longer slots."""
        step = self._period.coarse_step() if model_size(self._period) > PARAMS.fine_model else 1
        period = self._period.coarsened(step)
        return step, ExactSearch(period, Progress(period.empty_grid()), self._control, self._seed)

    def _solve_coarsely(self) -> bool:
        """Longer slots shrink the problem, but can only find a plan, and prove nothing."""
        step, coarse = self._coarse_search()
        if step == 1:
            return False
        coarse._play_round(0, repair=False)
        trial = coarse._progress
        self._progress.grid, self._progress.priced = trial.grid.repeat(step, axis=1), trial.priced
        if trial.status.found:
            self._progress.status = Status.FEASIBLE
        return trial.status.found

    def _solve_aggregate(self, round_: int) -> bool:
        model = AggregateModel(self._period, self._control)
        model.prefer_few_stretches()
        status, grid = model.solve(self._seed, self._effort(self._period, round_))
        self._progress.status = status
        if grid is not None:
            self._progress.grid = grid
        elif status is Status.IMPOSSIBLE:
            self._progress.conflict = 0, self._period.slots
        return status is not Status.UNKNOWN

    def _price(self, round_: int, tries: int) -> None:
        period, control = self._period, self._control
        if not can_be_priced(period):
            return
        self._progress.priced = True
        grid = self._progress.grid
        if self._pricing is None:
            self._pricing = PricedSearch(period, control, self._seed)
            grid = completed(period, self._pricing.settle(), control)
            self._offer(grid := self._mended(grid, round_, PARAMS.patience // 2))
        failures = 0
        while (left := _violations(period, grid)) and failures < tries * (
            round_ + min(len(left), PARAMS.few)
        ):
            _, start, end = left[self._random.integers(len(left))]
            other = completed(period, self._pricing.rework(grid, start, end), control)
            other = self._mended(other, round_ + failures, PARAMS.mending)
            gain = period.distance(grid) - period.distance(other)
            failures = 0 if gain > 0 else failures + 1
            if gain >= 0:
                self._offer(grid := other)
        control.check()

    def _search(self, start: Grid, round_: int) -> None:
        self._offer(self._mended(start, round_, PARAMS.patience * (round_ + 1)))
        self._control.check()

    def _mended(self, start: Grid, round_: int, patience: int) -> Grid:
        search = TabuSearch(self._period, start, self._control, self._seed + round_, roam=True)
        return search.search(patience)

    def _offer(self, grid: Grid | None) -> None:
        distance = self._period.distance
        if grid is not None and distance(grid) <= distance(self._progress.grid):
            self._progress.grid = grid

    def _violations(self) -> list[tuple[int, int, int]]:
        return _violations(self._period, self._progress.grid)

    def _replan_violations(self, round_: int) -> None:
        """Violations that lie close to one that has just resisted wait for the next round."""
        tried = np.zeros(self._period.slots, dtype=bool)
        while self._progress.status is Status.UNKNOWN:
            violation = next((f for f in self._violations() if not tried[f[1] : f[2]].any()), None)
            if violation is None:
                return
            if not self._replan(violation, round_):
                start, end = self._around(violation, round_)
                tried[start:end] = True
                if round_:
                    self._refute(self._period.excerpt(start, end), (start, end), round_ - 1)

    def _replan(self, violation: tuple[int, int, int], round_: int) -> bool:
        period = self._period
        start, end = self._around(violation, round_)
        nearby = np.flatnonzero(period.present[:, start:end].any(axis=1))
        chosen = np.zeros(len(period.people), dtype=bool)
        chosen[self._random.permutation(nearby)[: PARAMS.window_rows << round_]] = True
        chosen[violation[0]] = True
        window = open_window(period, self._progress.grid, start, end, chosen)
        model = AggregateModel(window.period, self._control)
        _, rows = model.solve(self._seed + round_, PARAMS.effort * 2**round_, linear=False)
        if rows is not None:
            self._progress.grid = window.filled(rows)
        return rows is not None

    def _refute(self, relaxed: Period, slots: Span, round_: int) -> None:
        model = AggregateModel(relaxed, self._control)
        if model.solve(self._seed, PARAMS.effort * 2**round_)[0] is Status.IMPOSSIBLE:
            self._progress.status, self._progress.conflict = Status.IMPOSSIBLE, slots

    def _around(self, violation: tuple[int, int, int], round_: int) -> Span:
        _, start, end = violation
        first_margin = int(max(self._period.shortest) * PARAMS.window_margin) + 1
        margin = first_margin * (round_ + 1 + round_**2 // 4)
        return max(0, start - margin), min(self._period.slots, end + margin)

    @staticmethod
    def _effort(period: Period, round_: int) -> float:
        return float((PARAMS.effort + model_size(period) / PARAMS.cells_per_effort) * 2**round_)


def _violations(period: Period, grid: Grid) -> list[tuple[int, int, int]]:
    """The row, start and end of each stretch of a wrong length."""
    runs = runs_of(grid)
    wrong = runs.misfit(period) > 0
    return list(zip(*(column[wrong].tolist() for column in runs[:3]), strict=True))
