"""Reads the text format of the public rotating workforce problems."""

from shiftwizard.common.errors import require, require_range
from shiftwizard.files.text import DataLines, whole_number
from shiftwizard.rota.problem import (
    MAX_CELLS,
    MAX_GROUPS,
    MAX_SHIFTS,
    MAX_WIDTH,
    Bounds,
    RotaProblem,
    Shift,
    validate_sequence,
)

_USUAL_NAMES = {"D": "Day", "A": "Afternoon", "N": "Night"}


def usual_name(code: str) -> str:
    return _USUAL_NAMES.get(code, code)


def read_rota_text(text: str) -> RotaProblem:
    lines = DataLines(text)
    width = lines.integer("the number of days in a row", 1, MAX_WIDTH)
    groups = lines.integer("the number of groups", 1, min(MAX_GROUPS, MAX_CELLS // width))
    count = lines.integer("the number of shifts", 1, MAX_SHIFTS)
    demand = tuple(_demand(lines, number + 1, width) for number in range(count))
    shifts: list[Shift] = []
    for _ in range(count):
        shifts.append(_shift(lines, shifts))
    off = _bounds(lines, "days off")
    work = _bounds(lines, "work days")
    with lines.take("the numbers of forbidden pairs and triples", 2) as words:
        pairs, triples = (whole_number(word, "A number of sequences") for word in words)
        require(min(pairs, triples) >= 0, "A number of sequences cannot be negative.")
    forbidden = []
    for days, sequences in ((2, pairs), (3, triples)):
        for _ in range(sequences):
            with lines.take(f"a forbidden sequence of {days} days", days) as words:
                validate_sequence(tuple(words), tuple(shift.code for shift in shifts))
                forbidden.append(tuple(words))
    lines.finish()
    return RotaProblem(groups, tuple(shifts), demand, work, off, tuple(dict.fromkeys(forbidden)))


def _demand(lines: DataLines, number: int, width: int) -> tuple[int, ...]:
    with lines.take(f"the demand of shift {number}", width) as words:
        row = tuple(whole_number(word, "A demand") for word in words)
        for wanted in row:
            require_range(wanted, 0, MAX_GROUPS, "A demand")
        return row


def _shift(lines: DataLines, earlier: list[Shift]) -> Shift:
    with lines.take("a shift (letter, start, length, fewest and most days in a row)", 5) as words:
        code = words[0]
        require(all(s.code != code for s in earlier), f"Two shifts have the letter {code}.")
        start, length, low, high = (whole_number(w, f"Each value of {code}") for w in words[1:])
        return Shift(code, usual_name(code), start, length, Bounds(low, high))


def _bounds(lines: DataLines, what: str) -> Bounds:
    with lines.take(f"the fewest and most {what} in a row", 2) as words:
        bounds = Bounds(*(whole_number(word, f"A number of {what}") for word in words))
        bounds.validate(what)
        return bounds
