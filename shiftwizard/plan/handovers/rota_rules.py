"""A shift design as a rota problem, and the block lengths worth trying for it."""

from dataclasses import replace
from typing import NamedTuple

from shiftwizard.common.clock import DAY, HOUR, WEEK_DAYS
from shiftwizard.common.errors import require
from shiftwizard.common.palette import colour_at
from shiftwizard.design.cost import type_of
from shiftwizard.design.naming import shift_names
from shiftwizard.design.problem import DesignProblem, StaffedShift
from shiftwizard.plan.stages.design import DesignStage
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

EARLY, LATE, NIGHT = "Early", "Late", "Night"
IN_TEAMS = "Divide the demand by the size of a team, and put a team in each group."


class Blocks(NamedTuple):
    work: Bounds
    off: Bounds
    shortest_run: int
    most_nights: int


# From what the ergonomic guidance asks, down to what the law allows.
LADDER = (
    Blocks(Bounds(3, 6), Bounds(2, 4), 2, 3),
    Blocks(Bounds(2, 6), Bounds(2, 4), 1, 3),
    Blocks(Bounds(2, 6), Bounds(1, 4), 1, 4),
    Blocks(Bounds(2, 6), Bounds(1, 7), 1, 6),
    Blocks(Bounds(1, 6), Bounds(1, 7), 1, 6),
    Blocks(Bounds(1, 6), Bounds(1, 999), 1, 6),
)


def bare_problem(design: DesignStage, hours: HourRules) -> RotaProblem:
    """The shifts, head counts and forbidden sequences. Groups and blocks are yet to be chosen."""
    shifts: list[Shift] = []
    demand = []
    names = shift_names(design.problem, design.shifts)
    for index, (name, staffed) in enumerate(zip(names, design.shifts, strict=True)):
        if any(staffed.staff):
            code = "".join(name.split())[-MAX_CODE:]
            if any(shift.code == code for shift in shifts):
                code = f"#{index + 1}"
            shift = Shift(code, "", staffed.start, staffed.length, colour=colour_at(index))
            kind = _kind(shift)
            allowing = type_of(design.problem, staffed)
            shifts.append(replace(shift, name=allowing.name if allowing else kind, kind=kind))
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
    if len(demand[0]) % WEEK_DAYS and hours.window is RestWindow.CALENDAR_WEEK:
        hours = replace(hours, window=RestWindow.SEVEN_DAYS)
    loosest = LADDER[-1]
    problem = RotaProblem(1, tuple(shifts), tuple(demand), loosest.work, loosest.off, hours=hours)
    return replace(problem, forbidden=sequences_short_of_rest(problem))


def _kind(shift: Shift) -> str:
    if shift.is_night:
        return NIGHT
    return EARLY if shift.start % DAY < 12 * HOUR else LATE


def _row(problem: DesignProblem, shift: StaffedShift) -> tuple[int, ...]:
    """One day stands for every day. Days that do not repeat are filled up to whole weeks."""
    if problem.days == 1:
        return shift.staff * WEEK_DAYS
    return shift.staff if problem.cyclic else shift.staff + (0,) * (-problem.days % WEEK_DAYS)


def sequences_short_of_rest(problem: RotaProblem) -> tuple[tuple[str, ...], ...]:
    """A shift that starts after 24:00 can leave too little rest even with a day off between."""
    return problem.pairs_short_of_rest() + tuple(
        (first.code, OFF, second.code)
        for first in problem.shifts
        for second in problem.shifts
        if 2 * DAY + second.start - first.end < problem.hours.daily_rest
    )


def with_runs(problem: RotaProblem, runs: dict[str, Bounds]) -> RotaProblem:
    shifts = (replace(shift, run=runs.get(shift.family, shift.run)) for shift in problem.shifts)
    return replace(problem, shifts=tuple(shifts))


def with_blocks(problem: RotaProblem, blocks: Blocks) -> RotaProblem:
    runs = {
        kind: Bounds(
            blocks.shortest_run if _can_pair(problem.family_demand(kind)) else 1,
            blocks.most_nights if kind == NIGHT else blocks.work.high,
        )
        for kind in problem.runs
    }
    hours = problem.hours
    if blocks.off.low == 1 and not hours.weekly_rest_binds:
        # Two days off are a weekly rest by themselves. One is only between the right shifts.
        hours = replace(hours, weekly_rest_binds=True, window=RestWindow.EVERY_BLOCK)
    return replace(with_runs(problem, runs), work=blocks.work, off=blocks.off, hours=hours)


def _can_pair(demand: tuple[int, ...]) -> bool:
    """Whether everyone on this type of shift can also work it the day before or after."""
    days = len(demand)
    return all(demand[day] <= demand[day - 1] + demand[(day + 1) % days] for day in range(days))


def rule_sets(design: DesignStage, earlier: RotaProblem | None) -> list[RotaProblem]:
    """The rules to try, strictest first. Those that the planner set are kept, never loosened."""
    if earlier is None:
        problem = bare_problem(design, HourRules())
        return [with_blocks(problem, blocks) for blocks in LADDER]
    hours = earlier.hours
    untouched = any(_lengths(with_blocks(earlier, b)) == _lengths(earlier) for b in LADDER)
    if untouched and earlier.off.low == 1 and hours.window is RestWindow.EVERY_BLOCK:
        hours = replace(hours, weekly_rest_binds=False, window=HourRules().window)
    problem = _with_own_sequences(bare_problem(design, hours), earlier)
    if untouched:
        return [with_blocks(problem, blocks) for blocks in LADDER]
    runs = dict.fromkeys(problem.runs, Bounds(1, max(1, earlier.work.high))) | earlier.runs
    return [replace(with_runs(problem, runs), work=earlier.work, off=earlier.off)]


def _lengths(problem: RotaProblem) -> object:
    return problem.work, problem.off, problem.runs


def _with_own_sequences(problem: RotaProblem, earlier: RotaProblem) -> RotaProblem:
    """Carry over what the planner forbade, between shifts whose times are still the same."""
    now = {(shift.start, shift.length): shift.code for shift in problem.shifts}
    codes = {OFF: OFF} | {
        shift.code: now[times]
        for shift in earlier.shifts
        if (times := (shift.start, shift.length)) in now
    }
    derived = set(sequences_short_of_rest(earlier))
    own = [
        tuple(codes[code] for code in sequence)
        for sequence in earlier.forbidden
        if sequence not in derived and codes.keys() >= set(sequence)
    ]
    return replace(problem, forbidden=tuple(dict.fromkeys((*problem.forbidden, *own))))
