"""Lower bounds on the cost, from linear programs."""

from typing import NamedTuple

import numpy as np

from shiftwizard.common.control import Control
from shiftwizard.design.problem import DesignProblem
from shiftwizard.design.solvers.integer_program import IntegerProgram
from shiftwizard.design.solvers.network import new_solver, run_solver
from shiftwizard.design.solvers.space import TOLERANCE, Draft, Floats, Ints, Space
from shiftwizard.design.solvers.staffing_program import WARM_STARTS, StaffingProgram

_WHOLE_UP_TO = 30_000
"""Head counts; larger programs take their shifts in by reduced cost."""
_SHIFTS_AT_A_TIME = 150  # few enough to keep each program small


class Relaxation(NamedTuple):
    bound: float
    """No design within the pool costs less."""
    totals: Floats
    """Duties in each of all the shifts. Good designs mostly use those above zero."""


def relax(space: Space, pool: Ints, control: Control) -> Relaxation:
    """Solve the integer model with fractions allowed, and without duties or regularity."""
    solver = new_solver("GLOP", f"{WARM_STARTS} use_dual_simplex:true")
    model = IntegerProgram(solver, space, pool, control)
    outcome = run_solver(solver, control)
    control.check()
    totals = np.zeros(space.size)
    if outcome != solver.OPTIMAL:
        return Relaxation(0, totals)
    solution = model.network.solution()
    totals[pool] = model.network.head_counts(solution).sum(axis=1)
    return Relaxation(solution.objective_value, totals * (totals > TOLERANCE))


def fit_freely(problem: DesignProblem, control: Control) -> tuple[float, Draft]:
    """A bound on the weighted deviation with any number of shifts, and the nearest design."""
    space = Space(problem.deviation_only())
    pool = np.arange(space.size)
    if space.free.size > _WHOLE_UP_TO:
        pool = np.union1d(pool[:: space.size // _SHIFTS_AT_A_TIME], np.flatnonzero(space.fixed))
    while True:
        program = StaffingProgram(space, pool, control)
        with control.interrupting(program.solver.InterruptSolve):
            draft = program.solve(np.zeros(len(pool)))
        if not program.is_solved:
            return 0, draft
        savings = space.savings(program.slot_values())
        savings[pool] = 0
        wanted = np.flatnonzero(savings > TOLERANCE)
        if not len(wanted) or program.value < TOLERANCE:
            return program.value, draft
        pool = np.union1d(pool, wanted[np.argsort(-savings[wanted])[:_SHIFTS_AT_A_TIME]])


def with_price_of_shifts(space: Space, deviation: float) -> float:
    """A bound from one on the deviation. Few shifts leave some hours of the day wholly short."""
    per_day, weights = space.problem.slots_per_day, space.weights
    by_time = np.sort(space.demand.reshape(-1, per_day).sum(axis=0))
    least_short = np.concatenate(([0], by_time.cumsum())) * weights.shortage * space.problem.slot
    counts = np.arange(space.fixed.sum(), max(per_day, space.fixed.sum()) + 1)
    unreached = (per_day - counts * space.length.max()).clip(min=0)
    return float((weights.shifts * counts + np.maximum(least_short[unreached], deviation)).min())
