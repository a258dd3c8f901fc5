"""The problem as the solvers see it: in slots, without names, and in independent parts."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from shiftwizard.activities.presence import spells_of
from shiftwizard.activities.problem import IDLE, ActivityProblem, Assignment, Stretch
from shiftwizard.common.control import Control

Grid = NDArray[np.int8]
"""A plan: the activity of each person (row) in each slot (column)."""
Integers = NDArray[np.int64]
Mask = NDArray[np.bool_]


class Spell(NamedTuple):
    """An unbroken time in which someone is free to work. Equal spells are interchangeable."""

    start: int
    end: int
    skills: tuple[int, ...]
    before: int = IDLE
    after: int = IDLE
    """Fixed work that touches the spell: its activity must not be prolonged."""


Person = tuple[Spell, ...]


@dataclass(frozen=True)
class Period:
    slot: int
    workload: tuple[tuple[int, ...], ...]
    shortest: tuple[int, ...]
    longest: tuple[int, ...]
    people: tuple[Person, ...]
    open_start: bool = False
    open_end: bool = False
    """In an excerpt of a longer period, stretches at an open edge may be cut short."""

    @property
    def slots(self) -> int:
        return len(self.workload[0])

    @property
    def activities(self) -> range:
        return range(len(self.workload))

    @cached_property
    def needed(self) -> Integers:
        """The workload by activity and slot."""
        return np.array(self.workload, dtype=np.int64)

    @cached_property
    def present(self) -> Mask:
        """By person and slot."""
        present = np.zeros((len(self.people), self.slots), dtype=bool)
        for row, person in enumerate(self.people):
            for spell in person:
                present[row, spell.start : spell.end] = True
        return present

    @cached_property
    def skilled(self) -> Mask:
        """By person and activity. Everybody can be idle."""
        skilled = np.zeros((len(self.people), len(self.workload) + 1), dtype=bool)
        for row, person in enumerate(self.people):
            skilled[row, [*(person[0].skills if person else ()), IDLE]] = True
        return skilled

    def empty_grid(self) -> Grid:
        return np.full((len(self.people), self.slots), IDLE, dtype=np.int8)

    def between(self, start: int, end: int) -> "Period":
        """These slots alone, with the same rows."""
        clipped = {
            person: tuple(
                Spell(max(spell.start, start) - start, min(spell.end, end) - start, spell.skills)
                for spell in person
                if spell.start < end and start < spell.end
            )
            for person in set(self.people)
        }
        return replace(
            self,
            workload=tuple(row[start:end] for row in self.workload),
            people=tuple(clipped[person] for person in self.people),
        )

    def excerpt(self, start: int, end: int) -> "Period":
        """Every plan of the period holds one of the excerpt, so no plan here means none at all."""
        return replace(self.between(start, end), open_start=start > 0, open_end=end < self.slots)

    def with_staff(self, count: int) -> "Period":
        """With this many people who are always present and can do everything."""
        return replace(self, people=((Spell(0, self.slots, tuple(self.activities)),),) * count)

    def working(self, grid: Grid) -> Integers:
        """The people on each activity in each slot."""
        return np.array([(grid == activity).sum(axis=0) for activity in self.activities])

    def distance(self, grid: Grid) -> int:
        """The slots by which a plan misses the workload and the durations."""
        return int(abs(self.working(grid) - self.needed).sum() + runs_of(grid).misfit(self).sum())

    def coarse_step(self) -> int:
        """The most slots that can be made one without moving any time or any duration."""
        changes = np.flatnonzero(np.diff(self.needed).any(axis=0)) + 1
        edges = {edge for person in set(self.people) for spell in person for edge in spell[:2]}
        return math.gcd(self.slots, *changes.tolist(), *edges, *self.shortest, *self.longest)

    def coarsened(self, step: int) -> "Period":
        return Period(
            self.slot * step,
            tuple(row[::step] for row in self.workload),
            tuple(length // step for length in self.shortest),
            tuple(length // step for length in self.longest),
            tuple(
                tuple(s._replace(start=s.start // step, end=s.end // step) for s in person)
                for person in self.people
            ),
        )


@dataclass(frozen=True)
class Part:
    """A period, and its place in the problem."""

    period: Period
    start: int
    employees: tuple[int, ...]
    """The employee in each row."""

    @property
    def slots(self) -> slice:
        return slice(self.start, self.start + self.period.slots)


class Runs(NamedTuple):
    """The stretches of a grid, by row and then by time."""

    rows: Integers
    starts: Integers
    ends: Integers
    activities: Integers

    def misfit(self, period: Period) -> Integers:
        """The slots by which each is too short or too long."""
        lengths = self.ends - self.starts
        limits = (np.array(limit)[self.activities] for limit in (period.shortest, period.longest))
        misfit: Integers = np.abs(lengths - np.clip(lengths, *limits))
        return misfit


def runs_of(grid: Grid) -> Runs:
    padded = np.pad(grid, ((0, 0), (1, 1)), constant_values=IDLE)
    edges, working = padded[:, 1:] != padded[:, :-1], grid != IDLE
    rows, starts = np.nonzero(edges[:, :-1] & working)
    ends = np.nonzero(edges[:, 1:] & working)[1] + 1
    return Runs(rows, starts, ends, grid[rows, starts].astype(np.int64))


def whole_period(problem: ActivityProblem) -> Period:
    """The whole problem, with a row per employee."""
    people = []
    for employee in problem.staff:
        skills = tuple(
            index
            for index, activity in enumerate(problem.activities)
            if employee.skills is None or activity.name in employee.skills
        )
        people.append(tuple(Spell(*span, skills) for span in spells_of(problem, employee)))
    return Period(
        problem.slot,
        tuple(activity.workload for activity in problem.activities),
        tuple(problem.shortest_slots(activity) for activity in problem.activities),
        tuple(problem.longest_slots(activity) for activity in problem.activities),
        tuple(people),
    )


def grid_of(whole: Period, stretches: Iterable[Stretch]) -> Grid:
    """The plan, less any work for which someone lacks the skill or is not present."""
    grid = whole.empty_grid()
    for stretch in stretches:
        if whole.skilled[stretch.employee, stretch.activity]:
            slots = slice(stretch.start // whole.slot, stretch.end // whole.slot)
            grid[stretch.employee, slots] = stretch.activity
    grid[~whole.present] = IDLE
    return grid


def stretches_of(grid: Grid, slot: int) -> Assignment:
    rows, starts, ends, activities = runs_of(grid)
    columns = rows, starts * slot, ends * slot, activities
    return tuple(map(Stretch, *(column.tolist() for column in columns)))


def independent_parts(whole: Period, control: Control) -> Iterator[Part]:
    """Cut wherever no stretch can run across. Rows are sorted, so equal days compare equal."""
    busy = whole.needed > 0
    work_goes_on = (busy[:, 1:] & busy[:, :-1]).any(axis=0)
    someone_stays = (whole.present[:, 1:] & whole.present[:, :-1]).any(axis=0)
    attended = whole.present.sum(axis=0) > 0
    linked = work_goes_on & (someone_stays | ~(attended[1:] | attended[:-1]))
    cuts = [0, *(np.flatnonzero(~linked) + 1).tolist(), whole.slots]
    for start, end in pairwise(cuts):
        if busy[:, start].any():
            control.check()
            period = whole.between(start, end)
            rows = sorted((person, row) for row, person in enumerate(period.people) if person)
            people = tuple(person for person, _ in rows)
            yield Part(replace(period, people=people), start, tuple(row for _, row in rows))
