"""The rota as a grid to edit by keys and mouse, with its cover totals underneath."""

import time
from collections.abc import Collection
from typing import Any

from PySide6.QtCore import QPoint, QRect, Qt, Signal
from PySide6.QtGui import QColor, QKeyEvent, QKeySequence, QPainter, QPen, QResizeEvent
from PySide6.QtWidgets import (
    QHeaderView,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QWidget,
)

from shiftwizard.common.clock import HOUR, WEEK_DAYS
from shiftwizard.common.words import number
from shiftwizard.gui.rota.painting import cell_width, cover_of, is_weekend, paint_day
from shiftwizard.gui.theme import colours
from shiftwizard.gui.widgets.basics import STRETCH, column
from shiftwizard.gui.widgets.sheet import HeadedModel, Index, Table, TextTable, clipboard_rows
from shiftwizard.plan.calendar.duty import clock_times
from shiftwizard.plan.stages.rota import KeptRota
from shiftwizard.rota.checker import head_count_text
from shiftwizard.rota.problem import OFF
from shiftwizard.rota.rota import Layout

_TYPING_PAUSE = 1.0
_MOST_COVER_ROWS = 6
_MOST_COVER_COLUMNS = 1000
_OFF_KEYS = (Qt.Key.Key_Delete, Qt.Key.Key_Backspace, Qt.Key.Key_Minus, Qt.Key.Key_Space)


class _Days(HeadedModel):
    layout = Layout(0, 0, 1, 1, False)
    cells: tuple[str, ...] = ()

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        if role != Qt.ItemDataRole.DisplayRole:
            return None
        code = self.cells[self.layout.cell(index.row(), index.column())]
        return "" if code == OFF else code


class DayTable(Table):
    written = Signal(object)
    """New codes by cell."""
    refused = Signal(str)

    def __init__(self) -> None:
        super().__init__("Rota")
        self.days = _Days(self)
        self.fills: dict[str, str] = {}
        self.times: dict[str, str] = {}
        self.locked: Collection[int] = ()
        self.broken: Collection[int] = ()
        self.changed: Collection[int] = ()
        self.lit: Collection[int] = ()
        self._typed, self._typed_at = "", 0.0
        self.setModel(self.days)
        self.setItemDelegate(_DayPainter(self))
        self.setShowGrid(False)
        self.verticalHeader().show()
        self.doubleClicked.connect(lambda _: self._cycle([*self.fills, OFF]))

    def chosen_days(self) -> list[int]:
        return [self.days.layout.cell(*cell) for cell in self.selected_cells()]

    def put(self, code: str) -> None:
        if days := self.chosen_days():
            self.written.emit(dict.fromkeys(days, code))
        else:
            self.refused.emit("First select the days to change.")

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Paste):
            self._paste()
        elif event.key() in _OFF_KEYS:
            self.put(OFF)
        elif event.text().isprintable() and event.text():
            self._type(event.text())
        else:
            super().keyPressEvent(event)

    def currentChanged(self, current: Index, previous: Index) -> None:
        super().currentChanged(current, previous)
        self._typed = ""

    def _type(self, letter: str) -> None:
        """A letter pressed again goes on to the next shift that starts with it."""
        recent = self._typed if time.perf_counter() - self._typed_at < _TYPING_PAUSE else ""
        for typed in (recent + letter, letter):
            if matches := [c for c in self.fills if c.casefold().startswith(typed.casefold())]:
                self._typed, self._typed_at = typed, time.perf_counter()
                if typed == letter:
                    self._cycle(matches)
                else:
                    self.put(min(matches, key=len))
                return
        self.refused.emit(f"No shift has the letter “{letter}”.")

    def _cycle(self, codes: list[str]) -> None:
        now = self.currentIndex().data() or OFF
        self.put(codes[(codes.index(now) + 1) % len(codes)] if now in codes else codes[0])

    def _paste(self) -> None:
        rows = [[cell or OFF for cell in cells] for cells in clipboard_rows()]
        layout, (top, left) = self.days.layout, (self.selected_cells() or [(0, 0)])[0]
        if unknown := {cell for cells in rows for cell in cells} - {OFF, *self.fills}:
            self.refused.emit(f"“{min(unknown)[:40]}” in the copied cells is not a shift.")
        elif top + len(rows) > layout.groups or any(left + len(r) > layout.columns for r in rows):
            self.refused.emit("The copied cells do not fit into the rota from this day on.")
        else:
            pasted = ((r, c, code) for r, cells in enumerate(rows) for c, code in enumerate(cells))
            self.written.emit({layout.cell(top + r, left + c): code for r, c, code in pasted})


class _DayPainter(QStyledItemDelegate):
    def __init__(self, table: DayTable) -> None:
        super().__init__(table)
        self._table = table

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        table, theme, box = self._table, colours(), option.rect
        day = table.days.layout.cell(index.row(), index.column())
        weekend = is_weekend(table.days.layout, index.column())
        painter.save()
        if table.lit and day not in table.lit:
            painter.setOpacity(0.25)
        code = table.days.cells[day]
        paint_day(painter, box, code, table.fills, weekend, table.times.get(code, ""))
        painter.setOpacity(1)
        if day in table.broken:
            self._frame(painter, box, theme.bad, 2)
            corner = box.topRight()
            painter.setBrush(QColor(theme.bad))
            painter.drawPolygon([corner, corner + QPoint(-9, 0), corner + QPoint(0, 9)])
        elif day in table.lit:
            self._frame(painter, box, theme.text, 1)
        if day in table.changed:
            painter.setPen(QPen(QColor(theme.base), 2))
            painter.setBrush(QColor(theme.text))
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.drawEllipse(QPoint(box.right() - 8, box.center().y()), 5, 5)
        if day in table.locked:
            self._padlock(painter, box)
        if option.state & QStyle.StateFlag.State_Selected:
            self._frame(painter, box.adjusted(2, 2, -2, -2), theme.base, 2)
            self._frame(painter, box, theme.accent, 3)
        painter.restore()

    @staticmethod
    def _frame(painter: QPainter, box: QRect, colour: str, width: int) -> None:
        painter.setPen(QPen(QColor(colour), width, j=Qt.PenJoinStyle.MiterJoin))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        painter.drawRect(box.adjusted(width // 2, width // 2, -1 - width // 2, -1 - width // 2))

    @staticmethod
    def _padlock(painter: QPainter, box: QRect) -> None:
        left, top = box.left() + 4, box.top() + 4
        painter.fillRect(left - 1, top - 1, 11, 13, QColor(colours().base))
        painter.setPen(QColor(colours().text))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        painter.drawRoundedRect(left + 2, top + 1, 4, 7, 2, 2)
        painter.fillRect(left + 1, top + 5, 7, 5, QColor(colours().text))


def _row_headings(kept: KeptRota, layout: Layout) -> list[str]:
    """Each row's number, and its paid hours a week."""
    paid = {shift.code: shift.paid_length for shift in kept.problem.shifts} | {OFF: 0}
    minutes = (sum(map(paid.__getitem__, row)) for row in layout.rows(kept.rota))
    hours = (each / HOUR * WEEK_DAYS / layout.columns for each in minutes)
    return [f"{at}  ·  {number(each, 1)} h" for at, each in enumerate(hours, 1)]


class RotaGrid(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.table = DayTable()
        self.cover = TextTable("Cover")
        self.cover.horizontalHeader().hide()
        self.cover.verticalHeader().show()
        self.cover.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.cover.setSelectionMode(Table.SelectionMode.NoSelection)
        self.cover.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        for view in (self.table, self.cover):
            for header in (view.horizontalHeader(), view.verticalHeader()):
                header.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
            view.horizontalHeader().setMinimumSectionSize(10)
            view.verticalHeader().setDefaultAlignment(Qt.AlignmentFlag.AlignCenter)
        self.table.horizontalScrollBar().valueChanged.connect(
            self.cover.horizontalScrollBar().setValue
        )
        self.setLayout(column((self.table, 1000), self.cover, STRETCH, gap=4))

    def show_rota(self, kept: KeptRota) -> None:
        table, days = self.table, self.table.days
        layout = Layout.of(kept.rota, kept.problem)
        table.fills, table.locked = kept.problem.colours, set(kept.locked)
        table.times = {shift.code: clock_times(shift) for shift in kept.problem.shifts}
        days.layout, days.cells = layout, kept.rota.cells
        days.set_headings(list(layout.headings), _row_headings(kept, layout))
        self._show_cover(kept, layout)
        self._fit()
        table.viewport().update()

    def mark(self, broken: Collection[int]) -> None:
        self.table.broken = broken
        self.table.viewport().update()

    def mark_changes(self, changed: Collection[int]) -> None:
        self.table.changed = set(changed)
        self.table.viewport().update()

    def light(self, days: Collection[int]) -> None:
        self.table.lit = set(days)
        if days:
            layout = self.table.days.layout
            row, place = divmod(min(days), layout.row_step)
            self.table.scrollTo(self.table.days.index(row % layout.groups, place))
        self.table.viewport().update()

    def _show_cover(self, kept: KeptRota, layout: Layout) -> None:
        problem, cover = kept.problem.with_width(kept.rota.width), cover_of(kept.rota)
        columns = range(min(layout.columns, _MOST_COVER_COLUMNS))
        model = self.cover.texts
        rows: list[list[str]] = []
        model.marked, model.row_headings = set(), problem.codes
        for at, (code, needed) in enumerate(zip(problem.codes, problem.head_counts, strict=True)):
            rows.append([])
            for place in columns:
                has, (least, most) = (
                    cover[place % problem.width][code],
                    needed[place % problem.width],
                )
                rows[-1].append(str(has))
                if not least <= has <= most:
                    rows[-1][-1] += f" of {head_count_text(least, most)}"
                    model.marked.add((at, place))
        model.set_rows(layout.headings[: len(columns)], rows)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit()

    def _fit(self) -> None:
        """Cells grow to fill the room, up to a comfortable size."""
        layout, metrics = self.table.days.layout, self.fontMetrics()
        if not layout.groups:
            return
        codes, frame = tuple(self.table.fills), 2 * self.table.frameWidth()
        scroll_bar = self.table.verticalScrollBar().sizeHint().width()
        side = cell_width(metrics, (*codes, f"{layout.groups}  ·  00.0 h")) + 10
        narrowest = cell_width(metrics, (*codes, "Wed", self.table.days.headings[-1])) + 2
        width = max(narrowest, (self.width() - side - frame - scroll_bar) // layout.columns)
        for view in (self.table, self.cover):
            view.verticalHeader().setFixedWidth(side)
            view.horizontalHeader().setDefaultSectionSize(width)
        line = self.cover.verticalHeader().defaultSectionSize()
        self.cover.setFixedHeight(min(len(codes), _MOST_COVER_ROWS) * line + frame)
        border = self.table.horizontalHeader().sizeHint().height() + frame
        border += scroll_bar * (width * layout.columns + side + frame > self.width())
        room = self.height() - self.cover.height() - border - 6  # the gap, and the stretch
        height = max(line, min(line * 6, room // layout.groups))
        self.table.verticalHeader().setDefaultSectionSize(height)
        self.table.setMaximumHeight(height * layout.groups + border)
