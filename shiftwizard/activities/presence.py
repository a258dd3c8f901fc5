"""When people are there."""

from collections.abc import Iterable

from shiftwizard.activities.problem import ActivityProblem, Employee

Span = tuple[int, int]
"""A start and an end, in minutes or in slots."""


def joined(spans: Iterable[Span]) -> list[Span]:
    """In order, with those that touch or overlap made one."""
    found: list[Span] = []
    for start, end in sorted(spans):
        if found and start <= found[-1][1]:
            found[-1] = found[-1][0], max(end, found[-1][1])
        else:
            found.append((start, end))
    return found


def without(spans: Iterable[Span], holes: Iterable[Span]) -> list[Span]:
    left, holes = [], joined(holes)
    for start, end in joined(spans):
        for first, last in holes:
            if first < end and start < last:
                left.append((start, first))
                start = last
        left.append((start, end))
    return [(start, end) for start, end in left if start < end]


def times_present(problem: ActivityProblem, employee: Employee) -> list[Span]:
    """In minutes, breaks included, within the days of the plan."""
    last = problem.slots * problem.slot
    spans = [(0, last)] if employee.presence is None else joined(employee.presence)
    return [(start, min(end, last)) for start, end in spans if start < last]


def spells_of(problem: ActivityProblem, employee: Employee) -> tuple[Span, ...]:
    """The whole slots in which someone is free to work, in order. No two spells touch."""
    free, slot = without(times_present(problem, employee), employee.breaks), problem.slot
    whole = ((-(-start // slot), end // slot) for start, end in free)
    return tuple((start, end) for start, end in whole if start < end)
