from datetime import date

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QAction

from shiftwizard.plan.document import Stage
from shiftwizard.plan.stages.people import Person
from tests.gui.driver import plain
from tests.plan.samples import AWKWARD_NAMES, MONDAY, dated, rota_of


def show(user, plan):
    user.window.document.load(plan)
    user.window.show_screen(Stage.CALENDAR)
    user.settle()
    return user.screen


@pytest.fixture
def screen(user):
    return show(user, dated(rota_of(), AWKWARD_NAMES))


def texts(view, row):
    model = view.model()
    return [model.index(row, column).data() for column in range(model.columnCount())]


def names(user):
    return [(person.name, person.group + 1) for person in user.plan.calendar.people]


def test_the_empty_screen_takes_the_rota(user):
    screen = show(user, rota_of())
    assert user.sees("Put a rota on dates")
    user.click("Use the rota")
    user.until(lambda: user.plan.calendar)
    assert screen.by_month.grid.isVisible()
    assert screen.by_month.grid.model().rowCount() == 5


def test_months_show_the_rota_on_its_weekdays(user, screen):
    grid = screen.by_month.grid
    assert texts(grid, 0) == [*"DDAAANN", "", "", "D"]
    assert texts(grid, 4) == ["3"] * 10
    user.click_cell(grid, 0, 5)
    assert user.sees("=SUM(A1), Sat 27 March 2027: N Night, 22:00–06:00, 7 h (the clocks change)")
    assert "&lt;b&gt;" in grid.model().index(1, 0).data(Qt.ItemDataRole.ToolTipRole)
    user.click("›")
    assert grid.model().headerData(0, Qt.Orientation.Horizontal, 0) == "Th\n1"
    assert texts(grid, 0)[:4] == [*"DDAA"]
    assert not grid.grab().isNull()


def test_enter_on_a_day_opens_that_person(user, screen):
    user.click_cell(screen.by_month.grid, 2, 0)
    user.press("Return")
    view = screen.by_person
    assert view.isVisible()
    assert view.people.box.currentText() == "Müller; Jo/Ann"
    assert texts(view.grid, 0)[::7] == ["N\n22:00–06:00", "32 h"]
    assert (view.figures.figures["Nights"], view.figures.figures["Weekends free"]) == ("7", "1")


def test_totals_follow_the_zone_and_can_be_sorted(user, screen):
    screen.tabs.setCurrentWidget(screen.hours)
    table = screen.hours.table
    assert texts(table, 0) == ["=SUM(A1)", "1", "21", "167", "41.75", "7", "3", "1"]
    table.horizontalHeader().setSortIndicator(3, Qt.SortOrder.DescendingOrder)
    assert texts(table, 3)[0] == "=SUM(A1)"
    screen.dates.zone.setFocus()
    screen.dates.zone.setEditText("tokyo")
    user.press("Return")
    user.settle()
    assert user.plan.calendar.timezone == "Asia/Tokyo"
    assert {texts(table, row)[3] for row in range(4)} == {"168"}


def test_an_unknown_zone_is_explained_beside_its_field(user, screen):
    screen.dates.zone.setFocus()
    screen.dates.zone.setEditText("Atlantis")
    user.press("Return")
    assert "not a time zone" in screen.dates.problem.text()
    assert user.plan.calendar.timezone == "Europe/Vienna"


def test_dates_are_typed_and_undone(user, screen):
    user.type_into("Weeks", "3")
    user.type_into("Start", "2027-06-02")
    assert (user.plan.calendar.start, user.plan.calendar.weeks) == (date(2027, 6, 2), 3)
    assert texts(screen.by_month.grid, 0)[:5] == ["", "", "", "D", "D"]
    user.click("Next period")
    assert (user.plan.calendar.start, screen.dates.rota_week.whole) == (date(2027, 6, 23), 2)
    screen.dates.start.setFocus()
    for _ in range(3):
        user.press("Ctrl+Z")
    assert (user.plan.calendar.start, screen.dates.weeks.whole) == (MONDAY, 4)
    assert screen.dates.start.text() == "2027-03-22"


def test_pasted_names_fill_the_groups_in_turn(user, screen):
    user.paste(screen.people.sheet.view, 0, 0, "Ann\nBo\nCy\nDi\nEd\nFlo\n")
    assert names(user) == [("Ann", 1), ("Bo", 2), ("Cy", 3), ("Di", 4), ("Ed", 1), ("Flo", 2)]
    assert texts(screen.by_month.grid, 0) == texts(screen.by_month.grid, 1)


def test_a_pasted_table_takes_the_place_of_everyone(user, screen):
    user.paste(screen.people.sheet.view, 2, 1, "Group\tName\tSkills\nB\tAnn\tTill, Bar\nA\tBo\t\n")
    assert user.plan.calendar.people == (Person("Ann", 1, ("Till", "Bar")), Person("Bo", 0))
    user.settle()
    assert "Nobody is in groups 3 and 4" in screen.warnings.text


def test_people_are_moved_and_removed_and_mistakes_lose_nothing(user, screen):
    sheet, before = screen.people.sheet, names(user)
    user.type_cell(sheet.view, 0, 0, "<b>")
    assert "Two people are called “<b>”" in sheet.problem.text()
    assert names(user) == before
    user.type_cell(sheet.view, 0, 0, "Ann")
    user.type_cell(sheet.view, 0, 1, "first")
    assert "not a group’s number" in sheet.problem.text()
    user.type_cell(sheet.view, 0, 1, "9")
    user.settle()
    assert "no duties: Ann" in screen.warnings.text
    user.click_cell(sheet.view, 1, 0)
    user.press("Delete")
    assert names(user) == [("Ann", 9), *before[2:]]


def test_a_calendar_of_nobody_still_shows(user):
    screen = show(user, dated(rota_of(), people=()))
    for tab in range(3):
        screen.tabs.setCurrentIndex(tab)
        assert not screen.grab().isNull()
    user.click("To activities")
    user.until(lambda: "nobody in its groups" in screen.notice.text)


def test_a_new_rota_marks_the_calendar_and_updating_keeps_the_names(user, screen):
    before = names(user)
    user.window.document.edit("rota", rota=rota_of("DDAANN--", 2, 7).rota)
    assert user.sees("Out of date")
    user.click("Update from the rota")
    user.until(lambda: user.plan.is_ready(Stage.CALENDAR))
    assert names(user) == before
    assert texts(screen.by_month.grid, 0)[:8] == [*"DDAANN", "", ""]


def test_the_chosen_week_goes_to_the_activities(user, screen):
    user.qtbot.keyClick(screen.week, Qt.Key.Key_Down)
    assert screen.week.currentText() == "Week of 29 Mar 2027"
    user.click("To activities")
    user.until(lambda: user.plan.activities)
    assert user.plan.activities.problem.staff[0].presence[0] == (0, 360)
    assert user.screen.stage is Stage.ACTIVITIES


def test_every_export_is_on_the_screen(user, screen, tmp_path):
    user.export_csv(tmp_path / "c.csv", "CSV with semicolons (*.csv)")
    assert '2027-03-22;"Müller; Jo/Ann";N;22:00;06:00' in (tmp_path / "c.csv").read_text("utf-8")
    for text, name in (("Excel", "p.xlsx"), ("People’s", "ics")):
        user.choose_file(tmp_path / name)
        next(a for a in screen.findChildren(QAction) if plain(a.text()).startswith(text)).trigger()
        user.settle()
        assert (tmp_path / name).exists()
    assert len(list((tmp_path / "ics").iterdir())) == 4
