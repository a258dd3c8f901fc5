"""The law, without its exceptions. Limits that span many weeks are left to the checker."""

from collections.abc import Hashable, Iterator

from shiftwizard.common.clock import DAY, HOUR, WEEK, WEEK_DAYS
from shiftwizard.rota.problem import Shift
from shiftwizard.rota.solvers.readers.base import Read, Reader, Readers, State, rule
from shiftwizard.rota.totals import shift_violations
from shiftwizard.working_time.measures.law import ends_deep_in_night
from shiftwizard.working_time.statute import LawRule, Week

_FORTNIGHT = 2 * WEEK_DAYS


def touches_day(before: Shift | None, shift: Shift | None) -> bool:
    """Whether any of a day is worked, given its shift and that of the day before."""
    return bool((before and before.end > DAY) or (shift and shift.start < DAY))


class LawReaders(Readers):
    def _limit(self, law_rule: LawRule) -> float | None:
        provision = self.problem.law.provision(law_rule) if self.problem.law_binds else None
        return provision.value if provision else None

    def _minutes(self, law_rule: LawRule) -> int | None:
        return self.problem.law.minutes(law_rule) if self.problem.law_binds else None

    @property
    def _nights(self) -> set[int]:
        is_night = self.problem.law.is_night
        return {symbol for symbol, s in enumerate(self.shifts) if is_night(s.start, s.end)}

    @rule
    def _single_duties(self) -> Iterator[Reader]:
        barred = self.least(lambda shift: bool(shift_violations(self.problem, shift)))
        if any(barred):
            yield Reader(LawRule.LONGEST_DAY, lambda _, symbol, __: (None, barred[symbol]))

    @rule
    def _daily_rest(self) -> Iterator[Reader]:
        """Under no law at all, duties still may not overlap."""
        if self.problem.law_binds:
            needed = self._minutes(LawRule.DAILY_REST) or 0
            yield Reader(LawRule.DAILY_REST, self.rest_of(needed), needed)

    @rule
    def _weekly_rest(self) -> Iterator[Reader]:
        law, needed = self.problem.law, self._minutes(LawRule.WEEKLY_REST)
        if not needed:
            return
        week, pinned = law.statute.week, law.first_weekday
        rolls = week is Week.SUNDAY or (week is Week.OPEN and pinned is None)
        if week is Week.FROM_DUTY:
            yield Reader(LawRule.WEEKLY_REST, self._rest_from_each_duty(needed), needed)
        elif self.weekly and not rolls:
            read = self.rest_in_each_week(pinned or 0, needed)
            yield Reader(LawRule.WEEKLY_REST, read, needed, by_weekday=True)
        elif week is Week.OPEN and law.fortnight:
            yield Reader(LawRule.WEEKLY_REST, self._two_rests_a_fortnight(needed), needed + DAY)
        else:
            yield Reader(LawRule.WEEKLY_REST, self.rest_every(WEEK_DAYS, needed), needed)

    def _rest_from_each_duty(self, needed: int) -> Read:
        def read(state: State, symbol: int, due: int | None) -> tuple[int | None, int]:
            """Remembers by when the rest must be over, in minutes from the day to come."""
            if symbol == self.off:
                return due - DAY if due is not None and due > 0 else None, 0
            if due is None or (self.rest(state, symbol) or 0) >= needed:
                due = self.starts[symbol] + WEEK
            late = due - self.ends[symbol] < needed
            return None if late else due - DAY, late

        return read

    def _two_rests_a_fortnight(self, needed: int) -> Read:
        def read(state: State, symbol: int, since: tuple[int, int] | None) -> tuple[Hashable, int]:
            """Remembers the days since the last weekly rest, and since the one before."""
            if (rest := self.rest(state, symbol)) is None:
                return since, 0
            last, before = (days + self.days_off(state) + 1 for days in since or (0, 0))
            if rest >= needed:
                last, before = 0, 0 if rest >= needed + DAY else last
            return (None, 1) if before >= _FORTNIGHT else ((last, before), 0)

        return read

    @rule
    def _longest_week(self) -> Iterator[Reader]:
        law = self.problem.law

        def work(shift: Shift) -> int:
            return law.work_in(shift.length, shift.break_length or None)

        def after_midnight(shift: Shift) -> int:
            return round(work(shift) * max(0, shift.end - DAY) / shift.length)

        if (most := self._minutes(LawRule.LONGEST_WEEK)) is not None:
            sunday = self.least(lambda shift: work(shift) - after_midnight(shift))
            shares = (self.least(work), sunday, self.least(after_midnight))
            yield from self._sum_in_each_week(LawRule.LONGEST_WEEK, most, *shares)
        if (days := self._limit(LawRule.DAYS_A_WEEK)) is not None:
            one, none = self.least(lambda _: 1), self.least(lambda _: 0)
            yield from self._sum_in_each_week(LawRule.DAYS_A_WEEK, int(days), one, one, none)

    def _sum_in_each_week(
        self, law_rule: LawRule, most: int, usual: list[int], sunday: list[int], carried: list[int]
    ) -> Iterator[Reader]:
        """A Sunday's duty is shared between its week and the next."""
        largest = max(usual)

        def read(state: State, symbol: int, room: int | None) -> tuple[int, int]:
            to_come = WEEK_DAYS - 1 - state.weekday
            room = (most if room is None else room) - (usual if to_come else sunday)[symbol]
            if not to_come:
                return most - carried[symbol], room < 0
            return max(0, min(room, to_come * largest)), room < 0

        if self.most_duties_in_7_days * largest + max(carried) > most:
            by_days = self.sum_in_any_7_days(usual, most)
            yield Reader(law_rule, read if self.weekly else by_days, by_weekday=self.weekly)

    @rule
    def _days_in_a_row(self) -> Iterator[Reader]:
        most = self._limit(LawRule.DAYS_IN_A_ROW)
        if most is not None and most < self.problem.work.high:
            yield Reader(LawRule.DAYS_IN_A_ROW, self.days_in_a_row(range(self.off), int(most)))

    @rule
    def _days_with_nights(self) -> Iterator[Reader]:
        most, nights = self._limit(LawRule.DAYS_WITH_NIGHTS), self._nights
        if most is None or most >= self.problem.work.high or not nights:
            return

        def read(_: State, symbol: int, block: tuple[int, bool] | None) -> tuple[Hashable, int]:
            if symbol == self.off:
                return None, 0
            days, has_night = block or (0, False)
            has_night |= symbol in nights
            return (min(days + 1, int(most)), has_night), has_night and days + 1 > most

        yield Reader(LawRule.DAYS_WITH_NIGHTS, read)

    @rule
    def _rest_after_night(self) -> Iterator[Reader]:
        deep = [ends_deep_in_night(self.problem.law, s.start, s.end) for s in self.shifts]
        if (needed := self._minutes(LawRule.REST_AFTER_NIGHT)) and any(deep):
            read = self.rest_of(needed, lambda state, _: deep[state.duty])
            yield Reader(LawRule.REST_AFTER_NIGHT, read, needed)

    @rule
    def _rest_after_night_run(self) -> Iterator[Reader]:
        provision, nights = self.problem.law.provision(LawRule.REST_AFTER_NIGHTS), self._nights
        if not (self.problem.law_binds and provision and nights):
            return
        needed, many = round(provision.value * HOUR), int(provision.over)

        def read(state: State, symbol: int, run: int | None) -> tuple[int, int]:
            """Remembers the nights in a row before the present rest."""
            if symbol == self.off:
                return many * (run == many), 0
            if symbol in nights and state.last in nights:
                return min((run or 0) + 1, many), 0
            return int(symbol in nights), run == many and (self.rest(state, symbol) or 0) < needed

        yield Reader(LawRule.REST_AFTER_NIGHTS, read, needed)

    @rule
    def _sundays_in_a_row(self) -> Iterator[Reader]:
        most, days = self._limit(LawRule.SUNDAYS_IN_A_ROW), (*self.shifts, None)
        if most is not None and most <= self.problem.days // WEEK_DAYS and self.weekly:
            read = self.weeks_in_a_row(
                lambda s, day: touches_day(days[s.last], days[day]), int(most)
            )
            yield Reader(LawRule.SUNDAYS_IN_A_ROW, read, by_weekday=True)
