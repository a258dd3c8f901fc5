"""Reads a grid of days against people, groups or shifts: as a calendar if it has dates."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from datetime import date
from itertools import chain, pairwise

from shiftwizard.common.errors import InputError, require
from shiftwizard.files.questions import ask
from shiftwizard.files.tables.codes.entries import Entry, calendar_of
from shiftwizard.files.tables.codes.key import find_key
from shiftwizard.files.tables.codes.meanings import meanings_of
from shiftwizard.files.tables.content import (
    Absences,
    CalendarTable,
    DesignTable,
    Kind,
    ListedPerson,
    RotaTable,
)
from shiftwizard.files.tables.grid import Sheet
from shiftwizard.files.tables.reading import TOTALS, Part, Reading
from shiftwizard.files.tables.rosters.axis import find_axes
from shiftwizard.files.tables.rosters.block import Block, with_titles
from shiftwizard.files.tables.rosters.cells import Written, by_person, by_shift, names_are_inside
from shiftwizard.files.tables.rosters.dating import Dater, Dates
from shiftwizard.files.tables.rosters.patterns import (
    counts_by_shift,
    design_of,
    is_own_rota,
    rota_of,
)
from shiftwizard.files.tables.words.code_words import Meaning
from shiftwizard.files.tables.words.names import group_name, group_numbers

_ROWS_SEARCHED, _COLUMNS_SEARCHED, _MOST_BLOCKS = 60, 12, 600
_INSIDE = {
    "shifts": "shifts, with a line for each person or group",
    "names": "names, with a line for each shift",
}


def find_blocks(sheet: Sheet, reading: Reading) -> list[Block]:
    """Empty if the sheet has no line of days, across or down."""
    across = find_axes(sheet, _ROWS_SEARCHED)
    if not across or not across[0].strength:
        down = find_axes(sheet.sideways, _COLUMNS_SEARCHED)
        if down and (not across or down[0].strength):
            sheet, across = sheet.sideways, down
    require(len(across) <= _MOST_BLOCKS, f"The days are headed more than {_MOST_BLOCKS} times.")
    tops = sorted({axis.rows[0] for axis in across} | {len(sheet.cells)})
    ends = dict(pairwise(tops))
    return [Block(sheet, a, range(a.rows[-1] + 1, ends[a.rows[0]]), reading) for a in across]


def read_roster(
    sheets: Sequence[Sequence[Block]], reading: Reading, wanted: Kind | None
) -> CalendarTable | RotaTable | DesignTable | Absences:
    """Several sheets, such as the months of a year, make one roster."""
    for each in sheets:
        with_titles(each, reading)
    blocks = _with_duties([block for each in sheets for block in each], reading)
    first = blocks[0]
    reading.own_layout = reading.own_layout and is_own_rota(blocks)
    if counts_by_shift(first):
        return design_of(first, reading)
    likely = names_are_inside(first)
    default = "" if likely is None else "names" if likely else "shifts"
    inside = ask(reading, "cells", "What do the cells hold?", _INSIDE, default)
    direction = "down" if first.sheet.turned else "across"
    reading.taken_for = f"a roster with the days {direction} and {inside} in the cells"
    written = []
    for block in blocks:
        try:
            people, used = (by_shift if inside == "names" else by_person)(block, reading)
        except InputError:
            block.account(block.label_columns)
            raise
        block.account(used)
        written.append(people)
    cells = Counter(
        chain.from_iterable(texts for w in chain(*written) for texts in w.days.values())
    )
    key = find_key(reading, cells)
    for block in blocks:
        block.ask_about_strays(cells)
        block.ask_about_undated()
    all_shifts = is_own_rota(blocks, strictly=False) and not key
    try:
        dates = _dates(blocks, written, reading, wanted)
    finally:  # the preview shows the codes while the dates are still asked for
        meanings = _meanings(reading, cells, key, all_shifts)
    if isinstance(meanings, InputError):
        raise meanings
    if dates is None:
        reading.taken_for = f"a rota that repeats, with the days {direction}"
        return rota_of(blocks, written, meanings, reading)
    table = _calendar(blocks, written, dates, meanings)
    if wanted is Kind.ABSENCES or (table.absences and not table.duties):
        reading.taken_for = f"a leave planner, with the days {direction}"
        require(table.absences, "There are no absences in the table.")
        if table.duties:
            reading.note("Only its absences are taken, and not its duties.")
        return Absences(table.absences)
    return table


def _meanings(
    reading: Reading, cells: Counter[str], key: Mapping[str, str], all_shifts: bool
) -> dict[str, Meaning] | InputError:
    try:
        return meanings_of(reading, cells, key, all_shifts)
    except InputError as error:
        return error


def _with_duties(blocks: list[Block], reading: Reading) -> list[Block]:
    """Without a second table of head counts, and without a heading that closes the table."""
    first = next((block for block in blocks if block.lines), None)
    if first is None:
        place = blocks[0].sheet.row_name(blocks[0].axis.rows[0])
        raise InputError(f"{place}: There are no rows below the header.")
    kept, labels = [], {line.label for line in first.lines} - {""}
    for block in blocks:
        has_same_people = any(line.label in labels for line in block.lines)
        if block.lines and (first.is_numeric or not block.is_numeric or has_same_people):
            kept.append(block)
        else:
            reading.mark(block.sheet, block.axis.rows, block.axis.columns, Part.DAY)
            for line in block.lines:
                reading.ignore_row(block.sheet, line.row, TOTALS)
    return kept


def _dates(
    blocks: Sequence[Block], written: Sequence[list[Written]], reading: Reading, wanted: Kind | None
) -> list[dict[str, Dates]] | None:
    """For each block, the dates in each of its rows' periods. None for a rota."""
    dater = Dater(reading, blocks, wanted is Kind.ROTA)
    found: list[dict[str, Dates]] = []
    for index, (block, people) in enumerate(zip(blocks, written, strict=True)):
        if index and _has_same_days(block, blocks[index - 1], people, written[index - 1]):
            found.append(found[-1])
            continue
        found.append({})
        for period in dict.fromkeys(one.period for one in people):
            dates = dater.dates(block, period)
            if dates is None and not index:
                return None
            require(dates, f"{block.sheet.row_name(block.axis.rows[0])}: These days have no dates.")
            found[-1][period] = dates or {}
    return found


def _has_same_days(
    block: Block, before: Block, people: list[Written], above: list[Written]
) -> bool:
    """Whether the heading is only repeated, above other people."""
    axis, other = block.axis, before.axis
    if axis.dates or block.sheet is not before.sheet or block.period_column is not None:
        return False
    are_new = not {one.person.name for one in people} & {one.person.name for one in above}
    is_titled = any(
        any(map(str.isdigit, title)) for title in set(block.titles) - set(before.titles)
    )
    return (
        (axis.starts, axis.numbers, axis.weekdays) == (other.starts, other.numbers, other.weekdays)
        and are_new
        and not is_titled
    )


def _calendar(
    blocks: Sequence[Block],
    written: Sequence[list[Written]],
    dates: Sequence[dict[str, Dates]],
    meanings: Mapping[str, Meaning],
) -> CalendarTable:
    entries: list[Entry] = []
    people: dict[str, ListedPerson] = {}
    for block, rows, periods in zip(blocks, written, dates, strict=True):
        _require_different_names(block, rows)
        for one in rows:
            people.setdefault(one.person.name, one.person)
            entries += _entries(block, one, periods[one.period], meanings)
    days = [day for each in dates for own in each.values() for day in chain(*own.values())]
    require(days, "None of the days is in the calendar.")
    groups = group_numbers(person.group_name for person in people.values())
    everyone = (
        person._replace(
            group=groups.get(person.group_name), group_name=group_name(person.group_name)
        )
        for person in people.values()
    )
    return calendar_of(entries, meanings.values(), everyone, (min(days), max(days)))


def _require_different_names(block: Block, rows: Sequence[Written]) -> None:
    """Someone may have a line in each of two departments, but not with duties on one day."""
    seen: dict[tuple[str, str], Written] = {}
    for one in rows:
        twin = seen.setdefault((one.person.name, one.period), one)
        if twin is not one and any(any(one.days[at]) and any(twin.days[at]) for at in one.days):
            place, other = map(block.sheet.row_name, (one.row, twin.row))
            raise InputError(
                f"{place}: “{one.person.name[:40]}” is in {other} too. If these are two people, "
                "add an initial or a number to one."
            )


def _entries(
    block: Block, one: Written, dates: Mapping[int, Sequence[date]], meanings: Mapping[str, Meaning]
) -> Iterator[Entry]:
    name = one.person.name
    for at, texts in one.days.items():
        for text in filter(None, texts):
            if not dates[at] and meanings[text].use != "off":
                place = block.sheet.place(one.row, at)
                raise InputError(f"{place}: “{text[:40]}” stands on a day that the month lacks.")
            for day in dates[at]:
                yield Entry(day, name, meanings[text])
