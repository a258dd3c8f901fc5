"""A grid with no dates: a rota that repeats, or head counts for each shift."""

from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import pairwise

from shiftwizard.common.clock import WEEK_DAYS, WEEKDAYS
from shiftwizard.common.errors import InputError, require, require_range
from shiftwizard.common.words import listed
from shiftwizard.design.problem import MAX_DAYS, StaffedShift
from shiftwizard.files.questions import ask
from shiftwizard.files.tables.codes.entries import parts_of, shifts_of
from shiftwizard.files.tables.codes.key import find_key
from shiftwizard.files.tables.codes.meanings import ask_times, meanings_of
from shiftwizard.files.tables.content import DesignTable, RotaTable
from shiftwizard.files.tables.reading import Reading
from shiftwizard.files.tables.rosters.block import Block, is_figure, tells_duty
from shiftwizard.files.tables.rosters.cells import Written, shift_columns, shift_label
from shiftwizard.files.tables.rosters.dating import day_offsets, has_weekdays
from shiftwizard.files.tables.vocabulary import Role, is_summary, role_of
from shiftwizard.files.tables.words.code_words import DASHES, DAY_OFF_WORDS, Meaning, Use
from shiftwizard.files.text import located, whole_number
from shiftwizard.rota.problem import MAX_GROUPS

_WORKDAYS = 5


def is_own_rota(blocks: Sequence[Block], strictly: bool = True) -> bool:
    """Whether it has the layout that the program writes, in which any code is a shift."""
    block = blocks[0]
    if len(blocks) > 1 or block.sheet.turned or block.axis.dates or block.axis.numbers:
        return False
    cells = {cell.casefold() for line in block.lines for cell in line.cells}
    if not strictly:
        has_days_off = cells & DAY_OFF_WORDS or not cells & {"x", "r", "o", "0"}
        return bool(has_days_off) and block.column_of(Role.GROUP) is not None
    is_bare = block.axis.rows == [0] and not block.skipped and block.heading(0) == "Week"
    return is_bare and block.sheet.width == len(block.axis.columns) + 1


def rota_of(
    blocks: Sequence[Block],
    written: Sequence[list[Written]],
    meanings: Mapping[str, Meaning],
    reading: Reading,
) -> RotaTable:
    """A later block has further weeks of the same groups, or further groups."""
    rows: dict[tuple[str, int], list[str]] = {}
    first_weekday = 0
    for block, groups in zip(blocks, written, strict=True):
        columns, first_weekday = _columns(block, reading)
        _require_no_slip(block)
        seen: Counter[str] = Counter()
        for one in groups:
            seen[one.person.name] += 1
            name = (one.person.name, one.row if block.is_pattern else seen[one.person.name])
            row = rows.setdefault(name, [])
            row += ["" if at is None else _code(block, one, at, meanings) for at in columns]
    require_range(len(rows), 1, MAX_GROUPS, "The number of rows of a rota")
    width = len(next(iter(rows.values())))
    for (name_, _), row in rows.items():
        require(
            len(row) == width, f"“{name_[:40]}” has {len(row)} days, and the first row {width}."
        )
    if away := [text for text, meaning in meanings.items() if meaning.use.is_absence]:
        reading.note(f"A rota has no absences, so {listed(away)} became days off.")
    cells = [cell for row in rows.values() for cell in row]
    meanings_by_code = {meaning.code: meaning for meaning in meanings.values()}
    if first_weekday:
        # Most days of a row keep its number.
        before = WEEK_DAYS * (first_weekday > WEEK_DAYS // 2) - first_weekday
        cells = cells[before:] + cells[:before]
    return RotaTable(
        tuple(tuple(cells[at : at + width]) for at in range(0, len(cells), width)),
        has_weekdays(blocks[0].axis),
        shifts_of([*(meanings_by_code[c] for c in dict.fromkeys(cells) if c), *meanings.values()]),
        first_weekday,
    )


def _code(block: Block, one: Written, column: int, meanings: Mapping[str, Meaning]) -> str:
    worked = [meanings[text] for text in one.days[column] if meanings[text].use is Use.SHIFT]
    if len(worked) > 1 or (worked and len(worked[0].spans) > 1):
        raise InputError(
            f"{block.sheet.place(one.row, column)}: A rota has one shift a day, and this is a "
            "split duty. Give the date of the first day, to open it as a calendar."
        )
    return worked[0].code if worked else ""


def _columns(block: Block, reading: Reading) -> tuple[list[int | None], int]:
    """The column of each day in the order of time, and the weekday of the first."""
    offsets, place = day_offsets(reading, block.axis), block.sheet.row_name(block.axis.rows[0])
    columns = {day: at for at in block.axis.starts for day in offsets.get(at, ())}
    require(columns, f"{place}: These headings are not known as weekdays.")
    if not has_weekdays(block.axis):
        for day in range(min(columns), max(columns)):
            require(day in columns, f"{place}: The column “Day {day + 1}” is missing.")
        return [columns[day] for day in sorted(columns)], 0
    cycle = (max(columns) // WEEK_DAYS + 1) * WEEK_DAYS
    missing = [day % WEEK_DAYS for day in range(cycle) if day not in columns]
    if missing and (min(missing) < _WORKDAYS or _has_stray_column(block)):
        raise InputError(f"{place}: The column “{WEEKDAYS[missing[0]]}” is missing.")
    if missing:
        reading.note(
            f"There is no {listed(WEEKDAYS[d] for d in sorted(set(missing)))}: nobody works then."
        )
    order = [day % WEEK_DAYS for day in columns]
    first = order[0] if all((b - a) % WEEK_DAYS == 1 for a, b in pairwise(order)) else 0
    if first == WEEK_DAYS - 1 and len(order) == WEEK_DAYS and len(block.lines) > 1:
        question = "The rows begin with Sunday. Is that the Sunday before or after their Monday?"
        options = {"before": "before: weeks run from Sunday", "after": "after: weeks end on Sunday"}
        first = first if ask(reading, "sunday", question, options) == "before" else 0
    days = (
        week + (first + day) % WEEK_DAYS
        for week in range(0, cycle, WEEK_DAYS)
        for day in range(WEEK_DAYS)
    )
    return [columns.get(day) for day in days], first


def _has_stray_column(block: Block) -> bool:
    """A misspelt Sunday has codes under it."""
    codes = {cell for line in block.lines for cell in line.cells} - DASHES
    columns = set(range(block.axis.starts[0], block.axis.columns[-1] + 2)) - set(block.axis.columns)
    return any(block.sheet.at(line.row, at) in codes for line in block.lines for at in columns)


def _require_no_slip(block: Block) -> None:
    beyond = block.axis.columns[-1] + 1
    for line in block.lines if not block.heading(beyond) else ():
        if (extra := block.sheet.at(line.row, beyond)) and extra in line.cells:
            raise InputError(
                f"{block.sheet.row_name(line.row)}: The row has more days than the header."
            )


def counts_by_shift(block: Block) -> bool:
    """Whether the rows are shifts, and the cells say how many people each needs."""
    if not block.is_numeric or block.axis.dates or block.axis.numbers or block.is_pattern:
        return False
    labels = [line.label for line in block.lines]
    is_headed = any(block.roles.get(at) is Role.SHIFT for at in block.label_columns)
    return is_headed or all(map(tells_duty, labels))


def design_of(block: Block, reading: Reading) -> DesignTable:
    reading.taken_for = "shifts, with the people that each needs"
    columns = shift_columns(block)
    labels = [shift_label(block, line, columns) for line in block.lines]
    block.account(columns)
    meanings = meanings_of(reading, Counter(labels), find_key(reading, labels), all_shifts=True)
    offsets = day_offsets(reading, block.axis)
    _ask_about_other_counts(block, reading, sum(map(len, offsets.values())))
    days = max(day for own in offsets.values() for day in own) + 1
    days += -days % WEEK_DAYS if has_weekdays(block.axis) else 0
    require_range(days, 1, MAX_DAYS, "The number of days")
    shifts, staffed = [], []
    for line, label in zip(block.lines, labels, strict=True):
        if (meaning := meanings[label]).use is not Use.SHIFT:
            continue
        counts = [0] * days
        for at, own in offsets.items():
            with located(block.sheet.place(line.row, at)):
                cell = block.sheet.at(line.row, at)
                count = 0 if cell in DASHES else whole_number(cell, "A number of people")
            for day in own:
                counts[day] = count
        for part in parts_of(
            meaning if meaning.spans else ask_times(reading, label, "06:00-14:00")
        ):
            with located(block.sheet.row_name(line.row)):
                staffed.append(StaffedShift(part.start, part.length, tuple(counts)))
            shifts.append(part)
    return DesignTable(days, tuple(staffed), tuple(shifts))


def _ask_about_other_counts(block: Block, reading: Reading, days: int) -> None:
    """Where weekdays are missing, a column of numbers under another heading may be one of them."""
    axis = block.axis
    for column in range(axis.starts[0], axis.columns[-1] + 2) if days % WEEK_DAYS else ():
        heading = block.heading(column)
        is_other = column not in axis.columns and not is_summary(heading) and not role_of(heading)
        if is_other and any(map(is_figure, block.sample(column))):
            question = f"The column “{heading[:40]}” is not a weekday. Correct it, or go on?"
            ask(reading, "other-columns", question, {"ignore": "go on without this column"})
