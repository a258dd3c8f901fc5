"""A rough first design within moments, however large the problem."""

import numpy as np

from shiftwizard.common.control import Control
from shiftwizard.design.solvers.space import Draft, Ints, Space

_MOST_STEPS = 40  # each adds at most one shift; the search proper does the rest


def top_up(space: Space, draft: Draft, control: Control) -> Draft:
    """Staff the shift that would help most, again and again, while that pays."""
    for _ in range(_MOST_STEPS):
        control.check()
        missing = space.demand - space.cover(draft.shifts, draft.staff, draft.breaks)
        worth = np.where(missing > 0, space.shortage_price, -space.excess_price)
        savings = space.savings(worth)
        allowed = draft.shifts if len(draft.shifts) >= space.cap else np.arange(space.size)
        shift = int(allowed[savings[allowed].argmax()])
        shifts = np.union1d(draft.shifts, [shift])
        staff = space.staff_on(shifts, draft)
        staff[np.searchsorted(shifts, shift)] += _people_that_pay(space, shift, missing)
        fuller = space.draft(shifts, staff)
        if not fuller.beats(draft):
            break
        draft = fuller
    return draft


def _people_that_pay(space: Space, shift: int, missing: Ints) -> Ints:
    people = np.zeros(space.problem.days, dtype=np.int64)
    for day in np.flatnonzero(space.free[shift]):
        slots = np.arange(space.first[shift, day], space.end[shift, day]) % space.slots
        slots = slots[np.argsort(-missing[slots])]
        # Staffing up to what one slot lacks helps in the slots before it, and is excess after.
        saved = space.shortage_price[slots].cumsum()
        pays = saved > space.excess_price * np.arange(len(slots))[::-1]
        people[day] = missing[slots][pays].max(initial=0)
    return people
