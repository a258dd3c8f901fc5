"""The papers' method, flow then tabu search, and either stage alone."""

from typing import NamedTuple

import numpy as np

from shiftwizard.common.control import Control
from shiftwizard.design.solvers.flow_tabu.flow import GreedyFlow
from shiftwizard.design.solvers.flow_tabu.tabu import TabuSearch
from shiftwizard.design.solvers.incumbent import Incumbent
from shiftwizard.design.solvers.space import Draft


class Parameters(NamedTuple):
    flows_per_trial: int = 4  # pruning is random, and cheap beside the tabu search
    patience: int = 3  # trials without a better design, while someone is waiting for the end
    patience_with_time_limit: int = 20  # the time was granted, so it is used


PARAMS = Parameters()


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
    patience = PARAMS.patience if control.remaining == np.inf else PARAMS.patience_with_time_limit
    idle = 0
    while idle < patience and not best.proven:
        before = best.draft
        if greedy is None:
            draft = search.random_start()
        else:
            pruned = (search.descend(greedy.prune(random)) for _ in range(PARAMS.flows_per_trial))
            draft = min(pruned, key=lambda draft: draft.score)
        best.offer(draft)
        if tabu:
            search.improve(draft)
        idle = idle + 1 if best.draft is before else 0
