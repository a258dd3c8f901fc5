import random
from dataclasses import replace
from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from shiftwizard.activities.breaks import all_breaks
from shiftwizard.activities.checker import check
from shiftwizard.activities.diagnosis.hours import hour_reasons
from shiftwizard.activities.problem import METHODS, Activity, ActivityProblem, Employee, Stretch
from shiftwizard.activities.solve import solve_activities
from shiftwizard.activities.solvers.limits import limits_of
from shiftwizard.activities.solvers.periods import whole_period
from shiftwizard.activities.working_time import time_violations, weekly_warnings
from shiftwizard.common.clock import DAY, HOUR
from shiftwizard.common.control import Control
from shiftwizard.common.status import Status
from shiftwizard.working_time.law import Law
from shiftwizard.working_time.statutes import STATUTES
from tests.activities.cases import activity, day, person, shop

SLOT, SLOTS = 15, 7 * 96


def worked(law, *rows, **own):
    """A plan with these hours for each person, and the problem whose workload it meets."""
    plan = [
        Stretch(row, round(start * HOUR), round(end * HOUR), 0)
        for row, hours in enumerate(rows)
        for start, end in hours
    ]
    needs = [0] * SLOTS
    for stretch in plan:
        for slot in range(stretch.start // SLOT, stretch.end // SLOT):
            needs[slot] += 1
    staff = tuple(Employee(name, **own) for name in ("Ann", "Bo", "Cy")[: len(rows)])
    return ActivityProblem(SLOT, (Activity("Desk", 15, DAY, tuple(needs)),), staff, Law(law)), plan


@pytest.mark.parametrize(
    ("law", "hours", "own", "rules"),
    [
        ("none", [(6, 22)], {}, []),
        ("eu", [(6, 22)], {}, ["break", "daily_rest"]),
        ("eu", [(8, 14)], {}, []),
        ("eu", [(8, 14.25)], {}, ["break"]),
        ("de", [(8, 12), (12.25, 16)], {}, ["break"]),
        ("de", [(8, 12), (12.25, 14), (14.25, 16)], {}, []),
        ("de", [(8, 14.5), (15, 16)], {}, ["unbroken_work"]),
        ("de", [(8, 13), (14, 19.25)], {}, ["longest_day"]),
        ("de", [(17, 22), (32.75, 36)], {}, ["daily_rest"]),
        ("de", [(17, 22), (33, 36)], {}, []),
        ("uk", [(8, 12), (12.25, 14), (14.25, 16)], {}, ["break"]),
        ("none", [(8, 11), (15, 18.25)], {"most_a_day": 360}, ["most_a_day"]),
        ("none", [(20, 27)], {"most_a_day": 360}, ["most_a_day"]),
        ("none", [(8, 14), (32, 38)], {"most_a_day": 360, "most_a_week": 720}, []),
        ("none", [(8, 14), (32, 38.25)], {"most_a_week": 720}, ["most_a_week"]),
        ("none", [(8, 14)], {"breaks": ((720, 750),)}, ["break_time"]),
    ],
)
def test_the_checker_knows_the_law_and_own_hours(law, hours, own, rules):
    assert sorted(each.rule for each in check(*worked(law, hours, **own))) == rules


def test_a_week_without_a_day_off_only_warns():
    problem, plan = worked("eu", [(24 * day + 8, 24 * day + 13) for day in range(7)])
    problem = replace(problem, law=Law("fr"))
    assert not check(problem, plan)
    assert "weekly_rest" in [each.rule for each in weekly_warnings(problem, plan)]


def random_week(chance):
    hours, time = [], chance.randrange(48) / 4
    while time < 150:
        end = time + chance.randint(4, 26) / 4
        hours.append((time, end))
        time = end + chance.choice([0.25, 0.5, 1, 3, 7.75, 8, 10.75, 11, 13, 14, 16, 16, 20, 30])
    return hours[: chance.choice([2, 3, 5, 99])]


@settings(max_examples=200)
@given(st.integers(0, 2**32), st.sampled_from(list(STATUTES)))
def test_the_search_s_measure_agrees_with_the_checker(seed, law):
    chance = random.Random(seed)
    own = {"most_a_day": chance.choice([None, 480]), "most_a_week": chance.choice([None, 1200])}
    problem, plan = worked(law, random_week(chance), **own)
    work = sum(1 << slot for slot, need in enumerate(problem.activities[0].workload) if need)
    measured = any(each.binds for each in limits_of(problem)[0].breaches(work, SLOTS))
    judged = any(time_violations(problem, 0, plan))
    # The search leaves a law's exceptions unused, so there it may be the stricter.
    assert measured == judged or (measured and law in ("nl", "ch"))


@settings(max_examples=60)
@given(st.integers(0, 2**32), st.sampled_from(list(STATUTES)))
def test_no_proof_denies_a_workload_that_has_a_lawful_plan(seed, law):
    chance = random.Random(seed)
    weeks = (random_week(chance) for _ in range(12))
    lawful = [week for week in weeks if not check(*worked(law, week, most_a_day=600))]
    problem, _ = worked(law, *lawful[:3] or [[(8, 9)]], most_a_day=600)
    assert hour_reasons(problem, whole_period(problem), limits_of(problem), Control()) == []


@pytest.mark.parametrize(
    ("law", "hours", "own", "breaks"),
    [
        ("none", [(8, 12), (13, 17)], {}, []),
        ("de", [(8, 10), (11, 13)], {}, []),
        ("de", [(8, 9), (10, 12), (13, 17)], {}, [(12.25, 12.75)]),
        ("de", [(8, 12), (12.25, 14), (14.25, 16)], {}, [(12, 12.25), (14, 14.25)]),
        ("de", [(8, 12), (13, 17)], {"breaks": ((750, 780),)}, [(12.5, 13)]),
        ("de", [(8, 11)], {"presence": ((480, 960),)}, [(11.75, 12.25)]),
    ],
)
def test_a_break_is_told_from_idle_time(law, hours, own, breaks):
    assert all_breaks(*worked(law, hours, **own)) == [[(a * 60, b * 60) for a, b in breaks]]


@pytest.mark.parametrize(("law", "method"), [*((law, "exact") for law in STATUTES), ("de", "tabu")])
def test_a_shop_gets_a_lawful_week(law, method):
    problem = shop(5, law, days=3, most_a_week=24 * HOUR)
    result = solve_activities(problem, Control(), method=method)
    assert result.status.found
    assert not check(problem, result.stretches)


def test_a_shop_that_never_closes_for_a_day_gives_everybody_a_weekly_rest():
    problem = shop(8, "fr", days=7)
    assert not weekly_warnings(problem, solve_activities(problem, Control()).stretches)


@pytest.mark.parametrize("method", METHODS)
def test_sixteen_hours_without_a_pause_are_impossible_under_a_law(method):
    problem = day([activity("Desk", 1, 16, [1] * 16, 6)], 1)
    assert solve_activities(problem, Control(), method=method).status.found
    result = solve_activities(replace(problem, law=Law("de")), Control(), method=method)
    assert result.status is Status.IMPOSSIBLE
    assert [reason.message for reason in result.reasons] == [
        "Mon 06:00–22:00: 16 h of work, but within the law 1 person can do only 10 h."
    ]


@pytest.mark.parametrize(
    ("problem", "texts"),
    [
        (shop(3, days=1), ["Add 1 person who can come at any time"]),
        (
            shop(5, "none", days=2, most_a_week=12 * HOUR),
            ["Raise the most hours a week by 3 h", "Add 1 person who can come at any time"],
        ),
        (
            day([activity("Desk", 1, 3, [1], 9)], [person("Ann", skills=())]),
            ["Let Ann do Desk", "Add 1 person who can come at any time"],
        ),
        (
            day([activity("Desk", 3, 4, [1] * 5, 9)], 2),
            ["Allow stretches of 2 h on Desk", "Allow stretches of 5 h on Desk"],
        ),
        (
            day([activity("Desk", 1, 3, [1, 1], 9), activity("Till", 1, 3, [0, 1], 9)], 1),
            [
                "Leave 1 h of Till undone, while people are lacking",
                "Add 1 person who can come at any time",
            ],
        ),
    ],
)
def test_the_smallest_changes_that_help_are_offered(problem, texts):
    result = solve_activities(problem, Control(), suggest=True)
    assert result.status is Status.IMPOSSIBLE
    assert [each.text for each in result.suggestions] == texts
    for each in result.suggestions:
        assert solve_activities(each.problem, Control()).status.found


@pytest.mark.parametrize("law", ["eu", "de"])
def test_people_who_can_come_at_any_time_get_no_day_split_by_a_long_wait(law):
    plan = sorted(solve_activities(shop(law=law), Control()).stretches)
    pauses = [b.start - a.end for a, b in pairwise(plan) if a.employee == b.employee]
    assert max(pause for pause in pauses if pause < 8 * HOUR) <= 2 * HOUR
