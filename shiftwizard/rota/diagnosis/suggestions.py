"""The smallest changes that make an impossible problem solvable, each confirmed by a rota."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import islice

from shiftwizard.common.clock import day_names
from shiftwizard.common.control import Control
from shiftwizard.common.words import counted, listed
from shiftwizard.rota.diagnosis.arithmetic import arithmetic_reasons
from shiftwizard.rota.diagnosis.conflicts import Trial, quick_trial
from shiftwizard.rota.diagnosis.relaxations import (
    Relaxation,
    minimal_subset,
    relaxations_of,
    relaxed,
)
from shiftwizard.rota.problem import MAX_CELLS, MAX_GROUPS, RotaProblem
from shiftwizard.rota.rota import Rota
from shiftwizard.working_time.statute import LawRule, Week

_EFFORT = 0.1
"""A change that is slow to confirm is passed over for the next."""
_GROUP_COUNTS_TRIED = (0, 1, 3, 7)
"""Among those that the counting allows. Near its limit, rotas are rare and slow to find."""
_DEMANDS_TRIED = 60
_DEMAND_SUGGESTIONS = 3
_REACHES = (1, 3, 8, MAX_CELLS)
"""How many steps every rule is relaxed by, when looking for a combination."""


@dataclass(frozen=True)
class Suggestion:
    changes: tuple[str, ...]
    size: int
    """The steps taken: days, groups, hours or sequences."""
    problem: RotaProblem
    rota: Rota
    """A rota of the changed problem: the proof that the suggestion works."""

    @property
    def description(self) -> str:
        text = listed(self.changes)
        return text[:1].upper() + text[1:]


def smallest_first(suggestions: Iterable[Suggestion]) -> list[Suggestion]:
    return sorted(suggestions, key=lambda suggestion: (suggestion.size, len(suggestion.changes)))


def suggestions_for(problem: RotaProblem, control: Control) -> Iterator[Suggestion]:
    """For a problem that is known to be impossible. The quickest to find come first."""
    trial, rules = quick_trial(control, _EFFORT), relaxations_of(problem)
    found = False
    for suggestion in _single_changes(problem, rules, trial):
        found = True
        yield suggestion
    if not found:
        for groups in _groups_for_combinations(problem, control):
            yield from combinations(problem, replace(problem, groups=groups), quick_trial(control))
    yield from islice(_demand_changes(problem, trial), _DEMAND_SUGGESTIONS)


def _single_changes(
    problem: RotaProblem, rules: list[Relaxation], trial: Trial
) -> Iterator[Suggestion]:
    directions = [1, -1]
    for direction in (1, -1):
        for suggestion in _regrouped(problem, _group_counts(problem, direction)[:1], trial):
            directions.remove(direction)
            yield suggestion
    yield from rule_changes(problem, rules, trial)
    yield from _fixed_weeks(problem, trial)
    for direction in directions:
        yield from _regrouped(problem, _group_counts(problem, direction)[1:], trial)


def _fixed_weeks(problem: RotaProblem, trial: Trial) -> Iterator[Suggestion]:
    """The search lets open weeks roll, though the law accepts fixed ones as well."""
    law = problem.law
    is_open = law.statute.week is Week.OPEN and law.first_weekday is None
    if problem.law_binds and is_open and law.provision(LawRule.WEEKLY_REST):
        changed = replace(problem, law=replace(law, first_weekday=0))
        if rota := trial(changed)[1]:
            yield Suggestion(
                ("count the weekly rest in fixed weeks from Monday",), 1, changed, rota
            )


def _group_counts(problem: RotaProblem, direction: int) -> range:
    peak = max(1, *problem.on_duty)
    if direction < 0:
        return range(problem.groups - 1, peak - 1, -1)
    most = min(MAX_GROUPS, MAX_CELLS // problem.width, 4 * max(peak, problem.groups))
    return range(problem.groups + 1, most + 1)


def _plausible(problem: RotaProblem, counts: range) -> Iterator[int]:
    return (groups for groups in counts if not arithmetic_reasons(replace(problem, groups=groups)))


def _group_change(problem: RotaProblem, groups: int) -> str:
    return f"use {counted(groups, 'group')} (now {problem.groups})"


def _regrouped(problem: RotaProblem, counts: range, trial: Trial) -> Iterator[Suggestion]:
    """The first of these numbers of groups that has a rota."""
    nearest = islice(_plausible(problem, counts), max(_GROUP_COUNTS_TRIED) + 1)
    for at, groups in enumerate(nearest):
        changed = replace(problem, groups=groups)
        if at in _GROUP_COUNTS_TRIED and (rota := trial(changed)[1]):
            size = abs(groups - problem.groups)
            yield Suggestion((_group_change(problem, groups),), size, changed, rota)
            return


def rule_changes(
    problem: RotaProblem, rules: list[Relaxation], trial: Trial
) -> Iterator[Suggestion]:
    """Each rule whose relaxing alone is enough, by as little as will do."""
    further = []
    for rule in rules:
        if rota := trial(changed := rule.relax(problem, 1))[1]:
            yield Suggestion((rule.offer(1),), rule.weight, changed, rota)
        elif rule.steps > 1:
            further.append(rule)
    for rule in further:
        if rota := trial(rule.relax(problem, rule.steps))[1]:
            steps, rota = _fewest_steps(problem, rule, rule.steps, rota, trial)
            yield Suggestion(
                (rule.offer(steps),), steps * rule.weight, rule.relax(problem, steps), rota
            )


def _fewest_steps(
    problem: RotaProblem, rule: Relaxation, enough: int, rota: Rota, trial: Trial
) -> tuple[int, Rota]:
    too_few = 0
    while enough - too_few > 1:
        # Small steps first: they are the likely answer, and much quicker to solve.
        steps = min((too_few + enough) // 2, max(1, 2 * too_few))
        if found := trial(rule.relax(problem, steps))[1]:
            enough, rota = steps, found
        else:
            too_few = steps
    return enough, rota


def _groups_for_combinations(problem: RotaProblem, control: Control) -> Iterator[int]:
    """The present number, if it can cover the peak; and the nearest that the counting allows."""
    least = max(problem.groups, *problem.on_duty)
    if least == problem.groups:
        yield least
    control.check()
    nearest = [next(_plausible(problem, _group_counts(problem, way)), None) for way in (1, -1)]
    if others := [groups for groups in nearest if groups is not None]:
        yield min(others, key=lambda groups: abs(groups - problem.groups))
    elif least > problem.groups and least in _group_counts(problem, 1):
        yield max(least, min(least * 7 // 5, _group_counts(problem, 1)[-1]))


def combinations(
    original: RotaProblem, problem: RotaProblem, trial: Trial, rules: list[Relaxation] | None = None
) -> Iterator[Suggestion]:
    """Relax every rule until there is a rota, then take back all that can be spared."""
    rules = relaxations_of(problem) if rules is None else rules
    for reach in _REACHES:
        steps = {rule: min(reach, rule.steps) for rule in rules}
        if trial(relaxed(problem, steps))[1]:
            break
    else:
        return

    def only(kept: list[Relaxation]) -> dict[Relaxation, int]:
        return {rule: steps[rule] for rule in rules if rule in kept}

    steps = only(minimal_subset(rules, lambda kept: bool(trial(relaxed(problem, only(kept)))[1])))
    if (rota := trial(relaxed(problem, steps))[1]) is None:
        return
    for rule in steps:
        others = relaxed(problem, {other: n for other, n in steps.items() if other is not rule})
        steps[rule], rota = _fewest_steps(others, rule, steps[rule], rota, trial)
    regrouped = abs(problem.groups - original.groups)
    changes = [_group_change(original, problem.groups)] if regrouped else []
    changes += [rule.offer(amount) for rule, amount in steps.items()]
    size = regrouped + sum(rule.weight * amount for rule, amount in steps.items())
    yield Suggestion(tuple(changes), size, relaxed(problem, steps), rota)


def _demand_changes(problem: RotaProblem, trial: Trial) -> Iterator[Suggestion]:
    solves = 0
    for change in (-1, 1):
        # From the weekend backwards: that is where planners look first.
        for column, day in reversed(list(enumerate(day_names(problem.width)))):
            for index, shift in enumerate(problem.shifts):
                rows = [list(row) for row in problem.demand]
                rows[index][column] += change
                if not 0 <= (wanted := rows[index][column]) <= problem.groups:
                    continue
                changed = replace(problem, demand=tuple(map(tuple, rows)))
                if rota := trial(changed)[1]:
                    words = f"put {wanted} on {shift.code} on {day} (now {wanted - change})"
                    yield Suggestion((words,), 1, changed, rota)
                solves += not arithmetic_reasons(changed)
                if solves == _DEMANDS_TRIED:
                    return
