"""Changes to a problem that keep the rest of it consistent."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import count, islice

from shiftwizard.activities.problem import (
    MAX_DAYS,
    Activity,
    ActivityProblem,
    Employee,
    numbered_staff,
)
from shiftwizard.activities.stretch_edits import new_places
from shiftwizard.common.clock import DAY, HOUR, WEEK_DAYS
from shiftwizard.common.errors import InputError, require, require_range
from shiftwizard.common.moments import moment

USUAL_DURATION = (HOUR, 4 * HOUR)

Need = tuple[int, int, Mapping[int, int]]
"""A start, an end, and the people that some of the activities need in between."""


def blank_problem() -> ActivityProblem:
    """A week with two activities, five people and no work yet."""
    slot = 15
    workload = (0,) * (WEEK_DAYS * DAY // slot)
    activities = tuple(Activity(f"Activity {n}", *USUAL_DURATION, workload) for n in (1, 2))
    return ActivityProblem(slot, activities, numbered_staff(5))


def with_activities(problem: ActivityProblem, activities: Sequence[Activity]) -> ActivityProblem:
    """These names and durations. Workloads and skills follow each activity, also if renamed."""
    old_names, names = [a.name for a in problem.activities], [a.name for a in activities]
    places = new_places(old_names, names)
    workloads = {new: problem.activities[old].workload for old, new in places.items()}
    renamed = {old_names[old]: names[new] for old, new in places.items()}
    return replace(
        problem,
        activities=tuple(
            replace(activity, workload=workloads.get(index, (0,) * problem.slots))
            for index, activity in enumerate(activities)
        ),
        staff=tuple(
            replace(e, skills=tuple(renamed[s] for s in e.skills if s in renamed))
            if e.skills
            else e
            for e in problem.staff
        ),
    )


def with_head_count(problem: ActivityProblem, people: int) -> ActivityProblem:
    """Drops the last people, or adds some who are always present and can do everything."""
    taken = {employee.name for employee in problem.staff}
    names = (f"Employee {number}" for number in count(len(taken) + 1))
    added = islice((name for name in names if name not in taken), max(0, people - len(taken)))
    return replace(problem, staff=(*problem.staff[:people], *map(Employee, added)))


def with_days(problem: ActivityProblem, days: int) -> ActivityProblem:
    require_range(days, 1, MAX_DAYS, "The number of days")
    slots = days * DAY // problem.slot
    workloads = ((a.workload + (0,) * slots)[:slots] for a in problem.activities)
    return _with_workloads(problem, workloads, problem.slot)


def with_slot(problem: ActivityProblem, slot: int) -> ActivityProblem:
    """Refuses a slot that would move any change in the workload."""
    for activity in problem.activities:
        for index in range(1, problem.slots):
            minute = index * problem.slot
            if minute % slot and activity.workload[index] != activity.workload[index - 1]:
                raise InputError(
                    f"{activity.name} changes on {moment(minute)}, "
                    f"which does not fit {slot}-minute slots."
                )
    starts = range(0, problem.days * DAY, slot)
    workloads = ([a.workload[at // problem.slot] for at in starts] for a in problem.activities)
    return _with_workloads(problem, workloads, slot)


def without_work(problem: ActivityProblem) -> ActivityProblem:
    return _with_workloads(problem, [(0,) * problem.slots] * len(problem.activities), problem.slot)


def with_needs(problem: ActivityProblem, needs: Sequence[Need]) -> ActivityProblem:
    """A later need takes the place of an earlier one. Days are added as they are needed."""
    last = max((end for _, end, _ in needs), default=0)
    problem = with_days(problem, max(problem.days, -(-last // DAY)))
    slot = problem.slot
    workloads = [list(activity.workload) for activity in problem.activities]
    for start, end, people in needs:
        require(start % slot == end % slot == 0, f"The times must fit the {slot}-minute slots.")
        for activity, heads in people.items():
            workloads[activity][start // slot : end // slot] = [heads] * ((end - start) // slot)
    return _with_workloads(problem, workloads, slot)


def _with_workloads(
    problem: ActivityProblem, workloads: Iterable[Sequence[int]], slot: int
) -> ActivityProblem:
    pairs = zip(problem.activities, workloads, strict=True)
    activities = tuple(replace(activity, workload=tuple(row)) for activity, row in pairs)
    return replace(problem, slot=slot, activities=activities)
