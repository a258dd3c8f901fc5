"""The limits on a person's working time, measured quickly for the searches.

A person's work is one integer with a bit for each slot. The figures come from the law; the checker
judges the same rules by `working_time`.
"""

from collections.abc import Iterator
from functools import cache
from itertools import pairwise
from typing import NamedTuple

from shiftwizard.activities.problem import ActivityProblem
from shiftwizard.activities.working_time import daily_rest, ending_pause, is_split_duty
from shiftwizard.common.clock import DAY, WEEK
from shiftwizard.working_time.law import Law
from shiftwizard.working_time.measures.law import ends_deep_in_night
from shiftwizard.working_time.statute import LawRule

WISH = 1 / 16
"""What a slot weighs that is only unwelcome, beside one that breaks a rule."""
_MOST_REMEMBERED = 100_000


class Breach(NamedTuple):
    """Slots in which less work would help, and by how many a limit is missed."""

    start: int
    end: int
    amount: int
    binds: bool = True


class _Day(NamedTuple):
    excess: int
    unwelcome: int
    rest: int
    """The slots that must follow it."""


def limits_of(problem: ActivityProblem) -> list["Limits"]:
    """For each employee. Equal limits are one object."""
    limits = cache(lambda day, week: Limits(problem.law, problem.slot, day, week))
    return [limits(employee.most_a_day, employee.most_a_week) for employee in problem.staff]


def _least(*limits: int | None) -> int:
    return min((limit for limit in limits if limit is not None), default=99 * DAY)


class Limits:
    """Its figures are minutes. The law's exceptions, such as one short rest a week, go unused."""

    def __init__(self, law: Law, slot: int, most_a_day: int | None, most_a_week: int | None):
        self.law, self.slot, self.rest = law, slot, daily_rest(law)
        implied = DAY - self.rest if law.statute.rest_within_24_hours else None
        self.day = _least(law.minutes(LawRule.LONGEST_DAY), most_a_day)
        self.span = _least(law.minutes(LawRule.LONGEST_SPAN), implied)
        self.unbroken = _least(law.minutes(LawRule.UNBROKEN_WORK))
        self.week = _least(most_a_week)
        self._night = _least(law.minutes(LawRule.LONGEST_NIGHT))
        self._night_span = _least(law.minutes(LawRule.NIGHT_SPAN))
        self._rest_after_night = law.minutes(LawRule.REST_AFTER_NIGHT) or 0
        self._wished_week = _least(*map(law.minutes, (LawRule.LONGEST_WEEK, LawRule.AVERAGE_WEEK)))
        self._weekly_rest = self._slots(law.minutes(LawRule.WEEKLY_REST) or 0)
        self._days: dict[tuple[int, int], _Day] = {}
        # Shifted by these in turn, work fills every pause that is too short to end its day.
        self._shifts: list[int] = []
        reach = self._slots(ending_pause(law)) - 1
        while (done := sum(self._shifts)) < reach:
            self._shifts.append(min(done + 1, reach - done))

    def cost(self, work: int, horizon: int) -> float:
        return sum(b.amount if b.binds else b.amount * WISH for b in self.breaches(work, horizon))

    def breaches(self, work: int, horizon: int) -> Iterator[Breach]:
        """`horizon` is the number of slots for which the work is known."""
        per_day, rested, last, ends = DAY // self.slot, 0, 0, []
        for start, pattern in self._working_days(work):
            if (day := self._days.get(key := (start % per_day, pattern))) is None:
                if len(self._days) > _MOST_REMEMBERED:
                    self._days.clear()
                day = self._days[key] = self._judge(*key)
            if start < rested:
                yield Breach(last - 1, start + 1, rested - start)
            last = start + pattern.bit_length()
            rested = last + day.rest
            ends.append(last)
            if day.excess:
                yield Breach(start, last, day.excess)
            elif day.unwelcome:
                yield Breach(start, last, day.unwelcome, binds=False)
        per_week = WEEK // self.slot
        for first in range(ends[0] // per_week * per_week, last, per_week) if ends else ():
            yield from self._weekly(work, first, first + per_week, ends, horizon)

    def _weekly(
        self, work: int, first: int, last: int, ends: list[int], horizon: int
    ) -> Iterator[Breach]:
        worked = (work >> first & (1 << last - first) - 1).bit_count()
        for most, binds in ((self.week, True), (self._wished_week, False)):
            if worked > most // self.slot:
                yield Breach(first, last, worked - most // self.slot, binds)
        if (length := self._weekly_rest) and last <= horizon:
            window, latest = (1 << length) - 1, last - length
            starts = (first, latest, *(end for end in ends if first < end < latest))
            busy, start = min([((work >> start & window).bit_count(), start) for start in starts])
            if busy:
                yield Breach(start, start + length, busy, binds=False)

    def _working_days(self, work: int) -> Iterator[tuple[int, int]]:
        """The first slot of each, and its work from there on."""
        filled, slot = work, self.slot
        for shift in self._shifts:
            filled |= filled << shift
        first = pattern = 0
        while work:
            lowest = work & -work
            block = work & ((filled + lowest) & ~filled) - 1
            work ^= block
            start, last = lowest.bit_length() - 1, first + pattern.bit_length()
            if pattern and is_split_duty(first * slot, last * slot, start * slot, self.rest):
                pattern |= block >> first
                continue
            if pattern:
                yield first, pattern
            first, pattern = start, block >> start
        if pattern:
            yield first, pattern

    def _judge(self, start: int, pattern: int) -> _Day:
        law, slot = self.law, self.slot
        runs = [
            len(run) * slot
            for run in f"{pattern:b}".replace("10", "1 0").replace("01", "0 1").split()
        ]
        work, span, pauses = sum(runs[::2]), sum(runs), runs[1::2]
        times = start * slot, start * slot + span
        most, widest = self.day, self.span
        if law.is_night(*times):
            most, widest = min(most, self._night), min(widest, self._night_span)
        least = law.statute.shortest_break
        had = sum(p for p in pauses if p >= least) if least else max(pauses, default=0)
        excesses = [work - most, span - widest, *self._beyond(runs, least, self.unbroken)]
        excesses += [min(work - over, length - had) for over, length in law.breaks]
        # Most laws leave it open when the break comes, and some how far apart a day's parts lie.
        wishes = [span - (DAY - self.rest)]
        for over, length in law.breaks[:1]:
            wishes += self._beyond(runs, length, over)
        deep = self._rest_after_night and ends_deep_in_night(law, *times)
        return _Day(
            sum(self._slots(minutes) for minutes in excesses if minutes > 0),
            sum(self._slots(minutes) for minutes in wishes if minutes > 0),
            self._slots(max(self.rest, self._rest_after_night if deep else 0)),
        )

    @staticmethod
    def _beyond(runs: list[int], pause: int, most: int) -> list[int]:
        """By how much the work between pauses of this length exceeds the most."""
        cuts = [0, *(at + 1 for at in range(1, len(runs), 2) if runs[at] >= pause), len(runs)]
        return [sum(runs[first:last:2]) - most for first, last in pairwise(cuts)]

    def _slots(self, minutes: int) -> int:
        return -(-minutes // self.slot)
