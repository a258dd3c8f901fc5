"""The best rota: most free weekends, then evenly spread, then most long weekends."""

import math
import random
from collections.abc import Generator, Iterator
from dataclasses import replace

from shiftwizard.common.clock import WEEK_DAYS
from shiftwizard.common.control import Control
from shiftwizard.common.status import Status
from shiftwizard.rota.checker import verified
from shiftwizard.rota.problem import Bounds, RotaProblem
from shiftwizard.rota.rota import Rota
from shiftwizard.rota.solvers.circulation import Circulation
from shiftwizard.rota.solvers.graph import (
    FREE_WEEKEND,
    LONG_WEEKEND,
    SUNDAY,
    Arc,
    Graph,
    Walk,
    free_weekends,
    limit_worked_weekends,
)
from shiftwizard.rota.solvers.tours import spread_weekends
from shiftwizard.rota.weekends import weekends_of

_EFFORT_BEFORE_SHOWING = 0.06
_EFFORT_PER_SOLVE = 0.12
_EFFORT_IN_ALL = 0.8
_SHORT_GAP = 8
_MOST_LAYERED_ARCS = 6_000
_USUAL_SPAN = 14


def find_any(
    problem: RotaProblem, control: Control, effort: float = math.inf
) -> tuple[Status, Rota | None]:
    """Some rota, or the proof that there is none."""
    for attempt in _narrow_first(problem):
        graph = Graph(attempt, control)
        status, walk = Circulation(graph, control).solve(effort=effort)
        if walk:
            return Status.FEASIBLE, verified(problem, graph.rota(walk))
    return status, None


def _narrow_first(problem: RotaProblem) -> list[RotaProblem]:
    """Limits of weeks in a row make a large graph, and a rota seldom needs them."""

    def narrowed(bounds: Bounds) -> Bounds:
        return Bounds(bounds.low, min(bounds.high, bounds.low + _USUAL_SPAN))

    narrow = replace(
        problem,
        work=narrowed(problem.work),
        off=narrowed(problem.off),
        shifts=tuple(replace(shift, run=narrowed(shift.run)) for shift in problem.shifts),
    )
    counted_far = any(narrowed(b).high < b.high < problem.days for b in (problem.work, problem.off))
    return [narrow, problem] if counted_far else [problem]


def best_rotas(
    problem: RotaProblem, control: Control, seed: int = 0, spreading: float = _EFFORT_IN_ALL
) -> Iterator[tuple[Status, Rota | None]]:
    """Better and better rotas. OPTIMAL speaks of the number of free weekends.

    `spreading` is the effort spent on the weekends' spacing and length.
    """
    for attempt in _narrow_first(problem):
        graph = Graph(attempt, control)
        circulation = Circulation(graph, control, seed)
        status, walk = circulation.solve(FREE_WEEKEND, _EFFORT_BEFORE_SHOWING)
        if status in (Status.FEASIBLE, Status.UNKNOWN):
            status, walk = yield from _prove_after_showing(problem, circulation, walk, control)
        if not walk:
            if attempt is problem:
                yield status, None
            continue
        rota = verified(problem, graph.rota(walk))
        if attempt is not problem and weekends_of(problem, rota).free < _most_conceivable(problem):
            yield Status.FEASIBLE, rota
            continue
        yield status, rota
        for better in Refiner(graph, circulation.arcs, control, seed).better_than(walk, spreading):
            yield status, better
        return


def _prove_after_showing(
    problem: RotaProblem, circulation: Circulation, walk: Walk, control: Control
) -> Generator[tuple[Status, Rota], None, tuple[Status, Walk]]:
    """The proof takes long, so the planner first gets a rota to look at."""
    if not walk:
        status, walk = Circulation(circulation.graph, control, arcs=circulation.arcs).solve()
        if not walk:
            return status, walk
    yield Status.FEASIBLE, verified(problem, circulation.graph.rota(walk))
    circulation.limit(FREE_WEEKEND, free_weekends(walk), problem.days)
    status, better = circulation.solve(FREE_WEEKEND)
    return (status, better) if better else (Status.FEASIBLE, walk)


def _most_conceivable(problem: RotaProblem) -> int:
    off = problem.off_duty
    sundays = range(SUNDAY, problem.width, WEEK_DAYS)
    if problem.width % WEEK_DAYS:
        sundays = range(problem.width)
    return sum(min(off[day - 1], off[day]) for day in sundays)


class Refiner:
    """Finds rotas with as many free weekends as a given one, better spread or more often long."""

    def __init__(
        self,
        graph: Graph,
        arcs: list[Arc],
        control: Control,
        seed: int,
        blocks: tuple[int, ...] | None = None,
    ) -> None:
        self._graph, self._arcs, self._control = graph, arcs, control
        self._seed, self._blocks = seed, blocks
        self._random = random.Random(seed)

    def better_than(self, walk: Walk, effort: float = _EFFORT_IN_ALL) -> Iterator[Rota]:
        self._effort_left = effort
        self._best = weekends_of(self._graph.problem, self._graph.rota(walk))
        yield from self._offer(walk)
        if not self._best.free:
            return
        # In a graph that counts the weekends worked in a row, every tour is well spread.
        gap = (self._best.weeks - 1) // self._best.free
        while (
            self._effort_left > 0 and self._can_limit(gap) and gap < self._best.most_worked_in_a_row
        ):
            status, found = self._solve(self._circulation(gap), LONG_WEEKEND)
            if status is Status.UNKNOWN:
                # Aiming at the free weekends guides a hard search better than demanding them.
                _, found = self._solve(self._circulation(gap, keep_free=False), FREE_WEEKEND)
            yield from self._offer(found)
            if status is Status.OPTIMAL:
                return
            gap += 1 + gap // _SHORT_GAP
        if self._best.long < self._best.free:
            gap = self._best.most_worked_in_a_row
            circulation = self._circulation(gap if self._can_limit(gap) else None)
            circulation.limit(LONG_WEEKEND, self._best.long + 1, self._best.free)
            yield from self._offer(self._solve(circulation, LONG_WEEKEND)[1])

    def _can_limit(self, gap: int) -> bool:
        small = len(self._arcs) * (gap + 1) <= _MOST_LAYERED_ARCS
        return self._graph.weekly and small

    def _circulation(self, gap: int | None, keep_free: bool = True) -> Circulation:
        arcs = self._arcs if gap is None else limit_worked_weekends(self._arcs, gap, self._control)
        circulation = Circulation(self._graph, self._control, self._seed, arcs)
        if self._blocks is not None:
            circulation.require_blocks(self._blocks)
        if keep_free:
            circulation.limit(FREE_WEEKEND, self._best.free, self._best.free)
        return circulation

    def _solve(self, circulation: Circulation, aim: str) -> tuple[Status, Walk]:
        outcome = circulation.solve(aim, _EFFORT_PER_SOLVE, cut_level=0)
        self._effort_left -= circulation.effort_spent
        return outcome

    def _offer(self, walk: Walk) -> Iterator[Rota]:
        if walk:
            graph = self._graph
            rota = graph.rota(spread_weekends(walk, graph.weekly, self._random, self._control))
            if (weekends := weekends_of(graph.problem, rota)).rank < self._best.rank:
                self._best = weekends
                yield verified(graph.problem, rota)
