"""Every shift that a design may use, as arrays for the solvers. Times here are in slots."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from shiftwizard.common.clock import DAY, HOUR, WEEK_DAYS
from shiftwizard.design.problem import MAX_DEMAND, Design, DesignProblem, ShiftType, StaffedShift

Ints = NDArray[np.int64]
Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]

TOLERANCE = 1e-6
LEAST_WEIGHT = 1e-3  # stands in for a weight of zero, where a search scales by it


class Score(NamedTuple):
    """Lower is better, and hard rules come first."""

    broken: int
    """Person-slots short where that is forbidden, plus shifts over the cap."""
    cost: float


class Draft(NamedTuple):
    """A design in the solvers' terms: rising shift numbers, and a row of head counts for each."""

    shifts: Ints
    staff: Ints
    score: Score

    def beats(self, other: "Draft") -> bool:
        return (self.score.broken, self.score.cost + TOLERANCE) < other.score


class Space:
    """Arrays with a row per shift, in order of start and length, and a column per day."""

    def __init__(self, problem: DesignProblem) -> None:
        self.problem = problem
        self.weights = problem.weights
        self.demand: Ints = np.array(problem.demand, dtype=np.int64)
        self.slots = len(self.demand)
        self.slots_a_week = problem.weekly_hours * HOUR / problem.slot
        self.weekdays: Flags = np.arange(problem.days) % WEEK_DAYS < 5
        self._list_shifts()
        self._place_shifts()
        self.cap = problem.max_shifts or self.size
        self._price_slots()
        self.grain = self._find_grain()
        """Every cost is a multiple of this; 0 if no such number is known."""

    def _list_shifts(self) -> None:
        problem = self.problem
        listed = [self._shifts_of(kind) for kind in problem.types]
        fixed_keys = [self._key(fixed.shift.start, fixed.shift.length) for fixed in problem.fixed]
        self._keys = np.unique(
            np.concatenate([*(keys for keys, _ in listed), np.array(fixed_keys, dtype=np.int64)])
        )
        self.size = len(self._keys)
        self.start: Ints = self._keys // (DAY + 1) // problem.slot
        self.length: Ints = self._keys % (DAY + 1) // problem.slot
        self.of_type = [np.unique(np.searchsorted(self._keys, keys)) for keys, _ in listed]

        self.free: Flags = np.zeros((self.size, problem.days), dtype=bool)
        """Where a solver chooses the head count."""
        self.held: Ints = np.zeros((self.size, problem.days), dtype=np.int64)
        """The head counts everywhere else."""
        self.fixed: Flags = np.zeros(self.size, dtype=bool)
        for keys, days in listed:
            np.logical_or.at(self.free, np.searchsorted(self._keys, keys), days)
        for fixed, shift in zip(
            problem.fixed, np.searchsorted(self._keys, fixed_keys), strict=True
        ):
            self.fixed[shift] = True
            self.free[shift] = not fixed.keep_staff
            self.held[shift] = fixed.shift.staff if fixed.keep_staff else 0

    @staticmethod
    def _key(start: int, length: int) -> int:
        return start * (DAY + 1) + length

    def _shifts_of(self, kind: ShiftType) -> tuple[Ints, Flags]:
        problem = self.problem
        starts, lengths = np.meshgrid(problem.starts(kind), problem.lengths(kind))
        early = starts.ravel() < 0
        days = np.array([kind.days is None or day in kind.days for day in range(problem.days)])
        eves = np.roll(days, -1)
        eves[-1] &= problem.cyclic or kind.days is None
        keys = (starts.ravel() + DAY * early) * (DAY + 1) + lengths.ravel()
        return keys, np.where(early[:, None], eves, days)

    def _place_shifts(self) -> None:
        """A duty covers the slots from `first` up to `end`, which past `slots` wraps around."""
        first = self.start[:, None] + np.arange(self.problem.days) * self.problem.slots_per_day
        if self.problem.cyclic:
            self.first: Ints = first % self.slots
            self.end: Ints = self.first + self.length[:, None]
        else:
            self.first = np.minimum(first, self.slots)
            self.end = np.minimum(first + self.length[:, None], self.slots)

    def _price_slots(self) -> None:
        problem, weights = self.problem, self.weights
        self.required: Flags = np.zeros(self.slots, dtype=bool)
        """The slots in which shortage is forbidden."""
        if problem.never_understaff:
            self.required = self.cover(np.arange(self.size), self.free.astype(np.int64)) > 0
        self.excess_price = weights.excess * problem.slot
        dearest_duty = weights.excess * DAY + weights.shifts + weights.irregular + weights.duties
        self.shortage_price: Floats = (
            weights.shortage * problem.slot + (2 * dearest_duty + 1) * self.required
        )
        """Per slot. Where shortage is forbidden, any duty that avoids it is cheaper."""

    def _find_grain(self) -> int:
        weights, slot = self.weights, self.problem.slot
        prices = (weights.shortage * slot, weights.excess * slot, weights.shifts, weights.irregular)
        if weights.duties or any(price != int(price) for price in prices):
            return 0
        return math.gcd(*map(int, prices))

    def cover(self, shifts: Ints, staff: Ints) -> Ints:
        size, people = 2 * self.slots + 1, staff.ravel()
        changes = np.bincount(self.first[shifts].ravel(), people, size)
        changes -= np.bincount(self.end[shifts].ravel(), people, size)
        unrolled = changes.cumsum().astype(np.int64)
        return unrolled[: self.slots] + unrolled[self.slots : -1]

    def running_sum(self, per_slot: Floats) -> Floats:
        """Over two cycles, so that its value at `end` less that at `first` sums over a duty."""
        return np.concatenate(([0.0], per_slot, per_slot)).cumsum()

    def savings(self, per_slot: Floats) -> Floats:
        """For each shift, what one more person is worth, summed over the days on which it pays."""
        running = self.running_sum(per_slot)
        per_duty = running[self.end] - running[self.first]
        return np.asarray(np.maximum(per_duty * self.free, 0).sum(axis=1))

    def peak_over_duties(self, per_slot: Ints, shifts: Ints) -> Ints:
        """The highest value that each duty meets, and at least 0."""
        first, end = self.first[shifts], self.end[shifts]
        peaks = np.zeros_like(first)
        window, width = np.tile(per_slot, 2), 1
        while (fits := end - first >= width).any():
            peaks[fits] = np.maximum(window[first[fits]], window[end[fits] - width])
            window, width = np.maximum(window[:-width], window[width:]), 2 * width
        return np.maximum(peaks, 0)

    def is_irregular(self, staff: Ints) -> Flags:
        worked = (staff[..., self.weekdays] > 0).sum(axis=-1)
        return np.asarray((worked > 0) & (worked < self.weekdays.sum()))

    def duties_price(self, duties: Ints | int, slots_worked: Ints | int) -> Floats:
        average = duties * self.slots_a_week / np.maximum(slots_worked, 1) * (slots_worked > 0)
        return np.asarray(self.weights.duties * np.maximum(average - self.problem.max_duties, 0))

    def draft(self, shifts: Ints, staff: Ints) -> Draft:
        """Drop the empty shifts and score the rest. `shifts` must hold every fixed shift."""
        used = staff.any(axis=1) | self.fixed[shifts]
        shifts, staff = shifts[used], np.minimum(staff[used], MAX_DEMAND)
        weights, cover = self.weights, self.cover(shifts, staff)
        short = np.maximum(self.demand - cover, 0)
        over = cover + short - self.demand
        cost = self.problem.slot * (weights.shortage * short.sum() + weights.excess * over.sum())
        cost += weights.shifts * len(shifts)
        if weights.duties:
            cost += self.duties_price(staff.sum(), cover.sum())
        if weights.irregular:
            cost += weights.irregular * self.is_irregular(staff).sum()
        broken = int(short[self.required].sum()) + max(0, len(shifts) - self.cap)
        return Draft(shifts, staff, Score(broken, float(cost)))

    def totals(self, draft: Draft) -> Floats:
        """The draft's duties in each of all the shifts."""
        totals = np.zeros(self.size)
        totals[draft.shifts] = draft.staff.sum(axis=1)
        return totals

    def staff_on(self, shifts: Ints, draft: Draft) -> Ints:
        """The draft's head counts, with a row for each of `shifts`, which must hold its own."""
        staff = np.zeros((len(shifts), self.problem.days), dtype=np.int64)
        staff[np.searchsorted(shifts, draft.shifts)] = draft.staff
        return staff

    def adopt(self, design: Design = ()) -> Draft:
        """The fixed shifts, and whatever fits of a design that may come from another problem."""
        rows = {int(shift): self.held[shift].copy() for shift in np.flatnonzero(self.fixed)}
        for given in design:
            key = self._key(given.start, given.length)
            shift = int(np.searchsorted(self._keys, key))
            if shift < self.size and self._keys[shift] == key and given.staff:
                staff = np.resize(given.staff, self.problem.days) * self.free[shift]
                rows[shift] = rows.get(shift, 0) + staff
        shifts = np.array(sorted(rows), dtype=np.int64)
        table = np.array([rows[shift] for shift in shifts], dtype=np.int64)
        return self.draft(shifts, table.reshape(len(shifts), self.problem.days))

    def design(self, draft: Draft) -> Design:
        slot = self.problem.slot
        return tuple(
            StaffedShift(int(self.start[shift]) * slot, int(self.length[shift]) * slot, tuple(row))
            for shift, row in zip(draft.shifts, draft.staff.tolist(), strict=True)
        )
