"""New, Open, Import, Save and the exports of the plan, with the prompts that guard its work."""

from collections.abc import Callable
from dataclasses import replace
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from PySide6.QtCore import QObject, QSettings, Qt, Signal
from PySide6.QtWidgets import QMessageBox, QWidget

from shiftwizard.common.errors import InputError
from shiftwizard.files.exports.pages.choice import FOR_THE_WALL, Part, Printout
from shiftwizard.files.questions import NO_ANSWERS, Answers
from shiftwizard.files.saved_plan.plan_file import load_plan, save_plan
from shiftwizard.gui import lazy
from shiftwizard.gui.app.autosave import Recovery
from shiftwizard.gui.dialogs.file_dialogs import ask_for_folder, ask_to_open, ask_to_save
from shiftwizard.gui.document import Document
from shiftwizard.gui.importing import with_questions
from shiftwizard.gui.screen import TITLES
from shiftwizard.gui.tasks.runner import TaskRunner
from shiftwizard.plan.document import Plan, Stage
from shiftwizard.plan.examples import Example

if TYPE_CHECKING:
    from shiftwizard.files.tables.reading import Reading

_MOST_RECENT = 8
_Button = QMessageBox.StandardButton


def recent_files() -> list[Path]:
    stored = QSettings().value("recent", [], list)
    return [Path(path) for path in stored] if isinstance(stored, list) else []


class _Read(NamedTuple):
    path: Path
    plan: Plan
    stage: Stage
    notes: list[str]
    is_saved_plan: bool


class PlanFiles(QObject):
    arrived = Signal(object)
    """Something was opened for this `Stage`; None for an empty plan."""
    assumed = Signal(str)
    """What the file just opened left unsaid."""
    recent_changed = Signal()
    failed = Signal(object)
    save_failed = Signal(object)
    saved = Signal()
    message = Signal(str)

    def __init__(self, window: QWidget, document: Document) -> None:
        super().__init__(window)
        self._window, self._document = window, document
        self.writing = TaskRunner(self)
        self.writing.refused.connect(self.failed)
        self._saving = TaskRunner(self)
        self._saving.refused.connect(self.save_failed)

    @property
    def name(self) -> str:
        return self._document.path.stem if self._document.path else "Untitled"

    def new(self) -> None:
        self._start(Plan(), None)

    def open_example(self, example: Example) -> None:
        """Importing one keeps the pins, so a classic pattern can be compared with one's own."""
        document, stage = self._document, example.stage
        has_work = document.path or document.modified
        imports = self._ask_to_import(example.name, stage) if has_work else False
        if imports:
            document.take_in(f"importing {example.name}", example.added_to(document.plan), stage)
            self.arrived.emit(stage)
        elif imports is not None:
            self._start(example.added_to(Plan()), stage)

    def _start(self, plan: Plan, stage: Stage | None) -> None:
        """An untitled plan takes the open one's place."""
        if self.may_discard():
            self._document.load(plan)
            self.arrived.emit(stage)

    def ask_and_open(self) -> None:
        if path := ask_to_open(self._window, "Open"):
            self.open(path)

    def ask_and_import(self, wanted: Stage | None = None) -> None:
        if path := ask_to_open(self._window, "Import"):
            self.import_file(path, wanted)

    def ask_for_calls(self) -> None:
        if path := ask_to_open(self._window, "Import call volumes"):
            self.import_file(path, answers={"numbers": "calls"})

    def open(self, path: Path) -> None:
        """Anything but a saved plan starts an untitled one, so Save overwrites nothing."""
        if read := self._read(Plan(), path):
            self._open(read)

    def import_file(
        self, path: Path, wanted: Stage | None = None, answers: Answers = NO_ANSWERS
    ) -> None:
        """Changes one stage of the open plan. Asks if another than the `wanted` one would go."""
        if not (read := self._read(self._document.plan, path, answers)):
            return
        expected = wanted in (None, read.stage) or not getattr(self._document.plan, read.stage)
        if read.is_saved_plan:
            self._open(read)
        elif imports := expected or self._ask_to_import(path.name, read.stage):
            self._import(read)
        elif imports is not None:
            self.open(path)

    def drop(self, path: Path) -> None:
        only_opens = self._document.plan == Plan() or lazy.opening.is_saved_plan(path)
        if (imports := False if only_opens else self._ask_to_import(path.name)) is not None:
            (self.import_file if imports else self.open)(path)

    def _ask_to_import(self, name: str, stage: Stage | None = None) -> bool | None:
        """False to open as a new plan, and None if the planner cancels."""
        box = self._question(f"Open “{name}” as a new plan, or import it into “{self.name}”?")
        part = TITLES[stage].lower() if stage else "matching part"
        box.setInformativeText(f"Importing changes the {part} of this plan. Undo takes that back.")
        as_new = box.addButton("&Open as a new plan", QMessageBox.ButtonRole.AcceptRole)
        into = box.addButton("&Import into this plan", QMessageBox.ButtonRole.AcceptRole)
        cancel = box.addButton(_Button.Cancel)
        box.setDefaultButton(as_new)
        box.exec()
        box.deleteLater()
        return None if box.clickedButton() in (cancel, None) else box.clickedButton() is into

    def _read(self, into: Plan, path: Path, given: Answers = NO_ANSWERS) -> _Read | None:
        def read(reading: "Reading") -> _Read:
            notes: list[str] = []
            plan, stage = lazy.opening.open_into(into, path, reading, notes.append)
            is_saved_plan = lazy.opening.is_saved_plan(path)
            # Once a plan is on dates, the calendar is where the daily work is done.
            stage = Stage.CALENDAR if is_saved_plan and plan.calendar else stage
            unseen = [] if reading.needs_preview else notes
            return _Read(path, plan, stage, unseen, is_saved_plan)

        try:
            return with_questions(self._window, read, given)
        except InputError as error:
            self.failed.emit(error)
            return None

    def _open(self, read: _Read) -> None:
        document, was_modified = self._document, self._document.modified
        if not self.may_discard():
            return
        # Saving first may just have overwritten the very file that was read.
        just_saved = document.path if was_modified and not document.modified else None
        if not (just_saved and just_saved.resolve() == read.path.resolve()):
            document.load(read.plan, read.path if read.is_saved_plan else None)
        self._remember(read.path)
        self._announce(read, "Opened")

    def _import(self, read: _Read) -> None:
        # Only this stage: a search on another may have gone on while the file was read.
        plan = replace(self._document.plan, **{read.stage.value: getattr(read.plan, read.stage)})
        self._document.take_in(f"importing {read.path.name}", plan, read.stage)
        self._announce(read, "Imported")

    def _announce(self, read: _Read, done: str) -> None:
        self.arrived.emit(read.stage)
        self.message.emit(f"{done} {read.path}")
        if read.notes:
            self.assumed.emit(" ".join(read.notes))

    def recover(self, recovery: Recovery) -> bool:
        try:
            plan = load_plan(recovery.copy)
        except InputError as error:
            self.failed.emit(error)
            return False
        if not self.may_discard():
            return False
        self._document.load(plan, recovery.origin, saved=False)
        self.arrived.emit(next((stage for stage in Stage if getattr(plan, stage)), None))
        return True

    def save(self) -> None:
        self._saving.finish()
        if self._document.path:
            self._save_to(self._document.path)
        else:
            self.save_as()

    def save_as(self) -> None:
        kinds = ["Shift Wizard plan (*.shiftplan)"]
        if chosen := ask_to_save(self._window, "Save as", f"{self.name}.shiftplan", kinds):
            self._save_to(chosen[0])

    def may_discard(self) -> bool:
        """Offers to save first. False if the planner cancels, or saving fails."""
        self._saving.finish()
        if not self._document.modified:
            return True
        box = self._question(f"Save the changes to “{self.name}”?")
        box.setStandardButtons(_Button.Save | _Button.Discard | _Button.Cancel)
        box.setDefaultButton(_Button.Save)
        answer = box.exec()
        box.deleteLater()
        if answer != _Button.Save:
            return answer == _Button.Discard
        self.save()
        self._saving.finish()
        return not self._document.modified

    def _question(self, text: str) -> QMessageBox:
        box = QMessageBox(QMessageBox.Icon.Question, "Shift Wizard", text, parent=self._window)
        box.setTextFormat(Qt.TextFormat.PlainText)
        return box

    def export_workbook(self) -> None:
        kinds = ["Excel workbook (*.xlsx)"]
        if chosen := ask_to_save(self._window, "Export Excel workbook", f"{self.name}.xlsx", kinds):
            self._export(chosen[0], lambda *to: lazy.workbook.write_workbook(*to))

    def export_pdf(self) -> None:
        self._preview(Printout(by_month=True), to_save=True)

    def export_calendars(self) -> None:
        if folder := ask_for_folder(self._window, "Folder for people’s calendars"):
            self._export(folder, lambda *to: lazy.ics.write_calendars(*to))

    def print_preview(self, month: date | None = None, changes: bool = False) -> None:
        """Opens on everything, on a month with the list of changes, or on that list alone."""
        parts = {Part.CALENDAR, Part.CHANGES} if month else FOR_THE_WALL
        self._preview(Printout(frozenset({Part.CHANGES} if changes else parts), True, month))

    def print_activities(self) -> None:
        self._preview(Printout(frozenset({Part.ACTIVITIES}), by_month=True))

    def _preview(self, printout: Printout, to_save: bool = False) -> None:
        plan = self._document.plan
        if self._document.path and not plan.title:
            plan = replace(plan, title=self.name)
        try:
            dialog = lazy.printing.preview(plan, self._window, printout, to_save)
        except InputError as error:
            self.failed.emit(error)
            return

        def save(titled: Plan, chosen: Printout) -> None:
            if to := ask_to_save(dialog, "Save PDF", f"{self.name}.pdf", ["PDF (*.pdf)"]):
                self._export(to[0], lambda _, path: lazy.pdf.write_pdf(titled, path, None, chosen))
                dialog.accept()

        dialog.pdf_wanted.connect(save)
        dialog.retitled.connect(lambda title: self._document.amend(title=title))

    def _export(self, path: Path, write: Callable[[Plan, Path], object]) -> None:
        plan = self._document.plan
        self.message.emit(f"Writing {path}…")
        self.writing.start(
            lambda _: write(plan, path), lambda _: self.message.emit(f"Written: {path}")
        )

    def _save_to(self, path: Path) -> None:
        """In a worker, since a large plan or a slow disk would stall the window."""
        plan = self._document.plan

        def note(_: None) -> None:
            self._document.mark_saved(plan, path)
            self._remember(path)
            self.saved.emit()
            self.message.emit(f"Saved {path}")

        self._saving.finish()
        self._saving.start(lambda _: save_plan(plan, path), note)

    def _remember(self, path: Path) -> None:
        paths = dict.fromkeys([path.resolve(), *recent_files()])
        QSettings().setValue("recent", [str(each) for each in paths][:_MOST_RECENT])
        self.recent_changed.emit()
