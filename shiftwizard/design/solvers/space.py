"""Every shift that a design may use, as arrays for the solvers. Times here are in slots."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from shiftwizard.common.clock import DAY, HOUR, WEEK_DAYS
from shiftwizard.design.breaks import Break, against_law, break_grid, break_of
from shiftwizard.design.problem import MAX_DEMAND, Design, DesignProblem, ShiftType, StaffedShift
from shiftwizard.design.staggering import Crew, places, stagger

Ints = NDArray[np.int64]
Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]

TOLERANCE = 1e-6
LEAST_WEIGHT = 1e-3  # stands in for a weight of zero, where a search scales by it
_ROUGH_BREAK_GRID = 30  # minutes; it halves a search's programs, and staggering makes up for it


class Score(NamedTuple):
    """Lower is better, and hard rules come first."""

    broken: int
    """Person-slots below the floor, plus shifts over the cap and work beyond the staff."""
    cost: float


class Draft(NamedTuple):
    """A design in the solvers' terms: rising shift numbers, and a row of head counts for each."""

    shifts: Ints
    staff: Ints
    score: Score
    breaks: Ints | None = None
    """By shift, day and time in the shift's window, how many go on their break."""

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
        self._list_breaks()
        self.cap = problem.max_shifts or self.size
        self._price_slots()
        if self.has_breaks and not (self.weights.duties or self.weights.irregular):
            self.free &= self.peak_over_duties(self.demand, np.arange(self.size)) > 0
        self.columns: Ints = self.free.shape[1] + self.free.sum(axis=1) * self.break_count
        """For each shift, its variables in a linear program."""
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
        if problem.law:
            self.free[[bool(against_law(problem, *times)) for times in self._times()]] = False

    def _times(self) -> list[tuple[int, int]]:
        return [divmod(key, DAY + 1) for key in self._keys.tolist()]

    def _list_breaks(self) -> None:
        problem, slot = self.problem, self.problem.slot
        self.pauses = [Break()] * self.size
        table = np.zeros((self.size, 4), dtype=np.int64)
        if problem.breaks is not None:
            self.pauses = [break_of(problem, *times) for times in self._times()]
            rows = [
                (p.offsets.start, p.length, p.unpaid, len(p.offsets) * slot) for p in self.pauses
            ]
            table = np.array(rows) // slot
        self._break_offset, self.break_width, unpaid, self.break_count = table.T
        self.break_grid = break_grid(slot) // slot
        self.break_stride = max(1, _ROUGH_BREAK_GRID // break_grid(slot))
        self.has_breaks = bool(self.break_count.any())
        self.most_breaks = int(self.break_count.max())
        self.paid: Ints = self.length - unpaid
        self.worked: Ints = np.maximum(self.end - self.first - unpaid[:, None], 0)
        """The paid slots of each duty that lie within the days."""
        self._places: dict[tuple[int, int], Ints] = {}

    def break_starts(self, shifts: Ints) -> Ints:
        """By shift, day and time. Times past a shift's `break_count` mean nothing."""
        first = self.first[shifts] + self._break_offset[shifts, None]
        return first[:, :, None] + self.break_grid * np.arange(self.most_breaks)

    def span(self, first: Ints, width: Ints) -> tuple[Ints, Ints]:
        """Where these begin and end, counted like `first` and `end`."""
        if self.problem.cyclic:
            return first % self.slots, first % self.slots + width
        return np.minimum(first, self.slots), np.minimum(first + width, self.slots)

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
        self.first, self.end = self.span(first, self.length[:, None])

    def _price_slots(self) -> None:
        problem, weights = self.problem, self.weights
        self.required: Flags = np.zeros(self.slots, dtype=bool)
        """The slots in which shortage is forbidden."""
        if problem.never_understaff:
            self.required = self.cover(np.arange(self.size), self.free.astype(np.int64)) > 0
        self.floor: Ints = np.maximum(
            self.demand * self.required, problem.at_least * (self.demand > 0)
        )
        self._has_floor, self._wanted = bool(self.floor.any()), int(self.demand.sum())
        self.excess_price = weights.excess * problem.slot
        dearest_duty = weights.excess * DAY + weights.shifts + weights.irregular + weights.duties
        if problem.staff:  # its hours are then missed elsewhere
            dearest_duty += weights.shortage * DAY
        self.floor_price = 2 * dearest_duty + 1
        self.shortage_price: Floats = (
            weights.shortage * problem.slot + self.floor_price * self.required
        )
        """Per slot. Where shortage is forbidden, any duty that avoids it is cheaper."""

    def _find_grain(self) -> int:
        weights, slot = self.weights, self.problem.slot
        prices = (weights.shortage * slot, weights.excess * slot, weights.shifts, weights.irregular)
        if weights.duties or any(price != int(price) for price in prices):
            return 0
        return math.gcd(*map(int, prices))

    def cover(self, shifts: Ints, staff: Ints, breaks: Ints | None = None) -> Ints:
        present = self._add_up(self.first[shifts], self.end[shifts], staff)
        if breaks is None:
            return present
        times = self.span(self.break_starts(shifts), self.break_width[shifts, None, None])
        return present - self._add_up(*times, breaks)

    def _add_up(self, first: Ints, end: Ints, counts: Ints) -> Ints:
        size, people = 2 * self.slots + 1, counts.ravel()
        changes = np.bincount(first.ravel(), people, size) - np.bincount(end.ravel(), people, size)
        unrolled = changes.cumsum().astype(np.int64)
        return unrolled[: self.slots] + unrolled[self.slots : -1]

    def staggered(self, draft: Draft) -> Draft:
        """With every break moved that has a better time."""
        if draft.breaks is None:
            return draft
        breaks = self._staggered(draft.shifts, draft.staff, draft.breaks.copy())
        moved = self.draft(draft.shifts, draft.staff, breaks)
        return draft if draft.beats(moved) else moved

    def _staggered(self, shifts: Ints, staff: Ints, breaks: Ints) -> Ints:
        crews = []
        for row, day in np.argwhere(staff * self.break_count[shifts, None]).tolist():
            shift, count = int(shifts[row]), self.break_count[shifts[row]]
            if (slots := self._places.get((shift, day))) is None:
                first = self.first[shift, day] + self._break_offset[shift]
                shape = (count, self.break_grid, self.break_width[shift], self.slots)
                slots = self._places[shift, day] = places(first, *shape, self.problem.cyclic)
            crews.append(Crew(int(staff[row, day]), slots, breaks[row, day, :count]))
        stagger(self.problem, crews, self.cover(shifts, staff), self.floor)
        return breaks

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
        problem = self.problem
        outside = np.maximum(
            average - problem.max_duties, (problem.min_duties - average) * (average > 0)
        )
        return np.asarray(self.weights.duties * np.maximum(outside, 0))

    def draft(self, shifts: Ints, staff: Ints, breaks: Ints | None = None) -> Draft:
        """Drop the empty shifts and score the rest. `shifts` must hold every fixed shift.

        Breaks that are not given are placed.
        """
        used = staff.any(axis=1) | self.fixed[shifts]
        shifts, staff = shifts[used], np.minimum(staff[used], MAX_DEMAND)
        if breaks is not None:
            breaks = breaks[used]
        elif self.has_breaks:
            nobody = np.zeros((*staff.shape, self.most_breaks), dtype=np.int64)
            breaks = self._staggered(shifts, staff, nobody)
        weights, cover = self.weights, self.cover(shifts, staff, breaks)
        short = int(np.maximum(self.demand - cover, 0).sum())
        over = int(cover.sum()) + short - self._wanted
        cost = self.problem.slot * (weights.shortage * short + weights.excess * over)
        cost += weights.shifts * len(shifts)
        if weights.duties:
            cost += float(self.duties_price(staff.sum(), (staff * self.worked[shifts]).sum()))
        if weights.irregular:
            cost += weights.irregular * self.is_irregular(staff).sum()
        broken = max(0, len(shifts) - self.cap)
        if self._has_floor:
            broken += int(np.maximum(self.floor - cover, 0).sum())
        if self.problem.staff:
            broken += max(0, self.people_for(shifts, staff) - self.problem.staff)
        return Draft(shifts, staff, Score(broken, float(cost)), breaks)

    def people_for(self, shifts: Ints, staff: Ints) -> int:
        problem = self.problem
        minutes = int(self.paid[shifts] @ staff.sum(axis=1)) * problem.slot
        by_hours = math.ceil((minutes - TOLERANCE) / problem.minutes_each)
        return max(
            by_hours, int(staff.sum(axis=0).max()), math.ceil(staff.sum() / problem.duties_each)
        )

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
        taken = []
        for given in design:
            shift = self.find(given.start, given.length)
            if shift is not None and given.staff:
                staff = np.resize(given.staff, self.problem.days) * self.free[shift]
                rows[shift] = rows.get(shift, 0) + staff
                taken += [(shift, *each) for each in given.break_times]
        shifts = np.array(sorted(rows), dtype=np.int64)
        table = np.array([rows[shift] for shift in shifts], dtype=np.int64)
        table = table.reshape(len(shifts), self.problem.days).clip(max=MAX_DEMAND)
        if not self.has_breaks:
            return self.draft(shifts, table)
        breaks = np.zeros((*table.shape, self.most_breaks), dtype=np.int64)
        for shift, day, offset, people in taken:
            row, offsets = np.searchsorted(shifts, shift), self.pauses[shift].offsets
            if offset in offsets and day < self.problem.days:
                room = table[row, day] - breaks[row, day].sum()
                breaks[row, day, offsets.index(offset)] += min(people, room)
        return self.draft(shifts, table, self._staggered(shifts, table, breaks))

    def find(self, start: int, length: int) -> int | None:
        """The shift with these times in minutes."""
        key = self._key(start, length)
        shift = int(np.searchsorted(self._keys, key))
        return shift if shift < self.size and self._keys[shift] == key else None

    def design(self, draft: Draft) -> Design:
        shifts = []
        for row, shift in enumerate(draft.shifts.tolist()):
            pause = self.pauses[shift]
            counts = draft.breaks[row] if draft.breaks is not None else self.held[:0]
            times = np.argwhere(counts).tolist()
            shifts.append(
                StaffedShift(
                    *divmod(int(self._keys[shift]), DAY + 1),
                    tuple(draft.staff[row].tolist()),
                    break_length=pause.length,
                    break_paid=pause.paid,
                    break_times=tuple(
                        (d, pause.offsets[at], int(counts[d, at])) for d, at in times
                    ),
                )
            )
        return tuple(shifts)
