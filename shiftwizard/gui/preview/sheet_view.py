"""The file's sheet as it is, with each part in the colour of what it was taken for."""

from collections.abc import Callable

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtGui import QColor, QFont
from PySide6.QtWidgets import QAbstractItemView, QLabel, QTableView, QWidget

from shiftwizard.files.tables.grid import Sheet, column_letters
from shiftwizard.files.tables.reading import IGNORE, USE, Part, Reading
from shiftwizard.files.tables.vocabulary import COLUMN_USES
from shiftwizard.gui.theme import colours
from shiftwizard.gui.widgets.basics import (
    STRETCH,
    button,
    column,
    hint,
    label,
    row,
    tab_bar,
    tooltip,
)
from shiftwizard.gui.widgets.choice import Choice

Answer = Callable[[str, str], None]
"""Takes a key and its value. An empty value takes the answer back."""
Index = QModelIndex | QPersistentModelIndex

_Role = Qt.ItemDataRole
_ROOT = QModelIndex()
_ROWS_MEASURED, _COLUMNS_MEASURED, _WIDEST = 40, 60, 22
_MOST_MERGED, _PADDING = 2_000, 14
_WORDS = {
    Part.DAY: "Days and times",
    Part.LABEL: "Names",
    Part.VALUE: "Entries",
    Part.KEY: "Key",
    Part.IGNORED: "Ignored",
}


def _fill(part: Part) -> str:
    c = colours()
    fills = {Part.DAY: c.info_fill, Part.LABEL: c.good_fill, Part.KEY: c.warning_fill}
    return fills.get(part, c.base if part is Part.VALUE else c.shade)


class _Cells(QAbstractTableModel):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.sheet, self.reading = Sheet("", ()), Reading()
        self._unknown: set[str] = set()

    def show_sheet(self, sheet: Sheet, reading: Reading) -> bool:
        """Whether it is another sheet than before."""
        is_new = (sheet.name, len(sheet.written)) != (self.sheet.name, len(self.sheet.written))
        is_new |= sheet.width != self.sheet.width
        if is_new:
            self.beginResetModel()
        self.sheet, self.reading = sheet, reading
        self._unknown = {code.text for code in reading.codes if code.meaning is None}
        if is_new:
            self.endResetModel()
        return is_new

    def rowCount(self, parent: Index = _ROOT) -> int:
        return len(self.sheet.written)

    def columnCount(self, parent: Index = _ROOT) -> int:
        return self.sheet.width

    def headerData(self, at: int, way: Qt.Orientation, role: int = _Role.DisplayRole) -> object:
        if role != _Role.DisplayRole:
            return None
        return column_letters(at) if way is Qt.Orientation.Horizontal else at + 1

    def description(self, index: Index) -> str:
        place = f"{column_letters(index.column())}{index.row() + 1}"
        if not (text := self.sheet.at(index.row(), index.column())):
            return f"{place} is empty."
        mark = self.reading.mark_at(self.sheet.name, index.row(), index.column())
        what = f"is ignored: {mark.reason}" if mark.reason else f"is read with the {mark.part}"
        return f"{place} “{' '.join(text[:120].split())}” {what}."

    def data(self, index: Index, role: int = _Role.DisplayRole) -> object:
        text = self.sheet.at(index.row(), index.column())
        if role == _Role.DisplayRole:
            return " ".join(text[:200].split())
        if role in (_Role.ToolTipRole, _Role.AccessibleDescriptionRole):
            return (
                tooltip(self.description(index))
                if role == _Role.ToolTipRole
                else self.description(index)
            )
        if role not in (_Role.BackgroundRole, _Role.ForegroundRole, _Role.FontRole):
            return None
        part = self.reading.mark_at(self.sheet.name, index.row(), index.column()).part
        if not text and part is Part.IGNORED:
            return None
        is_unknown = part is Part.VALUE and text in self._unknown
        if role == _Role.BackgroundRole:
            return QColor(colours().bad_fill if is_unknown else _fill(part))
        if role == _Role.ForegroundRole:
            return QColor(colours().muted if part is Part.IGNORED else colours().text)
        font = QFont()
        font.setItalic(part is Part.IGNORED)
        font.setBold(is_unknown or part is Part.HEADING)
        return font


class SheetView(QWidget):
    def __init__(self, answer: Answer) -> None:
        super().__init__()
        self._answer, self._cells = answer, _Cells(self)
        self.tabs = tab_bar("Sheets")
        self.tabs.currentChanged.connect(lambda _: self._show_sheet())
        self.table = table = QTableView(wordWrap=False)
        table.setTabKeyNavigation(False)
        table.setAccessibleName("The file’s cells")
        table.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        table.setModel(self._cells)
        table.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 6)
        table.horizontalHeader().setMinimumSectionSize(16)
        table.selectionModel().currentChanged.connect(self._show_cell)
        self.detail = hint()
        self.row_button = button("", lambda: self._toggle(self._row_key))
        self.column_button = button("", lambda: self._toggle(self._column_key))
        tip = "Say what this column holds, if its heading was not understood"
        self.holds = Choice("What the column holds", lambda use: answer(self._column_key, use), tip)
        for each in (self.row_button, self.column_button):
            each.setAutoDefault(False)
        legend = row(*map(_swatch, _WORDS), STRETCH, gap=4)
        tools = row(self.row_button, self.column_button, self.holds, STRETCH)
        self.setLayout(column(self.tabs, (table, 1), legend, self.detail, tools, gap=6))

    def show_reading(self, reading: Reading, at_row: int | None) -> None:
        """`at_row` is the number of a row that is in doubt."""
        before, self._reading = self._cells.reading, reading
        names = list(reading.sheets)
        self.tabs.blockSignals(True)
        for name in names[self.tabs.count() :]:
            self.tabs.addTab(name.replace("&", "&&"))
        if reading.main != before.main:
            self.tabs.setCurrentIndex(names.index(reading.main))
        self.tabs.blockSignals(False)
        self.tabs.setVisible(len(names) > 1)
        self._show_sheet()
        if at_row:
            self.go_to(reading.main, at_row - 1, 0)

    def go_to(self, sheet: str, row: int, column: int) -> None:
        self.tabs.setCurrentIndex(list(self._reading.sheets).index(sheet or self._reading.main))
        self.table.setCurrentIndex(self._cells.index(row, column))

    def _show_sheet(self) -> None:
        sheet = list(self._reading.sheets.values())[self.tabs.currentIndex()]
        if self._cells.show_sheet(sheet, self._reading):
            self._fit_columns(sheet)
        self.table.viewport().update()
        self._show_cell()

    def _fit_columns(self, sheet: Sheet) -> None:
        """To the table's cells. A title runs on over the empty cells beside it."""
        metrics, table = self.fontMetrics(), self.table
        top = sheet.written[:_ROWS_MEASURED]
        full = [cells for cells in top if 2 * len(cells) > sheet.width] or top
        table.clearSpans()
        for at in range(min(sheet.width, _COLUMNS_MEASURED)):
            texts = [
                column_letters(at),
                *(cells[at][:_WIDEST] for cells in full if at < len(cells)),
            ]
            width = max(map(metrics.horizontalAdvance, texts)) * 11 // 10 + _PADDING
            table.setColumnWidth(at, width)
        for rows, columns in sheet.merged[:_MOST_MERGED]:
            if len(rows) * len(columns) > 1:
                table.setSpan(rows[0], columns[0], len(rows), len(columns))
        for number, cells in enumerate(top):
            if cells:
                self._run_on(number, len(cells) - 1, metrics.horizontalAdvance(cells[-1][:200]))

    def _run_on(self, number: int, first: int, width: int) -> None:
        table, end = self.table, first
        for at in range(first, self._cells.sheet.width):
            if width < -_PADDING or table.columnSpan(number, at) * table.rowSpan(number, at) > 1:
                break
            width, end = width - table.columnWidth(at), at + 1
        if end - first > 1:
            table.setSpan(number, first, 1, end - first)

    @property
    def _row_key(self) -> str:
        return f"row:{self.table.currentIndex().row() + 1}"

    @property
    def _column_key(self) -> str:
        return f"column:{column_letters(max(0, self.table.currentIndex().column())).lower()}"

    def _is_out(self, key: str) -> bool:
        index = self.table.currentIndex()
        mark = self._reading.mark_at(self._cells.sheet.name, index.row(), index.column())
        return self._reading.get(key) == IGNORE or (mark.line == key and mark.can_be_used)

    def _toggle(self, key: str) -> None:
        is_chosen = self._reading.get(key) in (USE, IGNORE)
        self._answer(key, "" if is_chosen else USE if self._is_out(key) else IGNORE)

    def _show_cell(self, *_: object) -> None:
        index = self.table.currentIndex()
        is_chosen = index.isValid() and self._cells.sheet.name == self._reading.main
        advice = "Choose a cell to see how it is read, or to leave out its row or column."
        self.detail.setText(self._cells.description(index) if index.isValid() else advice)
        for each, key in ((self.row_button, self._row_key), (self.column_button, self._column_key)):
            what, which = key.split(":")
            verb = "Use" if is_chosen and self._is_out(key) else "Ignore"
            each.setText(f"{verb} &{what} {which.upper() * is_chosen}".strip())
            each.setEnabled(is_chosen)
        uses = {"": "Column holds: what its heading says"}
        uses |= {use: f"Column holds: {use}" for use in COLUMN_USES}
        given = self._reading.get(self._column_key, "")
        self.holds.offer(uses, given if given in uses else "")
        self.holds.setEnabled(is_chosen)


def _swatch(part: Part) -> QLabel:
    swatch, c = label(_WORDS[part]), colours()
    muted = f"color: {c.muted}; font-style: italic;" * (part is Part.IGNORED)
    swatch.setStyleSheet(
        f"background: {_fill(part)}; border: 1px solid {c.line}; padding: 1px 6px; {muted}"
    )
    return swatch
