"""The pages of the shift design."""

from collections.abc import Iterator

from shiftwizard.files.exports.pages.page import (
    Page,
)
from shiftwizard.files.exports.pages.table import (
    table_pages,
)
from shiftwizard.plan.document import Plan
from shiftwizard.plan.reports.design import breaks_table, shifts_table


def design_pages(plan: Plan) -> Iterator[Page]:
    if plan.design and plan.design.shifts:
        yield from table_pages(shifts_table(plan.design.problem, plan.design.shifts))
        if any(shift.break_times for shift in plan.design.shifts):
            yield from table_pages(breaks_table(plan.design.problem, plan.design.shifts))
