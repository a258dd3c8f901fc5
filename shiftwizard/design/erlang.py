"""Head counts from call volumes, by the Erlang C formula."""

import math
from dataclasses import dataclass
from fractions import Fraction

from shiftwizard.common.errors import require, require_range
from shiftwizard.design.problem import MAX_DEMAND


@dataclass(frozen=True)
class Service:
    handling: float
    """Seconds that a call takes on average, with the work after it."""
    level: float = 80
    """The percentage of calls to be answered within `wait` seconds."""
    wait: float = 20
    shrinkage: float = 0
    """The percentage of paid time in which people take no calls."""

    def __post_init__(self) -> None:
        require_range(self.handling, 1, 36_000, "The handling time in seconds")
        require(0 < self.level < 100, "The share of calls must be above 0% and below 100%.")
        require_range(self.wait, 0, 36_000, "The waiting time in seconds")
        require_range(self.shrinkage, 0, 95, "The shrinkage in percent")


def agents_for(calls: float, minutes: int, service: Service) -> tuple[int, float]:
    """The fewest agents who meet the service level, and the share that they answer in time."""
    load = calls * service.handling / (60 * minutes)
    if not load:
        return 0, 1.0
    require(load <= MAX_DEMAND, f"So many calls need more than {MAX_DEMAND:,} people.")
    # Erlang B by its recursion, since the factorials overflow from 171 agents on. It forgets
    # its start within a few standard deviations, so a large load need not begin at none.
    agents, blocked = max(0, int(load - 12 * math.sqrt(load))), 1.0
    while True:
        agents += 1
        blocked = load * blocked / (agents + load * blocked)
        if agents > load:
            waits = agents * blocked / (agents - load * (1 - blocked))
            in_time = 1 - waits * math.exp((load - agents) * service.wait / service.handling)
            if in_time >= service.level / 100:
                return agents, in_time


def staff_for(calls: float, minutes: int, service: Service) -> int:
    """The people to roster for so many calls in so many minutes."""
    present = 1 - Fraction(str(service.shrinkage)) / 100  # in floats, 21 / 0.7 is above 30
    return math.ceil(agents_for(calls, minutes, service)[0] / present)
