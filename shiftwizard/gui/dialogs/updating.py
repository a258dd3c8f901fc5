"""Says what a hand-over will change in a rota or a calendar, and lets the planner decide."""

from datetime import date, timedelta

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


class CalendarDialog(UpdateDialog):
    def __init__(self, parent: QWidget, plan: Plan) -> None:
        assert plan.calendar
        usual = usual_first_day(plan.calendar)
        always, self.dated = QRadioButton("On &all days"), QRadioButton("&From")
        self.since = DateField("The new rota takes effect on", self._choose, self._refuse)
        self.since.show_date(usual or max(next_monday(), plan.calendar.mondays[0] + timedelta(7)))
        choices = (heading("The new rota holds"), always, row(self.dated, self.since, STRETCH))
        super().__init__(parent, "Update the calendar", plan, *choices)
        self._before, self._runner = plan, TaskRunner(self)
        self._runner.refused.connect(self._refuse)
        self.finished.connect(self._runner.cancel)
        (self.dated if usual else always).setChecked(True)
        self.dated.toggled.connect(self._work_out)
        self.since.editor.textEdited.connect(lambda _: self.dated.setChecked(True))
        self._work_out()

    def _choose(self, day: date) -> None:
        self.since.show_date(day)
        self.dated.setChecked(True)
        self._work_out()

    def _refuse(self, error: InputError) -> None:
        self._runner.cancel()
        self.show_update(Update([], [str(error)]), ready=False)

    def _work_out(self) -> None:
        before, since = self._before, self.since.value if self.dated.isChecked() else None

        def work(control: Control) -> tuple[Plan, Update]:
            after = taking_effect(before, since, control)
            assert before.calendar and after.calendar
            return after, calendar_update(before.calendar, after.calendar, since, control)

        def show(result: tuple[Plan, Update]) -> None:
            self.plan = result[0]
            self.show_update(result[1])

        self.show_update(Update(["Working it out…"], []), ready=False)
        self._runner.start(work, show)
