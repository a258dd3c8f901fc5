"""The smallest changes that give a plan. Each is tried before it is offered."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from shiftwizard.activities.diagnosis.causes import Cause, Reasons
from shiftwizard.activities.figures import people_present
from shiftwizard.activities.presence import times_present
from shiftwizard.activities.problem import (
    MAX_CELLS,
    MAX_EMPLOYEES,
    ActivityProblem,
    Employee,
    Place,
    Suggestion,
)
from shiftwizard.activities.problem_edits import with_head_count
from shiftwizard.common.clock import DAY, HOUR, WEEK, format_hours
from shiftwizard.common.moments import duration
from shiftwizard.common.violation import Violation
from shiftwizard.common.words import listed, people

HasPlan = Callable[[ActivityProblem], bool]
_MOST_NAMED = 4


def suggestions(
    problem: ActivityProblem, reasons: Reasons, has_plan: HasPlan
) -> Iterator[Suggestion]:
    """Without reasons, the search gave up on the limits on working time."""
    causes = {reason.rule for reason in reasons} or {Cause.HOURS, Cause.DURATIONS}
    least = partial(_least, has_plan)
    named = sorted({index for reason in reasons for index in _activities(reason)})
    if Cause.DURATIONS in causes and Cause.PEOPLE not in causes:
        yield from _other_durations(problem, named or range(len(problem.activities)), has_plan)
    if Cause.SKILLS in causes and Cause.PEOPLE not in causes:
        learners = _learners(problem, reasons)
        yield from least(partial(_trained, problem, learners), len(learners))
    if Cause.PEOPLE in causes:
        yield from _less_work(problem, has_plan)
    if Cause.HOURS in causes and any(employee.most_a_week for employee in problem.staff):
        yield from least(partial(_more_hours, problem, "week"), WEEK // HOUR)
    if Cause.HOURS in causes and any(employee.most_a_day for employee in problem.staff):
        yield from least(partial(_more_hours, problem, "day"), DAY // HOUR)
    peak = max(map(sum, zip(*(each.workload for each in problem.activities), strict=True)))
    room = min(MAX_EMPLOYEES, MAX_CELLS // problem.slots) - len(problem.staff)
    yield from least(partial(_more_people, problem), min(6 * peak, room))


def _activities(reason: Violation[Place]) -> list[int]:
    return [index for index in reason.subject if isinstance(index, int)]


def _least(
    has_plan: HasPlan, change: Callable[[int], Suggestion], most: int
) -> Iterator[Suggestion]:
    """The change by the least amount, from 1 to `most`, that has a plan."""
    fails, works = 0, 1
    while works <= most and not has_plan(change(works).problem):
        fails, works = works, min(2 * works, max(most, works + 1))
    if works > most:
        return
    while works - fails > 1:
        middle = (fails + works) // 2
        fails, works = (fails, middle) if has_plan(change(middle).problem) else (middle, works)
    yield change(works)


def _more_people(problem: ActivityProblem, count: int) -> Suggestion:
    changed = with_head_count(problem, len(problem.staff) + count)
    return Suggestion(f"Add {people(count)} who can come at any time", "staff", changed)


def _more_hours(problem: ActivityProblem, unit: str, hours: int) -> Suggestion:
    def raised(one: Employee) -> Employee:
        if unit == "day":
            return replace(one, most_a_day=one.most_a_day and min(one.most_a_day + more, DAY))
        return replace(one, most_a_week=one.most_a_week and min(one.most_a_week + more, WEEK))

    more = hours * HOUR
    changed = replace(problem, staff=tuple(map(raised, problem.staff)))
    return Suggestion(f"Raise the most hours a {unit} by {hours} h", "staff", changed)


def _other_durations(
    problem: ActivityProblem, named: Sequence[int], has_plan: HasPlan
) -> Iterator[Suggestion]:
    slot, chosen = problem.slot, [problem.activities[index] for index in named]
    shortest = max(map(problem.shortest_slots, chosen))
    longest = min(map(problem.longest_slots, chosen))

    def change(sign: int, steps: int) -> Suggestion:
        limit = ((shortest if sign < 0 else longest) + sign * steps) * slot
        least, most = (limit, 0) if sign < 0 else (DAY, limit)
        activities = tuple(
            replace(each, shortest=min(each.shortest, least), longest=max(each.longest, most))
            if each in chosen
            else each
            for each in problem.activities
        )
        names = _names([each.name for each in activities if each not in problem.activities])
        text = f"Allow stretches of {duration(limit)} on {names}"
        return Suggestion(text, "activities", replace(problem, activities=activities))

    for sign, most in ((-1, shortest - 1), (1, DAY // slot - longest)):
        if most and has_plan(change(sign, most).problem):
            yield from _least(has_plan, partial(change, sign), most)


def _learners(problem: ActivityProblem, reasons: Reasons) -> list[tuple[int, str]]:
    """People with a skill that they lack: first whoever is there for most of what is left."""
    left = [(r.place, index) for r in reasons if r.rule is Cause.SKILLS for index in _activities(r)]
    helps: dict[tuple[int, str], dict[Place, int]] = {}
    for number, employee in enumerate(problem.staff):
        spans = times_present(problem, employee)
        for place, index in left if employee.skills is not None else ():
            name = problem.activities[index].name
            there = sum(max(0, min(b, place.end) - max(a, place.start)) for a, b in spans)
            if there and name not in (employee.skills or ()):
                helps.setdefault((number, name), {})[place] = there
    order: list[tuple[int, str]] = []
    served = dict.fromkeys((place for place, _ in left), 0.0)
    while helps and len(order) < 4 * _MOST_NAMED:
        best = max(helps, key=lambda key: sum(n / 4 ** served[p] for p, n in helps[key].items()))
        order.append(best)
        for place, there in helps.pop(best).items():
            served[place] += there / (place.end - place.start)
    return order


def _trained(problem: ActivityProblem, learners: list[tuple[int, str]], count: int) -> Suggestion:
    staff, names = list(problem.staff), dict[str, list[str]]()
    for number, skill in learners[:count]:
        staff[number] = replace(staff[number], skills=(*(staff[number].skills or ()), skill))
        names.setdefault(skill, []).append(staff[number].name)
    text = "Let " + ", and ".join(f"{_names(who)} do {skill}" for skill, who in names.items())
    return Suggestion(text, "staff", replace(problem, staff=tuple(staff)))


def _less_work(problem: ActivityProblem, has_plan: HasPlan) -> Iterator[Suggestion]:
    """Where people are lacking, the activities give way from the last one up."""
    needed = np.array([each.workload for each in problem.activities])
    kept = np.diff(np.minimum(needed.cumsum(axis=0), people_present(problem)), axis=0, prepend=0)
    pairs = zip(problem.activities, kept.tolist(), strict=True)
    activities = tuple(replace(each, workload=tuple(row)) for each, row in pairs)
    names = _names([each.name for each in activities if each not in problem.activities])
    hours = format_hours(int((needed - kept).sum()) * problem.slot)
    text = f"Leave {hours} of {names} undone, while people are lacking"
    changed = replace(problem, activities=activities)
    if has_plan(changed):
        yield Suggestion(text, "workload", changed)
        return
    for further in _other_durations(changed, range(len(activities)), has_plan):
        yield Suggestion(f"{text}, and a{further.text[1:]}", "workload", further.problem)
        return


def _names(names: list[str]) -> str:
    if len(names) > _MOST_NAMED:
        names = [*names[: _MOST_NAMED - 1], f"{len(names) - _MOST_NAMED + 1} more"]
    return listed(names)
