"""The hand-over from the shift design to the rota."""

import math
from dataclasses import replace
from typing import TYPE_CHECKING

from shiftwizard.common.control import Control
from shiftwizard.common.errors import InputError, require
from shiftwizard.common.lazy import LazyModule
from shiftwizard.plan.document import Plan, Stage
from shiftwizard.plan.handovers.rota_rules import IN_TEAMS, rule_sets
from shiftwizard.plan.stages.rota import KeptRota, RotaStage
from shiftwizard.rota.contract import groups_for_contract
from shiftwizard.rota.problem import MAX_CELLS, MAX_GROUPS, Preference, RotaProblem
from shiftwizard.rota.ranking import Aim
from shiftwizard.rota.totals import forced_violations

if TYPE_CHECKING:
    from shiftwizard.rota.solvers import exact
else:
    exact = LazyModule("shiftwizard.rota.solvers.exact")

_EFFORT_PER_TRY = 1.5
_EXTRA_GROUPS_UNDER_OWN_RULES = 0.1
_MOST_GROUPS_PER_DUTY = 8


def design_to_rota(
    plan: Plan, control: Control, seed: int = 0, prefer: Preference | None = None
) -> Plan:
    """As `first_rota`, and then the best rota. Stopping keeps the best so far."""
    stage = _first_stage(plan, control)
    stage = replace(stage, prefer=prefer or stage.prefer)
    if stage.result:
        best = exact.best_rota(stage.problem, control, seed, Aim(stage.prefer))
        stage = stage.with_rota(best or stage.result.rota)
    return _in_place(plan, stage)


def first_rota(plan: Plan, control: Control) -> Plan:
    """Make the design step 1 of the wizard, with a lawful rota for it if there is one.

    An earlier rota is pinned, not lost. Raises `Stopped` if stopped before any answer.
    """
    return _in_place(plan, _first_stage(plan, control))


def _first_stage(plan: Plan, control: Control) -> RotaStage:
    design, earlier = plan.design, plan.rota
    if design is None:
        raise InputError("There is no shift design yet. Design the shifts first.")
    ladder = rule_sets(design, earlier)
    search = _GroupSearch(ladder, design.problem.staff, control)
    result = search.near_contract() or search.with_more_groups()
    problem = result.problem if result else replace(ladder[-1], groups=search.wanted[0])
    stage = RotaStage(problem, result=result, source=plan.fingerprint(Stage.DESIGN))
    return replace(stage, prefer=earlier.prefer) if earlier else stage


def _in_place(plan: Plan, stage: RotaStage) -> Plan:
    if earlier := plan.rota:
        kept = earlier if earlier.result == stage.result else earlier.with_pin()
        stage = replace(stage, pinned=kept.pinned)
    return replace(plan, rota=stage)


class _GroupSearch:
    """Contracted hours come first, and pleasant blocks second."""

    def __init__(self, ladder: list[RotaProblem], staff: int | None, control: Control) -> None:
        self._ladder, self._control, self._staff = ladder, control, staff
        problem = ladder[0]
        self._peak = max(problem.on_duty)
        self._limit = min(MAX_GROUPS, MAX_CELLS // problem.width)
        nearest, *others = [staff] if staff else groups_for_contract(problem)
        require(
            nearest <= self._limit,
            f"The design needs {nearest:,} groups, and a rota can hold {self._limit:,}. {IN_TEAMS}",
        )
        self.wanted = [nearest, *(groups for groups in others if groups <= self._limit)]

    def near_contract(self) -> KeptRota | None:
        return self._strictest(self._ladder, self.wanted)

    def with_more_groups(self) -> KeptRota | None:
        """The fewest groups that have a rota. More groups make the loosest rules only easier."""
        loosest, too_few = self._ladder[-1], max(self.wanted)
        if self._staff or any(shift for shift, _ in forced_violations(loosest)):
            return None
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
