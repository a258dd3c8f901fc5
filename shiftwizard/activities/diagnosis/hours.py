"""Proofs by counting that the people cannot do the work within the limits on their time."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from shiftwizard.activities.diagnosis.causes import Cause
from shiftwizard.activities.presence import Span
from shiftwizard.activities.problem import ActivityProblem, Place
from shiftwizard.activities.solvers.limits import Limits
from shiftwizard.activities.solvers.periods import Integers, Period
from shiftwizard.activities.working_time import SPLIT_DUTY_PAUSE, ending_pause
from shiftwizard.common.clock import DAY, WEEK, format_hours
from shiftwizard.common.control import Control
from shiftwizard.common.violation import Violation
from shiftwizard.common.words import people
from shiftwizard.working_time.statute import LawRule


def hour_reasons(
    problem: ActivityProblem, whole: Period, limits: Sequence[Limits], control: Control
) -> list[Violation[Place]]:
    """For each day, the plainest. Only if every day can be worked, those of a week."""
    count = _Count(problem, whole, limits)
    found: list[Violation[Place]] = []
    for first in range(0, whole.slots, DAY // whole.slot):
        control.check()
        start = max(first, found[-1].place.end // whole.slot if found else 0)
        starts = range(start, first + DAY // whole.slot)
        reason = count.too_much_work(starts) or count.too_long_a_day(starts)
        if reason := reason or count.too_short_a_rest(starts):
            found.append(reason)
    return found or list(count.too_long_weeks())


def _shortest_rest(limits: Limits) -> int:
    """With the law's exceptions, for a proof must hold whatever the plan."""
    provision = limits.law.provision(LawRule.DAILY_REST)
    excepted = provision and provision.allowance and round(provision.allowance.value * 60)
    return max(ending_pause(limits.law), min(limits.rest, excepted or limits.rest))


def _most_work(limits: Limits, *, whole_days: bool, one_date: bool) -> Integers:
    """The slots that one person can work in a window of so many slots, up to a day.

    A break is sure to lie in the window only if that holds `whole_days` of work.
    """
    slot, law = limits.slot, limits.law
    lengths = np.arange(DAY // slot + 1)
    breaks = np.maximum(lengths - 1, 0) // max(1, limits.unbroken // slot)
    if whole_days:
        due = [-(-law.break_needed(work * slot) // slot) for work in lengths.tolist()]
        breaks = np.maximum(breaks, due)
    spans = np.maximum.accumulate(lengths + breaks)
    # Under some laws the daily rest may lie inside a working day, which then has no widest span.
    one_day = np.minimum(np.searchsorted(spans, lengths, "right") - 1, limits.day // slot)
    rest = -(
        -(SPLIT_DUTY_PAUSE if one_date and not limits.rest else _shortest_rest(limits)) // slot
    )
    if law.statute.rest_within_24_hours and limits.rest:
        one_day = np.minimum(one_day, DAY // slot - rest)
    most: Integers = one_day
    for days in range(2, DAY // slot // rest + 2):
        most = np.maximum(most, np.minimum(days * one_day, lengths - (days - 1) * rest))
    return most


class _Count:
    def __init__(self, problem: ActivityProblem, whole: Period, limits: Sequence[Limits]) -> None:
        self._problem, self._slot, self._limits = problem, whole.slot, limits
        self._needed = whole.needed.sum(axis=0)
        self._work = np.concatenate([[0], self._needed.cumsum()])
        self._present = whole.present & (whole.skilled[:, :-1] @ (whole.needed > 0))
        alike = defaultdict(list)
        for row, kind in enumerate(zip(whole.people, limits, strict=True)):
            alike[kind].append(row)
        rows = [rows[0] for rows in alike.values()]
        self._sizes = np.array(list(map(len, alike.values())))
        self._there = np.pad(self._present[rows].cumsum(axis=1), ((0, 0), (1, 0)))
        most = {
            each: [
                [_most_work(each, whole_days=days, one_date=date) for date in (False, True)]
                for days in (False, True)
            ]
            for each in set(limits)
        }
        self._most = np.array([most[limits[row]] for row in rows])
        self._weeks = np.array([limits[row].week // whole.slot for row in rows])
        # A window that proves anything can be made to begin and end where something changes.
        self._edges = np.flatnonzero(np.diff(self._needed, prepend=0, append=0))

    def _can_work(self, start: int, ends: Integers) -> Integers:
        """By kind of person and end."""
        so_far, day = self._there, DAY // self._slot
        there = so_far[:, ends] - so_far[:, [start]]
        pause = -(-ending_pause(self._limits[0].law) // self._slot)
        since = max(0, min(start - pause, start // day * day))
        until = np.minimum(np.maximum(ends + pause, -(-ends // day) * day), len(self._needed))
        whole_days = so_far[:, until] - so_far[:, [since]] == there
        one_date = (ends - 1) // day == start // day
        most = self._most[:, :, one_date.astype(int), ends - start]
        can: Integers = np.minimum(there, np.where(whole_days, most[:, 1], most[:, 0]))
        return can

    def too_much_work(self, starts: range) -> Violation[Place] | None:
        worst, day = (0, 0, 0, 0), DAY // self._slot
        for start in self._edges[(self._edges >= starts.start) & (self._edges < starts.stop)]:
            ends = self._edges[(self._edges > start) & (self._edges <= start + day)]
            ends = np.append(ends, min(start + day, len(self._needed)))
            can = self._sizes @ self._can_work(start, ends)
            lacking = self._work[ends] - self._work[start] - can
            if lacking[at := lacking.argmax()] > worst[0]:
                worst = lacking[at], start, ends[at], can[at]
        lacks, start, end, most = map(int, worst)
        return self._too_much((start, end), most) if lacks else None

    def too_long_a_day(self, starts: range) -> Violation[Place] | None:
        """Nobody can work at three times of which the outer two are too far apart for one day."""
        slot, needed, limits = self._slot, self._needed, self._limits[0]
        rest, widest = _shortest_rest(limits), limits.span
        if limits.law.statute.rest_within_24_hours:
            widest = min(limits.law.minutes(LawRule.LONGEST_SPAN) or DAY, DAY - rest)
        apart, near = widest // slot, -(-rest // slot)
        for first in starts if apart <= 2 * near else ():
            if (last := first + apart) < len(needed) and needed[first] and needed[last]:
                between = needed[(earliest := max(first + 1, last - near)) : first + near + 1]
                if earliest + len(between) > last:
                    continue
                times = [first, earliest + int(between.argmax()), last]
                if needed[times].sum() > np.minimum(self._present[:, times].sum(axis=1), 2).sum():
                    words = (
                        "so many are needed throughout that someone's day would last over "
                        f"{format_hours(widest)}, which the law does not allow"
                    )
                    return self._reason((first, last + 1), words)
        return None

    def too_short_a_rest(self, starts: range) -> Violation[Place] | None:
        """Nobody can work both shortly before and shortly after a night without work."""
        slot, needed, limits = self._slot, self._needed, self._limits[0]
        rest, day = _shortest_rest(limits), DAY // slot
        for closes, opens in pairwise(self._edges.tolist()):
            is_night = (closes - 1) // day < opens // day and not needed[closes]
            if (
                closes in starts
                and is_night
                and (opens - closes) * slot >= ending_pause(limits.law)
            ):
                reach = -(-rest // slot)
                for first in range(max(0, opens - reach), closes):
                    last = opens + int(needed[opens : first + reach + 1].argmax())
                    if needed[first] + needed[last] > self._present[:, [first, last]].any(1).sum():
                        words = (
                            "so many are needed late and early that someone would have under "
                            f"{format_hours(rest)} of rest"
                        )
                        return self._reason((first, last + 1), words)
        return None

    def too_long_weeks(self) -> Iterator[Violation[Place]]:
        day, slots = DAY // self._slot, len(self._needed)
        for first in range(0, slots, WEEK // self._slot):
            last, can = min(slots, first + WEEK // self._slot), np.zeros_like(self._sizes)
            for start in range(first, last, day):
                if len(busy := start + np.flatnonzero(self._needed[start : start + day])):
                    can += self._can_work(busy[0], busy[-1:] + 1)[:, 0]
            most = int(self._sizes @ np.minimum(can, self._weeks))
            if self._work[last] - self._work[first] > most:
                yield self._too_much((first, last), most)

    def _too_much(self, span: Span, most: int) -> Violation[Place]:
        work = int(self._work[span[1]] - self._work[span[0]]) * self._slot
        count = int(self._present[:, slice(*span)].any(axis=1).sum())
        why = "the law" * bool(self._problem.law.statute.provisions)
        if any(employee.has_limits for employee in self._problem.staff):
            why = f"{why} and their most hours" if why else "their most hours"
        return self._reason(
            span,
            f"{format_hours(work)} of work, but within {why} {people(count)} can do only "
            f"{format_hours(most * self._slot)}",
        )

    def _reason(self, span: Span, words: str) -> Violation[Place]:
        start, end = (edge * self._slot for edge in span)
        message = f"{self._problem.time_range(start, end)}: {words}."
        return Violation(Cause.HOURS, message, Place(start, end))
