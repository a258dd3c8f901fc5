"""Rules for a rota that comes without any. The rota meets them."""

from collections.abc import Iterable
from dataclasses import replace

from shiftwizard.common.errors import require
from shiftwizard.rota.problem import OFF, Bounds, RotaProblem, Shift
from shiftwizard.rota.rota import Rota, runs_of

_USUAL_WORK, _USUAL_OFF = Bounds(3, 6), Bounds(2, 4)
_USUAL_RUN, _USUAL_NIGHTS = Bounds(2, 6), Bounds(2, 3)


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
