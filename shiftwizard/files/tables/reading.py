"""The account of one reading of a table: what each filled cell was taken for, or why it was not."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from enum import StrEnum
from itertools import groupby
from typing import NamedTuple

from shiftwizard.files.questions import NO_ANSWERS, Answers, Interview, ask
from shiftwizard.files.tables.grid import Sheet, column_index, column_letters
from shiftwizard.files.tables.vocabulary import COLUMN_USES, Role, role_of
from shiftwizard.files.tables.words.code_words import Meaning
from shiftwizard.rota.problem import Shift

USE, IGNORE = "use", "ignore"
NOBODYS = "duties that nobody has"
TOTALS = "totals or head counts"
_CHOSEN = "you chose to ignore it"
_ONE_FILE_ONLY = re.compile(
    r"row:.*|sheet|month|year|week|weeks|weekdays|rules|people|unknown-people|numbers|settings|demand|workload|case|undated"
)
_LINE_KEY = re.compile(r"row:([1-9][0-9]{0,6})|column:([a-z]{1,3})")


class Part(StrEnum):
    HEADING = "headings"
    DAY = "days"
    LABEL = "names"
    VALUE = "entries"
    KEY = "key"
    IGNORED = "ignored"


class Mark(NamedTuple):
    part: Part
    columns: Collection[int] | None
    """None for the whole row."""
    reason: str = ""
    line: str = ""
    """The key of the answer that names its row or column."""
    can_be_used: bool = False
    """Whether that answer can bring it back as it is."""


class Ignored(NamedTuple):
    sheet: str
    cells: list[tuple[int, int]]
    sample: str
    reason: str
    line: str

    @property
    def place(self) -> str:
        rows, columns = zip(*self.cells, strict=True)
        first = f"{column_letters(min(columns))}{min(rows) + 1}"
        last = f"{column_letters(max(columns))}{max(rows) + 1}"
        return (f"{self.sheet}!" if self.sheet else "") + first + f":{last}" * (last != first)

    def __str__(self) -> str:
        return f"{self.place} “{self.sample}”: {self.reason}"


class Code(NamedTuple):
    """Something written in a roster's cells."""

    text: str
    key: str
    """Of the answer that says what it means."""
    cells: int
    meaning: Meaning | None
    """None while it is not known."""
    source: str


class Reading(Interview):
    """Pass one in place of the answers, and it holds the account afterwards, even of a failure."""

    def __init__(
        self, answers: Answers = NO_ANSWERS, memory: Mapping[str, Answers] | None = None
    ) -> None:
        super().__init__(answers)
        self._memory = memory or {}
        self.recalled: set[str] = set()
        """The keys that earlier files answered."""
        self.known_shifts: Mapping[str, Shift] = {}
        """The open plan's, by letter."""
        self.is_paste = False
        self.times_are_made_up = False
        """As those of a problem file that has none."""
        self.begin(())

    def begin(self, sheets: Sequence[Sheet]) -> None:
        self.sheets = {sheet.name: sheet for sheet in sheets}
        self.main = next(iter(self.sheets), "")
        """The sheet that holds the table."""
        self.other_tables: set[str] = set()
        """The sheets that hold another table, and so no key."""
        self.taken_for = ""
        self.own_layout = not sheets
        """Whether it is as the program writes it, and so needs no preview."""
        self.layout = ""
        """What next month's file will have in common with this one."""
        self.codes: list[Code] = []
        self.usual_times: dict[str, str] = {}
        """By code, for the shifts that the file gives no times."""
        self.notes: list[str] = []
        self.result = ""
        """What came of it, in a line."""
        self._marks: dict[str, dict[int, list[Mark]]] = defaultdict(lambda: defaultdict(list))

    def note(self, text: str) -> None:
        """Tell the planner of something that the file does not say in so many words."""
        self.own_layout = False
        if text not in self.notes:
            self.notes.append(text)

    @property
    def needs_preview(self) -> bool:
        return bool(self.taken_for) and (not self.own_layout or bool(self.recalled))

    def recall(self, layout: str) -> None:
        """Take over the answers that were given for this layout before."""
        if not self.layout:
            self.layout = layout
            earlier = self._memory.get(layout, {})
            self.recalled |= earlier.keys() - self.keys()
            self.update({key: earlier[key] for key in self.recalled & earlier.keys()})

    def worth_remembering(self) -> dict[str, str]:
        """A roster's columns are not: the next month has other days."""
        lasting = (key for key in self if not _ONE_FILE_ONLY.fullmatch(key))
        return {key: self[key] for key in lasting if not (self.codes and key.startswith("column:"))}

    @property
    def has_corrections(self) -> bool:
        return any(value == IGNORE and _LINE_KEY.fullmatch(key) for key, value in self.items())

    def corrected(self, sheet: Sheet) -> Sheet:
        """Without the rows and columns that the planner wants ignored."""
        rows, columns = set(), set()
        for key, value in self.items():
            if value == IGNORE and (line := _LINE_KEY.fullmatch(key)):
                if line[1]:
                    rows.add(int(line[1]) - 1)
                    self.ignore_row(sheet, int(line[1]) - 1, _CHOSEN)
                else:
                    columns.add(column_index(line[2]))
                    everywhere = range(len(sheet.written))
                    self.ignore_column(sheet, column_index(line[2]), everywhere, _CHOSEN)
        return sheet.without(rows, columns)

    def insists_on(self, sheet: Sheet, row: int) -> bool:
        return self.get(row_key(sheet, row)) == USE

    def role(self, sheet: Sheet, column: int, heading: str) -> Role | None:
        """What the planner says that the column holds, or else what its heading says."""
        key = column_key(sheet, column)
        if self.get(key, USE) in (USE, IGNORE):
            return role_of(heading)
        question = f"What does {sheet.column_name(column)} hold?"
        return COLUMN_USES[ask(self, key, question, {use: use for use in COLUMN_USES})]

    def mark(
        self,
        sheet: Sheet,
        rows: Iterable[int],
        columns: Iterable[int] | None,
        part: Part,
        reason: str = "",
        line: str = "",
        can_be_used: bool = False,
    ) -> None:
        """A cell keeps the first mark that it gets, until it turns out to be part of a key."""
        if sheet.turned:
            rows, columns = range(sheet.width) if columns is None else columns, rows
        mark = Mark(
            part, None if columns is None else frozenset(columns), reason, line, can_be_used
        )
        marks = self._marks[sheet.name]
        for row in rows:
            marks[row].insert(0 if part is Part.KEY else len(marks[row]), mark)

    def unmark(self, sheet: Sheet, rows: Iterable[int]) -> None:
        for row in () if sheet.turned else rows:
            self._marks[sheet.name].pop(row, None)

    def ignore_row(
        self, sheet: Sheet, row: int, reason: str, columns: Iterable[int] | None = None
    ) -> None:
        self.mark(sheet, [row], columns, Part.IGNORED, reason, row_key(sheet, row), True)

    def ignore_column(self, sheet: Sheet, column: int, rows: Iterable[int], reason: str) -> None:
        self.mark(sheet, rows, [column], Part.IGNORED, reason, column_key(sheet, column))

    def mark_at(self, sheet: str, row: int, column: int) -> Mark:
        for mark in self._marks[sheet].get(row, ()):
            if mark.columns is None or column in mark.columns:
                return mark
        if not self._marks[sheet]:
            return Mark(Part.IGNORED, None, "this sheet is not read")
        return Mark(Part.IGNORED, None, "text outside the table")

    def _unused(self, sheet: Sheet) -> Iterator[tuple[int, int, Mark]]:
        for row, cells in enumerate(sheet.written):
            columns = set(range(len(cells)))
            for mark in self._marks[sheet.name].get(row, ()):
                if mark.part is Part.IGNORED:
                    break
                columns = set() if mark.columns is None else columns.difference(mark.columns)
            for column in sorted(columns):
                if (
                    cells[column]
                    and (mark := self.mark_at(sheet.name, row, column)).part is Part.IGNORED
                ):
                    yield row, column, mark

    def unread(self, sheet: Sheet) -> Iterator[tuple[int, dict[int, str]]]:
        """Each row's cells, by column, that may still be part of a key."""
        free = (at for at in self._unused(sheet) if at[2].reason not in (TOTALS, _CHOSEN))
        for row, cells in groupby(free, key=lambda at: at[0]):
            yield row, {column: sheet.written[row][column] for _, column, _ in cells}

    def ignored(self) -> list[Ignored]:
        """Every filled cell that was not used."""
        return [each for sheet in self.sheets.values() for each in self._ignored_in(sheet)]

    def _ignored_in(self, sheet: Sheet) -> Iterator[Ignored]:
        groups: dict[tuple[str, str, int], list[tuple[int, int]]] = defaultdict(list)
        marks, run, last = self._marks[sheet.name], 0, 0
        for row, column, mark in self._unused(sheet):
            if not mark.line and marks:
                run, last = run + (row > last + 1), row
            groups[mark.reason, mark.line, 0 if mark.line else run].append((row, column))
        name = sheet.name if len(self.sheets) > 1 else ""
        for (reason, line, _), places in groups.items():
            row, column = places[0]
            yield Ignored(
                name, places, " ".join(sheet.written[row][column][:40].split()), reason, line
            )


def row_key(sheet: Sheet, row: int) -> str:
    return sheet.row_name(row).replace(" ", ":").lower()


def column_key(sheet: Sheet, column: int) -> str:
    return sheet.column_name(column).replace(" ", ":").lower()


def reading_of(answers: Answers) -> Reading:
    return answers if isinstance(answers, Reading) else Reading(answers)
