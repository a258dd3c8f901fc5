"""Clock times and days. Times are whole minutes after midnight."""

import re

from shiftwizard.common.errors import InputError

HOUR = 60
DAY = 24 * HOUR
WEEK_DAYS = 7
WEEK = WEEK_DAYS * DAY
WEEKDAYS = ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")
SLOT_CHOICES = (5, 6, 10, 12, 15, 20, 30, 60)
"""Slot lengths in minutes: those that divide an hour."""

_TIME = re.compile(
    r"(?:(?P<hour>\d{1,2})(?:\s*[:.h]\s*(?P<minute>\d{1,2})(?:[:.]00(?:\.0+)?)?)?"
    r"|(?P<packed>\d{3,4}))\s*(?:(?P<half>[ap])\.?\s?m\.?|h|uhr|uur|u)?",
    re.ASCII,
)


def format_time(minutes: int) -> str:
    """`HH:MM`, also for lengths and for starts at or after 24:00."""
    return f"{minutes // HOUR:02d}:{minutes % HOUR:02d}"


def format_end(minutes: int) -> str:
    """The clock time at which something ends: midnight is 24:00."""
    return format_time((minutes - 1) % DAY + 1)


def format_span(start: int, end: int) -> str:
    return f"{format_time(start)}–{format_end(end)}"


def format_hours(minutes: float) -> str:
    return f"{round(minutes / HOUR, 2):,g} h"


def parse_time(text: str, latest: int = DAY) -> int:
    """Read 6:00, 06:00:00, 6.00, 0600, 6 AM or 24:00."""
    match = _TIME.fullmatch(" ".join(text.lower().split()))
    if match:
        hour, minute = int(match["hour"] or 0), int(match["minute"] or 0)
        if match["packed"]:
            hour, minute = divmod(int(match["packed"]), 100)
        # 6.5 could be 06:05, 06:30 or 06:50.
        unclear = bool(match["minute"] and len(match["minute"]) == 1 and minute and ":" not in text)
        if match["half"]:
            unclear |= not 1 <= hour <= 12
            hour = hour % 12 + (12 if match["half"] == "p" else 0)
        if not unclear and minute < HOUR and hour * HOUR + minute <= latest:
            return hour * HOUR + minute
    raise InputError(f"“{text[:40]}” is not a time such as 06:00 or 14:30.")


def length_between(start: int, end: int) -> int:
    """An end at or before its start lies on the next day."""
    return (end - start - 1) % DAY + 1


def day_names(days: int) -> tuple[str, ...]:
    """Column headings for a cycle of this many days."""
    return WEEKDAYS if days == WEEK_DAYS else tuple(f"Day {day + 1}" for day in range(days))


def weekday_name(day: int) -> str:
    """`Mon` to `Sun` in the first week, then `Mon 2`, `Tue 2`, …"""
    week, weekday = divmod(day, WEEK_DAYS)
    return WEEKDAYS[weekday] + (f" {week + 1}" if week else "")
