"""The pages of the calendar."""

from collections.abc import Iterator

from shiftwizard.common.clock import WEEK_DAYS
from shiftwizard.files.exports.pages.page import (
    Page,
)
from shiftwizard.files.exports.pages.table import (
    MOST_WEEKS_ACROSS,
    even_parts,
    one_total,
    table_pages,
)
from shiftwizard.plan.calendar.calendar import Calendar
from shiftwizard.plan.document import Plan
from shiftwizard.plan.reports.calendar import calendar_table, hours_table


def calendar_pages(plan: Plan) -> Iterator[Page]:
    if plan.calendar:
        calendar = Calendar(plan.calendar)
        for days in even_parts(calendar.days, MOST_WEEKS_ACROSS * WEEK_DAYS, WEEK_DAYS):
            yield from table_pages(one_total(calendar_table(plan, calendar, days)))
        yield from table_pages(hours_table(calendar))
