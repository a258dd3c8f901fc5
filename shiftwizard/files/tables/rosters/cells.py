"""Reads a block's cells: who does what under each day."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from shiftwizard.common.errors import InputError
from shiftwizard.files.tables.content import ListedPerson
from shiftwizard.files.tables.rosters.block import Block, Line, is_figure, names_shift, tells_duty
from shiftwizard.files.tables.vocabulary import Role
from shiftwizard.files.tables.words.code_words import (
    DASHES,
    Use,
    day_part_of,
    use_of_code,
    usual_letters,
)
from shiftwizard.files.tables.words.names import weekly_hours
from shiftwizard.files.tables.words.times import clock_of, field_of, joined_times, taken_apart
from shiftwizard.files.text import located

_TICKS = frozenset(("x", "1", "✓", "✔", "y", "yes"))
_NOBODY = re.compile(
    r"closed|geschlossen|ferm[eé]|tb[acd]|n\.?n\.?|n/a|open|offen|vacant|\?+|none|x"
)


class Written(NamedTuple):
    """What stands in a block for one person or group."""

    person: ListedPerson
    row: int
    days: dict[int, Sequence[str]]
    """By the first column of a day. Two texts are two duties."""
    period: str = ""


def by_person(block: Block) -> tuple[list[Written], list[int]]:
    """People down, shifts in the cells. Also the columns before the days that were read."""
    group = block.column_of(Role.GROUP)
    group = None if group in block.label_columns else group
    hours, period = block.column_of(Role.CONTRACT), block.period_column
    people, team, when = [], "", ""
    for lines in _together(block):
        first = lines[0]
        team = _cell(block, first, group) or (team if _is_sparse(block, group) else "")
        when = _cell(block, first, period) or when
        with located(block.sheet.row_name(first.row)):
            contract = weekly_hours(_cell(block, first, hours))
        name = first.label or (block.titles or [""])[-1] or "Group 1"
        person = ListedPerson(name, group_name=team or first.section, hours=contract)
        people.append(Written(person, first.row, _days(block, lines), when))
    used = [*block.label_columns, group, hours, period, block.field_column]
    return people, [column for column in used if column is not None]


def by_shift(block: Block) -> tuple[list[Written], list[int]]:
    """Shifts down, names in the cells."""
    columns = shift_columns(block)
    people: dict[str, Written] = {}
    starts = {at + more: at for at in block.axis.starts for more in range(block.axis.width)}
    shift = ""
    for line in block.lines:
        shift = shift_label(block, line, columns) or shift
        for column, cell in zip(block.axis.columns, line.cells, strict=True):
            for name in _names(cell):
                own = taken_apart(name)  # “Ada 9-5” has times of her own
                who = own.words if own.ranges else name
                text = name.replace(who, " ").strip(" ():") if own.ranges and who else shift
                if not text:
                    raise InputError(f"{block.sheet.row_name(line.row)}: The shift is missing.")
                person = people.setdefault(who, Written(ListedPerson(who or name), line.row, {}))
                person.days[starts[column]] = [*person.days.get(starts[column], ()), text]
    for person in people.values():
        person.days.update({at: [""] for at in block.axis.starts if at not in person.days})
    return list(people.values()), columns


def shift_columns(block: Block) -> list[int]:
    """The columns before the days that name a shift or give its times."""

    def tells(column: int) -> bool:
        cells = [cell for cell in block.sample(column) if cell]
        is_headed = block.roles.get(column) in (
            Role.SHIFT,
            Role.FROM,
            Role.TO,
            Role.TIME,
            Role.BREAK,
        )
        return bool(cells) and (is_headed or 2 * sum(map(names_shift, cells)) > len(cells))

    return list(filter(tells, block.axis.labels)) or block.label_columns


def shift_label(block: Block, line: Line, columns: Sequence[int]) -> str:
    cells = [(block.heading(at), block.sheet.at(line.row, at)) for at in columns]
    return " ".join(dict.fromkeys(joined_times(cells) if len(cells) > 1 else [c for _, c in cells]))


def names_are_inside(block: Block) -> bool | None:
    """Whether the cells hold names. None if they may."""
    cells = [cell for line in block.lines[:50] for cell in line.cells if cell not in DASHES]
    unknown = [cell for cell in cells if not (_is_duty(cell) or is_figure(cell))]
    if block.is_pattern or 2 * len(unknown) <= len(cells):
        return False
    columns = shift_columns(block)
    labels = {shift_label(block, line, columns) for line in block.lines} - {""}
    are_letters = len(usual_letters(labels)) == len(labels) and len(usual_letters(unknown)) < len(
        set(unknown)
    )
    if 2 * sum(map(names_shift, labels)) > len(labels) or (
        are_letters and block.column_of(Role.SHIFT) is not None
    ):
        return True
    are_words = 2 * sum(bool(re.search(r"[^\W\d]{2}[a-z]", c)) for c in unknown) > len(unknown)
    if are_words and (
        block.column_of(Role.SHIFT) is not None or max(map(len, labels), default=0) < 3
    ):
        return True if block.column_of(Role.GROUP) is None else None
    has_own = block.column_of(Role.NAME, Role.PERSON, Role.GROUP, Role.LAST_NAME) is not None
    return None if are_words and not has_own else False


def _is_duty(cell: str) -> bool:
    """Mark Early may be a name, and Annual Leave is none."""
    is_like_name = cell.istitle() and " " in cell and use_of_code(cell) in (Use.SHIFT, Use.OFF)
    return names_shift(cell) if is_like_name else tells_duty(cell)


def _names(cell: str) -> list[str]:
    parts = [" ".join(part.split()) for part in re.split(r"[;/&+\n]|\s(?:and|und|et)\s|,", cell)]
    return [part for part in parts if part not in DASHES and not _NOBODY.fullmatch(part.lower())]


def _cell(block: Block, line: Line, column: int | None) -> str:
    return "" if column is None else block.sheet.at(line.row, column)


def _is_sparse(block: Block, column: int | None) -> bool:
    """Whether a team is written only beside its first member."""
    cells = [] if column is None else [cell for cell in block.sample(column) if cell]
    return len(set(cells)) == len(cells)


def _together(block: Block) -> Iterator[list[Line]]:
    """A person's lines: the first has the name, which merging may repeat."""
    own: list[Line] = []
    for line in block.lines:
        goes_on = own and block.label_columns and line.row - own[-1].row <= 2
        is_merged = line.label and not any(
            block.sheet.written[line.row][at : at + 1] not in ([], [""])
            for at in block.label_columns
        )
        is_field = block.field_column is not None and own and line.label == own[0].label
        if (
            goes_on
            and (not line.label or is_merged or is_field)
            and not _cell(block, line, block.period_column)
        ):
            own.append(line)
            continue
        if not line.label and block.label_columns and not block.is_pattern:
            raise InputError(f"{block.sheet.row_name(line.row)}: A name is missing.")
        if own:
            yield own
        own = [line]
    if own:
        yield own


def _days(block: Block, lines: Sequence[Line]) -> dict[int, Sequence[str]]:
    axis = block.axis
    if axis.width == len(lines) == 1:
        return {at: (cell,) for at, cell in zip(axis.starts, lines[0].cells, strict=True)}
    days: dict[int, Sequence[str]] = {}
    for index, start in enumerate(axis.starts):
        cells = [
            (
                _cell(block, line, block.field_column) or axis.fields.get(start + more, ""),
                line.cells[index * axis.width + more],
            )
            for line in lines
            for more in range(axis.width)
        ]
        days[start] = _duties(cells)
    return days


def _duties(cells: Sequence[tuple[str, str]]) -> list[str]:
    """From a day's cells, each with its heading."""
    ticked = [
        (
            ("", head)
            if cell.lower() in _TICKS and not field_of(head) and day_part_of(head)
            else (head, cell)
        )
        for head, cell in cells
        if cell not in DASHES
    ]
    texts = list(dict.fromkeys(joined_times(ticked)))
    if not texts and not any(field_of(head) for head, _ in ticked):
        texts = [cell for _, cell in ticked]
    timed = [text for text in texts if taken_apart(text).ranges]
    others = [text for text in texts if text not in timed]
    if timed and len(others) == 1 and not clock_of(others[0]):
        return [f"{others[0]} {' / '.join(timed)}"]
    return [*others, *[" / ".join(timed)] * bool(timed)] or [""]
