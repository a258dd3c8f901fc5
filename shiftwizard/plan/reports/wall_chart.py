"""The calendar as colleagues see it: a row per person, and no reason for any absence."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date

from shiftwizard.common.clock import DAY, WEEKDAYS, format_end, format_time
from shiftwizard.common.dates import MONTHS, date_range, is_weekend, short_date
from shiftwizard.plan.calendar.calendar import Calendar
from shiftwizard.plan.calendar.duty import Duty, clock_times
from shiftwizard.plan.calendar.schedule import Day
from shiftwizard.plan.document import Plan, Stage
from shiftwizard.plan.handovers.from_roster import repeats
from shiftwizard.plan.reports.calendar import break_times, calendar_law_warnings, staffing_warnings
from shiftwizard.plan.reports.parts import (
    HEADING,
    OUT_OF_DATE,
    WEEKEND,
    WEEKEND_HEADING,
    Cell,
    Legend,
    Row,
    Table,
    headings,
    totals_row,
)
from shiftwizard.plan.reports.rota import broken_rules, shift_legend
from shiftwizard.plan.stages.calendar import CalendarStage

_HOLIDAY, _OPEN = "#b9dfc0", "#f6c1b4"
_ABSENT = Cell("absent", "#dcdfe4", short="abs.")


def calendar_warnings(plan: Plan, calendar: Calendar) -> list[str]:
    stage = calendar.stage
    stale = [OUT_OF_DATE] * plan.is_out_of_date(Stage.CALENDAR)
    own = (
        broken_rules(replace(stage.problem, law_binds=False), stage.rota) if repeats(stage) else []
    )
    return [*stale, *calendar_law_warnings(calendar), *own, *staffing_warnings(stage)]


def calendar_table(calendar: Calendar, days: Sequence[date], warnings: Sequence[str]) -> Table:
    stage, body = calendar.stage, []
    free = [Cell("", WEEKEND * bool(is_weekend(day) or calendar.holiday(day))) for day in days]
    worked: dict[str | int, Row] = {}
    for person in stage.rostered:
        if (person.first_day or days[0]) > days[-1] or (person.last_day or days[0]) < days[0]:
            continue
        schedule = calendar.schedule(person)
        like_the_group = schedule.takes_all and not (person.absences or person.changes)
        if (key := person.group if like_the_group else person.name) not in worked:
            worked[key] = list(map(_cell, map(schedule.day, days), free))
        body.append([Cell(person.name), group_cell(stage, person.group_on(days[0])), *worked[key]])
    return Table(
        "Calendar",
        f"{date_range(days[0], days[-1])}; times in {stage.timezone}",
        _head(calendar, days),
        body,
        _totals(calendar, days),
        lead=2,
        legend=_legend(calendar, days, {cell for row in worked.values() for cell in row}),
        warnings=warnings,
    )


def breaks_table(calendar: Calendar, days: Sequence[date]) -> Table | None:
    """None if no break on these days has a set time."""
    stage, body = calendar.stage, []
    if not any(shift.break_starts for rota in stage.rotas for shift in rota.problem.shifts):
        return None
    for person in stage.rostered:
        row = [Cell(person.name), group_cell(stage, person.group_on(days[0]))]
        for day in days:
            duties = calendar.duties(person, [day])
            times = ", ".join(filter(None, (break_times(calendar, person, d) for d in duties)))
            row.append(Cell(times, duties[0].shift.colour if times else ""))
        body.append(row)
    subtitle, legend = date_range(days[0], days[-1]), _legend(calendar, days, set())
    return Table("Breaks", subtitle, _head(calendar, days), body, lead=2, legend=legend)


def group_cell(stage: CalendarStage, group: int) -> Cell:
    name = stage.group_name(group)
    return Cell(group + 1 if name == str(group + 1) else name)


def _head(calendar: Calendar, days: Sequence[date]) -> list[Row]:
    months, weekdays, dates = headings("", ""), headings("", ""), headings("Person", "Group")
    for day in days:
        fill = (
            _HOLIDAY if calendar.holiday(day) else WEEKEND_HEADING if is_weekend(day) else HEADING
        )
        month = MONTHS[day.month - 1][:3] if day.day == 1 or day == days[0] else ""
        months.append(Cell(month, HEADING, True))
        weekdays.append(Cell(WEEKDAYS[day.weekday()], fill))
        dates.append(Cell(day, fill, True))
    return [months, weekdays, dates]


def _cell(day: Day, free: Cell) -> Cell:
    if day.absence:
        return _ABSENT
    if not day.duties:
        return free._replace(framed=True, short="off") if day.planned else free
    first = day.duties[0]
    value = " + ".join(map(_spelt, day.duties))
    if len(day.duties) > 1:
        short = "\n".join(_briefly(duty) for duty in day.duties)
    else:
        short = clock_times(first.shift).replace("–", "\n") if first.work.length else ""
    return Cell(value, first.shift.colour, True, day.changed, short)


def _spelt(duty: Duty) -> str:
    times = clock_times(duty.shift).replace("–", "-") if duty.work.length else ""
    return f"{duty.work.code} {times}".strip()


def _briefly(duty: Duty) -> str:
    times = (format_time(duty.shift.start % DAY), format_end(duty.shift.end))
    hours = "–".join(time.removeprefix("0").removesuffix(":00") for time in times)
    return hours if duty.work.length else duty.work.code


def _totals(calendar: Calendar, days: Sequence[date]) -> list[Row]:
    """Those for the wall come first, and are the ones with the fill of a heading."""
    on_duty = [calendar.on_duty(day) for day in days]
    rows = [totals_row("On duty", "", *(day.total() for day in on_duty))]
    lacking = [[duty.shift.code for duty in calendar.open_duties(day)] for day in days]
    if any(lacking):
        rows.append([*totals_row("Open", ""), *map(_open_cell, lacking)])
    rotas = dict.fromkeys(calendar.stage.rota_on(day).until for day in days)
    problems = (rota.problem for rota in calendar.stage.rotas if rota.until in rotas)
    colours = {code: colour for each in problems for code, colour in each.colours.items()}
    for code, colour in colours.items():
        rows.append([Cell(code, colour, True), Cell(), *(Cell(day[code]) for day in on_duty)])
    return rows


def _open_cell(codes: list[str]) -> Cell:
    if not codes:
        return Cell("", HEADING)
    short = "\n".join(codes) if len(codes) <= 2 else str(len(codes))
    return Cell(" ".join(codes) if len(codes) <= 4 else len(codes), _OPEN, True, short=short)


def _legend(calendar: Calendar, days: Sequence[date], cells: set[Cell]) -> Legend:
    rotas = {(rota := calendar.stage.rota_on(day)).until: rota for day in days}
    legend = [entry for rota in rotas.values() for entry in shift_legend(rota.problem)]
    legend += [("abs. = absent", _ABSENT.fill)] * (_ABSENT in cells)
    legend += [("Changed from the rota", "")] * any(cell.framed for cell in cells)
    holidays = filter(None, map(calendar.holiday, days))
    legend += [(f"{short_date(holiday.day)}: {holiday.name}", _HOLIDAY) for holiday in holidays]
    return tuple(dict.fromkeys(legend))
