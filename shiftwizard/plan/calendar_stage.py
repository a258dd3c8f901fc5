"""What a plan holds of the dated calendar."""

from dataclasses import dataclass
from datetime import date

from shiftwizard.rota.problem import RotaProblem
from shiftwizard.rota.rota import Rota


@dataclass(frozen=True)
class Person:
    name: str
    group: int
    """From 0."""
    skills: tuple[str, ...] | None = None


@dataclass(frozen=True)
class CalendarStage:
    problem: RotaProblem
    rota: Rota
    """Its own copy, so that a change in the wizard deletes nothing here."""
    start: date
    weeks: int
    timezone: str
    people: tuple[Person, ...]
    source: str = ""
    """The fingerprint of the rota that was handed over."""
