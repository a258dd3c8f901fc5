from dataclasses import replace
from threading import Timer

import pytest
from hypothesis import assume, given, settings

from shiftwizard.common.control import Control
from shiftwizard.common.status import Status
from shiftwizard.design.cost import as_alternative, check, price
from shiftwizard.design.examples import call_centre
from shiftwizard.design.problem import METHODS, FixedShift, Weights
from shiftwizard.design.solve import solve_design
from shiftwizard.design.solvers.bounds import fit_freely, with_price_of_shifts
from shiftwizard.design.solvers.feasible_start import feasible_start
from shiftwizard.design.solvers.incumbent import Incumbent
from shiftwizard.design.solvers.refuting import refute
from shiftwizard.design.solvers.space import Space
from shiftwizard.design.tradeoff import least_deviation, trade_off
from tests.design.cases import SMALL, TINY, brute_force, demanding, kind, lawful_designs, shift


def until(enough):
    """A control that stops at the first report which is enough, and its list of reports."""
    reports = []

    def note(result):
        reports.append(result)
        if enough(result):
            control.stop()

    control = Control(None, note)
    return control, reports


@settings(max_examples=20)
@given(TINY)
def test_exact_agrees_with_brute_force(problem):
    # With free excess, ever more long duties keep lowering the average, up to the head count limit.
    assume(problem.weights.excess or not problem.weights.duties)
    optimum, (control, reports) = brute_force(problem), until(lambda _: False)
    result = solve_design(problem, control, method="exact")
    if optimum is None:
        assert result.status is Status.IMPOSSIBLE
        assert brute_force(replace(problem, max_shifts=result.least_cap)) is not None
        return
    assert result.status is Status.OPTIMAL
    assert max(report.bound for report in reports) <= optimum + 1e-6
    assert result.cost.total <= optimum + 1e-6
    # Only to thin out duties can it pay to staff above the demand, where brute force ends.
    if not problem.weights.duties:
        assert result.cost.total == pytest.approx(optimum)


@pytest.mark.parametrize("method", METHODS)
@settings(max_examples=5)
@given(SMALL)
def test_every_method_reports_only_lawful_designs_at_their_true_cost(method, problem):
    # The time runs from the first design on, so that a slow machine has one to check too.
    control, reports = until(lambda _: len(reports) == 1 and timer.start())
    timer = Timer(0.15, control.stop)
    result = solve_design(problem, control, method=method)
    timer.cancel()
    assume(result.status is not Status.IMPOSSIBLE)
    assert result.status.found
    assert reports
    for each in [*reports, result]:
        assert not check(problem, each.shifts)
        assert each.cost == price(problem, each.shifts)
        assert each.bound <= result.cost.total + 1e-6
    costs = [report.cost.total for report in reports]
    assert costs == sorted(costs, reverse=True)


@pytest.mark.parametrize("method", ["auto", "exact"])
def test_the_call_centre_is_proven_at_1140(method):
    result = solve_design(call_centre(), Control(), method=method)
    assert (result.status, result.cost.total, result.bound) == (Status.OPTIMAL, 1140, 1140)


@pytest.mark.parametrize(("method", "most"), [("flow-tabu", 1140), ("tabu", 1260), ("flow", 1500)])
def test_the_papers_methods_come_near_it(method, most):
    control, _ = until(lambda result: result.cost.total <= most)
    result = solve_design(call_centre(), control, method=method)
    assert result.status is Status.FEASIBLE
    assert result.cost.total <= most


def test_a_seed_repeats_its_design():
    problem = replace(call_centre(), weights=Weights(shortage=2, shifts=30))
    assert solve_design(problem, Control(), seed=3) == solve_design(problem, Control(), seed=3)


@pytest.mark.parametrize("method", METHODS)
def test_stop_keeps_the_best_design(method):
    control, reports = until(lambda _: True)
    result = solve_design(call_centre(), control, method=method)
    assert result.status is Status.FEASIBLE
    assert result.cost.total <= reports[0].cost.total


def test_no_time_is_not_impossible():
    assert solve_design(call_centre(), Control(0)).status is Status.UNKNOWN


def test_a_search_starts_from_what_fits_of_the_last_design():
    start = (shift(6, 8, 2, 2), shift(2, 3, 1, 1))
    result = solve_design(demanding((6, 14, 2, 3)), Control(0), start=start)
    assert result.shifts == start[:1]


def test_too_low_a_cap_is_explained_and_its_repair_works():
    problem = replace(call_centre(), never_understaff=True, max_shifts=2)
    result = solve_design(problem, Control())
    assert (result.status, result.least_cap) == (Status.IMPOSSIBLE, 3)
    assert "Raise the cap to 3, or allow shortage" in result.reasons[0]
    control, _ = until(lambda _: True)
    cost = solve_design(replace(problem, max_shifts=3), control).cost
    assert (cost.shifts, cost.shortage_minutes) == (3, 0)


def test_fixed_shifts_keep_their_times_or_their_head_counts_too():
    fixed = (FixedShift(shift(6, 8, 1, 0)), FixedShift(shift(16, 3, 0, 0), keep_staff=False))
    problem = demanding((6, 14, 1, 0), (16, 19, 2, 4), fixed=fixed)
    assert solve_design(problem, Control()).shifts == (shift(6, 8, 1, 0), shift(16, 3, 2, 4))


def test_the_same_shifts_on_all_weekdays_can_be_preferred():
    problem = demanding((6, 14, 1, 1, 1, 1, 1), (14, 15, 0, 0, 1, 0, 0), weights=Weights(shifts=1))
    assert solve_design(problem, Control()).cost.irregular_shifts == 2
    regular = replace(problem, weights=Weights(shifts=1, irregular=100))
    assert solve_design(regular, Control()).shifts == (shift(6, 8, 1, 1, 1, 1, 1),)


def test_a_limit_on_duties_favours_long_shifts():
    problem = demanding((6, 13, 1), types=(kind(6, 6, 7, 8),), weekly_hours=40)
    assert solve_design(problem, Control()).shifts == (shift(6, 7, 1),)
    limited = replace(problem, weights=Weights(duties=1000))
    assert solve_design(limited, Control(), method="exact").shifts == (shift(6, 8, 1),)


@settings(max_examples=15)
@given(TINY)
def test_the_reference_is_the_least_deviation_with_any_number_of_shifts(problem):
    result = least_deviation(problem, Control())
    assert result.status is Status.OPTIMAL
    assert result.cost.total == pytest.approx(brute_force(problem.deviation_only()))


def test_the_trade_off_has_the_best_design_for_each_number_of_shifts():
    types = (kind(6, 6, 8, 8), kind(10, 10, 8, 8), kind(14, 14, 8, 8), kind(22, 22, 8, 8))
    problem = demanding((6, 22, 2), (10, 18, 1), (22, 3, 1), types=types)
    everything = [as_alternative(problem, design) for design in lawful_designs(problem, most=3)]
    best = [min(a.deviation for a in everything if a.cost.shifts == n) for n in (1, 2, 3, 4)]
    points = trade_off(problem, Control())
    assert [(p.cost.shifts, p.deviation) for p in points] == list(enumerate(best, 1))


@settings(max_examples=15)
@given(TINY)
def test_the_bounds_that_price_shifts_never_pass_the_optimum(problem):
    problem = replace(problem, weights=replace(problem.weights, duties=0), max_shifts=None)
    optimum, space = brute_force(problem), Space(problem)
    assert with_price_of_shifts(space, fit_freely(problem, Control())[0]) <= optimum + 1e-6
    best = Incumbent(space, Control())
    best.offer(feasible_start(space, space.adopt(), Control()))
    refute(best, Control())
    assert best.bound <= optimum + 1e-6
    assert best.bound >= 0.98 * optimum or problem.weights.irregular


def test_round_the_clock_takes_the_price_of_three_shifts():
    assert with_price_of_shifts(Space(call_centre()), 100) == 100 + 3 * 60
