"""The staffing program where fractions are the rule: with breaks, or a limit on staff."""

import math
from typing import Any

import numpy as np

from shiftwizard.design.solvers.space import Draft, Floats, Ints, Score
from shiftwizard.design.solvers.staffing_program import StaffingProgram

_WHOLE = 1e-4
_NEARLY_WHOLE = 0.85  # such fractions all go up at once, which saves solves and seldom matters
_MOST_ROUNDS = 60
_STAGGERING = 0.015  # the effort for each person


class DivingProgram(StaffingProgram):
    """`solve` gives sketches, scored as their fractions are. Only `dive` gives a real design."""

    def _rounded(self, staff: Floats) -> Draft:
        space = self.space
        used = (staff.max(axis=1) > _WHOLE) | space.fixed[self.pool]
        cost = self.value - float(self._prices @ staff.sum(axis=1))
        counts = np.ceil(staff[used] - _WHOLE).astype(np.int64)
        cost += space.weights.shifts * len(counts)
        cost += space.weights.irregular * int(space.is_irregular(counts).sum())
        return Draft(self.pool[used], counts, Score(max(0, len(counts) - space.cap), cost))

    def dive(self, sketch: Draft) -> Draft:
        """Whole head counts and breaks for its shifts: round a few, solve again, and so on."""
        network, space = self._network, self.space
        self._bounds: list[tuple[Any, float, float]] = []
        staff = [people for row in network.staff for people in row]
        for row in np.flatnonzero(~np.isin(self.pool, sketch.shifts)):
            for people in network.staff[row]:
                self._narrow(people, 0, 0)
        self.solve(np.where(np.isin(self.pool, sketch.shifts), 0, self._prices))
        days = np.arange(len(staff)) % space.problem.days
        draft = sketch._replace(score=Score(1, sketch.score.cost))
        if self.is_solved and self._make_whole(staff, 0, days):
            draft = self._design()
            if (
                draft.score.broken
                and network.breaks
                and self._make_whole(network.breaks, network.first_break, network.break_days)
            ):
                draft = self._design()
        for variable, low, high in reversed(self._bounds):
            variable.SetBounds(low, high)
        return draft

    def _design(self) -> Draft:
        staff = np.rint(self._network.head_counts(self._solution)).astype(np.int64)
        self.effort += _STAGGERING * int(staff.sum().clip(max=1000))
        return self.space.staggered(self._network.draft(self._solution, staff))

    def _make_whole(self, variables: list[Any], first: int, days: Ints) -> bool:
        """Days hardly touch each other, so each round settles one fraction on each."""
        has_floor = self.space.floor.any()
        for _ in range(_MOST_ROUNDS):
            values = np.array(self._solution.variable_value[first : first + len(variables)])
            parts = values - np.floor(values + _WHOLE)
            if not len(open_ := np.flatnonzero(parts > _WHOLE)):
                break
            ranked = open_[np.argsort(-parts[open_], kind="stable")]
            largest = ranked[np.unique(days[ranked], return_index=True)[1]]
            chosen = np.union1d(largest, open_[parts[open_] > _NEARLY_WHOLE]).tolist()
            mark = len(self._bounds)
            for up in (True, False):
                for at in chosen:
                    variable, below = variables[at], math.floor(values[at])
                    if up and (has_floor or parts[at] >= 0.5):
                        self._narrow(variable, below + 1, variable.ub())
                    else:
                        self._narrow(variable, variable.lb(), below)
                self.solve(self._prices)
                if self.is_solved:
                    break
                while len(self._bounds) > mark:  # rounding up took more than the staff
                    variable, low, high = self._bounds.pop()
                    variable.SetBounds(low, high)
            else:
                return False
        return True

    def _narrow(self, variable: Any, low: float, high: float) -> None:
        self._bounds.append((variable, variable.lb(), variable.ub()))
        variable.SetBounds(low, high)
