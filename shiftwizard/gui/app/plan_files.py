"""New, Open, Save and the exports of the whole plan, with the prompts that guard unsaved work."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import QObject, QSettings, Qt, Signal
from PySide6.QtWidgets import QMessageBox, QWidget

from shiftwizard.common.errors import InputError
from shiftwizard.files.questions import Answers
from shiftwizard.files.saved_plan.plan_file import load_plan, save_plan
from shiftwizard.gui.app.autosave import Recovery
from shiftwizard.gui.dialogs.file_dialogs import ask_for_folder, ask_to_open, ask_to_save
from shiftwizard.gui.document import Document
from shiftwizard.gui.tasks.runner import TaskRunner
from shiftwizard.plan.document import Plan, Stage

_MOST_RECENT = 8
_Button = QMessageBox.StandardButton


def recent_files() -> list[Path]:
    stored = QSettings().value("recent", [], list)
    return [Path(path) for path in stored] if isinstance(stored, list) else []


class PlanFiles(QObject):
    arrived = Signal(object)
    """Something was opened for this `Stage`; None for an empty plan."""
    assumed = Signal(str)
    """What the file just opened left unsaid."""
    recent_changed = Signal()
    failed = Signal(object)
    message = Signal(str)

    def __init__(self, window: QWidget, document: Document) -> None:
        super().__init__(window)
        self._window, self._document = window, document
        self.writing = TaskRunner(self)
        self.writing.refused.connect(self.failed)

    @property
    def name(self) -> str:
        return self._document.path.stem if self._document.path else "Untitled"

    def new(self) -> None:
        if self.may_discard():
            self._document.load(Plan())
            self.arrived.emit(None)

    def ask_and_open(self) -> None:
        if path := ask_to_open(self._window):
            self.open(path)

    def open(self, path: Path) -> None:
        """A saved plan takes the open one's place. Anything else is added to it."""
        from shiftwizard.files.opening import is_saved_plan, open_into
        from shiftwizard.gui.dialogs.importing import with_questions

        before = self._document.plan
        notes: list[str] = []

        def read(answers: Answers) -> tuple[Plan, Stage, bool]:
            notes.clear()
            return *open_into(before, path, answers, notes.append), is_saved_plan(path)

        try:
            opened = with_questions(self._window, read)
        except InputError as error:
            self.failed.emit(error)
            return
        if opened is None:
            return
        plan, stage, is_whole_plan = opened
        if not is_whole_plan:
            # Only this stage: a search on another may have gone on while the file was read.
            plan = replace(self._document.plan, **{stage.value: getattr(plan, stage)})
            self._document.take_in(f"opening {path.name}", plan, stage)
        elif self.may_discard():
            self._document.load(plan, path)
        else:
            return
        self._remember(path)
        self.arrived.emit(stage)
        self.message.emit(f"Opened {path}")
        if notes:
            self.assumed.emit(" ".join(notes))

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

    def save(self) -> bool:
        return self._save_to(self._document.path) if self._document.path else self.save_as()

    def save_as(self) -> bool:
        kinds = ["Shift Wizard plan (*.shiftplan)"]
        chosen = ask_to_save(self._window, "Save as", f"{self.name}.shiftplan", kinds)
        return chosen is not None and self._save_to(chosen[0])

    def may_discard(self) -> bool:
        """Offers to save first. False if the planner cancels, or saving fails."""
        if not self._document.modified:
            return True
        box = QMessageBox(QMessageBox.Icon.Question, "Shift Wizard", "", parent=self._window)
        box.setTextFormat(Qt.TextFormat.PlainText)
        box.setText(f"Save the changes to “{self.name}”?")
        box.setStandardButtons(_Button.Save | _Button.Discard | _Button.Cancel)
        box.setDefaultButton(_Button.Save)
        answer = box.exec()
        box.deleteLater()
        return answer == _Button.Discard or (answer == _Button.Save and self.save())

    def export_workbook(self) -> None:
        def write(plan: Plan, path: Path) -> None:
            from shiftwizard.files.exports.workbook import write_workbook

            write_workbook(plan, path)

        self._export_file("Excel workbook", ".xlsx", write)

    def export_pdf(self) -> None:
        def write(plan: Plan, path: Path) -> None:
            from shiftwizard.files.exports.pdf import write_pdf

            write_pdf(plan, path)

        self._export_file("PDF", ".pdf", write)

    def export_calendars(self) -> None:
        def write(plan: Plan, folder: Path) -> None:
            from shiftwizard.files.exports.ics import write_calendars

            write_calendars(plan, folder)

        if folder := ask_for_folder(self._window, "Folder for people’s calendars"):
            self._export(folder, write)

    def print_preview(self) -> None:
        from shiftwizard.gui.dialogs.printing import preview

        try:
            preview(self._document.plan, self._window)
        except InputError as error:
            self.failed.emit(error)

    def _export_file(self, what: str, suffix: str, write: Callable[[Plan, Path], None]) -> None:
        kinds = [f"{what} (*{suffix})"]
        if chosen := ask_to_save(self._window, f"Export {what}", self.name + suffix, kinds):
            self._export(chosen[0], write)

    def _export(self, path: Path, write: Callable[[Plan, Path], None]) -> None:
        plan = self._document.plan
        self.message.emit(f"Writing {path}…")
        self.writing.start(
            lambda _: write(plan, path), lambda _: self.message.emit(f"Written: {path}")
        )

    def _save_to(self, path: Path) -> bool:
        plan = self._document.plan
        try:
            save_plan(plan, path)
        except InputError as error:
            self.failed.emit(error)
            return False
        self._document.mark_saved(plan, path)
        self._remember(path)
        self.message.emit(f"Saved {path}")
        return True

    def _remember(self, path: Path) -> None:
        paths = dict.fromkeys([path.resolve(), *recent_files()])
        QSettings().setValue("recent", [str(each) for each in paths][:_MOST_RECENT])
        self.recent_changed.emit()
