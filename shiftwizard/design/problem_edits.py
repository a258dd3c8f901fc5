"""Changes to a problem that touch several of its parts at once."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import cycle, islice
from typing import Any

from shiftwizard.common.clock import SLOT_CHOICES, WEEK_DAYS, format_time
from shiftwizard.common.errors import InputError, require
from shiftwizard.common.slots import validate_slot
from shiftwizard.design.demand_ranges import DemandRange, spread
from shiftwizard.design.problem import Design, DesignProblem, ShiftType, StaffedShift, validate_step

USUAL_STEP, USUAL_CAP = 30, 8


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


def for_table(slot: int, demand: tuple[int, ...]) -> DesignProblem:
    """A bare demand gets shifts that people can work: few, and on round times."""
    problem = DesignProblem(slot, demand, max_shifts=USUAL_CAP, cap_gives_way=True)
    return with_step(problem, max(slot, USUAL_STEP))


def with_step(problem: DesignProblem, step: int) -> DesignProblem:
    """The slots get shorter where the step does not lie on them."""
    validate_step(step)
    slot = math.gcd(problem.slot, step)
    require(
        slot in SLOT_CHOICES or slot == problem.slot,
        f"A step of {step} minutes does not fit the demand’s {problem.slot}-minute slots. "
        f"Use {math.ceil(step / problem.slot) * problem.slot}.",
        "step",
    )
    return replace(problem, slot=slot, demand=_in_slots(problem, slot), step=step)


def with_rules(problem: DesignProblem, **changes: Any) -> DesignProblem:
    """For a change of breaks, law or types: the slots get short enough for each break."""
    breaks, law, types = (changes.get(n, getattr(problem, n)) for n in ("breaks", "law", "types"))
    if breaks is not None:
        lengths = {
            kind.break_rule.minutes(length, breaks, law)
            for kind in types
            for length in problem.lengths(kind)
        }
        fitting = [slot for slot in SLOT_CHOICES if not math.gcd(problem.slot, *lengths) % slot]
        if any(length % problem.slot for length in lengths):
            odd = max(lengths, key=lambda length: -math.gcd(length, problem.slot))
            require(
                fitting,
                f"A break of {odd} minutes does not fit the demand’s {problem.slot}-minute slots. "
                f"Use {-(-odd // problem.slot) * problem.slot}.",
                "breaks",
            )
            problem = with_slot(problem, fitting[-1])
    return replace(problem, **changes)


def with_paid_breaks(problem: DesignProblem) -> DesignProblem:
    types = (replace(k, break_rule=replace(k.break_rule, paid=True)) for k in problem.types)
    return replace(problem, types=tuple(types))


def with_slot(problem: DesignProblem, slot: int) -> DesignProblem:
    """Shorter slots for the demand. The shifts keep their step."""
    if (slot := math.gcd(slot, problem.slot)) == problem.slot:
        return problem
    validate_slot(slot)
    step = problem.step or problem.slot
    return replace(problem, slot=slot, demand=_in_slots(problem, slot), step=step)


def _in_slots(problem: DesignProblem, slot: int) -> tuple[int, ...]:
    return tuple(people for people in problem.demand for _ in range(problem.slot // slot))


def with_ranges(problem: DesignProblem, ranges: Sequence[DemandRange]) -> DesignProblem:
    """A new time that lies between whole hours brings the usual step."""
    times = [time for row in ranges for time in (row.start, row.end)]
    slot, step = slot_for(problem.slot, times), problem.step or problem.slot
    demand = spread(ranges, slot, problem.days, problem.cyclic)
    if slot != problem.slot:
        finer = step > USUAL_STEP and USUAL_STEP % slot == 0
        return replace(problem, slot=slot, demand=demand, step=USUAL_STEP if finer else step)
    return replace(problem, demand=demand)


def with_types(problem: DesignProblem, types: tuple[ShiftType, ...]) -> DesignProblem:
    """A new type whose times lie between the slots makes the slots shorter."""
    new = [kind for kind in types if kind not in problem.types]
    times = (time for k in new for time in (k.earliest, k.latest, k.shortest, k.longest))
    return with_rules(with_slot(problem, slot_for(problem.slot, times)), types=types)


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
        replace(shift, staff=_repeated(shift.staff, days), break_times=_breaks(shift, slot, days))
        for shift in design
        if shift.start % slot == 0 and shift.length % slot == 0
    )


def _breaks(shift: StaffedShift, slot: int, days: int) -> tuple[tuple[int, int, int], ...]:
    fitting = () if shift.break_length % slot else shift.break_times
    return tuple(each for each in fitting if each[0] < days and each[1] % slot == 0)


def _repeated(values: Sequence[int], days: int) -> tuple[int, ...]:
    """A new day copies the same weekday, once there is one."""
    longer = list(values[:days])
    longer += islice(cycle(values), max(0, min(days, WEEK_DAYS) - len(longer)))
    while len(longer) < days:
        longer.append(longer[-WEEK_DAYS])
    return tuple(longer)
