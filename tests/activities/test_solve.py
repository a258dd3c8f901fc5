from dataclasses import replace

import pytest
from hypothesis import given, settings

from benchmarks.activity_baseline import solve_integer_program
from benchmarks.activity_cases import mixed_team
from shiftwizard.activities.checker import check
from shiftwizard.activities.examples import restaurant
from shiftwizard.activities.figures import summarise
from shiftwizard.activities.problem import IDLE, METHODS, numbered_staff
from shiftwizard.activities.problem_edits import blank_problem, with_days, with_slot
from shiftwizard.activities.solve import solve_activities
from shiftwizard.activities.solvers import exact, tabu
from shiftwizard.activities.stretch_edits import changed
from shiftwizard.common.clock import DAY
from shiftwizard.common.control import Control
from shiftwizard.common.errors import InputError
from shiftwizard.common.status import Status
from tests.activities.cases import activity, day, fewest_stretches, person, tiny_problems


def solve(problem, **options):
    return solve_activities(problem, Control(), **options)


def rushes(people):
    counter = [2, 2, 2, 6, 6, 6, 2, 2, 2, 2, 6, 6, 6, 3, 3]
    kitchen = [2, 2, 2, 4, 4, 4, 3, 3, 3, 3, 4, 4, 4, 3, 3]
    rows = {"Counter": counter, "Kitchen": kitchen}
    activities = [activity(n, 2, 3, [x * people // 10 for x in row], 8) for n, row in rows.items()]
    return with_slot(day(activities, people), 15)


def assert_agrees_with_brute_force(problem):
    result, fewest = solve(problem), fewest_stretches(problem)
    if fewest is None:
        assert result.status is Status.IMPOSSIBLE
        assert result.reasons
        assert result.violations == tuple(check(problem, result.stretches)) != ()
    else:
        assert result.status.found
        assert not check(problem, result.stretches)
        assert result.status is Status.FEASIBLE or len(result.stretches) == fewest
    return result


@settings(max_examples=100)
@given(tiny_problems())
def test_the_aggregate_model_agrees_with_brute_force(problem):
    assert assert_agrees_with_brute_force(problem).status is not Status.FEASIBLE


@settings(max_examples=40)
@given(tiny_problems())
def test_the_search_for_unlike_people_agrees_with_brute_force(problem):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(exact, "is_pooled", lambda _: False)
        # Without patience, the windows do the work.
        patch.setattr(exact, "PARAMS", exact.Parameters(reworks=1, patience=0, mending=0))
        assert_agrees_with_brute_force(problem)


@settings(max_examples=40)
@given(tiny_problems())
def test_tabu_is_never_wrong(problem):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(tabu, "PARAMS", tabu.Parameters(first_patience=2))
        result = solve(problem, method="tabu")
    if fewest_stretches(problem) is None:
        assert result.status in (Status.IMPOSSIBLE, Status.UNKNOWN)
    else:
        assert result.status.found
        assert not check(problem, result.stretches)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    "problem", [rushes(10), with_days(restaurant(), 2)], ids=["alike", "unlike"]
)
def test_a_seed_fixes_a_legal_plan(problem, method):
    result = solve(problem, method=method, seed=3)
    assert result.status.found
    assert not check(problem, result.stretches)
    assert result == solve(problem, method=method, seed=3)


@pytest.mark.parametrize("nights", [False, True])
def test_a_team_with_no_slack_gets_a_plan(nights):
    problem = mixed_team(40, seed=5, idle=0, nights=nights, days=2 if nights else 1)
    result = solve(problem)
    assert result.status is Status.FEASIBLE
    assert not check(problem, result.stretches)


def test_the_first_plan_is_reported_and_then_improved():
    problem, reports = restaurant(), []
    result = solve_activities(problem, Control(on_report=reports.append))
    assert not check(problem, reports[0].stretches)
    first, last = (summarise(problem, r.stretches) for r in (reports[0], result))
    assert last.stretches < first.stretches
    assert last.idle_gaps < first.idle_gaps
    assert last.most_minutes - last.least_minutes < first.most_minutes - first.least_minutes


def test_stopping_after_the_first_plan_keeps_it():
    problem = restaurant()
    control = Control(on_report=lambda _: control.stop())
    result = solve_activities(problem, control)
    assert result.status is Status.FEASIBLE
    assert not check(problem, result.stretches)


def test_stopping_an_impossible_week_leaves_a_rough_plan_for_every_day():
    problem = restaurant()
    problem = replace(problem, staff=numbered_staff(3))
    control = Control(on_report=lambda result: result.stretches and control.stop())
    result = solve_activities(problem, control)
    assert result.status is Status.IMPOSSIBLE
    busy = (at for a in problem.activities for at, need in enumerate(a.workload) if need)
    assert {s.start // 1440 for s in result.stretches} == {at * problem.slot // 1440 for at in busy}
    assert result.violations == tuple(check(problem, result.stretches))


@pytest.mark.parametrize("method", METHODS)
def test_out_of_time_is_not_impossible(method):
    result = solve_activities(rushes(10), Control(0), method=method)
    assert (result.status, result.reasons) == (Status.UNKNOWN, ())


def test_work_is_shared_evenly_over_the_days():
    desk = activity("Desk", 4, 4, [1] * 4, 9)
    problem = day([replace(desk, workload=desk.workload * 6)], 3)
    summary = summarise(problem, solve(problem).stretches)
    assert summary.least_minutes == summary.most_minutes == 8 * 60


def test_nobody_waits_when_another_can_come():
    problem = day([activity("Desk", 2, 2, [1, 1, 0, 1, 1])], 2)
    assert summarise(problem, solve(problem).stretches).idle_gaps == 0


def test_a_stretch_runs_past_midnight():
    night = activity("Watch", 4, 4, [])
    problem = day([replace(night, workload=(0,) * 22 + (1,) * 4 + (0,) * 22)], 1)
    assert [(s.start, s.end) for s in solve(problem).stretches] == [(22 * 60, 26 * 60)]


def test_short_slots_are_planned_as_longer_ones_where_nothing_is_lost():
    problem = with_slot(with_days(restaurant(), 1), 5)
    result = solve(problem)
    assert not check(problem, result.stretches)
    assert result.status is Status.FEASIBLE


def test_no_work_needs_no_stretches():
    result = solve(blank_problem())
    assert (result.status, result.stretches) == (Status.OPTIMAL, ())


@pytest.mark.parametrize("method", METHODS)
def test_repairing_leaves_the_other_days_alone(method):
    problem = with_days(restaurant(), 2)
    plan = solve(problem).stretches
    lost = next(stretch for stretch in plan if stretch.start >= DAY)
    result = solve(problem, method=method, start=changed(plan, lost, replace(lost, activity=IDLE)))
    assert not check(problem, result.stretches)
    assert [s for s in result.stretches if s.start < DAY] == [s for s in plan if s.start < DAY]
    assert len(set(result.stretches) & set(plan)) > 0.8 * len(plan)


def test_an_unknown_method_is_refused():
    with pytest.raises(InputError, match="not a method"):
        solve(blank_problem(), method="guess")


def test_the_papers_integer_program_agrees():
    activities = [activity("A", 1, 2, [1, 1, 1]), activity("B", 2, 2, [0, 1, 1])]
    for people, found in ((1, False), (2, True)):
        problem = day(activities, people)
        result = solve_integer_program(problem, Control())
        assert result.status.found == solve(problem).status.found == found
        assert bool(check(problem, result.stretches)) != found


@pytest.mark.parametrize(
    ("activities", "staff", "reason"),
    [
        (
            [activity("Desk", 1, 3, [1, 2], 9), activity("Till", 1, 3, [1, 1], 9)],
            2,
            "Desk and Till, Mon 10:00–11:00: more work than people present (3 needed, 2 present).",
        ),
        (
            [activity("Desk", 1, 3, [1], 9)],
            [person("Ann", (12, 14))],
            "Desk, Mon 09:00–10:00: more work than people present (1 needed, 0 present).",
        ),
        (
            [activity("Desk", 1, 3, [1], 9), activity("Till", 1, 3, [])],
            [person("Ann", skills=("Till",))],
            "Desk, Mon 09:00–10:00: nobody present has the skill.",
        ),
        (
            [activity("Desk", 1, 3, [2], 9)],
            [person("Ann"), person("Bo", skills=())],
            "Desk, Mon 09:00–10:00: too few people with the skill (2 needed, 1 present).",
        ),
        (
            [activity("Desk", 2, 4, [1, 1, 3, 1, 1], 9)],
            5,
            "Desk, Mon 11:00–12:00: a peak of 1 h is shorter than the shortest stretch (2 h).",
        ),
        (
            [activity("Desk", 3, 4, [1] * 5, 9)],
            5,
            "Desk, Mon 09:00–14:00: the workload cannot be cut into stretches of 3 h to 4 h.",
        ),
        (
            [activity("Desk", 1, 2, [1] * 3, 9)],
            1,
            "Desk, Mon 09:00–12:00: nobody is free to take over after the longest stretch (2 h).",
        ),
        (
            [activity("Desk", 2, 4, [1] * 3, 9)],
            [person("Ann", (9, 11)), person("Bo", (10, 12))],
            "Desk, Mon 09:00–12:00: too few people with the skill are present and free for the "
            "whole of a shortest stretch (2 h).",
        ),
    ],
)
def test_the_reason_names_activity_time_and_cause(activities, staff, reason):
    result = solve(day(activities, staff))
    assert result.status is Status.IMPOSSIBLE
    assert [reason.message for reason in result.reasons] == [reason]


def test_the_closest_plan_fails_only_where_it_must():
    problem = with_days(restaurant(), 2)
    kitchen = problem.activities[0]
    noon = (DAY + 12 * 60) // problem.slot
    workload = (*kitchen.workload[:noon], *[5] * 8, *kitchen.workload[noon + 8 :])
    problem = replace(
        problem, activities=(replace(kitchen, workload=workload), *problem.activities[1:])
    )
    result = solve(problem)
    assert result.status is Status.IMPOSSIBLE
    assert result.violations
    assert all(
        v.place.start >= DAY + 11 * 60 and v.place.end <= DAY + 15 * 60 for v in result.violations
    )
