"""A calendar as rows, tables and a summary."""

from shiftwizard.common.clock import DAY, format_end, format_hours, format_span, format_time
from shiftwizard.common.dates import date_range, runs_of_days, short_date, short_range
from shiftwizard.common.status import Status
from shiftwizard.common.words import counted, people, some
from shiftwizard.design.cost import price
from shiftwizard.plan.calendar.calendar import Calendar
from shiftwizard.plan.calendar.checks import Checks
from shiftwizard.plan.calendar.duty import Duty
from shiftwizard.plan.document import Plan
from shiftwizard.plan.handovers.from_roster import repeats
from shiftwizard.plan.reports.parts import (
    Rows,
    Summary,
)
from shiftwizard.plan.reports.rota import law_warnings
from shiftwizard.plan.stages.calendar import CalendarStage
from shiftwizard.plan.stages.people import Person
from shiftwizard.rota.judgement import Judgement
from shiftwizard.rota.weekends import weekends_of

_MOST_LISTED = 3
_COLUMNS = ("Date", "Person", "Shift", "Start", "End")
_FAR_FROM_CONTRACT = 0.1


def calendar_rows(calendar: Calendar) -> Rows:
    """The CSV layout: a row per duty, under the date on which it really begins."""
    has_breaks = any(s.break_starts for rota in calendar.stage.rotas for s in rota.problem.shifts)
    rows: Rows = [[*_COLUMNS, *["Break"] * has_breaks]]
    for person, duty in calendar.all_duties():
        rows.append(_duty_row(person.name, duty))
        if has_breaks:
            rows[-1].append(break_times(calendar, person, duty).replace("–", "-"))
    return rows


def open_rows(calendar: Calendar) -> Rows:
    """The duties that nobody works, in the same layout."""
    return [list(_COLUMNS), *(_duty_row("", duty) for duty in calendar.all_open_duties())]


def _duty_row(name: str, duty: Duty) -> list[str | int]:
    shift = duty.shift
    start, end = format_time(shift.start % DAY), format_end(shift.end)
    return [duty.start.date().isoformat(), name, shift.code, start, end]


def break_times(calendar: Calendar, person: Person, duty: Duty) -> str:
    """Empty if the break has no set time."""
    times = calendar.break_of(person, duty)
    return format_span(times[0] % DAY, times[1]) if times else ""


def dated_violations(calendar: Calendar, *, unlawful: bool) -> list[str]:
    """The first few, by date: of the law, or else of the guidance and the other rules."""
    checks = Checks(calendar)
    found = sorted(
        (violation, person.name)
        for person in calendar.stage.rostered
        for violation in checks.check(person)
        if violation.unlawful == unlawful
    )
    lines = [f"{name}, {each.when}: {each.message}." for each, name in found[:_MOST_LISTED]]
    if more := len(found) - len(lines):
        lines[-1] += f" And {more:,} more."
    return lines


def calendar_law_warnings(calendar: Calendar) -> list[str]:
    """What the rota breaks is said once. Changes, joins and rosters break it on a date."""
    stage = calendar.stage
    of_rota = law_warnings(Judgement(stage.problem, stage.rota)) if repeats(stage) else []
    dated = [] if of_rota else dated_violations(calendar, unlawful=True)
    return [*of_rota, *(f"The calendar breaks the law. {line}" for line in dated)]


def staffing_warnings(stage: CalendarStage) -> list[str]:
    warnings = []
    if empty := stage.empty_groups:
        groups = some([str(group + 1) for group in empty])
        warnings.append(
            f"Nobody is in group{'s' * (len(empty) > 1)} {groups}, so some shifts are short."
        )
    if left_out := stage.left_out:
        warnings.append(
            f"The rota has {counted(stage.rota.groups, 'group')}, which leaves "
            f"{people(len(left_out))} with no duties: {some([p.name for p in left_out])}."
        )
    if blank := [short_range(*run) for run in runs_of_days(stage.blank_days)]:
        warnings.append(f"The roster does not tell of {some(blank)}, so it gives no duties there.")
    return warnings


def calendar_summary(plan: Plan) -> Summary:
    """The calendar, and the stages that it came from."""
    calendar = plan.calendar
    assert calendar
    problem, weekends = calendar.problem, weekends_of(calendar.problem, calendar.rota)
    warnings, dated = staffing_warnings(calendar), Calendar(calendar)
    holidays = [holiday for day in dated.days if (holiday := dated.holiday(day))]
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
        "holidays": {holiday.day.isoformat(): holiday.name for holiday in holidays},
        "still_open": (still_open := len(dated.all_open_duties())),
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
    ]
    if holidays:
        lines.append(f"Holidays  {some([f'{h.name} ({short_date(h.day)})' for h in holidays])}")
    if still_open:
        lines.append(f"Open      {counted(still_open, 'duty', 'duties')}, in open-duties.csv")
    lines += warnings
    return Summary(Status.FEASIBLE, "\n".join(lines), figures)
