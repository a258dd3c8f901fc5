"""Anneals many short cycles side by side, by swapping days within their columns.

With few groups, the cheapest circulations fall apart into a cycle for each shift, and joining
them takes CP-SAT seconds. Here every candidate is one cycle. Nothing is proven.
"""

from collections.abc import Hashable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from shiftwizard.common.clock import HOUR, WEEK_DAYS
from shiftwizard.common.control import Control
from shiftwizard.rota.problem import Preference
from shiftwizard.rota.ranking import (
    FEW_WEEKENDS_WEIGHT,
    Aim,
    advised_weekends,
    contract_unit,
    contracted_minutes,
)
from shiftwizard.rota.solvers.graph import FREE_WEEKEND, LONG_WEEKEND, Graph, Walk
from shiftwizard.rota.solvers.readers.guidance import Finer
from shiftwizard.rota.solvers.tally import NO_WEEKEND, OFF_CONTRACT, Costs, allowance, quotas

MOST_DAYS = 63


@dataclass(frozen=True)
class Parameters:
    """Heats and prices are in units of the guidance's weights."""

    cycles: int = 256
    steps: int = 900
    first_heat: float = 2.2
    last_heat: float = 0.6
    broken_rule: int = 9
    cull_every: int = 25
    """Then the worst eighth of the cycles give way to copies of the best."""
    extra_share: float = 0.25
    """Of the moves, those that add or drop a duty, where head counts are ranges."""


class Figures(NamedTuple):
    """A number for each cycle."""

    broken: np.ndarray
    misses: np.ndarray
    free: np.ndarray
    too_many: np.ndarray
    """Weekends worked in a row beyond the advice."""
    risk: np.ndarray
    finer: np.ndarray


_STEERING = {
    Preference.WEEKENDS: (1, -6, 1.5, 0, 0.002),
    Preference.BALANCED: (1, -0.2, 0.4, 0, 0.002),
    Preference.HEALTH: (1, -0.05, 0.4, 0.05, 0.002),
}
"""Prices of the figures after `broken`. They are gentle, so that the search can move."""
_RANKING = {
    Preference.WEEKENDS: (1e3, -1e9, 1e7, 0, 1),
    Preference.BALANCED: (1e9, -1e3, 1e7, 0, 1),
    Preference.HEALTH: (1e11, -1e3, 1e9, 1e5, 1),
}
"""Prices that are steep enough to keep the order of `Score.rank`."""


class Annealing:
    def __init__(self, graph: Graph, aim: Aim, misses: Costs, control: Control, seed: int) -> None:
        self._graph, self._problem, self._aim, self._control = graph, graph.problem, aim, control
        self._random, self._parameters = np.random.default_rng(seed % 2**32), Parameters()
        steps = graph.all_steps(control)
        self._marks = [marks for _, by_weekday in steps for marks in by_weekday]
        self._letters = graph.off + 1
        self._next = np.array([step.state * self._letters for step, _ in steps])
        self._penalties = np.repeat([step.penalty for step, _ in steps], WEEK_DAYS)
        self._weekdays = np.arange(self._problem.days)[:, None] % WEEK_DAYS
        self._quotas = quotas(graph)
        self._allowed = {m: (misses[m], n) for m in misses if (n := allowance(self._problem, m))}
        self._plain = self._table({m: cost for m, cost in misses.items() if m not in self._allowed})
        self._weights = misses
        self._finer = self._table({LONG_WEEKEND: -1, Finer.TIGHT_REST: 1, Finer.CHANGE: 80})
        counted = (FREE_WEEKEND, Finer.RISK, *self._quotas, *self._allowed)
        self._counts = {mark: self._table({mark: 1}) for mark in counted}

    def _table(self, costs: Costs) -> np.ndarray:
        """By step and weekday."""
        prices = {marks: sum(costs.get(m, 0) for m in marks) for marks in set(self._marks)}
        return np.array([prices[marks] for marks in self._marks], dtype=np.int32)

    def best(self) -> tuple[Walk, int, int]:
        """The best legal walk, which is empty if none was met, with its misses and its risk."""
        parameters, cycles = self._parameters, self._random_cycles()
        prices = np.array([parameters.broken_rule, *_STEERING[self._aim.prefer]])
        ranking = np.array([1e15, *_RANKING[self._aim.prefer]])
        costs, least = prices @ self._weighed(self._figures(cycles)), np.inf
        best: tuple[list[int], int, int] = ([], 0, 0)
        heats = np.geomspace(parameters.first_heat, parameters.last_heat, parameters.steps)
        for step, heat in enumerate(heats, 1):
            moved = self._moved(cycles)
            figures = self._figures(moved)
            weighed = self._weighed(figures)
            new, ranks = prices @ weighed, ranking @ weighed
            if ranks[at := ranks.argmin()] < least and not figures.broken[at]:
                least = ranks[at]
                best = moved[:, at].tolist(), int(figures.misses[at]), int(figures.risk[at])
            taken = new - costs <= heat * self._random.exponential(size=len(costs))
            cycles, costs = np.where(taken, moved, cycles), np.where(taken, new, costs)
            if step % parameters.cull_every == 0:
                if self._control.stopped:
                    break
                order, count = costs.argsort(), len(costs) // 8
                cycles[:, order[-count:]] = cycles[:, order[:count]]
                costs[order[-count:]] = costs[order[:count]]
        symbols, misses, risk = best
        return self._graph.walk_of(symbols) if symbols else [], misses, risk

    def _weighed(self, figures: Figures) -> np.ndarray:
        lacking = (advised_weekends(self._problem, self._graph.weekends) - figures.free).clip(0)
        misses = figures.misses + FEW_WEEKENDS_WEIGHT * lacking * (figures.misses > 0)
        return np.array(figures._replace(misses=misses))

    def _random_cycles(self) -> np.ndarray:
        """By day and cycle."""
        problem = self._problem
        counts = zip(*problem.demand, problem.off_duty, strict=True)
        rows = np.array([np.repeat(np.arange(self._letters), column) for column in counts]).T
        copies = np.repeat(rows[:, :, None], self._parameters.cycles, axis=2)
        return self._random.permuted(copies, axis=0).reshape(problem.days, -1)

    def _moved(self, cycles: np.ndarray) -> np.ndarray:
        problem, (days, count), draw = self._problem, cycles.shape, self._random.integers
        longest, each = min(WEEK_DAYS, problem.width), np.arange(count)
        first, offsets = draw(0, days, size=(count,)), np.arange(longest)[:, None]
        ones = (first + offsets) % days
        others = (ones + problem.width * draw(1, problem.groups, count)) % days
        others = np.where(offsets < draw(1, longest + 1, count), others, ones)
        moved = cycles.copy()
        moved[ones, each], moved[others, each] = cycles[others, each], cycles[ones, each]
        if problem.is_flexible:
            chosen = each[: round(count * self._parameters.extra_share)] + draw(count)
            chosen %= count
            ranged = [problem.codes.index(extra.code) for extra in problem.extras]
            moved[:, chosen], old = cycles[:, chosen], cycles[first[chosen], chosen]
            new = np.where(
                old == self._graph.off, self._random.choice(ranged, len(chosen)), self._graph.off
            )
            moved[first[chosen], chosen] = new
        return moved

    def _read(self, cycles: np.ndarray) -> np.ndarray:
        """Each day's place in the tables, after enough days for the states to settle."""
        days, state = len(cycles), np.zeros(cycles.shape[1], dtype=int)
        for day in range(-WEEK_DAYS * -(-self._graph.memory // WEEK_DAYS), 0):
            state = self._next.take(state + cycles[day % days])
        steps = cycles.copy()
        for step in steps:
            step += state
            state = self._next.take(step)
        places: np.ndarray = steps * WEEK_DAYS + self._weekdays
        return places

    def _figures(self, cycles: np.ndarray) -> Figures:
        places = self._read(cycles)
        counts: dict[Hashable, np.ndarray] = {
            mark: table.take(places).sum(axis=0) for mark, table in self._counts.items()
        }
        broken, misses, finer = (
            table.take(places).sum(axis=0) for table in (self._penalties, self._plain, self._finer)
        )
        broken += np.maximum(0, self._aim.least_free - counts[FREE_WEEKEND])
        for mark, (least, most) in self._quotas.items():
            broken += abs(counts[mark] - counts[mark].clip(least, most))
        for mark, (cost, allowed) in self._allowed.items():
            misses += cost * np.maximum(0, counts[mark] - allowed)
        misses += self._weights[NO_WEEKEND] * (counts[FREE_WEEKEND] == 0)
        in_a_row = self._worked_in_a_row(places, counts[FREE_WEEKEND])
        if self._graph.most_in_a_row is not None:
            broken += np.maximum(0, in_a_row - self._graph.most_in_a_row)
        too_many = np.maximum(0, in_a_row - self._problem.guidance.weekends_worked)
        if self._problem.is_flexible:
            broken += self._outside_ranges(cycles)
            misses += self._weights[OFF_CONTRACT] * self._off_contract(cycles)
            finer += 20 * (cycles != self._graph.off).sum(axis=0)
        finer += 10 * in_a_row
        return Figures(broken, misses, counts[FREE_WEEKEND], too_many, counts[Finer.RISK], finer)

    def _worked_in_a_row(self, places: np.ndarray, free: np.ndarray) -> np.ndarray:
        most = run = np.zeros_like(free)
        if self._graph.weekly:
            worked = 1 - self._counts[FREE_WEEKEND].take(places[WEEK_DAYS - 1 :: WEEK_DAYS])
            for week in (*worked, *worked):
                run = (run + 1) * week
                most = np.maximum(most, run)
        return most

    def _outside_ranges(self, cycles: np.ndarray) -> np.ndarray:
        problem = self._problem
        rows = cycles.reshape(problem.groups, 1, problem.width, -1)
        staffed = (rows == np.arange(self._graph.off)[:, None, None]).sum(axis=0)
        least, most = (np.array(each)[:, :, None] for each in (problem.demand, problem.most))
        outside: np.ndarray = abs(staffed - staffed.clip(least, most)).sum(axis=(0, 1))
        return outside

    def _off_contract(self, cycles: np.ndarray) -> np.ndarray | int:
        problem, original = self._problem, self._graph.types.original
        if not (unit := contract_unit(problem)):
            return 0
        paid = np.array([*(shift.paid_length for shift in problem.shifts), 0])
        # A type has the length of its first shift, which its other shifts may not have.
        error = round(
            (original.weekly_hours - problem.weekly_hours) * HOUR * problem.days / WEEK_DAYS
        )
        over = paid.take(cycles).sum(axis=0) + error - contracted_minutes(problem)
        duties: np.ndarray = (abs(over) + unit // 2) // unit
        return duties
