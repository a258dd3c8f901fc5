"""The hand-over from the shift design to the rota."""

import math
from contextlib import suppress
from dataclasses import replace
from typing import TYPE_CHECKING

from shiftwizard.common.control import Control, Stopped
from shiftwizard.common.errors import InputError, require
from shiftwizard.common.lazy import LazyModule
from shiftwizard.plan.document import Plan, Stage
from shiftwizard.plan.handovers.rota_rules import IN_TEAMS, rule_sets
from shiftwizard.plan.handovers.steady_starts import with_steady_starts
from shiftwizard.plan.stages.rota import KeptRota, RotaStage
from shiftwizard.rota.problem import MAX_CELLS, MAX_GROUPS, RotaProblem
from shiftwizard.rota.rota import Rota
from shiftwizard.rota.weekends import weekends_of

if TYPE_CHECKING:
    from shiftwizard.rota.solvers import exact
else:
    exact = LazyModule("shiftwizard.rota.solvers.exact")

_NEAR_CONTRACT = 0.025
_MOST_AVERAGE_HOURS = 48
_EFFORT_PER_TRY = 1.5
_SECONDS_FOR_WEEKENDS, _SECONDS_FOR_STARTS = 2.0, 0.5
_EXTRA_GROUPS_UNDER_OWN_RULES = 0.1
_MOST_GROUPS_PER_DUTY = 8


def design_to_rota(plan: Plan, control: Control, seed: int = 0) -> Plan:
    """Make the design step 1 of the wizard, with a rota for it if there is one.

    An earlier rota is pinned, not lost. Raises `Stopped` if stopped before any answer.
    """
    design, earlier = plan.design, plan.rota
    if design is None:
        raise InputError("There is no shift design yet. Design the shifts first.")
    ladder = rule_sets(design, earlier.problem if earlier and earlier.source else None)
    search = _GroupSearch(ladder, design.problem.weekly_hours, control)
    found = search.near_contract() or search.with_more_groups()
    result = found and _polished(found, control, seed)
    problem = result.problem if result else replace(ladder[-1], groups=search.wanted[0])
    stage = RotaStage(problem, result=result, source=plan.fingerprint(Stage.DESIGN))
    if earlier:
        pinned = (earlier if earlier.result == result else earlier.with_pin()).pinned
        stage = replace(stage, pinned=pinned, prefer=earlier.prefer)
    return replace(plan, rota=stage)


class _GroupSearch:
    """Contracted hours come first, and pleasant blocks second."""

    def __init__(self, ladder: list[RotaProblem], contract: float, control: Control) -> None:
        self._ladder, self._control = ladder, control
        problem = ladder[0]
        self._peak = max(problem.on_duty)
        self._limit = min(MAX_GROUPS, MAX_CELLS // problem.width)
        self.wanted = self._groups_for(problem.weekly_hours * problem.groups, contract)

    def _groups_for(self, hours: float, contract: float) -> list[int]:
        """The number nearest to the contract, and its neighbour if that is nearly as good."""
        fewest = max(self._peak, math.ceil(hours / max(contract, _MOST_AVERAGE_HOURS) - 1e-9))
        around = {max(fewest, rounded(hours / contract)) for rounded in (math.floor, math.ceil)}
        miss = {groups: abs(hours / groups / contract - 1) for groups in around}
        nearest, *others = sorted(around, key=lambda groups: (miss[groups], -groups))
        require(
            nearest <= self._limit,
            f"The design needs {nearest:,} groups, and a rota can hold {self._limit:,}. {IN_TEAMS}",
        )
        return [nearest, *(n for n in others if miss[n] <= _NEAR_CONTRACT and n <= self._limit)]

    def near_contract(self) -> KeptRota | None:
        return self._strictest(self._ladder, self.wanted)

    def with_more_groups(self) -> KeptRota | None:
        """The fewest groups that have a rota. More groups make the loosest rules only easier."""
        loosest, too_few = self._ladder[-1], max(self.wanted)
        if len(self._ladder) == 1:
            most = min(math.ceil(too_few * (1 + _EXTRA_GROUPS_UNDER_OWN_RULES)), self._limit)
            step = max(1, (most - too_few) // 5)
            return self._strictest(self._ladder, list(range(too_few + 1, most + 1, step)))
        most = min(max(too_few, _MOST_GROUPS_PER_DUTY * self._peak), self._limit)
        # One more is nearly always enough, and strict rules are quicker to search than loose.
        if too_few < most and (found := self._strictest(self._ladder, [too_few + 1])):
            return found
        found, too_few, step = None, too_few + 1, 1
        while found is None:
            if too_few >= most:
                return None
            groups = min(too_few + step, most)
            if not (found := self._try(loosest, groups)):
                too_few, step = groups, step * 2
        while found.problem.groups > too_few + 1:
            groups = (too_few + found.problem.groups) // 2
            if fewer := self._try(loosest, groups):
                found = fewer
            else:
                too_few = groups
        return self._strictest(self._ladder[:-1], [found.problem.groups]) or found

    def _strictest(self, ladder: list[RotaProblem], counts: list[int]) -> KeptRota | None:
        tries = (self._try(rules, groups) for rules in ladder for groups in counts)
        return next(filter(None, tries), None)

    def _try(self, rules: RotaProblem, groups: int) -> KeptRota | None:
        problem = replace(rules, groups=groups)
        _, rota = exact.find_any(problem, self._control, _EFFORT_PER_TRY)
        if rota is None:
            self._control.check()
        return KeptRota(problem, rota) if rota else None


def _polished(found: KeptRota, control: Control, seed: int) -> KeptRota:
    problem = found.problem
    rotas: list[Rota] = [found.rota]
    with suppress(Stopped):
        for _, rota in exact.best_rotas(problem, control.child(_SECONDS_FOR_WEEKENDS), seed):
            rotas += [rota] if rota else []
    best = min(rotas, key=lambda rota: weekends_of(problem, rota).rank)
    return KeptRota(problem, with_steady_starts(problem, best, control.child(_SECONDS_FOR_STARTS)))
