"""A file's shifts as a rota's, and the usual times for those that have none."""

import re
from collections.abc import Mapping
from contextlib import suppress

from shiftwizard.common.clock import DAY, HOUR
from shiftwizard.common.errors import InputError, require
from shiftwizard.design.naming import shift_names
from shiftwizard.files.tables.content import ListedShift, as_code
from shiftwizard.files.tables.vocabulary import folded
from shiftwizard.files.tables.words.code_words import day_part_of
from shiftwizard.plan.document import Plan
from shiftwizard.rota.problem import MAX_SHIFTS, Shift

_EARLY, _DAYTIME, _LATE, _NIGHT = 6 * HOUR, 9 * HOUR, 14 * HOUR, 22 * HOUR
_BY_PART = {"early": "e", "late": "l", "night": "n"}
_BY_INITIAL = {
    "e": ("Early", _EARLY),
    "f": ("Early", _EARLY),  # Früh
    "m": ("Morning", _EARLY),
    "o": ("Morning", _EARLY),  # Ochtend
    "v": ("Early", _EARLY),  # Vroeg
    "d": ("Day", _EARLY),
    "a": ("Afternoon", _LATE),
    "l": ("Late", _LATE),
    "s": ("Late", _LATE),  # Spät, Soir
    "n": ("Night", _NIGHT),
}


def known_shifts(plan: Plan) -> dict[str, Shift]:
    """The shifts whose times the plan has, by letter."""
    known: dict[str, Shift] = {}
    if design := plan.design:
        names = shift_names(design.problem, design.shifts)
        for name, shift in zip(names, design.shifts, strict=True):
            with suppress(InputError):
                known[name] = Shift(name, name, shift.start, shift.length)
    return known | (plan.rota.problem.by_code if plan.rota else {})


def as_shift(listed: ListedShift, code: str = "") -> Shift:
    name = listed.name or listed.code
    if name == listed.code and re.fullmatch(r"\D\d*", name):
        usual, start = _BY_INITIAL.get(name[0].lower(), (name, 0))
        name = usual if abs(start - listed.start) <= 4 * HOUR else name
    return Shift(
        code or as_code(listed.code),
        name,
        listed.start,
        listed.length,
        colour=listed.colour,
        break_length=listed.break_minutes or 0,
    )


def usual_shifts(labels: Mapping[str, str]) -> list[Shift]:
    """Shifts for these letters, with the times that their labels give or suggest."""
    require(len(labels) <= MAX_SHIFTS, f"The rota has more than {MAX_SHIFTS} different shifts.")
    initials = {code: folded(label)[:1] for code, label in labels.items()}
    round_the_clock = sorted(initials.values()) == ["d", "n"]
    has_early = any(initial in initials.values() for initial in "efmov")
    shifts = []
    for code, label in labels.items():
        initial = _BY_PART.get(day_part_of(label), initials[code])
        name, start = _BY_INITIAL.get(initial, (label, _DAYTIME))
        length = 8 * HOUR
        if round_the_clock:
            start, length = (18 * HOUR if initials[code] == "n" else _EARLY), 12 * HOUR
        elif initials[code] == "d" and has_early:
            start = _DAYTIME
        is_letter = re.fullmatch(r"\D\d*", label)
        shifts.append(Shift(code, name if is_letter else label, start, length))
    return sorted(shifts, key=lambda shift: (shift.start % DAY, shift.code))
