"""The saved calendar."""

from datetime import date

from shiftwizard.files.saved_plan.schema import Record
from shiftwizard.files.saved_plan.schema.rota import Rota, RotaProblem


class Person(Record):
    name: str
    group: int
    skills: tuple[str, ...] | None = None


class CalendarStage(Record):
    problem: RotaProblem
    rota: Rota
    start: date
    weeks: int
    timezone: str
    people: tuple[Person, ...]
    source: str = ""
    rota_week: int = 0
    activity_week: int = 0
