"""A row per person along the time axis. Only the rows in view are painted."""

from dataclasses import replace

from PySide6.QtCore import QEvent, QPointF, Qt, Signal
from PySide6.QtGui import (
    QFocusEvent,
    QHelpEvent,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QResizeEvent,
)
from PySide6.QtWidgets import QAbstractScrollArea, QFrame, QToolTip

from shiftwizard.activities.presence import Span
from shiftwizard.activities.problem import IDLE, Stretch
from shiftwizard.common.clock import DAY, weekday_name
from shiftwizard.gui.activities.axis import Axis
from shiftwizard.gui.activities.review import Review
from shiftwizard.gui.activities.row_painter import RowPainter
from shiftwizard.gui.widgets.basics import tooltip

_Key = Qt.Key
_HIGHEST_ROW = 6  # lines of text


class Timeline(QAbstractScrollArea):
    selected = Signal()
    edit_requested = Signal()
    change_requested = Signal(object, object)
    """A piece, and the stretch or idle time that is to take its place."""
    turn_requested = Signal(int)

    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName("Timeline")
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.review: Review | None = None
        self.piece: Stretch | None = None
        """The selected stretch, or idle time."""
        self._span: Span = 0, DAY
        self._cursor: tuple[int, int] | None = None
        self._drop_row: int | None = None
        self._dragging = False
        self._names_width = 0

    @property
    def row_height(self) -> int:
        """A small team fills the room."""
        line, rows = self.fontMetrics().height(), len(self.review.rows) if self.review else 1
        return min(max(self.viewport().height() // rows, line + 5), _HIGHEST_ROW * line)

    def axis_for(self, width: int) -> Axis:
        right = width - self.verticalScrollBar().sizeHint().width() - 4
        names = self.review.problem.day_name if self.review else weekday_name
        return Axis(*self._span, self._names_width, max(right, self._names_width + 1), names)

    def point_of(self, employee: int, minute: int) -> QPointF:
        top = employee * self.row_height - self.verticalScrollBar().value()
        return QPointF(self.axis_for(self.width()).x(minute), top + self.row_height / 2)

    def show_review(self, review: Review, span: Span) -> None:
        if self._cursor and not span[0] <= self._cursor[1] < span[1]:
            # On another day the cursor keeps its time of day.
            minute = span[0] // DAY * DAY + self._cursor[1] % DAY
            self._cursor = self._cursor[0], minute
        self.review, self._span = review, span
        metrics = self.fontMetrics()
        longest = metrics.horizontalAdvance(max((e.name for e in review.problem.staff), key=len))
        self._names_width = min(max(longest + 28, 6 * metrics.height()), 12 * metrics.height())
        self._fit_scroll_bar()
        if self._cursor:
            self.select(*self._cursor, reveal=False)
        self.viewport().update()

    def deselect(self) -> None:
        self._cursor = self.piece = None
        self.verticalScrollBar().setValue(0)
        self.selected.emit()

    def select(self, employee: int, minute: int, *, reveal: bool = True) -> None:
        if self.review is None:
            return
        employee = min(max(employee, 0), len(self.review.rows) - 1)
        self._cursor = employee, min(max(minute, self._span[0]), self._span[1] - 1)
        self.piece = self._piece_at(*self._cursor)
        if reveal:
            self._reveal(employee)
        if self.piece:
            self.setAccessibleDescription(self.review.describe(self.piece))
        self.viewport().update()
        self.selected.emit()

    def follow(self, piece: Stretch) -> None:
        """Select what has just been made, which the next review will show."""
        self.select(piece.employee, piece.start)
        self.piece = piece
        self.selected.emit()

    def _reveal(self, employee: int) -> None:
        bar, top = self.verticalScrollBar(), employee * self.row_height
        bar.setValue(min(max(bar.value(), top + self.row_height - self.viewport().height()), top))

    def _piece_at(self, employee: int, minute: int) -> Stretch | None:
        if self.review is None or not 0 <= employee < len(self.review.rows):
            return None
        pieces = self.review.pieces(employee, *self._span)
        return next((piece for piece in pieces if piece.start <= minute < piece.end), None)

    def _place(self, point: QPointF) -> tuple[int, int]:
        row = int(point.y() + self.verticalScrollBar().value()) // self.row_height
        return row, self.axis_for(self.width()).minute(point.x())

    def _fit_scroll_bar(self) -> None:
        bar, rows = self.verticalScrollBar(), len(self.review.rows) if self.review else 0
        bar.setRange(0, max(0, rows * self.row_height - self.viewport().height()))
        bar.setSingleStep(self.row_height)
        bar.setPageStep(self.viewport().height())

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit_scroll_bar()

    def paintEvent(self, event: QPaintEvent) -> None:
        if (review := self.review) is None:
            return
        height, scrolled = self.row_height, self.verticalScrollBar().value()
        last = min(len(review.rows), (scrolled + self.viewport().height()) // height + 1)
        with QPainter(self.viewport()) as painter:
            rows = RowPainter(painter, review, self.axis_for(self.width()), height, scrolled)
            for employee in range(scrolled // height, last):
                rows.paint(employee)
            if self.piece:
                rows.outline(self.piece, strong=self.hasFocus())
                if self._drop_row is not None:
                    rows.outline(replace(self.piece, employee=self._drop_row), strong=True)

    def viewportEvent(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and self.review:
            piece = self._piece_at(*self._place(QPointF(event.pos())))
            text = tooltip(self.review.describe(piece)) if piece else ""
            QToolTip.showText(event.globalPos(), text, self)
            return True
        return super().viewportEvent(event)

    def focusInEvent(self, event: QFocusEvent) -> None:
        if self._cursor is None and event.reason() != Qt.FocusReason.MouseFocusReason:
            self.select(self.verticalScrollBar().value() // self.row_height, self._span[0])
        self.viewport().update()

    def focusOutEvent(self, event: QFocusEvent) -> None:
        self.viewport().update()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        place = self._place(event.position())
        if piece := self._piece_at(*place):
            self.select(*place, reveal=False)
            self._dragging = piece.activity != IDLE and event.button() == Qt.MouseButton.LeftButton

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._dragging and self.review:
            self._drop_row = min(
                max(self._place(event.position())[0], 0), len(self.review.rows) - 1
            )
            self._reveal(self._drop_row)
            self.viewport().update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        row, self._drop_row, self._dragging = self._drop_row, None, False
        if row is not None:
            self._give_to(row)
        self.viewport().update()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.edit_requested.emit()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if not (self._cursor and self.piece and self.review):
            self.select(0, self._span[0])
            event.ignore()
            return
        (row, minute), piece, key = self._cursor, self.piece, _Key(event.key())
        control = bool(event.modifiers() & Qt.KeyboardModifier.ControlModifier)
        page, last = self.viewport().height() // self.row_height, len(self.review.rows)
        rows = {_Key.Key_Up: -1, _Key.Key_Down: 1, _Key.Key_PageUp: -page, _Key.Key_PageDown: page}
        rows |= {_Key.Key_Home: -last, _Key.Key_End: last}
        if control and key in (_Key.Key_Up, _Key.Key_Down):
            self._give_to(row + rows[key])
        elif key in rows:
            self.select(row + rows[key], minute)
        elif key in (_Key.Key_Left, _Key.Key_Right):
            later = key == _Key.Key_Right
            if control:
                self.turn_requested.emit(1 if later else -1)
            else:
                self.select(row, piece.end if later else piece.start - 1)
        elif key in (_Key.Key_Delete, _Key.Key_Backspace):
            self.change_requested.emit(piece, replace(piece, activity=IDLE))
        elif key in (_Key.Key_Return, _Key.Key_Enter, _Key.Key_F2):
            self.edit_requested.emit()
        else:
            event.ignore()

    def _give_to(self, employee: int) -> None:
        piece, people = self.piece, range(len(self.review.rows) if self.review else 0)
        if piece and piece.activity != IDLE and employee != piece.employee and employee in people:
            self.change_requested.emit(piece, replace(piece, employee=employee))
