"""Reads the lists that have a row per person, or per stretch of a person's activities."""

import re
from collections.abc import Sequence

from shiftwizard.activities.problem import MAX_DAYS, MAX_EMPLOYEES
from shiftwizard.common.clock import DAY, WEEK_DAYS
from shiftwizard.common.errors import require, require_range
from shiftwizard.files.tables.content import ActivityTable, ListedPerson, NamedStretch, People
from shiftwizard.files.tables.lists.days import read_day_cells
from shiftwizard.files.tables.lists.table import Table
from shiftwizard.files.tables.lists.values import is_number, read_durations, require_steps
from shiftwizard.files.tables.vocabulary import Role, plain, role_of
from shiftwizard.files.tables.words.dates import split_period
from shiftwizard.files.tables.words.day_words import day_word, named_days
from shiftwizard.files.tables.words.names import (
    group_name,
    group_numbers,
    name_columns,
    weekly_hours,
)

_LONGEST_CONTRACT = 80
_OTHER_PERIODS = re.compile(r"month|year|annual|da(?:y|ily)|monat|jahr|mois|mensu|maand|%")


def read_people_table(table: Table) -> People:
    """With columns Day, From and To, a person has a row for each time of presence."""
    table.drop(lambda cells: role_of(next(filter(None, cells))) is Role.REMARK, "totals or notes")
    table.require_rows()
    columns = name_columns(table.column_roles, table.cells)
    table.drop(lambda cells: len(set(cells) - {""}) == 1 and _is_note(cells, columns), "a note")
    table.require_rows()
    names = read_names(table)
    require_range(len(set(names)), 1, MAX_EMPLOYEES, "The number of people")
    timed = table.find(Role.DAY, Role.DATE) is not None and Role.FROM in table.roles
    spans = (
        _spans(table) if timed and not split_period(table.cells(table.need(Role.FROM))[0]) else None
    )
    skills = list(map(_items, table.texts(table.find(Role.SKILLS))))
    details = zip(names, _groups(table), _hours(table), _never(table), strict=True)
    people: dict[str, ListedPerson] = {}
    for row, (name, (group, label), hours, never) in enumerate(details):
        with table.at(row):
            require(spans or name not in people, f"“{name[:40]}” is listed twice.")
        before = people.get(name, ListedPerson(name, group, None, None, label, hours, *never))
        people[name] = before._replace(
            skills=tuple(dict.fromkeys((*(before.skills or ()), *skills[row]))) or None,
            presence=(*(before.presence or ()), *spans[row]) if spans else None,
        )
    return People(tuple(people.values()))


def read_activity_table(table: Table) -> ActivityTable:
    table.drop_remarks()
    table.require_rows()
    rows = zip(
        read_names(table),
        _spans(table, on_slots=True),
        table.parsed(table.need(Role.ACTIVITY), _name),
        strict=True,
    )
    return ActivityTable(
        tuple(NamedStretch(who, *span, what) for who, spans, what in rows for span in spans)
    )


def read_names(table: Table) -> list[str]:
    columns = name_columns(table.column_roles, table.cells) or [table.need(Role.NAME)]
    if len(columns) == 1:
        return table.parsed(columns[0], _name)
    names = [
        " ".join(filter(None, parts)) for parts in zip(*map(table.texts, columns), strict=True)
    ]
    if "" in names:
        with table.at(names.index("")):
            _name("")
    return names


def _name(cell: str) -> str:
    require(cell, "A name is missing.")
    return cell


def _is_note(cells: Sequence[str], columns: list[int]) -> bool:
    text = next(filter(None, cells))
    is_merged = len(cells) - cells.count("") > 1 and not is_number(text)
    is_named = any(column < len(cells) and cells[column] for column in columns)
    return is_merged or (not is_named and not is_number(text)) or len(text.split()) > 6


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


def _groups(table: Table) -> list[tuple[int | None, str]]:
    column = table.find(Role.GROUP, Role.SHIFT)
    if column is None:
        return [(None, "")] * len(table.rows)
    labels = table.cells(column)
    if Role.GROUP not in table.roles and len(set(labels)) == len(labels):
        return [(None, "")] * len(table.rows)  # everyone's own code
    groups = group_numbers(labels)

    def group(label: str) -> tuple[int | None, str]:
        require(groups.get(label, 0) is not None, f"“{label[:40]}” is not a group such as 1 or 2.")
        return groups.get(label), group_name(label)

    return table.parsed(column, group)


def _hours(table: Table) -> list[float | None]:
    """“Contract” may head “permanent”, and “Hours” those of a month."""
    for role in (Role.CONTRACT, Role.LENGTH):
        for column in (at for at, found in table.column_roles.items() if found is role):
            starts = (re.match(r"[0-9]{1,9}", cell) for cell in table.cells(column))
            numbers = [int(start[0]) for start in starts if start and "%" not in start.string]
            other_period = _OTHER_PERIODS.search(plain(table.headings[column]))
            if numbers and 1 < max(numbers) <= _LONGEST_CONTRACT and not other_period:
                return table.parsed(column, weekly_hours)
    return [None] * len(table.rows)


def _never(table: Table) -> list[tuple[tuple[int, ...], tuple[str, ...]]]:
    """Each row's weekdays and shifts."""
    rows = list(map(_items, table.texts(table.find(Role.NEVER))))
    # Two letters are a shift's sooner than a weekday's, unless they are written as weekdays are.
    words = (item for row in rows for item in row if day_word(item) and not item.isupper())
    named = named_days(table.answers, words)
    return [
        (
            tuple(sorted({day % WEEK_DAYS for item in row for day in named.get(item, ())})),
            tuple(item for item in row if item not in named),
        )
        for row in rows
    ]


def _items(cell: str) -> tuple[str, ...]:
    return tuple(filter(None, map(str.strip, re.split(r"[,;|\n]", cell))))
