"""What the rota screen's pages have in common."""

from collections.abc import Callable
from dataclasses import replace
from enum import IntEnum
from typing import ClassVar

from PySide6.QtCore import QEvent, Signal
from PySide6.QtWidgets import QWidget

from shiftwizard.gui.rota.searches import best_rota
from shiftwizard.gui.screen import Screen
from shiftwizard.gui.widgets.basics import Part, column, heading, hint, row
from shiftwizard.plan.stages.rota import RotaStage
from shiftwizard.rota.problem import Preference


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
    verdict_changed = Signal()
    search_for = Signal(object)
    """Asks the full view to search for this `Goal`."""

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

    def prefer(self, prefer: Preference) -> None:
        self.edit("change of preference", replace(self.stage, prefer=prefer))

    def find_best(self) -> None:
        self.search_for.emit(best_rota(self.stage.rules, Preference(self.stage.prefer)))

    def going_to(self, place: Place) -> Callable[[], None]:
        return lambda: self.go_to.emit(place)

    def arrange(self, title: str, help_line: str, *parts: Part) -> None:
        self.setLayout(column(row(heading(title), (hint(help_line), 1), gap=14), *parts))

    def refresh(self) -> None:
        """Show the stage. Called only while this is the current page."""
        raise NotImplementedError

    def is_stale(self) -> bool:
        """Whether the inputs of its work have changed. Asked of hidden pages too."""
        return not self.isVisible()

    def forget(self) -> None:
        """End its work, and drop all that was found."""


class ResultPage(Page):
    """Judges rotas in a worker, and draws them again when the theme changes."""

    def __init__(self, owner: Screen) -> None:
        super().__init__(owner)
        self._runner = owner.new_runner()
        self._shown: object = None

    def forget(self) -> None:
        self._runner.cancel()
        self._shown = None

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange:
            self.forget()
            if self.isVisible():
                self.refresh()
