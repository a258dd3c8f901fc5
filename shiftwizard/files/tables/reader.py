"""Finds the table in a workbook, a CSV file or pasted text, and reads it by its kind."""

from collections.abc import Callable, Sequence
from contextlib import nullcontext, suppress
from itertools import islice, zip_longest

from shiftwizard.common.errors import InputError
from shiftwizard.common.words import listed
from shiftwizard.files.questions import Answers, Row, ask
from shiftwizard.files.tables.content import (
    USUAL_HEADERS,
    Kind,
    TableContent,
)
from shiftwizard.files.tables.days import day_word
from shiftwizard.files.tables.demand import MAX_DAYS_LISTED, read_demand
from shiftwizard.files.tables.header import ROWS_SEARCHED, find_header, looks_like_time
from shiftwizard.files.tables.kinds import Header
from shiftwizard.files.tables.people import (
    read_activity_table,
    read_calendar_table,
    read_people_table,
)
from shiftwizard.files.tables.rota import read_rota_table
from shiftwizard.files.tables.sheets import (
    delimiters_of,
    filled_rows,
    require_table_size,
    text_rows,
)
from shiftwizard.files.tables.shifts import read_design_table, read_shift_list
from shiftwizard.files.tables.table import Table
from shiftwizard.files.tables.workload import read_workload_table
from shiftwizard.files.tables.xlsx import workbook_sheets
from shiftwizard.files.text import located

_READERS: dict[Kind, Callable[[Table], TableContent]] = {
    Kind.DEMAND: read_demand,
    Kind.WORKLOAD: read_workload_table,
    Kind.ROTA: read_rota_table,
    Kind.DESIGN: read_design_table,
    Kind.SHIFTS: read_shift_list,
    Kind.PEOPLE: read_people_table,
    Kind.ACTIVITY_PLAN: read_activity_table,
    Kind.CALENDAR: read_calendar_table,
}


class NoHeader(InputError):
    """No row looks like the header of a table."""

    def __init__(self, wanted: Kind | None) -> None:
        kinds = [wanted] if wanted else [Kind.DEMAND, Kind.WORKLOAD, Kind.ROTA]
        headers = listed((f"“{USUAL_HEADERS[kind]}” ({kind})" for kind in kinds), "or")
        super().__init__(f"No row looks like a table's header. Expected one such as {headers}.")


def read_text_table(text: str, answers: Answers, wanted: Kind | None = None) -> TableContent:
    """The delimiter is the one that brings out a header best."""
    require_table_size(text)
    candidates = []
    for delimiter in delimiters_of(text):
        top: list[Row] = []
        with suppress(InputError):  # with the right delimiter, it is raised again below
            top.extend(islice(text_rows(text, delimiter), ROWS_SEARCHED + 1))
        if header := find_header(_upright(top)):
            width = len(top[min(header.position, len(top) - 1)][1])
            candidates.append((header.evidence, width, delimiter))
    if not candidates:
        raise NoHeader(wanted)
    _, width, delimiter = max(candidates, key=lambda candidate: candidate[:2])
    # In a list of names alone, a comma is part of the name.
    rows = list(text_rows(text, delimiter if width > 1 else "\x1f"))
    return _read({"": rows}, answers, wanted)


def read_workbook_table(
    content: bytes, answers: Answers, wanted: Kind | None = None
) -> TableContent:
    return _read(workbook_sheets(content), answers, wanted)


def _read(sheets: dict[str, list[Row]], answers: Answers, wanted: Kind | None) -> TableContent:
    sheets = {name: _upright(rows) for name, rows in sheets.items()}
    headers = {name: header for name, rows in sheets.items() if (header := find_header(rows))}
    if not headers:
        raise NoHeader(wanted)
    name = _chosen_sheet(sheets, headers, answers, wanted)
    with located(f"sheet “{name}”") if name else nullcontext():
        table = Table(sheets[name], headers[name], answers)
        return _READERS[_chosen_kind(table, headers[name], wanted)](table)


def _chosen_sheet(
    sheets: dict[str, list[Row]], headers: dict[str, Header], answers: Answers, wanted: Kind | None
) -> str:
    # A sheet that is called what it holds, such as “Rota”, comes before those that only look it.
    called = [name for name, header in headers.items() if name.casefold() == header.kinds[0]]
    names = (
        [name for name in called if headers[name].kinds[0] is wanted]
        or [name for name, header in headers.items() if header.kinds[0] is wanted]
        or [name for name, header in headers.items() if wanted in header.kinds]
        or list(dict.fromkeys([*called, *headers]))
    )
    if len(names) == 1:
        return names[0]
    options = {name: f"{name}: {headers[name].kinds[0]}" for name in names}
    tops = [sheets[name][headers[name].position] for name in names]
    preview = [(0, ["Sheet", "Header"])] + [
        (number, [name, ", ".join(cells[:12])])
        for name, (number, cells) in zip(names, tops, strict=True)
    ]
    return ask(answers, "sheet", "Which sheet should be read?", options, preview)


def _chosen_kind(table: Table, header: Header, wanted: Kind | None) -> Kind:
    if wanted is None and header.in_doubt:
        meanings = {Kind.DEMAND: "to design shifts", Kind.WORKLOAD: "to assign activities"}
        options = {kind.value: f"{kind}, {meanings[kind]}" for kind in header.kinds}
        return Kind(table.ask("table", "What does this table hold?", options))
    if wanted is None or wanted in header.kinds:
        return wanted or header.kinds[0]
    raise InputError(
        f"row {table.header_row[0]}: This is the header of a {header.kinds[0]} table. "
        f"A {wanted} table has “{USUAL_HEADERS[wanted]}”."
    )


def _upright(rows: Sequence[Row]) -> list[Row]:
    """Demand with times across and days down is turned to have times down."""
    for position, (_, cells) in enumerate(rows[:ROWS_SEARCHED]):
        if len(cells) > 3 and all(map(looks_like_time, cells[1:])):
            days = [row for _, row in rows[position + 1 :] if day_word(row[0])]
            if 0 < len(days) <= MAX_DAYS_LISTED and not day_word(cells[0]):
                columns = zip_longest(["Time", *cells[1:]], *days, fillvalue="")
                return list(filled_rows(enumerate(columns, 1)))
            break
    return list(rows)
