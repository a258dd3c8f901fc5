from dataclasses import replace
from datetime import timedelta
from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from shiftwizard.common.control import Control, Stopped
from shiftwizard.common.errors import InputError
from shiftwizard.design.cost import cover
from shiftwizard.design.naming import shift_names
from shiftwizard.plan.calendar.calendar import Calendar
from shiftwizard.plan.document import Plan, Stage
from shiftwizard.plan.handovers.rota_rules import with_runs
from shiftwizard.plan.handovers.to_rota import design_to_rota, first_rota
from shiftwizard.plan.reports.calendar import calendar_rows
from shiftwizard.rota.checker import check
from shiftwizard.rota.diagnosis.arithmetic import arithmetic_reasons
from shiftwizard.rota.problem import Bounds, RestWindow
from shiftwizard.rota.ranking import shortfall
from shiftwizard.rota.rests import rests_of, weekly_rests
from shiftwizard.working_time.law import Law
from tests.plan.samples import ANY_TIME, MONDAY, assert_covers, dated, design_of

ROUND_THE_CLOCK = ((6, 8, [2] * 7), (14, 8, [2] * 7), (22, 8, [1] * 7))
SIX_DAYS_A_WEEK = ((6, 7, [4] * 5 + [3, 3]), (14, 7, [3] * 4 + [2, 2, 3]))


def handed(plan):
    return first_rota(plan, Control())


def assert_calendar_equals_cover(plan, cycle=None, start=MONDAY):
    design = plan.design
    rows = calendar_rows(Calendar(dated(plan, start=start, weeks=5).calendar))
    assert_covers(rows[1:], start, 35, 30, cycle or cover(design.problem, design.shifts))


def test_the_design_becomes_step_1():
    plan = handed(design_of(*ROUND_THE_CLOCK, weekly_hours=40))
    problem = plan.rota.problem
    assert list(problem.codes) == shift_names(plan.design.problem, plan.design.shifts)
    assert [shift.kind for shift in problem.shifts] == ["Early", "Late", "Night"]
    assert problem.demand == tuple(shift.staff for shift in plan.design.shifts)
    assert (problem.law.code, problem.law_binds, problem.contract) == ("eu", True, 40)
    assert problem.hours.friday_night_spoils_weekend
    assert (problem.groups, problem.weekly_hours) == (7, 40)
    assert plan.is_ready(Stage.ROTA)


def test_the_contracted_hours_set_the_number_of_groups():
    plans = [handed(design_of(*ROUND_THE_CLOCK, weekly_hours=hours)) for hours in (20, 35, 41)]
    assert [plan.rota.problem.groups for plan in plans] == [14, 8, 7]


def test_a_shift_of_one_day_makes_nothing_impossible():
    plain = handed(design_of((6, 8, [3] * 5 + [0, 0]), weekly_hours=40)).rota.problem
    odd = design_of((6, 8, [3, 3, 2, 3, 3, 0, 0]), (7, 8, [0, 0, 1, 0, 0, 0, 0]), weekly_hours=40)
    problem = handed(odd).rota.result.problem
    assert (problem.groups, problem.runs) == (plain.groups, plain.runs)


def test_groups_are_added_until_the_rests_fit():
    # After Monday's night nobody can work Tuesday's morning, so four people are not enough.
    plan = handed(design_of((22, 8, [4, 0, 0, 0, 0, 0, 0]), (6, 8, [0, 4, 4, 4, 4, 0, 0])))
    assert plan.rota.result.problem.groups == 8


def test_twenty_shifts():
    shifts = [(5 + n % 10 * 2, 7 + n // 10, [(n + d * d) % 3 for d in range(7)]) for n in range(20)]
    plan = handed(design_of(*shifts))
    assert abs(plan.rota.result.problem.weekly_hours - 38.5) < 1
    assert_calendar_equals_cover(plan)


def test_a_start_at_24_00_belongs_to_the_day_before():
    plan = handed(design_of((24, 8, [1, 0, 0, 0, 0, 0, 2]), (16, 8, [1] * 7), types=ANY_TIME))
    rows = calendar_rows(Calendar(dated(plan).calendar))
    assert [row[0] for row in rows if row[3] == "00:00"][:2] == ["2027-03-23", "2027-03-29"]
    assert_calendar_equals_cover(plan)


def test_days_that_do_not_repeat_are_filled_up_to_a_week():
    plan = handed(design_of((8, 8, [2, 1, 2, 1, 2]), cyclic=False))
    assert plan.rota.problem.demand == ((2, 1, 2, 1, 2, 0, 0),)


@st.composite
def designs(draw):
    days = draw(st.sampled_from([1, 2, 5, 7, 7, 10, 14]))
    times = st.tuples(st.integers(0, 60).map(lambda n: n / 2), st.integers(3, 13))
    staff = st.lists(st.integers(0, 2), min_size=days, max_size=days).filter(any)
    shifts = draw(st.lists(times, min_size=1, max_size=3, unique=True))
    return design_of(*((*each, draw(staff)) for each in shifts), types=ANY_TIME)


@settings(max_examples=10)
@given(designs(), st.integers(0, 6))
def test_people_on_duty_equal_the_cover_in_every_slot(design, weekday):
    plan = handed(design)
    problem, rota = plan.rota.result.problem, plan.rota.result.rota
    assert not check(problem, rota)
    assert min(rest.minutes for rest in rests_of(problem, rota.cells)) >= 11 * 60
    assert_calendar_equals_cover(plan, start=MONDAY + timedelta(weekday))


def test_single_days_off_still_give_the_weekly_rest():
    plan = handed(design_of(*SIX_DAYS_A_WEEK))
    problem, rota = plan.rota.result.problem, plan.rota.result.rota
    assert problem.groups == 8
    assert min(r.minutes for r in weekly_rests(problem, rota, RestWindow.SEVEN_DAYS)) >= 35 * 60


def with_rules(plan, **changes):
    return replace(plan, rota=plan.rota.with_rules(replace(plan.rota.problem, **changes)))


def test_handing_over_again_keeps_rotas_preference_calendar_and_the_planner_s_rules():
    plan = dated(handed(design_of(*ROUND_THE_CLOCK)))
    own = (*plan.rota.problem.forbidden, ("N1", "-", "M1"))
    plan = with_rules(plan, work=Bounds(2, 7), off=Bounds(1, 5), forbidden=own)
    pinned = replace(plan.rota.result, rota=plan.rota.result.rota.rotated(1), name="Council")
    plan = replace(plan, rota=replace(plan.rota, pinned=(pinned,), prefer="health"))
    changed = replace(plan, design=design_of((5, 8, [1] * 7), *ROUND_THE_CLOCK).design)
    assert changed.is_out_of_date(Stage.ROTA)
    after = handed(changed)
    assert [kept.name for kept in after.rota.pinned] == ["Council", "Rota 1"]
    assert after.rota.pinned[1].rota == plan.rota.result.rota
    assert (after.rota.prefer, after.rota.problem.work) == ("health", Bounds(2, 7))
    assert ("N1", "-", "M2") in after.rota.problem.forbidden
    assert after.calendar == plan.calendar
    assert after.is_ready(Stage.ROTA)
    assert after.is_out_of_date(Stage.CALENDAR)


def test_rules_that_the_program_chose_are_chosen_afresh():
    tight = handed(design_of(*SIX_DAYS_A_WEEK))
    easy = design_of(*ROUND_THE_CLOCK)
    assert handed(replace(tight, design=easy.design)).rota.problem == handed(easy).rota.problem


def test_the_planner_s_rules_are_not_loosened_when_they_leave_no_rota():
    plan = handed(design_of(*ROUND_THE_CLOCK))
    plan = with_rules(plan, shifts=with_runs(plan.rota.problem, {"Night": Bounds(4, 4)}).shifts)
    after = handed(plan).rota
    assert after.result is None
    assert after.problem.runs["Night"] == Bounds(4, 4)


def test_people_stay_on_one_shift_where_they_can():
    design = design_of((6, 8, [1] * 5 + [0, 0]), (7, 8, [1] * 5 + [0, 0]))
    rota = design_to_rota(design, Control()).rota.result.rota
    assert all(a == b or "-" in (a, b) for a, b in pairwise(rota.cells))


def test_the_default_rota_keeps_the_guidance_and_a_seed_repeats():
    design = design_of((6, 8, [2] * 7), (7, 8, [1] * 7), (14, 8, [2] * 7), (22, 8, [1] * 7))
    first, second = (design_to_rota(design, Control(), 3).rota.result for _ in range(2))
    assert first == second
    assert not first.judgement.unlawful
    assert shortfall(first.judgement) == 0


def test_the_design_s_law_people_and_breaks_go_on():
    plan = design_of(*ROUND_THE_CLOCK, law=Law("at"), staff=9)
    shifts = tuple(replace(s, break_length=30, code=f"S {s.start}") for s in plan.design.shifts)
    problem = handed(replace(plan, design=replace(plan.design, shifts=shifts))).rota.result.problem
    assert (problem.law, problem.groups, problem.codes[0]) == (Law("at"), 9, "S360")
    assert problem.weekly_hours == pytest.approx(35 * 7.5 / 9)


def test_a_shift_that_the_law_forbids_leaves_no_rota():
    stage = handed(design_of((6, 12, [1] * 7), types=ANY_TIME, law=Law("de"))).rota
    assert stage.result is None
    assert "at most 10 h allowed (ArbZG § 3)" in arithmetic_reasons(stage.problem)[0].message


def test_the_call_centre_gets_a_humane_rota():
    design = design_of(
        (6, 8, [2, 2, 2, 6, 2, 0, 0]),
        (8, 8, [3] * 7),
        (9, 8, [2, 2, 2, 4, 2, 2, 2]),
        (14, 8, [5, 4, 2, 2, 5, 0, 0]),
        (22, 8, [5] * 7),
    )
    judgement = design_to_rota(design, Control()).rota.result.judgement
    assert (judgement.rota.groups, judgement.unlawful, judgement.unadvised) == (22, [], [])
    assert (judgement.weekends.free, judgement.weekends.most_worked_in_a_row) == (9, 3)


def test_a_stop_is_never_taken_for_impossible():
    with pytest.raises(Stopped):
        design_to_rota(design_of(*ROUND_THE_CLOCK), Control(0))


@pytest.mark.parametrize(
    ("plan", "words"),
    [
        (Plan(), "no shift design"),
        (design_of((6, 8, [0] * 7)), "no shift with people"),
        (design_of((6, 8, [50_000] * 7)), "Divide the demand"),
        (design_of((6, 8, [9_000] * 7)), "Divide the demand"),
    ],
)
def test_what_cannot_be_handed_over_says_why(plan, words):
    with pytest.raises(InputError, match=words):
        handed(plan)
