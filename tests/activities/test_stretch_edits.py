from dataclasses import replace

import pytest

from shiftwizard.activities.figures import minutes_worked, people_present, summarise
from shiftwizard.activities.problem import IDLE, Activity, ActivityProblem, Stretch, numbered_staff
from shiftwizard.activities.problem_edits import (
    with_activities,
    with_days,
    with_head_count,
    with_needs,
    with_slot,
)
from shiftwizard.activities.stretch_edits import carried_over, changed
from shiftwizard.common.errors import InputError
from shiftwizard.plan.stages.activities import ActivityStage
from tests.activities.cases import activity, day, person

DESK, TILL = activity("Desk", 1, 3, [1, 1], 9), activity("Till", 1, 3, [1, 1, 0, 1], 9)
ANN, BO = person("Ann", (9, 13), skills=("Desk", "Till")), person("Bo")
PROBLEM = day([DESK, TILL], [ANN, BO])
PLAN = (Stretch(0, 540, 660, 0), Stretch(0, 720, 780, 1), Stretch(1, 540, 660, 1))


def test_whoever_takes_a_stretch_hands_back_their_own():
    plan = changed(PLAN, PLAN[0], replace(PLAN[0], employee=1))
    assert plan == (Stretch(0, 540, 660, 1), PLAN[1], Stretch(1, 540, 660, 0))


def test_stretches_are_removed_shortened_and_joined():
    assert changed(PLAN, PLAN[0], replace(PLAN[0], activity=IDLE)) == PLAN[1:]
    assert changed(PLAN, PLAN[0], replace(PLAN[0], end=600))[0] == Stretch(0, 540, 600, 0)
    gap = Stretch(0, 660, 720, IDLE)
    assert changed(PLAN, gap, replace(gap, activity=1))[1] == Stretch(0, 660, 780, 1)


def test_figures():
    summary = summarise(PROBLEM, PLAN)
    assert str(summary) == "3 stretches, 1 change of activity, 1 idle gap; 2 h to 3 h per person"
    assert minutes_worked(PROBLEM, PLAN) == [[120, 60], [0, 120]]
    assert people_present(PROBLEM)[8:14] == [1, 2, 2, 2, 2, 1]


def test_stretches_follow_their_people_and_activities():
    assert carried_over(PLAN, PROBLEM, replace(PROBLEM, staff=(BO,))) == (Stretch(0, 540, 660, 1),)
    assert carried_over(PLAN, PROBLEM, replace(PROBLEM, staff=(ANN, person("Cy")))) == PLAN
    assert carried_over(PLAN, PROBLEM, replace(PROBLEM, staff=(BO, ANN)))[0].activity == 1
    tills = carried_over(PLAN, PROBLEM, with_activities(PROBLEM, [TILL]))
    assert tills == (Stretch(0, 720, 780, 0), Stretch(1, 540, 660, 0))


def test_stretches_are_cut_to_the_days_and_slots():
    before = with_slot(with_days(PROBLEM, 2), 15)
    plan = (Stretch(0, 555, 645, 0), Stretch(1, 1380, 1500, 0), Stretch(1, 1600, 1700, 0))
    assert carried_over(plan, before, PROBLEM) == (PLAN[0], Stretch(1, 1380, 1440, 0))


def test_a_renamed_activity_keeps_its_workload_and_skills():
    problem = with_activities(PROBLEM, [Activity("Front", 60, 120, ()), TILL])
    assert problem.activities[0].workload == DESK.workload
    assert problem.staff[0].skills == ("Front", "Till")


def test_new_people_get_names_that_are_free():
    problem = with_head_count(day([DESK], [person("Employee 2")]), 3)
    assert [e.name for e in problem.staff] == ["Employee 2", "Employee 3", "Employee 4"]


def test_a_need_past_the_last_day_adds_a_day():
    problem = with_needs(PROBLEM, [(1380, 1500, {0: 2})])
    assert problem.activities[0].workload[22:26] == (0, 2, 2, 0)


def test_a_slot_that_would_move_the_workload_is_refused():
    problem = with_needs(with_slot(PROBLEM, 30), [(570, 600, {0: 2})])
    with pytest.raises(InputError, match="Desk changes on Mon 09:30"):
        with_slot(problem, 60)


def test_a_stage_knows_hand_work_from_what_was_found():
    found = ActivityStage(PROBLEM).with_found(PLAN)
    edited = replace(found, stretches=PLAN[1:])
    smaller = replace(PROBLEM, staff=(BO,))
    assert (found.by_hand, found.with_problem(smaller).by_hand) == (False, False)
    assert (edited.by_hand, edited.with_problem(PROBLEM).by_hand) == (True, True)


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: numbered_staff(5_001), "from 1 to 5,000"),
        (lambda: with_days(PROBLEM, 30), "from 1 to 29"),
        (lambda: with_head_count(with_slot(with_days(PROBLEM, 28), 5), 2_000), "10,000,000"),
        (lambda: ActivityProblem(7, (DESK,), (BO,)), "divide the day"),
        (lambda: day([DESK, DESK], 1), "used twice"),
        (lambda: day([DESK], [ANN]), "“Till” is not an activity"),
        (lambda: day([replace(DESK, shortest=70, longest=100)], 1), "fits 60-minute slots"),
        (lambda: activity("Desk", 3, 2, []), "from shortest to longest"),
        (lambda: ActivityStage(PROBLEM, (Stretch(2, 0, 60, 0),)), "does not have"),
        (lambda: ActivityStage(PROBLEM, method="guess"), "not a method"),
    ],
)
def test_bad_problems_are_refused(build, message):
    with pytest.raises(InputError, match=message):
        build()
