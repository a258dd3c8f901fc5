"""The workload, stacked by activity, against the people present.

It is painted by hand so that it lines up with the timeline below it, and follows it at once.
"""

from collections.abc import Callable, Sequence
from itertools import groupby

from PySide6.QtCore import QEvent, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QHelpEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QToolTip, QWidget

from shiftwizard.activities.problem import Place
from shiftwizard.common.moments import moment
from shiftwizard.common.palette import colour_at
from shiftwizard.common.violation import Violation
from shiftwizard.gui.activities.axis import Axis
from shiftwizard.gui.activities.review import Review
from shiftwizard.gui.theme import colours
from shiftwizard.gui.widgets.basics import tooltip
from shiftwizard.plan.reports.activities import BREAK

_LINES_HIGH = 6, 16
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter


class WorkloadChart(QWidget):
    def __init__(self, axis_for: Callable[[int], Axis]) -> None:
        """`axis_for` gives the axis for a widget of some width."""
        super().__init__(accessibleName="Chart of the workload against the people present")
        self._axis_for = axis_for
        self._review: Review | None = None
        self._marks: Sequence[Violation[Place]] = ()
        lowest, highest = (lines * self.fontMetrics().height() for lines in _LINES_HIGH)
        self.setMinimumHeight(lowest)
        self.setMaximumHeight(highest)

    def show_review(self, review: Review, marks: Sequence[Violation[Place]]) -> None:
        self._review, self._marks = review, marks
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        if (review := self._review) is None:
            return
        axis, line = self._axis_for(self.width()), self.fontMetrics().height()
        plot = QRectF(axis.left, line + 6, axis.right - axis.left, self.height() - 2 * line - 8)
        with QPainter(self) as painter:
            painter.fillRect(plot, QColor(colours().base))
            self._paint_marks(painter, axis, plot)
            self._paint_hours(painter, axis, plot)
            self._paint_heads(painter, review, axis, plot)
            self._paint_legend(painter, review, axis)

    def _paint_marks(self, painter: QPainter, axis: Axis, plot: QRectF) -> None:
        for start, end in {
            (axis.x(mark.place.start), axis.x(mark.place.end)) for mark in self._marks
        }:
            if start < end:
                band = QRectF(start, plot.top(), max(2, end - start), plot.height())
                painter.fillRect(band, QColor(colours().bad_fill))
                painter.fillRect(band.adjusted(0, -3, 0, -plot.height()), QColor(colours().bad))

    def _paint_hours(self, painter: QPainter, axis: Axis, plot: QRectF) -> None:
        for minute, text in axis.ticks(self.fontMetrics()):
            x = axis.x(minute)
            painter.setPen(QColor(colours().line))
            painter.drawLine(QPointF(x, plot.top()), QPointF(x, self.height()))
            painter.setPen(QColor(colours().muted if text[0].isdigit() else colours().text))
            painter.drawText(
                QRectF(x + 3, plot.bottom(), 99, self.height() - plot.bottom()), _LEFT, text
            )

    def _paint_heads(self, painter: QPainter, review: Review, axis: Axis, plot: QRectF) -> None:
        slot = review.problem.slot
        shown = slice(axis.start // slot, -(-axis.end // slot))
        series = (review.present[shown], *(a.workload[shown] for a in review.problem.activities))
        steps = [(heads, len(list(slots))) for heads, slots in groupby(zip(*series, strict=True))]
        most = max(1, *(max(heads[0], sum(heads[1:])) for heads, _ in steps))
        unit = (plot.height() - 6) / most
        fills = [QColor(colour_at(index)) for index in range(len(series))]
        outline, end = [], shown.start * slot
        for (present, *needs), slots in steps:
            start, end = end, end + slots * slot
            left, right, floor = round(axis.x(start)), round(axis.x(end)), plot.bottom()
            for fill, need in zip(fills, needs, strict=False):
                if need and left < right:
                    floor -= need * unit
                    painter.fillRect(QRectF(left, floor, right - left, need * unit), fill)
            outline += [QPointF(x, plot.bottom() - present * unit) for x in (left, right)]
        painter.setPen(QPen(QColor(colours().text), 2))
        painter.drawPolyline(outline)
        painter.setPen(QColor(colours().muted))
        for heads in {0, most // 2, most}:
            y = plot.bottom() - heads * unit
            painter.drawText(QRectF(0, y - 20, axis.left - 6, 40), _RIGHT, f"{heads:,}")
        painter.drawText(QRectF(0, plot.top(), axis.left, plot.height()), _LEFT, "People")

    def _paint_legend(self, painter: QPainter, review: Review, axis: Axis) -> None:
        metrics, x = self.fontMetrics(), axis.left
        line = metrics.height()
        entries = [("People present", QRectF(0, line / 2 - 1, 16, 2), colours().text)]
        if self._marks:
            entries.append(("Violation", QRectF(0, line / 2 - 2, 16, 4), colours().bad))
        for index, activity in enumerate(review.problem.activities):
            entries.append((activity.name, QRectF(4, 2, 12, line - 4), colour_at(index)))
        if any(review.breaks):
            entries.append((BREAK, QRectF(4, 2, 12, line - 4), colours().muted))
        painter.setPen(QColor(colours().text))
        for name, swatch, colour in entries:
            text = metrics.elidedText(name, Qt.TextElideMode.ElideRight, 10 * line)
            width = metrics.horizontalAdvance(text) + 34
            if x + width > axis.right:
                painter.drawText(QRectF(x, 0, width, line), _LEFT, "…")
                return
            painter.fillRect(swatch.translated(x, 0), QColor(colour))
            painter.drawText(QRectF(x + 21, 0, width, line), _LEFT, text)
            x += width

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and (review := self._review):
            slot = self._axis_for(self.width()).minute(event.x()) // review.problem.slot
            needs = [(a.name, a.workload[slot]) for a in review.problem.activities]
            when = moment(slot * review.problem.slot, review.problem.day_name)
            lines = [
                f"{when}: {sum(need for _, need in needs):,} needed, "
                f"{review.present[slot]:,} present",
                *(f"{name}: {need:,}" for name, need in needs if need),
            ]
            QToolTip.showText(event.globalPos(), tooltip("\n".join(lines)), self)
            return True
        return super().event(event)
