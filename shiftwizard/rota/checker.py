"""The plain rule checker. Every rota passes it before it is shown; no solver shares its logic."""

from collections.abc import Iterator

from shiftwizard.common.clock import day_names, format_hours
from shiftwizard.common.errors import CheckFailedError, require
from shiftwizard.common.violation import Violation
from shiftwizard.common.words import counted
from shiftwizard.rota.judgement import Judgement
from shiftwizard.rota.problem import NO_LIMIT, OFF, Bounds, RotaProblem, Rule
from shiftwizard.rota.rests import rests_of, weekly_rests
from shiftwizard.rota.rota import Rota, Run, runs_of

RotaViolation = Violation[tuple[int, ...]]
"""Its place is indexes into the rota's cells."""


def require_fit(problem: RotaProblem, rota: Rota) -> RotaProblem:
    """The problem in the rota's row length. Refuses a rota that cannot be checked against it."""
    require(
        rota.groups == problem.groups,
        f"The rota has {counted(rota.groups, 'row')}, but there are {problem.groups} groups.",
    )
    unknown = sorted(set(rota.cells) - {OFF, *problem.codes})
    require(not unknown, f"The rota has shifts that the rules do not: {', '.join(unknown)}.")
    return problem.with_width(rota.width)


def check(problem: RotaProblem, rota: Rota) -> list[RotaViolation]:
    """Every broken rule, with its cells."""
    problem = require_fit(problem, rota)
    rules = (_cover, _runs, _work_blocks, _sequences, _daily_rest, _weekly_rest, _terms)
    return [violation for rule in (*rules, _working_time) for violation in rule(problem, rota)]


def verified(problem: RotaProblem, rota: Rota) -> Rota:
    if violations := check(problem, rota):
        raise CheckFailedError(f"A rota failed its check: {violations[0].message}")
    return rota


def passes(problem: RotaProblem, rota: Rota) -> bool:
    """For a solver's rota, which may still break a law or a guideline that spans many weeks."""
    violations = check(problem, rota)
    if violations and isinstance(violations[0].rule, Rule):
        raise CheckFailedError(f"A rota failed its check: {violations[0].message}")
    return not violations


def head_count_text(least: int, most: int) -> str:
    if most >= NO_LIMIT:
        return f"{least}+"
    return f"{least}–{most}" if most > least else str(least)


def _cover(problem: RotaProblem, rota: Rota) -> Iterator[RotaViolation]:
    for column, day in enumerate(day_names(rota.width)):
        cells = range(column, len(rota.cells), rota.width)
        worked = rota.cells[column :: rota.width]
        for code, least, most in zip(problem.codes, problem.demand, problem.most, strict=True):
            if not least[column] <= (staffed := worked.count(code)) <= most[column]:
                needed = head_count_text(least[column], most[column])
                yield Violation(
                    Rule.DEMAND,
                    f"{day}: {counted(staffed, 'group')} on {code}, {needed} needed",
                    tuple(cell for cell in cells if rota.cells[cell] == code) or tuple(cells),
                    (code, column),
                )


def _working_time(problem: RotaProblem, rota: Rota) -> Iterator[RotaViolation]:
    judgement, binding = Judgement(problem, rota), problem.guidance.binding
    findings = judgement.law if problem.law_binds else []
    for finding in [*findings, *(judgement.advised(binding) if binding else [])]:
        yield from finding.violations()


def _length(
    run: Run, bounds: Bounds, rules: tuple[Rule, Rule], what: str, cycle: int, *subject: str
) -> Iterator[RotaViolation]:
    if run.length not in bounds:
        days, cells = f"{counted(run.length, 'day')} {what} in a row", run.cells(cycle)
        if run.length < bounds.low:
            yield Violation(rules[0], f"Only {days}; at least {bounds.low}", cells, subject)
        else:
            yield Violation(rules[1], f"{days}; at most {bounds.high}", cells, subject)


def _runs(problem: RotaProblem, rota: Rota) -> Iterator[RotaViolation]:
    families = [None if cell == OFF else problem.by_code[cell].family for cell in rota.cells]
    for run in runs_of(families):
        if run.value is None:
            yield from _length(run, problem.off, (Rule.MIN_OFF, Rule.MAX_OFF), "off", len(families))
        else:
            kind, rules = str(run.value), (Rule.MIN_RUN, Rule.MAX_RUN)
            yield from _length(run, problem.runs[kind], rules, f"of {kind}", len(families), kind)


def _work_blocks(problem: RotaProblem, rota: Rota) -> Iterator[RotaViolation]:
    for block in rota.work_blocks():
        rules = (Rule.MIN_WORK, Rule.MAX_WORK)
        yield from _length(block, problem.work, rules, "of work", len(rota.cells))


def _sequences(problem: RotaProblem, rota: Rota) -> Iterator[RotaViolation]:
    forbidden, cycle = set(problem.forbidden), len(rota.cells)
    looped = rota.cells + (rota.cells[:2] * 2)[:2]
    for day in range(cycle):
        for days in (looped[day : day + 2], looped[day : day + 3]):
            if days in forbidden:
                spelt = " ".join(days)
                cells = tuple((day + later) % cycle for later in range(len(days)))
                yield Violation(Rule.FORBIDDEN, f"Forbidden sequence {spelt}", cells, days)


def _daily_rest(problem: RotaProblem, rota: Rota) -> Iterator[RotaViolation]:
    if problem.hours.daily_rest_binds:
        for rest in rests_of(problem, rota.cells):
            if rest.minutes < problem.hours.daily_rest:
                yield Violation(
                    Rule.DAILY_REST,
                    f"Only {format_hours(rest.minutes)} of rest between shifts; at least "
                    f"{format_hours(problem.hours.daily_rest)}",
                    (rest.day, rest.next_day % len(rota.cells)),
                )


def _weekly_rest(problem: RotaProblem, rota: Rota) -> Iterator[RotaViolation]:
    rules = problem.hours
    if rules.weekly_rest_binds:
        for rest in weekly_rests(problem, rota, rules.window):
            if rest.minutes < rules.weekly_rest:
                yield Violation(
                    Rule.WEEKLY_REST,
                    f"A weekly rest of only {format_hours(rest.minutes)}; "
                    f"{format_hours(rules.weekly_rest)} needed {rules.window.phrase}",
                    tuple(day % len(rota.cells) for day in rest.days),
                )


def _terms(problem: RotaProblem, rota: Rota) -> Iterator[RotaViolation]:
    for term, block in rota.terms(problem) if problem.banned_terms else ():
        if term in problem.banned_terms:
            cells = block.cells(len(rota.cells))
            yield Violation(Rule.BANNED_TERM, f"Unticked term {' '.join(term)}", cells, term)
