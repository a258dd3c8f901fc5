"""Dates in words: in English like the rest of the program, whatever the system's language."""

from datetime import date

from shiftwizard.common.clock import WEEKDAYS

SATURDAY = 5
MONTHS = (
    "January", "February", "March", "April", "May", "June",
    "July", "August", "September", "October", "November", "December",
)  # fmt: skip


def is_weekend(day: date) -> bool:
    return day.weekday() >= SATURDAY


def month_name(day: date) -> str:
    return f"{MONTHS[day.month - 1]} {day.year}"


def long_date(day: date) -> str:
    return f"{WEEKDAYS[day.weekday()]} {day.day} {month_name(day)}"


def short_date(day: date) -> str:
    return f"{day.day} {MONTHS[day.month - 1][:3]}"


def date_range(first: date, last: date) -> str:
    return f"{long_date(first)} to {long_date(last)}"
