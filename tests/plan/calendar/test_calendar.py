from dataclasses import replace
from datetime import date, timedelta

import pytest

from shiftwizard.common.control import Control
from shiftwizard.common.errors import InputError
from shiftwizard.common.zones import find_zone, local_zone
from shiftwizard.plan.calendar.accounts import Totals, totals
from shiftwizard.plan.calendar.calendar import Calendar
from shiftwizard.plan.document import Plan, Stage
from shiftwizard.plan.handovers.to_calendar import rota_to_calendar
from shiftwizard.plan.reports.calendar import calendar_rows, staffing_warnings
from shiftwizard.plan.reports.rota import rule_warnings
from shiftwizard.plan.stages.people import Person
from shiftwizard.rota.rota import Layout, Rota
from tests.plan.samples import CONTINENTAL, MONDAY, dated, rota_of


def totals_of(calendar, group):
    return totals(calendar, calendar.stage.people[group])


def spelt(stage, group):
    return "".join(stage.rota_on(day).code_on(group, day) for day in stage.days)


@pytest.mark.parametrize("weekday", range(7))
def test_the_first_day_falls_on_its_own_weekday(weekday):
    stage = dated(rota_of(), start=MONDAY + timedelta(weekday)).calendar
    for group in range(4):
        first = 7 * group + weekday
        assert spelt(stage, group) == (CONTINENTAL * 2)[first : first + 28]


def test_a_base_series_follows_the_rows_that_the_wizard_shows():
    stage = dated(rota_of("DDAANN--", 2, problem_width=7), weeks=8).calendar
    rows = Layout.of(stage.rota, stage.problem).rows(stage.rota)
    for group, row in enumerate(rows):
        assert spelt(stage, group).startswith("".join(row))
        assert spelt(stage, group) in "DDAANN--" * 8
    assert all(Calendar(stage).on_duty(day) == {"D": 1, "A": 1, "N": 1} for day in stage.days)


@pytest.mark.parametrize("plan", [rota_of(), rota_of("DDAANN--", 2, 7), rota_of("DDA-N--A-N", 5)])
def test_the_next_period_runs_on_unbroken(plan):
    stage = dated(plan, start=MONDAY + timedelta(3), weeks=3).calendar
    periods = [replace(stage, start=stage.start + timedelta(21 * at)) for at in range(3)]
    assert "".join(spelt(each, 1) for each in periods) == spelt(stage.with_weeks(9), 1)


@pytest.mark.parametrize(
    ("zone", "monday", "hours"),
    [
        ("Europe/Vienna", MONDAY, 7),
        ("Europe/Vienna", date(2027, 10, 25), 9),
        ("America/New_York", MONDAY, 8),
        ("Australia/Lord_Howe", date(2027, 9, 27), 7.5),
    ],
)
def test_a_night_across_a_clock_change_keeps_its_times_and_counts_true_hours(zone, monday, hours):
    calendar = Calendar(dated(rota_of(), start=monday, timezone=zone, weeks=1).calendar)
    night = calendar.pattern.duty(0, monday + timedelta(5))
    assert (night.start.hour, night.end.hour, night.minutes) == (22, 6, hours * 60)
    assert totals_of(calendar, 0).hours == 48 + hours


def test_totals_count_hours_nights_and_weekends():
    calendar = Calendar(dated(rota_of()).calendar)
    assert totals_of(calendar, 0) == Totals(21, 167, 41.75, 7, 3, 1)
    assert totals_of(calendar, 1) == Totals(21, 168, 42, 7, 3, 1)


def test_half_a_weekend_is_never_counted_free():
    calendar = Calendar(dated(rota_of(), start=MONDAY + timedelta(6), weeks=1).calendar)
    assert [totals_of(calendar, group)[-2:] for group in (0, 2, 3)] == [(2, 0), (1, 0), (1, 0)]


def test_rows_come_in_order_of_time_with_iso_dates():
    rows = calendar_rows(Calendar(dated(rota_of(), ["Ann", "Bo", "Cy", "Di"]).calendar))
    assert rows[:4] == [
        ["Date", "Person", "Shift", "Start", "End"],
        ["2027-03-22", "Ann", "D", "06:00", "14:00"],
        ["2027-03-22", "Di", "A", "14:00", "22:00"],
        ["2027-03-22", "Cy", "N", "22:00", "06:00"],
    ]
    assert len(rows) == 1 + 3 * 28


def test_a_first_calendar_starts_next_monday_with_a_stand_in_per_group():
    stage = rota_to_calendar(rota_of(), Control()).calendar
    assert stage.start.weekday() == 0
    assert 0 < (stage.start - date.today()).days <= 7
    assert [person.group for person in stage.people] == [0, 1, 2, 3]
    assert stage.timezone == local_zone()


def test_handing_over_again_keeps_dates_and_every_real_name():
    people = (Person("Ann", 0), Person("Person 2", 1), Person("Person 3", 2), Person("Di", 3))
    before = dated(rota_of(), people=people, weeks=5, rota_week=3)
    smaller = replace(before, rota=rota_of("DDAA---NN--DD-").rota)
    assert smaller.is_out_of_date(Stage.CALENDAR)
    after = rota_to_calendar(smaller, Control())
    stage = after.calendar
    assert not after.is_out_of_date(Stage.CALENDAR)
    assert (stage.start, stage.weeks, stage.timezone) == (MONDAY, 5, "Europe/Vienna")
    assert [person.name for person in stage.people] == ["Ann", "Person 2", "Di"]
    assert "1 person with no duties: Di" in staffing_warnings(stage)[0]
    again = rota_to_calendar(replace(after, rota=before.rota), Control()).calendar
    assert again.rostered == list(people)


def test_empty_groups_and_broken_rules_are_named():
    stage = dated(rota_of(), people=(Person("Ann", 0), Person("Bo", 2))).calendar
    assert staffing_warnings(stage) == ["Nobody is in groups 2 and 4, so some shifts are short."]
    assert not rule_warnings(stage.problem, stage.rota)
    assert "0 groups on D" in rule_warnings(stage.problem, Rota(7, tuple("-" + CONTINENTAL[1:])))[0]


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"weeks": 0}, "end before it starts"),
        ({"weeks": 157}, "number of weeks"),
        ({"timezone": "Europe"}, "not a time zone"),
        ({"timezone": ""}, "not a time zone"),
        ({"start": date(9999, 12, 1)}, "years"),
        ({"people": (Person("Zoë", 0), Person("Zoe\u0308", 1))}, "Two people"),
    ],
)
def test_bad_settings_are_refused(change, words):
    with pytest.raises(InputError, match=words):
        dated(rota_of(), **change)


def test_a_calendar_needs_a_rota():
    with pytest.raises(InputError, match="no rota yet"):
        rota_to_calendar(Plan(), Control())


def test_a_zone_is_found_by_its_city_in_any_case():
    assert find_zone(" new york") == find_zone("AMERICA/NEW_YORK") == "America/New_York"
    with pytest.raises(InputError, match="Atlantis"):
        find_zone("Atlantis")


@pytest.mark.parametrize(
    "zone",
    [
        "Europe/Istanbul",
        "America/Argentina/Buenos_Aires",
        "Asia/Nicosia",
        "America/Indiana/Indianapolis",
    ],
)
def test_a_city_with_two_zone_names_gets_the_proper_one(zone):
    assert find_zone(zone.rpartition("/")[2].replace("_", " ")) == zone
