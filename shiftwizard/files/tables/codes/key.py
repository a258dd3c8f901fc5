"""Finds the key to a roster's codes: beside it, below it, in a line of text or on another sheet."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import islice

from shiftwizard.files.tables.grid import Sheet
from shiftwizard.files.tables.reading import Part, Reading
from shiftwizard.files.tables.vocabulary import Role, is_key_heading, role_of
from shiftwizard.files.tables.words.code_words import DASHES, use_of_words
from shiftwizard.files.tables.words.times import joined_times, taken_apart

Line = Mapping[int, str]
"""A row's cells by column."""

_MOST_LINES, _MOST_CODES, _LONGEST_TEXT = 600, 300, 1000
_SHORT = r"[^\W_][\w/+*-]{0,4}"
_DESCRIBING = {Role.FROM, Role.TIME, Role.MEANING, Role.LENGTH}


def find_key(reading: Reading, codes: Collection[str]) -> dict[str, str]:
    """Each code that the file explains, with its words and times as one text."""
    key = _Key(
        reading, [code for code in codes if len(code) < 40 and code not in DASHES][:_MOST_CODES]
    )
    for sheet in reading.sheets.values():
        if sheet.name not in reading.other_tables:
            key.search(sheet, dict(islice(reading.unread(sheet), _MOST_LINES)))
    return key.entries


def is_key_header(cells: Collection[str]) -> bool:
    roles = set(map(role_of, cells))
    return Role.SHIFT in roles and bool(roles & _DESCRIBING)


class _Key:
    def __init__(self, reading: Reading, codes: Sequence[str]) -> None:
        self._reading = reading
        self._codes = {code.casefold() for code in codes}
        spelt = "|".join(map(re.escape, sorted(codes, key=len, reverse=True))) or "(?!)"
        self._start = re.compile(
            rf"(?<![^\s,;|:(])(?:({spelt}|[^\s,;|:(=]{{1,16}})\s*=>?"
            rf"|({spelt})(?:\s*:|\s+[-–—]\s|\s*…|(?<=\D)\s+(?=\(?\d)))"
            rf"|(?:^|(?<=[,;|:\n]) ?)({spelt})(?<=\D)\s+(?=\(?\w)"
        )
        self._behind = re.compile(rf"\(({spelt})\)|=\s*({spelt})\s*$")
        self.entries: dict[str, str] = {}

    def search(self, sheet: Sheet, lines: Mapping[int, Line]) -> None:
        before = len(self.entries)
        self._in_cells(sheet, lines)
        if len(self.entries) == before:
            turned: dict[int, dict[int, str]] = {}
            for row, line in lines.items():
                for column, cell in line.items():
                    turned.setdefault(column, {})[row] = cell
            heads = {at: line for at, line in turned.items() if len(line) <= 5}
            self._in_cells(sheet, heads, across=True)
        for row, line in lines.items():
            for column, cell in line.items():
                found = [self._add(*entry) for entry in self._in_text(cell[:_LONGEST_TEXT])]
                if any(found) or is_key_heading(cell):
                    self._reading.mark(sheet, [row], [column], Part.KEY)

    def _add(self, code: str, text: str) -> bool:
        text = " ".join(text.split()).strip(" ,;|/=:–-")
        has_times = bool(taken_apart(text).ranges)
        if not has_times and not re.search(r"[^\W\d]{3}|\d:\d\d", text):
            return False
        if code not in self.entries or (has_times and not taken_apart(self.entries[code]).ranges):
            self.entries[code] = text
        return True

    def _in_cells(self, sheet: Sheet, lines: Mapping[int, Line], across: bool = False) -> None:
        def mark(row: int, columns: Collection[int]) -> None:
            rows, columns = (columns, [row]) if across else ([row], columns)
            self._reading.mark(sheet, rows, columns, Part.KEY)

        headings: Line = {}
        places: dict[int, list[int]] = {}
        """For each column of codes, the rows that have one in use."""
        for row, line in lines.items():
            if is_key_header(line.values()) or {Role.FROM, Role.TO} <= set(
                map(role_of, line.values())
            ):
                headings = line
                mark(row, line)
            starts = [at for at, cell in line.items() if cell.casefold() in self._codes]
            for start, columns in self._segments(line, starts):
                if self._add(line[start], _described(line, columns, headings)):
                    mark(row, [start, *columns])
                    places.setdefault(start, []).append(row)
        for column, rows in places.items():  # the codes that this roster does not use
            for row in _adjoining(rows, lines):
                line = lines[row]
                if re.fullmatch(_SHORT, code := line.get(column, "")) and not role_of(code):
                    for _, columns in self._segments(line, [column]):
                        if self._add(code, _described(line, columns, headings)):
                            mark(row, [column, *columns])

    def _segments(self, line: Line, starts: list[int]) -> Iterator[tuple[int, list[int]]]:
        """Each code with the cells that explain it: those after it, and a name just before."""
        # In “X | frei” the second is the explanation, though the roster may use it too.
        starts = [at for at in starts if at - 1 not in starts or len(line[at]) <= len(line[at - 1])]
        for start, end in zip(starts, [*starts[1:], max(line) + 1], strict=False):
            columns = [at for at in line if start < at < end]
            if len(starts) == 1:
                first = start
                while first - 1 in line and not is_key_heading(line[first - 1]):
                    first -= 1
                columns = [*range(max(first, start - 3), start), *columns]
            yield start, columns

    def _in_text(self, text: str) -> Iterator[tuple[str, str]]:
        pieces = re.split(r"[;,|\n]", text)
        behind = [(piece, found) for piece in pieces if (found := self._behind.search(piece))]
        if behind and behind[0][0].split("=")[0].strip().casefold() not in self._codes:
            yield from ((m[1] or m[2], piece.replace(m[0], " ")) for piece, m in behind)
            return
        starts = list(self._start.finditer(text))
        # In “N = Night 22-6” the word after the sign is no second code.
        starts = [
            start
            for before, start in zip([None, *starts], starts, strict=False)
            if not before or text[before.end() : start.start()].strip()
        ]
        for start, end in zip(starts, [*(s.start() for s in starts[1:]), len(text)], strict=False):
            words = text[start.end() : end]
            tells = taken_apart(words).ranges or (len(words.split()) <= 3 and use_of_words(words))
            if tells or not start[3]:
                yield start[1] or start[2] or start[3], words


def _adjoining(rows: list[int], lines: Mapping[int, Line]) -> list[int]:
    first, last = rows[0], rows[-1]
    while first - 1 in lines:
        first -= 1
    while last + 1 in lines:
        last += 1
    return [row for row in range(first, last + 1) if row in lines and row not in rows]


def _described(line: Line, columns: Sequence[int], headings: Line) -> str:
    cells = [(headings.get(at, ""), line[at]) for at in columns]
    return " ".join(dict.fromkeys(joined_times(cells)))
