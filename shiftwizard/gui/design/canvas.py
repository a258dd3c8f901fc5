"""A matplotlib canvas that follows the theme, and has a cursor for the pointer and the keys."""

from collections.abc import Iterator
from typing import Any

from matplotlib.backends.backend_qtagg import FigureCanvasQTAgg
from matplotlib.figure import Figure
from PySide6.QtCore import QEvent, QPointF, Qt, QTimer, Signal
from PySide6.QtGui import (
    QColor,
    QFocusEvent,
    QImage,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QPen,
    QShowEvent,
)
from PySide6.QtWidgets import QWidget

from shiftwizard.gui.theme import colours

_REDRAW_MILLISECONDS = 15
_Key = Qt.Key
_STEPS = {
    _Key.Key_Left: -1,
    _Key.Key_Right: 1,
    _Key.Key_PageUp: -12,
    _Key.Key_PageDown: 12,
    _Key.Key_Home: -(10**6),
    _Key.Key_End: 10**6,
}


class Canvas(FigureCanvasQTAgg):
    """A subclass sets `places`, the x values that the cursor can stand on, and implements
    `redraw` and `describe`."""

    pointed = Signal(str)
    """What is under the cursor; empty when it has left."""

    def __init__(self, name: str, margins: tuple[float, float, float, float]) -> None:
        """`margins` are left, bottom, right and top, in points."""
        super().__init__(Figure())  # type: ignore[no-untyped-call]
        self.setAccessibleName(name)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setMinimumSize(240, 100)
        self.axes = self.figure.add_axes((0, 0, 1, 1))
        self.places: list[float] = []
        self.cursor_at: int | None = None
        self._margins = margins
        self._redrawing = QTimer(self, singleShot=True, interval=_REDRAW_MILLISECONDS)
        self._redrawing.timeout.connect(self._redraw_if_seen)
        self._picture = QImage()
        self._parts: Iterator[None] = iter(())
        self._drawing = QTimer(self, interval=0)
        self._drawing.timeout.connect(self._draw_next_part)

    def redraw(self) -> Iterator[None]:
        """Yields between its parts, so that the window can answer the planner in between."""
        raise NotImplementedError

    def draw_everything(self) -> Iterator[None]:
        renderer: Any = self.get_renderer()  # type: ignore[no-untyped-call]
        renderer.clear()
        self.figure.patch.draw(renderer)
        for artist in sorted(self.axes.get_children(), key=lambda artist: artist.get_zorder()):
            if artist is not self.axes.patch:
                yield
                artist.draw(renderer)

    def describe(self, at: int) -> str:
        raise NotImplementedError

    def draw_idle(self) -> None:
        """Results stream in faster than they are worth drawing."""
        if not self._redrawing.isActive():
            self._redrawing.start()

    def _redraw_if_seen(self) -> None:
        if self._drawing.isActive():
            self._redrawing.start()
            return
        width, height = self.figure.get_size_inches() * 72
        left, bottom, right, top = self._margins
        if self.isVisible() and width > left + right and height > bottom + top:
            size = (1 - (left + right) / width, 1 - (bottom + top) / height)
            self.axes.set_position((left / width, bottom / height, *size))
            self.figure.set_facecolor(colours().base)
            self._parts = self.redraw()
            self._drawing.start()

    def _draw_next_part(self) -> None:
        for _ in self._parts:
            return
        self._drawing.stop()
        if hasattr(self, "renderer"):
            pixels = self.renderer.buffer_rgba()
            height, width, _ = pixels.shape
            self._picture = QImage(pixels, width, height, QImage.Format.Format_RGBA8888).copy()
            self._picture.setDevicePixelRatio(self.devicePixelRatioF())
        self.point_at(self.cursor_at)

    def point_at(self, at: int | None) -> None:
        self.cursor_at = (
            None if at is None or not self.places else max(0, min(at, len(self.places) - 1))
        )
        text = "" if self.cursor_at is None else self.describe(self.cursor_at)
        self.setAccessibleDescription(text)
        self.pointed.emit(text)
        self.update()

    def position_of(self, x: float, y: float) -> QPointF:
        across, up = self.axes.transData.transform((x, y)) / self.devicePixelRatioF()
        return QPointF(across, self.height() - up)

    def paintEvent(self, event: QPaintEvent) -> None:
        painter = QPainter(self)
        painter.fillRect(self.rect(), QColor(colours().base))
        painter.drawImage(0, 0, self._picture)
        if self.cursor_at is not None and self.cursor_at < len(self.places):
            painter.setPen(QPen(QColor(colours().accent), 1.5))
            x = self.places[self.cursor_at]
            painter.drawLine(*(self.position_of(x, y) for y in self.axes.get_ylim()))
        painter.end()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        pixel = event.position().x() * self.devicePixelRatioF()
        x = self.axes.transData.inverted().transform((pixel, 0))[0]
        self.point_at(
            min(range(len(self.places)), key=lambda at: abs(self.places[at] - x), default=None)
        )

    def leaveEvent(self, event: QEvent) -> None:
        self.point_at(None)

    def focusInEvent(self, event: QFocusEvent) -> None:
        self.point_at(self.cursor_at or 0)

    def focusOutEvent(self, event: QFocusEvent) -> None:
        self.point_at(None)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if step := _STEPS.get(_Key(event.key())):
            self.point_at((self.cursor_at or 0) + step)
        else:
            QWidget.keyPressEvent(self, event)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)  # type: ignore[no-untyped-call]
        self.draw_idle()

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange and self.isVisible():
            self.draw_idle()
