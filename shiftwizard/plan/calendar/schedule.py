"""One person's days: the rota, less what their limits rule out, with what was entered."""

from collections.abc import Iterable
from datetime import date
from functools import cached_property
from typing import NamedTuple

from shiftwizard.common.dates import ONE_DAY, days_from
from shiftwizard.plan.calendar.duty import Duty
from shiftwizard.plan.calendar.pattern import Pattern
from shiftwizard.plan.stages.people import Absence, Person

_LONGEST_REACH = 2 * ONE_DAY  # a shift may start at 47:59 and last 24 hours


class Day(NamedTuple):
    duties: tuple[Duty, ...]
    """What is worked, in order. Two are a split duty."""
    planned: Duty | None
    """What the rota gives this person."""
    lost: tuple[Duty, ...] = ()
    """What an absence takes away, on this day or on one that the duty runs into."""
    absence: Absence | None = None

    @property
    def changed(self) -> bool:
        """Whether other work was entered than the rota's. An absence alone changes nothing."""
        return self.duties + self.lost != ((self.planned,) if self.planned else ())


_FREE = Day((), None)


def takes(person: Person, duty: Duty) -> bool:
    """Whether this duty of the person's group falls to them."""
    in_share = person.share is None or person.share.holds(duty.day)
    return in_share and person.may_work(duty.shift, duty.day)


def takes_all(person: Person) -> bool:
    """Whether the person works every duty of one group, at all times."""
    limits = (person.share, person.never_weekdays, person.never_shifts)
    return not any((*limits, person.first_day, person.last_day, person.earlier_groups))


class Schedule:
    """Outlives every edit that leaves this person and the pattern alone, and so do its results."""

    def __init__(self, pattern: Pattern, person: Person, period: tuple[date, date]) -> None:
        self.pattern, self.person, self.period = pattern, person, period
        self.takes_all = takes_all(person)
        self._changes = {change.day: change for change in person.changes}
        self._days: dict[date, Day] = {}

    def planned(self, day: date) -> Duty | None:
        if self.takes_all:
            return self.pattern.duty(self.person.group, day)
        duty = self.pattern.duty(self.person.group_on(day), day)
        return duty if duty and takes(self.person, duty) else None

    def freed_by_holiday(self, day: date) -> Duty | None:
        """The duty that the person would have had on an ordinary day."""
        usual = self.pattern.usual_duty(self.person.group_on(day), day)
        return usual if usual and takes(self.person, usual) and not self.planned(day) else None

    def day(self, day: date) -> Day:
        if (found := self._days.get(day)) is None:
            found = self._days[day] = self._work_out(day)
        return found

    def duties(self, days: Iterable[date]) -> list[Duty]:
        first, last = self.period
        entered = self.entered_days
        found: list[Duty] = []
        for day in days:
            if day in entered or not first <= day <= last:
                found += self.day(day).duties
            elif duty := self.planned(day):
                found.append(duty)
        return found

    def _work_out(self, day: date) -> Day:
        person, planned = self.person, self.planned(day)
        if not person.is_employed(day):
            return _FREE
        duties: tuple[Duty, ...] = (planned,) if planned else ()
        if change := self._changes.get(day):
            entered = (self.pattern.dated(day, work) for work in change.work)
            duties = tuple(sorted(entered, key=lambda duty: duty.shift.start))
        if not person.absences:
            return Day(duties, planned)
        lost = tuple(duty for duty in duties if any(map(person.absence_on, duty.dates)))
        kept = tuple(duty for duty in duties if duty not in lost) if lost else duties
        return Day(kept, planned, lost, person.absence_on(day))

    @cached_property
    def entered_days(self) -> frozenset[date]:
        """The days of the period on which something may differ from the rota."""
        first, last = self.period
        days = {day for day in self._changes if first <= day <= last}
        for absence in self.person.absences:
            since = max(first, absence.first - _LONGEST_REACH)
            days.update(days_from(since, min(last, absence.last)))
        return frozenset(days)

    @cached_property
    def given_up(self) -> dict[date, dict[str, int]]:
        """By day and shift, the rota's duties that are not worked. Extra ones count against it."""
        found = {}
        for day in self.entered_days:
            duties, planned, *_ = self.day(day)
            gap = {planned.shift.code: 1} if planned else {}
            for duty in duties:
                gap[duty.shift.code] = gap.get(duty.shift.code, 0) - 1
            if any(gap.values()):
                found[day] = gap
        return found
