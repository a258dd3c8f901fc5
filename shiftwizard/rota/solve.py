"""Finds one rota, or says why there is none."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace

from shiftwizard.common.control import Control, Stopped
from shiftwizard.common.errors import require
from shiftwizard.common.status import Status
from shiftwizard.rota.diagnosis.arithmetic import Reason, arithmetic_reasons
from shiftwizard.rota.diagnosis.diagnose import diagnose
from shiftwizard.rota.diagnosis.misses import why_missed
from shiftwizard.rota.diagnosis.suggestions import Suggestion, smallest_first
from shiftwizard.rota.judgement import Judgement
from shiftwizard.rota.problem import Preference, RotaProblem
from shiftwizard.rota.ranking import Aim
from shiftwizard.rota.rota import Rota
from shiftwizard.rota.solvers.exact import best_rotas
from shiftwizard.rota.solvers.min_conflicts import MinConflicts
from shiftwizard.rota.solvers.min_conflicts_parameters import Parameters, Variant

METHODS = ("exact", "min-conflicts")


@dataclass(frozen=True)
class RotaResult:
    status: Status
    """OPTIMAL speaks of the number of free weekends."""
    rota: Rota | None = None
    reasons: tuple[Reason, ...] = ()
    suggestions: tuple[Suggestion, ...] = ()
    why_missed: Mapping[str, str] = field(default_factory=dict)
    """By the key of a limit of the guidance. Weekends that come first need no reason."""


def solve_rota(
    problem: RotaProblem,
    control: Control,
    *,
    method: str = "exact",
    seed: int = 0,
    variant: Variant = Variant.TABU,
    prefer: Preference = Preference.WEEKENDS,
) -> RotaResult:
    require(method in METHODS, f"“{method}” is not a method. Use exact or min-conflicts.")
    result = RotaResult(Status.UNKNOWN)
    with suppress(Stopped):
        if arithmetic_reasons(problem):
            result = RotaResult(Status.IMPOSSIBLE)
        elif method == "exact":
            for status, rota in best_rotas(problem, control, seed, Aim(prefer)):
                # A wider search that is cut short must not lose the rota of a narrow one.
                result = RotaResult(status, rota) if rota or not result.rota else result
        else:
            found = MinConflicts(problem, control, seed, Parameters(variant)).legal_rota()
            result = RotaResult(Status.FEASIBLE, found) if found else result
    if result.rota and method == "exact" and prefer is not Preference.WEEKENDS:
        return replace(
            result, why_missed=why_missed(Judgement(problem, result.rota), prefer, control)
        )
    return _explained(problem, control) if result.status is Status.IMPOSSIBLE else result


def _explained(problem: RotaProblem, control: Control) -> RotaResult:
    found: list[Reason | Suggestion] = []
    with suppress(Stopped):
        for item in diagnose(problem, control):
            found.append(item)
    reasons = tuple(item for item in found if isinstance(item, Reason))
    suggestions = smallest_first(item for item in found if isinstance(item, Suggestion))
    return RotaResult(Status.IMPOSSIBLE, None, reasons, tuple(suggestions))
