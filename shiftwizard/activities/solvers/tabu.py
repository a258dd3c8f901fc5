"""The tabu search of Pan et al.: keep the workload met, and swap wrong durations away."""

import math
from collections import deque
from typing import Any, NamedTuple

import numpy as np

from shiftwizard.activities.solvers.periods import Grid, Period
from shiftwizard.activities.solvers.swaps import (
    Costs,
    Neighbourhood,
    Swap,
    SwapBoard,
    violation_table,
)
from shiftwizard.common.control import Control


class Parameters(NamedTuple):
    first_patience: int = 100  # iterations without a better plan; doubles with each search
    searches: int = 5  # with a diversification between them, as in the paper
    shortest_list: int = 3  # of tabu swaps; while plans improve, it bars little
    longest_list: int = 20  # when stalled; longer would bar all swaps of a small team
    list_patience: int = 10  # stalled iterations for which the list grows by one
    delta: float = 0.2  # a multiplier's step: a stubborn violation doubles in weight in four
    largest_multiplier: float = 100  # or one violation would outweigh all others
    batch: int = 24  # partners priced at once; an improvement among them spares the rest
    noise: float = 1e-3  # breaks ties; a smaller change is no improvement


PARAMS = Parameters()

_Violations = dict[tuple[int, int], tuple[int, float]]
"""A row's stretches of a wrong length: (first column, activity) to (length, violation)."""


class TabuSearch:
    def __init__(
        self, period: Period, start: Grid, control: Control, seed: int, *, roam: bool = False
    ) -> None:
        """To `roam` is to pick violations at random, so that a stubborn one holds up no other."""
        self._roam = roam
        self._period = period
        self._control = control
        self._random = np.random.default_rng(seed % 2**32)
        self._table = violation_table(period, period.slots + 3)
        # By first column and activity. With a set per person, as in the paper, a violation sheds
        # its weight by passing to somebody else, and the search goes round in circles.
        self._multipliers = np.ones((period.slots + 2, len(period.workload) + 1), dtype=np.float32)
        self._tabu: deque[Swap] = deque()
        self._tabu_length = PARAMS.shortest_list
        self._load(start)
        self.best, self.best_violation = start, self._violation

    def run(self) -> Grid:
        """The paper's Algorithm 2: five searches, each twice as patient as the one before."""
        for doubling in range(PARAMS.searches):
            if doubling and not self._finished():
                self._diversify()
            self.search(PARAMS.first_patience * 2**doubling)
        return self.best

    def _finished(self) -> bool:
        return not self.best_violation or self._control.stopped

    def search(self, patience: int) -> Grid:
        """Go on until this many iterations in a row have brought no better plan."""
        stalled = 0
        while stalled < patience and not self._finished():
            before = self._violation
            swap = self._explore()
            if swap and self._violation < before:
                self._intensify(swap)
            if self._record():
                stalled = 0
                self._tabu_length = max(PARAMS.shortest_list, self._tabu_length - 1)
            else:
                stalled += 1
                if stalled % PARAMS.list_patience == 0:
                    self._tabu_length = min(PARAMS.longest_list, self._tabu_length + 1)
        return self.best

    def _explore(self) -> Swap | None:
        """Swap on the most violated stretch: the first improvement, or else the least harm."""
        row, start, activity = self._pick_violation()
        end = start + self._violations[row][start, activity][0]
        change, swap = self._first_improvement(row, start, end, self._period.longest[activity])
        if change > -PARAMS.noise:
            self._scale_multiplier(start, activity, 1 + PARAMS.delta)
        if swap:
            self._move(swap)
        else:
            self._worst[row] = 0  # the others get their turn first
        return swap

    def _pick_violation(self) -> tuple[int, int, int]:
        if not self._worst.any():
            for row in range(len(self._worst)):
                self._rank(row)
        if self._roam:
            row = int(self._random.choice(np.flatnonzero(self._worst)))
            runs = list(self._violations[row])
            return row, *runs[self._random.integers(len(runs))]
        row = int(self._worst.argmax())
        return row, *max(self._violations[row], key=lambda run: self._weighted(row, *run))

    def _intensify(self, swap: Swap) -> None:
        """After an improvement, go on with the same two people in the slots around it."""
        reach = max(self._period.longest)
        while self._violations[swap.row] or self._violations[swap.partner]:
            edges = self._board.edges(swap.row, swap.start - reach, swap.end + reach, self._random)
            swaps = Neighbourhood(swap.row, np.array([swap.partner]), edges, edges)
            change, swap = swaps.cheapest(self._board.price(swaps))
            if change > -PARAMS.noise or self._control.stopped:
                return
            before = self._violation
            self._move(swap)
            if self._violation >= before:  # or the multipliers would chase one violation for ever
                return

    def _diversify(self) -> None:
        """From the best plan, swap each slot of each violation with whoever it harms least."""
        self._load(self.best)
        for row, violations in enumerate(list(self._violations)):
            for (start, _), (length, _) in violations.items():
                for column in range(start, start + length):
                    if self._control.stopped:
                        return
                    partners = self._random.permutation(
                        self._board.partners(row, column, column + 1)
                    )
                    if len(partners):
                        edge = np.array([column])
                        swaps = Neighbourhood(row, partners, edge, edge + 1)
                        change, swap = swaps.cheapest(self._board.price(swaps))
                        if change < math.inf:
                            self._move(swap)
        self._record()

    def _first_improvement(
        self, row: int, start: int, end: int, reach: int
    ) -> tuple[float, Swap | None]:
        """Partners are tried a batch at a time, in random order."""
        starts = self._board.edges(row, start - reach, end, self._random)
        ends = self._board.edges(row, start, end + reach, self._random)
        partners = self._random.permutation(self._board.partners(row, start - 1, end + 1))
        size = min(PARAMS.batch, self._board.batch_size(starts, ends))
        least: tuple[float, Swap | None] = math.inf, None
        for first in range(0, len(partners), size):
            swaps = Neighbourhood(row, partners[first : first + size], starts, ends)
            changes = self._board.price(swaps)
            self._forbid_tabu(swaps, changes)
            noise = self._random.random(changes.shape, dtype=np.float32)
            changes += noise * np.float32(PARAMS.noise / 2)
            change, swap = swaps.cheapest(changes)
            if change < least[0]:
                least = change, swap
            if change < -PARAMS.noise or self._control.stopped:
                break
        return least

    def _forbid_tabu(self, swaps: Neighbourhood, changes: Costs) -> None:
        """Two people who have swapped lately do not swap any of those slots back."""
        for swap in self._tabu:
            if swaps.row in (swap.row, swap.partner):
                partner = swap.row + swap.partner - swaps.row
                overlap = np.outer(swaps.starts < swap.end, swaps.ends > swap.start)
                for index in np.flatnonzero(swaps.partners == partner):
                    changes[index, overlap] = np.inf

    def _move(self, swap: Swap) -> None:
        self._board.apply(swap)
        for row in (swap.row, swap.partner):
            before = self._violations[row]
            self._measure(row)
            self._adapt_multipliers(row, before)
        self._tabu.append(swap)
        while len(self._tabu) > self._tabu_length:
            self._tabu.popleft()

    def _adapt_multipliers(self, row: int, before: _Violations) -> None:
        after = self._violations[row]
        for run in before.keys() | after.keys():
            growth = after.get(run, (0, 0))[1] - before.get(run, (0, 0))[1]
            if growth:
                self._scale_multiplier(*run, 1 + math.copysign(PARAMS.delta, growth))
        self._rank(row)

    def _scale_multiplier(self, start: int, activity: int, factor: float) -> None:
        scaled = self._multipliers[start, activity] * factor
        self._multipliers[start, activity] = min(max(scaled, 1), PARAMS.largest_multiplier)

    def _cost(self, _rows: Any, activities: Any, starts: Any, lengths: Any) -> Costs:
        multipliers = self._multipliers[starts, activities]
        costs: Costs = self._table.take(activities * self._table.shape[1] + lengths) * multipliers
        return costs

    def _weighted(self, row: int, start: int, activity: int) -> float:
        multiplier = self._multipliers[start, activity]
        return self._violations[row][start, activity][1] * float(multiplier)

    def _load(self, grid: Grid) -> None:
        self._board = SwapBoard(self._period, grid, self._cost)
        self._violations: list[_Violations] = [{} for _ in grid]
        self._worst = np.zeros(len(grid))
        self._violation = 0.0
        for row in range(len(grid)):
            self._measure(row)
            self._rank(row)

    def _measure(self, row: int) -> None:
        activities, starts, lengths = self._board.runs(row)
        violations = self._table[activities, lengths]
        self._violation += float(violations.sum()) - sum(
            v for _, v in self._violations[row].values()
        )
        self._violations[row] = {
            (int(starts[run]), int(activities[run])): (int(lengths[run]), float(violations[run]))
            for run in np.flatnonzero(violations)
        }

    def _rank(self, row: int) -> None:
        weighted = (self._weighted(row, *run) for run in self._violations[row])
        self._worst[row] = max(weighted, default=0)

    def _record(self) -> bool:
        improved = self._violation < self.best_violation
        if improved:
            self.best, self.best_violation = self._board.grid(), self._violation
        return improved
