"""Why no rota exists, in the planner's words."""

from collections.abc import Callable

from shiftwizard.common.control import Control
from shiftwizard.common.errors import InputError
from shiftwizard.common.status import Status
from shiftwizard.common.words import counted
from shiftwizard.rota.diagnosis.arithmetic import Reason, arithmetic_reasons
from shiftwizard.rota.diagnosis.relaxations import (
    Relaxation,
    minimal_subset,
    relaxations_of,
    relaxed,
)
from shiftwizard.rota.problem import RotaProblem
from shiftwizard.rota.rota import Rota
from shiftwizard.rota.solvers.exact import find_any

Trial = Callable[[RotaProblem], tuple[Status, Rota | None]]
"""Solves a variation of the problem, or gives up with UNKNOWN."""

_EFFORT = 0.4
_MOST_REASONS = 3


def quick_trial(control: Control, effort: float = _EFFORT) -> Trial:
    def trial(problem: RotaProblem) -> tuple[Status, Rota | None]:
        control.check()
        if arithmetic_reasons(problem):
            return Status.IMPOSSIBLE, None
        try:
            return find_any(problem, control, effort)
        except InputError:  # relaxed beyond the size that can be solved
            return Status.UNKNOWN, None

    return trial


def reasons_for(problem: RotaProblem, control: Control) -> list[Reason]:
    """For a problem that is known to be impossible."""
    if reasons := arithmetic_reasons(problem):
        return reasons[:_MOST_REASONS]
    conflict = conflicting_rules(problem, relaxations_of(problem), quick_trial(control))
    setting = f"With this demand and {counted(problem.groups, 'group')}"
    which = "this rule cannot hold" if len(conflict) == 1 else "these rules cannot all hold"
    clauses = tuple(rule.clause for rule in conflict)
    return [Reason(f"{setting}, {which}:", clauses, tuple(rule.statement for rule in conflict))]


def conflicting_rules(
    problem: RotaProblem, rules: list[Relaxation], trial: Trial
) -> list[Relaxation]:
    """Rules that leave no rota by themselves, and of which none can be spared."""

    def conflict(kept: list[Relaxation]) -> bool:
        rest = {rule: rule.steps for rule in rules if rule not in kept}
        return trial(relaxed(problem, rest))[0] is Status.IMPOSSIBLE

    return minimal_subset(rules, conflict)
