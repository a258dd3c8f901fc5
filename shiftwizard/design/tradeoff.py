"""How near the demand a design can come: with any number of shifts, and with each number."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace

import numpy as np

from shiftwizard.common.control import Control, Stopped
from shiftwizard.common.errors import CheckFailedError
from shiftwizard.common.status import Status
from shiftwizard.design.cost import as_alternative, check
from shiftwizard.design.problem import Alternative, Design, DesignProblem, DesignResult
from shiftwizard.design.solvers.auto.reweighting import Reweighting
from shiftwizard.design.solvers.bounds import fit_freely
from shiftwizard.design.solvers.exact import close_gap
from shiftwizard.design.solvers.feasible_start import feasible_start, reach_with_fewest
from shiftwizard.design.solvers.greedy import top_up
from shiftwizard.design.solvers.impossible import ImpossibleError, plainly_impossible
from shiftwizard.design.solvers.incumbent import Incumbent
from shiftwizard.design.solvers.space import TOLERANCE, Space

MOST_SHIFTS = 60  # each number of shifts takes a search of its own
_BEYOND = 4  # shifts more than the known design's, where no reference says how many can help
_FEW_MORE, _FEW_MORE_EFFORT = 2, 250
_EFFORTS = (15, 80)
"""For each point: a sketch first, then a closer look."""


def least_deviation(problem: DesignProblem, control: Control) -> DesignResult:
    """Slany's reference: the design nearest the demand when shifts cost nothing.

    Its cost is the weighted deviation alone. With breaks, that is as hard as the design itself,
    and is not tried.
    """
    best = Incumbent(Space(problem.deviation_only()), control.child())
    if best.space.has_breaks or plainly_impossible(problem):
        return best.result()
    with suppress(Stopped):
        bound, draft = fit_freely(problem, control)
        best.raise_bound(bound)
        best.offer(draft)
        close_gap(best, control)
    return best.result()


def trade_off(
    problem: DesignProblem, control: Control, known: Design = (), seed: int = 0
) -> tuple[Alternative, ...]:
    """The best design found for each number of shifts at which one more shift still helps.

    It looks past the cap. The growing list also goes to `control.report`.
    """
    if plainly_impossible(problem := problem.uncapped()):
        return ()
    found = _Frontier(problem, control)
    with suppress(Stopped):
        if known and not check(problem, known):
            found.add(known)
        reference = least_deviation(problem, control)
        floor = reference.bound if reference.status is Status.OPTIMAL else 0
        most = min(MOST_SHIFTS, len(reference.shifts) or len(known) + _BEYOND)
        random, middle = np.random.default_rng(seed), min(len(known), most)
        if problem.at_least or problem.never_understaff:
            found.too_few = len(reach_with_fewest(Space(problem), control)) - 1
        for effort in _EFFORTS:
            for caps in (range(middle, 0, -1), range(middle + 1, most + 1)):
                _sweep(found, caps, floor, effort, control, random)
            middle = 0
    return found.points()


def with_more_shifts(problem: DesignProblem, design: Design, control: Control) -> Alternative:
    """The closest design found with a few shifts more than this one, which must break no rule."""
    found = _Frontier(problem.uncapped(), control.child())
    found.add(design)
    _sweep(found, [len(design) + _FEW_MORE], 0, _FEW_MORE_EFFORT, control, np.random.default_rng(0))
    return found.points()[-1]


def _sweep(
    found: "_Frontier",
    caps: Iterable[int],
    floor: float,
    effort: float,
    control: Control,
    random: np.random.Generator,
) -> None:
    weights = replace(found.problem.weights, shifts=0)
    for cap in caps:
        points = found.points()
        is_closest = any(p.cost.shifts < cap and p.deviation <= floor + TOLERANCE for p in points)
        if is_closest or cap <= found.too_few:
            continue
        space = Space(replace(found.problem, weights=weights, max_shifts=cap))
        starts = [space.adopt(p.shifts) for p in points if -1 <= cap - p.cost.shifts <= _FEW_MORE]
        try:
            lawful = [feasible_start(space, start, control) for start in starts or [space.adopt()]]
        except ImpossibleError:
            found.too_few = cap
            continue
        first = top_up(space, min(lawful, key=lambda draft: draft.score), control)
        search = Reweighting(space, first, control, random, lambda _: None)
        search.go(effort)
        found.add(space.design(search.best))


class _Frontier:
    def __init__(self, problem: DesignProblem, control: Control) -> None:
        self.problem, self._control = problem, control
        self.too_few = 0
        """No design has this many shifts, or fewer."""
        self._best: dict[int, Alternative] = {}

    def add(self, design: Design) -> None:
        if broken := check(self.problem, design):
            raise CheckFailedError(broken[0].message)
        point = as_alternative(self.problem, design)
        rival = self._best.get(point.cost.shifts)
        if point.cost.shifts and (rival is None or point.cost.total < rival.cost.total):
            self._best[point.cost.shifts] = point
            self._control.report(self.points())

    def points(self) -> tuple[Alternative, ...]:
        points: list[Alternative] = []
        for _, point in sorted(self._best.items()):
            if not points or point.deviation < points[-1].deviation:
                points.append(point)
        return tuple(points)
