"""Demand that no shift reaches, and the smallest change of the shift types that helps."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from shiftwizard.common.clock import DAY, format_time, weekday_name
from shiftwizard.common.errors import InputError
from shiftwizard.common.words import listed
from shiftwizard.design.breaks import against_law
from shiftwizard.design.cost import floor_out_of_reach
from shiftwizard.design.problem import DesignProblem, ShiftType
from shiftwizard.design.wording import times_and_days

Ranges = list[tuple[int, int]]
_MOST_STEPS = 30


class _Widening(NamedTuple):
    text: str
    """Such as “let Morning start from 04:00”."""
    problem: DesignProblem


def floor_note(problem: DesignProblem) -> str:
    """Empty if every open hour can have its fewest people."""
    if not (ranges := floor_out_of_reach(problem)):
        return ""
    advice, _ = how_to_reach(problem, floor_out_of_reach)
    return (
        f"No shift reaches {times_and_days(problem, ranges)}, when {problem.at_least:,} must be "
        f"at work. {advice}"
    )


def how_to_reach(
    problem: DesignProblem, missed: Callable[[DesignProblem], Ranges]
) -> tuple[str, DesignProblem | None]:
    """A sentence of advice, and the problem that follows it if there is one."""
    for kind in problem.types:
        shortest = problem.lengths(kind)[0]
        causes = [against_law(problem, start % DAY, shortest) for start in problem.starts(kind)]
        if all(causes):
            return f"The law allows no shift of {kind.name or kind.code}. {causes[0]}.", None
    if wider := _widening(problem, missed):
        return f"To reach it, {wider.text}.", wider.problem
    return "To reach it, add a shift type.", None


@lru_cache(maxsize=4)
def _widening(
    problem: DesignProblem, missed: Callable[[DesignProblem], Ranges]
) -> _Widening | None:
    """Moves the nearest limit of a type, again and again, until nothing is `missed`."""
    now = problem
    for _ in range(_MOST_STEPS):
        if not (ranges := missed(now)):
            pairs = zip(problem.types, now.types, strict=True)
            return _Widening(listed(text for pair in pairs for text in _changes(*pair)), now)
        tries = (each for _, each in sorted(_wider(now, *ranges[0]), key=lambda pair: pair[0]))
        better = next((each for each in tries if _minutes(missed(each)) < _minutes(ranges)), None)
        if better is None:
            return None
        now = better
    return None


def _minutes(ranges: Ranges) -> int:
    return sum(end - start for start, end in ranges)


def _wider(problem: DesignProblem, start: int, end: int) -> Iterator[tuple[int, DesignProblem]]:
    """Each change of one type that might reach these minutes, after its size."""
    step = problem.step or problem.slot
    for at, kind in enumerate(problem.types):
        starts, longest = problem.starts(kind), problem.lengths(kind)[-1]
        earlier = (starts[0] - start // step * step) % DAY
        later = -(-((end - longest - starts[-1]) % DAY) // step) * step
        changes = [
            (earlier, {"earliest": starts[0] - earlier}),
            (later, {"latest": starts[-1] + later}),
        ]
        for size, change in changes:
            with suppress(InputError):
                yield size, _with_type(problem, at, replace(kind, **change))  # type: ignore[arg-type]
        for day in (
            {start // DAY, (start // DAY - 1) % problem.days} if kind.days is not None else ()
        ):
            days = tuple(sorted({*(kind.days or ()), day}))
            yield 0, _with_type(problem, at, replace(kind, days=days))


def _with_type(problem: DesignProblem, at: int, kind: ShiftType) -> DesignProblem:
    return replace(problem, types=(*problem.types[:at], kind, *problem.types[at + 1 :]))


def _changes(old: ShiftType, new: ShiftType) -> Iterator[str]:
    name = old.name or old.code
    if new.earliest != old.earliest:
        yield f"let {name} start from {format_time(new.earliest % DAY)}"
    if new.latest != old.latest:
        yield f"let {name} start until {format_time(new.latest % DAY)}"
    if added := sorted(set(new.days or ()) - set(old.days or ())):
        yield f"allow {name} on {listed(map(weekday_name, added))}"
