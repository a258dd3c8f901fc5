"""The fields under the timeline that change the selected stretch."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QLineEdit, QWidget

from shiftwizard.activities.problem import IDLE, ActivityProblem, Stretch
from shiftwizard.common.clock import DAY, format_end, format_time, length_between, parse_time
from shiftwizard.common.errors import InputError, require
from shiftwizard.gui.widgets.basics import (
    STRETCH,
    ProblemLabel,
    button,
    column,
    hint,
    label,
    panel,
    row,
)
from shiftwizard.gui.widgets.choice import Choice

_HINT = "A bar is a stretch: one person’s turn on one activity. Click it to change it, or drag it."


class StretchEditor(QWidget):
    change_requested = Signal(object, object)
    finished = Signal()

    def __init__(self) -> None:
        super().__init__()
        self._problem: ActivityProblem | None = None
        self._piece: Stretch | None = None
        self.person, self.activity = self._choice("Person"), self._choice("Activity")
        self.start, self.end = self._time("From"), self._time("To")
        self._fields = panel(
            row(
                *(self.person, label("does"), self.activity),
                *(label("from"), self.start, label("to"), self.end),
                button(
                    "Change", self._apply, tip="Whoever takes it over hands back their own work"
                ),
            )
        )
        self.problem = ProblemLabel()
        self._hint = hint(_HINT)
        self._hint.setFixedHeight(self._fields.sizeHint().height())  # or the rows would jump
        self.setLayout(column(self._hint, row(self._fields, STRETCH), self.problem, gap=0))
        self.setFocusProxy(self.person)
        self._fields.hide()

    def _choice(self, name: str) -> Choice:
        box = Choice(name)
        box.setMinimumContentsLength(12)
        box.setMaxVisibleItems(20)
        box.setSizeAdjustPolicy(Choice.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        box.setStyleSheet("combobox-popup: 0")  # a list that scrolls, however many people
        return box

    def _time(self, name: str) -> QLineEdit:
        field = QLineEdit()
        field.setAccessibleName(name)
        field.setFixedWidth(self.fontMetrics().horizontalAdvance("00:00") + 24)
        return field

    def show_piece(self, problem: ActivityProblem | None, piece: Stretch | None) -> None:
        if piece == self._piece and problem is self._problem:
            return
        self._problem, self._piece = problem, piece
        self._hint.setVisible(piece is None)
        self._fields.setVisible(piece is not None)
        self.problem.say()
        if problem is None or piece is None:
            return
        self.person.offer([employee.name for employee in problem.staff], piece.employee)
        names = ["(nothing)", *(activity.name for activity in problem.activities)]
        self.activity.offer(names, piece.activity - IDLE)
        self.start.setText(format_time(piece.start % DAY))
        self.end.setText(format_end(piece.end))

    def _apply(self) -> None:
        if self._problem and self._piece:
            try:
                new = self._typed(self._problem, self._piece)
            except InputError as error:
                self.problem.say(str(error))
                return
            self.problem.say()
            self.change_requested.emit(self._piece, new)
            self.finished.emit()

    def _typed(self, problem: ActivityProblem, piece: Stretch) -> Stretch:
        start, end = parse_time(self.start.text()), parse_time(self.end.text())
        length = length_between(start, end)
        # Of the days on which that time could lie, the one nearest to the piece is meant.
        start += round((piece.start + piece.end - length - 2 * start) / 2 / DAY) * DAY
        slot = problem.slot
        require(start % slot == end % slot == 0, f"The times must fit the {slot}-minute steps.")
        require(
            start >= 0 and start + length <= problem.days * DAY,
            "This time lies outside the days of the plan.",
        )
        activity = self.activity.currentIndex() + IDLE
        return Stretch(self.person.currentIndex(), start, start + length, activity)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self._apply()
        else:
            super().keyPressEvent(event)
