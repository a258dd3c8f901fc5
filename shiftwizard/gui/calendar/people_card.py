"""The people in each group, typed or pasted."""

import heapq
import re
from collections import Counter
from dataclasses import replace

from PySide6.QtWidgets import QWidget

from shiftwizard.files.merging.calendar import merge_people
from shiftwizard.files.opening import read_pasted
from shiftwizard.files.tables.content import Kind, People
from shiftwizard.gui.dialogs.importing import with_questions
from shiftwizard.gui.document import Document
from shiftwizard.gui.widgets.basics import card, column, hint
from shiftwizard.gui.widgets.sheet import CellError, Rows, Sheet, in_cell
from shiftwizard.plan.stages.calendar import CalendarStage
from shiftwizard.plan.stages.people import Person

_HEADINGS = ("Name", "Group", "Skills")
_NAME, _GROUP, _SKILLS = range(3)
_GROUP_MARK = re.compile(r"(?:\D*?([1-9]\d{0,3})|(?:.*\s)?([a-z]))", re.ASCII | re.IGNORECASE)


class PeopleCard(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._shown: tuple[object, ...] = ()
        self.sheet = Sheet(
            "People",
            self._commit,
            growing=True,
            text_columns=(_NAME, _SKILLS),
            paste_table=self._paste_table,
        )
        # A long name must not push the group out of sight.
        header = self.sheet.view.horizontalHeader()
        header.setMaximumSectionSize(9 * self.fontMetrics().height())
        header.setStretchLastSection(True)
        advice = hint("Type names over these, or paste a list. A group can have several people.")
        self.setLayout(column(card("People", advice, (self.sheet, 1))))

    def show_stage(self, stage: CalendarStage) -> None:
        if self._shown == (stage.people, stage.rota.groups):
            return
        self._shown = (stage.people, stage.rota.groups)
        rows = [[p.name, str(p.group + 1), ", ".join(p.skills or ())] for p in stage.people]
        self.sheet.show_rows(_HEADINGS, rows)
        groups = stage.rota.groups
        self.sheet.mark((at, _GROUP) for at, p in enumerate(stage.people) if p.group >= groups)

    def _commit(self, rows: Rows) -> None:
        if stage := self._document.plan.calendar:
            people = _people_of(rows, stage)
            self._document.edit("change to the people", calendar=replace(stage, people=people))

    def _paste_table(self, text: str) -> bool:
        """A list with a header row takes the place of everyone."""
        if "\n" not in text.strip():
            return False
        table = with_questions(self, lambda answers: read_pasted(text, answers, Kind.PEOPLE))
        if isinstance(table, People) and (stage := self._document.plan.calendar):
            self._document.edit("pasting the people", calendar=merge_people(stage, table))
        return True


def _people_of(rows: Rows, stage: CalendarStage) -> tuple[Person, ...]:
    """Clearing a name removes the person. Someone with no group joins the smallest."""
    before = {person.name: person for person in stage.people}
    named = {at: row for at, row in enumerate(rows) if row[_NAME] or at >= len(stage.people)}
    groups = {at: _group(row[_GROUP], at) for at, row in named.items() if row[_GROUP]}
    sizes = Counter(groups.values())
    smallest = sorted((sizes[group], group) for group in range(stage.rota.groups))
    people: dict[str, Person] = {}
    for at, (name, _, skills) in named.items():
        if at not in groups:
            size, groups[at] = smallest[0]
            heapq.heapreplace(smallest, (size + 1, groups[at]))
        if name in people:
            message = f"Two people are called “{name}”. Add an initial or a number to one."
            raise CellError(message, (at, _NAME))
        with in_cell(at, _NAME):
            people[name] = Person(name, groups[at], _skills(skills, before.get(name)))
    return tuple(people.values())


def _group(text: str, row: int) -> int:
    """2, Group 2 and B are the second group."""
    if not (mark := _GROUP_MARK.fullmatch(text[:80])):
        raise CellError(f"“{text[:40]}” is not a group’s number, such as 3.", (row, _GROUP))
    return int(mark[1]) - 1 if mark[1] else ord(mark[2].lower()) - ord("a")


def _skills(text: str, before: Person | None) -> tuple[str, ...] | None:
    if before and text == ", ".join(before.skills or ()):
        return before.skills
    return tuple(dict.fromkeys(filter(None, map(str.strip, re.split("[,;]", text))))) or None
