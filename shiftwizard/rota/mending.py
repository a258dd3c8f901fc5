"""Turns an edited rota into a legal one, keeping locked cells and changing few others."""

import math
import random
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator

from ortools.sat.python import cp_model

from shiftwizard.common.control import Control
from shiftwizard.common.cpsat import run_cpsat
from shiftwizard.common.status import Status
from shiftwizard.rota.checker import check, require_fit, verified
from shiftwizard.rota.circulation import FLOW_SETTINGS, total
from shiftwizard.rota.exact import find_any
from shiftwizard.rota.filling import live_choices
from shiftwizard.rota.graph import Graph
from shiftwizard.rota.problem import RotaProblem
from shiftwizard.rota.rota import Rota

_SMALL_CYCLE = 140
_PROVABLE_CYCLE = 1500
_FIRST_EXTRA_DAYS = 42
_EFFORT_PER_PART = 1.0
_PATIENCE = 4


def changed_cells(before: Rota, after: Rota) -> list[int]:
    return [day for day, cell in enumerate(before.cells) if cell != after.cells[day]]


def mended_rotas(
    problem: RotaProblem, rota: Rota, locked: Collection[int], control: Control
) -> Iterator[tuple[Status, Rota | None]]:
    """Legal rotas ever closer to this one. OPTIMAL: none changes fewer cells."""
    problem = require_fit(problem, rota)
    if not check(problem, rota):
        yield Status.OPTIMAL, rota
    elif not (status := find_any(problem, control)[0]).found:
        yield status, None
    else:
        yield from _Mender(problem, rota, set(locked), control).improvements()


class _Mender:
    def __init__(self, problem: RotaProblem, rota: Rota, locked: set[int], control: Control):
        self._problem, self._rota, self._locked, self._control = problem, rota, locked, control
        self._graph = Graph(problem, control)
        self._wanted = self._graph.symbols(rota)
        self._days = len(rota.cells)
        self._random = random.Random(0)
        self._best: Rota | None = None

    def improvements(self) -> Iterator[tuple[Status, Rota | None]]:
        if self._days > _SMALL_CYCLE:
            yield from self._around_the_faults()
        if self._best and len(changed_cells(self._rota, self._best)) <= self._fewest_changes():
            yield Status.OPTIMAL, self._best
        elif self._best is None or self._days <= _PROVABLE_CYCLE:
            status = self._solve(set(range(self._days)), math.inf)
            if self._best is None:
                yield status, None
            else:
                proven = status in (Status.OPTIMAL, Status.IMPOSSIBLE)
                yield Status.OPTIMAL if proven else Status.FEASIBLE, self._best

    def _fewest_changes(self) -> int:
        """Every cell beyond its column's demand has to change."""
        width = self._problem.width
        counts = Counter((symbol, day % width) for day, symbol in enumerate(self._wanted))
        needed = self._graph.needed
        return max(1, sum(max(0, n - needed[symbol][at]) for (symbol, at), n in counts.items()))

    def _around_the_faults(self) -> Iterator[tuple[Status, Rota | None]]:
        """Free the days near the faults and some weeks at random, more of them until it works."""
        violations = check(self._problem, self._rota)
        faults = {c for v in violations if not v.rule.startswith("demand:") for c in v.cells}
        extra, failures = _FIRST_EXTRA_DAYS, 0
        while failures < _PATIENCE and extra < self._days and not self._control.stopped:
            best = self._best
            changed = changed_cells(self._rota, best) if best else []
            if best and len(changed) <= self._fewest_changes():
                return
            centres = [*faults, *self._random.sample(range(self._days), extra // 7)]
            free = {(day + near) % self._days for day in centres for near in range(-4, 5)}
            self._solve(free | set(changed), _EFFORT_PER_PART)
            if self._best is not best:
                failures = 0
                yield Status.FEASIBLE, self._best
            elif best:
                failures += 1
            else:
                extra *= 2

    def _solve(self, free: set[int], effort: float) -> Status:
        """Look for a better rota that changes only these days."""
        anything, free = range(self._graph.off + 1), free - self._locked
        allowed = [anything if day in free else (s,) for day, s in enumerate(self._wanted)]
        choices = live_choices(self._graph, allowed, self._control)
        model = cp_model.CpModel()
        taken, changes = [], []
        entering, leaving, covering = defaultdict(list), defaultdict(list), defaultdict(list)
        for at, here in enumerate(choices):
            self._control.check()
            for node, days in here.items():
                for day in days:
                    use = model.new_bool_var("") if len(here) + len(days) > 2 else 1
                    taken.append((day, use))
                    leaving[at, node].append(use)
                    entering[(at + 1) % self._days, day.node].append(use)
                    covering[day.symbol, day.column].append(use)
                    changes += [use] * (day.symbol != self._wanted[at])
        model.add(total([use for node in choices[0] for use in leaving[0, node]]) == 1)
        for place, uses in leaving.items():
            self._control.check()
            model.add(total(entering[place]) == total(uses))
        for symbol, row in enumerate(self._graph.needed):
            for column, needed in enumerate(row):
                model.add(total(covering[symbol, column]) == needed)
        if self._best:
            model.add(total(changes) < len(changed_cells(self._rota, self._best)))
        model.minimize(total(changes))
        settings = FLOW_SETTINGS | {"max_deterministic_time": effort}
        status, solver = run_cpsat(model, self._control, **settings)
        if status.found:
            walk = (day for day, use in taken if solver.value(use))
            self._best = verified(self._problem, self._graph.rota(walk))
        return status
