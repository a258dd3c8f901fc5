from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication

from tests.gui.calendar.grids import enter, lines, select, texts, turn_to
from tests.plan.calendar.cases import day


def test_a_click_marks_an_absence_and_the_night_before_is_lost_too(user, screen):
    grid, totals = screen.by_month.grid, screen.by_month.totals
    user.click("Sick")
    assert user.sees("Select one or more days first.")
    select(user, grid, 3, 4, 5)
    user.click("Sick")
    assert texts(grid, 3)[:7] == ["A", "A", "N", "", "sick", "sick", ""]
    assert texts(totals, 1)[:6] == ["", "", "", "N", "N", ""]
    select(user, grid, 3, 3)
    assert user.sees("Loses N, which runs into an absence")
    select(user, grid, 3, 4)
    user.press("Delete")
    assert texts(totals, 1)[:6] == ["", "", "", "", "N", ""]
    user.press("Ctrl+Z")
    user.press("Ctrl+Z")
    assert not user.window.document.modified


def test_typed_days_are_checked_at_once_in_real_time(user, screen):
    grid = screen.by_month.grid
    select(user, grid, 0, 6)
    enter(user, "9-17")
    assert texts(grid, 0)[5:7] == ["N", "09:00-17:00"]
    assert user.sees("Daily rest: 3 h")
    select(user, grid, 0, 6)
    enter(user, "17-23")
    assert screen.lists.tabText(1).startswith("Chec&ks !")
    select(user, grid, 0, 5)
    enter(user, "N 20-2")
    select(user, grid, 0, 6)
    enter(user, "13-21")
    assert screen.lists.tabText(1) == "Chec&ks ✗ 1"
    turn_to(user, screen.lists.tabBar(), 1)
    assert "Daily rest: 10 h" in lines(screen.checks.items)[0]
    select(user, grid, 1, 2)
    enter(user, "+18-20")
    assert texts(grid, 1)[2] == "D + 18:00-20:00"
    before = user.plan
    enter(user, "zz")
    assert user.sees("“zz” is not a shift")
    user.press("Escape")
    assert user.plan is before
    user.press("Ctrl+L")
    assert user.plan.calendar.by_name["Bo"].locked == (day(2),)
    assert not screen.grab().isNull()


def test_duties_are_swapped_by_keys_and_by_dragging(user, screen):
    grid = screen.by_month.grid
    select(user, grid, 0, 0, 1)
    for keys in ("Ctrl+T", "Down"):
        user.press(keys)
    assert user.sees("Swap Ann and Bo on 22–23 Mar.")
    user.press("Return")
    assert [texts(grid, row)[:3] for row in (0, 1)] == [["", "", "A"], ["D", "D", "D"]]
    select(user, grid, 0, 3)
    source, target = (grid.visualRect(grid.model().index(row, 3)).center() for row in (0, 2))
    user.qtbot.mousePress(grid.viewport(), Qt.MouseButton.LeftButton, pos=source)
    user.qtbot.mouseMove(grid.viewport(), target)
    user.qtbot.mouseRelease(grid.viewport(), Qt.MouseButton.LeftButton, pos=target)
    assert [texts(grid, row)[3] for row in (0, 2)] == ["", "A"]
    assert not any(texts(screen.by_month.totals, 1))


def test_days_are_copied_and_pasted(user, screen):
    grid = screen.by_month.grid
    select(user, grid, 0, 0, 2)
    user.press("Ctrl+C")
    select(user, grid, 2, 2)
    user.press("Ctrl+V")
    assert texts(grid, 2)[2:5] == [*"DDA"]


def test_a_list_of_absences_is_pasted(user, screen):
    grid = screen.by_month.grid
    select(user, grid, 3, 9)
    QGuiApplication.clipboard().setText(
        "Person\tFrom\tTo\tReason\nBo\t2027-03-24\t25.3.2027\tleave"
    )
    user.press("Ctrl+V")
    assert texts(grid, 1)[1:5] == ["", "leave", "leave", "D"]
    assert user.sees("Entered 1 absence.")
