"""The rules as a machine that reads a rota day by day and remembers only what they need.

Every solver works from this table. A step with a penalty breaks a rule, by that degree.
"""

from collections.abc import Container, Hashable
from dataclasses import dataclass
from typing import NamedTuple

from shiftwizard.common.clock import DAY, WEEK_DAYS
from shiftwizard.common.control import Control
from shiftwizard.common.errors import require
from shiftwizard.rota.problem import OFF, Bounds, RestWindow, Rule
from shiftwizard.rota.solvers.readers.base import NOTHING, State
from shiftwizard.rota.solvers.readers.guidance import GuidanceReaders
from shiftwizard.rota.solvers.readers.law import LawReaders
from shiftwizard.rota.solvers.readers.rules import RuleReaders
from shiftwizard.rota.solvers.shift_types import ShiftTypes

MAX_STEPS = 400_000
_WEEKEND_MEMORY = 4  # the third day off differs from later ones: it can make a weekend long


class Step(NamedTuple):
    state: int
    penalty: int
    misses: tuple[Hashable, ...]
    """The soft rules that it breaks, each as often as its degree."""


@dataclass(frozen=True)
class _Counter:
    """Counts days in a row, but only as far as the bounds can tell the counts apart."""

    low: int
    cap: int
    limited: bool

    @staticmethod
    def of(bounds: Bounds, possible: int, remember: int = 1) -> "_Counter":
        low = min(bounds.low, possible + 1)
        if bounds.high >= possible:
            return _Counter(low, max(low, remember, 1), False)
        return _Counter(low, bounds.high, True)

    def grow(self, days: int) -> tuple[int, int]:
        return min(days + 1, self.cap), int(self.limited and days >= self.cap)

    def missing(self, days: int) -> int:
        return max(0, self.low - days)


_UNCOUNTED = _Counter(0, 1, False)


def _longest_possible(demand: tuple[int, ...]) -> int:
    return max(0, min(sum(demand), (min(demand) + 1) * len(demand) - 1))


class Automaton:
    """Symbols are the indexes of the shift types, and then `off`. States are numbered as met.

    With `exact_blocks`, states know the true lengths of work and days-off blocks.
    """

    def __init__(
        self, types: ShiftTypes, exact_blocks: bool = False, soft: Container[Hashable] = ()
    ) -> None:
        self.problem = problem = types.problem
        self.off = len(problem.shifts)
        self.letters = (*problem.codes, OFF)
        self.symbols = {letter: symbol for symbol, letter in enumerate(self.letters)}
        self._families = [*(shift.family for shift in problem.shifts), None]
        kinds = (RuleReaders, LawReaders, GuidanceReaders)
        self._readers = [reader for kind in kinds for reader in kind(types, soft)]
        self._rests = [r.longest_rest for r in self._readers if r.longest_rest is not None]
        self._knows_duty = bool(self._rests) or problem.hours.friday_night_spoils_weekend
        self.by_weekday = any(reader.by_weekday for reader in self._readers)
        self._set_counters(exact_blocks)
        first = State(self.off, min(1, self._off.cap), 0, NOTHING, 0, (None,) * len(self._readers))
        self.states, self._numbers = [first], {first: 0}

    def _set_counters(self, exact_blocks: bool) -> None:
        problem, hours = self.problem, self.problem.hours
        longest_work = _longest_possible(problem.most_on(problem.codes))
        longest_off = _longest_possible(problem.off_duty)
        off_memory = _WEEKEND_MEMORY + max(self._rests, default=0) // DAY
        if exact_blocks:
            off_memory = max(off_memory, longest_off)
        self._off = _Counter.of(problem.off, longest_off, off_memory)
        self._work = _Counter.of(problem.work, longest_work, longest_work if exact_blocks else 1)
        self._runs: dict[str | None, _Counter] = {}
        # A run that spans the whole cycle never ends, so it is judged here and not counted.
        self.cycle_is_legal = min(problem.off_duty) >= 0
        if not longest_work:
            self._off = _Counter(0, _WEEKEND_MEMORY, False)
            self.cycle_is_legal &= problem.days in problem.off
        if not any(problem.off_duty):
            self._work = _UNCOUNTED
            self.cycle_is_legal &= problem.days in problem.work
            if hours.weekly_rest_binds and hours.window is RestWindow.EVERY_BLOCK:
                self.cycle_is_legal &= hours.weekly_rest == 0
        for family, bounds in problem.runs.items():
            most = problem.most_on([s.code for s in problem.shifts if s.family == family])
            possible = min(_longest_possible(most), problem.work.high)
            self._runs[family] = _Counter.of(bounds, possible)
            if sum(problem.family_demand(family)) == problem.days:
                self._runs[family] = _UNCOUNTED
                self.cycle_is_legal &= problem.days in bounds
        self._runs[None] = self._off

    def table(self, control: Control) -> list[list[Step]]:
        """The step for every state and symbol."""
        rows: list[list[Step]] = []
        while len(rows) < len(self.states):
            control.check()
            require(
                len(self.states) * len(self.letters) <= MAX_STEPS,
                "These rules allow too many kinds of block. Lower the most days in a row, "
                "or give similar shifts one type.",
                Rule.MAX_WORK,
            )
            rows.append([self.step(len(rows), symbol) for symbol in range(len(self.letters))])
        return rows

    def step(self, number: int, symbol: int) -> Step:
        state = self.states[number]
        run, penalty = self._run(state, symbol)
        work, work_penalty = self._work_block(state, symbol)
        duty = (state.duty if symbol == self.off else symbol) if self._knows_duty else NOTHING
        weekday = (state.weekday + 1) % WEEK_DAYS if self.by_weekday else 0
        memories, misses = [], []
        for reader, memory in zip(self._readers, state.memories, strict=True):
            memory, degree = reader.read(state, symbol, memory)
            memories.append(memory)
            if degree and reader.soft:
                misses += [reader.rule] * degree
            else:
                penalty += degree
        following = State(symbol, run, work, duty, weekday, tuple(memories))
        if (number := self._numbers.setdefault(following, len(self.states))) == len(self.states):
            self.states.append(following)
        return Step(number, penalty + work_penalty, tuple(misses))

    def _counter(self, symbol: int) -> _Counter:
        return self._runs[self._families[symbol]]

    def _run(self, state: State, symbol: int) -> tuple[int, int]:
        if self._families[symbol] == self._families[state.last]:
            return self._counter(symbol).grow(state.run)
        run, too_long = self._counter(symbol).grow(0)
        return run, too_long + self._counter(state.last).missing(state.run)

    def _work_block(self, state: State, symbol: int) -> tuple[int, int]:
        if symbol != self.off:
            return self._work.grow(state.work)
        return 0, self._work.missing(state.work) if state.last != self.off else 0

    @property
    def memory(self) -> int:
        """About how many days back a state can tell of."""
        hours = self.problem.hours
        blocks = max(max(state.work, state.run) for state in self.states)
        weeks = self.by_weekday or self.problem.law_binds
        return max(blocks, hours.window.days * hours.weekly_rest_binds, WEEK_DAYS * weeks)

    def run_ending(self, state: State, symbol: int) -> str | None:
        """The kind of shift whose run this day ends, if the state knows the run's true length."""
        family = self._families[state.last]
        ends = family != self._families[symbol] and self._counter(state.last).limited
        return family if ends else None

    def weekend_ending(self, state: State) -> tuple[bool, bool, bool]:
        """If this day is a Sunday: free, and long by its Friday. If a Monday: long by it alone."""
        if state.last != self.off:
            return False, False, False
        spoilt = (
            self.problem.hours.friday_night_spoils_weekend
            and state.duty != NOTHING
            and self.problem.shifts[state.duty].end > DAY
        )
        return (
            state.run > 2 or (state.run == 2 and not spoilt),
            state.run > 2,
            (state.run == 3 and not spoilt),
        )
