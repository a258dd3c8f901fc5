"""Days, durations, times of presence and skills as planners type them."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import groupby

from shiftwizard.activities.problem import MAX_DAYS
from shiftwizard.common.clock import (
    DAY,
    HOUR,
    WEEK_DAYS,
    WEEKDAYS,
    format_span,
    length_between,
    parse_time,
    weekday_name,
)
from shiftwizard.common.errors import InputError, require

Presence = tuple[tuple[int, int], ...] | None

ALWAYS, NEVER, ALL, NONE = "always", "never", "all", "none"
_DAY = re.compile(r"(?P<name>[a-z]{3})[a-z]*(?: ?(?P<week>[1-5]))?")
_FIRST_TIME = re.compile(r"(?<![\d:.])\d[\d:.]*(?: ?[ap]m)?-\d")
_DURATION = re.compile(
    r"(?:(?P<hours>\d{1,2}(?:[.,]\d{1,2})?) ?h)? ?(?:(?P<minutes>\d{1,4}) ?min)?"
)


def parse_duration(text: str) -> int:
    """Reads 2:00, 2, 1.5 h, 90 min or 1 h 30 min."""
    words = " ".join(text.lower().split())
    match = _DURATION.fullmatch(f"{words}h" if re.fullmatch(r"\d+[.,]\d", words) else words)
    try:
        if match and words:
            hours = float((match["hours"] or "0").replace(",", "."))
            return round(hours * HOUR) + int(match["minutes"] or 0)
        return parse_time(words)
    except InputError:
        raise InputError(f"“{text[:40]}” is not a duration such as 2:00 or 90 min.") from None


def parse_hours(text: str) -> int | None:
    """Reads 38, 38.5 h or 38:30 as minutes. Nothing is no limit."""
    words = text.strip().lower().removesuffix("h").strip()
    if words in ("", "-", "–", NONE):
        return None
    match = re.fullmatch(r"([0-9]{1,3})(?::([0-5][0-9])|[.,]([0-9]{1,2}))?", words)
    if not match:
        raise InputError(f"“{text[:40]}” is not a number of hours such as 8 or 38.5.")
    return int(match[1]) * HOUR + int(match[2] or 0) + round(float(f"0.{match[3] or 0}") * HOUR)


def parse_days(text: str) -> list[int]:
    """Reads `Mon`, `Mon-Fri`, `Sat, Sun` or `Tue 2`, which is in the second week."""
    days: list[int] = []
    for part in _tidy(text).split(","):
        first, _, last = part.partition("-")
        start, end = _day(first), _day(last or first)
        if end < start:  # Sat-Mon runs round the end of its week
            week = start - start % WEEK_DAYS
            days += [*range(start, week + WEEK_DAYS), *range(week, week + end % WEEK_DAYS + 1)]
        else:
            days += range(start, end + 1)
    return days


def _day(text: str) -> int:
    match = _DAY.fullmatch(text.strip())
    if not match or match["name"].title() not in WEEKDAYS:
        raise InputError(f"“{text.strip()[:40]}” is not a day such as Mon, Mon-Fri or Tue 2.")
    day = WEEKDAYS.index(match["name"].title()) + WEEK_DAYS * (int(match["week"] or 1) - 1)
    require(day < MAX_DAYS, f"{weekday_name(day)} is past the limit of {MAX_DAYS} days.")
    return day


def parse_presence(text: str, days: int) -> Presence:
    """Reads `Mon-Fri 9:00-17:00; Sat 10:00-14:00, 18:00-22:00`. No day means each of `days`."""
    words = _tidy(text)
    if words in ("", ALWAYS, NEVER):
        return () if words == NEVER else None
    spells = set()
    for entry in filter(str.strip, words.split(";")):
        times = _FIRST_TIME.search(entry)
        named, ranges = (
            (entry[: times.start()], entry[times.start() :]) if times else (entry, "0-24")
        )
        for day in parse_days(named.strip(" ,")) if named.strip() else range(days):
            for times_of_day in ranges.split(","):
                first, dash, last = times_of_day.partition("-")
                require(dash, f"“{first.strip()[:40]}” is not a time range such as 09:00-17:00.")
                start = day * DAY + parse_time(first)
                spells.add((start, start + length_between(start, parse_time(last))))
    return tuple(sorted(spells))


@lru_cache(maxsize=8192)
def format_presence(presence: Presence) -> str:
    if not presence:
        return ALWAYS if presence is None else NEVER
    times_on: dict[int, list[str]] = {}
    for start, end in _up_to_a_day(presence):
        times = format_span(start % DAY, end)
        times_on.setdefault(start // DAY, []).append(times)
    days_with: dict[str, list[int]] = {}
    for day, ranges in times_on.items():
        days_with.setdefault(", ".join(ranges), []).append(day)
    return "; ".join(f"{format_days(days)} {times}" for times, days in days_with.items())


def _up_to_a_day(spells: Iterable[tuple[int, int]]) -> Iterator[tuple[int, int]]:
    for start, end in sorted(spells):
        for first in range(start, min(end, MAX_DAYS * DAY), DAY):
            yield first, min(end, first + DAY)


def format_days(days: Sequence[int]) -> str:
    words = []
    for _, numbered in groupby(enumerate(days), key=lambda pair: pair[1] - pair[0]):
        names = [weekday_name(day) for _, day in numbered]
        words += names if len(names) < 3 else [f"{names[0]}–{names[-1]}"]
    return ", ".join(words)


def parse_skills(text: str, activities: Sequence[str]) -> tuple[str, ...] | None:
    known = {name.casefold(): name for name in activities} | {name: name for name in activities}
    words = text.strip()
    if words.casefold() not in known and words.casefold() in ("", ALL, NONE):
        return () if words.casefold() == NONE else None
    parts = [words] if words.casefold() in known else words.split(";" if ";" in words else ",")
    skills = []
    for part in filter(None, map(str.strip, parts)):
        require(part.casefold() in known, f"“{part[:40]}” is not one of the activities.")
        skills.append(known.get(part) or known[part.casefold()])
    return tuple(dict.fromkeys(skills))


def format_skills(skills: tuple[str, ...] | None) -> str:
    if not skills:
        return ALL if skills is None else NONE
    return ("; " if any("," in skill for skill in skills) else ", ").join(skills)


def _tidy(text: str) -> str:
    return re.sub(r" ?[-–—] ?", "-", " ".join(text.lower().split()))
