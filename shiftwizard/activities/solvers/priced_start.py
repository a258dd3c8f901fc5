"""A start for tight problems with unlike people: prices steer everybody's day at once.

Each spell holds a probability for every legal way to fill it, in proportion to the exponential
of the prices that it earns. Prices rise where too few are expected to work, and fall where too
many are. Meanwhile each spell is rewarded more and more for what it already favours, until all
have settled on one way. What is left of the workload is then small enough for a tabu search.
"""

from itertools import groupby

import numpy as np
from numpy.typing import NDArray

from shiftwizard.activities.solvers.periods import Grid, Period, Spell
from shiftwizard.common.control import Control

Floats = NDArray[np.float64]

_PACE, _MOMENTUM, _LARGEST_STEP, _LEAST_VARIANCE = 0.47, 0.7, 3, 0.3
_FINAL_HABIT, _HABIT_MEMORY, _NOISE = 8.0, 0.9, 0.05
_STRETCH_PRICE = 4
"""What each stretch costs, so that few and long ones are favoured."""
_LARGEST_PRICE, _LARGEST_EARNING = 15, 700  # of a slot and of a stretch, or floats overflow
_RESCALE_EVERY = 8
_MOST_CELLS = 1_000_000
_MOST_SLOTS = 1_500


def can_be_priced(period: Period) -> bool:
    """Whether the tables fit in memory, and a pass over them in a fraction of a second."""
    lengths = [spell.end - spell.start for person in period.people for spell in person]
    cells = sum(lengths) * len(period.workload)
    return 0 < cells <= _MOST_CELLS and max(lengths) <= _MOST_SLOTS


def priced_plan(period: Period, control: Control, seed: int, passes: int) -> Grid:
    """A plan that nearly meets the workload and the durations."""
    random = np.random.default_rng(seed % 2**32)
    spells = [(row, spell) for row, person in enumerate(period.people) for spell in person]
    longest = max(spell.end - spell.start for _, spell in spells)

    def band(entry: tuple[int, Spell]) -> int:
        return (longest // (entry[1].end - entry[1].start)).bit_length() // 3

    batches = [
        _Batch(period, list(alike), random)
        for _, alike in groupby(sorted(spells, key=band), key=band)
    ]
    needed = period.needed.ravel()
    # The slots of a stretch move together, so their steps add up.
    pace = _PACE / np.sqrt(np.mean([period.shortest, np.minimum(period.longest, longest)]) + 1)
    prices, drift = np.zeros(needed.size), np.zeros(needed.size)
    for done in range(passes):
        expected, variance = np.zeros(needed.size), np.full(needed.size, _LEAST_VARIANCE)
        for batch in batches:
            chances = batch.respond(prices, _FINAL_HABIT * done / passes, control).ravel()
            expected += np.bincount(batch.cells.ravel(), chances, needed.size)
            variance += np.bincount(batch.cells.ravel(), chances * (1 - chances), needed.size)
        step = np.clip((needed - expected) / variance, -_LARGEST_STEP, _LARGEST_STEP)
        drift = _MOMENTUM * drift + pace * step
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
        self._habit = _NOISE * random.standard_normal(self.cells.shape)
        self._chances: Floats = np.zeros(self.cells.shape)

        # Running stretches lie in a ring by their first slot; this says which of them may end.
        ring = min(max(period.longest), len(slots))
        self._most = min(_LARGEST_PRICE, _LARGEST_EARNING / ring)
        lengths = (np.arange(ring)[:, None, None, None] - np.arange(ring)) % ring + 1
        shortest, longest = (np.array(x)[:, None, None] for x in (period.shortest, period.longest))
        self._may_end = ((shortest <= lengths) & (lengths <= longest)) * np.exp(-_STRETCH_PRICE)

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
        self._habit += (1 - _HABIT_MEMORY) * (habit * (self._chances - 0.5) - self._habit)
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
            if slot % _RESCALE_EVERY == _RESCALE_EVERY - 1:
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
