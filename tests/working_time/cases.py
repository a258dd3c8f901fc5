"""Timetables spelt as letters, from a Monday."""

from shiftwizard.common.clock import DAY, HOUR
from shiftwizard.working_time.timetable import Duty, Timetable

HOURS = {"D": (6, 14), "A": (14, 22), "N": (22, 30), "O": (9, 17)}


def duties(days, **shifts):
    """A shift is its start and end in hours, perhaps with a break in minutes; or a list of such."""
    for day, letter in enumerate(days.replace(" ", "")):
        if letter != "-":
            parts = (HOURS | shifts)[letter]
            for start, end, *pause in parts if isinstance(parts, list) else [parts]:
                times = (round(day * DAY + hours * HOUR) for hours in (start, end))
                yield Duty(day, *times, *pause)


def cycle(days, **shifts):
    return Timetable.cyclic(duties(days, **shifts), len(days.replace(" ", "")))


def dated(days, changes=(), **shifts):
    known = range(len(days.replace(" ", "")))
    return Timetable(tuple(duties(days, **shifts)), known, clock_changes=changes)
