"""Lays a plan out on pages for the wall."""

from collections.abc import Iterator

from shiftwizard.common.control import Control
from shiftwizard.files.exports.pages.activities import activity_pages
from shiftwizard.files.exports.pages.calendar import calendar_pages
from shiftwizard.files.exports.pages.design import design_pages
from shiftwizard.files.exports.pages.page import (
    FAINT_INK,
    HEIGHT,
    MARGIN,
    Page,
)
from shiftwizard.files.exports.pages.rota import rota_pages
from shiftwizard.plan.document import Plan
from shiftwizard.plan.reports.contents import require_results


def pages_of(plan: Plan, control: Control) -> list[Page]:
    """What people look for comes first: the calendar, then the stages that it came from."""
    require_results(plan)
    pages = []
    for page in _pages(plan):
        control.check()
        pages.append(page)
    for number, page in enumerate(pages, 1):
        page.line(HEIGHT - MARGIN - 4, f"Page {number} of {len(pages)}", 7, FAINT_INK)
    return pages


def _pages(plan: Plan) -> Iterator[Page]:
    for pages in (calendar_pages, rota_pages, design_pages, activity_pages):
        yield from pages(plan)
