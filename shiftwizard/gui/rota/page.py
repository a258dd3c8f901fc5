"""What the rota screen's pages have in common."""

from collections.abc import Callable
from enum import IntEnum
from typing import ClassVar

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from shiftwizard.gui.screen import Screen
from shiftwizard.gui.widgets.basics import Part, column, heading, hint, row
from shiftwizard.plan.stages.rota import RotaStage


class Place(IntEnum):
    RULES = 0
    CLASSES = 1
    ORDERS = 2
    ROTAS = 3
    FULL_VIEW = 4
    COMPARISON = 5


class Page(QWidget):
    tab: ClassVar[str]
    go_to = Signal(int)

    def __init__(self, owner: Screen) -> None:
        super().__init__()
        self.owner = owner

    @property
    def stage(self) -> RotaStage:
        stage = self.owner.document.plan.rota
        assert stage is not None
        return stage

    def edit(self, text: str, stage: RotaStage, typing: str = "") -> None:
        self.owner.document.edit(text, typing=typing, rota=stage)

    def amend(self, stage: RotaStage) -> None:
        self.owner.document.amend(rota=stage)

    def going_to(self, place: Place) -> Callable[[], None]:
        return lambda: self.go_to.emit(place)

    def arrange(self, title: str, help_line: str, *parts: Part) -> None:
        self.setLayout(column(row(heading(title), (hint(help_line), 1), gap=14), *parts))

    def refresh(self) -> None:
        """Show the stage. Called only while this is the current page."""
        raise NotImplementedError

    def drop_stale_work(self) -> None:
        """End any search whose inputs have changed. Called for hidden pages too."""

    def forget(self) -> None:
        """Drop all that was found."""
