"""Results as rows, and rows as CSV. Each of these files opens again."""

import csv
import io
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from pathlib import Path

from shiftwizard.activities.problem import ActivityProblem, Assignment
from shiftwizard.common.clock import DAY, day_names, format_end, format_time, weekday_name
from shiftwizard.design.cost import shift_names
from shiftwizard.design.problem import Design, DesignProblem
from shiftwizard.files.saving import write_atomically
from shiftwizard.files.tables.sheets import as_text
from shiftwizard.rota.problem import OFF, RotaProblem
from shiftwizard.rota.rota import Layout, Rota

Rows = list[list[str | int]]
"""The header, then the data."""


def rota_rows(problem: RotaProblem, rota: Rota) -> Rows:
    layout = Layout.of(rota, problem)
    headings = day_names(rota.width) if rota.width == problem.width else layout.headings
    rows: Rows = [["Week", *headings]]
    for number, row in enumerate(layout.rows(rota), 1):
        rows.append([number, *("" if cell == OFF else cell for cell in row)])
    return rows


def design_rows(problem: DesignProblem, shifts: Design) -> Rows:
    rows: Rows = [["Shift", "Start", "End", *day_names(problem.days)]]
    for name, shift in zip(shift_names(problem, shifts), shifts, strict=True):
        end = format_end(shift.start + shift.length)
        rows.append([name, format_time(shift.start), end, *shift.staff])
    return rows


def demand_rows(problem: DesignProblem) -> Rows:
    per_day = problem.slots_per_day
    days = [problem.demand[at : at + per_day] for at in range(0, len(problem.demand), per_day)]
    rows: Rows = [["From", "To", *day_names(problem.days)]]
    rows.extend(_ranges(days, problem.slot))
    return rows


def workload_rows(problem: ActivityProblem) -> Rows:
    per_day = DAY // problem.slot
    rows: Rows = [["Day", "From", "To", *(activity.name for activity in problem.activities)]]
    for day in range(problem.days):
        columns = [a.workload[day * per_day : (day + 1) * per_day] for a in problem.activities]
        ranges = list(_ranges(columns, problem.slot))
        # An idle day keeps its one row of zeros, so that the number of days is not lost.
        for row in [row for row in ranges if any(row[2:])] or ranges:
            rows.append([weekday_name(day), *row])
    return rows


def activity_rows(problem: ActivityProblem, stretches: Assignment) -> Rows:
    rows: Rows = [["Employee", "Day", "From", "To", "Activity"]]
    for stretch in sorted(stretches):
        day, start = divmod(stretch.start, DAY)
        times = (weekday_name(day), format_time(start), format_end(stretch.end))
        activity = problem.activities[stretch.activity]
        rows.append([problem.staff[stretch.employee].name, *times, activity.name])
    return rows


def write_csv(path: Path, rows: Iterable[Sequence[object]], delimiter: str = ",") -> None:
    """UTF-8 with the byte-order mark that Excel needs. No name can turn into a formula."""
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows(
        [as_text(cell) if isinstance(cell, str) else cell for cell in row] for row in rows
    )
    write_atomically(path, text.getvalue().encode("utf-8-sig", "replace"))


def _ranges(columns: Sequence[Sequence[int]], slot: int) -> Iterator[list[str | int]]:
    """From, to and the head counts, for each time of one day in which no column changes."""
    start = 0
    for counts, slots in groupby(zip(*columns, strict=True)):
        end = start + slot * len(list(slots))
        yield [format_time(start), format_time(end), *counts]
        start = end
