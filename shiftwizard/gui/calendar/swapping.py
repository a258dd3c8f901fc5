"""Swapping two people's duties: by dragging the selected days, or by keys."""

from datetime import date

from PySide6.QtCore import QEvent, QModelIndex, QObject, Qt
from PySide6.QtGui import QKeyEvent, QMouseEvent

from shiftwizard.common.dates import runs_of_days, short_range
from shiftwizard.common.words import some
from shiftwizard.gui.calendar.day_grid import DayGrid
from shiftwizard.plan.calendar.edits import swap

_Key, _Type = Qt.Key, QEvent.Type
_STEPS: dict[int, tuple[int, int]] = {
    _Key.Key_Up: (-1, 0),
    _Key.Key_Down: (1, 0),
    _Key.Key_Left: (0, -1),
    _Key.Key_Right: (0, 1),
    _Key.Key_PageUp: (-10, 0),
    _Key.Key_PageDown: (10, 0),
}


class Swapping(QObject):
    """For a grid with a row per person. A target on other days swaps those days as well."""

    def __init__(self, grid: DayGrid) -> None:
        super().__init__(grid)
        self._grid, self._state = grid, grid.days.state
        self._from: tuple[int, int] | None = None
        self._to = (0, 0)
        self._columns: list[int] = []
        self._is_drag = False
        grid.installEventFilter(self)
        grid.viewport().installEventFilter(self)
        self._state.changed.connect(self._end)

    def start(self) -> None:
        """Two people's days are swapped at once. For one person's, the colleague is asked for."""
        cells = self._grid.selected_cells()
        rows, self._columns = sorted({r for r, _ in cells}), sorted({c for _, c in cells})
        if len(rows) == 2:
            self._swap(rows[0], rows[1], self._columns)
        elif len(rows) == 1:
            self._from = self._to = cells[0]
            self._is_drag = False
            self._grid.setFocus()
            self._aim(*self._to)
        else:
            self._state.said.emit("Select the days of one or two people first.", "warning")

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if isinstance(event, QMouseEvent) and watched is self._grid.viewport():
            return self._follow_mouse(event, self._grid.indexAt(event.position().toPoint()))
        if self._from and isinstance(event, QKeyEvent) and event.type() == _Type.KeyPress:
            self._follow_key(event.key())
            return True
        if event.type() == _Type.FocusOut:
            self._end()
        return False

    def _follow_key(self, key: int) -> None:
        if step := _STEPS.get(key):
            self._aim(self._to[0] + step[0], self._to[1] + step[1])
        elif key in (_Key.Key_Return, _Key.Key_Enter):
            self._drop()
        elif key in (_Key.Key_Escape, _Key.Key_Tab):
            self._end()
            self._state.said.emit("", "")

    def _follow_mouse(self, event: QMouseEvent, index: QModelIndex) -> bool:
        kind, place = event.type(), (index.row(), index.column())
        if self._from is None:
            is_plain = event.button() == Qt.MouseButton.LeftButton and not event.modifiers()
            if kind != _Type.MouseButtonPress or not is_plain:
                return False
            cells = self._grid.selected_cells()
            if place in cells and cells[0][0] == cells[-1][0]:
                self._from = self._to = place
                self._columns, self._is_drag = [column for _, column in cells], True
            return self._from is not None
        if kind == _Type.MouseButtonRelease and self._is_drag:
            self._finish_drag(index)
        elif kind == _Type.MouseButtonRelease and index.isValid():
            self._aim(place[0], self._from[1])
            self._drop()
        elif kind == _Type.MouseMove and self._is_drag and index.isValid():
            self._aim(*place)
        return True

    def _finish_drag(self, index: QModelIndex) -> None:
        """A drag along the row selects, as it does from any other day."""
        assert self._from
        (row, first), grid = self._from, self._grid
        if index.isValid() and index.row() != row:
            self._aim(index.row(), index.column())
            self._drop()
            return
        self._end()
        if index.isValid():
            grid.select(row, first, index.column())

    def _aim(self, row: int, column: int) -> None:
        assert self._from
        days = self._grid.days
        row, column = (
            min(max(row, 0), days.rowCount() - 1),
            min(max(column, 0), days.columnCount() - 1),
        )
        self._to, columns = (row, column), self._all_columns(column)
        is_other = row != self._from[0]
        self._grid.targets = {(r, c) for r in (self._from[0], row) for c in columns if is_other}
        self._grid.scrollTo(days.index(row, column))
        self._grid.viewport().update()
        if is_other:
            self._grid.viewport().setCursor(Qt.CursorShape.ClosedHandCursor)
            names, dates = self._what(self._from[0], row, columns)
            when = some([short_range(*run) for run in runs_of_days(dates)])
            how = "" if self._is_drag else " Press Enter, or Esc to cancel."
            self._state.said.emit(f"Swap {names[0]} and {names[1]} on {when}.{how}", "")
        elif not self._is_drag:
            words = (
                "Swap with whom? Click their row, or move there with the arrows and press Enter."
            )
            self._state.said.emit(words, "")

    def _all_columns(self, target: int) -> list[int]:
        assert self._from
        moved = (
            () if target in self._columns else (c + target - self._from[1] for c in self._columns)
        )
        return [
            c for c in sorted({*self._columns, *moved}) if 0 <= c < self._grid.days.columnCount()
        ]

    def _drop(self) -> None:
        assert self._from
        row, (other, column) = self._from[0], self._to
        columns = self._all_columns(column)
        self._end()
        if other != row:
            self._swap(row, other, columns)

    def _what(self, row: int, other: int, columns: list[int]) -> tuple[list[str], list[date]]:
        stage = self._state.stage
        return [stage.rostered[at].name for at in (row, other)], [stage.days[c] for c in columns]

    def _swap(self, row: int, other: int, columns: list[int]) -> None:
        (one, two), days = self._what(row, other, columns)
        self._state.try_edit("swap", lambda calendar: swap(calendar, one, two, days))

    def _end(self) -> None:
        if self._from:
            self._from, self._grid.targets = None, set()
            self._grid.viewport().unsetCursor()
            self._grid.viewport().update()
