"""Cover in difference form: a duty adds where it starts and subtracts where it ends."""

import math
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Any

import numpy as np
from ortools.linear_solver import linear_solver_pb2, pywraplp

from shiftwizard.common.control import Control
from shiftwizard.design.solvers.space import TOLERANCE, Draft, Floats, Ints, Space

Terms = Iterable[tuple[Any, float]]


class Network:
    """Adds head counts for a pool of shifts, shortage, excess and their balance to a solver.

    Slots are merged into segments in which neither the demand nor the pool's cover can change.
    Row 0 anchors the cycle with the cover of the first segment; every other row is a segment's
    cover less that of the one before. A break is a duty that counts negatively, and breaks are
    counted per shift, day and time, as in Aykin (1996).
    """

    def __init__(
        self, solver: Any, space: Space, pool: Ints, control: Control, exact: bool = True
    ) -> None:
        """Unless `exact`, breaks begin only every half hour or so."""
        self.solver, self.space, self.pool = solver, space, pool
        self._find_segments(exact)
        changes = np.diff(space.demand[self.borders], prepend=0).tolist()
        self._rows = [solver.Constraint(change, change) for change in changes]
        self.staff: list[list[Any]] = []
        for shift in pool:
            control.check()
            self.staff.append(list(self._add_duties(shift)))
        self.short = self._add_deviation(1, space.shortage_price[self.borders] * self.widths)
        control.check()
        self.over = self._add_deviation(-1, self.widths.astype(float) * space.excess_price)
        self.first_break: int = solver.NumVariables()
        self.breaks: list[Any] = []
        """One for each true entry of `_may_rest`."""
        if space.has_breaks:
            self._add_breaks(control)
        self.below_floor = list(self._add_floor())
        self.people = self._limit_staff(space.problem.staff) if space.problem.staff else None

    def _find_segments(self, exact: bool) -> None:
        space = self.space
        is_border = np.diff(2 * space.demand + space.required, prepend=-1) != 0
        is_border[space.first[self.pool] % space.slots] = True
        is_border[space.end[self.pool] % space.slots] = True
        if space.has_breaks:
            pool = self.pool
            in_window = np.arange(space.most_breaks) < space.break_count[pool, None, None]
            if not exact:
                in_window &= np.arange(space.most_breaks) % space.break_stride == 0
            self._may_rest = in_window & (space.free[pool] | (space.held[pool] > 0))[:, :, None]
            times = space.span(space.break_starts(pool), space.break_width[pool, None, None])
            self._break_times = [each[self._may_rest] for each in times]
            is_border[np.concatenate(self._break_times) % space.slots] = True
        self.borders: Ints = np.flatnonzero(is_border)
        self.widths: Ints = np.diff(self.borders, append=space.slots)
        self.segment_of: list[int] = (is_border.cumsum() - 1).tolist()

    def _add_duties(self, shift: int) -> Iterator[Any]:
        space = self.space
        columns = (space.first, space.end, space.free, space.held)
        for first, end, free, held in zip(*(of[shift].tolist() for of in columns), strict=True):
            yield self._add_stretch(
                self.solver.NumVar(held, math.inf if free else held, ""), first, end, 1
            )

    def _add_stretch(self, people: Any, first: int, end: int, sign: int) -> Any:
        rows, segment_of, slots = self._rows, self.segment_of, self.space.slots
        if end > slots:
            rows[0].SetCoefficient(people, sign)
        if 0 < end - first < slots or first == 0:
            rows[segment_of[first]].SetCoefficient(people, sign)
            if end != slots:
                rows[segment_of[end % slots]].SetCoefficient(people, -sign)
        return people

    def _add_breaks(self, control: Control) -> None:
        self.break_days: Ints = np.nonzero(self._may_rest)[1]
        times = zip(*(each.tolist() for each in self._break_times), strict=True)
        for staff, counts in zip(self.staff, self._may_rest.sum(axis=2).tolist(), strict=True):
            control.check()
            for people, count in zip(staff, counts, strict=True):
                if count:
                    resting = [
                        self._add_stretch(self.solver.NumVar(0, math.inf, ""), first, end, -1)
                        for first, end in islice(times, count)
                    ]
                    add_row(self.solver, 0, [(people, -1), *((each, 1) for each in resting)], 0)
                    self.breaks += resting

    def _add_floor(self) -> Iterator[Any]:
        """Where the price of shortage does not hold it already."""
        space = self.space
        floor, demand = space.floor[self.borders], space.demand[self.borders]
        for at in np.flatnonzero(floor > demand * space.required[self.borders]).tolist():
            below = self.solver.NumVar(0, math.inf, "")
            self.solver.Objective().SetCoefficient(
                below, float(space.floor_price * self.widths[at])
            )
            terms = ((self.over[at], 1), (self.short[at], -1), (below, 1))
            add_row(self.solver, floor[at] - demand[at], terms)
            yield below

    def _limit_staff(self, staff: int) -> Any:
        space, problem = self.space, self.space.problem
        people = self.solver.NumVar(staff, staff, "")
        ones = np.ones_like(space.held[self.pool])
        hours = self.per_duty(-space.paid[self.pool, None] * ones)
        add_row(self.solver, 0, [(people, problem.minutes_each / problem.slot), *hours])
        if problem.duties_each < problem.days:
            add_row(self.solver, 0, [(people, problem.duties_each), *self.per_duty(-ones)])
        for day in range(problem.days):
            add_row(self.solver, 0, [(people, 1), *((row[day], -1) for row in self.staff)])
        return people

    def forbid_shortage(self) -> None:
        required = np.flatnonzero(self.space.required[self.borders])
        for people in (*(self.short[at] for at in required), *self.below_floor):
            people.SetUb(0)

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
        """Price the duties outside their limits, exactly for designs with so many slots worked."""
        space, problem = self.space, self.space.problem
        outside = self.solver.NumVar(0, np.inf, "")
        self.solver.Objective().SetCoefficient(outside, space.weights.duties)
        for sign, limit in ((1, problem.max_duties), (-1, problem.min_duties)):
            surplus = sign * (space.slots_a_week - limit * space.worked[self.pool])
            if (surplus > 0).any():
                add_row(
                    self.solver, 0, [(outside, 1), *self.per_duty(-surplus / max(1, slots_worked))]
                )

    def solution(self) -> Any:
        response = linear_solver_pb2.MPSolutionResponse()
        self.solver.FillSolutionResponseProto(response)
        return response

    def head_counts(self, solution: Any) -> Floats:
        shape = (len(self.pool), self.space.problem.days)
        return np.array(solution.variable_value[: shape[0] * shape[1]]).reshape(shape)

    def draft(self, solution: Any, staff: Ints) -> Draft:
        """With these whole head counts, whose breaks are shared out as in the solution."""
        if not self.space.has_breaks:
            return self.space.draft(self.pool, staff)
        first = self.first_break
        shares = self._may_rest * TOLERANCE
        shares[self._may_rest] += np.maximum(
            solution.variable_value[first : first + len(self.breaks)], 0
        )
        running = shares.cumsum(axis=2)
        running *= (staff / np.maximum(running[:, :, -1], TOLERANCE))[:, :, None]
        breaks = np.diff(np.rint(running).astype(np.int64), axis=2, prepend=0)
        return self.space.draft(self.pool, staff, breaks)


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
