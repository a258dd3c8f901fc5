"""The rows under one line of days: which hold duties, and which are totals, notes or a key."""

import re
from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import chain

from shiftwizard.files.questions import ask
from shiftwizard.files.tables.codes.key import is_key_header
from shiftwizard.files.tables.grid import Sheet
from shiftwizard.files.tables.reading import IGNORE, NOBODYS, TOTALS, USE, Part, Reading, row_key
from shiftwizard.files.tables.rosters.axis import Axis
from shiftwizard.files.tables.rosters.titles import month_in, periods_in, speaks_of_week
from shiftwizard.files.tables.vocabulary import Role, folded, is_key_heading, is_summary, role_of
from shiftwizard.files.tables.words.code_words import DASHES, day_part_of, use_of_code
from shiftwizard.files.tables.words.day_words import month_of
from shiftwizard.files.tables.words.names import NAME_ROLES, has_letters, means_nobody, name_columns
from shiftwizard.files.tables.words.times import clock_of, field_of, joined_times, taken_apart

_FIGURE = re.compile(r"[-+(]?[\d.,]+\s?[%h)]?|\d+\s?/\s?\d+|[=#].*|ok|✓", re.IGNORECASE)
_WEEK_OF_ROTA = re.compile(
    r"(?:week|wk|w|line|row|woche|zeile|semaine|ligne|semana|settimana|vecka|u[gk]e)? ?\d+"
)
_TITLE_ROWS, _TITLE_WORDS = 8, 14


def is_figure(cell: str) -> bool:
    return _FIGURE.fullmatch(cell) is not None


@lru_cache(maxsize=16384)
def tells_duty(cell: str) -> bool:
    """Whether it is times, or a word for a shift, a day off or an absence."""
    is_short = len(cell.split()) <= 3
    return bool(
        taken_apart(cell).ranges
        or (is_short and (use_of_code(cell) or (":" in cell and clock_of(cell))))
    )


def names_shift(label: str) -> bool:
    """Ann Day is no shift."""
    first = label.split()[0] if label not in DASHES else ""
    return bool(first and (taken_apart(label).ranges or (tells_duty(label) and tells_duty(first))))


@dataclass
class Line:
    """A row that holds duties."""

    row: int
    label: str
    """Empty if it goes on from the line above."""
    cells: list[str]
    """For each of the axis's columns."""
    section: str = ""
    """A heading such as “Team A” above it."""
    at_night: bool = False
    """Whether it stands under a heading such as “Night staff”."""


class Block:
    def __init__(self, sheet: Sheet, axis: Axis, rows: range, reading: Reading) -> None:
        self.sheet, self.axis, self._reading = sheet, axis, reading
        self._columns = axis.columns
        self._days = {row: self._day_cells(row) for row in rows if sheet.cells[row]}
        self.skipped: dict[int, str] = {}
        """The rows that hold no duties, and why."""
        self.titles: list[str] = []
        """The text around its heading, the nearest first."""

    def _day_cells(self, row: int) -> list[str]:
        cells = self.sheet.cells[row]
        size = len(cells)
        return [cells[at] if at < size else "" for at in self._columns]

    def heading(self, column: int) -> str:
        cells = [self.sheet.at(row, column) for row in reversed(self.axis.rows)]
        return next(filter(role_of, cells), next(filter(None, cells), ""))

    @cached_property
    def roles(self) -> dict[int, Role]:
        """Of the columns before the days, and of any names after them."""
        if self.axis.labels:
            return {at: role for at in self.axis.labels if (role := self._role(at))}
        after = range(self._columns[-1] + 1, min(self.sheet.width, self._columns[-1] + 4))
        return {at: role for at in after if (role := self._name_role(at))}

    def _role(self, column: int) -> Role | None:
        return self._reading.role(self.sheet, column, self.heading(column))

    def _name_role(self, column: int) -> Role | None:
        role = self._role(column)
        if role is Role.COUNT and has_letters(self.sheet.at(row, column) for row in self._days):
            return Role.NAME  # “Staff” heads names as often as head counts
        return role if role in NAME_ROLES else None

    def column_of(self, *roles: Role) -> int | None:
        return next((at for at, role in self.roles.items() if role in roles), None)

    @cached_property
    def _busy(self) -> list[int]:
        """The rows with most in their days, which are no notes and no key."""
        counts = {row: len(cells) - cells.count("") for row, cells in self._days.items()}
        worded = [row for row in counts if self.is_numeric or not self._is_figures(row)]
        most = max((counts[row] for row in worded), default=0)
        return [row for row in worded if 2 * counts[row] >= most > 0]

    def sample(self, column: int) -> list[str]:
        return [self.sheet.at(row, column) for row in self._busy]

    @cached_property
    def field_column(self) -> int | None:
        """Where each person has a row for Start and one for Finish."""
        both = {Role.FROM, Role.TO}
        return next(
            (at for at in self.axis.labels if both <= set(map(field_of, self.sample(at)))), None
        )

    @cached_property
    def period_column(self) -> int | None:
        """Where each row has a week or a month of its own."""

        def is_period(cell: str) -> bool:
            if self.axis.numbers:
                return bool(len(folded(cell).split()) < 3 and month_in(cell) and not has_name(cell))
            return any(re.search(r"\d\d.*\d", cell) for _ in periods_in(cell))

        def has_name(cell: str) -> bool:
            return any(word.isalpha() and not month_of(word) for word in folded(cell).split())

        for column in () if self.axis.dates else self.axis.labels:
            cells = set(self.sample(column)) - {""}
            if cells and self.roles.get(column) not in NAME_ROLES and all(map(is_period, cells)):
                return column
        return None

    @cached_property
    def label_columns(self) -> list[int]:
        if named := name_columns(self.roles, self.sample):
            return named
        taken = (self.field_column, self.period_column)
        filled = [at for at in self.axis.labels if at not in taken and any(self.sample(at))]

        def fitness(column: int) -> tuple[bool, int]:
            cells = self.sample(column)
            return has_letters(cells), len(set(cells) - {""})

        return [max(filled, key=fitness)] if filled else []

    def label(self, row: int) -> str:
        return " ".join(" ".join(self.sheet.at(row, at) for at in self.label_columns).split())

    @cached_property
    def _labels(self) -> set[str]:
        """The people's names, which a row such as “On call” may hold."""
        has_names = self.column_of(*NAME_ROLES) is not None
        return {label for label in map(self.label, self._days) if has_names and len(label) > 2}

    @cached_property
    def is_pattern(self) -> bool:
        """Whether its rows are the weeks of a rota."""
        if self.column_of(*NAME_ROLES) is not None:
            return False
        if not self.label_columns:
            return self.period_column is None or not self.axis.numbers
        return all(_WEEK_OF_ROTA.fullmatch(folded(line.label) or "1") for line in self.lines)

    @cached_property
    def has_names(self) -> bool:
        """Whether its rows are people, and not groups."""
        if self.column_of(*NAME_ROLES) is not None:
            return True
        labels = [folded(line.label) for line in self.lines if line.label]
        is_group = any(self.roles.get(at) is Role.GROUP for at in self.label_columns)
        return not is_group and all(len(label) > 2 and not _is_group(label) for label in labels)

    def _is_figures(self, row: int) -> bool:
        cells = set(self._days[row]) - DASHES
        return bool(cells) and all(map(is_figure, cells))

    @cached_property
    def is_numeric(self) -> bool:
        """Whether its first rows hold mostly numbers: hours, head counts or numbered shifts."""
        rows = [row for row, cells in self._days.items() if any(cells)]
        if len(rows) > 1 and not any(self.sheet.at(rows[0], at) for at in self.axis.labels):
            rows = rows[1:]
        figures = words = 0
        for cells in (self._days[row] for row in rows[:3]):
            own = [cell for cell in cells if cell not in DASHES]
            count = sum(map(is_figure, own))
            if words and count == len(own) and not figures:
                break  # the totals of a short table
            figures, words = figures + count, words + len(own) - count
        return figures > words

    @cached_property
    def _common(self) -> set[str]:
        """What several cells hold."""
        counts: Counter[str] = Counter()
        for row in self._days:
            if self.is_numeric or not self._is_figures(row):
                counts.update(self._days[row])
        return {cell for cell, count in counts.items() if count > 1 and cell not in DASHES}

    @cached_property
    def lines(self) -> list[Line]:
        lines: list[Line] = []
        seen: set[str] = set()
        in_key, section, at_night = False, "", False
        for row, cells in self._days.items():
            label, filled = self.label(row), set(cells) - {""}
            is_apart = bool(lines) and row - 1 not in self._days
            if self._reading.insists_on(self.sheet, row):
                reason = ""
            elif self._is_key(row, label, filled, seen, in_key):
                reason, in_key = "text outside the table", True
            elif not filled or (filled == {label} and len(label) > 3):
                reason = (
                    "" if not filled and self._is_idle(row, label, lines) else "a heading or note"
                )
                section = label if reason and _is_group(folded(label)) else section
                heading = next(filter(None, self.sheet.cells[row]))
                at_night = day_part_of(heading) == "night" if reason else at_night
            else:
                reason = self._why_not(row, label, filled, is_apart, bool(lines))
            if reason:
                self.skipped[row] = reason
            else:
                lines.append(Line(row, label, cells, section, at_night))
                seen |= filled | {label}
        return lines

    def _is_key(self, row: int, label: str, filled: set[str], seen: set[str], in_key: bool) -> bool:
        own = [cell for cell in self.sheet.written[row][: self._columns[-1] + 1] if cell]
        if own and (is_key_heading(own[0]) or is_key_header(own[:8])):
            return True
        if label and not self.axis.labels:
            return False  # it has a name after its days
        days = self._days[row]
        repeats = 2 * sum(cell in seen for cell in days if cell) > len(days) - days.count("")
        if in_key:
            return not (repeats and row in self._busy and len(own) > 4)
        if not own or self._is_figures(row) or (repeats and len(own) > 3):
            return False
        if any(re.match(r"[^=]{1,30}=", cell) for cell in own[:2]):
            return True
        is_entry = own[0] in days and (
            taken_apart(own[0]).ranges
            or (own[0] not in seen and row - 1 in self._days and len(own[0]) > 3)
        )
        if repeats or is_entry or not seen or not 1 < len(own) <= 8:
            return False
        # A key names a code that the roster uses, or a shift that has its own row above.
        is_code = own[0] in self._written_codes or (own[0] in seen and row - 1 not in self._days)
        if is_code:
            return any(tells_duty(cell) or len(cell) > 3 for cell in own[1:])
        is_short = (
            len(own[0]) <= 3
            and own[0].isupper()
            and any(len(self.label(at)) > 3 for at in self._busy)
        )
        if is_short and row - 1 not in self._days and len(own) == 2 and len(own[1]) > 3:
            return True
        texts = joined_times([("", cell) for cell in own[1:]])
        if not any(taken_apart(text).ranges for text in texts) or taken_apart(own[0]).ranges:
            return False
        is_named = names_shift(own[0]) and own[1] in self._written_codes and len(own[1]) <= 4
        # The code of a shift that the roster does not use, where no cell above holds times.
        is_unused = len(own[0]) <= 2 and own[0].isupper() and len(texts) <= 2
        return is_named or (is_unused and not any(taken_apart(cell).ranges for cell in seen))

    @cached_property
    def _written_codes(self) -> set[str]:
        return set(chain(self.axis.fields.values(), *self._days.values())) - DASHES

    def _is_idle(self, row: int, label: str, lines: Sequence[Line]) -> bool:
        """Whether a row with nothing in its days is a week off, or someone with no duties."""
        others = [text for text in map(self.label, self._busy) if text]
        if not label or not others:
            return bool(label) and not others
        if re.sub(r"\d+", "1", label.lower()) in {re.sub(r"\d+", "1", t.lower()) for t in others}:
            return True
        above = row - 1 in self.axis.rows or (bool(lines) and lines[-1].row == row - 1)
        is_within = self._busy[0] < row < self._busy[-1] and row - 1 in self._days
        words = [len(text.split()) for text in others]
        if _is_group(folded(label)) != _is_group(folded(others[0])) or _is_total(label):
            return False
        return (
            (above or is_within)
            and min(words) <= len(label.split()) <= max(words) + 1
            and len(label) <= 2 * max(map(len, others)) + 2
            and not re.search(r"[:=\d]", label)
            and (not label.isupper() or others[0].isupper())
        )

    def _why_not(
        self, row: int, label: str, filled: set[str], is_apart: bool, has_lines: bool
    ) -> str:
        first = next(filter(None, self.sheet.cells[row]))
        if self.field_column is not None and field_of(self.sheet.at(row, self.field_column)):
            return TOTALS if _is_total(label) else ""
        if means_nobody(label) and label.lower() != "open":
            return NOBODYS
        is_total = _is_total(label or first)
        if self._is_figures(row):
            if self.is_numeric:
                return TOTALS if is_total or (not label and self.label_columns) else ""
            if (
                not label
                or is_total
                or names_shift(label)
                or label.split()[-1] in self._written_codes
            ):
                return TOTALS
            # Someone may have only hours, where the others have shifts.
            is_name = (
                label.istitle()
                and " " in label
                and not is_apart
                and TOTALS not in self.skipped.values()
            )
            return "" if is_name or not has_lines or row < max(self._busy, default=0) else TOTALS
        if filled <= self._labels and not any(map(tells_duty, filled)):
            return "names, and no duties"
        is_familiar = any(cell in self._common or tells_duty(cell) for cell in filled)
        if role_of(label or first) is Role.REMARK or (
            is_total and all(map(clock_of, filled - DASHES))
        ):
            return "totals or notes"
        if is_total and all(
            re.search(r"\d", cell) and not taken_apart(cell).ranges for cell in filled
        ):
            return TOTALS
        if (
            not label
            and self.label_columns
            and not has_lines
            and len(filled) <= len(self._columns) // 3
        ):
            return "a heading or note"
        text = min(filled) if len(filled) == 1 and not tells_duty(min(filled)) else ""
        is_title = not label and len(text) > 4 and _is_period(text)
        is_sentence = is_title or (len(text.split()) > 3 and not names_shift(label))
        is_loose = is_apart or (not label and bool(self.label_columns) and row not in self._busy)
        return "a note" if is_sentence or (is_loose and not is_familiar and len(filled) < 3) else ""

    def ask_about_strays(self, codes: Collection[str]) -> None:
        """A row that was left out, though its days hold the roster's codes, may be someone's."""
        reading, sheet = self._reading, self.sheet
        for row, reason in self.skipped.items():
            found = [at for at in self._columns if sheet.at(row, at) not in DASHES]
            known = [
                at for at in found if sheet.at(row, at) in codes or _is_times(sheet.at(row, at))
            ]
            if reason == TOTALS or len(known) < 2 or 2 * len(known) <= len(found):
                continue
            place = (known[-1], row) if sheet.turned else (row, known[-1])
            if reading.mark_at(sheet.name, *place).part is not Part.KEY and self.label(row):
                question = (
                    f"Does {sheet.row_name(row)}, “{self.label(row)[:40]}”, belong to the roster?"
                )
                options = {USE: "yes: read its duties", IGNORE: "no: leave it out"}
                ask(reading, row_key(sheet, row), question, options)

    def ask_about_undated(self) -> None:
        """A weekday with duties under it may have lost its date or its number to a slip."""
        for column in sorted(self.axis.weekdays.keys() - self._columns):
            if any(self.sheet.at(line.row, column) not in DASHES for line in self.lines):
                place = self.sheet.column_name(column)
                question = f"The duties in {place} have no date. Correct the file, or go on?"
                ask(self._reading, "undated", question, {IGNORE: "go on without them"})

    def account(self, used: Sequence[int]) -> None:
        """Mark its parts. `used` are the columns before the days that were read."""
        reading, sheet, axis = self._reading, self.sheet, self.axis
        rows = [line.row for line in self.lines]
        own = range(axis.labels.start, self._columns[-1] + 1)
        reading.mark(sheet, axis.rows, {*self._columns, *axis.weekdays}, Part.DAY)
        reading.mark(sheet, axis.rows, used, Part.HEADING)
        reading.mark(sheet, rows, used, Part.LABEL)
        reading.mark(sheet, rows, self._columns, Part.VALUE)
        for row, reason in self.skipped.items():
            reading.ignore_row(sheet, row, reason, own)
        for column in sorted({*own, own.stop} - {*used, *self._columns}):
            cells = {sheet.at(row, column) for row in rows} - {""}
            is_total = all(map(is_figure, cells)) and column > self._columns[0]
            if is_total or column < own.stop:
                reason = TOTALS if is_total else "a column that is not needed"
                reading.ignore_column(sheet, column, [*axis.rows, *rows], reason)


def with_titles(blocks: Sequence[Block], reading: Reading) -> None:
    """Give each block the text between it and the duties above it."""
    top = 0
    for block in blocks:
        sheet, axis = block.sheet, block.axis
        labels = axis.labels[-_TITLE_ROWS:]
        above = range(max(top, axis.rows[0] - _TITLE_ROWS), axis.rows[0])
        lines = [[(row, at) for at in range(len(sheet.cells[row]))] for row in reversed(above)]
        if sheet.turned:  # its titles stand above the first day
            height = range(min(len(sheet.cells), _TITLE_WORDS))
            lines += [[(row, at) for row in height] for at in reversed(labels)]
        texts = [sheet.at(row, at) for row in axis.rows for at in labels]
        for places in lines:
            cells = list(dict.fromkeys(filter(None, (sheet.at(*at) for at in places))))
            if cells and len(cells) < (4 if sheet.turned else _TITLE_WORDS):
                texts += [whole := " ".join(cells), *cells]
                is_date = not axis.dates and (month_in(whole) or any(periods_in(whole)))
                part, reason = (Part.DAY, "") if is_date else (Part.IGNORED, "a title")
                for row, at in places if is_date or block is blocks[0] else ():
                    if sheet.at(row, at) and len(cells) < 3 and not role_of(sheet.at(row, at)):
                        reading.mark(sheet, [row], [at], part, reason)
        block.titles = list(filter(None, dict.fromkeys(texts)))
        top = block.lines[-1].row + 1 if block.lines else axis.rows[-1] + 1
    for block in blocks[:1] if blocks[0].sheet.name else ():
        block.titles.append(block.sheet.name)


def _is_times(cell: str) -> bool:
    written = taken_apart(cell)
    return bool(written.ranges) and not written.words


def _is_period(text: str) -> bool:
    """May Knight is none."""
    is_month = month_in(text) and (" " not in text or any(map(str.isdigit, text)))
    return bool(is_month) or speaks_of_week([text])


def _is_group(label: str) -> bool:
    first, _, last = label.rpartition(" ")
    is_marked = len(last) == 1 or last.isdigit()
    return bool(first) and (
        Role.GROUP in map(role_of, (first, last)) or (role_of(first) is Role.SHIFT and is_marked)
    )


def _is_total(label: str) -> bool:
    is_name = re.match(r"(?:Max|Min|Ore|Sum) [A-Z]", label) or label in ("Max", "Min")
    return (is_summary(label) and not is_name) or role_of(label) is Role.COUNT
