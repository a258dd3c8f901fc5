"""The saved activities."""

from shiftwizard.files.saved_plan.schema import Record


class Activity(Record):
    name: str
    shortest: int
    longest: int
    workload: tuple[int, ...]


class Employee(Record):
    name: str
    presence: tuple[tuple[int, int], ...] | None = None
    skills: tuple[str, ...] | None = None


class ActivityProblem(Record):
    slot: int
    activities: tuple[Activity, ...]
    staff: tuple[Employee, ...]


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
