"""The pages of the activities."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from shiftwizard.activities.problem import Stretch
from shiftwizard.common.clock import DAY, HOUR, format_time, weekday_name
from shiftwizard.common.palette import colour_at
from shiftwizard.files.exports.pages.page import (
    FAINT_INK,
    INNER_WIDTH,
    MARGIN,
    Box,
    Frame,
    Page,
    text_width,
)
from shiftwizard.files.exports.pages.table import (
    HIGHEST_ROW,
    LOWEST_ROW,
    WIDEST_NAME,
    even_parts,
)
from shiftwizard.plan.document import Plan
from shiftwizard.plan.reports.activities import activity_warnings
from shiftwizard.plan.reports.parts import HEADING
from shiftwizard.plan.stages.activities import ActivityStage


def activity_pages(plan: Plan) -> Iterator[Page]:
    if plan.activities and plan.activities.stretches:
        yield from _day_pages(plan.activities, activity_warnings(plan))


def _day_pages(stage: ActivityStage, warnings: list[str]) -> Iterator[Page]:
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
        parts = even_parts(rows, int(frame.height // LOWEST_ROW) - 1)
        height = min(HIGHEST_ROW, frame.height / (len(parts[0]) + 1))
        for part in parts:
            yield _activity_page(stage, frame, part, range(first, last), height)


def _activity_page(
    stage: ActivityStage, frame: Frame, rows: Sequence[list[Stretch]], hours: range, height: float
) -> Page:
    page, size = frame.page(), min(9.0, height * 0.62)
    names = ["Employee", *(stage.problem.staff[own[0].employee].name for own in rows)]
    lead = min(WIDEST_NAME, 10 + max(text_width(name, size, True) for name in names))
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
