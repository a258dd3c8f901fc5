"""How long tables take to open or to refuse: `python -m benchmarks.files`.

With `--fuzz SECONDS FILE...`, damages those files at random and lists every failure that is not a
clear message.
"""

import argparse
import csv
import io
import random
import time
import traceback
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from datetime import date, timedelta
from pathlib import Path

from openpyxl import Workbook

from shiftwizard.common.errors import InputError
from shiftwizard.files.converting import tables_of
from shiftwizard.files.opening import merge_into, read_content
from shiftwizard.files.questions import Ambiguous
from shiftwizard.files.tables.reading import Reading
from shiftwizard.files.tables.workbook import is_workbook, workbook_sheets
from shiftwizard.plan.document import Plan
from shiftwizard.plan.handovers.from_roster import rota_of_roster

Rows = list[list[str]]

_PEOPLE, _DAYS = 300, 365
_SLOW_SECONDS = 2
_ODD_CELLS = (
    *("", "0", "1", "-1", "31", "7.5", "1e9", "67%", "²", "٣", "=A1", "#REF!", "?", "x", "\uffff"),
    *("24:00", "0-0", "9-5", "25-26", "6-6 / 7-7", "9-5 break 900", "0001-01-01", "9999-12-31"),
    *("29.02.", "2027-02-30", "KW 53 2027", "Mon", "Mon-Fri", "Day 400", "Day 1", "Week 1", "May"),
    *("Name", "Total", "Key", "Start", "End", "Shift", "Date", "Hours", "E = ", "A" * 300, '"'),
)


def as_csv(rows: Rows) -> bytes:
    text = io.StringIO()
    csv.writer(text).writerows(rows)
    return text.getvalue().encode()


def as_workbook(rows: Rows) -> bytes:
    book, content = Workbook(write_only=True), io.BytesIO()
    sheet = book.create_sheet()
    for row in rows:
        sheet.append([cell or None for cell in row])
    book.save(content)
    return content.getvalue()


def year_of_duties(repeats: bool) -> Rows:
    pick, cycle = random.Random(0), "EELLNN----"
    rows = [["Name", *(str(date(2027, 1, 1) + timedelta(day)) for day in range(_DAYS))]]
    for person in range(_PEOPLE):
        cells = [
            cycle[(2 * person + day) % 10] if repeats else pick.choice(cycle)
            for day in range(_DAYS)
        ]
        leave = pick.randrange(_DAYS - 14)
        rows.append([f"Name {person}", *cells[:leave], *["AL"] * 14, *cells[leave + 14 :]])
    return [*rows, [], ["E = 6-14; L = 14-22; N = 22-6"]]


def cases() -> Iterator[tuple[str, bytes]]:
    for repeats, name in ((True, "a cycle"), (False, "no cycle")):
        yield f"300 people, a year, {name}, CSV", as_csv(year_of_duties(repeats))
        yield f"300 people, a year, {name}, xlsx", as_workbook(year_of_duties(repeats))
    too_many = [["1"] * 1001] * 2000
    yield "2,002,000 cells, CSV", as_csv(too_many)
    yield "2,002,000 cells, xlsx", as_workbook(too_many)


def measure() -> None:
    for name, content in cases():
        began, cpu = time.perf_counter(), time.process_time()
        try:
            reading = Reading()
            merge_into(Plan(), read_content(content, reading), reading)
            reading.ignored()
            outcome = "opened"
        except InputError as error:
            outcome = str(error)
        seconds = f"{time.perf_counter() - began:5.2f} s ({time.process_time() - cpu:.2f} s of CPU)"
        print(f"{name:<36}{seconds}  {outcome}")


def damaged(content: bytes, pick: random.Random) -> bytes:
    if pick.random() < 0.1:
        at = pick.randrange(len(content))
        return (
            content[:at]
            + pick.randbytes(pick.randrange(3))
            + content[at + pick.choice((0, 1, 50)) :]
        )
    if is_workbook(content):
        rows = [list(row) for sheet in workbook_sheets(content) for row in sheet.cells]
    else:
        text = content.decode(errors="replace")
        rows = [line.split(max(",;\t", key=text.count)) for line in text.splitlines()]
    for _ in range(pick.randint(1, 4)):
        rows = _damaged_rows(rows or [[""]], pick)
    return as_csv(rows)


def _damaged_rows(rows: Rows, pick: random.Random) -> Rows:
    width = max(1, *map(len, rows))
    rows = [row + [""] * (width - len(row)) for row in rows]
    row, column = pick.randrange(len(rows)), pick.randrange(width)
    cell = pick.choice((pick.choice(_ODD_CELLS), pick.choice(pick.choice(rows))))
    match pick.randrange(9):
        case 0:
            return list(map(list, zip(*rows, strict=True)))
        case 1:
            return rows[:row] + rows[row + pick.choice((1, 1, 99)) :]
        case 2:
            return [cells[:column] + cells[column + 1 :] for cells in rows]
        case 3:
            rows.insert(row, list(pick.choice(rows)))
        case 4:
            rows[row][column:] = [cell] * (width - column)
        case 5:
            return [[*cells[:column], cell, *cells[column + 1 :]] for cells in rows]
        case _:
            rows[row][column] = cell
    return rows


def open_somehow(content: bytes, pick: random.Random) -> None:
    """Answers each question at random, and takes the table as far as it goes."""
    answers: dict[str, str] = {}
    if pick.random() < 0.2:
        answers[pick.choice(("row:1", "row:3", "row:5", "column:a", "column:c"))] = pick.choice(
            ("use", "ignore")
        )
    with suppress(InputError):
        for _ in range(12):
            reading = Reading(answers)
            try:
                table = read_content(content, reading)
                tables_of(table)
                plan, _ = merge_into(Plan(), table, reading)
                if plan.calendar:
                    rota_of_roster(plan)
                return
            except Ambiguous as doubt:
                answers[doubt.key] = pick.choice(
                    [*doubt.options, *[doubt.example] * bool(doubt.example)]
                )
            finally:
                reading.ignored()


def fuzz(seconds: float, paths: Sequence[Path], seed: int) -> None:
    contents = [path.read_bytes() for path in paths]
    failures: Counter[str] = Counter()
    end, first = time.monotonic() + seconds, seed
    while time.monotonic() < end:
        pick, began = random.Random(seed), time.process_time()
        content, failure = damaged(pick.choice(contents), pick), ""
        try:
            open_somehow(content, pick)
        except Exception as error:
            frame = traceback.extract_tb(error.__traceback__)[-1]
            failure = f"{type(error).__name__} in {Path(frame.filename).name}:{frame.lineno}"
        if failure := failure or "slow" * (time.process_time() - began > _SLOW_SECONDS):
            failures[failure] += 1
            if failures[failure] == 1:
                print(f"seed {seed}: {failure}", flush=True)
        seed += 1
    print(f"{seed - first:,} files, {failures.total():,} failures")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--fuzz", type=float, metavar="SECONDS")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("files", nargs="*", type=Path)
    options = parser.parse_args()
    if options.fuzz and not options.files:
        parser.error("--fuzz needs files to damage")
    if options.fuzz:
        fuzz(options.fuzz, options.files, options.seed)
    else:
        measure()


if __name__ == "__main__":
    main()
