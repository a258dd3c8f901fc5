"""The chart of the cover, and that of the trade-off with its search."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from PySide6.QtGui import QHideEvent
from PySide6.QtWidgets import QLabel, QSizePolicy

from shiftwizard.common.clock import WEEK_DAYS, weekday_name
from shiftwizard.design.cost import as_alternative
from shiftwizard.design.problem import Alternative
from shiftwizard.files.saving import write_atomically
from shiftwizard.gui import lazy
from shiftwizard.gui.design.canvas import Canvas
from shiftwizard.gui.design.card import Card, Edit
from shiftwizard.gui.design.cover_chart import CoverChart
from shiftwizard.gui.design.cover_plot import CoverPlot
from shiftwizard.gui.design.prospects import Prospects
from shiftwizard.gui.design.tradeoff_chart import TradeOffChart
from shiftwizard.gui.dialogs.file_dialogs import ask_to_save
from shiftwizard.gui.tasks.runner import TaskRunner
from shiftwizard.gui.widgets.basics import button, column, label, row
from shiftwizard.gui.widgets.choice import Choice
from shiftwizard.gui.widgets.feedback import SearchStatus

_PICTURES = ("PNG picture (*.png)", "SVG drawing (*.svg)", "PDF (*.pdf)")


def _readout(chart: Canvas) -> QLabel:
    line = label(role="hint")
    line.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
    chart.pointed.connect(lambda text: line.setText(text or "Point at the chart for its figures."))
    return line


class CoverCard(Card):
    title = "Cover"
    meaning = "The people at work, less those on their break, against the demand"

    def __init__(
        self, edit: Edit, write_file: Callable[[Path, Callable[[], object]], None]
    ) -> None:
        super().__init__(edit)
        self._write_file = write_file
        self.day = Choice("Days in the chart", lambda _: self.refresh())
        self.chart = CoverChart()
        self.tools.setLayout(row(self.day, button("Save chart…", self._save_chart)))
        self.setLayout(column((self.chart, 1), _readout(self.chart), gap=2))

    def show_whole_cycle(self) -> None:
        if self.day.value is not None:
            self.day.setCurrentIndex(0)

    def refresh(self) -> None:
        problem = self._stage.problem
        whole = "Whole week" if problem.days == WEEK_DAYS else "All days"
        days = {None: whole} | {day: weekday_name(day) for day in range(problem.days)}
        self.day.offer(days, self.day.value if self.day.count() == len(days) else None)
        self.chart.show_design(problem, self._stage.shifts, self.day.value)

    def _save_chart(self) -> None:
        if chosen := ask_to_save(self, "Save chart", "shift-design", _PICTURES):
            plot = CoverPlot(self._stage.problem, self._stage.shifts, self.day.value)
            path, kind = chosen[0], chosen[0].suffix[1:].lower()
            self._write_file(path, lambda: write_atomically(path, plot.as_file(kind)))


class TradeOffCard(Card):
    title = "Trade-off"
    meaning = "How close to the demand each number of shifts comes"

    def __init__(self, edit: Edit, prospects: Prospects) -> None:
        super().__init__(edit)
        self._prospects, self._runner = prospects, TaskRunner(self)
        self._asked: object = None
        self.chart, self.progress = TradeOffChart(), SearchStatus(self._runner)
        self.chart.chosen.connect(self._take)
        self.setLayout(column(self.progress, (self.chart, 1), _readout(self.chart), gap=2))

    def forget(self) -> None:
        self._asked = None

    def refresh(self) -> None:
        problem, shifts, closest = self._stage.problem, self._stage.shifts, self._prospects.closest
        question = replace(problem.uncapped(), weights=replace(problem.weights, shifts=0))
        if question != self._asked:
            self._asked = question
            self.chart.show_points(())
            self.progress.say("Trying each number of shifts…")
            self._runner.start(
                lambda control: (
                    lazy.tradeoff.trade_off(problem, control, shifts),
                    control.stopped,
                ),
                self._finish,
                on_report=self.chart.show_points,
            )
        self.chart.show_context(
            as_alternative(problem, shifts) if shifts else None,
            closest.total if closest else None,
            weighted=(problem.weights.shortage, problem.weights.excess) != (1, 1),
        )

    def hideEvent(self, event: QHideEvent) -> None:
        if self._runner.busy:
            self._runner.cancel()
            self.forget()

    def _finish(self, outcome: tuple[tuple[Alternative, ...], bool]) -> None:
        points, stopped = outcome
        self.chart.show_points(points)
        advice = "Click a point to take its design." if points else "There is no design to show."
        self.progress.say(f"Stopped. {advice}" if stopped else advice)

    def _take(self, point: Alternative) -> None:
        """The cap rises with it."""
        problem = self._stage.problem
        if problem.max_shifts:
            problem = replace(problem, max_shifts=max(problem.max_shifts, point.cost.shifts))
        stage = replace(self._stage, problem=problem, shifts=point.shifts)
        self._edit("choice from the trade-off", stage, "")
