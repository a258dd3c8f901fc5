from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from shiftwizard.common.clock import HOUR
from shiftwizard.common.control import Control
from shiftwizard.common.status import Status
from shiftwizard.files.opening import read_rota_problem
from shiftwizard.rota.checker import check
from shiftwizard.rota.comparing import trade_off_text
from shiftwizard.rota.contract import groups_for_contract, spare_duties, with_reserve
from shiftwizard.rota.diagnosis.misses import why_missed
from shiftwizard.rota.examples import plant
from shiftwizard.rota.judgement import Judgement
from shiftwizard.rota.problem import Bounds, Extra, Preference, RotaProblem, Shift
from shiftwizard.rota.ranking import Aim, Score, shortfall
from shiftwizard.rota.solve import solve_rota
from shiftwizard.rota.solvers.exact import best_rota, best_rotas, find_any
from shiftwizard.rota.solvers.shift_types import ShiftTypes
from shiftwizard.rota.solvers.trade_offs import trade_offs
from shiftwizard.working_time.guidance import Advice, Guidance
from shiftwizard.working_time.law import Law
from tests.rota.cases import every_rota, small_problems

BALANCED = Aim(Preference.BALANCED)


def best(problem, aim=BALANCED):
    return Judgement(problem, best_rota(problem, Control(), aim=aim))


def five_teams(**changes):
    shifts = tuple(replace(shift, run=Bounds(1, 6)) for shift in plant().shifts)
    loose = replace(plant(), groups=5, shifts=shifts, work=Bounds(1, 6), off=Bounds(1, 7))
    return replace(loose, **changes)


@settings(max_examples=120)
@given(small_problems().filter(lambda p: p.width == 7), st.sampled_from(list(Preference)[:2]))
def test_the_first_aims_agree_with_brute_force(problem, prefer):
    problem = replace(problem, guidance=Guidance(peak_hours=100, nights=2))

    def aims(rota):
        return Score.judged(Judgement(problem, rota)).rank(prefer, problem.guidance)[:1]

    found = best_rota(problem, Control(), aim=Aim(prefer))
    assert (found and aims(found)) == min(map(aims, every_rota(problem)), default=None)


@settings(max_examples=80)
@given(small_problems().filter(lambda p: p.days <= 10 or p.groups <= 2), st.data())
def test_ranges_and_binding_law_agree_with_brute_force(problem, data):
    places = st.tuples(st.sampled_from(problem.codes), st.integers(0, problem.width - 1))
    extras = tuple(Extra(*place, 1) for place in data.draw(st.sets(places, max_size=2)))
    law = Law("eu", first_weekday=0) if problem.width == 7 else Law("none")
    problem = replace(problem, extras=extras, law=law, law_binds=data.draw(st.booleans()))
    rotas = every_rota(problem)
    *_, (status, rota) = best_rotas(problem, Control())
    assert status is (Status.OPTIMAL if rotas else Status.IMPOSSIBLE)
    assert rota in (rotas or [None])


@pytest.mark.parametrize("code", ["eu", "de", "at", "uk", "nl", "fr"])
def test_five_teams_get_a_lawful_and_healthy_rota_in_every_country(code):
    judgement = best(five_teams(law=Law(code)))
    assert (judgement.unlawful, shortfall(judgement)) == ([], 0)


def test_four_teams_cannot_have_fifteen_free_sundays():
    result = solve_rota(replace(plant(), law=Law("de")), Control())
    assert "free Sundays a year: at least 15 (ArbZG § 11)" in result.reasons[0].message
    *others, last = (each.description for each in result.suggestions)
    assert last.startswith("If your collective agreement permits, set “Free Sundays a year” to 13")
    assert not any("agreement" in other for other in others)


def test_every_second_weekend_off_and_days_between_nights_can_bind():
    binding = (Advice.DAYS_BETWEEN_NIGHTS, Advice.WEEKENDS_WORKED)
    guidance = Guidance(weekends_worked=1, days_between_nights=7, binding=binding)
    judgement = best(five_teams(groups=8, guidance=guidance))
    assert judgement.weekends.most_worked_in_a_row == 1
    assert judgement.figure(Advice.DAYS_BETWEEN_NIGHTS) >= 7
    assert find_any(five_teams(guidance=guidance), Control())[0] is Status.IMPOSSIBLE


def test_spare_hours_become_reserve_duties():
    problem = five_teams(contract=38.5)
    assert (groups_for_contract(problem), spare_duties(problem)) == ([4], 3)
    judgement = best(with_reserve(problem))
    reserve = [day % 7 for day, code in enumerate(judgement.rota.cells) if code == "R"]
    assert (len(reserve), judgement.weekly_hours) == (3, 38.4)
    assert max(reserve) < 5


def test_extras_are_not_used_without_need():
    extras = tuple(Extra("D", day, 2) for day in range(7))
    assert best(five_teams(extras=extras)).weekly_hours == pytest.approx(33.6)


def test_like_shifts_are_solved_as_types_and_still_leave_their_rests():
    starts = (5, 8, 11, 13, 15)
    shifts = tuple(Shift(f"S{h}", "", h * HOUR, 9 * HOUR, Bounds(1, 6)) for h in starts)
    problem = RotaProblem(8, shifts, ((1,) * 7,) * 5, Bounds(1, 6), Bounds(1, 7)).under(Law())
    assert [len(own) for own in ShiftTypes.of(problem).members] == [3, 2]
    assert not check(problem, best(problem).rota)


def test_the_trade_offs_do_not_beat_each_other():
    *_, options = trade_offs(five_teams(groups=4), Control())
    assert len(options) > 1
    assert not any(a.is_as_good_as(b) for a in options for b in options if a is not b)
    text = trade_off_text(options[0].judgement, options[-1].judgement)
    assert text.startswith("Gives 1 more free weekend")
    assert " Costs " in text


def test_a_miss_is_explained():
    shifts = (*plant().shifts[:2], replace(plant().shifts[2], run=Bounds(7, 7)))
    judgement = best(five_teams(shifts=shifts, work=Bounds(1, 7)))
    why = why_missed(judgement, Preference.BALANCED, Control())[Advice.NIGHTS]
    assert why.startswith("No rota avoids that with this demand, 5 groups and at least")


def test_under_weekends_the_guidance_breaks_the_tie(shared):
    problem = read_rota_problem(shared / "data" / "rota" / "real" / "Example2.txt")
    judgement = best(problem, Aim())
    assert (judgement.weekends.free, judgement.figure(Advice.NIGHTS)) == (3, 5)


def test_a_small_workplace_does_not_fall_apart_into_fixed_shifts():
    # Without a single cycle, each group would keep one shift, and so miss nothing.
    problem = five_teams(groups=7, demand=((2,) * 7, (2,) * 7, (1,) * 7))
    assert shortfall(best(problem)) == 0
