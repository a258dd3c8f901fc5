"""A start for tight problems with unlike people: prices steer everybody's day at once.

Each spell holds a probability for every legal way to fill it, in proportion to the exponential
of the prices that it earns. Prices rise where too few are expected to work, and fall where too
many are. Meanwhile each spell is rewarded more and more for what it already favours, until all
have settled on one way. What is left of the workload is then small enough for a tabu search.
"""

from itertools import groupby
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from shiftwizard.activities.solvers.periods import Grid, Period, Spell
from shiftwizard.common.control import Control

Floats = NDArray[np.float64]


class Parameters(NamedTuple):
    pace: float = 0.47  # share of a full step that prices take, since all spells answer at once
    momentum: float = 0.7  # share of the last step that is kept, to even out swings
    largest_step: float = 3  # or a slot that is far off would overshoot
    least_variance: float = 0.3  # keeps steps finite once the spells have settled
    final_habit: float = 8.0  # the last pass's reward for a favoured way: enough to settle
    habit_memory: float = 0.9  # habits change slowly, so that prices can keep up
    noise: float = 0.05  # on the first habits, or equal spells would never part ways
    stretch_price: float = 4  # favours few and long stretches
    largest_price: float = 15  # of a slot, or floats overflow between rescalings
    largest_earning: float = 700  # of a stretch; exp() overflows just above it
    rescale_every: int = 8  # slots; doing so in each would take longer
    band_doublings: int = 3  # spells within so many doublings of length are padded into one batch
    most_cells: int = 1_000_000  # for the tables to fit in memory
    most_slots: int = 1_500  # of a spell, for a pass to take a fraction of a second


PARAMS = Parameters()


def can_be_priced(period: Period) -> bool:
    lengths = [spell.end - spell.start for person in period.people for spell in person]
    cells = sum(lengths) * len(period.workload)
    return 0 < cells <= PARAMS.most_cells and max(lengths) <= PARAMS.most_slots


def priced_plan(period: Period, control: Control, seed: int, passes: int) -> Grid:
    """A plan that nearly meets the workload and the durations."""
    random = np.random.default_rng(seed % 2**32)
    spells = [(row, spell) for row, person in enumerate(period.people) for spell in person]
    longest = max(spell.end - spell.start for _, spell in spells)

    def band(entry: tuple[int, Spell]) -> int:
        return (longest // (entry[1].end - entry[1].start)).bit_length() // PARAMS.band_doublings

    batches = [
        _Batch(period, list(alike), random)
        for _, alike in groupby(sorted(spells, key=band), key=band)
    ]
    needed = period.needed.ravel()
    # The slots of a stretch move together, so their steps add up.
    usual_length = np.mean([period.shortest, np.minimum(period.longest, longest)])
    pace = PARAMS.pace / np.sqrt(usual_length + 1)
    prices, drift = np.zeros(needed.size), np.zeros(needed.size)
    for done in range(passes):
        expected, variance = np.zeros(needed.size), np.full(needed.size, PARAMS.least_variance)
        for batch in batches:
            chances = batch.respond(prices, PARAMS.final_habit * done / passes, control).ravel()
            expected += np.bincount(batch.cells.ravel(), chances, needed.size)
            variance += np.bincount(batch.cells.ravel(), chances * (1 - chances), needed.size)
        step = np.clip((needed - expected) / variance, -PARAMS.largest_step, PARAMS.largest_step)
        drift = PARAMS.momentum * drift + pace * step
        prices += drift
    grid = period.empty_grid()
    for batch in batches:
        batch.write_into(grid)
    return grid


class _Batch:
    """Spells of similar length. Tables go by slot of the spell, activity and spell."""

    def __init__(
        self, period: Period, spells: list[tuple[int, Spell]], random: np.random.Generator
    ) -> None:
        self._rows, starts, ends = np.array([(row, s.start, s.end) for row, s in spells]).T
        slots = starts + np.arange((ends - starts).max())[:, None]
        self._slots = np.minimum(slots, period.slots - 1)
        self.cells = self._slots[:, None] + np.array(period.activities)[:, None] * period.slots
        self._allowed = (slots < ends)[:, None] & period.skilled[self._rows, :-1].T
        self._allowed &= period.needed.ravel()[self.cells] > 0
        self._habit = PARAMS.noise * random.standard_normal(self.cells.shape)
        self._chances: Floats = np.zeros(self.cells.shape)

        # Running stretches lie in a ring by their first slot; this says which of them may end.
        ring = min(max(period.longest), len(slots))
        self._most = min(PARAMS.largest_price, PARAMS.largest_earning / ring)
        lengths = (np.arange(ring)[:, None, None, None] - np.arange(ring)) % ring + 1
        shortest, longest = (np.array(x)[:, None, None] for x in (period.shortest, period.longest))
        legal = (shortest <= lengths) & (lengths <= longest)
        self._may_end = legal * np.exp(-PARAMS.stretch_price)

    @np.errstate(all="ignore")  # a spell that overflows all the same sits this pass out
    def respond(self, prices: Floats, habit: float, control: Control) -> Floats:
        """The chance of each activity in each slot, by the forward-backward algorithm."""
        gains = np.clip(prices[self.cells] + self._habit, -self._most, self._most)
        weights = np.exp(gains) * self._allowed
        count = weights.shape[2]
        free, ended, scale = self._sweep(np.concatenate([weights, weights[::-1]], axis=2), control)
        ahead, behind = np.s_[:-1, ..., :count], np.s_[:0:-1, ..., count:]
        total = np.log(free[-1, 0, :count] + ended[-1, 0, :count]) + scale[-1, :count]
        steps = free[ahead] * ended[behind] - ended[ahead] * free[behind]
        steps *= np.exp(scale[ahead] + scale[behind] - total)[:, None]
        np.clip(np.nan_to_num(steps).cumsum(axis=0), 0, 1, out=self._chances)
        self._habit += (1 - PARAMS.habit_memory) * (habit * (self._chances - 0.5) - self._habit)
        return self._chances

    def _sweep(self, weights: Floats, control: Control) -> tuple[Floats, Floats, Floats]:
        """At each edge: the weight of being free to start an activity, and of having ended it.

        Both are divided by the exponential of the third table.
        """
        slots, activities, count = weights.shape
        ring = len(self._may_end)
        free, ended = np.ones((2, slots + 1, activities, count))
        ended[0] = 0
        scale = np.zeros((slots + 1, count))
        running, idle = np.zeros((activities, ring, count)), np.ones(count)
        others = 1 - np.eye(activities)
        for slot in range(slots):
            running[:, slot % ring] = free[slot]
            running *= weights[slot, :, None]
            if slot % PARAMS.rescale_every == PARAMS.rescale_every - 1:
                control.check()
                size = running.sum(axis=(0, 1)) + idle
                running /= size
                idle /= size
                scale[slot + 1] = np.log(size)
            ended[slot + 1] = (self._may_end[slot % ring] @ running)[:, 0]
            free[slot + 1] = others @ ended[slot + 1] + idle
            idle = free[slot + 1, 0] + ended[slot + 1, 0]
        return free, ended, scale.cumsum(axis=0)

    def write_into(self, grid: Grid) -> None:
        slots, activities, spells = np.nonzero((self._chances > 0.5) & self._allowed)
        grid[self._rows[spells], self._slots[slots, spells]] = activities
