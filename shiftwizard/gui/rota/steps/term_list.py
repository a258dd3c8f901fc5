"""The terms, each with a tick box and drawn in its shifts' colours."""

from collections.abc import Collection

from PySide6.QtCore import QRect, QSignalBlocker, QSize, Qt, Signal
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import (
    QListWidget,
    QListWidgetItem,
    QStyledItemDelegate,
    QStyleOptionViewItem,
)

from shiftwizard.gui.rota.painting import cell_width, paint_day
from shiftwizard.gui.widgets.sheet import Index
from shiftwizard.rota.problem import RotaProblem, Sequence

_TICK_BOX = 28
_WIDEST = 420


class TermList(QListWidget):
    toggled = Signal(object, bool)

    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName("Terms")
        self.setUniformItemSizes(True)
        self.terms: list[Sequence] = []
        self.fills: dict[str, str] = {}
        self.chip = self.row_width = 0
        self.setItemDelegate(_Chips(self))
        self.itemChanged.connect(self._changed)

    def show_terms(
        self, problem: RotaProblem, terms: list[Sequence], banned: Collection[Sequence]
    ) -> None:
        self.fills = {s.family: problem.colours[s.code] for s in reversed(problem.shifts)}
        self.chip = cell_width(self.fontMetrics(), tuple(self.fills))
        self.row_width = _TICK_BOX + self.chip * max(map(len, terms), default=0) + 4
        self.setMinimumWidth(min(self.row_width + 24, _WIDEST))
        with QSignalBlocker(self):
            if terms != self.terms:
                self.terms = terms
                self.clear()
                for term in terms:
                    item = QListWidgetItem(self)
                    item.setData(Qt.ItemDataRole.AccessibleTextRole, " ".join(term))
            for at, term in enumerate(terms):
                state = Qt.CheckState.Unchecked if term in banned else Qt.CheckState.Checked
                self.item(at).setCheckState(state)

    def sizeHint(self) -> QSize:
        return QSize(self.minimumWidth(), super().sizeHint().height())

    def _changed(self, item: QListWidgetItem) -> None:
        self.toggled.emit(self.terms[self.row(item)], item.checkState() == Qt.CheckState.Checked)


class _Chips(QStyledItemDelegate):
    def __init__(self, terms: TermList) -> None:
        super().__init__(terms)
        self._list = terms

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        return QSize(self._list.row_width, option.fontMetrics.height() + 9)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        super().paint(painter, option, index)
        terms, box = self._list, option.rect
        painter.save()
        if terms.item(index.row()).checkState() == Qt.CheckState.Unchecked:
            painter.setOpacity(0.35)
        for at, family in enumerate(terms.terms[index.row()]):
            left = box.left() + _TICK_BOX + at * terms.chip
            chip = QRect(left, box.top() + 3, terms.chip, box.height() - 5)
            paint_day(painter, chip, family, terms.fills)
        painter.restore()
