"""Places breaks, one at a time, where they are missed least."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from shiftwizard.design.breaks import break_of
from shiftwizard.design.cost import cover, floor
from shiftwizard.design.problem import Design, DesignProblem

Ints = NDArray[np.int64]

_PASSES = 4
_MOST_BATCHES = 24  # of one duty's people; a larger crew goes in groups
_BARRED = 1e3
_NUDGE = 1e-4  # of the price of a slot: it only decides between equal places


class Crew(NamedTuple):
    """The people of one shift on one day."""

    people: int
    places: Ints
    """A row of slots for each time at which a break may begin."""
    counts: Ints
    """How many go at each of these times. It is changed in place."""


def places(first: int, count: int, grid: int, width: int, slots: int, cyclic: bool) -> Ints:
    """The slot after the last stands for all that lie outside the days."""
    found = first + grid * np.arange(count)[:, None] + np.arange(width)
    return found % slots if cyclic else np.minimum(found, slots)


def stagger(problem: DesignProblem, crews: list[Crew], present: Ints, least: Ints) -> None:
    """Place the missing breaks, then move any that has a better place.

    `present` counts those on their break too. Between places of equal cost, a break goes where
    the largest share of the demand is left, so that a crew never leaves all at once.
    """
    at_work = _AtWork(problem, present, least, crews)
    for crew in sorted(crews, key=lambda crew: len(crew.counts)):
        middle = np.abs(np.arange(len(crew.counts)) - (len(crew.counts) - 1) / 2)
        while missing := crew.people - int(crew.counts.sum()):
            batch = min(missing, -(-crew.people // _MOST_BATCHES))
            at_work.move(crew, int((at_work.harm(crew) + middle * _NUDGE**2).argmin()), batch)
    for _ in range(_PASSES):
        moved = False
        for crew in crews:
            for place in np.repeat(np.arange(len(crew.counts)), crew.counts.clip(max=3)).tolist():
                at_work.move(crew, place, -1)
                harm = at_work.harm(crew)
                best = int(harm.argmin())
                best = best if harm[best] < harm[place] - _NUDGE**2 else place
                at_work.move(crew, best, 1)
                moved |= best != place
        if not moved:
            return


class _AtWork:
    """The people left in each slot, and what it would cost to send one more of them away."""

    def __init__(
        self, problem: DesignProblem, present: Ints, least: Ints, crews: list[Crew]
    ) -> None:
        weights = problem.weights
        unit = max(weights.shortage, weights.excess, 1e-3)
        self._short, self._over = weights.shortage / unit, weights.excess / unit
        left = np.append(present, 2**40)
        for crew in crews:
            np.subtract.at(left, crew.places, crew.counts[:, None])
        self._left: list[int] = left.tolist()
        self._demand, self._least = [*problem.demand, 0], [*least.tolist(), 0]
        self._prices = np.array([self._price(slot) for slot in range(len(left))])

    def _price(self, slot: int) -> float:
        left, wanted = self._left[slot], self._demand[slot]
        price = (self._short if left <= wanted else -self._over) + _BARRED * (
            left <= self._least[slot]
        )
        return price + _NUDGE * (wanted + 1) / (wanted + max(left, 0) + 1)

    def harm(self, crew: Crew) -> NDArray[np.float64]:
        return np.asarray(self._prices[crew.places].sum(axis=1))

    def move(self, crew: Crew, place: int, people: int) -> None:
        crew.counts[place] += people
        for slot in crew.places[place].tolist():
            self._left[slot] -= people
            self._prices[slot] = self._price(slot)


def with_breaks_placed(problem: DesignProblem, design: Design) -> Design:
    """For a design made by hand. A break stays where it is, unless another time is better."""
    if problem.breaks is None:
        return tuple(replace(shift, break_times=()) for shift in design)
    slot, slots = problem.slot, len(problem.demand)
    pauses = [break_of(problem, shift.start, shift.length) for shift in design]
    crews: list[dict[int, Crew]] = [{} for _ in design]
    for shift, pause, own in zip(design, pauses, crews, strict=True):
        offsets = pause.offsets
        for day, people in enumerate(shift.staff if pause.length else ()):
            first = day * problem.slots_per_day + (shift.start + offsets.start) // slot
            shape = (len(offsets), offsets.step // slot, pause.length // slot)
            counts = np.zeros(len(offsets), dtype=np.int64)
            own[day] = Crew(people, places(first, *shape, slots, problem.cyclic), counts)
        for day, offset, people in shift.break_times:
            if offset in offsets:
                room = own[day].people - own[day].counts.sum()
                own[day].counts[offsets.index(offset)] += min(people, room)
    present = cover(problem, tuple(replace(shift, break_times=()) for shift in design))
    everyone = [crew for own in crews for crew in own.values()]
    stagger(problem, everyone, np.array(present), np.array(floor(problem)))
    return tuple(
        replace(
            shift,
            break_length=pause.length,
            break_paid=pause.paid,
            break_times=tuple(
                (day, offset, people)
                for day, crew in own.items()
                for offset, people in zip(pause.offsets, crew.counts.tolist(), strict=True)
                if people
            ),
        )
        for shift, pause, own in zip(design, pauses, crews, strict=True)
    )
