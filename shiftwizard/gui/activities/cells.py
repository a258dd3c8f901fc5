"""The problem as the rows of its three tables, and edited rows as a problem again."""

from dataclasses import replace

from shiftwizard.activities.notation import (
    NONE,
    format_days,
    format_presence,
    format_skills,
    parse_days,
    parse_duration,
    parse_hours,
    parse_presence,
    parse_skills,
)
from shiftwizard.activities.presence import Span, times_present
from shiftwizard.activities.problem import MAX_EMPLOYEES, Activity, ActivityProblem, Employee
from shiftwizard.activities.problem_edits import (
    USUAL_DURATION,
    Need,
    with_activities,
    with_needs,
    without_work,
)
from shiftwizard.common.clock import DAY, format_hours, format_time, length_between, parse_time
from shiftwizard.common.errors import require
from shiftwizard.common.moments import time_range
from shiftwizard.common.slots import equal_runs
from shiftwizard.gui.widgets.sheet import CellError, Rows, head_count, in_cell

ACTIVITY_HEADINGS = ("Activity", "Shortest", "Longest")
STAFF_HEADINGS = ("Name", "Present", "Skills", "Breaks", "Most a day", "Most a week")
USUAL_STAFF_COLUMNS = 3
TIME_HEADINGS = ("Day", "From", "To")


def activity_cells(problem: ActivityProblem) -> Rows:
    return [[a.name, format_time(a.shortest), format_time(a.longest)] for a in problem.activities]


def with_activity_cells(problem: ActivityProblem, rows: Rows) -> ActivityProblem:
    activities: list[Activity] = []
    for at, (name, *texts) in enumerate(rows):
        with in_cell(at, 0):
            require(name, "An activity needs a name.")
            require(name not in (a.name for a in activities), f"The name “{name}” is used twice.")
        limits = list(USUAL_DURATION)
        for place, text in enumerate(texts):
            with in_cell(at, place + 1):
                limits[place] = parse_duration(text) if text else limits[place]
        with in_cell(at, 1):
            activities.append(Activity(name, limits[0], limits[1], ()))
    return with_activities(problem, activities)


def staff_cells(problem: ActivityProblem) -> Rows:
    return [
        [
            *(e.name, format_presence(e.presence), format_skills(e.skills)),
            format_presence(e.breaks) if e.breaks else "",
            *("" if most is None else format_hours(most) for most in (e.most_a_day, e.most_a_week)),
        ]
        for e in problem.staff
    ]


def with_staff_cells(problem: ActivityProblem, rows: Rows) -> ActivityProblem:
    untouched = dict(zip(map(tuple, staff_cells(problem)), problem.staff, strict=True))
    staff: dict[str, Employee] = {}
    for at, row in enumerate(rows):
        if not row[0] or row[0] in staff:
            cause = f"The name “{row[0]}” is used twice." if row[0] else "A person needs a name."
            raise CellError(cause, (at, 0))
        staff[row[0]] = untouched.get(tuple(row)) or _employee(problem, at, row)
    return replace(problem, staff=tuple(staff.values()))


def _employee(problem: ActivityProblem, at: int, row: list[str]) -> Employee:
    with in_cell(at, 1):
        presence = parse_presence(row[1], problem.days)
    with in_cell(at, 2):
        skills = parse_skills(row[2], [activity.name for activity in problem.activities])
    employee = Employee(row[0], presence, skills)
    with in_cell(at, 3):
        employee = replace(employee, breaks=_breaks(problem, employee, row[3]))
    with in_cell(at, 4):
        employee = replace(employee, most_a_day=parse_hours(row[4]))
    with in_cell(at, 5):
        return replace(employee, most_a_week=parse_hours(row[5]))


def _breaks(problem: ActivityProblem, employee: Employee, text: str) -> tuple[Span, ...]:
    """Those at times when the person is away are left out."""
    if text.casefold() in ("", NONE):
        return ()
    typed, kept = parse_presence(text, problem.days), []
    require(typed is not None, "Give the times of the breaks, such as 12:00-12:30.")
    present = times_present(problem, employee)
    for start, end in typed or ():
        for since, until in present:
            if start < until and since < end:
                require(
                    since <= start and end <= until and end - start < until - since,
                    f"The break {time_range(start, end)} does not fit into {employee.name}’s time "
                    f"present, {time_range(since, until)}. Make it shorter, or move it inside.",
                )
                kept.append((start, end))
    require(
        kept or not (typed and present),
        f"{employee.name} is not present at the time of this break. Move it, or delete it.",
    )
    return tuple(kept)


def workload_cells(problem: ActivityProblem) -> Rows:
    """Days that are alike share their rows."""
    per_day = DAY // problem.slot
    days_with: dict[tuple[tuple[int, int, tuple[int, ...]], ...], list[int]] = {}
    for day in range(problem.days):
        columns = [a.workload[day * per_day : (day + 1) * per_day] for a in problem.activities]
        runs = equal_runs(zip(*columns, strict=True), problem.slot)
        days_with.setdefault(tuple(run for run in runs if any(run[2])), []).append(day)
    return [
        [format_days(days), format_time(start), format_time(end), *map(str, counts)]
        for runs, days in days_with.items()
        for start, end, counts in runs
    ]


def with_workload_cells(problem: ActivityProblem, rows: Rows) -> ActivityProblem:
    """Where rows overlap, the lower one holds, except where its cell is empty."""
    needs: list[Need] = []
    for at, row in enumerate(rows):
        times, people = row_times(problem, at, row), _people(at, row)
        if not people:
            raise CellError("Now give the people needed in this time.", (at, len(TIME_HEADINGS)))
        needs += [(start, end, people) for start, end in times]
    return with_needs(without_work(problem), needs)


def with_clock_times(rows: Rows) -> Rows:
    """Accepted workload rows, with a typed “8” shown as the 08:00 that it was taken for."""
    return [[r[0], *(format_time(parse_time(text)) for text in r[1:3]), *r[3:]] for r in rows]


def row_times(problem: ActivityProblem, at: int, row: list[str]) -> list[Span]:
    with in_cell(at, 0):
        require(row[0], "Now give the day, such as Mon or Mon-Fri.")
        days = parse_days(row[0])
    times = []
    for place in (1, 2):
        with in_cell(at, place):
            require(row[place], f"Now give the time under “{TIME_HEADINGS[place]}”.")
            times.append(parse_time(row[place]))
            require(
                times[-1] % problem.slot == 0,
                f"{row[place]} does not fit the {problem.slot}-minute steps. Choose shorter steps "
                "below, or another time.",
            )
    start, length = times[0], length_between(*times)
    return [(day * DAY + start, day * DAY + start + length) for day in days]


def _people(at: int, row: list[str]) -> dict[int, int]:
    first = len(TIME_HEADINGS)
    people = {}
    for activity, text in enumerate(row[first:]):
        if text:
            with in_cell(at, first + activity):
                people[activity] = head_count(text, MAX_EMPLOYEES)
    return people
