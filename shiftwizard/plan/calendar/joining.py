"""Finds each group a row of a new rota that it can lawfully go on with.

This is a bipartite matching. It starts from everyone's own row, and checks another row only when
a group has to move, so a join that is lawful as it stands costs one check a group.
"""

from collections import deque
from collections.abc import Callable, Iterable
from datetime import date, timedelta
from enum import IntEnum
from functools import cache

from shiftwizard.common.control import Control
from shiftwizard.common.dates import ONE_DAY, days_from, monday_of
from shiftwizard.common.zones import clock_changes
from shiftwizard.plan.calendar.calendar import Calendar
from shiftwizard.plan.stages.calendar import DatedRota
from shiftwizard.rota.problem import OFF
from shiftwizard.working_time.checker import guidance_findings, law_violations
from shiftwizard.working_time.guidance import Advice
from shiftwizard.working_time.timetable import Duty, Timetable

_REACH = timedelta(14)
_Duties = tuple[Duty, ...]


class _Join(IntEnum):
    GOOD = 0
    LAWFUL = 1
    """But with too long a work block, or against the guidance on nights."""
    UNLAWFUL = 2


def lawful_rows(old: Calendar, new: DatedRota, since: date, control: Control) -> dict[int, int]:
    """The row for each group that has people. As many as can be get a lawful one."""
    judge, rows = _Judge(old, new, since), range(new.rota.groups)
    groups = sorted(judge.tails)

    @cache
    def join(group: int, row: int) -> _Join:
        control.check()
        return max(judge.join(tail, judge.head(row)) for tail in judge.tails[group])

    holders = {group: group for group in groups if join(group, group) is _Join.GOOD}
    for worst in (_Join.GOOD, _Join.LAWFUL):

        def fits(group: int, row: int, worst: _Join = worst) -> bool:
            return join(group, row) <= worst

        for group in sorted(set(groups) - set(holders.values())):
            _place(group, holders, rows, fits)
    for group in sorted(set(groups) - set(holders.values())):
        holders[next(row for row in (group, *rows) if row not in holders)] = group
    return {group: row for row, group in holders.items()}


def _place(
    group: int, holders: dict[int, int], rows: range, fits: Callable[[int, int], bool]
) -> None:
    """By the shortest chain of groups that make way for each other, if there is one."""
    free = [row for row in rows if row not in holders]
    reached_by: dict[int, tuple[int, int | None]] = {}
    waiting: deque[tuple[int, int | None]] = deque([(group, None)])
    while waiting:
        mover, leaves = waiting.popleft()
        own_first = sorted(free, key=lambda row: row != mover)
        target = next((row for row in own_first if fits(mover, row)), None)
        if target is not None:
            holders[target] = mover
            while leaves is not None:
                holders[leaves], leaves = reached_by[leaves]
            return
        for row, holder in holders.items():
            if row not in reached_by and fits(mover, row):
                reached_by[row] = mover, leaves
                waiting.append((holder, row))


class _Judge:
    def __init__(self, old: Calendar, new: DatedRota, since: date) -> None:
        self._new, self._problem = new, new.problem
        first, last = since - _REACH, since + _REACH
        self._monday, self._after = monday_of(first), days_from(since, last)
        self._first, self._since, self._end = map(self._number, (first, since, last + ONE_DAY))
        self._clock = clock_changes(old.zone, self._monday, first, last + timedelta(2))
        self._longest = max(new.problem.work.high, old.stage.rota_on(first).problem.work.high)
        self.tails: dict[int, set[_Duties]] = {}
        """For each group, what its people work before the join."""
        for person in old.stage.people:
            if person.group < new.rota.groups and (person.last_day or since) >= since:
                duties = old.duties(person, days_from(first, since - ONE_DAY))
                tail = tuple(duty.shift.duty(self._number(duty.day)) for duty in duties)
                self.tails.setdefault(person.group, set()).add(tail)
        self.head, self.join = cache(self._head), cache(self._join)
        self._broken = cache(self._broken_alone)

    def _number(self, day: date) -> int:
        return (day - self._monday).days

    def _head(self, row: int) -> _Duties:
        codes = ((self._new.code_on(row, day), self._number(day)) for day in self._after)
        return tuple(self._problem.by_code[code].duty(day) for code, day in codes if code != OFF)

    def _join(self, tail: _Duties, head: _Duties) -> _Join:
        table = Timetable(tail + head, range(self._first, self._end), clock_changes=self._clock)
        for violation in law_violations(table, self._problem.law):
            already = self._broken(tail, self._first, self._since)
            already |= self._broken(head, self._since, self._end)
            if self._spans(violation.place) or violation.subject not in already:
                return _Join.UNLAWFUL
        nights = (Advice.NIGHTS, Advice.REST_AFTER_NIGHTS)
        advice = guidance_findings(table, self._problem.guidance, only=nights)
        places: list[Iterable[int]] = [case.days for each in advice for case in each.breaches]
        places += [[d.day for d in block] for block in table.blocks if len(block) > self._longest]
        return _Join.LAWFUL if any(map(self._spans, places)) else _Join.GOOD

    def _broken_alone(self, duties: _Duties, first: int, end: int) -> frozenset[object]:
        table = Timetable(duties, range(first, end), clock_changes=self._clock)
        return frozenset(each.subject for each in law_violations(table, self._problem.law))

    def _spans(self, days: Iterable[int]) -> bool:
        return len({day < self._since for day in days}) == 2
