"""The hours of each person on each activity."""

from PySide6.QtWidgets import QHeaderView, QWidget

from shiftwizard.common.clock import format_hours
from shiftwizard.gui.activities.review import Review
from shiftwizard.gui.widgets.basics import column, hint
from shiftwizard.gui.widgets.feedback import FigureStrip
from shiftwizard.gui.widgets.sheet import TextTable


class TotalsTab(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.figures = FigureStrip()
        table = TextTable("Hours per person and activity", left_aligned=[0])
        self.model = table.texts
        table.setAlternatingRowColors(True)
        table.horizontalHeader().setMinimumSectionSize(6 * self.fontMetrics().height())
        table.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        note = hint("An idle gap is a wait between two stretches. The table has all days’ hours.")
        self.setLayout(column(self.figures, note, (table, 1)))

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
