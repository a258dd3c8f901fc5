"""Reads a rota: a row per group, a column per day."""

import re

from shiftwizard.common.clock import WEEK_DAYS, day_names
from shiftwizard.common.errors import InputError, require, require_range
from shiftwizard.files.tables.content import RotaTable
from shiftwizard.files.tables.days import read_day_headings
from shiftwizard.files.tables.table import Table
from shiftwizard.files.tables.values import is_number
from shiftwizard.files.tables.vocabulary import DAY_OFF_WORDS, Role, role_of
from shiftwizard.rota.problem import MAX_GROUPS

_SUNDAY_FIRST = [6, 0, 1, 2, 3, 4, 5]


def read_rota_table(table: Table) -> RotaTable:
    headings = read_day_headings(table)
    columns = {day: column for column, days in headings.days.items() for day in days}
    order = list(columns)
    if headings.monday and len(order) % WEEK_DAYS == 0:  # dated weeks may begin on any day
        columns = {day % len(order): column for day, column in columns.items()}
    cycle = -(-len(columns) // WEEK_DAYS) * WEEK_DAYS if not headings.numbered else headings.cycle
    for day in range(cycle):
        if day not in columns:
            name = f"Day {day + 1}" if headings.numbered else day_names(WEEK_DAYS)[day % WEEK_DAYS]
            raise InputError(f"row {table.header_row[0]}: The column “{name}” is missing.")
    _drop_totals_and_notes(table)
    table.require_rows()
    require_range(len(table.rows), 1, MAX_GROUPS, "The number of rows of a rota")
    _require_no_slip(table)
    by_day = [table.cells(columns[day]) for day in range(cycle)]
    if order == _SUNDAY_FIRST and len(table.rows) > 1:
        question = "The rows begin with Sunday. Is that the Sunday before or after their Monday?"
        options = {"before": "before: weeks run from Sunday", "after": "after: weeks end on Sunday"}
        if table.ask("sunday", question, options) == "before":
            by_day[-1] = by_day[-1][1:] + by_day[-1][:1]
    return RotaTable(tuple(zip(*by_day, strict=True)), not headings.numbered)


def _drop_totals_and_notes(table: Table) -> None:
    first = table.day_columns[0]

    def label(cells: list[str]) -> str:
        return re.sub(r"\d+", "1", " ".join(cells[:first]).strip().casefold())

    def days(cells: list[str]) -> list[str]:
        written = (cells[column] for column in table.day_columns if column < len(cells))
        return [cell for cell in written if cell.casefold() not in DAY_OFF_WORDS]

    rows = [list(cells) for _, cells in table.rows]
    lettered = [cells for cells in rows if not all(is_number(c.split("/")[0]) for c in days(cells))]
    labels = {label(cells) for cells in lettered or rows[:1]}
    numbered = all("1" in text for text in labels)

    def is_group(cells: list[str]) -> bool:
        if role_of(cells[0]) is Role.REMARK:
            return False
        if label(cells) in labels:
            return True
        if days(cells):
            return not lettered  # cover totals, unless the shifts themselves are numbers
        # A week off has nothing but its label, and so has a note.
        return not numbered and len(label(cells)) <= 2 * max(map(len, labels))

    table.rows = [row for row, cells in zip(table.rows, rows, strict=True) if is_group(cells)]


def _require_no_slip(table: Table) -> None:
    for index, (_, cells) in enumerate(table.rows):
        extra = cells[len(table.headings) :]
        if extra and extra[0] in cells[table.day_columns[0] : len(table.headings)]:
            with table.at(index):
                require(not extra[0], "The row has more days than the header.")
