from dataclasses import replace
from datetime import timedelta

import pytest

from shiftwizard.activities.checker import check
from shiftwizard.activities.problem import Activity, ActivityProblem, Employee
from shiftwizard.activities.solve import solve_activities
from shiftwizard.common.control import Control
from shiftwizard.common.errors import InputError
from shiftwizard.plan.document import Plan, Stage
from shiftwizard.plan.handovers.to_activities import calendar_to_activities
from shiftwizard.plan.stages.activities import ActivityStage
from shiftwizard.plan.stages.people import Person
from tests.plan.samples import MONDAY, dated, rota_of

NAMES = ("Ann", "Bo", "Cy", "Di")


def handed(plan, week=None):
    return calendar_to_activities(plan, Control(), week)


def hours(employee):
    return [(start / 60, end / 60) for start, end in employee.presence]


def test_a_week_includes_the_night_that_began_the_sunday_before():
    plan = dated(rota_of(), NAMES)
    ann = handed(plan, 1).activities.problem.staff[0]
    assert (ann.name, hours(ann)[:2]) == ("Ann", [(0, 6), (54, 62)])
    ann, bo, *_ = handed(plan).activities.problem.staff
    assert hours(bo)[0] == (0, 6)
    assert hours(ann)[-1] == (166, 168)


def test_weeks_run_from_monday_whatever_the_start():
    late = dated(rota_of(), NAMES, start=MONDAY + timedelta(3), activity_week=4)
    assert handed(late).activities.problem == handed(dated(rota_of(), NAMES)).activities.problem


@pytest.mark.parametrize("skills", [[None] * 4, [("Till",), ("Till", "Bar"), None, ("Bar",)]])
def test_the_starter_workload_comes_solved_and_can_be_solved_again(skills):
    people = tuple(map(Person, NAMES, range(4), skills))
    plan = handed(dated(rota_of(), people=people))
    problem = plan.activities.problem
    assert len(problem.activities) == 2
    assert all(any(activity.workload) for activity in problem.activities)
    assert not check(problem, plan.activities.stretches)
    assert solve_activities(problem, Control()).status.found
    assert plan.is_ready(Stage.ACTIVITIES)


def test_the_planner_s_activities_workload_and_skills_stay():
    activities = (Activity("Till", 60, 180, (1,) * 48), Activity("Bar", 60, 120, (0,) * 48))
    own = ActivityProblem(60, activities, (Employee("Bo", None, ("Bar",)), Employee("Gone")))
    people = (Person("Ann", 0, ("till", "Forklift")), Person("Bo", 1), Person("Cy", 2))
    plan = replace(dated(rota_of(), people=people), activities=ActivityStage(own))
    problem = handed(plan).activities.problem
    assert problem.activities == activities
    assert [e.skills for e in problem.staff] == [("Till",), ("Bar",), None]
    assert hours(problem.staff[2]) == [(22, 30), (46, 48)]


def test_an_untouched_starter_follows_the_rota_and_an_edited_one_does_not():
    plan = handed(dated(rota_of(), NAMES))
    other = dated(replace(plan, rota=rota_of("DDAA---NN--DD-").rota))
    assert other.is_out_of_date(Stage.ACTIVITIES)
    assert handed(other).is_ready(Stage.ACTIVITIES)

    problem = plan.activities.problem
    edited = (replace(problem.activities[0], name="Phones"), *problem.activities[1:])
    stage = replace(plan.activities, problem=replace(problem, activities=edited))
    after = handed(replace(other, activities=stage)).activities
    assert (after.problem.activities, after.stretches) == (edited, ())


def test_hand_edits_are_kept_even_where_they_no_longer_fit():
    plan = handed(dated(rota_of(), NAMES))
    first, *others = plan.activities.stretches
    split = (replace(first, end=first.start + 60), replace(first, start=first.start + 60), *others)
    plan = replace(plan, activities=replace(plan.activities, stretches=split))
    longer = replace(plan, calendar=plan.calendar.with_weeks(6))
    assert handed(longer).activities.stretches == split
    assert handed(longer, 1).activities.stretches == split


@pytest.mark.parametrize(
    ("plan", "week", "words"),
    [
        (Plan(), 0, "no calendar"),
        (dated(rota_of()), 4, "The week must be from 1 to 4"),
        (dated(rota_of(), people=()), 0, "nobody"),
    ],
)
def test_what_cannot_be_handed_over_says_why(plan, week, words):
    with pytest.raises(InputError, match=words):
        handed(plan, week)
