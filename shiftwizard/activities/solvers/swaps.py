"""The swap move: two people exchange what they do in a range of slots, so cover stays.

A plan's cost is a sum over its runs (stretches, and the idle times between them). A swap only
alters the runs at its two ends, so whole neighbourhoods are priced at once from running totals.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from shiftwizard.activities.problem import IDLE
from shiftwizard.activities.solvers.periods import Grid, Integers, Period

Costs = NDArray[np.float32]
RunCost = Callable[[Any, Any, Any, Any], Costs]
"""Arrays of rows, activities, first columns and lengths in; the cost of each such run out."""

_MOST_SWAPS_AT_ONCE = 60_000  # keeps the arrays of one batch small
_MOST_EDGES = 72  # a neighbourhood grows with their square, so more are sampled


class Swap(NamedTuple):
    row: int
    partner: int
    start: int
    end: int


class Neighbourhood(NamedTuple):
    """Every swap of one row with one of the partners, from one of the starts to one of the ends."""

    row: int
    partners: Integers
    starts: Integers
    ends: Integers

    def cheapest(self, changes: Costs) -> tuple[float, Swap]:
        partner, start, end = np.unravel_index(changes.argmin(), changes.shape)
        times = int(self.starts[start]), int(self.ends[end])
        swap = Swap(self.row, int(self.partners[partner]), *times)
        return float(changes[partner, start, end]), swap


class SwapBoard:
    """A plan with an idle column at either side. Its methods count in columns: slot + 1."""

    def __init__(self, period: Period, grid: Grid, cost: RunCost) -> None:
        self._cost = cost
        self._skilled = period.skilled
        sides = (0, 0), (1, 1)
        self._present = np.pad(period.present, sides)
        self.first, self.last = 1, 1 + period.slots
        self.cells = np.pad(grid, sides, constant_values=IDLE)
        self._run_start = np.zeros(self.cells.shape, dtype=np.int16)
        self._run_end = np.zeros(self.cells.shape, dtype=np.int16)
        for row in range(len(grid)):
            self._index_runs(row)

    def grid(self) -> Grid:
        return self.cells[:, self.first : self.last].copy()

    def runs(self, row: int) -> tuple[Integers, Integers, Integers]:
        """The activities, first columns and lengths of a row's runs."""
        starts = np.flatnonzero(self._run_start[row] == np.arange(self.cells.shape[1]))
        return self.cells[row, starts].astype(np.int64), starts, self._run_end[row, starts] - starts

    def apply(self, swap: Swap) -> None:
        rows, columns = [swap.row, swap.partner], slice(swap.start, swap.end)
        self.cells[rows, columns] = self.cells[rows[::-1], columns]
        for row in rows:
            self._index_runs(row)

    def partners(self, row: int, start: int, end: int) -> Integers:
        """The others who are present at some time in these columns."""
        nearby = np.flatnonzero(self._present[:, max(start, 0) : end].any(axis=1))
        others: Integers = nearby[nearby != row]
        return others

    def edges(
        self, row: int, first: int, last: int, random: np.random.Generator, most: int = _MOST_EDGES
    ) -> Integers:
        """The columns from first to last, or a sample with the row's own edges if too many."""
        edges = np.arange(max(first, self.first), min(last, self.last) + 1)
        if len(edges) <= most:
            return edges
        priority = random.random(len(edges)) + (self._run_start[row, edges] != edges)
        return np.sort(edges[priority.argsort()[:most]])

    @staticmethod
    def batch_size(starts: Integers, ends: Integers) -> int:
        return max(1, _MOST_SWAPS_AT_ONCE // (len(starts) * len(ends)))

    def price(self, swaps: Neighbourhood) -> Costs:
        """The change in cost by partner, start and end. Infinite if barred or without effect."""
        count = len(swaps.partners)
        takers = np.concatenate([np.full(count, swaps.row), swaps.partners])
        givers = np.concatenate([swaps.partners, takers[:count]])
        window = slice(
            min(swaps.starts[0], swaps.ends[0]) - 1, max(swaps.ends[-1], swaps.starts[-1]) + 1
        )
        changes = self._price_taking(takers, givers, window, swaps.starts, swaps.ends)
        changes = changes[:count] + changes[count:]

        taken = self.cells[givers, window]
        barred = ~self._skilled[takers[:, None], taken]
        barred |= ~self._present[takers, window] & (taken != IDLE)
        barred_so_far = (barred[:count] | barred[count:]).cumsum(axis=1, dtype=np.int16)
        differing_so_far = (taken[:count] != taken[count:]).cumsum(axis=1, dtype=np.int16)
        before, last = swaps.starts - 1 - window.start, swaps.ends - 1 - window.start
        allowed = barred_so_far[:, before, None] == barred_so_far[:, None, last]
        allowed &= differing_so_far[:, before, None] < differing_so_far[:, None, last]
        return np.where(allowed, changes, np.float32(np.inf))

    def given_away(self, swaps: Neighbourhood, *, net: bool = False) -> Integers:
        """The slots of work that the row is rid of by each swap; if `net`, less those it takes."""
        first = min(swaps.starts[0], swaps.ends[0]) - 1
        window = slice(first, max(swaps.starts[-1], swaps.ends[-1]))
        own, others = (self.cells[rows, window] != IDLE for rows in (swaps.row, swaps.partners))
        so_far = (own.astype(np.int8) - others if net else own & ~others).cumsum(axis=1)
        given: Integers = (
            so_far[:, None, swaps.ends - 1 - first] - so_far[:, swaps.starts - 1 - first, None]
        )
        return given

    def _price_taking(
        self, takers: Integers, givers: Integers, window: slice, starts: Integers, ends: Integers
    ) -> Costs:
        """What it costs each taker to do what the giver does from each start to each end."""
        own, other = self._window(takers, takers, window), self._window(givers, takers, window)
        before, first = starts - 1 - window.start, starts - window.start
        last, after = ends - 1 - window.start, ends - window.start
        rows = takers[:, None]

        # The taker's own runs are cut at both ends, and grow together with their like.
        head_activity, head_start = own.activity[:, before], own.start[:, before]
        joins_head = head_activity == other.activity[:, first]
        head = self._cost(rows, head_activity, head_start, starts - head_start) * ~joins_head
        head += own.cost_before[:, before]
        joined_start = np.where(joins_head, head_start, starts)

        tail_activity, tail_end = own.activity[:, after], own.end[:, after]
        joins_tail = tail_activity == other.activity[:, last]
        tail = self._cost(rows, tail_activity, ends, tail_end - ends) * ~joins_tail
        tail -= own.cost_through[:, after]
        joined_end = np.where(joins_tail, tail_end, ends)

        first_activity, first_end = other.activity[:, first], other.end[:, first]
        opening = self._cost(rows, first_activity, joined_start, first_end - joined_start)
        opening -= other.cost_through[:, first]
        last_start = other.start[:, last]
        closing = self._cost(rows, other.activity[:, last], last_start, joined_end - last_start)
        closing += other.cost_before[:, last]
        several_runs = opening[:, :, None] + closing[:, None, :]

        lengths = np.maximum(joined_end[:, None, :] - joined_start[:, :, None], 0)
        one_run = self._cost(
            rows[:, :, None], first_activity[:, :, None], joined_start[:, :, None], lengths
        )
        middle = np.where(first_end[:, :, None] >= ends, one_run, several_runs)
        changes: Costs = middle + head[:, :, None] + tail[:, None, :]
        return changes

    def _window(self, rows: Integers, payers: Integers, window: slice) -> "_Window":
        activity = self.cells[rows, window].astype(np.int64)
        start = self._run_start[rows, window].astype(np.int64)
        end = self._run_end[rows, window].astype(np.int64)
        cost = self._cost(payers[:, None], activity, start, end - start)
        closed = cost * (end == np.arange(window.start + 1, window.stop + 1))
        before = closed.cumsum(axis=1) - closed
        return _Window(activity, start, end, before, before + cost)

    def _index_runs(self, row: int) -> None:
        cells = self.cells[row]
        edges = np.concatenate([[0], np.flatnonzero(cells[1:] != cells[:-1]) + 1, [len(cells)]])
        lengths = edges[1:] - edges[:-1]
        self._run_start[row] = edges[:-1].repeat(lengths)
        self._run_end[row] = edges[1:].repeat(lengths)


class _Window(NamedTuple):
    """For each cell: its run, and the cost of the window's runs up to it, without and with it."""

    activity: Integers
    start: Integers
    end: Integers
    cost_before: Costs
    cost_through: Costs


def violation_table(period: Period, lengths: int) -> Costs:
    """The slots by which a run is too short or too long, by activity and length."""
    length = np.arange(lengths)
    table = np.zeros((len(period.workload) + 1, lengths), dtype=np.float32)
    for activity in period.activities:
        too_short, too_long = period.shortest[activity] - length, length - period.longest[activity]
        table[activity] = np.maximum(0, np.maximum(too_short, too_long))
    return table
