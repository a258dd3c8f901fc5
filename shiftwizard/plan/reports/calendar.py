"""A calendar as rows, tables and a summary."""

from collections.abc import Sequence
from datetime import date

from shiftwizard.common.clock import DAY, WEEKDAYS, format_end, format_hours, format_time
from shiftwizard.common.dates import MONTHS, date_range, is_weekend
from shiftwizard.common.status import Status
from shiftwizard.common.words import counted, listed, people
from shiftwizard.design.cost import price
from shiftwizard.plan.calendar.accounts import TOTALS_HEADINGS, totals
from shiftwizard.plan.calendar.calendar import Calendar
from shiftwizard.plan.document import Plan, Stage
from shiftwizard.plan.reports.parts import (
    HEADING,
    OUT_OF_DATE,
    WEEKEND_HEADING,
    Cell,
    Rows,
    Summary,
    Table,
    headings,
    totals_row,
)
from shiftwizard.plan.reports.rota import cover_rows, rule_warnings, shift_cell, shift_legend
from shiftwizard.plan.stages.calendar import CalendarStage
from shiftwizard.rota.weekends import weekends_of

_NAMED = 3
_FAR_FROM_CONTRACT = 0.1


def calendar_rows(calendar: Calendar) -> Rows:
    """The CSV layout: a row per duty, under the date on which it really begins."""
    rows: Rows = [["Date", "Person", "Shift", "Start", "End"]]
    for person, duty in calendar.all_duties():
        shift = duty.shift
        start, end = format_time(shift.start % DAY), format_end(shift.end)
        rows.append([duty.start.date().isoformat(), person.name, shift.code, start, end])
    return rows


def calendar_table(plan: Plan, calendar: Calendar, days: Sequence[date]) -> Table:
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
        group: [
            shift_cell(problem, stage.rota_on(day).code_on(group, day), is_weekend(day))
            for day in days
        ]
        for group in {person.group for person in stage.rostered}
    }
    on_duty = [calendar.on_duty(day) for day in days]
    return Table(
        "Calendar",
        f"{date_range(days[0], days[-1])}; times in {stage.timezone}",
        head,
        [[Cell(p.name), Cell(p.group + 1), *worked[p.group]] for p in stage.rostered],
        cover_rows(problem, 2, [[day[code] for day in on_duty] for code in problem.codes]),
        lead=2,
        legend=shift_legend(problem),
        warnings=[OUT_OF_DATE] * plan.is_out_of_date(Stage.CALENDAR) + calendar_warnings(stage),
    )


def hours_table(calendar: Calendar) -> Table:
    stage = calendar.stage
    figures = [totals(calendar, person) for person in stage.rostered]
    sums = [round(sum(row[at] for row in figures), 2) for at in range(len(TOTALS_HEADINGS))]
    return Table(
        "Hours",
        f"{date_range(stage.start, stage.last_day)}; true hours, also across a clock change",
        [headings("Person", "Group", *TOTALS_HEADINGS)],
        [
            [Cell(person.name), Cell(person.group + 1), *map(Cell, row)]
            for person, row in zip(stage.rostered, figures, strict=True)
        ],
        [totals_row("Total", "", *sums)],
        lead=2,
    )


def calendar_warnings(stage: CalendarStage) -> list[str]:
    return [*rule_warnings(stage.problem, stage.rota), *staffing_warnings(stage)]


def staffing_warnings(stage: CalendarStage) -> list[str]:
    warnings = []
    if empty := stage.empty_groups:
        groups = _some([str(group + 1) for group in empty])
        warnings.append(
            f"Nobody is in group{'s' * (len(empty) > 1)} {groups}, so some shifts are short."
        )
    if left_out := stage.left_out:
        warnings.append(
            f"The rota has {counted(stage.rota.groups, 'group')}, which leaves "
            f"{people(len(left_out))} with no duties: {_some([p.name for p in left_out])}."
        )
    return warnings


def _some(names: list[str]) -> str:
    if len(names) > _NAMED + 1:
        names = [*names[:_NAMED], f"{len(names) - _NAMED:,} more"]
    return listed(names)


def calendar_summary(plan: Plan) -> Summary:
    """The calendar, and the stages that it came from."""
    calendar = plan.calendar
    assert calendar
    problem, weekends = calendar.problem, weekends_of(calendar.problem, calendar.rota)
    warnings = staffing_warnings(calendar)
    figures: dict[str, object] = {
        "shifts": len(problem.shifts),
        "groups": problem.groups,
        "weekly_hours": round(problem.weekly_hours, 2),
        "free_weekends": weekends.free,
        "people": len(calendar.rostered),
        "start": calendar.start.isoformat(),
        "weeks": calendar.weeks,
        "timezone": calendar.timezone,
        "warnings": warnings,
    }
    shifts = counted(len(problem.shifts), "shift")
    if plan.design:
        cost = price(plan.design.problem, plan.design.shifts)
        figures["cost"] = cost.total
        contract = plan.design.problem.weekly_hours
        if abs(problem.weekly_hours - contract) > contract * _FAR_FROM_CONTRACT:
            warnings.append(
                f"The average week is {problem.weekly_hours:.1f} h, where the contract says "
                f"{contract:g} h. The busiest day needs {people(max(problem.on_duty))}."
            )
        short, over = format_hours(cost.shortage_minutes), format_hours(cost.excess_minutes)
        shifts += f"; against the demand, {short} short and {over} over"
    lines = [
        f"Shifts    {shifts}",
        f"Rota      {counted(problem.groups, 'group')}, {problem.weekly_hours:.1f} h a week, "
        f"{weekends.free:,} of {counted(weekends.weeks, 'weekend')} free",
        f"Calendar  {people(len(calendar.rostered))}, "
        f"{date_range(calendar.start, calendar.last_day)}, {calendar.timezone}",
        *warnings,
    ]
    return Summary(Status.FEASIBLE, "\n".join(lines), figures)
