"""The Python API. Only the names in `__all__` are public; docs/api.md describes them."""

import os
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path

from shiftwizard.activities import solve as _activities
from shiftwizard.activities.problem import numbered_staff as _numbered_staff
from shiftwizard.common.control import Control as _Control
from shiftwizard.common.errors import InputError
from shiftwizard.common.errors import require as _require
from shiftwizard.common.status import Status
from shiftwizard.common.zones import find_zone as _find_zone
from shiftwizard.design import problem_edits as _design_edits
from shiftwizard.design import solve as _design
from shiftwizard.files import opening as _opening
from shiftwizard.files.checking import plan_to_check as _plan_to_check
from shiftwizard.files.exports import csv_files as _csv
from shiftwizard.plan.reports import verdict as _verdict
from shiftwizard.plan.reports.activities import activities_summary as _activities_summary
from shiftwizard.plan.reports.design import break_rows as _break_rows
from shiftwizard.plan.reports.design import design_summary as _design_summary
from shiftwizard.plan.reports.parts import Summary as _Summary
from shiftwizard.plan.reports.rota import rota_summary as _rota_summary
from shiftwizard.plan.reports.verdict import Verdict
from shiftwizard.plan.stages.design import DesignStage as _DesignStage
from shiftwizard.rota import solve as _rota
from shiftwizard.rota.problem import Preference as _Preference
from shiftwizard.working_time.law import Law as _Law

__all__ = [
    "InputError",
    "Result",
    "Status",
    "Verdict",
    "assign_activities",
    "build_rota",
    "check",
    "design_shifts",
]


@dataclass(frozen=True, kw_only=True)
class Result:
    status: Status
    table: tuple[tuple[object, ...], ...] = ()
    """The rows of the CSV, its header first. Empty without a result."""
    figures: Mapping[str, float] = field(default_factory=dict)
    reasons: tuple[str, ...] = ()
    """Why the problem is impossible."""
    repairs: tuple[str, ...] = ()
    """Changes of which each gives a rota."""
    warnings: tuple[str, ...] = ()
    """Where the result breaks a law that did not bind."""
    breaks: tuple[tuple[object, ...], ...] = ()
    """Of a design with breaks: the rows of their CSV, its header first."""

    def write_csv(self, path: str | os.PathLike[str]) -> None:
        _require(self.table, f"There is no result to write: the status is “{self.status}”.")
        _csv.write_csv(Path(path), self.table)


def build_rota(
    path: str | os.PathLike[str],
    *,
    method: str = "exact",
    time_limit: float = 60,
    seed: int = 0,
    law: str | None = None,
    prefer: str = "weekends",
) -> Result:
    """A rota for the rules in a file, or why there is none. A `law` binds beside those rules."""
    _require(prefer in tuple(_Preference), f"“{prefer}” is not weekends, balanced or health.")
    control, problem = _Control(time_limit), _opening.read_rota_problem(Path(path))
    problem = problem if law is None else problem.under(_Law(law))
    found = _rota.solve_rota(problem, control, method=method, seed=seed, prefer=_Preference(prefer))
    return _result(_rota_summary(problem, found))


def check(
    path: str | os.PathLike[str],
    *,
    law: str | None = None,
    timezone: str | None = None,
    shifts: str | os.PathLike[str] | None = None,
    answers: Mapping[str, str] | None = None,
) -> Verdict:
    """Judges a rota, a dated calendar or a saved plan by the law and the guidance."""
    plan = _plan_to_check(Path(path), answers or {}, None if shifts is None else Path(shifts))
    own = _verdict.law_of_plan(plan)
    chosen = own if law in (None, own.code) else _Law(str(law))
    return _verdict.verdict_on(plan, chosen, timezone and _find_zone(timezone))


def design_shifts(
    path: str | os.PathLike[str],
    *,
    method: str = "auto",
    duties_weight: float | None = None,
    time_limit: float = 10,
    seed: int = 0,
    step: int | None = None,
    at_least: int = 0,
    staff: int | None = None,
    breaks: Mapping[int, int] | None = None,
    law: str | None = None,
) -> Result:
    """The cheapest shifts found for the demand in a file.

    `breaks={360: 30}` gives shifts of over 360 minutes a break of 30, and `{}` gives the law's.
    """
    control, problem = _Control(time_limit), _opening.read_design_problem(Path(path))
    if duties_weight is not None:
        problem = replace(problem, weights=replace(problem.weights, duties=duties_weight))
    problem = _design_edits.with_rules(
        problem if step is None else _design_edits.with_step(problem, step),
        at_least=at_least,
        staff=staff,
        breaks=None if breaks is None else tuple(breaks.items()),
        law=_Law(law) if law else _Law() if breaks == {} else None,
    )
    found = _design.solve_design(problem, control, method=method, seed=seed)
    result = _result(_design_summary(_DesignStage(problem, method=method), found))
    times = _break_rows(problem, found.shifts) if breaks is not None and result.table else []
    return replace(result, breaks=tuple(map(tuple, times)))


def assign_activities(
    path: str | os.PathLike[str],
    *,
    employees: int,
    durations: tuple[int, int] | Mapping[str, tuple[int, int]],
    law: str = "none",
    method: str = "exact",
    time_limit: float = 60,
    seed: int = 0,
) -> Result:
    """Who does what, for the workload in a file. Durations are in minutes.

    The breaks, the longest day and the daily rest of the `law` bind.
    """
    control, workload = _Control(time_limit), _opening.read_workload(Path(path))
    if not isinstance(durations, Mapping):
        durations = dict.fromkeys(workload.people, durations)
    for name in durations:
        _require(name in workload.people, f"{path}: there is no activity “{name}”.")
    problem = workload.problem(_numbered_staff(employees), dict(durations))
    problem = replace(problem, law=_Law(law))
    found = _activities.solve_activities(problem, control, method=method, seed=seed)
    return _result(_activities_summary(problem, found))


def _result(summary: _Summary) -> Result:
    return Result(
        status=summary.status,
        table=tuple(map(tuple, summary.rows)),
        figures={name: summary.figures[name] for name in summary.api_figures},
        reasons=tuple(summary.figures.get("reasons", ())),
        repairs=tuple(summary.figures.get("repairs", ())),
        warnings=tuple(summary.figures.get("warnings", ())),
    )
