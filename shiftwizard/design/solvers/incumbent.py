"""The best design and bound so far. Whatever leaves here has passed the plain cost function."""

import math
import threading

from shiftwizard.common.control import Control
from shiftwizard.common.errors import CheckFailedError
from shiftwizard.common.status import Status
from shiftwizard.design.cost import check, price
from shiftwizard.design.naming import named_like
from shiftwizard.design.problem import Design, DesignResult
from shiftwizard.design.solvers.space import TOLERANCE, Draft, Space


class Incumbent:
    """Safe to share between threads."""

    def __init__(self, space: Space, control: Control, named: Design = ()) -> None:
        """The results take over the planner's names from the shifts in `named`."""
        self.space, self._control, self._named = space, control, named
        self._lock = threading.Lock()
        self.draft: Draft | None = None
        """It meets every hard rule."""
        self.bound = 0.0

    def offer(self, draft: Draft) -> None:
        with self._lock:
            if not draft.score.broken and (self.draft is None or draft.beats(self.draft)):
                self.draft = draft
                self._control.report(self.result())

    def settle_on(self, draft: Draft) -> None:
        """Of equally good designs keep this one, whichever thread happened to come first."""
        with self._lock:
            if self.draft is not None and not self.draft.beats(draft):
                self.draft = draft

    def raise_bound(self, bound: float) -> None:
        if grain := self.space.grain:
            bound = grain * math.ceil(bound / grain - 1e-4)
        with self._lock:
            if bound > self.bound:
                self.bound = bound
                if self.draft is not None:
                    self._control.report(self.result())

    def meets_bound(self, draft: Draft | None) -> bool:
        if draft is None or draft.score.broken:
            return False
        return draft.score.cost <= self.bound + TOLERANCE * max(1, self.bound / 1000)

    @property
    def proven(self) -> bool:
        return self.meets_bound(self.draft)

    def result(self) -> DesignResult:
        if self.draft is None:
            return DesignResult(Status.UNKNOWN, bound=self.bound)
        problem, design = self.space.problem, named_like(self.space.design(self.draft), self._named)
        cost = price(problem, design)
        if broken := check(problem, design):
            raise CheckFailedError(broken[0].message)
        if not math.isclose(cost.total, self.draft.score.cost, abs_tol=TOLERANCE):
            raise CheckFailedError(f"A design costs {cost.total}, not {self.draft.score.cost}.")
        if self.proven:
            return DesignResult(Status.OPTIMAL, design, cost, cost.total)
        return DesignResult(Status.FEASIBLE, design, cost, self.bound)
