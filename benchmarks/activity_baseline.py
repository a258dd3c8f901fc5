"""The integer program of Pan et al. (equations 1 to 9), on CP-SAT."""

from ortools.sat.python import cp_model

from shiftwizard.activities.problem import ActivityProblem, ActivityResult, Stretch
from shiftwizard.activities.stretch_edits import merged
from shiftwizard.common.control import Control
from shiftwizard.common.cpsat import run_cpsat


def solve_integer_program(problem: ActivityProblem, control: Control) -> ActivityResult:
    """For interchangeable employees, with two variables per employee, slot and activity."""
    model = cp_model.CpModel()
    staff, slots = range(len(problem.staff)), range(problem.slots)
    works = {}
    for k, activity in enumerate(problem.activities):
        shortest, longest = problem.shortest_slots(activity), problem.longest_slots(activity)
        for i in staff:
            x = works[i, k] = [model.new_bool_var("") for _ in slots]  # (8)
            for j in slots:
                t, before = model.new_bool_var(""), x[j - 1] if j else 0  # (9)
                model.add(t + before <= 1)  # (2)
                model.add(t <= x[j])  # (3)
                model.add(before + t >= x[j])  # (4)
                model.add(shortest * t <= sum(x[j : j + shortest]))  # (5)
                model.add(sum(x[j : j + longest + 1]) + t <= longest + 1)  # (6)
        for j in slots:
            model.add(sum(works[i, k][j] for i in staff) == activity.workload[j])  # (1)
    for i in staff:
        for j in slots:
            model.add_at_most_one(works[i, k][j] for k in range(len(problem.activities)))  # (7)
    status, solver = run_cpsat(model, control)
    if not status.found:
        return ActivityResult(status)
    cells = (
        Stretch(i, j * problem.slot, (j + 1) * problem.slot, k)
        for (i, k), x in works.items()
        for j in slots
        if solver.value(x[j])
    )
    return ActivityResult(status, merged(cells))
