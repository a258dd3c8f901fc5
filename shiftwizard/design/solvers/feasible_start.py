"""A design that meets the hard rules, or the reason why none does."""

import numpy as np

from shiftwizard.common.control import Control, Stopped
from shiftwizard.design.solvers.impossible import over_cap
from shiftwizard.design.solvers.network import add_row, new_solver, run_solver
from shiftwizard.design.solvers.space import Draft, Ints, Space
from shiftwizard.design.solvers.tight_start import tight_start

_FILLINGS = 4  # those who stand in for a break need one too


def feasible_start(space: Space, start: Draft, control: Control) -> Draft:
    """`start` if it meets the hard rules, or else a rough design near it that does."""
    if space.fixed.sum() > space.cap:
        raise over_cap(space.problem, len(reach_with_fewest(space, control)))
    if not start.score.broken:
        return start
    busiest = np.argsort(-start.staff.sum(axis=1) - 1e9 * space.fixed[start.shifts], kind="stable")
    kept = np.sort(busiest[: space.cap])
    draft = space.draft(start.shifts[kept], start.staff[kept])
    if draft.score.broken:
        draft = _fill(space, draft, _reach_greedily(space, draft, control))
    if draft.score.broken:
        fewest = reach_with_fewest(space, control)
        if len(fewest) > space.cap and not (space.has_breaks or space.problem.staff):
            raise over_cap(space.problem, len(fewest))
        draft = _fill(space, space.adopt(), fewest)
    return tight_start(space, control) if draft.score.broken else draft


def _lacking(space: Space, draft: Draft) -> Ints:
    missing = space.floor - space.cover(draft.shifts, draft.staff, draft.breaks)
    return missing.clip(min=0)


def _fill(space: Space, draft: Draft, shifts: Ints) -> Draft:
    """Add people to these shifts until nothing that they reach is below the floor."""
    shifts = np.union1d(shifts, draft.shifts)
    staff = space.staff_on(shifts, draft)
    for _ in range(_FILLINGS):
        for row, shift in enumerate(shifts):
            if not (lacking := _lacking(space, draft)).any():
                return draft
            more = space.peak_over_duties(lacking, shifts[row : row + 1])[0] * space.free[shift]
            if more.any():
                staff[row] += more
                draft = space.draft(shifts, staff)
    return draft


def _reach_greedily(space: Space, draft: Draft, control: Control) -> Ints:
    shifts, lacking = draft.shifts, _lacking(space, draft) > 0
    while (lacking := lacking & (space.cover(shifts, 1 * space.free[shifts]) == 0)).any():
        control.check()
        if not (reach := space.savings(1.0 * lacking)).any():
            break
        shifts = np.union1d(shifts, [reach.argmax()])
    return shifts


def reach_with_fewest(space: Space, control: Control) -> Ints:
    """Head counts have no limit, so this is a set cover of the slots with demand."""
    longest = {(space.start[s], space.free[s].tobytes()): s for s in range(space.size)}
    shifts = np.union1d(list(longest.values()), np.flatnonzero(space.fixed))
    lacking = _lacking(space, space.adopt()) > 0
    reach = np.array([space.cover(s, 1 * space.free[s])[lacking] > 0 for s in shifts[:, None]])
    solver = new_solver("SCIP", "misc/catchctrlc = FALSE")
    used = [solver.IntVar(int(fixed), 1, "") for fixed in space.fixed[shifts]]
    for variable in used:
        solver.Objective().SetCoefficient(variable, 1)
    for reachers in {column.tobytes(): column for column in reach.T}.values():
        control.check()
        if reachers.any():
            add_row(solver, 1, ((used[row], 1) for row in np.flatnonzero(reachers)))
    if run_solver(solver, control) != solver.OPTIMAL:
        raise Stopped
    return shifts[[variable.solution_value() > 0.5 for variable in used]]
