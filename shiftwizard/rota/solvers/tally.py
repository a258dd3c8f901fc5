"""The sums over a whole rota, for any model of it: head counts, quotas and costs."""

import math
from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping
from typing import Any

from shiftwizard.common.clock import DAY, WEEK_DAYS
from shiftwizard.common.cpsat import cp_model
from shiftwizard.rota.problem import NO_LIMIT, RotaProblem
from shiftwizard.rota.ranking import advised_weekends, contract_unit, contracted_minutes
from shiftwizard.rota.solvers.graph import (
    FREE_SUNDAY,
    FREE_WEEKEND,
    LONG_WEEKEND,
    BlockEnd,
    Day,
    Graph,
)
from shiftwizard.working_time.guidance import COUNTS, Advice
from shiftwizard.working_time.statute import LawRule

Costs = Mapping[Hashable, int]
"""For each time that a mark occurs."""
EXTRA_DUTY, OFF_CONTRACT = "extra duty", "off contract"
NO_WEEKEND, FEW_WEEKENDS = "no weekend", "few weekends"
_MOST_A_DAY = 60


def total(variables: list[Any]) -> Any:
    return cp_model.LinearExpr.sum(variables)


def quotas(graph: Graph) -> dict[Hashable, tuple[int, int]]:
    """The least and the most times that marks may occur, by the law and binding guidance."""
    problem, guidance = graph.problem, graph.problem.guidance
    weekends = graph.weekends
    laps = WEEK_DAYS // math.gcd(problem.days, WEEK_DAYS)
    least: dict[Hashable, float] = {}
    counts: dict[Hashable, tuple[int, int]] = {}
    for advice in map(Advice, guidance.binding):
        limit = guidance.limit(advice)
        if advice in COUNTS:
            counts[advice] = 0, int(limit) // laps
        elif advice is Advice.FREE_WEEKENDS:
            least[FREE_WEEKEND] = limit / 100 * weekends
        elif advice is Advice.LONG_WEEKENDS:
            least[LONG_WEEKEND] = limit
    if problem.law_binds and (sundays := problem.law.provision(LawRule.FREE_SUNDAYS)):
        least[FREE_SUNDAY] = (sundays.value - 0.05) / sundays.weeks * weekends
    return counts | {mark: (math.ceil(n - 1e-6), NO_LIMIT) for mark, n in least.items()}


def allowance(problem: RotaProblem, mark: Hashable) -> int:
    """How often a mark may occur before it is a miss."""
    return int(problem.guidance.limit(Advice(str(mark)))) if mark in COUNTS else 0


class Tally:
    def __init__(self, model: Any, graph: Graph, uses: Iterable[tuple[Day, Any]]) -> None:
        """`uses` has a variable for how often each day is worked. Adds all that has to hold."""
        self._model, self._graph, self._problem = model, graph, graph.problem
        self._covering: dict[tuple[int, int], list[Any]] = defaultdict(list)
        self.marked: dict[Hashable, list[Any]] = defaultdict(list)
        """A number n stands for work blocks of n days, and −n for breaks."""
        for day, use in uses:
            self._covering[day.symbol, day.column].append(use)
            for mark in day.marks:
                self.marked[mark].append(use)
                if isinstance(mark, BlockEnd):
                    self.marked[mark.length if mark.working else -mark.length].append(use)
        self._counts: dict[Hashable, Any] = {}
        self._meet_demand()
        self._keep_quotas()

    def _meet_demand(self) -> None:
        problem, model = self._problem, self._model
        for column in range(problem.width):
            staffed = [total(self._covering[s, column]) for s in range(self._graph.off + 1)]
            for on_shift, least, most in zip(staffed, problem.demand, problem.most, strict=False):
                model.add_linear_constraint(on_shift, least[column], most[column])
            if problem.is_flexible:
                model.add(total(staffed) == problem.groups)
            else:
                model.add(staffed[-1] == problem.off_duty[column])

    def _keep_quotas(self) -> None:
        problem, model = self._problem, self._model
        for mark, (least, most) in quotas(self._graph).items():
            model.add_linear_constraint(self.count(mark), least, most)
        if problem.law_binds and problem.is_flexible:
            law, averages = problem.law, (LawRule.AVERAGE_WEEK, LawRule.LONGEST_WEEK)
            work = self._minutes(lambda s: law.work_in(s.length, s.break_length or None))
            for most in filter(None, map(law.minutes, averages)):
                model.add(work <= most * problem.days // WEEK_DAYS)

    def _extras(self) -> list[tuple[int, Any]]:
        """For each type of shift and column that has a range, its duties beyond the least."""
        problem = self._problem
        return [
            (symbol, total(self._covering[symbol, column]) - least)
            for symbol, row in enumerate(problem.demand)
            for column, least in enumerate(row)
            if problem.most[symbol][column] > least
        ]

    def _minutes(self, length: Any) -> Any:
        original = self._graph.types.original
        rows = zip(original.shifts, original.demand, strict=True)
        extras = [length(self._problem.shifts[symbol]) * more for symbol, more in self._extras()]
        return total(extras) + sum(length(shift) * sum(row) for shift, row in rows)

    def _amount(self, most: int) -> Any:
        """CP-SAT can narrow a vast range one step at a time, and fill the memory doing so."""
        return self._model.new_int_var(0, min(most, _MOST_A_DAY * self._problem.days), "")

    def count(self, mark: Hashable) -> Any:
        if mark not in self._counts:
            uses = self.marked.get(mark, [])
            self._counts[mark] = self._amount(len(uses) * self._problem.groups)
            self._model.add(self._counts[mark] == total(uses))
        return self._counts[mark]

    def cost(self, costs: Costs) -> Any:
        def amount(mark: Hashable) -> Any:
            allowed, unit, amounts = self._measure(mark)
            if (allowed, unit, len(amounts)) == (0, 1, 1):
                return amounts[0]
            units = self._amount(self._problem.days * DAY // unit + 1)
            for each in amounts:
                self._model.add(each <= allowed + unit * units)
            return units

        return total([weight * amount(mark) for mark, weight in costs.items() if weight])

    def value(self, costs: Costs, solver: Any) -> int:
        def amount(allowed: int, unit: int, amounts: list[Any]) -> int:
            return max(0, -((allowed - int(max(map(solver.value, amounts)))) // unit))

        return sum(weight * amount(*self._measure(mark)) for mark, weight in costs.items())

    def _measure(self, mark: Hashable) -> tuple[int, int, list[Any]]:
        """What is free of cost, the unit beyond that, and the sums of which the largest counts."""
        problem = self._problem
        if mark in (NO_WEEKEND, FEW_WEEKENDS):
            wanted = 1 if mark == NO_WEEKEND else advised_weekends(problem, self._graph.weekends)
            return 0, 1, [wanted - total(self.marked.get(FREE_WEEKEND, [])), 0]
        if mark == EXTRA_DUTY:
            return 0, 1, [total([more for _, more in self._extras()])]
        if mark == OFF_CONTRACT and (unit := contract_unit(problem)):
            over = self._minutes(lambda shift: shift.paid_length) - contracted_minutes(problem)
            return (unit - 1) // 2, unit, [over, -over]
        return allowance(problem, mark), 1, [total(self.marked.get(mark, []))]
