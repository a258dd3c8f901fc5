"""Everything that is offered when there is no rota: reasons, suggestions and the closest rota."""

from collections.abc import Iterator

from shiftwizard.common.control import Control
from shiftwizard.common.status import Status
from shiftwizard.rota.checker import check
from shiftwizard.rota.diagnosis.arithmetic import Reason
from shiftwizard.rota.diagnosis.conflicts import conflicting_rules, reasons_for
from shiftwizard.rota.diagnosis.relaxations import relaxations_of
from shiftwizard.rota.diagnosis.suggestions import (
    Suggestion,
    combinations,
    rule_changes,
    suggestions_for,
)
from shiftwizard.rota.problem import RotaProblem, Rule
from shiftwizard.rota.rota import Rota
from shiftwizard.rota.solvers.min_conflicts import MinConflicts
from shiftwizard.rota.wizard.terms import rotas_for

_PATIENCE = 1500
_CLOSEST_RUNS = 3


def diagnose(problem: RotaProblem, control: Control) -> Iterator[Reason | Suggestion]:
    """For a problem that is known to be impossible."""
    yield from reasons_for(problem, control)
    yield from suggestions_for(problem, control)


def diagnose_terms(
    problem: RotaProblem, pattern: Rota, control: Control
) -> Iterator[Reason | Suggestion]:
    """For unticked terms that leave no rota with the pattern's days off."""

    def trial(changed: RotaProblem) -> tuple[Status, Rota | None]:
        rota = next(rotas_for(changed, pattern, control), None)
        return Status.FEASIBLE if rota else Status.IMPOSSIBLE, rota

    terms = [rule for rule in relaxations_of(problem) if rule.clause.rule is Rule.BANNED_TERM]
    conflict = conflicting_rules(problem, terms, trial)
    spelt = ", ".join(" ".join(map(str, rule.clause.subject)) for rule in conflict)
    which = "the term" if len(conflict) == 1 else "at least one of the terms"
    clauses = tuple(rule.clause for rule in conflict)
    yield Reason(f"Every rota with these days off needs {which} {spelt}.", clauses)
    singles = list(rule_changes(problem, conflict, trial))
    yield from singles or combinations(problem, problem, trial, terms)


def closest_rota(problem: RotaProblem, control: Control, seed: int = 0) -> Rota:
    """The rota that breaks the fewest rules, of a few searches. Stopping keeps the best."""
    search = MinConflicts(problem, control, seed)
    found = [search.search(_PATIENCE) for _ in range(_CLOSEST_RUNS)]
    return min(found, key=lambda rota: len(check(problem, rota)))
