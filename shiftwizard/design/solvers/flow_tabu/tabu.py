"""The tabu search of Di Gaspero et al.: three runners in turn, with the settings of Table 4."""

from collections.abc import Callable, Hashable, Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from shiftwizard.common.control import Control
from shiftwizard.design.solvers.flow_tabu.moves import Layout, State
from shiftwizard.design.solvers.space import TOLERANCE, Draft, Floats, Space

_ACTIVE_PER_TYPE = 4  # shifts in a random start, which the search then thins out
_RANDOM_STAFF = (1, 3)  # people on each of their duties: few, since a move changes only one


class Move(NamedTuple):
    change: float
    key: Hashable
    undoing: Hashable
    """The key of the move that would take it back, which becomes tabu."""
    make: Callable[[], None]


def _cheapest_first(changes: Floats, random: np.random.Generator) -> Iterator[tuple[int, ...]]:
    """The places of the allowed moves. Ties are broken at random."""
    order = changes + random.random(changes.shape) * TOLERANCE / 10
    while order.size and np.isfinite(order.flat[at := order.argmin()]):
        yield tuple(map(int, np.unravel_index(at, order.shape)))
        order.flat[at] = np.inf


def change_staff(state: State, random: np.random.Generator) -> Iterator[Move]:
    changes = state.staff_changes()
    for fewer, row, day in _cheapest_first(changes, random):
        shift, ends = state.shifts[row], (row, None) if fewer else (None, row)
        keys = ("staff", shift, day, fewer), ("staff", shift, day, 1 - fewer)
        yield Move(changes[fewer, row, day], *keys, partial(state.move_person, day, *ends))


def exchange_staff(state: State, random: np.random.Generator) -> Iterator[Move]:
    sources, targets, changes = state.exchanges()
    for pair, day in _cheapest_first(changes, random):
        source, target = int(sources[pair]), int(targets[pair])
        old, new = state.shifts[source], state.shifts[target]
        keys = ("exchange", old, new, day), ("exchange", new, old, day)
        yield Move(changes[pair, day], *keys, partial(state.move_person, day, source, target))


def resize_shift(state: State, random: np.random.Generator) -> Iterator[Move]:
    changes = state.resizes()
    for row, resize in _cheapest_first(changes, random):
        keys = (
            ("resize", state.shifts[row], resize),
            ("resize", state.resized(row, resize), resize ^ 1),
        )
        yield Move(changes[row, resize], *keys, partial(state.resize, row, resize))


class Runner(NamedTuple):
    tenures: dict[Callable[[State, np.random.Generator], Iterator[Move]], tuple[int, int]]
    """Its neighbourhoods, each with the range of iterations for which a move stays tabu."""
    idle_iterations: int


RUNNERS = (
    Runner({exchange_staff: (10, 20)}, 300),
    Runner({resize_shift: (5, 10)}, 300),
    Runner({change_staff: (20, 40), resize_shift: (5, 10)}, 2000),
)


class TabuSearch:
    def __init__(
        self,
        space: Space,
        control: Control,
        random: np.random.Generator,
        on_better: Callable[[Draft], None],
    ) -> None:
        self._space, self._layout = space, Layout(space)
        self._control, self._random, self._on_better = control, random, on_better

    def random_start(self) -> Draft:
        space, random = self._space, self._random
        drawn = [random.permutation(shifts)[:_ACTIVE_PER_TYPE] for shifts in space.of_type]
        shifts = np.unique(np.concatenate([*drawn, np.flatnonzero(space.fixed)]))
        staff = random.integers(*_RANDOM_STAFF, size=space.free[shifts].shape, endpoint=True)
        return space.draft(shifts, np.where(space.free[shifts], staff, space.held[shifts]))

    def descend(self, draft: Draft) -> Draft:
        """Steepest descent by ExchangeStaff, which repairs the cut that the flow made."""
        state = State(self._layout, draft, self._random)
        while (
            move := next(exchange_staff(state, self._random), None)
        ) and move.change < -TOLERANCE:
            self._control.check()
            move.make()
        return state.draft()

    def improve(self, draft: Draft) -> Draft:
        """Until a full round of the runners finds nothing better."""
        while True:
            before = draft
            for runner in RUNNERS:
                draft = self._run(runner, draft)
            if not draft.beats(before):
                return draft

    def _run(self, runner: Runner, best: Draft) -> Draft:
        """A new state has identical shifts merged, and its inactive shifts drawn afresh."""
        random, state = self._random, State(self._layout, best, self._random)
        tabu_until: dict[Hashable, int] = {}
        lowest, iteration, improved_at = state.cost, 0, 0
        while (iteration := iteration + 1) - improved_at <= runner.idle_iterations:
            self._control.check()
            choices = []
            for neighbourhood, tenure in runner.tenures.items():
                for move in neighbourhood(state, random):
                    aspires = state.cost + move.change < lowest - TOLERANCE
                    if aspires or tabu_until.get(move.key, 0) < iteration:
                        choices.append((move.change, random.random(), move, tenure))
                        break
            if not choices:
                break
            _, _, move, tenure = min(choices)
            move.make()
            tabu_until[move.undoing] = iteration + int(random.integers(*tenure, endpoint=True))
            if state.cost < lowest - TOLERANCE:
                lowest, improved_at = state.cost, iteration
                if (draft := state.draft()).beats(best):
                    best = draft
                    self._on_better(draft)
        return best
