"""Lays a plan out on pages for the wall."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date
from typing import TypeVar

from shiftwizard.activities.problem import Stretch
from shiftwizard.common.clock import DAY, HOUR, WEEK_DAYS, format_time, weekday_name
from shiftwizard.common.control import Control
from shiftwizard.common.palette import colour_at
from shiftwizard.files.exports.pdf_page import (
    FAINT_INK,
    HEIGHT,
    INNER_WIDTH,
    MARGIN,
    Box,
    Frame,
    Page,
    text_width,
)
from shiftwizard.plan.document import Plan
from shiftwizard.plan.duties import Calendar, figure
from shiftwizard.plan.reports.activities import activity_warnings
from shiftwizard.plan.reports.calendar import calendar_table, hours_table
from shiftwizard.plan.reports.contents import require_results
from shiftwizard.plan.reports.design import shifts_table
from shiftwizard.plan.reports.parts import HEADING, Cell, Row, Table
from shiftwizard.plan.reports.rota import rota_table
from shiftwizard.plan.stages.activities import ActivityStage

_Item = TypeVar("_Item")

_MOST_WEEKS_ACROSS = 5
_LOWEST_ROW, _HIGHEST_ROW = 12.5, 26.0
_WIDEST_NAME, _WIDEST_COLUMN = 170.0, 100.0
_LARGEST_TYPE = 11.0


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
    if plan.calendar:
        calendar = Calendar(plan.calendar)
        for days in _even_parts(calendar.days, _MOST_WEEKS_ACROSS * WEEK_DAYS, WEEK_DAYS):
            yield from _table_pages(_one_total(calendar_table(plan, calendar, days)))
        yield from _table_pages(hours_table(calendar))
    if plan.rota and plan.rota.result:
        yield from _table_pages(_one_total(rota_table(plan)))
    if plan.design and plan.design.shifts:
        yield from _table_pages(shifts_table(plan.design.problem, plan.design.shifts))
    if plan.activities and plan.activities.stretches:
        yield from _activity_pages(plan.activities, activity_warnings(plan))


def _one_total(table: Table) -> Table:
    return replace(table, totals=table.totals[:1])


def _even_parts(items: Sequence[_Item], most: int, unit: int = 1) -> list[Sequence[_Item]]:
    """As few parts as can be, of about the same size in whole units."""
    size = unit * math.ceil(len(items) / max(1, math.ceil(len(items) / most)) / unit)
    return [items[at : at + size] for at in range(0, len(items), size or 1)] or [items]


def _label(cell: Cell) -> str:
    value = cell.value
    if isinstance(value, float):
        return figure(value)
    return str(value.day if isinstance(value, date) else value)


def _table_pages(table: Table) -> Iterator[Page]:
    frame = Frame(table.title, table.subtitle, list(table.warnings), table.legend)
    rows = [*table.body, *table.totals]
    parts = _even_parts(rows, int(frame.height // _LOWEST_ROW) - len(table.head))
    height = min(_HIGHEST_ROW, frame.height / (len(table.head) + len(parts[0])))
    size = min(_LARGEST_TYPE, height * 0.62)
    lead = [
        min(_WIDEST_NAME, 10 + max(_width(row[column], size) for row in [*table.head, *rows]))
        for column in range(table.lead)
    ]
    others = range(table.lead, len(table.head[0]))
    bands = _even_parts(others, _MOST_WEEKS_ACROSS * WEEK_DAYS, WEEK_DAYS)
    width = min(_WIDEST_COLUMN, (INNER_WIDTH - sum(lead)) / len(bands[0]))
    for band in bands:
        columns = [*enumerate(lead), *((column, width) for column in band)]
        for part in parts:
            page = frame.page()
            _draw_rows(page, [*table.head, *part], columns, frame.top, height, size)
            yield page


def _width(cell: Cell, size: float) -> float:
    return text_width(_label(cell), size, cell.bold)


def _draw_rows(
    page: Page,
    rows: list[Row],
    columns: list[tuple[int, float]],
    top: float,
    height: float,
    size: float,
) -> None:
    # Narrow columns take one smaller type together; cell by cell it would look ragged.
    room = columns[-1][1]
    widest = max(_width(row[column], 1) for row in rows[:3] for column, w in columns if w == room)
    fitted = min(size, room / 2.6, max(size * 0.8, (room - 8) / (widest or 1)))
    for index, row in enumerate(rows):
        x = MARGIN
        for column, width in columns:
            cell, first = row[column], column == 0
            area = Box(x, top + index * height, width, height, cell.fill)
            page.cell(area, _label(cell), size if first else fitted, bold=cell.bold, left=first)
            x += width


def _activity_pages(stage: ActivityStage, warnings: list[str]) -> Iterator[Page]:
    """A chart per day, with a row for each person who works then."""
    activities = stage.problem.activities
    legend = tuple((activity.name, colour_at(at)) for at, activity in enumerate(activities))
    days: dict[int, dict[int, list[Stretch]]] = defaultdict(lambda: defaultdict(list))
    for stretch in sorted(stage.stretches):
        for day in range(stretch.start // DAY, (stretch.end - 1) // DAY + 1):
            start, end = max(0, stretch.start - day * DAY), min(DAY, stretch.end - day * DAY)
            days[day][stretch.employee].append(replace(stretch, start=start, end=end))
    for day, by_employee in sorted(days.items()):
        title = f"Activities: {weekday_name(day)}"
        frame = Frame(title, "Who does what", warnings, legend)
        first = min(own[0].start for own in by_employee.values()) // HOUR
        last = math.ceil(max(s.end for own in by_employee.values() for s in own) / HOUR)
        rows = sorted(by_employee.values(), key=lambda own: own[0].start)
        parts = _even_parts(rows, int(frame.height // _LOWEST_ROW) - 1)
        height = min(_HIGHEST_ROW, frame.height / (len(parts[0]) + 1))
        for part in parts:
            yield _activity_page(stage, frame, part, range(first, last), height)


def _activity_page(
    stage: ActivityStage, frame: Frame, rows: Sequence[list[Stretch]], hours: range, height: float
) -> Page:
    page, size = frame.page(), min(9.0, height * 0.62)
    names = ["Employee", *(stage.problem.staff[own[0].employee].name for own in rows)]
    lead = min(_WIDEST_NAME, 10 + max(text_width(name, size, True) for name in names))
    width = (INNER_WIDTH - lead) / len(hours)
    for index, name in enumerate(names):
        y, fill = frame.top + index * height, "" if index else HEADING
        page.cell(Box(MARGIN, y, lead, height, fill), name, size, bold=not index, left=True)
        for place, hour in enumerate(hours):
            area = Box(MARGIN + lead + place * width, y, width, height, fill)
            page.cell(area, "" if index else format_time(hour * HOUR), size, left=True)
    for index, own in enumerate(rows, 1):
        for stretch in own:
            area = Box(
                MARGIN + lead + (stretch.start / HOUR - hours.start) * width,
                frame.top + index * height + 1,
                (stretch.end - stretch.start) / HOUR * width,
                height - 2,
                colour_at(stretch.activity),
                FAINT_INK,
            )
            page.cell(area, stage.problem.activities[stretch.activity].name, size - 1)
    return page
