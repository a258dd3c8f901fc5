"""Cover in difference form: a duty adds where it starts and subtracts where it ends."""

import math
from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import Any

import numpy as np
from ortools.linear_solver import linear_solver_pb2, pywraplp

from shiftwizard.common.control import Control
from shiftwizard.design.solvers.bulk_loading import Entries, load_equations
from shiftwizard.design.solvers.space import TOLERANCE, Draft, Floats, Ints, Space

Terms = Iterable[tuple[Any, float]]


class Network:
    """Fills an empty solver with head counts for a pool of shifts, and their balance.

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
        control.check()
        variables, days, segments = self._load(), space.problem.days, len(self.borders)
        duties = len(pool) * days
        self.staff = [variables[at : at + days] for at in range(0, duties, days)]
        self.short = variables[duties : duties + segments]
        self.over = variables[duties + segments : duties + 2 * segments]
        self.first_break = duties + 2 * segments
        self.breaks = variables[self.first_break :]
        """One for each true entry of `_may_rest`."""
        control.check()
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
        self._segment_of: Ints = is_border.cumsum() - 1

    def _load(self) -> list[Any]:
        """The variables are the head counts, shortage, excess and breaks, in this order."""
        space, pool, segments = self.space, self.pool, np.arange(len(self.borders))
        held = space.held[pool].ravel()
        entries = list(self._stretches(0, space.first[pool].ravel(), space.end[pool].ravel(), 1))
        for sign, first in ((1, len(held)), (-1, len(held) + len(segments))):
            entries.append(_entries(segments, first + segments, sign))
            entries.append(_entries(segments[1:], first + segments[:-1], -sign))
        prices = [
            np.zeros(len(held)),
            space.shortage_price[self.borders] * self.widths,
            space.excess_price * self.widths,
        ]
        sums = np.diff(space.demand[self.borders], prepend=0)
        if space.has_breaks:  # a row for each duty says that all its people have one
            shifts, self.break_days, _ = np.nonzero(self._may_rest)
            duties, rows = np.unique(
                shifts * space.problem.days + self.break_days, return_inverse=True
            )
            first = len(held) + 2 * len(segments)
            entries += self._stretches(first, self._break_times[0], self._break_times[1], -1)
            entries.append(_entries(len(segments) + rows, first + np.arange(len(rows)), 1))
            entries.append(_entries(len(segments) + np.arange(len(duties)), duties, -1))
            prices.append(np.zeros(len(rows)))
            sums = np.append(sums, np.zeros_like(duties))
        every = np.concatenate(prices, dtype=np.float64)
        low, high = np.zeros(len(every)), np.full(len(every), np.inf)
        low[: len(held)], high[: len(held)] = held, np.where(space.free[pool].ravel(), np.inf, held)
        return load_equations(self.solver, low, high, every, entries, sums)

    def _stretches(self, column: int, first: Ints, end: Ints, sign: int) -> Iterator[Entries]:
        slots, columns = self.space.slots, column + np.arange(len(first))
        wraps = end > slots
        starts = (first < end) & (end - first < slots) | (first == 0)
        ends = starts & (end != slots)
        yield _entries(np.zeros_like(columns[wraps]), columns[wraps], sign)
        yield _entries(self._segment_of[first[starts]], columns[starts], sign)
        yield _entries(self._segment_of[end[ends] % slots], columns[ends], -sign)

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

    @cached_property
    def _forbidden(self) -> dict[int, Any]:
        """The variables that count people missing against a hard rule, by their index."""
        required = np.flatnonzero(self.space.required[self.borders])
        return {
            each.index(): each for each in (*(self.short[at] for at in required), *self.below_floor)
        }

    def forbid_shortage(self) -> None:
        for people in self._forbidden.values():
            people.SetUb(0)

    def lacking(self, solution: Any) -> float:
        return float(sum(map(solution.variable_value.__getitem__, self._forbidden)))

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
        return np.fromiter(solution.variable_value[: math.prod(shape)], float).reshape(shape)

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


def _entries(rows: Ints, columns: Ints, value: int) -> Entries:
    return Entries(rows, columns, np.full(len(rows), value))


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
