"""The default method: two walks side by side, a bound, and an end when they stall."""

from concurrent.futures import ThreadPoolExecutor

import numpy as np

from shiftwizard.common.control import Control
from shiftwizard.design.bounds import fit_freely, relax
from shiftwizard.design.exact import close_gap
from shiftwizard.design.greedy import top_up
from shiftwizard.design.incumbent import Incumbent
from shiftwizard.design.space import Draft
from shiftwizard.design.walk import Walk

_ROUND_EFFORT = 150
"""Milliseconds of a typical machine between the walks' meetings."""
_PATIENCE = 20
"""Rounds without a better design before the search ends."""
_PATIENCE_WITH_TIME_LIMIT = 100
_SHARE_AFTER = 8
_RELAX_UP_TO = 4_000
_PROVE_UP_TO = 400
"""Numbers of head counts, that is, possible shifts times days."""
_PROVE_AFTER = 3
_PROOF_NODES = 50


def search(best: Incumbent, start: Draft, control: Control, seed: int, patient: bool) -> None:
    """The walks meet after set amounts of work, not of time, so a seed repeats its result."""
    space = best.space
    first = top_up(space, start, control)
    best.offer(first)
    randoms = np.random.default_rng(seed).spawn(2)
    walks = [Walk(space, first, control, random, best.offer) for random in randoms]
    patience = _PATIENCE_WITH_TIME_LIMIT if patient else _PATIENCE
    leader, idle, rounds = first, 0, 0
    with ThreadPoolExecutor(1, thread_name_prefix="design") as second_core:
        while idle < patience and not best.proven:
            effort = _ROUND_EFFORT
            if rounds == 0:
                other = second_core.submit(_guide, best, walks[1], control)
            else:
                other = second_core.submit(walks[1].go, effort, best.meets_bound)
            walks[0].go(effort, best.meets_bound)
            other.result()
            if rounds == 0:
                walks[0].guide = walks[1].guide
            rounds, idle = rounds + 1, idle + 1
            for walk in walks:
                if walk.best.beats(leader):
                    leader, idle = walk.best, 0
            best.settle_on(leader)
            if rounds % _SHARE_AFTER == 0:
                for walk in walks:
                    if leader.beats(walk.best):
                        walk.best = walk.current = leader
            if idle == _PROVE_AFTER and space.free.size <= _PROVE_UP_TO:
                close_gap(best, control, _PROOF_NODES)


def _guide(best: Incumbent, walk: Walk, control: Control) -> None:
    space = best.space
    if space.free.size <= _RELAX_UP_TO:
        relaxation = relax(space, np.arange(space.size), control)
        best.raise_bound(relaxation.bound)
        walk.follow(relaxation.totals)
    else:
        bound, draft = fit_freely(space.problem, control)
        best.raise_bound(bound)
        walk.follow(space.totals(draft))
