"""A table of days, each painted in its shift's colour."""

from typing import Any

from PySide6.QtCore import QItemSelection, Qt
from PySide6.QtGui import QColor, QPainter, QPen, QResizeEvent
from PySide6.QtWidgets import QHeaderView, QStyle, QStyledItemDelegate, QStyleOptionViewItem

from shiftwizard.gui.calendar.state import CalendarState
from shiftwizard.gui.calendar.tiles import Tile, described, paint_tile
from shiftwizard.gui.theme import colours
from shiftwizard.gui.widgets.basics import tooltip
from shiftwizard.gui.widgets.sheet import HeadedModel, Index, Role, Table
from shiftwizard.plan.calendar.edits import Cell
from shiftwizard.plan.calendar.entries import entry_text

_DISPLAY = Role.DisplayRole
_SELECTED, _FOCUSED = QStyle.StateFlag.State_Selected, QStyle.StateFlag.State_HasFocus
_WIDEST_NAME = 170


class DayModel(HeadedModel):
    """Works out only the cells that are looked at, so any number of people shows at once."""

    def __init__(self, state: CalendarState) -> None:
        super().__init__()
        self.state = state

    def cell(self, row: int, column: int) -> Cell | None:
        """None where the grid shows something else than a person's day."""
        return None

    def tile(self, row: int, column: int) -> Tile:
        raise NotImplementedError

    def description(self, row: int, column: int) -> str:
        if (cell := self.cell(row, column)) is None:
            return ""
        person = self.state.shown.stage.by_name[cell[0]]
        return f"{person.name}, {described(self.state, person, cell[1])}"

    def text(self, row: int, column: int) -> str:
        """What is copied, and can be pasted."""
        if (cell := self.cell(row, column)) is None:
            return self.tile(row, column).text
        calendar = self.state.shown
        return entry_text(calendar.day(calendar.stage.by_name[cell[0]], cell[1]))

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        if role == _DISPLAY:
            return self.text(index.row(), index.column())
        if role == Role.AccessibleTextRole:
            return self.description(index.row(), index.column())
        if role == Role.ToolTipRole:
            return tooltip(self.description(index.row(), index.column()))
        return None


class DayGrid(Table):
    def __init__(self, name: str, model: DayModel, across: int) -> None:
        """The width is shared among at most `across` columns."""
        super().__init__(name)
        self.days, self._across, self._narrowest = model, across, 20
        self.targets: set[tuple[int, int]] = set()
        """The cells that a swap would take in."""
        model.setParent(self)
        self.setModel(model)
        self.setItemDelegate(_TilePainter(self))
        self.verticalHeader().show()
        self.verticalHeader().setHighlightSections(False)
        self.verticalHeader().setTextElideMode(Qt.TextElideMode.ElideRight)
        self.set_day_header(self.horizontalHeader())
        self.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)

    def set_day_header(self, header: QHeaderView) -> None:
        self.setHorizontalHeader(header)
        header.setMinimumSectionSize(10)
        header.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)

    def fit(self, names: list[str], texts: list[str]) -> None:
        """Make room for the longest of these row names, and of these texts in a cell."""
        advance = self.fontMetrics().horizontalAdvance
        longest = max(map(advance, sorted(names, key=len)[-20:]), default=0)
        sizes = min(longest + 14, _WIDEST_NAME), max(map(advance, texts)) + 4
        if sizes != (self.verticalHeader().minimumWidth(), self._narrowest):
            self.verticalHeader().setFixedWidth(sizes[0])
            self._narrowest = sizes[1]
            self.updateGeometries()
        self._share_width()

    def select(self, row: int, first: int, last: int) -> None:
        """These columns of a row, and bring them into view."""
        index, choose = self.days.index, self.selectionModel()
        span = QItemSelection(index(row, min(first, last)), index(row, max(first, last)))
        choose.setCurrentIndex(index(row, first), choose.SelectionFlag.NoUpdate)
        choose.select(span, choose.SelectionFlag.ClearAndSelect)
        self.scrollTo(index(row, last))
        self.scrollTo(index(row, first))

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._share_width()

    def _share_width(self) -> None:
        columns = max(1, min(self._across, self.days.columnCount()))
        width = max(self._narrowest, self.viewport().width() // columns)
        if width != self.horizontalHeader().defaultSectionSize():
            self.horizontalHeader().setDefaultSectionSize(width)


class _TilePainter(QStyledItemDelegate):
    """One call into Python for a cell, where the standard painter makes seven."""

    def __init__(self, grid: DayGrid) -> None:
        super().__init__(grid)
        self._grid = grid

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        place = index.row(), index.column()
        paint_tile(painter, option, self._grid.days.tile(*place))
        if option.state & (_SELECTED | _FOCUSED) or place in self._grid.targets:
            # Two lines, so that one of them shows on any shift's colour.
            theme = colours()
            for colour, inset in ((theme.accent, 1), (theme.base, 3)):
                painter.setPen(QPen(QColor(colour), 2 if inset == 1 else 1))
                painter.drawRect(option.rect.adjusted(inset, inset, -inset, -inset))
