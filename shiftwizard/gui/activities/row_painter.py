"""Paints the rows of the timeline."""

from PySide6.QtCore import QLineF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QPainter, QPen

from shiftwizard.activities.presence import Span, without
from shiftwizard.activities.problem import Stretch
from shiftwizard.common.clock import DAY, format_span
from shiftwizard.common.palette import colour_at, ink_on
from shiftwizard.gui.activities.axis import Axis
from shiftwizard.gui.activities.review import Review
from shiftwizard.gui.theme import colours
from shiftwizard.plan.reports.activities import BREAK

_FAINT = 45
_IDLE = "idle"
_CENTRE = Qt.AlignmentFlag.AlignCenter
_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter


def initials(names: list[str]) -> list[str]:
    """A first letter each, with a number where two share it."""
    letters = [name.strip()[0].upper() for name in names]
    return [
        letter if letters.count(letter) == 1 else f"{letter}{letters[: at + 1].count(letter)}"
        for at, letter in enumerate(letters)
    ]


class RowPainter:
    def __init__(
        self, painter: QPainter, review: Review, axis: Axis, height: int, scrolled: int
    ) -> None:
        self._painter, self._review, self._axis = painter, review, axis
        self._height, self._scrolled = height, scrolled
        self._metrics = painter.fontMetrics()
        names = [activity.name for activity in review.problem.activities]
        self._fills = [QColor(colour_at(index)) for index in range(len(names))]
        ground = QColor(colours().base).lightness()
        self._faint = [abs(fill.lightness() - ground) < _FAINT for fill in self._fills]
        self._inks = [QColor(ink_on(colour_at(index))) for index in range(len(names))]
        self._labels = [
            [(text, self._metrics.horizontalAdvance(text) + room) for text, room in choices]
            for choices in (((n, 6), (i, 0)) for n, i in zip(names, initials(names), strict=True))
        ]
        self._ticks = [axis.x(minute) for minute, _ in axis.ticks(self._metrics)]

    def paint(self, employee: int) -> None:
        painter, axis, theme = self._painter, self._axis, colours()
        whole = self._box(employee, axis.start, axis.end)
        spells = [s for s in self._review.spells[employee] if s[0] < axis.end and axis.start < s[1]]
        if not any(start <= axis.start and axis.end <= end for start, end in spells):
            painter.fillRect(whole, QColor(theme.window))
            painter.fillRect(whole, QBrush(QColor(theme.line), Qt.BrushStyle.BDiagPattern))
        for start, end in spells:
            painter.fillRect(self._box(employee, start, end), QColor(theme.base))
        painter.setPen(QColor(theme.shade))
        painter.drawLines([QLineF(x, whole.top(), x, whole.bottom()) for x in self._ticks])
        painter.drawLine(QLineF(0, whole.top(), whole.right(), whole.top()))
        if self._review.problem.staff[employee].presence is not None:
            self._label_idle_time(employee, spells)
        for start, end in self._review.breaks[employee]:
            if start < axis.end and axis.start < end:
                self._paint_break(self._box(employee, start, end))
        for stretch in self._review.rows[employee]:
            if stretch.start < axis.end and axis.start < stretch.end:
                self._paint_stretch(stretch)

        places = (each.place for each in self._review.violations_of.get(employee, ()))
        boxes = [box for at in places if (box := self._box(employee, at.start, at.end)).width()]
        for box in boxes:
            self._paint_violation(box.adjusted(1, 2, -1, -1))
        name = ("✗ " if boxes else "") + self._review.problem.staff[employee].name
        painter.setPen(QColor(theme.bad if boxes else theme.text))
        painter.drawText(
            QRectF(4, whole.top(), axis.left - 6, self._height),
            _LEFT,
            self._metrics.elidedText(name, Qt.TextElideMode.ElideMiddle, int(axis.left) - 8),
        )

    def outline(self, piece: Stretch, *, strong: bool) -> None:
        box = self._box(piece.employee, piece.start, piece.end).adjusted(0, 1, 0, 0)
        self._painter.setPen(QPen(QColor(colours().base), 1))
        self._painter.drawRect(box.adjusted(1, 1, -2, -2))
        self._painter.setPen(QPen(QColor(colours().accent if strong else colours().text), 2))
        self._painter.drawRect(box)

    def _label_idle_time(self, employee: int, spells: list[Span]) -> None:
        work = [(each.start, each.end) for each in self._review.rows[employee]]
        self._painter.setPen(QColor(colours().muted))
        for start, end in without(spells, [*work, *self._review.breaks[employee]]):
            box = self._box(employee, start, end)
            if self._metrics.horizontalAdvance(_IDLE) + 4 <= box.width():
                self._painter.drawText(box, _CENTRE, _IDLE)

    def _paint_stretch(self, stretch: Stretch) -> None:
        left, right = round(self._axis.x(stretch.start)), round(self._axis.x(stretch.end))
        room, top = max(1, right - left - 1), stretch.employee * self._height - self._scrolled
        box = QRectF(left, top + 2, room, self._height - 3)
        self._painter.fillRect(box, self._fills[stretch.activity])
        if self._faint[stretch.activity]:
            self._painter.setPen(QColor(colours().muted))
            self._painter.drawRect(box.adjusted(0, 0, -1, -1))
        for text, width in self._labels[stretch.activity]:
            if width <= room:
                self._painter.setPen(self._inks[stretch.activity])
                self._painter.drawText(box, _CENTRE, text + self._times_under(stretch, box))
                return

    def _times_under(self, stretch: Stretch, box: QRectF) -> str:
        if box.height() < 2 * self._metrics.height() + 2:
            return ""
        times = format_span(stretch.start % DAY, stretch.end)
        return f"\n{times}" if self._metrics.horizontalAdvance(times) + 4 <= box.width() else ""

    def _paint_break(self, box: QRectF) -> None:
        box = box.adjusted(0, 2, -min(1, box.width() - 1), -1)
        self._painter.fillRect(box, QColor(colours().muted))
        self._painter.setPen(QColor(colours().base))
        for text in (BREAK, BREAK[0]):
            if self._metrics.horizontalAdvance(text) <= box.width():
                self._painter.drawText(box, _CENTRE, text)
                return

    def _paint_violation(self, box: QRectF) -> None:
        self._painter.fillRect(box, QBrush(QColor(colours().bad), Qt.BrushStyle.FDiagPattern))
        self._painter.setPen(QPen(QColor(colours().bad), 2))
        self._painter.drawRect(box)

    def _box(self, employee: int, start: int, end: int) -> QRectF:
        left, right = round(self._axis.x(start)), round(self._axis.x(end))
        return QRectF(left, employee * self._height - self._scrolled, right - left, self._height)
