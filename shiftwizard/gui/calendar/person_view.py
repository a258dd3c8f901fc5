"""One person's weeks, with times and hours."""

from datetime import timedelta

from PySide6.QtWidgets import QWidget

from shiftwizard.common.clock import WEEK_DAYS, WEEKDAYS, format_hours
from shiftwizard.common.dates import short_date
from shiftwizard.gui.calendar.accounts_view import account_texts
from shiftwizard.gui.calendar.day_grid import DayGrid, DayModel
from shiftwizard.gui.calendar.entering import Entering, tool_button
from shiftwizard.gui.calendar.state import CalendarState
from shiftwizard.gui.calendar.stepper import Stepper
from shiftwizard.gui.calendar.tiles import Tile, tile_of
from shiftwizard.gui.widgets.basics import STRETCH, FirstFocus, column, row
from shiftwizard.gui.widgets.feedback import FigureStrip
from shiftwizard.plan.calendar.accounts import ACCOUNT_HEADINGS, account
from shiftwizard.plan.calendar.edits import Cell


class _WeeksModel(DayModel):
    """A row per week, and a last column with its hours."""

    name = ""

    def cell(self, row: int, column: int) -> Cell | None:
        stage = self.state.shown.stage
        day = stage.mondays[row] + timedelta(column)
        inside = column < WEEK_DAYS and stage.start <= day <= stage.last_day
        return (self.name, day) if inside else None

    def _week_hours(self, row: int) -> str:
        calendar = self.state.shown
        days = [cell[1] for column in range(WEEK_DAYS) if (cell := self.cell(row, column))]
        duties = calendar.duties(calendar.stage.by_name[self.name], days)
        return format_hours(sum(duty.paid_minutes for duty in duties))

    def tile(self, row: int, column: int) -> Tile:
        if column == WEEK_DAYS:
            return Tile(self._week_hours(row))
        if (cell := self.cell(row, column)) is None:
            return Tile()
        calendar, day = self.state.shown, cell[1]
        person, holiday = calendar.stage.by_name[self.name], calendar.holiday(day)
        corner = short_date(day) + (f" ★ {holiday.name}" if holiday else "")
        for duty in calendar.day(person, day).duties:
            corner += f", really {format_hours(duty.minutes)}" * duty.crosses_clock_change
        return tile_of(self.state, person, day, roomy=True)._replace(corner=corner)

    def description(self, row: int, column: int) -> str:
        if column == WEEK_DAYS:
            return f"{self._week_hours(row)} in this week"
        return super().description(row, column)


class PersonView(QWidget):
    advice = "Select days, then click a button or type a shift."

    def __init__(self, state: CalendarState) -> None:
        super().__init__()
        self._state, self._model = state, _WeeksModel(state)
        self.people = Stepper("person", 18, self.refresh)
        self.figures = FigureStrip()
        self.grid = DayGrid("Calendar by person", self._model, WEEK_DAYS + 1)
        line = self.fontMetrics().height()
        self.grid.row_heights = 3 * line + 8, 5 * line
        self.entering = Entering(self.grid)
        tools = [*self.entering.buttons(), tool_button(self.entering.more.menuAction())]
        top = row(self.people, STRETCH, *tools, STRETCH, gap=3)
        self.setLayout(column(top, self.figures, (self.grid, 1), gap=6))
        FirstFocus(self, self.grid)

    def show_person(self, name: str) -> None:
        self.people.show_place(self.people.box.findText(name))
        self.refresh()

    def forget(self) -> None:
        self._model.set_headings([], [])

    def refresh(self) -> None:
        calendar, stage = self._state.shown, self._state.shown.stage
        self.people.offer([person.name for person in stage.rostered])
        person = stage.rostered[self.people.chosen] if stage.rostered else None
        self._model.name = person.name if person else ""
        weeks = [f"Week {monday.isocalendar().week}" for monday in stage.mondays]
        self._model.set_headings([*WEEKDAYS, "Hours"], weeks if person else [])
        self.grid.fit(["Week 52"], ["00:00–00:00 "])
        figures = []
        if person:
            texts = account_texts(account(calendar, person))
            figures = [("Group", stage.group_name(person.group)[:20])]
            figures += zip(ACCOUNT_HEADINGS, texts, strict=True)
        self.figures.show_figures(figures)
