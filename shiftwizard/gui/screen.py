"""What the four screens have in common: header, notices, empty state, hand-over and export."""

from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import Any, ClassVar

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QLayout, QWidget

from shiftwizard.common.control import Control
from shiftwizard.common.errors import InputError
from shiftwizard.files.exports.csv_files import write_csv
from shiftwizard.gui.dialogs.file_dialogs import ask_for_csv
from shiftwizard.gui.dialogs.updating import (
    UpdateDialog,
    new_rota_dialog,
    replaces_rota,
    rota_dialog,
)
from shiftwizard.gui.document import Document
from shiftwizard.gui.tasks.runner import TaskRunner, is_busy
from shiftwizard.gui.widgets.basics import STRETCH, Pages, button, column, hint, label, panel, row
from shiftwizard.gui.widgets.feedback import Banner, Offer
from shiftwizard.plan.document import Plan, Stage
from shiftwizard.plan.handovers.to_activities import calendar_to_activities
from shiftwizard.plan.handovers.to_calendar import changes_duties, rota_to_calendar
from shiftwizard.plan.handovers.to_rota import design_to_rota

TITLES = {
    Stage.DESIGN: "Shift design",
    Stage.ROTA: "Rota",
    Stage.CALENDAR: "Calendar",
    Stage.ACTIVITIES: "Activities",
}
_HAND_OVERS: dict[Stage, Callable[[Plan, Control], Plan]] = {
    Stage.ROTA: design_to_rota,
    Stage.CALENDAR: rota_to_calendar,
    Stage.ACTIVITIES: calendar_to_activities,
}
_HAND_OVER_SECONDS = 60


class Screen(QWidget):
    """Shows one stage of the document.

    A subclass calls `set_content` and `set_empty_state`, adds its buttons to `header`, and
    implements `refresh` and `export_csv`. It changes the plan only through `self.document`.
    """

    stage: ClassVar[Stage]
    help_page: ClassVar[str]
    """A file in docs/."""

    navigate = Signal(object)
    """Asks the window to show this `Stage`."""
    import_requested = Signal()
    message = Signal(str)
    """For the status bar."""
    violations_changed = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self.has_violations = False
        self.notice = Banner()
        self.stale_notice = Banner()
        self.title = label(TITLES[self.stage], "title")
        self.header = row()
        self._header_panel = panel(self.header)
        self._pages = Pages()
        self._content, self._empty = QWidget(), QWidget()
        self._pages.addWidget(self._empty)
        self._pages.addWidget(self._content)
        top = row(self.title, (self._header_panel, 1), gap=20)
        layout = column(top, self.stale_notice, self.notice, (self._pages, 1))
        layout.setContentsMargins(14, 10, 14, 8)
        self.setLayout(layout)
        self._hand_overs, self._writing = self.new_runner(), self.new_runner()
        self._shown: Plan | None = None
        document.changed.connect(self._follow_document)
        document.replaced.connect(self.cancel_tasks)

    def refresh(self) -> None:
        """Show the plan. Called while visible, when the plan has changed and has this stage."""
        raise NotImplementedError

    def export_csv(self) -> None:
        raise NotImplementedError

    def arrive(self) -> None:
        """A file or an example for this stage has just been opened, and is shown."""

    def forget(self) -> None:
        """The stage is gone, or another plan is being opened, and all tasks were cancelled."""

    def set_content(self, layout: QLayout) -> None:
        self._content.setLayout(layout)

    def set_empty_state(self, title: str, text: str, *offers: Offer) -> None:
        """What to show while the plan has no such stage. The first offer is the main one."""
        headline, explanation = label(title, "title"), hint(text)
        for words in (headline, explanation):
            words.setAlignment(Qt.AlignmentFlag.AlignCenter)
        buttons = [button(*offer, "" if at else "primary") for at, offer in enumerate(offers)]
        buttons.append(button("Import a file…", self.import_requested.emit))
        middle = column(headline, explanation, row(STRETCH, *buttons, STRETCH), gap=14)
        self._empty.setLayout(column(STRETCH, row(STRETCH, (middle, 3), STRETCH), STRETCH, STRETCH))

    def new_runner(self) -> TaskRunner:
        """A runner that Esc stops, and whose refusals show at the top of the screen."""
        runner = TaskRunner(self)
        runner.refused.connect(self.complain)
        return runner

    @property
    def busy(self) -> bool:
        return is_busy(self)

    def stop_tasks(self) -> None:
        for runner in self.findChildren(TaskRunner):
            runner.stop()

    def cancel_tasks(self) -> None:
        for runner in self.findChildren(TaskRunner):
            if runner is not self._writing:
                runner.cancel()
        self._shown = None
        self.notice.clear()
        self.forget()

    def note_violations(self, found: bool) -> None:
        """A result that breaks rules gets no tick in the side bar."""
        if found != self.has_violations:
            self.has_violations = found
            self.violations_changed.emit()

    def complain(self, error: InputError | str) -> None:
        self.notice.say("bad", str(error), ("Dismiss", self.notice.clear))

    def hand_over(self, target: Stage) -> None:
        """Make the `target` stage from the one before it, and go there.

        Where that rebuilds people's duties, the planner first sees what will change.
        """
        plan, title = self.document.plan, TITLES[target].lower()

        def take(handed: Plan) -> None:
            stage: dict[str, Any] = {target.value: getattr(handed, target)}
            self.document.edit(f"hand-over to {title}", **stage)
            self.navigate.emit(target)

        def ask(dialog: UpdateDialog) -> None:
            dialog.accepted.connect(lambda: take(dialog.plan))
            dialog.finished.connect(dialog.deleteLater)
            dialog.open()

        def arrive(handed: Plan) -> None:
            self.notice.clear()
            is_update = plan.calendar is not None or target is self.stage
            if target is Stage.ROTA and is_update and replaces_rota(plan, handed):
                ask(rota_dialog(self, plan, handed))
            else:
                take(handed)

        if target is Stage.CALENDAR and changes_duties(plan):
            ask(new_rota_dialog(self, plan))
            return
        self.notice.say("info", f"Preparing the {title}…", ("Cancel", self._cancel_hand_over))
        self._hand_overs.start(
            lambda control: _HAND_OVERS[target](plan, control),
            arrive,
            on_stopped=lambda _: self.notice.clear(),
            time_limit=_HAND_OVER_SECONDS,
        )

    def _cancel_hand_over(self) -> None:
        self._hand_overs.cancel()
        self.notice.clear()

    def update_from_upstream(self) -> None:
        self.hand_over(self.stage)

    def save_csv(self, name: str, rows: Callable[[], Iterable[Sequence[Any]]]) -> None:
        """Ask where, then build and write the rows in a worker."""
        if chosen := ask_for_csv(self, name):
            path, delimiter = chosen
            self.write_file(path, lambda: write_csv(path, list(rows()), delimiter))

    def write_file(self, path: Path, write: Callable[[], object]) -> None:
        self.message.emit(f"Writing {path}…")
        self._writing.start(lambda _: write(), lambda _: self.message.emit(f"Written: {path}"))

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._follow_document()

    def _follow_document(self) -> None:
        plan = self.document.plan
        exists = getattr(plan, self.stage) is not None
        if not exists and self._shown and getattr(self._shown, self.stage):
            self.cancel_tasks()
        if not self.isVisible() or plan is self._shown:
            return
        self._shown = plan
        self._pages.setCurrentWidget(self._content if exists else self._empty)
        self._header_panel.setVisible(exists)
        self._show_staleness(plan)
        if exists:
            self.refresh()

    def _show_staleness(self, plan: Plan) -> None:
        if not plan.is_out_of_date(self.stage):
            self.stale_notice.clear()
            return
        earlier = self.stage.earlier
        name = TITLES[earlier].lower()
        offer: Offer = (f"Update from the {name}", self.update_from_upstream)
        text = f"Out of date: the {name} has changed since this was made from it."
        if not plan.is_ready(earlier):
            offer = (f"Go to the {name}", lambda: self.navigate.emit(earlier))
            text = f"Out of date: this was made from the {name}, which needs attention first."
        self.stale_notice.say("warning", text, offer)
