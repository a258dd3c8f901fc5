"""Changes to a problem that touch several of its parts at once."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import cycle, islice

from shiftwizard.common.clock import SLOT_CHOICES, WEEK_DAYS, format_time
from shiftwizard.common.errors import InputError
from shiftwizard.common.slots import validate_slot
from shiftwizard.design.demand_ranges import DemandRange, gather, spread
from shiftwizard.design.problem import Design, DesignProblem, ShiftType


def slot_for(slot: int, times: Iterable[int]) -> int:
    """`slot`, or else the longest part of it on which all these times lie."""
    choices = [slot, *(part for part in reversed(SLOT_CHOICES) if slot % part == 0)]
    for time in times:
        choices = [choice for choice in choices if time % choice == 0]
        if not choices:
            raise InputError(
                f"{format_time(time)} does not fit the {slot}-minute slots, nor shorter ones. "
                "Round it to 5 minutes."
            )
    return choices[0]


def with_slot(problem: DesignProblem, slot: int) -> DesignProblem:
    if slot == problem.slot:
        return problem
    validate_slot(slot)
    demand = spread(gather(problem), slot, problem.days, problem.cyclic)
    return replace(problem, slot=slot, demand=demand)


def with_ranges(problem: DesignProblem, ranges: Sequence[DemandRange]) -> DesignProblem:
    slot = slot_for(problem.slot, (time for row in ranges for time in (row.start, row.end)))
    return replace(problem, slot=slot, demand=spread(ranges, slot, problem.days, problem.cyclic))


def with_types(problem: DesignProblem, types: tuple[ShiftType, ...]) -> DesignProblem:
    """A new type whose times lie between the slots makes the slots shorter."""
    new = [kind for kind in types if kind not in problem.types]
    times = (time for k in new for time in (k.earliest, k.latest, k.shortest, k.longest))
    slot = slot_for(problem.slot, times)
    demand = spread(gather(problem), slot, problem.days, problem.cyclic)
    return replace(problem, slot=slot, demand=demand, types=types)


def with_days(
    problem: DesignProblem, ranges: Sequence[DemandRange], days: int
) -> tuple[DesignProblem, tuple[DemandRange, ...]]:
    """Days that are added repeat the earlier ones."""
    resized = tuple(replace(row, people=_repeated(row.people, days)) for row in ranges)
    types = []
    for kind in problem.types:
        marks = _repeated([day in (kind.days or ()) for day in range(problem.days)], days)
        allowed = tuple(day for day, marked in enumerate(marks) if marked)
        types.append(kind if kind.days is None else replace(kind, days=allowed))
    fixed = tuple(
        replace(fixed, shift=replace(fixed.shift, staff=_repeated(fixed.shift.staff, days)))
        for fixed in problem.fixed
    )
    demand = spread(resized, problem.slot, days, problem.cyclic)
    return replace(problem, demand=demand, types=tuple(types), fixed=fixed), resized


def carried_over(design: Design, slot: int, days: int) -> Design:
    return tuple(
        replace(shift, staff=_repeated(shift.staff, days))
        for shift in design
        if shift.start % slot == 0 and shift.length % slot == 0
    )


def _repeated(values: Sequence[int], days: int) -> tuple[int, ...]:
    """A new day copies the same weekday, once there is one."""
    longer = list(values[:days])
    longer += islice(cycle(values), max(0, min(days, WEEK_DAYS) - len(longer)))
    while len(longer) < days:
        longer.append(longer[-WEEK_DAYS])
    return tuple(longer)
