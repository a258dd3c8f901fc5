from dataclasses import replace
from datetime import UTC, date, datetime

import icalendar
import pytest
from dateutil.tz import tzical

from shiftwizard.common.errors import InputError
from shiftwizard.files.exports.ics import file_names, write_calendars
from shiftwizard.plan.calendar.calendar import Calendar
from tests.plan.samples import AWKWARD_NAMES, dated, rota_of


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
