"""What a planner should know about a design that breaks no hard rule."""

import math
from dataclasses import replace
from typing import NamedTuple

from shiftwizard.common.clock import HOUR, WEEK_DAYS
from shiftwizard.common.words import counted, number, people
from shiftwizard.design.cost import price, unreachable
from shiftwizard.design.head_count import head_count
from shiftwizard.design.problem import Cost, Design, DesignProblem, method_for
from shiftwizard.design.reach import how_to_reach
from shiftwizard.design.wording import unreachable_note

WIDEN = "Widen the types"
_USUAL_DUTIES_WEIGHT = 1000  # as in the papers' problems that price duties
_UNSEEN = 0.005  # of a duty a week: less would not show in the figure


class Note(NamedTuple):
    text: str
    remedy: str = ""
    """A few words for a button."""
    remedied: DesignProblem | None = None


def notes(problem: DesignProblem, design: Design, method: str = "auto") -> list[Note]:
    """The most pressing first."""
    cost = price(problem, design)
    found = (
        _out_of_reach(problem),
        _short_of_people(problem, design, cost),
        _over_cap(problem, cost),
        _duties(problem, design, cost),
        _other_method(problem, method),
    )
    return [note for note in found if note]


def _out_of_reach(problem: DesignProblem) -> Note | None:
    if not (ranges := unreachable(problem)):
        return None
    advice, wider = how_to_reach(problem, unreachable)
    return Note(f"{unreachable_note(problem, ranges)} {advice}", WIDEN if wider else "", wider)


def _short_of_people(problem: DesignProblem, design: Design, cost: Cost) -> Note | None:
    staff = problem.staff
    if not (staff and cost.shortage_minutes and head_count(problem, design).people >= staff):
        return None
    wanted = sum(problem.demand) * problem.slot
    least = max(math.ceil(wanted / problem.minutes_each), *problem.demand)
    if least <= staff:
        return None
    cause = (
        f"is {number(wanted / HOUR)} h" if least > max(problem.demand) else f"peaks at {least:,}"
    )
    text = f"The demand {cause}, which takes at least {people(least)}. You have {staff:,}."
    return Note(text, f"Plan with {least:,}", replace(problem, staff=least))


def _over_cap(problem: DesignProblem, cost: Cost) -> Note | None:
    if problem.cap_gives_way and cost.shifts > (cap := problem.max_shifts or cost.shifts):
        return Note(f"This design has {counted(cost.shifts, 'shift')}, above the usual {cap}.")
    return None


def _duties(problem: DesignProblem, design: Design, cost: Cost) -> Note | None:
    duties = cost.duties_per_week
    limit = min(max(duties, problem.min_duties), problem.max_duties)
    if not duties or abs(duties - limit) < _UNSEEN or _staff_keep_the_limits(problem, design):
        return None
    kind, side = ("short", "above") if duties > limit else ("long", "below")
    text = (
        f"These shifts are {kind}: to work {problem.weekly_hours:g} h a week, a person comes in "
        f"{number(duties)} times, {side} the limit of {limit:g} under Weights."
    )
    if problem.weights.duties:
        return Note(text)
    weights = replace(problem.weights, duties=_USUAL_DUTIES_WEIGHT)
    remedy = f"Favour {'longer' if duties > limit else 'shorter'} shifts"
    return Note(f"{text} Its weight is 0.", remedy, replace(problem, weights=weights))


def _staff_keep_the_limits(problem: DesignProblem, design: Design) -> bool:
    """People who work less than their weekly hours also come in less often."""
    if not problem.staff:
        return False
    each = sum(sum(shift.staff) for shift in design) * WEEK_DAYS / problem.days / problem.staff
    return problem.min_duties <= each <= problem.max_duties


def _other_method(problem: DesignProblem, method: str) -> Note | None:
    if method_for(problem, method) == method:
        return None
    return Note("The papers’ methods know no breaks, floor or staff, so the automatic one ran.")
