"""Figures that describe a team and its plan."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import accumulate, pairwise

from shiftwizard.activities.breaks import all_breaks
from shiftwizard.activities.presence import spells_of, without
from shiftwizard.activities.problem import ActivityProblem, Stretch
from shiftwizard.activities.stretch_edits import merged
from shiftwizard.activities.working_time import REST
from shiftwizard.common.clock import format_hours
from shiftwizard.common.words import counted


@dataclass(frozen=True)
class Summary:
    stretches: int
    changes: int
    """How often someone's next stretch in a working day is of another activity."""
    idle_gaps: int
    """How often someone is present, but waits between two stretches, breaks aside."""
    least_minutes: int
    most_minutes: int
    """The least and the most that any one employee works."""

    def __str__(self) -> str:
        return (
            f"{counted(self.stretches, 'stretch', 'stretches')}, "
            f"{counted(self.changes, 'change')} of activity, "
            f"{counted(self.idle_gaps, 'idle gap')}; "
            f"{format_hours(self.least_minutes)} to {format_hours(self.most_minutes)} per person"
        )


def people_present(problem: ActivityProblem) -> list[int]:
    """The head count in each slot."""
    steps = [0] * (problem.slots + 1)
    for employee in problem.staff:
        for start, end in spells_of(problem, employee):
            steps[start] += 1
            steps[end] -= 1
    return list(accumulate(steps[:-1]))


def minutes_worked(problem: ActivityProblem, stretches: Iterable[Stretch]) -> list[list[int]]:
    """A row per employee, a column per activity."""
    minutes = [[0] * len(problem.activities) for _ in problem.staff]
    for stretch in stretches:
        minutes[stretch.employee][stretch.activity] += stretch.end - stretch.start
    return minutes


def summarise(problem: ActivityProblem, stretches: Iterable[Stretch]) -> Summary:
    plan = merged(stretches)
    spells = [spells_of(problem, employee) for employee in problem.staff]
    breaks = all_breaks(problem, plan)
    changes = idle_gaps = 0
    for before, after in pairwise(plan):
        if before.employee != after.employee or after.start - before.end >= REST:
            continue
        changes += before.activity != after.activity
        waits = without([(before.end, after.start)], breaks[before.employee])
        idle_gaps += bool(waits) and any(
            start * problem.slot <= before.end and after.start <= end * problem.slot
            for start, end in spells[before.employee]
        )
    totals = [sum(row) for row in minutes_worked(problem, plan)]
    return Summary(len(plan), changes, idle_gaps, min(totals), max(totals))
