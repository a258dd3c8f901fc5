"""Puts another rota under a calendar, and keeps what was entered wherever it still makes sense."""

from collections.abc import Iterable
from dataclasses import replace
from datetime import date
from itertools import count

from shiftwizard.common.control import Control
from shiftwizard.common.dates import ONE_DAY
from shiftwizard.plan.calendar.calendar import Calendar
from shiftwizard.plan.calendar.duty import Duty
from shiftwizard.plan.calendar.joining import lawful_rows
from shiftwizard.plan.stages.calendar import CalendarStage, DatedRota
from shiftwizard.plan.stages.people import Change, EarlierGroup, Person, Work


def with_new_rota(
    stage: CalendarStage, new: DatedRota, since: date | None, control: Control
) -> CalendarStage:
    """From `since` on, or on all days. Groups change rows where the join would be unlawful."""
    kept = _before(stage, since) if since else _without_history(stage)
    rows = lawful_rows(Calendar(stage), new, since, control) if since else {}
    people = [in_group(p, rows.get(p.group, p.group), since) if since else p for p in kept.people]
    after = replace(
        kept,
        problem=new.problem,
        rota=new.rota,
        anchor=new.anchor,
        roster_days=None,
        people=tuple(with_stand_ins(people, new.rota.groups, since)),
        group_names=_names_in_rows(stage, rows),
    )
    return _with_changes_of(stage, after)


def restarted(stage: CalendarStage, week: int) -> CalendarStage:
    """The first group works this week of the rota in the calendar's first week."""
    return _with_changes_of(stage, stage.with_rota_week(week))


def regrouped(stage: CalendarStage, people: Iterable[Person], since: date | None) -> CalendarStage:
    """With these people. Those in another group now move on that day, or for the whole rota."""
    began = max((rota.until for rota in stage.earlier_rotas), default=None)

    def moved(person: Person) -> Person:
        if (was := stage.by_name.get(person.name)) is None or was.group == person.group:
            return person
        if day := since or began:
            return in_group(replace(person, group=was.group), person.group, day)
        return replace(person, earlier_groups=())

    after = replace(stage, people=tuple(replace(moved(p), changes=()) for p in people))
    return _with_changes_of(stage, after)


def with_stand_ins(people: list[Person], groups: int, since: date | None = None) -> list[Person]:
    """A made-up name for each empty group. Real names are never dropped."""
    kept = []
    for person in people:
        if person.group < groups or not person.is_stand_in:
            kept.append(person)
        elif since and (person.first_day or date.min) < since:
            kept.append(replace(person, last_day=min(person.last_day or since, since - ONE_DAY)))
    names = {person.name for person in kept}
    staying = (p for p in kept if not (since and p.is_stand_in and p.last_day))
    for group in sorted(set(range(groups)) - {person.group for person in staying}):
        name = next(name for n in count(group + 1) if (name := f"Person {n}") not in names)
        names.add(name)
        kept.append(Person(name, group, first_day=since))
    return kept


def _before(stage: CalendarStage, since: date) -> CalendarStage:
    """The rotas that hold before this day become the earlier ones."""
    last = stage.rota_on(since - ONE_DAY)
    rotas = (*(rota for rota in stage.rotas if rota.until < since), replace(last, until=since))
    people = tuple(replace(person, changes=()) for person in stage.people)
    return replace(stage, earlier_rotas=rotas, people=people)


def _without_history(stage: CalendarStage) -> CalendarStage:
    """Nothing is left of the days on which other rotas took over."""
    joins = {rota.until for rota in stage.earlier_rotas}
    people = []
    for person in stage.people:
        groups = tuple(each for each in person.earlier_groups if each.until not in joins)
        if person.is_stand_in and person.last_day and person.last_day + ONE_DAY in joins:
            continue
        first = None if person.is_stand_in and person.first_day in joins else person.first_day
        people.append(replace(person, earlier_groups=groups, first_day=first, changes=()))
    return replace(stage, earlier_rotas=(), people=tuple(people))


def in_group(person: Person, group: int, since: date) -> Person:
    """Earlier days stay as they are."""
    earlier = [each for each in person.earlier_groups if each.until < since]
    if (was := person.group_on(since - ONE_DAY)) != group:
        earlier.append(EarlierGroup(since, was))
    return replace(person, group=group, earlier_groups=tuple(earlier))


def _names_in_rows(stage: CalendarStage, rows: dict[int, int]) -> tuple[str, ...]:
    """A name stays with its people."""
    names = {group: name for group, name in enumerate(stage.group_names) if name}
    moved = {rows[group]: name for group, name in names.items() if group in rows}
    taken = {*rows, *rows.values()}
    moved |= {group: name for group, name in names.items() if group not in taken}
    return tuple(moved.get(group, "") for group in range(max(moved, default=-1) + 1))


def _with_changes_of(stage: CalendarStage, other: CalendarStage) -> CalendarStage:
    """A day's swaps and cover lapse together if the duties that they were made for are gone."""
    old, new = Calendar(stage), Calendar(other)
    people = [person for person in stage.people if person.name in other.by_name]
    traded = {change.day for person in people for change in person.changes if change.traded}
    lapsed: set[date] = set()
    for person in people:
        days = {change.day for change in person.changes if change.traded}
        if person.absences:
            days.update(day for day in traded if old.day(person, day).lost)
        planned, now = old.schedule(person).planned, new.schedule(person).planned
        lapsed.update(day for day in days if _what(planned(day)) != _what(now(day)))
    changed = []
    for person in people:
        lasting = (each for each in person.changes if not (each.traded and each.day in lapsed))
        changes = tuple(_in_known_shifts(each, old, other) for each in lasting)
        changed.append(replace(other.by_name[person.name], changes=changes))
    return other.with_people(*changed)


def _what(duty: Duty | None) -> tuple[str, int, int] | None:
    return (duty.shift.code, duty.shift.start, duty.shift.length) if duty else None


def _in_known_shifts(change: Change, old: Calendar, new: CalendarStage) -> Change:
    """A duty keeps its times if its shift is gone."""

    def kept(work: Work) -> Work:
        if work.length or work.code in new.rota_on(change.day).problem.by_code:
            return work
        shift = old.pattern.dated(change.day, work).shift
        return Work(work.code, shift.start, shift.length)

    return replace(change, work=tuple(map(kept, change.work)))
