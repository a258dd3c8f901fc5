"""Finds better and better walks of a graph, by the planner's preference."""

import random
from collections.abc import Hashable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from shiftwizard.common.control import Control
from shiftwizard.common.status import Status
from shiftwizard.rota.problem import Preference
from shiftwizard.rota.ranking import (
    FEW_WEEKENDS_WEIGHT,
    OFF_CONTRACT_WEIGHT,
    WEIGHTS,
    Aim,
    Score,
    no_weekend_weight,
)
from shiftwizard.rota.solvers.annealing import MOST_DAYS, Annealing
from shiftwizard.rota.solvers.circulation import Circulation, compact_arcs
from shiftwizard.rota.solvers.graph import (
    FREE_WEEKEND,
    LONG_WEEKEND,
    Arc,
    Graph,
    Walk,
    contract,
    on_cycles,
)
from shiftwizard.rota.solvers.readers.guidance import Finer
from shiftwizard.rota.solvers.shift_types import ShiftTypes
from shiftwizard.rota.solvers.tally import (
    EXTRA_DUTY,
    FEW_WEEKENDS,
    NO_WEEKEND,
    OFF_CONTRACT,
    Costs,
    allowance,
)
from shiftwizard.rota.solvers.tours import spread_weekends
from shiftwizard.rota.weekends import most_weekends, weekends_of


@dataclass(frozen=True)
class Parameters:
    """Efforts are in CP-SAT's own seconds, which are the same on any machine."""

    before_showing: float = 0.06
    """If the first aim is not proven by then, the planner gets a rota to look at meanwhile."""
    per_solve: float = 0.4
    times_if_small: int = 3
    """The first solve for few groups gets so much more, since its bound is weak."""
    in_all: float = 1.2
    most_layered_arcs: int = 12_000
    """Beyond this, the weekends are spread by reordering the tour alone."""
    fewest_arcs_to_anneal: int = 300
    """Tight rules leave a small graph, which is easy to solve and hard to anneal."""
    short_gap: int = 8
    """Longer runs of worked weekends are tried in growing steps."""


class Found(NamedTuple):
    walk: Walk
    score: Score


_PROVEN = (Status.OPTIMAL, Status.IMPOSSIBLE)
MOST_FREE: Costs = {FREE_WEEKEND: -1}
_RISK: Costs = {Finer.RISK: 1}
_FINER: Costs = {EXTRA_DUTY: 3, LONG_WEEKEND: -1, Finer.TIGHT_REST: 1, Finer.CHANGE: 2}
_PRICES = {
    # Of a miss, a unit of risk and a free weekend: steep enough to keep their order of rank.
    Preference.WEEKENDS: (50, 0, 0),
    Preference.BALANCED: (2500, 0, 50),
    Preference.HEALTH: (5000, 10, 20),
}


class Steering:
    def __init__(
        self, types: ShiftTypes, aim: Aim, control: Control, seed: int = 0, anneals: bool = True
    ) -> None:
        self._aim, self._control, self._seed = aim, control, seed
        self._random, self._parameters = random.Random(seed), Parameters()
        soft = {
            *WEIGHTS,
            Finer.TIGHT_REST,
            Finer.CHANGE,
            *[Finer.RISK] * (aim.prefer is Preference.HEALTH),
        }
        self.graph = Graph(
            types, control, mark_blocks=aim.blocks is not None, soft=soft, layered=True
        )
        is_short = types.problem.groups > 1 and types.problem.days <= MOST_DAYS
        self._arcs = compact_arcs(self.graph, control)
        is_loose = len(self._arcs) >= self._parameters.fewest_arcs_to_anneal
        self._anneals = anneals and is_short and is_loose and aim.blocks is None
        self._misses: Costs = {
            **WEIGHTS,
            OFF_CONTRACT: OFF_CONTRACT_WEIGHT,
            NO_WEEKEND: no_weekend_weight(types.original),
            Finer.TIGHT_REST: aim.wary,
        }
        self._all_misses = {**self._misses, FEW_WEEKENDS: FEW_WEEKENDS_WEIGHT}
        self._costs: dict[Hashable, int] = dict(_FINER)
        # With the weekends fixed, their lack is a constant that only slows the search.
        fixed = (NO_WEEKEND, FEW_WEEKENDS) if aim.prefer is Preference.WEEKENDS else ()
        varying = {mark: cost for mark, cost in self._all_misses.items() if mark not in fixed}
        for price, costs in zip(_PRICES[aim.prefer], (varying, _RISK, MOST_FREE), strict=True):
            for mark, cost in costs.items():
                self._costs[mark] = self._costs.get(mark, 0) + price * cost
        self._effort_left = self._parameters.in_all
        self._has_annealed = False
        self._best: Found
        self.status = Status.UNKNOWN
        """OPTIMAL if no walk has more free weekends than those now coming."""

    def walks(self) -> Iterator[Found]:
        weekends_first = self._aim.prefer is Preference.WEEKENDS
        for found in self._most_weekends() if weekends_first else self._fewest_misses():
            self._best = found
            yield found
        if not self.status.found:
            return
        first = self._best
        yield from self._within_advised_gap()
        yield from self._more_even()
        for found in (self._best, first)[
            : 1 + (first is not self._best and self._effort_left <= 0)
        ]:
            walk = spread_weekends(found.walk, self.graph.weekly, self._random, self._control)
            yield from self._offer(self._scored(walk, found.score.misses, found.score.risk))

    def _most_weekends(self) -> Iterator[Found]:
        circulation, costs = self._circulation(None), MOST_FREE
        if self.graph.types.merges:  # tight rests could leave no way to give out the exact shifts
            costs = {FREE_WEEKEND: -self.graph.problem.days, Finer.TIGHT_REST: 1}
        self.status, walk = circulation.solve(costs, self._parameters.before_showing)
        found = self._found(circulation, walk)
        if self.status is Status.UNKNOWN:
            self.status, found = self._any(circulation)
        if found:
            yield found
        if found and self.status is Status.FEASIBLE:
            circulation.limit(FREE_WEEKEND, found.score.free + 1, self.graph.problem.days)
            status, walk = circulation.solve(MOST_FREE)
            if status is not Status.UNKNOWN:
                self.status = status if walk else Status.OPTIMAL
                yield self._found(circulation, walk) or found

    def _fewest_misses(self) -> Iterator[Found]:
        for misses in (0, None):
            circulation = self._circulation(None, misses)
            times = self._parameters.times_if_small if circulation.is_small else 1
            status, found = self._cheapest(circulation, times * self._parameters.per_solve)
            if found:
                break
        if status is Status.UNKNOWN:
            status, found = self._any(circulation)
        self.status = Status.FEASIBLE if found else status
        if found:
            yield found

    def _any(self, circulation: Circulation) -> tuple[Status, Found | None]:
        if self._annealed:
            return Status.FEASIBLE, self._annealed
        status, walk = circulation.solve()
        return Status.FEASIBLE if walk else status, self._found(circulation, walk)

    def _cheapest(self, circulation: Circulation, effort: float) -> tuple[Status, Found | None]:
        if self._anneals:
            status, walk = circulation.solve_briefly(self._costs, effort)
            if status in _PROVEN:
                return status, self._found(circulation, walk)
            if self._annealed:
                return Status.FEASIBLE, self._annealed
        status, walk = circulation.solve_within(self._costs, effort)
        return status, self._found(circulation, walk)

    @cached_property
    def _annealed(self) -> Found | None:
        """It weighs all aims at once, so nothing is left to refine after it."""
        if not self._anneals:
            return None
        search = Annealing(self.graph, self._aim, self._misses, self._control, self._seed)
        walk, misses, risk = search.best()
        if walk:
            self._effort_left, self._has_annealed = 0, True
        return self._scored(walk, misses, risk) if walk else None

    def has_more_weekends(self, than: int) -> bool:
        """Whether there may be a walk that has."""
        circulation = self._circulation(None)
        circulation.limit(FREE_WEEKEND, than + 1, self.graph.problem.days)
        return circulation.solve(None, self._parameters.before_showing)[0] is not Status.IMPOSSIBLE

    def _within_advised_gap(self) -> Iterator[Found]:
        """Keeps the first aim, with as few weekends worked in a row as advised, or nearly."""
        score, weekends_first = self._best.score, self._aim.prefer is Preference.WEEKENDS
        problem = self.graph.problem
        kept = {"free": score.free} if weekends_first else {"misses": score.misses}
        most = score.free if self._aim.prefer is not Preference.HEALTH else most_weekends(problem)
        gap = max(problem.guidance.weekends_worked, (score.weeks - 1) // max(1, most))
        if not weekends_first and score.free and score.in_a_row <= gap:
            return
        while self._effort_left > 0 and self._can_limit(gap) and not self._control.stopped:
            found = self._solve(gap, **kept)
            yield from self._offer(found)
            if found or gap >= score.in_a_row:
                return
            gap += 1 + gap // self._parameters.short_gap
        if weekends_first and not self._has_annealed:
            yield from self._offer(self._solve(None, **kept))

    def _more_even(self) -> Iterator[Found]:
        """Keeps all aims, with fewer weekends worked in a row than advised."""
        advised = self.graph.problem.guidance.weekends_worked
        score = self._best.score
        for gap in range((score.weeks - 1) // max(1, score.free), min(advised, score.in_a_row)):
            if self._effort_left > 0 and self._can_limit(gap) and gap < self._best.score.in_a_row:
                yield from self._offer(self._solve(gap, free=score.free, misses=score.misses))

    def _can_limit(self, gap: int) -> bool:
        arcs = self._arcs if self._best.score.misses else self._clean_arcs
        small = len(arcs) * (gap + 1) <= self._parameters.most_layered_arcs
        return self.graph.weekly and small and gap < self._best.score.weeks

    @cached_property
    def _clean_arcs(self) -> list[Arc]:
        """All that a walk without any miss can use: far fewer."""
        problem = self.graph.problem
        barred = {m for m, cost in self._misses.items() if cost and not allowance(problem, m)}
        clean = [a for a in self._arcs if all(barred.isdisjoint(day.marks) for day in a.days)]
        return contract(on_cycles(clean), self._control)

    def _circulation(self, gap: int | None, misses: int | None = None) -> Circulation:
        arcs = self._clean_arcs if misses == 0 else self._arcs
        circulation = Circulation(self.graph, self._control, self._seed, arcs, gap)
        if misses is not None:
            circulation.limit_cost(self._all_misses if misses else self._misses, misses)
        if self._aim.blocks is not None:
            circulation.require_blocks(self._aim.blocks)
        if self._aim.least_free:
            circulation.limit(FREE_WEEKEND, self._aim.least_free, self.graph.problem.days)
        return circulation

    def _solve(self, gap: int | None, free: int = 0, misses: int | None = None) -> Found | None:
        circulation = self._circulation(gap, misses)
        if free:
            most = free if self.status is Status.OPTIMAL else self.graph.problem.days
            circulation.limit(FREE_WEEKEND, free, most)
        _, found = self._cheapest(circulation, self._parameters.per_solve)
        self._effort_left -= circulation.effort_spent
        return found

    def _found(self, circulation: Circulation, walk: Walk) -> Found | None:
        if not walk:
            return None
        return self._scored(walk, circulation.cost(self._misses), circulation.cost(_RISK))

    def _scored(self, walk: Walk, misses: int, risk: float) -> Found:
        weekends = weekends_of(self.graph.problem, self.graph.rota(walk))
        return Found(walk, Score.of(self.graph.problem, weekends, misses, risk))

    def _offer(self, found: Found | None) -> Iterator[Found]:
        key = (self._aim.prefer, self.graph.problem.guidance)
        if found and found.score.rank(*key) < self._best.score.rank(*key):
            self._best = found
            yield found
