from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from shiftwizard.common.errors import InputError
from shiftwizard.files.saved_plan.plan_file import plan_from_bytes, plan_to_bytes
from shiftwizard.plan.calendar.calendar import Calendar
from shiftwizard.plan.calendar.checks import Checks, violations_of
from shiftwizard.plan.calendar.edits import back_to_rota, swap
from shiftwizard.plan.calendar.entries import Entry, entry_text, read_entry
from shiftwizard.plan.document import Plan
from shiftwizard.plan.stages.people import Absence, Person, Reason, Share, Work
from tests.plan.calendar.cases import NAMES, day, four_teams, open_codes, typed, worked
from tests.plan.samples import rota_of

PROBLEM = rota_of().rota.problem


@pytest.mark.parametrize(
    ("text", "entry"),
    [
        ("n", Entry((Work("N"),))),
        (" Afternoon ", Entry((Work("A"),))),
        ("a", Entry((Work("A"),))),
        ("ab", Entry(reason=Reason.OTHER)),
        ("L", Entry(reason=Reason.LEAVE)),
        ("Sick", Entry(reason=Reason.SICK)),
        ("off", Entry()),
        ("-", Entry()),
        ("9-17", Entry((Work("", 540, 480),))),
        ("22:30 – 6", Entry((Work("", 1350, 450),))),
        ("9am-5pm", Entry((Work("", 540, 480),))),
        ("D 6-14", Entry((Work("D"),))),
        ("d 7-15", Entry((Work("D", 420, 480),))),
        ("D + 18-20", Entry((Work("D"), Work("", 1080, 120)))),
        ("+N", Entry((Work("N"),), adds=True)),
    ],
)
def test_typing_is_understood(text, entry):
    assert read_entry(text, PROBLEM) == entry


@pytest.mark.parametrize("text", ["X", "9", "9-", "9-25:99", "X 9-17", "D+", "D+D+D+D+D"])
def test_other_typing_is_refused(text):
    with pytest.raises(InputError):
        read_entry(text, PROBLEM)


def test_absences_join_and_split():
    calendar = typed(four_teams(), "Ann", {1: "leave", 2: "leave", 4: "leave"})
    calendar = typed(calendar, "Ann", {3: "leave"})
    assert calendar.stage.by_name["Ann"].absences == (Absence(day(1), day(4), Reason.LEAVE),)
    calendar = typed(calendar, "Ann", {2: "sick", 4: "A"})
    assert [(a.first, a.last, a.reason) for a in calendar.stage.by_name["Ann"].absences] == [
        (day(1), day(1), Reason.LEAVE),
        (day(2), day(2), Reason.SICK),
        (day(3), day(3), Reason.LEAVE),
    ]
    assert open_codes(calendar, 7) == "-DAA---"


def test_a_night_that_runs_into_an_absence_is_lost():
    calendar = typed(four_teams(), "Ann", {7: "leave"})
    assert (worked(calendar, "Ann", 8), open_codes(calendar, 8)) == ("DDAAAN--", "------N-")


def test_other_times_fill_the_shift_and_times_alone_do_not():
    assert open_codes(typed(four_teams(), "Ann", {0: "D 7-15", 1: "7-15"}), 2) == "-D"


def test_a_swap_leaves_nothing_open_and_is_undone_by_another():
    before = four_teams()
    once = Calendar(swap(before, "Ann", "Bo", [day(1), day(2)]))
    assert (worked(once, "Ann", 3), worked(once, "Bo", 3)) == ("D-D", "-DA")
    assert not once.all_open_duties()
    assert swap(once, "Bo", "Ann", [day(1), day(2)]) == before.stage
    with pytest.raises(InputError, match="Bo is absent on Sun 28 Mar"):
        swap(typed(before, "Bo", {6: "sick"}), "Ann", "Bo", [day(5)])


@pytest.mark.parametrize(
    ("people", "gaps"),
    [
        ([{"never_shifts": ("Night",)}], "-----NN"),
        ([{"never_weekdays": (0, 6)}], "D-----N"),
        ([{"share": Share((0, 1, 2))}], "---AANN"),
        ([{"share": Share((0, 1, 2))}, {"share": Share((3, 4, 5, 6))}], "-------"),
        ([{"share": Share(week=0)}, {"share": Share(week=1)}], "-" * 14),
        ([{"last_day": day(2)}], "---AANN"),
        ([{"last_day": day(2)}, {"first_day": day(5)}], "---AA--"),
        ([{}, {"last_day": day(4)}], "-----NN"),
        ([{}, {"first_day": day(4)}], "-------"),
    ],
)
def test_limits_and_shares_leave_duties_open(people, gaps):
    stage = four_teams().stage
    first_group = (Person(f"P{at}", 0, **own) for at, own in enumerate(people))
    calendar = Calendar(replace(stage, people=(*first_group, *stage.people[1:])))
    assert open_codes(calendar, len(gaps)) == gaps


def test_rest_is_checked_in_time_that_really_passes():
    days = {5: "14-22", 6: "9-17"}
    [violation] = [f for f in violations(typed(four_teams(), "Ann", days)) if f.unlawful]
    assert violation.days == (day(5), day(6))
    assert violation.message.startswith("Daily rest: 10 h")
    in_tokyo = typed(four_teams(timezone="Asia/Tokyo"), "Ann", days)
    assert not any(violation.unlawful for violation in violations(in_tokyo))


def violations(calendar, name="Ann"):
    return violations_of(calendar, calendar.stage.by_name[name])


def test_a_change_is_checked_against_the_days_outside_the_period():
    [violation] = [
        f for f in violations(typed(four_teams(), "Bo", {0: "D"}), "Bo") if "Daily" in f.message
    ]
    assert violation.days == (day(-1), day(0))


def test_a_change_is_checked_against_the_rota_and_own_limits():
    stage = four_teams().stage
    stage = stage.with_people(replace(stage.by_name["Ann"], never_weekdays=(1,)))
    stage = replace(stage, problem=replace(stage.problem, forbidden=(("A", "D"),)))
    found = {violation.message for violation in violations(typed(Calendar(stage), "Ann", {8: "A"}))}
    assert {"Never works on this weekday", "The rota forbids the sequence A, D"} <= found
    found = {violation.message for violation in violations(typed(four_teams(), "Ann", {8: "D"}))}
    assert "Work days in a row: 8; the rota allows 7" in found


_TEXTS = st.sampled_from(["sick", "leave", "off", "N", "D", "+18-20", "A 15-23", "9-17", None])


@given(st.lists(st.tuples(st.sampled_from(NAMES), st.integers(0, 13), _TEXTS), max_size=6))
def test_what_is_kept_through_edits_equals_a_fresh_calendar(edits):
    checks = Checks(four_teams(weeks=2))
    for name, at, text in edits:
        before = checks.calendar
        before.all_open_duties()
        if text:
            stage = typed(before, name, {at: text}).stage
        else:
            stage = back_to_rota(before.stage, [(name, day(at))])
        checks = Checks(Calendar(stage, before), checks)
        for person in checks.waiting:
            checks.check(person)
    kept = checks.calendar
    saved = plan_to_bytes(Plan(calendar=replace(kept.stage, source="")))
    fresh = Calendar(plan_from_bytes(saved).calendar)
    assert kept.all_open_duties() == fresh.all_open_duties()
    assert [kept.on_duty(each) for each in kept.days] == [fresh.on_duty(d) for d in kept.days]
    for person in kept.stage.people:
        assert checks.check(person) == violations_of(fresh, person)
        for at in range(14):
            own = kept.day(person, day(at))
            entry = read_entry(entry_text(own), PROBLEM)
            assert entry.work == tuple(duty.work for duty in own.duties)
