"""Reads dates and timestamps."""

import re
from datetime import date, timedelta
from typing import NamedTuple

from shiftwizard.common.errors import InputError
from shiftwizard.files.tables.table import Table
from shiftwizard.files.tables.vocabulary import folded, month_of

_TIME_PART = re.compile(
    r"(?<=\d)(?:[T_]|,?\s+)"
    r"(?P<time>\d\d?(?:[:h]\d\d(?::\d\d(?:\.\d+)?)?|(?<!\d{3})\.\d\d(?![.\d])|(?=\s*[ap]\.?m\b))"
    r"(?:\s*(?:[ap]\.?m\.?|uhr))?|(?<=\s)\d{4}(?<=[-/.\d]{8}\s\d{4}))"
    r"\s*(?:Z|UTC|[+-]\d\d(?::?\d\d)?)?$",
    re.IGNORECASE | re.ASCII,
)
_NUMERIC = re.compile(r"(?:[^\W\d]+\.?,?\s+)?(\d{1,4})([-/.]) ?(\d\d?)\2 ?(\d{1,4})\.?")
_PACKED = re.compile(r"(20\d\d)(\d\d)(\d\d)")
_SERIAL = re.compile(r"[3-6]\d{4}(?:[.,]\d+)?")
_EXCEL_EPOCH = date(1899, 12, 30)
_LONGEST = 60


class _Readings(NamedTuple):
    day_first: date | None
    month_first: date | None


def split_timestamp(cell: str) -> tuple[str, str]:
    """The date and the time, which is empty if the cell has none."""
    if _SERIAL.fullmatch(cell):
        day, _, fraction = cell.replace(",", ".").partition(".")
        minutes = round(float(f"0.{fraction}") * 24 * 60)
        return day, f"{minutes // 60}:{minutes % 60:02d}" if fraction else ""
    match = _TIME_PART.search(cell) if len(cell) <= _LONGEST else None
    return (cell[: match.start()], match["time"]) if match else (cell, "")


def looks_like_date(cell: str) -> bool:
    return not cell.replace(".", "", 1).isdigit() and any(_readings(split_timestamp(cell)[0]))


def date_reader(table: Table, cells: list[str]) -> dict[str, date]:
    """The date of each cell that has one. Asks if day and month could be either way round."""
    readings = {cell: _readings(split_timestamp(cell)[0]) for cell in dict.fromkeys(cells)}
    readings = {cell: both for cell, both in readings.items() if any(both)}
    fits = [sum(both[order] is not None for both in readings.values()) for order in (0, 1)]
    order = int(fits[1] > fits[0])
    unclear = [(cell, both) for cell, both in readings.items() if all(both) and len(set(both)) > 1]
    if unclear and fits[0] == fits[1]:
        cell, (day_first, month_first) = unclear[0]
        options = {
            "day-first": f"day first: {day_first:%d %B %Y}",
            "month-first": f"month first: {month_first:%d %B %Y}",
        }
        question = f"Does the day or the month come first in “{cell}”?"
        order = int(table.ask("dates", question, options) == "month-first")
    return {cell: day for cell, both in readings.items() if (day := both[order])}


def read_dates(table: Table, column: int) -> list[date]:
    dates = date_reader(table, table.cells(column))

    def parse(cell: str) -> date:
        if cell not in dates:
            raise InputError(f"“{cell[:40]}” is not a date such as 2027-03-22.")
        return dates[cell]

    return table.parsed(column, parse)


def _readings(text: str) -> _Readings:
    if len(text) > _LONGEST:
        return _Readings(None, None)
    if match := _NUMERIC.fullmatch(text):
        first, separator, second, third = match.groups()
        if len(first) <= 2:
            day_first = _date(third, second, first)
            # No country writes the month first with dots.
            return _Readings(
                day_first, day_first if separator == "." else _date(third, first, second)
            )
        day = _date(first, second, third)
    elif match := _PACKED.fullmatch(text):
        day = _date(*match.groups())
    elif _SERIAL.fullmatch(text):
        day = _EXCEL_EPOCH + timedelta(days=int(text[:5]))
    else:
        day = _with_named_month(text)
    return _Readings(day, day)


def _with_named_month(text: str) -> date | None:
    numbers = re.findall(r"[0-9]+", text)
    # The last one, since “mar” can be a Tuesday before it.
    months = [month for word in re.findall(r"[a-z]+", folded(text)) if (month := month_of(word))]
    if len(numbers) != 2 or not months:
        return None
    day, year = sorted(numbers, key=lambda number: len(number) == 4)
    return _date(year, str(months[-1]), day)


def _date(year: str, month: str, day: str) -> date | None:
    full_year = int(year) + (2000 if len(year) == 2 else 0)
    try:
        return date(full_year, int(month), int(day)) if 1900 <= full_year <= 2200 else None
    except (ValueError, OverflowError):
        return None
