"""The plain rule checker. It shares no logic with the solvers."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import accumulate, groupby

from shiftwizard.activities.problem import ActivityProblem, Fault, Stretch
from shiftwizard.activities.wording import duration, time_range
from shiftwizard.common.words import people

_Range = tuple[int, int]


def check(problem: ActivityProblem, stretches: Iterable[Stretch]) -> list[Fault]:
    """Every broken rule, in order of time."""
    faults: list[Fault] = []
    placed: list[Stretch] = []
    horizon = problem.slots * problem.slot
    for stretch in stretches:
        if fault := _misplacement(problem, stretch, horizon):
            faults.append(fault)
        else:
            placed.append(stretch)
    faults += _workload_faults(problem, placed)

    by_employee: dict[int, list[Stretch]] = defaultdict(list)
    for stretch in placed:
        by_employee[stretch.employee].append(stretch)
    for employee, own in by_employee.items():
        own.sort(key=lambda stretch: stretch.start)
        faults += _overlaps(problem, employee, own)
        faults += _absences(problem, employee, own)
        faults += _missing_skills(problem, employee, own)
        faults += _duration_faults(problem, employee, own)
    return sorted(faults, key=lambda fault: (fault.start, fault.end, fault.message))


def _misplacement(problem: ActivityProblem, stretch: Stretch, horizon: int) -> Fault | None:
    start, end = stretch.start, stretch.end
    if not 0 <= stretch.employee < len(problem.staff):
        return Fault("A stretch belongs to someone who is not on the staff.", start, end)
    name = problem.staff[stretch.employee].name
    if not 0 <= stretch.activity < len(problem.activities):
        return Fault(f"{name} has an activity that is unknown.", start, end, None, stretch.employee)
    if start >= end:
        cause = "does not end after it starts"
    elif start < 0 or end > horizon:
        cause = "lies outside the days of the plan"
    elif start % problem.slot or end % problem.slot:
        cause = f"does not fit the {problem.slot}-minute slots"
    else:
        return None
    activity = problem.activities[stretch.activity].name
    when = f", {time_range(start, end)}" if 0 <= start < end else ""
    message = f"{name}{when}: this stretch of {activity} {cause}."
    return Fault(message, start, end, stretch.activity, stretch.employee)


def _workload_faults(problem: ActivityProblem, stretches: list[Stretch]) -> Iterator[Fault]:
    steps = [[0] * (problem.slots + 1) for _ in problem.activities]
    for stretch in stretches:
        steps[stretch.activity][stretch.start // problem.slot] += 1
        steps[stretch.activity][stretch.end // problem.slot] -= 1
    for index, activity in enumerate(problem.activities):
        working = accumulate(steps[index][:-1])
        surpluses = [have - need for have, need in zip(working, activity.workload, strict=True)]
        end = 0
        for surplus, slots in groupby(surpluses):
            start, end = end, end + len(list(slots)) * problem.slot
            if surplus:
                amount = f"{people(abs(surplus))} {'too many' if surplus > 0 else 'short'}"
                message = f"{activity.name}, {time_range(start, end)}: {amount}."
                yield Fault(message, start, end, index)


def _overlaps(problem: ActivityProblem, employee: int, own: list[Stretch]) -> Iterator[Fault]:
    latest = own[0]
    for stretch in own[1:]:
        if stretch.start < latest.end:
            first, second = (problem.activities[s.activity].name for s in (latest, stretch))
            times = stretch.start, min(stretch.end, latest.end)
            cause = f"on {first} and {second} at once"
            yield _personal(problem, employee, stretch.activity, times, cause)
        if stretch.end > latest.end:
            latest = stretch


def _absences(problem: ActivityProblem, employee: int, own: list[Stretch]) -> Iterator[Fault]:
    presence = problem.staff[employee].presence
    if presence is None:
        return
    spells = _joined(sorted(presence))
    for stretch in own:
        if not any(start <= stretch.start and stretch.end <= end for start, end in spells):
            cause = f"on {problem.activities[stretch.activity].name}, but not present throughout"
            times = stretch.start, stretch.end
            yield _personal(problem, employee, stretch.activity, times, cause)


def _missing_skills(problem: ActivityProblem, employee: int, own: list[Stretch]) -> Iterator[Fault]:
    skills = problem.staff[employee].skills
    if skills is None:
        return
    for stretch in own:
        name = problem.activities[stretch.activity].name
        if name not in skills:
            times = stretch.start, stretch.end
            cause = f"on {name} without the skill"
            yield _personal(problem, employee, stretch.activity, times, cause)


def _duration_faults(
    problem: ActivityProblem, employee: int, own: list[Stretch]
) -> Iterator[Fault]:
    by_activity: dict[int, list[_Range]] = defaultdict(list)
    for stretch in own:
        by_activity[stretch.activity].append((stretch.start, stretch.end))
    for index, ranges in by_activity.items():
        activity = problem.activities[index]
        for start, end in _joined(ranges):
            if end - start < activity.shortest:
                limit = f"too short (at least {duration(activity.shortest)})"
            elif end - start > activity.longest:
                limit = f"too long (at most {duration(activity.longest)})"
            else:
                continue
            cause = f"{duration(end - start)} of {activity.name} is {limit}"
            yield _personal(problem, employee, index, (start, end), cause)


def _joined(ranges: list[_Range]) -> list[_Range]:
    """Sorted ranges, with those that touch or overlap made one."""
    joined: list[_Range] = []
    for start, end in ranges:
        if joined and start <= joined[-1][1]:
            joined[-1] = joined[-1][0], max(end, joined[-1][1])
        else:
            joined.append((start, end))
    return joined


def _personal(
    problem: ActivityProblem, employee: int, activity: int, times: _Range, cause: str
) -> Fault:
    message = f"{problem.staff[employee].name}, {time_range(*times)}: {cause}."
    return Fault(message, *times, activity, employee)
