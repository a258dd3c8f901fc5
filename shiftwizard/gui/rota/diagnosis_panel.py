"""Shown when there is no rota: why, the suggestions to click, and the closest rota."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from shiftwizard.common.control import Control
from shiftwizard.gui.tasks.runner import Ending, TaskRunner
from shiftwizard.gui.widgets.basics import (
    STRETCH,
    button,
    card,
    column,
    empty_out,
    label,
    panel,
    restyle,
    row,
    scrolling,
)
from shiftwizard.gui.widgets.feedback import CUT_SHORT, SearchStatus
from shiftwizard.rota.diagnosis.arithmetic import Reason

if TYPE_CHECKING:
    from shiftwizard.rota.diagnosis.suggestions import Suggestion

_SECONDS = 60


class DiagnosisPanel(QWidget):
    suggestion_chosen = Signal(object)
    blamed = Signal(object)
    """The clauses that the reasons name."""

    def __init__(self, runner: TaskRunner, show_closest: Callable[[], object]) -> None:
        super().__init__(visible=False)
        self._runner = runner
        self.reasons: list[Reason] = []
        self.suggestions: list[Suggestion] = []
        self._why = label(wrap=True)
        self._list = column(gap=4)
        self._status = SearchStatus(runner)
        closest = button(
            "Show the closest rota", show_closest, tip="It breaks as few rules as could be found"
        )
        why = card("Why there is no rota", self._why, row(closest, STRETCH))
        restyle(why, marked=True)
        suggestions = card("Any one of these gives a rota", self._list, self._status)
        self.setLayout(column(scrolling(column(why, suggestions, STRETCH))))
        self.setFixedWidth(self.fontMetrics().averageCharWidth() * 52)

    def explain(self, diagnose: Callable[[Control], Iterable["Reason | Suggestion"]]) -> None:
        self.clear()
        self._why.setText("Working out the cause…")
        self._status.say("Trying changes…")
        self._runner.stream(diagnose, self._add, self._end, time_limit=_SECONDS)
        self.show()

    def clear(self) -> None:
        self._runner.cancel()
        self.reasons, self.suggestions = [], []
        empty_out(self._list)
        self.hide()

    def _add(self, found: list["Reason | Suggestion"]) -> None:
        for item in found:
            if isinstance(item, Reason):
                self.reasons.append(item)
                texts = ("\n  •  ".join((r.summary, *r.rules)) for r in self.reasons)
                self._why.setText("\n\n".join(texts))
                self.blamed.emit({clause for reason in self.reasons for clause in reason.clauses})
                continue
            place = sum(other.size <= item.size for other in self.suggestions)
            self.suggestions.insert(place, item)
            apply = button("Apply", partial(self.suggestion_chosen.emit, item))
            apply.setAccessibleName(item.description)
            self._list.insertWidget(
                place, panel(row((label(item.description, wrap=True), 1), apply))
            )

    def _end(self, ending: Ending) -> None:
        if ending in CUT_SHORT:
            self._status.say(f"{CUT_SHORT[ending]}. There may be other changes.")
        elif self.suggestions:
            self._status.say("Each was confirmed by finding a rota.", "good")
        else:
            self._status.say("No small change was found that helps.")
        if not self.reasons:
            self._why.setText("The search ended before the cause was found.")
