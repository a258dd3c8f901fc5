"""A rota: one cycle of days, cut into a row per group."""

import math
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import NamedTuple

from shiftwizard.common.clock import WEEK_DAYS, day_names
from shiftwizard.common.errors import require
from shiftwizard.rota.problem import OFF, RotaProblem


class Run(NamedTuple):
    """Equal days in a row. It may run on from the end of the cycle to its start."""

    value: Hashable
    start: int
    length: int

    def cells(self, cycle: int) -> tuple[int, ...]:
        return tuple((self.start + day) % cycle for day in range(self.length))


def runs_of(cycle: Sequence[Hashable]) -> list[Run]:
    start = next((day for day in range(len(cycle)) if cycle[day] != cycle[day - 1]), 0)
    runs = []
    for value, days in groupby([*cycle[start:], *cycle[:start]]):
        runs.append(Run(value, start % len(cycle), len(list(days))))
        start += runs[-1].length
    return runs


@dataclass(frozen=True)
class Rota:
    """Group g starts at day g × width of the cycle and works through it, round and round."""

    width: int
    cells: tuple[str, ...]

    def __post_init__(self) -> None:
        require(
            self.width > 0 and self.cells and len(self.cells) % self.width == 0,
            "A rota needs whole rows.",
        )

    @property
    def groups(self) -> int:
        return len(self.cells) // self.width

    @property
    def rows(self) -> tuple[tuple[str, ...], ...]:
        return tuple(self.cells[at : at + self.width] for at in self._row_starts)

    @property
    def _row_starts(self) -> range:
        return range(0, len(self.cells), self.width)

    @property
    def weeks(self) -> int:
        """After how many weeks it meets the weekdays again."""
        return math.lcm(len(self.cells), WEEK_DAYS) // WEEK_DAYS

    def work_blocks(self) -> list[Run]:
        return [run for run in runs_of([cell != OFF for cell in self.cells]) if run.value]

    def terms(self, problem: RotaProblem) -> list[tuple[tuple[str, ...], Run]]:
        """Each work block, spelt in shift kinds. A cycle with no day off has none."""
        cycle = len(self.cells)
        return [
            (tuple(problem.by_code[self.cells[day]].family for day in block.cells(cycle)), block)
            for block in self.work_blocks()
            if block.length < cycle
        ]

    def differences(self, other: "Rota") -> list[int]:
        return [day for day, cell in enumerate(self.cells) if cell != other.cells[day]]

    def rotated(self, days: int) -> "Rota":
        return Rota(self.width, self.cells[days:] + self.cells[:days])

    def canonical(self, problem: RotaProblem) -> "Rota":
        """The one rotation that stands for all that are the same rota."""
        # A base series meets every weekday, so any of its days may come first.
        step = 1 if self.width % WEEK_DAYS and problem.same_every_day else self.width
        rank = {code: index for index, code in enumerate(problem.codes)} | {OFF: len(problem.codes)}
        ranks = [rank.get(cell, 0) for cell in self.cells]
        pieces = [ranks[at : at + step] for at in range(0, len(ranks), step)]
        return self.rotated(step * _least_rotation(pieces))


def _least_rotation(items: list[list[int]]) -> int:
    size, first, second, matched = len(items), 0, 1, 0
    while max(first, second, matched) < size:
        left, right = items[(first + matched) % size], items[(second + matched) % size]
        if left == right:
            matched += 1
            continue
        if left > right:
            first += matched + 1
        else:
            second += matched + 1
        second += first == second
        matched = 0
    return min(first, second)


@dataclass(frozen=True)
class Layout:
    """How a rota is shown and exported: a row per group, a base series on real weekdays."""

    groups: int
    columns: int
    row_step: int
    cycle: int
    on_weekdays: bool

    @staticmethod
    def of(rota: Rota, problem: RotaProblem) -> "Layout":
        cycle, width = len(rota.cells), rota.width
        if width % WEEK_DAYS == 0 or width == problem.width:
            return Layout(rota.groups, width, width, cycle, width % WEEK_DAYS == 0)
        return Layout.unrolled(rota.groups, width)

    @staticmethod
    def unrolled(groups: int, width: int) -> "Layout":
        if groups % WEEK_DAYS:
            return Layout(groups, WEEK_DAYS * width, WEEK_DAYS * width, groups * width, True)
        # These groups never take over each other's weeks, so each shows its whole cycle.
        return Layout(groups, groups * width, width, groups * width, True)

    def cell(self, row: int, column: int) -> int:
        return (row * self.row_step + column) % self.cycle

    def place(self, cell: int) -> str:
        row, column = divmod(cell, self.row_step)
        return f"Row {row % self.groups + 1}, {self.headings[column]}"

    def rows(self, rota: Rota) -> list[list[str]]:
        return [
            [rota.cells[self.cell(row, column)] for column in range(self.columns)]
            for row in range(self.groups)
        ]

    @property
    def headings(self) -> tuple[str, ...]:
        if self.on_weekdays:
            return day_names(WEEK_DAYS) * (self.columns // WEEK_DAYS)
        return day_names(self.columns)
