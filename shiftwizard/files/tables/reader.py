"""Finds the table in a workbook, a CSV file or pasted text, and reads it by its kind."""

from collections.abc import Callable, Sequence
from contextlib import nullcontext, suppress
from itertools import islice
from typing import NamedTuple

from shiftwizard.common.errors import InputError
from shiftwizard.common.words import listed
from shiftwizard.files.questions import Answers, ask
from shiftwizard.files.tables.content import USUAL_HEADERS, Kind, TableContent
from shiftwizard.files.tables.grid import Row, Sheet
from shiftwizard.files.tables.lists.absences import read_absences
from shiftwizard.files.tables.lists.demand import read_demand
from shiftwizard.files.tables.lists.duties import read_calendar_table
from shiftwizard.files.tables.lists.header import ROWS_SEARCHED, Header, find_header
from shiftwizard.files.tables.lists.people import read_activity_table, read_people_table
from shiftwizard.files.tables.lists.shifts import read_design_table, read_shift_list
from shiftwizard.files.tables.lists.table import Table
from shiftwizard.files.tables.lists.workload import read_workload_table
from shiftwizard.files.tables.reading import Reading, reading_of
from shiftwizard.files.tables.rosters.block import Block
from shiftwizard.files.tables.rosters.roster import find_blocks, read_roster
from shiftwizard.files.tables.sheets import delimiters_of, require_table_size, text_rows
from shiftwizard.files.tables.summary import summary_of
from shiftwizard.files.tables.vocabulary import Role, folded, is_key_heading, role_of
from shiftwizard.files.tables.words.names import NAME_ROLES
from shiftwizard.files.tables.workbook import workbook_sheets
from shiftwizard.files.text import located

ALL_SHEETS = "*"
_READERS: dict[Kind, Callable[[Table], TableContent]] = {
    Kind.DEMAND: read_demand,
    Kind.WORKLOAD: read_workload_table,
    Kind.DESIGN: read_design_table,
    Kind.SHIFTS: read_shift_list,
    Kind.PEOPLE: read_people_table,
    Kind.ABSENCES: read_absences,
    Kind.ACTIVITY_PLAN: read_activity_table,
    Kind.CALENDAR: read_calendar_table,
}
_WORDS = {
    Kind.DEMAND: "a demand, to design shifts for",
    Kind.WORKLOAD: "a workload, to assign activities to",
    Kind.DESIGN: "shifts, with the people that each needs",
    Kind.SHIFTS: "a list of shifts",
    Kind.PEOPLE: "a list of people",
    Kind.ABSENCES: "a list of absences",
    Kind.ACTIVITY_PLAN: "an activity plan",
    Kind.CALENDAR: "a list of duties",
}


class NoHeader(InputError):
    """No row looks like the header of a table."""

    def __init__(self, wanted: Kind | None) -> None:
        kinds = [wanted] if wanted else [Kind.DEMAND, Kind.WORKLOAD, Kind.ROTA]
        headers = listed((f"“{USUAL_HEADERS[kind]}” ({kind})" for kind in kinds), "or")
        roster = "" if wanted else " A roster needs a row or a column of dates or weekdays."
        super().__init__(
            f"No row looks like a table's header. Expected one such as {headers}.{roster}"
        )


class _Found(NamedTuple):
    """A list's header, or a roster's blocks."""

    header: Header | None
    blocks: list[Block]

    @property
    def kinds(self) -> tuple[Kind, ...]:
        if self.header:
            return self.header.kinds
        first = self.blocks[0]
        kinds = (Kind.ROTA, Kind.CALENDAR)[:: -1 if first.axis.dates or first.axis.numbers else 1]
        return (*kinds, *((Kind.DESIGN, Kind.DEMAND) if first.is_numeric else (Kind.ABSENCES,)))

    @property
    def evidence(self) -> tuple[tuple[bool, int], int]:
        """With the width of its rows."""
        if self.header:
            return self.header.evidence, len(self.header.row[1])
        first = self.blocks[0]
        return (bool(first.lines), len(first.axis.starts)), len(first.lines) + 2


def read_text_table(text: str, answers: Answers, wanted: Kind | None = None) -> TableContent:
    """The delimiter is the one that brings out a header best."""
    require_table_size(text)
    candidates = []
    for delimiter in delimiters_of(text):
        top: list[Row] = []
        with suppress(InputError):  # with the right delimiter, it is raised again below
            top.extend(islice(text_rows(text, delimiter), ROWS_SEARCHED + 1))
        if found := _find(Sheet.of("", top), Reading()):
            candidates.append((*found.evidence, delimiter))
    if not candidates:
        raise NoHeader(wanted)
    _, width, delimiter = max(candidates, key=lambda candidate: candidate[:2])
    # In a list of names alone, a comma is part of the name.
    sheet = Sheet.of("", text_rows(text, delimiter if width > 1 else "\x1f"))
    return _read([sheet], reading_of(answers), wanted)


def read_workbook_table(
    content: bytes, answers: Answers, wanted: Kind | None = None
) -> TableContent:
    return _read(workbook_sheets(content), reading_of(answers), wanted)


def _read(sheets: Sequence[Sheet], reading: Reading, wanted: Kind | None) -> TableContent:
    reading.begin(sheets)
    content = _content(sheets, reading, wanted)
    reading.result = summary_of(content)
    return content


def _content(sheets: Sequence[Sheet], reading: Reading, wanted: Kind | None) -> TableContent:
    tables = {sheet.name: found for sheet in sheets if (found := _find(sheet, reading))}
    if not tables:
        raise NoHeader(wanted)
    if wanted is not Kind.SHIFTS and any(Kind.CALENDAR in t.kinds for t in tables.values()):
        tables = {
            name: table for name, table in tables.items() if not _is_key(name, table)
        } or tables
    names = _chosen_sheets(tables, reading, wanted)
    reading.main, reading.own_layout = names[0], True
    reading.other_tables = {n for n, t in tables.items() if Kind.SHIFTS not in t.kinds} - set(names)
    reading.recall(_layout(tables[names[0]]))
    with located(f"sheet “{names[0]}”") if names[0] and len(names) == 1 else nullcontext():
        first, *others = (tables[name] for name in names)
        if reading.has_corrections:
            corrected = _find(reading.corrected(reading.sheets[names[0]]), reading)
            if corrected is None:
                reading.taken_for, reading.own_layout = "no table", False
                raise NoHeader(wanted)
            first = corrected
        if first.header:
            return _read_list(first.header, reading, wanted)
        if wanted not in (None, *first.kinds):
            block = first.blocks[0]
            raise _other_kind(block.sheet.row_name(block.axis.rows[0]), first.kinds[0], wanted)
        return read_roster([each.blocks for each in (first, *others)], reading, wanted)


def _find(sheet: Sheet, reading: Reading) -> _Found | None:
    header = find_header(sheet, reading)
    if header and (header.is_own_list or header.is_implied):
        return _Found(header, [])
    blocks = find_blocks(sheet, reading)
    if blocks and not (header and _is_list(header, blocks[0])):
        return _Found(None, blocks)
    return _Found(header, []) if header else None


def _is_list(header: Header, block: Block) -> bool:
    """A demand has a line of days as a roster has, and so has any list that is in order of date."""
    if header.days:
        is_timed = Kind.DEMAND in header.kinds and header.row[0] - 1 <= block.axis.rows[-1]
        is_timed |= Kind.DEMAND in header.kinds and header.sheet.turned != block.sheet.turned
        return is_timed and (block.is_numeric or not any(any(line.cells) for line in block.lines))
    if not block.sheet.turned:
        is_above = header.row[0] <= block.axis.rows[0] and header.evidence[0]
        # An absence from one day to the next, or 1, 2, 3 … in a workload, is only one of its rows.
        is_row = len(block.axis.starts) < 5 or (block.is_numeric and not block.axis.strength)
        return not block.lines or (is_above and is_row)
    return _is_list_of_days(header, block)


def _is_list_of_days(header: Header, block: Block) -> bool:
    """Where days run down, the other columns of a roster are headed by names or shifts."""
    if header.row[0] > block.axis.starts[0] and block.axis.strength and block.lines:
        return False  # it heads the key
    cells = header.row[1]
    roles = [role_of(cell) for at, cell in enumerate(cells) if at not in block.axis.rows]
    starts = roles.count(Role.FROM) + roles.count(Role.TIME)
    if starts > 1 and Kind.ABSENCES not in header.kinds:
        return False  # a start and an end for each person
    if {Role.FROM, Role.TO} <= header.roles.keys():
        return True
    if starts or (Role.SHIFT in roles and block.axis.strength) or Role.COUNT in roles[:1]:
        return True
    if NAME_ROLES.intersection(roles):  # “Doctor” and “Nurse” may be posts, with names under them
        is_first = any(role_of(cell) in NAME_ROLES for cell in cells[: block.axis.rows[0]])
        return header.kinds != (Kind.PEOPLE,) or is_first or not block.axis.strength
    is_timed = Role.FROM in header.roles or Role.TIME in header.roles
    return not block.lines or (block.is_numeric and (is_timed or len(block.lines) < 2))


def _is_key(name: str, table: _Found) -> bool:
    return table.kinds == (Kind.SHIFTS,) or (bool(table.header) and is_key_heading(name))


def _layout(table: _Found) -> str:
    """The headings that stay from month to month."""
    if table.header:
        cells = [c for at, c in enumerate(table.header.row[1]) if at not in table.header.days]
    else:
        first = table.blocks[0]
        cells = ["down" if first.sheet.turned else "across", *map(first.heading, first.roles)]
    return f"{table.kinds[0]}: {', '.join(map(folded, cells[:20]))}"


def _chosen_sheets(tables: dict[str, _Found], answers: Answers, wanted: Kind | None) -> list[str]:
    # A sheet that is called what it holds, such as “Rota”, comes before those that only look it.
    called = [name for name, table in tables.items() if name.casefold() == table.kinds[0]]
    names = (
        [name for name in called if tables[name].kinds[0] is wanted]
        or [name for name, table in tables.items() if table.kinds[0] is wanted]
        or [name for name, table in tables.items() if wanted in table.kinds]
        or list(dict.fromkeys([*called, *tables]))
    )
    if len(names) == 1:
        return names
    options = {name: f"{name}: {tables[name].kinds[0]}" for name in names}
    rosters = [name for name in names if tables[name].blocks and name not in called]
    rosters = [
        n for n in rosters if tables[n].kinds[0] is Kind.CALENDAR or tables[n].blocks[0].has_names
    ]
    if len(rosters) > 1:
        options[ALL_SHEETS] = f"all {len(rosters)} rosters, as one"
    chosen = ask(answers, "sheet", "Which sheet should be read?", options)
    return rosters if chosen == ALL_SHEETS else [chosen]


def _read_list(header: Header, reading: Reading, wanted: Kind | None) -> TableContent:
    table, finished = Table(header, reading), False
    if wanted not in (None, *header.kinds):
        raise _other_kind(table.header_place, header.kinds[0], wanted)
    try:
        kind = wanted or header.kinds[0]
        if wanted is None and len(header.kinds) > 1:
            options = {each.value: _WORDS[each] for each in header.kinds}
            default = "" if header.in_doubt else kind.value
            kind = Kind(ask(reading, "table", "What does this table hold?", options, default))
        reading.taken_for = _WORDS[kind]
        if header.is_implied:
            reading.note(
                f"There is no header, so the columns are taken as {listed(header.row[1])}."
            )
        content = _READERS[kind](table)
        finished = True
        return content
    finally:
        table.account(finished)
        reading.own_layout = (
            reading.own_layout and table.is_own and not (finished and table.has_more)
        )


def _other_kind(place: str, found: Kind, wanted: Kind | None) -> InputError:
    usual = USUAL_HEADERS[wanted or found]
    return InputError(
        f"{place}: This is the header of a {found} table. A {wanted} table has “{usual}”."
    )
