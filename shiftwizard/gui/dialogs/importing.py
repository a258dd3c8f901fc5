"""Reads a file or a paste in a worker, and asks where it can be read in more than one way."""

from collections.abc import Callable
from concurrent.futures import Future
from functools import partial
from typing import TypeVar

from PySide6.QtCore import QEventLoop, Qt, QTimer
from PySide6.QtWidgets import (
    QAbstractItemView,
    QDialog,
    QDialogButtonBox,
    QListWidget,
    QProgressDialog,
    QTableWidget,
    QTableWidgetItem,
    QWidget,
)

from shiftwizard.files.questions import Ambiguous, Answers
from shiftwizard.gui.tasks.runner import TaskRunner
from shiftwizard.gui.widgets.basics import column, label

T = TypeVar("T")

_QUIET_MILLISECONDS = 400
_COLUMNS_SHOWN = 40
_OPTIONS_IN_VIEW = 7
_OPTION_GAP = 2
_ROWS_IN_VIEW = 10
_WIDEST_COLUMN = 420
_Button = QDialogButtonBox.StandardButton


def with_questions(parent: QWidget, read: Callable[[Answers], T]) -> T | None:
    """What `read` returns, or None if the planner cancels. Its `InputError` comes through."""
    answers: dict[str, str] = {}
    while True:
        try:
            return _in_worker(parent, partial(read, dict(answers)))
        except Ambiguous as doubt:
            dialog = QuestionDialog(parent, doubt)
            answer = dialog.answer if dialog.exec() else None
            dialog.deleteLater()
            if answer is None:
                return None
            answers[doubt.key] = answer


class QuestionDialog(QDialog):
    def __init__(self, parent: QWidget, doubt: Ambiguous) -> None:
        super().__init__(parent)
        self.setWindowTitle("How should this be read?")
        self._values = list(doubt.options)
        self.question = label(doubt.question, "heading", wrap=True)
        self.options = QListWidget()
        self.options.setAccessibleName(doubt.question)
        for value, words in doubt.options.items():
            # Where the words begin with the value, it is a name from the file, and keeps its case.
            is_name = doubt.key in ("sheet", "column") and words.startswith(value)
            self.options.addItem(words if is_name else words[:1].upper() + words[1:])
        self.options.setCurrentRow(0)
        self.options.itemDoubleClicked.connect(self.accept)
        self.options.ensurePolished()
        shown = min(len(self._values), _OPTIONS_IN_VIEW)
        self.options.setSpacing(_OPTION_GAP)
        step = self.options.sizeHintForRow(0) + 2 * _OPTION_GAP
        self.options.setFixedHeight(shown * step + 2 * self.options.frameWidth() + _OPTION_GAP)
        self.preview = _preview(doubt)
        buttons = QDialogButtonBox(_Button.Ok | _Button.Cancel)
        buttons.button(_Button.Ok).setText("Continue")
        buttons.button(_Button.Ok).setProperty("role", "primary")
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        layout = column(self.question, self.options, (self.preview, 1), buttons, gap=10)
        layout.setContentsMargins(14, 14, 14, 12)
        self.setLayout(layout)
        self.preview.setVisible(bool(doubt.preview))
        self.setMinimumWidth(560)
        self.resize(760, self.heightForWidth(760))
        self.options.setFocus()

    @property
    def answer(self) -> str:
        return self._values[self.options.currentRow()]


def _preview(doubt: Ambiguous) -> QTableWidget:
    header, *rows = doubt.preview or [(0, [])]
    width = min(max(len(cells) for _, cells in (header, *rows)), _COLUMNS_SHOWN)
    table = QTableWidget(len(rows), width)
    table.setAccessibleName("Preview of the table")
    table.setEditTriggers(QAbstractItemView.EditTrigger.NoEditTriggers)
    table.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
    table.setTabKeyNavigation(False)
    table.setWordWrap(False)
    table.setHorizontalHeaderLabels([*header[1], *[""] * width][:width])
    table.setVerticalHeaderLabels([str(number) for number, _ in rows])
    for row, (number, cells) in enumerate(rows):
        for at, cell in enumerate(cells[:width]):
            table.setItem(row, at, QTableWidgetItem(cell[:200]))
        if number == doubt.row:
            table.selectRow(row)
    table.horizontalHeader().setMaximumSectionSize(_WIDEST_COLUMN)
    table.horizontalHeader().setMinimumSectionSize(56)
    table.horizontalHeader().setDefaultAlignment(Qt.AlignmentFlag.AlignLeft)
    table.resizeColumnsToContents()
    line = table.fontMetrics().height() + 8
    table.verticalHeader().setDefaultSectionSize(line)
    table.setMinimumHeight((min(len(rows), _ROWS_IN_VIEW) + 2) * line)
    return table


def _in_worker(parent: QWidget, read: Callable[[], T]) -> T | None:
    """The window goes on painting, but takes no input. A slow read can be cancelled."""
    outcome: Future[T] = Future()

    def work(_: object) -> None:
        try:
            outcome.set_result(read())
        except Exception as error:
            outcome.set_exception(error)

    runner = TaskRunner(parent)
    waiting = QEventLoop(runner)
    runner.start(work, lambda _: None)
    runner.busy_changed.connect(waiting.quit)
    QTimer.singleShot(_QUIET_MILLISECONDS, waiting, waiting.quit)
    waiting.exec(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)
    if runner.busy:
        progress = QProgressDialog("Reading…", "Cancel", 0, 0, parent)
        progress.setWindowTitle("Shift Wizard")
        progress.setWindowModality(Qt.WindowModality.WindowModal)
        progress.canceled.connect(runner.cancel)
        progress.rejected.connect(runner.cancel)
        runner.busy_changed.connect(progress.accept)
        finished = progress.exec() and outcome.done()
        progress.deleteLater()
    else:
        finished = outcome.done()
    runner.deleteLater()
    return outcome.result() if finished else None
