"""The Calendar screen."""

from collections.abc import Callable
from dataclasses import replace
from datetime import date
from functools import partial
from typing import Protocol

from PySide6.QtWidgets import QMenu, QPushButton, QSizePolicy, QTabBar, QTabWidget

from shiftwizard.common.dates import month_name, short_date
from shiftwizard.gui.calendar.accounts_view import AccountsView
from shiftwizard.gui.calendar.cover_panel import CoverPanel
from shiftwizard.gui.calendar.day_grid import DayGrid
from shiftwizard.gui.calendar.legend import Legend
from shiftwizard.gui.calendar.month_view import MonthView
from shiftwizard.gui.calendar.notes_panels import ChangesPanel, ChecksPanel
from shiftwizard.gui.calendar.people_view import PeopleView
from shiftwizard.gui.calendar.period_bar import PeriodBar
from shiftwizard.gui.calendar.person_view import PersonView
from shiftwizard.gui.calendar.settings_view import SettingsView
from shiftwizard.gui.calendar.state import CalendarState
from shiftwizard.gui.calendar.tab_focus import TabFocus
from shiftwizard.gui.document import Document
from shiftwizard.gui.screen import Screen
from shiftwizard.gui.widgets.basics import (
    STRETCH,
    Pages,
    button,
    column,
    label,
    onward,
    restyle,
    row,
    tab_bar,
)
from shiftwizard.gui.widgets.choice import Choice
from shiftwizard.gui.widgets.feedback import Banner
from shiftwizard.plan.calendar.calendar import Calendar
from shiftwizard.plan.document import Stage
from shiftwizard.plan.handovers.from_roster import repeats
from shiftwizard.plan.reports.calendar import calendar_rows, staffing_warnings
from shiftwizard.plan.reports.rota import rule_warnings

_View = MonthView | PersonView | AccountsView | PeopleView | SettingsView
_VIEWS = ("By &month", "By &person", "Acco&unts", "Pe&ople", "Hol&idays and rules")


class Files(Protocol):
    """Opening and exporting the whole plan."""

    def ask_and_open(self) -> None: ...
    def export_workbook(self) -> None: ...
    def export_pdf(self) -> None: ...
    def export_calendars(self) -> None: ...
    def print_preview(self, month: date | None = None) -> None: ...


class CalendarScreen(Screen):
    stage = Stage.CALENDAR
    help_page = "calendar.md"

    def __init__(
        self, document: Document, files: Files, take_roster: Callable[[bool], object]
    ) -> None:
        """`take_roster` hands an opened roster to the rota screen, to improve it or as it is."""
        super().__init__(document)
        self._files, self._reviewing = files, self.new_runner()
        self._reviewed: object = None
        self._rule_warnings: list[str] = []
        self._has_spoken, self._roster_shown = False, ""
        self.state = state = CalendarState(document, self.new_runner())
        self._take_roster = take_roster
        self._build_header()
        self.dates, self.warnings, self.legend = PeriodBar(state), Banner(), Legend()
        self._build_views()
        self._build_lists()
        self.detail = label(wrap=True)
        self.detail.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        grids = column((self._pages_of_views, 1), self.detail, self.legend, gap=4)
        top, body = row(self.tabs, STRETCH, self.dates), (row((grids, 1), self.lists), 1)
        self.set_content(column(self.warnings, top, self.dates.problem, body, gap=6))
        self.set_empty_state(
            "Put a rota on dates",
            "The calendar gives a rota its dates and names, takes leave, sickness and swaps, "
            "finds cover, and makes the plan for the wall and each person’s calendar file.\n"
            "Is someone ill? Open your saved plan, or your roster from Excel.",
            ("Use the rota", self._use_rota),
            ("Open a plan or a roster…", files.ask_and_open),
        )
        state.changed.connect(self._show_state)
        state.checked.connect(self._show_checks)
        for grid in (self.by_month.grid, self.by_person.grid):
            state.checked.connect(grid.redraw)
        state.said.connect(self._answer)

    def _build_header(self) -> None:
        files, exports = self._files, QPushButton("More e&xports")
        menu = QMenu(exports)
        menu.addAction("Excel &workbook…", files.export_workbook)
        menu.addAction("P&DF for the wall…", files.export_pdf)
        menu.addAction("People’s &calendars (ICS)…", files.export_calendars)
        exports.setMenu(menu)
        tip = "The week whose people and presence go to the activities"
        self.week = Choice("Week for the activities", self._choose_week, tip)
        tip = "Keeps the shifts, head counts and people, and shows the two side by side"
        self._better = button(
            "Find a &better rota", lambda: self._take_roster(True), "primary", tip
        )
        tip = "This roster repeats. Open its cycle in the rota wizard"
        self._cycle = button("Use its cycle", lambda: self._take_roster(False), tip=tip)
        self.header.addLayout(
            row(
                self._better,
                self._cycle,
                STRETCH,
                button("Export CSV…", self.export_csv),
                exports,
                button("Print preview…", files.print_preview),
                self.week,
                onward("To activities", lambda: self.hand_over(Stage.ACTIVITIES)),
            )
        )

    def _build_views(self) -> None:
        state = self.state
        self.by_month = MonthView(state, self.import_requested.emit)
        self.by_person, self.accounts = PersonView(state), AccountsView(state, self.new_runner())
        self.people, self.settings = PeopleView(state), SettingsView(state)
        self._views: list[_View]
        self._views = [self.by_month, self.by_person, self.accounts, self.people, self.settings]
        self._pages_of_views = Pages(*self._views)
        self.tabs: QTabBar = tab_bar("Views of the calendar", *_VIEWS)
        self.tabs.currentChanged.connect(self._turn_to)
        TabFocus(self.tabs, lambda: self._view)
        self.by_month.person_chosen.connect(self._show_person)
        self.accounts.person_chosen.connect(self._show_person)
        self.by_month.open_day_chosen.connect(self._show_open_day)
        for grid in (self.by_month.grid, self.by_month.totals, self.by_person.grid):
            choose = grid.selectionModel()
            for signal in (choose.currentChanged, choose.selectionChanged):
                signal.connect(partial(self._describe, grid))

    def _build_lists(self) -> None:
        self.cover, self.checks = CoverPanel(self.state, self.new_runner), ChecksPanel(self.state)
        self.changes = ChangesPanel(self.state, self.new_runner, self._print_changes)
        self.lists = QTabWidget(documentMode=True, usesScrollButtons=False)
        self.lists.tabBar().setDrawBase(False)
        self.lists.setFixedWidth(
            self.fontMetrics().horizontalAdvance("Cover 000 Checks ✗ 00 Changes") + 62
        )
        for each, title in (
            (self.cover, "Cover"),
            (self.checks, "Checks"),
            (self.changes, "Chan&ges"),
        ):
            each.setContentsMargins(0, 6, 0, 0)
            each.days_chosen.connect(self._show_days)
            self.lists.addTab(each, title)
        self.cover.find_button.clicked.connect(self.by_month.clear_selection)
        self.cover.accepted.connect(lambda: self.lists.setCurrentWidget(self.changes))
        self.lists.currentChanged.connect(self._refresh_list)
        TabFocus(self.lists.tabBar(), self.lists.currentWidget)

    def refresh(self) -> None:
        if stage := self.document.plan.calendar:
            self.state.show_stage(stage)

    def arrive(self) -> None:
        self._view.setFocus()

    def forget(self) -> None:
        self.state.forget()
        self._reviewed = None
        for part in (self.by_month, self.by_person, self.accounts, self.cover):
            part.forget()

    def _show_state(self) -> None:
        stage, self._has_spoken = self.state.stage, False
        if stage.roster_days and stage.plan_id != self._roster_shown:
            self._roster_shown = stage.plan_id
            self.lists.setCurrentWidget(self.checks)
        self._better.setVisible(not stage.source)
        self._cycle.setVisible(not stage.source and repeats(stage))
        self.dates.refresh()
        self.legend.show_shifts(self.state.shown.stage)
        weeks = [f"Week of {short_date(monday)} {monday.year}" for monday in stage.mondays]
        self.week.offer(weeks, stage.chosen_week)
        self._review_rota()
        self.cover.refresh()
        self._refresh_view()
        self._show_checks()

    def _refresh_view(self) -> None:
        """The grids are cheap, and must never point at people or days that are gone."""
        current = self._view
        self.by_month.refresh()
        if current is not self.by_person:
            self.by_person.forget()
        if current is not self.by_month:
            current.refresh()

    def _show_checks(self) -> None:
        unlawful, others = self.state.checks.counts
        sign = f"✗ {unlawful:,}" if unlawful else f"! {others:,}" if others else "✓"
        self.lists.setTabText(1, f"Chec&ks {'…' if self.state.checks.waiting else sign}")
        shown, first = self.state.shown, self.state.first_day_to_come
        count = sum(len(shown.open_duties(day)) for day in shown.days if day >= first)
        self.lists.setTabText(0, f"Cove&r {count:,}" if count else "Cove&r ✓")
        self.note_violations(bool(unlawful))
        self._refresh_list()
        if not self._has_spoken:
            self._describe(self._grid)

    def _refresh_list(self) -> None:
        shown = self.lists.currentWidget()
        if isinstance(shown, ChecksPanel | ChangesPanel) and not self.state.is_empty:
            shown.refresh()

    def _review_rota(self) -> None:
        stage = self.state.stage

        def show(found: list[str]) -> None:
            self._rule_warnings = found
            now = self.state.stage
            if now.roster_days and not now.source:  # its checks say it all, with names and dates
                found = []
            text = " ".join([*found, *staffing_warnings(now)])
            can_run_on = bool(now.blank_days and now.roster_days) and repeats(now)
            if text != self.warnings.text:
                offers = [("Let its cycle run on", self._run_on)] * can_run_on
                self.warnings.say("warning", text, *offers)

        if self._reviewed == (stage.problem, stage.rota):
            show(self._rule_warnings)
        else:
            self._reviewed = stage.problem, stage.rota
            self._reviewing.start(lambda _: rule_warnings(stage.problem, stage.rota), show)

    def _run_on(self) -> None:
        self.state.try_edit("running the cycle on", lambda c: replace(c.stage, roster_days=None))

    @property
    def _view(self) -> _View:
        return self._views[self.tabs.currentIndex()]

    @property
    def _grid(self) -> DayGrid | None:
        view = self._view
        return view.grid if isinstance(view, MonthView | PersonView) else None

    def _turn_to(self, place: int) -> None:
        self._pages_of_views.setCurrentIndex(place)
        for part in (self.lists, self.legend):
            part.setVisible(self._grid is not None)
        if not self.state.is_empty:
            self._refresh_view()
            self._describe(self._grid)

    def _describe(self, grid: DayGrid | None, *_: object) -> None:
        index, self._has_spoken = grid.currentIndex() if grid else None, False
        if grid and index and index.isValid() and grid.selectionModel().hasSelection():
            self._say(grid.days.description(index.row(), index.column()))
        else:
            self._say("")

    def _answer(self, text: str, level: str) -> None:
        """It stays until the planner moves on, whenever the checks come in."""
        self._say(text, level)
        self._has_spoken = bool(text)

    def _say(self, text: str, level: str = "") -> None:
        self.detail.setText(text or getattr(self._view, "advice", ""))
        self.detail.setVisible(bool(self.detail.text()))
        restyle(self.detail, level=level, role="" if text else "hint")

    def _show_person(self, name: str) -> None:
        self.tabs.setCurrentIndex(1)
        self.by_person.show_person(name)
        self.by_person.setFocus()

    def _show_days(self, name: str, days: tuple[date, ...]) -> None:
        self.tabs.setCurrentIndex(0)
        self.by_month.show_days(name, days)

    def _show_open_day(self, day: date) -> None:
        self.lists.setCurrentWidget(self.cover)
        self.cover.show_day(day)

    def _print_changes(self, days: list[date]) -> None:
        """With the month on show, or else the first that has a change."""
        shown = self.by_month.month
        self._files.print_preview(
            shown if month_name(shown) in map(month_name, days) else min(days)
        )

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
