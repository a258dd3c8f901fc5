"""Step 2: the sets of work-block lengths that lead to a full rota."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator

from shiftwizard.common.clock import WEEK_DAYS
from shiftwizard.common.control import Control, Stopped
from shiftwizard.common.status import Status
from shiftwizard.rota.checker import verified
from shiftwizard.rota.choices import BlockClass
from shiftwizard.rota.circulation import Circulation
from shiftwizard.rota.graph import FREE_WEEKEND, Graph, Walk
from shiftwizard.rota.problem import MAX_CELLS, BlockLimit, RotaProblem

LONGEST_BASE_ROW = 13


def by_free_weekends(circulation: Circulation) -> Iterator[Walk]:
    """Solve again and again, most free weekends first. The caller rules out each result."""
    while True:
        status, walk = circulation.solve(FREE_WEEKEND)
        if status is Status.IMPOSSIBLE:
            return
        if status is not Status.OPTIMAL:
            raise Stopped
        yield walk
        circulation.limit(FREE_WEEKEND, 0, sum(FREE_WEEKEND in day.marks for day in walk))


def block_classes(
    problem: RotaProblem,
    control: Control,
    limits: Iterable[BlockLimit] = (),
    known: Iterable[BlockClass] = (),
    seed: int = 0,
) -> Iterator[BlockClass]:
    """Every class that is not yet known, most free weekends first."""
    graph = Graph(problem, control, mark_blocks=True)
    circulation = Circulation(graph, control, seed)
    # With no day off or no work, the whole cycle is one block that the graph cannot count.
    only_one = not any(problem.off_duty) or not any(problem.on_duty)
    limits = list(limits)

    def rule_out(found: BlockClass) -> None:
        circulation.exclude(Counter(found.blocks), lambda mark: isinstance(mark, int))

    for limit in () if only_one else limits:
        if limit.fewest > limit.most:
            return
        circulation.limit(limit.length, limit.fewest, limit.most)
    for earlier in known:
        if earlier.rota.width == problem.width:
            rule_out(earlier)
    for walk in by_free_weekends(circulation):
        found = BlockClass.of(problem, verified(problem, graph.rota(walk)))
        if found.fits(limits):
            yield found
        rule_out(found)


def base_series(
    problem: RotaProblem,
    control: Control,
    limits: Iterable[BlockLimit] = (),
    known: Iterable[BlockClass] = (),
) -> Iterator[BlockClass]:
    """Classes for groups that start 1, 2, 3, … days apart, shortest series first."""
    if not problem.has_base_series:
        return
    limits, known = list(limits), list(known)
    longest = min(LONGEST_BASE_ROW, math.floor(MAX_CELLS / WEEK_DAYS / problem.groups))
    for width in range(1, longest + 1):
        if width % WEEK_DAYS and width != problem.width:
            yield from block_classes(problem.with_width(width), control, limits, known)
