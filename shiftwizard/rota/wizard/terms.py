"""Step 4: the terms that can fill a pattern's work blocks, and the rotas they make."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain

from shiftwizard.common.control import Control
from shiftwizard.rota.checker import check, passes
from shiftwizard.rota.problem import RotaProblem, Rule, Sequence
from shiftwizard.rota.ranking import WEIGHTS
from shiftwizard.rota.rota import Rota
from shiftwizard.rota.solvers.exact_shifts import ExactShifts
from shiftwizard.rota.solvers.graph import Graph
from shiftwizard.rota.solvers.readers.guidance import Finer
from shiftwizard.rota.solvers.shift_assignment import ShiftAssigner
from shiftwizard.rota.solvers.shift_types import ShiftTypes
from shiftwizard.rota.wizard.choices import sorted_terms

MOST_TERMS_PER_LENGTH = 2500
"""Beyond this, the best are kept."""


def _settled(problem: RotaProblem, example: Rota) -> RotaProblem:
    return problem.with_width(example.width).staffed_as(example.cells)


def possible_terms(problem: RotaProblem, pattern: Rota, control: Control) -> list[Sequence]:
    """Terms that keep the rules somewhere in the pattern, ticked or not."""
    problem = replace(_settled(problem, pattern), banned_terms=())
    choices = ShiftAssigner(Graph(problem, control), pattern, control).choices
    duties = {family: sum(problem.family_demand(family)) for family in problem.runs}
    terms: set[Sequence] = set()
    seen = set()
    for _, block in pattern.terms(problem):
        cells = block.cells(len(pattern.cells))
        if (shape := tuple((*chain(*choices[cell].values()),) for cell in cells)) in seen:
            continue
        seen.add(shape)
        reached: dict[Sequence, set[int]] = {(): set(choices[block.start])}
        for cell in cells:
            control.check()
            longer: dict[Sequence, set[int]] = {}
            for term, nodes in reached.items():
                for day in chain.from_iterable(choices[cell][node] for node in nodes):
                    family = problem.shifts[day.symbol].family
                    # The graph does not count a run that the demand alone keeps short.
                    if term.count(family) < duties[family]:
                        longer.setdefault((*term, family), set()).add(day.node)
            if len(longer) > MOST_TERMS_PER_LENGTH:
                longer = {
                    t: longer[t] for t in sorted_terms(problem, longer)[:MOST_TERMS_PER_LENGTH]
                }
            reached = longer
        terms.update(reached)
    return sorted_terms(problem, terms)


def most_humane(
    problem: RotaProblem, example: Rota, control: Control, seed: int = 0
) -> Iterator[Rota]:
    """A few rotas with the example's days off that miss the guidance least."""
    types = ShiftTypes.of(problem := _settled(problem, example))
    costs = {rule: 20 * weight for rule, weight in WEIGHTS.items()} | {Finer.TIGHT_REST: 1}
    graph, exact = Graph(types, control, soft=costs), ExactShifts(types, control, seed)
    for rota in ShiftAssigner(graph, example, control, seed).cheapest(costs):
        if not check(problem, rota := exact.of(rota, 0, 1) if types.merges else rota):
            yield rota


def rotas_for(
    problem: RotaProblem, example: Rota, control: Control, known: Iterable[Rota] = (), seed: int = 0
) -> Iterator[Rota]:
    """Every distinct rota with the example's days off that is not yet known, good ones first."""
    problem = _settled(problem, example)
    seen = {rota.canonical(problem) for rota in known}

    def candidates() -> Iterator[Rota]:
        if not check(problem, example):
            yield example
        yield from most_humane(problem, example, control, seed + len(seen))
        assigner = ShiftAssigner(Graph(problem, control), example, control, seed + len(seen))
        yield from assigner.rotas()

    for rota in candidates():
        if (canonical := rota.canonical(problem)) not in seen:
            seen.add(canonical)
            if passes(problem, rota):
                yield rota


def with_fewest_banned_terms(problem: RotaProblem, pattern: Rota, control: Control) -> Rota:
    """The closest rota when the unticked terms leave none."""
    graph = Graph(problem := _settled(problem, pattern), control, soft=[Rule.BANNED_TERM])
    rotas = ShiftAssigner(graph, pattern, control).cheapest({Rule.BANNED_TERM: 1})
    return next(
        (rota for rota in rotas if passes(replace(problem, banned_terms=()), rota)), pattern
    )
