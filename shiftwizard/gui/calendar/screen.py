"""The Calendar screen."""

from dataclasses import replace
from typing import NamedTuple, Protocol

from PySide6.QtWidgets import QMenu, QPushButton, QTabWidget

from shiftwizard.common.control import Control
from shiftwizard.common.dates import short_date
from shiftwizard.gui.calendar.dates_card import DatesCard
from shiftwizard.gui.calendar.legend import Legend
from shiftwizard.gui.calendar.people_card import PeopleCard
from shiftwizard.gui.calendar.views import HoursView, MonthView, PersonView
from shiftwizard.gui.document import Document
from shiftwizard.gui.screen import Screen
from shiftwizard.gui.widgets.basics import STRETCH, button, column, panel, row
from shiftwizard.gui.widgets.choice import Choice
from shiftwizard.gui.widgets.feedback import Banner
from shiftwizard.plan.calendar.accounts import Totals, totals
from shiftwizard.plan.calendar.calendar import Calendar
from shiftwizard.plan.document import Stage
from shiftwizard.plan.reports.calendar import calendar_rows, staffing_warnings
from shiftwizard.plan.reports.rota import rule_warnings
from shiftwizard.plan.stages.calendar import CalendarStage
from shiftwizard.plan.stages.people import Person


class Exports(Protocol):
    """The exports of the whole plan."""

    def export_workbook(self) -> None: ...
    def export_pdf(self) -> None: ...
    def export_calendars(self) -> None: ...
    def print_preview(self) -> None: ...


class _Review(NamedTuple):
    warnings: list[str]
    totals: list[tuple[Person, Totals]]


def _review(stage: CalendarStage, control: Control) -> _Review:
    calendar, figures = Calendar(stage), []
    for person in stage.rostered:
        control.check()
        figures.append((person, totals(calendar, person)))
    return _Review([*rule_warnings(stage.problem, stage.rota), *staffing_warnings(stage)], figures)


class CalendarScreen(Screen):
    stage = Stage.CALENDAR
    help_page = "calendar.md"

    def __init__(self, document: Document, files: Exports) -> None:
        super().__init__(document)
        self._reviewing = self.new_runner()
        self._build_header(files)
        self.dates, self.people = DatesCard(document), PeopleCard(document)
        self.warnings = Banner()
        self.tabs = QTabWidget(documentMode=True)
        self.by_month, self.by_person, self.hours = MonthView(), PersonView(), HoursView()
        self.legend = Legend()
        for view, title in (
            (self.by_month, "By &month"),
            (self.by_person, "By &person"),
            (self.hours, "H&ours, nights and weekends"),
        ):
            view.setContentsMargins(0, 8, 0, 0)
            self.tabs.addTab(view, title)
        self.by_month.person_chosen.connect(self._show_person)
        self.hours.person_chosen.connect(self._show_person)
        line = self.fontMetrics().height()
        inputs = panel(column(self.dates, (self.people, 1)))
        inputs.setFixedWidth(max(self.dates.minimumSizeHint().width(), 19 * line))
        results = column(self.warnings, (self.tabs, 1), self.legend)
        self.set_content(row(inputs, (results, 1), gap=12))
        self.set_empty_state(
            "Put a rota on dates",
            "The calendar gives a rota its dates and names, counts everyone’s hours, and makes "
            "the plan for the wall and each person’s calendar file.",
            ("Use the rota", self._use_rota),
        )

    def _build_header(self, files: Exports) -> None:
        exports = QPushButton("More e&xports")
        menu = QMenu(exports)
        menu.addAction("Excel &workbook…", files.export_workbook)
        menu.addAction("P&DF for the wall…", files.export_pdf)
        menu.addAction("People’s &calendars (ICS)…", files.export_calendars)
        exports.setMenu(menu)
        tip = "The week whose people and presence go to the activities"
        self.week = Choice("Week for the activities", self._choose_week, tip)
        self.header.addLayout(
            row(
                STRETCH,
                button("Export CSV…", self.export_csv),
                exports,
                button("Print preview…", files.print_preview),
                self.week,
                button("To activities ›", lambda: self.hand_over(Stage.ACTIVITIES), "primary"),
            )
        )

    def refresh(self) -> None:
        stage = self.document.plan.calendar
        if stage is None:
            return
        calendar = Calendar(stage)
        self.dates.show_stage(stage)
        self.people.show_stage(stage)
        self.by_month.show_calendar(calendar)
        self.by_person.show_calendar(calendar)
        self.legend.show_shifts(stage.problem)
        weeks = [f"Week of {short_date(monday)} {monday.year}" for monday in stage.mondays]
        self.week.offer(weeks, stage.chosen_week)
        # Esc does not stop this: the totals on show must be those of the calendar on show.
        self._reviewing.start(
            lambda control: _review(stage, control),
            self._show_review,
            on_stopped=lambda _: self.refresh(),
        )

    def _show_review(self, review: _Review) -> None:
        self.hours.show_totals(review.totals)
        self.warnings.say("warning", " ".join(review.warnings))

    def _show_person(self, place: int) -> None:
        if place < self.by_person.people.box.count():
            self.by_person.people.box.setCurrentIndex(place)
            self.tabs.setCurrentWidget(self.by_person)
            self.by_person.grid.setFocus()

    def _use_rota(self) -> None:
        rota = self.document.plan.rota
        if rota and rota.result:
            self.update_from_upstream()
        else:
            self.navigate.emit(Stage.ROTA)
            self.message.emit("Find a rota here first, then hand it over to the calendar.")

    def _choose_week(self, week: int) -> None:
        if stage := self.document.plan.calendar:
            chosen = replace(stage, activity_week=week)
            self.document.edit("choice of week", typing="week", calendar=chosen)

    def export_csv(self) -> None:
        if stage := self.document.plan.calendar:
            self.save_csv("calendar.csv", lambda: calendar_rows(Calendar(stage)))
