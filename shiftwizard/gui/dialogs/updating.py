"""Says what a hand-over will change in a rota or a calendar, and lets the planner decide."""

from collections.abc import Callable
from datetime import date, timedelta
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QRadioButton, QWidget

from shiftwizard.common.control import Control
from shiftwizard.common.errors import InputError
from shiftwizard.gui.tasks.runner import TaskRunner
from shiftwizard.gui.widgets.basics import (
    STRETCH,
    Part,
    column,
    heading,
    label,
    restyle,
    row,
)
from shiftwizard.gui.widgets.date_field import DateField
from shiftwizard.plan.document import Plan, Stage
from shiftwizard.plan.handovers.to_calendar import next_monday, taking_effect, usual_first_day
from shiftwizard.plan.reports.updates import Update, calendar_update, rota_update

_Button = QDialogButtonBox.StandardButton


class UpdateDialog(QDialog):
    """`plan` is what comes of accepting."""

    def __init__(self, parent: QWidget, title: str, plan: Plan, *choices: Part) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.plan = plan
        self.summary, self.warnings = label(wrap=True), label(wrap=True)
        restyle(self.warnings, level="warning")
        buttons = QDialogButtonBox(_Button.Ok | _Button.Cancel)
        self._ok = buttons.button(_Button.Ok)
        self._ok.setText("Apply the update")
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        parts = (heading("What will change"), self.summary, self.warnings, STRETCH, buttons)
        layout = column(*choices, *parts)
        layout.setContentsMargins(14, 12, 14, 12)
        self.setLayout(layout)
        self.setMinimumWidth(self.fontMetrics().averageCharWidth() * 80)

    def show_update(self, update: Update, *, ready: bool = True) -> None:
        self.summary.setText("\n".join(f"•  {line}" for line in update.lines))
        self.warnings.setText("\n".join(f"!  {line}" for line in update.warnings))
        self._ok.setEnabled(ready)
        self.resize(self.width(), max(self.height(), self.heightForWidth(self.width())))


def replaces_rota(before: Plan, after: Plan) -> bool:
    has_one = before.rota is not None and before.rota.result is not None
    return has_one and before.fingerprint(Stage.ROTA) != after.fingerprint(Stage.ROTA)


def rota_dialog(parent: QWidget, before: Plan, after: Plan) -> UpdateDialog:
    dialog = UpdateDialog(parent, "Update the rota", after)
    dialog.show_update(rota_update(before, after))
    return dialog


class SinceChoice(QWidget):
    """On all days, or from a date."""

    changed = Signal()
    refused = Signal(object)

    def __init__(self, name: str, day: date, is_dated: bool) -> None:
        super().__init__()
        always, self._dated = QRadioButton("On &all days"), QRadioButton("&From")
        self._field = DateField(name, self._choose, self.refused.emit)
        self._field.show_date(day)
        self._field.editor.textEdited.connect(lambda _: self._dated.setChecked(True))
        (self._dated if is_dated else always).setChecked(True)
        self._dated.toggled.connect(self.changed)
        self.setLayout(column(always, row(self._dated, self._field, STRETCH)))

    @property
    def value(self) -> date | None:
        return self._field.value if self._dated.isChecked() else None

    def _choose(self, day: date) -> None:
        self._field.show_date(day)
        self._dated.setChecked(True)
        self.changed.emit()


class CalendarDialog(UpdateDialog):
    """Works out what a change does to the calendar, for each day that the planner tries."""

    def __init__(
        self,
        parent: QWidget,
        title: str,
        what: str,
        plan: Plan,
        change: Callable[[date | None, Control], Plan],
        usual: date | None,
    ) -> None:
        """`change` makes the new plan, from a day on or on all days."""
        assert plan.calendar
        day = usual or max(next_monday(), plan.calendar.mondays[0] + timedelta(weeks=1))
        self.since = SinceChoice(f"{what} takes effect on", day, usual is not None)
        super().__init__(parent, title, plan, heading(f"{what} holds"), self.since)
        self._before, self._change, self._runner = plan.calendar, change, TaskRunner(self)
        for source in (self._runner, self.since):
            source.refused.connect(self._refuse)
        self.finished.connect(self._runner.cancel)
        self.since.changed.connect(self._work_out)
        self._work_out()

    def _refuse(self, error: InputError) -> None:
        self._runner.cancel()
        self.show_update(Update([], [str(error)]), ready=False)

    def _work_out(self) -> None:
        before, since, change = self._before, self.since.value, self._change

        def work(control: Control) -> tuple[Plan, Update]:
            after = change(since, control)
            assert after.calendar
            return after, calendar_update(before, after.calendar, since, control)

        def show(result: tuple[Plan, Update]) -> None:
            self.plan = result[0]
            self.show_update(result[1])

        self.show_update(Update(["Working it out…"], []), ready=False)
        self._runner.start(work, show)


def new_rota_dialog(parent: QWidget, plan: Plan) -> CalendarDialog:
    assert plan.calendar
    change, usual = partial(taking_effect, plan), usual_first_day(plan.calendar)
    return CalendarDialog(parent, "Update the calendar", "The new rota", plan, change, usual)
