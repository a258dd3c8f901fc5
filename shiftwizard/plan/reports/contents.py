"""Which tables a plan has to show."""

from collections.abc import Iterator

from shiftwizard.common.errors import require
from shiftwizard.plan.calendar.calendar import Calendar
from shiftwizard.plan.document import Plan, Stage
from shiftwizard.plan.reports import activities, calendar, design, rota
from shiftwizard.plan.reports.parts import Rows, Table


def require_results(plan: Plan) -> None:
    require(
        (plan.design and plan.design.shifts)
        or (plan.rota and plan.rota.result)
        or plan.calendar
        or (plan.activities and plan.activities.stretches),
        "The plan has no shifts, rota, calendar or activity plan to show yet.",
    )


def sheets(plan: Plan) -> Iterator[Table]:
    if plan.design and plan.design.shifts:
        yield design.shifts_table(plan.design.problem, plan.design.shifts)
        yield design.cover_table(plan.design.problem, plan.design.shifts)
    if plan.rota and plan.rota.result:
        yield rota.rota_table(plan)
    if plan.calendar:
        dated = Calendar(plan.calendar)
        yield calendar.calendar_table(plan, dated, dated.days)
        yield calendar.hours_table(dated)
    if plan.activities and plan.activities.stretches:
        yield activities.activities_table(plan)


def csv_rows(plan: Plan) -> Iterator[tuple[Stage, Rows]]:
    """Of a plan that has a calendar."""
    assert plan.calendar
    if plan.design:
        yield Stage.DESIGN, design.design_rows(plan.design.problem, plan.design.shifts)
    else:
        yield Stage.DESIGN, rota.shift_rows(plan.calendar.problem)
    yield Stage.ROTA, rota.rota_rows(plan.calendar.problem, plan.calendar.rota)
    yield Stage.CALENDAR, calendar.calendar_rows(Calendar(plan.calendar))
    if stage := plan.activities:
        yield Stage.ACTIVITIES, activities.activity_rows(stage.problem, stage.stretches)
