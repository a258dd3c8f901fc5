"""The state of the papers' local search, and the change in cost of each of its moves."""

from typing import NamedTuple

import numpy as np

from shiftwizard.design.problem import MAX_DEMAND
from shiftwizard.design.solvers.space import Draft, Flags, Floats, Ints, Space

INACTIVE_PER_TYPE = 2  # each is a way in for a new shift, but widens every neighbourhood
RESIZES = np.array([(-1, 1), (1, -1), (0, 1), (0, -1)])
"""Changes to start and length: longer and shorter on the left, then on the right.

Each undoes its neighbour, so that `resize ^ 1` is the way back.
"""


class Exchanges(NamedTuple):
    source: Ints
    target: Ints
    change: Floats
    """A row for each pair of shifts, and a column for each day."""


class Layout:
    """What the moves need to know about all shifts, worked out once."""

    def __init__(self, space: Space) -> None:
        self.space = space
        self.in_type: Flags = np.zeros((space.size, len(space.of_type)), dtype=bool)
        for kind, shifts in enumerate(space.of_type):
            self.in_type[shifts, kind] = True
        number = np.full((space.start.max() + 3, space.length.max() + 2), -1)
        number[space.start + 1, space.length] = np.arange(space.size)
        resized = number[
            space.start[:, None] + 1 + RESIZES[:, 0], space.length[:, None] + RESIZES[:, 1]
        ]
        same_type = (self.in_type[:, None] & self.in_type[resized]).any(axis=2)
        movable = ~space.fixed[:, None] & ~space.fixed[resized]
        self.resized: Ints = np.where(same_type & movable, resized, -1)
        """For each shift and resize the resulting shift, or -1."""


class State:
    """Active shifts, and a few inactive ones through which new shifts come in.

    A change in cost is infinite where the move is not allowed. It prices a forbidden shortage
    as `Space` does, and a shift over the cap higher than anything that one move can gain.
    """

    def __init__(self, layout: Layout, draft: Draft, random: np.random.Generator) -> None:
        self._layout, self._random = layout, random
        space = self.space = layout.space
        self.shifts, self.staff = draft.shifts.copy(), draft.staff.copy()
        self._over_cap = float(space.shortage_price.sum() * max(1, space.demand.max())) + 1
        for kind in range(len(space.of_type)):
            for _ in range(INACTIVE_PER_TYPE):
                self._add_inactive(kind)
        self._refresh()

    def draft(self) -> Draft:
        """With identical shifts merged, which resizing can bring about."""
        shifts, rows = np.unique(self.shifts, return_inverse=True)
        staff = np.zeros((len(shifts), self.staff.shape[1]), dtype=np.int64)
        np.add.at(staff, rows, self.staff)
        return self.space.draft(shifts, staff)

    def _add_inactive(self, kind: int) -> None:
        unused = np.setdiff1d(self.space.of_type[kind], self.shifts)
        if len(unused):
            self.shifts = np.append(self.shifts, self._random.choice(unused))
            self.staff = np.vstack((self.staff, np.zeros(self.space.problem.days, dtype=np.int64)))

    def _refresh(self) -> None:
        space, shifts = self.space, self.shifts
        self._first, self._end = space.first[shifts], space.end[shifts]
        cover = space.cover(shifts, self.staff)
        self._surplus = cover - space.demand
        self._totals, self._worked = self.staff.sum(axis=1), int(cover.sum())
        self._active = (self._totals > 0) | space.fixed[shifts]
        self._count = int(self._active.sum())
        self.cost = float(self._deviation(self._surplus, slice(None)).sum())
        self.cost += float(self._count_price(self._count) + self._duties_price(0, 0))
        if space.weights.irregular:
            self.cost += space.weights.irregular * space.is_irregular(self.staff).sum()

    def _deviation(self, surplus: Ints, slots: Ints | slice) -> Floats:
        space = self.space
        over, short = surplus * space.excess_price, -surplus * space.shortage_price[slots]
        return np.asarray(np.maximum(over, short))

    def _count_price(self, count: Ints | int) -> Floats:
        over = np.maximum(count - self.space.cap, 0)
        return np.asarray(self.space.weights.shifts * count + self._over_cap * over)

    def _duties_price(self, duties: Ints | int, slots: Ints | int) -> Floats:
        """After this many more duties and slots worked."""
        if not self.space.weights.duties:
            return np.zeros(())
        return self.space.duties_price(self._totals.sum() + duties, self._worked + slots)

    def _side_effects(self, opened: Ints | int, duties: int, slots: Ints) -> Floats:
        counts = self._count_price(self._count + opened) - self._count_price(self._count)
        return counts + self._duties_price(duties, slots) - self._duties_price(0, 0)

    def _one_person(self) -> tuple[Floats, Floats]:
        """Running sums of what a person more, and a person fewer, costs in each slot."""
        space = self.space
        more = np.where(self._surplus < 0, -space.shortage_price, space.excess_price)
        fewer = np.where(self._surplus > 0, -space.excess_price, space.shortage_price)
        return space.running_sum(more), space.running_sum(fewer)

    def _staff_change(self, step: int, running: Floats) -> tuple[Floats, Ints]:
        """For each duty its cost apart from side effects, and whether it opens or closes."""
        space, staff = self.space, self.staff
        change = running[self._end] - running[self._first]
        if space.weights.irregular:
            after = staff[:, None, :] + step * np.eye(staff.shape[1], dtype=np.int64)
            irregular = 1.0 * space.is_irregular(after) - space.is_irregular(staff)[:, None]
            change += space.weights.irregular * irregular
        allowed = space.free[self.shifts] & (staff < MAX_DEMAND if step > 0 else staff > 0)
        active = (self._totals + step > 0) | space.fixed[self.shifts]
        return np.where(allowed, change, np.inf), (1 * active - self._active)[:, None]

    def staff_changes(self) -> Floats:
        """ChangeStaff: by direction (more, fewer), shift and day."""
        lengths, changes = self._end - self._first, []
        for step, running in zip((1, -1), self._one_person(), strict=True):
            change, opened = self._staff_change(step, running)
            changes.append(change + self._side_effects(opened, step, step * lengths))
        return np.array(changes)

    def exchanges(self) -> Exchanges:
        """ExchangeStaff: one person goes to another shift of the same type on the same day."""
        types = self._layout.in_type[self.shifts]
        source, target = np.nonzero(
            (types @ types.T) & (self.shifts[:, None] != self.shifts) & (self._totals > 0)[:, None]
        )
        more, fewer = self._one_person()
        (gain, opened), (loss, closed) = self._staff_change(1, more), self._staff_change(-1, fewer)
        change, both, slots = gain[target] + loss[source], more + fewer, self.space.slots
        # Where both shifts are at work nothing changes. Either may lie a cycle later.
        for turn in (-slots, 0, slots):
            begin = np.maximum(self._first[source], self._first[target] + turn)
            end = np.minimum(self._end[source], self._end[target] + turn)
            overlap = begin < end
            change[overlap] -= both[end[overlap]] - both[begin[overlap]]
        lengths = self._end - self._first
        change += self._side_effects(
            opened[target] + closed[source], 0, lengths[target] - lengths[source]
        )
        return Exchanges(source, target, change)

    def resizes(self) -> Floats:
        """ResizeShift: by shift and resize."""
        space, resized = self.space, self._layout.resized[self.shifts]
        per_day = np.arange(space.problem.days) * space.problem.slots_per_day
        start = space.start[self.shifts]
        end = start + space.length[self.shifts]
        slots = np.stack((start - 1, start, end, end - 1), axis=1)[:, :, None] + per_day
        people = self.staff[:, None, :] * RESIZES[:, 1, None]
        if not space.problem.cyclic:
            people = people * (slots < space.slots)
        slots %= space.slots
        before = self._surplus[slots]
        change = (self._deviation(before + people, slots) - self._deviation(before, slots)).sum(2)
        change = change + self._side_effects(0, 0, people.sum(axis=2))
        barred = ((self.staff[:, None, :] > 0) & ~space.free[resized]).any(axis=2)
        return np.where((resized < 0) | barred | (self._totals == 0)[:, None], np.inf, change)

    def resized(self, row: int, resize: int) -> int:
        return int(self._layout.resized[self.shifts[row], resize])

    def resize(self, row: int, resize: int) -> None:
        self.shifts[row] = self.resized(row, resize)
        self._refresh()

    def move_person(self, day: int, source: int | None, target: int | None) -> None:
        """Either end may be nowhere, which makes it a ChangeStaff."""
        if target is not None:
            self.staff[target, day] += 1
            if not self._active[target]:
                self._add_inactive(int(self._layout.in_type[self.shifts[target]].argmax()))
        if source is not None:
            self.staff[source, day] -= 1
            if not self.staff[source].any() and not self.space.fixed[self.shifts[source]]:
                self.shifts = np.delete(self.shifts, source)
                self.staff = np.delete(self.staff, source, axis=0)
        self._refresh()
