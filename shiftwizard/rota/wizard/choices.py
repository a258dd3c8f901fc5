"""What the wizard's steps offer to choose from."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import groupby, pairwise

from shiftwizard.rota.problem import OFF, BlockLimit, RotaProblem, Sequence
from shiftwizard.rota.rota import Rota, runs_of
from shiftwizard.rota.weekends import Weekends, weekends_of
from shiftwizard.working_time.timetable import DayPart


@dataclass(frozen=True)
class BlockClass:
    blocks: tuple[int, ...]
    """Longest first."""
    free_weekends: int
    """The most that any rota of the class has, out of `weekends`."""
    weekends: int
    rota: Rota
    """One that has them: the proof that the class is no dead end."""

    @staticmethod
    def of(problem: RotaProblem, rota: Rota) -> "BlockClass":
        blocks = sorted((block.length for block in rota.work_blocks()), reverse=True)
        weekends = weekends_of(problem, rota)
        return BlockClass(tuple(blocks), weekends.free, weekends.weeks, rota)

    def fits(self, limits: Iterable[BlockLimit]) -> bool:
        return all(x.fewest <= self.blocks.count(x.length) <= x.most for x in limits)

    @property
    def key(self) -> tuple[int, tuple[int, ...]]:
        return self.rota.width, self.blocks

    @property
    def label(self) -> str:
        if len(self.blocks) <= 12:
            return " ".join(map(str, self.blocks)) or "none"
        return ",  ".join(f"{count} × {length}" for length, count in Counter(self.blocks).items())


@dataclass(frozen=True)
class BlockOrder:
    rota: Rota
    """One rota with these days off: the proof that the order is no dead end."""
    pattern: Rota
    """The same with one letter for all work, in the rotation that stands for all."""
    weekends: Weekends

    @staticmethod
    def of(problem: RotaProblem, rota: Rota) -> "BlockOrder":
        return BlockOrder(rota, pattern_of(problem, rota), weekends_of(problem, rota))

    @property
    def work_order(self) -> tuple[int, ...]:
        return tuple(block.length for block in self.rota.work_blocks())

    @property
    def label(self) -> str:
        """Work blocks, with the days off after each in brackets."""
        runs = runs_of([cell != OFF for cell in self.rota.cells])
        if not runs[0].value:
            runs.append(runs.pop(0))
        return " ".join(str(run.length) if run.value else f"({run.length})" for run in runs)


def pattern_of(problem: RotaProblem, rota: Rota) -> Rota:
    cells = tuple(cell if cell == OFF else problem.codes[0] for cell in rota.cells)
    return Rota(rota.width, cells).canonical(problem)


def sorted_terms(problem: RotaProblem, terms: Iterable[Sequence]) -> list[Sequence]:
    """Best first: by the guidance within the block, and then by the fewest changes of shift."""
    order = {family: index for index, family in enumerate(problem.runs)}
    parts = {shift.family: shift.part for shift in problem.shifts}

    def rank(term: Sequence) -> tuple[object, ...]:
        times = [parts.get(family, DayPart.EARLY) for family in term]
        nights = [len(list(days)) for part, days in groupby(times) if part is DayPart.NIGHT]
        misses = sum(later < earlier for earlier, later in pairwise(times))
        misses += sum(max(0, run - problem.guidance.nights) for run in nights)
        changes = sum(one != other for one, other in pairwise(term))
        return misses, changes, -len(term), [order.get(family, 0) for family in term]

    return sorted(set(terms), key=rank)
