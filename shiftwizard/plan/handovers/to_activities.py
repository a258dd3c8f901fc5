"""The hand-over from the calendar to the activities."""

from dataclasses import replace
from datetime import date, timedelta

from shiftwizard.activities.presence import Span
from shiftwizard.activities.problem import MAX_EMPLOYEES, ActivityProblem, Employee
from shiftwizard.common.clock import DAY, WEEK_DAYS
from shiftwizard.common.control import Control
from shiftwizard.common.errors import InputError, require, require_range
from shiftwizard.plan.calendar.calendar import Calendar
from shiftwizard.plan.document import Plan, Stage
from shiftwizard.plan.handovers.starter_workload import is_made_up, starter
from shiftwizard.plan.stages.activities import ActivityStage
from shiftwizard.plan.stages.calendar import CalendarStage
from shiftwizard.working_time.law import Law
from shiftwizard.working_time.statute import LawRule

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
    monday = calendar.mondays[week]
    law = earlier.problem.law if earlier and earlier.own_law else law_of(plan)
    if earlier and (earlier.by_hand or not is_made_up(earlier)):
        staff = _as_known(staff_of(calendar, monday, earlier.problem.days), earlier.problem)
        stage = earlier.with_problem(replace(earlier.problem, staff=staff, law=law, monday=monday))
        # A plan of the same week is repaired, and the planner's own stays whatever it breaks.
        if monday != earlier.problem.monday and not stage.by_hand and stage.violations:
            stage = stage.with_found(())
        stage = replace(stage, own_law=earlier.own_law)
    else:
        problem, stretches = starter(staff_of(calendar, monday, WEEK_DAYS), law, control)
        problem = replace(problem, monday=monday)
        if earlier:
            problem = _named_as(problem, earlier.problem)
        stage = replace(earlier or ActivityStage(problem), problem=problem, stretches=())
        stage = replace(stage.with_found(stretches), is_starter=True)
    source = plan.fingerprint(Stage.CALENDAR)
    return replace(plan, activities=replace(stage, source=source, follows=True))


def own_week(plan: Plan) -> int | None:
    """The week of the calendar that the activities plan, if it still has that week."""
    monday = plan.activities and plan.activities.problem.monday
    mondays = plan.calendar.mondays if plan.calendar else []
    return mondays.index(monday) if monday and monday in mondays else None


def can_catch_up(plan: Plan) -> bool:
    """Whether the calendar has changed, and following it would lose nothing of the planner's."""
    stage = plan.activities
    if not (stage and stage.follows and own_week(plan) is not None):
        return False
    other_law = not stage.own_law and stage.problem.law != law_of(plan)
    return plan.is_ready(Stage.CALENDAR) and (other_law or plan.is_out_of_date(Stage.ACTIVITIES))


def law_of(plan: Plan) -> Law:
    """The plan's law. Where its shifts have a longer break at no set time, that is the least."""
    rules = plan.calendar.problem if plan.calendar else plan.rota and plan.rota.problem
    if not rules:
        return (plan.design and plan.design.problem.law) or Law()
    law = rules.law
    due = [shift for shift in rules.shifts if law.break_within(shift.length)]
    stated = min((s.break_length for s in due if s.break_length and not s.break_starts), default=0)
    return law.with_limit(LawRule.BREAK.value, stated) if due and stated > law.breaks[0][1] else law


def staff_of(stage: CalendarStage, monday: date, days: int) -> tuple[Employee, ...]:
    """Presence by the wall clock from that Monday, with what runs into it from the days before."""
    calendar = Calendar(stage)
    dates = [monday + timedelta(day) for day in range(-_DAYS_BEFORE, days)]

    def within(day: date, span: Span | None) -> list[Span]:
        start, end = ((day - monday).days * DAY + time for time in span or (0, 0))
        start, end = max(0, start), min(days * DAY, end)
        return [(start, end)] if start < end else []

    staff = []
    for person in stage.rostered:
        presence, breaks = [], []
        for duty in calendar.duties(person, dates):
            if not duty.shift.reserve:
                presence += within(duty.day, (duty.shift.start, duty.shift.end))
                breaks += within(duty.day, calendar.break_of(person, duty))
        staff.append(Employee(person.name, tuple(presence), person.skills, tuple(breaks)))
    return tuple(staff)


def _as_known(staff: tuple[Employee, ...], earlier: ActivityProblem) -> tuple[Employee, ...]:
    """With the most hours given on the screen, and its skills unless the list has any."""
    activities = {activity.name.casefold(): activity.name for activity in earlier.activities}
    before = {employee.name: employee for employee in earlier.staff}

    def known(employee: Employee) -> Employee:
        was = before.get(employee.name, Employee(employee.name))
        named = (activities.get(skill.casefold()) for skill in employee.skills or ())
        listed = tuple(dict.fromkeys(filter(None, named)))
        skills = was.skills if employee.skills is None else listed
        return replace(was, presence=employee.presence, breaks=employee.breaks, skills=skills)

    return tuple(map(known, staff))


def _named_as(problem: ActivityProblem, earlier: ActivityProblem) -> ActivityProblem:
    """A new starter workload under the planner's activities, and for their people."""
    has_skills = any(each.skills is not None for each in problem.staff)
    if has_skills or len(earlier.activities) != len(problem.activities):
        return problem
    pairs = zip(earlier.activities, problem.activities, strict=True)
    activities = tuple(replace(old, workload=new.workload) for old, new in pairs)
    return replace(problem, activities=activities, staff=_as_known(problem.staff, earlier))
