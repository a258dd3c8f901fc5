"""The linear program that staffs a pool of shifts, re-solved warm as the prices change."""

import numpy as np

from shiftwizard.common.control import Control, Stopped
from shiftwizard.design.solvers.network import Network, new_solver
from shiftwizard.design.solvers.space import TOLERANCE, Draft, Flags, Floats, Ints, Score, Space

# Presolve and scaling would throw the last basis away.
WARM_STARTS = "use_preprocessing:false use_scaling:false change_status_to_imprecise:false"
_QUICK_PIVOTS = "optimization_rule:DANTZIG provide_strong_optimal_guarantee:false"
_SAME_PRICE = 0.3
"""Prices are guesses, and passing on every small change would take as long as solving."""
# A model of the time taken: each step has a fixed part, and a part per column of the program.
_BUILD_PER_COLUMN = 0.002
_SOLVE, _SOLVE_PER_COLUMN = 0.2, 5e-4
_PIVOT, _PIVOT_PER_COLUMN = 0.01, 5e-6


class StaffingProgram:
    def __init__(self, space: Space, pool: Ints, control: Control) -> None:
        self.space, self.pool, self._control = space, pool, control
        self.solver = new_solver("GLOP", f"{WARM_STARTS} {_QUICK_PIVOTS}")
        self._network = Network(self.solver, space, pool, control, exact=False)
        if space.weights.duties:
            self._network.limit_duties(space.demand.sum())
        self._prices = np.zeros(len(pool))
        self.is_solved = False
        self._columns = self.solver.NumVariables()
        self.effort = _BUILD_PER_COLUMN * self._columns
        """Work done, in about milliseconds of a fast machine. Unlike a clock, it repeats."""

    def solve(self, prices: Floats) -> Draft:
        """The best head counts when each duty of a shift costs that shift's price."""
        self._control.check()
        set_price = self.solver.Objective().SetCoefficient
        changed = np.abs(prices - self._prices) > _SAME_PRICE * prices
        for row in np.flatnonzero(changed).tolist():
            price = self._prices[row] = float(prices[row])
            for people in self._network.staff[row]:
                set_price(people, price)
        outcome = self.solver.Solve()
        self.is_solved = outcome == self.solver.OPTIMAL
        if outcome == self.solver.INFEASIBLE:  # raised head counts can take more than the staff
            return Draft(self.pool[:0], self.space.held[:0], Score(1, np.inf))
        if outcome != self.solver.OPTIMAL:
            raise Stopped
        self.effort += _SOLVE + self._columns * _SOLVE_PER_COLUMN
        self.effort += self.solver.iterations() * (_PIVOT + self._columns * _PIVOT_PER_COLUMN)
        self._solution = self._network.solution()
        return self._rounded(self._network.head_counts(self._solution))

    def solve_regular(self, prices: Floats, all_week: Flags) -> Draft:
        """The same with these shifts worked on every weekday, and the others on none."""
        space, changed = self.space, []
        for row, day in np.argwhere(space.free[self.pool] & space.weekdays).tolist():
            changed.append(self._network.staff[row][day])
            changed[-1].SetBounds(*((1, np.inf) if all_week[row] else (0, 0)))
        draft = self.solve(prices)
        for people in changed:
            people.SetBounds(0, np.inf)
        return draft

    def _rounded(self, staff: Floats) -> Draft:
        """Fractions are rare: only the cycle and the limit on duties cause them."""
        nearest = np.rint(staff)
        draft = self.space.draft(self.pool, nearest.astype(np.int64))
        if np.abs(staff - nearest).max(initial=0) > TOLERANCE:
            for rounded in (np.ceil(staff - TOLERANCE), np.floor(staff + TOLERANCE)):
                other = self.space.draft(self.pool, rounded.astype(np.int64))
                draft = other if other.beats(draft) else draft
        return draft

    @property
    def value(self) -> float:
        return float(self._solution.objective_value)

    def slot_values(self) -> Floats:
        """What one more person in each slot would save, by the last solution's duals."""
        widths = self._network.widths
        per_segment = -np.diff(np.array(self._solution.dual_value[: len(widths)]), append=0)
        return np.repeat(per_segment / widths, widths)
