"""Designs shifts by any of the methods."""

from contextlib import suppress

import numpy as np

from shiftwizard.common.control import Control, Stopped
from shiftwizard.design.incumbent import Incumbent
from shiftwizard.design.problem import Design, DesignProblem, DesignResult
from shiftwizard.design.space import Space
from shiftwizard.design.staffing import StaffingProgram


def solve_design(
    problem: DesignProblem,
    control: Control,
    *,
    method: str = "auto",
    seed: int = 0,
    start: Design = (),
) -> DesignResult:
    space = Space(problem)
    best, random = Incumbent(space, control), np.random.default_rng(seed)
    with suppress(Stopped):
        program = StaffingProgram(space, np.arange(space.size), control)
        for _ in range(10):
            totals = random.integers(0, 50, space.size)
            for _ in range(4):
                draft = program.solve(problem.weights.shifts / (totals + 1))
                totals = space.staff_on(program.pool, draft).sum(axis=1)
            best.offer(draft)
    return best.result()
