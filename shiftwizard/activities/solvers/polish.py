"""Improves a plan that meets every rule: fewer stretches, then fewer idle gaps and even shares."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from shiftwizard.activities.problem import IDLE
from shiftwizard.activities.solvers.limits import Limits
from shiftwizard.activities.solvers.periods import Grid, Integers, Mask, Period, runs_of
from shiftwizard.activities.solvers.relief import TimeBoard
from shiftwizard.activities.solvers.swaps import (
    Costs,
    Neighbourhood,
    Swap,
    SwapBoard,
    violation_table,
)
from shiftwizard.activities.working_time import REST
from shiftwizard.common.clock import HOUR
from shiftwizard.common.control import Control


class Parameters(NamedTuple):
    """Prices rank the goals. Numbers of tries keep polishing short beside the search itself."""

    violation: float = 1e5  # per slot; it outweighs any number of stretches
    stretch: float = 200  # outweighs any gaps and shares of one swap
    gap: float = 4  # an idle gap is as bad as being two hours off a fair share
    waiting: float = 150  # more per hour of a gap that splits a day; 90 minutes outweigh a stretch
    waiting_sweeps: int = 6  # over the gaps, since a split day takes two or three swaps to mend
    longest_shift: int = 10  # hours; whoever can stay longer comes and goes as the plan says
    most_for_shares: float = 80  # so that even shares never buy a stretch
    least_gain: float = 0.02  # anything less is rounding
    partners: int = 16  # sampled per try, so that a try takes no longer in a large team
    sweeps: int = 3  # over the stretches, since one join can allow another
    stretch_tries: int = 250  # in all sweeps together
    gap_tries: int = 40  # where the aggregate model has seen to most gaps already
    gap_tries_unproven: int = 250  # where it has not
    share_tries: int = 200  # each for whoever is furthest from a fair share
    share_patience: int = 25  # failures in a row, after which little is left to gain
    tries_per_person: int = 3  # failures before the next furthest person has a turn
    measured: int = 60  # of a try's gains, the best are measured against the limits on hours
    far_hours: tuple[int, ...] = (4, 8, 12)  # edges that swap the whole rest of two days


PARAMS = Parameters()


class Polisher:
    """Makes only swaps that gain. It counts tries, not seconds, so that a seed fixes the result."""

    def __init__(
        self, whole: Period, grid: Grid, limits: Sequence[Limits], control: Control, seed: int
    ) -> None:
        self._period = whole
        self._control = control
        self._random = np.random.default_rng(seed % 2**32)
        self._table = PARAMS.violation * violation_table(whole, whole.slots + 3)
        self._table[:IDLE] += PARAMS.stretch
        stays = np.array([max((s.end - s.start for s in own), default=0) for own in whole.people])
        on_call = (stays * whole.slot > PARAMS.longest_shift * HOUR) & bool(limits)
        self._waiting = (on_call * PARAMS.waiting * whole.slot / HOUR).astype(np.float32)
        self._rest = -(-REST // whole.slot)
        absent = ~np.pad(whole.present, ((0, 0), (1, 1)))
        columns = np.arange(whole.slots + 2, dtype=np.int16)
        leaving = np.where(absent, columns, columns[-1])
        self._leaves = np.minimum.accumulate(leaving[:, ::-1], axis=1)[:, ::-1]
        self._board = SwapBoard(whole, grid, self._cost)
        self._times = TimeBoard(self._board, limits) if limits else None

        # A fair share is in proportion to the time present.
        presence = whole.present.sum(axis=1)
        worked = (grid != IDLE).sum(axis=1)
        self._hours = whole.slot / HOUR
        self._ahead = (worked - presence * worked.sum() / max(1, presence.sum())) * self._hours

    def grid(self) -> Grid:
        return self._board.grid()

    def join_stretches(self, unproven: Mask) -> None:
        """Looks at each stretch that starts in an `unproven` slot."""
        tries = PARAMS.stretch_tries
        for _ in range(PARAMS.sweeps):
            runs = runs_of(self.grid())
            order = self._random.permutation(np.flatnonzero(unproven[runs.starts]))[:tries]
            tries -= len(order)
            gains = [self._try(runs.rows[i], runs.starts[i] + 1, runs.ends[i] + 1) for i in order]
            if not any(gains):
                return

    def close_gaps(self, unproven: Mask) -> None:
        tries = PARAMS.gap_tries_unproven if unproven.any() else PARAMS.gap_tries
        for _ in range(PARAMS.waiting_sweeps if self._waiting.any() else 1):
            rows, starts, ends, _ = runs_of(self.grid())
            pauses = starts[1:] - ends[:-1]
            gaps = (rows[1:] == rows[:-1]) & self._is_gap(rows[1:], ends[:-1] + 1, pauses)
            order = self._random.permutation(np.flatnonzero(gaps & (pauses > 0)))[:tries]
            tries -= len(order)
            for gap in order:
                self._try(rows[gap], ends[gap] + 1, starts[gap + 1] + 1)

    def even_shares(self) -> None:
        stalled = 0
        for _ in range(PARAMS.share_tries):
            if stalled >= PARAMS.share_patience or np.ptp(self._ahead) <= self._hours:
                return
            furthest = (-abs(self._ahead)).argsort(kind="stable")
            row = furthest[min(stalled // PARAMS.tries_per_person, len(furthest) - 1)]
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
            partners = self._random.permutation(partners[order][: 2 * PARAMS.partners])
        if not len(partners):
            return False
        far = np.array(PARAMS.far_hours) * HOUR // self._period.slot
        starts = np.union1d(
            board.edges(row, start - reach, end, self._random), np.maximum(start - far, board.first)
        )
        ends = np.union1d(
            board.edges(row, start, end + reach, self._random), np.minimum(end + far, board.last)
        )
        swaps = Neighbourhood(int(row), partners[: PARAMS.partners], starts, ends)
        taken = board.given_away(swaps, net=True).astype(np.float32) * -self._hours
        lead = (self._ahead[row] - self._ahead[swaps.partners]).astype(np.float32)
        squares = 2 * taken * (lead[:, None, None] + taken)
        shares = np.clip(squares, -PARAMS.most_for_shares, PARAMS.most_for_shares)
        swap = self._best(swaps, board.price(swaps) + shares)
        if swap is None:
            return False
        rows = [swap.row, swap.partner]
        worked = (board.cells[rows, swap.start : swap.end] != IDLE).sum(axis=1)
        self._ahead[rows] += (worked[::-1] - worked) * self._hours
        board.apply(swap)
        if self._times:
            self._times.follow(swap)
        return True

    def _best(self, swaps: Neighbourhood, changes: Costs) -> Swap | None:
        if self._times is None:
            change, swap = swaps.cheapest(changes)
            return swap if change <= -PARAMS.least_gain else None
        gains = np.flatnonzero(changes <= -PARAMS.least_gain)
        # Swaps of equal price often do the same, so each price has a turn before any has a second.
        gains = self._random.permutation(gains)
        gains = gains[changes.ravel()[gains].argsort(kind="stable")]
        prices = changes.ravel()[gains]
        turns = np.arange(len(gains)) - prices.searchsorted(prices)
        among = gains[turns.argsort(kind="stable")[: PARAMS.measured]]
        weights = np.full(len(self._ahead), PARAMS.violation)
        return self._times.cheapest(swaps, changes, among, weights, 0)[1]

    def _is_gap(self, rows: Integers, starts: Integers, lengths: Integers) -> Mask:
        """Whether an idle run is short, and has work before and after it in the same spell."""
        stays = self._leaves[rows, np.maximum(starts - 1, 0)] - starts
        return lengths < np.minimum(stays, self._rest)

    def _cost(self, rows: Any, activities: Any, starts: Any, lengths: Any) -> Costs:
        costs: Costs = self._table.take(activities * self._table.shape[1] + lengths)
        gaps = (activities == IDLE) & self._is_gap(rows, starts, lengths)
        costs += gaps * (np.float32(PARAMS.gap) + self._waiting[rows] * lengths.astype(np.float32))
        return costs
