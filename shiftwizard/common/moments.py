"""Moments, ranges and durations within a plan of several days, as planners read them."""

from collections.abc import Callable

from shiftwizard.common.clock import DAY, format_end, format_time, weekday_name


def moment(minutes: int, name: Callable[[int], str] = weekday_name) -> str:
    """`Tue 11:30`."""
    return f"{name(minutes // DAY)} {format_time(minutes % DAY)}"


def time_range(start: int, end: int, name: Callable[[int], str] = weekday_name) -> str:
    """`Tue 11:30–12:00`, or `Tue 22:00–Wed 02:00`."""
    last_day = (end - 1) // DAY
    if last_day <= start // DAY:
        return f"{moment(start, name)}–{format_end(end)}"
    return f"{moment(start, name)}–{name(last_day)} {format_end(end)}"


def duration(minutes: int) -> str:
    """`45 min`, `2 h` or `2 h 15 min`."""
    hours, rest = divmod(minutes, 60)
    if not hours:
        return f"{rest} min"
    return f"{hours} h {rest} min" if rest else f"{hours} h"
