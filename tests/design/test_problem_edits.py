import pytest
from hypothesis import given

from shiftwizard.common.clock import HOUR
from shiftwizard.common.errors import InputError
from shiftwizard.design.cost import unreachable
from shiftwizard.design.demand_ranges import DemandRange, gather, spread
from shiftwizard.design.examples import call_centre
from shiftwizard.design.problem_edits import with_days, with_ranges, with_step
from shiftwizard.design.wording import format_days, parse_days, unreachable_note
from shiftwizard.plan.stages.design import DesignStage, Outcome
from tests.design.cases import SMALL, demanding, kind, shift


@given(SMALL)
def test_ranges_spread_back_to_their_demand(problem):
    assert spread(gather(problem), problem.slot, problem.days, problem.cyclic) == problem.demand


def test_the_night_is_one_row():
    assert gather(call_centre())[-1] == DemandRange(22 * HOUR, 6 * HOUR, (5,) * 7)


def test_a_time_between_the_slots_makes_them_shorter():
    problem = with_ranges(demanding((6, 14, 1)), [DemandRange(6 * HOUR + 45, 14 * HOUR, (1,))])
    assert (problem.slot, sum(problem.demand)) == (15, 29)
    assert (problem.step, with_step(problem, HOUR).demand) == (30, problem.demand)
    with pytest.raises(InputError, match="Round it to 5 minutes"):
        with_ranges(problem, [DemandRange(7, HOUR, (1,))])


def test_added_days_repeat_the_same_weekday():
    week = demanding((6, 14, 1, 2, 3, 4, 5, 6, 7), types=(kind(6, 6, 8, 8, (1,)),))
    problem, (row,) = with_days(week, gather(week), 9)
    assert (row.people[7:], problem.types[0].days) == ((1, 2), (1, 8))


@pytest.mark.parametrize(
    ("text", "days", "allowed"),
    [("all", 7, None), ("Mon,Sat-Sun", 7, (0, 5, 6)), ("Tue", 14, (1, 8)), ("1-2,9", 9, (0, 1, 8))],
)
def test_days_are_read_and_written_alike(text, days, allowed):
    assert parse_days(text, days) == allowed
    assert parse_days(format_days(allowed, days), days) == allowed


def test_demand_out_of_reach_is_named_once_for_all_days():
    problem = demanding((4, 14, 1, 2), types=(kind(6, 6, 8, 8),))
    assert "04:00–06:00 every day, so 6 person-hours" in unreachable_note(
        problem, unreachable(problem)
    )


def test_a_verdict_does_not_outlive_its_problem():
    stage = DesignStage(demanding((6, 14, 1)), (shift(6, 8, 1),)).judged(Outcome.OPTIMAL)
    assert not stage.wants_search
    changed = stage.asking(demanding((6, 14, 2)))
    assert (changed.wants_search, changed.verdict.bound, changed.shifts) == (True, 0, stage.shifts)
