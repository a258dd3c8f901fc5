"""Reads a workload: the people that each activity needs, by day and time."""

import math

from shiftwizard.activities.problem import (
    MAX_ACTIVITIES,
    MAX_DAYS,
    MAX_EMPLOYEES,
)
from shiftwizard.common.clock import DAY
from shiftwizard.common.errors import require, require_range
from shiftwizard.files.tables.content import Workload
from shiftwizard.files.tables.lists.curves import Need, curve, read_ranges
from shiftwizard.files.tables.lists.days import read_day_cells
from shiftwizard.files.tables.lists.demand import day_column
from shiftwizard.files.tables.lists.table import Table
from shiftwizard.files.tables.lists.values import fitting_slot, is_number, read_counts
from shiftwizard.files.tables.vocabulary import Role, role_of

USUAL_SLOT = 15


def read_workload_table(table: Table) -> Workload:
    table.drop_remarks()
    table.require_rows()
    table.require_headings()
    column = day_column(table)
    days, _ = read_day_cells(table, table.need(Role.DAY) if column is None else column)
    starts, lengths = read_ranges(table, days)
    ranges = [
        (row, day * DAY + starts[row], lengths[row]) for row, on in enumerate(days) for day in on
    ]
    total_days = -(-max(start + length for _, start, length in ranges) // DAY)
    require_range(total_days, 1, MAX_DAYS, "The number of days from the first Monday")
    slot = fitting_slot(starts + lengths, USUAL_SLOT)
    people = {}
    for name, counts in _activities(table).items():
        needs = (Need(row, start, length, counts[row]) for row, start, length in ranges)
        people[name] = tuple(curve(table, needs, slot, total_days * DAY // slot))
        require_range(max(people[name]), 0, MAX_EMPLOYEES, f"The workload of {name}")
    return Workload(slot, people)


def _activities(table: Table) -> dict[str, list[int]]:
    """Each activity's head count in each row."""
    taken = {
        table.find(Role.DAY),
        table.find(Role.DATE),
        table.find(Role.FROM, Role.TIME),
        table.find(Role.TO),
    }
    columns = [column for column in range(len(table.headings)) if column not in taken]
    columns = [column for column in columns if not _is_remark(table, column, columns)]
    place = f"{table.header_place}"
    require(columns, f"{place}: The header names no activity after Day, From and To.")
    require(len(columns) <= MAX_ACTIVITIES, f"{place}: There are over {MAX_ACTIVITIES} activities.")
    names = [table.headings[column] for column in columns]
    for column, name in zip(columns, names, strict=True):
        require(name, f"{place}: Column {column + 1} needs the name of its activity.")
        require(names.count(name) == 1, f"{place}: The activity “{name[:40]}” has two columns.")
    return {table.headings[column]: read_counts(table, column, MAX_EMPLOYEES) for column in columns}


def _is_remark(table: Table, column: int, columns: list[int]) -> bool:
    heading = table.headings[column]
    if heading and role_of(heading) is not Role.REMARK:
        return False
    cells = table.cells(column)
    if not any(map(is_number, cells)):
        return True
    if not heading:
        return False
    # An activity may well be called “Notes”, so a total is known by its sums.
    others = [table.cells(other) for other in columns[:MAX_ACTIVITIES] if other != column]
    sums = (sum(map(_number, row)) for row in zip(*others, strict=True))
    return bool(others) and all(map(math.isclose, map(_number, cells), sums))


def _number(cell: str) -> float:
    return float(cell.replace(",", ".")) if is_number(cell) else 0
