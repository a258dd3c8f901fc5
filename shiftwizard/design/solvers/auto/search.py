"""The default method: two walks side by side, recombination, a bound, and an end on stalling."""

import numpy as np

from shiftwizard.common.control import Control
from shiftwizard.design.solvers.auto.core_pinning import second_core
from shiftwizard.design.solvers.auto.recombine import is_worth_trying, recombine
from shiftwizard.design.solvers.auto.reweighting import Reweighting
from shiftwizard.design.solvers.bounds import fit_freely, relax
from shiftwizard.design.solvers.exact import close_gap
from shiftwizard.design.solvers.greedy import top_up
from shiftwizard.design.solvers.incumbent import Incumbent
from shiftwizard.design.solvers.space import Draft

_ROUND_EFFORT = 65
"""Between the walks' meetings; less for a tiny problem. See `StaffingProgram.effort`."""
_ROUND_NODES = 30
"""Recombination needs about as long for these."""
_PATIENCE = 20
"""Rounds without a better design before the search ends."""
_PATIENCE_WITH_TIME_LIMIT = 100
_BOUND_AFTER = 4
"""Rounds without a better design before one goes to the dearer bounds."""
_RELAX_UP_TO = 4_000
_PROVE_UP_TO = 400
"""Numbers of head counts, that is, possible shifts times days."""
_PROOF_NODES = 50


def search(best: Incumbent, start: Draft, control: Control, seed: int, patient: bool) -> None:
    """The cores meet after set amounts of work, not of time, so a seed repeats its result."""
    team = _Team(best, top_up(best.space, start, control), control, seed)
    patience = _PATIENCE_WITH_TIME_LIMIT if patient else _PATIENCE
    idle, rounds, bounded = 0, 0, False
    with second_core() as beside:
        while idle < patience and not best.proven:
            effort = team.effort
            if rounds == 0:
                other = beside.submit(team.begin)
            elif idle >= _BOUND_AFTER and not bounded:
                other, bounded = beside.submit(team.tighten_bound), True
            elif rounds % 2 and is_worth_trying(best.space, team.leader):
                # The longer nothing helps, the deeper it looks.
                depth = 1 + min(idle // _BOUND_AFTER, 3)
                other = beside.submit(team.recombine, depth * _ROUND_NODES)
                effort *= depth
            else:
                other = beside.submit(team.second.go, effort, best.meets_bound)
            team.first.go(effort, best.meets_bound)
            other.result()
            rounds, idle = rounds + 1, 0 if team.meet() else idle + 1
            if idle == _BOUND_AFTER + 1 and best.space.free.size <= _PROVE_UP_TO:
                close_gap(best, control, _PROOF_NODES)


class _Team:
    """`first` always walks. Between meetings, the second core touches only `second`."""

    def __init__(self, best: Incumbent, start: Draft, control: Control, seed: int) -> None:
        self._best, self._space, self._control = best, best.space, control
        best.offer(start)
        self.leader = start
        self.effort = min(_ROUND_EFFORT, 2 + best.space.free.size / 2)
        self._random, *randoms = np.random.default_rng(seed).spawn(3)
        self.first, self.second = (
            Reweighting(best.space, start, control, random, best.offer) for random in randoms
        )

    def begin(self) -> None:
        if self._space.free.size <= _PROVE_UP_TO:
            self._relax()
        else:
            bound, draft = fit_freely(self._space.problem, self._control)
            self._best.raise_bound(bound)
            self.second.follow(self._space.totals(draft))
        self.second.go(0.75 * self.effort, self._best.meets_bound)

    def tighten_bound(self) -> None:
        if _PROVE_UP_TO < self._space.free.size <= _RELAX_UP_TO:
            self._relax()

    def _relax(self) -> None:
        relaxation = relax(self._space, np.arange(self._space.size), self._control)
        self._best.raise_bound(relaxation.bound)
        self.second.follow(relaxation.totals)

    def recombine(self, nodes: int) -> None:
        popularity = self.second.memory.popularity()
        self.second.consider(
            recombine(self._space, self.leader, popularity, nodes, self._control, self._random)
        )

    def meet(self) -> bool:
        """Share what was learnt. Returns whether there is a new leader."""
        before, walks = self.leader, (self.first, self.second)
        for walk in walks:
            if not self.leader.beats(walk.best):
                self.leader = walk.best
        self._best.settle_on(self.leader)
        self.second.memory.learn_from(self.first.memory)
        self.first.memory.learn_from(self.second.memory)
        for walk in walks:
            if self.leader.beats(walk.best):
                walk.best = walk.current = self.leader
        return self.leader.beats(before)
