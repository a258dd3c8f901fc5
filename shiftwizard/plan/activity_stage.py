"""What a plan holds of the activities."""

from dataclasses import dataclass

from shiftwizard.activities.problem import ActivityProblem, Assignment


@dataclass(frozen=True)
class ActivityStage:
    problem: ActivityProblem
    stretches: Assignment = ()
    source: str = ""
    """The fingerprint of the calendar that gave the staff, if one did."""
