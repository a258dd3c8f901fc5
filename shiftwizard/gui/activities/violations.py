"""Beside the plan: what is wrong with it, why, and what would help."""

from functools import partial

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtWidgets import QListWidget, QWidget

from shiftwizard.activities.problem import ActivityResult, Place, Suggestion
from shiftwizard.common.violation import Violation
from shiftwizard.common.words import counted
from shiftwizard.gui.activities.review import Review
from shiftwizard.gui.widgets.basics import button, column, empty_out, heading, label, panel, row

_MOST_LISTED = 500
_WIDTH_IN_LINES = 19


class ViolationPanel(QWidget):
    """Hidden while there is nothing wrong."""

    chosen = Signal(object)
    accepted = Signal(object)
    """A `Suggestion`."""

    def __init__(self) -> None:
        super().__init__()
        self.hide()
        self._title, self._help_title = heading(""), heading("Any one of these gives a plan")
        self._helps = column(gap=4)
        self.list = QListWidget()
        self.list.setWordWrap(True)
        self.list.setAlternatingRowColors(True)
        self.list.setAccessibleName("Causes and violations")
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.list.setResizeMode(QListWidget.ResizeMode.Adjust)
        self.list.itemClicked.connect(self._choose)
        self.list.itemActivated.connect(self._choose)
        self._listed: list[Violation[Place]] = []
        self._count = 0
        self._suggestions: tuple[Suggestion, ...] = ()
        layout = column(self._help_title, self._helps, self._title, (self.list, 1), gap=4)
        layout.setContentsMargins(6, 0, 0, 0)
        self.setLayout(layout)
        self.setMinimumWidth(self.sizeHint().width() * 3 // 4)

    def sizeHint(self) -> QSize:
        return QSize(_WIDTH_IN_LINES * self.fontMetrics().height(), 0)

    def show_review(self, review: Review, result: ActivityResult | None) -> None:
        groups = (
            ("cause", "Cause:", result.reasons if result else ()),
            ("violation", "✗", review.violations),
            ("warning", "!", review.warnings),
        )
        counts = (counted(len(found), word) for word, _, found in groups if found)
        self._title.setText(", ".join(counts))
        everything = [(sign, each) for _, sign, found in groups for each in found]
        listed = [each for _, each in everything[:_MOST_LISTED]]
        if (listed, len(everything)) != (self._listed, self._count):
            self._listed, self._count = listed, len(everything)
            self.list.clear()
            self.list.addItems([f"{s} {each.message}" for s, each in everything[:_MOST_LISTED]])
            if more := len(everything) - len(listed):
                self.list.addItem(f"… and {more:,} more.")
        self._show_suggestions(result.suggestions if result else ())
        self.setVisible(bool(everything))

    def _show_suggestions(self, suggestions: tuple[Suggestion, ...]) -> None:
        self._help_title.setVisible(bool(suggestions))
        if suggestions != self._suggestions:
            self._suggestions = suggestions
            empty_out(self._helps)
            for each in suggestions:
                apply = button("Apply", partial(self.accepted.emit, each))
                apply.setAccessibleName(each.text)
                self._helps.addWidget(panel(row((label(f"{each.text}.", wrap=True), 1), apply)))

    def _choose(self) -> None:
        if 0 <= self.list.currentRow() < len(self._listed):
            self.chosen.emit(self._listed[self.list.currentRow()])
