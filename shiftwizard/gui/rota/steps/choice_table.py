"""A sortable table of results, one of which is chosen."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from PySide6.QtCore import QItemSelection, Qt, Signal
from PySide6.QtWidgets import QAbstractItemView, QHeaderView

from shiftwizard.gui.widgets.sheet import TextTable

T = TypeVar("T")
_ROOM_FOR_ARROW = 32
_PADDING = 16


@dataclass(frozen=True)
class Column(Generic[T]):
    title: str
    text: Callable[[T], str]
    order: Callable[[T], Any]
    """Ascending puts the best first."""
    wide: bool = False


class ChoiceTable(TextTable, Generic[T]):
    chosen = Signal(object)
    _showing = False

    def __init__(
        self, name: str, columns: Sequence[Column[T]], key: Callable[[T], Hashable], sort_by: int
    ) -> None:
        super().__init__(name, [at for at, column in enumerate(columns) if column.wide])
        self._columns, self._key = columns, key
        self._given: Sequence[T] = ()
        self._chosen: Hashable = None
        self._texts: dict[Hashable, tuple[T, list[str]]] = {}
        self.items: list[T] = []
        self.texts.set_rows([column.title for column in columns], [])
        self.setShowGrid(False)
        self.setAlternatingRowColors(True)
        self.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        self.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 12)
        header = self.horizontalHeader()
        header.setSortIndicatorShown(True)
        header.setSortIndicator(sort_by, Qt.SortOrder.AscendingOrder)
        for at, column in enumerate(columns):
            words = map(self.fontMetrics().horizontalAdvance, column.title.splitlines())
            header.resizeSection(at, max(words) + _ROOM_FOR_ARROW)
            if column.wide:
                header.setSectionResizeMode(at, QHeaderView.ResizeMode.Stretch)
        header.sortIndicatorChanged.connect(lambda *_: self.show_items(self._given, self._chosen))

    def show_items(self, items: Sequence[T], chosen: Hashable) -> None:
        self._given, self._chosen, self._showing = items, chosen, True
        header = self.horizontalHeader()
        self.items = sorted(
            items,
            key=self._columns[header.sortIndicatorSection()].order,
            reverse=header.sortIndicatorOrder() == Qt.SortOrder.DescendingOrder,
        )
        self._texts = {id(item): self._texts.get(id(item)) or self._row(item) for item in items}
        self.texts.set_rows(self.texts.headings, [self._texts[id(i)][1] for i in self.items])
        self._widen_columns()
        at = next((n for n, item in enumerate(self.items) if self._key(item) == chosen), None)
        if at is None:
            self.selectionModel().clear()
        elif [at] != [index.row() for index in self.selectionModel().selectedRows()]:
            self.selectRow(at)
        self._showing = False

    def _widen_columns(self) -> None:
        advance = self.fontMetrics().horizontalAdvance
        for at, column in enumerate(self._columns):
            if not column.wide:
                longest = max((cells[at] for cells in self.texts.rows), key=len, default="")
                self.setColumnWidth(at, max(self.columnWidth(at), advance(longest) + _PADDING))

    def _row(self, item: T) -> tuple[T, list[str]]:
        return item, [column.text(item) for column in self._columns]

    def selectionChanged(self, selected: QItemSelection, deselected: QItemSelection) -> None:
        super().selectionChanged(selected, deselected)
        if not self._showing and selected.indexes():
            self.chosen.emit(self.items[selected.indexes()[0].row()])

    def keyPressEvent(self, event: Any) -> None:
        """Left and right sort by the neighbouring column, since headers take no keys."""
        step = {Qt.Key.Key_Left: -1, Qt.Key.Key_Right: 1}.get(event.key())
        if step is None:
            super().keyPressEvent(event)
            return
        header = self.horizontalHeader()
        section = (header.sortIndicatorSection() + step) % len(self._columns)
        header.setSortIndicator(section, Qt.SortOrder.AscendingOrder)
