"""Cover in difference form: a duty adds where it starts and subtracts where it ends."""

import math
from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np
from ortools.linear_solver import linear_solver_pb2, pywraplp

from shiftwizard.common.control import Control
from shiftwizard.design.solvers.space import Floats, Ints, Space

Terms = Iterable[tuple[Any, float]]


class Network:
    """Adds head counts for a pool of shifts, shortage, excess and their balance to a solver.

    Slots are merged into segments in which neither the demand nor the pool's cover can change.
    Row 0 anchors the cycle with the cover of the first segment; every other row is a segment's
    cover less that of the one before.
    """

    def __init__(self, solver: Any, space: Space, pool: Ints, control: Control) -> None:
        self.solver, self.space, self.pool = solver, space, pool
        self._find_segments()
        changes = np.diff(space.demand[self.borders], prepend=0).tolist()
        self._rows = [solver.Constraint(change, change) for change in changes]
        self.staff: list[list[Any]] = []
        for shift in pool:
            control.check()
            self.staff.append(list(self._add_duties(shift)))
        self.short = self._add_deviation(1, space.shortage_price[self.borders] * self.widths)
        control.check()
        self.over = self._add_deviation(-1, self.widths.astype(float) * space.excess_price)

    def _find_segments(self) -> None:
        space = self.space
        is_border = np.diff(2 * space.demand + space.required, prepend=-1) != 0
        is_border[space.first[self.pool] % space.slots] = True
        is_border[space.end[self.pool] % space.slots] = True
        self.borders: Ints = np.flatnonzero(is_border)
        self.widths: Ints = np.diff(self.borders, append=space.slots)
        self.segment_of: list[int] = (is_border.cumsum() - 1).tolist()

    def _add_duties(self, shift: int) -> Iterator[Any]:
        space, rows, segment_of = self.space, self._rows, self.segment_of
        columns = (space.first, space.end, space.free, space.held)
        for first, end, free, held in zip(*(of[shift].tolist() for of in columns), strict=True):
            people = self.solver.NumVar(held, np.inf if free else held, "")
            if end > space.slots:
                rows[0].SetCoefficient(people, 1)
            if 0 < end - first < space.slots or first == 0:
                rows[segment_of[first]].SetCoefficient(people, 1)
                if end != space.slots:
                    rows[segment_of[end % space.slots]].SetCoefficient(people, -1)
            yield people

    def _add_deviation(self, sign: int, prices: Floats) -> list[Any]:
        objective, rows = self.solver.Objective(), self._rows
        people = [self.solver.NumVar(0, np.inf, "") for _ in rows]
        for variable, row, price in zip(people, rows, prices.tolist(), strict=True):
            row.SetCoefficient(variable, sign)
            objective.SetCoefficient(variable, price)
        for variable, next_row in zip(people, rows[1:], strict=False):
            next_row.SetCoefficient(variable, -sign)
        return people

    def per_duty(self, coefficients: Floats | Ints) -> Terms:
        """Each head count with its coefficient, from an array with a row per shift."""
        people = (variable for row in self.staff for variable in row)
        return zip(people, coefficients.ravel().tolist(), strict=True)

    def limit_duties(self, slots_worked: float) -> None:
        """Price the duties over their limit, exactly for designs with this many slots worked."""
        space = self.space
        lengths = space.end[self.pool] - space.first[self.pool]
        surplus = (space.slots_a_week - space.problem.max_duties * lengths) / max(1, slots_worked)
        over = self.solver.NumVar(0, np.inf, "")
        self.solver.Objective().SetCoefficient(over, space.weights.duties)
        add_row(self.solver, 0, [(over, 1), *self.per_duty(-surplus)])

    def solution(self) -> Any:
        response = linear_solver_pb2.MPSolutionResponse()
        self.solver.FillSolutionResponseProto(response)
        return response

    def head_counts(self, solution: Any) -> Floats:
        shape = (len(self.pool), self.space.problem.days)
        return np.array(solution.variable_value[: shape[0] * shape[1]]).reshape(shape)


def new_solver(name: str, parameters: str) -> Any:
    solver = pywraplp.Solver.CreateSolver(name)
    solver.SetSolverSpecificParametersAsString(parameters)
    return solver


def run_solver(solver: Any, control: Control, *settings: Any) -> Any:
    with control.interrupting(solver.InterruptSolve):
        return solver.Solve(*settings)


def add_row(solver: Any, low: float, terms: Terms, high: float = math.inf) -> None:
    row = solver.Constraint(float(low), float(high))
    for variable, coefficient in terms:
        row.SetCoefficient(variable, float(coefficient))
