"""Finds one rota, or says why there is none."""

from contextlib import suppress
from dataclasses import dataclass

from shiftwizard.common.control import Control, Stopped
from shiftwizard.common.errors import require
from shiftwizard.common.status import Status
from shiftwizard.rota.checker import check
from shiftwizard.rota.diagnosis.arithmetic import Reason, arithmetic_reasons
from shiftwizard.rota.diagnosis.diagnose import diagnose
from shiftwizard.rota.diagnosis.suggestions import Suggestion, smallest_first
from shiftwizard.rota.problem import RotaProblem
from shiftwizard.rota.rota import Rota
from shiftwizard.rota.solvers.exact import best_rotas
from shiftwizard.rota.solvers.min_conflicts import MinConflicts, Variant

METHODS = ("exact", "min-conflicts")


@dataclass(frozen=True)
class RotaResult:
    status: Status
    """OPTIMAL speaks of the number of free weekends."""
    rota: Rota | None = None
    reasons: tuple[Reason, ...] = ()
    suggestions: tuple[Suggestion, ...] = ()


def solve_rota(
    problem: RotaProblem,
    control: Control,
    *,
    method: str = "exact",
    seed: int = 0,
    variant: Variant = Variant.TABU,
) -> RotaResult:
    require(method in METHODS, f"“{method}” is not a method. Use exact or min-conflicts.")
    result = RotaResult(Status.UNKNOWN)
    with suppress(Stopped):
        if arithmetic_reasons(problem):
            result = RotaResult(Status.IMPOSSIBLE)
        elif method == "exact":
            for status, rota in best_rotas(problem, control, seed):
                # A wider search that is cut short must not lose the rota of a narrow one.
                result = RotaResult(status, rota) if rota or not result.rota else result
        else:
            rota = MinConflicts(problem, control, seed, variant).search()
            result = result if check(problem, rota) else RotaResult(Status.FEASIBLE, rota)
    return _explained(problem, control) if result.status is Status.IMPOSSIBLE else result


def _explained(problem: RotaProblem, control: Control) -> RotaResult:
    found: list[Reason | Suggestion] = []
    with suppress(Stopped):
        for item in diagnose(problem, control):
            found.append(item)
    reasons = tuple(item for item in found if isinstance(item, Reason))
    suggestions = smallest_first(item for item in found if isinstance(item, Suggestion))
    return RotaResult(Status.IMPOSSIBLE, None, reasons, tuple(suggestions))
