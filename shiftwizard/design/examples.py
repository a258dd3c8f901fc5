"""Built-in shift design problems."""

from shiftwizard.common.clock import HOUR
from shiftwizard.design.demand_ranges import DemandRange, spread
from shiftwizard.design.problem import DesignProblem

_CALL_CENTRE = (
    (6, 8, (2, 2, 2, 6, 2, 0, 0)),
    (8, 9, (5, 5, 5, 9, 5, 3, 3)),
    (9, 10, (7, 7, 7, 13, 7, 5, 5)),
    (10, 11, (9, 9, 9, 15, 9, 7, 7)),
    (11, 14, (7, 7, 7, 13, 7, 5, 5)),
    (14, 16, (10, 9, 7, 9, 10, 5, 5)),
    (16, 17, (7, 6, 4, 6, 7, 2, 2)),
    (17, 22, (5, 4, 2, 2, 5, 0, 0)),
    (22, 6, (5, 5, 5, 5, 5, 5, 5)),
)


def call_centre() -> DesignProblem:
    """Tables 1 and 2 of Di Gaspero et al., The Minimum Shift Design Problem."""
    ranges = [DemandRange(start * HOUR, end * HOUR, people) for start, end, people in _CALL_CENTRE]
    return DesignProblem(HOUR, spread(ranges, HOUR, days=7))
