"""The dates above the month's grid, and the names beside it."""

from datetime import date

from PySide6.QtCore import QRect, QSize, Qt
from PySide6.QtGui import QColor, QFont, QPainter
from PySide6.QtWidgets import QHeaderView

from shiftwizard.common.clock import WEEKDAYS
from shiftwizard.common.dates import MONTHS, is_weekend
from shiftwizard.gui.calendar.state import CalendarState
from shiftwizard.gui.calendar.tiles import small_font
from shiftwizard.gui.theme import colours
from shiftwizard.plan.stages.calendar import CalendarStage

_MIDDLE, _ELIDE = Qt.AlignmentFlag.AlignVCenter, Qt.TextElideMode.ElideRight


class DayHeader(QHeaderView):
    """The weekday over the day. A month's name takes the weekday's place on its first day."""

    def __init__(self, state: CalendarState) -> None:
        super().__init__(Qt.Orientation.Horizontal)
        self._state = state
        self.setSectionsClickable(True)

    def sizeHint(self) -> QSize:
        return QSize(0, 2 * self.fontMetrics().height() + 2)

    def paintSection(self, painter: QPainter, area: QRect, section: int) -> None:
        calendar, theme = self._state.shown, colours()
        day = calendar.days[section]
        holiday, is_today = calendar.holiday(day), day == date.today()
        fill = theme.shade if is_weekend(day) else theme.window
        fill = theme.accent if is_today else theme.warning_fill if holiday else fill
        painter.fillRect(area, QColor(fill))
        painter.setPen(QColor(theme.text if day.day == 1 else theme.line))
        painter.drawLine(area.topLeft(), area.bottomLeft())
        painter.setPen(QColor(theme.line))
        painter.drawLine(area.bottomLeft(), area.bottomRight())
        painter.setPen(QColor(theme.on_accent if is_today else theme.text))
        above = small_font(self.font())
        above.setBold(day.day == 1)
        name = MONTHS[day.month - 1][:3] if day.day == 1 else WEEKDAYS[day.weekday()][:2]
        half = area.height() // 2
        self._write(painter, area.adjusted(0, 1, 0, -half), above, name)
        below = f"{day.day}{'★' * bool(holiday)}"
        font = small_font(self.font()) if holiday else self.font()
        self._write(painter, area.adjusted(0, half - 2, 0, 0), font, below)

    def _write(self, painter: QPainter, area: QRect, font: QFont, text: str) -> None:
        painter.setFont(font)
        painter.drawText(area, Qt.AlignmentFlag.AlignCenter, text)


def group_label(stage: CalendarStage, row: int) -> str:
    """On a group's first row, if it has a name or several people."""
    group = stage.rostered[row].group
    if row and stage.rostered[row - 1].group == group:
        return ""
    is_team = any(person.group == group for person in stage.rostered[row + 1 : row + 2])
    name = stage.group_name(group)
    return name if name != str(group + 1) else f"Group {name}" * is_team


class NameHeader(QHeaderView):
    def __init__(self, state: CalendarState) -> None:
        super().__init__(Qt.Orientation.Vertical)
        self._state = state
        self.setSectionsClickable(True)

    def paintSection(self, painter: QPainter, area: QRect, section: int) -> None:
        stage, theme = self._state.shown.stage, colours()
        name, group = stage.rostered[section].name, group_label(stage, section)
        painter.fillRect(area, QColor(theme.window))
        painter.setPen(QColor(theme.line))
        painter.drawLine(area.bottomLeft(), area.bottomRight())
        painter.drawLine(area.topRight(), area.bottomRight())
        room = area.adjusted(5, 0, -5, 0)
        painter.setFont(self.font())
        painter.setPen(QColor(theme.text))
        painter.drawText(room, _MIDDLE, self.fontMetrics().elidedText(name, _ELIDE, room.width()))
        if group:
            left = room.width() - self.fontMetrics().horizontalAdvance(f"{name} ")
            painter.setFont(small_font(self.font()))
            painter.setPen(QColor(theme.muted))
            painter.drawLine(area.topLeft(), area.topRight())
            text = painter.fontMetrics().elidedText(group, _ELIDE, left)
            painter.drawText(room, _MIDDLE | Qt.AlignmentFlag.AlignRight, text)
