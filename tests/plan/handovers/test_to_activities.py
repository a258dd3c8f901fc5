from dataclasses import replace
from datetime import timedelta

import pytest

from shiftwizard.activities.checker import check
from shiftwizard.activities.problem import Activity, ActivityProblem, Employee
from shiftwizard.activities.problem_edits import with_needs
from shiftwizard.activities.solve import solve_activities
from shiftwizard.common.control import Control
from shiftwizard.common.errors import InputError
from shiftwizard.files.exports.pages.activities import activity_pages
from shiftwizard.files.exports.pages.choice import Part, parts_of
from shiftwizard.plan.calendar.calendar import Calendar
from shiftwizard.plan.calendar.edits import mark_absent, swap
from shiftwizard.plan.document import Plan, Stage
from shiftwizard.plan.handovers.to_activities import calendar_to_activities, can_catch_up
from shiftwizard.plan.reports.activities import activity_rows
from shiftwizard.plan.reports.contents import csv_rows, sheets
from shiftwizard.plan.stages.activities import ActivityStage
from shiftwizard.plan.stages.people import Person, Reason
from shiftwizard.plan.unattended import with_activities
from shiftwizard.working_time.law import Law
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
    problem, usual = (handed(p).activities.problem for p in (late, dated(rota_of(), NAMES)))
    assert problem == replace(usual, monday=MONDAY + timedelta(weeks=4))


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
    renamed = (replace(problem.activities[0], name="Phones"), *problem.activities[1:])
    stage = plan.activities.with_problem(replace(problem, activities=renamed))
    after = handed(replace(other, activities=stage)).activities
    assert after.is_starter
    assert after.problem.activities[0].name == "Phones"
    assert not after.violations

    edited = with_needs(problem, [(0, 60, {0: 3})])
    after = handed(replace(other, activities=plan.activities.with_problem(edited))).activities
    assert (after.problem.activities, after.is_starter) == (edited.activities, False)


def test_a_made_up_workload_is_in_no_export_until_it_is_changed():
    def exported(plan):
        return [
            "Activities" in [table.title for table in sheets(plan)],
            Stage.ACTIVITIES in dict(csv_rows(plan)),
            Part.ACTIVITIES in parts_of(plan),
            any(activity_pages(plan)),
        ]

    plan = handed(dated(rota_of(), NAMES))
    assert exported(plan) == [False] * 4
    edited = with_needs(plan.activities.problem, [(0, 60, {0: 3})])
    assert exported(replace(plan, activities=plan.activities.with_problem(edited))) == [True] * 4


def test_the_starter_of_a_version_1_plan_is_still_exported_but_says_what_it_is():
    plan = handed(dated(rota_of(), NAMES))
    undated = replace(plan.activities.problem, monday=None)
    plan = replace(plan, activities=replace(plan.activities, problem=undated, is_starter=False))
    assert list(sheets(plan))[-1].warnings == ["The workload is made up."]
    assert handed(plan).activities.is_starter


def test_the_week_keeps_its_dates_in_rows_and_messages():
    stage = handed(dated(rota_of(), NAMES), 1).activities
    header, first, *_ = activity_rows(stage.problem, stage.stretches)
    assert header == ["Employee", "Day", "From", "To", "Activity", "Date"]
    assert (first[1], first[-1]) == ("Mon", "2027-03-29")
    assert "Mon 29 Mar 00:00" in check(stage.problem, stage.stretches[1:])[0].message


def test_the_week_follows_absences_and_swaps_until_its_times_are_changed_here():
    plan = handed(dated(rota_of(), NAMES), 1)
    monday, before = plan.activities.problem.monday, plan.activities.problem.staff
    tuesday, wednesday = monday + timedelta(1), monday + timedelta(2)
    assert not can_catch_up(plan)
    calendar = swap(Calendar(plan.calendar), "Ann", "Bo", [wednesday])
    calendar = mark_absent(calendar, [("Cy", tuesday)], Reason.SICK)
    changed = replace(plan, calendar=calendar)
    assert can_catch_up(changed)
    after = with_activities(changed, Control()).activities.problem

    def on(day, employee):
        return [span for span in employee.presence if span[0] // 1440 == day]

    assert after.monday == monday
    assert on(2, after.staff[1]) == on(2, before[0]) != on(2, before[1])
    assert on(1, before[2])
    assert not on(1, after.staff[2])
    own = replace(plan.activities.problem, staff=(Employee("Ann"), *before[1:]))
    assert not can_catch_up(replace(changed, activities=plan.activities.with_problem(own)))


def test_the_law_and_the_breaks_come_from_the_calendar():
    def handed_with(**fields):
        plan = dated(rota_of(), NAMES)
        rules = plan.calendar.problem
        shifts = tuple(replace(shift, **fields) for shift in rules.shifts)
        rules = replace(rules, shifts=shifts, law=Law("de"))
        return handed(Plan(calendar=replace(plan.calendar, problem=rules, source=""))).activities

    stage = handed_with(break_length=40)
    assert (stage.problem.law.code, stage.problem.law.breaks[0]) == ("de", (360, 40))
    assert not stage.violations
    stage = handed_with(break_length=30, break_starts=((210,),) * 7)
    assert stage.problem.staff[0].breaks[0] == (9 * 60 + 30, 10 * 60)
    assert not stage.violations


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
