"""Plans one period, or proves that it has no plan.

Where people are alike, the counting model does it at once. Where they differ, a short tabu search
gets near, and the counting model plans the slots around each remaining fault again. Its windows
and its effort grow until they cover the period, so an answer always comes in the end.
"""

from dataclasses import dataclass
from itertools import count

import numpy as np

from shiftwizard.activities.counting import CountingModel, is_pooled, model_size
from shiftwizard.activities.cover import completed, running_plan
from shiftwizard.activities.periods import Grid, Period, runs_of
from shiftwizard.activities.presence import Span
from shiftwizard.activities.tabu import TabuSearch
from shiftwizard.activities.windows import open_window
from shiftwizard.common.control import Control
from shiftwizard.common.status import Status

_EFFORT = 0.25
"""Of CP-SAT in the first round, in its deterministic seconds: the same on every machine."""
_CELLS_PER_EFFORT = 1_000
_PATIENCE = 100
_FIRST_ROWS = 40
_FINE_MODEL = 1_500
_CLOSEST_REPAIRS = 10


@dataclass
class Progress:
    """What is known of a period. It is kept up to date, so that Stop loses nothing."""

    grid: Grid
    status: Status = Status.UNKNOWN
    conflict: Span | None = None
    """Slots that are proven to have no plan."""


class ExactSearch:
    def __init__(self, period: Period, progress: Progress, control: Control, seed: int) -> None:
        self._period = period
        self._progress = progress
        self._control = control
        self._seed = seed
        self._random = np.random.default_rng(seed % 2**32)

    def solve(self, *, mend: bool = False) -> None:
        """Needs enough people in every slot. To `mend` is to begin with the plan that is there."""
        period, progress = self._period, self._progress
        pooled = is_pooled(period)
        if pooled and not mend and self._count_best():
            return
        self._start(mend)
        for round_ in count():
            self._search(round_)
            self._repair_faults(round_)
            if not period.distance(progress.grid):
                progress.status = Status.FEASIBLE
            if progress.status is not Status.UNKNOWN:
                return
            if pooled and round_ and self._count(period, round_):
                return
            if not pooled and not round_:
                self._refute(period.with_staff(len(period.people)), (0, period.slots), round_)

    def approach(self, *, mend: bool = False) -> None:
        """The closest plan of a period that has none: wrong durations, or else work left undone."""
        period, progress = self._period, self._progress
        self._start(mend)
        self._search(0)
        for fault in self._faults()[:_CLOSEST_REPAIRS]:
            self._repair(fault, 0)
        if not mend and period.people and is_pooled(period):
            model = CountingModel(period, self._control, closest=True)
            _, grid = model.solve(self._seed, self._effort(period, 0))
            if grid is not None and period.distance(grid) <= period.distance(progress.grid):
                progress.grid = grid

    def _count_best(self) -> bool:
        period = self._period
        step = period.coarse_step()
        if step > 1 and model_size(period) > _FINE_MODEL:
            # Longer slots shrink the model, but can only find a plan, and prove nothing.
            _, grid = self._solve_model(period.coarsened(step), 0)
            if grid is not None:
                self._progress.grid = grid.repeat(step, axis=1)
                self._progress.status = Status.FEASIBLE
                return True
        return self._count(period, 0)

    def _count(self, period: Period, round_: int) -> bool:
        status, grid = self._solve_model(period, round_)
        self._progress.status = status
        if grid is not None:
            self._progress.grid = grid
        elif status is Status.IMPOSSIBLE:
            self._progress.conflict = 0, period.slots
        return status is not Status.UNKNOWN

    def _solve_model(self, period: Period, round_: int) -> tuple[Status, Grid | None]:
        model = CountingModel(period, self._control)
        model.prefer_few_stretches()
        return model.solve(self._seed, self._effort(period, round_))

    def _start(self, mend: bool) -> None:
        if mend:
            self._progress.grid = completed(self._period, self._progress.grid, self._control)
        else:
            self._progress.grid = running_plan(self._period, self._control)

    def _search(self, round_: int) -> None:
        search = TabuSearch(self._period, self._progress.grid, self._control, self._seed + round_)
        self._progress.grid = search.search(_PATIENCE * (round_ + 1))
        self._control.check()

    def _faults(self) -> list[tuple[int, int, int]]:
        """The row, start and end of each stretch of a wrong length."""
        runs = runs_of(self._progress.grid)
        faulty = runs.misfit(self._period) > 0
        return list(zip(*(column[faulty].tolist() for column in runs[:3]), strict=True))

    def _repair_faults(self, round_: int) -> None:
        """Faults that lie close to one that has just resisted wait for the next round."""
        tried = np.zeros(self._period.slots, dtype=bool)
        while self._progress.status is Status.UNKNOWN:
            fault = next((f for f in self._faults() if not tried[f[1] : f[2]].any()), None)
            if fault is None:
                return
            if not self._repair(fault, round_):
                start, end = self._around(fault, round_)
                tried[start:end] = True
                if round_:
                    self._refute(self._period.excerpt(start, end), (start, end), round_ - 1)

    def _repair(self, fault: tuple[int, int, int], round_: int) -> bool:
        period = self._period
        start, end = self._around(fault, round_)
        nearby = np.flatnonzero(period.present[:, start:end].any(axis=1))
        chosen = np.zeros(len(period.people), dtype=bool)
        chosen[self._random.permutation(nearby)[: _FIRST_ROWS << round_]] = True
        chosen[fault[0]] = True
        if (self._progress.grid[fault[0], start:end] < 0).all():
            return False
        window = open_window(period, self._progress.grid, start, end, chosen)
        model = CountingModel(window.period, self._control)
        _, rows = model.solve(self._seed + round_, _EFFORT * 2**round_, linear=False)
        if rows is not None:
            self._progress.grid = window.filled(rows)
        return rows is not None

    def _refute(self, relaxed: Period, slots: Span, round_: int) -> None:
        model = CountingModel(relaxed, self._control)
        if model.solve(self._seed, _EFFORT * 2**round_)[0] is Status.IMPOSSIBLE:
            self._progress.status, self._progress.conflict = Status.IMPOSSIBLE, slots

    def _around(self, fault: tuple[int, int, int], round_: int) -> Span:
        _, start, end = fault
        margin = (max(self._period.shortest) * 3 // 4 + 1) * (round_ + 1 + round_**2 // 4)
        return max(0, start - margin), min(self._period.slots, end + margin)

    @staticmethod
    def _effort(period: Period, round_: int) -> float:
        return float((_EFFORT + model_size(period) / _CELLS_PER_EFFORT) * 2**round_)
