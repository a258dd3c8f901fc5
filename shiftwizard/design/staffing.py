"""The linear program that staffs a pool of shifts, re-solved warm as the prices change."""

import numpy as np
from ortools.linear_solver import pywraplp

from shiftwizard.common.control import Control, Stopped
from shiftwizard.design.network import Network, new_solver
from shiftwizard.design.space import Draft, Floats, Ints, Space

# Presolve and scaling would throw the last basis away.
_WARM_STARTS = "use_preprocessing:false use_scaling:false"


class StaffingProgram:
    def __init__(self, space: Space, pool: Ints, control: Control, par=_WARM_STARTS) -> None:
        self.space, self.pool, self._control = space, pool, control
        self.solver = new_solver("GLOP", par)
        self._network = Network(self.solver, space, pool, control)
        self._prices = np.zeros(len(pool))

    def solve(self, prices: Floats) -> Draft:
        """The best head counts when each duty of a shift costs that shift's price."""
        self._control.check()
        set_price = self.solver.Objective().SetCoefficient
        for row in np.flatnonzero(prices != self._prices).tolist():
            price = float(prices[row])
            for people in self._network.staff[row]:
                set_price(people, price)
        self._prices = prices.copy()
        if self.solver.Solve() != pywraplp.Solver.OPTIMAL:
            raise Stopped
        self._solution = self._network.solution()
        staff = np.rint(self._network.head_counts(self._solution)).astype(np.int64)
        return self.space.draft(self.pool, staff)

    def slot_values(self) -> Floats:
        """What one more person in each slot would save, by the last solution's duals."""
        widths = self._network.widths
        per_segment = -np.diff(np.array(self._solution.dual_value), append=0)
        return np.repeat(per_segment / widths, widths)
