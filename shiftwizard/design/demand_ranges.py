"""Demand as planners write it: a row for each range of clock times, with people for each day."""

from collections.abc import Sequence
from dataclasses import dataclass

from shiftwizard.common.clock import DAY, format_span, length_between
from shiftwizard.common.errors import require, require_range
from shiftwizard.common.slots import equal_runs
from shiftwizard.design.problem import MAX_DEMAND, DesignProblem


@dataclass(frozen=True)
class DemandRange:
    start: int
    end: int
    """At or before the start, it lies on the next day."""
    people: tuple[int, ...]

    def __post_init__(self) -> None:
        require(0 <= self.start < DAY, "A range must start from 00:00 to 23:59.", "demand")
        require(0 <= self.end <= DAY, "A range must end from 00:00 to 24:00.", "demand")
        for count in self.people:
            require_range(count, 0, MAX_DEMAND, "The demand", "demand")

    @property
    def length(self) -> int:
        return length_between(self.start, self.end)

    @property
    def label(self) -> str:
        return format_span(self.start, self.end)


def spread(
    ranges: Sequence[DemandRange], slot: int, days: int, cyclic: bool = True
) -> tuple[int, ...]:
    """People wanted in each slot. Ranges that overlap add up."""
    demand = [0] * (days * DAY // slot)
    for row in ranges:
        require(
            row.start % slot == 0 and row.end % slot == 0,
            f"{row.label} does not start and end on the {slot}-minute slots.",
            "demand",
        )
        require(len(row.people) == days, f"{row.label} needs {days} head counts.", "demand")
        for day, people in enumerate(row.people):
            first = (day * DAY + row.start) // slot
            for at in range(first, first + row.length // slot):
                if cyclic or at < len(demand):
                    demand[at % len(demand)] += people
    return tuple(demand)


def gather(problem: DesignProblem) -> tuple[DemandRange, ...]:
    """The fewest ranges that spread to the problem's demand, the night in one row if it can be."""
    per_day = problem.slots_per_day
    slots = (problem.demand[at::per_day] for at in range(per_day))
    rows = [DemandRange(*run) for run in equal_runs(slots, problem.slot)]
    first, last = rows[0], rows[-1]
    carried = (last.people[-1] if problem.cyclic else 0, *last.people[:-1])
    if len(rows) > 1 and first.people == carried:
        rows = [*rows[1:-1], DemandRange(last.start, first.end, last.people)]
    return tuple(row for row in rows if any(row.people))
