"""Reads a list of shifts, with or without head counts per day."""

from collections.abc import Sequence

from shiftwizard.common.clock import DAY
from shiftwizard.common.errors import require, require_range
from shiftwizard.design.problem import MAX_DAYS, MAX_DEMAND, StaffedShift
from shiftwizard.files.tables.content import DesignTable, ListedShift, ShiftList, as_code
from shiftwizard.files.tables.lists.days import read_day_headings
from shiftwizard.files.tables.lists.demand import require_no_misspelt_day
from shiftwizard.files.tables.lists.table import Table
from shiftwizard.files.tables.lists.values import (
    read_breaks,
    read_counts,
    read_durations,
    require_steps,
)
from shiftwizard.files.tables.vocabulary import Role
from shiftwizard.files.tables.words.code_words import Use, use_of_code
from shiftwizard.rota.problem import MAX_SHIFTS, Shift

MAX_DESIGNED_SHIFTS = 2_000
_LATEST_START = 2 * DAY - 1


def read_shift_list(table: Table) -> ShiftList:
    table.drop_remarks()
    start = table.need(Role.FROM, Role.TIME)

    def is_no_shift(cells: Sequence[str]) -> bool:
        has_time = start < len(cells) and any(map(str.isdigit, cells[start]))
        return not has_time and any(use_of_code(c) not in (None, Use.SHIFT) for c in cells if c)

    table.drop(is_no_shift, "a day off or an absence, which has no times")
    table.require_rows()
    require_range(len(table.rows), 1, MAX_SHIFTS, "The number of shifts")
    shifts, codes = _listed(table), set()
    for row, shift in enumerate(shifts):
        with table.at(row):
            code = Shift(
                as_code(shift.code), "", shift.start, shift.length, colour=shift.colour
            ).code
            require(code not in codes, f"Two shifts have the letter {code}.")
            codes.add(code)
    return ShiftList(tuple(shifts))


def read_design_table(table: Table) -> DesignTable:
    table.drop_remarks()
    require_range(len(table.rows), 0, MAX_DESIGNED_SHIFTS, "The number of shifts")
    days, staff = _head_counts(table)
    listed = _listed(table) if table.rows else []
    require_steps(table, [shift.start for shift in listed], [shift.length for shift in listed])
    shifts = []
    for row, (shift, counts) in enumerate(zip(listed, staff, strict=True)):
        with table.at(row):
            shifts.append(StaffedShift(shift.start, shift.length, counts))
    return DesignTable(days, tuple(shifts), tuple(listed))


def _listed(table: Table) -> list[ListedShift]:
    """Of two columns such as “Shift” and “Code”, the one with the shorter words has the letters."""
    table.need(Role.SHIFT, Role.NAME)

    def columns(*roles: Role) -> list[int]:
        found = [at for role in roles for at, each in table.column_roles.items() if each is role]
        return [at for at in found if any(table.cells(at))] or found

    code = min(
        columns(Role.SHIFT) or columns(Role.NAME), key=lambda at: len("".join(table.cells(at)))
    )
    name = next((at for at in columns(Role.NAME, Role.MEANING, Role.SHIFT) if at != code), code)
    starts, lengths = read_durations(table, _LATEST_START)
    return list(
        map(
            ListedShift,
            table.texts(code),
            table.texts(name),
            starts,
            lengths,
            read_breaks(table, lengths),
            table.texts(table.find(Role.COLOUR)),
        )
    )


def _head_counts(table: Table) -> tuple[int, tuple[tuple[int, ...], ...]]:
    table.require_headings()
    headings = read_day_headings(table)
    require_range(headings.cycle, 1, MAX_DAYS, "The number of days")
    require_no_misspelt_day(
        table, 0 if headings.numbered else sum(map(len, headings.days.values()))
    )
    by_day = [[0] * len(table.rows)] * headings.cycle
    for column, days in headings.days.items():
        for day in days:
            by_day[day] = read_counts(table, column, MAX_DEMAND)
    return headings.cycle, tuple(zip(*by_day, strict=True))
