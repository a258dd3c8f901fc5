"""Pasting a list of absences."""

from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QWidget

from shiftwizard.common.errors import require
from shiftwizard.common.words import counted
from shiftwizard.files.questions import Answers
from shiftwizard.files.tables.content import Absences, Kind
from shiftwizard.gui import lazy
from shiftwizard.gui.calendar.state import CalendarState
from shiftwizard.gui.importing import with_questions
from shiftwizard.plan.stages.calendar import CalendarStage


def paste_absences(parent: QWidget, state: CalendarState) -> None:
    text, plan = QGuiApplication.clipboard().text(), state.document.plan
    require(text.strip(), "Copy a list first, with the columns Person, From, To and Reason.")

    def read(answers: Answers) -> tuple[CalendarStage | None, list[str]]:
        table = lazy.opening.read_pasted(text, answers, Kind.ABSENCES)
        count = len(table.absences) if isinstance(table, Absences) else 0
        notes = [f"Entered {counted(count, 'absence')}."]
        return lazy.opening.merge_into(plan, table, answers, notes.append)[0].calendar, notes

    stage, notes = with_questions(parent, read) or (None, [])
    if stage and state.try_edit("pasting absences", lambda _: stage):
        state.said.emit(" ".join(notes), "good")
