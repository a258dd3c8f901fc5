"""A person in the calendar, with all that was entered for them on top of the rota."""

import re
from dataclasses import dataclass, replace
from datetime import date
from enum import StrEnum

from shiftwizard.common.clock import DAY, HOUR, WEEK, WEEK_DAYS
from shiftwizard.common.dates import require_date, week_number
from shiftwizard.common.errors import require, require_range
from shiftwizard.rota.problem import MAX_GROUPS, Shift

MAX_NAME = 100
MAX_BALANCE = 10_000

_STAND_IN = re.compile(r"Person \d+")


class Reason(StrEnum):
    LEAVE = "leave"
    SICK = "sick"
    TRAINING = "training"
    OTHER = "absent"


@dataclass(frozen=True)
class Absence:
    """Whole days. Only the planner sees the reason and the note."""

    first: date
    last: date
    reason: Reason = Reason.OTHER
    note: str = ""

    def __post_init__(self) -> None:
        require_date(self.first, "An absence", "absences")
        require_date(self.last, "An absence", "absences")
        require(
            self.first <= self.last,
            f"An absence ends ({self.last}) before it begins ({self.first}).",
            "absences",
        )


@dataclass(frozen=True)
class Work:
    """A duty as it is entered: a shift, a shift at other times, or times alone."""

    code: str = ""
    start: int = 0
    length: int = 0
    """0 for the shift's own times."""

    def __post_init__(self) -> None:
        require(self.code or self.length, "A duty needs a shift or times.")
        require_range(self.start, 0, 2 * DAY - 1, "A duty’s start in minutes")
        require_range(self.length, 0, DAY, "A duty’s length in minutes")


@dataclass(frozen=True)
class Change:
    """What someone works on one day in place of the rota. No work is a day off."""

    day: date
    work: tuple[Work, ...] = ()
    traded: bool = False
    """From a swap or from cover. It lapses if a new rota changes the duties that were traded."""

    def __post_init__(self) -> None:
        require_date(self.day, "A changed day")


@dataclass(frozen=True)
class Share:
    """The part of a group's duties that a part-timer takes."""

    weekdays: tuple[int, ...] = ()
    """0 is Monday. None listed: all."""
    week: int | None = None
    """Only every other week: 0 for weeks A, 1 for weeks B."""

    def __post_init__(self) -> None:
        require_range(self.week or 0, 0, 1, "The alternate week", "people")
        for weekday in self.weekdays:
            require_range(weekday, 0, WEEK_DAYS - 1, "A weekday", "people")

    def holds(self, day: date) -> bool:
        on_weekday = not self.weekdays or day.weekday() in self.weekdays
        return on_weekday and self.week in (None, week_number(day) % 2)


@dataclass(frozen=True)
class EarlierGroup:
    until: date
    """The first day in the next group."""
    group: int


@dataclass(frozen=True)
class Person:
    name: str
    group: int
    """From 0. Someone whose group the rota lacks stays on the list, with no duties."""
    skills: tuple[str, ...] | None = None
    hours: float | None = None
    """Contracted, a week. None: the workplace's, in proportion to the person's share."""
    balance: float = 0
    """The hours over (or under) contract on the day when the accounts begin."""
    never_weekdays: tuple[int, ...] = ()
    never_shifts: tuple[str, ...] = ()
    """Letters, names or kinds of shifts."""
    share: Share | None = None
    first_day: date | None = None
    last_day: date | None = None
    earlier_groups: tuple[EarlierGroup, ...] = ()
    """In order of date."""
    absences: tuple[Absence, ...] = ()
    changes: tuple[Change, ...] = ()
    locked: tuple[date, ...] = ()
    """The days that cover leaves alone."""

    def __post_init__(self) -> None:
        require(self.name.strip(), "A person needs a name.", "people")
        require(
            len(self.name) <= MAX_NAME,
            f"The name “{self.name[:40]}…” is longer than {MAX_NAME} characters.",
            "people",
        )
        for group in (self.group, *(each.group for each in self.earlier_groups)):
            require_range(group + 1, 1, MAX_GROUPS, f"The group of {self.name}", "people")
        require_range(self.hours or 0, 0, WEEK // HOUR, f"The hours of {self.name}", "hours")
        what = f"The balance of {self.name}"
        require_range(self.balance, -MAX_BALANCE, MAX_BALANCE, what, "balance")
        require(
            (self.first_day or date.min) <= (self.last_day or date.max),
            f"The last day of {self.name} comes before the first.",
            "last_day",
        )

    @property
    def is_stand_in(self) -> bool:
        """Whether this is still the name that the program made up, with nothing entered."""
        bare = replace(self, first_day=None, last_day=None, earlier_groups=())
        return bare == Person(self.name, self.group) and _STAND_IN.fullmatch(self.name) is not None

    def group_on(self, day: date) -> int:
        for earlier in self.earlier_groups:
            if day < earlier.until:
                return earlier.group
        return self.group

    def is_employed(self, day: date) -> bool:
        return (self.first_day or day) <= day <= (self.last_day or day)

    def absence_on(self, day: date) -> Absence | None:
        for absence in self.absences:
            if absence.first <= day <= absence.last:
                return absence
        return None

    def never_works(self, shift: Shift) -> bool:
        names = {name.casefold() for name in (shift.code, shift.name, shift.kind)}
        return any(never.casefold() in names for never in self.never_shifts)

    def may_work(self, shift: Shift, day: date) -> bool:
        """By the personal limits alone."""
        if not self.is_employed(day) or day.weekday() in self.never_weekdays:
            return False
        return not (self.never_shifts and self.never_works(shift))
