"""Relieves the people who work too long, by swaps that keep the workload met.

Durations are priced for a whole neighbourhood at once. Working time is then measured for a sample
of the cheapest swaps. A person's weight grows while their breach resists, so that it is passed on.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from shiftwizard.activities.problem import IDLE
from shiftwizard.activities.solvers.limits import WISH, Breach, Limits
from shiftwizard.activities.solvers.periods import Grid, Integers, Period
from shiftwizard.activities.solvers.swaps import (
    Costs,
    Neighbourhood,
    Swap,
    SwapBoard,
    violation_table,
)
from shiftwizard.common.clock import DAY, HOUR, WEEK
from shiftwizard.common.control import Control


class Parameters(NamedTuple):
    partners: int = 10  # sampled per step
    edges: int = 14  # starts, and as many ends, sampled per step beside the row's own
    measured: int = 120  # swaps per step whose working time is measured
    stretch: float = 0.02  # beside a slot of violation: of equal swaps, the one that cuts least
    blur: float = 2.0  # on prices, so that swaps that harm a little are measured too
    growth: float = 0.3  # of a weight, each time that its breach resists
    decay: float = 0.995  # of all weights per step, or they would grow alike
    wish_tries: int = 6  # failures after which a person's wishes are given up
    wish_patience: int = 60  # failures in a row, after which everybody's are
    far_hours: tuple[int, ...] = (8, 14)  # edges that swap the whole rest of two days


PARAMS = Parameters()


class TimeBoard:
    """The working time of the rows of a `SwapBoard`, whose first slot is `offset` in the plan."""

    def __init__(self, board: SwapBoard, limits: Sequence[Limits], offset: int = 0) -> None:
        self._board, self._limits, self._offset = board, limits, offset
        self._horizon = 0 if offset else board.last - board.first
        self._work = [self._bits(row) for row in range(len(limits))]

    def _bits(self, row: int) -> int:
        packed = np.packbits(self._board.cells[row, 1:] != IDLE, bitorder="little")
        return int.from_bytes(packed.tobytes(), "little") << self._offset

    def follow(self, swap: Swap) -> None:
        for row in (swap.row, swap.partner):
            self._work[row] = self._bits(row)

    def breaches(self, row: int) -> list[Breach]:
        """In the board's columns."""
        shift, last = 1 - self._offset, self._board.last
        return [
            each._replace(start=max(1, each.start + shift), end=min(last, each.end + shift))
            for each in self._limits[row].breaches(self._work[row], self._horizon)
        ]

    def cheapest(
        self, swaps: Neighbourhood, changes: Costs, among: Integers, weights: Any, below: float
    ) -> tuple[float, Swap | None]:
        """The best of the swaps at these flat indexes, if its change is below a bound."""
        row, shift, limits, horizon = swaps.row, self._offset - 1, self._limits, self._horizon
        near = self._weeks_around(int(swaps.starts[0]) + shift, int(swaps.ends[-1]) + shift)
        rows = [row, *swaps.partners.tolist()]
        work = {each: self._work[each] & near for each in rows}
        before = {each: limits[each].cost(work[each], horizon) for each in rows}
        weight = {each: float(weights[each]) for each in rows}
        partners, starts, ends = np.unravel_index(among, changes.shape)
        columns = swaps.partners[partners], swaps.starts[starts], swaps.ends[ends]
        own_costs, best = {0: before[row]}, None
        for change, partner, start, end in zip(
            changes.ravel()[among].tolist(), *(column.tolist() for column in columns), strict=True
        ):
            change -= weight[row] * before[row] + weight[partner] * before[partner]
            if change >= below:
                continue
            moved = (work[row] ^ work[partner]) & ((1 << end - start) - 1) << start + shift
            if (own := own_costs.get(moved)) is None:
                own = own_costs[moved] = limits[row].cost(work[row] ^ moved, horizon)
            if (change := change + weight[row] * own) < below:
                change += weight[partner] * limits[partner].cost(work[partner] ^ moved, horizon)
                if change < below:
                    below, best = change, Swap(row, partner, start, end)
        return below, best

    def _weeks_around(self, start: int, end: int) -> int:
        """The bits that can matter to a change in these slots."""
        week, day = WEEK // self._limits[0].slot, DAY // self._limits[0].slot
        first = max(0, min(start // week * week, start - 2 * day))
        return (1 << max(-(-end // week) * week, end + 2 * day)) - (1 << first)


class Relief:
    def __init__(
        self,
        period: Period,
        grid: Grid,
        limits: Sequence[Limits],
        control: Control,
        seed: int,
        offset: int = 0,
    ) -> None:
        self._period, self._control = period, control
        self._random = np.random.default_rng(seed % 2**32)
        self._table = violation_table(period, period.slots + 3)
        self._weights, self._multipliers = np.ones(len(grid)), np.ones(period.slots + 2, np.float32)
        self._board = SwapBoard(period, grid, self._cost)
        self._times = TimeBoard(self._board, limits, offset)
        self._breaches: list[list[Breach]] = [[] for _ in grid]
        self._misfits: list[list[Breach]] = [[] for _ in grid]
        self._excess, self._unwelcome = np.zeros((2, len(grid)), dtype=np.int64)
        for row in range(len(grid)):
            control.check()
            self._measure(row)
        self.best, self.excess = grid, int(self._excess.sum())
        """The closest plan, and the slots by which it misses durations and limits."""

    def search(self, patience: int) -> None:
        """Until every rule is kept, or so many steps in a row have brought no closer plan."""
        stalled = 0
        while self.excess and stalled < patience:
            row = self._pick(np.flatnonzero(self._excess))
            binding = [breach for breach in self._breaches[row] if breach.binds]
            breach = self._pick(self._misfits[row] + binding)
            if not self._step(row, breach, timed=breach in binding, below=PARAMS.stretch * 2.5):
                if breach in binding:
                    self._weights[row] += PARAMS.growth
                else:
                    self._multipliers[max(0, breach.start - 1) : breach.start + 2] += PARAMS.growth
            for weights in (self._weights, self._multipliers):
                weights += (1 - weights) * (1 - PARAMS.decay)
            stalled += 1
            if self._excess.sum() < self.excess:
                self.best, self.excess, stalled = self._board.grid(), int(self._excess.sum()), 0

    def grant_wishes(self) -> None:
        """In a plan that keeps every rule: timely breaks, a weekly rest and bearable weeks."""
        self._weights[:], self._multipliers[:] = 1, 1000
        failures = np.zeros(len(self._weights), dtype=np.int64)
        stalled = 0
        while stalled < PARAMS.wish_patience:
            rows = np.flatnonzero((self._unwelcome > 0) & (failures < PARAMS.wish_tries))
            if not len(rows):
                return
            row = self._pick(rows)
            before = self._unwelcome.sum()
            self._step(row, self._pick(self._breaches[row]), timed=True, below=-1e-3, safely=True)
            if self._unwelcome.sum() < before:
                self.best, failures[row], stalled = self._board.grid(), 0, 0
            else:
                failures[row] += 1
                stalled += 1

    def _pick(self, among: Any) -> Any:
        return among[self._random.integers(len(among))]

    def _step(
        self, row: int, breach: Breach, *, timed: bool, below: float, safely: bool = False
    ) -> bool:
        """Makes the best swap around a breach that is cheap enough, and says if it gained."""
        self._control.check()
        board, row = self._board, int(row)
        swaps = self._neighbourhood(row, breach, timed)
        if not len(swaps.partners):
            return False
        changes = board.price(swaps)
        useful = np.isfinite(changes)
        if timed:
            useful &= board.given_away(swaps) > 0
        among = np.flatnonzero(useful)
        blurred = changes.ravel()[among] + PARAMS.blur * self._random.random(len(among))
        among = among[blurred.argsort()[: PARAMS.measured]]
        change, swap = self._times.cheapest(swaps, changes, among, self._weights, below)
        if swap:
            self._move(swap)
            if safely and self._excess.any():
                self._move(swap)
        return swap is not None and change < -WISH * 4

    def _neighbourhood(self, row: int, breach: Breach, timed: bool) -> Neighbourhood:
        """Around one slot of work: a limit is often missed at either end of its range."""
        board, random = self._board, self._random
        work = breach.start + np.flatnonzero(board.cells[row, breach.start : breach.end] != IDLE)
        at = int(self._pick([work[0], work[-1], self._pick(work), self._pick(work)]))
        partners = random.permutation(board.partners(row, at - 1, at + 2))
        if timed:
            partners = partners[board.cells[partners, at] == IDLE]
        reach = max(self._period.longest)
        far = np.array(PARAMS.far_hours) * HOUR // self._period.slot
        starts = board.edges(row, at - reach, at, random, PARAMS.edges)
        ends = board.edges(row, at + 1, at + reach, random, PARAMS.edges)
        return Neighbourhood(
            row,
            partners[: PARAMS.partners],
            np.union1d(starts, np.maximum([at, *(at - far)], board.first)),
            np.union1d(ends, np.minimum([at + 1, *(at + far)], board.last)),
        )

    def _move(self, swap: Swap) -> None:
        self._board.apply(swap)
        self._times.follow(swap)
        self._measure(swap.row)
        self._measure(swap.partner)

    def _measure(self, row: int) -> None:
        activities, starts, lengths = self._board.runs(row)
        misfits = self._table[activities, lengths]
        self._misfits[row] = [
            Breach(int(starts[run]), int(starts[run] + lengths[run]), int(misfits[run]))
            for run in np.flatnonzero(misfits)
        ]
        self._breaches[row] = breaches = self._times.breaches(row)
        self._excess[row] = misfits.sum() + sum(each.amount for each in breaches if each.binds)
        self._unwelcome[row] = sum(each.amount for each in breaches if not each.binds)

    def _cost(self, _rows: Any, activities: Any, starts: Any, lengths: Any) -> Costs:
        misfits = self._table.take(activities * self._table.shape[1] + lengths)
        costs: Costs = misfits * self._multipliers[starts]
        costs += (activities != IDLE) * np.float32(PARAMS.stretch)
        return costs
