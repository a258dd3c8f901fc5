"""The whole problem as a mixed-integer program: the network, and a switch for each shift."""

from collections import defaultdict
from typing import Any

import numpy as np

from shiftwizard.common.control import Control
from shiftwizard.design.solvers.network import Network, add_row
from shiftwizard.design.solvers.space import Draft, Ints, Space


class IntegerProgram:
    """Starts with deviation, shifts, cap and cuts. A linear solver ignores the integrality."""

    def __init__(
        self, solver: Any, space: Space, pool: Ints, control: Control, spare: Ints | int = 0
    ) -> None:
        """`spare` is how far a head count may exceed the highest demand that it meets."""
        self.solver, self._space, self._pool, self._control = solver, space, pool, control
        self.network = Network(solver, space, pool, control)
        peaks = space.peak_over_duties(np.maximum(space.demand, space.floor), pool)
        if space.has_breaks:  # in so many turns, a crew can stand in for itself
            reach = (space.break_count[pool] - 1) * space.break_grid
            apart = -(-space.break_width[pool] // space.break_grid) * space.break_grid
            turns = np.maximum(reach // np.maximum(apart, 1) + 1, 2)[:, None]
            peaks += -(-peaks // (turns - 1)) * (space.break_count[pool, None] > 0)
        self.most: Ints = np.where(space.free[pool], peaks + spare, space.held[pool])
        self.used = [solver.IntVar(int(fixed), 1, "") for fixed in space.fixed[pool]]
        self._open_shifts()
        if space.cap < len(pool):
            self.over_cap = solver.IntVar(0, 0, "")
            add_row(solver, -space.cap, [(self.over_cap, 1), *((used, -1) for used in self.used)])
        for resting in self.network.breaks:
            resting.SetInteger(True)
        self._follow_steps()

    def _open_shifts(self) -> None:
        for used, staff, most in zip(self.used, self.network.staff, self.most, strict=True):
            self._control.check()
            self.solver.Objective().SetCoefficient(used, self._space.weights.shifts)
            for people, limit in zip(staff, most.tolist(), strict=True):
                people.SetInteger(True)
                people.SetUb(limit)
                if limit:
                    add_row(self.solver, 0, ((used, limit), (people, -1)))

    def _follow_steps(self) -> None:
        """Where the demand steps up, a shift starts or the step is paid for; likewise down.

        Whole solutions obey this anyway, but it closes most of the relaxation's gap.
        """
        space, network = self._space, self.network
        starting: dict[int, dict[int, Any]] = defaultdict(dict)
        ending: dict[int, dict[int, Any]] = defaultdict(dict)
        for row, shift in enumerate(self._pool):
            for day in np.flatnonzero(self.most[row]):
                starting[space.first[shift, day] % space.slots][row] = self.used[row]
                ending[space.end[shift, day] % space.slots][row] = self.used[row]
        if space.has_breaks:  # the start of a break is an end of work, and its end a start
            firsts = space.break_starts(self._pool)
            for row, shift in enumerate(self._pool):
                for first in (
                    firsts[row, self.most[row] > 0, : space.break_count[shift]].ravel().tolist()
                ):
                    ending[first % space.slots][row] = self.used[row]
                    starting[(first + space.break_width[shift]) % space.slots][row] = self.used[row]
        demand = space.demand[network.borders]
        for now in range(0 if space.problem.cyclic else 1, len(demand)):
            self._control.check()
            if step := demand[now] - demand[now - 1]:
                high, low = (now, now - 1) if step > 0 else (now - 1, now)
                shifts = (starting if step > 0 else ending)[network.borders[now]].values()
                deviation = [(network.short[high], 1), (network.over[low], 1)]
                add_row(self.solver, abs(step), deviation + [(used, abs(step)) for used in shifts])

    def allow_fractions(self) -> None:
        """In all but the choice of shifts."""
        for people in (*(each for row in self.network.staff for each in row), *self.network.breaks):
            people.SetInteger(False)

    def price_irregular_shifts(self) -> list[tuple[Any, Any]]:
        """Returns each shift's switches: worked on all weekdays, and on some only."""
        space, solver, switches = self._space, self.solver, []
        for staff, most in zip(self.network.staff, self.most, strict=True):
            self._control.check()
            regular, irregular = solver.BoolVar(""), solver.BoolVar("")
            solver.Objective().SetCoefficient(irregular, space.weights.irregular)
            for day in np.flatnonzero(space.weekdays):
                add_row(solver, 0, ((staff[day], 1), (regular, -1)))
                add_row(solver, 0, ((regular, most[day]), (irregular, most[day]), (staff[day], -1)))
            switches.append((regular, irregular))
        return switches

    def draft(self) -> Draft:
        solution = self.network.solution()
        staff = np.rint(self.network.head_counts(solution)).astype(np.int64)
        return self._space.staggered(self.network.draft(solution, staff))
