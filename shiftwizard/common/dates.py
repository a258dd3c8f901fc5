"""Dates, and their words: in English like the rest of the program, whatever the system's."""

import re
from collections.abc import Iterable
from contextlib import suppress
from datetime import date, timedelta

from shiftwizard.common.clock import WEEK_DAYS, WEEKDAYS
from shiftwizard.common.errors import InputError, require

FIRST_DATE, LAST_DATE = date(1970, 1, 1), date(2199, 12, 31)
ONE_DAY = timedelta(1)
SATURDAY, SUNDAY = 5, 6
MONTHS = (
    "January", "February", "March", "April", "May", "June",
    "July", "August", "September", "October", "November", "December",
)  # fmt: skip
_YEAR_FIRST = re.compile(r"(?P<year>\d{4})[-./](?P<month>\d\d?)[-./](?P<day>\d\d?)")
_DAY_FIRST = re.compile(r"(?P<day>\d\d?)[. ]+(?P<month>\d\d?|[A-Za-z]{3,9})[. ]+(?P<year>\d{4})")


def require_date(day: date, what: str, field: str = "") -> None:
    years = f"{FIRST_DATE.year} to {LAST_DATE.year}"
    require(FIRST_DATE <= day <= LAST_DATE, f"{what} must lie in the years {years}.", field)


def days_from(first: date, last: date) -> list[date]:
    """With both ends."""
    return list(map(date.fromordinal, range(first.toordinal(), last.toordinal() + 1)))


def runs_of_days(days: Iterable[date]) -> list[tuple[date, date]]:
    """The first and the last of each run of days in a row."""
    runs: list[tuple[date, date]] = []
    for day in sorted(set(days)):
        runs.append((runs.pop()[0] if runs and runs[-1][1] + ONE_DAY == day else day, day))
    return runs


def monday_of(day: date) -> date:
    return day - timedelta(day.weekday())


def week_number(day: date) -> int:
    """Counts on across New Year, where ISO weeks can be odd twice in a row."""
    return (day.toordinal() - 1) // WEEK_DAYS


def is_weekend(day: date) -> bool:
    return day.weekday() >= SATURDAY


def month_name(day: date) -> str:
    return f"{MONTHS[day.month - 1]} {day.year}"


def long_date(day: date) -> str:
    return f"{WEEKDAYS[day.weekday()]} {day.day} {month_name(day)}"


def short_date(day: date) -> str:
    return f"{day.day} {MONTHS[day.month - 1][:3]}"


def day_name(day: date) -> str:
    return f"{WEEKDAYS[day.weekday()]} {short_date(day)}"


def short_range(first: date, last: date) -> str:
    if first == last:
        return day_name(first)
    if (first.year, first.month) == (last.year, last.month):
        return f"{first.day}–{short_date(last)}"
    return f"{short_date(first)} to {short_date(last)}"


def parse_date(text: str) -> date:
    """Read 2027-01-04, 4.1.2027 or 4 Jan 2027. With slashes, day and month could be swapped."""
    text = text.strip()
    if typed := _YEAR_FIRST.fullmatch(text) or _DAY_FIRST.fullmatch(text):
        word = typed["month"].casefold()
        named = [n for n, name in enumerate(MONTHS, 1) if name.casefold().startswith(word)]
        with suppress(ValueError):
            day = date(int(typed["year"]), named[0] if named else int(word), int(typed["day"]))
            if FIRST_DATE <= day <= LAST_DATE:
                return day
    raise InputError(f"“{text[:40]}” is not a date such as 2027-01-31 or 31 Jan 2027.")


def date_range(first: date, last: date) -> str:
    return f"{long_date(first)} to {long_date(last)}"
