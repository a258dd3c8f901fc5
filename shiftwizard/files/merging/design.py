"""Demand and shift designs."""

import math
import re
from contextlib import suppress
from dataclasses import replace

from shiftwizard.common.clock import DAY, HOUR
from shiftwizard.common.errors import InputError
from shiftwizard.common.words import counted
from shiftwizard.design.cost import cover, type_of
from shiftwizard.design.problem import MAX_TYPES, Design, DesignProblem, ShiftType
from shiftwizard.design.problem_edits import for_table, with_rules, with_slot
from shiftwizard.files.merging.context import Context
from shiftwizard.files.tables.content import Demand, DesignTable, as_code, in_finer_slots
from shiftwizard.files.tables.lists.values import fitting_slot
from shiftwizard.plan.stages.design import DesignStage


def merge_demand(context: Context, demand: Demand) -> DesignStage:
    """New demand keeps the open shift types, rules, weights, pay and pinned designs."""
    return replace(_with_demand(context, demand), first_date=demand.first_date)


def _with_demand(context: Context, demand: Demand) -> DesignStage:
    bare = for_table(demand.slot, demand.people)
    if context.plan.design is None:
        return DesignStage(bare)
    earlier, kept = context.plan.design.problem, context.plan.design.emptied()
    step = earlier.step or earlier.slot
    if earlier.step in (None, HOUR) and not earlier.fixed:  # it came with the earlier demand
        step = min(step, bare.step or step)
    slot = math.gcd(demand.slot, earlier.slot, step)
    with suppress(InputError):
        people = in_finer_slots(demand.people, demand.slot // slot)
        return replace(kept, problem=replace(earlier, slot=slot, demand=people, step=step))
    context.ask(
        "settings",
        "The open shift types or fixed shifts do not fit the days and times of this demand.",
        {"reset": "start again with the four usual shift types"},
    )
    rules = ("weights", "weekly_hours", "law", "staff", "at_least", "breaks")
    return replace(kept, problem=with_rules(bare, **{n: getattr(earlier, n) for n in rules}))


def merge_design(context: Context, table: DesignTable) -> DesignStage:
    """The shifts are priced against the open demand, or else against their own cover."""
    slot = fitting_slot([time for shift in table.shifts for time in (shift.start, shift.length)])
    if stage := context.plan.design:
        with suppress(InputError):
            problem = with_slot(stage.problem, slot)
            problem.validate_design(table.shifts)
            return replace(stage, problem=problem, shifts=_as_named(table))
        context.ask(
            "demand",
            f"These shifts, for {counted(table.days, 'day')}, do not fit the days and slots of "
            "the open demand.",
            {"replace": "replace the demand by what these shifts cover"},
        )
    context.note("The file has no demand, so the demand is what its shifts cover.")
    problem = DesignProblem(slot, (0,) * (table.days * DAY // slot))
    problem = replace(problem, demand=tuple(cover(problem, table.shifts)))
    problem = _allowing(problem, table.shifts)
    return DesignStage(problem, _as_named(table))


def _as_named(table: DesignTable) -> Design:
    """With the file's breaks, and with its letters unless they are numbered as ours are."""
    codes = [as_code(row.code) for row in table.listed]
    are_ours = all(re.fullmatch(r"\D.*\d", code) for code in codes) and all(
        row.name in ("", row.code) for row in table.listed
    )
    keeps = all(codes) and len(set(codes)) == len(codes) and not are_ours
    return tuple(
        replace(
            shift,
            code=code if keeps else "",
            name=row.name if keeps and row.name != row.code else "",
            break_length=row.break_minutes or 0,
        )
        for shift, row, code in zip(table.shifts, table.listed, codes, strict=True)
    )


def _allowing(problem: DesignProblem, design: Design) -> DesignProblem:
    """With a shift type for each shift that the usual ones do not allow."""
    odd = sorted({(s.start, s.length) for s in design if type_of(problem, s) is None})
    types = [
        ShiftType(f"S{number}-", f"Shift {number}", start, start, length, length)
        for number, (start, length) in enumerate(odd, 1)
    ]
    return replace(problem, types=(*problem.types, *types)[:MAX_TYPES])
