"""Small problems, and a brute force that knows nothing of the solvers or the checker."""

import random
from dataclasses import replace
from itertools import groupby, product

from hypothesis import strategies as st

from shiftwizard.activities.problem import Activity, ActivityProblem, Employee, numbered_staff
from shiftwizard.activities.problem_edits import blank_problem, with_days, with_needs
from shiftwizard.working_time.law import Law

HOURS = 6


def activity(name, shortest, longest, workload, first=0):
    """All in hours; the workload begins at hour `first` of one day."""
    needs = (0,) * first + tuple(workload)
    return Activity(name, shortest * 60, longest * 60, needs + (0,) * (24 - len(needs)))


def person(name, *hours, skills=None):
    return Employee(name, tuple((a * 60, b * 60) for a, b in hours) or None, skills)


def day(activities, staff):
    staff = numbered_staff(staff) if isinstance(staff, int) else tuple(staff)
    return ActivityProblem(60, tuple(activities), staff)


def legal_days(problem, employee):
    """Every way to spend the first hours: its activity in each hour, and its stretches."""
    for hours in product([None, *range(len(problem.activities))], repeat=HOURS):
        runs = [(a, len(list(run))) for a, run in groupby(hours) if a is not None]
        activities = [(problem.activities[a], length * 60) for a, length in runs]
        present = all(
            employee.presence is None or any(a <= hour * 60 < b for a, b in employee.presence)
            for hour in range(HOURS)
            if hours[hour] is not None
        )
        skilled = employee.skills is None or all(a.name in employee.skills for a, _ in activities)
        if present and skilled and all(a.shortest <= n <= a.longest for a, n in activities):
            yield hours, len(runs)


def fewest_stretches(problem):
    """None if there is no plan."""
    # A hexadecimal digit per activity and hour. Its top bit stays set while no need is overfilled.
    cells = list(product(range(len(problem.activities)), range(HOURS)))

    def packed(digit):
        return sum(digit(*cell) << 4 * place for place, cell in enumerate(cells))

    done = packed(lambda *_: 8)
    left = {done + packed(lambda a, hour: problem.activities[a].workload[hour]): 0}
    for employee in problem.staff:
        days = [
            (packed(lambda a, hour, hours=hours: hours[hour] == a), stretches)
            for hours, stretches in legal_days(problem, employee)
        ]
        before, left = left, {}
        for (needs, so_far), (covers, stretches) in product(before.items(), days):
            if (rest := needs - covers) & done == done:
                left[rest] = min(left.get(rest, 99), so_far + stretches)
    return left.get(done)


@st.composite
def tiny_problems(draw):
    """The workload is that of a legal plan, perhaps nudged, so that both answers are common."""
    chance = random.Random(draw(st.integers(0, 2**32)))
    limits = [sorted((chance.randint(1, 3), chance.randint(1, 4))) for _ in "AB"]
    spells = [(), (), ((0, 4),), ((1, 6),), ((2, 5),), ((0, 2), (3, 6)), ((0, 3), (3, 5))]
    skills = [None, None, None, ("A",), ("B",), ()]
    staff = [
        person(f"P{n}", *chance.choice(spells), skills=chance.choice(skills))
        for n in range(chance.randint(1, 4))
    ]
    empty = day([activity(n, *limit, ()) for n, limit in zip("AB", limits, strict=True)], staff)
    plan = [chance.choice(list(legal_days(empty, employee)))[0] for employee in staff]
    needs = [[sum(hours[h] == a for hours in plan) for h in range(HOURS)] for a in (0, 1)]
    for _ in range(chance.choice([0, 1, 1, 2])):
        row, hour = chance.choice(needs), chance.randrange(HOURS)
        row[hour] = abs(row[hour] + chance.choice([-1, 1]))
    rows = zip("AB", limits, needs, strict=True)
    return day([activity(name, *limit, row) for name, limit, row in rows], staff)


def shop(people=8, law="eu", days=6, **own):
    """Open from 8 to 20, with two at the till and one in the stock room."""
    problem = with_days(blank_problem(), 7)
    names = [
        replace(a, name=n) for a, n in zip(problem.activities, ("Till", "Stock room"), strict=True)
    ]
    staff = tuple(replace(each, **own) for each in numbered_staff(people))
    problem = replace(problem, activities=tuple(names), staff=staff, law=Law(law))
    return with_needs(
        problem, [(d * 1440 + 480, d * 1440 + 1200, {0: 2, 1: 1}) for d in range(days)]
    )
