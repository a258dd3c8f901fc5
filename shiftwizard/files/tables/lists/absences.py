"""Reads a list of leave and other absences."""

import re
from collections.abc import Sequence
from datetime import date, timedelta

from shiftwizard.common.errors import InputError, require
from shiftwizard.files.tables.content import Absences, ListedAbsence
from shiftwizard.files.tables.lists.days import fill_down
from shiftwizard.files.tables.lists.people import read_names
from shiftwizard.files.tables.lists.table import Table
from shiftwizard.files.tables.lists.values import is_number
from shiftwizard.files.tables.vocabulary import Role, folded
from shiftwizard.files.tables.words.code_words import Use, use_of_code, use_of_words
from shiftwizard.files.tables.words.dates import Partial, ask_order, ask_year, split_period, year_in
from shiftwizard.files.tables.words.names import name_columns

_REFUSED = re.compile(
    r"(?:no|nein|non|nee|false)$|not |nicht |reject|declin|denied|refus|cancel|withdr|abgelehnt|"
    r"storn|annul|rechaz|deneg|afgewezen|geannul|rifiut"
)
_UNDECIDED = re.compile(r"pend|request|await|submit|open|offen|beantragt|en attente|aangevraagd")
_KINDS = (Use.LEAVE, Use.SICK, Use.TRAINING)

Period = tuple[Partial, Partial]


def read_absences(table: Table) -> Absences:
    table.drop_remarks()
    _drop_by_status(table)
    for column in name_columns(table.column_roles, table.cells) if not table.is_own else ():
        if table.column_roles[column] is not Role.INFIX:
            fill_down(table, column)
    names, reasons = read_names(table), table.texts(_reason_column(table))
    title = (
        next(filter(None, map(_kind, [*table.titles, *table.headings])), "")
        if not any(reasons)
        else ""
    )
    absences = []
    for row, (first, last) in _all_periods(table):
        with table.at(row):
            require(first <= last, f"The absence ends ({last}) before it begins ({first}).")
        kind = _kind(reasons[row]) or title
        absences.append(ListedAbsence(names[row], first, last, reasons[row], kind))
    return Absences(tuple(absences))


def _kind(reason: str) -> str:
    use = use_of_code(reason)
    return use.value if use and use in _KINDS else ""


def _reason_column(table: Table) -> int | None:
    def tells(column: int) -> bool:
        uses = map(use_of_words, set(table.cells(column)))
        return column not in table.used and any(use and use.is_absence for use in uses)

    found = table.find(Role.REASON)
    return found if found is not None else next(filter(tells, range(len(table.headings))), None)


def _drop_by_status(table: Table) -> None:
    if (column := table.find(Role.STATUS)) is None:
        return

    def status(cells: Sequence[str]) -> str:
        return folded(cells[column]) if column < len(cells) else ""

    table.used.add(column)
    table.drop(lambda cells: _REFUSED.match(status(cells)), "refused or cancelled")
    if any(_UNDECIDED.match(status(cells)) for _, cells in table.rows):
        options = {"count": "count them as absences", "ignore": "leave them out"}
        if table.ask("requests", "Some absences are not approved yet.", options) == "ignore":
            table.drop(lambda cells: _UNDECIDED.match(status(cells)), "not approved yet")


def _all_periods(table: Table) -> list[tuple[int, tuple[date, date]]]:
    """Each with its row, which may have further pairs of From and To."""
    column = table.need(Role.FROM, Role.TIME, Role.DATE)
    found = list(enumerate(_periods(table, column, table.find(Role.TO, Role.RETURN))))
    every, roles = table.rows, table.column_roles
    for at in (at for at in roles if roles[at] is Role.FROM and at not in table.used):
        rows = [row for row, cell in enumerate(table.cells(at)) if split_period(cell)]
        if rows and roles.get(at + 1) is Role.TO:
            table.rows = [every[row] for row in rows]
            try:
                found += zip(rows, _periods(table, at, at + 1), strict=True)
            finally:
                table.rows = every
    return found


def _periods(table: Table, column: int, end_column: int | None) -> list[tuple[date, date]]:
    def period(cell: str) -> Period:
        found = split_period(cell) or split_period(f"{cell}.")
        if found is None:
            raise InputError(f"“{cell[:40]}” is not a date such as 2027-03-22.")
        return found

    periods = table.parsed(column, period)
    ends: list[Period | None] = [None] * len(periods)
    if end_column is not None:
        ends = table.parsed(end_column, lambda cell: period(cell) if cell else None)
    _require_ends(
        table, [end is None and one[0] == one[1] for one, end in zip(periods, ends, strict=True)]
    )
    periods = [(one[0], (end or one)[1]) for one, end in zip(periods, ends, strict=True)]
    every = [day for pair in periods for day in pair]
    year = date.today().year
    if not all(last.year or first.year for first, last in periods):
        year = year_in(table.titles) or ask_year(table.answers)
    swapped = _is_month_first(table, every, year)
    found = []
    for row, (first, last) in enumerate(periods):
        begins = first.on(last.year or year, swapped)
        until = begins and last.on(begins.year, swapped)
        if begins and until and until < begins:  # over New Year
            begins = begins if first.year or not last.year else first.on(until.year - 1, swapped)
            until = until if last.year else last.on(until.year + 1, swapped)
        if not (begins and until):
            with table.at(row):
                raise InputError("These dates are not written as the others are.")
        is_back = Role.TO not in table.roles and ends[row] is not None
        found.append((begins, until - timedelta(is_back)))
    return found


def _require_ends(table: Table, open_ended: Sequence[bool]) -> None:
    """A date alone is one day, unless its row speaks of more, or the others have an end."""
    counts = [
        at
        for at, text in enumerate(table.headings)
        if re.search("day|tage|jours|dias|dagen", folded(text))
    ]
    for row in (row for row, is_open in enumerate(open_ended) if is_open):
        numbers = [table.sheet.at(table.rows[row][0] - 1, column) for column in counts]
        days = [float(number.replace(",", ".")) for number in numbers if is_number(number)]
        with table.at(row):
            require(max(days, default=1) <= 1, "The last day is missing. A count does not tell it.")
            if not days and table.find(Role.TO, Role.RETURN) is not None:
                table.ask(
                    "open-ends", "The last day is missing.", {"one-day": "take it as one day"}
                )


def _is_month_first(table: Table, dates: Sequence[Partial], year: int) -> bool:
    fits = [sum(day.on(year, swapped) is not None for day in dates) for swapped in (False, True)]
    if fits[0] == fits[1]:
        for day in dates:
            one, other = day.on(year), day.on(year, True)
            if one and other and one != other:
                return bool(ask_order(table.answers, f"{day.day:02}/{day.month:02}", one, other))
    return fits[1] > fits[0]
