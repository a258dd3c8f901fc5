"""Shifts that the rules can hardly tell apart, as one type: a much smaller problem."""

from collections import defaultdict
from collections.abc import Hashable
from dataclasses import dataclass, replace
from itertools import product

from shiftwizard.common.clock import DAY
from shiftwizard.rota.problem import OFF, Bounds, RotaProblem, Shift
from shiftwizard.working_time.measures.law import ends_deep_in_night


@dataclass(frozen=True)
class ShiftTypes:
    """Every rota of the `original` is one of `problem`, if each type has its most lenient times."""

    original: RotaProblem
    problem: RotaProblem
    """The first shift of each type stands for it."""
    members: tuple[tuple[Shift, ...], ...]

    @staticmethod
    def unmerged(problem: RotaProblem) -> "ShiftTypes":
        return ShiftTypes(problem, problem, tuple((shift,) for shift in problem.shifts))

    @staticmethod
    def of(problem: RotaProblem) -> "ShiftTypes":
        alike: dict[Hashable, list[Shift]] = defaultdict(list)
        for shift in problem.shifts:
            alike[_likeness(problem, shift)].append(shift)
        members = tuple(map(tuple, alike.values()))
        if len(members) == len(problem.shifts):
            return ShiftTypes.unmerged(problem)
        return ShiftTypes(problem, _merged(problem, members), members)

    @property
    def merges(self) -> bool:
        return self.problem is not self.original


def _has_own_runs(problem: RotaProblem, shift: Shift) -> bool:
    return shift.run.low > 1 or shift.run.high < problem.work.high or bool(problem.banned_terms)


def _likeness(problem: RotaProblem, shift: Shift) -> Hashable:
    if any(extra.code == shift.code for extra in problem.extras):
        return shift.code
    times, law = (shift.start, shift.end), problem.law
    return (
        shift.family if _has_own_runs(problem, shift) else None,
        shift.part,
        (shift.start >= DAY, shift.end > DAY),
        problem.law_binds and (law.is_night(*times), ends_deep_in_night(law, *times)),
    )


def _merged(problem: RotaProblem, members: tuple[tuple[Shift, ...], ...]) -> RotaProblem:
    rows = dict(zip(problem.codes, problem.demand, strict=True))
    codes = {OFF: [OFF]} | {
        first.code: [first.code, *(s.code for s in more)] for first, *more in members
    }
    type_of = {code: first for first, own in codes.items() for code in own}
    forbidden = set(problem.forbidden)
    candidates = dict.fromkeys(tuple(map(type_of.__getitem__, days)) for days in problem.forbidden)
    any_run = Bounds(1, max(1, problem.work.high))
    return replace(
        problem,
        shifts=tuple(
            first if _has_own_runs(problem, first) else replace(first, run=any_run)
            for first, *_ in members
        ),
        demand=tuple(
            tuple(map(sum, zip(*(rows[shift.code] for shift in own), strict=True)))
            for own in members
        ),
        forbidden=tuple(
            days
            for days in candidates
            if forbidden.issuperset(product(*map(codes.get, days)))  # type: ignore[arg-type]
        ),
    )
