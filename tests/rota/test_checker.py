from dataclasses import replace

import pytest

from shiftwizard.common.clock import HOUR
from shiftwizard.common.errors import CheckFailedError, InputError
from shiftwizard.rota.checker import check, verified
from shiftwizard.rota.examples import CLASSICS, plant
from shiftwizard.rota.problem import Bounds, HourRules, RestWindow, RotaProblem, Rule, Shift
from tests.rota.cases import spelt

CONTINENTAL = CLASSICS["Continental"].rota


def broken(rota=CONTINENTAL, **changes):
    return [(v.rule, v.place) for v in check(replace(plant(), **changes), rota)]


@pytest.mark.parametrize("name", CLASSICS)
def test_the_classic_patterns_are_legal(name):
    rules = {violation.rule for violation in check(*CLASSICS[name])}
    # Fire services work this one under a derogation.
    assert rules == ({"daily_rest", "average_week", "night_average"} if name == "24/48" else set())


def test_wrong_cover_names_the_shift_and_the_day():
    found = check(plant(), spelt("DDDAANN --DDDAA NN---DD AANNN--"))
    assert [v.message for v in found] == [
        "Wed: 2 groups on D, 1 needed",
        "Wed: 0 groups on A, 1 needed",
    ]
    assert found[0].place == (2, 9)


def test_blocks_run_on_from_row_to_row():
    assert broken(off=Bounds(2, 2)) == [(Rule.MAX_OFF, (16, 17, 18))]
    assert (Rule.MAX_WORK, (9, 10, 11, 12, 13, 14, 15)) in broken(work=Bounds(4, 6))


def test_rules_run_on_from_the_last_day_to_the_first():
    assert (Rule.FORBIDDEN, (26, 27, 0)) in broken(forbidden=(("-", "-", "D"),))
    turned = CONTINENTAL.rotated(14)
    assert (Rule.MIN_WORK, (23, 24, 25, 26, 27, 0, 1)) in broken(turned, work=Bounds(8, 9))


def test_a_run_that_spans_the_cycle_counts_once():
    shifts = (Shift("D", "Day", 0, HOUR, Bounds(1, 7)),)
    problem = RotaProblem(1, shifts, ((1,) * 7,), Bounds(1, 7), Bounds(2, 2))
    assert check(problem, spelt("DDDDDDD")) == []
    assert len(check(replace(problem, work=Bounds(1, 6)), spelt("DDDDDDD"))) == 1


def test_rest_between_shifts():
    hours = HourRules(daily_rest=17 * HOUR, daily_rest_binds=True)
    assert (Rule.DAILY_REST, (0, 1)) in broken(hours=hours)
    assert broken(hours=replace(hours, daily_rest=16 * HOUR)) == []
    assert plant().pairs_short_of_rest() == (("A", "D"), ("N", "D"), ("N", "A"))


def test_continental_has_its_weekly_rest_after_every_block_but_not_in_every_calendar_week():
    hours = HourRules(weekly_rest=48 * HOUR, weekly_rest_binds=True, window=RestWindow.EVERY_BLOCK)
    assert broken(hours=hours) == []
    by_calendar = replace(hours, weekly_rest=35 * HOUR, window=RestWindow.CALENDAR_WEEK)
    assert (Rule.WEEKLY_REST, (0, 1, 2, 3, 4, 5, 6)) in broken(hours=by_calendar)


def test_an_unticked_term():
    assert broken(banned_terms=(tuple("DDAAANN"),)) == [(Rule.BANNED_TERM, tuple(range(7)))]


def test_rotas_that_cannot_be_checked_or_fail_are_refused():
    with pytest.raises(InputError, match="1 row, but there are 4 groups"):
        check(plant(), spelt("DDDDDDD"))
    with pytest.raises(CheckFailedError):
        verified(replace(plant(), off=Bounds(2, 2)), CONTINENTAL)
