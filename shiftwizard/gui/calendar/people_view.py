"""The people with their contracts and limits, and the names of the groups."""

from collections import Counter
from dataclasses import replace
from datetime import date

from PySide6.QtWidgets import QCheckBox, QWidget

from shiftwizard.common.control import Control
from shiftwizard.common.dates import day_name, week_number
from shiftwizard.common.words import number
from shiftwizard.files.merging.people import merge_people
from shiftwizard.files.opening import read_pasted
from shiftwizard.files.tables.content import Kind, People
from shiftwizard.files.tables.reader import NoHeader
from shiftwizard.gui.calendar.dealing import DealingDialog
from shiftwizard.gui.calendar.people_rows import (
    GROUP,
    HEADINGS,
    NAME,
    SKILLS,
    group_names_of,
    people_of,
    person_row,
)
from shiftwizard.gui.calendar.state import CalendarState
from shiftwizard.gui.dialogs.updating import CalendarDialog
from shiftwizard.gui.importing import with_questions
from shiftwizard.gui.widgets.basics import FirstFocus, card, hint, row
from shiftwizard.gui.widgets.sheet import Rows, Sheet, clipboard_rows
from shiftwizard.plan.calendar.new_rota import regrouped
from shiftwizard.plan.document import Plan
from shiftwizard.plan.handovers.to_calendar import is_being_worked, next_monday
from shiftwizard.plan.stages.calendar import CalendarStage

_PLAIN = SKILLS + 1


class PeopleView(QWidget):
    def __init__(self, state: CalendarState) -> None:
        super().__init__()
        self._state = state
        self.sheet = Sheet(
            "People",
            self._commit,
            growing=True,
            text_columns=(NAME, SKILLS),
            paste_table=self._paste_table,
        )
        self.groups = Sheet("Groups", self._commit_groups, read_only=(0, 2), text_columns=(1,))
        self.details = QCheckBox("Show contracts and &limits")
        self.details.clicked.connect(lambda: self._show(self._state.stage))
        self._help = hint()
        advice = hint("Type names over these, or paste a list. A group can have several people.")
        people = card("People", row((advice, 1), self.details), (self.sheet, 1), self._help)
        groups = card("Groups", (self.groups, 1))
        groups.setFixedWidth(16 * self.fontMetrics().height())
        self.setLayout(row((people, 1), groups, gap=12))
        FirstFocus(self, self.sheet)
        self._had_details = False

    def refresh(self) -> None:
        stage = self._state.stage
        has_details = any(any(person_row(stage, person)[_PLAIN:]) for person in stage.people)
        if has_details and not self._had_details:
            self.details.setChecked(True)
        self._had_details = has_details
        self._show(stage)

    def _show(self, stage: CalendarStage) -> None:
        width, groups = len(HEADINGS) if self.details.isChecked() else _PLAIN, stage.rota.groups
        self.sheet.show_rows(HEADINGS[:width], [person_row(stage, p)[:width] for p in stage.people])
        left_out = {person.name for person in stage.left_out}
        self.sheet.mark((at, GROUP) for at, p in enumerate(stage.people) if p.name in left_out)
        sizes, names = Counter(p.group for p in stage.people), dict(enumerate(stage.group_names))
        rows = [[str(at + 1), names.get(at, ""), str(sizes[at])] for at in range(groups)]
        self.groups.show_rows(("Row", "Name", "People"), rows)
        monday, full_time = stage.mondays[0], stage.problem.contract or stage.problem.weekly_hours
        self._help.setVisible(self.details.isChecked())
        self._help.setText(
            f"No hours means {number(full_time, 1)}, or a sharer’s part of that. Never works: "
            "shifts or weekdays, such as “Night, Sun”. Part-timers share a group by days "
            "(“Mon-Wed”, “Thu-Sun”) or by weeks (“week A”, “week B”). "
            f"The week of {day_name(monday)} is a week {'AB'[week_number(monday) % 2]}."
        )

    def _commit(self, rows: Rows) -> None:
        stage = self._state.stage
        after = replace(stage, people=people_of(rows, stage))
        moves = after.by_name.keys() == stage.by_name.keys() and any(
            person.group != stage.by_name[person.name].group for person in after.people
        )
        if moves and (stage.published or is_being_worked(stage)):
            self._ask_since_when(after)
        else:
            self._state.edit("change to the people", lambda _: after)

    def _ask_since_when(self, after: CalendarStage) -> None:
        """Another group on all days would rewrite what was published or worked."""
        plan, stage = self._state.document.plan, self._state.stage

        def move(since: date | None, _: Control) -> Plan:
            return replace(plan, calendar=regrouped(stage, after.people, since))

        def finish(is_accepted: int) -> None:
            if is_accepted and (moved := dialog.plan.calendar):
                self._state.try_edit("change of group", lambda _: moved)
            self.refresh()
            dialog.deleteLater()

        usual = max(next_monday(), stage.start)
        dialog = CalendarDialog(self, "Change of group", "The new group", plan, move, usual)
        dialog.finished.connect(finish)
        dialog.open()

    def _commit_groups(self, rows: Rows) -> None:
        names = group_names_of([name for _, name, _ in rows])
        self._state.edit("naming a group", lambda c: replace(c.stage, group_names=names))

    def _paste_table(self, text: str) -> bool:
        """A list with a header takes the place of everyone. Names with no group get a preview."""
        if "\n" not in text.strip():
            return False
        try:
            table = with_questions(self, lambda answers: read_pasted(text, answers, Kind.PEOPLE))
        except NoHeader:
            return self._paste_names()
        if isinstance(table, People):
            stage = merge_people(self._state.stage, table)
            if any(one.group is None and not one.group_name for one in table.people):
                self._preview({"One to each group in turn": stage}, [p.name for p in stage.people])
            else:
                self._take(stage)
        return True

    def _paste_names(self) -> bool:
        top, left = min(self.sheet.view.selected_cells(), default=(0, NAME))
        pasted, stage = clipboard_rows(), self._state.stage
        if left != NAME or any(any(cells[1:]) for cells in pasted):
            return False
        names = [cells[0] for cells in pasted if cells[0]]
        rows = [person_row(stage, person) for person in stage.people]
        rows += [[""] * len(HEADINGS) for _ in range(top + len(names) - len(rows))]
        for cells, name in zip(rows[top:], names, strict=False):
            if name in stage.by_name:
                cells[SKILLS:] = person_row(stage, stage.by_name[name])[SKILLS:]
            cells[NAME] = name
        in_turn = replace(stage, people=people_of(rows, stage))
        dealt = sorted(in_turn.by_name[name].group for name in names)
        people = (replace(in_turn.by_name[n], group=g) for n, g in zip(names, dealt, strict=True))
        ways = {"One to each group in turn": in_turn}
        if (in_blocks := in_turn.with_people(*people)) != in_turn:
            ways["Fill one group after the other"] = in_blocks
        self._preview(ways, names)
        return True

    def _preview(self, ways: dict[str, CalendarStage], names: list[str]) -> None:
        dialog = DealingDialog(self, self._state.stage, ways, names)
        dialog.accepted.connect(lambda: self._take(dialog.stage))
        dialog.finished.connect(dialog.deleteLater)
        dialog.open()

    def _take(self, stage: CalendarStage) -> None:
        self._state.try_edit("pasting the people", lambda _: stage)
