"""The aggregate model: how many stretches start and end when, not who works them.

People with equal spells are one kind. Stretches of a kind and an activity end first in, first
out, which turns the limits on their length into inequalities between two running totals.
"""

from collections import defaultdict
from dataclasses import dataclass
from typing import Any

from shiftwizard.activities.solvers.disaggregation import Counts, disaggregate
from shiftwizard.activities.solvers.periods import Grid, Period, Spell
from shiftwizard.common.control import Control
from shiftwizard.common.cpsat import cp_model, run_cpsat
from shiftwizard.common.status import Status

_CROWD = 5  # spells per kind, from which the model is much smaller than the staff
_SMALL_MODEL = 300  # cells, up to which CP-SAT is quick whoever the people are


@dataclass
class _Tally:
    """One kind on one activity. Index i is the i-th slot of the spell, or the edge before it."""

    starts: list[Any]
    ends: list[Any]
    working: list[Any]


def kinds_of(period: Period) -> dict[Spell, list[int]]:
    """The rows that have each spell."""
    kinds = defaultdict(list)
    for row, person in enumerate(period.people):
        for spell in person:
            kinds[spell].append(row)
    return kinds


def is_pooled(period: Period) -> bool:
    """Whether people are so alike, or so few, that this model beats searching."""
    spells = sum(map(len, period.people))
    kinds = len(kinds_of(period))
    return kinds == 1 or spells >= _CROWD * kinds or model_size(period) <= _SMALL_MODEL


def model_size(period: Period) -> int:
    return sum((kind.end - kind.start) * len(kind.skills) for kind in kinds_of(period))


class AggregateModel:
    def __init__(self, period: Period, control: Control, *, closest: bool = False) -> None:
        """With `closest`, work may be left undone: as little as possible."""
        self._period = period
        self._control = control
        self._closest = closest
        self._model = cp_model.CpModel()
        self._kinds = kinds_of(period)
        self._tallies: dict[Spell, dict[int, _Tally]] = {}
        self._stretch_weight = 0
        for kind, rows in self._kinds.items():
            self._tallies[kind] = {
                activity: self._count_stretches(kind, len(rows), activity)
                for activity in kind.skills
                if any(period.workload[activity][kind.start : kind.end])
            }
            for activity, tally in self._tallies[kind].items():
                self._limit_durations(kind, activity, tally)
            self._limit_staff(kind, len(rows))
        self._meet_workload()

    def prefer_few_stretches(self) -> None:
        """Fewest stretches; then fewest starts out of idleness, and so fewest idle gaps."""
        stretches, from_idle = [], []
        for kind, tallies in self._tallies.items():
            for index in range(kind.end - kind.start):
                self._control.check()
                starts = [tally.starts[index] for tally in tallies.values()]
                ends = [tally.ends[index] for tally in tallies.values()]
                idle = self._model.new_int_var(0, len(self._kinds[kind]), "")
                self._model.add(idle >= sum(starts) - sum(ends))
                for own_starts, own_ends in zip(starts, ends, strict=True):
                    self._model.add(idle >= own_starts + own_ends - sum(ends))
                stretches += starts
                from_idle.append(idle)
        period = self._period
        most_stretches = sum(
            sum(row) // length for row, length in zip(period.workload, period.shortest, strict=True)
        )
        self._stretch_weight = most_stretches + 1
        self._model.minimize(self._stretch_weight * sum(stretches) + sum(from_idle))

    def solve(self, seed: int, effort: float, *, linear: bool = True) -> tuple[Status, Grid | None]:
        """OPTIMAL means the fewest stretches. `effort` is in CP-SAT's deterministic seconds.

        The linear relaxation pays for crowds and for proofs, and only slows the search otherwise.
        """
        status, solver = run_cpsat(
            self._model,
            self._control,
            seed,
            max_deterministic_time=effort,
            linearization_level=2 if linear else 0,
            cp_model_probing_level=0,
            symmetry_level=0,
        )
        if not status.found:
            return status, None
        weight = self._stretch_weight
        proven = weight and (
            round(solver.best_objective_bound) // weight == round(solver.objective_value) // weight
        )
        status = Status.OPTIMAL if proven else Status.FEASIBLE
        return status, self._read_grid(solver)

    def _read_grid(self, solver: cp_model.CpSolver) -> Grid:
        grid = self._period.empty_grid()
        for kind, tallies in self._tallies.items():
            counts = {
                activity: Counts(
                    [solver.value(count) for count in tally.starts],
                    [solver.value(count) for count in tally.ends],
                )
                for activity, tally in tallies.items()
            }
            rows = self._kinds[kind]
            grid[rows, kind.start : kind.end] = disaggregate(
                len(rows), kind.end - kind.start, counts
            )
        return grid

    def _count_stretches(self, kind: Spell, size: int, activity: int) -> _Tally:
        length = kind.end - kind.start
        shortest = self._period.shortest[activity]
        most = [min(size, need) for need in self._period.workload[activity][kind.start : kind.end]]
        first_end = 1 if self._open_start(kind) else shortest
        last_start = length - (1 if self._open_end(kind) else shortest)
        tally = _Tally([], [0], [])
        for index in range(length):
            self._control.check()
            may_start = index <= last_start or (index == 0 and self._open_start(kind))
            may_start &= not (index == 0 and activity == kind.before)
            may_end = index + 1 >= first_end or (index + 1 == length and self._open_end(kind))
            may_end &= not (index + 1 == length and activity == kind.after)
            tally.starts.append(self._count(most[index] if may_start else 0))
            tally.ends.append(self._count(most[index] if may_end else 0))
            tally.working.append(self._count(most[index]))
            going_on = tally.working[index - 1] - tally.ends[index] if index else 0
            self._model.add(tally.working[index] == going_on + tally.starts[index])
        self._model.add(tally.working[-1] == tally.ends[-1])
        return tally

    def _limit_durations(self, kind: Spell, activity: int, tally: _Tally) -> None:
        """Whoever started within the shortest time still works; nobody beyond the longest."""
        shortest, longest = self._period.shortest[activity], self._period.longest[activity]
        first_whole = 1 if self._open_start(kind) else 0
        for index, working in enumerate(tally.working):
            self._control.check()
            recent = tally.starts[max(first_whole, index + 1 - shortest) : index + 1]
            self._model.add(sum(recent) <= working)
            if index >= longest:
                self._model.add(sum(tally.starts[index + 1 - longest : index + 1]) >= working)

    def _limit_staff(self, kind: Spell, size: int) -> None:
        """One activity at a time, and nobody restarts the one that they have just ended."""
        tallies = self._tallies[kind].values()
        for index in range(kind.end - kind.start):
            self._control.check()
            self._model.add(sum(tally.working[index] for tally in tallies) <= size)
            if not index:
                continue
            going_on = sum(tally.working[index] - tally.starts[index] for tally in tallies)
            for tally in tallies:
                if size == 1:
                    self._model.add(tally.starts[index] + tally.working[index - 1] <= 1)
                else:
                    self._model.add(tally.starts[index] + tally.ends[index] + going_on <= size)

    def _meet_workload(self) -> None:
        working = defaultdict(list)
        for kind, tallies in self._tallies.items():
            for activity, tally in tallies.items():
                for slot, count in enumerate(tally.working, kind.start):
                    working[activity, slot].append(count)
        for activity, row in enumerate(self._period.workload):
            for slot, need in enumerate(row):
                self._control.check()
                total = sum(working[activity, slot])
                self._model.add(total <= need if self._closest else total == need)
        if self._closest:
            work = sum(count for counts in working.values() for count in counts)
            stretches = sum(sum(t.starts) for own in self._tallies.values() for t in own.values())
            self._model.maximize((int(self._period.needed.sum()) + 1) * work - stretches)

    def _count(self, most: int) -> Any:
        return self._model.new_int_var(0, most, "") if most else 0

    def _open_start(self, kind: Spell) -> bool:
        return self._period.open_start and kind.start == 0

    def _open_end(self, kind: Spell) -> bool:
        return self._period.open_end and kind.end == self._period.slots
