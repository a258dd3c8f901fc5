"""Reads a file or a paste in a worker, and previews any table that is not in our own layout."""

import json
from collections.abc import Callable
from concurrent.futures import Future
from functools import partial
from typing import TYPE_CHECKING, TypeVar

from PySide6.QtCore import QEventLoop, QSettings, Qt, QTimer
from PySide6.QtWidgets import QProgressDialog, QWidget

from shiftwizard.files.questions import NO_ANSWERS, Ambiguous, Answers
from shiftwizard.gui import lazy
from shiftwizard.gui.tasks.runner import TaskRunner

if TYPE_CHECKING:
    from shiftwizard.files.tables.reading import Reading
    from shiftwizard.gui.preview.dialog import Attempt

T = TypeVar("T")

_QUIET_MILLISECONDS = 400
_LAYOUTS_REMEMBERED = 50


def with_questions(
    parent: QWidget, read: Callable[["Reading"], T], answers: Answers = NO_ANSWERS
) -> T | None:
    """What `read` returns, or None if the planner cancels.

    Its `InputError` comes through, unless the preview can show the table in which it lies.
    """
    memory = _remembered()

    def again(given: Answers) -> "Attempt[T]":
        return lazy.preview.attempt(read, given, memory)

    found = _in_worker(parent, partial(again, answers))
    if found is None:
        return None
    if isinstance(found.error, Ambiguous) or found.reading.needs_preview:
        dialog = lazy.preview.Preview(parent, found, again)
        is_accepted, found = dialog.exec(), dialog.attempt
        dialog.deleteLater()
        if not is_accepted:
            return None
        _remember(memory, found.reading.layout, found.reading.worth_remembering())
    if found.error:
        raise found.error
    return found.result


def _remembered() -> dict[str, dict[str, str]]:
    """The answers for each layout, the latest last."""
    try:
        stored = json.loads(str(QSettings().value("answers", "{}")))
        return {
            layout: {key: str(value) for key, value in own.items()}
            for layout, own in stored.items()
        }
    except (ValueError, AttributeError):
        return {}


def _remember(memory: dict[str, dict[str, str]], layout: str, answers: dict[str, str]) -> None:
    kept = [each for each in memory.items() if each[0] != layout] + [(layout, answers)] * bool(
        answers
    )
    QSettings().setValue("answers", json.dumps(dict(kept[-_LAYOUTS_REMEMBERED:])))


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
