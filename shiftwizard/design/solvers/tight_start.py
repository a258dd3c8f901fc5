"""A first design by integer programs, where staff or breaks leave no room for a rough one."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from shiftwizard.common.control import Control, Stopped
from shiftwizard.design.solvers.impossible import no_stand_in, over_cap, too_few_people
from shiftwizard.design.solvers.integer_program import IntegerProgram
from shiftwizard.design.solvers.network import Network, new_solver, run_solver
from shiftwizard.design.solvers.space import TOLERANCE, Draft, Ints, Space

_MOST_COLUMNS = 25_000  # beyond them a sample of the shifts is tried, which proves nothing
_QUICK_NODES = 50  # a proof of the very fewest is needed only where the answer hangs on it
_SETTINGS = (
    "misc/catchctrlc = FALSE\npresolving/maxrestarts = 0\npropagating/probing/maxprerounds = 0"
)


def tight_start(space: Space, control: Control) -> Draft:
    """First the staff must suffice with any number of shifts, then the cap."""
    problem, staff = space.problem, space.problem.staff or math.inf
    useful = np.flatnonzero((space.savings(space.floor.astype(float)) > 0) | space.fixed)
    by_counting = max(space.floor.max(), space.floor.sum() * problem.slot / problem.minutes_each)
    needed = math.inf
    for pool, nodes in _tries(space, useful):
        network = Network(_solver(nodes), space, pool, control)
        draft, bound = _minimised(network, network.people, control)
        if draft is not None:
            needed = min(needed, space.people_for(draft.shifts, draft.staff))
            if needed <= staff:
                return _within_cap(space, useful, draft, control)
        whole = len(pool) == len(useful)
        if whole and bound == math.inf:
            raise no_stand_in(problem)
        if needed < math.inf and whole and max(bound, by_counting) > staff + TOLERANCE:
            raise too_few_people(problem, int(needed))
    if needed < math.inf and by_counting > staff + TOLERANCE:
        raise too_few_people(problem, int(needed))
    raise Stopped


def _within_cap(space: Space, useful: Ints, best: Draft, control: Control) -> Draft:
    for pool, nodes in _tries(space, useful):
        if len(best.shifts) <= space.cap or (space.problem.cap_gives_way and nodes < 0):
            break
        if len(pool) > space.cap:
            model = IntegerProgram(_solver(nodes), space, pool, control)
            draft, bound = _minimised(model.network, model.over_cap, control)
            best = draft if draft is not None and len(draft.shifts) < len(best.shifts) else best
            if len(pool) == len(useful) and bound > TOLERANCE:
                raise over_cap(space.problem, len(best.shifts))
    if len(best.shifts) <= space.cap:
        return best
    raise over_cap(space.problem, len(best.shifts)) if space.problem.cap_gives_way else Stopped


def _tries(space: Space, useful: Ints) -> Iterator[tuple[Ints, int]]:
    """Pools and limits on nodes. Shifts on round times come first: they nearly always do."""
    pools: dict[int, Ints] = {}
    for minutes in (60, 30, 15, 1):
        grid = max(1, minutes // space.problem.slot)
        off = space.start[useful] % grid + space.length[useful] % grid
        pool = useful[(off == 0) | space.fixed[useful]]
        if len(pool) and (not pools or space.columns[pool].sum() <= _MOST_COLUMNS):
            pools[len(pool)] = pool
    last = useful
    for last in pools.values():
        yield last, _QUICK_NODES
    yield last, -1


def _solver(nodes: int) -> Any:
    return new_solver("SCIP", f"{_SETTINGS}\nlimits/totalnodes = {nodes}")


def _minimised(network: Network, goal: Any, control: Control) -> tuple[Draft | None, float]:
    """A design that keeps the floor with `goal` set free to grow, and a bound on that."""
    solver = network.solver
    network.forbid_shortage()
    for variable in (*(people for row in network.staff for people in row), *network.breaks):
        variable.SetInteger(True)
    solver.Objective().Clear()
    if goal is not None:
        goal.SetUb(math.inf)
        goal.SetInteger(True)
        solver.Objective().SetCoefficient(goal, 1)
    outcome = run_solver(solver, control)
    control.check()
    if outcome not in (solver.OPTIMAL, solver.FEASIBLE):
        return None, math.inf if outcome == solver.INFEASIBLE else 0
    solution = network.solution()
    staff = np.rint(network.head_counts(solution)).astype(np.int64)
    return network.draft(solution, staff), solver.Objective().BestBound()
