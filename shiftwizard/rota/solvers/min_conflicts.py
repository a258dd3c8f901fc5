"""Musliu's min-conflicts search: swaps inside columns keep the demand, and penalties guide them."""

import math
import random
from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass

import numpy as np

from shiftwizard.common.control import Control
from shiftwizard.rota.checker import check
from shiftwizard.rota.problem import RotaProblem
from shiftwizard.rota.rota import Rota
from shiftwizard.rota.solvers.automaton import Automaton, Step
from shiftwizard.rota.solvers.min_conflicts_parameters import Parameters, Variant
from shiftwizard.rota.solvers.shift_types import ShiftTypes

_MOST_PARTNERS = 80
_MOST_LOOK_AHEAD = 16


@dataclass(frozen=True)
class Swap:
    """Exchange `length` days from `first` with as many from `second`, in the same columns."""

    first: int
    second: int
    length: int


class Cycle:
    """A rota under search, with the rules' state before each day and the penalty on it."""

    def __init__(
        self, automaton: Automaton, table: list[list[Step]], symbols: list[int], longest: int
    ) -> None:
        self._longest = longest
        self.days = len(symbols)
        self.symbols = np.array(symbols)
        letters = len(automaton.letters)
        steps = [(step.state * letters, step.penalty) for row in table for step in row]
        # States are stored times the number of letters, so that state + symbol indexes a step.
        self._steps = steps
        self._next, self._penalty = np.array(steps).T.copy()
        self.states = np.zeros(self.days, dtype=int)
        self.penalties = np.zeros(self.days, dtype=int)
        self._memory = automaton.memory
        self._span = longest + min(max(self._memory + 1, 2), _MOST_LOOK_AHEAD)
        self._update(0, self.days + self._memory + 2)

    @property
    def total(self) -> int:
        return int(self.penalties.sum())

    def _update(self, first: int, changed: int) -> None:
        """Read on from a day until the states fall back in with the old ones."""
        state = int(self.states[first])
        for offset in range(changed + 2 * self.days + self._memory):
            day = (first + offset) % self.days
            if offset >= changed and self.states[day] == state:
                return
            self.states[day] = state
            state, self.penalties[day] = self._steps[state + self.symbols[day]]

    def apply(self, swap: Swap) -> None:
        for offset in range(swap.length):
            one, other = (swap.first + offset) % self.days, (swap.second + offset) % self.days
            self.symbols[one], self.symbols[other] = self.symbols[other], self.symbols[one]
        self._update(swap.first, swap.length)
        self._update(swap.second, swap.length)

    def changes(self, first: np.ndarray, second: np.ndarray, length: np.ndarray) -> np.ndarray:
        """The change in penalty of many swaps at once, from the days just after each block."""
        days, span = self.days, self._span
        ahead = (second - first) % days
        lead = np.where(ahead <= days // 2, first, second)
        distance = np.minimum(ahead, days - ahead)
        whole = days < 2 * span + self._longest
        if whole:
            # A short cycle feeds back into itself, so it is read round until it has settled.
            offsets = (np.arange(days + span) % days)[:, None]
        else:
            offsets = np.repeat(np.arange(2 * span)[:, None], len(lead), axis=1)
            offsets[span:] += np.maximum(distance - span, 0)
        behind = offsets - distance
        moved = (offsets < length) * distance - ((behind >= 0) & (behind < length)) * distance
        steps = self.symbols.take(lead + offsets + moved, mode="wrap")
        state = self.states.take(lead)
        for row, step in enumerate(steps):
            if row == span and not whole:
                far = self.states.take(lead + distance, mode="wrap")
                state = np.where(distance > span, far, state)
            step += state
            state = self._next.take(step)
        new = self._penalty.take(steps[span:] if whole else steps).sum(axis=0)
        old = self.total if whole else self.penalties.take(lead + offsets, mode="wrap").sum(axis=0)
        change: np.ndarray = new - old
        return change


class MinConflicts:
    def __init__(
        self,
        problem: RotaProblem,
        control: Control,
        seed: int = 0,
        parameters: Parameters | None = None,
    ) -> None:
        self._problem, self._control = problem, control
        self._parameters = parameters = parameters or Parameters()
        self._variant = parameters.variant
        self._automaton = Automaton(ShiftTypes.unmerged(problem))
        self._table = self._automaton.table(control)
        self._random = random.Random(seed)
        self._numbers = np.random.default_rng(seed % 2**32)
        self._longest = longest = min(parameters.longest_swap, problem.width)
        blocks = [(back, size) for size in range(1, longest + 1) for back in range(size)]
        partners = min(problem.groups - 1, _MOST_PARTNERS)
        self._back, self._length = np.repeat(np.array(blocks), partners, axis=0).T
        self._partner = np.tile(np.arange(partners), len(blocks))
        self._locked_ahead: np.ndarray | None = None

    def search(self, patience: float = math.inf) -> Rota:
        """The rota with the least penalty. Gives up after `patience` swaps without a better one."""
        return self._descend(self._random_cycle(), patience)

    def legal_rota(self) -> Rota | None:
        """Searches until it is stopped. The penalties do not know the limits that span weeks."""
        while check(self._problem, rota := self.search()):
            if self._control.stopped or self._problem.groups == 1:
                return None
        return rota

    def search_from(self, rota: Rota, locked: Collection[int], patience: float) -> Rota:
        """Begin with this rota, its columns brought to the demand, and move no locked cell."""
        problem, width = self._problem, self._problem.width
        symbols = [self._automaton.symbols[cell] for cell in rota.cells]
        for column in range(width):
            left = Counter(self._column(column))
            spare = []
            days = self._random.sample(range(column, problem.days, width), problem.groups)
            for day in sorted(days, key=lambda day: day not in locked):
                left[symbols[day]] -= 1
                spare += [day] * (left[symbols[day]] < 0 and day not in locked)
            for day, symbol in zip(spare, left.elements(), strict=False):
                symbols[day] = symbol
        # For each day, how long a block that begins there can be without a locked cell.
        self._locked_ahead = np.full(problem.days, self._longest)
        for length in reversed(range(self._longest)):
            self._locked_ahead[[(day - length) % problem.days for day in locked]] = length
        return self._descend(Cycle(self._automaton, self._table, symbols, self._longest), patience)

    def _descend(self, cycle: Cycle, patience: float) -> Rota:
        best, least = cycle.symbols.copy(), cycle.total
        tabu_until: dict[tuple[int, int], int] = {}
        least_of_run, swaps, improved, run_improved = least, 0, 0, 0
        while least and self._problem.groups > 1 and swaps - improved < patience:
            if self._control.stopped:
                break
            swaps += 1
            swap = self._choose(cycle, tabu_until, swaps, least_of_run)
            if swap is not None:
                cycle.apply(swap)
                if self._variant is Variant.TABU:
                    until = swaps + round(self._parameters.tabu_per_group * self._problem.groups)
                    for offset in range(swap.length):
                        tabu_until[self._pair(swap.first + offset, swap.second + offset)] = until
            if (penalty := cycle.total) < least_of_run:
                least_of_run, run_improved = penalty, swaps
            if penalty < least:
                best, least, improved = cycle.symbols.copy(), penalty, swaps
            if (
                swaps - run_improved > self._parameters.patience_per_day * cycle.days
                and self._restarts
            ):
                cycle, tabu_until = self._random_cycle(), {}
                least_of_run, run_improved = cycle.total, swaps
        return Rota(self._problem.width, tuple(self._automaton.letters[s] for s in best.tolist()))

    @property
    def _restarts(self) -> bool:
        return self._variant is Variant.RESTARTS

    def _pair(self, one: int, other: int) -> tuple[int, int]:
        one, other = one % self._problem.days, other % self._problem.days
        return (one, other) if one < other else (other, one)

    def _column(self, column: int) -> list[int]:
        problem = self._problem
        cells = [shift for shift, row in enumerate(problem.demand) for _ in range(row[column])]
        return cells + [self._automaton.off] * (problem.groups - len(cells))

    def _random_cycle(self) -> Cycle:
        groups, width = self._problem.groups, self._problem.width
        columns = [self._random.sample(self._column(column), groups) for column in range(width)]
        symbols = [s for row in zip(*columns, strict=True) for s in row]
        return Cycle(self._automaton, self._table, symbols, self._longest)

    def _conflicted_cell(self, cycle: Cycle) -> int:
        """A cell of a broken rule: the day with the penalty, or one of the block before it."""
        penalised = cycle.penalties.nonzero()[0]
        day = int(penalised[self._random.randrange(len(penalised))])
        state = self._automaton.states[cycle.states[day] // len(self._automaton.letters)]
        block = max(state.run, state.work if self._random.random() < 0.5 else 0, 2)
        return (day - self._random.randint(0, block)) % cycle.days

    def _choose(
        self, cycle: Cycle, tabu_until: dict[tuple[int, int], int], now: int, least: int
    ) -> Swap | None:
        problem, cell = self._problem, self._conflicted_cell(cycle)
        noisy = self._variant in (Variant.RANDOM_WALK, Variant.RANDOM_NOISE)
        if noisy and 100 * self._random.random() < self._parameters.noise_percent:
            if self._variant is Variant.RANDOM_NOISE:
                cell = self._random.randrange(cycle.days)
            rows = self._random.randrange(1, problem.groups)
            return Swap(cell, (cell + rows * problem.width) % cycle.days, 1)
        rows_down = self._numbers.permutation(problem.groups - 1)[self._partner] + 1
        first = (cell - self._back) % cycle.days
        second = (first + rows_down * problem.width) % cycle.days
        # A block with equal ends repeats a shorter one.
        ends = self._length - 1
        symbols = cycle.symbols
        useful = (symbols[first] != symbols[second]) & (
            symbols.take(first + ends, mode="wrap") != symbols.take(second + ends, mode="wrap")
        )
        if (room := self._locked_ahead) is not None:
            useful &= np.minimum(room[first], room[second]) >= self._length
        first, second, length = first[useful], second[useful], self._length[useful]
        if not len(first):
            return None
        changes = cycle.changes(first, second, length)
        aspiration = least - cycle.total
        for index in (changes + self._numbers.random(len(changes))).argsort():
            swap = Swap(int(first[index]), int(second[index]), int(length[index]))
            if tabu_until.get(self._pair(swap.first, swap.second), 0) < now:
                return swap
            if changes[index] < aspiration:
                return swap
        return None
