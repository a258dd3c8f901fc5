"""The integer model over a pool of shifts, for SCIP."""

import math
import threading
from collections import defaultdict
from typing import Any, NamedTuple

import numpy as np
from ortools.linear_solver import pywraplp

from shiftwizard.common.clock import HOUR
from shiftwizard.common.control import Control, Stopped
from shiftwizard.design.network import Network, new_solver
from shiftwizard.design.problem import MAX_DEMAND
from shiftwizard.design.space import TOLERANCE, Draft, Ints, Space

_Terms = list[tuple[Any, float]]


class Outcome(NamedTuple):
    draft: Draft | None
    bound: float
    """No design within the pool costs less."""


class IntegerModel:
    def __init__(
        self, space: Space, pool: Ints, control: Control, known: Draft | None = None, par=""
    ) -> None:
        self._space, self._pool, self._control, self._known = space, pool, control, known
        self._solver = new_solver("SCIP", par)
        self._network = Network(self._solver, space, pool, control)
        self._price = self._solver.Objective().SetCoefficient
        self._used = [self._solver.IntVar(int(fixed), 1, "") for fixed in space.fixed[pool]]
        self._most = self._most_people()
        self._open_shifts()

    def _row(self, low: float, terms: _Terms, high: float = math.inf) -> None:
        row = self._solver.Constraint(float(low), float(high))
        for variable, coefficient in terms:
            row.SetCoefficient(variable, float(coefficient))

    def _most_people(self) -> Ints:
        space, pool = self._space, self._pool
        most = space.peak_over_duties(space.demand, pool)
        return np.where(space.free[pool], most, space.held[pool])

    def _open_shifts(self) -> None:
        for used, staff, most in zip(self._used, self._network.staff, self._most, strict=True):
            self._control.check()
            self._price(used, self._space.weights.shifts)
            for people, limit in zip(staff, most.tolist(), strict=True):
                people.SetInteger(True)
                people.SetUb(limit)
                if limit:
                    self._row(0, [(used, limit), (people, -1)])

    def add_step_cuts(self) -> None:
        space, network = self._space, self._network
        starting: dict[int, dict[int, Any]] = defaultdict(dict)
        ending: dict[int, dict[int, Any]] = defaultdict(dict)
        for row, shift in enumerate(self._pool):
            for day in np.flatnonzero(self._most[row]):
                starting[space.first[shift, day] % space.slots][row] = self._used[row]
                ending[space.end[shift, day] % space.slots][row] = self._used[row]
        demand = space.demand[network.borders]
        for now in range(0 if space.problem.cyclic else 1, len(demand)):
            step, slot = demand[now] - demand[now - 1], network.borders[now]
            if step:
                high, low = (now, now - 1) if step > 0 else (now - 1, now)
                shifts = (starting if step > 0 else ending)[slot].values()
                deviation = [(network.short[high], 1), (network.over[low], 1)]
                self._row(abs(step), deviation + [(used, abs(step)) for used in shifts])

    def solve(self, T):
        if self._known is not None:
            staff = self._space.staff_on(self._pool, self._known)
            self._solver.SetHint(
                [v for r in self._network.staff for v in r] + self._used,
                staff.ravel().astype(float).tolist() + staff.any(1).astype(float).tolist(),
            )
        self._solver.SetTimeLimit(int(T * 1000))
        st = self._solver.Solve()
        return (
            st,
            round(self._solver.Objective().Value()),
            round(self._solver.Objective().BestBound(), 1),
            self._solver.nodes(),
        )
