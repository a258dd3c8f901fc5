"""Frees the stretches in a range of slots, so that they can be planned again on their own."""

from dataclasses import dataclass, replace

import numpy as np

from shiftwizard.activities.problem import IDLE
from shiftwizard.activities.solvers.periods import Grid, Mask, Period, Spell, runs_of


@dataclass(frozen=True)
class Window:
    period: Period
    """What is left to plan."""
    kept: Grid
    slots: slice

    def filled(self, rows: Grid) -> Grid:
        grid = self.kept.copy()
        grid[:, self.slots] = np.maximum(grid[:, self.slots], rows)
        return grid


def open_window(period: Period, grid: Grid, start: int, end: int, chosen: Mask) -> Window:
    """Frees every stretch of the chosen rows that reaches into the slots from start to end."""
    kept = grid.copy()
    runs = runs_of(grid)
    freed = (runs.starts < end) & (runs.ends > start) & chosen[runs.rows]
    for row, first, last in zip(
        runs.rows[freed], runs.starts[freed], runs.ends[freed], strict=True
    ):
        kept[row, first:last] = IDLE
    slots = slice(int(runs.starts[freed].min()), int(runs.ends[freed].max()))
    workload = tuple(
        tuple(((grid != kept) & (grid == activity))[:, slots].sum(axis=0).tolist())
        for activity in period.activities
    )
    free = runs_of(np.where(period.present & (kept == IDLE), 0, IDLE).astype(np.int8)[:, slots])
    beside = np.pad(kept, ((0, 0), (1, 1)), constant_values=IDLE)[:, slots.start :]
    people: list[list[Spell]] = [[] for _ in grid]
    for row, first, last in zip(*(column.tolist() for column in free[:3]), strict=True):
        if chosen[row] and first + slots.start < end and last + slots.start > start:
            before, after = int(beside[row, first]), int(beside[row, last + 1])
            people[row].append(Spell(first, last, period.people[row][0].skills, before, after))
    return Window(replace(period, workload=workload, people=tuple(map(tuple, people))), kept, slots)
