"""The break that each shift gets, and the shifts that the law forbids."""

from functools import lru_cache
from typing import NamedTuple

from shiftwizard.design.problem import BreakRule, DesignProblem
from shiftwizard.working_time.checker import law_violations
from shiftwizard.working_time.law import Law
from shiftwizard.working_time.statute import LawRule
from shiftwizard.working_time.timetable import Duty, Timetable

_FINEST_GRID = 10  # nobody keeps to a break at 12:35


class Break(NamedTuple):
    length: int = 0
    paid: bool = False
    offsets: range = range(0)
    """When it may begin, in minutes from the shift's start."""

    @property
    def unpaid(self) -> int:
        return 0 if self.paid else self.length


def break_grid(slot: int) -> int:
    return slot if slot >= _FINEST_GRID else {5: 15}.get(slot, 2 * slot)


def break_of(problem: DesignProblem, start: int, length: int) -> Break:
    """By the first type that allows these times, and never against the law."""
    if problem.breaks is None:
        return Break()
    rule = next((k.break_rule for k in problem.types if k.allows(start, length)), BreakRule())
    pause = problem.break_length(rule, length)
    if not 0 < pause < length:
        return Break()
    work, grid = length - pause, break_grid(problem.slot)
    unbroken = (problem.law and problem.law.minutes(LawRule.UNBROKEN_WORK)) or work
    middle = work // 2 // problem.slot * problem.slot
    first, last = max(rule.after, work - unbroken), min(work - rule.before, unbroken)
    offsets = range(-(-first // grid) * grid, last + 1, grid)
    if not offsets:
        exact = first <= last and first % problem.slot == 0
        offsets = range(first, first + 1) if exact else range(middle, middle + 1)
    return Break(pause, rule.paid, offsets)


def against_law(problem: DesignProblem, start: int, length: int) -> str:
    """Why nobody may work this shift even once. Empty if they may."""
    if (law := problem.law) is None:
        return ""
    pause = break_of(problem, start, length).length or None
    # Only its length and whether it is a night matter, and there are few of those.
    night = law.statute.night.start
    if law.is_night(start, start + length) and law.is_night(night, night + length):
        start = night
    return _first_violation(law, start, length, pause)


@lru_cache(maxsize=8192)
def _first_violation(law: Law, start: int, length: int, pause: int | None) -> str:
    found = law_violations(Timetable((Duty(0, start, start + length, pause),), range(1)), law)
    return found[0].message if found else ""
