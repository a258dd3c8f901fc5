"""Lays the cards out for the room that there is: the less of it, the more of them share tabs."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QApplication, QFrame, QSplitter, QWidget

from shiftwizard.gui.design.card import Card
from shiftwizard.gui.widgets.basics import (
    STRETCH,
    Pages,
    column,
    heading,
    panel,
    row,
    tab_bar,
    tooltip,
)

_LEAST, _USUAL, _LARGE = (48, 20), (76, 44), (100, 60)
"""The width and height from which each layout fits, in lines of text."""


class Deck(QFrame):
    """Cards under tabs, or a single one under its title."""

    def __init__(self, *cards: Card, narrow: bool = False) -> None:
        """In a narrow deck, the tools have a line of their own."""
        super().__init__()
        self.setProperty("role", "card")
        self.cards, self._pages = cards, Pages(*cards)
        self.tabs = tab_bar(f"{cards[0].title} and more", *(card.title for card in cards))
        if narrow:
            self.tabs.setProperty("role", "narrow")
        self._title = heading(cards[0].title)
        self._title.setToolTip(tooltip(cards[0].meaning))
        for at, card in enumerate(cards):
            self.tabs.setTabToolTip(at, tooltip(card.meaning))
        tools = [STRETCH, *(card.tools for card in cards)]
        top = row(self._title, self.tabs, *([STRETCH] if narrow else tools))
        layout = column(top, *([row(*tools)] if narrow else []), (self._pages, 1), gap=4)
        layout.setContentsMargins(10, 6, 10, 8)
        self.setLayout(layout)
        self.tabs.currentChanged.connect(self._turn)
        self._turn(0)

    def offer_breaks(self, planned: bool) -> None:
        offered = [planned or not card.about_breaks for card in self.cards]
        for at, is_offered in enumerate(offered):
            if is_offered != self.tabs.isTabVisible(at):
                self.tabs.setTabVisible(at, is_offered)
                self.tabs.updateGeometry()
        self.tabs.setVisible(sum(offered) > 1)
        self._title.setVisible(sum(offered) == 1)

    def _turn(self, to: int) -> None:
        self._pages.setCurrentIndex(to)
        for at, card in enumerate(self.cards):
            card.tools.setVisible(at == to and card.tools.layout() is not None)


class Board(QWidget):
    def __init__(self, layouts: Sequence[Callable[[], QWidget]]) -> None:
        """`layouts` build the contents for the least room, the usual and the large."""
        super().__init__()
        self._layouts, self._size, self._planned = layouts, 1, False
        self._box = column()
        self.setLayout(self._box)
        self._contents = self._build()

    def minimumSizeHint(self) -> QSize:
        return QSize(*_LEAST) * self.fontMetrics().height()

    def sizeHint(self) -> QSize:
        return self.minimumSizeHint()

    def hasHeightForWidth(self) -> bool:
        return False

    def offer_breaks(self, planned: bool) -> None:
        self._planned = planned
        for deck in self._decks:
            deck.offer_breaks(planned)

    def bring_up(self, card: Card) -> None:
        for deck in self._decks:
            if card in deck.cards:
                deck.tabs.setCurrentIndex(deck.cards.index(card))

    def resizeEvent(self, event: QResizeEvent) -> None:
        # The height is the window's, so that a banner above cannot change the layout.
        line, height = self.fontMetrics().height(), self.window().height()
        size = sum(self.width() >= w * line and height >= h * line for w, h in (_USUAL, _LARGE))
        if size == self._size:
            return
        focus, old = QApplication.focusWidget(), self._contents
        chosen = [deck.cards[at] for deck in self._decks if (at := deck.tabs.currentIndex()) > 0]
        self._size = size
        self._contents = self._build()
        old.hide()
        old.deleteLater()
        for card in chosen:
            self.bring_up(card)
        if focus and self._contents.isAncestorOf(focus):
            focus.setFocus()

    def _build(self) -> QWidget:
        contents = self._layouts[self._size]()
        self._decks: list[Deck] = contents.findChildren(Deck)
        self.offer_breaks(self._planned)
        self._box.addWidget(contents)
        return contents


def across(*parts: tuple[QWidget, int]) -> QSplitter:
    return _split(Qt.Orientation.Horizontal, parts)


def down(*parts: tuple[QWidget, int]) -> QSplitter:
    return _split(Qt.Orientation.Vertical, parts)


def beneath(top: QWidget, rest: QWidget) -> QWidget:
    return panel(column(top, (rest, 1), gap=4))


def _split(direction: Qt.Orientation, parts: Sequence[tuple[QWidget, int]]) -> QSplitter:
    """Each part with its share of the room."""
    splitter = QSplitter(direction, handleWidth=8, childrenCollapsible=False)
    for at, (part, share) in enumerate(parts):
        splitter.addWidget(part)
        splitter.setStretchFactor(at, share)
    splitter.setSizes([100 * share for _, share in parts])
    return splitter
