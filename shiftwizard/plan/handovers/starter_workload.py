"""A first workload for people who have none. It is read off a plan, so it is sure to have one."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import accumulate

from shiftwizard.activities.checker import check
from shiftwizard.activities.presence import Span, without
from shiftwizard.activities.problem import (
    MAX_ACTIVITIES,
    Activity,
    ActivityProblem,
    Assignment,
    Employee,
    Stretch,
)
from shiftwizard.common.clock import DAY, HOUR, WEEK_DAYS
from shiftwizard.common.control import Control
from shiftwizard.common.errors import CheckFailedError
from shiftwizard.plan.stages.activities import ActivityStage
from shiftwizard.working_time.law import Law

USUAL_ACTIVITIES = ("Front desk", "Back office")
_SHORTEST, _USUAL, _LONGEST = HOUR, 2 * HOUR, 4 * HOUR
_SLOTS = (30, 15, 10, 20, 12, 6, 5)


def starter(
    staff: tuple[Employee, ...], law: Law, control: Control
) -> tuple[ActivityProblem, Assignment]:
    """Everyone takes turns at their skills, or at two usual activities if nobody names any."""
    skills = dict.fromkeys(skill for employee in staff for skill in employee.skills or ())
    names = [name for name in skills if name.strip()][:MAX_ACTIVITIES] or list(USUAL_ACTIVITIES)
    staff = tuple(
        replace(e, skills=e.skills and tuple(skill for skill in e.skills if skill in names))
        for e in staff
    )
    spells = [list(_spells(employee, law)) for employee in staff]
    grain = math.gcd(*(time for own in spells for spell in own for time in spell))
    slot = next((slot for slot in _SLOTS if grain % slot == 0), _SLOTS[-1])
    steps = [[0] * (WEEK_DAYS * DAY // slot + 1) for _ in names]
    stretches = []
    for number, employee in enumerate(staff):
        control.check()
        own = names if employee.skills is None else dict.fromkeys(employee.skills)
        for stretch in _turns(number, spells[number], [names.index(name) for name in own], slot):
            stretches.append(stretch)
            steps[stretch.activity][stretch.start // slot] += 1
            steps[stretch.activity][stretch.end // slot] -= 1
    activities = tuple(
        Activity(name, _SHORTEST, _LONGEST, tuple(accumulate(row[:-1])))
        for name, row in zip(names, steps, strict=True)
    )
    problem = ActivityProblem(slot, activities, staff)
    if violations := check(problem, stretches):
        raise CheckFailedError(violations[0].message)
    return replace(problem, law=law), tuple(stretches)


def _spells(employee: Employee, law: Law) -> Iterator[Span]:
    """Each duty less its break, which lies in the middle if the calendar has no time for it."""
    for start, end in sorted(employee.presence or ()):
        breaks = [pause for pause in employee.breaks if start <= pause[0] < end]
        if not breaks and (length := law.break_within(end - start)):
            middle = start + (end - start - length) // HOUR * HOUR // 2
            breaks = [(middle, middle + length)]
        yield from without([(start, end)], breaks)


def _turns(number: int, spells: list[Span], activities: list[int], slot: int) -> Iterator[Stretch]:
    turn, free_from = number, 0
    for since, until in spells if activities else ():
        start, last = max(free_from, -(-since // slot) * slot), until // slot * slot
        while last - start >= _SHORTEST:
            end = start + _USUAL if last - start >= _USUAL + _SHORTEST else last
            yield Stretch(number, start, end, activities[turn % len(activities)])
            turn += 1
            # With one skill only a pause keeps two stretches apart.
            start = free_from = end + (slot if len(activities) == 1 else 0)


def is_made_up(stage: ActivityStage) -> bool:
    """Also in plans of format version 1, which have no dates and do not say so themselves."""
    problem = stage.problem
    if stage.is_starter or problem.monday or not stage.source:
        return stage.is_starter
    if any(employee.presence is None for employee in problem.staff):
        return False
    inside = all(end <= WEEK_DAYS * DAY for e in problem.staff for _, end in e.presence or ())
    return inside and starter(problem.staff, problem.law, Control())[0] == problem
