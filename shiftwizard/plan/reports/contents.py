"""Which tables a plan has to show, each with the warnings that belong on it."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date

from shiftwizard.activities.checker import check
from shiftwizard.common.errors import require
from shiftwizard.common.words import counted
from shiftwizard.plan.document import Plan, Stage
from shiftwizard.plan.duties import Calendar
from shiftwizard.plan.reports.tables import Table, calendar_table, rota_table

_OUT_OF_DATE = "Out of date: an earlier stage has changed since."


def require_results(plan: Plan) -> None:
    require(
        (plan.design and plan.design.shifts)
        or (plan.rota and plan.rota.result)
        or plan.calendar
        or (plan.activities and plan.activities.stretches),
        "The plan has no shifts, rota, calendar or activity plan to show yet.",
    )


def rota_tables(plan: Plan) -> list[Table]:
    if not (plan.rota and plan.rota.result):
        return []
    stale = plan.is_out_of_date(Stage.ROTA) or not plan.rota.result_is_current
    return [_marked(rota_table(plan.rota.result), stale)]


def dated_table(plan: Plan, calendar: Calendar, days: Sequence[date]) -> Table:
    return _marked(calendar_table(calendar, days), plan.is_out_of_date(Stage.CALENDAR))


def activity_warnings(plan: Plan) -> list[str]:
    stage = plan.activities
    faults = check(stage.problem, stage.stretches) if stage else []
    broken = [
        f"The plan breaks its rules in {counted(len(faults), 'place')}. {fault.message}"
        for fault in faults[:1]
    ]
    return [_OUT_OF_DATE] * plan.is_out_of_date(Stage.ACTIVITIES) + broken


def _marked(table: Table, stale: bool) -> Table:
    return replace(table, warnings=[_OUT_OF_DATE, *table.warnings]) if stale else table
