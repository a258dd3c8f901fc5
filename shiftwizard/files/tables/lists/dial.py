"""Puts a list's times right where they are written on a 12-hour clock."""

from collections.abc import Sequence
from itertools import groupby, pairwise

from shiftwizard.common.clock import DAY, HOUR, format_end, format_time
from shiftwizard.files.tables.lists.table import Table
from shiftwizard.files.tables.vocabulary import Role
from shiftwizard.files.tables.words.code_words import day_part_of
from shiftwizard.files.tables.words.times import NOON, Clock, Dial, clock_of, through_the_day

_LONGEST_GAP = 4 * HOUR


def on_24_hours(
    table: Table, texts: Sequence[Sequence[str]], as_steps: bool
) -> list[list[int]] | None:
    """Each row's start and any end, or None if the times mean what they say.

    `as_steps`: the rows are a day's demand, and follow each other.
    """
    rows = [[clock for text in row if (clock := clock_of(text))] for row in texts]
    if any(len(row) != len(texts[0]) for row in rows):
        return None
    days = _by_day(table, rows)
    turns = [pair for row in rows for pair in pairwise(row)]
    on_dial = all(clock.on_dial or clock.has_half for row in rows for clock in row)
    if as_steps and on_dial:
        turns += [(a[0], b[0]) for day in days for a, b in pairwise(day) if _is_next(a[0], b[0])]
    odd = [(first, last) for first, last in turns if _goes_back(first, last)]
    is_ours = table.is_own and all(len(text) == len("06:00") for row in texts for text in row)
    if not odd or (is_ours and not as_steps):
        return None
    if (is_ours or all(last.padded for _, last in odd)) and not _is_meant(
        table, odd, as_steps and on_dial
    ):
        return None
    found = [row for day in days for row in through_the_day(day)] if as_steps and on_dial else []
    steps = (b[0] - a[-1] for a, b in pairwise(found) if b[0] > a[0])
    if not found or any(step > _LONGEST_GAP for step in steps) or max(found)[0] >= 2 * DAY:
        if len(rows[0]) == 1:
            return None
        found = _one_by_one(table, rows)
    last = max(found, key=lambda row: row[0] % DAY)
    times = "-".join([format_time(last[0] % DAY), *map(format_end, last[1:])])
    written = "-".join(texts[found.index(last)])
    table.answers.note(f"The times are on a 12-hour clock: “{written}” is {times}.")
    return [[minutes % DAY for minutes in row] for row in found]


def _goes_back(first: Clock, last: Clock) -> bool:
    if first.has_half != last.has_half:
        return first.is_open or last.is_open
    return first.on_dial and last.on_dial and last.minutes < first.minutes


def _is_next(first: Clock, last: Clock) -> bool:
    return (last.minutes - first.minutes) % NOON <= _LONGEST_GAP


def _is_meant(table: Table, odd: Sequence[tuple[Clock, Clock]], all_day: bool) -> bool:
    """A spreadsheet makes 01:00 of a typed 1:00, so the zero proves nothing."""
    if table.is_own and not (all_day and len(table.rows) > 2):
        return False
    first, last = (format_time(clock.minutes) for clock in odd[0])
    options = {
        "12": f"in the afternoon: {format_time(odd[0][1].minutes + NOON)}",
        "24": "as it says",
    }
    return table.ask("clock", f"After {first} comes {last}. When is that?", options) == "12"


def _by_day(table: Table, rows: list[list[Clock]]) -> list[list[list[Clock]]]:
    column = table.find(Role.DATE, Role.DAY)
    days = [""] * len(rows) if column is None or table.day_columns else table.cells(column)
    runs = groupby(zip(days, rows, strict=True), key=lambda pair: pair[0])
    return [[row for _, row in run] for _, run in runs]


def _one_by_one(table: Table, rows: list[list[Clock]]) -> list[list[int]]:
    rows = [
        [
            c._replace(padded=c.padded and not c.on_dial)
            if row[1].minutes < row[0].minutes <= NOON
            else c
            for c in row
        ]
        for row in rows
    ]
    dial = Dial((first, last) for first, last in rows)
    found = []
    for index, (first, last) in enumerate(rows):
        words = " ".join(cell for cell in table.rows[index][1][:4] if cell[:1].isalpha())
        readings = {str(r[0]): r[0] for r in dial.readings([(first, last)], day_part_of(words))}
        chosen = next(iter(readings))
        if len(readings) > 1:
            written = f"{format_time(first.minutes)}-{format_time(last.minutes)}"
            with table.at(index):
                question = f"Which times are “{written}”?"
                chosen = table.ask(f"times:{written}", question, {at: at for at in readings})
        found.append([readings[chosen].start, sum(readings[chosen])])
    return found
