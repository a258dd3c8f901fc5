"""The graph whose closed walks are the legal rotas, and ways to shrink it."""

from collections import defaultdict
from collections.abc import Container, Hashable, Iterable
from typing import NamedTuple

import networkx as nx

from shiftwizard.common.clock import WEEK_DAYS
from shiftwizard.common.control import Control
from shiftwizard.common.errors import CheckFailedError, require
from shiftwizard.rota.problem import RotaProblem, Rule
from shiftwizard.rota.rota import Rota
from shiftwizard.rota.solvers.automaton import Automaton

MAX_ARCS = 400_000
SUNDAY = WEEK_DAYS - 1
FREE_WEEKEND, WORKED_WEEKEND, LONG_WEEKEND = "free", "worked", "long"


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
        problem: RotaProblem,
        control: Control,
        *,
        mark_blocks: bool = False,
        soft: Container[Hashable] = (),
    ) -> None:
        self.problem = problem
        self.weekly = problem.width % WEEK_DAYS == 0
        self._automaton = Automaton(problem, control, mark_blocks, soft)
        self._mark_blocks = mark_blocks
        self.off = self._automaton.off
        self.needed = (*problem.demand, problem.off_duty)
        arcs = self._legal_days(control) if self._automaton.cycle_is_legal else []
        self.days_from = _merge_equal_futures(on_cycles(arcs), control)
        self.nodes_at: list[list[int]] = [[] for _ in range(problem.width)]
        for node, days in self.days_from.items():
            self.nodes_at[days[0].column].append(node)

    def _legal_days(self, control: Control) -> list[Arc]:
        automaton, width = self._automaton, self.problem.width
        size = len(automaton.states)
        arcs = []
        for number, steps in enumerate(automaton.steps):
            control.check()
            columns = range(width)
            if automaton.by_weekday:
                columns = range(automaton.states[number].weekday, width, WEEK_DAYS)
            for symbol, step in enumerate(steps):
                if step.penalty:
                    continue
                for column in columns:
                    if self.needed[symbol][column]:
                        head = (column + 1) % width * size + step.state
                        day = Day(column, symbol, self._marks(number, symbol, column), head)
                        arcs.append(Arc(column * size + number, head, (day,)))
            require(
                len(arcs) <= MAX_ARCS,
                "These rules allow too many kinds of block for rows this long. "
                "Lower the most days in a row.",
                Rule.MAX_WORK,
            )
        return arcs

    def _marks(self, number: int, symbol: int, column: int) -> tuple[Hashable, ...]:
        automaton = self._automaton
        state, step = automaton.states[number], automaton.steps[number][symbol]
        free, by_friday, by_monday = automaton.weekend_ending(automaton.states[step.state])
        marks = list(step.misses)
        # In rows that are not whole weeks, every day falls on every weekday in turn.
        if not self.weekly or column % WEEK_DAYS == SUNDAY:
            marks += [FREE_WEEKEND if free else WORKED_WEEKEND] + [LONG_WEEKEND] * by_friday
        if by_monday and (not self.weekly or column % WEEK_DAYS == 0):
            marks.append(LONG_WEEKEND)
        if self._mark_blocks and (symbol == self.off) != (state.last == self.off):
            working = symbol == self.off
            marks.append(BlockEnd(working, state.work if working else state.run, column))
        if self._mark_blocks and (family := automaton.run_ending(state, symbol)):
            marks.append(RunEnd(family, state.run))
        return tuple(marks)

    def arcs(self) -> list[Arc]:
        return [
            Arc(node, day.node, (day,)) for node, days in self.days_from.items() for day in days
        ]

    def symbols(self, rota: Rota) -> list[int]:
        return [self._automaton.symbols[cell] for cell in rota.cells]

    def rota(self, walk: Iterable[Day]) -> Rota:
        return Rota(self.problem.width, tuple(self._automaton.letters[day.symbol] for day in walk))

    def walk(self, rota: Rota) -> Walk:
        """The walk that spells a legal rota."""
        symbols = self.symbols(rota)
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
        raise CheckFailedError("A rota that passed its check is no walk of the graph.")


def on_cycles(arcs: list[Arc]) -> list[Arc]:
    components = nx.strongly_connected_components(nx.DiGraph(arc[:2] for arc in arcs))
    component_of = {node: index for index, nodes in enumerate(components) for node in nodes}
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
