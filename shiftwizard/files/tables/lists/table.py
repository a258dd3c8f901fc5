"""A list whose header is known: its columns, its questions, and where its faults lie."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import TypeVar

from shiftwizard.common.errors import InputError, require
from shiftwizard.files.questions import Ambiguous, ask
from shiftwizard.files.tables.grid import Row
from shiftwizard.files.tables.lists.header import Header
from shiftwizard.files.tables.reading import Part, Reading
from shiftwizard.files.tables.vocabulary import Role, folded, is_summary, role_of
from shiftwizard.files.tables.words.dates import looks_like_date
from shiftwizard.files.tables.words.day_words import day_word
from shiftwizard.files.text import located

T = TypeVar("T")

_UNIT = re.compile(r"-?|[(\[]\D*[)\]]|h+:mm|people|persons|staff|fte", re.IGNORECASE)
_OWN_HEADINGS = frozenset(
    [
        "From",
        "To",
        "Day",
        "Date",
        "Time",
        "Timestamp",
        "Staff",
        "Shift",
        "Letter",
        "Name",
        "Start",
        "End",
        "Length",
        "Break",
        "Colour",
        "Person",
        "Group",
        "Skills",
        "Hours",
        "Never",
        "Reason",
        "Employee",
        "Activity",
    ]
)
_PARTS = {
    **dict.fromkeys((Role.FROM, Role.TO, Role.TIME, Role.DATE, Role.DAY), Part.DAY),
    **dict.fromkeys((Role.PERSON, Role.NAME, Role.FIRST_NAME, Role.LAST_NAME), Part.LABEL),
}


class Table:
    def __init__(self, header: Header, reading: Reading) -> None:
        self.sheet, self.answers = header.sheet, reading
        self._header = header.row[0] - 1
        self.header_place = self.sheet.row_name(self._header)
        self.headings = list(header.row[1])
        self.roles, self.column_roles, self.day_columns = header.roles, header.columns, header.days
        self.used: set[int] = set()
        """The columns that were read."""
        self.dropped: list[Row] = []
        rows = list(self.sheet.filled_rows())
        self._above = [row for row in rows[:100] if row[0] < header.row[0]]
        self.rows = rows[len(self._above) + (not header.is_implied) :]
        self.drop(lambda cells: cells == header.row[1], "the header again")
        if self.rows and all(_UNIT.fullmatch(cell) for cell in self.rows[0][1]):
            units = self.rows[0][1]
            self.drop(lambda cells: cells is units, "units")
        self._join_second_header()

    def _join_second_header(self) -> None:
        """Weekdays may have their dates above or below them, and the dates say more."""
        for rows, at in ((self._above, -1), (self.rows, 0)):
            if rows and self.day_columns:
                days = {c: self.sheet.at(rows[at][0] - 1, c) for c in self.day_columns}
                dated = all(map(looks_like_date, days.values())) and len(set(days.values())) > 1
                if dated or all(map(day_word, days.values())):
                    self.answers.mark(self.sheet, [rows.pop(at)[0] - 1], None, Part.HEADING)
                    self.headings = [
                        days.get(c, h) if dated else h for c, h in enumerate(self.headings)
                    ]

    @property
    def titles(self) -> list[str]:
        """The text above the header, and the sheet's name."""
        cells = (cell for _, row in self._above for cell in row)
        return list(filter(None, dict.fromkeys((*cells, self.sheet.name))))

    def find(self, *roles: Role) -> int | None:
        """The column of the first of these roles that the table has."""
        return next((self.roles[role] for role in roles if role in self.roles), None)

    def need(self, *roles: Role) -> int:
        column = self.find(*roles)
        if column is None:
            heading = roles[0].name.capitalize()
            raise InputError(f"{self.header_place}: The column “{heading}” is missing.")
        return column

    def cells(self, column: int) -> list[str]:
        """For a look at the column, which does not count as reading it."""
        return [cells[column] if column < len(cells) else "" for _, cells in self.rows]

    def texts(self, column: int | None) -> list[str]:
        return [""] * len(self.rows) if column is None else self.parsed(column, str)

    def parsed(self, column: int, parse: Callable[[str], T]) -> list[T]:
        """Each cell of the column. Equal cells are parsed once."""
        self.used.add(column)
        cells, values = self.cells(column), {}
        for index, cell in enumerate(cells):
            if cell not in values:
                with self.at(index, column):
                    values[cell] = parse(cell)
        return [values[cell] for cell in cells]

    def place(self, index: int) -> str:
        return self.sheet.row_name(self.rows[index][0] - 1)

    @contextmanager
    def at(self, index: int, column: int | None = None) -> Iterator[None]:
        """A message raised inside gets the row's number and the column's heading."""
        place = self.place(index)
        if column is not None:
            place += f", {'row' if self.sheet.turned else 'column'} {self.heading(column)}"
        try:
            with located(place):
                yield
        except Ambiguous as doubt:
            doubt.question = f"{place[0].upper()}{place[1:]}: {doubt.question}"
            doubt.row = None if self.sheet.turned else self.rows[index][0]
            raise

    def heading(self, column: int) -> str:
        heading = self.headings[column] if column < len(self.headings) else ""
        return f"“{heading[:40]}”" if heading else str(column + 1)

    def ask(self, key: str, question: str, options: Mapping[str, str]) -> str:
        return ask(self.answers, key, question, options)

    def drop(self, unwanted: Callable[[Sequence[str]], object], reason: str) -> None:
        kept = []
        for row in self.rows:
            if unwanted(row[1]) and not self.answers.insists_on(self.sheet, row[0] - 1):
                self.answers.ignore_row(self.sheet, row[0] - 1, reason)
                self.dropped.append(row)
            else:
                kept.append(row)
        self.rows = kept

    def drop_remarks(self) -> None:
        """Leave out totals, and lines of text between and below the rows."""
        placing = self.find(Role.FROM, Role.TIME, Role.DATE)

        def is_total(cells: Sequence[str]) -> bool:
            first = next(filter(None, cells))
            if first.startswith("#") or role_of(first) is Role.REMARK:
                return not any(":" in cell for cell in cells if cell != first)  # or it is a name
            time = cells[placing] if placing is not None and placing < len(cells) else ""
            return not any(map(str.isdigit, time)) and is_summary(first)

        def is_note(cells: Sequence[str]) -> bool:
            first = next(filter(None, cells))
            return not folded(first)[:1].isdigit() and {"", first} >= set(cells)

        self.drop(is_note, "a note")
        self.drop(is_total, "totals or notes")
        last = len(self.headings)
        self.drop(lambda cells: not any(cells[:last]), "text outside the table")

    def require_rows(self) -> None:
        require(self.rows, f"{self.header_place}: There are no rows below the header.")

    def require_headings(self) -> None:
        """A number under no heading means that the row's cells have slipped."""
        for index, (_, cells) in enumerate(self.rows):
            for column in range(len(self.headings), len(cells)):
                if not cells[column] and not cells[column - 1]:
                    break  # further off, it is something else
                if cells[column].replace(",", "").replace(".", "").isdigit():
                    with self.at(index, column):
                        raise InputError(
                            f"“{cells[column][:40]}” stands under no heading. Give the column "
                            "one, or look for a comma too many in this row."
                        )

    def account(self, finished: bool) -> None:
        """Mark what was read. Only a finished reading shows which columns it has no use for."""
        reading, sheet = self.answers, self.sheet
        rows = [number - 1 for number, _ in self.rows]
        unused = [at for at, text in enumerate(self.headings) if text and at not in self.used]
        for column in unused if finished else ():
            is_total = is_summary(self.headings[column])
            reason = "totals or averages" if is_total else "a column that is not needed"
            reading.ignore_column(sheet, column, [self._header, *rows], reason)
        reading.mark(sheet, [self._header], None, Part.HEADING)
        read = self.used if finished else set(range(len(self.headings)))
        for part in (Part.DAY, Part.LABEL):
            found = [at for at, role in self.column_roles.items() if _PARTS.get(role) is part]
            reading.mark(sheet, rows, read.intersection(found), part)
        reading.mark(sheet, rows, read, Part.VALUE)
        reading.mark(
            sheet, [number - 1 for number, _ in self._above], None, Part.IGNORED, "a title"
        )

    @property
    def has_more(self) -> bool:
        """Whether it has rows or columns that were not read."""
        return bool(
            self.dropped or {at for at, text in enumerate(self.headings) if text} - self.used
        )

    @property
    def is_own(self) -> bool:
        """Whether the header is one of ours, at the top of the sheet."""
        headings = {text for at, text in enumerate(self.headings) if at in self.roles.values()}
        is_foreign = self._above or self.sheet.turned or (self.day_columns and "Time" in headings)
        return not is_foreign and headings <= _OWN_HEADINGS
