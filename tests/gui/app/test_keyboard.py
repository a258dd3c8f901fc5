import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractSpinBox,
    QApplication,
    QComboBox,
    QTabBar,
    QTableView,
    QToolButton,
)

from shiftwizard.gui.rota.page import Place

_CONTROLS = (QAbstractButton, QAbstractSpinBox, QComboBox, QTabBar, QTableView)


def out_of_reach(user):
    """The controls on show that Tab does not lead to."""
    user.window.sidebar.setFocus()
    reached = [QApplication.focusWidget()]
    while reached.count(user.window.sidebar) < 2:
        assert len(reached) < 200, "Tab is trapped"
        user.qtbot.keyClick(reached[-1], Qt.Key.Key_Tab)
        reached.append(QApplication.focusWidget())
    return [
        control.accessibleName() or control.text()
        for kind in _CONTROLS
        for control in user.window.centralWidget().findChildren(kind)
        if control.isVisible() and control.isEnabled() and control not in reached
        # These have keys of their own, or only show figures.
        if not isinstance(control, QToolButton) and control.focusPolicy() != Qt.FocusPolicy.NoFocus
    ]


@pytest.mark.parametrize("example", ["", "Call centre", "Restaurant"])
def test_tab_reaches_every_control(user, example):
    if example:
        user.click(example)
        user.settle()
    assert out_of_reach(user) == []


def test_tab_reaches_every_control_from_the_wizard_to_the_calendar(user):
    user.click("Plant with four teams")
    for place in list(Place)[: Place.COMPARISON]:
        user.screen.show_place(place)
        user.settle()
        assert out_of_reach(user) == []
    user.click("To calendar")
    user.until(lambda: user.plan.calendar)
    for tabs in (user.screen.lists, user.screen.tabs):
        for place in range(tabs.count()):
            tabs.setCurrentIndex(place)
            user.settle()
            assert out_of_reach(user) == []
