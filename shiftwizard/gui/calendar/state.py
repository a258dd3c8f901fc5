"""The calendar on show, which all parts of the screen read and edit."""

from collections.abc import Callable
from datetime import date

from PySide6.QtCore import QObject, Signal

from shiftwizard.common.control import Control
from shiftwizard.common.errors import InputError, require
from shiftwizard.gui.document import Document
from shiftwizard.gui.tasks.runner import TaskRunner
from shiftwizard.plan.calendar.calendar import Calendar
from shiftwizard.plan.calendar.checks import Checks
from shiftwizard.plan.stages.calendar import CalendarStage

_CHECKED_AT_ONCE = 2
"""The people of a swap. More are checked by a worker."""


class CalendarState(QObject):
    changed = Signal()
    checked = Signal()
    """A worker has checked the people who were waiting."""
    said = Signal(str, str)
    """A line for under the grid, and its level."""

    def __init__(self, document: Document, runner: TaskRunner) -> None:
        super().__init__(runner)
        self.document, self._runner = document, runner
        self._own: Checks | None = None
        self._proposed: Checks | None = None

    @property
    def is_empty(self) -> bool:
        return self._own is None

    @property
    def is_proposing(self) -> bool:
        return self._proposed is not None

    @property
    def calendar(self) -> Calendar:
        """The plan's own."""
        assert self._own
        return self._own.calendar

    @property
    def stage(self) -> CalendarStage:
        return self.calendar.stage

    @property
    def checks(self) -> Checks:
        """Of the calendar on show."""
        checks = self._proposed or self._own
        assert checks
        return checks

    @property
    def shown(self) -> Calendar:
        """As proposed, while there is a proposal."""
        return self.checks.calendar

    @property
    def first_day_to_come(self) -> date:
        """Today, while the period is running. A period of the past is looked at as a whole."""
        stage, today = self.stage, date.today()
        return today if stage.start < today <= stage.last_day else stage.start

    def show_stage(self, stage: CalendarStage) -> None:
        before = self._own
        if before is None or before.calendar.stage is not stage:
            self._own = Checks(Calendar(stage, before.calendar if before else None), before)
            self._proposed = None
            self._announce()

    def propose(self, calendar: Calendar | None) -> None:
        if calendar or self._proposed:
            self._proposed = Checks(calendar, self._own) if calendar else None
            self._announce()

    def forget(self) -> None:
        self._own = self._proposed = None

    def edit(
        self, text: str, change: Callable[[Calendar], CalendarStage], *, typing: str = ""
    ) -> None:
        """One undo step. Raises `InputError` if the change is refused."""
        require(not self.is_proposing, "Accept or discard the proposed cover first.")
        if not self.is_empty:
            self.document.edit(text, typing=typing, calendar=change(self.calendar))

    def try_edit(self, text: str, change: Callable[[Calendar], CalendarStage]) -> bool:
        """Says under the grid why a change is refused."""
        try:
            self.edit(text, change)
        except InputError as error:
            self.said.emit(str(error), "bad")
            return False
        return True

    def _announce(self) -> None:
        self._runner.cancel()
        if len(self.checks.edited) <= _CHECKED_AT_ONCE:
            for person in self.checks.edited:
                self.checks.check(person)
        self.changed.emit()
        if self._own and self.checks.waiting:
            self._check_in_worker()

    def _check_in_worker(self) -> None:
        checks = self.checks

        def work(control: Control) -> None:
            for person in checks.waiting:
                control.check()
                checks.check(person)

        # Esc does not stop this: a calendar on show is never left unchecked.
        self._runner.start(
            work, lambda _: self.checked.emit(), on_stopped=lambda _: self._check_in_worker()
        )
