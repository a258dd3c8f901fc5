"""Finds the lines of days that head a roster: dates, day numbers or weekdays."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import pairwise
from typing import TypeVar

from shiftwizard.common.clock import WEEK_DAYS
from shiftwizard.files.tables.grid import Sheet
from shiftwizard.files.tables.vocabulary import Role, folded, role_of
from shiftwizard.files.tables.words.code_words import day_part_of
from shiftwizard.files.tables.words.dates import LEAP_YEAR, Partial, partial_date, split_timestamp
from shiftwizard.files.tables.words.day_words import (
    day_word,
    day_words,
    first_of_initials,
    is_one_language,
    weekday_meanings,
)
from shiftwizard.files.tables.words.names import NAME_ROLES
from shiftwizard.files.tables.words.times import field_of

T = TypeVar("T")

_NUMBER = re.compile(
    r"(?:(?P<before>[^\W\d]{1,12})\.?,?\s*)?(?P<number>[0-9]{1,3})(?:\.|st|nd|rd|th)?"
    r"(?:[\s,]+\(?(?P<after>[^\W\d]{1,12})\.?\)?)?"
)
_CELLS_TRIED = 45
_LONGEST_GAP = 4
"""In days: a roster may leave out long weekends."""
_NEW_TABLE = NAME_ROLES | {Role.DATE, Role.DAY, Role.SHIFT}


@dataclass
class Axis:
    """Each mapping is by the first column of a day."""

    rows: list[int]
    dates: dict[int, Partial] = field(default_factory=dict)
    numbers: dict[int, int] = field(default_factory=dict)
    weekdays: dict[int, str] = field(default_factory=dict)
    """As written. They may also be Day 1, Day 2, …"""
    labels: range = range(0)
    """The columns before its days."""
    width: int = 1
    """The columns to a day."""
    fields: dict[int, str] = field(default_factory=dict)
    """Their own headings, such as Start and Finish, for every column."""

    @property
    def starts(self) -> list[int]:
        return list(self.dates or self.numbers or self.weekdays)

    @property
    def columns(self) -> list[int]:
        return [start + more for start in self.starts for more in range(self.width)]

    @property
    def strength(self) -> int:
        """Bare numbers may be those of a rota's weeks, or of the staff."""
        return 2 if self.dates else int(bool(self.weekdays))

    def within(self, labels: range, end: int) -> "Axis":
        def part(days: dict[int, T]) -> dict[int, T]:
            return {at: value for at, value in days.items() if labels.stop <= at < end}

        days = part(self.dates), part(self.numbers), part(self.weekdays)
        return Axis(self.rows, *days, labels, self.width, self.fields)


def find_axes(sheet: Sheet, rows_searched: int) -> list[Axis]:
    """From top to bottom. The first lies within so many filled rows."""
    axes: list[Axis] = []
    above = -1
    for count, (number, cells) in enumerate(sheet.filled_rows()):
        if count >= rows_searched and not axes:
            break
        last = axes[-1] if axes else None
        is_below = last is not None and last.rows[-1] == above
        above = number - 1
        line = _line(number - 1, cells, last, is_below)
        if line and last and is_below and _completes(last, line):
            last.rows += line.rows
            last.dates, last.numbers = last.dates or line.dates, last.numbers or line.numbers
            last.weekdays = last.weekdays or line.weekdays
        elif line:
            axes.append(line)
    if any(axis.strength for axis in axes[:1]) and not any(axis.numbers for axis in axes[:1]):
        axes = [axis for axis in axes if axis.strength]
    for axis in axes:
        _widen(sheet, axis)
    return [part for axis in axes for part in _side_by_side(sheet, axis)]


def _line(row: int, cells: Sequence[str], last: Axis | None, is_below: bool) -> Axis | None:
    tried = set(cells[:_CELLS_TRIED])
    if not any(map(_may_be_day, tried)):
        return None
    if dates := _dates(cells, last):
        words = {at: name for at in dates if (name := _weekday_before(cells[at]))}
        return Axis([row], dates=dates, weekdays=words if len(words) == len(dates) else {})
    if numbers := _numbers(row, cells, last):
        words = {at: name for at in numbers if (name := _weekday_beside(cells[at]))}
        return Axis([row], numbers=numbers, weekdays=words if len(words) == len(numbers) else {})
    # Right under a few dates, as few weekdays are enough.
    weekdays = _weekdays(cells, None if is_below and last and last.dates else last)
    return Axis([row], weekdays=weekdays) if weekdays else None


@lru_cache(maxsize=16384)
def _may_be_day(cell: str) -> bool:
    is_initial = cell.lower() in ("w", "d", "v", "j", "o", "g", "q", "k", "c")
    return bool(is_initial or _date(cell) or _number(cell) is not None or day_word(cell))


def _firsts(cells: Sequence[str], is_day: Callable[[str], object]) -> list[int]:
    """The columns where a day begins. A merged heading repeats."""
    return [
        at for at, cell in enumerate(cells) if is_day(cell) and (not at or cells[at - 1] != cell)
    ]


@lru_cache(maxsize=16384)
def _date(cell: str) -> Partial | None:
    day, time = split_timestamp(" ".join(cell.split()))
    return partial_date(day) if day and not time.strip("0:") else None


def _dates(cells: Sequence[str], last: Axis | None) -> dict[int, Partial]:
    dates = {at: day for at in _firsts(cells, _date) if (day := _date(cells[at]))}
    # 9-5 and 7.5 could be dates, so it takes more of those.
    is_plain = all(day.year or re.search(r"[^\d.,-]|\.$", cells[at]) for at, day in dates.items())
    if last and last.dates and is_plain and dates and dates.keys() <= set(last.starts):
        filled = [at for at in last.starts if at < len(cells) and cells[at]]
        ends = [list(last.dates.values())[-1], *dates.values()]
        goes_on = any(_daily(steps_between(ends, way)) == len(dates) for way in (False, True))
        if len(filled) == len(dates) < 3 and goes_on:
            return dates  # the end of a month
    if len(dates) < (2 if is_plain else 5):
        return {}
    steps = max(
        (steps_between(list(dates.values()), swapped) for swapped in (False, True)), key=_daily
    )
    is_daily = _daily(steps) >= 0.7 * len(steps) and 1 in steps
    return dates if is_daily and (is_plain or steps.count(1) >= 0.7 * len(steps)) else {}


def steps_between(dates: Sequence[Partial], swapped: bool) -> list[int | None]:
    days = [day.on(LEAP_YEAR, swapped) for day in dates]
    return [(b - a).days % 366 if a and b else None for a, b in pairwise(days)]


def _daily(steps: Sequence[int | None]) -> int:
    return sum(step is not None and 0 < step <= _LONGEST_GAP for step in steps)


@lru_cache(maxsize=4096)
def _number(cell: str) -> int | None:
    match = _NUMBER.fullmatch(cell)
    word = match and folded(match["before"] or match["after"] or "")
    return (
        int(match["number"]) if match and (len(word or "") < 2 or weekday_meanings(word)) else None
    )


def _weekday_beside(cell: str) -> str:
    match = _NUMBER.fullmatch(cell)
    return (match["before"] or match["after"] or "") if match else ""


def _weekday_before(cell: str) -> str:
    word = re.match(r"[^\W\d]+", cell)
    return word[0] if word and folded(word[0]) != "mar" and day_word(word[0]) else ""


def _numbers(row: int, cells: Sequence[str], last: Axis | None) -> dict[int, int]:
    """The longest run that counts up, and starts again after the end of a month."""
    runs: list[dict[int, int]] = [{}]
    before = -9
    for at in _firsts(cells, _number):
        number = _number(cells[at]) or 0
        skips = number - before == 3 and len(runs[-1]) > 1  # a weekend that is left out
        if not (number == before + 1 or skips or (28 <= before <= 31 and number == 1)):
            runs.append({})
        runs[-1][at], before = number, number
    run = max(runs, key=len)
    if len(run) > 4 and (tail := list(run.values())[-1]) < 4:  # a key to the shifts 1, 2 and 3
        columns = list(run)
        if columns[-tail] - columns[-tail - 1] > columns[1] - columns[0]:
            run = {at: run[at] for at in columns[:-tail]}
    if last and run and run.keys() <= set(last.starts):
        filled = [at for at in last.starts if at < len(cells) and cells[at]]
        first = next(iter(run.values()))
        goes_on = last.numbers and first == list(last.numbers.values())[-1] + 1 > 20
        is_under = last.rows[-1] == row - 1 and not last.numbers and not last.dates
        opens = first == 1 and filled[-1] == last.starts[-1] and not cells[0].isdigit()
        if len(filled) == len(run) and (
            goes_on or (is_under and opens and len(last.starts) == WEEK_DAYS)
        ):
            return run
    is_spelt = all(_weekday_beside(cells[at]) for at in run)
    if is_spelt and len({folded(_weekday_beside(cells[at])) for at in run}) < 3:
        return {}  # E1, E2, E3
    return run if len(run) >= 5 and 2 * len(run) > len(set(cells)) - 12 else {}


def _weekdays(cells: Sequence[str], last: Axis | None) -> dict[int, str]:
    letters = {at: folded(cell) for at, cell in enumerate(cells) if len(cell.rstrip(".")) == 1}
    initials = [(at, letter) for at, letter in letters.items() if letter.isalpha()]
    for size in sorted({len(initials), len(initials) // WEEK_DAYS * WEEK_DAYS}, reverse=True):
        run = dict(initials[:size])
        if first_of_initials(list(run.values())) is not None:
            return run
    named = day_words(cells)
    found = {at: cells[at] for at in _firsts(cells, named.__contains__)}
    words = [named[cell] for cell in found.values()]
    if words and not any(word.first for word in words):
        return found if words[0].offset == 0 or last else {}
    is_spread = any(word.first != word.last for word in words)
    days = 2 if is_spread else 5 if last else 3
    return found if is_one_language({word.first for word in words}, days) else {}


def _completes(axis: Axis, line: Axis) -> bool:
    """Weekdays may stand above or below their dates."""
    adds = bool((line.dates and not axis.dates) or (line.numbers and not axis.numbers))
    adds |= bool(line.weekdays and not axis.weekdays)
    shared = set(axis.starts) & set(line.starts)
    fewer = min(len(axis.starts), len(line.starts))
    adds |= bool(line.weekdays and not (line.dates or line.numbers) and len(axis.rows) == 1)
    return adds and 2 * len(shared) > fewer


def _widen(sheet: Sheet, axis: Axis) -> None:
    """A day may have several columns, such as Start and Finish, under one heading."""
    starts, below = axis.starts, sheet.row_below(axis.rows[-1])
    width = min((after - at for at, after in pairwise(starts)), default=1)
    top = axis.rows[0]
    while width > 1 and any(
        sheet.at(top, at + width - 1) not in ("", sheet.at(top, at)) for at in starts[:-1]
    ):
        width -= 1
    axis.width = width
    heads = [tuple(sheet.at(below, at + more) for more in range(width)) for at in starts]
    is_heading = [field_of(head) or day_part_of(head) for head in heads[0] if head]
    if width > 1 and len(set(heads)) == 1 and is_heading and all(is_heading):
        axis.fields = {at: sheet.at(below, at) for at in axis.columns}
        axis.rows = [*axis.rows, below]
    elif not any(map(any, heads)):  # “Name” may have a row of its own
        labels = {role_of(sheet.at(below, at)) for at in range(starts[0])}
        axis.rows = [*axis.rows, below] if labels & _NEW_TABLE else axis.rows


def _side_by_side(sheet: Sheet, axis: Axis) -> Iterator[Axis]:
    """Where the names come again between the days, they may come in another order."""
    starts = axis.starts
    parts = [range(starts[0])]
    for at, after in pairwise(starts):
        between = range(at + axis.width, after)
        if any(role_of(sheet.at(row, c)) in _NEW_TABLE for c in between for row in axis.rows):
            parts.append(between)
    ends = [*(part.start for part in parts[1:]), sheet.width]
    return map(axis.within, parts, ends)
