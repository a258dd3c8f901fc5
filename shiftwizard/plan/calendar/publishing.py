"""What differs from the last publication. Days that were never published are held to the rota."""

from collections.abc import Iterable
from dataclasses import replace
from datetime import date
from typing import NamedTuple

from shiftwizard.common.clock import DAY, format_span
from shiftwizard.common.dates import days_from
from shiftwizard.plan.calendar.calendar import Calendar
from shiftwizard.plan.calendar.duty import Duty
from shiftwizard.plan.stages.calendar import CalendarStage
from shiftwizard.plan.stages.people import Person, Work
from shiftwizard.plan.stages.publication import Publication, PublishedPerson, Told

_REMEMBERED_DAYS = 366
"""How far from the period the days of earlier publications are kept."""
Slot = tuple[date, int]
"""A day, and which of its duties, from 0."""


class Difference(NamedTuple):
    name: str
    day: date
    before: Told
    after: Told


def spelt(told: Told) -> str:
    """`N 22:00–06:00`, `off` or `absent`."""
    duties = (
        f"{w.code} {format_span(w.start % DAY, w.start + w.length)}".strip() for w in told.work
    )
    return "absent" if told.absent else " + ".join(duties) or "off"


def told_now(calendar: Calendar, person: Person, day: date) -> Told:
    found = calendar.day(person, day)
    return _told(found.duties, found.absence is not None)


def told_before(calendar: Calendar, person: Person, day: date) -> Told:
    published = calendar.stage.published
    if published and published.covers(day):
        return published.told(person.name, day)
    planned = calendar.schedule(person).planned(day)
    return _told([planned] if planned else [])


def differences(calendar: Calendar, before: Calendar | None = None) -> list[Difference]:
    """By person and date: since the last publication, or against the calendar `before`."""
    names = (p.name for p in calendar.stage.rostered) if before else people_to_tell(calendar)
    return [each for name in names for each in differences_of(calendar, name, before)]


def differences_of(
    calendar: Calendar, name: str, before: Calendar | None = None
) -> list[Difference]:
    person, published = calendar.stage.by_name.get(name), calendar.stage.published
    if person is None or not calendar.stage.has_row(person):
        told = ((day, published.told(name, day)) for day in calendar.days) if published else ()
        return [Difference(name, day, was, Told()) for day, was in told if was.work]
    schedule, found = calendar.schedule(person), []
    if before and before.schedule(person) is schedule:
        return []
    for day in calendar.days if before or published else sorted(schedule.entered_days):
        was = told_now(before, person, day) if before else told_before(calendar, person, day)
        if was != (now := told_now(calendar, person, day)):
            found.append(Difference(name, day, was, now))
    return found


def people_to_tell(calendar: Calendar) -> list[str]:
    """Those with a row, then those who have none now but were told of duties in the period."""
    names, published = [person.name for person in calendar.stage.rostered], calendar.stage.published
    if published is None:
        return names
    gone = sorted(published.by_name.keys() - set(names))
    return names + [name for name in gone if dropped_duties(calendar, name)]


def dropped_duties(calendar: Calendar, name: str) -> list[Slot]:
    """Those to cancel in a person's own calendar."""
    stage, known = calendar.stage, set()
    schedule = calendar.schedule(person) if (person := stage.by_name.get(name)) else None
    if schedule:
        known = {(day, 0) for day in schedule.entered_days if schedule.planned(day)}
    if (published := stage.published) and (own := published.by_name.get(name)):
        known.update(own.dropped)
        for day in calendar.days:
            known.update((day, at) for at in range(len(published.told(name, day).work)))
    return sorted(
        (day, at)
        for day, at in known
        if stage.start <= day <= stage.last_day
        and not (schedule and at < len(schedule.day(day).duties))
    )


def dropped_duty(calendar: Calendar, name: str, slot: Slot) -> Duty | None:
    """What the person was to work, as far as that is still known."""
    (day, at), published = slot, calendar.stage.published
    if published and (work := published.told(name, day).work[at:]):
        return calendar.pattern.dated(day, work[0])
    person = calendar.stage.by_name.get(name)
    return calendar.schedule(person).planned(day) if person and not at else None


def publish(calendar: Calendar, today: date) -> CalendarStage:
    """From now on, changes are listed against this period as it stands."""
    stage, earlier = calendar.stage, calendar.stage.published
    first, last = stage.start.toordinal(), stage.last_day.toordinal()
    if earlier:
        since = earlier.start.toordinal()
        until = since + earlier.length - 1
        if since <= last + _REMEMBERED_DAYS and until >= first - _REMEMBERED_DAYS:
            first = max(first - _REMEMBERED_DAYS, min(first, since))
            last = min(last + _REMEMBERED_DAYS, max(last, until))
    days, shown = days_from(date.fromordinal(first), date.fromordinal(last)), set(calendar.days)
    entries: dict[Told, int] = {}
    people = []
    for person in stage.people:
        told = ((told_now if day in shown else told_before)(calendar, person, day) for day in days)
        places = tuple(entries.setdefault(each, len(entries)) for each in told)
        own = earlier.by_name.get(person.name) if earlier else None
        dropped = [each for each in own.dropped if each[0] not in shown] if own else []
        dropped += dropped_duties(calendar, person.name)
        people.append(PublishedPerson(person.name, places, tuple(sorted(dropped))))
    # Whoever has left is remembered, so that their file goes on cancelling their duties.
    for name in (name for name in people_to_tell(calendar) if name not in stage.by_name):
        people.append(PublishedPerson(name, (), tuple(dropped_duties(calendar, name))))
    return replace(stage, published=Publication(today, days[0], tuple(entries), tuple(people)))


def _told(duties: Iterable[Duty], absent: bool = False) -> Told:
    return Told(tuple(Work(d.work.code, d.shift.start, d.shift.length) for d in duties), absent)
