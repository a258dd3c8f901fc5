"""Reads a calendar that has a row per duty."""

from collections import Counter
from collections.abc import Sequence

from shiftwizard.common.clock import DAY
from shiftwizard.common.errors import require
from shiftwizard.files.tables.codes.entries import Entry, calendar_of
from shiftwizard.files.tables.codes.key import find_key
from shiftwizard.files.tables.codes.meanings import meanings_of
from shiftwizard.files.tables.content import CalendarTable
from shiftwizard.files.tables.lists.days import fill_down, read_dates
from shiftwizard.files.tables.lists.people import read_names
from shiftwizard.files.tables.lists.table import Table
from shiftwizard.files.tables.lists.values import read_breaks, read_durations
from shiftwizard.files.tables.reading import NOBODYS
from shiftwizard.files.tables.vocabulary import Role, role_of
from shiftwizard.files.tables.words.code_words import Meaning, Span, Use, use_of_code
from shiftwizard.files.tables.words.dates import looks_like_date
from shiftwizard.files.tables.words.names import means_nobody, name_columns


def read_calendar_table(table: Table) -> CalendarTable:
    """A row with no times has a code, which is read as a roster's are."""
    table.drop_remarks()
    _drop_open_duties(table)
    table.require_rows()
    dated = table.need(Role.DATE, Role.FROM)
    fill_down(table, dated)
    days, names = read_dates(table, dated), read_names(table)
    codes = table.texts(table.find(Role.SHIFT, Role.ACTIVITY))
    column = table.find(Role.FROM, Role.TIME)
    starts = table.texts(column)
    timed = [row for row, cell in enumerate(starts) if any(map(str.isdigit, cell))]
    meanings = dict(zip(timed, _timed(table, timed, codes), strict=True))
    written = {row: codes[row] or starts[row] for row in range(len(days)) if row not in meanings}
    table.account(finished=True)
    key = find_key(table.answers, set(written.values())) if written else {}
    key |= {m.code: m.times for m in meanings.values() if m.code in written.values() and m.spans}
    untimed = meanings_of(table.answers, Counter(written.values()), key)
    meanings |= {row: untimed[text] for row, text in written.items()}
    entries = [Entry(days[row], names[row], meanings[row]) for row in range(len(days))]
    return calendar_of(entries, meanings.values())


def _drop_open_duties(table: Table) -> None:
    """Other programs export them without a name, and say so in another column."""
    columns = name_columns(table.column_roles, table.cells)

    def is_open(cells: Sequence[str]) -> bool:
        names = [cells[at] for at in columns if at < len(cells) and cells[at]]
        return all(map(means_nobody, names)) and any(map(means_nobody, cells))

    if columns and not table.is_own:
        table.drop(is_open, NOBODYS)


def _timed(table: Table, rows: list[int], codes: list[str]) -> list[Meaning]:
    if not rows:
        return []
    every, table.rows = table.rows, [table.rows[row] for row in rows]
    try:
        starts, lengths = read_durations(table, 2 * DAY - 1)
        _require_one_day(table)
        breaks = read_breaks(table, lengths)
    finally:
        table.rows = every
    meanings = []
    for row, span, minutes in zip(rows, map(Span, starts, lengths), breaks, strict=True):
        use = use_of_code(codes[row])
        if use in (Use.LEAVE, Use.SICK) and not table.is_own:
            meanings.append(Meaning(use, name=codes[row]))
        else:
            code = codes[row] or str(span)
            meanings.append(Meaning(Use.SHIFT, code, code, (span,), minutes))
    return meanings


def _require_one_day(table: Table) -> None:
    """A start and an end may be days apart, which the times alone do not show."""
    ends = (at for at, heading in enumerate(table.headings) if role_of(heading) is Role.TO)
    end = next((at for at in ends if all(map(looks_like_date, table.cells(at)))), None)
    if end is None:
        return
    firsts = read_dates(table, table.need(Role.DATE, Role.FROM))
    for row, (first, last) in enumerate(zip(firsts, read_dates(table, end), strict=True)):
        with table.at(row):
            require(0 <= (last - first).days <= 1, "A duty can last at most 24 hours.")
