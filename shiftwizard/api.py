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
from shiftwizard.design import solve as _design
from shiftwizard.files import opening as _opening
from shiftwizard.files.exports import csv_files as _csv
from shiftwizard.rota import solve as _rota
from shiftwizard.rota.weekends import weekends_of as _weekends_of

__all__ = ["InputError", "Result", "Status", "assign_activities", "build_rota", "design_shifts"]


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

    def write_csv(self, path: str | os.PathLike[str]) -> None:
        _require(self.table, f"There is no result to write: the status is “{self.status}”.")
        _csv.write_csv(Path(path), self.table)


def build_rota(
    path: str | os.PathLike[str], *, method: str = "exact", time_limit: float = 60, seed: int = 0
) -> Result:
    """A rota for the rules in a file, or why there is none."""
    control, problem = _Control(time_limit), _opening.read_rota_problem(Path(path))
    found = _rota.solve_rota(problem, control, method=method, seed=seed)
    if found.rota is None:
        return Result(
            status=found.status,
            reasons=tuple(reason.message for reason in found.reasons),
            repairs=tuple(each.description for each in found.suggestions),
        )
    weekends = _weekends_of(problem, found.rota)
    return Result(
        status=found.status,
        table=tuple(map(tuple, _csv.rota_rows(problem, found.rota))),
        figures={"free_weekends": weekends.free, "long_weekends": weekends.long},
    )


def design_shifts(
    path: str | os.PathLike[str],
    *,
    method: str = "auto",
    duties_weight: float | None = None,
    time_limit: float = 10,
    seed: int = 0,
) -> Result:
    """The cheapest shifts found for the demand in a file."""
    control, problem = _Control(time_limit), _opening.read_design_problem(Path(path))
    if duties_weight is not None:
        problem = replace(problem, weights=replace(problem.weights, duties=duties_weight))
    found = _design.solve_design(problem, control, method=method, seed=seed)
    if found.cost is None:
        return Result(status=found.status, reasons=found.reasons)
    return Result(
        status=found.status,
        table=tuple(map(tuple, _csv.design_rows(problem, found.shifts))),
        figures={
            "cost": found.cost.total,
            "bound": found.bound,
            "shifts": found.cost.shifts,
            "shortage_minutes": found.cost.shortage_minutes,
            "excess_minutes": found.cost.excess_minutes,
        },
    )


def assign_activities(
    path: str | os.PathLike[str],
    *,
    employees: int,
    durations: tuple[int, int] | Mapping[str, tuple[int, int]],
    method: str = "exact",
    time_limit: float = 60,
    seed: int = 0,
) -> Result:
    """Who does what, for the workload in a file. Durations are in minutes."""
    control, workload = _Control(time_limit), _opening.read_workload(Path(path))
    if not isinstance(durations, Mapping):
        durations = dict.fromkeys(workload.people, durations)
    for name in durations:
        _require(name in workload.people, f"{path}: there is no activity “{name}”.")
    problem = workload.problem(_numbered_staff(employees), dict(durations))
    found = _activities.solve_activities(problem, control, method=method, seed=seed)
    if not found.status.found:
        return Result(status=found.status, reasons=tuple(r.message for r in found.reasons))
    return Result(
        status=found.status,
        table=tuple(map(tuple, _csv.activity_rows(problem, found.stretches))),
        figures={"stretches": len(found.stretches)},
    )
