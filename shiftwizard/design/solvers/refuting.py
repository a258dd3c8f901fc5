"""Raises the bound by proving that no design is as cheap as some target."""

import math

import numpy as np

from shiftwizard.common.control import Control
from shiftwizard.design.solvers.incumbent import Incumbent
from shiftwizard.design.solvers.integer_program import IntegerProgram
from shiftwizard.design.solvers.network import add_row, new_solver, run_solver

_COARSEST = 0.01  # of the cost: the last gap that is halved, where costs have no grain
_IDLE_HEURISTICS = (
    "rens feaspump rins alns locks vbounds clique shiftandpropagate coefdiving pscostdiving "
    "fracdiving veclendiving guideddiving linesearchdiving distributiondiving farkasdiving "
    "conflictdiving adaptivediving objpscostdiving rootsoldiving"
)
"""They look for designs, and below the target there is hardly ever one."""
_SETTINGS = """
    misc/catchctrlc = FALSE
    presolving/maxrestarts = 0
    propagating/probing/maxprerounds = 0
    separating/maxroundsroot = 5
    separating/maxrounds = 0
""" + "".join(f"heuristics/{name}/freq = -1\n" for name in _IDLE_HEURISTICS.split())


def refute(best: Incumbent, control: Control) -> None:
    """Each target halves the gap. It ends at a target that cannot be ruled out."""
    grain = best.space.grain
    while best.draft is not None and not best.proven:
        cost, bound = best.draft.score.cost, best.bound
        if not grain and cost - bound < _COARSEST * cost:
            return
        half = (cost - bound) / 2
        target = bound + (grain * math.floor(half / grain) if grain else half)
        if _is_out_of_reach(best, target, control):
            best.raise_bound(target + grain)
        elif best.draft.score.cost >= cost:
            return


def _is_out_of_reach(best: Incumbent, target: float, control: Control) -> bool:
    """Head counts may be fractions, and duties and regularity are free: that only helps."""
    space, solver = best.space, new_solver("SCIP", _SETTINGS)
    model = IntegerProgram(solver, space, np.arange(space.size), control)
    model.network.forbid_shortage()
    model.allow_fractions()
    objective = solver.Objective()
    prices = ((each, objective.GetCoefficient(each)) for each in solver.variables())
    add_row(solver, -math.inf, [term for term in prices if term[1]], target + space.grain / 1000)
    outcome = run_solver(solver, control)
    control.check()
    if outcome == solver.OPTIMAL:
        best.offer(model.draft())
    return bool(outcome == solver.INFEASIBLE)
