"""Our own example problems, and the classic four-team patterns."""

from typing import NamedTuple

from shiftwizard.common.clock import HOUR, WEEK_DAYS
from shiftwizard.rota.problem import Bounds, HourRules, RotaProblem, Shift
from shiftwizard.rota.rota import Rota

_BACKWARDS = (("N", "D"), ("N", "A"), ("A", "D"))
_ONE_EVERY_DAY = (1,) * WEEK_DAYS


def _three_shifts(run: Bounds, nights: Bounds) -> tuple[Shift, ...]:
    return (
        Shift("D", "Day", 6 * HOUR, 8 * HOUR, run),
        Shift("A", "Afternoon", 14 * HOUR, 8 * HOUR, run),
        Shift("N", "Night", 22 * HOUR, 8 * HOUR, nights),
    )


def plant() -> RotaProblem:
    """Four teams round the clock."""
    shifts = _three_shifts(Bounds(2, 3), Bounds(2, 3))
    return RotaProblem(4, shifts, (_ONE_EVERY_DAY,) * 3, Bounds(4, 7), Bounds(2, 3), _BACKWARDS)


def police() -> RotaProblem:
    """Nine groups, with more on duty on Friday and Saturday nights."""
    shifts = (
        Shift("E", "Early", 7 * HOUR, 8 * HOUR, Bounds(2, 4)),
        Shift("L", "Late", 14 * HOUR, 9 * HOUR, Bounds(2, 4)),
        Shift("N", "Night", 22 * HOUR, 9 * HOUR, Bounds(2, 4)),
    )
    demand = ((2, 2, 2, 2, 2, 2, 2), (2, 2, 2, 2, 3, 2, 2), (1, 1, 1, 1, 2, 2, 1))
    forbidden = (("N", "E"), ("N", "L"), ("L", "E"))
    return RotaProblem(9, shifts, demand, Bounds(3, 6), Bounds(2, 4), forbidden)


def ward() -> RotaProblem:
    """Fourteen nurses, with fewer at the weekend and the rest rules binding."""
    shifts = (
        Shift("E", "Early", 6 * HOUR + 30, 8 * HOUR, Bounds(1, 5)),
        Shift("L", "Late", 13 * HOUR + 30, 8 * HOUR, Bounds(1, 4)),
        Shift("N", "Night", 21 * HOUR, 10 * HOUR, Bounds(2, 3)),
    )
    demand = ((4, 4, 4, 4, 4, 3, 3), (3, 3, 3, 3, 3, 2, 2), (2, 2, 2, 2, 2, 2, 2))
    forbidden = (("N", "-", "E"), ("N", "-", "L"))
    hours = HourRules(daily_rest_binds=True, weekly_rest_binds=True)
    return RotaProblem(14, shifts, demand, Bounds(3, 6), Bounds(2, 4), forbidden, hours)


class Classic(NamedTuple):
    problem: RotaProblem
    rota: Rota


def _twelve_hours(run: Bounds, off: Bounds) -> RotaProblem:
    shifts = (
        Shift("D", "Day", 6 * HOUR, 12 * HOUR, run),
        Shift("N", "Night", 18 * HOUR, 12 * HOUR, run),
    )
    return RotaProblem(4, shifts, (_ONE_EVERY_DAY,) * 2, Bounds(3, 4), off, (("N", "D"),))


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
}
