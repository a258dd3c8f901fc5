"""How likely each spell is to start and to end each activity at each edge between two slots.

Every legal way to fill a spell weighs the product of the weights of its slots, starts and ends.
The forward-backward algorithm sums over all ways, for many spells at once.
"""

import numpy as np
from numpy.typing import NDArray

from shiftwizard.activities.solvers.periods import Grid, Integers, Period
from shiftwizard.common.control import Control

Floats = NDArray[np.floating]

_BLOCK = 40  # edges between two rescalings; the weights of more could overflow


class SpellBatch:
    """Spells of similar length. Tables go by edge of the spell, activity and spell.

    Each table holds the spells twice, the second time mirrored, so one sweep goes both ways. The
    prices of a stretch's slots are paid at its two ends, counted from the middle of their blocks.
    """

    def __init__(self, period: Period, spells: Integers, events: Integers) -> None:
        """A spell is a row, a start and an end. An event is an edge, an activity and a spell."""
        self._rows, self._starts, ends = spells
        activities, count, longest = len(period.workload), len(ends), max(ends - self._starts)
        blocks = longest // _BLOCK + 1
        self._block = longest // blocks + 1
        edges = blocks * self._block
        middles = self._starts + np.arange(self._block // 2, edges, self._block)[:, None, None]
        firsts = np.arange(activities) * (period.slots + 1)
        self._middles = np.minimum(middles, ends) + firsts[:, None]

        edge, activity, spell = events
        self._cells = firsts[activity] + self._starts[spell] + edge
        self._origins = self._middles[edge // self._block, activity, spell]
        self._scales = edge // self._block * count + spell
        self._events = (edge * activities + activity) * count + spell
        self._ahead = (edge * activities + activity) * 2 * count + spell
        self._behind = ((edges - 1 - edge) * activities + activity) * 2 * count + count + spell
        shape = edges, activities, 2 * count
        self._starting, self._ending, self._free, self._ended = np.zeros((4, *shape))

        # Running stretches lie in a ring by their first slot; this says which of them may end.
        ring = min(max(period.longest), longest)
        lengths = (np.arange(ring)[:, None, None] - np.arange(ring) - 1) % ring + 1
        least, most = (np.array(x)[:, None] for x in (period.shortest, period.longest))
        self._may_end = ((least <= lengths) & (lengths <= most)).astype(float)

    @np.errstate(all="ignore")  # a spell that overflows all the same sits this pass out
    def chances(self, earned: Floats, weights: Floats, control: Control) -> Floats:
        """`earned` is the sum of each activity's slot prices up to each edge of the period.

        `weights` and the result have a row for starting and one for ending, by event.
        """
        so_far = np.exp(earned.take(self._cells) - earned.take(self._origins))
        starting, ending = self._starting.ravel(), self._ending.ravel()
        starting[self._ahead] = ending[self._behind] = weights[0] / so_far
        starting[self._behind] = ending[self._ahead] = weights[1] * so_far
        onward = np.exp(np.diff(earned.take(self._middles), axis=0))
        shares = self._sweep(np.concatenate([onward, onward[::-1]], axis=2), control)
        ways = np.empty(weights.shape)
        np.multiply(self._free.take(self._ahead), self._ended.take(self._behind), out=ways[0])
        np.multiply(self._ended.take(self._ahead), self._free.take(self._behind), out=ways[1])
        ways *= shares.take(self._scales)
        return np.fmin(ways, 1, out=ways)

    def _sweep(self, onward: Floats, control: Control) -> Floats:
        """Finds at each edge the weight of being free to start an activity, and of ending it.

        Returns, by block and spell, what turns a weight ahead times one behind into a chance.
        """
        edges, activities, twice = self._free.shape
        ring, free, ended = len(self._may_end), self._free, self._ended
        scale = np.zeros((len(onward) + 1, twice))
        running, idle = np.zeros((activities, ring, twice)), np.ones(twice)
        others = 1 - np.eye(activities)
        for edge in range(edges):
            block, within = divmod(edge, self._block)
            if not within:
                control.check()
            if block and not within:
                running *= onward[block - 1, :, None]
                size = running.sum(axis=(0, 1)) + idle
                running /= size
                idle /= size
                scale[block] = scale[block - 1] + np.log(size)
            ripe = np.einsum("ar,ars->as", self._may_end[edge % ring], running)
            now = np.multiply(ripe, self._ending[edge], out=ended[edge])
            able = np.add(others @ now, idle, out=free[edge])
            idle = able[0] + now[0]
            np.multiply(able, self._starting[edge], out=running[:, edge % ring])
        ahead, behind = np.split(scale, 2, axis=1)
        shares: Floats = np.exp(ahead + behind[::-1] - ahead[-1] - np.log(idle[: twice // 2]))
        return shares

    def write_into(self, grid: Grid, steps: Floats) -> None:
        """Whatever is more likely than not, given each event's chance to start less that to end."""
        edges, activities, twice = self._free.shape
        table = np.zeros((edges, activities, twice // 2), dtype=np.float32)
        table.ravel()[self._events] = steps
        slots, activity, spells = np.nonzero(table.cumsum(axis=0)[:-1] > 0.5)
        grid[self._rows[spells], self._starts[spells] + slots] = activity
