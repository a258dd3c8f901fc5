"""The weekly rest, in each of the ways that laws count it."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterator

from shiftwizard.common.clock import DAY, HOUR, WEEK, WEEK_DAYS
from shiftwizard.working_time.finding import Case
from shiftwizard.working_time.law import Law
from shiftwizard.working_time.statute import Provision, Week
from shiftwizard.working_time.timetable import Timetable

_FORTNIGHT = 2 * WEEK_DAYS
_DUTCH_PART, _DUTCH_SUM = 32 * HOUR, 72 * HOUR


def weekly_rests(timetable: Timetable, law: Law, provision: Provision) -> list[Case]:
    if not timetable.duties:
        return []
    rests = _Rests(timetable, provision.value * HOUR)
    week, pinned = law.statute.week, law.first_weekday
    if week is Week.FROM_DUTY:
        return list(rests.from_each_duty())
    if week is Week.SUNDAY:
        return rests.for_each_sunday(provision.weeks * WEEK_DAYS - 1)
    if week is Week.OR_AVERAGE:
        return rests.averaged(pinned or 0, provision.weeks)
    is_open = week is Week.OPEN and pinned is None
    fortnights = week is Week.OR_FORTNIGHT or (week is Week.OPEN and law.fortnight)

    def readings() -> Iterator[list[Case]]:
        for days in (WEEK_DAYS, _FORTNIGHT)[: 1 + fortnights]:
            if is_open:
                yield list(rests.rolling(days))
            for first in range(days) if is_open else range(pinned or 0, days, WEEK_DAYS):
                yield rests.fixed(first, days)

    tried: list[tuple[int, int, list[Case]]] = []
    for cases in readings():
        short = {day for case in cases if rests.is_short(case) for day in case.days}
        if not short:
            return cases
        tried.append((len(short), len(tried), cases))
    return min(tried)[-1]


class _Rests:
    def __init__(self, timetable: Timetable, needed: float) -> None:
        self._timetable, self._needed, self._rests = timetable, needed, timetable.rests
        self._ends = [rest.end for rest in self._rests]

    def is_short(self, case: Case) -> bool:
        return not case.excused and case.value * HOUR < self._needed - 1e-6

    def _within(self, start: float, end: float) -> list[float]:
        """The parts of the rests that lie in this time."""
        parts = []
        for at in range(bisect_right(self._ends, start), len(self._rests)):
            if (rest := self._rests[at]).start >= end:
                break
            parts.append(min(end, rest.end) - max(start, rest.start))
        return parts

    def _within_days(self, days: range) -> list[float]:
        return self._within(*(self._timetable.real(day * DAY) for day in (days.start, days.stop)))

    def _case(self, parts: list[float], days: range) -> Case:
        """A fortnight needs two rests. A rest that is a day longer counts twice."""
        first, second, *_ = sorted([*parts, 0, 0], reverse=True)
        minutes = first if len(days) <= WEEK_DAYS else max(second, first - DAY)
        return Case(minutes / HOUR, days)

    def rolling(self, length: int) -> Iterator[Case]:
        """A rest must follow one of the duties in any days that begin with a duty."""
        rests, days = self._rests, [rest.day for rest in self._rests]
        for at, rest in enumerate(rests[1:], 1):
            if self._timetable.owns(rest.day):
                following = rests[at : bisect_left(days, rest.day + length, at)]
                parts = [each.end - each.start for each in following]
                if parts[-1] < math.inf:
                    yield self._case(parts, range(rest.day, rest.day + length))

    def fixed(self, first: int, length: int) -> list[Case]:
        known = self._timetable.days
        start = known.start - (known.start - first) % length
        # Fortnights fall on the other weeks in the second lap of an odd cycle.
        odd = self._timetable.repeats and len(known) % length
        starts = range(start, known.stop, WEEK_DAYS if odd else length)
        periods = (range(day, day + length) for day in starts)
        return [self._case(self._within_days(days), days) for days in periods]

    def averaged(self, first: int, weeks: int) -> list[Case]:
        """A short week is made up for by any `weeks` in a row that it lies in."""

        def longest(day: int) -> float:
            return max(self._within_days(range(day, day + WEEK_DAYS)), default=0)

        def made_up(day: int) -> bool:
            near = [longest(day + week * WEEK_DAYS) for week in range(1 - weeks, weeks)]
            spans = (near[at : at + weeks] for at in range(weeks))
            return any(min(span) >= DAY and sum(span) >= weeks * self._needed for span in spans)

        return [
            case._replace(excused=self.is_short(case) and made_up(case.days[0]))
            for case in self.fixed(first, WEEK_DAYS)
        ]

    def from_each_duty(self) -> Iterator[Case]:
        for day in self._timetable.work_days:
            start = self._timetable.real(day.start)
            longest = max(self._within(start, start + WEEK), default=0)
            parts = self._within(start, start + 2 * WEEK) if longest < self._needed else []
            excused = sum(part for part in parts if part >= _DUTCH_PART) >= _DUTCH_SUM
            yield Case(longest / HOUR, range(day.day, day.day + WEEK_DAYS), excused)

    def for_each_sunday(self, reach: int) -> list[Case]:
        """Each Sunday takes the earliest day of rest within reach that no other has taken."""
        timetable = self._timetable
        spare = self._days_of_rest(reach)
        if timetable.repeats:
            # Over many laps, a cycle must yield a day for each Sunday that it has.
            own = sum(day in timetable.days for day, _ in spare)
            if own < len(timetable.weeks):
                return [Case(self._longest_unused(timetable.days), timetable.days)]
        cases, at, weeks = [], 0, timetable.weeks
        for week in range(weeks.start - 4 * timetable.repeats, weeks.stop):
            sunday = (week + 1) * WEEK_DAYS - 1
            while at < len(spare) and spare[at][0] < sunday - reach:
                at += 1
            days = range(week * WEEK_DAYS, sunday + 1)
            if at < len(spare) and spare[at][0] <= sunday + reach:
                cases.append(Case(spare[at][1] / HOUR, days))
                at += 1
            else:
                cases.append(Case(self._longest_unused(days), days))
        return cases[-len(weeks) :]

    def _days_of_rest(self, reach: int) -> list[tuple[int, float]]:
        """A day for each rest that is long enough, and another for each 24 h more."""
        known, beyond = self._timetable.days, (reach + 9 * WEEK_DAYS) * DAY
        found = []
        for rest in self._rests:
            start = max(rest.start, known.start * DAY - beyond)
            minutes = min(rest.end, known.stop * DAY + beyond) - start
            first = int(start + self._needed / 2) // DAY
            count = int(minutes - self._needed) // DAY + 1
            found += [(first + day, minutes) for day in range(count)]
        return found

    def _longest_unused(self, days: range) -> float:
        near = (rest.minutes for rest in self._rests if rest.day in days)
        return max((minutes for minutes in near if minutes < self._needed), default=0) / HOUR
