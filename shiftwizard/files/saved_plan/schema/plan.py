"""The saved plan and its heading."""

from shiftwizard.files.saved_plan.schema import Record
from shiftwizard.files.saved_plan.schema.activities import ActivityStage
from shiftwizard.files.saved_plan.schema.calendar import CalendarStage
from shiftwizard.files.saved_plan.schema.design import DesignStage
from shiftwizard.files.saved_plan.schema.rota import RotaStage


class Plan(Record):
    design: DesignStage | None = None
    rota: RotaStage | None = None
    calendar: CalendarStage | None = None
    activities: ActivityStage | None = None
    title: str = ""
    from_version_1: bool = False


class File(Record):
    format: str
    version: int
    plan: Plan
