"""The rules as things to relax step by step, and the words for them."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import TypeVar

from shiftwizard.common.clock import HOUR, format_hours
from shiftwizard.common.words import counted
from shiftwizard.rota.problem import OFF, Clause, Limit, RotaProblem, Rule
from shiftwizard.working_time.finding import Yardstick
from shiftwizard.working_time.guidance import Advice
from shiftwizard.working_time.law import Law
from shiftwizard.working_time.statute import LawRule

T = TypeVar("T")
_STEPS = {"min": 15, "%": 5}
_LOOSEST = 168
"""For an upper limit of the law or the guidance, in any unit: the hours of a week."""
_LAW_WEIGHT = 10


@dataclass(frozen=True, eq=False)
class Relaxation:
    """Relaxing never loses a rota, and after `steps` steps the clause forbids nothing."""

    clause: Clause
    statement: str
    steps: int
    relax: Callable[[RotaProblem, int], RotaProblem]
    offer: Callable[[int], str]
    weight: int = 1
    """How large a change one step is. The law is the last thing to give way."""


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
        *(_advice(problem.guidance.yardstick(Advice(key))) for key in problem.guidance.binding),
        *(_provision(problem.law, key) for key in problem.law.provisions if _binds(problem, key)),
    ]


def _binds(problem: RotaProblem, key: str) -> bool:
    return problem.law_binds and key != LawRule.OVERLAP


def _moved(stick: Yardstick) -> tuple[int, Callable[[int], float]]:
    """The steps until a limit forbids nothing, and its value after some of them."""
    step = _STEPS.get(stick.unit, 1)
    room = stick.limit if stick.at_least else max(0, _LOOSEST - stick.limit)
    way = -1 if stick.at_least else 1
    return max(1, math.ceil(room / step)), lambda steps: stick.limit + way * min(steps * step, room)


def _stated(stick: Yardstick) -> str:
    source = f" ({stick.source})" if stick.source else ""
    return f"{stick.name[0].lower()}{stick.name[1:]}: {stick.demand}{source}"


def _advice(stick: Yardstick) -> Relaxation:
    advice, (most, after) = Advice(stick.rule), _moved(stick)

    def relax(problem: RotaProblem, steps: int) -> RotaProblem:
        guidance = problem.guidance.with_limit(advice, after(steps))
        if steps >= most:
            guidance = problem.guidance.with_binding(advice, False)
        return replace(problem, guidance=guidance)

    def offer(steps: int) -> str:
        if steps >= most:
            return f"let “{stick.name}” be advice only"
        return f"set “{stick.name}” to {stick.amount(after(steps))} (now {stick.demand})"

    return Relaxation(Clause(advice), _stated(stick), most, relax, offer)


def _provision(law: Law, key: str) -> Relaxation:
    stick = law.yardstick(key)
    most, after = _moved(stick)
    return Relaxation(
        Clause(stick.rule),
        _stated(stick),
        most,
        lambda problem, steps: replace(problem, law=problem.law.with_limit(key, after(steps))),
        lambda steps: (
            f"if your collective agreement permits, set “{stick.name}” to "
            f"{stick.amount(after(steps))} (now {stick.demand})"
        ),
        _LAW_WEIGHT,
    )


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
