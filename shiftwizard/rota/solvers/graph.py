"""The graph whose closed walks are the legal rotas, and ways to shrink it."""

from collections import defaultdict
from collections.abc import Container, Hashable, Iterable, Iterator
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from shiftwizard.common.clock import WEEK_DAYS
from shiftwizard.common.control import Control
from shiftwizard.common.errors import require
from shiftwizard.rota.problem import RotaProblem, Rule
from shiftwizard.rota.rota import Rota
from shiftwizard.rota.solvers.automaton import Automaton, Step
from shiftwizard.rota.solvers.readers.base import State
from shiftwizard.rota.solvers.readers.law import touches_day
from shiftwizard.rota.solvers.shift_types import ShiftTypes
from shiftwizard.rota.totals import forced_violations
from shiftwizard.working_time.guidance import Advice
from shiftwizard.working_time.statute import LawRule

MAX_ARCS = 400_000
SUNDAY = WEEK_DAYS - 1
FREE_WEEKEND, WORKED_WEEKEND, LONG_WEEKEND = "free", "worked", "long"
FREE_SUNDAY = "free Sunday"


class BlockEnd(NamedTuple):
    """Marks the day after a block."""

    working: bool
    length: int
    column: int


class RunEnd(NamedTuple):
    """Marks the day after a run of one kind of shift."""

    family: str
    length: int


class Day(NamedTuple):
    column: int
    symbol: int
    marks: tuple[Hashable, ...]
    node: int
    """Where the day leads in the day-by-day graph."""


class Arc(NamedTuple):
    tail: Hashable
    head: Hashable
    days: tuple[Day, ...]


Walk = list[Day]
"""A whole cycle, from the first column."""


def free_weekends(walk: Walk) -> int:
    return sum(FREE_WEEKEND in day.marks for day in walk)


class Graph:
    """An arc per day. Nodes are a column and what the rules remember on reaching it."""

    def __init__(
        self,
        problem: RotaProblem | ShiftTypes,
        control: Control,
        *,
        mark_blocks: bool = False,
        soft: Container[Hashable] = (),
        layered: bool = False,
    ) -> None:
        """The rules in `soft` mark the days that miss them.

        If `layered`, a binding limit on weekends in a row is left to the circulation, which can
        count them in far fewer arcs.
        """
        self.types = types = (
            ShiftTypes.unmerged(problem) if isinstance(problem, RotaProblem) else problem
        )
        self.problem = problem = types.problem
        self.weekly = problem.width % WEEK_DAYS == 0
        self.weekends = problem.days // (WEEK_DAYS if self.weekly else 1)
        self.most_in_a_row: int | None = None
        guidance, advice = problem.guidance, Advice.WEEKENDS_WORKED
        if layered and self.weekly and advice in guidance.binding:
            self.most_in_a_row = min(guidance.weekends_worked, problem.days // WEEK_DAYS)
            problem = replace(problem, guidance=guidance.with_binding(advice, False))
        self._automaton = Automaton(replace(types, problem=problem), mark_blocks, soft)
        self._mark_blocks = mark_blocks
        self._mark_sundays = problem.law_binds and problem.law.provision(LawRule.FREE_SUNDAYS)
        self.off = self._automaton.off
        self.most = (*(problem.most_on([code]) for code in problem.codes), problem.off_duty)
        """For each symbol and column, how many groups can have it."""
        is_legal = self._automaton.cycle_is_legal and not any(forced_violations(types.original))
        self.days_from = _merge_equal_futures(
            on_cycles(self._legal_days(control) if is_legal else []), control
        )
        self.nodes_at: list[list[int]] = [[] for _ in range(problem.width)]
        for node, days in self.days_from.items():
            self.nodes_at[days[0].column].append(node)

    def _legal_days(self, control: Control) -> list[Arc]:
        automaton, width = self._automaton, self.problem.width
        table = automaton.table(control)
        size = len(table)
        arcs = []
        for number, steps in enumerate(table):
            control.check()
            columns = range(width)
            if automaton.by_weekday:
                columns = range(automaton.states[number].weekday, width, WEEK_DAYS)
            for symbol, step in enumerate(steps):
                if step.penalty:
                    continue
                marks = self._marks(automaton.states[number], symbol, step)
                for column in columns:
                    if self.most[symbol][column]:
                        head = (column + 1) % width * size + step.state
                        own = marks[column % WEEK_DAYS]
                        if self._mark_blocks:
                            own += self._block_marks(automaton.states[number], symbol, column)
                        arcs.append(
                            Arc(column * size + number, head, (Day(column, symbol, own, head),))
                        )
            require(
                len(arcs) <= MAX_ARCS,
                "These rules allow too many kinds of block for rows this long. "
                "Lower the most days in a row.",
                Rule.MAX_WORK,
            )
        return arcs

    def _marks(self, state: State, symbol: int, step: Step) -> list[tuple[Hashable, ...]]:
        """For each weekday. In rows that are not whole weeks, a day falls on every one in turn."""
        free, by_friday, by_monday = self._automaton.weekend_ending(
            self._automaton.states[step.state]
        )
        monday = (LONG_WEEKEND,) * by_monday
        sunday = (FREE_WEEKEND if free else WORKED_WEEKEND, *[LONG_WEEKEND] * by_friday)
        shifts = (*self.problem.shifts, None)
        if self._mark_sundays and not touches_day(shifts[state.last], shifts[symbol]):
            sunday += (FREE_SUNDAY,)
        if not self.weekly:
            return [step.misses + sunday + monday] * WEEK_DAYS
        return [step.misses + monday, *[step.misses] * (SUNDAY - 1), step.misses + sunday]

    def _block_marks(self, state: State, symbol: int, column: int) -> tuple[Hashable, ...]:
        marks: list[Hashable] = []
        if (working := symbol == self.off) != (state.last == self.off):
            marks.append(BlockEnd(working, state.work if working else state.run, column))
        if family := self._automaton.run_ending(state, symbol):
            marks.append(RunEnd(family, state.run))
        return tuple(marks)

    def all_steps(self, control: Control) -> list[tuple[Step, list[tuple[Hashable, ...]]]]:
        """By state and symbol, legal or not, each with its marks on each weekday."""
        rows = zip(self._automaton.table(control), self._automaton.states, strict=True)
        return [
            (step, self._marks(state, symbol, step))
            for steps, state in rows
            for symbol, step in enumerate(steps)
        ]

    @cached_property
    def memory(self) -> int:
        return self._automaton.memory

    def arcs(self) -> list[Arc]:
        return [
            Arc(node, day.node, (day,)) for node, days in self.days_from.items() for day in days
        ]

    def symbols(self, rota: Rota) -> list[int]:
        return [self._automaton.symbols[cell] for cell in rota.cells]

    def rota(self, walk: Iterable[Day]) -> Rota:
        return Rota(self.problem.width, tuple(self._automaton.letters[day.symbol] for day in walk))

    def walk(self, rota: Rota) -> Walk:
        """The walk that spells a legal rota. Empty if that leans on one of the law's exceptions."""
        return self.walk_of(self.symbols(rota))

    def walk_of(self, symbols: list[int]) -> Walk:
        for first in self.nodes_at[0]:
            node, walk = first, []
            for symbol in symbols:
                day = next((day for day in self.days_from[node] if day.symbol == symbol), None)
                if day is None:
                    break
                walk.append(day)
                node = day.node
            if node == first and len(walk) == len(symbols):
                return walk
        return []


def components(arcs: Iterable[Arc]) -> list[set[Hashable]]:
    """The strongly connected ones, by Kosaraju's two searches."""
    ahead, behind = defaultdict(list), defaultdict(list)
    for tail, head, _ in arcs:
        ahead[tail].append(head)
        behind[head].append(tail)
    finished: list[Hashable] = []
    seen = set()
    trail: list[tuple[Hashable, Iterator[Hashable]]] = [(None, iter(list(ahead)))]
    while trail:
        for node in trail[-1][1]:
            if node not in seen:
                seen.add(node)
                trail.append((node, iter(ahead[node])))
                break
        else:
            finished.append(trail.pop()[0])
    found = []
    for first in reversed(finished[:-1]):
        if first in seen:
            seen.remove(first)
            reached = [first]
            for node in reached:
                reached += (new := seen.intersection(behind[node]))
                seen -= new
            found.append(set(reached))
    return found


def on_cycles(arcs: list[Arc]) -> list[Arc]:
    component_of = {node: index for index, nodes in enumerate(components(arcs)) for node in nodes}
    return [arc for arc in arcs if component_of[arc.tail] == component_of[arc.head]]


def _merge_equal_futures(arcs: list[Arc], control: Control) -> dict[int, list[Day]]:
    leaving: dict[Hashable, list[Day]] = defaultdict(list)
    for arc in arcs:
        leaving[arc.tail].append(arc.days[0])
    futures: dict[Hashable, Hashable] = {
        node: tuple(day[:3] for day in days) for node, days in leaving.items()
    }
    count = -1
    while True:
        control.check()
        numbers: dict[Hashable, int] = {}
        part = {node: numbers.setdefault(future, len(numbers)) for node, future in futures.items()}
        if len(numbers) == count:
            break
        count = len(numbers)
        futures = {
            node: (part[node], *[part[day.node] for day in days]) for node, days in leaving.items()
        }
    one_of_each = {part[node]: days for node, days in leaving.items()}
    return {
        node: [Day(day.column, day.symbol, day.marks, part[day.node]) for day in days]
        for node, days in one_of_each.items()
    }


def share_choices(graph: Graph, control: Control) -> list[Arc]:
    """Where a node offers all that another does, lead there by an empty arc instead.

    After an early shift anything may follow that may follow a later one, so this turns
    shifts × shifts arcs into about twice the shifts.
    """
    arcs = []
    for nodes in graph.nodes_at:
        choices = {node: frozenset(graph.days_from[node]) for node in nodes}
        widest_first = sorted(
            (node for node in nodes if len(choices[node]) > 1), key=lambda n: -len(choices[n])
        )
        for node in nodes:
            control.check()
            other = next((n for n in widest_first if choices[n] < choices[node]), None)
            if other is not None:
                arcs.append(Arc(node, other, ()))
            shared = frozenset() if other is None else choices[other]
            arcs += [Arc(node, d.node, (d,)) for d in graph.days_from[node] if d not in shared]
    return arcs


def contract(arcs: list[Arc], control: Control) -> list[Arc]:
    """Join arcs into longer ones wherever dropping their node adds no arcs."""
    entering: dict[Hashable, dict[int, Arc]] = defaultdict(dict)
    leaving: dict[Hashable, dict[int, Arc]] = defaultdict(dict)
    for number, arc in enumerate(arcs):
        leaving[arc.tail][number] = entering[arc.head][number] = arc
    number = len(arcs)
    for node in list(leaving):
        control.check()
        before, after = entering[node], leaving[node]
        if len(before) * len(after) > len(before) + len(after) or before.keys() & after.keys():
            continue
        for key, arc in before.items():
            del leaving[arc.tail][key]
        for key, arc in after.items():
            del entering[arc.head][key]
        for first in before.values():
            for second in after.values():
                number += 1
                joined = Arc(first.tail, second.head, first.days + second.days)
                leaving[first.tail][number] = entering[second.head][number] = joined
        del entering[node], leaving[node]
    return [arc for out in leaving.values() for arc in out.values()]


def limit_worked_weekends(arcs: list[Arc], most_in_a_row: int, control: Control) -> list[Arc]:
    """A copy of the graph for each count of weekends worked since the last free one."""
    layered = []
    for arc in arcs:
        marks = [m for day in arc.days for m in day.marks if m in (FREE_WEEKEND, WORKED_WEEKEND)]
        for before in range(most_in_a_row + 1):
            worked = before
            for mark in marks:
                worked = 0 if mark == FREE_WEEKEND else worked + 1
                if worked > most_in_a_row:
                    break
            else:
                layered.append(Arc((arc.tail, before), (arc.head, worked), arc.days))
    return contract(on_cycles(layered), control)
