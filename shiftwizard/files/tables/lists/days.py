"""Reads a list's days, from the headings of its columns or from a column of their own."""

import re
from collections import Counter
from collections.abc import Sequence
from datetime import date
from itertools import pairwise
from typing import NamedTuple

from shiftwizard.common.clock import WEEK_DAYS
from shiftwizard.common.errors import InputError, require
from shiftwizard.files.tables.lists.table import Table
from shiftwizard.files.tables.vocabulary import folded
from shiftwizard.files.tables.words.dates import dates_of, looks_like_date
from shiftwizard.files.tables.words.day_words import day_word, first_of_initials, named_days


class DayColumns(NamedTuple):
    days: dict[int, tuple[int, ...]]
    """For each column its days, counted from the first Monday or from Day 1."""
    numbered: bool
    """Day 1, Day 2, … and not weekdays."""
    monday: date | None = None
    """The date of day 0, if the headings are dates."""

    @property
    def cycle(self) -> int:
        last = max(max(days) for days in self.days.values())
        return last + 1 if self.numbered else (last // WEEK_DAYS + 1) * WEEK_DAYS


def read_day_headings(table: Table) -> DayColumns:
    """A weekday that comes again belongs to the next week."""
    columns = table.day_columns
    require(columns, f"{table.header_place}: The header names no days.")
    headings = [table.headings[column] for column in columns]
    if all(map(looks_like_date, headings)):
        dates = dates_of(table.answers, headings)
        require(set(dates) == set(headings), "The dates in the header are not all written alike.")
        monday, days = from_monday([dates[heading] for heading in headings])
        return DayColumns({c: (day,) for c, day in zip(columns, days, strict=True)}, False, monday)
    if (first := first_of_initials([folded(heading) for heading in headings])) is not None:
        return DayColumns({c: ((first + n) % WEEK_DAYS,) for n, c in enumerate(columns)}, False)
    named = named_days(table.answers, headings)
    seen: Counter[tuple[int, ...]] = Counter()
    found = {}
    for column, heading in zip(columns, headings, strict=True):
        if heading not in named:
            raise InputError(f"{table.header_place}: “{heading}” is not a weekday.")
        found[column] = tuple(day + WEEK_DAYS * seen[named[heading]] for day in named[heading])
        seen[named[heading]] += 1
    numbered = any(word and not word.first for word in map(day_word, headings))
    every = [day for days in found.values() for day in days]
    in_pairs = any(a == b for a, b in pairwise(headings))
    uneven = max(seen.values()) > 1 and (numbered or in_pairs or len(columns) <= WEEK_DAYS)
    require(
        len(set(every)) == len(every) and not uneven,
        f"{table.header_place}: Two columns stand for the same day.",
    )
    return DayColumns(found, numbered)


def read_day_cells(table: Table, column: int) -> tuple[list[tuple[int, ...]], date | None]:
    """Each row's days, and the date of day 0 if they are dates."""
    fill_down(table, column)
    cells = table.cells(column)
    if looks_like_date(cells[0]) or (cells[0][:5].isdigit() and len(cells[0]) >= 5):
        monday, days = from_monday(read_dates(table, column))
        return [(day,) for day in days], monday
    named = named_days(table.answers, cells)

    def parse(cell: str) -> tuple[int, ...]:
        if re.fullmatch(r"0?[1-9][0-9]?", cell):
            return (int(cell) - 1,)
        require(cell in named, f"“{cell[:40]}” is not a day such as Mon, Day 1 or 2027-03-22.")
        return named[cell]

    return table.parsed(column, parse), None


def read_dates(table: Table, column: int) -> list[date]:
    dates = dates_of(table.answers, table.cells(column))

    def parse(cell: str) -> date:
        if cell not in dates:
            raise InputError(f"“{cell[:40]}” is not a date such as 2027-03-22.")
        return dates[cell]

    return table.parsed(column, parse)


def from_monday(dates: Sequence[date]) -> tuple[date, list[int]]:
    """The Monday on or before the first date, and each date's days after it."""
    first = min(dates)
    monday = first.toordinal() - first.weekday()
    return date.fromordinal(monday), [day.toordinal() - monday for day in dates]


def fill_down(table: Table, column: int) -> None:
    """A day or a name that is written once holds for the rows below it."""
    above = ""
    for index, cell in enumerate(table.cells(column)):
        above = cell or above
        if not cell:
            number, cells = table.rows[index]
            padded = [*cells, *[""] * (column - len(cells))]
            table.rows[index] = (number, [*padded[:column], above, *padded[column + 1 :]])
