"""A dated calendar with open duties, as plain frozen data.

Days count from a Monday, as in `working_time`, and times are minutes.
"""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from datetime import date, timedelta
from typing import NamedTuple

from shiftwizard.common.clock import DAY
from shiftwizard.common.errors import require
from shiftwizard.common.status import Status
from shiftwizard.working_time.guidance import Guidance
from shiftwizard.working_time.law import Law
from shiftwizard.working_time.timetable import Duty, Timetable

OFF = "-"


class Shift(NamedTuple):
    code: str
    start: int
    length: int
    break_length: int | None = None
    reserve: bool = False
    """Its holder is the first to be called, and nobody has to take their place."""

    @property
    def end(self) -> int:
        return self.start + self.length

    def duty(self, day: int) -> Duty:
        return Duty(day, day * DAY + self.start, day * DAY + self.end, self.break_length)


Day = tuple[Shift, ...]
"""What someone works on one day: nothing, a shift, or a split duty."""
Days = tuple[Day, ...]
"""From day 0 to the last that is known."""
ClockChanges = tuple[tuple[int, int], ...]
"""As in `Timetable`."""


def timetable(days: Days, part: range, clock_changes: ClockChanges) -> Timetable:
    """`days` are only those of the part."""
    duties = [shift.duty(at) for at, day in zip(part, days, strict=True) for shift in day]
    return Timetable(tuple(duties), part, clock_changes=clock_changes)


def is_reserve(day: Day) -> bool:
    return len(day) == 1 and day[0].reserve


def code_of(day: Day) -> str:
    return "+".join(shift.code for shift in day) or OFF


@dataclass(frozen=True)
class Person:
    name: str
    days: Days
    """As the calendar stands, without the duties that absences have taken."""
    absent: frozenset[int] = frozenset()
    locked: frozenset[int] = frozenset()
    by_hand: frozenset[int] = frozenset()
    """What the planner entered stays, or a day off that was granted would be the first to go."""
    not_employed: frozenset[int] = frozenset()
    never_weekdays: frozenset[int] = frozenset()
    never_shifts: frozenset[str] = frozenset()
    balance: int = 0
    """Minutes over the contract; negative if under."""


class OpenDuty(NamedTuple):
    day: int
    shift: Shift


class Change(NamedTuple):
    person: int
    day: int
    to: Day


@dataclass(frozen=True)
class CoverProblem:
    monday: date
    """Day 0."""
    known: range
    changeable: range
    people: tuple[Person, ...]
    open: tuple[OpenDuty, ...]
    """One for each person who is missing."""
    law: Law = field(default_factory=Law)
    guidance: Guidance = field(default_factory=Guidance)
    clock_changes: ClockChanges = ()
    longest_block: int | None = None
    forbidden: frozenset[tuple[str, ...]] = frozenset()
    """Two or three days in a row, as letters or `OFF`."""

    def __post_init__(self) -> None:
        require(self.known.start >= 0, "The days of a calendar count from a Monday before it.")
        for person in self.people:
            require(len(person.days) == self.known.stop, f"{person.name} lacks some of the days.")
        days = (*self.changeable[:1], *self.changeable[-1:], *(duty.day for duty in self.open))
        require(all(day in self.known for day in days), "A day lies outside the calendar.")

    def date_of(self, day: int) -> date:
        return self.monday + timedelta(day)

    def around(self, days: Sequence[int], reach: int) -> range:
        """The known days that are within reach of these."""
        known = self.known
        return range(max(known.start, min(days) - reach), min(known.stop, max(days) + reach + 1))

    def days_after(self, changes: Iterable[Change]) -> dict[int, Days]:
        """Of the people who have a change."""
        changed: dict[int, list[Day]] = {}
        for person, day, to in changes:
            changed.setdefault(person, list(self.people[person].days))[day] = to
        return {person: tuple(days) for person, days in changed.items()}

    def open_after(self, changes: Iterable[Change]) -> Counter[OpenDuty]:
        """Negative where a shift would have more people than it needs."""
        missing = Counter(self.open)
        for person, day, to in changes:
            before = self.people[person].days[day]
            missing.update(OpenDuty(day, shift) for shift in before if not shift.reserve)
            missing.subtract(OpenDuty(day, shift) for shift in to)
        return missing


class LeftOpen(NamedTuple):
    duty: OpenDuty
    reason: str
    """Empty while the search goes on."""


@dataclass(frozen=True)
class CoverResult:
    status: Status
    changes: tuple[Change, ...]
    open: tuple[LeftOpen, ...]
