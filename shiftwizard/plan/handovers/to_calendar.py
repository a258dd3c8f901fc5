"""The hand-over from the rota to the calendar."""

from dataclasses import replace
from datetime import date, timedelta

from shiftwizard.common.clock import WEEK_DAYS
from shiftwizard.common.control import Control
from shiftwizard.common.dates import ONE_DAY, monday_of
from shiftwizard.common.errors import InputError
from shiftwizard.common.zones import local_zone
from shiftwizard.plan.calendar.new_rota import with_new_rota, with_stand_ins
from shiftwizard.plan.document import Plan, Stage
from shiftwizard.plan.stages.calendar import CalendarStage, DatedRota, new_plan_id

USUAL_WEEKS = 8


def rota_to_calendar(plan: Plan, control: Control) -> Plan:
    """Put the rota on dates. An earlier calendar keeps its dates, its people and its entries."""
    if plan.calendar:
        return taking_effect(plan, usual_first_day(plan.calendar), control)
    rota, (start, length) = _dated_rota(plan), _first_period(plan)
    people = tuple(with_stand_ins([], rota.rota.groups))
    source = plan.fingerprint(Stage.ROTA)
    calendar = CalendarStage(
        rota.problem, rota.rota, rota.anchor, start, length, local_zone(), people, source
    )
    return replace(plan, calendar=replace(calendar, plan_id=new_plan_id()))


def taking_effect(plan: Plan, since: date | None, control: Control) -> Plan:
    """The plan's rota holds in its calendar from `since` on, or on all days."""
    stage, rota = plan.calendar, _dated_rota(plan)
    assert stage
    if changes_duties(plan):
        stage = with_new_rota(stage, rota, since, control)
    stage = replace(stage, problem=rota.problem, source=plan.fingerprint(Stage.ROTA))
    return replace(plan, calendar=stage)


def changes_duties(plan: Plan) -> bool:
    """Whether handing over does more to an existing calendar than to bring its rules up to date."""

    def duties(dated: DatedRota) -> object:
        times = {(shift.code, shift.start, shift.length) for shift in dated.problem.shifts}
        return dated.rota, dated.layout, dated.anchor, dated.roster_days, times

    if not (plan.calendar and plan.rota and plan.rota.result):
        return False
    return duties(plan.calendar.rotas[-1]) != duties(_dated_rota(plan))


def usual_first_day(stage: CalendarStage) -> date | None:
    """Days that were published or have been worked stay as they are. None if there are none."""
    days = [each.until for each in stage.earlier_rotas]
    if stage.published:
        days.append(stage.published.start + timedelta(stage.published.length))
    if stage.roster_days:
        days.append(stage.roster_days[1] + ONE_DAY)
    if is_being_worked(stage):
        days.append(next_monday())
    return max(days, default=None)


def is_being_worked(stage: CalendarStage) -> bool:
    """Whether it has begun, and is more than a draft."""
    is_in_use = stage.published or any(p.absences or p.changes for p in stage.people)
    return bool(is_in_use) and (stage.accounts_from or stage.start) <= date.today()


def with_start(stage: CalendarStage, start: date) -> CalendarStage:
    """Hours that have been worked stay in the accounts."""
    since = stage.accounts_from or (stage.start if is_being_worked(stage) else None)
    return replace(stage, start=start, accounts_from=since)


def _dated_rota(plan: Plan) -> DatedRota:
    result = plan.rota.result if plan.rota else None
    if result is None:
        raise InputError("There is no rota yet. Find one in the rota wizard first.")
    anchor = plan.calendar.anchor if plan.calendar else monday_of(_first_period(plan)[0])
    return DatedRota(result.problem, result.rota, plan.demand_anchor or anchor)


def _first_period(plan: Plan) -> tuple[date, int]:
    """A demand with dates gives them. One week of the past is only a sample."""
    design, usual = plan.design, USUAL_WEEKS * WEEK_DAYS
    if design and design.first_date and plan.rota and plan.rota.source:
        if plan.demand_anchor:
            return design.first_date, design.problem.days
        if design.first_date >= date.today():
            return design.first_date, usual
    return next_monday(), usual


def next_monday() -> date:
    today = date.today()
    return today + timedelta(WEEK_DAYS - today.weekday())
