"""Turns rows of times and head counts into head counts per slot, for demand and workload."""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

from shiftwizard.common.clock import DAY, HOUR, format_time
from shiftwizard.common.errors import require
from shiftwizard.files.tables.lists.table import Table
from shiftwizard.files.tables.lists.values import read_spans, require_steps

_MAX_SLOTS_FILLED = 5_000_000
_OVERLAPS = {
    "add": "add them up",
    "highest": "take the higher one",
    "last": "take the later row",
}


class Need(NamedTuple):
    """People wanted for a time, in minutes from the first day, and the row that says so."""

    row: int
    start: int
    length: int
    people: int


def read_ranges(
    table: Table, days: Sequence[tuple[int, ...]] | None = None
) -> tuple[list[int], list[int]]:
    """Each row's start and length. Without a column of ends, the next row's start tells."""
    starts, lengths = read_spans(table)
    if lengths is None:
        moments = starts
        if days is not None:
            moments = [day[0] * DAY + start for day, start in zip(days, starts, strict=True)]
        lengths = _lengths_between(table, moments)
    require_steps(table, starts, lengths)
    return starts, lengths


def _lengths_between(table: Table, moments: list[int]) -> list[int]:
    ordered = sorted(set(moments))
    gaps = [after - at for at, after in pairwise(ordered) if at // DAY == after // DAY]
    step = min(gaps, default=HOUR)
    # Mostly even steps list every slot that has demand. Uneven ones may list only its changes.
    if not gaps or 4 * sum(gap != step for gap in gaps) > len(gaps):
        question = "The times have no ends and are not evenly spaced. How long does each row hold?"
        options = {"next": "until the next row", "step": f"for {format_time(step)} hours"}
        if table.ask("ends", question, options) == "next":
            again = ordered[0] + ((ordered[-1] - ordered[0]) // DAY + 1) * DAY
            until = dict(pairwise([*ordered, again]))
            return [until[moment] - moment for moment in moments]
    return [step] * len(moments)


def curve(table: Table, needs: Iterable[Need], slot: int, slots: int) -> list[int]:
    """People per slot. What runs past the end comes round to the start."""
    people, rows = [0] * slots, [0] * slots
    overlaps, filled = "", 0
    for need in needs:
        if not need.people:
            continue
        filled += need.length // slot
        require(filled <= _MAX_SLOTS_FILLED, "The table has too many overlapping rows.")
        for unwrapped in range(need.start // slot, (need.start + need.length) // slot):
            at = unwrapped % slots
            if people[at] and not overlaps:
                overlaps = _ask_about_overlap(table, need.row, rows[at], at * slot)
            if overlaps == "add":
                people[at] += need.people
            else:
                people[at] = need.people if overlaps == "last" else max(people[at], need.people)
            rows[at] = need.row
    return people


def _ask_about_overlap(table: Table, row: int, earlier: int, moment: int) -> str:
    question = (
        f"This row overlaps {table.place(earlier)} at {format_time(moment % DAY)}. "
        "What holds where head counts overlap?"
    )
    with table.at(row):
        return table.ask("overlaps", question, _OVERLAPS)
