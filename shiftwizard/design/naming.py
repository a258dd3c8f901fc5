"""What the shifts of a design are called, and their colours."""

from collections import Counter
from dataclasses import replace

from shiftwizard.common.clock import DAY, HOUR
from shiftwizard.common.palette import shift_colours
from shiftwizard.design.cost import type_of
from shiftwizard.design.problem import Design, DesignProblem, StaffedShift
from shiftwizard.working_time.timetable import day_part

_NO_TYPE = "X"
_STILL_THE_SAME = 2 * HOUR
"""How far a shift's start and end may move, together, before it loses the planner's name."""


def shift_names(problem: DesignProblem, design: Design) -> list[str]:
    """The planner's own letters, or else such as M1, M2 and N1. No two are alike."""
    names: list[str] = []
    taken = {shift.code for shift in design}
    numbers: Counter[str] = Counter()
    for shift in design:
        name = shift.code
        if not name or name in names:
            kind = type_of(problem, shift)
            code = name or (kind.code.strip() if kind else _NO_TYPE)
            numbers[code] += 1
            while (name := f"{code}{numbers[code]}") in taken:  # M11 can come from M and from M1
                numbers[code] += 1
        names.append(name)
        taken.add(name)
    return names


def long_name(problem: DesignProblem, shift: StaffedShift) -> str:
    """The planner's name for it, or that of its type. Empty if there is neither."""
    if shift.name or len(shift.code) > 3:  # such a letter is a name already
        return shift.name or shift.code
    kind = type_of(problem, shift)
    return kind.name if kind else ""


def design_colours(design: Design) -> list[str]:
    return shift_colours([(day_part(s.start % DAY, s.length), s.start) for s in design])


def named_like(design: Design, earlier: Design) -> Design:
    """Each name that the planner gave goes to the nearest shift of the new design."""
    earlier = tuple({(old.start, old.length): old for old in reversed(earlier)}.values())
    pairs = sorted(
        (abs(new.start - old.start) + abs(new.end - old.end), at, source)
        for at, new in enumerate(design)
        for source, old in enumerate(earlier)
        if old.code or old.name
    )
    shifts, named, given = list(design), set(), set()
    for apart, at, source in pairs:
        if apart <= _STILL_THE_SAME and at not in named and source not in given:
            named.add(at)
            given.add(source)
            shifts[at] = replace(shifts[at], code=earlier[source].code, name=earlier[source].name)
    return tuple(shifts)
