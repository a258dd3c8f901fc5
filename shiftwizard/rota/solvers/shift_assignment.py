"""Fills a fixed pattern of work and days off with shifts."""

import math
import random
from collections import defaultdict
from collections.abc import Container, Generator, Hashable, Iterator, Sequence
from typing import Any

from shiftwizard.common.control import Control, Stopped
from shiftwizard.common.cpsat import cp_model, run_cpsat
from shiftwizard.common.status import Status
from shiftwizard.rota.problem import OFF
from shiftwizard.rota.rota import Rota
from shiftwizard.rota.solvers.circulation import FLOW_SETTINGS
from shiftwizard.rota.solvers.graph import Day, Graph, Walk
from shiftwizard.rota.solvers.tally import Costs, Tally, total

_QUICK_STEPS = 20_000
_MOST_REMEMBERED = 200_000
_DEALS_PER_FLOW = 4

Choices = dict[int, list[Day]]
"""For one day of the cycle: the days that can leave each node."""


def live_choices(
    graph: Graph, allowed: Sequence[Container[int]], control: Control
) -> list[Choices]:
    """The days that lie on some way round the cycle, given the symbols allowed on each."""
    starts = set(graph.nodes_at[0])
    while True:
        choices, nodes = [], starts
        for symbols in allowed:
            control.check()
            here = {
                node: [day for day in graph.days_from[node] if day.symbol in symbols]
                for node in sorted(nodes)
            }
            choices.append(here)
            nodes = {day.node for days in here.values() for day in days}
        ends = nodes = nodes & starts
        for at in reversed(range(len(allowed))):
            control.check()
            kept = {n: [d for d in days if d.node in nodes] for n, days in choices[at].items()}
            choices[at] = {node: days for node, days in kept.items() if days}
            nodes = set(choices[at])
        if nodes == starts == ends:
            return choices
        starts = nodes & ends


class ShiftAssigner:
    def __init__(self, graph: Graph, pattern: Rota, control: Control, seed: int = 0) -> None:
        self._graph, self._control = graph, control
        self._random = random.Random(seed)
        self._off = [cell == OFF for cell in pattern.cells]
        working = range(graph.off)
        allowed = [(graph.off,) if off else working for off in self._off]
        self.choices = live_choices(graph, allowed, control)

    def rotas(self) -> Iterator[Rota]:
        """Every way to fill the pattern, some more than once."""
        if (yield from self._backtrack(_QUICK_STEPS)):
            return
        # Backtracking drowns in a long pattern, where a flow finds varied rotas at once.
        seen: set[Rota] = set()
        flow = _PatternFlow(self._graph, self.choices, self._control, self._random)
        while flow.solve():
            dealt = {self._graph.rota(flow.deal()): None for _ in range(_DEALS_PER_FLOW)}
            if dealt.keys() <= seen:
                yield from self._backtrack(math.inf)
                return
            seen.update(dealt)
            yield from dealt

    def cheapest(self, costs: Costs) -> Iterator[Rota]:
        """A few that cost the same."""
        flow = _PatternFlow(self._graph, self.choices, self._control, self._random)
        if flow.solve(costs):
            yield from {self._graph.rota(flow.deal()): None for _ in range(_DEALS_PER_FLOW)}

    def _backtrack(self, steps: float) -> Generator[Rota, None, bool]:
        """Returns whether it has seen everything within the steps."""
        width, size = self._graph.problem.width, len(self._off)
        left = [needed for row in self._graph.most for needed in row]
        for first, opening in self.choices[0].items():
            walk: Walk = []
            untried, found_before = [opening[::-1]], [0]
            dead: set[Hashable] = set()
            found = 0
            while untried:
                steps -= 1
                if steps < 0:
                    return False
                self._control.check()
                if not untried[-1]:
                    untried.pop()
                    if walk:
                        if found_before.pop() == found and len(dead) < _MOST_REMEMBERED:
                            dead.add(hash((walk[-1].node, *left)))
                        day = walk.pop()
                        left[day.symbol * width + day.column] += 1
                    continue
                day = untried[-1].pop()
                cell = day.symbol * width + day.column
                if not left[cell]:
                    continue
                left[cell] -= 1
                walk.append(day)
                found_before.append(found)
                if len(walk) == size and day.node == first:
                    found += 1
                    yield self._graph.rota(walk)
                over = len(walk) == size or hash((day.node, *left)) in dead
                untried.append([] if over else self.choices[len(walk)][day.node][::-1])
        return True


class _PatternFlow:
    """Cuts the pattern where only one node is possible, and counts equal pieces together."""

    def __init__(
        self, graph: Graph, choices: list[Choices], control: Control, generator: random.Random
    ) -> None:
        self._control, self._random, self._size = control, generator, len(choices)
        self._model = cp_model.CpModel()
        self._flows: dict[tuple[int, int, int, Day], Any] = {}
        self._values: dict[tuple[int, int, int, Day], int] = {}
        self._pieces = self._equal_pieces(choices)
        for number, (piece, starts) in enumerate(self._pieces):
            self._route(number, piece, len(starts))
        self._tally = Tally(self._model, graph, ((key[-1], f) for key, f in self._flows.items()))

    def _equal_pieces(self, choices: list[Choices]) -> list[tuple[list[Choices], list[int]]]:
        cuts = [at for at, here in enumerate(choices) if len(here) == 1] or [0]
        pieces: dict[Hashable, tuple[list[Choices], list[int]]] = {}
        for start, end in zip(cuts, [*cuts[1:], cuts[0] + self._size], strict=True):
            piece = [choices[at % self._size] for at in range(start, end)]
            shape = tuple(tuple((n, *days) for n, days in here.items()) for here in piece)
            pieces.setdefault(shape, (piece, []))[1].append(start)
        return list(pieces.values())

    def _route(self, number: int, piece: list[Choices], times: int) -> None:
        entering, leaving = defaultdict(list), defaultdict(list)
        for offset, here in enumerate(piece):
            self._control.check()
            for node, days in here.items():
                for day in days:
                    flow = self._model.new_int_var(0, times, "")
                    self._flows[number, offset, node, day] = flow
                    leaving[offset, node].append(flow)
                    entering[(offset + 1) % self._size, day.node].append(flow)
        self._model.add(total([flow for node in piece[0] for flow in leaving[0, node]]) == times)
        for place, flows in leaving.items():
            if place in entering:
                self._model.add(total(entering[place]) == total(flows))

    def solve(self, costs: Costs | None = None) -> bool:
        """Any flow, a different one each time; or the cheapest."""
        flows = self._flows.items()
        if costs is None:
            self._model.minimize(total([f for _, f in flows if self._random.random() < 0.2]))
        else:
            self._model.minimize(self._tally.cost(costs))
        status, solver = run_cpsat(
            self._model,
            self._control,
            self._random.randrange(2**31),
            stop_after_first_solution=costs is None,
            **FLOW_SETTINGS | {"cp_model_presolve": True},
        )
        if status is Status.UNKNOWN:
            raise Stopped
        self._values = {key: solver.value(flow) for key, flow in flows} if status.found else {}
        return status.found

    def deal(self) -> Walk:
        """Share the flow out among the pieces, at random."""
        left, walk = dict(self._values), {}
        for number, (piece, starts) in enumerate(self._pieces):
            for start in self._random.sample(starts, len(starts)):
                nodes = list(piece[0])
                for offset, here in enumerate(piece):
                    keys = [(number, offset, node, day) for node in nodes for day in here[node]]
                    key = self._random.choices(keys, [left[key] for key in keys])[0]
                    left[key] -= 1
                    walk[(start + offset) % self._size] = key[-1]
                    nodes = [key[-1].node]
        return [walk[at] for at in range(self._size)]
