"""Forbidden sequences as a matrix to click on."""

from collections.abc import Callable, Collection
from dataclasses import replace

from PySide6.QtCore import QModelIndex, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QAbstractItemView, QHeaderView

from shiftwizard.gui.theme import colours
from shiftwizard.gui.widgets.basics import STRETCH, card, hint
from shiftwizard.gui.widgets.choice import Choice
from shiftwizard.gui.widgets.sheet import TextTable
from shiftwizard.rota.problem import OFF, Clause, RotaProblem, Rule, Sequence

_FORBIDDEN, _BY_REST = "✗", "rest"
_MOST_ROWS = 9
_MOST_NAMED = 8


class _Matrix(TextTable):
    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Space, Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.clicked.emit(self.currentIndex())
        else:
            super().keyPressEvent(event)


def _name(code: str) -> str:
    return "off" if code == OFF else code


class SequenceMatrix:
    def __init__(self, commit: Callable[[str, RotaProblem], None]) -> None:
        self._commit = commit
        self._marked: Collection[Clause] = ()
        self._between = Choice("Day in between", lambda _: self._fill())
        self.view = _Matrix("Forbidden sequences")
        self.view.setSelectionMode(QAbstractItemView.SelectionMode.NoSelection)
        self.view.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.view.clicked.connect(self._toggle)
        self._summary = hint()
        self.card = card("Forbidden sequences", self._between, self.view, self._summary, STRETCH)

    def show(self, problem: RotaProblem) -> None:
        self._problem, self._days = problem, (*problem.codes, OFF)
        middles = {"": "Two days in a row", OFF: "Three days, with a day off in between"}
        middles |= {code: f"Three days, with {code} in between" for code in problem.codes}
        self._between.offer(middles, self._between.value if self._between.value in middles else "")
        self._fill()

    def mark(self, clauses: Collection[Clause]) -> None:
        self._marked = clauses
        self._fill()

    def _sequence(self, at: int, place: int) -> Sequence:
        middle = self._between.value
        return (self._days[at], *([middle] if middle else []), self._days[place - 1])

    def _fill(self) -> None:
        problem, model = self._problem, self.view.texts
        rest = problem.binding_daily_rest
        by_rest = () if rest is None else problem.pairs_short_of_rest(rest)
        texts = dict.fromkeys(by_rest, _BY_REST) | dict.fromkeys(problem.forbidden, _FORBIDDEN)
        rows = [[f"{_name(code)}, then"] for code in self._days]
        model.fills, model.marked = {}, set()
        for at, cells in enumerate(rows):
            for place in range(1, len(rows) + 1):
                sequence = self._sequence(at, place)
                cells.append(texts.get(sequence, ""))
                if cells[-1]:
                    model.fills[at, place] = colours().line
                    if Clause(Rule.FORBIDDEN, sequence) in self._marked:
                        model.marked.add((at, place))
        model.set_rows(["", *map(_name, self._days)], rows)
        self._fit(len(rows))
        triples = [" ".join(map(_name, days)) for days in problem.forbidden if len(days) == 3]
        named = ", ".join(triples[:_MOST_NAMED]) + (", …" if triples[_MOST_NAMED:] else "")
        self._summary.setText(
            "Click a cell to forbid or allow it."
            + (
                " “rest”: too little rest between the two."
                if any(_BY_REST in cells for cells in rows)
                else ""
            )
            + (f" Forbidden over three days: {named}." if triples else "")
        )

    def _fit(self, rows: int) -> None:
        view, header = self.view, self.view.horizontalHeader()
        advance = view.fontMetrics().horizontalAdvance
        header.setMinimumSectionSize(max(map(advance, (*self._days, _BY_REST))) + 12)
        header.setSectionResizeMode(0, QHeaderView.ResizeMode.Fixed)
        header.resizeSection(0, max(advance(cells[0]) for cells in self.view.texts.rows) + 16)
        height = min(rows, _MOST_ROWS) * view.verticalHeader().defaultSectionSize()
        scroll_bar = view.horizontalScrollBar().sizeHint().height() * (rows > 6)
        view.setFixedHeight(
            height + header.sizeHint().height() + 2 * view.frameWidth() + scroll_bar
        )

    def _toggle(self, index: QModelIndex) -> None:
        if index.column() < 1:
            return
        sequence, before = self._sequence(index.row(), index.column()), self._problem.forbidden
        others = tuple(days for days in before if days != sequence)
        forbidden = others if sequence in before else (*others, sequence)
        self._commit("change of forbidden sequences", replace(self._problem, forbidden=forbidden))
