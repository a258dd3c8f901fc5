"""People as rows of text, and edited rows as people."""

import heapq
import re
from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from datetime import date
from typing import Any, NamedTuple

from shiftwizard.common.clock import WEEK_DAYS, WEEKDAYS
from shiftwizard.common.dates import parse_date
from shiftwizard.common.errors import InputError, require
from shiftwizard.files.text import decimal_number
from shiftwizard.gui.widgets.sheet import CellError, Rows, in_cell
from shiftwizard.plan.stages.calendar import CalendarStage
from shiftwizard.plan.stages.people import Person, Share

NAME, GROUP, SKILLS = range(3)
_GROUP_MARK = re.compile(r"(?:\D*?([1-9]\d{0,3})|(?:.*\s)?([a-z]))", re.ASCII | re.IGNORECASE)
_WEEK = re.compile(r"\bweeks? ?([ab])\b", re.IGNORECASE)
_DAY_NAMES = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
_Fields = dict[str, Any]


class _Column(NamedTuple):
    heading: str
    text: Callable[[Person], str]
    read: Callable[[str, CalendarStage], _Fields]


def _items(text: str) -> list[str]:
    return list(dict.fromkeys(filter(None, map(str.strip, re.split("[,;]", text)))))


def _weekdays(text: str) -> list[int] | None:
    """Of `Mon`, `Sat Sun`, `Mon-Wed` or `weekend`. None if the text is something else."""
    days: list[int] = []
    for word in re.sub(r"\s*[-–]\s*", "-", text.casefold()).split():
        ends = [
            [
                day
                for day, name in enumerate(_DAY_NAMES)
                if len(end) > 1 and f"{name}s".startswith(end)
            ]
            for end in ("sat-sun" if word in ("weekend", "weekends") else word).split("-")
        ]
        if not all(ends) or len(ends) > 2:
            return None
        first, last = ends[0][0], ends[-1][0]
        days += [(first + step) % WEEK_DAYS for step in range((last - first) % WEEK_DAYS + 1)]
    return days


def _never(text: str, stage: CalendarStage) -> _Fields:
    shifts = [shift for rota in stage.rotas for shift in rota.problem.shifts]
    known = {name.casefold() for s in shifts for name in (s.code, s.name, s.kind)}
    weekdays, names = set(), []
    for item in _items(text):
        if found := [each for each in (item, item.rstrip("s")) if each.casefold() in known - {""}]:
            names.append(found[0])
        elif days := _weekdays(item):
            weekdays.update(days)
        else:
            example = stage.problem.codes[-1]
            raise InputError(
                f"“{item[:40]}” is no shift such as {example}, or weekday such as Sun."
            )
    return {"never_weekdays": tuple(sorted(weekdays)), "never_shifts": tuple(names)}


def _never_text(person: Person) -> str:
    return ", ".join([*person.never_shifts, *(WEEKDAYS[day] for day in person.never_weekdays)])


def _share(text: str, _: CalendarStage) -> _Fields:
    week = _WEEK.search(text)
    days = _weekdays(" ".join(_items(_WEEK.sub("", text, count=1))))
    if days is None:
        raise InputError(f"“{text[:40]}” is not days such as Mon-Wed, or week A or week B.")
    share = Share(tuple(sorted(set(days))), "ab".index(week[1].lower()) if week else None)
    return {"share": None if share == Share() else share}


def _share_text(person: Person) -> str:
    share = person.share or Share()
    week = [] if share.week is None else [f"week {'AB'[share.week]}"]
    return ", ".join([*week, *(WEEKDAYS[day] for day in share.weekdays)])


def _hours(text: str, what: str) -> float:
    return decimal_number(text.replace("−", "-").removesuffix("h").removeprefix("+").strip(), what)


def _date_column(heading: str, field: str) -> _Column:
    def text(person: Person) -> str:
        day: date | None = getattr(person, field)
        return day.isoformat() if day else ""

    return _Column(heading, text, lambda typed, _: {field: parse_date(typed) if typed else None})


_DETAILS = (
    _Column(
        "Skills",
        lambda person: ", ".join(person.skills or ()),
        lambda text, _: {"skills": tuple(_items(text)) or None},
    ),
    _Column(
        "Hours a week",
        lambda person: "" if person.hours is None else f"{person.hours:g}",
        lambda text, _: {"hours": _hours(text, "The hours a week") if text else None},
    ),
    _Column("Never works", _never_text, _never),
    _Column("Shares: works only", _share_text, _share),
    _date_column("First day", "first_day"),
    _date_column("Last day", "last_day"),
    _Column(
        "Opening balance",
        lambda person: f"{person.balance:g}" * bool(person.balance),
        lambda text, _: {"balance": _hours(text or "0", "The balance")},
    ),
)
HEADINGS = ("Name", "Group", *(each.heading for each in _DETAILS))


def person_row(stage: CalendarStage, person: Person) -> list[str]:
    return [person.name, stage.group_name(person.group), *(each.text(person) for each in _DETAILS)]


def people_of(rows: Rows, stage: CalendarStage) -> tuple[Person, ...]:
    """Clearing a name removes the person. Someone with no group joins the smallest.

    A name that is typed over another keeps all that was entered for that row.
    """
    named = {at: row for at, row in enumerate(rows) if row[NAME] or at >= len(stage.people)}
    names = {row[NAME] for row in rows}
    groups = {at: _group(row[GROUP], at, stage) for at, row in named.items() if row[GROUP]}
    sizes = Counter(groups.values())
    smallest = sorted((sizes[group], group) for group in range(stage.rota.groups))
    people: dict[str, Person] = {}
    for at, row in named.items():
        if at not in groups:
            size, groups[at] = smallest[0]
            heapq.heapreplace(smallest, (size + 1, groups[at]))
        if (name := row[NAME]) in people:
            message = f"Two people are called “{name}”. Add an initial or a number to one."
            raise CellError(message, (at, NAME))
        before = stage.by_name.get(name)
        if (
            not before
            and at < len(stage.people) <= len(rows)
            and stage.people[at].name not in names
        ):
            before = stage.people[at]
        with in_cell(at, NAME):
            person = before or Person(name, groups[at])
            if (person.name, person.group) != (name, groups[at]):
                person = replace(person, name=name, group=groups[at])
        people[name] = _with_details(person, row, at, stage)
    return tuple(people.values())


def _with_details(person: Person, row: list[str], at: int, stage: CalendarStage) -> Person:
    for place, (column, text) in enumerate(zip(_DETAILS, row[SKILLS:], strict=False), SKILLS):
        if text != column.text(person):
            with in_cell(at, place):
                person = replace(person, **column.read(text, stage))
    return person


def _group(text: str, row: int, stage: CalendarStage) -> int:
    """A group's name; or else 2, Group 2 and B are the second group."""
    if text in stage.group_names:
        return stage.group_names.index(text)
    if (wanted := text.casefold()) in (names := [name.casefold() for name in stage.group_names]):
        return names.index(wanted)
    if not (mark := _GROUP_MARK.fullmatch(text[:80])):
        message = f"“{text[:40]}” is not a group’s number, such as 3, or a name under Groups."
        raise CellError(message, (row, GROUP))
    return int(mark[1]) - 1 if mark[1] else ord(mark[2].lower()) - ord("a")


def group_names_of(names: list[str]) -> tuple[str, ...]:
    for at, name in enumerate(names):
        with in_cell(at, 1):
            require(len(name) <= 40, "A group’s name has at most 40 characters.")
            require(not name.isdecimal() or name == str(at + 1), "A name cannot be another number.")
            earlier = (other.casefold() for other in names[:at])
            require(not name or name.casefold() not in earlier, f"Two groups are called “{name}”.")
    last = max((at + 1 for at, name in enumerate(names) if name), default=0)
    return tuple(names[:last])
