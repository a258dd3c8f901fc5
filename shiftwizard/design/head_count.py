"""How many people a design takes, by each of the things that call for them."""

import math
from typing import NamedTuple

from shiftwizard.common.clock import weekday_name
from shiftwizard.common.errors import require_range
from shiftwizard.design.cost import duties_a_day, paid_minutes
from shiftwizard.design.problem import Design, DesignProblem

USUAL_ALLOWANCE = 15
"""Percent of a year's duties: about five weeks of leave, and three of sickness and training."""
MAX_ALLOWANCE = 75


class Need(NamedTuple):
    cause: str
    people: float


class HeadCount(NamedTuple):
    """Each is a floor. A rota may take more, as its rules tie one day to the next."""

    hours: Need
    busiest_day: Need
    days_off: Need
    """The duties, where each person has the free days that the law asks for."""

    @property
    def people(self) -> int:
        return _whole(max(need.people for need in self))

    def covering(self, allowance: float) -> "HeadCount":
        """Enough that as many are left while `allowance` percent are away."""
        validate_allowance(allowance)
        return HeadCount(*(Need(cause, n / (1 - allowance / 100)) for cause, n in self))

    @property
    def telling(self) -> list[Need]:
        """Days off are named only where they call for more than the rest."""
        binds = _whole(self.days_off.people) > _whole(
            max(self.hours.people, self.busiest_day.people)
        )
        return list(self[: 2 + binds])


def head_count(problem: DesignProblem, design: Design) -> HeadCount:
    daily = duties_a_day(problem, design)
    return HeadCount(
        Need("the hours", paid_minutes(design) / problem.minutes_each),
        Need(f"the busiest day, {weekday_name(daily.index(max(daily)))}", max(daily)),
        Need("a free day a week", sum(daily) / problem.duties_each),
    )


def validate_allowance(percent: float) -> None:
    require_range(percent, 0, MAX_ALLOWANCE, "The allowance for leave, in percent,", "allowance")


def _whole(people: float) -> int:
    return math.ceil(people - 1e-9)
