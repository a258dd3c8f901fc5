"""The rules that can be relaxed step by step, and the words for them."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import TypeVar

from shiftwizard.common.clock import HOUR, format_hours
from shiftwizard.common.words import counted
from shiftwizard.rota.problem import Bounds, RotaProblem

T = TypeVar("T")


@dataclass(frozen=True, eq=False)
class Relaxation:
    """Relaxing it never loses a rota, and after `steps` steps it forbids nothing."""

    field: str
    statement: str
    steps: int
    relax: Callable[[RotaProblem, int], RotaProblem]
    offer: Callable[[int], str]


def relaxed(problem: RotaProblem, steps: Mapping[Relaxation, int]) -> RotaProblem:
    for rule, amount in steps.items():
        problem = rule.relax(problem, amount)
    return problem


def relaxations_of(problem: RotaProblem) -> list[Relaxation]:
    """Those that forbid something, the ones that planners give up most readily first."""
    rules = [
        *(_banned_term(term) for term in problem.banned_terms),
        *_limits("work", "work day", "work days", problem.work, problem),
        *_limits("off", "day off", "days off", problem.off, problem),
    ]
    for family, bounds in problem.runs.items():
        if any(problem.family_demand(family)):
            words = (f"day of {family}", f"days of {family}")
            rules += _limits(f"run:{family}", *words, bounds, problem)
    rules += [_sequence(days) for days in sorted(problem.forbidden, key=len, reverse=True)]
    if problem.hours.weekly_rest_binds:
        rules.append(_rest("weekly_rest", "weekly rest", problem.hours.weekly_rest))
    if problem.hours.daily_rest_binds:
        rules.append(_rest("daily_rest", "rest between shifts", problem.hours.daily_rest))
    return [rule for rule in rules if rule.steps > 0]


def _limits(
    field: str, one: str, many: str, bounds: Bounds, problem: RotaProblem
) -> Iterator[Relaxation]:
    def days(number: int) -> str:
        return f"{counted(number, one, many)} in a row"

    def widen(problem: RotaProblem, steps: int, lower: bool) -> RotaProblem:
        def wider(old: Bounds) -> Bounds:
            return (
                replace(old, low=old.low - steps) if lower else replace(old, high=old.high + steps)
            )

        if field == "work":
            return replace(problem, work=wider(problem.work))
        if field == "off":
            return replace(problem, off=wider(problem.off))
        shifts = (
            replace(s, run=wider(s.run)) if f"run:{s.family}" == field else s
            for s in problem.shifts
        )
        return replace(problem, shifts=tuple(shifts))

    yield Relaxation(
        f"{field}:high",
        f"at most {days(bounds.high)}",
        problem.days - bounds.high,
        partial(widen, lower=False),
        lambda steps: f"allow {days(bounds.high + steps)} (now at most {bounds.high})",
    )
    yield Relaxation(
        f"{field}:low",
        f"at least {days(bounds.low)}",
        bounds.low - 1,
        partial(widen, lower=True),
        lambda steps: f"allow as few as {days(bounds.low - steps)} (now at least {bounds.low})",
    )


def spoken(days: tuple[str, ...]) -> str:
    return " then ".join("a day off" if day == "-" else day for day in days)


def _sequence(days: tuple[str, ...]) -> Relaxation:
    return Relaxation(
        f"forbidden:{' '.join(days)}",
        f"never {spoken(days)}",
        1,
        lambda p, _: replace(p, forbidden=tuple(other for other in p.forbidden if other != days)),
        lambda _: f"allow {spoken(days)}",
    )


def _banned_term(term: tuple[str, ...]) -> Relaxation:
    spelt = " ".join(term)
    return Relaxation(
        f"term:{spelt}",
        f"the term {spelt} unticked",
        1,
        lambda p, _: replace(p, banned_terms=tuple(t for t in p.banned_terms if t != term)),
        lambda _: f"tick {spelt} again",
    )


def _rest(field: str, what: str, minutes: int) -> Relaxation:
    def left(steps: int) -> int:
        return max(0, minutes - steps * HOUR)

    def shorten(problem: RotaProblem, steps: int) -> RotaProblem:
        change = {field: left(steps)} if left(steps) else {f"{field}_binds": False}
        return replace(problem, hours=replace(problem.hours, **change))

    def offer(steps: int) -> str:
        if not left(steps):
            return f"drop the rule on {what}"
        return f"allow {format_hours(left(steps))} of {what} (now {format_hours(minutes)})"

    steps = max(1, -(-minutes // HOUR))
    return Relaxation(field, f"at least {format_hours(minutes)} of {what}", steps, shorten, offer)


def minimal_subset(items: Sequence[T], is_enough: Callable[[list[T]], bool]) -> list[T]:
    """Junker's QuickXplain. All the items together must be enough; early ones are preferred."""

    def search(kept: list[T], kept_grew: bool, candidates: Sequence[T]) -> list[T]:
        if kept_grew and is_enough(kept):
            return []
        if len(candidates) <= 1:
            return list(candidates)
        first, second = candidates[: len(candidates) // 2], candidates[len(candidates) // 2 :]
        from_second = search([*kept, *first], True, second)
        return search(kept + from_second, bool(from_second), first) + from_second

    return search([], False, items)
