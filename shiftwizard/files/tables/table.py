"""A table whose header is known: its columns, its questions, and where its faults lie."""

import re
from bisect import bisect_left
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import TypeVar

from shiftwizard.common.errors import InputError, require
from shiftwizard.files.questions import Ambiguous, Answers, Row, ask
from shiftwizard.files.tables.kinds import Header
from shiftwizard.files.tables.vocabulary import Role, folded, role_of
from shiftwizard.files.text import located

T = TypeVar("T")

PREVIEW_ROWS = 30
_UNIT = re.compile(r"-?|[(\[]\D*[)\]]|h+:mm|people|persons|staff|fte", re.IGNORECASE)


class Table:
    def __init__(self, rows: Sequence[Row], header: Header, answers: Answers) -> None:
        self.header_row = rows[header.position]
        self.headings = list(self.header_row[1])
        self.roles = header.roles
        self.day_columns = header.days
        self.answers = answers
        self.rows = [row for row in rows[header.position + 1 :] if row[1] != self.headings]
        # A row of units, which a rota's first week off would look like.
        has_units = header.kinds[0] != "rota"
        if has_units and self.rows and all(_UNIT.fullmatch(cell) for cell in self.rows[0][1]):
            del self.rows[0]

    def find(self, *roles: Role) -> int | None:
        """The column of the first of these roles that the table has."""
        return next((self.roles[role] for role in roles if role in self.roles), None)

    def need(self, *roles: Role) -> int:
        column = self.find(*roles)
        if column is None:
            heading = roles[0].name.capitalize()
            raise InputError(f"row {self.header_row[0]}: The column “{heading}” is missing.")
        return column

    def cells(self, column: int) -> list[str]:
        return [cells[column] if column < len(cells) else "" for _, cells in self.rows]

    def parsed(self, column: int, parse: Callable[[str], T]) -> list[T]:
        """Each cell of the column. Equal cells are parsed once."""
        cells, values = self.cells(column), {}
        for index, cell in enumerate(cells):
            if cell not in values:
                with self.at(index, column):
                    values[cell] = parse(cell)
        return [values[cell] for cell in cells]

    @contextmanager
    def at(self, index: int, column: int | None = None) -> Iterator[None]:
        """A message raised inside gets the row's number and the column's heading."""
        number = self.rows[index][0]
        place = f"row {number}"
        if column is not None:
            place += f", column {self.heading(column)}"
        try:
            with located(place):
                yield
        except Ambiguous as doubt:
            doubt.question = f"{place[0].upper()}{place[1:]}: {doubt.question}"
            doubt.preview, doubt.row = self.preview(number), number
            raise

    def heading(self, column: int) -> str:
        heading = self.headings[column] if column < len(self.headings) else ""
        return f"“{heading[:40]}”" if heading else str(column + 1)

    def ask(self, key: str, question: str, options: Mapping[str, str]) -> str:
        return ask(self.answers, key, question, options, self.preview())

    def preview(self, number: int = 0) -> tuple[Row, ...]:
        """The header, and the rows from just above this one."""
        first = max(0, bisect_left(self.rows, number, key=lambda row: row[0]) - 3)
        return (self.header_row, *self.rows[first : first + PREVIEW_ROWS])

    def drop_remarks(self) -> None:
        """Leave out totals, and lines of text between and below the rows."""

        def is_remark(cells: Sequence[str]) -> bool:
            first, *others = filter(None, cells)
            if first.startswith("#") or role_of(first) is Role.REMARK:
                return not any(":" in cell for cell in others)  # with times, it is someone's name
            return not others and not folded(first)[:1].isdigit()

        self.rows = [row for row in self.rows if not is_remark(row[1])]

    def require_rows(self) -> None:
        require(self.rows, f"row {self.header_row[0]}: There are no rows below the header.")

    def require_headings(self) -> None:
        """A number under no heading means that the row's cells have slipped."""
        for index, (_, cells) in enumerate(self.rows):
            for column in range(len(self.headings), len(cells)):
                if cells[column].replace(",", "").replace(".", "").isdigit():
                    with self.at(index, column):
                        raise InputError(
                            f"“{cells[column][:40]}” stands under no heading. Give the column "
                            "one, or look for a comma too many in this row."
                        )
