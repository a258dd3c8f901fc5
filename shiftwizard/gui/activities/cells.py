"""The problem as the rows of its three tables, and edited rows as a problem again."""

from dataclasses import replace

from shiftwizard.activities.notation import (
    format_presence,
    format_skills,
    parse_days,
    parse_duration,
    parse_presence,
    parse_skills,
)
from shiftwizard.activities.problem import MAX_EMPLOYEES, Activity, ActivityProblem, Employee
from shiftwizard.activities.problem_edits import USUAL_DURATION, Need, with_activities, with_needs
from shiftwizard.common.clock import DAY, format_time, length_between, parse_time
from shiftwizard.common.errors import require
from shiftwizard.gui.widgets.sheet import CellError, Rows, head_count, in_cell
from shiftwizard.plan.reports.activities import workload_rows

ACTIVITY_HEADINGS = ("Activity", "Shortest", "Longest")
STAFF_HEADINGS = ("Name", "Present", "Skills")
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
    return [[e.name, format_presence(e.presence), format_skills(e.skills)] for e in problem.staff]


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
    return Employee(row[0], presence, skills)


def workload_cells(problem: ActivityProblem) -> Rows:
    return [list(map(str, row)) for row in workload_rows(problem)[1:]]


def with_workload_cells(problem: ActivityProblem, before: Rows, rows: Rows) -> ActivityProblem:
    """Rows that are gone free their time. New and changed rows lie on top of the others."""
    old, new = set(map(tuple, before)), set(map(tuple, rows))
    nobody = dict.fromkeys(range(len(problem.activities)), 0)
    needs: list[Need] = []
    for row in old - new:
        needs += [(start, end, nobody) for start, end in _times(problem, 0, list(row))]
    typed = [at for at, cells in enumerate(rows) if tuple(cells) not in old]
    for at in typed:
        times, people = _times(problem, at, rows[at]), _people(at, rows[at])
        needs += [(start, end, people) for start, end in times]
    changed = with_needs(problem, needs)
    for at in typed:
        # The table would drop such a row at once, before the planner has finished typing it.
        if changed == problem and not any(_people(at, rows[at]).values()):
            raise CellError("Now give the people needed in this time.", (at, len(TIME_HEADINGS)))
    return changed


def _times(problem: ActivityProblem, at: int, row: list[str]) -> list[tuple[int, int]]:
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
                f"{row[place]} does not fit the {problem.slot}-minute slots.",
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
