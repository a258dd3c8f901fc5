"""A list of short texts beside the grid, each of which points at something."""

from collections.abc import Callable, Iterable
from itertools import islice, takewhile
from operator import eq
from typing import Any, NamedTuple

from PySide6.QtCore import QEvent, QSignalBlocker, Qt
from PySide6.QtGui import QColor, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QListWidget, QListWidgetItem

from shiftwizard.gui.theme import colours
from shiftwizard.gui.widgets.sheet import copy_rows

_MOST_WRAPPED = 200


class Item(NamedTuple):
    text: str
    subject: Any = None
    style: str = ""
    """`heading`, or a colour of the theme."""


class ItemList(QListWidget):
    def __init__(self, name: str, on_choice: Callable[[Any], object], *, wrap: bool = True) -> None:
        super().__init__()
        self.setWordWrap(wrap)
        self.setUniformItemSizes(not wrap)
        if wrap:
            self.setTextElideMode(Qt.TextElideMode.ElideNone)
        self.setAccessibleName(name)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setVerticalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)
        self.setResizeMode(QListWidget.ResizeMode.Adjust)
        self.setSpacing(2 if wrap else 1)
        self.entries: list[Item] = []
        self._on_choice = on_choice
        self.currentRowChanged.connect(self._choose)
        self.clicked.connect(self._choose)

    @property
    def subject(self) -> Any:
        at = self.currentRow()
        return self.entries[at].subject if 0 <= at < len(self.entries) else None

    def show_items(self, items: Iterable[Item]) -> None:
        """Stays on the same subject if it is still there. Wrapping is slow, so it has a limit."""
        entries = list(islice(items, _MOST_WRAPPED + 1 if self.wordWrap() else None))
        if self.wordWrap() and len(entries) > _MOST_WRAPPED:
            entries[-1] = Item("… and more, which this list leaves out", style="muted")
        if entries == self.entries:
            return
        subject, scrolled, before = self.subject, self.verticalScrollBar().value(), self.entries
        head = _alike(before, entries)
        tail = _alike(before[head:][::-1], entries[head:][::-1])
        self.entries = entries
        with QSignalBlocker(self):
            self.setCurrentRow(-1)
            self.model().removeRows(head, len(before) - head - tail)
            self.insertItems(head, [entry.text for entry in entries[head : len(entries) - tail]])
            self._apply_styles()
            subjects = [entry.subject for entry in entries]
            if subject is not None and subject in subjects:
                self.setCurrentRow(subjects.index(subject))
        self.verticalScrollBar().setValue(scrolled)

    def _apply_styles(self) -> None:
        for at, entry in enumerate(self.entries):
            if entry.style:
                _style(self.item(at), entry.style)

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange and self.count():
            self._apply_styles()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Copy):
            copy_rows(entry.text.split("\n") for entry in self.entries)
        else:
            super().keyPressEvent(event)

    def _choose(self) -> None:
        if self.subject is not None:
            self._on_choice(self.subject)


def _alike(some: list[Item], others: list[Item]) -> int:
    """How many are the same, from the first on."""
    return sum(1 for _ in takewhile(bool, map(eq, some, others)))


def _style(item: QListWidgetItem, style: str) -> None:
    if style == "heading":
        font = item.font()
        font.setBold(True)
        item.setFont(font)
    else:
        item.setForeground(QColor(getattr(colours(), style)))
