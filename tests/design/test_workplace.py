"""Breaks, the floor and the limit on staff."""

from dataclasses import replace
from itertools import combinations_with_replacement, product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from shiftwizard.common.clock import HOUR
from shiftwizard.common.control import Control
from shiftwizard.common.errors import InputError
from shiftwizard.common.status import Status
from shiftwizard.design.breaks import break_of
from shiftwizard.design.cost import Rule, check, cover, price
from shiftwizard.design.notes import notes
from shiftwizard.design.problem import BreakRule, FixedShift, StaffedShift, Weights
from shiftwizard.design.problem_edits import with_rules
from shiftwizard.design.solve import solve_design
from shiftwizard.design.staggering import with_breaks_placed
from shiftwizard.design.tradeoff import least_deviation, trade_off, with_more_shifts
from shiftwizard.working_time.law import Law
from tests.design.cases import allowed_times, demanding, kind, shift

AN_HOUR = ((4 * HOUR, HOUR),)
SHOP = demanding((8, 20, 2, 2, 2, 2, 2, 2, 0), types=(kind(8, 8, 7, 8), kind(12, 13, 7, 7)))


def staffings(problem, start, length, most):
    """Of a one-day problem: every head count, with every way to place its breaks."""
    pause = break_of(problem, start, length)
    for people in range(most + 1):
        for taken in combinations_with_replacement(pause.offsets, people * bool(pause.length)):
            times = tuple((0, at, taken.count(at)) for at in sorted(set(taken)))
            yield StaffedShift(start, length, (people,), "", "", pause.length, pause.paid, times)


@st.composite
def workplaces(draw):
    people = draw(st.lists(st.integers(0, 2), min_size=4, max_size=4))
    rows = [(8 + 2 * at, 10 + 2 * at, wanted) for at, wanted in enumerate(people)]
    rule = BreakRule(paid=draw(st.booleans()))
    types = [kind(8, 8, *[draw(st.integers(4, 6))] * 2), kind(10, 10, 6, 6)]
    return demanding(
        *rows,
        types=tuple(replace(each, break_rule=rule) for each in types),
        weights=Weights(shortage=draw(st.sampled_from([1, 3]))),
        breaks=draw(st.sampled_from([AN_HOUR, AN_HOUR, None])),
        at_least=draw(st.integers(0, 2)),
        staff=draw(st.none() | st.integers(1, 5)),
        weekly_hours=draw(st.sampled_from([28, 42])),
        never_understaff=draw(st.booleans()),
        max_shifts=draw(st.none() | st.just(1)),
    )


@settings(max_examples=15)
@given(workplaces())
def test_exact_agrees_with_brute_force(problem):
    designs = product(*(staffings(problem, *times, most=4) for times in allowed_times(problem)))
    optimum = min((price(problem, d).total for d in designs if not check(problem, d)), default=None)
    result = solve_design(problem, Control(), method="exact")
    if optimum is None:
        assert (result.status, bool(result.reasons)) == (Status.IMPOSSIBLE, True)
    else:
        assert (result.status, result.cost.total) == (Status.OPTIMAL, optimum)


def test_a_crew_takes_its_breaks_in_turn():
    problem = demanding((8, 16, 3), types=(kind(8, 8, 8, 8),), breaks=AN_HOUR)
    design = solve_design(problem, Control()).shifts
    assert (design[0].staff, min(cover(problem, design)[8:16])) == ((3,), 2)
    covered = replace(problem, never_understaff=True)
    design = solve_design(covered, Control()).shifts
    assert (design[0].staff, min(cover(problem, design)[8:16])) == ((4,), 3)


@pytest.mark.parametrize(
    ("law", "usual", "hours", "minutes"),
    [("de", (), 6, 0), ("de", (), 8, 30), ("de", (), 10, 45), ("uk", (), 8, 20),
     ("de", ((360, 15),), 8, 30), ("eu", ((360, 30),), 8, 30)],
)  # fmt: skip
def test_the_law_gives_the_default_and_the_least_break(law, usual, hours, minutes):
    problem = demanding((8, 16, 1), types=(kind(8, 8, hours, hours),))
    problem = with_rules(problem, law=Law(law), breaks=usual)
    assert break_of(problem, 8 * HOUR, hours * HOUR).length == minutes


def test_a_break_that_does_not_fit_names_the_smallest_change():
    short = demanding((8, 12, 1), types=(kind(8, 8, 4, 4),), breaks=())
    with pytest.raises(InputError, match=r"cannot hold a break of 5 h\. Shorten the break to 2 h"):
        with_rules(short, breaks=((0, 5 * HOUR),))
    tight = replace(short.types[0], break_rule=BreakRule(30, after=3 * HOUR, before=HOUR))
    with pytest.raises(InputError, match="Take 30 min off"):
        with_rules(short, types=(tight,))


def test_a_design_by_hand_gets_its_breaks_and_keeps_those_that_it_has():
    problem = demanding((8, 16, 2), types=(kind(8, 8, 8, 8),), breaks=AN_HOUR)
    assert [each.rule for each in check(problem, (shift(8, 8, 2),))] == [Rule.BREAK]
    one = replace(shift(8, 8, 2), break_length=HOUR, break_times=((0, 2 * HOUR, 1),))
    (placed,) = with_breaks_placed(problem, (one,))
    assert not check(problem, (placed,))
    assert (placed.break_times[0], len(placed.break_times)) == ((0, 2 * HOUR, 1), 2)


def test_too_few_people_are_named_with_the_fewest_that_do():
    problem = with_rules(SHOP, at_least=2, staff=3, law=Law(), breaks=((6 * HOUR, 30),))
    result = solve_design(problem, Control())
    assert (result.status, result.least_staff) == (Status.IMPOSSIBLE, 5)
    assert "takes 5 people at 38.5 h a week, but you have 3" in result.reasons[0]
    control = Control(None, lambda _: control.stop())
    design = solve_design(replace(problem, staff=5), control).shifts
    assert all(n >= 2 for n, wanted in zip(cover(problem, design), problem.demand) if wanted)  # noqa: B905


def test_a_floor_out_of_reach_names_the_type_to_widen():
    result = solve_design(replace(SHOP, at_least=1, types=(kind(9, 12, 8, 8),)), Control())
    assert result.status is Status.IMPOSSIBLE
    assert "08:00–09:00 on Mon-Sat" in result.reasons[0]
    assert "let T start from 08:00" in result.reasons[0]


def test_fixed_shifts_beyond_the_staff_are_impossible_and_have_no_trade_off():
    problem = demanding((8, 16, 3), fixed=(FixedShift(shift(8, 8, 3)),), staff=2, weekly_hours=56)
    assert solve_design(problem, Control()).least_staff == 3
    assert not least_deviation(problem, Control()).status.found
    assert trade_off(problem, Control()) == ()


def test_the_law_bars_a_shift_that_is_too_long():
    problem = demanding((6, 18, 1), types=(kind(6, 6, 10, 12),), law=Law("de"))
    assert solve_design(problem, Control()).shifts == (shift(6, 10, 1),)
    assert [each.rule for each in check(problem, (shift(6, 12, 1),))] == [Rule.LAW]
    barred = replace(problem, types=(kind(6, 6, 12, 12),))
    assert "The law allows no shift of T. Work on one day" in notes(barred, ())[0].text
    fixed = replace(problem, fixed=(FixedShift(shift(6, 12, 1)),))
    assert "Release that shift" in solve_design(fixed, Control()).reasons[0]
    assert trade_off(fixed, Control()) == ()


def test_of_equal_designs_nobody_comes_before_opening():
    problem = demanding((8, 20, 2), types=(kind(5, 8, 7, 7), kind(13, 15, 7, 7)))
    start = (shift(6, 7, 2), shift(13, 7, 2))
    assert solve_design(problem, Control(), start=start).shifts == (shift(8, 7, 2), shift(13, 7, 2))


def test_the_lower_limit_on_duties_is_priced_or_else_warned_of():
    problem = demanding((8, 18, 1), types=(kind(8, 8, 8, 10),), weekly_hours=40, min_duties=5)
    design = solve_design(problem, Control()).shifts
    (note,) = notes(problem, design)
    assert "comes in 4 times, below the limit of 5 under Weights. Its weight is 0" in note.text
    design = solve_design(note.remedied, Control(), method="exact").shifts
    assert (design, notes(note.remedied, design)) == ((shift(8, 8, 1),), [])


@pytest.mark.parametrize(("staff", "is_warned"), [(None, True), (5, True), (6, False)])
def test_short_shifts_are_no_fault_where_the_staff_come_in_seldom_enough(staff, is_warned):
    problem = demanding((8, 14, 4), types=(kind(8, 8, 6, 6),), staff=staff)
    assert bool(notes(problem, (shift(8, 6, 4),))) == is_warned


def test_more_shifts_are_tried_past_the_cap():
    problem = demanding((6, 14, 2), (14, 22, 1), (22, 6, 1), max_shifts=1)
    design = solve_design(problem, Control()).shifts
    better = with_more_shifts(problem, design, Control()).cost
    assert (len(design), better.shifts, better.missed_minutes) == (1, 3, 0)
