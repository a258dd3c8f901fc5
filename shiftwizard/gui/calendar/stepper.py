"""A list to choose from, with buttons for the one before and the one after."""

from collections.abc import Callable

from PySide6.QtCore import QSignalBlocker, QStringListModel
from PySide6.QtWidgets import QComboBox, QListView, QWidget

from shiftwizard.gui.widgets.basics import arrow, row


class Stepper(QWidget):
    def __init__(self, what: str, letters: int, on_change: Callable[[], object]) -> None:
        super().__init__()
        self._names = QStringListModel(self)
        self.box = QComboBox(minimumContentsLength=letters)
        self.box.setSizeAdjustPolicy(
            QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
        )
        self.box.setAccessibleName(what.capitalize())
        self.box.setView(QListView(uniformItemSizes=True))
        self.box.setModel(self._names)
        self._before = arrow("‹", f"Previous {what}", lambda: self._step(-1), f"The {what} before")
        self._after = arrow("›", f"Next {what}", lambda: self._step(1), f"The next {what}")
        self.box.currentIndexChanged.connect(self._enable)
        self.box.currentIndexChanged.connect(lambda _: on_change())
        self.setLayout(row(self._before, self.box, self._after, gap=2))

    @property
    def chosen(self) -> int:
        return max(0, self.box.currentIndex())

    def offer(self, names: list[str]) -> None:
        """Stay on the same name if it is still there, or else in the same place."""
        if names != self._names.stringList():
            name, place = self.box.currentText(), min(self.chosen, len(names) - 1)
            with QSignalBlocker(self.box):
                self._names.setStringList(names)
            self.show_place(names.index(name) if name in names else place)

    def show_place(self, place: int) -> None:
        """Without calling back."""
        with QSignalBlocker(self.box):
            self.box.setCurrentIndex(place)
        self._enable()

    def _step(self, by: int) -> None:
        self.box.setCurrentIndex(self.chosen + by)

    def _enable(self) -> None:
        self._before.setEnabled(self.chosen > 0)
        self._after.setEnabled(self.chosen < self.box.count() - 1)
