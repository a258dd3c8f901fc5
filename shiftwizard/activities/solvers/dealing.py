"""Deals out the days of each part among the people who are alike in it."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

import numpy as np

from shiftwizard.activities.problem import IDLE
from shiftwizard.activities.solvers.limits import Limits
from shiftwizard.activities.solvers.periods import Grid, Integers, Part, Period


def deal_evenly(whole: Period, grid: Grid, parts: Iterable[Part], limits: Sequence[Limits]) -> None:
    """The longest day goes to whoever is furthest behind, among those who have had their rest."""
    rate = whole.needed.sum() / max(1, whole.present.sum())
    ahead, done = np.zeros(len(grid)), 0
    rested = np.zeros(len(grid), dtype=np.int64)
    for part in parts:
        ahead -= rate * whole.present[:, done : part.slots.stop].sum(axis=1)
        done = part.slots.stop
        alike = defaultdict(list)
        for person, employee in zip(part.period.people, part.employees, strict=True):
            alike[person, limits[employee] if limits else None].append(employee)
        for (_, own_limits), members in alike.items():
            employees = np.array(members)
            days = grid[employees, part.slots]
            days = days[(days == IDLE).sum(axis=1).argsort(kind="stable")]
            working = days != IDLE
            busy = working.any(axis=1)
            takers = employees[ahead[employees].argsort(kind="stable")]
            if own_limits and (rest := -(-own_limits.rest // whole.slot)):
                starts = np.where(busy, part.start + working.argmax(axis=1), 2 * whole.slots + rest)
                takers = takers[_rested_takers(starts, rested[takers])]
                rested[takers[busy]] = done - working[busy, ::-1].argmax(axis=1) + rest
            grid[takers, part.slots] = days
            ahead[takers] += working.sum(axis=1)


def _rested_takers(starts: Integers, rested: Integers) -> Integers:
    """For each day, the taker nearest in rank. The earliest days have least choice, so go first."""
    ranks, chosen = np.arange(len(starts)), np.zeros(len(starts), dtype=np.int64)
    taken = np.zeros(len(starts))
    for day in starts.argsort(kind="stable"):
        unrested = np.maximum(rested - starts[day], 0) * len(starts)
        chosen[day] = (abs(ranks - day) + unrested + taken).argmin()
        taken[chosen[day]] = np.inf
    return chosen
