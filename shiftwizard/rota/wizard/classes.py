"""Step 2: the sets of work-block lengths that lead to a full rota."""

import heapq
import math
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import count
from typing import Any

from shiftwizard.common.clock import WEEK_DAYS
from shiftwizard.common.control import Control, Stopped
from shiftwizard.common.cpsat import cp_model
from shiftwizard.common.status import Status
from shiftwizard.rota.checker import passes
from shiftwizard.rota.problem import MAX_CELLS, BlockLimit, Preference, RotaProblem
from shiftwizard.rota.ranking import Aim
from shiftwizard.rota.solvers.circulation import Circulation
from shiftwizard.rota.solvers.exact import best_rota, best_rotas
from shiftwizard.rota.solvers.graph import FREE_WEEKEND, Graph
from shiftwizard.rota.solvers.spelling import Speller
from shiftwizard.rota.solvers.steering import MOST_FREE
from shiftwizard.rota.wizard.choices import BlockClass

SHORT_ROWS = range(1, WEEK_DAYS)
LONG_ROWS = range(WEEK_DAYS + 1, 2 * WEEK_DAYS)
_FIRST_EFFORT = 0.06
_EFFORT_GROWTH = 15
_BOX = {
    # Most boxes are empty for want of whole numbers, which learning shows sooner than cuts.
    "search_branching": cp_model.AUTOMATIC_SEARCH,
    "linearization_level": 1,
    "cut_level": 0,
}
_HARD_BOX = _BOX | {"cp_model_presolve": True}


def block_classes(
    problem: RotaProblem,
    control: Control,
    limits: Iterable[BlockLimit] = (),
    known: Iterable[BlockClass] = (),
    seed: int = 0,
) -> Iterator[BlockClass]:
    """Every class that is not yet known: the best first, then roughly by free weekends."""
    limits = list(limits)
    known = [each for each in known if each.rota.width == problem.width]
    if problem.is_flexible:
        problem = _settled(problem, known, control)
    if not known and not limits and problem.width % WEEK_DAYS == 0:
        # Many classes tie on free weekends. The best rota's also spreads them well.
        *_, (status, rota) = best_rotas(problem, control, seed)
        control.check()
        if status is Status.IMPOSSIBLE:
            return
        if status is Status.OPTIMAL and rota:
            known.append(BlockClass.of(problem, rota))
            yield known[0]
    circulation = Circulation(
        Graph(problem, control, mark_blocks=True, layered=True), control, seed
    )
    if any(problem.off_duty) and any(problem.on_duty):
        classes = _Partition(circulation, control, known).classes(limits)
        yield from (each for each in classes if passes(problem, each.rota))
    elif not known:
        # The whole cycle is one block, which the graph cannot count.
        _, found = _best_class(circulation, control, math.inf, {})
        control.check()
        if found and found.fits(limits) and passes(problem, found.rota):
            yield found


def _settled(problem: RotaProblem, known: list[BlockClass], control: Control) -> RotaProblem:
    """Classes share out a given number of duties, so the best rota settles any ranges."""
    if known:
        return problem.staffed_as(known[0].rota.cells)
    rota = best_rota(problem, control, aim=Aim(Preference.BALANCED))
    return problem.staffed_as(rota.cells) if rota else replace(problem, extras=())


def _best_class(
    circulation: Circulation, control: Control, effort: float, settings: dict[str, Any]
) -> tuple[Status, BlockClass | None]:
    status, walk = circulation.solve(MOST_FREE, effort, **settings)
    if status is not Status.OPTIMAL:
        return status, None
    graph = circulation.graph
    return status, BlockClass.of(
        graph.problem, Speller(graph, control).rota(walk) or graph.rota(walk)
    )


@dataclass(frozen=True)
class _Box:
    """For each length of work block, how many there may be."""

    counts: dict[int, range]
    most_free: int
    attempts: int = 0
    best: BlockClass | None = None

    def holds(self, found: BlockClass) -> bool:
        blocks = Counter(found.blocks)
        return all(blocks[length] in counts for length, counts in self.counts.items())

    def around(self, found: BlockClass) -> Iterator[dict[int, range]]:
        """Smaller boxes that hold every other class of this one, each once."""
        blocks, fixed = Counter(found.blocks), dict(self.counts)
        for length, counts in self.counts.items():
            yield fixed | {length: range(counts.start, blocks[length])}
            yield fixed | {length: range(blocks[length] + 1, counts.stop)}
            fixed[length] = range(blocks[length], blocks[length] + 1)


def _can_make_up(counts: dict[int, range], duties: int) -> bool:
    sums, mask = 1, (2 << duties) - 1  # bit n: the blocks so far can add up to n days
    for length, allowed in counts.items():
        if not allowed:
            return False
        sums, covered = sums << length * allowed.start, 1
        while covered < len(allowed):
            step = min(covered, len(allowed) - covered)
            sums = (sums | sums << length * step) & mask
            covered += step
    return bool(sums >> duties & 1)


class _Partition:
    """Lawler's method: take the best class of a box, and split the rest of it into boxes.

    Bounds on counts keep the model nearly linear, which "any but these classes" would not.
    """

    def __init__(self, circulation: Circulation, control: Control, known: list[BlockClass]) -> None:
        self._circulation, self._control, self._known = circulation, control, known
        self._problem = circulation.graph.problem
        self._duties = sum(self._problem.on_duty)
        self._expected = min((each.free_weekends for each in known), default=self._problem.days)
        self._queue: list[tuple[int, bool, int, int, _Box]] = []
        self._serial = count()
        circulation.add_up_blocks()

    def classes(self, limits: list[BlockLimit]) -> Iterator[BlockClass]:
        counts = {n: range(self._duties // n + 1) for n in self._circulation.work_lengths}
        for limit in limits:
            allowed = counts.get(limit.length, range(1))
            counts[limit.length] = allowed[limit.fewest : limit.most + 1]
        self._add(_Box(counts, self._problem.days))
        while self._queue:
            self._control.check()
            box = heapq.heappop(self._queue)[-1]
            if found := box.best or next(filter(box.holds, self._known), None):
                if box.best:
                    yield found
                for smaller in box.around(found):
                    self._add(_Box(smaller, box.most_free))
            else:
                self._search(box)

    def _add(self, box: _Box) -> None:
        if _can_make_up(box.counts, self._duties):
            # A box that stays hard gives way to less promising ones, so that rows keep coming.
            promise = min(box.most_free, self._expected) - max(0, box.attempts - 1)
            rank = (-promise, box.best is None, box.attempts, next(self._serial))
            heapq.heappush(self._queue, (*rank, box))

    def _search(self, box: _Box) -> None:
        circulation = self._circulation
        for length, counts in box.counts.items():
            circulation.limit(length, counts[0], counts[-1])
        circulation.limit(FREE_WEEKEND, 0, box.most_free)
        effort = _FIRST_EFFORT * _EFFORT_GROWTH**box.attempts if self._queue else math.inf
        settings = _HARD_BOX if box.attempts else _BOX
        # The first box is the whole problem, where the linear bound does the work.
        status, found = _best_class(
            circulation, self._control, effort, settings if circulation.effort_spent else {}
        )
        if found:
            self._add(_Box(box.counts, found.free_weekends, best=found))
        elif status is not Status.IMPOSSIBLE:
            if effort == math.inf:
                raise Stopped
            self._add(replace(box, attempts=box.attempts + 1))


def base_series(
    problem: RotaProblem,
    control: Control,
    limits: Iterable[BlockLimit] = (),
    known: Iterable[BlockClass] = (),
    widths: range = SHORT_ROWS,
) -> Iterator[BlockClass]:
    """Classes for groups that start so many days apart, shortest series first."""
    limits, known = list(limits), list(known)
    for width in widths if problem.has_base_series else ():
        if width != problem.width and width * WEEK_DAYS * problem.groups <= MAX_CELLS:
            yield from block_classes(problem.with_width(width), control, limits, known)
