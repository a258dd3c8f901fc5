"""Which tables a plan has to show."""

from collections.abc import Iterator

from shiftwizard.common.errors import require
from shiftwizard.plan.calendar.calendar import Calendar
from shiftwizard.plan.document import Plan, Stage
from shiftwizard.plan.reports import (
    accounts,
    activities,
    calendar,
    changes,
    design,
    rota,
    wall_chart,
)
from shiftwizard.plan.reports.parts import Rows, Table


def require_results(plan: Plan) -> None:
    require(
        (plan.design and plan.design.shifts)
        or (plan.rota and plan.rota.result)
        or plan.calendar
        or (plan.activities and plan.activities.has_result),
        "The plan has no shifts, rota, calendar or activity plan to show yet.",
    )


def sheets(plan: Plan) -> Iterator[Table]:
    if plan.design and plan.design.shifts:
        yield design.shifts_table(plan.design.problem, plan.design.shifts)
        if any(shift.break_times for shift in plan.design.shifts):
            yield design.breaks_table(plan.design.problem, plan.design.shifts)
        yield design.cover_table(plan.design.problem, plan.design.shifts)
    if plan.rota and plan.rota.result:
        yield rota.rota_table(plan)
    if plan.calendar:
        yield from _calendar_sheets(plan, Calendar(plan.calendar))
    if plan.activities and plan.activities.has_result:
        yield activities.activities_table(plan)


def _calendar_sheets(plan: Plan, dated: Calendar) -> Iterator[Table]:
    yield wall_chart.calendar_table(dated, dated.days, wall_chart.calendar_warnings(plan, dated))
    lists = changes.changes_table(dated), changes.open_table(dated)
    yield from (table for table in lists if table.body)
    yield accounts.hours_table(dated)
    if any(p.absences or p.changes or p.balance or p.hours for p in dated.stage.people):
        yield accounts.accounts_sheet(dated)


def csv_rows(plan: Plan) -> Iterator[tuple[Stage, Rows]]:
    """Of a plan that has a calendar."""
    assert plan.calendar
    if plan.design:
        yield Stage.DESIGN, design.design_rows(plan.design.problem, plan.design.shifts)
    else:
        yield Stage.DESIGN, rota.shift_rows(plan.calendar.problem)
    yield Stage.ROTA, rota.rota_rows(plan.calendar.problem, plan.calendar.rota)
    yield Stage.CALENDAR, calendar.calendar_rows(Calendar(plan.calendar))
    if (stage := plan.activities) and not stage.is_starter:
        yield Stage.ACTIVITIES, activities.activity_rows(stage.problem, stage.stretches)
