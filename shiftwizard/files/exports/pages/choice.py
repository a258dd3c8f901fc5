"""What the planner chooses to print."""

from dataclasses import dataclass
from datetime import date
from enum import StrEnum

from shiftwizard.plan.document import Plan


class Part(StrEnum):
    """In the order of the pages: what people look for comes first."""

    CALENDAR = "calendar"
    CHANGES = "changes"
    BREAKS = "breaks"
    HOURS = "hours"
    ACCOUNTS = "accounts"
    ROTA = "rota"
    SHIFTS = "shifts"
    ACTIVITIES = "activities"


FOR_THE_WALL = frozenset(Part) - {Part.ACCOUNTS}
"""The accounts tell leave from sickness."""


@dataclass(frozen=True)
class Printout:
    parts: frozenset[Part] = FOR_THE_WALL
    by_month: bool = False
    """Otherwise a page has up to five weeks."""
    month: date | None = None
    """Any day of the only month to print."""


def parts_of(plan: Plan) -> list[Part]:
    """Those that the plan has something for."""
    stage = plan.calendar
    has = {
        Part.BREAKS: stage and any(s.break_starts for r in stage.rotas for s in r.problem.shifts),
        Part.ROTA: plan.rota and plan.rota.result,
        Part.SHIFTS: plan.design and plan.design.shifts,
        Part.ACTIVITIES: plan.activities and plan.activities.has_result,
    }
    return [part for part in Part if has.get(part, stage)]
