"""The one search controller: it puts a solver's results into the document as they come."""

from collections.abc import Callable
from typing import Generic, TypeVar

from PySide6.QtCore import QObject, QTimer, Signal

from shiftwizard.common.control import Control
from shiftwizard.gui.document import Document
from shiftwizard.gui.tasks.runner import Ending, TaskRunner, ending_of
from shiftwizard.plan.document import Stage

S = TypeVar("S")
R = TypeVar("R")


class Search(QObject, Generic[S, R]):
    """Looks for results `R` for the stage `S`. An edit or an undo in the middle wins over it."""

    progressed = Signal()

    def __init__(
        self,
        document: Document,
        stage: Stage,
        runner: TaskRunner,
        *,
        watched: Callable[[S], object] = lambda stage: stage,
        pauses: tuple[int, ...] = (),
    ) -> None:
        """Only a change to the `watched` part of the stage supersedes the search.

        `pauses` are the milliseconds between results on show. The last one repeats.
        """
        super().__init__(runner)
        self._document, self._name, self.runner = document, stage.value, runner
        self._watched, self._pauses = watched, pauses
        self.stage: S | None = None
        """As the search last saw or left it."""
        self.result: R | None = None
        self.ending: Ending | None = None
        self._pause = QTimer(self, singleShot=True)
        self._pause.timeout.connect(self._show_interim)
        document.changed.connect(self._follow_document)

    @property
    def busy(self) -> bool:
        return self.runner.busy

    @property
    def is_current(self) -> bool:
        """Whether the document's stage is still as the search left it."""
        now = getattr(self._document.plan, self._name)
        return None not in (now, self.stage) and self._watched(now) == self._left

    def start(
        self,
        solve: Callable[[Control], R],
        place: Callable[[S, R, Ending | None], S],
        *,
        undo_text: str = "",
        time_limit: float | None = None,
    ) -> None:
        """`solve` runs in a worker, reports interim results and returns the last one.

        `place` puts a result into the stage; an interim one has no ending. All of them make one
        undo step. Without `undo_text`, they become part of the edit that called for the search.
        """
        self.forget()
        self._place, self._undo_text, self._shown = place, undo_text, 0
        self._leave(getattr(self._document.plan, self._name))
        self.runner.start(
            lambda control: (solve(control), ending_of(control)),
            lambda outcome: self._show(*outcome),
            on_report=self._receive,
            on_stopped=lambda ending: self._show(self.result, ending),
            time_limit=time_limit,
        )
        self.progressed.emit()

    def forget(self) -> None:
        self.stage = self.result = self.ending = None
        self._pause.stop()
        self.runner.cancel()

    def _follow_document(self) -> None:
        if self.busy and not self.is_current:
            self.forget()

    def _leave(self, stage: S) -> None:
        self.stage, self._left = stage, self._watched(stage)

    def _receive(self, result: R) -> None:
        self.result, self._is_news = result, True
        if not self._pause.isActive():
            self._show_interim()

    def _show_interim(self) -> None:
        if self._is_news and self.busy:
            self._is_news = False
            if self._pauses:
                self._pause.start(self._pauses[min(self._shown, len(self._pauses) - 1)])
            self._shown += 1
            self._show(self.result, None)

    def _show(self, result: R | None, ending: Ending | None) -> None:
        self.result, self.ending = result, ending
        if result is not None:
            before = getattr(self._document.plan, self._name)
            self._leave(after := self._place(before, result, ending))
            if self._undo_text and after != before:
                text, self._undo_text = self._undo_text, ""
                self._document.edit(text, typing="", **{self._name: after})
            else:
                self._document.amend(**{self._name: after})
        self.progressed.emit()
