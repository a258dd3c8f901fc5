from dataclasses import replace
from datetime import timedelta

import pytest

from shiftwizard.common.control import Control
from shiftwizard.common.errors import InputError
from shiftwizard.plan.calendar import edits
from shiftwizard.plan.calendar.calendar import Calendar
from shiftwizard.plan.handovers.to_cover import accepted, candidates, find_cover, given
from shiftwizard.plan.stages.people import Reason
from tests.plan.samples import MONDAY, dated, rota_of

NAMES = ("Ann", "Bo", "Cy", "Di")


def sick(name, *days, rota="DDAA---" "-DDAA--" "NN---DD" "--NN---", **changes):  # fmt: skip
    stage = dated(rota_of(rota), NAMES, weeks=1, **changes).calendar
    cells = [(name, MONDAY + timedelta(day)) for day in days]
    return Calendar(edits.mark_absent(stage, cells, Reason.SICK))


def reasons(calendar):
    return {each.name: each.reason for each in candidates(calendar, calendar.all_open_duties()[0])}


def test_a_proposal_is_a_difference_to_accept():
    calendar, reports = sick("Ann", 0), []
    proposal = find_cover(calendar, Control(on_report=reports.append))
    assert proposal.headline == "Covers 1 open duty by changing 1 day for 1 person."
    assert reports[0].headline == proposal.headline
    [difference] = proposal.differences
    assert (difference.day, difference.after.work[0].code) == (MONDAY, "D")
    assert not Calendar(accepted(calendar, proposal)).all_open_duties()
    with pytest.raises(InputError, match="has changed since"):
        accepted(sick("Ann", 0, 1), proposal)


def test_one_duty_is_given_to_a_candidate():
    calendar = sick("Ann", 0)
    [duty] = calendar.all_open_duties()
    best = candidates(calendar, duty)[0]
    assert best.can
    assert not Calendar(given(calendar, duty, best.name)).all_open_duties()


def test_a_day_off_that_was_granted_is_not_taken_back():
    calendar = sick("Ann")
    calendar = Calendar(edits.set_work(calendar, {("Ann", MONDAY): []}))
    assert reasons(calendar)["Ann"] == "this day was set by hand"
    assert "Ann" not in {each.name for each in find_cover(calendar, Control()).differences}


def test_limits_and_locks_reach_the_search():
    stage = sick("Ann", 0).stage
    bo, di = stage.by_name["Bo"], stage.by_name["Di"]
    stage = stage.with_people(replace(bo, never_shifts=("day",)), replace(di, locked=(MONDAY,)))
    found = reasons(Calendar(stage))
    assert (found["Bo"], found["Di"]) == ("never works D", "this day is locked")


def test_days_before_the_set_date_stay_as_they_are():
    proposal = find_cover(sick("Ann", 0, 1, fixed_before=MONDAY + timedelta(1)), Control())
    assert [(duty.day, why) for duty, why in proposal.open] == [
        (MONDAY, "Days before 23 Mar may no longer change.")
    ]
    assert proposal.headline.startswith("Covers 1 of 2 open duties")


def test_cover_fits_the_rota_after_the_calendars_last_day():
    calendar = sick("Ann", 6, rota="------N" "-------" "D------" "-------")  # fmt: skip
    assert reasons(calendar)["Bo"].startswith("Daily rest: 0 h")


def test_nothing_open_changes_nothing():
    proposal = find_cover(sick("Ann"), Control())
    assert (proposal.headline, proposal.differences) == ("No duty is open.", [])
