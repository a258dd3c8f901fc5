"""Prices and checks a shift design. Plain Python that shares no logic with the solvers."""

from collections.abc import Iterable, Iterator
from enum import StrEnum, auto
from functools import lru_cache
from itertools import accumulate
from typing import NamedTuple

from shiftwizard.common.clock import DAY, HOUR, WEEK_DAYS, format_end, format_time, weekday_name
from shiftwizard.common.moments import time_range
from shiftwizard.common.slots import equal_runs
from shiftwizard.common.violation import Violation
from shiftwizard.common.words import counted, listed
from shiftwizard.design.problem import (
    Alternative,
    Cost,
    Design,
    DesignProblem,
    ShiftType,
    StaffedShift,
)

_WORKING_DAYS = 5
_RANGES_NAMED = 3

_Times = tuple[int, int]
_Duty = tuple[int, int, int]
"""A start in minutes from the beginning of the cycle, a length and a head count."""


class Rule(StrEnum):
    SHIFT_TYPE = auto()
    FIXED_SHIFT = auto()
    CAP = auto()
    UNDERSTAFFING = auto()


class Place(NamedTuple):
    """A shift by its start and length, or ranges of minutes; neither for the whole design."""

    shift: _Times | None = None
    ranges: tuple[tuple[int, int], ...] = ()


def cover(problem: DesignProblem, design: Design) -> list[int]:
    """People present in each slot."""
    return _present(problem, (duty for shift in design for duty in _duties(shift)))


def price(problem: DesignProblem, design: Design) -> Cost:
    present = cover(problem, design)
    gaps = [there - wanted for there, wanted in zip(present, problem.demand, strict=True)]
    shortage = problem.slot * sum(-gap for gap in gaps if gap < 0)
    excess = problem.slot * sum(gap for gap in gaps if gap > 0)

    used = _used(problem, design)
    hours = problem.slot * sum(present) / HOUR
    duties = sum(map(sum, used.values()))
    duties_per_week = duties * problem.weekly_hours / hours if hours else 0.0
    irregular = sum(map(_is_irregular, used.values()))

    weights = problem.weights
    total = (
        weights.shortage * shortage
        + weights.excess * excess
        + weights.shifts * len(used)
        + weights.duties * max(0.0, duties_per_week - problem.max_duties)
        + weights.irregular * irregular
    )
    people = hours * WEEK_DAYS / problem.days / problem.weekly_hours
    return Cost(total, shortage, excess, len(used), duties_per_week, irregular, people)


def as_alternative(problem: DesignProblem, design: Design) -> Alternative:
    cost, weights = price(problem, design), problem.weights
    deviation = weights.shortage * cost.shortage_minutes + weights.excess * cost.excess_minutes
    return Alternative(design, cost, deviation)


def check(problem: DesignProblem, design: Design) -> list[Violation[Place]]:
    """The hard rules that the design breaks."""
    used = _used(problem, design)
    violations = [*_types(problem, used), *_fixed_shifts(problem, used)]
    if problem.max_shifts and not problem.cap_gives_way and len(used) > problem.max_shifts:
        message = (
            f"The design has {counted(len(used), 'shift')}, but the cap is {problem.max_shifts}."
        )
        violations.append(Violation(Rule.CAP, message, Place()))
    return [*violations, *_understaffing(problem, design)]


def unreachable(problem: DesignProblem) -> list[tuple[int, int]]:
    """Ranges of minutes with demand that no allowed or fixed shift reaches."""
    fixed = cover(problem, tuple(fixed.shift for fixed in problem.fixed))
    slots = zip(problem.demand, _adjustable(problem), fixed, strict=True)
    return _ranges(problem, (wanted > 0 and not free and not held for wanted, free, held in slots))


def type_of(problem: DesignProblem, shift: StaffedShift) -> ShiftType | None:
    """Of the types that allow these times, the first that allows most of the staffed days."""
    staffed = {day for day, people in enumerate(shift.staff) if people}
    fits = list(_fitting_types(problem, shift.start, shift.length))
    return max(fits, key=lambda fit: len(staffed & fit[1]))[0] if fits else None


def _duties(shift: StaffedShift) -> Iterator[_Duty]:
    return ((day * DAY + shift.start, shift.length, n) for day, n in enumerate(shift.staff) if n)


def _present(problem: DesignProblem, duties: Iterable[_Duty]) -> list[int]:
    slots = len(problem.demand)
    changes = [0] * (slots + 2 * problem.slots_per_day + 1)
    for start, length, people in duties:
        changes[start // problem.slot] += people
        changes[(start + length) // problem.slot] -= people
    unrolled = list(accumulate(changes))
    present = unrolled[:slots]
    if problem.cyclic:
        for slot in range(slots, len(unrolled)):
            present[slot % slots] += unrolled[slot]
    return present


def _used(problem: DesignProblem, design: Design) -> dict[_Times, list[int]]:
    """Head counts by start and length. A fixed shift counts as used even when it is empty."""
    fixed = {(fixed.shift.start, fixed.shift.length) for fixed in problem.fixed}
    used: dict[_Times, list[int]] = {}
    for shift in design:
        times = (shift.start, shift.length)
        if any(shift.staff) or times in fixed:
            before = used.get(times, [0] * problem.days)
            used[times] = [a + b for a, b in zip(before, shift.staff, strict=True)]
    return used


def _is_irregular(staff: list[int]) -> bool:
    worked = [people > 0 for day, people in enumerate(staff) if day % WEEK_DAYS < _WORKING_DAYS]
    return any(worked) and not all(worked)


def _days_of(problem: DesignProblem, kind: ShiftType, evening_before: bool) -> set[int]:
    if kind.days is None:
        return set(range(problem.days))
    if not evening_before:
        return set(kind.days)
    return {(day - 1) % problem.days for day in kind.days if day or problem.cyclic}


def _fitting_types(
    problem: DesignProblem, start: int, length: int
) -> Iterator[tuple[ShiftType, set[int]]]:
    """Each type that allows these times, with the days on which it does."""
    for kind in problem.types:
        if kind.shortest <= length <= kind.longest:
            if kind.earliest <= start <= kind.latest:
                yield kind, _days_of(problem, kind, evening_before=False)
            if start < DAY and kind.earliest <= start - DAY <= kind.latest:
                yield kind, _days_of(problem, kind, evening_before=True)


@lru_cache(maxsize=4)
def _adjustable(problem: DesignProblem) -> list[int]:
    """Above zero in each slot to which a design is free to add people."""
    held = {(fixed.shift.start, fixed.shift.length) for fixed in problem.fixed if fixed.keep_staff}
    duties = [
        (day * DAY + fixed.shift.start, fixed.shift.length, 1)
        for fixed in problem.fixed
        if not fixed.keep_staff
        for day in range(problem.days)
    ]
    for kind in problem.types:
        for offset in problem.starts(kind):
            start = offset + DAY if offset < 0 else offset
            lengths = reversed(problem.lengths(kind))
            longest = next((length for length in lengths if (start, length) not in held), 0)
            days = _days_of(problem, kind, evening_before=offset < 0)
            duties += [(day * DAY + start, longest, 1) for day in days]
    return _present(problem, duties)


def _ranges(problem: DesignProblem, marks: Iterable[bool]) -> list[tuple[int, int]]:
    return [(start, end) for start, end, marked in equal_runs(marks, problem.slot) if marked]


def _label(start: int, length: int) -> str:
    return f"{format_time(start)}–{format_end(start + length)}"


def _types(problem: DesignProblem, used: dict[_Times, list[int]]) -> Iterator[Violation[Place]]:
    fixed = {(fixed.shift.start, fixed.shift.length) for fixed in problem.fixed}
    for times, staff in used.items():
        allowed = [days for _, days in _fitting_types(problem, *times)]
        barred = [
            weekday_name(day)
            for day, people in enumerate(staff)
            if people and not any(day in days for days in allowed)
        ]
        if barred and times not in fixed:
            cause = f"is not allowed on {listed(barred)}" if allowed else "fits no shift type"
            yield Violation(Rule.SHIFT_TYPE, f"The shift {_label(*times)} {cause}.", Place(times))


def _fixed_shifts(
    problem: DesignProblem, used: dict[_Times, list[int]]
) -> Iterator[Violation[Place]]:
    for fixed in problem.fixed:
        times = (fixed.shift.start, fixed.shift.length)
        if times not in used or (fixed.keep_staff and tuple(used[times]) != fixed.shift.staff):
            cause = "does not have its fixed head counts" if times in used else "is missing"
            message = f"The fixed shift {_label(*times)} {cause}."
            yield Violation(Rule.FIXED_SHIFT, message, Place(times))


def _understaffing(problem: DesignProblem, design: Design) -> Iterator[Violation[Place]]:
    if not problem.never_understaff:
        return
    slots = zip(problem.demand, cover(problem, design), _adjustable(problem), strict=True)
    ranges = _ranges(problem, (free > 0 and there < wanted for wanted, there, free in slots))
    places = [time_range(*times) for times in ranges[:_RANGES_NAMED]]
    if len(ranges) > _RANGES_NAMED:
        places.append(counted(len(ranges) - _RANGES_NAMED, "more time"))
    if places:
        message = f"Too few people are present on {listed(places)}."
        yield Violation(Rule.UNDERSTAFFING, message, Place(ranges=tuple(ranges)))
