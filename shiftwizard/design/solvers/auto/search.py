"""The default method: reweighting on two cores, recombination, a bound, and an end on stalling."""

import threading
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from shiftwizard.common.control import Control, Stopped
from shiftwizard.design.solvers.auto.core_pinning import second_core
from shiftwizard.design.solvers.auto.recombine import is_small, is_worth_trying, recombine, restaff
from shiftwizard.design.solvers.auto.reweighting import Reweighting
from shiftwizard.design.solvers.bounds import fit_freely, relax, with_price_of_shifts
from shiftwizard.design.solvers.exact import close_gap
from shiftwizard.design.solvers.greedy import top_up
from shiftwizard.design.solvers.incumbent import Incumbent
from shiftwizard.design.solvers.refuting import refute
from shiftwizard.design.solvers.space import Draft, Space


class Parameters(NamedTuple):
    """Effort is as `StaffingProgram` counts it. An idle round finds no better design."""

    round_effort: float = 65  # short, so that neither core works long on a beaten design
    least_effort: float = 2  # a tiny problem's round is this, and a little per head count
    effort_per_head_count: float = 0.5  # so that it ends soon after it has stalled
    first_round_share: float = 0.75  # the second core spends the rest on the first bound
    round_nodes: int = 30  # of recombination, which take about as long as a round
    deepest: int = 4  # the longer nothing helps, the more rounds' worth it gets, up to this
    patience: int = 20  # idle rounds before the end, while someone is waiting for it
    patience_with_time_limit: int = 100  # the time was granted, so it is used
    patience_for_table: int = 8  # few shifts on round times leave little more to find
    bound_after: int = 4  # idle rounds; until then, better designs come cheaper than bounds
    restaff_after: int = 2  # idle rounds, after which rounding is checked by an integer search
    refute_after: int = 15  # idle rounds; a better design is then so rare that a proof gets time
    relax_up_to: int = 4_000  # head counts (shifts × days); a larger relaxation stalls a core
    prove_up_to: int = 400  # head counts up to which a short integer search may prove the best
    excess_shares: tuple[float, float] = (0.3, 0.6)  # of its weight; breaks will use the rest
    proof_nodes: int = 50  # the length of that search; a full proof is the job of `exact`


PARAMS = Parameters()


def search(best: Incumbent, start: Draft, control: Control, seed: int, patient: bool) -> None:
    """The cores meet after set amounts of work, not of time, so a seed repeats its result."""
    team = _Team(best, top_up(best.space, start, control), control, seed)
    patience = _patience(best.space, patient)
    idle, rounds, bounded = 0, 0, False
    with _refuting(best, control) as begin_refuting, second_core() as beside:
        while idle < patience and not best.proven:
            effort = team.effort
            if rounds == 0:
                other = beside.submit(team.begin)
            elif idle >= PARAMS.bound_after and not bounded:
                other, bounded = beside.submit(team.tighten_bound), True
            elif idle >= PARAMS.restaff_after and team.may_restaff():
                other = beside.submit(team.restaff)
                effort *= PARAMS.deepest
            elif rounds % 2 and is_worth_trying(best.space, team.leader):
                depth = min(1 + idle // PARAMS.bound_after, PARAMS.deepest)
                other = beside.submit(team.recombine, depth * PARAMS.round_nodes)
                effort *= depth
            else:
                other = beside.submit(team.second.go, effort, best.meets_bound)
            if rounds == 0 and best.space.has_breaks and not best.space.problem.never_understaff:
                team.begin_without_breaks(team.first, PARAMS.excess_shares[0])
            team.first.go(effort, best.meets_bound)
            other.result()
            rounds, idle = rounds + 1, 0 if team.meet() else idle + 1
            if idle == PARAMS.bound_after + 1 and team.size <= PARAMS.prove_up_to:
                close_gap(best, control, PARAMS.proof_nodes)
            if patient and idle == PARAMS.refute_after and team.size <= PARAMS.relax_up_to:
                begin_refuting()


def _patience(space: Space, patient: bool) -> int:
    is_rough = space.has_breaks and space.problem.never_understaff  # gains come seldom, and large
    if space.problem.cap_gives_way and not is_rough:
        return PARAMS.patience_for_table
    return PARAMS.patience_with_time_limit if patient else PARAMS.patience


@contextmanager
def _refuting(best: Incumbent, control: Control) -> Iterator[Callable[[], None]]:
    """A third thread that waits to be called. The rounds never wait for it."""
    own, called = control.child(), threading.Event()

    def work() -> None:
        called.wait()
        with suppress(Stopped):
            own.check()
            refute(best, own)

    with ThreadPoolExecutor(1, "design-bound") as executor:
        ended = executor.submit(work)
        try:
            yield called.set
        finally:
            own.stop()
            called.set()
            ended.result()


class _Team:
    """`first` always reweights. Between meetings, the second core touches only `second`."""

    def __init__(self, best: Incumbent, start: Draft, control: Control, seed: int) -> None:
        self._best, self._space, self._control = best, best.space, control
        self.size = int(best.space.columns.sum())
        best.offer(start)
        self.leader = start
        self._restaffed: set[bytes] = set()
        small = PARAMS.least_effort + PARAMS.effort_per_head_count * self.size
        self.effort = min(PARAMS.round_effort, small)
        self._random, *randoms = np.random.default_rng(seed).spawn(3)
        self.first, self.second = (
            Reweighting(best.space, start, control, random, best.offer) for random in randoms
        )

    def begin(self) -> None:
        if self.size <= PARAMS.prove_up_to:
            self._relax()
        elif self._space.has_breaks:
            self._best.raise_bound(with_price_of_shifts(self._space, 0))
            self.begin_without_breaks(self.second, PARAMS.excess_shares[1])
        else:
            bound, draft = fit_freely(self._space.problem, self._control)
            self._best.raise_bound(with_price_of_shifts(self._space, bound))
            self.second.follow(self._space.totals(draft))
        self.second.go(PARAMS.first_round_share * self.effort, self._best.meets_bound)

    def begin_without_breaks(self, search: Reweighting, excess_share: float) -> None:
        """Such a search is many times faster, and ends near the right shifts."""
        problem = self._space.problem
        weights = replace(problem.weights, excess=problem.weights.excess * excess_share)
        plain = Space(replace(problem, breaks=None, staff=None, law=None, weights=weights))
        plain.free &= self._space.free
        start = plain.draft(self.leader.shifts, self.leader.staff)
        rough = Reweighting(plain, start, self._control, search.random, lambda _: None)
        rough.go(self.effort)
        search.try_shifts(rough.best.shifts)
        search.follow(rough.memory.popularity() * plain.totals(rough.best).max())

    def tighten_bound(self) -> None:
        if PARAMS.prove_up_to < self.size <= PARAMS.relax_up_to:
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

    def may_restaff(self) -> bool:
        """A dive rounds badly where a whole person must stand in for a break."""
        space, leader = self._space, self.leader
        is_new = leader.shifts.tobytes() not in self._restaffed and not leader.score.broken
        return (
            space.has_breaks
            and space.problem.never_understaff
            and is_new
            and is_small(space, leader)
        )

    def restaff(self) -> None:
        self._restaffed.add(self.leader.shifts.tobytes())
        self.second.consider(restaff(self._space, self.leader, self._control))

    def meet(self) -> bool:
        """Share what was learnt. Returns whether there is a new leader."""
        before, pair = self.leader, (self.first, self.second)
        for each in pair:
            if not self.leader.beats(each.best):
                self.leader = each.best
        self._best.settle_on(self.leader)
        self.second.memory.learn_from(self.first.memory)
        self.first.memory.learn_from(self.second.memory)
        for each in pair:
            if self.leader.beats(each.best):
                each.best = each.current = self.leader
        return self.leader.beats(before)
