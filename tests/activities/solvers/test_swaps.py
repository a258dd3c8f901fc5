from itertools import product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from shiftwizard.activities.problem import IDLE
from shiftwizard.activities.solvers.greedy import greedy_plan
from shiftwizard.activities.solvers.periods import runs_of, whole_period
from shiftwizard.activities.solvers.swaps import Neighbourhood, Swap, SwapBoard, violation_table
from shiftwizard.common.control import Control
from tests.activities.cases import activity, day, person

PERIOD = whole_period(
    day(
        [activity("A", 2, 3, [1] * 8), activity("B", 3, 4, [0, 1, 1, 1, 1, 1, 1, 0])],
        [person("Ann"), person("Bo", (0, 3), (4, 8)), person("Cy", (1, 8), skills=("B",))],
    )
).between(0, 8)


def is_allowed(grid):
    able = PERIOD.present & np.take_along_axis(PERIOD.skilled, grid.astype(int), axis=1)
    return (able | (grid == IDLE)).all()


@settings(max_examples=25)
@given(st.integers(0, 2**32))
def test_incremental_prices_equal_a_full_recount(seed):
    grid = np.random.default_rng(seed).integers(IDLE, 2, (3, 8)).astype(np.int8)
    grid[~PERIOD.present] = IDLE
    grid[2, grid[2] == 0] = IDLE
    table = violation_table(PERIOD, 12)

    def board():
        return SwapBoard(PERIOD, grid, lambda _, activity, __, length: table[activity, length])

    edges = np.arange(1, 10)
    prices = board().price(Neighbourhood(0, np.array([1, 2]), edges, edges))
    for partner, start, end in product((1, 2), edges, edges):
        swapped = board()
        swapped.apply(Swap(0, partner, start, end))
        after, expected = swapped.grid(), np.inf
        if is_allowed(after) and (after != grid).any():
            expected = runs_of(after).misfit(PERIOD).sum() - runs_of(grid).misfit(PERIOD).sum()
        assert prices[partner - 1, start - 1, end - 1] == pytest.approx(expected)


def test_the_greedy_start_meets_the_workload_within_presence_and_skills():
    grid = greedy_plan(PERIOD, Control())
    assert (PERIOD.working(grid) == PERIOD.needed).all()
    assert is_allowed(grid)
