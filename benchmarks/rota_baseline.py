"""The usual way to state a rota for CP-SAT: a variable per cell and shift."""

from ortools.sat.python import cp_model

from shiftwizard.common.control import Control
from shiftwizard.common.cpsat import run_cpsat
from shiftwizard.common.status import Status
from shiftwizard.rota.checker import verified
from shiftwizard.rota.problem import OFF, Bounds, RotaProblem
from shiftwizard.rota.rota import Rota


def solve_by_cells(problem: RotaProblem, control: Control) -> Status:
    """The most free weekends, on both cores. For rows of a week and no rules in hours."""
    model, days = cp_model.CpModel(), problem.days
    cells = {code: [model.new_bool_var("") for _ in range(days)] for code in (*problem.codes, OFF)}
    for day in range(days):
        model.add_exactly_one(column[day] for column in cells.values())
        for sequence in problem.forbidden:
            model.add_bool_or(~cells[code][(day + n) % days] for n, code in enumerate(sequence))
    for shift, row in zip(problem.shifts, problem.demand, strict=True):
        _limit_runs(model, cells[shift.code], shift.run)
        for column, wanted in enumerate(row):
            model.add(sum(cells[shift.code][column :: problem.width]) == wanted)
    for column, wanted in enumerate(problem.off_duty):
        model.add(sum(cells[OFF][column :: problem.width]) == wanted)
    _limit_runs(model, cells[OFF], problem.off)
    _limit_runs(model, [~off for off in cells[OFF]], problem.work)
    free = [model.new_bool_var("") for _ in range(problem.groups)]
    for week, weekend in enumerate(free):
        model.add_implication(weekend, cells[OFF][7 * week + 5])
        model.add_implication(weekend, cells[OFF][7 * week + 6])
    model.maximize(sum(free))
    status, solver = run_cpsat(model, control, num_workers=2)
    if status.found:
        chosen = (code for day in range(days) for code in cells if solver.value(cells[code][day]))
        verified(problem, Rota(problem.width, tuple(chosen)))
    return status


def _limit_runs(model: cp_model.CpModel, on: list[cp_model.IntVar], bounds: Bounds) -> None:
    days = len(on)
    for day in range(days):
        model.add_bool_or(~on[(day + n) % days] for n in range(bounds.high + 1))
        for n in range(1, bounds.low):
            model.add_bool_or([on[day - 1], ~on[day], on[(day + n) % days]])
