"""The tabu search prices its moves without making them. These tests make them."""

import numpy as np
import pytest
from hypothesis import assume, given, settings

from shiftwizard.common.control import Control
from shiftwizard.design.solvers.flow_tabu.flow import GreedyFlow
from shiftwizard.design.solvers.flow_tabu.moves import Layout, State
from shiftwizard.design.solvers.flow_tabu.tabu import (
    TabuSearch,
    change_staff,
    exchange_staff,
    resize_shift,
)
from shiftwizard.design.solvers.space import Space
from tests.design.cases import SMALL, brute_force, demanding, kind


@pytest.mark.parametrize("neighbourhood", [change_staff, exchange_staff, resize_shift])
@settings(max_examples=12)
@given(SMALL)
def test_a_move_changes_the_cost_by_its_price(neighbourhood, problem):
    space, random = Space(problem), np.random.default_rng(0)
    start = TabuSearch(space, Control(), random, lambda _: None).random_start()
    state = State(Layout(space), start, random)
    moves = list(neighbourhood(state, random))
    assume(moves)
    for _ in range(8):
        before, move = state.cost, moves[random.integers(len(moves))]
        move.make()
        assert state.cost - before == pytest.approx(move.change, abs=1e-4)
        if not (moves := list(neighbourhood(state, random))):
            break


def test_without_a_cycle_the_flow_has_the_least_deviation():
    types = (kind(6, 6, 8, 8), kind(12, 12, 9, 9), kind(20, 20, 11, 11))
    problem = demanding((5, 13, 2, 1), (13, 2, 1, 2), types=types, cyclic=False).deviation_only()
    assert GreedyFlow(Space(problem), Control()).unpruned.score.cost == brute_force(problem)
