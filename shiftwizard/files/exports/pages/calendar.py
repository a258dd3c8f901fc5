"""The pages of the calendar."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby

from shiftwizard.common.clock import WEEK_DAYS
from shiftwizard.common.dates import date_range, month_name
from shiftwizard.common.errors import require
from shiftwizard.files.exports.pages.choice import Part, Printout
from shiftwizard.files.exports.pages.page import Page
from shiftwizard.files.exports.pages.table import (
    MOST_WEEKS_ACROSS,
    even_parts,
    one_total,
    table_pages,
)
from shiftwizard.plan.calendar.calendar import Calendar
from shiftwizard.plan.document import Plan
from shiftwizard.plan.reports.accounts import account_tables, hours_table
from shiftwizard.plan.reports.changes import changes_table, open_table
from shiftwizard.plan.reports.parts import Table
from shiftwizard.plan.reports.wall_chart import breaks_table, calendar_table, calendar_warnings


def calendar_pages(plan: Plan, printout: Printout) -> Iterator[Page]:
    if plan.calendar:
        for table in _tables(plan, Calendar(plan.calendar), printout):
            yield from table_pages(table)


def _tables(plan: Plan, calendar: Calendar, printout: Printout) -> Iterator[Table]:
    stage, parts = calendar.stage, printout.parts
    month = month_name(printout.month) if printout.month else ""
    days = [day for day in calendar.days if month in ("", month_name(day))]
    period = date_range(stage.start, stage.last_day)
    require(days, f"The calendar runs from {period}, so it has no day in {month}.")
    if Part.CALENDAR in parts:
        warnings = calendar_warnings(plan, calendar)
        if printout.by_month or month:
            for name, own in groupby(days, month_name):
                table = one_total(calendar_table(calendar, list(own), warnings))
                yield replace(table, title=name, head=table.head[1:])
        else:
            for shown in even_parts(days, MOST_WEEKS_ACROSS * WEEK_DAYS, WEEK_DAYS):
                yield one_total(calendar_table(calendar, shown, warnings))
    if Part.CHANGES in parts:
        # Whatever the month: everybody whose days have changed must be told.
        changes, still_open = changes_table(calendar), open_table(calendar)
        yield from [changes] * bool(changes.body or parts == {Part.CHANGES})
        yield from [still_open] * bool(still_open.body)
    if Part.BREAKS in parts:
        weeks = even_parts(days, 2 * WEEK_DAYS, WEEK_DAYS)
        yield from filter(None, (breaks_table(calendar, shown) for shown in weeks))
    if Part.HOURS in parts:
        part = replace(stage, start=days[0], length=len(days))
        yield hours_table(Calendar(part, calendar))
    if Part.ACCOUNTS in parts:
        for name, table in account_tables(calendar):
            if name == month or (printout.by_month and not month):
                yield table
