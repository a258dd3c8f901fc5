import re
from dataclasses import replace
from datetime import UTC, date, datetime, timedelta
from zoneinfo import ZoneInfo

import icalendar
import pytest
from dateutil.tz import tzical

from shiftwizard.common.errors import InputError
from shiftwizard.files.exports.ics import file_names, write_calendars
from shiftwizard.plan.calendar.calendar import Calendar
from shiftwizard.plan.calendar.edits import back_to_rota
from shiftwizard.plan.calendar.publishing import publish
from shiftwizard.plan.document import Plan
from shiftwizard.plan.stages.calendar import new_plan_id
from tests.plan.samples import AWKWARD_NAMES, MONDAY, dated, monday_morning, rota_of


def events(path):
    return icalendar.Calendar.from_ical(path.read_bytes()).events


def test_each_person_gets_their_duties_with_name_and_zone(tmp_path):
    plan = dated(rota_of(), AWKWARD_NAMES)
    paths = write_calendars(plan, tmp_path / "new")
    assert sorted((tmp_path / "new").iterdir()) == sorted(paths)
    assert len(paths) == len(plan.calendar.rostered)
    for group, path in enumerate(paths):
        duties = Calendar(plan.calendar).duties(plan.calendar.people[group])
        assert [(e.start, e.end) for e in events(path)] == [(d.start, d.end) for d in duties]
        assert max(map(len, path.read_bytes().split(b"\r\n"))) <= 75
    night = events(paths[0])[5]
    assert (night["summary"], night["dtstart"].params["tzid"]) == ("N Night", "Europe/Vienna")
    assert night["description"] == "22:00–06:00, 7 h"
    assert "Müller\\; Jo/Ann" in paths[2].read_text("utf-8")


@pytest.mark.parametrize(
    ("zone", "start"),
    [
        ("Europe/Vienna", date(2027, 3, 22)),
        ("America/New_York", date(2027, 11, 1)),
        ("Australia/Lord_Howe", date(2027, 9, 27)),
        ("Asia/Kolkata", date(2027, 3, 22)),
    ],
)
def test_the_file_s_own_zone_rules_give_the_true_times(tmp_path, zone, start):
    path = write_calendars(dated(rota_of(), timezone=zone, start=start), tmp_path)[0]
    with path.open(encoding="utf-8") as file:
        described = tzical(file).get(zone)
    assert events(path)
    for moment in (at for event in events(path) for at in (event.start, event.end)):
        assert moment.replace(tzinfo=described).astimezone(UTC) == moment.astimezone(UTC)


def test_spring_s_change_is_dated_by_the_clock_before_it(tmp_path):
    path = write_calendars(dated(rota_of()), tmp_path)[0]
    zone = icalendar.Calendar.from_ical(path.read_bytes()).timezones[0]
    assert datetime(2027, 3, 28, 2) in [rule["dtstart"].dt for rule in zone.daylight]


def test_uids_stay_when_the_period_or_the_shift_changes(tmp_path):
    def uids(plan):
        paths = write_calendars(plan, tmp_path)
        return {(path, e.start.date()): e["uid"] for path in paths for e in events(path)}

    plan = dated(rota_of(), AWKWARD_NAMES)
    before = uids(plan)
    assert len(set(before.values())) == len(before) == 84
    moved = replace(plan.calendar, start=date(2027, 3, 31))
    after = uids(replace(plan, calendar=moved))
    both = before.keys() & after.keys()
    assert len(both) > 20
    assert all(before[key] == after[key] for key in both)


def test_file_names_suit_windows_and_never_collide():
    names = ["a/b", "A\\B", "con", "NUL.x", "..", "Jo.", "é" * 100, "x\n"]
    assert file_names(names) == [
        "a_b.ics", "A_B (2).ics", "_con.ics", "_NUL.x.ics", "_.ics", "Jo.ics",
        "é" * 60 + ".ics", "x_.ics",
    ]  # fmt: skip


def test_refusals_name_the_cause(tmp_path):
    with pytest.raises(InputError, match="no calendar"):
        write_calendars(rota_of(), tmp_path)
    (tmp_path / "file").touch()
    with pytest.raises(InputError, match="folder cannot be made"):
        write_calendars(dated(rota_of()), tmp_path / "file")


def by_uid(plan, folder, name):
    write_calendars(plan, folder)
    return {event["uid"]: event for event in events(folder / f"{name}.ics")}


def cancelled_days(found):
    return [event["uid"][6:10] for event in found.values() if event.get("status") == "CANCELLED"]


def test_a_lost_duty_is_cancelled_under_its_own_id_and_without_the_reason(tmp_path):
    plan = monday_morning()
    before = by_uid(dated(rota_of(), ["Ann"], weeks=2), tmp_path / "before", "Ann")
    after = by_uid(plan, tmp_path, "Ann")
    assert after.keys() == before.keys()
    assert [day[:2] for day in cancelled_days(after)] == ["23", "24"]
    assert all(after[uid].start == before[uid].start for uid in before)
    assert not re.search("sick|migraine", (tmp_path / "Ann.ics").read_text("utf-8").lower())
    split = [uid[:10] for uid in by_uid(plan, tmp_path, "Di") if uid.startswith("20270322")]
    assert split[1] == "20270322.2"


@pytest.mark.parametrize("told_by", ["publishing", "the file before"])
def test_cover_that_is_taken_back_stays_cancelled(tmp_path, told_by):
    plan = monday_morning()
    stage, folder = plan.calendar, tmp_path / "first"
    write_calendars(plan, folder)
    if told_by == "publishing":
        stage = publish(Calendar(stage), MONDAY)
    stage = back_to_rota(stage, [("Bo", date(2027, 3, 23)), ("Di", MONDAY)])
    for round_ in "ab":
        folder = tmp_path / round_ if told_by == "publishing" else folder
        assert cancelled_days(by_uid(Plan(calendar=stage), folder, "Bo"))[0][:2] == "23"
        assert cancelled_days(by_uid(Plan(calendar=stage), folder, "Di")) == ["22.2"]
        stage = publish(Calendar(stage), MONDAY) if stage.published else stage


def test_someone_who_was_taken_off_the_list_gets_all_their_duties_cancelled(tmp_path):
    stage = publish(Calendar(dated(rota_of(), ["Ann"]).calendar), MONDAY)
    stage = replace(stage, people=stage.people[1:])
    for at, each in enumerate((stage, publish(Calendar(stage), MONDAY))):
        found = by_uid(Plan(calendar=each), tmp_path / str(at), "Ann")
        assert len(cancelled_days(found)) == len(found) == 21


def test_two_plans_share_no_id(tmp_path):
    first, second = (dated(rota_of(), plan_id=new_plan_id()) for _ in "ab")
    assert (
        by_uid(first, tmp_path, "Person 1").keys().isdisjoint(by_uid(second, tmp_path, "Person 1"))
    )


@pytest.mark.parametrize("zone", ["Europe/Dublin", "Africa/Casablanca", "America/Nuuk", "Etc/UTC"])
def test_zone_blocks_follow_rfc_5545(tmp_path, zone):
    """Section 3.6.5: an onset is a local time, by the offset that holds before it."""
    path = write_calendars(dated(rota_of(), timezone=zone), tmp_path)[0]
    content = icalendar.Calendar.from_ical(path.read_bytes())
    [block] = content.timezones
    assert content.get_used_tzids() <= {block["tzid"]}
    for at, rule in enumerate(block.subcomponents):
        onset, before, after = rule["dtstart"].dt, rule["tzoffsetfrom"].td, rule["tzoffsetto"].td
        assert onset.tzinfo is None
        moments = ((onset - before).replace(tzinfo=UTC) - timedelta(seconds=s) for s in (1, 0))
        assert [m.astimezone(ZoneInfo(zone)).utcoffset() for m in moments] == [before, after]
        is_summer = rule.name == "DAYLIGHT"
        # Morocco also moves its standard time forward, depending on the edition of the zone data.
        if at and (is_summer or zone != "Africa/Casablanca"):
            assert is_summer == (after > before)
