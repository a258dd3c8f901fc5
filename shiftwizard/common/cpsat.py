"""Runs CP-SAT under a `Control`."""

from typing import Any

from shiftwizard.common.control import Control
from shiftwizard.common.errors import CheckFailedError
from shiftwizard.common.lazy import put_off
from shiftwizard.common.status import Status

with put_off("pandas", "Index", "Series"):  # half of the time that CP-SAT takes to load
    from ortools.sat.python import cp_model as cp_model

_STATUSES = {
    cp_model.OPTIMAL: Status.OPTIMAL,
    cp_model.FEASIBLE: Status.FEASIBLE,
    cp_model.INFEASIBLE: Status.IMPOSSIBLE,
    cp_model.UNKNOWN: Status.UNKNOWN,
}


def run_cpsat(
    model: cp_model.CpModel, control: Control, seed: int = 0, **parameters: Any
) -> tuple[Status, cp_model.CpSolver]:
    """Solve on one core unless `parameters` say otherwise, so that a seed fixes the result."""
    solver = cp_model.CpSolver()
    if control.stopped:
        return Status.UNKNOWN, solver
    defaults = {
        "num_workers": 1,
        "random_seed": seed % 2**31,
        "catch_sigint_signal": False,  # or Ctrl-C aborts the process from a worker thread
        "max_time_in_seconds": control.remaining,
    }
    for name, value in (defaults | parameters).items():
        setattr(solver.parameters, name, value)
    with control.interrupting(solver.stop_search):
        outcome = solver.solve(model)
    if outcome not in _STATUSES:
        raise CheckFailedError(f"CP-SAT refused the model: {model.validate()}")
    return _STATUSES[outcome], solver
