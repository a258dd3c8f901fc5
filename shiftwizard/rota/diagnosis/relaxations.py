"""The rules as things to relax step by step, and the words for them."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import TypeVar

from shiftwizard.common.clock import HOUR, format_hours
from shiftwizard.common.words import counted
from shiftwizard.rota.problem import OFF, Clause, Limit, RotaProblem, Rule

T = TypeVar("T")


@dataclass(frozen=True, eq=False)
class Relaxation:
    """Relaxing never loses a rota, and after `steps` steps the clause forbids nothing."""

    clause: Clause
    statement: str
    steps: int
    relax: Callable[[RotaProblem, int], RotaProblem]
    offer: Callable[[int], str]


def relaxed(problem: RotaProblem, steps: Mapping[Relaxation, int]) -> RotaProblem:
    for rule, amount in steps.items():
        problem = rule.relax(problem, amount)
    return problem


def relaxations_of(problem: RotaProblem) -> list[Relaxation]:
    """The ones that planners give up most readily come first."""
    limits = list(problem.limits())
    return [
        *map(_banned_term, problem.banned_terms),
        *(_limit(limit) for limit in limits if not limit.in_minutes),
        *map(_sequence, sorted(problem.forbidden, key=len, reverse=True)),
        *(_limit(limit) for limit in limits if limit.in_minutes),
    ]


def _limit(limit: Limit) -> Relaxation:
    step, rises = HOUR if limit.in_minutes else 1, limit.loosest > limit.value
    side, room = "at most" if rises else "at least", abs(limit.loosest - limit.value)

    def after(steps: int) -> int:
        return limit.value + min(steps * step, room) * (1 if rises else -1)

    def phrase(value: int) -> str:
        if limit.in_minutes:
            return f"{format_hours(value)} {limit.what[0]}"
        return counted(value, *limit.what)

    def offer(steps: int) -> str:
        if not (value := after(steps)):
            return f"drop the rule of {side} {phrase(limit.value)}"
        if limit.in_minutes:
            return f"allow {phrase(value)} (now {format_hours(limit.value)})"
        return f"allow {'' if rises else 'as few as '}{phrase(value)} (now {side} {limit.value})"

    return Relaxation(
        limit.clause,
        f"{side} {phrase(limit.value)}",
        max(1, -(-room // step)),
        lambda problem, steps: limit.put(problem, after(steps)),
        offer,
    )


def _sequence(days: tuple[str, ...]) -> Relaxation:
    spoken = " then ".join("a day off" if day == OFF else day for day in days)
    return Relaxation(
        Clause(Rule.FORBIDDEN, days),
        f"never {spoken}",
        1,
        lambda p, _: replace(p, forbidden=tuple(other for other in p.forbidden if other != days)),
        lambda _: f"allow {spoken}",
    )


def _banned_term(term: tuple[str, ...]) -> Relaxation:
    spelt = " ".join(term)
    return Relaxation(
        Clause(Rule.BANNED_TERM, term),
        f"the term {spelt} unticked",
        1,
        lambda p, _: replace(p, banned_terms=tuple(t for t in p.banned_terms if t != term)),
        lambda _: f"tick {spelt} again",
    )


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
