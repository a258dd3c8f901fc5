"""Shifts and rules for a rota that comes without any. The rota meets them."""

import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import replace

from shiftwizard.common.clock import DAY, HOUR, length_between, parse_time
from shiftwizard.common.errors import InputError, require
from shiftwizard.design.naming import shift_names
from shiftwizard.files.tables.content import ListedShift
from shiftwizard.files.tables.shifts import as_code
from shiftwizard.files.tables.vocabulary import folded
from shiftwizard.plan.document import Plan
from shiftwizard.rota.problem import MAX_SHIFTS, OFF, Bounds, RotaProblem, Shift
from shiftwizard.rota.rota import Rota, runs_of

_USUAL_WORK, _USUAL_OFF = Bounds(3, 6), Bounds(2, 4)
_USUAL_RUN, _USUAL_NIGHTS = Bounds(2, 6), Bounds(2, 3)
_EARLY, _DAYTIME, _LATE, _NIGHT = 6 * HOUR, 9 * HOUR, 14 * HOUR, 22 * HOUR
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


def as_shift(listed: ListedShift) -> Shift:
    code = as_code(listed.code)
    return Shift(
        code, listed.name or listed.code, listed.start, listed.length, colour=listed.colour
    )


def usual_shifts(labels: Mapping[str, str]) -> list[Shift]:
    """Shifts for these letters, with the times that their labels give or suggest."""
    require(len(labels) <= MAX_SHIFTS, f"The rota has more than {MAX_SHIFTS} different shifts.")
    initials = {code: folded(label)[:1] for code, label in labels.items()}
    round_the_clock = sorted(initials.values()) == ["d", "n"]
    has_early = any(initial in initials.values() for initial in "efmov")
    shifts = []
    for code, label in labels.items():
        name, start = _BY_INITIAL.get(initials[code], (label, _DAYTIME))
        length = 8 * HOUR
        if round_the_clock:
            start, length = (18 * HOUR if initials[code] == "n" else _EARLY), 12 * HOUR
        elif initials[code] == "d" and has_early:
            start = _DAYTIME
        if times := re.fullmatch(r"(\d[^-–]*)[-–]\s*(\d.*)", label):
            with suppress(InputError):
                start, end = parse_time(times[1]), parse_time(times[2])
                length = length_between(start, end)
        is_letter = re.fullmatch(r"\D\d*", label)
        shifts.append(Shift(code, name if is_letter else label, start, length))
    return sorted(shifts, key=lambda shift: (shift.start % DAY, shift.code))


def cover_of(rota: Rota, codes: Iterable[str], width: int) -> tuple[tuple[int, ...], ...]:
    """The rota's groups on each shift, as demand for rows of this width."""
    columns = [rota.cells[column % rota.width :: rota.width] for column in range(width)]
    return tuple(tuple(column.count(code) for column in columns) for code in codes)


def rules_met_by(rota: Rota, shifts: Iterable[Shift], width: int) -> RotaProblem:
    """The usual limits on runs and rest, widened only where the rota goes beyond them."""
    shifts = list(shifts)
    require(shifts, "The rota has no shifts, only days off.")
    families = {shift.code: shift.family for shift in shifts}
    runs = runs_of([families.get(cell, OFF) for cell in rota.cells])

    def widened(usual: Bounds, value: str) -> Bounds:
        return _around(usual, [run.length for run in runs if run.value == value])

    nights = {shift.family for shift in shifts if shift.is_night}
    limits = {
        family: widened(_USUAL_NIGHTS if family in nights else _USUAL_RUN, family)
        for family in families.values()
    }
    problem = RotaProblem(
        rota.groups,
        tuple(replace(shift, run=limits[shift.family]) for shift in shifts),
        cover_of(rota, families, width),
        _around(_USUAL_WORK, [block.length for block in rota.work_blocks()]),
        widened(_USUAL_OFF, OFF),
    )
    worked = set(zip(rota.cells, rota.rotated(1).cells, strict=True))
    return replace(
        problem, forbidden=tuple(p for p in problem.pairs_short_of_rest() if p not in worked)
    )


def _around(usual: Bounds, lengths: list[int]) -> Bounds:
    return Bounds(min([usual.low, *lengths]), max([usual.high, *lengths]))
