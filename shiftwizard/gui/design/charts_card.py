"""The two charts, with the searches for the trade-off and for the closest possible fit."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QSizePolicy, QWidget

from shiftwizard.common.clock import weekday_name
from shiftwizard.common.status import Status
from shiftwizard.design.cost import as_alternative
from shiftwizard.design.problem import Alternative, DesignProblem, DesignResult
from shiftwizard.design.wording import reference_note
from shiftwizard.files.saving import write_atomically
from shiftwizard.gui import lazy
from shiftwizard.gui.design.cover_chart import CoverChart
from shiftwizard.gui.design.cover_plot import CoverPlot
from shiftwizard.gui.design.inputs import Edit
from shiftwizard.gui.design.tradeoff_chart import TradeOffChart
from shiftwizard.gui.dialogs.file_dialogs import ask_to_save
from shiftwizard.gui.tasks.runner import TaskRunner
from shiftwizard.gui.widgets.basics import Pages, button, card, column, label, row, tab_bar
from shiftwizard.gui.widgets.choice import Choice
from shiftwizard.gui.widgets.feedback import SearchStatus
from shiftwizard.plan.stages.design import DesignStage

_PICTURES = ("PNG picture (*.png)", "SVG drawing (*.svg)", "PDF (*.pdf)")
_REFERENCE_SECONDS = 120


class ChartsCard(QWidget):
    def __init__(
        self, edit: Edit, write_file: Callable[[Path, Callable[[], object]], None]
    ) -> None:
        super().__init__()
        self._edit, self._write_file = edit, write_file
        self._referring, self._trading = TaskRunner(self), TaskRunner(self)
        self._referred: object = None
        self._traded: object = None
        self._reference: DesignResult | None = None
        self.tabs = tab_bar("Charts", "&Cover", "&Trade-off")
        self.day = Choice("Days in the chart", lambda _: self.show_stage(self._stage))
        self._save = button("Save chart…", self._save_chart)
        self.progress = SearchStatus(self._trading)
        self.cover, self.trade_off = CoverChart(), TradeOffChart()
        self._pages = Pages(self.cover, self.trade_off)
        self.readout = label(role="hint")
        self.readout.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.readout.setTextInteractionFlags(Qt.TextInteractionFlag.NoTextInteraction)
        for chart in (self.cover, self.trade_off):
            chart.pointed.connect(self._read_out)
        self.tabs.currentChanged.connect(lambda _: self.show_stage(self._stage))
        self.trade_off.chosen.connect(self._take)
        top = row(self.tabs, (self.progress, 1), self.day, self._save)
        self.setLayout(column(card("", top, (self._pages, 1), self.readout)))

    def forget(self) -> None:
        self._referred = self._traded = None

    def show_whole_cycle(self) -> None:
        if self.day.value is not None:
            self.day.setCurrentIndex(0)

    def show_stage(self, stage: DesignStage) -> None:
        self._stage, problem = stage, stage.problem
        days: dict[int | None, str] = {None: "Whole week" if problem.days == 7 else "All days"}
        days |= {day: weekday_name(day) for day in range(problem.days)}
        self.day.offer(days, self.day.value if self.day.count() == len(days) else None)
        trading = self.tabs.currentIndex() == 1
        self._pages.setCurrentIndex(self.tabs.currentIndex())
        self.day.setVisible(not trading)
        self._save.setVisible(not trading)
        self.cover.show_design(problem, stage.shifts, self.day.value)
        self._follow_reference(problem)
        self._follow_trade_off(stage, trading)

    def _follow_reference(self, problem: DesignProblem) -> None:
        if (question := problem.deviation_only()) != self._referred:
            self._referred = question
            self._show_reference(None)
            self._referring.start(
                lambda control: lazy.tradeoff.least_deviation(problem, control),
                self._show_reference,
                time_limit=_REFERENCE_SECONDS,
            )

    def _show_reference(self, result: DesignResult | None) -> None:
        self._reference = result
        self._show_context()
        if self.cover.cursor_at is None and self.trade_off.cursor_at is None:
            self._read_out("")

    def _read_out(self, text: str) -> None:
        if (
            not text
            and self._reference
            and self._reference.cost
            and any(self._stage.problem.demand)
        ):
            text = reference_note(self._reference.cost, self._reference.status is Status.OPTIMAL)
        self.readout.setText(text)

    def _follow_trade_off(self, stage: DesignStage, wanted: bool) -> None:
        problem = stage.problem
        question = replace(problem, weights=replace(problem.weights, shifts=0))
        if question != self._traded or (self._trading.busy and not wanted):
            self._trading.cancel()
            self.trade_off.show_points(())
            self._traded = question if wanted else None
            self.progress.say("Trying each number of shifts…" if wanted else "")
            if wanted:
                self._trading.start(
                    lambda control: (
                        lazy.tradeoff.trade_off(problem, control, stage.shifts),
                        control.stopped,
                    ),
                    self._finish_trade_off,
                    on_report=self.trade_off.show_points,
                )
        if not self._trading.busy and self._traded:
            self.progress.say("Click a point to take its design." if wanted else "")
        self._show_context()

    def _finish_trade_off(self, outcome: tuple[tuple[Alternative, ...], bool]) -> None:
        points, stopped = outcome
        self.trade_off.show_points(points)
        advice = "Click a point to take its design." if points else "There is no design to show."
        self.progress.say(f"Stopped. {advice}" if stopped else advice)

    def _show_context(self) -> None:
        if self.tabs.currentIndex() == 1:
            problem, shifts = self._stage.problem, self._stage.shifts
            least = self._reference.cost if self._reference else None
            self.trade_off.show_context(
                as_alternative(problem, shifts) if shifts else None,
                least.total if least else None,
                weighted=(problem.weights.shortage, problem.weights.excess) != (1, 1),
            )

    def _take(self, point: Alternative) -> None:
        self._edit("choice from the trade-off", replace(self._stage, shifts=point.shifts), "")

    def _save_chart(self) -> None:
        if chosen := ask_to_save(self, "Save chart", "shift-design", _PICTURES):
            path, plot = (
                chosen[0],
                CoverPlot(self._stage.problem, self._stage.shifts, self.day.value),
            )
            kind = path.suffix[1:].lower()
            self._write_file(path, lambda: write_atomically(path, plot.as_file(kind)))
