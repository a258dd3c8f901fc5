"""The period on show. Moving it changes nobody's duties."""

from collections.abc import Callable
from datetime import date

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from shiftwizard.common.errors import InputError
from shiftwizard.gui.calendar.state import CalendarState
from shiftwizard.gui.widgets.basics import NumberField, ProblemLabel, button, caption, row
from shiftwizard.gui.widgets.date_field import DateField
from shiftwizard.plan.handovers.to_calendar import with_start
from shiftwizard.plan.stages.calendar import MAX_WEEKS, CalendarStage


class PeriodBar(QWidget):
    def __init__(self, state: CalendarState) -> None:
        super().__init__()
        self._state, self.problem = state, ProblemLabel()
        self.problem.setAlignment(Qt.AlignmentFlag.AlignRight)
        self.start = DateField("Start", self._set_start, self._complain)
        self.end = DateField("End", self._set_end, self._complain)
        self.weeks = NumberField("Weeks", 1, MAX_WEEKS, self._set_weeks)
        onward = button(
            "Next period",
            lambda: self._try("next period", CalendarStage.next_period),
            tip="Move on by as long again. The rota runs on, and balances are carried forward.",
        )
        fields = (("&Start", self.start), ("E&nd", self.end), ("&Weeks", self.weeks))
        parts = [part for text, field in fields for part in (caption(text, field), field)]
        self.setLayout(row(*parts, onward, gap=6))

    def refresh(self) -> None:
        stage = self._state.stage
        self.start.show_date(stage.start)
        self.end.show_date(stage.last_day)
        self.weeks.show_value(stage.weeks)
        self.problem.say("")

    def _set_start(self, day: date) -> None:
        self._change("start date", lambda stage: with_start(stage, day))

    def _set_end(self, day: date) -> None:
        self._change("end date", lambda stage: stage.with_last_day(day))

    def _set_weeks(self) -> None:
        self._try("number of weeks", lambda stage: stage.with_weeks(self.weeks.whole))

    def _try(self, what: str, change: Callable[[CalendarStage], CalendarStage]) -> None:
        try:
            self._change(what, change)
        except InputError as error:
            self._complain(error)

    def _change(self, what: str, change: Callable[[CalendarStage], CalendarStage]) -> None:
        self._state.edit(what, lambda calendar: change(calendar.stage), typing=what)
        self.refresh()

    def _complain(self, error: InputError) -> None:
        self.problem.say(str(error))
