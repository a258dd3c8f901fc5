"""Workloads, activity plans and the staff who do them."""

from dataclasses import replace

from shiftwizard.activities.problem import (
    MAX_ACTIVITIES,
    MAX_DAYS,
    ActivityProblem,
    Employee,
    Stretch,
)
from shiftwizard.activities.problem_edits import USUAL_DURATION
from shiftwizard.common.clock import DAY, HOUR
from shiftwizard.common.errors import require_range
from shiftwizard.files.merging.context import Context
from shiftwizard.files.tables.content import ActivityTable, NamedStretch, People, Workload
from shiftwizard.files.tables.lists.values import fitting_slot
from shiftwizard.files.tables.lists.workload import USUAL_SLOT
from shiftwizard.plan.handovers.to_activities import law_of
from shiftwizard.plan.reports.activities import BREAK
from shiftwizard.plan.stages.activities import ActivityStage


def merge_workload(context: Context, workload: Workload) -> ActivityStage:
    """The open staff stay, and so do the durations of activities with the same name."""
    stage = context.plan.activities
    if stage is None:
        context.note("The file has no staff or durations: check the ones filled in.")
        return ActivityStage(replace(workload.problem(), law=law_of(context.plan)))
    earlier = stage.problem
    workload = _spelt_as_in(earlier, workload)
    durations = {one.name: (one.shortest, one.longest) for one in earlier.activities}
    staff = tuple(_with_skills_among(one, tuple(workload.people)) for one in earlier.staff)
    if staff != earlier.staff:
        context.note("Some people had skills that this workload lacks: check their skills.")
    if not stage.source and all(_is_stand_in(one) for one in staff):
        staff = max(staff, workload.problem().staff, key=len)
    problem = replace(workload.problem(staff, durations), law=earlier.law, monday=earlier.monday)
    return replace(_with_problem(stage, problem), is_starter=False)


def merge_activity_plan(context: Context, table: ActivityTable) -> ActivityStage:
    """The plan is checked against the open workload, or else against the work that it does."""
    stage = context.plan.activities
    law = stage.problem.law if stage else law_of(context.plan)
    if stage and BREAK not in (one.name for one in stage.problem.activities):
        table = replace(table, stretches=tuple(s for s in table.stretches if s.activity != BREAK))
    if stage and (misfit := _misfit(stage.problem, table.stretches)):
        context.ask("workload", misfit, {"replace": "take workload and staff from this file"})
        stage = None
    if stage is None:
        context.note("The file has no workload, so the workload is what its plan covers.")
        stage = ActivityStage(replace(_problem_solved_by(table.stretches), law=law))
    people = {one.name: index for index, one in enumerate(stage.problem.staff)}
    activities = {one.name: index for index, one in enumerate(stage.problem.activities)}
    stretches = (
        Stretch(people[who], start, end, activities[what])
        for who, start, end, what in table.stretches
    )
    return replace(stage, stretches=tuple(sorted(stretches)))


def merge_staff(stage: ActivityStage, table: People) -> ActivityStage:
    """Where a law binds, so do the contracted hours."""
    binds = bool(stage.problem.law.statute.provisions)
    names = {one.name.casefold(): one.name for one in stage.problem.activities}
    staff = tuple(
        Employee(
            one.name,
            one.presence,
            one.skills and tuple(names.get(skill.casefold(), skill) for skill in one.skills),
            most_a_week=round(one.hours * HOUR) if binds and one.hours else None,
        )
        for one in table.people
    )
    return replace(_with_problem(stage, replace(stage.problem, staff=staff)), source="")


def _with_problem(stage: ActivityStage, problem: ActivityProblem) -> ActivityStage:
    """A search can make its own plan again. The planner's stays, with its violations marked."""
    return (stage if stage.by_hand else stage.with_found(())).with_problem(problem)


def _spelt_as_in(problem: ActivityProblem, workload: Workload) -> Workload:
    """“TILL” is the open activity “Till”, unless the file tells the two apart."""
    known = {one.name.casefold(): one.name for one in problem.activities}
    people = {known.get(name.casefold(), name): row for name, row in workload.people.items()}
    return replace(workload, people=people) if len(people) == len(workload.people) else workload


def _is_stand_in(employee: Employee) -> bool:
    return employee == Employee(employee.name) and employee.name.startswith("Employee ")


def _with_skills_among(employee: Employee, activities: tuple[str, ...]) -> Employee:
    if not employee.skills:
        return employee
    return replace(employee, skills=tuple(s for s in employee.skills if s in activities) or None)


def _misfit(problem: ActivityProblem, stretches: tuple[NamedStretch, ...]) -> str:
    people = {one.name for one in problem.staff}
    activities = {one.name for one in problem.activities}
    for who, start, end, what in stretches:
        if who not in people:
            return f"“{who[:40]}” is not among the open staff."
        if what not in activities:
            return f"“{what[:40]}” is not among the open activities."
        if start % problem.slot or end % problem.slot or end > problem.days * DAY:
            return "The plan does not fit the days and slots of the open workload."
    return ""


def _problem_solved_by(stretches: tuple[NamedStretch, ...]) -> ActivityProblem:
    slot = fitting_slot([time for one in stretches for time in (one.start, one.end)], USUAL_SLOT)
    days = -(-max(one.end for one in stretches) // DAY)
    require_range(days, 1, MAX_DAYS, "The number of days from the first Monday")
    names = sorted({one.activity for one in stretches})
    require_range(len(names), 1, MAX_ACTIVITIES, "The number of activities")
    people = {name: [0] * (days * DAY // slot) for name in names}
    durations = dict.fromkeys(names, USUAL_DURATION)
    for _, start, end, what in stretches:
        for at in range(start // slot, end // slot):
            people[what][at] += 1
        shortest, longest = durations[what]
        durations[what] = (min(shortest, end - start), max(longest, end - start))
    staff = tuple(map(Employee, dict.fromkeys(one.employee for one in stretches)))
    workload = Workload(slot, {name: tuple(counts) for name, counts in people.items()})
    return workload.problem(staff, durations)
