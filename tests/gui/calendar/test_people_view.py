from dataclasses import replace
from datetime import date

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from shiftwizard.plan.calendar.publishing import publish
from shiftwizard.plan.document import Plan
from shiftwizard.plan.stages.people import Person, Share
from tests.gui.calendar.grids import show, texts, turn_to
from tests.plan.calendar.cases import day, four_teams


def names(user):
    return [(person.name, person.group + 1) for person in user.plan.calendar.people]


def test_pasted_names_are_previewed_and_a_table_takes_the_place_of_everyone(user, screen):
    turn_to(user, screen.tabs, 3)
    view, before = screen.people.sheet.view, names(user)
    user.paste(view, 0, 0, "Al\nBe\nCa\nDo\nEd\nFlo\n")
    assert user.sees("6 names for 4 groups")
    assert texts(user.field("Names and their groups"), 4) == ["Ed", "1"]
    assert names(user) == before
    user.qtbot.keyClick(user.field("How to fill the groups"), Qt.Key.Key_Down)
    user.click("Use these groups")
    assert names(user) == [("Al", 1), ("Be", 1), ("Ca", 2), ("Do", 2), ("Ed", 3), ("Flo", 4)]
    user.paste(view, 2, 1, "Group\tName\tSkills\n2\tAnn\tTill, Bar\n1\tBo\t\n")
    assert user.plan.calendar.people == (Person("Ann", 1, ("Till", "Bar")), Person("Bo", 0))
    user.settle()
    assert "Nobody is in groups 3 and 4" in screen.warnings.text


def test_people_are_moved_and_removed_and_mistakes_lose_nothing(user, screen):
    turn_to(user, screen.tabs, 3)
    sheet, before = screen.people.sheet, names(user)
    user.type_cell(sheet.view, 0, 0, "Bo")
    assert "Two people are called “Bo”" in sheet.problem.text()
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


def test_contracts_limits_shares_and_group_names_are_typed(user, screen):
    turn_to(user, screen.tabs, 3)
    view = screen.people.sheet.view
    user.type_cell(screen.people.groups.view, 0, 1, "Red watch")
    user.click("Show contracts and limits")
    for column, text in ((3, "19,5"), (4, "nights, Sun"), (5, "Mon-Wed"), (7, "30.6.2027")):
        user.type_cell(view, 0, column, text)
    assert user.plan.calendar.people[0] == Person(
        "Ann",
        0,
        hours=19.5,
        never_weekdays=(6,),
        never_shifts=("night",),
        share=Share((0, 1, 2)),
        last_day=date(2027, 6, 30),
    )
    user.paste(view, 4, 0, "Eve\tred watch\t\t\t\tThu-Sun")
    assert texts(view, 4)[:2] == ["Eve", "Red watch"]
    grid = screen.by_month.grid
    assert [texts(grid, row)[:7] for row in (0, 1)] == [[*"DDA", *[""] * 4], [*[""] * 3, *"AANN"]]
    user.type_cell(view, 0, 4, "Blursday")
    assert "“Blursday” is no shift" in screen.people.sheet.problem.text()


def test_a_change_of_group_leaves_published_days_alone(user):
    screen = show(user, Plan(calendar=replace(publish(four_teams(), day(0)), source="")))
    grid = screen.by_month.grid
    ann, cy = texts(grid, 0), texts(grid, 2)
    turn_to(user, screen.tabs, 3)
    user.type_cell(screen.people.sheet.view, 0, 1, "3")
    since = user.field("The new group takes effect on")
    since.selectAll()
    user.qtbot.keyClicks(since, "2027-03-29")
    user.qtbot.keyClick(since, Qt.Key.Key_Return)
    user.settle()
    assert user.sees("Nobody is left in group 1.")
    user.click("Apply")
    assert texts(grid, grid.days.row_headings.index("Ann")) == ann[:7] + cy[7:]


def test_enter_goes_down_to_where_the_typing_began_and_stays_on_a_mistake(user, screen):
    turn_to(user, screen.tabs, 3)
    view = screen.people.sheet.view
    user.click_cell(view, 0, 0)
    for text, key in (("Uma", "Return"), ("Vic", "Tab"), ("4", "Return"), ("Uma", "Return")):
        for letter in text:
            user.qtbot.keyClick(QApplication.focusWidget(), letter)
        user.press(key)
        QApplication.processEvents()
    assert names(user)[:2] == [("Uma", 1), ("Vic", 4)]
    assert (view.currentIndex().row(), view.currentIndex().column()) == (2, 0)
    assert "Two people are called “Uma”" in screen.people.sheet.problem.text()
