"""What a plan holds of the activities."""

from dataclasses import dataclass, replace
from functools import cached_property

from shiftwizard.activities.checker import check
from shiftwizard.activities.problem import METHODS, ActivityProblem, Assignment, Place
from shiftwizard.activities.stretch_edits import carried_over
from shiftwizard.common.errors import require
from shiftwizard.common.fingerprint import fingerprint
from shiftwizard.common.slots import equal_runs
from shiftwizard.common.violation import Violation


@dataclass(frozen=True)
class ActivityStage:
    problem: ActivityProblem
    stretches: Assignment = ()
    source: str = ""
    """The fingerprint of the calendar that gave the staff, if one did."""
    method: str = METHODS[0]
    found: str = ""
    """The fingerprint of the stretches as a search left them."""
    is_starter: bool = False
    """Whether the workload is still the one that the hand-over made up."""
    follows: bool = False
    """Whether the people and their times are as the calendar gave them, so it may change them."""
    own_law: bool = False
    """Whether the law was chosen here, so that a hand-over leaves it."""

    def __post_init__(self) -> None:
        require(self.method in METHODS, f"“{self.method[:40]}” is not a method.", "method")
        staff, activities = len(self.problem.staff), len(self.problem.activities)
        require(
            all(0 <= s.employee < staff and 0 <= s.activity < activities for s in self.stretches),
            "A stretch names a person or an activity that the plan does not have.",
        )

    @cached_property
    def by_hand(self) -> bool:
        """Whether the stretches are the planner's own work, which nothing replaces unasked."""
        return bool(self.stretches) and fingerprint(self.stretches) != self.found

    @cached_property
    def violations(self) -> list[Violation[Place]]:
        return check(self.problem, self.stretches) if self.stretches else []

    @property
    def has_result(self) -> bool:
        """Whether there is a plan to export. One for a made-up workload is none."""
        return bool(self.stretches) and not self.is_starter

    def with_found(self, stretches: Assignment, *, own: bool = False) -> "ActivityStage":
        """The result of a search, which is still the planner's `own` if it repaired theirs."""
        return replace(self, stretches=stretches, found="" if own else fingerprint(stretches))

    def with_problem(self, problem: ActivityProblem) -> "ActivityStage":
        """The stretches follow their people and activities, and may then break rules."""
        stretches = carried_over(self.stretches, self.problem, problem)
        found = self.found if self.by_hand else fingerprint(stretches)
        return replace(
            self,
            problem=problem,
            stretches=stretches,
            found=found,
            is_starter=self.is_starter and _needs(problem) == _needs(self.problem),
            follows=self.follows and _times(problem) == _times(self.problem),
            own_law=self.own_law or problem.law != self.problem.law,
        )


def _needs(problem: ActivityProblem) -> list[object]:
    """The workload, whatever its names and slots."""
    busy = (each.workload for each in problem.activities if any(each.workload))
    return [[run for run in equal_runs(row, problem.slot) if run[2]] for row in busy]


def _times(problem: ActivityProblem) -> list[object]:
    return [(each.name, each.presence, each.breaks) for each in problem.staff]
