"""The staffing program where fractions are the rule: with breaks, or a limit on staff."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from shiftwizard.design.solvers.space import Draft, Floats, Ints, Score
from shiftwizard.design.solvers.staffing_program import StaffingProgram

_WHOLE = 1e-4
_NEARLY_WHOLE = 0.85  # such fractions all go up at once, which saves solves and seldom matters
_MOST_ROUNDS = 60
_LAST_FEW = 3  # fractions at which all of them may go down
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
        self._widen(0)
        return draft

    def _design(self) -> Draft:
        staff = np.rint(self._network.head_counts(self._solution)).astype(np.int64)
        self.effort += _STAGGERING * int(staff.sum().clip(max=1000))
        return self.space.staggered(self._network.draft(self._solution, staff))

    def _make_whole(self, variables: list[Any], first: int, days: Ints) -> bool:
        """Days hardly touch each other, so each round settles one fraction on each."""
        problem = self.space.problem
        for _ in range(_MOST_ROUNDS):
            values = np.array(self._solution.variable_value[first : first + len(variables)])
            below = np.floor(values + _WHOLE)
            parts = values - below
            if not len(open_ := np.flatnonzero(parts > _WHOLE)):
                break
            # Hours that are left over always buy a fraction of some duty, so they must go unused.
            all_down = zip(variables, below.tolist(), below.tolist(), strict=True)
            if problem.staff and not first and len(open_) <= _LAST_FEW and self._holds(all_down):
                break
            ranked = open_[np.argsort(-parts[open_], kind="stable")]
            largest = ranked[np.unique(days[ranked], return_index=True)[1]]
            chosen = np.union1d(largest, open_[parts[open_] > _NEARLY_WHOLE]).tolist()
            up = {at: (variables[at], below[at] + 1, variables[at].ub()) for at in chosen}
            down = {at: (variables[at], variables[at].lb(), below[at]) for at in chosen}
            nearest = [(up if parts[at] >= 0.5 else down)[at] for at in chosen]
            one = int(ranked[0])
            tries = [nearest, list(up.values()), [up[one]], [down[one]]]
            if not any(self._holds(each) for each in tries[problem.never_understaff :]):
                return False
        return True

    def _holds(self, bounds: Iterable[tuple[Any, float, float]]) -> bool:
        """These bounds stay, unless they take more than the staff or give up the floor."""
        mark, before = len(self._bounds), self._solution
        lacking = self._network.lacking(before)
        for variable, low, high in bounds:
            self._narrow(variable, low, high)
        self.solve(self._prices)
        if self.is_solved and self._network.lacking(self._solution) <= lacking + _WHOLE:
            return True
        self._widen(mark)
        self._solution = before
        return False

    def _widen(self, mark: int) -> None:
        while len(self._bounds) > mark:
            variable, low, high = self._bounds.pop()
            variable.SetBounds(low, high)

    def _narrow(self, variable: Any, low: float, high: float) -> None:
        self._bounds.append((variable, variable.lb(), variable.ub()))
        variable.SetBounds(low, high)
