"""A table of days, each painted in its shift's colour."""

from datetime import date
from typing import Any, NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QFont, QPainter, QPen, QResizeEvent
from PySide6.QtWidgets import QHeaderView, QStyle, QStyledItemDelegate, QStyleOptionViewItem

from shiftwizard.common.clock import format_hours
from shiftwizard.common.dates import long_date
from shiftwizard.common.palette import ink_on
from shiftwizard.gui.theme import colours
from shiftwizard.gui.widgets.basics import tooltip
from shiftwizard.gui.widgets.sheet import HeadedModel, Index, Role, Table
from shiftwizard.plan.calendar.duty import Duty, clock_times, shift_title

_CENTRE, _DISPLAY = Qt.AlignmentFlag.AlignCenter, Role.DisplayRole
_SELECTED, _FOCUSED = QStyle.StateFlag.State_Selected, QStyle.StateFlag.State_HasFocus


class Tile(NamedTuple):
    text: str = ""
    fill: str = ""
    shaded: bool = False
    corner: str = ""
    """Small print above the text."""


def described(day: date, duty: Duty | None) -> str:
    if duty is None:
        return f"{long_date(day)}: off"
    hours = format_hours(duty.minutes) + " (the clocks change)" * duty.crosses_clock_change
    return f"{long_date(day)}: {shift_title(duty.shift)}, {clock_times(duty.shift)}, {hours}"


class DayModel(HeadedModel):
    """Works out only the cells that are looked at, so any number of people shows at once."""

    def tile(self, row: int, column: int) -> Tile:
        raise NotImplementedError

    def description(self, row: int, column: int) -> str:
        raise NotImplementedError

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        if role == _DISPLAY:
            return self.tile(index.row(), index.column()).text
        if role == Role.AccessibleTextRole:
            return self.description(index.row(), index.column())
        if role == Role.ToolTipRole:
            return tooltip(self.description(index.row(), index.column()))
        return None


class DayGrid(Table):
    def __init__(self, name: str, model: DayModel) -> None:
        super().__init__(name)
        self._narrowest = 20
        model.setParent(self)
        self.setModel(model)
        self.setItemDelegate(_TilePainter(self, model))
        self.verticalHeader().show()
        self.verticalHeader().setHighlightSections(False)
        self.verticalHeader().setTextElideMode(Qt.TextElideMode.ElideRight)
        self.horizontalHeader().setMinimumSectionSize(10)
        for header in (self.horizontalHeader(), self.verticalHeader()):
            header.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)

    def fit(self, names: list[str], texts: list[str]) -> None:
        """Make room for the longest of these row names, and of these texts in a cell."""
        advance = self.fontMetrics().horizontalAdvance
        longest = sorted(names, key=len)[-20:]
        self.verticalHeader().setFixedWidth(min(max(map(advance, longest), default=0) + 14, 170))
        self._narrowest = max(map(advance, texts)) + 4
        self.updateGeometries()
        self._share_width()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._share_width()

    def _share_width(self) -> None:
        share = self.viewport().width() // max(1, self.model().columnCount())
        self.horizontalHeader().setDefaultSectionSize(max(self._narrowest, share))


class _TilePainter(QStyledItemDelegate):
    """One call into Python for a cell, where the standard painter makes seven."""

    def __init__(self, grid: DayGrid, model: DayModel) -> None:
        super().__init__(grid)
        self._model = model

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        tile, theme, area = self._model.tile(index.row(), index.column()), colours(), option.rect
        if fill := tile.fill or (theme.shade if tile.shaded else ""):
            painter.fillRect(area, QColor(fill))
        painter.setPen(QColor(ink_on(tile.fill) if tile.fill else theme.text))
        painter.setFont(option.font)
        middle = area
        if tile.corner:
            middle = area.adjusted(0, option.fontMetrics.height(), 0, 0)
            small = QFont(option.font)
            small.setPointSizeF(small.pointSizeF() * 0.85)
            painter.setFont(small)
            painter.drawText(area.adjusted(4, 2, -2, 0), 0, tile.corner)
            painter.setFont(option.font)
        if tile.text:
            painter.drawText(middle, _CENTRE, tile.text)
        if option.state & (_SELECTED | _FOCUSED):
            # Two lines, so that one of them shows on any shift's colour.
            for colour, inset in ((theme.accent, 1), (theme.base, 3)):
                painter.setPen(QPen(QColor(colour), 2 if inset == 1 else 1))
                painter.drawRect(area.adjusted(inset, inset, -inset, -inset))
