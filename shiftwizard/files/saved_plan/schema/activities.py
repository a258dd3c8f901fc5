"""The saved activities."""

from datetime import date

from msgspec import field

from shiftwizard.files.saved_plan.schema import Record
from shiftwizard.files.saved_plan.schema.law import Law


class Activity(Record):
    name: str
    shortest: int
    longest: int
    workload: tuple[int, ...]


class Employee(Record):
    name: str
    presence: tuple[tuple[int, int], ...] | None = None
    skills: tuple[str, ...] | None = None
    breaks: tuple[tuple[int, int], ...] = ()
    most_a_day: int | None = None
    most_a_week: int | None = None


class ActivityProblem(Record):
    slot: int
    activities: tuple[Activity, ...]
    staff: tuple[Employee, ...]
    law: Law = field(default_factory=lambda: Law("none"))
    monday: date | None = None


class Stretch(Record):
    employee: int
    start: int
    end: int
    activity: int


class ActivityStage(Record):
    problem: ActivityProblem
    method: str
    stretches: tuple[Stretch, ...] = ()
    source: str = ""
    found: str = ""
    is_starter: bool = False
    follows: bool = False
    own_law: bool = True
