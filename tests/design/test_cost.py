from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from shiftwizard.common.clock import HOUR
from shiftwizard.common.errors import InputError
from shiftwizard.design.cost import check, cover, price, unreachable
from shiftwizard.design.naming import shift_names
from shiftwizard.design.problem import DesignProblem, FixedShift, ShiftType, Weights
from shiftwizard.design.solvers.space import Space
from tests.design.cases import SMALL, demanding, kind, shift


def test_each_weight_prices_its_own_figure():
    problem = demanding(
        (6, 14, 2, 2), weights=Weights(2, 3, 100, 10, 7), weekly_hours=42, max_duties=5
    )
    cost = price(problem, (shift(6, 7, 2, 2), shift(13, 7, 1, 0), shift(9, 8, 0, 0)))
    assert (cost.shortage_minutes, cost.excess_minutes) == (3 * HOUR, 6 * HOUR)
    assert (cost.shifts, cost.duties_per_week, cost.irregular_shifts) == (2, 6, 1)
    assert cost.total == 2 * 180 + 3 * 360 + 100 * 2 + 10 * 1 + 7
    assert cost.people == pytest.approx(35 / 2 * 7 / 42)


def test_the_last_night_covers_the_first_morning_only_in_a_cycle():
    night = (shift(22, 8, 0, 3),)
    assert cover(demanding((0, 6, 3, 0)), night)[:7] == [3] * 6 + [0]
    assert cover(demanding((0, 6, 3, 0), cyclic=False), night)[:7] == [0] * 7


def test_rows_with_the_same_times_are_one_shift():
    assert price(demanding((6, 14, 2)), (shift(6, 8, 1), shift(6, 8, 1))).total == 60


@pytest.mark.parametrize(
    ("rules", "design", "words"),
    [
        ({}, [shift(3, 8, 1, 1)], "03:00–11:00 fits no shift type"),
        ({"types": (kind(6, 6, 8, 8, (0,)),)}, [shift(6, 8, 1, 1)], "not allowed on Tue"),
        ({"max_shifts": 1}, [shift(6, 8, 1, 1), shift(7, 8, 1, 0)], "the cap is 1"),
        ({"never_understaff": True}, [shift(6, 7, 1, 1)], "Mon 13:00–14:00 and Tue 13:00–14:00"),
        ({"fixed": (FixedShift(shift(3, 8, 1, 0)),)}, [], "is missing"),
        ({"fixed": (FixedShift(shift(3, 8, 1, 0)),)}, [shift(3, 8, 2, 0)], "fixed head counts"),
    ],
)
def test_each_broken_rule_is_named(rules, design, words):
    (violation,) = check(demanding((6, 14, 1, 1), **rules), tuple(design))
    assert words in violation.message


def test_a_start_before_midnight_belongs_to_the_day_after():
    problem = demanding((0, 8, 0, 1, 0), types=(kind(-1, 1, 8, 8, (1,)),))
    assert not check(problem, (shift(23, 8, 1, 0, 0), shift(1, 8, 0, 1, 0)))
    assert check(problem, (shift(23, 8, 0, 1, 0),))


def test_demand_out_of_reach_is_found_and_excused():
    problem = demanding((4, 14, 1), types=(kind(6, 6, 8, 8),), never_understaff=True)
    assert unreachable(problem) == [(4 * HOUR, 6 * HOUR)]
    assert not check(problem, (shift(6, 8, 1),))


def test_shifts_are_named_after_their_types():
    design = (shift(6, 8, 1), shift(7, 8, 1), shift(22, 8, 1), shift(2, 3, 1))
    assert shift_names(demanding((6, 14, 1)), design) == ["M1", "M2", "N1", "X1"]


@given(SMALL, st.integers(0, 99))
def test_the_solvers_score_agrees_with_the_plain_cost(problem, seed):
    space = Space(problem)
    staff = np.random.default_rng(seed).integers(3, size=space.free.shape) * space.free + space.held
    draft = space.draft(np.arange(space.size), staff)
    design = space.design(draft)
    assert draft.score.cost == pytest.approx(price(problem, design).total)
    assert bool(draft.score.broken) == bool(check(problem, design))


@pytest.mark.parametrize(
    ("build", "cause"),
    [
        (lambda p: replace(p, slot=7), "divide the day"),
        (lambda p: replace(p, demand=p.demand[1:]), "whole number of days"),
        (lambda p: replace(p, demand=p.demand * 29), "number of days"),
        (lambda p: replace(p, demand=(-1,) * 24), "demand in a slot"),
        (lambda p: replace(p, weights=Weights(excess=float("nan"))), "weight of excess"),
        (lambda p: replace(p, types=(ShiftType("M", "", 10, 20, 480, 480),)), "allows no start"),
        (lambda p: replace(p, types=(kind(6, 6, 8, 8, (1,)),)), "names a day outside"),
        (lambda _: DesignProblem(5, (0,) * 288, (kind(0, 24, 1, 24),)), "limit is 20,000"),
    ],
)
def test_a_problem_refuses_what_it_cannot_hold(build, cause):
    with pytest.raises(InputError, match=cause):
        build(demanding((6, 14, 1)))
