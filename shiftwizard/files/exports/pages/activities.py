"""The pages of the activities."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from shiftwizard.activities.breaks import all_breaks
from shiftwizard.activities.presence import Span, times_present, without
from shiftwizard.activities.working_time import REST
from shiftwizard.common.clock import DAY, HOUR, format_end, format_hours, format_time, weekday_name
from shiftwizard.common.dates import long_date
from shiftwizard.common.palette import colour_at
from shiftwizard.files.exports.pages.page import (
    FAINT_INK,
    INNER_WIDTH,
    LINE,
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
from shiftwizard.plan.reports.activities import BREAK, activity_warnings
from shiftwizard.plan.reports.parts import HEADING
from shiftwizard.plan.stages.activities import ActivityStage

_IDLE, _IDLE_FILL, _BREAK_FILL = "Present, no activity", "#dde1e6", "#4a5058"
_HOURS_WIDTH = 40.0


class _Bar(NamedTuple):
    """In minutes of its day."""

    start: int
    end: int
    text: str
    fill: str


class _Row(NamedTuple):
    name: str
    bars: list[_Bar]

    def spans(self, *fills: str) -> list[Span]:
        return [(bar.start, bar.end) for bar in self.bars if bar.fill in fills]


def activity_pages(plan: Plan) -> Iterator[Page]:
    """A chart per day, with a row for each person who is present then."""
    if not (plan.activities and plan.activities.has_result):
        return
    problem, warnings = plan.activities.problem, activity_warnings(plan)
    legend = [(activity.name, colour_at(at)) for at, activity in enumerate(problem.activities)]
    subtitle = "Who does what"
    if problem.law.statute.provisions:
        subtitle += f". Working time checked against: {problem.law.name}"
    for day, rows in sorted(_rows_by_day(plan.activities).items()):
        others = ((BREAK, _BREAK_FILL), (_IDLE, _IDLE_FILL))
        used = [entry for entry in others if any(row.spans(entry[1]) for row in rows)]
        date = problem.date_of(day)
        title = f"Activities: {long_date(date) if date else weekday_name(day)}"
        frame = Frame(title, subtitle, warnings, (*legend, *used))
        bars = [bar for row in rows for bar in row.bars]
        hours = range(min(bars).start // HOUR, -(-max(bar.end for bar in bars) // HOUR))
        parts = even_parts(rows, int(frame.height // LOWEST_ROW) - 1)
        height = min(1.5 * HIGHEST_ROW, frame.height / (len(parts[0]) + 1))
        for part in parts:
            yield _page(frame, part, hours, height)


def _rows_by_day(stage: ActivityStage) -> dict[int, list[_Row]]:
    problem = stage.problem
    bars: list[list[_Bar]] = [[] for _ in problem.staff]
    for each in stage.stretches:
        name = problem.activities[each.activity].name
        bars[each.employee].append(_Bar(each.start, each.end, name, colour_at(each.activity)))
    open_times = _first_to_last([bar for own in bars for bar in own])
    days = defaultdict(list)
    for employee, own, breaks in zip(
        problem.staff, bars, all_breaks(problem, stage.stretches), strict=True
    ):
        own += [_Bar(*span, BREAK, _BREAK_FILL) for span in breaks]
        present = times_present(problem, employee)
        if employee.presence is None:
            # Under a law such people come for their work only, or else they would never rest.
            present = _waits(own) if problem.law.statute.provisions else open_times
        idle = without(present, [(bar.start, bar.end) for bar in own])
        rows: dict[int, _Row] = {}
        for day, bar in _by_day([*own, *(_Bar(*span, "", _IDLE_FILL) for span in idle)]):
            rows.setdefault(day, _Row(employee.name, [])).bars.append(bar)
        for day, row in rows.items():
            days[day].append(row)
    return {day: sorted(rows, key=lambda row: row.bars[0].start) for day, rows in days.items()}


def _waits(bars: list[_Bar]) -> list[Span]:
    return [(a.end, b.start) for a, b in pairwise(sorted(bars)) if b.start - a.end < REST]


def _first_to_last(bars: list[_Bar]) -> list[Span]:
    spans: dict[int, Span] = {}
    for day, bar in _by_day(bars):
        first, last = spans.get(day, (DAY, 0))
        spans[day] = min(first, bar.start), max(last, bar.end)
    return [(day * DAY + first, day * DAY + last) for day, (first, last) in spans.items()]


def _by_day(bars: list[_Bar]) -> Iterator[tuple[int, _Bar]]:
    for bar in sorted(bars):
        for day in range(bar.start // DAY, (bar.end - 1) // DAY + 1):
            start, end = max(0, bar.start - day * DAY), min(DAY, bar.end - day * DAY)
            yield day, bar._replace(start=start, end=end)


def _page(frame: Frame, rows: Sequence[_Row], hours: range, height: float) -> Page:
    page, size = frame.page(), min(9.0, height * 0.62)
    names = ["Person", *(row.name for row in rows)]
    lead = min(WIDEST_NAME, 10 + max(text_width(name, size, True) for name in names))
    width = (INNER_WIDTH - lead - _HOURS_WIDTH) / len(hours)
    totals = ["Busy", *(format_hours(_work(row)) for row in rows)]
    for index, (name, total) in enumerate(zip(names, totals, strict=True)):
        y, fill = frame.top + index * height, "" if index else HEADING
        page.cell(Box(MARGIN, y, lead, height, fill), name, size, bold=not index, left=True)
        for place, hour in enumerate(hours):
            area = Box(MARGIN + lead + place * width, y, width, height, fill)
            page.cell(area, "" if index else format_time(hour * HOUR), size, left=True)
        area = Box(MARGIN + INNER_WIDTH - _HOURS_WIDTH, y, _HOURS_WIDTH, height, fill)
        page.cell(area, total, size, bold=not index)
    for index, row in enumerate(rows, 1):
        for bar in row.bars:
            area = Box(
                MARGIN + lead + (bar.start / HOUR - hours.start) * width,
                frame.top + index * height + 1,
                (bar.end - bar.start) / HOUR * width,
                height - 2,
                bar.fill,
                FAINT_INK if bar.text else LINE,
            )
            page.boxes.append(area)
            _label(page, area, bar, size - 1)
    return page


def _work(row: _Row) -> int:
    return sum(bar.end - bar.start for bar in row.bars if bar.text and bar.fill != _BREAK_FILL)


def _label(page: Page, area: Box, bar: _Bar, size: float) -> None:
    """The name, and under it the times where there is room."""
    text = bar.text if text_width(bar.text, 5) < area.width - 2 else bar.text[:1]
    start = format_time(bar.start)
    choices = (f"{start}–{format_end(bar.end)}", start)
    times = next((each for each in choices if text_width(each, 6) < area.width - 2), "")
    if text and times and area.height > 2.4 * size:
        line = area._replace(y=area.y + area.height / 2 - 1.1 * size, height=1.1 * size)
        page.write(line, text, size)
        page.write(line._replace(y=line.y + line.height), times, size - 1.5)
    else:
        page.write(area, text, size)
