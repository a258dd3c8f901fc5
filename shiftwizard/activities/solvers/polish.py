"""Improves a plan that meets every rule: fewer stretches, then fewer idle gaps and even shares."""

from collections.abc import Iterable
from itertools import groupby
from typing import Any

import numpy as np

from shiftwizard.activities.figures import REST
from shiftwizard.activities.problem import IDLE
from shiftwizard.activities.solvers.periods import Grid, Integers, Mask, Part, Period, runs_of
from shiftwizard.activities.solvers.swaps import Costs, Neighbourhood, SwapBoard, violation_table
from shiftwizard.common.clock import HOUR
from shiftwizard.common.control import Control

# A violation outweighs any stretches, and a stretch any gaps and shares of one swap.
_VIOLATION, _STRETCH, _GAP, _MOST_FOR_SHARES = 1e5, 200, 4, 80
_LEAST_GAIN = 0.02
_PARTNERS = 16
_SWEEPS, _MOST_TRIES = 3, 250
_GAP_TRIES, _GAP_TRIES_UNPROVEN = 40, 250
_SHARE_TRIES, _SHARE_PATIENCE = 200, 25
_FAR_HOURS = (4, 8, 12)


def deal_evenly(whole: Period, grid: Grid, parts: Iterable[Part]) -> None:
    """Among people who are alike in a part, give the longest day to whoever is furthest behind."""
    rate = whole.needed.sum() / max(1, whole.present.sum())
    ahead = np.zeros(len(grid))
    done = 0
    for part in parts:
        ahead -= rate * whole.present[:, done : part.slots.stop].sum(axis=1)
        done = part.slots.stop
        rows = zip(part.period.people, part.employees, strict=True)
        for _, alike in groupby(rows, key=lambda row: row[0]):
            employees = np.array([employee for _, employee in alike])
            days = grid[employees, part.slots]
            work = (days != IDLE).sum(axis=1)
            takers = employees[ahead[employees].argsort(kind="stable")]
            order = (-work).argsort(kind="stable")
            grid[takers, part.slots] = days[order]
            ahead[takers] += work[order]


class Polisher:
    """Makes only swaps that gain. It counts tries, not seconds, so that a seed fixes the result."""

    def __init__(self, whole: Period, grid: Grid, control: Control, seed: int) -> None:
        self._period = whole
        self._control = control
        self._random = np.random.default_rng(seed % 2**32)
        self._table = _VIOLATION * violation_table(whole, whole.slots + 3)
        self._table[:IDLE] += _STRETCH
        self._rest = -(-REST // whole.slot)
        absent = ~np.pad(whole.present, ((0, 0), (1, 1)))
        columns = np.arange(whole.slots + 2, dtype=np.int16)
        leaving = np.where(absent, columns, columns[-1])
        self._leaves = np.minimum.accumulate(leaving[:, ::-1], axis=1)[:, ::-1]
        self._board = SwapBoard(whole, grid, self._cost)

        # A fair share is in proportion to the time present.
        presence = whole.present.sum(axis=1)
        worked = (grid != IDLE).sum(axis=1)
        self._hours = whole.slot / HOUR
        self._ahead = (worked - presence * worked.sum() / max(1, presence.sum())) * self._hours

    def grid(self) -> Grid:
        return self._board.grid()

    def join_stretches(self, unproven: Mask) -> None:
        """Looks at each stretch that starts in an `unproven` slot."""
        tries = _MOST_TRIES
        for _ in range(_SWEEPS):
            runs = runs_of(self.grid())
            order = self._random.permutation(np.flatnonzero(unproven[runs.starts]))[:tries]
            tries -= len(order)
            gains = [self._try(runs.rows[i], runs.starts[i] + 1, runs.ends[i] + 1) for i in order]
            if not any(gains):
                return

    def close_gaps(self, unproven: Mask) -> None:
        """Where the stretches are proven fewest, the counting model has seen to most gaps."""
        tries = _GAP_TRIES_UNPROVEN if unproven.any() else _GAP_TRIES
        rows, starts, ends, _ = runs_of(self.grid())
        pauses = starts[1:] - ends[:-1]
        gaps = (rows[1:] == rows[:-1]) & self._is_gap(rows[1:], ends[:-1] + 1, pauses)
        for gap in self._random.permutation(np.flatnonzero(gaps & (pauses > 0)))[:tries]:
            self._try(rows[gap], ends[gap] + 1, starts[gap + 1] + 1)

    def even_shares(self) -> None:
        stalled = 0
        for _ in range(_SHARE_TRIES):
            if stalled >= _SHARE_PATIENCE or np.ptp(self._ahead) <= self._hours:
                return
            furthest = (-abs(self._ahead)).argsort(kind="stable")
            row = furthest[min(stalled // 3, len(furthest) - 1)]
            working = self._board.cells[row, 1:-1] != IDLE
            spare = ~working & self._period.present[row] & self._period.needed.any(axis=0)
            slots = np.flatnonzero(working if self._ahead[row] > 0 else spare)
            column = self._random.choice(slots) + 1 if len(slots) else 1
            stalled = 0 if self._try(row, column, column + 1, for_shares=True) else stalled + 1

    def _try(self, row: Any, start: Any, end: Any, *, for_shares: bool = False) -> bool:
        self._control.check()
        board, reach = self._board, max(self._period.longest)
        partners = self._random.permutation(board.partners(row, start - 1, end + 1))
        if for_shares:
            order = (self._ahead[partners] * np.sign(self._ahead[row])).argsort(kind="stable")
            partners = self._random.permutation(partners[order][: 2 * _PARTNERS])
        if not len(partners):
            return False
        # The far edges let two people exchange the whole rest of their days.
        far = np.array(_FAR_HOURS) * HOUR // self._period.slot
        starts = np.union1d(
            board.edges(row, start - reach, end, self._random), np.maximum(start - far, board.first)
        )
        ends = np.union1d(
            board.edges(row, start, end + reach, self._random), np.minimum(end + far, board.last)
        )
        swaps = Neighbourhood(int(row), partners[:_PARTNERS], starts, ends)
        taken = self._hours_taken(swaps)
        lead = (self._ahead[row] - self._ahead[swaps.partners]).astype(np.float32)
        squares = 2 * taken * (lead[:, None, None] + taken)
        change, swap = swaps.cheapest(
            board.price(swaps) + np.clip(squares, -_MOST_FOR_SHARES, _MOST_FOR_SHARES)
        )
        if change > -_LEAST_GAIN:
            return False
        rows = [swap.row, swap.partner]
        worked = (board.cells[rows, swap.start : swap.end] != IDLE).sum(axis=1)
        self._ahead[rows] += (worked[::-1] - worked) * self._hours
        board.apply(swap)
        return True

    def _hours_taken(self, swaps: Neighbourhood) -> Costs:
        """The hours that the row gains from its partner in each swap."""
        first = min(swaps.starts[0], swaps.ends[0]) - 1
        window = slice(first, max(swaps.starts[-1], swaps.ends[-1]))
        own, others = (self._board.cells[r, window] != IDLE for r in (swaps.row, swaps.partners))
        so_far = (others.astype(np.float32) - own).cumsum(axis=1) * np.float32(self._hours)
        taken: Costs = (
            so_far[:, None, swaps.ends - 1 - first] - so_far[:, swaps.starts - 1 - first, None]
        )
        return taken

    def _is_gap(self, rows: Integers, starts: Integers, lengths: Integers) -> Mask:
        """Whether an idle run is short, and has work before and after it in the same spell."""
        stays = self._leaves[rows, np.maximum(starts - 1, 0)] - starts
        return lengths < np.minimum(stays, self._rest)

    def _cost(self, rows: Any, activities: Any, starts: Any, lengths: Any) -> Costs:
        costs: Costs = self._table.take(activities * self._table.shape[1] + lengths)
        costs += ((activities == IDLE) & self._is_gap(rows, starts, lengths)) * np.float32(_GAP)
        return costs
