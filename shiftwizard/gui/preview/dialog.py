"""The preview: the sheet, what it was taken for, its codes, and what was ignored."""

from collections.abc import Callable, Mapping
from itertools import pairwise
from typing import Generic, NamedTuple, TypeVar

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QListWidget, QWidget

from shiftwizard.common.errors import InputError
from shiftwizard.files.questions import Ambiguous, Answers, Question
from shiftwizard.files.tables.reading import Ignored, Reading
from shiftwizard.gui.preview.fields import CodeTable, Entry, QuestionField
from shiftwizard.gui.preview.sheet_view import SheetView
from shiftwizard.gui.tasks.runner import TaskRunner
from shiftwizard.gui.widgets.basics import STRETCH, card, column, hint, row, scrolling
from shiftwizard.gui.widgets.feedback import Banner

T = TypeVar("T")

_Button = QDialogButtonBox.StandardButton
_MOST_IGNORED, _IGNORED_IN_VIEW = 200, 6


class Attempt(NamedTuple, Generic[T]):
    """One reading, which ended in a result or in an error."""

    reading: Reading
    ignored: list[Ignored]
    result: T | None
    error: InputError | None


def attempt(
    read: Callable[[Reading], T], answers: Answers, memory: Mapping[str, Answers]
) -> Attempt[T]:
    reading, result, error = Reading(answers, memory), None, None
    try:
        result = read(reading)
    except InputError as refusal:
        error = refusal
    return Attempt(reading, reading.ignored() if reading.taken_for else [], result, error)


class Preview(QDialog, Generic[T]):
    def __init__(
        self, parent: QWidget, first: Attempt[T], again: Callable[[Answers], Attempt[T]]
    ) -> None:
        """`again` reads with other answers. It runs in a worker."""
        super().__init__(parent)
        self.setWindowTitle("How this table is read")
        self._again, self._runner = again, TaskRunner(self)
        reading = first.reading
        self._answers = {
            key: value for key, value in reading.items() if key not in reading.recalled
        }
        self._soon = QTimer(self, singleShot=True)
        self._soon.timeout.connect(self._read_again)
        self.verdict, self._notes = Banner(), hint()
        self.sheet, self.codes = SheetView(self._answer), CodeTable(self._answer)
        self.fields: dict[str, QuestionField] = {}
        self._questions = column(gap=8)
        self.ignored = QListWidget()
        self.ignored.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.ignored.setAccessibleName("What was ignored")
        self.ignored.currentRowChanged.connect(self._show_ignored_cell)
        self._cards = (
            card("Taken for", self._questions),
            card("Codes", self.codes),
            card("Ignored", self.ignored),
        )
        self._side = side = scrolling(column(*self._cards, STRETCH))
        side.setMinimumWidth(self.fontMetrics().averageCharWidth() * 58)
        side.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        buttons = QDialogButtonBox(_Button.Ok | _Button.Cancel)
        self.use_button = buttons.button(_Button.Ok)
        self.use_button.setText("&Use this table")
        self.use_button.setProperty("role", "primary")
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        body = row((self.sheet, 7), (side, 2), gap=12)
        layout = column(self.verdict, (body, 1), row((self._notes, 1), buttons), gap=10)
        layout.setContentsMargins(14, 12, 14, 12)
        self.setLayout(layout)
        room = parent.window().size()
        self.resize(room.width() - 60, room.height() - 70)
        self._open_key: str | None = None
        self._show(first)

    def _answer(self, key: str, value: str) -> None:
        self._answers[key] = value
        if not value:
            del self._answers[key]
        if key == "sheet":  # rows and columns were those of the other sheet
            self._answers = {
                k: v for k, v in self._answers.items() if not k.startswith(("row:", "column:"))
            }
        self._soon.start()

    @property
    def busy(self) -> bool:
        return self._soon.isActive() or self._runner.busy

    def _read_again(self) -> None:
        answers = dict(self._answers)
        self._runner.start(lambda _: self._again(answers), self._show)

    def accept(self) -> None:
        """Only once the last answer has been read with."""
        if self.busy:
            QTimer.singleShot(20, self, self.accept)
        elif self.attempt.error is None:
            super().accept()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        # Enter in a field gives its answer, and the planner should see what comes of it.
        is_enter = event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter)
        if not (is_enter and isinstance(self.focusWidget(), Entry)):
            super().keyPressEvent(event)

    def _show(self, found: Attempt[T]) -> None:
        self.attempt, reading, error = found, found.reading, found.error
        doubt = error if isinstance(error, Ambiguous) else None
        if doubt:
            self.verdict.say("warning", doubt.question)
        elif error:
            self.verdict.say("bad", str(error))
        else:
            self.verdict.say("good", f"Read as {reading.taken_for}: {reading.result}.")
        self.use_button.setEnabled(error is None)
        recalled = reading.recalled & {*reading.asked, *(code.key for code in reading.codes)}
        remembered = ["Your answers for the last table of this layout were used."] * bool(recalled)
        self._notes.setText(" ".join([*remembered, *reading.notes]))
        self.sheet.setVisible(bool(reading.sheets))
        if reading.sheets:
            self.sheet.show_reading(reading, doubt.row if doubt else None)
        self.codes.show_codes(reading)
        self._show_questions(reading, doubt)
        self._show_ignored(found.ignored)
        for each, content in zip(
            self._cards, (self.fields, reading.codes, found.ignored), strict=True
        ):
            each.setVisible(bool(content))
        self._lead_on(doubt)

    def _show_questions(self, reading: Reading, doubt: Ambiguous | None) -> None:
        questions = dict(reading.asked)
        if doubt and not (doubt.key in self.codes.rows and doubt.example):
            given = reading.get(doubt.key, "")
            questions[doubt.key] = Question(
                doubt.key, doubt.question, doubt.options, doubt.example, given
            )
        for key in self.fields.keys() - questions.keys():
            self.fields[key].hide()
            self.fields.pop(key).deleteLater()
        for key, question in questions.items():
            if key not in self.fields:
                self.fields[key] = QuestionField(question, self._answer)
                self._questions.addWidget(self.fields[key])
                self.fields[key].show()  # at once, or a quick Tab passes it by
            self.fields[key].show_question(question, bool(doubt and doubt.key == key))

    def _show_ignored(self, ignored: list[Ignored]) -> None:
        self.ignored.clear()
        self.ignored.addItems(list(map(str, ignored[:_MOST_IGNORED])))
        lines = min(len(ignored), _IGNORED_IN_VIEW)
        self.ignored.setFixedHeight(lines * self.ignored.sizeHintForRow(0) + 8)

    def _show_ignored_cell(self, at: int) -> None:
        if at >= 0:
            each = self.attempt.ignored[at]
            self.sheet.go_to(each.sheet, *each.cells[0])

    def _lead_on(self, doubt: Ambiguous | None) -> None:
        """Tab follows the fields from top to bottom, and the keys go to what is asked next."""
        parts: list[QWidget] = [self.sheet.holds]
        parts += [part for field in self.fields.values() for part in (field.entry, field.choice)]
        parts += [part for both in self.codes.rows.values() for part in both]
        parts += [self.codes.usual_button, self.ignored, self.use_button]
        for first, second in pairwise(parts):
            self.setTabOrder(first, second)
        if isinstance(typing := self.focusWidget(), Entry) and typing.isModified():
            return
        key, before = doubt.key if doubt else "", self._open_key
        self._open_key = key
        # Arrow keys answer as they pass each option, so a list keeps them.
        if key != before and (before is None or isinstance(self.focusWidget(), Entry)):
            target = self.fields.get(key) or (self.codes.rows[key][1] if key else self.use_button)
            target.setFocus()
            if key:
                QTimer.singleShot(0, target, lambda: self._side.ensureWidgetVisible(target))
