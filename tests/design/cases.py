"""Small problems, and their optimum by trying every design."""

from dataclasses import replace
from itertools import product

from hypothesis import strategies as st

from shiftwizard.common.clock import DAY, HOUR
from shiftwizard.design.cost import check, price
from shiftwizard.design.demand_ranges import DemandRange, spread
from shiftwizard.design.problem import DesignProblem, FixedShift, ShiftType, StaffedShift, Weights

MOST_PEOPLE = 2


def kind(earliest, latest, shortest, longest, days=None, code="T"):
    """Times in hours."""
    times = (hours * HOUR for hours in (earliest, latest, shortest, longest))
    return ShiftType(code, "", *times, days)


def shift(start, length, *staff):
    return StaffedShift(start * HOUR, length * HOUR, staff)


def demanding(*rows, cyclic=True, **rules):
    """Each row is a first and a last hour, then the people of each day."""
    ranges = [DemandRange(start * HOUR, end * HOUR, tuple(people)) for start, end, *people in rows]
    demand = spread(ranges, HOUR, len(ranges[0].people), cyclic)
    return DesignProblem(HOUR, demand, cyclic=cyclic, **rules)


def allowed_times(problem):
    times = {
        (start + DAY * (start < 0), length)
        for each in problem.types
        for start, length in product(each.starts(problem.slot), each.lengths(problem.slot))
    }
    return sorted(times | {(fixed.shift.start, fixed.shift.length) for fixed in problem.fixed})


def lawful_designs(problem, most=MOST_PEOPLE):
    times, rows = allowed_times(problem), list(product(range(most + 1), repeat=problem.days))
    for staff in product(rows, repeat=len(times)):
        design = tuple(StaffedShift(*when, row) for when, row in zip(times, staff, strict=True))
        if not check(problem, design):
            yield design


def brute_force(problem, most=MOST_PEOPLE):
    """The lowest cost, or None if no design meets the hard rules."""
    return min((price(problem, d).total for d in lawful_designs(problem, most)), default=None)


@st.composite
def problems(draw, days, spare_hours, types):
    """`spare_hours` is the width of each type's ranges of start and length together."""
    days = draw(days)
    day_sets = st.none() | st.sets(st.integers(0, days - 1)).map(sorted).map(tuple)
    kinds = []
    for _ in range(draw(types)):
        start, length = draw(st.integers(-2, 25)), draw(st.integers(3, 22))
        later = draw(st.integers(0, spare_hours))
        longer = spare_hours - later
        kinds.append(kind(start, start + later, length, length + longer, draw(day_sets)))
    people = st.lists(st.integers(0, MOST_PEOPLE), min_size=8 * days, max_size=8 * days)
    problem = DesignProblem(
        HOUR,
        tuple(wanted for wanted in draw(people) for _ in range(3)),
        tuple(kinds),
        Weights(
            shortage=draw(st.sampled_from([1, 3, 0.5, 0])),
            excess=draw(st.sampled_from([1, 0.25, 0])),
            shifts=draw(st.sampled_from([60, 0, 200])),
            duties=draw(st.sampled_from([0, 0, 100])),
            irregular=draw(st.sampled_from([0, 0, 150])),
        ),
        cyclic=draw(st.booleans()),
        max_duties=draw(st.sampled_from([5, 2])),
        never_understaff=draw(st.booleans()),
        max_shifts=draw(st.none() | st.integers(1, 2)),
    )
    if draw(st.booleans()):
        staff = draw(st.tuples(*[st.integers(0, MOST_PEOPLE)] * days))
        fixed = StaffedShift(*draw(st.sampled_from(allowed_times(problem))), staff)
        problem = replace(problem, fixed=(FixedShift(fixed, draw(st.booleans())),))
    return problem


TINY = st.one_of(
    problems(st.just(1), spare_hours=1, types=st.integers(1, 2)),
    problems(st.just(2), spare_hours=0, types=st.integers(2, 3)),
)
"""Few enough designs for brute force."""
SMALL = problems(st.integers(1, 8), spare_hours=2, types=st.integers(1, 3))
