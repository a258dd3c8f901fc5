"""Days, figures and verdicts in the planner's words."""

import re
from itertools import groupby

from shiftwizard.common.clock import (
    DAY,
    HOUR,
    WEEK_DAYS,
    WEEKDAYS,
    format_span,
    parse_time,
)
from shiftwizard.common.errors import InputError, require
from shiftwizard.common.words import counted, listed, number
from shiftwizard.design.problem import Cost, DesignProblem

_WEEKDAY_NUMBERS = {name.lower(): number for number, name in enumerate(WEEKDAYS)}
_RANGES_NAMED = 3


def parse_days(text: str, days: int) -> tuple[int, ...] | None:
    """`*` or `all`, or a list such as `1-5,7` (days of the cycle) or `Mon-Fri,Sun` (weekly)."""
    plain = re.sub(r"\s*[-–]\s*", "-", text.strip().lower())
    if plain in ("", "*", "all"):
        return None
    allowed: set[int] = set()
    for part in re.split(r"[,;\s]+", plain) if plain != "none" else ():
        first, last = part.split("-", 1) if "-" in part else (part, part)
        if first in _WEEKDAY_NUMBERS and last in _WEEKDAY_NUMBERS:
            begin = _WEEKDAY_NUMBERS[first]
            reach = (_WEEKDAY_NUMBERS[last] - begin) % WEEK_DAYS
            allowed.update(day for day in range(days) if (day - begin) % WEEK_DAYS <= reach)
        elif re.fullmatch(r"\d\d?(-\d\d?)?", part) and 1 <= int(first) <= int(last) <= days:
            allowed.update(range(int(first) - 1, int(last)))
        else:
            raise InputError(
                f"The days must be * for all, numbers from 1 to {days} such as "
                f"1-5,7, or names such as Mon-Fri, not “{text[:40]}”."
            )
    return tuple(sorted(allowed))


def format_days(allowed: tuple[int, ...] | None, days: int) -> str:
    if allowed is None:
        return "all"
    weekly = days >= WEEK_DAYS and all(
        (day in allowed) == (day % WEEK_DAYS in allowed) for day in range(days)
    )
    names = WEEKDAYS if weekly else [str(day + 1) for day in range(days)]
    marks = groupby(range(len(names)), lambda day: day in allowed)
    runs = [[names[day] for day in run] for marked, run in marks if marked]
    return ",".join(f"{run[0]}-{run[-1]}" if run[1:] else run[0] for run in runs) or "none"


def parse_minutes(text: str) -> int:
    """A short span: 30, 30 min or 0:30."""
    plain = text.strip().lower().removesuffix("min").strip()
    if re.fullmatch(r"\d{1,4}", plain, re.ASCII):
        return int(plain)
    if re.fullmatch(r"\d\d?:[0-5]\d", plain, re.ASCII):
        return parse_time(plain)
    raise InputError(f"“{text[:40]}” is not a length such as 30 or 0:30.")


def parse_break(text: str) -> tuple[int, int]:
    """`6:00=0:30` is a break of 30 minutes in shifts of over 6 hours."""
    over, equals, length = text.partition("=")
    require(equals, f"“{text[:40]}” is not of the form 6:00=0:30, for 30 minutes after over 6 h.")
    return parse_time(over), parse_minutes(length)


def figures(cost: Cost, people: int, wages: float = 0) -> list[tuple[str, str]]:
    """Captions and values."""
    return [
        ("hours short", number(cost.shortage_minutes / HOUR, 1)),
        ("hours over", number(cost.excess_minutes / HOUR, 1)),
        ("shift" if cost.shifts == 1 else "shifts", str(cost.shifts)),
        ("person needed" if people == 1 else "people needed", f"{people:,}"),
        *[("wages a week", number(wages, 0))] * bool(wages),
    ]


def cost_note(cost: Cost, bound: float) -> str:
    """The search's own measure, for those who ask."""
    text = f"Cost {number(cost.total)}, with {number(cost.duties_per_week)} duties a week."
    if 0 < bound < cost.total:
        text += f" No design costs less than {number(bound)} (gap {1 - bound / cost.total:.1%})."
    return text


def gain_note(cost: Cost, better: Cost | None, closest: Cost | None) -> str:
    """What a design with more shifts gains, and what any number of them could."""

    def gain(other: Cost) -> str:
        return f"{number((cost.missed_minutes - other.missed_minutes) / HOUR, 1)} h"

    if better and better.shifts > cost.shifts and better.missed_minutes < cost.missed_minutes:
        more = counted(better.shifts - cost.shifts, "more shift")
        bounded = closest and closest.missed_minutes <= better.missed_minutes
        rest = f", and any number {gain(closest)}" if closest and bounded else ""
        return f"{more} would fit {gain(better)} closer{rest}."
    if closest and closest.missed_minutes < cost.missed_minutes:
        return f"Any number of shifts would fit {gain(closest)} closer."
    is_closest = closest and closest.missed_minutes == cost.missed_minutes > 0
    if is_closest:
        return "More shifts would fit no closer."
    return "No closer fit was found with more shifts." if better and not closest else ""


def reference_note(cost: Cost, proven: bool) -> str:
    """The least deviation with any number of shifts."""
    short, over = (number(m / HOUR) for m in (cost.shortage_minutes, cost.excess_minutes))
    return (
        f"Closest fit {'possible' if proven else 'found'} with any number of shifts: "
        f"{short} person-hours short, {over} over."
    )


def unreachable_note(problem: DesignProblem, ranges: list[tuple[int, int]]) -> str:
    slot = problem.slot
    minutes = slot * sum(sum(problem.demand[start // slot : end // slot]) for start, end in ranges)
    return (
        f"No shift type reaches the demand of {times_and_days(problem, ranges)}, so "
        f"{number(minutes / HOUR)} person-hours stay short."
    )


def times_and_days(problem: DesignProblem, ranges: list[tuple[int, int]]) -> str:
    """The same times on several days are named once."""
    days_of: dict[tuple[int, int], list[int]] = {}
    for start, end in ranges:
        for day in range(start // DAY, (end - 1) // DAY + 1):
            times = max(0, start - day * DAY), min(DAY, end - day * DAY)
            days_of.setdefault(times, []).append(day)
    places = [
        f"{format_span(start, end)} {_on_days(days, problem.days)}"
        for (start, end), days in list(days_of.items())[:_RANGES_NAMED]
    ]
    if more := len(days_of) - len(places):
        places.append(counted(more, "more time"))
    return listed(places)


def _on_days(listed_days: list[int], days: int) -> str:
    text = format_days(tuple(listed_days), days)
    if len(listed_days) == days:
        return "every day"
    return f"on day {text}" if text[0].isdigit() else f"on {text}"
