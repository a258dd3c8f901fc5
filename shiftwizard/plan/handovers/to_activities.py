"""The hand-over from the calendar to the activities."""

from dataclasses import replace
from datetime import timedelta

from shiftwizard.activities.checker import check
from shiftwizard.activities.problem import (
    MAX_EMPLOYEES,
    ActivityProblem,
    Employee,
)
from shiftwizard.common.clock import DAY, WEEK_DAYS
from shiftwizard.common.control import Control
from shiftwizard.common.errors import InputError, require, require_range
from shiftwizard.plan.calendar.calendar import Calendar
from shiftwizard.plan.document import Plan, Stage
from shiftwizard.plan.handovers.starter_workload import is_starter, starter
from shiftwizard.plan.stages.activities import ActivityStage
from shiftwizard.plan.stages.calendar import CalendarStage

_DAYS_BEFORE = 2  # a shift may start at 47:59 and last 24 hours


def calendar_to_activities(plan: Plan, control: Control, week: int | None = None) -> Plan:
    """Staff the activities with the people of one week, counted from 0, as they are on duty.

    The planner's activities and workload stay. Without any, a solved starter takes their place.
    """
    calendar, earlier = plan.calendar, plan.activities
    if calendar is None:
        raise InputError("There is no calendar yet. Hand a rota over to the calendar first.")
    week = calendar.chosen_week if week is None else week
    require_range(week + 1, 1, len(calendar.mondays), "The week", "week")
    require(calendar.rostered, "The calendar has nobody in its groups.", "people")
    require_range(len(calendar.rostered), 1, MAX_EMPLOYEES, "The number of people", "people")
    if earlier and (
        earlier.by_hand or not earlier.source or not is_starter(earlier.problem, control)
    ):
        staff = _with_known_skills(staff_of(calendar, week, earlier.problem.days), earlier.problem)
        stage = earlier.with_problem(replace(earlier.problem, staff=staff))
        # A search can make its own plan again. The planner's stays, with its violations marked.
        if not stage.by_hand and check(stage.problem, stage.stretches):
            stage = stage.with_found(())
    else:
        problem, stretches = starter(staff_of(calendar, week, WEEK_DAYS), control)
        stage = (
            replace(earlier, problem=problem, stretches=()) if earlier else ActivityStage(problem)
        )
        stage = stage.with_found(stretches)
    return replace(plan, activities=replace(stage, source=plan.fingerprint(Stage.CALENDAR)))


def staff_of(stage: CalendarStage, week: int, days: int) -> tuple[Employee, ...]:
    """Presence by the wall clock from that Monday, with what runs into it from the days before."""
    calendar, monday = Calendar(stage), stage.mondays[week]
    dates = [monday + timedelta(day) for day in range(-_DAYS_BEFORE, days)]
    staff = []
    for person in stage.rostered:
        presence = []
        for duty in calendar.duties(person, dates):
            midnight = (duty.day - monday).days * DAY
            start = max(0, midnight + duty.shift.start)
            end = min(days * DAY, midnight + duty.shift.end)
            presence += [(start, end)] if start < end else []
        staff.append(Employee(person.name, tuple(presence), person.skills))
    return tuple(staff)


def _with_known_skills(
    staff: tuple[Employee, ...], earlier: ActivityProblem
) -> tuple[Employee, ...]:
    """Skills from the list of people, or else those given on the activities screen."""
    activities = {activity.name.casefold(): activity.name for activity in earlier.activities}
    before = {employee.name: employee.skills for employee in earlier.staff}

    def skills(employee: Employee) -> tuple[str, ...] | None:
        if employee.skills is None:
            return before.get(employee.name)
        named = (activities.get(skill.casefold()) for skill in employee.skills)
        return tuple(dict.fromkeys(filter(None, named)))

    return tuple(replace(employee, skills=skills(employee)) for employee in staff)
