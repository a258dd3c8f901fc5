"""The plan as coloured tables, which the workbook and the printed pages both show."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from itertools import groupby
from typing import NamedTuple

from shiftwizard.common.clock import (
    DAY,
    HOUR,
    WEEK_DAYS,
    WEEKDAYS,
    day_names,
    format_end,
    format_time,
)
from shiftwizard.common.dates import MONTHS, SATURDAY, date_range, is_weekend
from shiftwizard.common.palette import colour_at
from shiftwizard.common.words import counted
from shiftwizard.design.cost import cover, faults, price, shift_names
from shiftwizard.plan.duties import (
    TOTALS_HEADINGS,
    Calendar,
    clock_times,
    rule_warnings,
    shift_title,
    staffing_warnings,
)
from shiftwizard.plan.stages.design import DesignStage
from shiftwizard.plan.stages.rota import KeptRota
from shiftwizard.rota.problem import OFF, RotaProblem
from shiftwizard.rota.rota import Layout
from shiftwizard.rota.weekends import weekends_of

HEADING, WEEKEND_HEADING, WEEKEND, SHORT, OVER = (
    "#e8ebef",
    "#cdd3db",
    "#f1f2f4",
    "#f6c1b4",
    "#cde6f7",
)


class Cell(NamedTuple):
    value: str | int | float | date = ""
    fill: str = ""
    bold: bool = False


Row = list[Cell]
Legend = tuple[tuple[str, str], ...]
"""Labels with their colours."""


@dataclass(frozen=True)
class Table:
    title: str
    subtitle: str
    head: list[Row]
    body: list[Row]
    totals: Sequence[Row] = ()
    lead: int = 1
    """How many columns name a row, and so stay in sight."""
    legend: Legend = ()
    warnings: Sequence[str] = ()


def headings(*names: str) -> Row:
    weekend = WEEKDAYS[SATURDAY:]
    return [Cell(name, WEEKEND_HEADING if name in weekend else HEADING, True) for name in names]


def _totals(values: Sequence[int | float], *names: str) -> Row:
    return [Cell(value, HEADING, True) for value in (*names, *values)]


def shifts_table(design: DesignStage) -> Table:
    problem, shifts = design.problem, design.shifts
    cost = price(problem, shifts)
    body = [
        [
            Cell(name, colour_at(index), True),
            Cell(format_time(shift.start)),
            Cell(format_end(shift.start + shift.length)),
            *(Cell(people or "") for people in shift.staff),
        ]
        for index, (name, shift) in enumerate(
            zip(shift_names(problem, shifts), shifts, strict=True)
        )
    ]
    days = range(problem.days)
    people = [sum(shift.staff[day] for shift in shifts) for day in days]
    hours = [round(sum(s.staff[day] * s.length for s in shifts) / HOUR, 2) for day in days]
    return Table(
        "Shifts",
        f"With {counted(cost.shifts, 'shift')}, the cover is "
        f"{cost.shortage_minutes / HOUR:,.1f} hours short and "
        f"{cost.excess_minutes / HOUR:,.1f} hours over",
        [headings("Shift", "Start", "End", *day_names(problem.days))],
        body,
        [_totals(people, "Total", "people", ""), _totals(hours, "Total", "hours", "")],
        lead=3,
        warnings=faults(problem, shifts)[:1],
    )


def cover_table(design: DesignStage) -> Table:
    """People present and needed. Slots that are alike on every day share a row."""
    problem = design.problem
    pairs = list(zip(cover(problem, design.shifts), problem.demand, strict=True))
    slots = (pairs[slot :: problem.slots_per_day] for slot in range(problem.slots_per_day))
    body, end = [], 0
    for days, alike in groupby(slots):
        start, end = end, end + problem.slot * len(list(alike))
        row = [Cell(format_time(start)), Cell(format_time(end))]
        for present, needed in days:
            fill = SHORT if present < needed else OVER if present > needed else ""
            row += [Cell(present, fill, True), Cell(needed)]
        body.append(row)
    per_day = problem.slots_per_day
    hours = [
        round(sum(column) * problem.slot / HOUR, 2)
        for day in range(problem.days)
        for column in zip(*pairs[day * per_day : (day + 1) * per_day], strict=True)
    ]
    return Table(
        "Cover",
        "People present against people needed",
        [
            headings("", "", *(name for day in day_names(problem.days) for name in (day, day))),
            headings("From", "To", *("Present", "Needed") * problem.days),
        ],
        body,
        [_totals(hours, "Total", "hours")],
        lead=2,
        legend=(("Too few", SHORT), ("Too many", OVER)),
    )


def _shift_legend(problem: RotaProblem) -> Legend:
    return tuple(
        (f"{shift_title(shift)} {clock_times(shift)}", problem.colours[shift.code])
        for shift in problem.shifts
    )


def _shift_cell(problem: RotaProblem, code: str, weekend: bool) -> Cell:
    if code == OFF:
        return Cell("", WEEKEND * weekend)
    return Cell(code, problem.colours[code], True)


def _cover_rows(problem: RotaProblem, lead: int, counts: list[list[int]]) -> list[Row]:
    """A row per shift with its count in each column, and their sum."""
    rows = [
        [Cell(code, problem.colours[code], True), *map(Cell, [""] * (lead - 1)), *map(Cell, row)]
        for code, row in zip(problem.codes, counts, strict=True)
    ]
    return [
        _totals(list(map(sum, zip(*counts, strict=True))), "On duty", *[""] * (lead - 1)),
        *rows,
    ]


def rota_table(kept: KeptRota) -> Table:
    problem, rota = kept.problem, kept.rota
    layout = Layout.of(rota, problem)
    rows, names = layout.rows(rota), layout.headings
    weekend = [name in WEEKDAYS[SATURDAY:] for name in names]
    body = [
        [Cell(group + 1), *(_shift_cell(problem, *day) for day in zip(row, weekend, strict=True))]
        for group, row in enumerate(rows)
    ]
    columns = list(zip(*rows, strict=True))
    counts = [[column.count(code) for column in columns] for code in problem.codes]
    weekends = weekends_of(problem, rota)
    minutes = sum(problem.by_code[code].length for code in rota.cells if code != OFF)
    hours = minutes / HOUR * WEEK_DAYS / len(rota.cells)
    return Table(
        "Rota",
        f"{counted(rota.groups, 'group')}; {hours:.1f} hours a "
        f"week; {weekends.free:,} of {counted(weekends.weeks, 'weekend')} free",
        [headings("Week" if layout.columns == WEEK_DAYS else "Group", *names)],
        body,
        _cover_rows(problem, 1, counts),
        legend=_shift_legend(problem),
        warnings=rule_warnings(problem, rota),
    )


def calendar_table(calendar: Calendar, days: Sequence[date]) -> Table:
    stage = calendar.stage
    problem = stage.problem
    shade = [WEEKEND_HEADING if is_weekend(day) else HEADING for day in days]
    months = [MONTHS[day.month - 1][:3] if day.day == 1 or day == days[0] else "" for day in days]
    weekdays = [WEEKDAYS[day.weekday()] for day in days]
    head = [
        [*headings("", ""), *(Cell(month, HEADING, True) for month in months)],
        [*headings("", ""), *(Cell(day, fill) for day, fill in zip(weekdays, shade, strict=True))],
        [
            *headings("Person", "Group"),
            *(Cell(day, fill, True) for day, fill in zip(days, shade, strict=True)),
        ],
    ]
    worked = {
        group: [_shift_cell(problem, stage.code_on(group, day), is_weekend(day)) for day in days]
        for group in {person.group for person in stage.rostered}
    }
    on_duty = [calendar.on_duty(day) for day in days]
    return Table(
        "Calendar",
        f"{date_range(days[0], days[-1])}; times in {stage.timezone}",
        head,
        [[Cell(p.name), Cell(p.group + 1), *worked[p.group]] for p in stage.rostered],
        _cover_rows(problem, 2, [[day[code] for day in on_duty] for code in problem.codes]),
        lead=2,
        legend=_shift_legend(problem),
        warnings=[*rule_warnings(problem, stage.rota), *staffing_warnings(stage)],
    )


def hours_table(calendar: Calendar) -> Table:
    stage = calendar.stage
    totals = [calendar.totals(person.group) for person in stage.rostered]
    sums = [round(sum(row[at] for row in totals), 2) for at in range(len(TOTALS_HEADINGS))]
    return Table(
        "Hours",
        f"{date_range(stage.start, stage.last_day)}; true hours, also across a clock change",
        [headings("Person", "Group", *TOTALS_HEADINGS)],
        [
            [Cell(person.name), Cell(person.group + 1), *map(Cell, row)]
            for person, row in zip(stage.rostered, totals, strict=True)
        ],
        [_totals(sums, "Total", "")],
        lead=2,
    )


def calendar_rows(calendar: Calendar) -> list[list[str]]:
    """The CSV layout: a row per duty, under the date on which it really begins."""
    rows = [["Date", "Person", "Shift", "Start", "End"]]
    for person, duty in calendar.all_duties():
        shift = duty.shift
        start, end = format_time(shift.start % DAY), format_end(shift.end)
        rows.append([duty.start.date().isoformat(), person.name, shift.code, start, end])
    return rows
