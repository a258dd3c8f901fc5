"""The calendar by month, by person, and as everyone's totals."""

from collections import Counter
from collections.abc import Callable, Sequence
from datetime import date, timedelta
from itertools import groupby

from PySide6.QtCore import QSignalBlocker, QStringListModel, Qt, Signal
from PySide6.QtWidgets import QComboBox, QHeaderView, QListView, QWidget

from shiftwizard.common.clock import WEEK_DAYS, WEEKDAYS, format_hours
from shiftwizard.common.dates import is_weekend, long_date, month_name, short_date
from shiftwizard.common.words import number
from shiftwizard.gui.calendar.day_grid import DayGrid, DayModel, Tile, described
from shiftwizard.gui.widgets.basics import STRETCH, arrow, column, hint, row
from shiftwizard.gui.widgets.feedback import FigureStrip
from shiftwizard.gui.widgets.sheet import TextTable
from shiftwizard.plan.calendar.accounts import TOTALS_HEADINGS, Totals, totals
from shiftwizard.plan.calendar.calendar import Calendar
from shiftwizard.plan.calendar.duty import clock_times
from shiftwizard.plan.stages.people import Person
from shiftwizard.rota.problem import OFF


class _Stepper(QWidget):
    """A list to choose from, with buttons for the one before and the one after."""

    def __init__(self, what: str, on_change: Callable[[], object]) -> None:
        super().__init__()
        self._names = QStringListModel(self)
        self.box = QComboBox(minimumContentsLength=22)
        self.box.setSizeAdjustPolicy(
            QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
        )
        self.box.setAccessibleName(what.capitalize())
        self.box.setView(QListView(uniformItemSizes=True))
        self.box.setModel(self._names)
        self._before = arrow("‹", f"Previous {what}", lambda: self._step(-1), f"The {what} before")
        self._after = arrow("›", f"Next {what}", lambda: self._step(1), f"The next {what}")
        self.box.currentIndexChanged.connect(self._enable)
        self.box.currentIndexChanged.connect(lambda _: on_change())
        self.setLayout(row(self._before, self.box, self._after, gap=4))

    @property
    def chosen(self) -> int:
        return max(0, self.box.currentIndex())

    def offer(self, names: list[str], *, keep_place: bool = False) -> None:
        """Stay on the same name if it is still there."""
        if names != self._names.stringList():
            name, place = self.box.currentText(), min(self.chosen, len(names) - 1) * keep_place
            with QSignalBlocker(self.box):
                self._names.setStringList(names)
                self.box.setCurrentIndex(names.index(name) if name in names else place)
            self._enable()

    def _step(self, by: int) -> None:
        self.box.setCurrentIndex(self.chosen + by)

    def _enable(self) -> None:
        self._before.setEnabled(self.chosen > 0)
        self._after.setEnabled(self.chosen < self.box.count() - 1)


class _MonthModel(DayModel):
    """A row per person, and a last one with the number on duty."""

    def show(self, calendar: Calendar, days: list[date]) -> None:
        self._calendar, self._stage, self._days = calendar, calendar.stage, days
        self._people = calendar.stage.rostered
        self._on_duty: dict[date, Counter[str]] = {}
        across = [f"{WEEKDAYS[day.weekday()][:2]}\n{day.day}" for day in days]
        self.set_headings(across, [*(person.name for person in self._people), "On duty"])

    def tile(self, row: int, column: int) -> Tile:
        day = self._days[column]
        if row == len(self._people):
            return Tile(str(self._counts(day).total()), shaded=True)
        code = self._stage.rota_on(day).code_on(self._people[row].group, day)
        if code == OFF:
            return Tile(shaded=is_weekend(day))
        return Tile(code, self._stage.problem.colours[code])

    def description(self, row: int, column: int) -> str:
        day = self._days[column]
        if row == len(self._people):
            counts = ", ".join(f"{n} on {code}" for code, n in sorted(self._counts(day).items()))
            return f"{long_date(day)}: {counts or 'nobody'}"
        person = self._people[row]
        return f"{person.name}, {described(day, self._calendar.pattern.duty(person.group, day))}"

    def _counts(self, day: date) -> Counter[str]:
        if day not in self._on_duty:
            self._on_duty[day] = self._calendar.on_duty(day)
        return self._on_duty[day]


class MonthView(QWidget):
    person_chosen = Signal(int)

    def __init__(self) -> None:
        super().__init__()
        self.months = _Stepper("month", self._show_month)
        self._model, self._detail = _MonthModel(), hint()
        self.grid = DayGrid("Calendar by month", self._model)
        self.grid.selectionModel().currentChanged.connect(self._describe)
        self.grid.activated.connect(lambda index: self.person_chosen.emit(index.row()))
        self.setLayout(column(row(self.months, (self._detail, 1), gap=16), (self.grid, 1)))

    def show_calendar(self, calendar: Calendar) -> None:
        self._calendar = calendar
        self._by_month = {name: list(days) for name, days in groupby(calendar.days, month_name)}
        self.months.offer(list(self._by_month))
        self._show_month()

    def _show_month(self) -> None:
        stage = self._calendar.stage
        self._model.show(self._calendar, self._by_month[self.months.box.currentText()])
        names = ["On duty", *(person.name for person in stage.rostered)]
        self.grid.fit(names, ["Mo", "We", str(len(stage.rostered)), *stage.problem.codes])
        self._describe()

    def _describe(self) -> None:
        index = self.grid.currentIndex()
        self._detail.setText(
            self._model.description(index.row(), index.column())
            if index.isValid()
            else "Click a day for its times, or double-click it for that person’s calendar."
        )


class _PersonModel(DayModel):
    """A row per week, and a last column with its hours."""

    def show(self, calendar: Calendar, person: Person | None) -> None:
        self._calendar, self._stage = calendar, calendar.stage
        self._person = person or Person("-", 0)
        self._group = self._person.group
        weeks = [f"Week {monday.isocalendar().week}" for monday in calendar.stage.mondays]
        self.set_headings([*WEEKDAYS, "Hours"], weeks if person else [])

    def _day(self, row: int, column: int) -> date | None:
        day = self._stage.mondays[row] + timedelta(column)
        return day if self._stage.start <= day <= self._stage.last_day else None

    def _week_hours(self, row: int) -> str:
        days = [day for column in range(WEEK_DAYS) if (day := self._day(row, column))]
        return format_hours(sum(duty.minutes for duty in self._calendar.duties(self._person, days)))

    def tile(self, row: int, column: int) -> Tile:
        if column == WEEK_DAYS:
            return Tile(self._week_hours(row))
        if (day := self._day(row, column)) is None:
            return Tile()
        if (duty := self._calendar.pattern.duty(self._group, day)) is None:
            return Tile(shaded=is_weekend(day), corner=short_date(day))
        note = f", really {format_hours(duty.minutes)}" * duty.crosses_clock_change
        text = f"{duty.shift.code}\n{clock_times(duty.shift)}"
        return Tile(
            text, self._stage.problem.colours[duty.shift.code], corner=short_date(day) + note
        )

    def description(self, row: int, column: int) -> str:
        if column == WEEK_DAYS:
            return f"{self._week_hours(row)} in this week"
        day = self._day(row, column)
        return described(day, self._calendar.pattern.duty(self._group, day)) if day else ""


class PersonView(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.people = _Stepper("person", self._show_person)
        self.figures = FigureStrip()
        self._model = _PersonModel()
        self.grid = DayGrid("Calendar by person", self._model)
        self.grid.verticalHeader().setDefaultSectionSize(3 * self.fontMetrics().height() + 8)
        self.setLayout(column(row(self.people, STRETCH), self.figures, (self.grid, 1)))

    def show_calendar(self, calendar: Calendar) -> None:
        self._calendar = calendar
        self.people.offer([person.name for person in calendar.stage.rostered], keep_place=True)
        self._show_person()

    def _show_person(self) -> None:
        people = self._calendar.stage.rostered
        person = people[self.people.chosen] if people else None
        self._model.show(self._calendar, person)
        self.grid.fit(["Week 52"], ["00:00–00:00 ", *self._calendar.stage.problem.codes])
        figures = []
        if person:
            sums = map(number, totals(self._calendar, person))
            figures = [("Group", str(person.group + 1)), *zip(TOTALS_HEADINGS, sums, strict=True)]
        self.figures.show_figures(figures)


class HoursView(QWidget):
    """Everyone's totals, sorted by a click on a heading."""

    person_chosen = Signal(int)

    def __init__(self) -> None:
        super().__init__()
        self._rows: list[tuple[str | float, ...]] = []
        self._order: list[int] = []
        self.table = TextTable("Hours per person", left_aligned=[0])
        self.model = self.table.texts
        self.table.setAlternatingRowColors(True)
        self.table.activated.connect(lambda at: self.person_chosen.emit(self._order[at.row()]))
        self.model.set_rows(["Person", "Group", *TOTALS_HEADINGS], [])
        header = self.table.horizontalHeader()
        header.setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        header.setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        header.setSortIndicator(1, Qt.SortOrder.AscendingOrder)
        header.setSortIndicatorShown(True)
        header.sortIndicatorChanged.connect(self._sort)
        advice = hint(
            "Hours are true hours: a night across a clock change counts an hour more or less. "
            "A weekend is worked if it has a shift on Saturday or Sunday."
        )
        self.setLayout(column(advice, (self.table, 1)))

    def show_totals(self, totals: Sequence[tuple[Person, Totals]]) -> None:
        self._rows = [(person.name, person.group + 1, *figures) for person, figures in totals]
        self._sort()

    def _sort(self) -> None:
        header = self.table.horizontalHeader()
        by, order = header.sortIndicatorSection(), header.sortIndicatorOrder()
        self._order = sorted(
            range(len(self._rows)),
            key=lambda at: self._rows[at][by],
            reverse=order == Qt.SortOrder.DescendingOrder,
        )
        texts = [
            [cell if isinstance(cell, str) else number(cell) for cell in self._rows[at]]
            for at in self._order
        ]
        self.model.set_rows(self.model.headings, texts)
