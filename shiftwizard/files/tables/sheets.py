"""Cuts delimited text into rows of trimmed cells."""

import csv
import io
import re
import unicodedata
from collections.abc import Iterator

from shiftwizard.common.errors import InputError, require
from shiftwizard.files.tables.grid import MAX_TABLE_CELLS, TOO_LARGE, Row

_DELIMITERS = ",;\t|"
_SEP_LINE = re.compile(r'\A[ \n]*"?sep=(.)"?[,;\t ]*(?=\n|\Z)', re.IGNORECASE)
_RULE = re.compile(r"[ :]*---[- :]*")  # under the header of a Markdown table
_FORMULA = re.compile(r"'*\s*[=+\-@]")
_INVISIBLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\u200b\u200e\u200f\u2060\ufeff\ufffe\uffff]")

# No-break spaces, and the wide digits and colon of East Asian keyboards.
_PLAIN = {0xA0: " ", 0x202F: " "} | {0xFF10 + at: sign for at, sign in enumerate("0123456789:")}


def as_text(cell: str) -> str:
    """With the apostrophe that keeps a spreadsheet from running the cell. Reading removes it."""
    return f"'{cell}" if _FORMULA.match(cell) else cell


def tidy(cell: str) -> str:
    if cell.isascii() and cell.isprintable():
        return cell.strip()
    return unicodedata.normalize("NFC", _INVISIBLE.sub("", cell)).translate(_PLAIN).strip()


def require_table_size(text: str) -> None:
    """By counting, since cutting so many cells apart takes seconds."""
    cells = max(map(text.count, _DELIMITERS)) + text.rstrip("\n").count("\n") + 1
    require(cells <= MAX_TABLE_CELLS, TOO_LARGE)


def delimiters_of(text: str) -> str:
    """The one that a `sep=` line names, or else all that might be meant."""
    if line := _SEP_LINE.match(text):
        return line[1]
    return "".join(delimiter for delimiter in _DELIMITERS if delimiter in text) or ","


def text_rows(text: str, delimiter: str) -> Iterator[Row]:
    require(delimiter not in '"\n ', f"“{delimiter}” cannot separate the columns.")
    unbalanced = text.count('"') % 2
    lines = io.StringIO(_SEP_LINE.sub("", text), newline="")
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    number = 1
    try:
        for cells in reader:
            # An open quotation mark swallows the rows below it, which must not go unnoticed.
            if reader.line_num > number and any(
                cell.count(delimiter) > 1 and "\n" in cell and unbalanced for cell in cells
            ):
                raise csv.Error
            if not (delimiter == "|" and _RULE.fullmatch("".join(cells))):
                yield number, [_unescaped(tidy(cell)) if cell else "" for cell in cells]
            number = reader.line_num + 1
    except csv.Error:
        raise InputError(f"row {number}: A quotation mark is opened but never closed.") from None


def _unescaped(cell: str) -> str:
    if cell.startswith("'") and _FORMULA.match(cell):
        return cell[1:]
    if cell.startswith('="') and cell.endswith('"'):  # Excel's way to keep 0600 as text
        return cell[2:-1]
    return cell
