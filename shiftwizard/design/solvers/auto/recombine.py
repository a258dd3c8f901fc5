"""Puts the best parts of good designs together, by a short integer search over their shifts."""

from typing import NamedTuple

import numpy as np

from shiftwizard.common.control import Control
from shiftwizard.design.solvers.integer_program import IntegerProgram
from shiftwizard.design.solvers.network import new_solver, run_solver
from shiftwizard.design.solvers.space import Draft, Flags, Floats, Ints, Space


class Parameters(NamedTuple):
    most_head_counts: int = 450  # beyond them, a few nodes take longer than a round
    most_break_columns: int = 500  # the same for the leader's head counts and breaks
    most_restaffed: int = 3_000  # and for an integer search over the leader's shifts alone
    extra_shifts: tuple[float, float] = (0.5, 1.1)  # as a share of the leader's; drawn, for variety
    spare_shifts: int = 2  # on top, so that a small design has a choice too
    agreed: tuple[float, float] = (0.8, 1.0)  # a leader's shift this popular stays: less to search
    spread: float = 0.5  # log-normal noise on popularity, or every try would get the same pool


PARAMS = Parameters()
_QUICK_NODES = """
    misc/catchctrlc = FALSE
    presolving/maxrestarts = 0
    propagating/probing/maxprerounds = 0
    separating/maxrounds = 0
    separating/maxroundsroot = 0
    conflict/enable = FALSE
    branching/pscost/priority = 100000
"""
_ROOT_ONLY = """
    misc/catchctrlc = FALSE
    presolving/maxrestarts = 0
    separating/maxroundsroot = 5
    branching/pscost/priority = 100000
    limits/totalnodes = 1
"""


def is_worth_trying(space: Space, leader: Draft) -> bool:
    if space.has_breaks and space.columns[leader.shifts].sum() > PARAMS.most_break_columns:
        return False
    smallest_pool = (1 + PARAMS.extra_shifts[0]) * leader.staff.size
    return 0 < smallest_pool <= PARAMS.most_head_counts and not leader.score.broken


def recombine(
    space: Space,
    leader: Draft,
    popularity: Floats,
    nodes: int,
    control: Control,
    random: np.random.Generator,
) -> Draft:
    """The best design found among the leader's shifts and the most popular others."""
    odds = popularity * random.lognormal(0, PARAMS.spread, space.size)
    odds[leader.shifts] = np.inf
    growth = 1 + random.uniform(*PARAMS.extra_shifts)
    count = round(len(leader.shifts) * growth) + PARAMS.spare_shifts
    count = min(count, PARAMS.most_head_counts // space.problem.days, int(np.count_nonzero(odds)))
    pool = np.sort(np.argsort(-odds)[:count])

    agreed = np.isin(pool, leader.shifts) & (popularity[pool] >= random.uniform(*PARAMS.agreed))
    return (
        _best_of(space, pool, agreed, f"{_QUICK_NODES}limits/totalnodes = {nodes}", control)
        or leader
    )


def is_small(space: Space, leader: Draft) -> bool:
    return 0 < int(space.columns[leader.shifts].sum()) <= PARAMS.most_restaffed


def restaff(space: Space, leader: Draft, control: Control) -> Draft:
    """The best head counts and breaks found for the leader's own shifts."""
    every = np.ones(len(leader.shifts), dtype=bool)
    return _best_of(space, leader.shifts, every, _ROOT_ONLY, control) or leader


def _best_of(
    space: Space, pool: Ints, kept: Flags, settings: str, control: Control
) -> Draft | None:
    solver = new_solver("SCIP", settings)
    model = IntegerProgram(solver, space, pool, control)
    model.network.forbid_shortage()
    if space.weights.duties:
        model.network.limit_duties(space.demand.sum())
    if space.weights.irregular:
        model.price_irregular_shifts()
    if not (space.has_breaks or space.problem.staff):
        model.allow_fractions()  # once the shifts are chosen, they are rare
    for row in np.flatnonzero(kept):
        model.used[row].SetLb(1)

    found = run_solver(solver, control) in (solver.OPTIMAL, solver.FEASIBLE)
    return model.draft() if found else None
