"""The totals, and the list of what is wrong."""

from collections.abc import Sequence

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QHeaderView, QListWidget, QWidget

from shiftwizard.activities.problem import Place
from shiftwizard.common.clock import format_hours
from shiftwizard.common.violation import Violation
from shiftwizard.gui.activities.review import Review
from shiftwizard.gui.widgets.basics import column, hint
from shiftwizard.gui.widgets.feedback import FigureStrip
from shiftwizard.gui.widgets.sheet import TextTable

_MOST_LISTED = 500
_ROWS_IN_VIEW = 4


class TotalsTab(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.figures = FigureStrip()
        table = TextTable("Hours per person and activity", left_aligned=[0])
        self.model = table.texts
        table.setAlternatingRowColors(True)
        table.horizontalHeader().setMinimumSectionSize(6 * self.fontMetrics().height())
        table.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.setLayout(column(self.figures, hint("Hours over all days:"), (table, 1)))

    def show_review(self, review: Review) -> None:
        summary = review.summary
        self.figures.show_figures(
            [
                ("Stretches", f"{summary.stretches:,}"),
                ("Changes of activity", f"{summary.changes:,}"),
                ("Idle gaps", f"{summary.idle_gaps:,}"),
                ("Least per person", format_hours(summary.least_minutes)),
                ("Most per person", format_hours(summary.most_minutes)),
            ]
        )
        names = [activity.name for activity in review.problem.activities]
        self.model.set_rows(["Person", *names, "Total", "Present", "Busy"], review.totals)


class FaultList(QListWidget):
    """Hidden while there is nothing wrong."""

    chosen = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName("Reasons and faults")
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.hide()
        self._listed: list[Violation[Place]] = []
        self.itemClicked.connect(self._choose)
        self.itemActivated.connect(self._choose)

    def show_faults(
        self, reasons: Sequence[Violation[Place]], faults: Sequence[Violation[Place]]
    ) -> None:
        everything = [*reasons, *faults]
        if everything[:_MOST_LISTED] != self._listed or len(everything) > _MOST_LISTED:
            self._listed = everything[:_MOST_LISTED]
            self.clear()
            for at, fault in enumerate(self._listed):
                self.addItem(f"{'Cause:' if at < len(reasons) else '✗'} {fault.message}")
            if more := len(everything) - len(self._listed):
                self.addItem(f"… and {more:,} more.")
        self.setFixedHeight(min(self.count(), _ROWS_IN_VIEW) * self.sizeHintForRow(0) + 6)
        self.setVisible(bool(everything))

    def _choose(self) -> None:
        if 0 <= self.currentRow() < len(self._listed):
            self.chosen.emit(self._listed[self.currentRow()])
