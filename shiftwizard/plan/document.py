"""The planner's one document. It is frozen, so undo is a list of plans."""

import hashlib
from dataclasses import dataclass
from enum import StrEnum

import msgspec

from shiftwizard.plan.stages.activities import ActivityStage
from shiftwizard.plan.stages.calendar import CalendarStage
from shiftwizard.plan.stages.design import DesignStage
from shiftwizard.plan.stages.rota import RotaStage


class Stage(StrEnum):
    """The values are the names of the plan's fields."""

    DESIGN = "design"
    ROTA = "rota"
    CALENDAR = "calendar"
    ACTIVITIES = "activities"

    @property
    def earlier(self) -> "Stage":
        stages = list(Stage)
        return stages[stages.index(self) - 1]


@dataclass(frozen=True)
class Plan:
    design: DesignStage | None = None
    rota: RotaStage | None = None
    calendar: CalendarStage | None = None
    activities: ActivityStage | None = None

    def fingerprint(self, stage: Stage) -> str:
        """Changes whenever what this stage hands to the next one changes."""
        handed: object = None
        if stage is Stage.DESIGN and self.design:
            handed = sorted((s.start, s.length, s.staff) for s in self.design.shifts)
        elif stage is Stage.ROTA and self.rota and self.rota.result:
            result = self.rota.result
            shifts = [(s.code, s.name, s.start, s.length, s.colour) for s in result.problem.shifts]
            handed = (shifts, result.rota.width, result.rota.cells)
        elif stage is Stage.CALENDAR and (calendar := self.calendar):
            people = [(person.name, person.group, person.skills) for person in calendar.people]
            dates = (calendar.start, calendar.weeks, calendar.rota_week, calendar.timezone)
            handed = (calendar.source, dates, people)
        return hashlib.sha256(msgspec.json.encode(handed)).hexdigest()[:16]

    def is_out_of_date(self, stage: Stage) -> bool:
        """Whether the stage was handed something that has since changed, or is itself stale."""
        source = getattr(getattr(self, stage), "source", "")
        if not source:
            return False
        return source != self.fingerprint(stage.earlier) or not self.is_ready(stage.earlier)

    def is_ready(self, stage: Stage) -> bool:
        """Whether the stage has a result that is up to date."""
        has_result = {
            Stage.DESIGN: self.design and self.design.shifts,
            Stage.ROTA: self.rota and self.rota.result_is_legal,
            Stage.CALENDAR: self.calendar,
            Stage.ACTIVITIES: self.activities and self.activities.stretches,
        }
        return bool(has_result[stage]) and not self.is_out_of_date(stage)
