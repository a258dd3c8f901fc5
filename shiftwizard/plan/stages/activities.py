"""What a plan holds of the activities."""

from dataclasses import dataclass, replace
from functools import cached_property

from shiftwizard.activities.problem import METHODS, ActivityProblem, Assignment
from shiftwizard.activities.stretch_edits import carried_over
from shiftwizard.common.errors import require
from shiftwizard.common.fingerprint import fingerprint


@dataclass(frozen=True)
class ActivityStage:
    problem: ActivityProblem
    stretches: Assignment = ()
    source: str = ""
    """The fingerprint of the calendar that gave the staff, if one did."""
    method: str = METHODS[0]
    found: str = ""
    """The fingerprint of the stretches as a search left them."""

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

    def with_found(self, stretches: Assignment, *, own: bool = False) -> "ActivityStage":
        """The result of a search, which is still the planner's `own` if it repaired theirs."""
        return replace(self, stretches=stretches, found="" if own else fingerprint(stretches))

    def with_problem(self, problem: ActivityProblem) -> "ActivityStage":
        """The stretches follow their people and activities, and may then break rules."""
        stretches = carried_over(self.stretches, self.problem, problem)
        found = self.found if self.by_hand else fingerprint(stretches)
        return replace(self, problem=problem, stretches=stretches, found=found)
