"""A scrolling picture of a pattern of work and days off."""

from PySide6.QtCore import QEvent, Qt
from PySide6.QtWidgets import QLabel, QScrollArea

from shiftwizard.gui.rota.painting import RotaPicture
from shiftwizard.rota.problem import RotaProblem
from shiftwizard.rota.rota import Rota

_MOST_ROWS = 60
_WIDEST = 380


class PictureView(QScrollArea):
    def __init__(self) -> None:
        self._shown: tuple[RotaProblem, Rota | None] | None = None
        super().__init__(widgetResizable=True)
        self.setProperty("role", "plain")
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._label = QLabel(alignment=Qt.AlignmentFlag.AlignTop)
        self.setWidget(self._label)
        self._label.setAutoFillBackground(False)
        self.viewport().setAutoFillBackground(False)

    def show_pattern(self, problem: RotaProblem, rota: Rota | None) -> None:
        if (problem, rota) == self._shown:
            return
        self._shown = problem, rota
        self._label.clear()
        if rota is not None:
            picture = RotaPicture(problem, rota, self.font(), _MOST_ROWS, pattern=True)
            self._label.setPixmap(picture.pixmap(self.devicePixelRatio()))
            scroll_bar = self.verticalScrollBar().sizeHint().width()
            self.setFixedWidth(min(picture.size.width() + scroll_bar + 4, _WIDEST))

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange and (shown := self._shown):
            self._shown = None
            self.show_pattern(*shown)
