"""Lets the keys follow a tab that is chosen by a click or by its Alt key."""

from collections.abc import Callable

from PySide6.QtCore import QEvent, QObject
from PySide6.QtWidgets import QTabBar, QWidget


class TabFocus(QObject):
    """The arrow keys stay with the tab bar."""

    def __init__(self, tabs: QTabBar, current_page: Callable[[], QWidget]) -> None:
        super().__init__(tabs)
        self._current_page = current_page
        tabs.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() not in (QEvent.Type.Shortcut, QEvent.Type.MouseButtonRelease):
            return False
        watched.event(event)  # so that the tab is turned first
        self._current_page().setFocus()
        return True
