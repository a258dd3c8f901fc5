"""Step 4: the terms that can fill a pattern's work blocks, and the rotas they make."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain

from shiftwizard.common.control import Control
from shiftwizard.rota.checker import check, verified
from shiftwizard.rota.problem import RotaProblem, Rule, Sequence
from shiftwizard.rota.rota import Rota
from shiftwizard.rota.solvers.graph import Graph
from shiftwizard.rota.solvers.shift_assignment import ShiftAssigner
from shiftwizard.rota.wizard.choices import sorted_terms

MOST_TERMS_PER_LENGTH = 150


def possible_terms(problem: RotaProblem, pattern: Rota, control: Control) -> list[Sequence]:
    """Terms that keep the rules somewhere in the pattern, ticked or not."""
    problem = replace(problem.with_width(pattern.width), banned_terms=())
    choices = ShiftAssigner(Graph(problem, control), pattern, control).choices
    cycle = len(pattern.cells)
    duties = {family: sum(problem.family_demand(family)) for family in problem.runs}
    by_length: dict[int, set[Sequence]] = {}
    for _, block in pattern.terms(problem):
        control.check()
        terms = by_length.setdefault(block.length, set())
        if len(terms) >= MOST_TERMS_PER_LENGTH:
            continue
        reached: dict[Sequence, set[int]] = {(): set(choices[block.start])}
        for cell in block.cells(cycle):
            longer: dict[Sequence, set[int]] = {}
            for term, nodes in list(reached.items())[:MOST_TERMS_PER_LENGTH]:
                for day in chain.from_iterable(choices[cell][node] for node in nodes):
                    family = problem.shifts[day.symbol].family
                    # The graph does not count a run that the demand alone keeps short.
                    if term.count(family) < duties[family]:
                        longer.setdefault((*term, family), set()).add(day.node)
            reached = longer
        terms.update(reached)
    return sorted_terms(problem, chain.from_iterable(by_length.values()))


def rotas_for(
    problem: RotaProblem, example: Rota, control: Control, known: Iterable[Rota] = (), seed: int = 0
) -> Iterator[Rota]:
    """Every distinct rota with the example's days off that is not yet known."""
    problem = problem.with_width(example.width)
    seen = {rota.canonical(problem) for rota in known}

    def candidates() -> Iterator[Rota]:
        if not check(problem, example):
            yield example
        yield from ShiftAssigner(
            Graph(problem, control), example, control, seed + len(seen)
        ).rotas()

    for rota in candidates():
        if (canonical := rota.canonical(problem)) not in seen:
            seen.add(canonical)
            yield verified(problem, rota)


def with_fewest_banned_terms(problem: RotaProblem, pattern: Rota, control: Control) -> Rota:
    """The closest rota when the unticked terms leave none."""
    problem = problem.with_width(pattern.width)
    graph = Graph(problem, control, soft=[Rule.BANNED_TERM])
    rota = ShiftAssigner(graph, pattern, control).with_fewest_banned_terms() or pattern
    return verified(replace(problem, banned_terms=()), rota)
