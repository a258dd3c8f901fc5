"""Figures that describe a team and its plan."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import accumulate, pairwise

from shiftwizard.activities.presence import spells_of
from shiftwizard.activities.problem import ActivityProblem, Stretch
from shiftwizard.activities.stretch_edits import merged
from shiftwizard.common.clock import HOUR, format_hours
from shiftwizard.common.words import counted

REST = 8 * HOUR
"""A pause of this length ends a person's working day."""


@dataclass(frozen=True)
class Summary:
    stretches: int
    changes: int
    """How often someone's next stretch in a working day is of another activity."""
    idle_gaps: int
    """How often someone is present, but waits between two stretches of a working day."""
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
    changes = idle_gaps = 0
    for before, after in pairwise(plan):
        if before.employee != after.employee or after.start - before.end >= REST:
            continue
        changes += before.activity != after.activity
        idle_gaps += before.end < after.start and any(
            start * problem.slot <= before.end and after.start <= end * problem.slot
            for start, end in spells[before.employee]
        )
    totals = [sum(row) for row in minutes_worked(problem, plan)]
    return Summary(len(plan), changes, idle_gaps, min(totals), max(totals))
