"""Reads a block's cells: who does what under each day."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from shiftwizard.common.errors import InputError
from shiftwizard.files.questions import Answers, ask
from shiftwizard.files.tables.content import ListedPerson
from shiftwizard.files.tables.rosters.block import Block, Line, is_figure, names_shift, tells_duty
from shiftwizard.files.tables.vocabulary import Role, folded
from shiftwizard.files.tables.words.code_words import (
    DASHES,
    Use,
    day_part_of,
    use_of_code,
    usual_letters,
)
from shiftwizard.files.tables.words.names import NAME_ROLES, weekly_hours
from shiftwizard.files.tables.words.times import clock_of, field_of, joined_times, taken_apart
from shiftwizard.files.text import located

_TICKS = frozenset(("x", "1", "✓", "✔", "y", "yes"))
_NOBODY = re.compile(
    r"closed|geschlossen|ferm[eé]|tb[acd]|n\.?n\.?|n/a|open|offen|vacant|\?+|none|x"
)
_BETWEEN_NAMES = re.compile(r"[;/&+\n]|\s(?:and|und|et)\s")
_PLANNED = frozenset(("soll", "plan", "planned", "scheduled", "rostered", "prevu", "gepland"))
_ACTUAL = frozenset(("ist", "actual", "actuals", "worked", "realise", "reel", "werkelijk"))


class Written(NamedTuple):
    """What stands in a block for one person or group."""

    person: ListedPerson
    row: int
    days: dict[int, Sequence[str]]
    """By the first column of a day. Two texts are two duties."""
    period: str = ""


def by_person(block: Block, answers: Answers) -> tuple[list[Written], list[int]]:
    """People down, shifts in the cells. Also the columns before the days that were read."""
    group = block.column_of(Role.GROUP)
    group = None if group in block.label_columns else group
    hours, period = block.column_of(Role.CONTRACT), block.period_column
    people, team, when, version = [], "", "", _version_column(block)
    for lines in _together(block):
        first = lines[0]
        team = _cell(block, first, group) or (team if _is_sparse(block, group) else "")
        when = _cell(block, first, period) or when
        with located(block.sheet.row_name(first.row)):
            contract = weekly_hours(_cell(block, first, hours))
        name = first.label or (block.titles or [""])[-1] or "Group 1"
        person = ListedPerson(name, group_name=team or first.section, hours=contract)
        days = _days(block, lines) if version is None else _version(block, lines, version, answers)
        if first.at_night or day_part_of(team) == "night":
            days = {at: list(map(_at_night, texts)) for at, texts in days.items()}
        people.append(Written(person, first.row, days, when))
    used = [*block.label_columns, group, hours, period, block.field_column, version]
    return people, [column for column in used if column is not None]


def _at_night(text: str) -> str:
    """Among the night staff, 8-8 begins in the evening."""
    written = taken_apart(text)
    is_open = len(written.ranges) == 1 and all(clock.is_open for clock in written.ranges[0])
    return f"{text} (night)" if is_open and not written.words else text


def by_shift(block: Block, answers: Answers) -> tuple[list[Written], list[int]]:
    """Shifts down, names in the cells."""
    columns = shift_columns(block)
    people: dict[str, Written] = {}
    starts = {at + more: at for at in block.axis.starts for more in range(block.axis.width)}
    shift, at_commas = "", _commas_part_people(block, answers)
    cells = {cell for line in block.lines for cell in line.cells}
    alone = {_name_and_duty(name)[0].casefold() for c in cells for name in _names(c, at_commas)}
    for line in block.lines:
        shift = shift_label(block, line, columns) or shift
        for column, cell in zip(block.axis.columns, line.cells, strict=True):
            for name in _names(cell, at_commas):
                who, own = _name_and_duty(name)
                if not (own or shift):
                    raise InputError(f"{block.sheet.row_name(line.row)}: The shift is missing.")
                # “Ada Bo” is two people where Ada and Bo are.
                for one in who.split() if alone.issuperset(who.casefold().split()) else [who]:
                    new = Written(ListedPerson(one), line.row, {})
                    days = people.setdefault(one.casefold(), new).days
                    days[starts[column]] = [*days.get(starts[column], ()), own or shift]
    for person in people.values():
        person.days.update({at: [""] for at in block.axis.starts if at not in person.days})
    return list(people.values()), columns


def _name_and_duty(text: str) -> tuple[str, str]:
    """“Ada 9-5” and “Ada (sick)” say more than the line that they stand in."""
    written = taken_apart(text)
    if written.ranges and written.words:
        return written.words, text.replace(written.words, " ").strip(" ():")
    remark = re.fullmatch(r"(.+?) ?\((.+)\)", text)
    is_away = remark and (use := use_of_code(remark[2])) and use is not Use.SHIFT
    return (remark[1], remark[2]) if remark and is_away else (text, "")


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
    is_dated = bool(block.axis.dates or block.axis.numbers)
    has_names = block.column_of(*NAME_ROLES) is not None
    if 2 * sum(map(_is_timed_name, cells)) > len(cells) and not has_names:
        if is_dated and not block.label_columns:
            return True  # a calendar for the wall
        if not block.is_pattern:
            return None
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


def _is_timed_name(cell: str) -> bool:
    """Such as “Ada 9-5”, though “Till 9-5” looks the same."""
    written = taken_apart(cell)
    return (
        bool(written.ranges)
        and written.words[:3].istitle()
        and len(written.words) > 1
        and not use_of_code(written.words)
    )


def _is_duty(cell: str) -> bool:
    """Mark Early may be a name, and Annual Leave is none."""
    is_like_name = cell.istitle() and " " in cell and use_of_code(cell) in (Use.SHIFT, Use.OFF)
    return names_shift(cell) if is_like_name else tells_duty(cell)


def _names(cell: str, at_commas: bool) -> list[str]:
    pieces = _BETWEEN_NAMES.split(cell.replace(",", ";") if at_commas else cell)
    parts = [" ".join(piece.split()) for piece in pieces]
    return [part for part in parts if part not in DASHES and not _NOBODY.fullmatch(part.lower())]


def _commas_part_people(block: Block, answers: Answers) -> bool:
    """“Berg, Ada” may be one person, if neither half ever stands anywhere else."""
    cells = dict.fromkeys(cell for line in block.lines for cell in line.cells)
    pieces = [_names(name, True) for cell in cells for name in _names(cell, False)]
    pairs = [piece for piece in pieces if len(piece) > 1]
    if not pairs or any(len(pair) > 2 or taken_apart(pair[0]).ranges for pair in pairs):
        return True
    lasts, firsts = map(set, zip(*pairs, strict=True))
    alone = {piece[0] for piece in pieces if len(piece) == 1}
    if lasts & firsts or alone & (lasts | firsts) or all(" " in name for name in lasts | firsts):
        return True
    are_initials = all(len(first.strip(".")) == 1 < len(last) for last, first in pairs)
    question = f"Is “{', '.join(pairs[0])[:60]}” one person or two?"
    options = {"one": "one person, with the last name first", "two": "two people"}
    return ask(answers, "commas", question, options, "one" * are_initials) == "two"


def _version_column(block: Block) -> int | None:
    """Where each person has a line for what was planned, and one for what was worked."""
    for column in block.axis.labels:
        words = {folded(_cell(block, line, column)) for line in block.lines}
        if words & _PLANNED and words & _ACTUAL:
            return column
    return None


def _version(
    block: Block, lines: Sequence[Line], column: int, answers: Answers
) -> dict[int, Sequence[str]]:
    question = "Each person has a line as planned and a line as worked. Which should be read?"
    options = {"planned": "as planned", "worked": "as worked, and as planned where that is empty"}
    chosen = ask(answers, "version", question, options)
    actual = [line for line in lines if folded(_cell(block, line, column)) in _ACTUAL]
    days = _days(block, [line for line in lines if line not in actual])
    if chosen == "worked" and actual:
        days |= {at: texts for at, texts in _days(block, actual).items() if any(texts)}
    return days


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
