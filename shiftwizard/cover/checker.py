"""Judges changes to a calendar. What the calendar broke before them is not held against them."""

from collections import Counter
from collections.abc import Iterator, Sequence
from enum import StrEnum
from functools import lru_cache
from typing import NamedTuple

from shiftwizard.common.clock import DAY, WEEK_DAYS, WEEKDAYS
from shiftwizard.common.dates import short_date
from shiftwizard.common.violation import Violation
from shiftwizard.cover.problem import (
    Change,
    ClockChanges,
    CoverProblem,
    Day,
    Days,
    code_of,
    timetable,
)
from shiftwizard.working_time.checker import law_findings
from shiftwizard.working_time.finding import Case, DayViolation, Finding
from shiftwizard.working_time.law import Law

Keys = frozenset[str] | None
"""Of the limits to judge. None is all of them."""


class Rule(StrEnum):
    """Besides these, a violation may name a rule of the law."""

    TOO_EARLY = "too early"
    NOT_EMPLOYED = "not employed"
    ABSENT = "absent"
    LOCKED = "locked"
    BY_HAND = "by hand"
    NEVER = "never"
    SECOND_DUTY = "second duty"
    LONGEST_BLOCK = "longest block"
    FORBIDDEN = "forbidden"
    HEAD_COUNT = "head count"


class Place(NamedTuple):
    person: int | None
    days: tuple[int, ...]


def check(problem: CoverProblem, changes: Sequence[Change]) -> list[Violation[Place]]:
    found = []
    for (person, day), times in Counter(change[:2] for change in changes).items():
        if times > 1:
            message = f"{problem.people[person].name}: two changes of one day"
            found.append(Violation(Rule.SECOND_DUTY, message, Place(person, (day,))))
    for (day, shift), missing in problem.open_after(changes).items():
        if missing < 0:
            message = f"{shift.code} has {-missing} too many on {short_date(problem.date_of(day))}"
            found.append(Violation(Rule.HEAD_COUNT, message, Place(None, (day,))))
    for person, days in problem.days_after(changes).items():
        name = problem.people[person].name
        for each in PersonChecker(problem, person).violations(days):
            place = Place(person, each.place)
            found.append(Violation(each.rule, f"{name}: {each.message}", place, each.subject))
    return found


class PersonChecker:
    """Its messages follow a name, as in “Ann: absent”."""

    def __init__(self, problem: CoverProblem, person: int) -> None:
        self._problem, self._person = problem, problem.people[person]

    def violations(self, days: Days, part: range | None = None) -> Iterator[DayViolation]:
        """What these days would add. The cheapest rules to judge come first.

        Judging only a `part` is quicker, and misses the limits that count over many weeks.
        """
        part, before = self._problem.known if part is None else part, self._person.days
        changed = [day for day in part if days[day] != before[day]]
        for day in changed:
            yield from self.limits(day, days[day])
        yield from self._long_blocks(days, changed)
        yield from self._sequences(days, changed)
        yield from self.law_violations(days, part)

    def limits(self, day: int, to: Day) -> Iterator[DayViolation]:
        """What forbids this change, whatever is worked on other days."""
        person = self._person

        def broken(rule: Rule, message: str) -> DayViolation:
            return Violation(rule, message, (day,))

        if day not in self._problem.changeable:
            yield broken(Rule.TOO_EARLY, "this day may no longer change")
        if to and day in person.not_employed:
            yield broken(Rule.NOT_EMPLOYED, "not employed on this day")
        for shift in to:
            if day in person.absent:
                yield broken(Rule.ABSENT, "absent")
            elif not person.absent.isdisjoint(range(day, day + (shift.end - 1) // DAY + 1)):
                yield broken(Rule.ABSENT, "absent on the next day, which the duty runs into")
            if shift.code in person.never_shifts:
                yield broken(Rule.NEVER, f"never works {shift.code}")
        if to and day % WEEK_DAYS in person.never_weekdays:
            yield broken(Rule.NEVER, f"never works on {WEEKDAYS[day % WEEK_DAYS]}")
        if len(to) > 1:
            yield broken(Rule.SECOND_DUTY, f"already works {code_of(to[:-1])}")
        if day in person.locked:
            yield broken(Rule.LOCKED, "this day is locked")
        if day in person.by_hand:
            yield broken(Rule.BY_HAND, "this day was set by hand")

    def _long_blocks(self, days: Days, changed: list[int]) -> Iterator[DayViolation]:
        longest, block = self._problem.longest_block, range(0)
        for day in changed:
            if longest is None or not days[day] or self._person.days[day] or day in block:
                continue
            first = last = day
            while first > 0 and days[first - 1]:
                first -= 1
            while last + 1 < len(days) and days[last + 1]:
                last += 1
            if len(block := range(first, last + 1)) > longest:
                message = f"{len(block)} work days in a row; the rota allows {longest}"
                yield Violation(Rule.LONGEST_BLOCK, message, tuple(block))

    def _sequences(self, days: Days, changed: list[int]) -> Iterator[DayViolation]:
        known = self._problem.known
        spans = {(day - back, size) for day in changed for size in (2, 3) for back in range(size)}
        for first, size in sorted(spans):
            if first in known and first + size <= known.stop:
                codes = tuple(map(code_of, days[first : first + size]))
                if codes in self._problem.forbidden:
                    message = f"the rota forbids the sequence {' '.join(codes)}"
                    yield Violation(Rule.FORBIDDEN, message, tuple(range(first, first + size)))

    def law_violations(self, days: Days, part: range, only: Keys = None) -> Iterator[DayViolation]:
        problem = self._problem

        def findings(of: Days) -> list[Finding]:
            own = of[part.start : part.stop]
            return _judged(own, part, problem.law, problem.clock_changes, only)

        for at, finding in enumerate(findings(days)):
            for breach, violation in zip(finding.breaches, finding.violations(), strict=True):
                if not _was_there(breach, findings(self._person.days)[at]):
                    yield violation


@lru_cache(maxsize=1024)  # the people of one group mostly work the same days
def _judged(days: Days, part: range, law: Law, clocks: ClockChanges, only: Keys) -> list[Finding]:
    return law_findings(timetable(days, part, clocks), law, only)


def _was_there(breach: Case, before: Finding) -> bool:
    """Whether the same limit was broken on all these days, and no less badly."""
    sign = -1 if before.yardstick.at_least else 1
    return any(
        sign * breach.value <= sign * old.value + 1e-6 and set(breach.days) <= set(old.days)
        for old in before.breaches
    )
