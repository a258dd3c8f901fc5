"""Any rota, or the best: first on shift types, then with the exact shifts."""

import math
from collections.abc import Generator, Iterator
from contextlib import suppress
from dataclasses import replace

from shiftwizard.common.control import Control, Stopped
from shiftwizard.common.status import Status
from shiftwizard.rota.judgement import Judgement
from shiftwizard.rota.problem import Bounds, Preference, RotaProblem
from shiftwizard.rota.ranking import Aim, Rank, Score
from shiftwizard.rota.rota import Rota
from shiftwizard.rota.solvers.circulation import Circulation
from shiftwizard.rota.solvers.graph import Graph
from shiftwizard.rota.solvers.readers.guidance import Finer
from shiftwizard.rota.solvers.shift_types import ShiftTypes
from shiftwizard.rota.solvers.spelling import Speller
from shiftwizard.rota.solvers.steering import Found, Steering
from shiftwizard.rota.solvers.tally import Costs
from shiftwizard.rota.weekends import most_weekends
from shiftwizard.working_time.guidance import Advice

Outcome = tuple[Status, Rota | None]

_USUAL_SPAN = 14
_SEEDS = _ROUNDS = 3
_TIGHT: Costs = {Finer.TIGHT_REST: 1}
_ROOMY: Costs = {**_TIGHT, Advice.LONE_DAYS_OFF: 4, Advice.BACKWARD_ROTATIONS: 4}
"""Costs on types that leave the most ways to give out the exact shifts."""


def find_any(problem: RotaProblem, control: Control, effort: float = math.inf) -> Outcome:
    """Some rota, or the proof that there is none."""
    for attempt in _narrow_first(problem):
        types, *exact = _coarse_first(attempt)
        looks = [(types, _TIGHT), (types, _ROOMY), (exact[0], {})] if exact else [(types, {})]
        for types, costs in looks:
            graph = Graph(types, control, soft=costs, layered=True)
            circulation, speller = Circulation(graph, control), Speller(graph, control)
            for _ in range(1 if costs else _SEEDS):
                status, walk = circulation.solve(costs, effort)
                if not walk:
                    break
                if rota := speller.rota(walk, rounds=_ROUNDS):
                    return Status.FEASIBLE, rota
                status = Status.UNKNOWN
            if status is Status.IMPOSSIBLE:
                break
    return status, None


def _coarse_first(problem: RotaProblem) -> list[ShiftTypes]:
    types = ShiftTypes.of(problem)
    return [types, ShiftTypes.unmerged(problem)] if types.merges else [types]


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
    problem: RotaProblem, control: Control, seed: int = 0, aim: Aim | None = None
) -> Iterator[Outcome]:
    """Better and better rotas. OPTIMAL speaks of the number of free weekends."""
    search = _BestSearch(problem, control, seed, aim or Aim())
    for attempt in _narrow_first(problem):
        yield from search.outcomes(attempt)
        if search.status is Status.OPTIMAL or (search.best and not search.needs_proof):
            return
    if search.best is None:
        yield search.status, None


def best_rota(
    problem: RotaProblem, control: Control, seed: int = 0, aim: Aim | None = None
) -> Rota | None:
    """The last of `best_rotas`. Stopping keeps the best so far."""
    best = None
    with suppress(Stopped):
        for _, rota in best_rotas(problem, control, seed, aim):
            best = rota or best
    return best


class _BestSearch:
    def __init__(self, problem: RotaProblem, control: Control, seed: int, aim: Aim) -> None:
        self._problem, self._control, self._seed, self._aim = problem, control, seed, aim
        self.needs_proof = aim.prefer is Preference.WEEKENDS
        self.status = Status.UNKNOWN
        self.best: Rota | None = None
        self._rank: Rank = ()
        self._free, self._most_free = 0, most_weekends(problem)
        self._judges = ShiftTypes.of(problem).merges

    def outcomes(self, attempt: RotaProblem) -> Iterator[Outcome]:
        """Looks more closely for as long as the rota falls short of what its types promised."""
        types, *exact = _coarse_first(attempt)
        looks = [(types, self._aim)] * _SEEDS
        if exact:
            wary = (types, replace(self._aim, wary=True))
            looks[1:] = wary, looks[0], wary, (exact[0], self._aim)
        for number, (types, aim) in enumerate(looks):
            if self.best and number and not types.merges and not self._lacks_proof:
                break
            anneals = number < len(looks) - 1  # it knows less of the law than the circulation
            steering = Steering(types, aim, self._control, self._seed + number, anneals)
            if (yield from self._follow(steering, is_whole=attempt is self._problem)):
                break
        if steering.status is Status.IMPOSSIBLE and not self.best:
            self.status = Status.IMPOSSIBLE
        unproven = self.status is Status.FEASIBLE and not self.needs_proof
        if unproven and attempt is self._problem and not steering.has_more_weekends(self._free):
            self.status = Status.OPTIMAL
            yield self.status, self.best

    def _follow(self, steering: Steering, is_whole: bool) -> Generator[Outcome, None, bool]:
        """Returns whether there is no more to be had."""
        speller, found, kept = Speller(steering.graph, self._control, self._seed), None, True
        merges = steering.graph.types.merges
        for found in steering.walks():
            if steering.status is Status.OPTIMAL and is_whole:
                self._most_free = found.score.free
            kept = yield from self._spell(speller, found, 1, merges)
        if found and merges and not kept:
            kept = yield from self._spell(speller, found, _ROUNDS, merges)
        return kept or self._control.stopped

    def _spell(
        self, speller: Speller, found: Found, rounds: int, merges: bool
    ) -> Generator[Outcome, None, bool]:
        """Returns whether the rota is as good as its walk."""
        if (rota := speller.rota(found.walk, found.score.misses, rounds)) is None:
            return False
        # Judging takes long for many groups, and a walk of the exact shifts knows its score.
        score = Score.judged(Judgement(self._problem, rota)) if self._judges else found.score
        yield from self._offer(rota, score)
        return not merges or score.misses <= found.score.misses

    @property
    def _lacks_proof(self) -> bool:
        return self.needs_proof and self.status is not Status.OPTIMAL

    def _offer(self, rota: Rota, score: Score) -> Iterator[Outcome]:
        rank, before = score.rank(self._aim.prefer, self._problem.guidance), self.status
        if is_better := self.best is None or rank < self._rank:
            self.best, self._rank, self._free = rota, rank, score.free
        self.status = Status.OPTIMAL if self._free >= self._most_free else Status.FEASIBLE
        if is_better or self.status is not before:
            yield self.status, self.best
