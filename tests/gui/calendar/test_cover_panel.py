from dataclasses import replace
from datetime import date, timedelta

import pytest
from PySide6.QtGui import QGuiApplication

from shiftwizard.files.exports.pages.choice import Part
from shiftwizard.gui.dialogs.print_options import PrintOptions
from shiftwizard.plan.calendar.calendar import Calendar
from shiftwizard.plan.calendar.edits import mark_absent
from shiftwizard.plan.stages.people import Reason
from tests.gui.calendar.grids import enter, lines, select, show, texts, turn_to
from tests.plan.calendar.cases import NAMES, day
from tests.plan.samples import dated, rota_of


@pytest.fixture
def screen(user):
    return show(user, dated(rota_of("DDAANN----", 2, 7), (*NAMES, "Ed"), weeks=2))


def test_one_open_duty_goes_to_someone_who_can_take_it(user, screen):
    select(user, screen.by_month.grid, 0, 1)
    user.click("Sick")
    assert (screen.lists.tabText(0), lines(screen.cover.duties)) == (
        "Cove&r 1",
        ["Tue 23 Mar: D 06:00–14:00"],
    )
    user.click_cell(screen.by_month.totals, 1, 1)
    user.settle()
    first, second, heading, *others = lines(screen.cover.people)
    assert first.startswith("Cy\nfree; 3 h under contract")
    assert "only 24 h of rest after nights" in second
    assert (heading, len(others)) == ("These cannot", 3)
    user.click("Give the duty")
    assert texts(screen.by_month.grid, 2)[1] == "D"
    assert screen.lists.tabText(0) == "Cove&r ✓"


def test_a_proposal_is_discarded_or_accepted_then_printed_and_published(user, screen):
    grid = screen.by_month.grid
    select(user, grid, 0, 1)
    user.click("Leave")
    before = user.plan
    for answer in ("Discard", "Accept"):
        assert (user.plan, texts(grid, 2)[1]) == (before, "")
        user.click("Find cover")
        user.settle()
        assert lines(screen.cover.changes) == ["Cy", "Tue 23 Mar: off → D"]
        assert (user.plan, texts(grid, 2)[1]) == (before, "D")
        select(user, grid, 2, 3)
        user.click("Sick")
        assert user.sees("Accept or discard the proposed cover first.")
        user.click(answer)
    user.settle()
    assert lines(screen.changes.items) == ["Ann", "Tue 23 Mar: absent", "Cy", "Tue 23 Mar: off → D"]
    user.click("Copy")
    assert QGuiApplication.clipboard().text().endswith("\n\nCy\nTue 23 Mar: off → D 06:00–14:00")
    user.click("Print…")
    options = user.window.findChild(PrintOptions)
    assert options.printout.month == day(0).replace(day=1)
    assert options.printout.parts == {Part.CALENDAR, Part.CHANGES}
    options.window().close()
    user.click("Mark as published")
    user.until(lambda: user.sees("Nothing differs from what was published"))
    turn_to(user, screen.lists.tabBar(), 0)
    assert user.sees("No duty is open.")


def test_days_before_a_date_stay_as_they_are(user, screen):
    select(user, screen.by_month.grid, 0, 1)
    user.click("Sick")
    user.click("▸ More")
    user.type_into("Keep the days before", "2027-03-24")
    user.click("Find cover")
    user.settle()
    assert lines(screen.cover.changes)[1].endswith("Days before 24 Mar may no longer change.")
    assert not user.buttons("Accept")[0].isEnabled()


def test_someone_who_is_ill_tomorrow_is_covered_by_keys_and_the_past_stays(user):
    first = date.today() - timedelta(10)
    plan = dated(rota_of("DD--------", 2, 7), (*NAMES, "Ed"), start=first)
    calendar = Calendar(plan.calendar)
    past, tomorrow = first, date.today() + timedelta(1)
    was_ill, is_ill = (
        next(p.name for p in calendar.stage.people if calendar.duties(p, [when]))
        for when in (past, tomorrow)
    )
    stage = mark_absent(calendar.stage, [(was_ill, past)], Reason.SICK)
    screen = show(user, replace(plan, calendar=stage))
    assert (screen.lists.tabText(0), lines(screen.cover.duties)[0]) == ("Cove&r ✓", "Past")
    user.press("Ctrl+F")
    enter(user, is_ill)
    user.press("Right")
    enter(user, "s")
    user.click("Find cover")
    user.settle()
    assert lines(screen.cover.changes)[:2] == ["Still open", "1 duty in the past"]
    user.click("Accept")
    assert [c.day for person in user.plan.calendar.people for c in person.changes] == [tomorrow]
    assert user.plan.calendar.fixed_before is None
