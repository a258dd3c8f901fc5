"""What is set once: holidays, time zone and law, and where rota and accounts begin."""

from collections.abc import Callable
from dataclasses import replace
from datetime import date
from typing import Any

from PySide6.QtCore import QEvent, QObject, QSignalBlocker, Qt
from PySide6.QtWidgets import QComboBox, QCompleter, QFormLayout, QWidget

from shiftwizard.common.errors import InputError
from shiftwizard.common.zones import find_zone, zone_names
from shiftwizard.gui.calendar.holidays_card import HolidaysCard
from shiftwizard.gui.calendar.state import CalendarState
from shiftwizard.gui.widgets.basics import (
    STRETCH,
    FirstFocus,
    NumberField,
    ProblemLabel,
    button,
    caption,
    card,
    column,
    hint,
    is_undo_key,
    restyle,
    row,
)
from shiftwizard.gui.widgets.date_field import DateField
from shiftwizard.gui.widgets.law_choice import LawChoice
from shiftwizard.plan.calendar.new_rota import restarted
from shiftwizard.plan.stages.calendar import CalendarStage
from shiftwizard.working_time.law import Law


class SettingsView(QWidget):
    def __init__(self, state: CalendarState) -> None:
        super().__init__()
        self._state = state
        self.holidays, self.problem = HolidaysCard(state), ProblemLabel()
        self.zone, self.law = self._zone_field(), LawChoice(self._set_law)
        self.accounts_from = DateField(
            "Balances are carried from", self._carry_from, self._complain, self._carry_from
        )
        self.accounts_from.editor.setPlaceholderText("the start")
        form = QFormLayout(verticalSpacing=6)
        form.addRow("Time &zone", self.zone)
        form.addRow("&Law", self.law)
        form.addRow(caption("&Balances from", self.accounts_from), row(self.accounts_from, STRETCH))
        self.rota_week = NumberField("Week of the rota", 1, 1, self._enable_restart)
        self._restart_button = button("Restart", self._restart)
        self._rotation = card(
            "Restart the rotation",
            hint(
                "The rota is tied to its dates, whatever period you look at. A restart changes "
                "everyone’s duties on all days of this rota."
            ),
            row(
                caption("Group 1 begins with week", self.rota_week),
                STRETCH,
                self.rota_week,
                self._restart_button,
            ),
        )
        others = column(card("Rules", form, self.problem), self._rotation, STRETCH)
        self.setLayout(row((self.holidays, 3), (others, 2), gap=12))
        FirstFocus(self, self.holidays.country)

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

    def _carry_from(self, day: date | None = None) -> None:
        self._change("start of the accounts", lambda stage: replace(stage, accounts_from=day))

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        return is_undo_key(event)

    def refresh(self) -> None:
        stage = self._state.stage
        self.holidays.refresh()
        with QSignalBlocker(self.zone), QSignalBlocker(self.rota_week):
            self.zone.setCurrentIndex(self.zone.findText(stage.timezone))
            self.zone.setEditText(stage.timezone)
            self.rota_week.setMaximum(stage.rota.weeks)
            self.rota_week.setSuffix(f" of {stage.rota.weeks:,}")
        self.rota_week.show_value(stage.rota_week + 1)
        self._enable_restart()
        self._rotation.setVisible(not stage.roster_days)
        self.law.show_law(stage.problem.law)
        self.accounts_from.show_date(stage.accounts_from)
        self._complain(None)

    def _enable_restart(self) -> None:
        self._restart_button.setEnabled(self.rota_week.whole - 1 != self._state.stage.rota_week)

    def _restart(self) -> None:
        self._change("restart", lambda stage: restarted(stage, self.rota_week.whole - 1))

    def _set_zone(self) -> None:
        typed = self.zone.currentText()
        self._change("time zone", lambda stage: replace(stage, timezone=find_zone(typed)))

    def _set_law(self, law: Law) -> None:
        """The rota that the calendar was made from shares it."""
        document, stage = self._state.document, self._state.stage
        stages: dict[str, Any] = {"calendar": stage.judged_like(replace(stage.problem, law=law))}
        if (rota := document.plan.rota) and stage.source:
            stages["rota"] = rota.with_rules(replace(rota.rules, law=law))
        document.edit("change of law", **stages)

    def _change(self, what: str, change: Callable[[CalendarStage], CalendarStage]) -> None:
        try:
            self._state.edit(what, lambda calendar: change(calendar.stage))
        except InputError as error:
            self._complain(error)
        else:
            if not self._state.is_empty:
                self.refresh()

    def _complain(self, error: InputError | None) -> None:
        self.problem.say(str(error or ""))
        restyle(self.zone, marked=bool(error and error.field == "timezone"))
