"""Reads names of days: Mon, lundi, Mon-Fri, Tue 2 (of the second week) or Day 9."""

import re
from collections import Counter
from collections.abc import Sequence
from datetime import date
from typing import NamedTuple

from shiftwizard.common.clock import WEEK_DAYS, WEEKDAYS
from shiftwizard.common.errors import InputError, require
from shiftwizard.files.tables.dates import date_reader, looks_like_date, read_dates
from shiftwizard.files.tables.table import Table
from shiftwizard.files.tables.vocabulary import (
    WEEKDAY_WORDS,
    Role,
    folded,
    role_of,
    weekday_meanings,
)

_DAY_WORD = re.compile(
    r"(?P<first>[a-z]+)(?: (?:(?:to|bis|a|au|t m|tot) )?(?P<last>[a-z]+))?"
    r"(?: ?(?P<number>[0-9]{1,4})| (?:[0-9]{1,2} [0-9a-z]{1,9}|[a-z]{3,9} [0-9]{1,2}))?"
)
_MOST_WEEKS_NAMED = 5


class DayWord(NamedTuple):
    """The weekdays as written, which only the whole table's language can tell apart."""

    first: str
    last: str
    offset: int


def day_word(cell: str) -> DayWord | None:
    match = _DAY_WORD.fullmatch(folded(cell))
    if not match:
        return None
    first, last, number = match["first"], match["last"], int(match["number"] or 0)
    if role_of(first) is Role.DAY:
        return DayWord("", "", number - 1) if number and not last else None
    if not weekday_meanings(first) or (last and not weekday_meanings(last)):
        return None
    if number > _MOST_WEEKS_NAMED:
        return None
    return DayWord(first, last or first, WEEK_DAYS * max(0, number - 1))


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
    headings = [table.headings[column] for column in columns]
    if all(map(looks_like_date, headings)):
        dates = date_reader(table, headings)
        require(set(dates) == set(headings), "The dates in the header are not all written alike.")
        monday, days = from_monday([dates[heading] for heading in headings])
        return DayColumns({c: (day,) for c, day in zip(columns, days, strict=True)}, False, monday)
    if all(len(folded(heading)) == 1 for heading in headings):
        return DayColumns({column: (day,) for day, column in enumerate(columns)}, False)
    named = _named_days(table, headings)
    seen: Counter[tuple[int, ...]] = Counter()
    found = {}
    for column, heading in zip(columns, headings, strict=True):
        if heading not in named:
            raise InputError(f"row {table.header_row[0]}: “{heading}” is not a weekday.")
        found[column] = tuple(day + WEEK_DAYS * seen[named[heading]] for day in named[heading])
        seen[named[heading]] += 1
    numbered = any(word and not word.first for word in map(day_word, headings))
    every = [day for days in found.values() for day in days]
    uneven = max(seen.values()) > 1 and (numbered or len(columns) <= WEEK_DAYS)
    require(
        len(set(every)) == len(every) and not uneven,
        f"row {table.header_row[0]}: Two columns stand for the same day.",
    )
    return DayColumns(found, numbered)


def read_day_cells(table: Table, column: int) -> tuple[list[tuple[int, ...]], date | None]:
    """Each row's days, and the date of day 0 if they are dates."""
    _fill_down(table, column)
    cells = table.cells(column)
    if looks_like_date(cells[0]) or (cells[0][:5].isdigit() and len(cells[0]) >= 5):
        monday, days = from_monday(read_dates(table, column))
        return [(day,) for day in days], monday
    named = _named_days(table, cells)

    def parse(cell: str) -> tuple[int, ...]:
        if re.fullmatch(r"0?[1-9][0-9]?", cell):
            return (int(cell) - 1,)
        require(cell in named, f"“{cell[:40]}” is not a day such as Mon, Day 1 or 2027-03-22.")
        return named[cell]

    return table.parsed(column, parse), None


def from_monday(dates: Sequence[date]) -> tuple[date, list[int]]:
    """The Monday on or before the first date, and each date's days after it."""
    first = min(dates)
    monday = first.toordinal() - first.weekday()
    return date.fromordinal(monday), [day.toordinal() - monday for day in dates]


def _fill_down(table: Table, column: int) -> None:
    """A day written once, or in merged cells, holds for the rows below it."""
    above = ""
    for index, cell in enumerate(table.cells(column)):
        above = cell or above
        if not cell:
            number, cells = table.rows[index]
            padded = [*cells, *[""] * (column - len(cells))]
            table.rows[index] = (number, [*padded[:column], above, *padded[column + 1 :]])


def _named_days(table: Table, cells: Sequence[str]) -> dict[str, tuple[int, ...]]:
    words = {cell: word for cell in dict.fromkeys(cells) if (word := day_word(cell))}
    spelt = {name: None for word in words.values() for name in (word.first, word.last) if name}
    weekdays = _weekdays(table, list(spelt)) | {"": 0}
    named = {}
    for cell, word in words.items():
        first, last = weekdays[word.first], weekdays[word.last]
        span = range(first, first + (last - first) % WEEK_DAYS + 1)
        named[cell] = tuple(word.offset + day % WEEK_DAYS for day in span)
    return named


def _weekdays(table: Table, words: list[str]) -> dict[str, int]:
    """“Do” is Thursday in German and Sunday in Spanish, so the words must agree on a language."""
    known = {name: sum(name in weekday_meanings(w) for w in words) for name in WEEKDAY_WORDS}
    likeliest = [name for name, count in known.items() if count == max(known.values())]
    weekdays = {}
    for word in words:
        meanings = weekday_meanings(word)
        meanings = {name: meanings[name] for name in likeliest if name in meanings} or meanings
        language = next(iter(meanings))
        if len(set(meanings.values())) > 1:
            options = {name: f"{name}: {WEEKDAYS[day]}" for name, day in meanings.items()}
            language = table.ask("language", f"In which language is the day “{word}”?", options)
        weekdays[word] = meanings[language]
    return weekdays
