"""Designs shifts by any of the methods."""

import math
from contextlib import suppress
from dataclasses import replace

from shiftwizard.common.control import Control, Stopped
from shiftwizard.common.errors import require
from shiftwizard.common.status import Status
from shiftwizard.common.words import listed
from shiftwizard.design.problem import METHODS, Design, DesignProblem, DesignResult, method_for
from shiftwizard.design.solvers.auto.search import search as search_automatically
from shiftwizard.design.solvers.exact import close_gap
from shiftwizard.design.solvers.feasible_start import feasible_start
from shiftwizard.design.solvers.flow_tabu.search import run_trials
from shiftwizard.design.solvers.impossible import ImpossibleError, plainly_impossible
from shiftwizard.design.solvers.incumbent import Incumbent
from shiftwizard.design.solvers.space import Draft, Space
from shiftwizard.design.solvers.tidying import within_opening_hours

_AUTO_SHARE_OF_EXACT = 0.4  # a good start prunes SCIP's tree, but the proof needs the most time


def solve_design(
    problem: DesignProblem,
    control: Control,
    *,
    method: str = "auto",
    seed: int = 0,
    start: Design = (),
) -> DesignResult:
    """The cheapest design found. Each better design or bound goes to `control.report` too.

    `start` may come from another problem: whatever of it fits is used. Every method but `exact`
    ends by itself once it stalls.
    """
    require(method in METHODS, f"The method must be {listed(METHODS, 'or')}, not “{method}”.")
    if reasons := plainly_impossible(problem):
        return DesignResult(Status.IMPOSSIBLE, reasons=reasons)
    space, seed = Space(problem), seed % 2**64
    best = Incumbent(space, control, (*start, *(fixed.shift for fixed in problem.fixed)))
    try:
        with suppress(Stopped):
            first = feasible_start(space, space.adopt(start), control)
            if start or len(first.shifts) or not any(problem.demand):
                best.offer(first)
            _run(method_for(problem, method), best, first, control, seed)
    except ImpossibleError as reason:
        if problem.cap_gives_way and reason.least_cap:
            wider = replace(problem, max_shifts=reason.least_cap)
            return solve_design(wider, control, method=method, seed=seed, start=start)
        return DesignResult(
            Status.IMPOSSIBLE,
            reasons=(str(reason),),
            least_cap=reason.least_cap,
            least_staff=reason.least_staff,
        )
    if best.draft is not None:
        best.settle_on(within_opening_hours(space, best.draft))
    return best.result()


def _run(method: str, best: Incumbent, first: Draft, control: Control, seed: int) -> None:
    if method == "auto":
        patient = math.isfinite(control.remaining) and not best.space.problem.cap_gives_way
        search_automatically(best, first, control, seed, patient)
    elif method == "exact":
        with suppress(Stopped):
            share = control.child(control.remaining * _AUTO_SHARE_OF_EXACT)
            search_automatically(best, first, share, seed, patient=False)
        close_gap(best, control)
    else:
        start = first if len(first.shifts) else None
        run_trials(best, start, control, seed, flow="flow" in method, tabu="tabu" in method)
        best.offer(first)
