"""Who is on duty round the clock, so that gaps and overlaps between the shifts show."""

from itertools import pairwise

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from shiftwizard.common.clock import DAY, day_names
from shiftwizard.common.palette import ink_on
from shiftwizard.gui.theme import colours
from shiftwizard.rota.problem import RotaProblem

_MOST_DAYS = 14
_Bar = tuple[str, int, int, int, int]
"""A shift's letter, from when to when, and the groups below it and on it."""


def _bars(problem: RotaProblem, days: int) -> list[_Bar]:
    duties = [
        (day * DAY + shift.start, day * DAY + shift.end, shift.code, groups)
        for day in range(-2, days)
        for shift, row in zip(problem.shifts, problem.demand, strict=True)
        if (groups := row[day % problem.width])
    ]
    edges = sorted({min(max(edge, 0), days * DAY) for duty in duties for edge in duty[:2]})
    bars = []
    for left, right in pairwise(edges):
        below = 0
        for start, end, code, groups in sorted(duties):
            if start <= left < end:
                bars.append((code, left, right, below, groups))
                below += groups
    return bars


class WeekChart(QWidget):
    def __init__(self) -> None:
        super().__init__(minimumHeight=50)
        self.setAccessibleName("Groups on duty")
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        self.bars: list[_Bar] = []

    def show_problem(self, problem: RotaProblem) -> None:
        self._days = day_names(problem.width)[:_MOST_DAYS]
        self.bars, self._fills = _bars(problem, len(self._days)), problem.colours
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        if not self.bars:
            return
        line, centre = self.fontMetrics().height(), int(Qt.AlignmentFlag.AlignCenter)
        floor, day = self.height() - line, self.width() / len(self._days)
        unit = floor / max(below + groups for *_, below, groups in self.bars)
        with QPainter(self) as painter:
            for code, left, right, below, groups in self.bars:
                top, width = floor - (below + groups) * unit, (right - left) / DAY * day
                box = QRectF(left / DAY * day, top, width, groups * unit)
                painter.fillRect(box, QColor(self._fills[code]))
                text = f"{groups} {code}"
                if box.height() >= line and width > self.fontMetrics().horizontalAdvance(text):
                    painter.setPen(QColor(ink_on(self._fills[code])))
                    painter.drawText(box, centre, text)
            painter.setPen(QColor(colours().muted))
            for at, name in enumerate(self._days):
                painter.drawLine(round(at * day), floor, round(at * day), floor + line)
                painter.drawText(QRectF(at * day, floor, day, line), centre, name)
