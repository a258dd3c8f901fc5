"""The plan as an XLSX workbook: a coloured sheet per stage, with cover totals."""

import io
import re
from copy import copy
from datetime import date, time, timedelta
from pathlib import Path
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils import get_column_letter

from shiftwizard.common.control import Control
from shiftwizard.common.errors import require
from shiftwizard.common.palette import ink_on
from shiftwizard.files.saving import write_atomically
from shiftwizard.plan.document import Plan
from shiftwizard.plan.reports.contents import require_results, sheets
from shiftwizard.plan.reports.parts import TIME_HEADINGS, Cell, Row, Table

_MOST_ROWS, _MOST_COLUMNS = 1_048_576, 16_384
_ROWS_MEASURED = 2_000
_NOT_IN_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_LINE = Side(style="thin", color="C4C9D0")
_FRAME = Side(style="medium", color="000000")
_CLOCK_TIME = re.compile(r"(\d\d):([0-5]\d)")
_FORMATS = {time: "hh:mm", timedelta: "[hh]:mm", date: "ddd d mmm yyyy"}
_DAY_OF_MONTH = "d"


def write_workbook(plan: Plan, path: Path, control: Control | None = None) -> None:
    require_results(plan)
    control = control or Control()
    tables = list(sheets(plan))
    for table in tables:
        require(
            len(table.body) < _MOST_ROWS - 200 and len(table.head[0]) <= _MOST_COLUMNS,
            f"The sheet {table.title} is larger than a spreadsheet can hold. Export it as CSV.",
        )
    workbook = Workbook(write_only=True)
    content = io.BytesIO()
    try:
        for table in tables:
            _Sheet(workbook, table).write(control)
    finally:
        workbook.save(content)  # also when stopped: only saving removes its temporary files
    write_atomically(path, content.getvalue())


class _Sheet:
    """The table starts in A1, so that it can be sorted, filtered and opened again."""

    def __init__(self, workbook: Workbook, table: Table) -> None:
        self._table = table
        self._sheet: Any = workbook.create_sheet(table.title)
        self._styles: dict[tuple[object, ...], Any] = {}

    def write(self, control: Control) -> None:
        table, sheet = self._table, self._sheet
        self._lay_out()
        times = {at for at, cell in enumerate(table.head[-1]) if cell.value in TIME_HEADINGS}
        for row in [*table.head, *table.body, [], *table.totals]:
            control.check()
            sheet.append([self._boxed(cell, at == 0, at in times) for at, cell in enumerate(row)])
        sheet.append([])
        for warning in table.warnings:
            sheet.append([self._note(warning, alarming=True)])
        if table.subtitle:
            sheet.append([self._note(table.subtitle)])
        for label, colour in table.legend:
            # Text that runs on past its cell would lose its background there.
            fits = len(label) <= sheet.column_dimensions["A"].width or not colour
            key = Cell(label, colour, framed=not colour)
            sheet.append([self._boxed(key, True) if fits else self._note(label)])

    def _lay_out(self) -> None:
        table, sheet = self._table, self._sheet
        rows: list[Row] = [*table.head, *table.body[:_ROWS_MEASURED], *table.totals]
        widths = [max(map(_width, column)) for column in zip(*rows, strict=True)]
        for index, width in enumerate(widths):
            least = 4 if len(widths) > 20 else 7
            letter = get_column_letter(index + 1)
            sheet.column_dimensions[letter].width = min(max(width, least), 45) * 1.1 + 2
        sheet.freeze_panes = f"{get_column_letter(table.lead + 1)}{len(table.head) + 1}"
        sheet.sheet_view.showGridLines = False
        sheet.print_title_rows = f"1:{len(table.head)}"
        sheet.print_title_cols = f"A:{get_column_letter(table.lead)}"
        sheet.page_setup.orientation = "landscape" if len(widths) > 10 else "portrait"
        sheet.sheet_properties.pageSetUpPr.fitToPage = True
        sheet.page_setup.fitToWidth, sheet.page_setup.fitToHeight = -(-len(widths) // 37), 0

    def _plain(self, value: Any) -> Any:
        if not isinstance(value, str):
            return WriteOnlyCell(self._sheet, value)
        cell = WriteOnlyCell(self._sheet, _NOT_IN_XML.sub(" ", value) or None)
        if value:
            cell.data_type = "s"  # or a name such as =SUM(A1) becomes a formula
        return cell

    def _note(self, text: str, alarming: bool = False) -> Any:
        cell = self._plain(text)
        cell.font = Font(
            name="Calibri", size=11, bold=alarming, color="B3261E" if alarming else None
        )
        return cell

    def _boxed(self, source: Cell, first: bool, is_time: bool = False) -> Any:
        value = _as_time(source.value) if is_time else source.value
        number_format = _DAY_OF_MONTH if _is_column_date(source) else _FORMATS.get(type(value))
        cell = self._plain(value)
        key = (source.fill, source.bold, source.framed, first, number_format)
        if key in self._styles:
            # Building a style for each cell takes ten times as long.
            cell._style = copy(self._styles[key])
            return cell
        ink = ink_on(source.fill)[1:] if source.fill else "000000"
        cell.font = Font(name="Calibri", size=11, bold=source.bold, color=ink)
        if source.fill:
            cell.fill = PatternFill("solid", fgColor=source.fill[1:])
        cell.alignment = Alignment(horizontal="left" if first else "center")
        side = _FRAME if source.framed else _LINE
        cell.border = Border(side, side, side, side)
        if number_format:
            cell.number_format = number_format
        self._styles[key] = cell._style
        return cell


def _as_time(value: object) -> object:
    """24:00 and later are spans of time, as spreadsheets keep them."""
    if not (match := _CLOCK_TIME.fullmatch(str(value))):
        return value
    hours, minutes = map(int, match.groups())
    return time(hours, minutes) if hours < 24 else timedelta(hours=hours, minutes=minutes)


def _is_column_date(cell: Cell) -> bool:
    return isinstance(cell.value, date) and not cell.short


def _width(cell: Cell) -> int:
    if isinstance(cell.value, date):
        return len(_DAY_OF_MONTH if _is_column_date(cell) else _FORMATS[date]) + 1
    return len(str(cell.value))
