"""What a plan holds of the shift design."""

from dataclasses import dataclass

from shiftwizard.design.problem import Design, DesignProblem


@dataclass(frozen=True)
class DesignStage:
    problem: DesignProblem
    shifts: Design = ()
