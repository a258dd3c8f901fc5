"""What the command line and the API may say about a calendar."""

from dataclasses import dataclass, replace
from datetime import date

from shiftwizard.common.zones import find_zone
from shiftwizard.plan.stages.calendar import CalendarStage
from shiftwizard.plan.stages.holidays import Staffing, find_place


@dataclass(frozen=True)
class CalendarOptions:
    """None leaves the plan's own. Names are looked up at once, before any search."""

    start: date | None = None
    weeks: int | None = None
    timezone: str | None = None
    rota_week: int | None = None
    """From 1."""
    holidays: str | None = None
    holiday_staffing: Staffing | None = None
    fixed_before: date | None = None

    def __post_init__(self) -> None:
        if self.timezone is not None:
            object.__setattr__(self, "timezone", find_zone(self.timezone))
        if self.holidays is not None:
            place = "" if self.holidays.casefold() == "none" else find_place(self.holidays)
            object.__setattr__(self, "holidays", place)

    def applied(self, stage: CalendarStage, anchored: bool) -> CalendarStage:
        """A rota that is not yet `anchored` to dates begins with the period."""
        holidays = replace(
            stage.holidays,
            place=stage.holidays.place if self.holidays is None else self.holidays,
            staffing=self.holiday_staffing or stage.holidays.staffing,
        )
        stage = replace(
            stage,
            start=self.start or stage.start,
            timezone=self.timezone or stage.timezone,
            holidays=holidays,
            fixed_before=self.fixed_before or stage.fixed_before,
        )
        stage = stage if self.weeks is None else stage.with_weeks(self.weeks)
        if self.rota_week is not None:
            return stage.with_rota_week(self.rota_week - 1)
        return stage if anchored else stage.with_rota_week(0)
