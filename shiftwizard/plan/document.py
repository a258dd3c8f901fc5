"""The planner's one document. It is frozen, so undo is a list of plans."""

from dataclasses import dataclass
from datetime import date
from enum import StrEnum

from shiftwizard.common.fingerprint import fingerprint
from shiftwizard.plan.stages.activities import ActivityStage
from shiftwizard.plan.stages.calendar import CalendarStage
from shiftwizard.plan.stages.design import DesignStage
from shiftwizard.plan.stages.rota import RotaStage

_ONLY_FOR_RULES = ("run", "kind")
"""The fields of a shift that change nobody's duties."""
_NOBODYS_PRESENCE = (
    "problem", "source", "activity_week", "group_names", "fixed_before", "published", "plan_id",
    "locked", "hours", "balance", "reason", "note", "traded", "accounts_from",
)  # fmt: skip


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
    title: str = ""
    """For printed pages."""
    from_version_1: bool = False
    """People's calendars already hold its events, whose ids must not change."""

    def __post_init__(self) -> None:
        # A workplace has one law. The calendar keeps a copy for when it stands alone.
        if self.rota and self.calendar and self.calendar.source:
            object.__setattr__(self, "calendar", self.calendar.judged_like(self.rota.problem))

    @property
    def demand_anchor(self) -> date | None:
        """Where the rota comes from a demand with dates, the Monday that both begin on."""
        return self.design.anchor if self.design and self.rota and self.rota.source else None

    def fingerprint(self, stage: Stage) -> str:
        """Changes whenever what this stage hands to the next one changes."""
        if stage is Stage.DESIGN and self.design:
            problem = self.design.problem
            rules = filter(None, (problem.staff, problem.law))
            return fingerprint(sorted(map(fingerprint, self.design.shifts)), *rules)
        if stage is Stage.ROTA and self.rota and (result := self.rota.result):
            dates = filter(None, [self.demand_anchor])
            return fingerprint(result.problem.shifts, result.rota, *dates, without=_ONLY_FOR_RULES)
        if stage is Stage.CALENDAR and (calendar := self.calendar):
            shifts = fingerprint(calendar.problem.shifts, without=_ONLY_FOR_RULES)
            return fingerprint(shifts, calendar, without=_NOBODYS_PRESENCE)
        return fingerprint()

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

    def is_finished(self, stage: Stage) -> bool:
        """A design that is still searched, or breaks a rule, is ready to be shown but no more."""
        is_open = stage is Stage.DESIGN and self.design and not self.design.is_finished
        return self.is_ready(stage) and not is_open
