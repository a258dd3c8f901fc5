"""Takes a plan through its stages unattended. What is there and up to date is left alone."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from shiftwizard.activities.checker import check as check_activities
from shiftwizard.activities.solve import solve_activities
from shiftwizard.common.control import Control
from shiftwizard.common.errors import InputError, require
from shiftwizard.common.status import Status
from shiftwizard.design.cost import check
from shiftwizard.design.solve import solve_design
from shiftwizard.plan.calendar.calendar import Calendar
from shiftwizard.plan.document import Plan, Stage
from shiftwizard.plan.handovers.from_roster import repeats
from shiftwizard.plan.handovers.to_activities import calendar_to_activities, can_catch_up, own_week
from shiftwizard.plan.handovers.to_calendar import rota_to_calendar
from shiftwizard.plan.handovers.to_rota import design_to_rota
from shiftwizard.plan.reports.calendar import calendar_law_warnings, dated_violations
from shiftwizard.plan.reports.parts import Summary
from shiftwizard.plan.reports.rota import broken_rules, guidance_lines, guidance_text
from shiftwizard.rota.diagnosis.misses import why_missed
from shiftwizard.rota.judgement import Judgement
from shiftwizard.rota.problem import Preference
from shiftwizard.rota.solve import solve_rota
from shiftwizard.working_time.law import Law

_USUAL_DESIGN_SECONDS, _DESIGN_SHARE = 5, 1 / 6
_REPAIR_IT = "Repair it in the window, or export from there."


@dataclass(eq=False)
class NoResult(Exception):
    """A stage is impossible, or ran out of time."""

    stage: Stage
    status: Status
    reasons: Sequence[str] = ()
    suggestions: Sequence[str] = ()


def with_calendar(
    plan: Plan, control: Control, seed: int = 0, prefer: Preference | None = None
) -> Plan:
    """`prefer` is for a rota that has yet to be made, in place of the plan's own preference."""
    require(
        plan.design or plan.rota or plan.calendar,
        "There is no demand, shift design or rota here to make a calendar from.",
    )
    plan = _with_rota(_with_shifts(plan, control, seed), control, seed, prefer)
    if plan.rota and (plan.calendar is None or plan.is_out_of_date(Stage.CALENDAR)):
        plan = rota_to_calendar(plan, control)
    assert plan.calendar
    if broken := broken_rules(plan.calendar.problem, plan.calendar.rota):
        raise InputError(f"{broken[0]} {_REPAIR_IT}")
    return plan


def is_anchored(plan: Plan) -> bool:
    """Whether the plan ties its rota to dates, before it is taken any further."""
    return plan.calendar is not None or bool(plan.design and plan.design.anchor)


def _with_shifts(plan: Plan, control: Control, seed: int) -> Plan:
    if plan.design is None:
        return plan
    if plan.design.shifts:
        if broken := check(plan.design.problem, plan.design.shifts):
            raise InputError(f"The shift design breaks a rule. {broken[0].message} {_REPAIR_IT}")
        return plan
    # The search would use all the time that it is given, and the rota needs some.
    left = control.remaining
    seconds = min(0.4 * left, max(_USUAL_DESIGN_SECONDS, left * _DESIGN_SHARE))
    result = solve_design(plan.design.problem, control.child(seconds), seed=seed)
    if not result.status.found:
        raise NoResult(Stage.DESIGN, result.status, result.reasons)
    if not result.shifts and result.status is not Status.OPTIMAL:
        raise NoResult(Stage.DESIGN, Status.UNKNOWN)
    require(
        result.shifts,
        "The best design has no shifts: every allowed shift would cost more than it covers. "
        "Open the file in the window, and allow shorter shifts or raise the weight of shortage.",
    )
    return replace(plan, design=replace(plan.design, shifts=result.shifts))


def _with_rota(plan: Plan, control: Control, seed: int, prefer: Preference | None) -> Plan:
    if plan.design and (plan.rota is None or plan.is_out_of_date(Stage.ROTA)):
        plan = design_to_rota(plan, control, seed, prefer)
    if plan.rota is None or plan.rota.result_is_current:
        return plan
    stage = replace(plan.rota, prefer=prefer or plan.rota.prefer)
    result = solve_rota(stage.problem, control, seed=seed, prefer=stage.prefer)
    if result.rota is None:
        reasons = [reason.message for reason in result.reasons]
        suggestions = [each.description for each in result.suggestions]
        raise NoResult(Stage.ROTA, result.status, reasons, suggestions)
    return replace(plan, rota=stage.with_rota(result.rota))


def under_law(plan: Plan, law: Law) -> Plan:
    """With this law binding the rota, whether that is there already or yet to be made."""
    if plan.rota:
        plan = replace(plan, rota=plan.rota.with_rules(plan.rota.problem.under(law)))
    elif plan.calendar:
        problem = replace(plan.calendar.problem, law=law)
        plan = replace(plan, calendar=replace(plan.calendar, problem=problem))
    if plan.design and (plan.rota is None or plan.is_out_of_date(Stage.ROTA)):
        problem_of_design = replace(plan.design.problem, law=law)
        plan = replace(plan, design=replace(plan.design, problem=problem_of_design))
    return plan


def rota_notes(plan: Plan, control: Control) -> Summary:
    """What the calendar breaks of the law, and what its rota gives up of the guidance and why."""
    assert plan.calendar
    calendar, rota = Calendar(plan.calendar), plan.rota
    if repeats(plan.calendar):
        judgement = Judgement(plan.calendar.problem, plan.calendar.rota)
        is_searched = rota and rota.source and rota.problem.law_binds
        reasons = why_missed(judgement, rota.prefer, control) if rota and is_searched else {}
        misses = guidance_lines(judgement, reasons)
    else:
        misses = dated_violations(calendar, unlawful=False)
    figures = {"guidance": misses, "warnings": calendar_law_warnings(calendar)}
    return Summary(Status.FEASIBLE, guidance_text(misses), figures)


def with_activities(plan: Plan, control: Control, seed: int = 0) -> Plan:
    """Only for a plan that has activities: a made-up workload is of no use unattended."""
    if plan.is_out_of_date(Stage.ACTIVITIES) or can_catch_up(plan):
        plan = calendar_to_activities(plan, control, own_week(plan))
    stage = plan.activities
    if stage is None or stage.is_starter or not check_activities(stage.problem, stage.stretches):
        return plan
    result = solve_activities(stage.problem, control, seed=seed, start=stage.stretches)
    if not result.status.found:
        raise NoResult(Stage.ACTIVITIES, result.status, [r.message for r in result.reasons])
    return replace(plan, activities=stage.with_found(result.stretches, own=stage.by_hand))
