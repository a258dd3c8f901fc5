"""How often each arc is walked: a connected circulation that meets the demand is a rota."""

import math
import random
from collections import Counter, defaultdict
from collections.abc import Hashable, Mapping
from typing import Any

from shiftwizard.common.control import Control
from shiftwizard.common.cpsat import cp_model, run_cpsat
from shiftwizard.common.status import Status
from shiftwizard.rota.solvers.graph import (
    Arc,
    BlockEnd,
    Graph,
    RunEnd,
    Walk,
    components,
    contract,
    limit_worked_weekends,
    share_choices,
)
from shiftwizard.rota.solvers.tally import Costs, Tally, total
from shiftwizard.rota.solvers.tours import euler_tour

FLOW_SETTINGS: dict[str, Any] = {
    # These models are nearly linear programs: presolve and probing cost more than they save.
    "linearization_level": 2,
    "cp_model_presolve": False,
    "cp_model_probing_level": 0,
    "symmetry_level": 0,
    "add_lp_constraints_lazily": False,
    # Gomory's cuts close the gap. The other kinds only take time.
    "max_cut_rounds_at_level_zero": 1,
    "add_mir_cuts": False,
    "add_zero_half_cuts": False,
    "add_clique_cuts": False,
}
_LEAST_EFFORT = 0.003
_BRIEF_EFFORT, _EFFORT_PER_ARC = 0.01, 9e-5
"""About three times what the linear program takes."""
_MOST_CUTS = 5
_FEW_GROUPS = 12
"""Their circulations mostly fall apart, and the linear program says little about them."""
_FEW_ARCS = 200
_CONNECTED_SETTINGS = {"linearization_level": 1}


def compact_arcs(graph: Graph, control: Control) -> list[Arc]:
    return contract(share_choices(graph, control), control)


class Circulation:
    def __init__(
        self,
        graph: Graph,
        control: Control,
        seed: int = 0,
        arcs: list[Arc] | None = None,
        most_in_a_row: int | None = None,
    ) -> None:
        """If it limits the weekends worked in a row, every one of its tours is well spread."""
        self.graph = graph
        self.arcs = compact_arcs(graph, control) if arcs is None else arcs
        if limits := [n for n in (most_in_a_row, graph.most_in_a_row) if n is not None]:
            self.arcs = limit_worked_weekends(self.arcs, min(limits), control)
        self._control = control
        self._random = random.Random(seed)
        self._model = cp_model.CpModel()
        self._flows = [self._model.new_int_var(0, self._capacity(arc), "") for arc in self.arcs]
        pairs = zip(self.arcs, self._flows, strict=True)
        self._tally = Tally(
            self._model, graph, ((d, flow) for arc, flow in pairs for d in arc.days)
        )
        self._count = self._tally.count
        self.effort_spent, self._cuts = 0.0, 0
        self.is_small, self._is_connected = graph.problem.groups <= _FEW_GROUPS, False
        self._conserve_flow()

    def _capacity(self, arc: Arc) -> int:
        most = self.graph.most
        return min((most[d.symbol][d.column] for d in arc.days), default=self.graph.problem.groups)

    def _conserve_flow(self) -> None:
        entering, leaving = defaultdict(list), defaultdict(list)
        for arc, flow in zip(self.arcs, self._flows, strict=True):
            entering[arc.head].append(flow)
            leaving[arc.tail].append(flow)
        for node in entering | leaving:
            self._control.check()
            self._model.add(total(entering[node]) == total(leaving[node]))

    @property
    def marks(self) -> list[Hashable]:
        return list(self._tally.marked)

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

    def limit_cost(self, costs: Costs, most: int) -> None:
        self._model.add(self._tally.cost(costs) <= most)

    def cost(self, costs: Costs) -> int:
        """Of the last walk found."""
        return self._tally.value(costs, self._solver)

    def solve(
        self, costs: Costs | None = None, effort: float = math.inf, **settings: Any
    ) -> tuple[Status, Walk]:
        """`effort` limits the work in CP-SAT's own seconds, which are the same on any machine."""
        self._model.clear_objective()
        if costs and any(costs.values()):
            self._model.minimize(self._tally.cost(costs))
        allowed = self.effort_spent + effort
        while self.effort_spent < allowed:
            settings |= _CONNECTED_SETTINGS if self._is_connected and self.is_small else {}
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
            parts = components(arc for arc, _ in used)
            if len(parts) == 1:
                self._solver = solver
                return status, euler_tour(used, self._random)
            self._cuts += 1
            is_cheap = costs or len(self.arcs) <= _FEW_ARCS
            if self._cuts > (1 if self.is_small and is_cheap else _MOST_CUTS):
                self._connect()
            for nodes in parts:
                self._join(nodes)
        return Status.UNKNOWN, []

    def solve_briefly(self, costs: Costs, effort: float) -> tuple[Status, Walk]:
        brief = _BRIEF_EFFORT + _EFFORT_PER_ARC * len(self.arcs)
        return self.solve(costs, min(effort / 2, brief))

    def solve_within(self, costs: Costs, effort: float) -> tuple[Status, Walk]:
        """A solve mostly ends soon after its linear program, or else not at all: so it restarts."""
        allowed, best = self.effort_spent + effort, Walk()
        while (left := allowed - self.effort_spent) > 0 and not self._control.stopped:
            is_last = self._is_connected or best
            status, walk = (
                self.solve(costs, left)
                if self._is_connected
                else self.solve_briefly(costs, 2 * left)
            )
            if status in (Status.OPTIMAL, Status.IMPOSSIBLE):
                return (Status.OPTIMAL, best) if best and not walk else (status, walk)
            if walk:
                best = walk
                self.limit_cost(costs, self.cost(costs) - 1)
            if is_last:
                break
            if self.is_small:
                self._connect()
        return Status.FEASIBLE if best else Status.UNKNOWN, best

    def _join(self, nodes: set[Hashable]) -> None:
        """A tour that works a day among these nodes, and one elsewhere, must leave them."""
        inside, leaving, outside = defaultdict(list), [], []
        for arc, flow in zip(self.arcs, self._flows, strict=True):
            if arc.tail not in nodes:
                outside.append(flow)
            elif arc.head not in nodes:
                leaving.append(flow)
            else:
                for day in arc.days:
                    inside[day.symbol, day.column].append(flow)
        model, demand = self._model, (*self.graph.problem.demand, ())
        leaves = model.new_bool_var("")
        needed = ((s, column) for s, row in enumerate(demand) for column, n in enumerate(row) if n)
        if all(day in inside for day in needed):
            alone = model.new_bool_var("")
            model.add(total(outside) == 0).only_enforce_if(alone)
            leaving.append(alone)
        model.add(total(leaving) >= leaves)
        for (symbol, column), flows in inside.items():
            model.add(total(flows) <= self.graph.most[symbol][column] * leaves)

    def _connect(self) -> None:
        """Asks for a tree that spans the circulation. It ends the matter, but slows the search."""
        if self._is_connected:
            return
        model, self._is_connected = self._model, True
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
