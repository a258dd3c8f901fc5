"""Reads dates and timestamps."""

import re
from collections.abc import Iterable
from datetime import date, timedelta
from functools import lru_cache
from typing import NamedTuple

from shiftwizard.common.errors import require
from shiftwizard.files.questions import Answers, ask, ask_typed
from shiftwizard.files.tables.vocabulary import folded, plain
from shiftwizard.files.tables.words.day_words import month_of, weekday_meanings

_TIME_PART = re.compile(
    r"(?<=\d)(?:[T_]|,?\s+)"
    r"(?P<time>\d\d?(?:[:h]\d\d(?::\d\d(?:\.\d+)?)?|(?<!\d{3})\.\d\d(?![.\d])|(?=\s*[ap]\.?m\b))"
    r"(?:\s*(?:[ap]\.?m\.?|uhr))?|(?<=\s)\d{4}(?<=[-/.\d]{8}\s\d{4}))"
    r"\s*(?:Z|UTC|[+-]\d\d(?::?\d\d)?)?$",
    re.IGNORECASE | re.ASCII,
)
_NUMERIC = re.compile(
    r"(?:[^\W\d]+\.?,?\s+)?(\d{1,4})([-/.]) ?(\d\d?)\2 ?(\d{1,4})\.?(?:,?\s+\(?[^\W\d]+\.?\)?)?"
)
_PACKED = re.compile(r"(20\d\d)(\d\d)(\d\d)")
_SERIAL = re.compile(r"[3-6]\d{4}(?:[.,]\d+)?")
_EXCEL_EPOCH = date(1899, 12, 30)
_LONGEST = 60
LEAP_YEAR = 2028
_WEEKDAY = r"[^\W\d]+\.?"
_WITHOUT_YEAR = re.compile(
    rf"(?:{_WEEKDAY},?\s*)?([0-9]{{1,2}})([-/.]) ?([0-9]{{1,2}})\.?(?:,?\s+\(?{_WEEKDAY}\)?)?"
)
_UNTIL = re.compile(r"\s*[-–—]\s*|\s+(?:to|until|bis|au|al|a|t/m|tot)\s+", re.IGNORECASE)


class Readings(NamedTuple):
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


@lru_cache(maxsize=16384)
def looks_like_date(cell: str) -> bool:
    return not cell.replace(".", "", 1).isdigit() and any(date_readings(split_timestamp(cell)[0]))


def dates_of(answers: Answers, cells: Iterable[str]) -> dict[str, date]:
    """The date of each cell that has one. Asks if day and month could be either way round."""
    readings = {cell: date_readings(split_timestamp(cell)[0]) for cell in dict.fromkeys(cells)}
    readings = {cell: both for cell, both in readings.items() if any(both)}
    fits = [sum(both[order] is not None for both in readings.values()) for order in (0, 1)]
    order = int(fits[1] > fits[0])
    if fits[0] == fits[1]:
        for cell, (day_first, month_first) in readings.items():
            if day_first and month_first and day_first != month_first:
                order = ask_order(answers, cell, day_first, month_first)
                break
    return {cell: day for cell, both in readings.items() if (day := both[order])}


def ask_order(answers: Answers, cell: str, day_first: date, month_first: date) -> int:
    """0 if the day comes first, and 1 if the month does."""
    options = {
        "day-first": f"day first: {day_first:%d %B %Y}",
        "month-first": f"month first: {month_first:%d %B %Y}",
    }
    question = f"Does the day or the month come first in “{cell}”?"
    return int(ask(answers, "dates", question, options) == "month-first")


@lru_cache(maxsize=16384)
def date_readings(text: str) -> Readings:
    if len(text) > _LONGEST:
        return Readings(None, None)
    if match := _NUMERIC.fullmatch(text):
        first, separator, second, third = match.groups()
        if len(first) <= 2:
            day_first = date_or_none(third, second, first)
            # No country writes the month first with dots.
            return Readings(
                day_first, day_first if separator == "." else date_or_none(third, first, second)
            )
        day = date_or_none(first, second, third)
    elif match := _PACKED.fullmatch(text):
        day = date_or_none(*match.groups())
    elif _SERIAL.fullmatch(text):
        day = _EXCEL_EPOCH + timedelta(days=int(text[:5]))
    else:
        day = _with_named_month(text)
    return Readings(day, day)


def _with_named_month(text: str) -> date | None:
    numbers = re.findall(r"[0-9]+", text)
    # The last one, since “mar” can be a Tuesday before it.
    months = [month for word in re.findall(r"[a-z]+", folded(text)) if (month := month_of(word))]
    if len(numbers) != 2 or not months or max(map(len, numbers)) < 2:
        return None
    day, year = sorted(numbers, key=lambda number: len(number) == 4)
    return date_or_none(year, str(months[-1]), day)


def date_or_none(year: str, month: str, day: str) -> date | None:
    full_year = int(year) + (2000 if len(year) == 2 else 0)
    try:
        return date(full_year, int(month), int(day)) if 1900 <= full_year <= 2200 else None
    except (ValueError, OverflowError):
        return None


class Partial(NamedTuple):
    """A date as far as it is written."""

    day: int
    month: int
    year: int | None
    may_swap: bool = False
    """Whether day and month could be the other way round."""

    def on(self, year: int, swapped: bool = False) -> date | None:
        day, month = (self.month, self.day) if swapped and self.may_swap else self[:2]
        return date_or_none(str(self.year or year), str(month), str(day))


@lru_cache(maxsize=16384)
def partial_date(text: str) -> Partial | None:
    """A date, or one without its year: 22.03., 22/3, Mon 22 March."""
    day_first, month_first = date_readings(text)
    if day_first:
        return Partial(day_first.day, day_first.month, day_first.year, day_first != month_first)
    if month_first:
        return Partial(month_first.month, month_first.day, month_first.year, True)
    if len(text) > _LONGEST:
        return None
    if match := _WITHOUT_YEAR.fullmatch(text):
        if not all(
            len(word) == 1 or weekday_meanings(word) for word in re.findall(r"[a-z]+", plain(text))
        ):
            return None  # 9-5 Till
        found = Partial(int(match[1]), int(match[3]), None, match[2] != ".")
    else:
        numbers = re.findall(r"[0-9]+", text)
        months = [m for word in re.findall(r"[a-z]+", folded(text)) if (m := month_of(word))]
        if len(numbers) != 1 or not months or len(folded(text).split()) > 4:
            return None
        found = Partial(int(numbers[0]), months[-1], None)
    return found if found.on(LEAP_YEAR) or found.on(LEAP_YEAR, True) else None


@lru_cache(maxsize=16384)
def split_period(cell: str) -> tuple[Partial, Partial] | None:
    """The first and the last day of “2.-13.8.2027”, “1 March to 5 March” or one date."""
    if re.fullmatch(r"\d\d?\.\d\d?(?:\s*[-–]\s*\d\d?\.\d\d?)?|\d\d?-\d\d?|\d{1,4}", cell):
        return None  # these are times
    for gap in _UNTIL.finditer(cell[: 2 * _LONGEST]):
        head, last = cell[: gap.start()], partial_date(cell[gap.end() :])
        if last and (lone := re.fullmatch(r"(\d\d?)(?:\.|st|nd|rd|th)?", head)):
            if not date_readings(cell).day_first:
                return last._replace(day=int(lone[1]), may_swap=False), last._replace(
                    may_swap=False
                )
        elif last and (first := partial_date(head)):
            year = first.year or (last.year and last.year - (first.month > last.month))
            return first._replace(year=year), last
    one = partial_date(split_timestamp(cell)[0])
    return (one, one) if one else None


def year_in(texts: Iterable[str]) -> int | None:
    """The year that titles name, if they name just one."""
    words = (re.sub(r"\b\d{3,4}\s*(?:[-–]|to)\s*\d{4}\b", "", text) for text in texts)  # 1300-2000
    years = {year for text in words for year in re.findall(r"(?<!\d)(?:19|20)\d\d(?![\d:])", text)}
    return int(years.pop()) if len(years) == 1 else None


def ask_year(answers: Answers, likely: int | None = None) -> int:
    def parse(text: str) -> int:
        require(re.fullmatch(r"(19|20|21)[0-9]{2}", text), f"“{text[:40]}” is not a year.")
        return int(text)

    question = "The dates have no year. In which year is the first of them?"
    return ask_typed(answers, "year", question, str(likely or date.today().year), parse)
