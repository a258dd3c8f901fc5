"""The rules as a machine that reads a rota day by day and remembers only what they need.

Every solver works from this table. A step with a penalty breaks a rule, by that degree.
"""

from dataclasses import dataclass
from typing import NamedTuple

from shiftwizard.common.clock import DAY, WEEK_DAYS
from shiftwizard.common.control import Control
from shiftwizard.common.errors import require
from shiftwizard.rota.problem import OFF, Bounds, RestWindow, RotaProblem

MAX_STEPS = 400_000
NOTHING = -1
_WEEK = WEEK_DAYS * DAY
_WEEKEND_MEMORY = 4  # the third day off differs from later ones: it can make a weekend long


class State(NamedTuple):
    before: int
    """The day before last, if it may begin a forbidden triple."""
    last: int
    run: int
    """Days in a row of the last day's kind of shift, or off."""
    work: int
    duty: int
    """The latest shift worked, if a rule in hours needs it."""
    overdue: int
    """Days since a weekly rest; by the calendar, weeks that still need one."""
    weekday: int
    term: tuple[str, ...] | None
    """The work block so far, while it may become a banned term."""


class Step(NamedTuple):
    state: int
    penalty: int
    ends_banned_term: bool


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
    """Symbols are the shifts' indexes, and then `off`.

    With `exact_blocks`, states know the true lengths of work and days-off blocks.
    """

    def __init__(self, problem: RotaProblem, control: Control, exact_blocks: bool = False) -> None:
        self.problem = problem
        self.off = len(problem.shifts)
        self.letters = (*problem.codes, OFF)
        self.symbols = {letter: symbol for symbol, letter in enumerate(self.letters)}
        self._forbidden = {tuple(self.symbols[c] for c in days) for days in problem.forbidden}
        self._triple_starts = {days[:2] for days in self._forbidden if len(days) == 3}
        self._term_starts = {t[: n + 1] for t in problem.banned_terms for n in range(len(t))}
        self._set_counters(exact_blocks)
        self.states: list[State] = []
        self.steps: list[list[Step]] = []
        self._explore(control)

    def _set_counters(self, exact_blocks: bool) -> None:
        problem, hours = self.problem, self.problem.hours
        longest_work, longest_off = map(_longest_possible, (problem.on_duty, problem.off_duty))
        rest = max(
            hours.daily_rest * hours.daily_rest_binds, hours.weekly_rest * hours.weekly_rest_binds
        )
        off_memory = _WEEKEND_MEMORY + rest // DAY
        if exact_blocks or problem.rest_by_calendar:
            off_memory = max(off_memory, longest_off)
        self._off = _Counter.of(problem.off, longest_off, off_memory)
        self._work = _Counter.of(problem.work, longest_work, longest_work if exact_blocks else 1)
        self._runs = {}
        # A run that spans the whole cycle never ends, so it is judged here and not counted.
        self.cycle_is_legal = min(problem.off_duty) >= 0
        if not any(problem.on_duty):
            self._off = _Counter(0, _WEEKEND_MEMORY, False)
            self.cycle_is_legal &= problem.days in problem.off
        if not any(problem.off_duty):
            self._work = _UNCOUNTED
            self.cycle_is_legal &= problem.days in problem.work
            if hours.weekly_rest_binds and hours.window is RestWindow.EVERY_BLOCK:
                self.cycle_is_legal &= hours.weekly_rest == 0
        for family, bounds in problem.runs.items():
            demand = problem.family_demand(family)
            possible = min(_longest_possible(demand), problem.work.high)
            self._runs[family] = _Counter.of(bounds, possible)
            if sum(demand) == problem.days:
                self._runs[family] = _UNCOUNTED
                self.cycle_is_legal &= problem.days in bounds

    def _explore(self, control: Control) -> None:
        first = State(NOTHING, self.off, min(1, self._off.cap), 0, NOTHING, 0, 0, ())
        numbers = {first: 0}
        self.states.append(first)
        for state in self.states:
            control.check()
            require(
                len(self.states) * len(self.letters) <= MAX_STEPS,
                "These rules allow too many kinds of block. Lower the most days in a row, "
                "or give similar shifts one type.",
                "work:high",
            )
            row = []
            for symbol in range(len(self.letters)):
                following, penalty = self._step(state, symbol)
                if following not in numbers:
                    numbers[following] = len(self.states)
                    self.states.append(following)
                banned = symbol == self.off and state.term in self.problem.banned_terms
                row.append(Step(numbers[following], penalty, banned))
            self.steps.append(row)

    def _step(self, state: State, symbol: int) -> tuple[State, int]:
        run, run_penalty = self._run(state, symbol)
        work, work_penalty = self._work_block(state, symbol)
        duty, overdue, rest_penalty = self._rest(state, symbol)
        weekday = (state.weekday + 1) % WEEK_DAYS if self.problem.rest_by_calendar else 0
        if self.problem.rest_by_calendar and weekday == 0:
            overdue = min(overdue + 1, self._off.cap // WEEK_DAYS + 3)
        before = state.last if (state.last, symbol) in self._triple_starts else NOTHING
        return (
            State(before, symbol, run, work, duty, overdue, weekday, self._term(state, symbol)),
            run_penalty + work_penalty + rest_penalty + self._sequences(state, symbol),
        )

    def _counter(self, symbol: int) -> _Counter:
        return self._off if symbol == self.off else self._runs[self.problem.shifts[symbol].family]

    def _family(self, symbol: int) -> str | None:
        return None if symbol == self.off else self.problem.shifts[symbol].family

    def _run(self, state: State, symbol: int) -> tuple[int, int]:
        if self._family(symbol) == self._family(state.last):
            return self._counter(symbol).grow(state.run)
        run, too_long = self._counter(symbol).grow(0)
        return run, too_long + self._counter(state.last).missing(state.run)

    def _work_block(self, state: State, symbol: int) -> tuple[int, int]:
        if symbol != self.off:
            return self._work.grow(state.work)
        return 0, self._work.missing(state.work) if state.last != self.off else 0

    def _sequences(self, state: State, symbol: int) -> int:
        pair, triple = (state.last, symbol), (state.before, state.last, symbol)
        return (pair in self._forbidden) + (triple in self._forbidden)

    def _term(self, state: State, symbol: int) -> tuple[str, ...] | None:
        if symbol == self.off:
            return ()
        if state.term is None:
            return None
        term = (*state.term, self.problem.shifts[symbol].family)
        return term if term in self._term_starts else None

    def _rest(self, state: State, symbol: int) -> tuple[int, int, int]:
        hours, shifts = self.problem.hours, self.problem.shifts
        if not (
            hours.daily_rest_binds or hours.weekly_rest_binds or hours.friday_night_spoils_weekend
        ):
            return NOTHING, 0, 0
        if state.duty == NOTHING:
            return NOTHING if symbol == self.off else symbol, 0, 0
        if symbol == self.off:
            return state.duty, state.overdue, 0
        days_off = max(1, state.run) if state.last == self.off else 0
        rest = (days_off + 1) * DAY + shifts[symbol].start - shifts[state.duty].end
        overdue, penalty = 0, int(hours.daily_rest_binds and rest < hours.daily_rest)
        if hours.weekly_rest_binds and hours.weekly_rest:
            overdue, missed = self._weekly_rest(state, shifts[symbol].start, days_off, rest)
            penalty += missed
        return symbol, overdue, penalty

    def _weekly_rest(self, state: State, start: int, days_off: int, rest: int) -> tuple[int, int]:
        hours = self.problem.hours
        if hours.window is RestWindow.CALENDAR_WEEK:
            return self._calendar_rest(state, state.weekday * DAY + start, rest)
        if rest >= hours.weekly_rest:
            return 0, 0
        if hours.window is RestWindow.EVERY_BLOCK:
            return 0, int(days_off > 0)
        overdue = state.overdue + days_off + 1
        return min(overdue, hours.window.days), int(overdue >= hours.window.days)

    def _calendar_rest(self, state: State, end: int, rest: int) -> tuple[int, int]:
        """Tick off each week that this rest serves or closes. Times count from this Monday."""
        week, missed = -state.overdue, 0
        while True:
            inside = min(end, (week + 1) * _WEEK) - max(end - rest, week * _WEEK)
            if inside < self.problem.hours.weekly_rest:
                if (week + 1) * _WEEK > end:
                    return -week, missed
                missed += 1
            week += 1

    def run_ending(self, state: State, symbol: int) -> str | None:
        """The kind of shift whose run this day ends, if the state knows the run's true length."""
        family = self._family(state.last)
        ends = family != self._family(symbol) and self._counter(state.last).limited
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
