"""An editable table of text that trades cells with a spreadsheet.

The owner gives rows of text, and a `commit` that parses edited rows into the plan. When `commit`
raises `InputError`, what was typed stays in the table with the message under it.
"""

import csv
import io
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from PySide6.QtCore import (
    QAbstractTableModel,
    QModelIndex,
    QPersistentModelIndex,
    QSize,
    Qt,
    Signal,
)
from PySide6.QtGui import QColor, QGuiApplication, QKeyEvent, QKeySequence
from PySide6.QtWidgets import (
    QAbstractItemDelegate,
    QAbstractItemView,
    QHeaderView,
    QTableView,
    QWidget,
)

from shiftwizard.common.errors import InputError, require
from shiftwizard.common.palette import ink_on
from shiftwizard.files.tables.reader import NoHeader
from shiftwizard.gui.theme import colours
from shiftwizard.gui.widgets.basics import ProblemLabel, column, tooltip

Index = QModelIndex | QPersistentModelIndex
Cell = tuple[int, int]
Rows = list[list[str]]
Role = Qt.ItemDataRole
ROOT = QModelIndex()
_MOST_PASTED_ROWS = 10_000


class CellError(InputError):
    """An error that marks its cell."""

    def __init__(self, message: str, cell: Cell) -> None:
        super().__init__(message)
        self.cell = cell


@contextmanager
def in_cell(row: int, column: int) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise CellError(str(error), (row, column)) from None


def head_count(text: str, most: int) -> int:
    valid = text.isdecimal() and len(text) < 9 and int(text) <= most
    require(valid, f"“{text[:40]}” is not a number of people from 0 to {most:,}.")
    return int(text)


def copy_rows(rows: Iterable[Iterable[str]]) -> None:
    text = io.StringIO()
    csv.writer(text, delimiter="\t", lineterminator="\n").writerows(rows)
    QGuiApplication.clipboard().setText(text.getvalue())


def clipboard_rows() -> Rows:
    text = QGuiApplication.clipboard().text()
    try:
        rows = list(csv.reader(io.StringIO(text, newline=None), delimiter="\t"))
    except csv.Error:
        rows = [line.split("\t") for line in text.splitlines()]
    return [[cell.strip() for cell in row] or [""] for row in rows]


class HeadedModel(QAbstractTableModel):
    """A row and a column for each heading. A subclass gives the cells."""

    headings: Sequence[str] = ()
    row_headings: Sequence[str] = ()

    def set_headings(self, across: list[str], down: list[str]) -> None:
        """Keeps the selection and the scroll position while the shape stays the same."""
        if (len(across), len(down)) != (len(self.headings), len(self.row_headings)):
            self.beginResetModel()
            self.headings, self.row_headings = across, down
            self.endResetModel()
        elif across and down:
            self.headings, self.row_headings = across, down
            self.headerDataChanged.emit(Qt.Orientation.Horizontal, 0, len(across) - 1)
            self.headerDataChanged.emit(Qt.Orientation.Vertical, 0, len(down) - 1)
            self.dataChanged.emit(self.index(0, 0), self.index(len(down) - 1, len(across) - 1))

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.row_headings)

    def columnCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.headings)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> Any:
        if role != _DISPLAY:
            return None
        if orientation == _HORIZONTAL:
            return self.headings[section]
        return self.row_headings[section] if section < len(self.row_headings) else section + 1


class TextModel(HeadedModel):
    """Rows of text, some cells coloured or marked."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.rows: Rows = []
        self.fills: dict[Cell, str] = {}
        self.marked: set[Cell] = set()
        self.ticks: dict[Cell, bool] = {}
        self.tips: dict[Cell, str] = {}
        self.left_aligned: Sequence[int] = ()

    def set_rows(self, headings: Sequence[str], rows: Rows) -> None:
        """Keeps the selection, and any open editor, where the shape allows it."""
        if list(headings) != self.headings:
            self.beginResetModel()
            self.headings, self.rows = list(headings), rows
            self.endResetModel()
        elif len(rows) > len(self.rows):
            self.beginInsertRows(ROOT, len(self.rows), len(rows) - 1)
            self.rows = rows
            self.endInsertRows()
        elif len(rows) < len(self.rows):
            self.beginRemoveRows(ROOT, len(rows), len(self.rows) - 1)
            self.rows = rows
            self.endRemoveRows()
        self.rows = rows
        if rows:
            self.dataChanged.emit(self.index(0, 0), self.index(len(rows) - 1, len(headings) - 1))

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.rows)

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        cell = index.row(), index.column()
        if role in (_DISPLAY, _EDIT):
            return self.rows[cell[0]][cell[1]]
        if role == _ALIGNMENT:
            return _LEFT if cell[1] in self.left_aligned else _CENTRE
        if role in (_BACKGROUND, _FOREGROUND):
            fill = colours().bad_fill if cell in self.marked else self.fills.get(cell)
            if fill:
                return QColor(fill if role == _BACKGROUND else ink_on(fill))
        if role == _TICK and cell in self.ticks:
            return Qt.CheckState.Checked if self.ticks[cell] else Qt.CheckState.Unchecked
        return tooltip(self.tips[cell]) if role == _TIP and cell in self.tips else None


# Looking up Qt's enums is slow, and `data` is called seven times for each cell painted.
_DISPLAY, _EDIT, _ALIGNMENT = Role.DisplayRole, Role.EditRole, Role.TextAlignmentRole
_BACKGROUND, _FOREGROUND = Role.BackgroundRole, Role.ForegroundRole
_TICK, _TIP = Role.CheckStateRole, Role.ToolTipRole
_CENTRE, _HORIZONTAL = Qt.AlignmentFlag.AlignCenter, Qt.Orientation.Horizontal
_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter


class _EditableModel(TextModel):
    typed = Signal(object)
    toggled = Signal(object)
    """The cell whose tick was clicked."""

    def __init__(self, parent: QWidget, read_only: Sequence[int]) -> None:
        super().__init__(parent)
        self.read_only = read_only

    def flags(self, index: Index) -> Qt.ItemFlag:
        flags = super().flags(index)
        if (index.row(), index.column()) in self.ticks:
            return flags | Qt.ItemFlag.ItemIsUserCheckable
        return flags if index.column() in self.read_only else flags | Qt.ItemFlag.ItemIsEditable

    def setData(self, index: Index, value: Any, role: int = Role.EditRole) -> bool:
        if role == _TICK:
            self.toggled.emit((index.row(), index.column()))
        elif str(value).strip() != self.rows[index.row()][index.column()]:
            self.typed.emit({(index.row(), index.column()): str(value).strip()})
        return True


class Table(QTableView):
    """A compact table that copies its selection. Tab leaves it; the arrows move inside it."""

    def __init__(self, name: str) -> None:
        super().__init__(wordWrap=False)
        self.setTabKeyNavigation(False)
        self.setAccessibleName(name)
        self.setHorizontalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        self.verticalHeader().hide()
        self.verticalHeader().setMinimumSectionSize(8)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 8)
        self.horizontalHeader().setHighlightSections(False)
        self.horizontalHeader().setResizeContentsPrecision(30)

    def selected_cells(self) -> list[Cell]:
        return sorted(
            (row, column)
            for span in self.selectionModel().selection().toList()
            for row in range(span.top(), span.bottom() + 1)
            for column in range(span.left(), span.right() + 1)
        )

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if not event.matches(QKeySequence.StandardKey.Copy):
            super().keyPressEvent(event)
        elif cells := self.selected_cells():
            rows, columns = (sorted(set(part)) for part in zip(*cells, strict=True))
            model = self.model()
            copy_rows([str(model.index(r, c).data() or "") for c in columns] for r in rows)


class TextTable(Table):
    def __init__(self, name: str, left_aligned: Sequence[int] = ()) -> None:
        super().__init__(name)
        self.texts = TextModel(self)
        self.texts.left_aligned = left_aligned
        self.setModel(self.texts)


class Sheet(QWidget):
    """With `growing`, an empty last row takes new entries, and an emptied row is dropped.

    `paste_table` sees the clipboard's text first, and returns whether it took it whole.
    """

    def __init__(
        self,
        name: str,
        commit: Callable[[Rows], object],
        *,
        growing: bool = False,
        read_only: Sequence[int] = (),
        text_columns: Sequence[int] = (),
        paste_table: Callable[[str], bool] = lambda _: False,
    ) -> None:
        super().__init__()
        self._commit, self._growing, self._paste_table = commit, growing, paste_table
        self._given: tuple[list[str], Rows] = ([], [])
        self._marked: set[Cell] = set()
        self.model = _EditableModel(self, read_only)
        self.model.left_aligned = text_columns
        self.model.typed.connect(self.write)
        self.view = _SheetView(name, self)
        self.view.setModel(self.model)
        self.problem = ProblemLabel()
        self.setLayout(column((self.view, 1), self.problem, gap=4))
        self.setFocusProxy(self.view)

    def show_rows(
        self, headings: Sequence[str], rows: Rows, fills: dict[Cell, str] | None = None
    ) -> None:
        """A rejected edit stays in the table until the rows given here change."""
        self.model.fills = fills or {}
        if (list(headings), rows) != self._given:
            self._given = list(headings), rows
            self._show(rows)
            self._complain(None)
        self.view.viewport().update()

    def mark(self, cells: Iterable[Cell]) -> None:
        self.model.marked = self._marked = set(cells)
        self.view.viewport().update()

    def show_columns(self, count: int | None) -> None:
        """Only the first so many, or all. The others keep their texts."""
        for place in range(len(self.model.headings)):
            self.view.setColumnHidden(place, count is not None and place >= count)
        self.view.fit_columns()

    def fit_rows(self, most: int) -> None:
        """Be as high as the rows, up to `most` of them, instead of taking the space left."""
        self.view.most_rows = most
        self.view.setSizePolicy(
            self.view.sizePolicy().horizontalPolicy(), self.view.sizePolicy().Policy.Fixed
        )

    def write(self, texts: dict[Cell, str]) -> None:
        """Change cells as if they had been typed, in one step."""
        width, rows = len(self.model.headings), [list(row) for row in self.model.rows]
        for (at, place), text in texts.items():
            if self._growing:
                rows += [[""] * width for _ in range(at + 1 - len(rows))]
            if at < len(rows) and place < width and place not in self.model.read_only:
                rows[at][place] = text
        self._submit(rows)

    def remove_selected_rows(self) -> None:
        chosen = {at for at, _ in self.view.selected_cells()}
        self._submit([row for at, row in enumerate(self.model.rows) if at not in chosen])

    def paste(self) -> None:
        try:
            if self._paste_table(QGuiApplication.clipboard().text()):
                return
        except NoHeader:
            pass  # so it is plain cells
        except InputError as error:
            self.problem.say(str(error))
            return
        rows, cells = clipboard_rows(), self.view.selected_cells() or [(0, 0)]
        top, left = cells[0]
        room = _MOST_PASTED_ROWS if self._growing else len(self.model.rows) - top
        columns = len(self.model.headings) - left
        if len(rows) > room or any(any(row[columns:]) for row in rows):
            self.problem.say("The copied cells do not fit into the table from this cell on.")
        elif [len(row) for row in rows] == [1]:
            self.write(dict.fromkeys(cells, rows[0][0]))
        elif rows:
            pasted = ((r, c, text) for r, row in enumerate(rows) for c, text in enumerate(row))
            self.write({(top + r, left + c): text for r, c, text in pasted})

    def _submit(self, rows: Rows) -> None:
        if self._growing:
            editable = [c for c in range(len(self.model.headings)) if c not in self.model.read_only]
            rows = [row for row in rows if any(row[c] for c in editable)]
        try:
            self._commit(rows)
        except InputError as error:
            self._show(rows)
            self._complain(error)
        else:
            self._show(self._given[1])
            self._complain(None)

    def _show(self, rows: Rows) -> None:
        headings = self._given[0]
        self.model.set_rows(headings, [*rows, *[[""] * len(headings)] * self._growing])
        self.view.fit_columns()

    def _complain(self, error: InputError | None) -> None:
        self.problem.say(str(error or ""))
        self.model.marked = {error.cell} if isinstance(error, CellError) else self._marked


class _SheetView(Table):
    def __init__(self, name: str, sheet: Sheet) -> None:
        super().__init__(name)
        self._sheet = sheet
        self.most_rows = 0
        self._widths: list[int] = []
        self._tabbed: tuple[Cell, int] | None = None
        """Where Tab has led, and the column in which the typing began."""
        trigger = QAbstractItemView.EditTrigger
        self.setEditTriggers(
            trigger.DoubleClicked
            | trigger.EditKeyPressed
            | trigger.AnyKeyPressed
            | trigger.SelectedClicked
        )
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.horizontalHeader().setMinimumSectionSize(20)

    def fit_columns(self) -> None:
        """Each column as wide as its text, and the space left shared among them."""
        model, advance = self._sheet.model, self.fontMetrics().horizontalAdvance
        self._widths = [
            min(advance(max(*heading.split("\n"), "", *texts, key=len)), 260) + 14
            for heading, *texts in zip(model.headings, *model.rows[:200], strict=True)
        ]
        self._share_width()
        self.updateGeometry()

    def _share_width(self) -> None:
        widths = [w for place, w in enumerate(self._widths) if not self.isColumnHidden(place)]
        spare, count = max(0, self.viewport().width() - sum(widths)), len(widths)
        for place, width in enumerate(widths):
            self.setColumnWidth(place, width + spare // count + (place < spare % count))

    def moveCursor(self, action: QAbstractItemView.CursorAction, keys: Any) -> QModelIndex:
        """Tab in an editor goes on to the next cell that can be typed in."""
        index, model = super().moveCursor(action, keys), self._sheet.model
        if action in (self.CursorAction.MoveNext, self.CursorAction.MovePrevious):
            width, step = model.columnCount(), 1 if action == self.CursorAction.MoveNext else -1
            at = index.row() * width + index.column()
            while at % width in model.read_only and 0 <= at + step < width * model.rowCount():
                at += step
            return model.index(*divmod(at, width)) if index.isValid() else index
        return index

    def closeEditor(self, editor: QWidget, hint: QAbstractItemDelegate.EndEditHint) -> None:
        """As in a spreadsheet, Enter goes down a row, to the column where typing began."""
        row, place = self.currentIndex().row(), self.currentIndex().column()
        if self._tabbed and self._tabbed[0] == (row, place):
            place = self._tabbed[1]
        super().closeEditor(editor, hint)
        now, below = self.currentIndex(), self.model().index(row + 1, place)
        self._tabbed = ((now.row(), now.column()), place) if hint == hint.EditNextItem else None
        if hint == hint.SubmitModelCache and below.isValid() and not self._sheet.problem.text():
            self.setCurrentIndex(below)

    def resizeEvent(self, event: Any) -> None:
        super().resizeEvent(event)
        self._share_width()
        if self.most_rows:
            self.updateGeometry()

    def sizeHint(self) -> QSize:
        size = super().sizeHint()
        if self.most_rows:
            rows = min(self.model().rowCount(), self.most_rows)
            height = rows * self.verticalHeader().defaultSectionSize() + 2 * self.frameWidth()
            if sum(self._widths) > self.viewport().width():
                height += self.horizontalScrollBar().sizeHint().height()
            size.setHeight(height + self.horizontalHeader().sizeHint().height())
        return size

    def minimumSizeHint(self) -> QSize:
        size = super().minimumSizeHint()
        return QSize(size.width(), self.sizeHint().height()) if self.most_rows else size

    def keyPressEvent(self, event: QKeyEvent) -> None:
        editing = self.state() == QAbstractItemView.State.EditingState
        if event.matches(QKeySequence.StandardKey.Paste):
            self._sheet.paste()
        elif event.key() in (Qt.Key.Key_Delete, Qt.Key.Key_Backspace):
            self._sheet.write(dict.fromkeys(self.selected_cells(), ""))
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and not editing:
            self.edit(self.currentIndex())
        else:
            super().keyPressEvent(event)
