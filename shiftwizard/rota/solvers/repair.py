"""Turns an edited rota into a legal one, keeping locked cells and changing few others."""

import math
import random
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator

from shiftwizard.common.control import Control
from shiftwizard.common.cpsat import cp_model, run_cpsat
from shiftwizard.common.status import Status
from shiftwizard.rota.checker import check, passes, require_fit
from shiftwizard.rota.problem import RotaProblem, Rule
from shiftwizard.rota.ranking import WEIGHTS
from shiftwizard.rota.rota import Rota
from shiftwizard.rota.solvers.circulation import FLOW_SETTINGS
from shiftwizard.rota.solvers.exact import find_any
from shiftwizard.rota.solvers.graph import Graph
from shiftwizard.rota.solvers.min_conflicts import MinConflicts
from shiftwizard.rota.solvers.shift_assignment import Choices, live_choices
from shiftwizard.rota.solvers.tally import Tally, total

_SMALL_CYCLE = 140
_PROVABLE_CYCLE = 1500
_FIRST_EFFORT = 1.0
_EFFORT_PER_PART = 0.15
_RANDOM_PLACES = 2
_CHANGED_PLACES = 4
_PATIENCE = 10
_SWAP_PATIENCE = 4000
_CHANGE = 1000
"""In units of the guidance’s weights, which only choose among equally close rotas."""
_PROVEN = (Status.OPTIMAL, Status.IMPOSSIBLE)


def repaired_rotas(
    problem: RotaProblem, rota: Rota, locked: Collection[int], control: Control
) -> Iterator[tuple[Status, Rota | None]]:
    """Legal rotas ever closer to this one. OPTIMAL: none changes fewer cells."""
    problem = require_fit(problem, rota)
    if not check(problem, rota):
        yield Status.OPTIMAL, rota
    elif not (status := find_any(problem, control)[0]).found:
        yield status, None
    else:
        yield from _Repairer(problem, rota, set(locked), control).improvements()


class _Repairer:
    def __init__(self, problem: RotaProblem, rota: Rota, locked: set[int], control: Control):
        self._problem, self._rota, self._locked, self._control = problem, rota, locked, control
        self._graph = Graph(problem, control, soft=WEIGHTS)
        self._wanted = self._graph.symbols(rota)
        self._days = len(rota.cells)
        self._random = random.Random(0)
        self._best: Rota | None = None

    def improvements(self) -> Iterator[tuple[Status, Rota | None]]:
        everything = set(range(self._days))
        if not self._choices(everything)[0]:
            yield Status.IMPOSSIBLE, None
            return
        small = self._days <= _SMALL_CYCLE
        status = self._solve(everything if small else self._around(self._violated()), _FIRST_EFFORT)
        if not (small and status in _PROVEN):
            if self._best is None:
                self._search_by_swaps()
            yield from self._polished()
            status = Status.OPTIMAL if self._is_closest() else Status.UNKNOWN
        if status not in _PROVEN and (self._best is None or self._days <= _PROVABLE_CYCLE):
            status = self._solve(everything, math.inf)
        if self._best:
            status = Status.OPTIMAL if status in _PROVEN else Status.FEASIBLE
        yield status, self._best

    def _is_closest(self) -> bool:
        return self._best is not None and len(self._changed()) <= self._fewest_changes()

    def _changed(self) -> list[int]:
        return self._rota.differences(self._best or self._rota)

    def _fewest_changes(self) -> int:
        """Every cell beyond its column's demand has to change."""
        width = self._problem.width
        counts = Counter((symbol, day % width) for day, symbol in enumerate(self._wanted))
        needed = self._graph.most
        return max(1, sum(max(0, n - needed[symbol][at]) for (symbol, at), n in counts.items()))

    def _violated(self) -> list[int]:
        violations = check(self._problem, self._rota)
        return [cell for v in violations if v.rule is not Rule.DEMAND for cell in v.place]

    def _around(self, days: list[int]) -> set[int]:
        """These days and a few at random, each with its neighbours."""
        centres = [*days, *self._random.choices(range(self._days), k=_RANDOM_PLACES)]
        return {(day + near) % self._days for day in centres for near in range(-4, 5)}

    def _search_by_swaps(self) -> None:
        search = MinConflicts(self._problem, self._control)
        rota = search.search_from(self._rota, self._locked, _SWAP_PATIENCE)
        self._best = None if check(self._problem, rota) else rota

    def _polished(self) -> Iterator[tuple[Status, Rota | None]]:
        """Solve again around some of the changed days, for as long as that takes changes back."""
        failures = 0
        while self._best and failures < _PATIENCE and not self._is_closest():
            if not failures:
                yield Status.FEASIBLE, self._best
            places = self._random.choices(self._changed(), k=_CHANGED_PLACES + failures)
            improved = self._solve(self._around(places), _EFFORT_PER_PART).found
            failures = 0 if improved else failures + 1

    def _choices(self, free: set[int]) -> list[Choices]:
        anything, free = range(self._graph.off + 1), free - self._locked
        symbols = enumerate(self._graph.symbols(self._best or self._rota))
        allowed = [anything if day in free else (symbol,) for day, symbol in symbols]
        return live_choices(self._graph, allowed, self._control)

    def _solve(self, free: set[int], effort: float) -> Status:
        """Look for a better rota that differs from the best so far only on these days."""
        choices = self._choices(free)
        model = cp_model.CpModel()
        taken, changes = [], []
        entering, leaving = defaultdict(list), defaultdict(list)
        for at, here in enumerate(choices):
            self._control.check()
            for node, days in here.items():
                for day in days:
                    use = model.new_bool_var("") if len(here) + len(days) > 2 else 1
                    taken.append((day, use))
                    leaving[at, node].append(use)
                    entering[(at + 1) % self._days, day.node].append(use)
                    changes += [use] * (day.symbol != self._wanted[at])
        model.add(total([use for node in choices[0] for use in leaving[0, node]]) == 1)
        for place, uses in leaving.items():
            self._control.check()
            model.add(total(entering[place]) == total(uses))
        tally = Tally(model, self._graph, taken)
        if self._best:
            model.add(total(changes) < len(self._changed()))
        model.minimize(_CHANGE * total(changes) + tally.cost(WEIGHTS))
        status, solver = run_cpsat(
            model, self._control, max_deterministic_time=effort, **FLOW_SETTINGS
        )
        if status.found:
            rota = self._graph.rota(day for day, use in taken if solver.value(use))
            if not passes(self._problem, rota):
                return Status.UNKNOWN
            self._best = rota
        return status
