"""A shift design as the rules of a rota."""

from dataclasses import replace

from shiftwizard.common.clock import WEEK_DAYS
from shiftwizard.common.errors import require
from shiftwizard.design.naming import long_name, shift_names
from shiftwizard.design.problem import DesignProblem, StaffedShift
from shiftwizard.plan.stages.design import DesignStage
from shiftwizard.plan.stages.rota import RotaStage
from shiftwizard.rota.problem import (
    MAX_CODE,
    MAX_GROUPS,
    MAX_SHIFTS,
    OFF,
    Bounds,
    HourRules,
    RestWindow,
    RotaProblem,
    Shift,
)
from shiftwizard.working_time.law import Law
from shiftwizard.working_time.statute import LawRule
from shiftwizard.working_time.timetable import DayPart, day_part

IN_TEAMS = "Divide the demand by the size of a team, and put a team in each group."


WORK, OFF_DAYS, ANY_OFF = Bounds(1, 6), Bounds(1, 7), Bounds(1, 999)
"""Wide, since the guidance steers the search within them."""
_CHOSEN_BY_VERSION_1 = {(3, 2, 4), (2, 2, 4), (2, 1, 4), (2, 1, 7), (1, 1, 7), (1, 1, 999)}
"""The fewest work days, and the fewest and most days off, that no planner had to set."""
_KINDS = {DayPart.EARLY: "Early", DayPart.LATE: "Late", DayPart.NIGHT: "Night"}


def _bare_problem(design: DesignStage) -> RotaProblem:
    """The shifts, head counts and law. The number of groups is yet to be chosen."""
    shifts: list[Shift] = []
    demand = []
    names = shift_names(design.problem, design.shifts)
    for index, (name, staffed) in enumerate(zip(names, design.shifts, strict=True)):
        if any(staffed.staff):
            code = "".join(name.split())[-MAX_CODE:]
            if code == OFF or any(shift.code == code for shift in shifts):
                code = f"#{index + 1}"
            kind = _KINDS[day_part(staffed.start, staffed.length)]
            shift = Shift(
                code,
                long_name(design.problem, staffed) or kind,
                staffed.start,
                staffed.length,
                WORK,
                kind=kind,
                break_length=staffed.break_length,
                break_paid=staffed.break_paid,
                break_starts=staffed.break_starts,
            )
            shifts.append(shift)
            demand.append(_row(design.problem, staffed))
    require(shifts, "The design has no shift with people on it. Design the shifts first.")
    require(
        len(shifts) <= MAX_SHIFTS,
        f"The design has {len(shifts)} shifts, and a rota can hold {MAX_SHIFTS}. "
        "Raise the weight of shifts, or set a cap on them.",
    )
    require(
        max(map(max, demand)) <= MAX_GROUPS,
        f"A shift needs more than the {MAX_GROUPS:,} groups that a rota can hold. {IN_TEAMS}",
    )
    return RotaProblem(
        1,
        tuple(shifts),
        tuple(demand),
        WORK,
        OFF_DAYS,
        hours=HourRules(friday_night_spoils_weekend=True),
        contract=design.problem.weekly_hours,
    ).under(design.problem.law or Law())


def _row(problem: DesignProblem, shift: StaffedShift) -> tuple[int, ...]:
    """One day stands for every day. Days that do not repeat are filled up to whole weeks."""
    if problem.days == 1:
        return shift.staff * WEEK_DAYS
    return shift.staff if problem.cyclic else shift.staff + (0,) * (-problem.days % WEEK_DAYS)


def with_runs(problem: RotaProblem, runs: dict[str, Bounds]) -> RotaProblem:
    shifts = (replace(shift, run=runs.get(shift.family, shift.run)) for shift in problem.shifts)
    return replace(problem, shifts=tuple(shifts))


def rule_sets(design: DesignStage, earlier: RotaStage | None) -> list[RotaProblem]:
    """The rules to try, strictest first. Those that the planner set are kept, never loosened."""
    problem = _bare_problem(design)
    if earlier:
        law = design.problem.law or earlier.problem.law
        problem = replace(problem, law=law, guidance=earlier.problem.guidance)
    if earlier and earlier.source:
        problem = _with_own_rules(problem, earlier.problem)
    if problem.law.provision(LawRule.DAILY_REST) is None:
        # Without a law, people still need their rest. Step 1 can untick these.
        hours = replace(problem.hours, daily_rest_binds=True, weekly_rest_binds=True)
        problem = problem if earlier and earlier.source else replace(problem, hours=hours)
    return [problem, replace(problem, off=ANY_OFF)] if _is_untouched(problem) else [problem]


def _is_untouched(problem: RotaProblem) -> bool:
    runs = set(problem.runs.values())
    return (problem.work, runs) == (WORK, {WORK}) and problem.off in (OFF_DAYS, ANY_OFF)


def _with_own_rules(problem: RotaProblem, earlier: RotaProblem) -> RotaProblem:
    hours, work, off = earlier.hours, earlier.work, earlier.off
    by_version_1 = (
        not earlier.law_binds
        and (work.low, off.low, off.high) in _CHOSEN_BY_VERSION_1
        and all(bounds.low <= 2 for bounds in earlier.runs.values())
        and work.high == WORK.high
    )
    if by_version_1 and hours.window is RestWindow.EVERY_BLOCK:
        hours = replace(hours, weekly_rest_binds=False)
    if problem.width % WEEK_DAYS and hours.window is RestWindow.CALENDAR_WEEK:
        hours = replace(hours, window=RestWindow.SEVEN_DAYS)
    problem = _with_own_sequences(replace(problem, hours=hours), earlier)
    if by_version_1 or _is_untouched(earlier):
        return problem
    runs = dict.fromkeys(problem.runs, Bounds(1, max(1, work.high))) | earlier.runs
    return replace(with_runs(problem, runs), work=work, off=off)


def _with_own_sequences(problem: RotaProblem, earlier: RotaProblem) -> RotaProblem:
    """Carry over what the planner forbade, between shifts whose times are still the same."""
    now = {(shift.start, shift.length): shift.code for shift in problem.shifts}
    codes = {OFF: OFF} | {
        shift.code: now[times]
        for shift in earlier.shifts
        if (times := (shift.start, shift.length)) in now
    }
    derived = set(earlier.pairs_short_of_rest())
    own = [
        tuple(codes[code] for code in sequence)
        for sequence in earlier.forbidden
        if sequence not in derived and codes.keys() >= set(sequence)
    ]
    return replace(problem, forbidden=tuple(own))
