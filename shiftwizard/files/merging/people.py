"""Lists of people and of absences, into a calendar that is there."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import replace

from shiftwizard.common.words import counted, listed
from shiftwizard.files.merging.context import Context
from shiftwizard.files.tables.content import Absences, ListedAbsence, ListedPerson, People
from shiftwizard.files.tables.vocabulary import folded
from shiftwizard.plan.calendar.edits import with_absence
from shiftwizard.plan.stages.calendar import CalendarStage
from shiftwizard.plan.stages.people import Absence, Person, Reason

_NAMED = 5


def merge_people(stage: CalendarStage, table: People) -> CalendarStage:
    """Whoever stays keeps all that was entered. A newcomer with no group joins the smallest."""
    named = {name.casefold(): group for group, name in enumerate(stage.group_names) if name}
    find = _Finder(stage.people)
    known = {one.name: find(one.name) for one in table.people}
    groups: dict[str, int | None] = {}
    for one in table.people:
        earlier = known[one.name]
        group = named.get(one.group_name.casefold(), one.group)
        # In a roster, a group is someone's own row of duties.
        groups[one.name] = (
            earlier.group if earlier and (stage.roster_days or group is None) else group
        )
    sizes, people, names = Counter(groups.values()), [], dict(enumerate(stage.group_names))
    for one in table.people:
        if (group := groups[one.name]) is None:
            group = min(range(stage.rota.groups), key=sizes.__getitem__)
            sizes[group] += 1
        person = known[one.name] or Person(one.name, group)
        people.append(with_details(replace(person, group=group), one))
        if one.group_name and not stage.roster_days:
            names[group] = one.group_name
    if stage.roster_days:
        staying = {person.name for person in people}
        people += [person for person in stage.people if person.name not in staying]
    group_names = tuple(names.get(group, "") for group in range(max(names, default=-1) + 1))
    return replace(stage, people=tuple(people), group_names=group_names)


def with_details(person: Person, row: ListedPerson) -> Person:
    return replace(
        person,
        skills=row.skills or person.skills,
        hours=person.hours if row.hours is None else row.hours,
        never_weekdays=row.never_weekdays or person.never_weekdays,
        never_shifts=row.never_shifts or person.never_shifts,
    )


def as_absence(row: ListedAbsence) -> Absence:
    """The file's words stay as a note where the kind does not say them."""
    reason = Reason(row.kind or Reason.OTHER)
    is_said = row.kind or row.reason.casefold() == reason
    return Absence(row.first, row.last, reason, "" if is_said else row.reason)


def merge_absences(context: Context, stage: CalendarStage, table: Absences) -> CalendarStage:
    find = _Finder(stage.people)
    if unknown := list(dict.fromkeys(row.person for row in table.absences if not find(row.person))):
        some = [f"“{name[:40]}”" for name in unknown[:_NAMED]]
        some += [f"{len(unknown) - _NAMED:,} more"] * (len(unknown) > _NAMED)
        question = (
            f"The calendar has nobody called {listed(some, 'or')}. Correct the list, or go on?"
        )
        context.ask("unknown-people", question, {"skip": "go on without their absences"})
        context.note(f"The absences of {listed(some)} were left out.")
    changed: dict[str, Person] = {}
    for row in table.absences:
        if person := find(row.person):
            changed[person.name] = with_absence(changed.get(person.name, person), as_absence(row))
    if outside := sum(
        row.last < stage.start or row.first > stage.last_day for row in table.absences
    ):
        context.note(
            f"{counted(outside, 'absence lies', 'absences lie')} outside the calendar’s dates."
        )
    return stage.with_people(*changed.values())


class _Finder:
    """“Berg, Ada” is Ada Berg, unless there are two such."""

    def __init__(self, people: Iterable[Person]) -> None:
        self._exact = {person.name: person for person in people}
        self._alike: dict[str, list[Person]] = {}
        for person in self._exact.values():
            self._alike.setdefault(self._words(person.name), []).append(person)

    def __call__(self, name: str) -> Person | None:
        alike = self._alike.get(self._words(name), ())
        return self._exact.get(name) or (alike[0] if len(alike) == 1 else None)

    @staticmethod
    def _words(name: str) -> str:
        return " ".join(sorted(folded(name.replace("(", " ")).split())) or name
