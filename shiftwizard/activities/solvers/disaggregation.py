"""Turns counts of starts and ends into rows of interchangeable people."""

from collections import Counter, deque
from typing import NamedTuple

import numpy as np

from shiftwizard.activities.problem import IDLE
from shiftwizard.activities.solvers.periods import Grid


class Counts(NamedTuple):
    """How many stretches of one activity start, and how many end, just before each slot."""

    starts: list[int]
    ends: list[int]


def disaggregate(people: int, slots: int, counts: dict[int, Counts]) -> Grid:
    """Whoever has just finished goes on if they may; whoever has worked least comes first."""
    grid = np.full((people, slots), IDLE, dtype=np.int8)
    doing = np.full(people, IDLE, dtype=np.int8)
    worked = np.zeros(people, dtype=np.int64)
    running: dict[int, deque[int]] = {activity: deque() for activity in counts}
    for slot in range(slots):
        for activity, count in counts.items():
            doing[[running[activity].popleft() for _ in range(count.ends[slot])]] = IDLE
        wanted = Counter({activity: count.starts[slot] for activity, count in counts.items()})
        if wanted.total():
            free = np.flatnonzero(doing == IDLE)
            ended = grid[free, slot - 1] if slot else doing[free]
            order = np.lexsort((worked[free], ended == IDLE))
            for row, activity in _match(free[order].tolist(), ended[order].tolist(), +wanted):
                doing[row] = activity
                running[activity].append(row)
        grid[:, slot] = doing
        worked += doing != IDLE
    return grid


def _match(rows: list[int], ended: list[int], wanted: Counter[int]) -> list[tuple[int, int]]:
    """Give the starts to the earliest rows that can take them, and nobody what they ended."""
    total = wanted.total()
    chosen: list[tuple[int, int]] = []
    leavers: Counter[int] = Counter()
    for row, activity in zip(rows, ended, strict=True):
        if len(chosen) == total:
            break
        if leavers[activity] < total - wanted[activity]:
            leavers[activity] += 1
            chosen.append((row, activity))
    # Serving the most contested activity first leaves a choice for everybody after.
    pairs = []
    for row, activity in chosen:
        leavers[activity] -= 1
        options = (other for other, count in wanted.items() if count and other != activity)
        taken = max(options, key=lambda other: wanted[other] + leavers[other])
        wanted[taken] -= 1
        pairs.append((row, taken))
    return pairs
