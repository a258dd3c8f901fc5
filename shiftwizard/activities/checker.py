"""The plain rule checker. It shares no logic with the solvers."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from enum import StrEnum, auto
from itertools import accumulate

from shiftwizard.activities.presence import Span, joined
from shiftwizard.activities.problem import ActivityProblem, Place, Stretch
from shiftwizard.activities.working_time import time_violations
from shiftwizard.common.moments import duration
from shiftwizard.common.slots import equal_runs
from shiftwizard.common.violation import Violation
from shiftwizard.common.words import people


class Rule(StrEnum):
    PLACEMENT = auto()
    WORKLOAD = auto()
    OVERLAP = auto()
    PRESENCE = auto()
    BREAK_TIME = auto()
    SKILL = auto()
    DURATION = auto()


_Finding = tuple[Rule, Stretch, str]
"""A rule that one person breaks, where, and how."""


def check(problem: ActivityProblem, stretches: Iterable[Stretch]) -> list[Violation[Place]]:
    """Every broken rule, in order of time."""
    violations = []
    by_employee: dict[int, list[Stretch]] = defaultdict(list)
    for stretch in sorted(stretches, key=lambda stretch: stretch.start):
        if violation := _misplacement(problem, stretch):
            violations.append(violation)
        else:
            by_employee[stretch.employee].append(stretch)
    violations += _workload(problem, (s for own in by_employee.values() for s in own))
    for employee, own in by_employee.items():
        for personal_rule in (_overlaps, _presence, _breaks, _skills, _durations):
            for rule, at, cause in personal_rule(problem, own):
                when = problem.time_range(at.start, at.end)
                message = f"{problem.staff[employee].name}, {when}: {cause}."
                place = Place(at.start, at.end, at.activity, employee)
                violations.append(Violation(rule, message, place))
        violations += time_violations(problem, employee, own)
    return sorted(violations, key=lambda found: (found.place.start, found.place.end, found.message))


def _misplacement(problem: ActivityProblem, stretch: Stretch) -> Violation[Place] | None:
    start, end = stretch.start, stretch.end
    if not 0 <= stretch.employee < len(problem.staff):
        message = "A stretch belongs to someone who is not on the staff."
        return Violation(Rule.PLACEMENT, message, Place(start, end))
    name = problem.staff[stretch.employee].name
    if not 0 <= stretch.activity < len(problem.activities):
        message = f"{name} has an activity that is unknown."
        return Violation(Rule.PLACEMENT, message, Place(start, end, employee=stretch.employee))
    if start >= end:
        cause = "does not end after it starts"
    elif start < 0 or end > problem.slots * problem.slot:
        cause = "lies outside the days of the plan"
    elif start % problem.slot or end % problem.slot:
        cause = f"does not fit the {problem.slot}-minute slots"
    else:
        return None
    activity = problem.activities[stretch.activity].name
    when = f", {problem.time_range(start, end)}" if 0 <= start < end else ""
    message = f"{name}{when}: this stretch of {activity} {cause}."
    return Violation(Rule.PLACEMENT, message, Place(start, end, stretch.activity, stretch.employee))


def _workload(problem: ActivityProblem, stretches: Iterable[Stretch]) -> Iterator[Violation[Place]]:
    steps = [[0] * (problem.slots + 1) for _ in problem.activities]
    for stretch in stretches:
        steps[stretch.activity][stretch.start // problem.slot] += 1
        steps[stretch.activity][stretch.end // problem.slot] -= 1
    for index, activity in enumerate(problem.activities):
        working = accumulate(steps[index][:-1])
        surpluses = [have - need for have, need in zip(working, activity.workload, strict=True)]
        for start, end, surplus in equal_runs(surpluses, problem.slot):
            if surplus:
                amount = f"{people(abs(surplus))} {'too many' if surplus > 0 else 'short'}"
                message = f"{activity.name}, {problem.time_range(start, end)}: {amount}."
                yield Violation(Rule.WORKLOAD, message, Place(start, end, index))


def _overlaps(problem: ActivityProblem, own: list[Stretch]) -> Iterator[_Finding]:
    latest = own[0]
    for stretch in own[1:]:
        if stretch.start < latest.end:
            first, second = (problem.activities[s.activity].name for s in (latest, stretch))
            both = replace(stretch, end=min(stretch.end, latest.end))
            yield Rule.OVERLAP, both, f"on {first} and {second} at once"
        if stretch.end > latest.end:
            latest = stretch


def _presence(problem: ActivityProblem, own: list[Stretch]) -> Iterator[_Finding]:
    presence = problem.staff[own[0].employee].presence
    if presence is None:
        return
    spells = joined(presence)
    for stretch in own:
        if not any(start <= stretch.start and stretch.end <= end for start, end in spells):
            name = problem.activities[stretch.activity].name
            yield Rule.PRESENCE, stretch, f"on {name}, but not present throughout"


def _breaks(problem: ActivityProblem, own: list[Stretch]) -> Iterator[_Finding]:
    for start, end in problem.staff[own[0].employee].breaks:
        for stretch in own:
            if stretch.start < end and start < stretch.end:
                both = replace(stretch, start=max(start, stretch.start), end=min(end, stretch.end))
                name = problem.activities[stretch.activity].name
                yield Rule.BREAK_TIME, both, f"on {name} during a break"


def _skills(problem: ActivityProblem, own: list[Stretch]) -> Iterator[_Finding]:
    skills = problem.staff[own[0].employee].skills
    for stretch in own:
        name = problem.activities[stretch.activity].name
        if skills is not None and name not in skills:
            yield Rule.SKILL, stretch, f"on {name} without the skill"


def _durations(problem: ActivityProblem, own: list[Stretch]) -> Iterator[_Finding]:
    by_activity: dict[int, list[Span]] = defaultdict(list)
    for stretch in own:
        by_activity[stretch.activity].append((stretch.start, stretch.end))
    for index, ranges in by_activity.items():
        activity = problem.activities[index]
        for start, end in joined(ranges):
            if end - start < activity.shortest:
                limit = f"too short (at least {duration(activity.shortest)})"
            elif end - start > activity.longest:
                limit = f"too long (at most {duration(activity.longest)})"
            else:
                continue
            cause = f"{duration(end - start)} of {activity.name} is {limit}"
            yield Rule.DURATION, Stretch(own[0].employee, start, end, index), cause
