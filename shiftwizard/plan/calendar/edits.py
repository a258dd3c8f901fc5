"""Enters what happens. Each function returns the changed stage; a cell is a name and a date."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import date

from shiftwizard.common.dates import ONE_DAY, day_name, runs_of_days
from shiftwizard.common.errors import require
from shiftwizard.plan.calendar.calendar import Calendar
from shiftwizard.plan.stages.calendar import CalendarStage
from shiftwizard.plan.stages.people import Absence, Change, Person, Reason, Work

Cell = tuple[str, date]


def with_absence(person: Person, absence: Absence) -> Person:
    """It takes the place of others on its days, and joins a like one that it touches."""
    kept = []
    for other in _without(person.absences, absence.first, absence.last):
        alike = (other.reason, other.note) == (absence.reason, absence.note)
        if alike and other.last + ONE_DAY == absence.first:
            absence = replace(absence, first=other.first)
        elif alike and other.first - ONE_DAY == absence.last:
            absence = replace(absence, last=other.last)
        else:
            kept.append(other)
    return replace(person, absences=tuple(sorted([*kept, absence], key=lambda a: a.first)))


def mark_absent(stage: CalendarStage, cells: Iterable[Cell], reason: Reason) -> CalendarStage:
    changed = []
    for person, days in _by_person(stage, cells):
        for first, last in runs_of_days(days):
            person = with_absence(person, Absence(first, last, reason))
        changed.append(person)
    return stage.with_people(*changed)


def set_work(
    calendar: Calendar, work: Mapping[Cell, Sequence[Work]], *, traded: bool = False
) -> CalendarStage:
    """No work is a day off. It ends an absence on that day, unless it is `traded`."""
    stage, changed = calendar.stage, []
    for person, days in _by_person(stage, work):
        changes = {change.day: change for change in person.changes}
        for day in days:
            entered, planned = tuple(work[person.name, day]), calendar.day(person, day).planned
            require(
                person.is_employed(day) or not entered,
                f"{person.name} is not employed on {day_name(day)}.",
            )
            changes[day] = Change(day, entered, traded)
            if entered == ((planned.work,) if planned else ()):
                del changes[day]
        person = replace(person, changes=tuple(changes[day] for day in sorted(changes)))
        changed.append(person if traded else _present(person, days))
    return stage.with_people(*changed)


def back_to_rota(stage: CalendarStage, cells: Iterable[Cell]) -> CalendarStage:
    changed = []
    for person, days in _by_person(stage, cells):
        changes = tuple(change for change in person.changes if change.day not in days)
        changed.append(replace(_present(person, days), changes=changes))
    return stage.with_people(*changed)


def swap(calendar: Calendar, first: str, second: str, days: Iterable[date]) -> CalendarStage:
    """Each of the two works what the other would have on these days."""
    one, other = calendar.stage.by_name[first], calendar.stage.by_name[second]
    work: dict[Cell, list[Work]] = {}
    for day in days:
        if calendar.day(one, day).duties == calendar.day(other, day).duties:
            continue
        for giver, taker in ((one, other), (other, one)):
            duties = calendar.day(giver, day).duties
            for each in (day, *(each for duty in duties for each in duty.dates)):
                require(not taker.absence_on(each), f"{taker.name} is absent on {day_name(each)}.")
            work[taker.name, day] = [duty.work for duty in duties]
    require(work, f"{first} and {second} have nothing to swap: they work the same.")
    return set_work(calendar, work, traded=True)


def set_locked(stage: CalendarStage, cells: Iterable[Cell], locked: bool) -> CalendarStage:
    changed = []
    for person, days in _by_person(stage, cells):
        days = days | set(person.locked) if locked else set(person.locked) - days
        changed.append(replace(person, locked=tuple(sorted(days))))
    return stage.with_people(*changed)


def _by_person(stage: CalendarStage, cells: Iterable[Cell]) -> list[tuple[Person, set[date]]]:
    days: dict[str, set[date]] = {}
    for name, day in cells:
        days.setdefault(name, set()).add(day)
    return [(stage.by_name[name], own) for name, own in days.items()]


def _present(person: Person, days: Iterable[date]) -> Person:
    absences = person.absences
    for first, last in runs_of_days(days):
        absences = tuple(_without(absences, first, last))
    return replace(person, absences=absences)


def _without(absences: Iterable[Absence], first: date, last: date) -> Iterator[Absence]:
    for absence in absences:
        if absence.first < first:
            yield replace(absence, last=min(absence.last, first - ONE_DAY))
        if absence.last > last:
            yield replace(absence, first=max(absence.first, last + ONE_DAY))
