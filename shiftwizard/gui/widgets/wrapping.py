"""Cards side by side, on as many lines as the width calls for."""

from PySide6.QtCore import QSize
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QWidget

from shiftwizard.gui.widgets.basics import column, row


class Wrapping(QWidget):
    def __init__(self, *cards: tuple[QWidget, int]) -> None:
        """Each card comes with the width that it wants, in characters."""
        super().__init__()
        letter = self.fontMetrics().horizontalAdvance("x")
        self._cards = [(card, characters * letter) for card, characters in cards]
        self._lines = [row() for _ in cards]
        self._places: list[int] = []
        self.setLayout(column(*self._lines))
        self._arrange(sum(width for _, width in self._cards))

    def minimumSizeHint(self) -> QSize:
        widest = max(card.minimumSizeHint().width() for card, _ in self._cards)
        return QSize(widest, super().minimumSizeHint().height())

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._arrange(event.size().width())

    def _arrange(self, room: int) -> None:
        places: list[int] = []
        used = 0
        for card, wanted in self._cards:
            width = max(wanted, card.minimumSizeHint().width())
            breaks = used > 0 and used + width > room
            places.append((places[-1] if places else 0) + breaks)
            used = width + (0 if breaks else used)
        if places != self._places:
            self._places = places
            for (card, wanted), place in zip(self._cards, places, strict=True):
                for line in self._lines:
                    line.removeWidget(card)
                self._lines[place].addWidget(card, wanted)
