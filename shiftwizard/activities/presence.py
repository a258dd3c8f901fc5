"""When people are there, in whole slots."""

from shiftwizard.activities.problem import ActivityProblem, Employee

Span = tuple[int, int]
"""A first slot, and the slot after the last."""


def spells_of(problem: ActivityProblem, employee: Employee) -> tuple[Span, ...]:
    """The employee's unbroken times of presence, in order. No two of them touch."""
    if employee.presence is None:
        return ((0, problem.slots),)
    joined: list[list[int]] = []
    for start, end in sorted(employee.presence):
        if joined and start <= joined[-1][1]:
            joined[-1][1] = max(joined[-1][1], end)
        else:
            joined.append([start, end])
    slot, slots = problem.slot, problem.slots
    whole = ((-(-start // slot), min(end // slot, slots)) for start, end in joined)
    return tuple((start, end) for start, end in whole if start < end)
