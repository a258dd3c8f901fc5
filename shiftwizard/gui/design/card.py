"""What the cards of the screen share."""

from collections.abc import Callable
from typing import ClassVar

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QWidget

from shiftwizard.common.errors import require
from shiftwizard.design.problem import MAX_DEMAND
from shiftwizard.gui.widgets.sheet import head_count, in_cell
from shiftwizard.plan.stages.design import DesignStage

Edit = Callable[[str, DesignStage, str], None]
"""Makes one undo step from its name, the new stage, and a key by which quick steps merge."""


class Card(QWidget):
    """One part of the screen. It is filled only while it can be seen."""

    title: ClassVar[str]
    meaning: ClassVar[str] = ""
    about_breaks: ClassVar[bool] = False
    """It is offered only where breaks are planned."""

    def __init__(self, edit: Edit) -> None:
        super().__init__()
        self._edit = edit
        self.tools = QWidget()
        """What stands beside its title."""

    def show_stage(self, stage: DesignStage) -> None:
        self._stage = stage
        if self.isVisible():
            self.refresh()

    def refresh(self) -> None:
        raise NotImplementedError

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        if hasattr(self, "_stage"):
            self.refresh()


def filled(text: str, request: str) -> str:
    require(text, request)
    return text


def head_counts(row: int, first: int, cells: list[str]) -> tuple[int, ...]:
    """An empty cell is nobody."""
    counts = []
    for column, text in enumerate(cells, first):
        with in_cell(row, column):
            counts.append(head_count(text or "0", MAX_DEMAND))
    return tuple(counts)
