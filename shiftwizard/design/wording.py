"""Days, figures and verdicts in the planner's words."""

import re
from itertools import groupby

from shiftwizard.common.clock import DAY, HOUR, WEEK_DAYS, WEEKDAYS, format_end, format_time
from shiftwizard.common.errors import InputError
from shiftwizard.common.words import counted, listed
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
                f"The days of a shift type must be * for all, numbers from 1 to {days} such as "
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


def number(value: float, decimals: int = 2) -> str:
    text = f"{value:,.{decimals}f}"
    return text.rstrip("0").rstrip(".") if decimals else text


def figures(cost: Cost) -> list[tuple[str, str]]:
    """Captions and values."""
    return [
        ("person-hours short", number(cost.shortage_minutes / HOUR)),
        ("person-hours over", number(cost.excess_minutes / HOUR)),
        ("shift" if cost.shifts == 1 else "shifts", str(cost.shifts)),
        ("duties a week", number(cost.duties_per_week)),
        ("people needed", number(cost.people, 1)),
        ("cost", number(cost.total)),
    ]


def gap_note(total: float, bound: float) -> str:
    if bound <= 0 or total <= 0:
        return ""
    return f"No design costs less than {number(bound)} (gap {(total - bound) / total:.1%})."


def reference_note(cost: Cost, proven: bool) -> str:
    """The least deviation with any number of shifts."""
    short, over = (number(m / HOUR) for m in (cost.shortage_minutes, cost.excess_minutes))
    return (
        f"Closest fit {'possible' if proven else 'found'} with any number of shifts: "
        f"{short} person-hours short, {over} over."
    )


def unreachable_note(problem: DesignProblem, ranges: list[tuple[int, int]]) -> str:
    """The same times on several days are named once."""
    days_of: dict[tuple[int, int], list[int]] = {}
    minutes = 0
    for start, end in ranges:
        minutes += problem.slot * sum(problem.demand[start // problem.slot : end // problem.slot])
        for day in range(start // DAY, (end - 1) // DAY + 1):
            times = max(0, start - day * DAY), min(DAY, end - day * DAY)
            days_of.setdefault(times, []).append(day)
    places = [
        f"{format_time(start)}–{format_end(end)} {_on_days(days, problem.days)}"
        for (start, end), days in list(days_of.items())[:_RANGES_NAMED]
    ]
    if more := len(days_of) - len(places):
        places.append(counted(more, "more time"))
    return (
        f"No shift type reaches the demand of {listed(places)}, so {number(minutes / HOUR)} "
        "person-hours stay short. Widen or add a shift type to cover them."
    )


def _on_days(listed_days: list[int], days: int) -> str:
    text = format_days(tuple(listed_days), days)
    if len(listed_days) == days:
        return "every day"
    return f"on day {text}" if text[0].isdigit() else f"on {text}"
