"""Reads a table of shifts, with or without head counts per day."""

from shiftwizard.common.clock import DAY
from shiftwizard.common.errors import require, require_range
from shiftwizard.design.problem import MAX_DAYS, MAX_DEMAND, StaffedShift
from shiftwizard.files.tables.content import DesignTable, ListedShift, ShiftList
from shiftwizard.files.tables.days import read_day_headings
from shiftwizard.files.tables.demand import require_no_misspelt_day
from shiftwizard.files.tables.table import Table
from shiftwizard.files.tables.values import read_counts, read_durations, require_steps
from shiftwizard.files.tables.vocabulary import Role
from shiftwizard.rota.problem import MAX_CODE, MAX_SHIFTS

MAX_DESIGNED_SHIFTS = 2_000
_LATEST_START = 2 * DAY - 1


def read_shift_list(table: Table) -> ShiftList:
    table.drop_remarks()
    table.require_rows()
    require_range(len(table.rows), 1, MAX_SHIFTS, "The number of shifts")
    labels = table.cells(table.need(Role.SHIFT, Role.NAME))
    names = table.cells(table.need(Role.NAME, Role.SHIFT))
    column = table.find(Role.COLOUR)
    colours = [""] * len(labels) if column is None else table.cells(column)
    shifts: dict[str, ListedShift] = {}
    for row, (start, length) in enumerate(zip(*read_durations(table, _LATEST_START), strict=True)):
        with table.at(row):
            code = as_code(labels[row])
            require(code not in shifts, f"Two shifts have the letter {code}.")
            shifts[code] = ListedShift(code, names[row] or code, start, length, colour=colours[row])
    return ShiftList(tuple(shifts.values()))


def read_design_table(table: Table) -> DesignTable:
    table.drop_remarks()
    require_range(len(table.rows), 0, MAX_DESIGNED_SHIFTS, "The number of shifts")
    days, staff = _head_counts(table, MAX_DAYS)
    starts, lengths = read_durations(table, _LATEST_START) if table.rows else ([], [])
    require_steps(table, starts, lengths)
    shifts = []
    for row, counts in enumerate(staff):
        with table.at(row):
            shifts.append(StaffedShift(starts[row], lengths[row], counts))
    return DesignTable(days, tuple(shifts))


def as_code(label: str) -> str:
    return "".join(label.split())[:MAX_CODE]


def _head_counts(table: Table, most_days: int) -> tuple[int, tuple[tuple[int, ...], ...]]:
    table.require_headings()
    headings = read_day_headings(table)
    require_range(headings.cycle, 1, most_days, "The number of days")
    require_no_misspelt_day(
        table, 0 if headings.numbered else sum(map(len, headings.days.values()))
    )
    by_day = [[0] * len(table.rows)] * headings.cycle
    for column, days in headings.days.items():
        for day in days:
            by_day[day] = read_counts(table, column, MAX_DEMAND)
    return headings.cycle, tuple(zip(*by_day, strict=True))
