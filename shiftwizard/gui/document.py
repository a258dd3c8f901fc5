"""The open plan, with its undo history and its file."""

import time
from dataclasses import replace
from pathlib import Path
from typing import Any

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from shiftwizard.plan.document import Plan, Stage

_UNDO_STEPS = 300
_TYPING_PAUSE = 1.5


class Document(QObject):
    changed = Signal()
    replaced = Signal()
    """Another plan is about to take this one's place."""
    travelled = Signal(object)
    """Undo or redo has changed this `Stage`."""

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.plan = Plan()
        self.path: Path | None = None
        self._saved: Plan | None = self.plan
        self.undo_stack = QUndoStack(self, undoLimit=_UNDO_STEPS)

    @property
    def modified(self) -> bool:
        return self.plan != self._saved

    def edit(self, text: str, *, typing: str = "", **stages: Any) -> None:
        """One undo step that replaces stages by name. Quick edits with one `typing` key merge."""
        if (plan := replace(self.plan, **stages)) != self.plan:
            self.undo_stack.push(_Edit(self, text, plan, Stage(next(iter(stages))), typing))

    def amend(self, **stages: Any) -> None:
        """Add a solver's result to the edit that caused it, with no undo step of its own."""
        plan = replace(self.plan, **stages)
        self._keep_untouched(plan)
        self.set_plan(plan)

    def take_in(self, text: str, plan: Plan, stage: Stage) -> None:
        """An example or an imported file: undoable. Alone in a plan, it needs no saving."""
        if plan != self.plan:
            if self.plan == Plan():
                self._keep_untouched(plan)
            self.undo_stack.push(_Edit(self, text, plan, stage, ""))

    def _keep_untouched(self, plan: Plan) -> None:
        if self.path is None and not self.modified:
            self._saved = plan

    def load(self, plan: Plan, path: Path | None = None, *, saved: bool = True) -> None:
        self.replaced.emit()
        self.undo_stack.clear()
        self.plan, self.path, self._saved = plan, path, plan if saved else None
        self.changed.emit()

    def mark_saved(self, plan: Plan, path: Path) -> None:
        self.path, self._saved = path, plan
        self.undo_stack.setClean()
        self.changed.emit()

    def set_plan(self, plan: Plan) -> None:
        if plan != self.plan:
            self.plan = plan
            self.changed.emit()


class _Edit(QUndoCommand):
    def __init__(
        self, document: Document, text: str, plan: Plan, stage: Stage, typing: str
    ) -> None:
        super().__init__(text.replace("&", "&&"))
        self._document, self._other, self._stage = document, plan, stage
        self._typing, self._made, self._is_new = typing, time.perf_counter(), True

    def id(self) -> int:
        return 1 if self._typing else -1

    def mergeWith(self, other: QUndoCommand) -> bool:
        if not isinstance(other, _Edit) or other._typing != self._typing:
            return False
        pause, self._made = other._made - self._made, other._made
        return pause < _TYPING_PAUSE

    def redo(self) -> None:
        # Swapping, not assigning, keeps the results that were amended in the meantime.
        plan, self._other = self._other, self._document.plan
        self._document.set_plan(plan)
        if not self._is_new:
            self._document.travelled.emit(self._stage)
        self._is_new = False

    def undo(self) -> None:
        self.redo()
