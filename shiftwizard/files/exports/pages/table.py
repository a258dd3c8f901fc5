"""Lays a table out on as many pages as it needs."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date
from typing import TypeVar

from shiftwizard.common.clock import WEEK_DAYS
from shiftwizard.common.words import number
from shiftwizard.files.exports.pages.page import (
    INNER_WIDTH,
    MARGIN,
    Box,
    Frame,
    Page,
    text_width,
)
from shiftwizard.plan.reports.parts import HEADING, Cell, Row, Table

_Item = TypeVar("_Item")

MOST_WEEKS_ACROSS = 5
LOWEST_ROW, HIGHEST_ROW = 12.5, 26.0
WIDEST_NAME, _WIDEST_COLUMN = 170.0, 100.0
_LARGEST_TYPE = 11.0


def one_total(table: Table) -> Table:
    """Without the counts for each shift."""
    return replace(table, totals=[row for row in table.totals if row[0].fill == HEADING])


def even_parts(items: Sequence[_Item], most: int, unit: int = 1) -> list[Sequence[_Item]]:
    """As few parts as can be, of about the same size in whole units."""
    size = unit * math.ceil(len(items) / max(1, math.ceil(len(items) / most)) / unit)
    return [items[at : at + size] for at in range(0, len(items), size or 1)] or [items]


def _label(cell: Cell) -> str:
    value = cell.short or cell.value
    if isinstance(value, float):
        return number(value)
    return str(value.day if isinstance(value, date) else value)


def table_pages(table: Table) -> Iterator[Page]:
    frame = Frame(table.title, table.subtitle, list(table.warnings), table.legend)
    rows = [*table.body, *table.totals]
    parts = even_parts(rows, int(frame.height // LOWEST_ROW) - len(table.head))
    height = min(HIGHEST_ROW, frame.height / (len(table.head) + len(parts[0])))
    size = min(_LARGEST_TYPE, height * 0.62)
    lead = [
        min(WIDEST_NAME, 10 + max(_width(row[column], size) for row in [*table.head, *rows]))
        for column in range(table.lead)
    ]
    others = range(table.lead, len(table.head[0]))
    bands = even_parts(others, MOST_WEEKS_ACROSS * WEEK_DAYS, WEEK_DAYS)
    widest = max(_width(row[at], size) for row in rows or table.head for at in others)
    width = min(max(_WIDEST_COLUMN, widest + 16), (INNER_WIDTH - sum(lead)) / len(bands[0]))
    for band in bands:
        columns = [*enumerate(lead), *((column, width) for column in band)]
        for part in parts:
            page = frame.page()
            _draw_rows(page, [*table.head, *part], columns, frame.top, height, size)
            yield page


def _width(cell: Cell, size: float) -> float:
    return max(text_width(line, size, cell.bold) for line in _label(cell).split("\n"))


def _draw_rows(
    page: Page,
    rows: list[Row],
    columns: list[tuple[int, float]],
    top: float,
    height: float,
    size: float,
) -> None:
    # Narrow columns take one smaller type together; cell by cell it would look ragged.
    room = columns[-1][1]
    widest = max(_width(row[column], 1) for row in rows[:3] for column, w in columns if w == room)
    fitted = min(size, room / 2.6, max(size * 0.8, (room - 8) / (widest or 1)))
    frames: list[Box] = []
    for index, row in enumerate(rows):
        x = MARGIN
        for column, width in columns:
            cell, first = row[column], column == 0
            area = Box(x, top + index * height, width, height, cell.fill)
            if "\n" in cell.short:
                page.stack(area, cell.short.split("\n"), fitted, bold=cell.bold)
            else:
                page.cell(area, _label(cell), size if first else fitted, bold=cell.bold, left=first)
            frames += area.frame() if cell.framed else ()
            x += width
    page.boxes += frames
