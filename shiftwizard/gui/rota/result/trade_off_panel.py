"""What a rota gives up and why, and other good rotas that give up something else."""

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QWidget

from shiftwizard.gui import lazy
from shiftwizard.gui.tasks.runner import Ending, TaskRunner
from shiftwizard.gui.widgets.basics import (
    STRETCH,
    button,
    card,
    column,
    empty_out,
    heading,
    label,
    panel,
    row,
)
from shiftwizard.gui.widgets.feedback import CUT_SHORT, SearchStatus
from shiftwizard.plan.reports.rota import guidance_lines
from shiftwizard.rota.comparing import trade_off_text
from shiftwizard.rota.judgement import Judgement
from shiftwizard.rota.problem import Preference

if TYPE_CHECKING:
    from shiftwizard.rota.solvers.trade_offs import Option

_SECONDS = 60


class TradeOffPanel(QWidget):
    """Searches only while it is on show."""

    chosen = Signal(object)

    def __init__(self, reasons: TaskRunner, options: TaskRunner) -> None:
        super().__init__()
        self._reasons_runner, self._options_runner = reasons, options
        self._judgement: Judgement | None = None
        self._explained: Judgement | None = None
        self._searched: object = None
        self.options: list[Option] = []
        self._misses, self._list = label(wrap=True), column(gap=10)
        self._status = SearchStatus(options)
        others = card("Other good rotas", self._list, self._status)
        self.setLayout(column(card("What this rota gives up", self._misses), others, STRETCH))

    def show_judgement(self, judgement: Judgement, prefer: Preference) -> None:
        self._judgement, self._prefer = judgement, prefer
        if self.isVisible():
            self._search(judgement)

    def showEvent(self, event: QShowEvent) -> None:
        if self._judgement:
            self._search(self._judgement)

    def forget(self) -> None:
        self._explained = self._searched = None
        self._reasons_runner.cancel()
        self._options_runner.cancel()

    def _search(self, judgement: Judgement) -> None:
        if judgement is self._explained:
            return
        self._explained, prefer, problem = judgement, self._prefer, judgement.problem
        self._reasons: dict[str, str] = {}
        self._show_reasons([])
        self._reasons_runner.stream(
            lambda control: lazy.misses.explained_misses(judgement, prefer, control),
            self._show_reasons,
            time_limit=_SECONDS,
        )
        if problem != self._searched:
            self._searched, self.options = problem, []
            self._status.say("Searching…")
            self._options_runner.stream(
                lambda control: lazy.trade_offs.trade_offs(problem, control),
                lambda lists: self._show_options(lists[-1]),
                self._end,
                time_limit=_SECONDS,
            )
        self._show_options(self.options)

    def _show_reasons(self, reasons: list[tuple[str, str]]) -> None:
        self._reasons.update(reasons)
        assert self._explained is not None
        lines = guidance_lines(self._explained, self._reasons)
        self._misses.setText("\n\n".join(lines) or "Nothing: it keeps all the guidance.")

    def _show_options(self, options: "list[Option]") -> None:
        assert self._explained is not None
        self.options = options
        empty_out(self._list)
        for option in options:
            weekends = option.judgement.weekends
            title = f"{weekends.free} of {weekends.weeks} weekends free"
            title = f"{option.prefer.title()}: {title}" if option.prefer else title
            is_shown = option.judgement.rota == self._explained.rota
            text = "On show." if is_shown else trade_off_text(self._explained, option.judgement)
            use = button("Use", partial(self.chosen.emit, option.judgement.rota))
            use.setAccessibleName(f"Use {title}")
            use.setEnabled(not is_shown)
            words = column(heading(title), label(text, wrap=True), gap=0)
            self._list.addWidget(panel(row((words, 1), use)))

    def _end(self, ending: Ending) -> None:
        if ending in CUT_SHORT:
            self._status.say(f"{CUT_SHORT[ending]}. There may be others.")
        elif len(self.options) > 1:
            self._status.say("None of these beats another in everything.")
        elif self.options:
            self._status.say("This one is best by every preference.")
        else:
            self._status.say("No rota meets the constraints.")
