"""Of designs that cost the same, the one that keeps to the opening hours."""

from dataclasses import replace

from shiftwizard.common.clock import DAY, HOUR
from shiftwizard.design.solvers.space import Draft, Space

_FURTHEST = 2 * HOUR


def within_opening_hours(space: Space, draft: Draft) -> Draft:
    """Excess costs the same at any time, but nobody is of use while the doors are shut."""
    step = space.problem.step or space.problem.slot
    moves = [sign * minutes for minutes in range(step, _FURTHEST + 1, step) for sign in (1, -1)]
    for row in range(len(draft.shifts)):
        if row < len(draft.shifts) and _while_closed(space, draft, slice(row, row + 1)):
            tries = (moved for minutes in moves if (moved := _moved(space, draft, row, minutes)))
            draft = min([draft, *tries], key=lambda each: (each.score, _while_closed(space, each)))
    return draft


def _while_closed(space: Space, draft: Draft, rows: slice = slice(None)) -> int:
    return int(space.cover(draft.shifts[rows], draft.staff[rows])[space.demand == 0].sum())


def _moved(space: Space, draft: Draft, row: int, minutes: int) -> Draft | None:
    """Its breaks keep their clock times where they can."""
    design = list(space.design(draft))
    old = design[row]
    if space.fixed[draft.shifts[row]] or not 0 <= old.start + minutes < 2 * DAY:
        return None
    latest = old.length - old.break_length
    times = tuple(
        (d, at - minutes, n) for d, at, n in old.break_times if 0 <= at - minutes <= latest
    )
    design[row] = replace(old, start=old.start + minutes, break_times=times)
    return (
        space.adopt(tuple(design))
        if space.find(old.start + minutes, old.length) is not None
        else None
    )
