"""What a report is made of: plain rows, coloured tables and a summary."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import Any, NamedTuple

from shiftwizard.common.clock import (
    WEEKDAYS,
)
from shiftwizard.common.dates import SATURDAY
from shiftwizard.common.status import Status

HEADING, WEEKEND_HEADING, WEEKEND = "#e8ebef", "#cdd3db", "#f1f2f4"
TIME_HEADINGS = ("Start", "End", "From", "To")
"""A spreadsheet gets the clock times in these columns as times."""
OUT_OF_DATE = "Out of date: an earlier stage has changed since."

Rows = list[list[str | int]]
"""The layout of a CSV file: the header, then the data. Each such file opens again."""


@dataclass(frozen=True)
class Summary:
    """What came of a search, for the command line and the API."""

    status: Status
    text: str
    figures: dict[str, Any]
    """As `--json` prints them."""
    rows: Rows = field(default_factory=list)
    """Empty without a result that keeps the rules."""
    api_figures: tuple[str, ...] = ()
    """The names of the figures that the API gives too."""


class Cell(NamedTuple):
    value: str | int | float | date = ""
    fill: str = ""
    bold: bool = False
    framed: bool = False
    """A mark that shows in black and white too."""
    short: str = ""
    """What is printed in place of a value that would not fit. It may have several lines."""


Row = list[Cell]
Legend = tuple[tuple[str, str], ...]
"""Labels with their colours. One with no colour explains the frame."""


@dataclass(frozen=True)
class Table:
    """A sheet of the workbook, or pages to print."""

    title: str
    subtitle: str
    head: list[Row]
    body: list[Row]
    totals: Sequence[Row] = ()
    lead: int = 1
    """How many columns name a row, and so stay in sight."""
    legend: Legend = ()
    warnings: Sequence[str] = ()


def headings(*names: str) -> Row:
    weekend = WEEKDAYS[SATURDAY:]
    return [Cell(name, WEEKEND_HEADING if name in weekend else HEADING, True) for name in names]


def totals_row(*values: str | int | float) -> Row:
    return [Cell(value, HEADING, True) for value in values]


def aligned(rows: Sequence[Sequence[object]]) -> str:
    """Rows as text in even columns."""
    cells = [[str(cell) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    return "\n".join(
        "  ".join(cell.ljust(width) for cell, width in zip(row, widths, strict=True)).rstrip()
        for row in cells
    )
