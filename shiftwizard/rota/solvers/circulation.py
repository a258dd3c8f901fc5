"""How often each arc is walked: a connected circulation that meets the demand is a rota."""

import math
import random
from collections import Counter, defaultdict
from collections.abc import Hashable, Mapping
from typing import Any

import networkx as nx
from ortools.sat.python import cp_model

from shiftwizard.common.control import Control
from shiftwizard.common.cpsat import run_cpsat
from shiftwizard.common.status import Status
from shiftwizard.rota.solvers.graph import (
    Arc,
    BlockEnd,
    Graph,
    RunEnd,
    Walk,
    contract,
    share_choices,
)
from shiftwizard.rota.solvers.tours import euler_tour

FLOW_SETTINGS: dict[str, Any] = {
    # These models are nearly linear programs: presolve and probing cost more than they save.
    "linearization_level": 2,
    "cp_model_presolve": False,
    "cp_model_probing_level": 0,
    "symmetry_level": 0,
    "add_lp_constraints_lazily": False,
    "search_branching": cp_model.LP_SEARCH,
}
_LEAST_EFFORT = 0.003


def total(variables: list[Any]) -> Any:
    return cp_model.LinearExpr.sum(variables)


def compact_arcs(graph: Graph, control: Control) -> list[Arc]:
    return contract(share_choices(graph, control), control)


class Circulation:
    def __init__(
        self, graph: Graph, control: Control, seed: int = 0, arcs: list[Arc] | None = None
    ) -> None:
        self.graph = graph
        self.arcs = compact_arcs(graph, control) if arcs is None else arcs
        self._control = control
        self._random = random.Random(seed)
        self._model = cp_model.CpModel()
        self._flows = [self._model.new_int_var(0, self._capacity(arc), "") for arc in self.arcs]
        self._marked: dict[Hashable, list[Any]] = defaultdict(list)
        for arc, flow in zip(self.arcs, self._flows, strict=True):
            for day in arc.days:
                for mark in day.marks:
                    self._marked[mark].append(flow)
                    if isinstance(mark, BlockEnd):
                        self._marked[mark.length if mark.working else -mark.length].append(flow)
        self._counts: dict[Hashable, Any] = {}
        self.effort_spent = 0.0
        self._conserve_flow()
        self._meet_demand()

    def _capacity(self, arc: Arc) -> int:
        needed = self.graph.needed
        return min(
            (needed[d.symbol][d.column] for d in arc.days), default=self.graph.problem.groups
        )

    def _conserve_flow(self) -> None:
        entering, leaving = defaultdict(list), defaultdict(list)
        for arc, flow in zip(self.arcs, self._flows, strict=True):
            entering[arc.head].append(flow)
            leaving[arc.tail].append(flow)
        for node in entering | leaving:
            self._control.check()
            self._model.add(total(entering[node]) == total(leaving[node]))

    def _meet_demand(self) -> None:
        covering = defaultdict(list)
        for arc, flow in zip(self.arcs, self._flows, strict=True):
            for day in arc.days:
                covering[day.symbol, day.column].append(flow)
        for symbol, row in enumerate(self.graph.needed):
            self._control.check()
            for column, needed in enumerate(row):
                self._model.add(total(covering[symbol, column]) == needed)

    @property
    def marks(self) -> list[Hashable]:
        """What can be counted. A number n stands for work blocks of n days, and −n for breaks."""
        return list(self._marked)

    @property
    def work_lengths(self) -> list[int]:
        return sorted((m for m in self.marks if isinstance(m, int) and m > 0), reverse=True)

    def add_up_blocks(self) -> None:
        """Sums that the flow implies. They show early that whole blocks cannot make up the days."""
        problem = self.graph.problem
        breaks = [-mark for mark in self.marks if isinstance(mark, int) and mark < 0]
        work = {length: self._count(length) for length in self.work_lengths}
        off = {length: self._count(-length) for length in breaks}
        sums = [(work, problem.on_duty), (off, problem.off_duty)]
        runs: dict[str, dict[int, Any]] = defaultdict(dict)
        for mark in self.marks:
            if isinstance(mark, RunEnd):
                runs[mark.family][mark.length] = self._count(mark)
        sums += [(counts, problem.family_demand(family)) for family, counts in runs.items()]
        for counts, days in sums:
            self._model.add(total([length * n for length, n in counts.items()]) == sum(days))
        self._model.add(total([*work.values()]) == total([*off.values()]))

    def _count(self, mark: Hashable) -> Any:
        if mark not in self._counts:
            self._counts[mark] = self._model.new_int_var(0, self.graph.problem.days, "")
            self._model.add(self._counts[mark] == total(self._marked.get(mark, [])))
        return self._counts[mark]

    def limit(self, mark: Hashable, low: int, high: int) -> None:
        """Bound how often a mark occurs, in place of any earlier bounds on it."""
        self._count(mark).with_domain(cp_model.Domain(low, high))

    def require_blocks(self, lengths: tuple[int, ...]) -> None:
        if any(self.graph.problem.off_duty):
            wanted = Counter(lengths)
            for length in sorted({*wanted, *self.work_lengths}):
                self.limit(length, wanted[length], wanted[length])

    def exclude(self, counts: Mapping[BlockEnd, int]) -> None:
        """Rule out these counts of blocks. The days add up, so other counts exceed one of them."""
        exceeded = []
        for mark in [mark for mark in self.marks if isinstance(mark, BlockEnd)]:
            exceeded.append(self._model.new_bool_var(""))
            self._model.add(self._count(mark) >= (counts.get(mark, 0) + 1) * exceeded[-1])
        self._model.add_bool_or(exceeded)

    def solve(
        self, maximise: Hashable | None = None, effort: float = math.inf, **settings: Any
    ) -> tuple[Status, Walk]:
        """`effort` limits the work in CP-SAT's own seconds, which are the same on any machine."""
        self._model.clear_objective()
        if maximise is not None:
            self._model.maximize(self._count(maximise))
        allowed = self.effort_spent + effort
        while self.effort_spent < allowed:
            settings |= {"max_deterministic_time": allowed - self.effort_spent}
            seed = self._random.randrange(2**31)
            status, solver = run_cpsat(self._model, self._control, seed, **FLOW_SETTINGS | settings)
            if status is Status.UNKNOWN:
                self.effort_spent = allowed if effort < math.inf else self.effort_spent
                break
            self.effort_spent += max(solver.deterministic_time, _LEAST_EFFORT)
            if not status.found:
                return status, []
            values = zip(self.arcs, map(solver.value, self._flows), strict=True)
            used = [(arc, times) for arc, times in values if times]
            if nx.is_connected(nx.Graph(arc[:2] for arc, _ in used)):
                return status, euler_tour(used, self._random)
            self._connect()
        return Status.UNKNOWN, []

    def _connect(self) -> None:
        """Most circulations hang together anyway. If one does not, ask for a tree that spans it."""
        model = self._model
        leaving, between = defaultdict(list), defaultdict(list)
        for arc, flow in zip(self.arcs, self._flows, strict=True):
            leaving[arc.tail].append(flow)
            if arc.tail != arc.head:
                between[arc.tail, arc.head].append(flow)
        depth = {node: model.new_int_var(0, len(leaving), "") for node in leaving}
        parents = defaultdict(list)
        for (tail, head), flows in between.items():
            self._control.check()
            parents[head].append(chosen := model.new_bool_var(""))
            model.add(total(flows) >= chosen)
            model.add(depth[head] > depth[tail]).only_enforce_if(chosen)
        # The root is the first node in use.
        none_yet = model.new_constant(1)
        for node, flows in leaving.items():
            used, root, still_none = (model.new_bool_var("") for _ in range(3))
            model.add(total(flows) >= used)
            model.add(total(flows) == 0).only_enforce_if(~used)
            model.add_exactly_one([~used, root, *parents[node]])
            model.add(none_yet == root + still_none)
            model.add_at_most_one([used, still_none])
            none_yet = still_none
