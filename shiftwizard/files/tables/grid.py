"""A sheet of text cells, which can be looked at with its rows and columns swapped."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import zip_longest
from typing import NamedTuple

from shiftwizard.common.errors import InputError, require

MAX_TABLE_CELLS = 2_000_000
MAX_COLUMNS = 5_000
TOO_LARGE = f"The table has more than {MAX_TABLE_CELLS:,} cells."

Row = tuple[int, Sequence[str]]
"""A row's number in its sheet, from 1, and its cells."""


class Area(NamedTuple):
    rows: range
    columns: range


@dataclass(frozen=True, eq=False)
class Sheet:
    name: str
    written: Sequence[Sequence[str]]
    """Trimmed, and without the empty cells at the end of a row. Indices count from 0."""
    merged: tuple[Area, ...] = ()
    turned: bool = False
    """Whether its rows are the file's columns."""

    @staticmethod
    def of(name: str, rows: Iterable[Row], merged: Iterable[Area] = ()) -> "Sheet":
        written: list[Sequence[str]] = []
        total = 0
        for number, row in rows:
            cells = _trimmed(row)
            total += len(cells) or 1
            require(total <= MAX_TABLE_CELLS, TOO_LARGE)
            if len(cells) > MAX_COLUMNS:
                raise InputError(f"row {number}: There are more than {MAX_COLUMNS:,} columns.")
            if cells and not cells[0].startswith("```"):  # copied from a chat with its fence
                written += [()] * (number - 1 - len(written))
                written.append(cells)
        return Sheet(name, written, tuple(merged))

    @cached_property
    def width(self) -> int:
        return max(map(len, self.written), default=0)

    @cached_property
    def cells(self) -> Sequence[Sequence[str]]:
        """With a merged value in each of its cells, unless merging only made the cells larger."""
        if not self.merged:
            return self.written
        in_use = {column for row in self.written for column, cell in enumerate(row) if cell}
        rows = [list(row) for row in self.written]
        total = 0
        for area in self.merged:
            value = _at(self.written, area.rows[0], area.columns[0])
            columns = [at for at in area.columns[: self.width] if at in in_use] if value else []
            for row in filter(None, rows[area.rows.start : area.rows.stop] if columns else ()):
                total += columns[-1] + 1 - min(len(row), columns[0])
                require(total <= MAX_TABLE_CELLS, TOO_LARGE)
                row += [""] * (columns[-1] + 1 - len(row))
                for column in columns:
                    row[column] = row[column] or value
        return rows

    def at(self, row: int, column: int) -> str:
        return _at(self.cells, row, column)

    def row_below(self, row: int) -> int:
        """The next one that holds anything."""
        return next((at for at in range(row + 1, len(self.cells)) if self.cells[at]), row + 1)

    def filled_rows(self) -> Iterator[Row]:
        return ((number, cells) for number, cells in enumerate(self.cells, 1) if cells)

    @cached_property
    def sideways(self) -> "Sheet":
        """Empty if it would be too large."""
        height = len(self.written)
        fits = height <= MAX_COLUMNS and height * self.width <= MAX_TABLE_CELLS
        columns = zip_longest(*self.written, fillvalue="") if fits else ()
        merged = tuple(Area(area.columns, area.rows) for area in self.merged)
        return Sheet(self.name, list(map(_trimmed, columns)), merged, not self.turned)

    def without(self, rows: Collection[int], columns: Collection[int]) -> "Sheet":
        if not rows and not columns:
            return self
        kept = [
            _trimmed("" if at in columns else cell for at, cell in enumerate(cells))
            for cells in (() if row in rows else cells for row, cells in enumerate(self.cells))
        ]
        return replace(self, written=kept, merged=())

    def row_name(self, row: int) -> str:
        """As the planner's spreadsheet calls it."""
        return f"column {column_letters(row)}" if self.turned else f"row {row + 1}"

    def column_name(self, column: int) -> str:
        return f"row {column + 1}" if self.turned else f"column {column_letters(column)}"

    def place(self, row: int, column: int) -> str:
        names = [self.row_name(row), self.column_name(column)]
        return ", ".join(reversed(names) if self.turned else names)


def column_letters(column: int) -> str:
    before, letter = divmod(column, 26)
    return (column_letters(before - 1) if before else "") + chr(ord("A") + letter)


def column_index(letters: str) -> int:
    number = 0
    for letter in letters.upper():
        number = number * 26 + ord(letter) - ord("A") + 1
    return number - 1


def _at(rows: Sequence[Sequence[str]], row: int, column: int) -> str:
    return rows[row][column] if 0 <= row < len(rows) and 0 <= column < len(rows[row]) else ""


def _trimmed(row: Iterable[str]) -> list[str]:
    cells = list(row)
    while cells and not cells[-1]:
        cells.pop()
    return cells
