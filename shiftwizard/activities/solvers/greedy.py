"""Meets the workload slot by slot, whatever becomes of the durations."""

from collections import deque

import numpy as np

from shiftwizard.activities.problem import IDLE
from shiftwizard.activities.solvers.periods import Grid, Integers, Period
from shiftwizard.common.control import Control


def greedy_plan(period: Period, control: Control) -> Grid:
    """The start of Pan et al.: activity by activity, the first people who are free."""
    grid = period.empty_grid()
    for activity in period.activities:
        control.check()
        free = period.present & (grid == IDLE) & period.skilled[:, [activity]]
        grid[free & (free.cumsum(axis=0, dtype=np.int16) <= period.needed[activity])] = activity
    # With skills, the first who are free can be the wrong ones.
    return completed(period, grid, control)


def completed(period: Period, grid: Grid, control: Control) -> Grid:
    """The plan with the workload met wherever the people present can meet it."""
    grid = grid.copy()
    order = np.arange(len(grid))
    for slot in np.flatnonzero((period.working(grid) != period.needed).any(axis=0)).tolist():
        control.check()
        cover_slot(period, slot, grid[:, slot], order)
    return grid


def running_plan(period: Period, control: Control) -> Grid:
    """Everybody carries on with their activity while it is needed and allowed."""
    grid = period.empty_grid()
    doing = np.full(len(grid), IDLE, dtype=np.int8)
    age = np.zeros(len(grid), dtype=np.int64)
    longest = np.array([*period.longest, period.slots])
    for slot in range(period.slots):
        control.check()
        previous = doing.copy()
        spent = age >= longest[doing]
        doing[spent | ~period.present[:, slot]] = IDLE
        # Those who have just been relieved come last, or they would simply go on.
        cover_slot(period, slot, doing, np.lexsort((-age, spent)))
        age = np.where(doing == previous, age + 1, 1)
        grid[:, slot] = doing
    return grid


def cover_slot(period: Period, slot: int, doing: Grid, order: Integers) -> list[set[int]]:
    """Change `doing` to meet the slot's workload, moving people early in `order` first.

    Returns the sets of activities that together need more people than have one of the skills.
    """
    order = order[period.present[order, slot]]
    missing = (
        period.needed[:, slot] - np.bincount(doing + 1, minlength=len(period.workload) + 1)[1:]
    )
    for activity in np.flatnonzero(missing < 0).tolist():
        doing[order[doing[order] == activity][: -missing[activity]]] = IDLE
    bottlenecks = []
    for activity in np.flatnonzero(missing > 0).tolist():
        while missing[activity]:
            found, searched = _augment(period, doing, order, activity, missing[activity])
            if not found:
                bottlenecks.append(searched)
                break
            missing[activity] -= found
    return bottlenecks


def _augment(
    period: Period, doing: Grid, order: Integers, short: int, wanted: int
) -> tuple[int, set[int]]:
    """Fill places along one chain of people standing in for each other, ending at idle ones."""
    stand_ins: dict[int, tuple[int, Integers]] = {}
    queue = deque([short])
    while queue and IDLE not in stand_ins:
        activity = queue.popleft()
        able = order[period.skilled[order, activity]]
        for source in sorted(set(doing[able].tolist()) - stand_ins.keys() - {short}):
            stand_ins[source] = activity, able[doing[able] == source]
            queue.append(source)
    if IDLE not in stand_ins:
        return 0, {short, *stand_ins}
    chain = [stand_ins[IDLE]]
    while chain[-1][0] != short:
        chain.append(stand_ins[chain[-1][0]])
    count = min(wanted, *(len(rows) for _, rows in chain))
    for activity, rows in chain:
        doing[rows[:count]] = activity
    return count, set()
