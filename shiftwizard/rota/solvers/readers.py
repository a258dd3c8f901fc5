"""Each rule as a reader: it sees a rota day by day, and remembers only what it needs.

To teach every solver a rule, add a method to `Readers` and mark it with `@_rule`.
"""

from collections.abc import Callable, Hashable, Iterator
from typing import Any, NamedTuple

from shiftwizard.common.clock import DAY, WEEK, WEEK_DAYS
from shiftwizard.rota.problem import OFF, RestWindow, RotaProblem, Rule, Sequence

NOTHING = -1


class State(NamedTuple):
    """What all rules may know of the days so far. Symbols are shifts' indexes, then a day off."""

    last: int
    run: int
    """Days in a row of the last day's kind of shift, or off."""
    work: int
    duty: int
    """The latest shift worked, if a reader needs it."""
    weekday: int
    """Of the day to come, if a reader needs it."""
    memories: tuple[Hashable, ...]


class Reader(NamedTuple):
    rule: Hashable
    read: Callable[[State, int, Any], tuple[Hashable, int]]
    """From a state, the next symbol and its memory (None at first): a memory, and a penalty."""
    longest_rest: int | None = None
    """Set if it asks for the last duty: the minutes beyond which all rests are alike to it."""
    by_weekday: bool = False


_RULES: list[Callable[["Readers"], Iterator[Reader]]] = []
_rule = _RULES.append


class Readers:
    def __init__(self, problem: RotaProblem) -> None:
        self._problem, self._shifts, self._off = problem, problem.shifts, len(problem.shifts)

    def __iter__(self) -> Iterator[Reader]:
        return (reader for rule in _RULES for reader in rule(self))

    def _days_off(self, state: State) -> int:
        return max(1, state.run) if state.last == self._off else 0

    def _rest(self, state: State, symbol: int) -> int | None:
        """The minutes of rest that this day ends, if it is a duty that follows one."""
        if symbol == self._off or state.duty == NOTHING:
            return None
        days = self._days_off(state) + 1
        return days * DAY + self._shifts[symbol].start - self._shifts[state.duty].end

    @_rule
    def _sequences(self) -> Iterator[Reader]:
        letters = (*self._problem.codes, OFF)
        forbidden = {tuple(map(letters.index, days)) for days in self._problem.forbidden}
        starts = {days[:2] for days in forbidden if len(days) == 3}

        def read(state: State, symbol: int, before: int | None) -> tuple[int | None, int]:
            pair = (state.last, symbol)
            penalty = (pair in forbidden) + ((before, *pair) in forbidden)
            return state.last if pair in starts else None, penalty

        yield Reader(Rule.FORBIDDEN, read)

    @_rule
    def _terms(self) -> Iterator[Reader]:
        banned = self._problem.banned_terms
        starts = {term[: n + 1] for term in banned for n in range(len(term))}

        def read(state: State, symbol: int, term: Sequence | None) -> tuple[Sequence | None, int]:
            if symbol == self._off:
                return (), term in banned
            longer = None if term is None else (*term, self._shifts[symbol].family)
            return longer if longer in starts else None, 0

        if banned:
            yield Reader(Rule.BANNED_TERM, read)

    @_rule
    def _daily_rest(self) -> Iterator[Reader]:
        hours = self._problem.hours

        def read(state: State, symbol: int, _: None) -> tuple[None, int]:
            rest = self._rest(state, symbol)
            return None, rest is not None and rest < hours.daily_rest

        if hours.daily_rest_binds:
            yield Reader(Rule.DAILY_REST, read, hours.daily_rest)

    @_rule
    def _weekly_rest(self) -> Iterator[Reader]:
        hours = self._problem.hours
        by_calendar = hours.window is RestWindow.CALENDAR_WEEK

        def read(state: State, symbol: int, overdue: int | None) -> tuple[int, int]:
            """Remembers the days since a weekly rest."""
            if (rest := self._rest(state, symbol)) is None:
                return overdue or 0, 0
            if rest >= hours.weekly_rest:
                return 0, 0
            if hours.window is RestWindow.EVERY_BLOCK:
                return 0, self._days_off(state) > 0
            overdue = (overdue or 0) + self._days_off(state) + 1
            return min(overdue, hours.window.days), overdue >= hours.window.days

        def read_by_calendar(state: State, symbol: int, overdue: int | None) -> tuple[int, int]:
            """Remembers how many weeks before this one still need theirs; −1 if this has it."""
            week, missed = 1 if overdue is None else -overdue, 0
            if (rest := self._rest(state, symbol)) is not None:
                end = state.weekday * DAY + self._shifts[symbol].start
                while True:
                    inside = min(end, (week + 1) * WEEK) - max(end - rest, week * WEEK)
                    if inside < hours.weekly_rest and (week + 1) * WEEK > end:
                        break
                    week, missed = week + 1, missed + (inside < hours.weekly_rest)
            week -= state.weekday == WEEK_DAYS - 1
            # No break reaches back further, so older weeks need not be told apart.
            return min(-week, state.run // WEEK_DAYS + 3), missed

        if hours.weekly_rest_binds and hours.weekly_rest:
            reader = read_by_calendar if by_calendar else read
            yield Reader(Rule.WEEKLY_REST, reader, hours.weekly_rest, by_calendar)
