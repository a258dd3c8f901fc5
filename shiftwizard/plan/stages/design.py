"""What a plan holds of the shift design."""

from dataclasses import dataclass, field, replace
from datetime import date
from enum import StrEnum
from functools import cached_property
from itertools import count

from shiftwizard.common.clock import WEEK_DAYS
from shiftwizard.common.dates import monday_of, require_date
from shiftwizard.common.errors import InputError, require
from shiftwizard.common.fingerprint import fingerprint
from shiftwizard.common.violation import Violation
from shiftwizard.design.cost import Place, check
from shiftwizard.design.demand_ranges import DemandRange, gather, spread
from shiftwizard.design.head_count import USUAL_ALLOWANCE, validate_allowance
from shiftwizard.design.problem import METHODS, Design, DesignProblem, DesignResult
from shiftwizard.design.problem_edits import carried_over
from shiftwizard.design.wages import Pay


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
    least_staff: int | None = None


@dataclass(frozen=True)
class PinnedDesign:
    """A design with the problem that it answers."""

    name: str
    problem: DesignProblem
    shifts: Design

    def __post_init__(self) -> None:
        self.problem.validate_design(self.shifts)


@dataclass(frozen=True)
class DesignStage:
    problem: DesignProblem
    shifts: Design = ()
    method: str = METHODS[0]
    typed_ranges: tuple[DemandRange, ...] = ()
    """The rows of the demand table as the planner left them."""
    last_verdict: Verdict | None = None
    pinned: tuple[PinnedDesign, ...] = ()
    pay: Pay = field(default_factory=Pay)
    allowance: float = USUAL_ALLOWANCE
    """For leave and sickness, in percent."""
    first_date: date | None = None
    """Of a demand with dates. It lies in the cycle's first week, on its own weekday."""

    def __post_init__(self) -> None:
        if self.first_date:
            require_date(self.first_date, "The demand’s first day")
        self.problem.validate_design(self.shifts)
        validate_allowance(self.allowance)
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
    def anchor(self) -> date | None:
        """The Monday that begins the cycle, if it matters. A single week fits any week."""
        is_tied = self.first_date and self.problem.days not in (1, WEEK_DAYS)
        return monday_of(self.first_date) if self.first_date and is_tied else None

    @property
    def verdict(self) -> Verdict | None:
        """None for a design that was edited, chosen or read from a file."""
        verdict = self.last_verdict
        return verdict if verdict and verdict.subject == self.subject else None

    @property
    def wants_search(self) -> bool:
        verdict = self.verdict
        return verdict.outcome is Outcome.SEARCHING if verdict else not self.shifts

    @property
    def is_own(self) -> bool:
        """Whether no search could be relied on to find these shifts again."""
        return bool(self.shifts) and self.verdict is None

    @cached_property
    def violations(self) -> list[Violation[Place]]:
        return check(self.problem, self.shifts)

    @property
    def is_finished(self) -> bool:
        return bool(self.shifts) and not self.wants_search and not self.violations

    def judged(self, outcome: Outcome, result: DesignResult | None = None) -> "DesignStage":
        verdict = Verdict(self.subject, outcome)
        if result:
            found = (result.bound, result.reasons, result.least_cap, result.least_staff)
            verdict = Verdict(self.subject, outcome, *found)
        return replace(self, last_verdict=verdict)

    def asking(self, problem: DesignProblem) -> "DesignStage":
        """With another problem, to be solved from what fits of this design."""
        if problem == self.problem:
            return self
        shifts = carried_over(self.shifts, problem.slot, problem.days)
        return replace(self._keeping_own(), problem=problem, shifts=shifts).judged(
            Outcome.SEARCHING
        )

    def emptied(self) -> "DesignStage":
        """Ready for another demand."""
        return replace(self._keeping_own(), shifts=(), typed_ranges=(), last_verdict=None)

    def searching_on(self, method: str) -> "DesignStage":
        return replace(self._keeping_own(), method=method).judged(Outcome.SEARCHING)

    @property
    def is_pinned(self) -> bool:
        return any((pin.problem, pin.shifts) == (self.problem, self.shifts) for pin in self.pinned)

    def with_pin(self) -> "DesignStage":
        if self.is_pinned or not self.shifts:
            return self
        names = (f"{'Own design' if self.is_own else 'Design'} {number}" for number in count(1))
        name = next(name for name in names if all(name != pin.name for pin in self.pinned))
        return replace(self, pinned=(*self.pinned, PinnedDesign(name, self.problem, self.shifts)))

    def using(self, pin: PinnedDesign) -> "DesignStage":
        return replace(
            self._keeping_own(), problem=pin.problem, shifts=pin.shifts, last_verdict=None
        )

    def _keeping_own(self) -> "DesignStage":
        """Hand edits are pinned before anything takes their place."""
        kept = any(pin.shifts == self.shifts for pin in self.pinned)
        return self.with_pin() if self.is_own and not kept else self

    @cached_property
    def subject(self) -> str:
        return fingerprint(self.problem, self.shifts)
