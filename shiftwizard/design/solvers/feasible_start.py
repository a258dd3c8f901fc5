"""A design that meets the cap on shifts and never understaffs, or the reason why none does."""

import numpy as np

from shiftwizard.common.control import Control, Stopped
from shiftwizard.design.solvers.network import add_row, new_solver, run_solver
from shiftwizard.design.solvers.space import Draft, Ints, Space


class ImpossibleError(Exception):
    """The message says why, and what would help."""

    def __init__(self, message: str, least_cap: int) -> None:
        super().__init__(message)
        self.least_cap = least_cap


def feasible_start(space: Space, start: Draft, control: Control) -> Draft:
    """`start` if it meets the hard rules, or else a rough design near it that does."""
    if space.fixed.sum() > space.cap:
        raise _impossible(space, len(_reach_with_fewest(space, control)))
    if not start.score.broken:
        return start
    busiest = np.argsort(-start.staff.sum(axis=1) - 1e9 * space.fixed[start.shifts], kind="stable")
    kept = np.sort(busiest[: space.cap])
    draft = space.draft(start.shifts[kept], start.staff[kept])
    if draft.score.broken:
        draft = _fill(space, draft, _reach_greedily(space, draft, control))
    if draft.score.broken:
        fewest = _reach_with_fewest(space, control)
        if len(fewest) > space.cap:
            raise _impossible(space, len(fewest))
        draft = _fill(space, space.adopt(), fewest)
    return draft


def _impossible(space: Space, needed: int) -> ImpossibleError:
    if needed == space.fixed.sum():
        cause, other = f"{needed} shifts are fixed", "release a fixed shift"
    else:
        cause, other = f"Never understaffing takes at least {needed} shifts", "allow shortage"
    advice = f"Raise the cap to {needed}, or {other}."
    return ImpossibleError(f"{cause}, but the cap is {space.cap}. {advice}", needed)


def _lacking(space: Space, draft: Draft) -> Ints:
    missing = space.demand - space.cover(draft.shifts, draft.staff)
    return np.where(space.required & (missing > 0), missing, 0)


def _fill(space: Space, draft: Draft, shifts: Ints) -> Draft:
    """Add people to these shifts until nothing that they reach is short."""
    shifts = np.union1d(shifts, draft.shifts)
    staff = space.staff_on(shifts, draft)
    for row, shift in enumerate(shifts):
        lacking = _lacking(space, space.draft(shifts, staff))
        staff[row] += space.peak_over_duties(lacking, shifts[row : row + 1])[0] * space.free[shift]
    return space.draft(shifts, staff)


def _reach_greedily(space: Space, draft: Draft, control: Control) -> Ints:
    shifts, lacking = draft.shifts, _lacking(space, draft) > 0
    while (lacking := lacking & (space.cover(shifts, 1 * space.free[shifts]) == 0)).any():
        control.check()
        shifts = np.union1d(shifts, [space.savings(1.0 * lacking).argmax()])
    return shifts


def _reach_with_fewest(space: Space, control: Control) -> Ints:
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
        add_row(solver, 1, ((used[row], 1) for row in np.flatnonzero(reachers)))
    if run_solver(solver, control) != solver.OPTIMAL:
        raise Stopped
    return shifts[[variable.solution_value() > 0.5 for variable in used]]
