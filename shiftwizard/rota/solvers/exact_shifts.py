"""Gives each day of a rota of shift types its exact shift, by annealing swaps within columns."""

import math
import random
from collections import defaultdict
from dataclasses import dataclass

from shiftwizard.common.clock import HOUR
from shiftwizard.common.control import Control
from shiftwizard.rota.problem import OFF
from shiftwizard.rota.ranking import WEIGHTS
from shiftwizard.rota.rota import Rota, runs_of
from shiftwizard.rota.solvers.automaton import Automaton
from shiftwizard.rota.solvers.shift_types import ShiftTypes


@dataclass(frozen=True)
class Parameters:
    broken_rule: int = 10_000
    miss: int = 200
    """For each unit of the guidance's weights."""
    change: int = 10
    """Another shift of the same type than the day before."""
    hour_earlier: int = 2
    """Starting earlier than the day before is harder on people than starting later."""
    heat: float = 5.0
    """At first, one swap in seven that adds a change is taken."""
    heat_while_unlawful: float = 300.0
    """Enough to pay a miss on the way to a legal rota."""
    tries_per_duty: int = 60
    most_tries: int = 25_000


class ExactShifts:
    def __init__(self, types: ShiftTypes, control: Control, seed: int = 0) -> None:
        self._types, self._problem, self._control = types, types.original, control
        self._automaton = Automaton(ShiftTypes.unmerged(types.original), soft=WEIGHTS)
        self._random, self._parameters = random.Random(seed), Parameters()
        self._type_of = {OFF: OFF} | {s.code: own[0].code for own in types.members for s in own}
        self._steps: dict[tuple[int, int], tuple[int, int]] = {}

    def of(self, outline: Rota, misses: float, rounds: int) -> Rota:
        """The cheapest that was found. It has the head counts, but may break a rule."""
        self._kinds = [self._type_of[cell] for cell in outline.cells]
        self._peers = self._deal(outline.width)
        self._states, self._costs = [0] * len(self._kinds), [0] * len(self._kinds)
        self._read(0, 2 * len(self._kinds), [])
        for _ in range(rounds if self._peers else 0):
            self._anneal()
            is_legal = max(self._costs) < self._parameters.broken_rule
            if is_legal and sum(cost // self._parameters.miss for cost in self._costs) <= misses:
                break
        return Rota(outline.width, tuple(self._automaton.letters[s] for s in self._symbols))

    def _deal(self, width: int) -> dict[int, list[int]]:
        """A run keeps its place among the shifts by time of day. Returns who can swap with whom."""
        days, symbols = len(self._kinds), self._automaton.symbols
        columns: dict[tuple[int, str], list[int]] = defaultdict(list)
        runs = runs_of(self._kinds)
        for run in self._random.sample(runs, len(runs)):
            for day in run.cells(days):
                columns[day % width, self._kinds[day]].append(day)
        self._symbols = [symbols[kind] for kind in self._kinds]
        rows = dict(zip(self._problem.codes, self._problem.demand, strict=True))
        peers: dict[int, list[int]] = {}
        for own in self._types.members:
            by_start = sorted(own, key=lambda shift: (shift.start, shift.end))
            for column in range(width if len(own) > 1 else 0):
                codes = [s.code for s in by_start for _ in range(rows[s.code][column])]
                places = columns[column, own[0].code]
                for day, code in zip(places, codes, strict=True):
                    self._symbols[day] = symbols[code]
                if len(set(codes)) > 1:
                    peers |= dict.fromkeys(places, places)
        return peers

    def _anneal(self) -> None:
        parameters, rand = self._parameters, self._random.random
        movable, days = list(self._peers), len(self._kinds)
        tries = min(parameters.tries_per_duty * len(movable), parameters.most_tries)
        for attempt in range(tries):
            if attempt % days == 0:
                self._control.check()
                bad = [day for day, cost in enumerate(self._costs) if cost >= parameters.miss]
                near = [
                    d for day in bad for by in range(5) if (d := (day - by) % days) in self._peers
                ]
                is_legal = max(self._costs) < parameters.broken_rule
                full_heat = parameters.heat if is_legal else parameters.heat_while_unlawful
            pool = near if near and rand() < 0.3 else movable
            one = pool[int(rand() * len(pool))]
            other = self._peers[one][int(rand() * len(self._peers[one]))]
            if self._symbols[one] != self._symbols[other]:
                heat = full_heat * (1 - attempt / tries)
                self._try(one, other, -heat * math.log(1 - rand()))

    def _try(self, one: int, other: int, allowed: float) -> None:
        """Swaps these days, and often their neighbours too, as far as the types agree."""
        kinds, days = self._kinds, len(self._kinds)
        reach = [0, 0]
        for side, way in enumerate((-1, 1)):
            if self._random.random() < 0.6:
                while reach[side] < self._problem.width // 2:
                    by = way * (reach[side] + 1)
                    if not OFF != kinds[(one + by) % days] == kinds[(other + by) % days]:
                        break
                    reach[side] += 1
        pairs = [((one + by) % days, (other + by) % days) for by in range(-reach[0], reach[1] + 1)]
        self._swap(pairs)
        before: list[tuple[int, int, int]] = []
        if sum(self._read(first, len(pairs), before) for first in pairs[0]) > allowed:
            self._swap(pairs[::-1])
            for day, state, cost in reversed(before):
                self._states[day], self._costs[day] = state, cost

    def _swap(self, pairs: list[tuple[int, int]]) -> None:
        symbols = self._symbols
        for one, other in pairs:
            symbols[one], symbols[other] = symbols[other], symbols[one]

    def _read(self, day: int, changed: int, before: list[tuple[int, int, int]]) -> int:
        """Reads on until the states fall in with the old ones. Returns the change in cost."""
        states, costs, symbols, steps = self._states, self._costs, self._symbols, self._steps
        state, change, days = states[day], 0, len(states)
        for offset in range(changed + 2 * days):
            if offset >= changed and states[day] == state:
                break
            before.append((day, states[day], costs[day]))
            states[day] = state
            state, cost = steps.get((state, symbols[day])) or self._step(state, symbols[day])
            change += cost - costs[day]
            costs[day] = cost
            day = (day + 1) % days
        return change

    def _step(self, state: int, symbol: int) -> tuple[int, int]:
        automaton, parameters, shifts = self._automaton, self._parameters, self._problem.shifts
        step, last = automaton.step(state, symbol), automaton.states[state].last
        cost = parameters.broken_rule * step.penalty
        cost += parameters.miss * sum(WEIGHTS.get(miss, 0) for miss in step.misses)
        kinds = {self._type_of[automaton.letters[each]] for each in (last, symbol)}
        if last != symbol and len(kinds) == 1:
            earlier = max(0, shifts[last].start - shifts[symbol].start)
            cost += parameters.change + parameters.hour_earlier * earlier // HOUR
        self._steps[state, symbol] = step.state, cost
        return step.state, cost
