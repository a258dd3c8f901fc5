"""A search for tight problems with unlike people: prices steer everybody's day at once.

An event is a spell's chance to start or end one activity at one edge between slots. At each edge,
starts less ends must equal the step in the workload, and belief propagation tells each event what
the others leave to it. Prices on slots and edges rise for as long as too few are expected. Each
spell is also rewarded for what it already favours, so that all settle on one way to fill it.
Where a violation is left, the spells around it can settle again while the others stay.
"""

from statistics import fmean
from typing import NamedTuple

import numpy as np

from shiftwizard.activities.problem import IDLE
from shiftwizard.activities.solvers.periods import Grid, Integers, Mask, Period, runs_of
from shiftwizard.activities.solvers.spell_chances import Floats, SpellBatch
from shiftwizard.common.control import Control


class Schedule(NamedTuple):
    passes: int
    stretch_price: float  # favours few and long stretches, but makes a plan harder to find
    slot_pace: float  # of the prices of a usual stretch's slots together


class Parameters(NamedTuple):
    """Prices, habits and messages are logarithms of weights."""

    settling: Schedule = Schedule(100, stretch_price=2.2, slot_pace=13)
    reworking: Schedule = Schedule(50, stretch_price=0.5, slot_pace=22)
    habits: tuple[float, float] = (0.5, 4.5)  # the first, and one at which nearly all have chosen
    telling_habit: float = 2  # from which the likeliest plan is worth a look
    look_every: int = 5  # passes
    slack_price: float = 22  # more on a stretch, times the share of the time that is idle
    ample_slack: float = 0.15  # beyond which that price rises no further
    habit_price: float = 0.25  # and per unit of habit, which would otherwise reward any stretch
    damping: float = 0.47  # share of a new message that is taken, since all answer at once
    softness: float = 0.004  # the weight of a missed step, so that no message is infinite
    edge_pace: float = 0.25  # of an edge's price, per person missing
    edge_leak: float = 0.02  # or prices that cannot help would grow without end
    slot_leak: float = 0.004
    caution: float = (
        0.75  # slows the slots' prices while many are undecided, or they would overshoot
    )
    braking: float = 0.3  # of a slot's pace, each time that it swings between too few and too many
    easing: float = 0.04  # in the other passes
    least_pace: float = 0.02  # share that is left
    margins: tuple[float, float] = (0.5, 2)  # usual stretches around what is reworked
    noise: float = 0.05  # on the first messages, or equal spells would never part ways
    largest_step: float = 2  # people missing that count, or a slot that is far off would overshoot
    largest_price: float = 15  # of an event, or floats overflow between rescalings
    dearest_slot: float = 8  # likewise
    most_cells: int = 3_000_000  # for the tables to fit in memory
    most_slots: int = 1_500  # of a spell, for a pass to take a fraction of a second


PARAMS = Parameters()

_CIRCLE = 7  # sums at an edge are counted modulo this; prices see to any that are further off
_ANGLES = 2 * np.pi / _CIRCLE * np.outer(np.arange(1, _CIRCLE // 2 + 1), np.arange(_CIRCLE))
_POWERS = (np.cos(_ANGLES) + 1j * np.sin(_ANGLES)).astype(np.complex64)  # of the roots of unity
_ROOTS = _POWERS[:, 1]
_TURNED = np.array([_POWERS[:, 0], _ROOTS, _ROOTS.conj()]) * np.float32(2 / _CIRCLE)
_INVERSE = np.hstack([_TURNED.real, -_TURNED.imag])


def can_be_priced(period: Period) -> bool:
    lengths = [spell.end - spell.start for person in period.people for spell in person]
    cells = sum(lengths) * len(period.workload)
    return 0 < cells <= PARAMS.most_cells and max(lengths) <= PARAMS.most_slots


class PricedSearch:
    """Tables go by activity and by slot or edge. Events are in that order too."""

    def __init__(self, period: Period, control: Control, seed: int) -> None:
        self._period, self._control = period, control
        spells = [(row, s.start, s.end) for row, own in enumerate(period.people) for s in own]
        self._spells = np.array(spells).T
        self._events, possible = _events_of(period, self._spells)
        self._barred = np.where(possible, np.float32(0), np.float32(-np.inf))
        self._random = np.random.default_rng(seed % 2**32)
        noise = self._random.standard_normal(possible.shape, np.float32)
        self._all_messages = noise * np.float32(PARAMS.noise)
        self._all_chances = np.zeros_like(noise)
        shape = len(period.workload), period.slots + 1
        self._slot_prices, self._edge_prices, self._short = np.zeros((3, *shape), np.float32)
        self._gain = np.ones(shape, np.float32)
        longest = int((self._spells[2] - self._spells[1]).max())
        slack = 1 - float(period.needed.sum() / period.present.sum())
        self._surcharge = PARAMS.slack_price * min(max(slack, 0), PARAMS.ample_slack)
        self._usual = fmean([*period.shortest, *(min(most, longest) for most in period.longest)])

    def settle(self) -> Grid:
        """A plan that nearly meets the workload and the durations."""
        self._focus(self._period.empty_grid(), np.ones(self._spells.shape[1], dtype=bool))
        return self._anneal(PARAMS.settling)

    def rework(self, grid: Grid, start: int, end: int) -> Grid:
        """The plan with the spells near these slots filled anew, from the prices so far."""
        margin = self._usual * self._random.uniform(*PARAMS.margins)
        self._focus(grid, (self._spells[1] < end + margin) & (self._spells[2] > start - margin))
        return self._anneal(PARAMS.reworking)

    def _anneal(self, schedule: Schedule) -> Grid:
        """The closest plan that is seen while the habit grows."""
        best, least, passes = self._kept, np.inf, schedule.passes if len(self._chosen) else 0
        for done, habit in enumerate(np.linspace(*PARAMS.habits, passes).tolist(), 1):
            self._pass(habit, schedule)
            if habit > PARAMS.telling_habit and (passes - done) % PARAMS.look_every == 0:
                grid = self._likeliest()
                if (distance := self._period.distance(grid)) < least:
                    best, least = grid, distance
                if distance == self._kept_misfit:
                    break
        self._all_messages[:, self._chosen] = self._messages
        self._all_chances[:, self._chosen] = self._chances
        return best

    def _focus(self, grid: Grid, going_on: Mask) -> None:
        """The other spells keep their part of the plan."""
        period, (_, starts, ends) = self._period, self._spells
        self._kept = grid.copy()
        for row, start, end in self._spells[:, going_on].T.tolist():
            self._kept[row, start:end] = IDLE
        self._kept_misfit = runs_of(self._kept).misfit(period).sum()
        self._window = np.s_[:, starts[going_on].min() : ends[going_on].max() + 1]
        left = np.pad(period.needed - period.working(self._kept), ((0, 0), (1, 1)))
        self._steps = np.diff(left).ravel()

        self._chosen = np.flatnonzero(going_on[self._events[2]])
        edges, activities, spells = self._events[:, self._chosen]
        self._cells = activities * (period.slots + 1) + edges
        self._firsts = np.flatnonzero(np.diff(self._cells, prepend=-1))
        self._sizes = np.diff(self._firsts, append=len(edges))
        wanted = self._steps[self._cells[self._firsts]]
        self._turns = _POWERS.take(-wanted % _CIRCLE, axis=1)
        self._messages, self._chances, self._bars = (
            table.take(self._chosen, axis=1)
            for table in (self._all_messages, self._all_chances, self._barred)
        )
        doublings = np.log2((ends - starts) / np.median(ends - starts)).clip(0)
        bands = np.where(going_on, doublings.astype(int), -1)
        self._batches = []
        for band in np.unique(bands[going_on]):
            own = np.flatnonzero(bands[spells] == band)
            places = (bands == band).cumsum() - 1
            events = np.array([edges - starts[spells], activities, places[spells]])[:, own]
            batch = SpellBatch(period, self._spells[:, bands == band], events)
            self._batches.append((batch, own if len(own) < len(edges) else slice(None)))

    def _pass(self, habit: float, schedule: Schedule) -> None:
        prices = self._edge_prices.take(self._cells)
        gains = self._messages + habit * self._chances
        gains[0] += prices - PARAMS.habit_price * habit - schedule.stretch_price - self._surcharge
        gains[1] -= prices
        weights = np.exp(gains.clip(-PARAMS.largest_price, PARAMS.largest_price) + self._bars)
        earned = np.zeros(self._edge_prices.shape)
        np.cumsum(self._slot_prices[:, :-1], axis=1, dtype=float, out=earned[:, 1:])
        neither = np.empty_like(prices)
        for batch, own in self._batches:
            chances = batch.chances(earned, weights[:, own], self._control)
            self._chances[:, own], neither[own] = chances, 1 - chances[0] - chances[1]
        np.maximum(neither, 1e-12, out=neither)
        self._send_messages(neither)
        self._move_prices(neither, schedule.slot_pace / self._usual)

    def _send_messages(self, neither: Floats) -> None:
        """How much likelier the others are to make up the step if an event starts, or ends.

        The sum of an edge's events is a product of their Fourier transforms.
        """
        starts, ends = unprompted = self._chances * np.exp(-self._messages)
        unprompted /= starts + ends + neither
        transforms = np.empty((len(_ROOTS), len(neither)), dtype=np.complex64)
        transforms.real = 1 + (starts + ends) * (_ROOTS.real[:, None] - 1)
        transforms.imag = (starts - ends) * _ROOTS.imag[:, None] + 1e-9
        sums = np.multiply.reduceat(transforms, self._firsts, axis=1) * self._turns
        others = sums.repeat(self._sizes, axis=1) / transforms
        # einsum, since BLAS would spend longer on its threads than on these sums.
        fits = np.einsum("ij,jk", _INVERSE, np.concatenate([others.real, others.imag]))
        fits = np.log(np.maximum(fits + 1 / _CIRCLE, 0) + PARAMS.softness)
        self._messages += PARAMS.damping * (fits[1:] - fits[0] - self._messages)

    def _move_prices(self, neither: Floats, pace: float) -> None:
        missing, doubt = np.array([self._steps, np.zeros_like(self._steps)], dtype=np.float32)
        cells = self._cells[self._firsts]
        missing[cells] -= np.add.reduceat(self._chances[0] - self._chances[1], self._firsts)
        doubt[cells] = np.add.reduceat(neither * (1 - neither), self._firsts)
        caution, most = 1 + PARAMS.caution * doubt[cells].mean(), PARAMS.largest_step
        missing, doubt, edge_prices, slot_prices, gain, before = (
            table.reshape(self._gain.shape)[self._window]
            for table in (
                missing,
                doubt,
                self._edge_prices,
                self._slot_prices,
                self._gain,
                self._short,
            )
        )
        edge_prices *= 1 - PARAMS.edge_leak
        edge_prices += PARAMS.edge_pace * (missing / (1 + doubt)).clip(-most, most)
        short = missing.cumsum(axis=1)
        gain *= np.where(short * before < -0.75, 1 - PARAMS.braking, 1 + PARAMS.easing)
        gain.clip(PARAMS.least_pace, 1, out=gain)
        # The last clear shortage or surplus fades within a few passes.
        before[:] = np.where(abs(short) > 0.5, short, before * 0.7)
        slot_prices *= 1 - PARAMS.slot_leak
        slot_prices += pace * gain * (short / caution).clip(-most, most)
        slot_prices.clip(-PARAMS.dearest_slot, PARAMS.dearest_slot, out=slot_prices)

    def _likeliest(self) -> Grid:
        grid, steps = self._kept.copy(), self._chances[0] - self._chances[1]
        for batch, own in self._batches:
            batch.write_into(grid, steps[own])
        return grid


def _events_of(period: Period, spells: Integers) -> tuple[Integers, Mask]:
    """The edge, activity and spell of each event, and whether it can be a start, and an end."""
    rows, starts, ends = spells
    spell = np.arange(len(rows)).repeat(ends - starts + 1)
    edge = np.concatenate([np.arange(start, end + 1) for _, start, end in spells.T.tolist()])
    order = edge.argsort(kind="stable")
    spell, edge = spell[order], edge[order]
    shortest = np.array(period.shortest)[:, None]
    needed = np.pad(period.needed > 0, ((0, 0), (1, 1)))
    possible = period.skilled[rows[spell], :-1].T & np.array(
        [
            (edge + shortest <= ends[spell]) & needed[:, edge + 1],
            (edge - shortest >= starts[spell]) & needed[:, edge],
        ]
    )
    activity, at = np.nonzero(possible.any(axis=0))
    return np.array([edge[at], activity, spell[at]]), possible[:, activity, at]
