"""What a table can hold, as it is read. Times are minutes, and nothing in here is made up."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from enum import StrEnum
from typing import NamedTuple

from shiftwizard.activities.problem import Activity, ActivityProblem, Employee, numbered_staff
from shiftwizard.activities.problem_edits import USUAL_DURATION
from shiftwizard.design.problem import Design
from shiftwizard.rota.problem import MAX_CODE


class Kind(StrEnum):
    DEMAND = "demand"
    WORKLOAD = "workload"
    ROTA = "rota"
    DESIGN = "shift design"
    SHIFTS = "shifts"
    PEOPLE = "people"
    ABSENCES = "absences"
    ACTIVITY_PLAN = "activity plan"
    CALENDAR = "calendar"


USUAL_HEADERS = {
    Kind.DEMAND: "From, To, Mon … Sun",
    Kind.WORKLOAD: "Day, From, To, and the activities",
    Kind.ROTA: "Week, Mon … Sun",
    Kind.DESIGN: "Shift, Start, End, Mon … Sun",
    Kind.SHIFTS: "Shift, Start, End",
    Kind.PEOPLE: "Name, Group, Skills",
    Kind.ABSENCES: "Person, From, To, Reason",
    Kind.ACTIVITY_PLAN: "Employee, Day, From, To, Activity",
    Kind.CALENDAR: "Date, Person, Shift, Start, End",
}


@dataclass(frozen=True)
class Demand:
    slot: int
    people: tuple[int, ...]
    """In each slot, from 00:00 on Monday."""
    first_date: date | None = field(default=None, compare=False)
    """Of a dated demand. It lies in the cycle's first week, on its own weekday."""


@dataclass(frozen=True)
class Workload:
    slot: int
    people: dict[str, tuple[int, ...]]
    """For each activity, those needed in each slot from 00:00 on Monday."""

    def problem(
        self,
        staff: tuple[Employee, ...] | None = None,
        durations: Mapping[str, tuple[int, int]] | None = None,
    ) -> ActivityProblem:
        """By default with as many people as the peak needs, and stretches of 1 to 4 hours.

        The slots get shorter where a duration or a time of presence calls for it.
        """
        limits = {name: (durations or {}).get(name, USUAL_DURATION) for name in self.people}
        if staff is None:
            staff = numbered_staff(max(1, *map(sum, zip(*self.people.values(), strict=True))))
        spans = [*limits.values(), *(span for one in staff for span in one.presence or ())]
        slot = math.gcd(self.slot, *(minutes for span in spans for minutes in span))
        slot = slot if slot >= 5 else self.slot
        activities = tuple(
            Activity(name, *limits[name], in_finer_slots(people, self.slot // slot))
            for name, people in self.people.items()
        )
        return ActivityProblem(slot, activities, staff)


def in_finer_slots(people: tuple[int, ...], parts: int) -> tuple[int, ...]:
    return tuple(count for count in people for _ in range(parts))


class ListedShift(NamedTuple):
    code: str
    """As the planner wrote it. It may have spaces, which a rota's letter may not."""
    name: str
    start: int
    length: int
    """0 if the file gives no times."""
    break_minutes: int | None = None
    """None if the file does not say."""
    colour: str = ""


def as_code(label: str) -> str:
    return "".join(label.split())[:MAX_CODE]


@dataclass(frozen=True)
class ShiftList:
    shifts: tuple[ListedShift, ...]


@dataclass(frozen=True)
class DesignTable:
    days: int
    shifts: Design
    listed: tuple[ListedShift, ...] = ()
    """The planner's code, name and break for each of `shifts`."""


@dataclass(frozen=True)
class RotaTable:
    rows: tuple[tuple[str, ...], ...]
    """Codes, and "" for a day off. Rows of weekdays run from Monday."""
    on_weekdays: bool
    shifts: tuple[ListedShift, ...] = ()
    first_weekday: int = 0
    """On which the file's rows begin; 0 is Monday. `rows` keep the order of its days, so they
    begin with the first row's Monday, and the days before that come last."""


class ListedPerson(NamedTuple):
    name: str
    group: int | None = None
    """From 0."""
    skills: tuple[str, ...] | None = None
    presence: tuple[tuple[int, int], ...] | None = None
    group_name: str = ""
    """The planner's own label, such as “B” or “Red watch”."""
    hours: float | None = None
    """Contracted, a week."""
    never_weekdays: tuple[int, ...] = ()
    never_shifts: tuple[str, ...] = ()
    """Codes or names, as written."""


@dataclass(frozen=True)
class People:
    people: tuple[ListedPerson, ...]


class ListedAbsence(NamedTuple):
    person: str
    first: date
    last: date
    reason: str = ""
    """In the file's words."""
    kind: str = ""
    """`leave`, `sick` or `training`, if the reason tells."""


@dataclass(frozen=True)
class Absences:
    absences: tuple[ListedAbsence, ...]


class ListedDuty(NamedTuple):
    """A split duty is two of these."""

    day: date
    person: str
    shift: str
    """The planner's code, or the times (`09:00-17:00`) where the file has no code."""
    start: int
    length: int
    """0 if the file gives no times. They are asked for before the duty joins a plan."""


@dataclass(frozen=True)
class CalendarTable:
    duties: tuple[ListedDuty, ...]
    shifts: tuple[ListedShift, ...] = ()
    """The names and breaks of the duties' codes."""
    people: tuple[ListedPerson, ...] = ()
    """Everyone, in the file's order."""
    absences: tuple[ListedAbsence, ...] = ()
    period: tuple[date, date] | None = None
    """The first and last date of a roster. A list of duties does not tell."""


class NamedStretch(NamedTuple):
    employee: str
    start: int
    end: int
    activity: str


@dataclass(frozen=True)
class ActivityTable:
    stretches: tuple[NamedStretch, ...]


TableContent = (
    Demand
    | Workload
    | RotaTable
    | DesignTable
    | ShiftList
    | People
    | Absences
    | ActivityTable
    | CalendarTable
)
