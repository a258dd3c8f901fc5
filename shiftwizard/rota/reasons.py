"""Why no rota exists, in the planner's words."""

from collections.abc import Callable

from shiftwizard.common.control import Control
from shiftwizard.common.errors import InputError
from shiftwizard.common.status import Status
from shiftwizard.common.words import counted
from shiftwizard.rota.counting import Reason, counting_reasons
from shiftwizard.rota.exact import find_any
from shiftwizard.rota.loosening import Rule, loosened, minimal_subset, rules_of
from shiftwizard.rota.problem import RotaProblem
from shiftwizard.rota.rota import Rota

Trial = Callable[[RotaProblem], tuple[Status, Rota | None]]
"""Solves a variation of the problem, or gives up with UNKNOWN."""

_EFFORT = 0.4
_MOST_REASONS = 3


def quick_trial(control: Control) -> Trial:
    def trial(problem: RotaProblem) -> tuple[Status, Rota | None]:
        control.check()
        if counting_reasons(problem):
            return Status.IMPOSSIBLE, None
        try:
            return find_any(problem, control, _EFFORT)
        except InputError:  # loosened beyond the size that can be solved
            return Status.UNKNOWN, None

    return trial


def reasons_for(problem: RotaProblem, control: Control) -> list[Reason]:
    """For a problem that is known to be impossible."""
    if reasons := counting_reasons(problem):
        return reasons[:_MOST_REASONS]
    conflict = conflicting_rules(problem, rules_of(problem), quick_trial(control))
    setting = f"With this demand and {counted(problem.groups, 'group')}"
    which = "this rule cannot hold" if len(conflict) == 1 else "these rules cannot all hold"
    fields = tuple(rule.field for rule in conflict)
    return [Reason(f"{setting}, {which}:", fields, tuple(rule.statement for rule in conflict))]


def conflicting_rules(problem: RotaProblem, rules: list[Rule], trial: Trial) -> list[Rule]:
    """Rules that leave no rota by themselves, and of which none can be spared."""

    def conflict(kept: list[Rule]) -> bool:
        rest = {rule: rule.steps for rule in rules if rule not in kept}
        return trial(loosened(problem, rest))[0] is Status.IMPOSSIBLE

    return minimal_subset(rules, conflict)
