"""GreedyMCMF of Di Gaspero et al.: min-cost flows over ever fewer shifts."""

import numpy as np
from ortools.graph.python.min_cost_flow import SimpleMinCostFlow

from shiftwizard.common.clock import HOUR
from shiftwizard.common.control import Control
from shiftwizard.common.errors import CheckFailedError
from shiftwizard.design.solvers.space import Draft, Ints, Space

_SPLIT_HOURS = (5, 8)
"""On the first morning, nearly everybody is relieved at some time between these."""
_PRICE_STEPS = 10**7  # the flow solver takes whole costs only


class GreedyFlow:
    """A node for each border between slots, and an arc for each duty, from its start to its end.

    Shortage runs forwards over one slot and excess backwards. A flow cannot close the cycle, so
    it is cut at a split-off time, and the duties that span that time are left out.
    """

    def __init__(self, space: Space, control: Control) -> None:
        self._space, self._control = space, control
        dearest = max(space.shortage_price.max(), space.excess_price, 1e-9)
        self._to_whole = _PRICE_STEPS / dearest
        everything = np.arange(space.size)
        first, last = (hour * HOUR // space.problem.slot for hour in _SPLIT_HOURS)
        splits = range(first, last + 1) if space.problem.cyclic else [0]
        flows = {split: self._staff(everything, split) for split in splits}
        self.split = min(flows, key=lambda split: flows[split].score)
        self.unpruned = flows[self.split]

    def prune(self, random: np.random.Generator) -> Draft:
        """Try doing without each shift once, in random order."""
        best = self.unpruned
        for shift in random.permutation(best.shifts):
            if shift in best.shifts and not self._space.fixed[shift]:
                draft = self._staff(best.shifts[best.shifts != shift], self.split)
                best = draft if draft.beats(best) else best
        return best

    def _staff(self, shifts: Ints, split: int) -> Draft:
        self._control.check()
        space, slots = self._space, self._space.slots
        staff = space.held[shifts].copy()
        wanted = np.roll(space.demand - space.cover(shifts, staff), -split)
        first = (space.first[shifts] - split) % slots
        end = first + space.end[shifts] - space.first[shifts]
        usable = space.free[shifts] & (end <= slots) & (end > first)

        borders = np.arange(slots)
        tails = np.concatenate((first[usable], borders, borders + 1))
        heads = np.concatenate((end[usable], borders + 1, borders))
        duties = int(usable.sum())
        prices = (np.zeros(duties), np.roll(space.shortage_price, -split))
        costs = np.concatenate((*prices, np.full(slots, space.excess_price))) * self._to_whole
        supplies = np.diff(wanted, prepend=0, append=0)
        unlimited = np.full(len(tails), np.abs(supplies).sum())

        flow = SimpleMinCostFlow()
        arcs = flow.add_arcs_with_capacity_and_unit_cost(
            tails, heads, unlimited, np.ceil(costs).astype(np.int64)
        )
        flow.set_nodes_supplies(np.arange(slots + 1), supplies)
        if (outcome := flow.solve()) != flow.OPTIMAL:
            raise CheckFailedError(f"The min-cost flow ended with {outcome}.")
        staff[usable] = flow.flows(arcs[:duties])
        return space.draft(shifts, staff)
