"""Reads the sheets of an .xlsx, .xls or .ods workbook as text, the way a spreadsheet shows them."""

import io
import re
import zipfile
from collections.abc import Iterator
from datetime import date, datetime, time, timedelta
from functools import lru_cache

from python_calamine import (
    CalamineSheet,
    CalamineWorkbook,
    PasswordError,
    SheetTypeEnum,
    SheetVisibleEnum,
)

from shiftwizard.common.clock import DAY, format_time
from shiftwizard.common.errors import InputError, require
from shiftwizard.files.tables.grid import MAX_TABLE_CELLS, TOO_LARGE, Area, Row, Sheet
from shiftwizard.files.tables.sheets import tidy
from shiftwizard.files.tables.workbook_xml import Extras, ods_extras, require_extent, xlsx_extras

MAX_UNPACKED_BYTES = 60_000_000

_ZIP = b"PK\x03\x04"
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"
_ENCRYPTED = "EncryptedPackage".encode("utf-16-le")
_SAVE_AGAIN = "Save it from your spreadsheet as .xlsx or CSV."
_LOCKED = "The workbook has a password. Save a copy without one."
_EXCEL_DAY_ZERO = datetime(1899, 12, 31)


def is_workbook(content: bytes) -> bool:
    return content.startswith((_ZIP, _OLD_EXCEL))


def workbook_sheets(content: bytes) -> list[Sheet]:
    """The visible ones."""
    try:
        return _sheets(content)
    except (InputError, KeyboardInterrupt):
        raise
    except PasswordError:
        raise InputError(_LOCKED) from None
    except BaseException as error:  # a panic in calamine's Rust is no `Exception`
        raise InputError(f"The workbook is damaged. {_SAVE_AGAIN}") from error


def _sheets(content: bytes) -> list[Sheet]:
    require(not (content.startswith(_OLD_EXCEL) and _ENCRYPTED in content), _LOCKED)
    extras = _extras(content) if content.startswith(_ZIP) else {}
    book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    sheets, cells = [], 0
    for about in book.sheets_metadata:
        if about.visible == SheetVisibleEnum.Visible and about.typ == SheetTypeEnum.WorkSheet:
            source, extra = book.get_sheet_by_name(about.name), extras.get(about.name, Extras())
            merged = extra.merged + [
                Area(range(top, bottom + 1), range(left, right + 1))
                for (top, left), (bottom, right) in source.merged_cell_ranges or ()
                if top <= bottom and left <= right
            ]
            sheets.append(Sheet.of(about.name, _rows(source, extra), merged))
            cells += sum(map(len, sheets[-1].written))
            require(cells <= MAX_TABLE_CELLS, TOO_LARGE)
    return sheets


def _extras(content: bytes) -> dict[str, Extras]:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        require(
            sum(part.file_size for part in archive.infolist()) <= MAX_UNPACKED_BYTES,
            f"The workbook unpacks to more than {MAX_UNPACKED_BYTES // 10**6} MB.",
        )
        names = archive.namelist()
        if "content.xml" in names and b"spreadsheet" in archive.read("mimetype"):
            require(b"encryption-data" not in archive.read("META-INF/manifest.xml"), _LOCKED)
            return ods_extras(archive)
        require("xl/workbook.xml" in names, f"This is no workbook. {_SAVE_AGAIN}")
        return xlsx_extras(archive)


def _rows(source: CalamineSheet, extras: Extras) -> Iterator[Row]:
    require_extent(*(source.end or (0, 0)))
    rows = source.to_python(skip_empty_area=False)
    require(sum(len(row) - row.count("") for row in rows) <= MAX_TABLE_CELLS, TOO_LARGE)
    for (row, column), text in extras.shown.items():
        rows += [[] for _ in range(row + 1 - len(rows))]
        rows[row] += [""] * (column + 1 - len(rows[row]))
        rows[row][column] = text
    for number, values in enumerate(rows, 1):
        if values.count("") < len(values):
            yield number, list(map(_shown, values))


@lru_cache(maxsize=4096, typed=True)
def _shown(value: str | float | date | time | timedelta) -> str:
    if isinstance(value, str):
        return tidy(value)
    if isinstance(value, date | time | timedelta):
        return _moment(value)
    if isinstance(value, bool):
        return str(value)
    # Three decimals would look like a thousands separator.
    return re.sub(r"(\.\d{3})$", r"\g<1>0", f"{value:.12g}")


def _moment(value: date | time | timedelta) -> str:
    if isinstance(value, time):
        value = datetime.combine(_EXCEL_DAY_ZERO, value)
    if not isinstance(value, timedelta):
        moment = value if isinstance(value, datetime) else datetime.combine(value, time())
        if moment - _EXCEL_DAY_ZERO >= timedelta(days=2):
            rounded = moment + timedelta(seconds=30)  # a filled-down column drifts to 05:59:59.997
            return f"{rounded:%Y-%m-%d %H:%M}".removesuffix(" 00:00")
        value = moment - _EXCEL_DAY_ZERO  # Excel keeps 24:00 as 1 January 1900
    minutes = round(value / timedelta(minutes=1))
    return format_time(minutes if minutes >= 0 else minutes % DAY)
