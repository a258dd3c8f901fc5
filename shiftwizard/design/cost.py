"""Prices and checks a shift design. Plain Python that shares no logic with the solvers."""

import math
from collections.abc import Iterable, Iterator
from enum import StrEnum, auto
from functools import lru_cache
from itertools import accumulate
from typing import NamedTuple

from shiftwizard.common.clock import DAY, HOUR, WEEK_DAYS, format_span, weekday_name
from shiftwizard.common.moments import time_range
from shiftwizard.common.slots import equal_runs
from shiftwizard.common.violation import Violation
from shiftwizard.common.words import counted, listed, number
from shiftwizard.design.breaks import against_law, break_of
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
    FLOOR = auto()
    STAFF = auto()
    BREAK = auto()
    LAW = auto()


class Place(NamedTuple):
    """A shift by its start and length, or ranges of minutes; neither for the whole design."""

    shift: _Times | None = None
    ranges: tuple[tuple[int, int], ...] = ()


def cover(problem: DesignProblem, design: Design) -> list[int]:
    """People at work in each slot: those present, less those on their break."""
    return _present(problem, (d for shift in design for d in (*_duties(shift), *_breaks(shift))))


def floor(problem: DesignProblem) -> list[int]:
    """The fewest people at work in each slot that the hard rules allow."""
    least = [problem.at_least * (wanted > 0) for wanted in problem.demand]
    if not problem.never_understaff:
        return least
    slots = zip(least, problem.demand, _adjustable(problem), strict=True)
    return [max(fewest, wanted * (free > 0)) for fewest, wanted, free in slots]


def paid_minutes(design: Design) -> int:
    return sum(shift.paid_length * sum(shift.staff) for shift in design)


def duties_a_day(problem: DesignProblem, design: Design) -> list[int]:
    return [sum(shift.staff[day] for shift in design) for day in range(problem.days)]


def price(problem: DesignProblem, design: Design) -> Cost:
    present = cover(problem, design)
    gaps = [there - wanted for there, wanted in zip(present, problem.demand, strict=True)]
    shortage = problem.slot * sum(-gap for gap in gaps if gap < 0)
    excess = problem.slot * sum(gap for gap in gaps if gap > 0)

    used = _used(problem, design)
    hours = sum(_paid_within(problem, shift) for shift in design) / HOUR
    duties = sum(map(sum, used.values()))
    duties_per_week = duties * problem.weekly_hours / hours if hours else 0.0
    irregular = sum(map(_is_irregular, used.values()))

    weights = problem.weights
    total = (
        weights.shortage * shortage
        + weights.excess * excess
        + weights.shifts * len(used)
        + weights.duties * _outside_limits(problem, duties_per_week)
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
    for rule in (_law, _break_rules, _understaffing, _staff):
        violations += rule(problem, design)
    return violations


def unreachable(problem: DesignProblem) -> list[tuple[int, int]]:
    """Ranges of minutes with demand that no allowed or fixed shift reaches."""
    fixed = cover(problem, tuple(fixed.shift for fixed in problem.fixed))
    slots = zip(problem.demand, _adjustable(problem), fixed, strict=True)
    return _ranges(problem, (wanted > 0 and not free and not held for wanted, free, held in slots))


def floor_out_of_reach(problem: DesignProblem) -> list[tuple[int, int]]:
    """Ranges of minutes in which no design can have the fewest people while open."""
    fixed = cover(problem, tuple(fixed.shift for fixed in problem.fixed))
    slots = zip(problem.demand, _adjustable(problem), fixed, strict=True)
    least = problem.at_least
    return _ranges(
        problem, (wanted > 0 and not free and held < least for wanted, free, held in slots)
    )


def type_of(problem: DesignProblem, shift: StaffedShift) -> ShiftType | None:
    """Of the types that allow these times, the first that allows most of the staffed days."""
    staffed = {day for day, people in enumerate(shift.staff) if people}
    fits = list(_fitting_types(problem, shift.start, shift.length))
    return max(fits, key=lambda fit: len(staffed & fit[1]))[0] if fits else None


def _duties(shift: StaffedShift) -> Iterator[_Duty]:
    return ((day * DAY + shift.start, shift.length, n) for day, n in enumerate(shift.staff) if n)


def _breaks(shift: StaffedShift) -> Iterator[_Duty]:
    for day, offset, people in shift.break_times:
        yield day * DAY + shift.start + offset, shift.break_length, -people


def _paid_within(problem: DesignProblem, shift: StaffedShift) -> int:
    end = math.inf if problem.cyclic else problem.days * DAY
    unpaid = shift.length - shift.paid_length
    return sum(n * int(max(0, min(length, end - at) - unpaid)) for at, length, n in _duties(shift))


def _outside_limits(problem: DesignProblem, duties: float) -> float:
    return max(0.0, duties - problem.max_duties, problem.min_duties - duties) if duties else 0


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
        if not fixed.keep_staff and not against_law(problem, fixed.shift.start, fixed.shift.length)
        for day in range(problem.days)
    ]
    for kind in problem.types:
        for offset in problem.starts(kind):
            start = offset + DAY if offset < 0 else offset
            lengths = (n for n in reversed(problem.lengths(kind)) if (start, n) not in held)
            longest = next((n for n in lengths if not against_law(problem, start, n)), 0)
            days = _days_of(problem, kind, evening_before=offset < 0)
            duties += [(day * DAY + start, longest, 1) for day in days]
    return _present(problem, duties)


def _ranges(problem: DesignProblem, marks: Iterable[bool]) -> list[tuple[int, int]]:
    return [(start, end) for start, end, marked in equal_runs(marks, problem.slot) if marked]


def _label(start: int, length: int) -> str:
    return format_span(start, start + length)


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


def _law(problem: DesignProblem, design: Design) -> Iterator[Violation[Place]]:
    for shift in design:
        times = (shift.start, shift.length)
        if any(shift.staff) and (cause := against_law(problem, *times)):
            message = f"The shift {_label(*times)} is against the law. {cause}."
            yield Violation(Rule.LAW, message, Place(times))


def _break_rules(problem: DesignProblem, design: Design) -> Iterator[Violation[Place]]:
    for shift in design if problem.breaks is not None else ():
        times = (shift.start, shift.length)
        pause, resting = break_of(problem, *times), [0] * problem.days
        for day, offset, count in shift.break_times:
            resting[day] += count * (offset in pause.offsets)
        wanted = [count * bool(pause.length) for count in shift.staff]
        stated = (shift.break_length, shift.break_paid) == (pause.length, pause.paid)
        if any(shift.staff) and not (stated and resting == wanted):
            message = f"The breaks of the shift {_label(*times)} are not as its type asks."
            yield Violation(Rule.BREAK, message, Place(times))


def _understaffing(problem: DesignProblem, design: Design) -> Iterator[Violation[Place]]:
    if not (problem.never_understaff or problem.at_least):
        return
    slots = zip(cover(problem, design), floor(problem), strict=True)
    ranges = _ranges(problem, (there < least for there, least in slots))
    places = [time_range(*times) for times in ranges[:_RANGES_NAMED]]
    if len(ranges) > _RANGES_NAMED:
        places.append(counted(len(ranges) - _RANGES_NAMED, "more time"))
    if places:
        rule, what = Rule.UNDERSTAFFING, "Too few people are present"
        if not problem.never_understaff:
            rule, what = Rule.FLOOR, f"Fewer than {problem.at_least:,} are at work"
        yield Violation(rule, f"{what} on {listed(places)}.", Place(ranges=tuple(ranges)))


def _staff(problem: DesignProblem, design: Design) -> Iterator[Violation[Place]]:
    if (staff := problem.staff) is None:
        return
    messages, daily = [], duties_a_day(problem, design)
    team = counted(staff, "person", "people")
    if (paid := paid_minutes(design)) > (limit := staff * problem.minutes_each) + 1e-6:
        hours = [number(minutes / HOUR) for minutes in (paid, limit)]
        messages.append(f"The shifts take {hours[0]} h, but {team} can work {hours[1]} h.")
    if max(daily) > staff:
        day = weekday_name(daily.index(max(daily)))
        messages.append(f"{day} has {max(daily):,} duties, but you have {team}.")
    elif sum(daily) > staff * problem.duties_each:
        messages.append(f"{sum(daily):,} duties leave {team} no free day a week.")
    yield from (Violation(Rule.STAFF, message, Place()) for message in messages)
