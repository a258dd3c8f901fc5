"""Reads the tables that have a row per person, or per duty or stretch of a person."""

import re

from shiftwizard.activities.problem import MAX_DAYS, MAX_EMPLOYEES
from shiftwizard.common.clock import DAY
from shiftwizard.common.errors import require, require_range
from shiftwizard.files.tables.content import (
    ActivityTable,
    CalendarTable,
    ListedDuty,
    ListedPerson,
    NamedStretch,
    People,
)
from shiftwizard.files.tables.dates import read_dates
from shiftwizard.files.tables.days import read_day_cells
from shiftwizard.files.tables.table import Table
from shiftwizard.files.tables.values import is_number, read_durations, require_steps
from shiftwizard.files.tables.vocabulary import DAY_OFF_WORDS, Role, role_of


def read_people_table(table: Table) -> People:
    """With columns Day, From and To, a person has a row for each time of presence."""
    table.rows = [row for row in table.rows if role_of(row[1][0]) is not Role.REMARK]
    table.require_rows()
    names = _names(table, Role.NAME, Role.PERSON)
    require_range(len(set(names)), 1, MAX_EMPLOYEES, "The number of people")
    groups, skills = _groups(table), _skills(table)
    timed = table.find(Role.DAY, Role.DATE) is not None and Role.FROM in table.roles
    spans = _spans(table) if timed else None
    people: dict[str, ListedPerson] = {}
    for row, name in enumerate(names):
        with table.at(row):
            require(timed or name not in people, f"“{name[:40]}” is listed twice.")
        before = people.get(name, ListedPerson(name, groups[row], None, None))
        people[name] = before._replace(
            skills=tuple(dict.fromkeys((*(before.skills or ()), *skills[row]))) or None,
            presence=(*(before.presence or ()), *spans[row]) if spans else None,
        )
    return People(tuple(people.values()))


def read_activity_table(table: Table) -> ActivityTable:
    table.drop_remarks()
    table.require_rows()
    rows = zip(
        _names(table, Role.PERSON, Role.NAME),
        _spans(table, on_slots=True),
        _names(table, Role.ACTIVITY),
        strict=True,
    )
    return ActivityTable(
        tuple(NamedStretch(who, *span, what) for who, spans, what in rows for span in spans)
    )


def read_calendar_table(table: Table) -> CalendarTable:
    table.drop_remarks()
    shifts = table.cells(table.need(Role.SHIFT))
    starts = table.cells(table.need(Role.FROM, Role.TIME))
    table.rows = [
        row
        for row, shift, start in zip(table.rows, shifts, starts, strict=True)
        if start or shift.casefold() not in DAY_OFF_WORDS
    ]
    table.require_rows()
    columns = (
        read_dates(table, table.need(Role.DATE)),
        _names(table, Role.PERSON, Role.NAME),
        _names(table, Role.SHIFT),
        *read_durations(table, 2 * DAY - 1),
    )
    return CalendarTable(tuple(map(ListedDuty, *columns)))


def _names(table: Table, *roles: Role) -> list[str]:
    def name(cell: str) -> str:
        require(cell, "A name is missing.")
        return cell

    return table.parsed(table.need(*roles), name)


def _spans(table: Table, on_slots: bool = False) -> list[list[tuple[int, int]]]:
    """Each row's starts and ends, in minutes from the first Monday."""
    column = table.need(Role.DAY, Role.DATE)
    days, _ = read_day_cells(table, column)
    starts, lengths = read_durations(table)
    if on_slots:
        require_steps(table, starts, lengths)
    for row, on in enumerate(days):
        if max(on) >= MAX_DAYS:
            with table.at(row, column):
                require_range(max(on) + 1, 1, MAX_DAYS, "The day, counted from the first Monday,")
    return [
        [(day * DAY + start, day * DAY + start + length) for day in on]
        for on, start, length in zip(days, starts, lengths, strict=True)
    ]


def _groups(table: Table) -> list[int | None]:
    """2, Group 2 and B are the second group. Other names count in the order they appear."""
    column = table.find(Role.GROUP)
    if column is None:
        return [None] * len(table.rows)
    groups = {label: _group_number(label) for label in table.cells(column) if label}
    if None in groups.values() and not any(map(is_number, groups)):
        groups = {label: index for index, label in enumerate(groups)}

    def group(label: str) -> int | None:
        require(groups.get(label, 0) is not None, f"“{label[:40]}” is not a group such as 1 or 2.")
        return groups.get(label)

    return table.parsed(column, group)


def _group_number(label: str) -> int | None:
    if is_number(label):
        number = float(label.replace(",", "."))
        return int(number) - 1 if number >= 1 and number.is_integer() else None
    mark = re.fullmatch(r"[^\W\d]*\s?0*([1-9][0-9]{0,4})|(?:\w+\s)?([a-z])", label.lower()[:80])
    return (int(mark[1]) - 1 if mark[1] else ord(mark[2]) - ord("a")) if mark else None


def _skills(table: Table) -> list[tuple[str, ...]]:
    column = table.find(Role.SKILLS)
    cells = [""] * len(table.rows) if column is None else table.cells(column)
    return [tuple(filter(None, map(str.strip, re.split(r"[,;|\n]", cell)))) for cell in cells]
