"""The calendar's start, length and time zone."""

from collections.abc import Callable
from dataclasses import replace
from datetime import date

from PySide6.QtCore import QDate, QEvent, QLocale, QObject, QSignalBlocker, Qt
from PySide6.QtWidgets import QComboBox, QCompleter, QDateEdit, QFormLayout, QWidget

from shiftwizard.common.dates import FIRST_DATE, LAST_DATE, ONE_DAY, date_range
from shiftwizard.common.errors import InputError
from shiftwizard.common.zones import find_zone, zone_names
from shiftwizard.gui.document import Document
from shiftwizard.gui.widgets.basics import (
    NumberField,
    ProblemLabel,
    button,
    card,
    column,
    hint,
    is_undo_key,
    label,
    restyle,
    row,
    tooltip,
)
from shiftwizard.plan.stages.calendar import MAX_WEEKS, CalendarStage


def _qt_date(day: date) -> QDate:
    return QDate(day.year, day.month, day.day)


class DatesCard(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.start = self._start_field()
        self.weeks = NumberField("Weeks", 1, MAX_WEEKS, self._set_weeks)
        self.zone = self._zone_field()
        self.rota_week = NumberField("Week of the rota", 1, 1, self._set_rota_week)
        self.rota_week.setToolTip(
            tooltip("The week of the rota that group 1 works in the calendar’s first week")
        )
        self.problem, self._period = ProblemLabel(), hint()
        onward = button(
            "Next period",
            lambda: self._change("next period", lambda s: replace(s, start=s.last_day + ONE_DAY)),
            tip="Move on by this many weeks, with the rota running on unbroken",
        )
        form = QFormLayout(verticalSpacing=6)
        form.addRow("&Start", self.start)
        weeks_label = label("&Weeks")
        weeks_label.setBuddy(self.weeks)
        form.addRow(weeks_label, row((self.weeks, 1), onward))
        form.addRow("&Rota week", self.rota_week)
        form.addRow("Time &zone", self.zone)
        self.setLayout(column(card("Dates", form, self.problem, self._period)))

    def _start_field(self) -> QDateEdit:
        field = QDateEdit()
        field.setCalendarPopup(True)
        field.setDisplayFormat("yyyy-MM-dd")
        field.setAccessibleName("Start")
        field.setDateRange(_qt_date(FIRST_DATE), _qt_date(LAST_DATE))
        field.calendarWidget().setLocale(QLocale(QLocale.Language.English))
        field.calendarWidget().setFirstDayOfWeek(Qt.DayOfWeek.Monday)
        field.setKeyboardTracking(False)
        field.dateChanged.connect(self._set_start)
        field.installEventFilter(self)
        return field

    def _zone_field(self) -> QComboBox:
        field = QComboBox(editable=True, insertPolicy=QComboBox.InsertPolicy.NoInsert)
        field.setAccessibleName("Time zone")
        field.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        field.addItems(zone_names())
        completer, editor = field.completer(), field.lineEdit()
        assert completer and editor
        completer.setFilterMode(Qt.MatchFlag.MatchContains)
        completer.setCompletionMode(QCompleter.CompletionMode.PopupCompletion)
        field.activated.connect(self._set_zone)
        editor.editingFinished.connect(self._set_zone)
        field.installEventFilter(self)
        return field

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        return is_undo_key(event)

    def show_stage(self, stage: CalendarStage) -> None:
        with QSignalBlocker(self.start), QSignalBlocker(self.zone), QSignalBlocker(self.rota_week):
            if self.start.date() != _qt_date(stage.start):
                self.start.setDate(_qt_date(stage.start))
            self.zone.setCurrentIndex(self.zone.findText(stage.timezone))
            self.zone.setEditText(stage.timezone)
            self.rota_week.setMaximum(stage.rota.weeks)
            if self.rota_week.suffix() != (suffix := f" of {stage.rota.weeks:,}"):
                self.rota_week.setSuffix(suffix)
        self.weeks.show_value(stage.weeks)
        self.rota_week.show_value(stage.rota_week + 1)
        self._period.setText(date_range(stage.start, stage.last_day))
        self._complain(None)

    def _set_start(self, chosen: QDate) -> None:
        start = date(chosen.year(), chosen.month(), chosen.day())
        self._change("start date", lambda stage: replace(stage, start=start))

    def _set_weeks(self) -> None:
        self._change("number of weeks", lambda stage: stage.with_weeks(self.weeks.whole))

    def _set_rota_week(self) -> None:
        week = self.rota_week.whole - 1
        self._change("week of the rota", lambda stage: stage.with_rota_week(week))

    def _set_zone(self) -> None:
        typed = self.zone.currentText()
        self._change("time zone", lambda stage: replace(stage, timezone=find_zone(typed)))

    def _change(self, what: str, change: Callable[[CalendarStage], CalendarStage]) -> None:
        if (stage := self._document.plan.calendar) is None:
            return
        try:
            changed = change(stage)
        except InputError as error:
            self._complain(error)
            return
        self._document.edit(what, typing=what, calendar=changed)
        self.show_stage(changed)

    def _complain(self, error: InputError | None) -> None:
        self.problem.say(str(error or ""))
        restyle(self.zone, marked=bool(error and error.field == "timezone"))
