from dataclasses import replace
from datetime import date

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QComboBox

from shiftwizard.plan.document import Plan, Stage
from shiftwizard.plan.stages.holidays import Staffing
from shiftwizard.working_time.law import Law
from tests.gui.calendar.grids import select, show, texts, turn_to
from tests.gui.driver import plain
from tests.plan.calendar.cases import NAMES, day
from tests.plan.samples import AWKWARD_NAMES, MONDAY, dated, monday_morning, rota_of


def test_the_empty_screen_takes_the_rota(user):
    screen = show(user, rota_of())
    assert user.sees("Put a rota on dates")
    user.click("Use the rota")
    user.until(lambda: user.plan.calendar)
    assert screen.by_month.grid.isVisible()
    assert screen.by_month.grid.model().rowCount() == 4
    assert user.sees("Give names under People")


def test_the_grid_runs_on_across_months_and_opens_a_person(user):
    screen = show(user, dated(rota_of(), AWKWARD_NAMES))
    grid = screen.by_month.grid
    assert texts(grid, 0)[:14] == [*"DDAAANN", "", "", *"DDDAA"]
    assert texts(screen.by_month.totals, 0) == ["3"] * 28
    select(user, grid, 0, 5)
    assert user.sees("=SUM(A1), Sat 27 March 2027: N Night, 22:00–06:00, 7 h (the clocks change)")
    assert "&lt;b&gt;" in grid.model().index(1, 0).data(Qt.ItemDataRole.ToolTipRole)
    select(user, grid, 2, 0)
    user.press("Ctrl+Return")
    view = screen.by_person
    assert view.isVisible()
    assert view.people.box.currentText() == "Müller; Jo/Ann"
    assert texts(view.grid, 0)[::7] == ["N", "32 h"]
    assert (view.figures.figures["Nights"], view.figures.figures["Weekends"]) == ("7", "3")


def test_accounts_follow_the_zone_and_can_be_sorted(user, screen):
    turn_to(user, screen.tabs, 2)
    table = screen.accounts.table
    assert texts(table, 0)[:6] == ["Ann", "1", "168", "167", "0", "−1 ▼"]
    assert texts(screen.accounts.spread, 3)[:6] == ["Spread", "", "0", "1", "0", "1"]
    table.horizontalHeader().setSortIndicator(3, Qt.SortOrder.DescendingOrder)
    assert texts(table, 3)[0] == "Ann"
    turn_to(user, screen.tabs, 4)
    zone = screen.settings.zone
    for typed, taken in (("Atlantis", "Europe/Vienna"), ("istanbul", "Europe/Istanbul")):
        zone.setFocus()
        zone.setEditText(typed)
        user.press("Return")
        assert user.plan.calendar.timezone == taken
        assert user.sees("not a time zone") == (typed == "Atlantis")
    turn_to(user, screen.tabs, 2)
    assert {texts(table, row)[3] for row in range(4)} == {"168"}


def test_moving_the_period_changes_no_duty_and_a_restart_does(user, screen):
    grid = screen.by_month.grid
    before = texts(grid, 0)
    user.type_into("Start", "2027-03-31")
    assert texts(grid, 0)[:19] == before[9:]
    user.type_into("Start", "2027-01-01")
    user.type_into("End", "31.1.2027")
    assert (user.plan.calendar.start, user.plan.calendar.length) == (date(2027, 1, 1), 31)
    user.click("Next period")
    assert (screen.dates.start.value, screen.dates.end.value) == (
        date(2027, 2, 1),
        date(2027, 2, 28),
    )
    user.type_into("End", "2027-02-30")
    assert user.sees("“2027-02-30” is not a date")
    user.type_into("End", "2026-12-31")
    assert user.sees("cannot end before it starts")
    screen.dates.start.setFocus()
    while user.window.document.undo_stack.canUndo():
        user.press("Ctrl+Z")
    assert (screen.dates.start.value, screen.dates.weeks.whole) == (MONDAY, 4)
    turn_to(user, screen.tabs, 4)
    user.type_into("Week of the rota", "2")
    assert texts(grid, 0) == before
    user.click("Restart")
    assert texts(grid, 0)[:21] == before[7:]


def test_holidays_are_chosen_added_and_staffed(user, screen):
    turn_to(user, screen.tabs, 4)
    card = screen.settings.holidays
    user.qtbot.keyClicks(card.country, "Austri")
    assert texts(card.sheet.view, 0) == ["2027-03-29", "Easter Monday", "Mon", "as usual"]
    user.type_cell(card.sheet.view, 1, 0, "2027-03-23")
    user.click_cell(card.sheet.view, 0, 1)
    user.click("Not at all")
    assert [(h.day, h.staffing) for h in user.plan.calendar.holidays.own] == [
        (day(1), Staffing.CLOSED)
    ]
    assert texts(screen.by_month.totals, 0)[:3] == ["3", "0", "3"]
    assert user.sees("The period has 2 holidays")


def test_a_calendar_of_nobody_still_shows(user):
    screen = show(user, dated(rota_of(), people=()))
    for tab in range(screen.tabs.count()):
        turn_to(user, screen.tabs, tab)
        assert not screen.grab().isNull()
    user.click("To activities")
    user.until(lambda: "nobody in its groups" in screen.notice.text)


def test_a_new_rota_is_summed_up_first_and_holds_from_a_date(user):
    plan = dated(rota_of(), NAMES)
    stage = replace(monday_morning().calendar, source=plan.calendar.source, length=28)
    screen = show(user, replace(plan, calendar=stage))
    grid = screen.by_month.grid
    before = texts(grid, 0)
    user.window.document.edit("rota", rota=rota_of("DDAANN--", 2, 7).rota)
    user.click("Update from the rota")
    since = user.field("The new rota takes effect on")
    since.selectAll()
    user.qtbot.keyClicks(since, "2027-03-29")
    user.qtbot.keyClick(since, Qt.Key.Key_Return)
    user.settle()
    assert "The join on Mon 29 March 2027 is lawful for everyone." in since.window().summary.text()
    assert user.plan.calendar == stage
    user.click("Apply the update")
    assert user.plan.is_ready(Stage.CALENDAR)
    ann = texts(grid, grid.days.row_headings.index("Ann"))
    assert ann[:7] == before[:7]
    assert "".join(code or "-" for code in ann[7:]) in "DDAANN--" * 4


def test_the_chosen_week_goes_to_the_activities(user, screen):
    user.qtbot.keyClick(screen.week, Qt.Key.Key_Down)
    assert screen.week.currentText() == "Week of 29 Mar 2027"
    user.click("To activities")
    user.until(lambda: user.plan.activities)
    assert user.plan.activities.problem.staff[0].presence[0] == (0, 360)
    assert user.screen.stage is Stage.ACTIVITIES


def test_every_export_is_on_the_screen(user, tmp_path):
    screen = show(user, dated(rota_of(), AWKWARD_NAMES))
    user.export_csv(tmp_path / "c.csv", "CSV with semicolons (*.csv)")
    assert '2027-03-22;"Müller; Jo/Ann";N;22:00;06:00' in (tmp_path / "c.csv").read_text("utf-8")
    for text, name in (("Excel", "p.xlsx"), ("People’s", "ics")):
        user.choose_file(tmp_path / name)
        next(a for a in screen.findChildren(QAction) if plain(a.text()).startswith(text)).trigger()
        user.settle()
        assert (tmp_path / name).exists()
    assert len(list((tmp_path / "ics").iterdir())) == 4


def test_another_law_judges_rota_and_calendar_and_outdates_neither(user, screen):
    turn_to(user, screen.tabs, 4)
    user.qtbot.keyClicks(screen.settings.law.findChild(QComboBox), "Germ")
    user.settle()
    assert user.plan.rota.result.problem.law == user.plan.calendar.problem.law == Law("de")
    assert not user.plan.is_out_of_date(Stage.CALENDAR)


def test_days_beyond_a_roster_are_named_and_its_cycle_can_run_on(user):
    stage = dated(rota_of(), NAMES, roster_days=(day(0), day(13)), source="").calendar
    screen = show(user, Plan(calendar=stage))
    assert user.sees("The roster does not tell of 5–18 Apr")
    assert not any(texts(screen.by_month.grid, 0)[14:])
    user.click("Let its cycle run on")
    assert texts(screen.by_month.grid, 0)[14:16] == ["N", "N"]
    assert not screen.warnings.isVisible()
