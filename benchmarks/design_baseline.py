"""The textbook integer model of shift design, solved by SCIP without any help."""

import numpy as np

from shiftwizard.design.cost import price
from shiftwizard.design.problem import DesignProblem
from shiftwizard.design.solvers.network import add_row, new_solver
from shiftwizard.design.solvers.space import Space


def solve_plain_model(problem: DesignProblem, seconds: float, enough: float) -> float:
    """The lowest cost that SCIP finds. It ends at `enough`, and building is not counted."""
    space = Space(problem)
    solver = new_solver("SCIP", f"limits/primal = {enough + 1e-6}")
    objective, everything = solver.Objective(), np.arange(space.size)
    covers = [solver.Constraint(wanted, wanted) for wanted in problem.demand]
    for cover in covers:
        for sign, weight in ((1, problem.weights.shortage), (-1, problem.weights.excess)):
            deviation = solver.NumVar(0, solver.infinity(), "")
            cover.SetCoefficient(deviation, sign)
            objective.SetCoefficient(deviation, weight * problem.slot)
    staff = []
    for shift, peaks in enumerate(space.peak_over_duties(space.demand, everything) * space.free):
        used = solver.BoolVar("")
        objective.SetCoefficient(used, problem.weights.shifts)
        staff.append([solver.IntVar(0, int(peak), "") for peak in peaks])
        for day, people in enumerate(staff[-1]):
            add_row(solver, 0, ((used, peaks[day]), (people, -1)))
            for slot in range(space.first[shift, day], space.end[shift, day]):
                covers[slot % space.slots].SetCoefficient(people, 1)
    solver.SetTimeLimit(round(1000 * seconds))
    if solver.Solve() not in (solver.OPTIMAL, solver.FEASIBLE):
        return price(problem, ()).total
    counts = np.rint([[people.solution_value() for people in row] for row in staff])
    return price(problem, space.design(space.draft(everything, counts.astype(np.int64)))).total
