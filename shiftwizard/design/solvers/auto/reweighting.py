"""An iterated search over reweighted linear programs, for one core."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from shiftwizard.common.control import Control
from shiftwizard.design.solvers.auto.good_designs import GoodDesigns
from shiftwizard.design.solvers.diving_program import DivingProgram
from shiftwizard.design.solvers.space import LEAST_WEIGHT, Draft, Floats, Ints, Space
from shiftwizard.design.solvers.staffing_program import StaffingProgram


class Parameters(NamedTuple):
    """A range is drawn from once per leg. A spread is the sigma of a log-normal factor."""

    kicks_per_leg: int = 12  # a leg builds a program, which takes several kicks to pay off
    whole_up_to: int = 800  # head counts; beyond them, a sample of the shifts solves faster
    reweightings: int = 2  # per descent; later ones seldom change the set of shifts
    hopeless: float = 1  # shift weights above the current cost at which a descent is given up
    scale: tuple[float, float] = (0.4, 1.2)  # share of its weight that a shift's duties pay
    softness: tuple[float, float] = (0.04, 0.2)  # share of mean duties added: no price is infinite
    price_spread: float = 0.15  # or each day would break a tie for another unused shift
    dear_price: float = 3  # in shift weights or slots short: enough to drive a shift out
    dear_solves: int = 2  # after only one, the next solve would bring a dear shift back
    most_dear: int = 2  # shifts driven out by a kick; more would undo too much
    made_free: int = 3  # unused shifts that a kick offers in their place
    near_kicks: float = 0.4  # share of kicks that offer near shifts; the rest offer popular ones
    least_promise: float = 0.03  # added to popularity, so that an untried shift has a chance
    fresh_kicks: float = 0.3  # share of kicks that draw every price again, to get further away
    fresh_hopeless: float = 2  # such a kick starts further off, so its descent gets more room
    fresh_spread: float = 0.7  # wide, so that the shifts change their order
    linking_shifts: int = 40  # drawn into a wide pool: they relieve used shifts without a gap
    unlinked_odds: float = 0.05  # against 1 more for a linking shift, so that none is barred
    guided_shifts: int = 80  # drawn into a wide pool by the guide
    least_near: int = 10  # near shifts in a wide pool, so that a small design can move too
    savings_power: int = 3  # odds by reduced cost are steep, since many shifts save a little
    narrow_near: int = 4  # near shifts in a narrow pool; few, to keep its solves quick
    break_columns: int = 1200  # of a pool's unused shifts; more make each solve too slow
    least_loss: float = 0.5  # share of the current design's loss to rounding that another will have
    nearness_power: int = 4  # odds fall steeply with distance: a slot's move helps most often


PARAMS = Parameters()


class Reweighting:
    """A shift's weight is spread over its duties, so that little-used shifts price themselves out.

    Kicks change a few prices to leave a local optimum. Where there are many possible shifts, each
    leg of the search has its own pool: wide legs discover shifts, and narrow legs try combinations
    of those that good designs have used.
    """

    def __init__(
        self,
        space: Space,
        start: Draft,
        control: Control,
        random: np.random.Generator,
        on_better: Callable[[Draft], None],
    ) -> None:
        self._space, self._control, self.random = space, control, random
        self._on_better = on_better
        self.best = self.current = start
        self.guide = _step_evidence(space)
        """For each of all the shifts, a guess at its duties in a good design."""
        self._slot_values = np.zeros(space.slots)
        dearest_slot = space.shortage_price.max() + space.floor_price * bool(space.problem.at_least)
        self._closed = (dearest_slot * space.length.max() + 1) + (
            space.weights.duties * (space.problem.max_duties + 1)
        )
        """A price at which no duty pays."""
        self._fresh, self._narrow = True, False
        self.memory = GoodDesigns(space)
        self._settled: set[bytes] = set()
        self._kind = DivingProgram if space.has_breaks or space.problem.staff else StaffingProgram
        self._dived: set[bytes] = set()
        self._loss = 0.0
        """What whole numbers cost the current design."""
        self._whole: StaffingProgram | None = None

    def follow(self, guide: Floats) -> None:
        self.guide, self._fresh = guide, True

    def try_shifts(self, shifts: Ints) -> None:
        """Staff just these, in a problem with breaks."""
        program = DivingProgram(self._space, shifts, self._control)
        with self._control.interrupting(program.solver.InterruptSolve):
            if (sketch := program.solve(np.zeros(len(shifts)))).score.broken == 0:
                self.consider(program.dive(sketch))

    def go(self, effort: float, is_done: Callable[[Draft], bool] = lambda _: False) -> None:
        """Search until `effort`, as `StaffingProgram` counts it, is spent."""
        while effort > 0 and not is_done(self.best):
            self._begin_leg()
            program = self._program
            with self._control.interrupting(program.solver.InterruptSolve):
                if self._fresh:
                    self._fresh = False
                    for totals in (self.guide[self._pool], self._totals(self.current)):
                        self.consider(self._descend(self._prices(totals), self._pool[:0], np.inf))
                for _ in range(PARAMS.kicks_per_leg):
                    self.consider(self._kick())
                    if program.effort >= effort or is_done(self.best):
                        break
            if not self._narrow:
                self._slot_values = program.slot_values()
            effort, program.effort = effort - program.effort, 0

    def consider(self, draft: Draft) -> None:
        if not draft.score.broken:
            self.memory.add(draft)
        if draft.beats(self.best):
            self.best = draft
            self._on_better(draft)
        if not self.current.beats(draft):
            self.current = draft

    def _begin_leg(self) -> None:
        space, random, used = self._space, self.random, len(self.current.shifts)
        sampled = space.columns.sum() > PARAMS.whole_up_to
        self._narrow = sampled and not (self._narrow or self._fresh)
        if self._narrow:
            self._program = self._kind(space, self._draw_popular_pool(), self._control)
        elif sampled:
            self._program = self._kind(space, self._draw_pool(), self._control)
        else:
            everything = np.arange(space.size)
            self._program = self._whole or self._kind(space, everything, self._control)
            self._whole = self._program
        self._pool = self._program.pool
        self._weight = max(space.weights.shifts, space.weights.irregular, LEAST_WEIGHT)
        if used >= space.cap:  # the cap is a price on shifts of its own
            self._weight = max(self._weight, self.current.score.cost / space.cap * random.random())
        self._scale = self._weight * random.uniform(*PARAMS.scale)
        average = max(1, self.current.staff.sum() / max(1, used))
        self._softness = average * random.uniform(*PARAMS.softness)
        self._promise = self.memory.popularity()[self._pool] + PARAMS.least_promise
        self._noise = random.lognormal(0, PARAMS.price_spread, len(self._pool))

    def _draw_popular_pool(self) -> Ints:
        used = self.current.shifts
        odds = self.memory.popularity()
        odds[used] = 0
        near = self._draw(self._nearness(np.arange(self._space.size), used), PARAMS.narrow_near)
        anywhere = self.random.integers(self._space.size, size=1)
        return self._within_budget(
            used, np.concatenate([self._draw(odds, len(used)), near, anywhere])
        )

    def _within_budget(self, used: Ints, others: Ints) -> Ints:
        """A shift with breaks brings a column for each time of each day's break."""
        space = self._space
        if space.has_breaks:
            others = self.random.permutation(np.setdiff1d(others, used))
            others = others[space.free[others].any(axis=1)]
            fitting = space.columns[others].cumsum() <= PARAMS.break_columns
            others = others[: max(PARAMS.narrow_near, int(fitting.sum()))]
        return np.unique(np.concatenate([used, others]))

    def _draw_pool(self) -> Ints:
        """The shifts in use, the guide's, and some that lie near, link up or price well."""
        space, used = self._space, self.current.shifts
        per_day = space.problem.slots_per_day
        starts, ends = space.start % per_day, (space.start + space.length) % per_day
        is_change = np.zeros(per_day, dtype=bool)
        is_change[starts[used]] = is_change[ends[used]] = True
        links = is_change[starts] & is_change[ends]
        count = max(len(used), PARAMS.least_near)
        draws: tuple[tuple[Floats, int], ...] = (
            (links.astype(np.float64) + PARAMS.unlinked_odds, PARAMS.linking_shifts),
            (self._nearness(np.arange(space.size), used), count),
            (space.savings(self._slot_values) ** PARAMS.savings_power, count // 2),
            (self.guide, PARAMS.guided_shifts),
        )
        drawn = [self._draw(odds, number) for odds, number in draws]
        return self._within_budget(used, np.concatenate(drawn))

    def _nearness(self, shifts: Ints, to: Ints) -> Floats:
        start, end = self._space.start, self._space.start + self._space.length
        apart = abs(start[shifts, None] - start[to]) + abs(end[shifts, None] - end[to])
        return np.asarray(((apart > 0) / (0.5 + apart) ** PARAMS.nearness_power).sum(axis=1))

    def _draw(self, odds: Floats, count: int) -> Ints:
        """Different places at random, by their odds."""
        places = np.flatnonzero(odds > 0)
        return places[np.argsort(self.random.exponential(size=len(places)) / odds[places])[:count]]

    def _totals(self, draft: Draft) -> Floats:
        return self._space.totals(draft)[self._pool]

    def _prices(self, totals: Floats) -> Floats:
        prices = self._scale / (totals + self._softness) * np.where(totals > 0, 1, self._noise)
        return np.where(self._space.fixed[self._pool], 0, prices)

    def _kick(self) -> Draft:
        """Make one or two used shifts dear, and a few others cheap, and descend from there."""
        random, pool, totals = self.random, self._pool, self._totals(self.current)
        movable = (totals > 0) & ~self._space.fixed[pool]
        count = int(random.integers(1, PARAMS.most_dear + 1))
        dear = self._draw(movable / np.sqrt(totals + 1), count)
        if random.random() < PARAMS.fresh_kicks:
            noise = random.lognormal(0, PARAMS.fresh_spread, len(pool))
            prices = self._prices((totals + self.guide[pool]) * noise)
            return self._descend(prices, dear, PARAMS.fresh_hopeless)
        prices = self._prices(totals)
        near = random.random() < PARAMS.near_kicks
        odds = self._nearness(pool, pool[dear]) if near else self._promise
        prices[self._draw(odds * (totals == 0), PARAMS.made_free)] = 0
        return self._descend(prices, dear, PARAMS.hopeless)

    def _descend(self, prices: Floats, dear: Ints, patience: float) -> Draft:
        """Solve and reprice in turn, until the design stops improving."""
        best = last = None
        hopeless = self.current.score.cost - self._loss / 2 + patience * self._weight
        dear_price = PARAMS.dear_price * max(self._weight, self._space.shortage_price.min())
        for step in range(1 + PARAMS.reweightings):
            if step < PARAMS.dear_solves:
                prices[dear] = dear_price
            draft = self._program.solve(prices)
            best = draft if best is None or draft.beats(best) else best
            if last and (not draft.beats(last) or draft.score.cost > hopeless):
                break
            if step and np.array_equal(draft.shifts, self.current.shifts):
                break
            last, prices = draft, self._prices(self._totals(draft))
        assert best is not None
        if best.score.cost <= hopeless or best.score.broken or self.current.score.broken:
            best = self._settle(best)
        return (
            self._made_whole(best, self._program)
            if isinstance(self._program, DivingProgram)
            else best
        )

    def _made_whole(self, sketch: Draft, program: DivingProgram) -> Draft:
        """A dive takes many solves, so only a new set of shifts that may win gets one."""
        key = sketch.shifts.tobytes()
        hope = sketch.score.cost + PARAMS.least_loss * self._loss
        if sketch.score.broken or key in self._dived or (0, hope) >= self.current.score:
            return self.current
        self._dived.add(key)
        draft = program.dive(sketch)
        if not self.current.beats(draft):
            self._loss = max(0, draft.score.cost - sketch.score.cost)
        return draft

    def _settle(self, draft: Draft) -> Draft:
        """Staff the chosen shifts at their true cost, after dropping those over the cap."""
        space = self._space
        while (over := len(draft.shifts) - space.cap) > 0:
            totals = self._totals(draft)
            movable = (totals > 0) & ~space.fixed[self._pool]
            totals[self._draw(movable / (totals + 1) ** 2, (over + 1) // 2)] = 0
            fewer = self._program.solve(self._only(totals))
            if len(fewer.shifts) >= len(draft.shifts):  # a closed shift was worth even its price
                return draft
            draft = fewer
        if self._may_gain_by_settling(draft):
            self._settled.add(draft.shifts.tobytes())
            totals = self._totals(draft)
            # Closing the other shifts means a new price for each, which only the cap is worth.
            loose = np.where(totals > 0, 0, self._prices(totals))
            settled = self._program.solve(self._only(totals) if space.cap < space.size else loose)
            draft = settled if settled.beats(draft) else draft
        if space.weights.irregular and space.is_irregular(draft.staff).any():
            worked = (space.staff_on(self._pool, draft)[:, space.weekdays] > 0).sum(axis=1)
            all_week = worked > self.random.integers(space.weekdays.sum() - 1)
            regular = self._program.solve_regular(self._only(self._totals(draft)), all_week)
            draft = regular if regular.beats(draft) else draft
        return draft

    def _may_gain_by_settling(self, draft: Draft) -> bool:
        """Prices on duties bend the head counts only as far as they outweigh a slot's deviation."""
        space = self._space
        cheapest_slot = min(space.excess_price, space.shortage_price.min())
        bent = PARAMS.hopeless * max(0, self._weight - cheapest_slot)
        near = draft.score.cost <= self.current.score.cost + bent or draft.score.broken > 0
        deviates = draft.score.cost > space.weights.shifts * len(draft.shifts)
        return near and deviates and (bent > 0 or draft.shifts.tobytes() not in self._settled)

    def _only(self, totals: Floats) -> Floats:
        return np.where((totals > 0) | self._space.fixed[self._pool], 0, self._closed)


def _step_evidence(space: Space) -> Floats:
    """How many people each shift could bring as the demand rises and take away as it falls."""
    step = space.demand - np.roll(space.demand, 1)
    rise, fall = step[space.first % space.slots], -step[space.end % space.slots]
    return np.asarray((np.maximum(np.minimum(rise, fall), 0) * space.free).sum(axis=1), dtype=float)
