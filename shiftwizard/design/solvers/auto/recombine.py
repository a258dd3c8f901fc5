"""Puts the best parts of good designs together, by a short integer search over their shifts."""

import numpy as np

from shiftwizard.common.control import Control
from shiftwizard.design.solvers.integer_program import IntegerProgram
from shiftwizard.design.solvers.network import new_solver
from shiftwizard.design.solvers.space import Draft, Floats, Space

_MOST_HEAD_COUNTS = 450
_EXTRA_SHIFTS = (0.5, 1.1)
"""As a share of the leader's."""
_AGREED = (0.8, 1.0)
"""A shift of the leader that is this popular stays."""
_QUICK_NODES = """
    misc/catchctrlc = FALSE
    presolving/maxrestarts = 0
    propagating/probing/maxprerounds = 0
    separating/maxrounds = 0
    separating/maxroundsroot = 0
    conflict/enable = FALSE
    branching/pscost/priority = 100000
"""


def is_worth_trying(space: Space, leader: Draft) -> bool:
    return 0 < 1.5 * leader.staff.size <= _MOST_HEAD_COUNTS and not leader.score.broken


def recombine(
    space: Space,
    leader: Draft,
    popularity: Floats,
    nodes: int,
    control: Control,
    random: np.random.Generator,
) -> Draft:
    """The best design found among the leader's shifts and the most popular others."""
    odds = popularity * random.lognormal(0, 0.5, space.size)
    odds[leader.shifts] = np.inf
    count = round(len(leader.shifts) * (1 + random.uniform(*_EXTRA_SHIFTS))) + 2
    count = min(count, _MOST_HEAD_COUNTS // space.problem.days, int(np.count_nonzero(odds)))
    pool = np.sort(np.argsort(-odds)[:count])

    solver = new_solver("SCIP", f"{_QUICK_NODES}\nlimits/totalnodes = {nodes}")
    model = IntegerProgram(solver, space, pool, control)
    model.follow_steps()
    model.forbid_shortage()
    if space.weights.duties:
        model.network.limit_duties(space.demand.sum())
    if space.weights.irregular:
        model.price_irregular_shifts()
    for days in model.network.staff:
        for people in days:
            people.SetInteger(False)  # once the shifts are chosen, fractions are rare
    agreed = np.isin(pool, leader.shifts) & (popularity[pool] >= random.uniform(*_AGREED))
    for row in np.flatnonzero(agreed):
        model.used[row].SetLb(1)

    with control.interrupting(solver.InterruptSolve):
        outcome = solver.Solve()
    if outcome not in (solver.OPTIMAL, solver.FEASIBLE):
        return leader
    staff = model.network.head_counts(model.network.solution())
    return space.draft(pool, np.rint(staff).astype(np.int64))
