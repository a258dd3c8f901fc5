"""Lists the patterns of work and days off of a small class, by laying block after block."""

from collections import Counter
from functools import cache
from itertools import cycle

from shiftwizard.common.control import Control
from shiftwizard.rota.problem import OFF, RotaProblem
from shiftwizard.rota.rota import Rota

_MOST_BLOCKS = 10
_MOST_STEPS = 60_000
_MOST_PATTERNS = 4000
_BITS = 20


def every_pattern(
    problem: RotaProblem, blocks: tuple[int, ...], control: Control
) -> list[Rota] | None:
    """All that have each day's number at work, with one letter for all work. None if too many."""
    if len(blocks) > _MOST_BLOCKS:
        return None
    width, left = problem.width, Counter(blocks)
    breaks = range(max(1, problem.off.low), min(problem.off.high, sum(problem.off_duty)) + 1)
    # The days still wanted, as one number with a field per column. A field that goes below zero
    # loses its guard bit.
    guards = sum(1 << _BITS * (column + 1) - 1 for column in range(width))
    work, off = (
        guards + sum(count << _BITS * column for column, count in enumerate(counts))
        for counts in (problem.on_duty, problem.off_duty)
    )
    found: list[tuple[int, ...]] = []
    steps = 0

    @cache
    def covered(column: int, length: int) -> int:
        return sum(1 << _BITS * ((column + day) % width) for day in range(length))

    def lay(length: int, order: tuple[int, ...], day: int, work: int, off: int, free: int) -> None:
        """A work block and the break after it. `order` is the first column, then the lengths."""
        nonlocal steps
        steps += 1
        work -= covered(day % width, length)
        if work & guards != guards or steps > _MOST_STEPS:
            return
        control.check()
        left[length] -= 1
        later = len(blocks) - len(order) // 2 - 1
        for days in breaks:
            if later * breaks.start <= free - days <= later * breaks[-1]:
                off_after = off - covered((day + length) % width, days)
                if off_after & guards == guards:
                    longer = (*order, length, days)
                    if not later:
                        found.append(longer)
                    for following, count in left.items():
                        if count:
                            lay(
                                following, longer, day + length + days, work, off_after, free - days
                            )
        left[length] += 1

    rarest = min(left, key=left.__getitem__)
    for column in range(width):
        lay(rarest, (column,), column, work, off, sum(problem.off_duty))
    if steps > _MOST_STEPS or len(found) > _MOST_PATTERNS:
        return None
    return [_spelt(problem, *order) for order in found]


def _spelt(problem: RotaProblem, column: int, *lengths: int) -> Rota:
    letters = cycle((problem.codes[0], OFF))
    cells = tuple(cell for length in lengths for cell in [next(letters)] * length)
    return Rota(problem.width, cells).rotated(-column % len(cells))
