"""Turns a walk into a rota that passes the checker, if it can."""

import math
import random

from shiftwizard.common.control import Control
from shiftwizard.rota.checker import check, passes
from shiftwizard.rota.rota import Rota
from shiftwizard.rota.solvers.exact_shifts import ExactShifts
from shiftwizard.rota.solvers.graph import Graph, Walk
from shiftwizard.rota.solvers.tours import retoured

_MOST_TOURS, _MOST_DAYS_TOURED = 40, 20_000
"""For limits that span many weeks, which another order of the same weeks may keep."""


class Speller:
    def __init__(self, graph: Graph, control: Control, seed: int = 0) -> None:
        self._graph, self._control, self._random = graph, control, random.Random(seed)
        self._exact = ExactShifts(graph.types, control, seed) if graph.types.merges else None

    def rota(self, walk: Walk, misses: float = math.inf, rounds: int = 1) -> Rota | None:
        """Exact shifts are sought for so many rounds, or until they have only so many misses."""
        problem = self._graph.types.original
        if self._exact:
            rota = self._exact.of(self._graph.rota(walk), misses, rounds)
            return None if check(problem, rota) else rota
        for _ in range(min(_MOST_TOURS, 1 + _MOST_DAYS_TOURED // len(walk))):
            if passes(problem, rota := self._graph.rota(walk)):
                return rota
            self._control.check()
            walk = retoured(walk, self._random)
        return None
