"""The papers' method, flow then tabu search, and either stage alone."""

import numpy as np

from shiftwizard.common.control import Control
from shiftwizard.design.solvers.flow_tabu.flow import GreedyFlow
from shiftwizard.design.solvers.flow_tabu.tabu import TabuSearch
from shiftwizard.design.solvers.incumbent import Incumbent
from shiftwizard.design.solvers.space import Draft

_FLOWS_PER_TRIAL = 4
_IDLE_TRIALS = 3
_IDLE_TRIALS_WITH_TIME_LIMIT = 20


def run_trials(
    best: Incumbent, start: Draft | None, control: Control, seed: int, *, flow: bool, tabu: bool
) -> None:
    """Both stages draw at random, so they are repeated until that stops helping."""
    random = np.random.default_rng(seed)
    search = TabuSearch(best.space, control, random, best.offer)
    if start is not None and tabu:
        search.improve(start)
    greedy = GreedyFlow(best.space, control) if flow else None
    if greedy is not None:
        best.offer(greedy.unpruned)
    patience = _IDLE_TRIALS if control.remaining == np.inf else _IDLE_TRIALS_WITH_TIME_LIMIT
    idle = 0
    while idle < patience and not best.proven:
        before = best.draft
        if greedy is None:
            draft = search.random_start()
        else:
            pruned = (search.descend(greedy.prune(random)) for _ in range(_FLOWS_PER_TRIAL))
            draft = min(pruned, key=lambda draft: draft.score)
        best.offer(draft)
        if tabu:
            search.improve(draft)
        idle = idle + 1 if best.draft is before else 0
