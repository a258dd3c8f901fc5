"""The problem's own rules. The automaton itself counts blocks and runs."""

from collections.abc import Iterator

from shiftwizard.rota.problem import OFF, RestWindow, Rule, Sequence
from shiftwizard.rota.solvers.readers.base import Reader, Readers, State, rule


class RuleReaders(Readers):
    @rule
    def _sequences(self) -> Iterator[Reader]:
        letters = (*self.problem.codes, OFF)
        forbidden = {tuple(map(letters.index, days)) for days in self.problem.forbidden}
        starts = {days[:2] for days in forbidden if len(days) == 3}

        def read(state: State, symbol: int, before: int | None) -> tuple[int | None, int]:
            pair = (state.last, symbol)
            penalty = (pair in forbidden) + ((before, *pair) in forbidden)
            return state.last if pair in starts else None, penalty

        if forbidden:
            yield Reader(Rule.FORBIDDEN, read)

    @rule
    def _terms(self) -> Iterator[Reader]:
        banned = self.problem.banned_terms
        starts = {term[: n + 1] for term in banned for n in range(len(term))}

        def read(state: State, symbol: int, term: Sequence | None) -> tuple[Sequence | None, int]:
            if symbol == self.off:
                return (), term in banned
            longer = None if term is None else (*term, self.shifts[symbol].family)
            return longer if longer in starts else None, 0

        if banned:
            yield Reader(Rule.BANNED_TERM, read, soft=Rule.BANNED_TERM in self.soft)

    @rule
    def _daily_rest(self) -> Iterator[Reader]:
        hours = self.problem.hours
        if hours.daily_rest_binds:
            yield Reader(Rule.DAILY_REST, self.rest_of(hours.daily_rest), hours.daily_rest)

    @rule
    def _weekly_rest(self) -> Iterator[Reader]:
        hours = self.problem.hours
        needed, by_calendar = hours.weekly_rest, hours.window is RestWindow.CALENDAR_WEEK
        if hours.weekly_rest_binds and needed:
            read = self.rest_every(hours.window.days, needed)
            if by_calendar:
                read = self.rest_in_each_week(0, needed)
            elif hours.window is RestWindow.EVERY_BLOCK:
                read = self.rest_of(needed, lambda state, _: self.days_off(state))
            yield Reader(Rule.WEEKLY_REST, read, needed, by_calendar)
