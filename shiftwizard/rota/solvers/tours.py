"""Spells a circulation out as a rota, and reorders that to spread its free weekends."""

import random
from collections import defaultdict
from collections.abc import Hashable

import numpy as np

from shiftwizard.common.clock import WEEK_DAYS
from shiftwizard.common.control import Control
from shiftwizard.rota.solvers.graph import FREE_WEEKEND, SUNDAY, Arc, Walk

_TRIES_PER_DAY = 4
_MOST_TRIES = 800
_MOST_DAYS_TOUCHED = 1_000_000


def euler_tour(used: list[tuple[Arc, int]], generator: random.Random) -> Walk:
    """Hierholzer's method, with the arcs in random order."""
    unused: dict[Hashable, list[Arc]] = defaultdict(list)
    for arc, times in used:
        unused[arc.tail] += [arc] * times
    for arcs in unused.values():
        generator.shuffle(arcs)
    trail, tour = [unused[used[0][0].tail].pop()], []
    while trail:
        if onward := unused[trail[-1].head]:
            trail.append(onward.pop())
        else:
            tour.append(trail.pop())
    walk = [day for arc in reversed(tour) for day in arc.days]
    first = next(at for at, day in enumerate(walk) if day.column == 0)
    return walk[first:] + walk[:first]


def retoured(walk: Walk, generator: random.Random) -> Walk:
    """Another tour of the same arcs."""
    arcs = [(Arc(walk[at - 1].node, day.node, (day,)), 1) for at, day in enumerate(walk)]
    return euler_tour(arcs, generator)


def _gaps(free: bytes, weekly: bool) -> list[int]:
    """The stretches of worked weekends. `free` tells each day whether it ends a free one."""
    if len(free) % WEEK_DAYS:
        strips = [(free * WEEK_DAYS)[::WEEK_DAYS]]
    else:
        strips = [free[day::WEEK_DAYS] for day in ([SUNDAY] if weekly else range(WEEK_DAYS))]
    gaps: list[int] = []
    for strip in strips:
        first, *others = map(len, strip.split(b"\1"))
        gaps += [*others[:-1], first + sum(others[-1:])]
    return gaps


def _clumping(free: bytes, weekly: bool) -> tuple[int, int]:
    gaps = _gaps(free, weekly)
    return max(gaps), sum([gap * gap for gap in gaps])


def spread_weekends(walk: Walk, weekly: bool, generator: random.Random, control: Control) -> Walk:
    """Exchange stretches that begin at one node and end at one node, which keeps every rule."""
    days = len(walk)
    order = np.arange(days)
    nodes = np.array([walk[day - 1].node for day in range(days)])
    free = bytes(FREE_WEEKEND in day.marks for day in walk)
    gaps = _gaps(free, weekly)
    short, longer = divmod(sum(gaps), len(gaps))
    ideal = (short + (longer > 0), len(gaps) * short**2 + longer * (2 * short + 1))
    best = _clumping(free, weekly)
    for _ in range(min(_TRIES_PER_DAY * days, _MOST_TRIES, _MOST_DAYS_TOUCHED // days)):
        if control.stopped:
            break
        cuts = _exchange(nodes, generator)
        if cuts is None:
            continue
        a, b, c, d = cuts
        pieces = (slice(a), slice(c, d), slice(b, c), slice(a, b), slice(d, days))
        changed = b"".join([free[piece] for piece in pieces])
        if (clumping := _clumping(changed, weekly)) <= best:
            best, free = clumping, changed
            nodes = np.concatenate([nodes[piece] for piece in pieces])
            order = np.concatenate([order[piece] for piece in pieces])
            if best == ideal:
                break
    return [walk[day] for day in order.tolist()]


def _exchange(nodes: np.ndarray, generator: random.Random) -> tuple[int, int, int, int] | None:
    """Days a < b ≤ c < d, with a and c at one node, and b and d at one node."""
    twins = (nodes == nodes[generator.randrange(len(nodes))]).nonzero()[0]
    a, c = sorted(int(twins[generator.randrange(len(twins))]) for _ in range(2))
    if a == c:
        return None
    b = generator.randint(a + 1, c)
    later = (nodes[c + 1 :] == nodes[b]).nonzero()[0]
    return (a, b, c, c + 1 + int(later[generator.randrange(len(later))])) if len(later) else None
