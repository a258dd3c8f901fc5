"""Everyone's days, a month across, over a row of the open duties. It scrolls through the period."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Callable
from datetime import date

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeySequence, QShortcut, QShowEvent
from PySide6.QtWidgets import QLineEdit, QWidget

from shiftwizard.common.dates import long_date, month_name
from shiftwizard.common.errors import InputError
from shiftwizard.gui.calendar.absence_lists import paste_absences
from shiftwizard.gui.calendar.day_grid import DayGrid, DayModel
from shiftwizard.gui.calendar.entering import Entering, tool_button
from shiftwizard.gui.calendar.headers import DayHeader, NameHeader, group_label
from shiftwizard.gui.calendar.state import CalendarState
from shiftwizard.gui.calendar.stepper import Stepper
from shiftwizard.gui.calendar.swapping import Swapping
from shiftwizard.gui.calendar.tiles import Tile, tile_of
from shiftwizard.gui.theme import colours
from shiftwizard.gui.widgets.basics import STRETCH, FirstFocus, column, row, tooltip
from shiftwizard.gui.widgets.sheet import Role
from shiftwizard.plan.calendar.edits import Cell

_MONTH = 35  # columns, so that a month fits after the last days of the one before
_OPEN_LINES = 3
_WIDEST_LETTER = 5
_ON_DUTY, _OPEN = range(2)
_ALWAYS, _NEVER = Qt.ScrollBarPolicy.ScrollBarAlwaysOn, Qt.ScrollBarPolicy.ScrollBarAlwaysOff


class _PeopleModel(DayModel):
    def cell(self, row: int, column: int) -> Cell:
        stage = self.state.shown.stage
        return stage.rostered[row].name, stage.days[column]

    def tile(self, row: int, column: int) -> Tile:
        stage = self.state.shown.stage
        return tile_of(self.state, stage.rostered[row], stage.days[column])

    def basis(self, row: int) -> object:
        state, person = self.state, self.state.shown.stage.rostered[row]
        return state.shown.schedule(person), state.checks.known(person), state.is_proposing

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> object:
        if role != Role.ToolTipRole:
            return super().headerData(section, orientation, role)
        calendar, stage = self.state.shown, self.state.shown.stage
        if orientation == Qt.Orientation.Vertical:
            person = stage.rostered[section]
            return tooltip(f"{person.name}, group {stage.group_name(person.group)}")
        holiday = calendar.holiday(day := stage.days[section])
        return tooltip(
            long_date(day) + (f": {holiday.name}, {holiday.staffing}" if holiday else "")
        )


class _TotalsModel(DayModel):
    def _open(self, column: int) -> Counter[str]:
        calendar = self.state.shown
        return Counter(duty.shift.code for duty in calendar.open_duties(calendar.days[column]))

    def tile(self, row: int, column: int) -> Tile:
        calendar = self.state.shown
        if row == _ON_DUTY:
            return Tile(str(calendar.on_duty(calendar.days[column]).total()), shaded=True)
        if not (counts := self._open(column)):
            return Tile()
        lines = [code if count == 1 else f"{count}×{code}" for code, count in counts.items()]
        if len(lines) > _OPEN_LINES:
            lines[_OPEN_LINES - 1 :] = [f"+{sum(list(counts.values())[_OPEN_LINES - 1 :])}"]
        return Tile("\n".join(lines), colours().bad_fill, small=counts.total() > 1)

    def description(self, row: int, column: int) -> str:
        day = self.state.shown.days[column]
        counts = self._open(column) if row == _OPEN else self.state.shown.on_duty(day)
        listed = ", ".join(f"{count} on {code}" for code, count in sorted(counts.items()))
        return f"{long_date(day)}, {self.row_headings[row].lower()}: {listed or 'none'}"


class MonthView(QWidget):
    person_chosen = Signal(str)
    open_day_chosen = Signal(object)
    """A date in the row of open duties."""

    def __init__(self, state: CalendarState, open_absences: Callable[[], object]) -> None:
        super().__init__()
        self._state = state
        self._period: tuple[date, int] | None = None
        self._firsts: list[int] = []
        self._headed: object = None
        self.months = Stepper("month", 11, self._scroll_to_month)
        self.grid = DayGrid("Calendar by month", _PeopleModel(state), _MONTH)
        self.grid.set_headers(DayHeader(state), NameHeader(state))
        self.totals = DayGrid("On duty and open duties", _TotalsModel(state), _MONTH)
        self._join_grids()
        self.grid.verticalHeader().sectionDoubleClicked.connect(self._choose_person)
        self.totals.selectionModel().currentChanged.connect(self._choose_open_day)
        self.grid.pressed.connect(self.totals.clearSelection)
        self.totals.clicked.connect(self._choose_open_day)
        self.finder = QLineEdit(placeholderText="Find a name")
        self.finder.setAccessibleName("Find a name")
        self.finder.setMaximumWidth(9 * self.fontMetrics().height())
        self.finder.textEdited.connect(self._find)
        self.finder.returnPressed.connect(self.grid.setFocus)
        tools = row(self.months, STRETCH, *self._tools(open_absences), STRETCH, self.finder, gap=3)
        self.setLayout(column(tools, (column((self.grid, 1), self.totals, gap=0), 1), gap=6))
        FirstFocus(self, self.grid)

    def _tools(self, open_absences: Callable[[], object]) -> list[QWidget]:
        self.entering = entering = Entering(self.grid)
        swap = entering.action("Swap", Swapping(self.grid).start, "Ctrl+T")
        swap.setToolTip(tooltip("Swap with a colleague (Ctrl+T). Or drag the days to their row."))
        show = entering.action("Show this person", self._choose_current, "Ctrl+Return")
        QShortcut(QKeySequence.StandardKey.Find, self).activated.connect(self._begin_finding)
        entering.extra += [swap, show]
        entering.more.addSeparator()
        entering.more.addAction("Paste a list of absences", self._paste_absences)
        entering.more.addAction("Open a list of absences…", open_absences)
        return [*entering.buttons(), tool_button(swap), tool_button(entering.more.menuAction())]

    def _join_grids(self) -> None:
        """The totals stay in sight under the people, and hold the scroll bar of both."""
        grid, totals, line = self.grid, self.totals, self.fontMetrics().height()
        grid.row_heights = line + 6, 3 * line
        totals.horizontalHeader().hide()
        totals.setSelectionMode(DayGrid.SelectionMode.SingleSelection)
        totals.days.set_headings([], ["On duty", "Open"])
        heights = line + 4, round(_OPEN_LINES * 0.9 * line)
        self._total_heights = heights
        bar = totals.horizontalScrollBar()
        totals.setFixedHeight(sum(heights) + bar.sizeHint().height() + 2 * totals.frameWidth())
        for view, across in ((grid, _NEVER), (totals, _ALWAYS)):
            view.setHorizontalScrollBarPolicy(across)
            view.setVerticalScrollBarPolicy(_ALWAYS)
        bar.valueChanged.connect(grid.horizontalScrollBar().setValue)
        grid.horizontalScrollBar().valueChanged.connect(bar.setValue)
        bar.rangeChanged.connect(lambda *_: bar.setValue(grid.horizontalScrollBar().value()))
        grid.horizontalScrollBar().valueChanged.connect(self._follow_scroll)

    @property
    def advice(self) -> str:
        """A calendar that is fresh from the rota points to what it lacks."""
        stage = None if self._state.is_empty else self._state.stage
        if stage and not stage.holidays.place and all(p.is_stand_in for p in stage.people):
            return (
                "Give names under People, and your country under Holidays and rules. "
                "Select days to enter leave, sickness or swaps."
            )
        return "Select days, then click a button or type a shift. Drag them to a colleague to swap."

    @property
    def month(self) -> date:
        """A day of the month on show."""
        return self._state.shown.days[self._firsts[self.months.chosen]]

    def refresh(self) -> None:
        stage = self._state.shown.stage
        days, names = [str(day) for day in stage.days], [p.name for p in stage.rostered]
        groups = [person.group for person in stage.rostered]
        self.grid.show_days(days, names)
        self.totals.show_days(days, ["On duty", "Open"])
        if self._headed != (headed := (stage.holidays, stage.group_names, groups)):
            self._headed = headed
            for header in (self.grid.horizontalHeader(), self.grid.verticalHeader()):
                header.viewport().update()
        labels = [f"{name} {group_label(stage, at)}".strip() for at, name in enumerate(names)]
        letters = [code[:_WIDEST_LETTER] for rota in stage.rotas for code in rota.problem.codes]
        for view in (self.grid, self.totals):
            view.fit(["On duty", *labels], ["000", *letters])
        for place, height in enumerate(self._total_heights):
            self.totals.setRowHeight(place, height)
        if self._period != (stage.start, stage.length):
            self._period = stage.start, stage.length
            self._firsts = [at for at, day in enumerate(stage.days) if day.day == 1 or not at]
            self.months.offer([month_name(stage.days[at]) for at in self._firsts])
            self._scroll_to_today()

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        if self._period and not self.grid.selected_cells():
            self._scroll_to_today()

    def forget(self) -> None:
        self._period = None
        for view in (self.grid, self.totals):
            view.days.set_headings([], [])

    def clear_selection(self) -> None:
        for view in (self.grid, self.totals):
            view.selectionModel().clear()

    def show_days(self, name: str, days: tuple[date, ...]) -> None:
        stage = self._state.shown.stage
        columns = [min(max((day - stage.start).days, 0), stage.length - 1) for day in days]
        if name in self.grid.days.row_headings:
            self.grid.select(self.grid.days.row_headings.index(name), columns[0], columns[-1])
        else:
            self.totals.select(_OPEN, columns[0], columns[0])

    def _scroll_to_today(self) -> None:
        """From the first of its month, unless that hides the days to come."""
        today = (date.today() - self._state.shown.stage.start).days
        today = today if 0 <= today < len(self._state.shown.days) else 0
        in_sight = self.grid.viewport().width() // self.grid.columnWidth(0)
        first = self._firsts[bisect_right(self._firsts, today) - 1]
        self._scroll_to(max(first, today - in_sight // 3))
        if not self.grid.selected_cells():
            # The keys begin on today.
            choose, index = self.grid.selectionModel(), self.grid.days.index(0, today)
            choose.setCurrentIndex(index, choose.SelectionFlag.NoUpdate)
        self._follow_scroll()

    def _scroll_to_month(self) -> None:
        place = self.months.chosen
        self._scroll_to(self._firsts[place])
        self.months.show_place(place)

    def _scroll_to(self, column: int) -> None:
        self.grid.updateGeometries()
        self.grid.horizontalScrollBar().setValue(
            self.grid.horizontalHeader().sectionPosition(column)
        )

    def _follow_scroll(self) -> None:
        """The month on show is the one in the middle."""
        middle = self.grid.columnAt(self.grid.viewport().width() // 2)
        self.months.show_place(max(0, bisect_right(self._firsts, middle) - 1))

    def _begin_finding(self) -> None:
        self.finder.setFocus()
        self.finder.selectAll()

    def _find(self, text: str) -> None:
        names, wanted = self.grid.days.row_headings, text.strip().casefold()
        found = [at for at, name in enumerate(names) if wanted in name.casefold()]
        if found and wanted:
            column = max(self.grid.currentIndex().column(), self.grid.columnAt(1))
            best = min(found, key=lambda at: names[at].casefold().index(wanted))
            self.grid.select(best, column, column)
        elif wanted:
            self._state.said.emit(f"Nobody’s name has “{text}” in it.", "warning")

    def _paste_absences(self) -> None:
        try:
            paste_absences(self, self._state)
        except InputError as error:
            self._state.said.emit(str(error), "bad")

    def _choose_current(self) -> None:
        self._choose_person(max(0, self.grid.currentIndex().row()))

    def _choose_person(self, row: int) -> None:
        if row < len(names := self.grid.days.row_headings):
            self.person_chosen.emit(names[row])

    def _choose_open_day(self) -> None:
        index = self.totals.currentIndex()
        if index.row() == _OPEN:
            self.open_day_chosen.emit(self._state.shown.days[index.column()])
