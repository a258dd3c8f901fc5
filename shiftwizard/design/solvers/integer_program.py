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
        peaks = space.peak_over_duties(space.demand, pool)
        self.most: Ints = np.where(space.free[pool], peaks + spare, space.held[pool])
        self.used = [solver.IntVar(int(fixed), 1, "") for fixed in space.fixed[pool]]
        self._open_shifts()
        if space.cap < len(pool):
            add_row(solver, 0, ((used, 1) for used in self.used), space.cap)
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
        demand = space.demand[network.borders]
        for now in range(0 if space.problem.cyclic else 1, len(demand)):
            self._control.check()
            if step := demand[now] - demand[now - 1]:
                high, low = (now, now - 1) if step > 0 else (now - 1, now)
                shifts = (starting if step > 0 else ending)[network.borders[now]].values()
                deviation = [(network.short[high], 1), (network.over[low], 1)]
                add_row(self.solver, abs(step), deviation + [(used, abs(step)) for used in shifts])

    def forbid_shortage(self) -> None:
        for segment in np.flatnonzero(self._space.required[self.network.borders]):
            self.network.short[segment].SetUb(0)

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
        staff = np.rint(self.network.head_counts(self.network.solution()))
        return self._space.draft(self._pool, staff.astype(np.int64))
