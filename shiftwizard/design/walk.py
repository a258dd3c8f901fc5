"""An iterated search over reweighted linear programs, for one core."""

from collections.abc import Callable

import numpy as np

from shiftwizard.common.control import Control
from shiftwizard.design.space import Draft, Floats, Ints, Space
from shiftwizard.design.staffing import StaffingProgram

O = dict(
    K=15,
    R=40,
    RN=1.0,
    RD=0.5,
    sc=(0.7, 1.5), rel=1,
    eps=(0.05, 0.3),
    N=0.3,
    acc=1.0,
    cut=2,
    nf=10,
    nb=3,
    m="pYn",
    sm=0.5,
    settle=1,
    big=3,
)


class Walk:
    """A shift's weight is spread over its duties, so that little-used shifts price themselves out.

    Kicks change a few prices to leave a local optimum. Each leg of the walk has its own small
    pool of shifts, whose program is many times quicker than that of all shifts.
    """

    def __init__(
        self,
        space: Space,
        start: Draft,
        control: Control,
        random: np.random.Generator,
        on_better: Callable[[Draft], None],
    ) -> None:
        self._space, self._control, self._random = space, control, random
        self._on_better = on_better
        self.best = self.current = start
        self.guide = _step_evidence(space)
        """For each of all the shifts, a guess at its duties in a good design."""
        self._slot_values = np.zeros(space.slots)
        self._closed = (space.shortage_price.max() * space.length.max() + 1) + (
            space.weights.duties * (space.problem.max_duties + 1)
        )
        """A price at which no duty pays."""
        self._fresh = True

    def follow(self, guide: Floats) -> None:
        self.guide, self._fresh = guide, True

    def go(self, effort: float, is_done: Callable[[Draft], bool] = lambda _: False) -> None:
        """Search for about `effort` milliseconds of a typical machine."""
        while effort > 0 and not is_done(self.best):
            self._begin_leg()
            with self._control.interrupting(self._program.solver.InterruptSolve):
                if self._fresh:
                    self._fresh = False
                    self._consider(self._descend(self._prices(self.guide[self._pool])))
                    self._consider(self._descend(self._prices(self._totals(self.current))))
                for _ in range(O["K"]):
                    self._consider(self._descend(self._kick()))
                    if self._program.effort >= effort or is_done(self.best):
                        break
            self._slot_values = self._program.slot_values()
            effort -= self._program.effort

    def _begin_leg(self) -> None:
        space, random = self._space, self._random
        self._pool = self._draw_pool()
        self._program = StaffingProgram(space, self._pool, self._control)
        self._weight = max(space.weights.shifts, space.weights.irregular, 1e-3)
        if len(self.current.shifts) >= space.cap:  # the cap is a price on shifts of its own
            self._weight = max(self._weight, self.current.score.cost / space.cap * random.random())
        self._scale = self._weight * random.uniform(*O["sc"])
        self._softness = random.uniform(*O["eps"]) * (
            max(1, self.current.staff.sum() / max(1, len(self.current.shifts)))
            if O.get("rel")
            else 1
        )
        # With equal prices, each day would break the tie in favour of another new shift.
        self._noise = random.lognormal(0, O["N"], len(self._pool))

    def _draw_pool(self) -> Ints:
        """The shifts in use, the guide's, and some that lie near, link up or price well."""
        space, used = self._space, self.current.shifts
        per_day = space.problem.slots_per_day
        starts, ends = space.start % per_day, (space.start + space.length) % per_day
        is_change = np.zeros(per_day, dtype=bool)
        is_change[starts[used]] = is_change[ends[used]] = True
        savings = np.maximum(space.sum_over_duties(self._slot_values) * space.free, 0).sum(axis=1)
        count = max(len(used), 10)
        draws = (
            ((is_change[starts] & is_change[ends]) + 0.05, O["R"]),
            (self._nearness(np.arange(space.size), used), int(O["RN"] * count)),
            (savings**3, int(O["RD"] * count)),
            (self.guide, 80),
        )
        drawn = [self._draw(odds, number) for odds, number in draws]
        return np.unique(np.concatenate([used, *drawn]))

    def _nearness(self, shifts: Ints, to: Ints) -> Floats:
        start, end = self._space.start, self._space.start + self._space.length
        apart = abs(start[shifts, None] - start[to]) + abs(end[shifts, None] - end[to])
        return np.asarray(((apart > 0) / (0.5 + apart) ** 4).sum(axis=1))

    def _draw(self, odds: Floats, count: int) -> Ints:
        """Different places at random, by their odds."""
        places = np.flatnonzero(odds > 0)
        return places[np.argsort(self._random.exponential(size=len(places)) / odds[places])[:count]]

    def _totals(self, draft: Draft) -> Floats:
        return self._space.totals(draft)[self._pool]

    def _prices(self, totals: Floats) -> Floats:
        prices = self._scale / (totals + self._softness) * np.where(totals > 0, 1, self._noise)
        return np.where(self._space.fixed[self._pool], 0, prices)

    def _kick(self) -> Floats:
        """Make a few used shifts dear, and others cheap."""
        random, pool, totals = self._random, self._pool, self._totals(self.current)
        movable = (totals > 0) & ~self._space.fixed[pool]
        dear = self._draw(movable / (totals + 1) ** O["sm"], random.integers(1, O["nb"] + 1))
        kind = random.choice(list(O["m"]))
        if kind == "Y":
            prices = self._prices((totals + self.guide[pool]) * random.random(len(pool)))
        else:
            prices = self._prices(totals)
            if kind == "p":
                prices[self._draw(1.0 * (totals == 0), O["nf"])] = 0
            elif kind == "n":
                prices[
                    self._draw(self._nearness(pool, pool[dear]) * (totals == 0), len(dear) * 2)
                ] = 0
        prices[dear] = O["big"] * max(self._weight, self._space.shortage_price.min())
        return prices

    def _descend(self, prices: Floats) -> Draft:
        best = last = self._program.solve(prices)
        hopeless = self.current.score.cost + O["cut"] * self._weight
        for _ in range(4):
            draft = self._program.solve(self._prices(self._totals(last)))
            best = draft if draft.beats(best) else best
            if not draft.beats(last) or draft.score.cost > hopeless:
                break
            last = draft
        if best.score.cost <= hopeless or best.score.broken or self.current.score.broken:
            best = self._settle(best)
        return best

    def _settle(self, draft: Draft) -> Draft:
        """Staff the chosen shifts at their true cost, after dropping those over the cap."""
        space = self._space
        while (over := len(draft.shifts) - space.cap) > 0:
            totals = self._totals(draft)
            movable = (totals > 0) & ~space.fixed[self._pool]
            totals[self._draw(movable / (totals + 1) ** 2, (over + 1) // 2)] = 0
            draft = self._program.solve(self._only(totals))
        if O["settle"] and 2 * self._scale / self._softness > O["settle"] * space.excess_price / 2:
            settled = self._program.solve(self._only(self._totals(draft)))
            draft = settled if settled.beats(draft) else draft
        if space.weights.irregular and space.is_irregular(draft.staff).any():
            worked = (space.staff_on(self._pool, draft)[:, space.weekdays] > 0).sum(axis=1)
            all_week = worked > self._random.integers(space.weekdays.sum() - 1)
            regular = self._program.solve_regular(self._only(self._totals(draft)), all_week)
            draft = regular if regular.beats(draft) else draft
        return draft

    def _only(self, totals: Floats) -> Floats:
        return np.where((totals > 0) | self._space.fixed[self._pool], 0, self._closed)

    def _consider(self, draft: Draft) -> None:
        if draft.beats(self.best):
            self.best = draft
            self._on_better(draft)
        tolerated = (self.best.score.broken, self.best.score.cost + O["acc"] * self._weight)
        if draft.score <= max(tolerated, self.current.score):
            self.current = draft


def _step_evidence(space: Space) -> Floats:
    """How many people each shift could bring as the demand rises and take away as it falls."""
    step = space.demand - np.roll(space.demand, 1)
    rise, fall = step[space.first % space.slots], -step[space.end % space.slots]
    return np.asarray((np.maximum(np.minimum(rise, fall), 0) * space.free).sum(axis=1), dtype=float)
