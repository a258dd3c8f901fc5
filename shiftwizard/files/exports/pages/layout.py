"""Lays a plan out on pages for the wall."""

from collections.abc import Iterator
from datetime import date

from shiftwizard.common.control import Control
from shiftwizard.common.dates import long_date
from shiftwizard.common.errors import require
from shiftwizard.files.exports.pages.activities import activity_pages
from shiftwizard.files.exports.pages.calendar import calendar_pages
from shiftwizard.files.exports.pages.choice import Part, Printout
from shiftwizard.files.exports.pages.design import design_pages
from shiftwizard.files.exports.pages.page import (
    FAINT_INK,
    HEIGHT,
    INK,
    INNER_WIDTH,
    MARGIN,
    Page,
)
from shiftwizard.files.exports.pages.rota import rota_pages
from shiftwizard.plan.document import Plan
from shiftwizard.plan.reports.contents import require_results


def pages_of(plan: Plan, control: Control, printout: Printout | None = None) -> list[Page]:
    require_results(plan)
    pages = []
    for page in _pages(plan, printout or Printout()):
        control.check()
        pages.append(page)
    require(pages, "The plan has none of the chosen pages.")
    foot, today = HEIGHT - MARGIN - 4, f"As of {long_date(date.today())}"
    for number, page in enumerate(pages, 1):
        page.flush_right(MARGIN, plan.title, 17, INK, INNER_WIDTH * 0.62)
        page.line(foot, f"Page {number} of {len(pages)}", 7, FAINT_INK)
        page.flush_right(foot, today, 7, FAINT_INK, INNER_WIDTH / 2)
    return pages


def _pages(plan: Plan, printout: Printout) -> Iterator[Page]:
    yield from calendar_pages(plan, printout)
    others = {Part.ROTA: rota_pages, Part.SHIFTS: design_pages, Part.ACTIVITIES: activity_pages}
    for part, pages in others.items():
        if part in printout.parts:
            yield from pages(plan)
