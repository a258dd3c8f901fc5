"""Reads the sheets of a workbook as rows of text, the way Excel shows them."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from datetime import date, datetime, time, timedelta
from typing import TYPE_CHECKING, Any

from shiftwizard.common.clock import DAY, format_time
from shiftwizard.common.errors import InputError, require
from shiftwizard.common.lazy import LazyModule
from shiftwizard.files.questions import Row
from shiftwizard.files.tables.sheets import MAX_TABLE_CELLS, filled_rows, tidy

if TYPE_CHECKING:
    import openpyxl
else:
    openpyxl = LazyModule("openpyxl")

MAX_UNPACKED_BYTES = 60_000_000

_EXCEL_ROWS = 2**20
_ZIP = b"PK\x03\x04"
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"
_SAVE_AGAIN = "Save it from your spreadsheet as .xlsx or CSV."
_EXCEL_DAY_ZERO = datetime(1899, 12, 31)


def is_workbook(content: bytes) -> bool:
    return content.startswith((_ZIP, _OLD_EXCEL))


def workbook_sheets(content: bytes) -> dict[str, list[Row]]:
    """The visible sheets, by name."""
    require(
        not content.startswith(_OLD_EXCEL),
        f"This is an old Excel file (.xls), or one with a password. {_SAVE_AGAIN}",
    )
    try:
        with warnings.catch_warnings(action="ignore"):  # about styles, which are not read
            return _sheets(content)
    except InputError:
        raise
    except Exception as error:  # openpyxl lets through whatever zip and XML parsing raise
        raise InputError(f"The workbook is damaged. {_SAVE_AGAIN}") from error


def _sheets(content: bytes) -> dict[str, list[Row]]:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        require("[Content_Types].xml" in archive.namelist(), f"This is no workbook. {_SAVE_AGAIN}")
        require(
            sum(part.file_size for part in archive.infolist()) <= MAX_UNPACKED_BYTES,
            f"The workbook unpacks to more than {MAX_UNPACKED_BYTES // 10**6} MB.",
        )
    written, computed = (
        openpyxl.load_workbook(
            io.BytesIO(content), read_only=True, data_only=results, keep_links=False
        )
        for results in (False, True)
    )
    sheets, cells = {}, 0
    for sheet, results in zip(written.worksheets, computed.worksheets, strict=True):
        if sheet.sheet_state == "visible":
            sheets[sheet.title] = list(filled_rows(_rows(sheet, results)))
            cells += sum(len(row) for _, row in sheets[sheet.title])
            require(cells <= MAX_TABLE_CELLS, f"The workbook has over {MAX_TABLE_CELLS:,} cells.")
    return sheets


def _rows(sheet: Any, results: Any) -> Iterator[Row]:
    for view in (sheet, results):
        view.reset_dimensions()  # some programs write wrong ones
    computed = enumerate(results.iter_rows(), 1)  # parsed only as far as there are formulas
    for number, cells in enumerate(sheet.iter_rows(), 1):
        if number > _EXCEL_ROWS:
            raise InputError(f"The workbook is damaged. {_SAVE_AGAIN}")
        if not cells:
            continue
        if any(cell.data_type == "f" for cell in cells):
            values = next(row for at, row in computed if at == number)
            # A formula that was never computed stays as it is written: it is not an empty cell.
            cells = [
                cell if value.value is None and value.data_type == "n" else value
                for cell, value in zip(cells, values, strict=True)
            ]
        yield number, [_shown(cell) for cell in cells]


def _shown(cell: Any) -> str:
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, str):
        return tidy(value)
    if isinstance(value, datetime | time | timedelta):
        return _moment(value)
    if isinstance(value, date | bool) or not isinstance(value, int | float):
        return str(value)
    if cell.number_format == "0.00":  # 6.30 is a time, and 6.3 is not
        return f"{value:.2f}"
    # Three decimals would look like a thousands separator.
    return re.sub(r"(\.\d{3})$", r"\g<1>0", f"{value:.12g}")


def _moment(value: datetime | time | timedelta) -> str:
    if isinstance(value, time):
        value = datetime.combine(_EXCEL_DAY_ZERO, value)
    if isinstance(value, datetime) and value - _EXCEL_DAY_ZERO < timedelta(days=2):
        value -= _EXCEL_DAY_ZERO  # Excel keeps 24:00 as 1 January 1900
    if isinstance(value, timedelta):
        minutes = round(value / timedelta(minutes=1))
        return format_time(minutes if minutes >= 0 else minutes % DAY)
    rounded = value + timedelta(seconds=30)  # a filled-down column drifts to 05:59:59.997
    return f"{rounded:%Y-%m-%d %H:%M}".removesuffix(" 00:00")
