"""The activities problem and its results, as plain frozen data.

Times are minutes from 00:00 of the first day, which is a Monday. Nothing wraps around.
"""

from dataclasses import dataclass
from datetime import date, timedelta
from typing import NamedTuple

from shiftwizard.common.clock import DAY, WEEK, format_time, weekday_name
from shiftwizard.common.dates import day_name, require_date
from shiftwizard.common.errors import require, require_range
from shiftwizard.common.moments import time_range
from shiftwizard.common.slots import validate_slot
from shiftwizard.common.status import Status
from shiftwizard.common.violation import Violation
from shiftwizard.working_time.law import Law

IDLE = -1
"""In place of an activity. Tables indexed by activity keep their last entry for it."""
METHODS = ("exact", "tabu")
MAX_DAYS = 29  # four weeks, and the night that ends them
MAX_EMPLOYEES = 5_000
MAX_ACTIVITIES = 50
MAX_CELLS = 10_000_000
"""Employees times slots."""
NO_LAW = Law("none")


@dataclass(frozen=True)
class Activity:
    name: str
    shortest: int
    longest: int
    workload: tuple[int, ...]
    """People needed in each slot, exactly."""

    def __post_init__(self) -> None:
        require(self.name.strip(), "An activity needs a name.", "activities")
        require(
            0 < self.shortest <= self.longest <= DAY,
            f"{self.name}: a stretch must run from shortest to longest, up to 24 hours.",
            "activities",
        )
        for extreme in (min(self.workload, default=0), max(self.workload, default=0)):
            require_range(extreme, 0, MAX_EMPLOYEES, f"The workload of {self.name}", "workload")


@dataclass(frozen=True)
class Employee:
    name: str
    presence: tuple[tuple[int, int], ...] | None = None
    """Starts and ends of the times present; None is always. Only whole slots count."""
    skills: tuple[str, ...] | None = None
    """Names of the activities that this person can do; None is all."""
    breaks: tuple[tuple[int, int], ...] = ()
    """Starts and ends of the breaks that are fixed. A slot that one touches is free of work."""
    most_a_day: int | None = None
    most_a_week: int | None = None
    """Minutes of work, in a working day and from Monday to Sunday."""

    def __post_init__(self) -> None:
        require(self.name.strip(), "An employee needs a name.", "staff")
        require(
            all(0 <= start < end for start, end in self.presence or ()),
            f"{self.name}: a time of presence must end after it starts.",
            "staff",
        )
        require(
            all(0 <= start < end for start, end in self.breaks),
            f"{self.name}: a break must end after it starts.",
            "staff",
        )
        for most, span, word in ((self.most_a_day, DAY, "day"), (self.most_a_week, WEEK, "week")):
            require(
                0 <= (most or 0) <= span,
                f"{self.name}: a {word} has only {span // 60} hours.",
                "staff",
            )

    @property
    def has_limits(self) -> bool:
        return self.most_a_day is not None or self.most_a_week is not None


def numbered_staff(count: int) -> tuple[Employee, ...]:
    """Interchangeable employees: always present, with every skill."""
    require_range(count, 1, MAX_EMPLOYEES, "The number of employees", "staff")
    return tuple(Employee(f"Employee {number + 1}") for number in range(count))


@dataclass(frozen=True)
class ActivityProblem:
    slot: int
    activities: tuple[Activity, ...]
    staff: tuple[Employee, ...]
    law: Law = NO_LAW
    monday: date | None = None
    """The date of the first day, if a calendar gave one."""

    def __post_init__(self) -> None:
        validate_slot(self.slot)
        if self.monday:
            require_date(self.monday + timedelta(6), "The week", "monday")
            require(self.monday.weekday() == 0, "The first day must be a Monday.", "monday")
        require_range(
            len(self.activities), 1, MAX_ACTIVITIES, "The number of activities", "activities"
        )
        require_range(len(self.staff), 1, MAX_EMPLOYEES, "The number of employees", "staff")
        require(
            all(len(activity.workload) == self.slots for activity in self.activities)
            and self.slots * self.slot % DAY == 0,
            "Every activity needs a workload for the same whole days.",
            "workload",
        )
        require_range(self.days, 1, MAX_DAYS, "The number of days", "workload")
        require(
            len(self.staff) * self.slots <= MAX_CELLS,
            f"{len(self.staff):,} employees × {self.slots:,} slots is more than the limit of "
            f"{MAX_CELLS:,}. Use longer slots or fewer days.",
            "staff",
        )
        self._validate_names()
        for activity in self.activities:
            require(
                self.shortest_slots(activity) <= self.longest_slots(activity),
                f"{activity.name}: no stretch of {format_time(activity.shortest)} to "
                f"{format_time(activity.longest)} fits {self.slot}-minute slots.",
                "activities",
            )

    def _validate_names(self) -> None:
        activities = [activity.name for activity in self.activities]
        for field, names in (("activities", activities), ("staff", [e.name for e in self.staff])):
            seen: set[str] = set()
            for name in names:
                require(name not in seen, f"The name “{name}” is used twice.", field)
                seen.add(name)
        for employee in self.staff:
            for skill in employee.skills or ():
                require(
                    skill in activities, f"{employee.name}: “{skill}” is not an activity.", "staff"
                )

    @property
    def slots(self) -> int:
        return len(self.activities[0].workload)

    @property
    def days(self) -> int:
        return self.slots * self.slot // DAY

    @property
    def has_limits(self) -> bool:
        """Whether the law, or anybody's own hours, limit the working time."""
        return bool(self.law.statute.provisions) or any(e.has_limits for e in self.staff)

    def date_of(self, day: int) -> date | None:
        return self.monday and self.monday + timedelta(day)

    def day_name(self, day: int) -> str:
        """`Tue 5 Jan`; or without dates, `Tue`, and `Tue 2` in the second week."""
        dated = self.date_of(day)
        return day_name(dated) if dated else weekday_name(day)

    def time_range(self, start: int, end: int) -> str:
        return time_range(start, end, self.day_name)

    def shortest_slots(self, activity: Activity) -> int:
        return -(-activity.shortest // self.slot)

    def longest_slots(self, activity: Activity) -> int:
        return activity.longest // self.slot


@dataclass(frozen=True, order=True)
class Stretch:
    """One person on one activity without a pause. Both are indexes into the problem."""

    employee: int
    start: int
    end: int
    activity: int


Assignment = tuple[Stretch, ...]


class Place(NamedTuple):
    start: int
    end: int
    activity: int | None = None
    employee: int | None = None
    """None when it concerns the workload and no one person."""


class Suggestion(NamedTuple):
    """A change of a problem that has no plan, with which it has one."""

    text: str
    field: str
    """Where the change is made: `staff`, `workload` or `activities`."""
    problem: ActivityProblem


@dataclass(frozen=True)
class ActivityResult:
    status: Status
    """OPTIMAL means that no plan has fewer stretches."""
    stretches: Assignment = ()
    """The plan; or, when none was found, the closest plan, if there was time for one."""
    violations: tuple[Violation[Place], ...] = ()
    """What the checker finds in the closest plan."""
    reasons: tuple[Violation[Place], ...] = ()
    """Why there is no plan, when that is proven."""
    suggestions: tuple[Suggestion, ...] = ()
