"""A table of days, each painted in its shift's colour."""

from itertools import zip_longest
from typing import Any

from PySide6.QtCore import QItemSelection
from PySide6.QtGui import QColor, QPainter, QPen, QPixmap, QResizeEvent
from PySide6.QtWidgets import QHeaderView, QStyle, QStyledItemDelegate, QStyleOptionViewItem

from shiftwizard.gui.calendar.state import CalendarState
from shiftwizard.gui.calendar.tiles import Tile, described, picture_of
from shiftwizard.gui.theme import colours
from shiftwizard.gui.widgets.basics import tooltip
from shiftwizard.gui.widgets.sheet import HeadedModel, Index, Role, Table
from shiftwizard.plan.calendar.edits import Cell
from shiftwizard.plan.calendar.entries import entry_text

_DISPLAY = Role.DisplayRole
_MARKED = QStyle.StateFlag.State_Selected | QStyle.StateFlag.State_HasFocus
_MOST_PICTURES = 300
_WIDEST_NAME = 200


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

    def basis(self, row: int) -> object:
        """A row is not painted again while this stays equal."""
        return object()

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
        self.row_heights: tuple[int, int] | None = None
        """The least and the most, for rows that share the height."""
        self.targets: set[tuple[int, int]] = set()
        """The cells that a swap would take in."""
        self._rows: list[object] = []
        model.setParent(self)
        self.setModel(model)
        self.setItemDelegate(_TilePainter(self))
        self.set_headers(self.horizontalHeader(), self.verticalHeader())

    def set_headers(self, across: QHeaderView, down: QHeaderView) -> None:
        self.setHorizontalHeader(across)
        self.setVerticalHeader(down)
        down.show()
        for header in (across, down):
            header.setMinimumSectionSize(10)
            header.setHighlightSections(False)
            header.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)

    def show_days(self, across: list[str], down: list[str]) -> None:
        if (across, down) != (self.days.headings, self.days.row_headings):
            self.days.set_headings(across, down)
        self.redraw()

    def redraw(self) -> None:
        """Only the rows that may look different now."""
        before, self._rows = self._rows, list(map(self.days.basis, range(self.days.rowCount())))
        for at, (now, was) in enumerate(zip_longest(self._rows, before)):
            if now != was:
                top = self.rowViewportPosition(at)
                self.viewport().update(0, top, self.viewport().width(), self.rowHeight(at))

    def fit(self, names: list[str], texts: list[str]) -> None:
        """Make room for the longest of these row names, and of these texts in a cell."""
        advance = self.fontMetrics().horizontalAdvance
        longest = max(map(advance, sorted(names, key=len)[-20:]), default=0)
        sizes = min(longest + 14, _WIDEST_NAME), max(map(advance, texts)) + 4
        if sizes != (self.verticalHeader().minimumWidth(), self._narrowest):
            self.verticalHeader().setFixedWidth(sizes[0])
            self._narrowest = sizes[1]
            self.updateGeometries()
        self._share_room()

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
        self._share_room()

    def _share_room(self) -> None:
        if self.row_heights:
            least, most = self.row_heights
            height = min(max(self.viewport().height() // max(1, self.days.rowCount()), least), most)
            if height != self.verticalHeader().defaultSectionSize():
                self.verticalHeader().setDefaultSectionSize(height)
        columns = max(1, min(self._across, self.days.columnCount()))
        width = max(self._narrowest, self.viewport().width() // columns)
        if width != self.horizontalHeader().defaultSectionSize():
            self.horizontalHeader().setDefaultSectionSize(width)


class _TilePainter(QStyledItemDelegate):
    """Most days look alike, so each look is drawn once and then copied."""

    def __init__(self, grid: DayGrid) -> None:
        super().__init__(grid)
        self._grid = grid
        self._pictures: dict[object, QPixmap] = {}

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        grid, place, area = self._grid, (index.row(), index.column()), option.rect
        tile = grid.days.tile(*place)
        look = tile, area.width(), area.height(), id(colours()), grid.devicePixelRatioF()
        if (picture := self._pictures.get(look)) is None:
            if len(self._pictures) >= _MOST_PICTURES:
                self._pictures.clear()
            picture = self._pictures[look] = picture_of(tile, area.size(), grid)
        painter.drawPixmap(area, picture)
        if option.state & _MARKED or place in grid.targets:
            # Two lines, so that one of them shows on any shift's colour.
            theme = colours()
            for colour, inset in ((theme.accent, 1), (theme.base, 3)):
                painter.setPen(QPen(QColor(colour), 2 if inset == 1 else 1))
                painter.drawRect(area.adjusted(inset, inset, -inset, -inset))
