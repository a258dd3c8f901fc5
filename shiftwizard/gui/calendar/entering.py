"""Entering what happens on the selected days of a grid: by buttons, keys, typing and pasting."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QEvent, QObject, QPoint, Qt
from PySide6.QtGui import QAction, QFocusEvent, QGuiApplication, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QLineEdit, QMenu, QToolButton

from shiftwizard.common.errors import InputError, require
from shiftwizard.files.tables.reader import NoHeader
from shiftwizard.gui.calendar.absence_lists import paste_absences
from shiftwizard.gui.calendar.day_grid import DayGrid
from shiftwizard.gui.widgets.basics import literal, tooltip
from shiftwizard.gui.widgets.sheet import clipboard_rows
from shiftwizard.plan.calendar import edits
from shiftwizard.plan.calendar.calendar import Calendar
from shiftwizard.plan.calendar.duty import clock_times, shift_title
from shiftwizard.plan.calendar.edits import Cell
from shiftwizard.plan.calendar.entries import Entry, enter, entry_words, read_entry
from shiftwizard.plan.stages.calendar import CalendarStage
from shiftwizard.plan.stages.people import Reason, Work

_Key = Qt.Key
_TYPING_HELP = (
    "Type a shift, times such as 9-17, + for a second duty, off, leave, sick or training."
)
_SELECT_FIRST = "Select one or more days first."


def tool_button(action: QAction) -> QToolButton:
    """It leaves the keys with the grid when it is clicked."""
    widget = QToolButton()
    widget.setFocusPolicy(Qt.FocusPolicy.TabFocus)
    widget.setDefaultAction(action)
    if action.menu():
        widget.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
    return widget


class Entering(QObject):
    def __init__(self, grid: DayGrid) -> None:
        super().__init__(grid)
        self._grid, self._state = grid, grid.days.state
        self._typed_for: list[Cell] = []
        self.editor = _Editor(grid, self._enter_typed)
        self.editor.textEdited.connect(self._explain_typed)
        self.quick = [
            *(
                self._entry(r.capitalize(), Entry(reason=r))
                for r in Reason
                if r is not Reason.OTHER
            ),
            self._entry("Day off", Entry()),
        ]
        self.shifts = QMenu("Shift", grid)
        self.shifts.aboutToShow.connect(self._list_shifts)
        self.more = QMenu("More", grid)
        self.more.addActions(
            [
                self._entry("Absent for another reason", Entry(reason=Reason.OTHER)),
                self.action("Back to the rota", self._back_to_rota, "Del"),
                self.action("Lock or unlock against cover", self._toggle_lock, "Ctrl+L"),
                self.action("Paste days", self._paste, "Ctrl+V"),
            ]
        )
        self.extra: list[QAction] = []
        """More for the context menu."""
        grid.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        grid.customContextMenuRequested.connect(self._show_menu)
        grid.doubleClicked.connect(lambda _: self._start_typing())
        grid.installEventFilter(self)

    def action(self, text: str, act: Callable[[], object], keys: str = "") -> QAction:
        action = QAction(text, self._grid, shortcutContext=Qt.ShortcutContext.WidgetShortcut)
        action.setShortcut(QKeySequence(keys))
        action.triggered.connect(lambda: act())
        self._grid.addAction(action)
        return action

    def buttons(self) -> list[QToolButton]:
        return list(map(tool_button, [*self.quick, self.shifts.menuAction()]))

    @property
    def cells(self) -> list[Cell]:
        index, places = self._grid.currentIndex(), self._grid.selected_cells()
        if not places and index.isValid() and self._grid.hasFocus():
            places = [(index.row(), index.column())]
        return [cell for place in places if (cell := self._grid.days.cell(*place))]

    def _entry(self, text: str, entry: Entry) -> QAction:
        action = self.action(text, partial(self._enter, text.lower(), entry))
        word = entry.reason or "off"
        action.setToolTip(tooltip(f"On the selected days. Or type “{word}”."))
        return action

    def _change(self, text: str, change: Callable[[Calendar, list[Cell]], CalendarStage]) -> None:
        if not (cells := self.cells):
            self._state.said.emit(_SELECT_FIRST, "warning")
        else:
            self._state.try_edit(text, lambda calendar: change(calendar, cells))

    def _enter(self, text: str, entry: Entry) -> None:
        self._change(f"entering {text}", lambda c, cells: enter(c, dict.fromkeys(cells, entry)))

    def _back_to_rota(self) -> None:
        self._change("going back to the rota", lambda c, cells: edits.back_to_rota(c.stage, cells))

    def _toggle_lock(self) -> None:
        people = self._state.stage.by_name
        lock = not all(day in people[name].locked for name, day in self.cells)
        text = "locking" if lock else "unlocking"
        self._change(text, lambda c, cells: edits.set_locked(c.stage, cells, lock))

    def _list_shifts(self) -> None:
        self.shifts.clear()
        day = self.cells[0][1] if self.cells else self._state.stage.start
        second = QMenu("As a second duty", self.shifts)
        for shift in self._state.stage.rota_on(day).problem.shifts:
            text = literal(f"{shift_title(shift)}  {clock_times(shift)}")
            for menu in (self.shifts, second):
                entry = Entry((Work(shift.code),), adds=menu is second)
                menu.addAction(text, partial(self._enter, shift.code, entry))
        self.shifts.addSeparator()
        self.shifts.addAction("Other times…", self._type_times)
        second.addAction("Other times…", lambda: self._start_typing("+"))
        self.shifts.addMenu(second)

    def _show_menu(self, spot: QPoint) -> None:
        menu = QMenu(self._grid)
        menu.addActions([*self.quick, self.shifts.menuAction(), *self.extra])
        menu.addSeparator()
        menu.addActions(self.more.actions())
        menu.aboutToHide.connect(menu.deleteLater)
        menu.popup(self._grid.viewport().mapToGlobal(spot))

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not isinstance(event, QKeyEvent) or event.type() != QEvent.Type.KeyPress:
            return False
        if event.key() in (_Key.Key_Return, _Key.Key_Enter, _Key.Key_F2):
            self._start_typing()
        elif event.key() == _Key.Key_Backspace:
            self._back_to_rota()
        elif _is_typing(event):
            self._start_typing(event.text())
        else:
            return False
        return True

    def _type_times(self) -> None:
        """The shift's letter stays, so that the duty still counts as that shift."""
        duties = [self._state.calendar.day(self._state.stage.by_name[n], d) for n, d in self.cells]
        if duty := next((day.duties[0] for day in duties if day.duties), None):
            times = clock_times(duty.shift).replace("–", "-")
            self._start_typing(text := f"{duty.work.code} {times}".strip())
            self.editor.setSelection(len(text) - len(times), len(times))
        else:
            self._start_typing("")

    def _start_typing(self, text: str | None = None) -> None:
        if not (cells := self.cells):
            self._state.said.emit(_SELECT_FIRST, "warning")
            return
        index, self._typed_for = self._grid.currentIndex(), cells
        self.editor.open(str(index.data() or "") if text is None else text)
        if text is None:
            self.editor.selectAll()
        self.editor.setModified(bool(text and len(text) == 1))
        self._explain_typed()

    def _read(self, text: str, cell: Cell) -> Entry:
        return read_entry(text, self._state.stage.rota_on(cell[1]).problem)

    def _explain_typed(self) -> None:
        cell, text = self._typed_for[0], self.editor.text()
        try:
            words = entry_words(self._read(text, cell), self._state.calendar.pattern, cell)
        except InputError:
            words = ""
        self._state.said.emit(f"{words}. Press Enter." if text and words else _TYPING_HELP, "")

    def _enter_typed(self, text: str) -> bool:
        def change(calendar: Calendar) -> CalendarStage:
            cells = (cell for cell in self._typed_for if cell[0] in calendar.stage.by_name)
            return enter(calendar, {cell: self._read(text, cell) for cell in cells})

        return self._state.try_edit(f"entering {text.strip()[:20] or 'a day off'}", change)

    def _paste(self) -> None:
        try:
            entries = self._pasted_days()
        except InputError as error:
            lines = QGuiApplication.clipboard().text().strip().splitlines()
            if len(lines) > 1 and any(separator in lines[0] for separator in "\t,;"):
                self._paste_list(error)
            else:
                self._state.said.emit(str(error), "bad")
        else:
            self._state.try_edit("pasting", lambda calendar: enter(calendar, entries))

    def _paste_list(self, otherwise: InputError) -> None:
        try:
            paste_absences(self._grid, self._state)
        except InputError as error:
            self._state.said.emit(str(otherwise if isinstance(error, NoHeader) else error), "bad")

    def _pasted_days(self) -> dict[Cell, Entry]:
        rows, days = clipboard_rows(), self._grid.days
        require(rows, "There is nothing to paste.")
        require(self.cells, _SELECT_FIRST)
        if [len(row) for row in rows] == [1]:
            return {cell: self._read(rows[0][0], cell) for cell in self.cells}
        index, entries = self._grid.currentIndex(), {}
        top, left = min(self._grid.selected_cells(), default=(index.row(), index.column()))
        for down, row in enumerate(rows, top):
            for across, text in enumerate(row, left):
                inside = down < days.rowCount() and across < days.columnCount()
                if not (cell := days.cell(down, across) if inside else None):
                    raise InputError("The copied days do not fit into the grid from this day on.")
                entries[cell] = self._read(text, cell)
        return entries


def _is_typing(event: QKeyEvent) -> bool:
    held = Qt.KeyboardModifier.ControlModifier, Qt.KeyboardModifier.AltModifier
    # Windows reports AltGr as both.
    is_shortcut = sum(bool(event.modifiers() & key) for key in held) == 1
    return bool(event.text().strip()) and event.text().isprintable() and not is_shortcut


class _Editor(QLineEdit):
    """Lies over the current day, which is too narrow to type in."""

    def __init__(self, grid: DayGrid, take: Callable[[str], bool]) -> None:
        super().__init__(grid)
        self._grid, self._take, self._is_open = grid, take, False
        self.setAccessibleName("Entry for the selected days")
        self.hide()

    def open(self, text: str) -> None:
        grid = self._grid
        grid.scrollTo(grid.currentIndex())
        cell = grid.visualRect(grid.currentIndex()).translated(grid.viewport().pos())
        width = max(cell.width(), self.fontMetrics().horizontalAdvance("M1 00:00-00:00 + M1"))
        left = min(cell.left(), grid.viewport().geometry().right() - width)
        self.setGeometry(left, cell.top(), width, max(cell.height(), self.sizeHint().height()))
        self.setText(text)
        self._is_open = True
        self.show()
        self.setFocus()

    def _close(self) -> None:
        self._is_open = False
        if self.hasFocus():
            self._grid.setFocus()
        self.hide()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == _Key.Key_Escape:
            self._close()
            self._grid.days.state.said.emit("", "")
        elif event.key() in (_Key.Key_Return, _Key.Key_Enter, _Key.Key_Up, _Key.Key_Down):
            if self._take(self.text()):
                self._close()
                if event.key() in (_Key.Key_Up, _Key.Key_Down):
                    self._grid.keyPressEvent(event)
        else:
            super().keyPressEvent(event)
            event.accept()  # or the grid behind would take a key that this field has no use for

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        stays = (Qt.FocusReason.PopupFocusReason, Qt.FocusReason.ActiveWindowFocusReason)
        if self._is_open and event.reason() not in stays:
            self._close()
            if self.isModified():
                self._take(self.text())
