"""Step 3: the orders of work and days-off blocks within a class that lead to a full rota."""

import random
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import islice

from shiftwizard.common.control import Control, Stopped
from shiftwizard.common.status import Status
from shiftwizard.rota.checker import passes
from shiftwizard.rota.problem import OFF, Preference, RotaProblem
from shiftwizard.rota.ranking import Aim
from shiftwizard.rota.rota import Rota
from shiftwizard.rota.solvers.circulation import Circulation
from shiftwizard.rota.solvers.exact import best_rota
from shiftwizard.rota.solvers.graph import FREE_WEEKEND, BlockEnd, Graph, Walk, free_weekends
from shiftwizard.rota.solvers.shift_assignment import ShiftAssigner
from shiftwizard.rota.solvers.steering import MOST_FREE
from shiftwizard.rota.solvers.tours import retoured, spread_weekends
from shiftwizard.rota.weekends import weekends_of
from shiftwizard.rota.wizard.choices import BlockClass, BlockOrder, pattern_of
from shiftwizard.rota.wizard.order_enumeration import every_pattern

_FEW_ORDERS = 120
_FEW_BLOCKS = 14
_TOURS_OF_THE_BEST = 4
_TOURS_OF_EACH = 2


def block_orders(
    problem: RotaProblem,
    chosen: BlockClass,
    control: Control,
    known: Iterable[BlockOrder] = (),
    seed: int = 0,
) -> Iterator[BlockOrder]:
    """Every order that is not yet known. The best come early; sort by `weekends.rank`."""
    problem = problem.with_width(chosen.rota.width).staffed_as(chosen.rota.cells)
    seen = {distribution.pattern for distribution in known}
    for rota in _Search(problem, chosen, control, seed, seen).rotas():
        if (pattern := pattern_of(problem, rota)) not in seen and passes(problem, rota):
            seen.add(pattern)
            yield BlockOrder.of(problem, rota.canonical(problem))


def _by_free_weekends(circulation: Circulation) -> Iterator[Walk]:
    """Solve again and again, most free weekends first. The caller rules out each result."""
    while True:
        status, walk = circulation.solve(MOST_FREE)
        if status is Status.IMPOSSIBLE:
            return
        if status is not Status.OPTIMAL:
            raise Stopped
        yield walk
        circulation.limit(FREE_WEEKEND, 0, free_weekends(walk))


class _Search:
    def __init__(
        self, problem: RotaProblem, chosen: BlockClass, control: Control, seed: int, seen: set[Rota]
    ) -> None:
        self._problem, self._chosen, self._control = problem, chosen, control
        self._seed, self._seen = seed, seen
        self._random = random.Random(seed + len(seen))
        self._graph = Graph(problem, control, mark_blocks=True)
        self._dead_ends: set[Rota] = set()

    def rotas(self) -> Iterator[Rota]:
        graph, best = self._graph, self._chosen.rota
        yield best
        if not any(self._problem.off_duty) or not any(self._problem.on_duty):
            return
        patterns = every_pattern(self._problem, self._chosen.blocks, self._control)
        if patterns is not None:
            yield from self._filled(self._best_first(patterns))
            return
        circulation = Circulation(graph, self._control, self._seed)
        for prefer in (Preference.BALANCED, Preference.WEEKENDS):
            aim = Aim(prefer, blocks=self._chosen.blocks)
            better = best_rota(self._problem, self._control, self._seed, aim)
            if better and (walk := graph.walk(better)):
                yield better
                yield from self._tours(walk, _TOURS_OF_THE_BEST)
        circulation.require_blocks(self._chosen.blocks)
        put_off = []
        for walk in _by_free_weekends(circulation):
            blocks = Counter(m for day in walk for m in day.marks if isinstance(m, BlockEnd))
            circulation.exclude(blocks)
            yield from self._tours(walk, _TOURS_OF_EACH)
            orders = self._orders(blocks)
            if len(self._chosen.blocks) <= _FEW_BLOCKS:
                yield from self._filled(self._best_first(islice(orders, _FEW_ORDERS)))
            put_off.append(orders)
        for orders in put_off:
            yield from self._filled(orders)

    def _tours(self, walk: Walk, count: int) -> Iterator[Rota]:
        for _ in range(count):
            self._control.check()
            walk = spread_weekends(walk, self._graph.weekly, self._random, self._control)
            yield self._graph.rota(walk)
            walk = retoured(walk, self._random)

    def _best_first(self, patterns: Iterable[Rota]) -> list[Rota]:
        """Without those that have more free weekends than the class can: they are dead ends."""
        judged = [(weekends_of(self._problem, pattern), pattern) for pattern in patterns]
        if not self._problem.hours.friday_night_spoils_weekend:
            judged = [pair for pair in judged if pair[0].free <= self._chosen.free_weekends]
        return [pattern for _, pattern in sorted(judged, key=lambda pair: pair[0].rank)]

    def _filled(self, patterns: Iterable[Rota]) -> Iterator[Rota]:
        for pattern in patterns:
            canonical = pattern.canonical(self._problem)
            if canonical not in self._seen and canonical not in self._dead_ends:
                rota = next(ShiftAssigner(self._graph, pattern, self._control).rotas(), None)
                if rota is None:
                    self._dead_ends.add(canonical)
                else:
                    yield rota

    def _orders(self, blocks: Counter[BlockEnd]) -> Iterator[Rota]:
        """Every cycle of these blocks, each on its own weekdays, with one letter for all work."""
        width, size = self._problem.width, blocks.total()
        first = min((block for block in blocks if block.working), key=blocks.__getitem__)
        left = blocks - Counter([first])

        def after(block: BlockEnd) -> list[BlockEnd]:
            return [
                other
                for other, count in left.items()
                if count
                and other.working != block.working
                and (other.column - other.length) % width == block.column
            ]

        order, untried = [first], [after(first)]
        while untried:
            self._control.check()
            if len(order) == size:
                letters = (OFF, self._problem.codes[0])
                cells = tuple(letters[b.working] for b in order for _ in range(b.length))
                yield Rota(width, cells).rotated((first.length - first.column) % width)
            if untried[-1]:
                order.append(untried[-1].pop())
                left[order[-1]] -= 1
                untried.append(after(order[-1]))
            else:
                untried.pop()
                left[order.pop()] += 1
