"""The contracted hours: how many groups they call for, and what to do with hours to spare."""

import math
from dataclasses import replace

from shiftwizard.common.clock import HOUR, WEEK_DAYS
from shiftwizard.common.dates import SATURDAY
from shiftwizard.rota.problem import NO_LIMIT, Bounds, Extra, RotaProblem, Shift

_NEAR_CONTRACT = 0.025
_MOST_AVERAGE_HOURS = 48
_RESERVE_START, _RESERVE_LENGTH = 8 * HOUR, 8 * HOUR


def groups_for_contract(problem: RotaProblem) -> list[int]:
    """The number nearest to the contract, and its neighbour if that is nearly as good."""
    hours, contract = problem.weekly_hours * problem.groups, problem.contract
    fewest = max(1, *problem.on_duty, math.ceil(hours / max(contract, _MOST_AVERAGE_HOURS) - 1e-9))
    around = {max(fewest, rounded(hours / contract)) for rounded in (math.floor, math.ceil)}
    miss = {groups: abs(hours / groups / contract - 1) for groups in around}
    nearest, *others = sorted(around, key=lambda groups: (miss[groups], -groups))
    return [nearest, *(groups for groups in others if miss[groups] <= _NEAR_CONTRACT)]


def spare_duties(problem: RotaProblem) -> int:
    """How many reserve duties in the whole rota would fill up the contract."""
    hours = (problem.contract - problem.weekly_hours) * problem.days / WEEK_DAYS
    return max(0, round(hours * HOUR / _RESERVE_LENGTH))


def with_reserve(problem: RotaProblem) -> RotaProblem:
    """A day shift with no demand, which the search puts on weekdays until the contract is met."""
    codes = ("R", *(f"R{number}" for number in range(2, len(problem.shifts) + 2)))
    code = next(code for code in codes if code not in (*problem.codes, *problem.runs))
    run = Bounds(1, max(1, problem.work.high))
    shift = Shift(code, "Reserve", _RESERVE_START, _RESERVE_LENGTH, run, reserve=True)
    weekly = problem.width % WEEK_DAYS == 0
    days = (day for day in range(problem.width) if not weekly or day % WEEK_DAYS < SATURDAY)
    return replace(
        problem,
        shifts=(*problem.shifts, shift),
        demand=(*problem.demand, (0,) * problem.width),
        extras=(*problem.extras, *(Extra(code, day, NO_LIMIT) for day in days)),
    )
