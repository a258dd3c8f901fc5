"""What a plan holds of the shift design."""

from dataclasses import dataclass, replace
from enum import StrEnum
from functools import cached_property

from shiftwizard.common.errors import InputError, require
from shiftwizard.common.fingerprint import fingerprint
from shiftwizard.design.demand_ranges import DemandRange, gather, spread
from shiftwizard.design.problem import METHODS, Design, DesignProblem
from shiftwizard.design.problem_edits import carried_over


class Outcome(StrEnum):
    SEARCHING = "searching"
    """The search has not ended, and goes on whenever the stage is shown."""
    OPTIMAL = "optimal"
    BEST_FOUND = "best found"
    STOPPED = "stopped"
    IMPOSSIBLE = "impossible"


@dataclass(frozen=True)
class Verdict:
    """What a search says about one problem and one design."""

    subject: str
    """Their fingerprint, so that a verdict cannot outlive a change to either."""
    outcome: Outcome
    bound: float = 0
    reasons: tuple[str, ...] = ()
    least_cap: int | None = None


@dataclass(frozen=True)
class DesignStage:
    problem: DesignProblem
    shifts: Design = ()
    method: str = METHODS[0]
    typed_ranges: tuple[DemandRange, ...] = ()
    """The rows of the demand table as the planner left them."""
    last_verdict: Verdict | None = None

    def __post_init__(self) -> None:
        self.problem.validate_design(self.shifts)
        require(self.method in METHODS, f"“{self.method[:40]}” is not a method of shift design.")

    @property
    def ranges(self) -> tuple[DemandRange, ...]:
        problem = self.problem
        try:
            typed = spread(self.typed_ranges, problem.slot, problem.days, problem.cyclic)
        except InputError:
            return gather(problem)
        return self.typed_ranges if typed == problem.demand else gather(problem)

    @property
    def verdict(self) -> Verdict | None:
        """None for a design that was edited, chosen or read from a file."""
        verdict = self.last_verdict
        return verdict if verdict and verdict.subject == self.subject else None

    @property
    def wants_search(self) -> bool:
        verdict = self.verdict
        return verdict.outcome is Outcome.SEARCHING if verdict else not self.shifts

    def judged(
        self,
        outcome: Outcome,
        bound: float = 0,
        reasons: tuple[str, ...] = (),
        least_cap: int | None = None,
    ) -> "DesignStage":
        verdict = Verdict(self.subject, outcome, bound, reasons, least_cap)
        return replace(self, last_verdict=verdict)

    def asking(self, problem: DesignProblem) -> "DesignStage":
        """With another problem, to be solved from what fits of this design."""
        if problem == self.problem:
            return self
        shifts = carried_over(self.shifts, problem.slot, problem.days)
        return replace(self, problem=problem, shifts=shifts).judged(Outcome.SEARCHING)

    @cached_property
    def subject(self) -> str:
        return fingerprint(self.problem, self.shifts)
