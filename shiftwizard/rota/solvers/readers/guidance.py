"""The guidance where it binds or steers, and the finer points that tell good rotas apart."""

from collections.abc import Iterator
from enum import Enum, auto

from shiftwizard.common.clock import DAY, HOUR, WEEK_DAYS
from shiftwizard.rota.ranking import STEEPNESS
from shiftwizard.rota.solvers.readers.base import NOTHING, Read, Reader, Readers, State, rule
from shiftwizard.working_time.guidance import COUNTS, Advice
from shiftwizard.working_time.risk import PER_EARLIER_DAY, PER_EARLIER_NIGHT
from shiftwizard.working_time.statute import LawRule

_RISK_UNIT = 0.028
_LONGEST_RISKY_BLOCK = 7


class Finer(Enum):
    RISK = auto()
    """What builds up within a work block."""
    TIGHT_REST = auto()
    """Only some shifts of the two types leave enough rest."""
    CHANGE = auto()
    """To another shift at the same time of day, from one day to the next."""


class GuidanceReaders(Readers):
    def _limit(self, advice: Advice) -> float:
        return self.problem.guidance.limit(advice)

    def _if_wanted(
        self, advice: Advice, read: Read, rest: int | None = None, by_weekday: bool = False
    ) -> Iterator[Reader]:
        binds = advice in self.problem.guidance.binding
        # A count that binds above 0 is a quota of the whole rota.
        soft = not binds or (advice in COUNTS and self._limit(advice) > 0)
        if binds or advice in self.soft:
            yield Reader(advice, read, rest, by_weekday, soft)

    @property
    def _nights(self) -> set[int]:
        return {symbol for symbol, shift in enumerate(self.shifts) if shift.is_night}

    @rule
    def _backward_rotations(self) -> Iterator[Reader]:
        parts = [shift.part for shift in self.shifts]

        def read(state: State, symbol: int, _: None) -> tuple[None, int]:
            if symbol == self.off or state.duty == NOTHING or self.days_off(state) > 1:
                return None, 0
            return None, parts[symbol] < parts[state.duty]

        if len(set(parts)) > 1:
            yield from self._if_wanted(Advice.BACKWARD_ROTATIONS, read, 0)

    @rule
    def _nights_in_a_row(self) -> Iterator[Reader]:
        most = int(self._limit(Advice.NIGHTS))
        if self._nights and most < self.problem.work.high:
            read = self.days_in_a_row(self._nights, most, STEEPNESS)
            yield from self._if_wanted(Advice.NIGHTS, read)

    @rule
    def _rest_after_nights(self) -> Iterator[Reader]:
        nights, needed = self._nights, round(self._limit(Advice.REST_AFTER_NIGHTS) * HOUR)

        def ends_nights(state: State, symbol: int) -> bool:
            return state.duty in nights and not (state.last in nights and symbol in nights)

        if nights:
            read = self.rest_of(needed, ends_nights)
            yield from self._if_wanted(Advice.REST_AFTER_NIGHTS, read, needed)

    @rule
    def _days_between_nights(self) -> Iterator[Reader]:
        nights, least = self._nights, int(self._limit(Advice.DAYS_BETWEEN_NIGHTS))

        def read(_: State, symbol: int, days: int | None) -> tuple[int, int]:
            days = least if days is None else days
            return (0, 0 < days < least) if symbol in nights else (min(days + 1, least), 0)

        if nights and least > 1:
            yield from self._if_wanted(Advice.DAYS_BETWEEN_NIGHTS, read)

    @rule
    def _work_days(self) -> Iterator[Reader]:
        if (most := int(self._limit(Advice.WORK_DAYS))) < self.problem.work.high:
            read = self.days_in_a_row(range(self.off), most, STEEPNESS)
            yield from self._if_wanted(Advice.WORK_DAYS, read)

    @rule
    def _lone_days(self) -> Iterator[Reader]:
        def work(state: State, symbol: int, began: bool | None) -> tuple[bool, int]:
            return symbol != self.off == state.last, bool(began) and symbol == self.off

        def off(state: State, symbol: int, _: None) -> tuple[None, int]:
            return None, symbol != self.off and self.days_off(state) == 1

        if self.problem.work.low <= 1:
            yield from self._if_wanted(Advice.LONE_WORK_DAYS, work)
        if self.problem.off.low <= 1:
            yield from self._if_wanted(Advice.LONE_DAYS_OFF, off)

    @rule
    def _weekends_worked(self) -> Iterator[Reader]:
        spoils = self.problem.hours.friday_night_spoils_weekend
        spoilers = {s for s, shift in enumerate(self.shifts) if spoils and shift.end > DAY}

        def is_worked(state: State, symbol: int) -> bool:
            spoilt = self.days_off(state) == 1 and state.duty in spoilers
            return not symbol == self.off == state.last or spoilt

        most = int(self._limit(Advice.WEEKENDS_WORKED))
        if self.weekly and most < max(52, self.problem.days):
            read = self.weeks_in_a_row(is_worked, most)
            yield from self._if_wanted(Advice.WEEKENDS_WORKED, read, by_weekday=True)

    @rule
    def _peak_hours(self) -> Iterator[Reader]:
        minutes = self.least(lambda shift: shift.length - shift.break_length)
        most = round(self._limit(Advice.PEAK_HOURS) * HOUR)
        binds = Advice.PEAK_HOURS in self.problem.guidance.binding

        def within_block(state: State, symbol: int, room: int | None) -> tuple[int | None, int]:
            left = (most if room is None else room) - minutes[symbol]
            to_come = min(WEEK_DAYS, self.problem.work.high) - state.work - 1
            if symbol == self.off or to_come < 0:
                return None, 0
            return max(0, min(left, to_come * max(minutes))), left < 0

        if self.most_duties_in_7_days * max(minutes) > most:
            # With shifts of several lengths, any seven days are too much to remember unasked.
            in_full = binds or len(set(minutes) - {0}) == 1
            read = self.sum_in_any_7_days(minutes, most) if in_full else within_block
            yield from self._if_wanted(Advice.PEAK_HOURS, read)

    @rule
    def _risk(self) -> Iterator[Reader]:
        """Counts only the nights just before, which is all of them if shifts rotate forward."""
        nights = self._nights

        def read(_: State, symbol: int, block: tuple[int, int] | None) -> tuple[object, int]:
            if symbol == self.off:
                return None, 0
            days, run = block or (0, 0)
            risk = (days - run) * PER_EARLIER_DAY + run * PER_EARLIER_NIGHT
            days = min(days + 1, _LONGEST_RISKY_BLOCK)
            return (days, min(days, run + 1) * (symbol in nights)), round(risk / _RISK_UNIT)

        if Finer.RISK in self.soft:
            yield Reader(Finer.RISK, read, soft=True)

    @rule
    def _changes(self) -> Iterator[Reader]:
        parts = [*(shift.part for shift in self.shifts), None]

        def read(state: State, symbol: int, _: None) -> tuple[None, int]:
            return None, symbol != state.last and parts[symbol] == parts[state.last]

        if Finer.CHANGE in self.soft and len(set(parts)) < len(parts):
            yield Reader(Finer.CHANGE, read, soft=True)

    @rule
    def _tight_rest(self) -> Iterator[Reader]:
        problem, nights = self.problem, self._nights
        early = [
            late - s for late, s in zip(self.starts, self.least(lambda s: s.start), strict=False)
        ]
        late = [
            max(s.end for s in own) - end for own, end in zip(self.members, self.ends, strict=True)
        ]
        daily, weekly = (
            (problem.law.minutes(each) or 0) * problem.law_binds
            for each in (LawRule.DAILY_REST, LawRule.WEEKLY_REST)
        )
        after_nights = round(self._limit(Advice.REST_AFTER_NIGHTS) * HOUR)

        def read(state: State, symbol: int, _: None) -> tuple[None, int]:
            if (most := self.rest(state, symbol)) is None:
                return None, 0
            least = most - early[symbol] - late[state.duty]
            if not self.days_off(state):
                return None, symbol != state.duty and least < daily <= most
            return None, least < (after_nights if state.duty in nights else weekly) <= most

        if Finer.TIGHT_REST in self.soft and any(early + late):
            yield Reader(Finer.TIGHT_REST, read, max(weekly, after_nights), soft=True)
