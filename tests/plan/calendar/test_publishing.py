from dataclasses import replace
from datetime import timedelta

from shiftwizard.plan.calendar.calendar import Calendar
from shiftwizard.plan.calendar.edits import back_to_rota
from shiftwizard.plan.calendar.publishing import publish
from shiftwizard.plan.reports.changes import change_rows, changes_table
from tests.plan.samples import MONDAY, monday_morning


def listed(stage):
    return [" ".join(row) for row in change_rows(Calendar(stage))[1:]]


def test_before_any_publication_changes_are_held_to_the_rota():
    assert listed(monday_morning().calendar) == [
        "Ann 2027-03-23 D 06:00-14:00 absent",
        "Ann 2027-03-24 A 14:00-22:00 absent",
        "Bo 2027-03-23 off D 06:00-14:00",
        "Bo 2027-03-24 D 06:00-14:00 D 07:00-15:30",
        "Di 2027-03-22 A 14:00-22:00 08:00-10:00 + A 14:00-22:00",
    ]


def test_after_one_only_what_differs_from_it_is_listed():
    stage = publish(Calendar(monday_morning().calendar), MONDAY)
    assert changes_table(Calendar(stage)).subtitle == "No changes since Mon 22 March 2027"
    recovered = back_to_rota(stage, [("Ann", MONDAY + timedelta(2))])
    assert listed(recovered) == ["Ann 2027-03-24 absent A 14:00-22:00"]


def test_moving_the_period_changes_nothing_but_a_restart_does():
    stage = publish(Calendar(monday_morning().calendar), MONDAY)
    assert not listed(replace(stage, start=MONDAY + timedelta(7), length=28))
    assert len(listed(stage.with_rota_week(1))) > 30
