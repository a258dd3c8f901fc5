"""Proves a design optimal, or finds a better one, with SCIP."""

import heapq
import math
from typing import Any

import numpy as np
from ortools.linear_solver import pywraplp

from shiftwizard.common.control import Control
from shiftwizard.design.problem import MAX_DEMAND
from shiftwizard.design.solvers.incumbent import Incumbent
from shiftwizard.design.solvers.integer_program import IntegerProgram
from shiftwizard.design.solvers.network import add_row, new_solver, run_solver
from shiftwizard.design.solvers.space import Draft, Ints

MAX_HEAD_COUNTS = 50_000
"""With the breaks. SCIP needs too much memory for more, and would prove nothing."""
_MODELS_IN_A_SHORT_TRY = 3  # the whole range of work, and its two halves


def close_gap(best: Incumbent, control: Control, nodes: int = -1) -> None:
    """Raise the bound to the best design's cost, as far as time and `nodes` allow.

    Duties per week are a ratio, which a linear model prices exactly only for one number of
    slots worked. So each range of that number is priced at its top, which is never too dear,
    and split where its solution lies.
    """
    if best.proven or best.draft is None or best.space.columns.sum() > MAX_HEAD_COUNTS:
        return
    ranges = [(best.bound, 0, math.inf)]
    models = 0
    while ranges and not best.proven:
        models += 1
        bound, fewest, most = heapq.heappop(ranges)
        model = _Model(best, control, nodes)
        most = model.restrict_work(fewest, most)
        finished, found, draft = model.solve()
        bound = max(bound, found)
        if draft is not None:
            best.offer(draft)
        if not finished:
            heapq.heappush(ranges, (bound, fewest, most))
        elif draft is not None and best.space.weights.duties:
            worked = int((draft.staff * best.space.worked[draft.shifts]).sum())
            if worked < most:
                heapq.heappush(ranges, (bound, fewest, worked))
                heapq.heappush(ranges, (bound, worked + 1, most))
        best.raise_bound(min([best.draft.score.cost, *(bound for bound, _, _ in ranges)]))
        if not finished or (nodes >= 0 and models >= _MODELS_IN_A_SHORT_TRY):
            return


class _Model:
    def __init__(self, best: Incumbent, control: Control, nodes: int) -> None:
        assert best.draft is not None
        self._space, self._known, self._control = best.space, best.draft, control
        space = best.space
        self._pool = np.arange(space.size)
        self._solver = new_solver("SCIP", f"misc/catchctrlc = FALSE\nlimits/totalnodes = {nodes}")
        self._model = IntegerProgram(self._solver, space, self._pool, control, self._spare_people())
        self._model.network.forbid_shortage()
        self._suggest(self._model.price_irregular_shifts() if space.weights.irregular else [])

    def _spare_people(self) -> Ints:
        """People whom no demand calls for can still make a shift regular, or thin out duties."""
        space = self._space
        spare = np.zeros_like(space.held)
        if space.weights.duties:
            at_work = space.end - space.first - space.break_width[:, None]
            waste = np.maximum(space.excess_price * at_work, 1e-9)
            spare += np.minimum(self._known.score.cost / waste, MAX_DEMAND).astype(np.int64)
            spare *= space.end > space.first
        if space.weights.irregular:
            spare = np.maximum(spare, space.peak_over_duties(space.demand, self._pool) == 0)
        return spare

    def _suggest(self, switches: list[tuple[Any, Any]]) -> None:
        space, model = self._space, self._model
        staff = space.staff_on(self._pool, self._known)
        hints: list[tuple[Any, Any]] = [*model.network.per_duty(staff)]
        hints += zip(model.used, staff.any(axis=1) | space.fixed, strict=True)
        for (regular, irregular), row in zip(switches, staff, strict=False):
            hints += [(regular, row[space.weekdays].all()), (irregular, space.is_irregular(row))]
        self._solver.SetHint([hint[0] for hint in hints], [float(hint[1]) for hint in hints])

    def restrict_work(self, fewest: int, most: float) -> float:
        """Allow this many slots worked. Returns `most`, lowered if it is more than can pay."""
        space, network = self._space, self._model.network
        if space.weights.duties:
            lengths = space.worked
            most = min(most, int((lengths * self._model.most).sum()))
            if space.excess_price and not space.has_breaks:
                most = min(most, space.demand.sum() + self._known.score.cost // space.excess_price)
            add_row(self._solver, fewest, network.per_duty(lengths), max(most, fewest))
            network.limit_duties(most)
        return most

    def solve(self) -> tuple[bool, float, Draft | None]:
        """Whether the search finished, its bound and its best design."""
        solver, control = self._solver, self._control
        control.check()
        if math.isfinite(control.remaining):
            solver.SetTimeLimit(math.ceil(1000 * control.remaining) + 1)
        settings = pywraplp.MPSolverParameters()
        settings.SetDoubleParam(settings.RELATIVE_MIP_GAP, 0)
        outcome = run_solver(solver, control, settings)
        if outcome not in (solver.OPTIMAL, solver.FEASIBLE):
            return outcome == solver.INFEASIBLE, 0, None
        return outcome == solver.OPTIMAL, solver.Objective().BestBound(), self._model.draft()
