"""Reads and works the calendar's grids."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from shiftwizard.plan.document import Stage


def show(user, plan):
    user.window.document.load(plan)
    user.window.show_screen(Stage.CALENDAR)
    user.settle()
    return user.screen


def texts(view, row):
    model = view.model()
    return [model.index(row, column).data() for column in range(model.columnCount())]


def lines(item_list):
    return [entry.text for entry in item_list.entries]


def select(user, grid, row, first, last=None):
    grid.setFocus()
    user.click_cell(grid, row, first)
    if last is not None:
        user.click_cell(grid, row, last, Qt.KeyboardModifier.ShiftModifier)


def enter(user, text):
    for letter in text:
        user.qtbot.keyClicks(QApplication.focusWidget(), letter)
    user.press("Return")


def turn_to(user, tabs, place):
    user.qtbot.mouseClick(tabs, Qt.MouseButton.LeftButton, pos=tabs.tabRect(place).center())
    user.settle()
