"""Our own example problems, and the classic patterns."""

from dataclasses import replace
from typing import NamedTuple

from shiftwizard.common.clock import HOUR, WEEK_DAYS
from shiftwizard.rota.problem import Bounds, HourRules, RotaProblem, Shift
from shiftwizard.rota.rota import Rota

_BACKWARDS = (("N", "D"), ("N", "A"), ("A", "D"))
_PANAMA = Bounds(2, 3)
_ONE_EVERY_DAY = (1,) * WEEK_DAYS


def _lawful(problem: RotaProblem) -> RotaProblem:
    return replace(problem, hours=HourRules(friday_night_spoils_weekend=True), law_binds=True)


def _three_shifts(run: Bounds, nights: Bounds) -> tuple[Shift, ...]:
    return (
        Shift("D", "Day", 6 * HOUR, 8 * HOUR, run),
        Shift("A", "Afternoon", 14 * HOUR, 8 * HOUR, run),
        Shift("N", "Night", 22 * HOUR, 8 * HOUR, nights),
    )


def five_teams() -> RotaProblem:
    """Round the clock. The blocks are wide, since the guidance steers the search within them."""
    run = Bounds(1, 6)
    shifts = (
        Shift("E", "Early", 6 * HOUR, 8 * HOUR, run),
        Shift("L", "Late", 14 * HOUR, 8 * HOUR, run),
        Shift("N", "Night", 22 * HOUR, 8 * HOUR, run),
    )
    return _lawful(RotaProblem(5, shifts, (_ONE_EVERY_DAY,) * 3, Bounds(2, 6), Bounds(1, 5)))


def plant() -> RotaProblem:
    """Four teams round the clock."""
    shifts = _three_shifts(Bounds(2, 3), Bounds(2, 3))
    demand = (_ONE_EVERY_DAY,) * 3
    return _lawful(RotaProblem(4, shifts, demand, Bounds(4, 7), Bounds(2, 3), _BACKWARDS))


def police() -> RotaProblem:
    """Nine groups, with more on duty on Friday and Saturday nights."""
    shifts = (
        Shift("E", "Early", 7 * HOUR, 8 * HOUR, Bounds(2, 4)),
        Shift("L", "Late", 14 * HOUR, 9 * HOUR, Bounds(2, 4)),
        Shift("N", "Night", 22 * HOUR, 9 * HOUR, Bounds(2, 4)),
    )
    demand = ((2, 2, 2, 2, 2, 2, 2), (2, 2, 2, 2, 3, 2, 2), (1, 1, 1, 1, 2, 2, 1))
    forbidden = (("N", "E"), ("N", "L"), ("L", "E"))
    return _lawful(RotaProblem(9, shifts, demand, Bounds(3, 6), Bounds(2, 4), forbidden))


def ward() -> RotaProblem:
    """Fourteen nurses, with fewer at the weekend."""
    shifts = (
        Shift("E", "Early", 6 * HOUR + 30, 8 * HOUR, Bounds(1, 5)),
        Shift("L", "Late", 13 * HOUR + 30, 8 * HOUR, Bounds(1, 4)),
        Shift("N", "Night", 21 * HOUR, 10 * HOUR, Bounds(2, 3)),
    )
    demand = ((4, 4, 4, 4, 4, 3, 3), (3, 3, 3, 3, 3, 2, 2), (2, 2, 2, 2, 2, 2, 2))
    forbidden = (("N", "-", "E"), ("N", "-", "L"))
    return _lawful(RotaProblem(14, shifts, demand, Bounds(3, 6), Bounds(2, 4), forbidden))


class Classic(NamedTuple):
    problem: RotaProblem
    rota: Rota


def _twelve_hours(run: Bounds, off: Bounds, shortest_block: int = 3) -> RotaProblem:
    shifts = (
        Shift("D", "Day", 6 * HOUR, 12 * HOUR, run),
        Shift("N", "Night", 18 * HOUR, 12 * HOUR, run),
    )
    demand, work = (_ONE_EVERY_DAY,) * 2, Bounds(shortest_block, 4)
    return _lawful(RotaProblem(4, shifts, demand, work, off, (("N", "D"),)))


def _one_shift(groups: int, shift: Shift, off: Bounds) -> RotaProblem:
    return _lawful(RotaProblem(groups, (shift,), (_ONE_EVERY_DAY,), shift.run, off))


def _on_weekdays(groups: int) -> RotaProblem:
    shifts = _three_shifts(Bounds(2, 5), Bounds(2, 5))[:groups]
    demand = ((1, 1, 1, 1, 1, 0, 0),) * groups
    return _lawful(RotaProblem(groups, shifts, demand, Bounds(5, 5), Bounds(2, 2)))


def _five_teams() -> RotaProblem:
    return replace(plant(), groups=5, work=Bounds(2, 6), off=Bounds(2, 4))


def _classic(problem: RotaProblem, days: str) -> Classic:
    cells = tuple(days.replace(" ", ""))
    return Classic(problem, Rota(len(cells) // problem.groups, cells))


CLASSICS = {
    "Continental": _classic(plant(), "DDAAANN --DDDAA NN---DD AANNN--"),
    "Metropolitan": _classic(plant(), "DDAANN--"),
    "DuPont": _classic(
        _twelve_hours(Bounds(3, 4), Bounds(1, 7)), "NNNN--- DDD-NNN ---DDDD -------"
    ),
    "4 on, 4 off": _classic(_twelve_hours(Bounds(2, 4), Bounds(2, 4)), "DDDD----NNNN----"),
    "2 days, 2 nights, 4 off": _classic(_twelve_hours(Bounds(2, 4), Bounds(2, 4)), "DDNN----"),
    "Panama, rotating": _classic(
        _twelve_hours(_PANAMA, _PANAMA, 2), "DD--DDD --DD--- NN--NNN --NN---"
    ),
    "Panama, day teams": _classic(
        _one_shift(2, Shift("D", "Day", 6 * HOUR, 12 * HOUR, _PANAMA), _PANAMA), "DD--DDD --DD---"
    ),
    "Panama, night teams": _classic(
        _one_shift(2, Shift("N", "Night", 18 * HOUR, 12 * HOUR, _PANAMA), _PANAMA),
        "NN--NNN --NN---",
    ),
    "2-2-2-4": _classic(_five_teams(), "DDAANN----"),
    "Two shifts": _classic(_on_weekdays(2), "DDDDD-- AAAAA--"),
    "Three shifts": _classic(_on_weekdays(3), "DDDDD-- AAAAA-- NNNNN--"),
    "24/48": _classic(
        _one_shift(3, Shift("D", "Duty", 7 * HOUR, 24 * HOUR, Bounds(1, 1)), Bounds(2, 2)), "D--"
    ),
}
