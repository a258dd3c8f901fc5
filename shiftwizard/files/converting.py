"""What was read from a file, as the program's own tables. Nothing in them is made up."""

from collections.abc import Sequence

from shiftwizard.common.clock import (
    DAY,
    WEEK_DAYS,
    WEEKDAYS,
    day_names,
    format_end,
    format_time,
    weekday_name,
)
from shiftwizard.common.slots import equal_runs
from shiftwizard.design.problem import DesignProblem
from shiftwizard.files.opening import Content
from shiftwizard.files.tables.content import (
    Absences,
    ActivityTable,
    CalendarTable,
    Demand,
    DesignTable,
    ListedAbsence,
    ListedPerson,
    ListedShift,
    People,
    RotaTable,
    ShiftList,
    Workload,
)
from shiftwizard.plan.calendar.calendar import Calendar
from shiftwizard.plan.document import Plan
from shiftwizard.plan.reports.activities import activity_rows, workload_rows
from shiftwizard.plan.reports.calendar import calendar_rows
from shiftwizard.plan.reports.design import design_rows
from shiftwizard.plan.reports.parts import Rows
from shiftwizard.plan.reports.rota import rota_rows
from shiftwizard.plan.stages.calendar import CalendarStage
from shiftwizard.rota.problem import RotaProblem

Tables = dict[str, Rows]
"""By the name of their file, less `.csv`."""


def tables_of(content: Content, times_are_made_up: bool = False) -> Tables:
    match content:
        case Demand(slot, people):
            return {"demand": demand_rows(slot, people)}
        case DesignProblem():
            return {"demand": demand_rows(content.slot, content.demand)}
        case Workload():
            return {"workload": workload_rows(content.problem())}
        case ShiftList(shifts):
            return {"shifts": _shift_rows(shifts)}
        case DesignTable(days, staffed, shifts):
            return {"shifts": _shift_rows(shifts, days, [shift.staff for shift in staffed])}
        case RotaProblem():
            return {"shifts": _rules_rows(content, times_are_made_up)}
        case RotaTable(rows, on_weekdays, shifts):
            days = len(rows[0])
            names = WEEKDAYS * (days // WEEK_DAYS) if on_weekdays else _numbered_days(days)
            rota: Rows = [["Week", *names]]
            rota += [[number, *row] for number, row in enumerate(rows, 1)]
            return {"rota": rota, "shifts": _shift_rows(shifts)}
        case People(staff):
            return {"people": _people_rows(staff)}
        case Absences(absences):
            return {"absences": _absence_rows(absences)}
        case ActivityTable(stretches):
            plan: Rows = [["Employee", "Day", "From", "To", "Activity"]]
            plan += [[s.employee, *_day_and_times(s.start, s.end), s.activity] for s in stretches]
            return {"activities": plan}
        case CalendarTable():
            return _of_roster(content)
        case Plan():
            return _of_plan(content)


def demand_rows(slot: int, people: Sequence[int]) -> Rows:
    per_day = DAY // slot
    runs = list(equal_runs((people[at::per_day] for at in range(per_day)), slot))
    rows: Rows = [["From", "To", *day_names(len(people) // per_day)]]
    for start, end, counts in [run for run in runs if any(run[2])] or runs:
        rows.append([format_time(start), format_time(end), *counts])
    return rows


def _of_roster(table: CalendarTable) -> Tables:
    duties: Rows = [["Date", "Person", "Shift", "Start", "End"]]
    for duty in sorted(table.duties, key=lambda duty: (duty.day, duty.start)):
        duties.append([str(duty.day), duty.person, duty.shift, *_times(duty.start, duty.length)])
    tables = {"calendar": duties, "people": _people_rows(table.people)}
    tables |= {"shifts": _shift_rows(table.shifts)} if table.shifts else {}
    return tables | ({"absences": _absence_rows(table.absences)} if table.absences else {})


def _of_plan(plan: Plan) -> Tables:
    tables: Tables = {}
    if design := plan.design:
        tables["demand"] = demand_rows(design.problem.slot, design.problem.demand)
        if design.shifts:
            tables["shifts"] = design_rows(design.problem, design.shifts)
    if stage := plan.rota or plan.calendar:
        tables["shifts"] = _rules_rows(stage.problem)
    if plan.rota and (result := plan.rota.result):
        tables["rota"] = rota_rows(result.problem, result.rota)
    if plan.calendar:
        tables |= _of_calendar(plan.calendar)
    if activities := plan.activities:
        tables["workload"] = workload_rows(activities.problem)
        if activities.stretches:
            tables["activities"] = activity_rows(activities.problem, activities.stretches)
    return tables


def _of_calendar(stage: CalendarStage) -> Tables:
    people = [
        ListedPerson(
            p.name,
            p.group,
            p.skills,
            None,
            stage.group_name(p.group),
            p.hours,
            p.never_weekdays,
            p.never_shifts,
        )
        for p in stage.people
    ]
    absences = [
        ListedAbsence(person.name, each.first, each.last, each.reason.value)
        for person in stage.people
        for each in person.absences
    ]
    tables = {"calendar": calendar_rows(Calendar(stage)), "people": _people_rows(people)}
    return tables | ({"absences": _absence_rows(absences)} if absences else {})


def _rules_rows(problem: RotaProblem, untimed: bool = False) -> Rows:
    shifts = [
        ListedShift(s.code, s.name, s.start, 0 if untimed else s.length, s.break_length or None)
        for s in problem.shifts
    ]
    return _shift_rows(shifts, problem.width, problem.demand)


def _shift_rows(
    shifts: Sequence[ListedShift], days: int = 0, counts: Sequence[Sequence[int]] = ()
) -> Rows:
    has_breaks = any(shift.break_minutes is not None for shift in shifts)
    rows: Rows = [["Shift", "Start", "End", *["Break"] * has_breaks, *day_names(days)]]
    for at, shift in enumerate(shifts):
        pause = ["" if shift.break_minutes is None else shift.break_minutes][:has_breaks]
        staff = counts[at] if counts else ()
        rows.append([shift.code, *_times(shift.start, shift.length), *pause, *staff])
    return rows


def _people_rows(people: Sequence[ListedPerson]) -> Rows:
    columns: dict[str, list[str]] = {
        "Name": [p.name for p in people],
        "Group": [p.group_name or ("" if p.group is None else str(p.group + 1)) for p in people],
        "Skills": [", ".join(p.skills or ()) for p in people],
        "Hours": ["" if p.hours is None else f"{p.hours:g}" for p in people],
        "Never": [
            ", ".join([*(WEEKDAYS[day] for day in p.never_weekdays), *p.never_shifts])
            for p in people
        ],
    }
    columns = {
        name: cells for name, cells in columns.items() if any(cells) or name in ("Name", "Group")
    }
    is_timed = any(person.presence for person in people)
    rows: Rows = [[*columns, *("Day", "From", "To") * is_timed]]
    for person, cells in zip(people, zip(*columns.values(), strict=True), strict=True):
        rows += [[*cells, *_day_and_times(*span)] for span in person.presence or ()] or [[*cells]]
    return rows


def _absence_rows(absences: Sequence[ListedAbsence]) -> Rows:
    """Days in a row with one reason are one absence."""
    joined: list[ListedAbsence] = []
    for each in sorted(absences):
        last = joined[-1] if joined else None
        if (
            last
            and (last.person, last.reason) == (each.person, each.reason)
            and (each.first - last.last).days <= 1
        ):
            joined[-1] = last._replace(last=max(last.last, each.last))
        else:
            joined.append(each)
    rows: Rows = [["Person", "From", "To", "Reason"]]
    return rows + [[a.person, str(a.first), str(a.last), _reason(a)] for a in joined]


def _reason(absence: ListedAbsence) -> str:
    """A code such as U means nothing away from its roster."""
    return absence.reason if len(absence.reason) > 3 else absence.kind or absence.reason


def _times(start: int, length: int) -> tuple[str, str]:
    return (format_time(start), format_end(start + length)) if length else ("", "")


def _day_and_times(start: int, end: int) -> tuple[str, str, str]:
    return weekday_name(start // DAY), format_time(start % DAY), format_end(end)


def _numbered_days(days: int) -> tuple[str, ...]:
    return tuple(f"Day {day + 1}" for day in range(days))
