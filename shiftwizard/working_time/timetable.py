"""One person's duties. Days count from a Monday, and times are minutes from its 00:00."""

import math
from bisect import bisect_right
from collections.abc import Iterable
from dataclasses import dataclass
from enum import IntEnum
from functools import cache, cached_property
from itertools import groupby, pairwise
from typing import NamedTuple

from shiftwizard.common.clock import DAY, HOUR, WEEK_DAYS

_MARGIN = 8 * WEEK_DAYS
"""The days of a repeating timetable that are laid out on either side, to see across the join."""


class Night(NamedTuple):
    """A duty is a night if `least` of its minutes lie between `start` and `end`."""

    start: int
    end: int
    least: int

    def holds(self, start: int, end: int) -> bool:
        first, length = start % DAY, end - start
        since = self.start - DAY * (self.start > self.end)
        nights = ((since + day * DAY, self.end + day * DAY) for day in range(3))
        inside = sum(max(0, min(first + length, to) - max(first, at)) for at, to in nights)
        return inside >= self.least


BODY_NIGHT = Night(23 * HOUR, 6 * HOUR, 3 * HOUR)
"""Guidance and risk use this night in every country. Each law has its own."""


class DayPart(IntEnum):
    """In the order of a forward rotation."""

    EARLY = 0
    LATE = 1
    NIGHT = 2


@cache
def day_part(start: int, length: int) -> DayPart:
    if BODY_NIGHT.holds(start, start + length):
        return DayPart.NIGHT
    return DayPart.EARLY if start % DAY < 12 * HOUR else DayPart.LATE


class Duty(NamedTuple):
    """By the wall clock. Several on one day are a split duty, or work with its breaks between."""

    day: int
    """The day that it is listed under; it may start on the next."""
    start: int
    end: int
    break_length: int | None = None
    """The minutes of breaks within it. None: not stated, and taken to be the legal minimum."""


class WorkDay(NamedTuple):
    day: int
    duties: tuple[Duty, ...]
    start: int
    end: int
    """Both by the wall clock."""
    part: DayPart


class Rest(NamedTuple):
    """From the end of one work day to the start of the next, in time that really passes."""

    day: int
    next_day: int
    start: float
    end: float

    @property
    def minutes(self) -> float:
        return self.end - self.start


@dataclass(frozen=True)
class Timetable:
    duties: tuple[Duty, ...]
    days: range
    """What is known. Other days break no rule, unless it `repeats`: then these are whole weeks."""
    repeats: bool = False
    clock_changes: tuple[tuple[int, int], ...] = ()
    """In order: from this wall-clock time on, the clock is so many minutes ahead of day 0's."""

    @staticmethod
    def cyclic(duties: Iterable[Duty], days: int) -> "Timetable":
        """A cycle of any length, repeated until it meets the weekdays again."""
        whole, once = math.lcm(days, WEEK_DAYS), list(duties)
        laps = range(0, whole, days)
        return Timetable(tuple(_moved(d, by) for by in laps for d in once), range(whole), True)

    def real(self, time: int) -> int:
        """A wall-clock time on a clock that never changes."""
        if not self.clock_changes:
            return time
        passed = bisect_right(self.clock_changes, (time, math.inf))
        return time - (self.clock_changes[passed - 1][1] if passed else 0)

    def minutes(self, start: int, end: int) -> int:
        return self.real(end) - self.real(start)

    @property
    def weeks(self) -> range:
        return range(self.days.start // WEEK_DAYS, -(-self.days.stop // WEEK_DAYS))

    @cached_property
    def laid_out(self) -> list[WorkDay]:
        """The work days, with those of the laps before and after."""
        duties = sorted(self.duties, key=lambda duty: duty[:3])
        if self.repeats:
            lap = len(self.days)
            reach, near = -(-_MARGIN // lap), range(-_MARGIN, lap + _MARGIN)
            moves = range(-reach * lap, (reach + 1) * lap, lap)
            duties = [_moved(d, by) for by in moves for d in duties if d.day + by in near]
        found = []
        for day, group in groupby(duties, key=lambda duty: duty.day):
            own = tuple(group)
            start, end = own[0].start, max(duty.end for duty in own)
            found.append(WorkDay(day, own, start, end, day_part(start % DAY, end - start)))
        return found

    @cached_property
    def work_days(self) -> list[WorkDay]:
        return [each for each in self.laid_out if each.day in self.days or not self.repeats]

    @cached_property
    def rests(self) -> list[Rest]:
        """Before, between and after all that is laid out. The first and the last are endless."""
        if not (days := self.laid_out):
            return []
        real, first, last = self.real, days[0], days[-1]
        return [
            Rest(first.day - 1, first.day, -math.inf, real(first.start)),
            *(Rest(a.day, b.day, real(a.end), real(b.start)) for a, b in pairwise(days)),
            Rest(last.day, last.day + 1, real(last.end), math.inf),
        ]

    @cached_property
    def blocks(self) -> list[list[WorkDay]]:
        return self.runs(self.laid_out)

    def runs(self, days: list[WorkDay]) -> list[list[WorkDay]]:
        """These work days as days in a row, each run once."""
        numbered = groupby(enumerate(days), key=lambda pair: pair[1].day - pair[0])
        runs = [[each for _, each in run] for _, run in numbered]
        if not self.repeats:
            return runs
        lap = len(self.days)
        if endless := [run for run in runs if len(run) > lap]:
            return [endless[0][:lap]]
        return [run for run in runs if run[0].day in self.days]

    def owns(self, day: int) -> bool:
        """False for a day of another lap."""
        return not self.repeats or day in self.days


def _moved(duty: Duty, days: int) -> Duty:
    minutes = days * DAY
    return Duty(duty.day + days, duty.start + minutes, duty.end + minutes, duty.break_length)
