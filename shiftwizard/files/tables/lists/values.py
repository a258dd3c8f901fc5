"""Reads the times and head counts in a table's columns."""

import math
import re
from collections.abc import Callable, Sequence
from functools import partial

from shiftwizard.common.clock import DAY, HOUR, SLOT_CHOICES, length_between, parse_time
from shiftwizard.common.errors import InputError, require, require_range
from shiftwizard.files.questions import ask
from shiftwizard.files.tables.lists.dial import on_24_hours
from shiftwizard.files.tables.lists.table import Table
from shiftwizard.files.tables.vocabulary import Role
from shiftwizard.files.tables.words.dates import looks_like_date, split_timestamp
from shiftwizard.files.tables.words.times import break_minutes, clock_of

_DASHES = ("", "-", "–", "—")
_RANGE = re.compile(r"\s*(?:[-–—]|\s(?:to|bis|à|a|tot)\s)\s*", re.IGNORECASE)
_DECIMAL = re.compile(r"[0-9]{1,2}(?:[.,][0-9]+)?")
_NUMBER = re.compile(r"\+?(?:[0-9]{1,12}(?:[.,][0-9]*)?|[.,][0-9]+)(?:[eE][+-]?[0-9]{1,2})?")
_GROUPED = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")
_ROUNDINGS = {"up": "round up", "nearest": "round to the nearest", "down": "round down"}


def read_counts(table: Table, column: int, most: int) -> list[int]:
    return table.parsed(column, partial(_count, table, most))


def is_number(cell: str) -> bool:
    return _NUMBER.fullmatch(cell) is not None


def read_number(table: Table, cell: str, of: str = "people") -> float:
    if cell in _DASHES:
        return 0
    cell = re.sub(r"(?<=[0-9])[\s'’](?=[0-9]{3}\b)", "", cell)
    require(is_number(cell), f"“{cell[:40]}” is not a number of {of}.")
    number = float(cell.replace(",", "."))
    if _GROUPED.fullmatch(cell):
        options = {"decimals": f"{number:g}", "thousands": f"{number * 1000:.0f}"}
        if ask(table.answers, "separator", f"Which number is “{cell}”?", options) == "thousands":
            number *= 1000
    return number


def _count(table: Table, most: int, cell: str) -> int:
    people = read_number(table, cell)
    if abs(people - round(people)) > 1e-6:
        question = f"“{cell}” is not a whole number of people. How should fractions be rounded?"
        rounding = ask(table.answers, "fractions", question, _ROUNDINGS)
        people = math.floor(people + {"up": 1, "nearest": 0.5, "down": 0}[rounding])
    require_range(round(people), 0, most, "A number of people")
    return round(people)


def read_spans(
    table: Table, latest: int = DAY, steps: Sequence[int] = (10, 15)
) -> tuple[list[int], list[int] | None]:
    """Each row's start, and its length unless the table has starts alone.

    An end one minute short of one of the `steps`, such as 23:59, includes its last minute.
    """
    column, end_column = table.find(Role.FROM, Role.TIME), table.find(Role.TO)
    if column is None:
        column = table.need(Role.DATE)
        require(
            any(split_timestamp(cell)[1] for cell in table.cells(column)),
            f"{table.header_place}: The dates have no times, and there is no column “Time”.",
        )
    cells = table.cells(column)
    texts = [[cell] for cell in cells]
    ends = None
    if end_column is not None:
        texts = list(map(list, zip(cells, table.cells(end_column), strict=True)))
        parse = _time_parser(table, cells + table.cells(end_column))
        ends = table.parsed(end_column, partial(parse, 2 * DAY))
        starts = table.parsed(column, partial(parse, latest))
    elif any(len(_halves(cell)) == 2 for cell in cells):
        texts = list(map(_halves, cells))
        parse = _time_parser(table, [half for pair in texts for half in pair])
        starts = table.parsed(column, lambda cell: parse(latest, _halves(cell)[0]))
        ends = table.parsed(column, lambda cell: parse(2 * DAY, ["", *_halves(cell)[1:]][-1]))
    else:
        starts = table.parsed(column, partial(_time_parser(table, cells), latest))
    if _are_packed({text for row in texts for text in row}):
        texts = [[text.zfill(4) for text in row] for row in texts]
    if rows := on_24_hours(table, texts, as_steps=HOUR not in steps):
        starts, ends = [row[0] for row in rows], ends and [row[-1] for row in rows]
    if ends is None:
        return starts, None
    ends = [end + any((end + 1) % step == 0 for step in steps) for end in ends]
    return starts, list(map(length_between, starts, ends))


def read_durations(table: Table, latest: int = DAY) -> tuple[list[int], list[int]]:
    """Each row's start and length, from an end or from a length in hours."""
    starts, lengths = read_spans(table, latest, steps=(HOUR,))  # a shift may end at 13:39
    return starts, lengths or table.parsed(table.need(Role.TO, Role.LENGTH), _length)


def read_breaks(table: Table, lengths: Sequence[int]) -> list[int | None]:
    """Each row's minutes, or None where it does not say."""
    column = table.find(Role.BREAK)
    if column is None:
        return [None] * len(table.rows)

    def parse(cell: str) -> int | None:
        if cell in _DASHES or cell.lower() in ("none", "no", "keine"):
            return 0 if cell else None
        if len(times := list(map(clock_of, _halves(cell)))) == 2 and times[0] and times[1]:
            return (times[1].minutes - times[0].minutes) % (DAY // 2)
        minutes = break_minutes(cell, table.headings[column])
        require(minutes is not None, f"“{cell[:40]}” is not a break such as 30 or 0:30.")
        return minutes

    breaks = table.parsed(column, parse)
    for row, (minutes, length) in enumerate(zip(breaks, lengths, strict=True)):
        if (minutes or 0) >= length:
            with table.at(row, column):
                raise InputError("The break is as long as the shift, or longer.")
    return breaks


def fitting_slot(times: Sequence[int], longest: int = HOUR) -> int:
    """The longest slot on whose edges all these times lie."""
    step = math.gcd(*times, HOUR)
    slots = [slot for slot in SLOT_CHOICES if step % slot == 0 and slot <= longest]
    require(slots, "The times must lie on steps of at least 5 minutes, such as 06:05 or 06:10.")
    return slots[-1]


def require_steps(table: Table, starts: Sequence[int], lengths: Sequence[int]) -> None:
    """Name the first row whose times fit no slot."""
    step = HOUR
    for index, (start, length) in enumerate(zip(starts, lengths, strict=True)):
        if (finer := math.gcd(step, start, length)) != step:
            with table.at(index):
                fitting_slot([step := finer])


def _halves(cell: str) -> list[str]:
    return [cell] if len(cell) > 60 or looks_like_date(cell) else _RANGE.split(cell, maxsplit=1)


def _length(cell: str) -> int:
    hours = cell.lower().removesuffix("h").strip()
    if _DECIMAL.fullmatch(hours) and not re.search(r"\.(15|30|45)$", hours):
        return round(float(hours.replace(",", ".")) * HOUR)
    return parse_time(cell)


def _time_parser(table: Table, cells: Sequence[str]) -> Callable[[int, str], int]:
    """How a bare number is meant shows only from the whole column."""
    distinct = set(cells) - {""}
    if distinct and all(_DECIMAL.fullmatch(cell) for cell in distinct):
        numbers = {cell: float(cell.replace(",", ".")) for cell in distinct}
        if max(numbers.values()) <= 1 and any(number % 1 for number in numbers.values()):
            return partial(_scaled, DAY)  # Excel's time cells, pasted as values
        for cell in sorted(distinct):
            if re.search(r"[.,]([1-9]|[6-9][0-9]|[0-9]{3,})$", cell):
                options = {"decimal": "hours: 6.5 is 06:30", "clock": "minutes: 6.3 is 06:30"}
                question = f"What do the decimals in the time “{cell}” stand for?"
                if table.ask("times", question, options) == "decimal":
                    return partial(_scaled, HOUR)
                return lambda latest, cell: _time(latest, f"{numbers.get(cell, math.nan):.2f}")
    if _are_packed(distinct):
        return lambda latest, cell: _time(latest, cell and cell.zfill(4))  # Excel's 0030 is 30
    return _time


def _are_packed(cells: set[str]) -> bool:
    return all(cell.isdigit() for cell in cells) and any(len(cell) > 2 for cell in cells)


def _scaled(unit: int, latest: int, cell: str) -> int:
    require(cell, "A time is missing.")
    minutes = round(float(cell.replace(",", ".")) * unit)
    if minutes > latest:
        raise InputError(f"“{cell}” is not a time of day.")
    return minutes


def _time(latest: int, cell: str) -> int:
    require(cell, "A time is missing.")
    day, time = split_timestamp(cell)
    if time or looks_like_date(day):
        cell = time or "00:00"  # a spreadsheet shows midnight as the date alone
    if cell[-1].isalpha() and (clock := clock_of(cell)):
        return clock.minutes
    return parse_time(cell.replace(",", "."), latest)
