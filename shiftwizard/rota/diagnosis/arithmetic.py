"""Reasons why no rota exists that a planner can check with a pencil."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from shiftwizard.common.clock import day_names
from shiftwizard.common.words import counted
from shiftwizard.rota.problem import Bounds, Clause, RotaProblem, Rule
from shiftwizard.rota.totals import forced_violations

_GROUPS = Clause(Rule.GROUPS)
_WORK = Clause(Rule.MIN_WORK), Clause(Rule.MAX_WORK)
_OFF = Clause(Rule.MIN_OFF), Clause(Rule.MAX_OFF)


@dataclass(frozen=True)
class Reason:
    summary: str
    clauses: tuple[Clause, ...]
    """What to mark in step 1."""
    rules: tuple[str, ...] = ()
    """The list that the summary leads up to, if it does."""

    @property
    def message(self) -> str:
        return f"{self.summary} {'; '.join(self.rules)}." if self.rules else self.summary


class _Series(NamedTuple):
    """How many groups do one thing on each day, and for how long they may."""

    counts: tuple[int, ...]
    bounds: Bounds
    fewest: Clause
    most: Clause
    doing: str
    days: str
    block: str
    codes: tuple[str, ...]

    @property
    def total(self) -> int:
        return sum(self.counts)

    @property
    def fewest_blocks(self) -> int:
        return -(-self.total // self.bounds.high)

    @property
    def most_blocks(self) -> int:
        return self.total // max(1, self.bounds.low)

    def demands(self, *columns: int) -> tuple[Clause, ...]:
        width = len(self.counts)
        return tuple(
            Clause(Rule.DEMAND, (code, at % width)) for code in self.codes for at in columns
        )


def arithmetic_reasons(problem: RotaProblem) -> list[Reason]:
    """Empty does not mean that a rota exists."""
    if overfull := list(_too_few_groups(problem)):
        return overfull[:1]
    if (forced := list(_beyond_limits(problem))) or problem.is_flexible:
        return forced
    codes = problem.codes
    work = _Series(problem.on_duty, problem.work, *_WORK, "at work", "duties", "work block", codes)
    off = _Series(problem.off_duty, problem.off, *_OFF, "off", "days off", "break", codes)
    runs = [_run_series(problem, family) for family in problem.runs]
    occurring = [series for series in (work, off, *runs) if series.total]
    if reasons := [reason for series in occurring for reason in _divisible(problem, series)]:
        return reasons
    if work.total and off.total:
        reasons += _alternating(work, off)
    for series in runs:
        if series.total and series.bounds.low > problem.work.high:
            reasons.append(
                Reason(
                    f"A {series.block} lasts at least {series.bounds.low} days, but a work block "
                    f"at most {problem.work.high}.",
                    (series.fewest, work.most),
                )
            )
    for series in occurring:
        reasons += [*_swings(series), *_crowded(problem, series)][:1]
    return reasons


def _run_series(problem: RotaProblem, family: str) -> _Series:
    codes = tuple(shift.code for shift in problem.shifts if shift.family == family)
    words = (f"on {family}", f"duties of {family}", f"run of {family}")
    counts, bounds = problem.family_demand(family), problem.runs[family]
    fewest, most = Clause(Rule.MIN_RUN, (family,)), Clause(Rule.MAX_RUN, (family,))
    return _Series(counts, bounds, fewest, most, *words, codes)


def _too_few_groups(problem: RotaProblem) -> Iterator[Reason]:
    peak = max(problem.on_duty)
    if peak > problem.groups:
        column = problem.on_duty.index(peak)
        yield Reason(
            f"{day_names(problem.width)[column]} needs {peak} groups at work, but there "
            f"{'is' if problem.groups == 1 else 'are'} only {problem.groups}.",
            (_GROUPS, *(Clause(Rule.DEMAND, (code, column)) for code in problem.codes)),
        )


def _beyond_limits(problem: RotaProblem) -> Iterator[Reason]:
    for shift, finding in forced_violations(problem):
        clause = Clause(finding.yardstick.rule)
        if shift:
            yield Reason(f"Shift {shift.code} cannot be worked. {finding.message}.", (clause,))
        else:
            too_much = f"That is too much work for {counted(problem.groups, 'group')}"
            yield Reason(f"{too_much}. {finding.message}.", (_GROUPS, clause))


def _divisible(problem: RotaProblem, series: _Series) -> Iterator[Reason]:
    low, high = series.bounds.low, series.bounds.high
    if series.total == problem.days and high < problem.days:
        yield Reason(
            f"Every group is {series.doing} on every day, but a {series.block} may last at most "
            f"{counted(high, 'day')}.",
            (_GROUPS, series.most),
        )
    elif not high or series.fewest_blocks > series.most_blocks:
        lengths = f"exactly {low}" if low == high else f"{low} to {high}"
        yield Reason(
            f"The {series.days} number {series.total}, which cannot be split into blocks of "
            f"{lengths} days.",
            (series.fewest, series.most),
        )


def _alternating(work: _Series, off: _Series) -> Iterator[Reason]:
    """Work blocks and breaks take turns, so there are as many of one as of the other."""
    for many, few in ((work, off), (off, work)):
        if many.fewest_blocks > few.most_blocks:
            yield Reason(
                f"{many.total} {many.days} need at least {counted(many.fewest_blocks, many.block)}"
                f", but {few.total} {few.days} make at most {counted(few.most_blocks, few.block)}"
                f". (A {many.block} lasts at most {counted(many.bounds.high, 'day')}, and a "
                f"{few.block} at least {max(1, few.bounds.low)}.)",
                (_GROUPS, many.most, few.fewest),
            )


def _swings(series: _Series) -> Iterator[Reason]:
    """A rise begins blocks that must go on for a while; a fall ends blocks that began earlier."""
    counts, width = series.counts, len(series.counts)
    names = day_names(width)
    for direction, verb in ((1, "begin"), (-1, "end")):
        steps = [max(0, counts[day] - counts[(day - direction) % width]) for day in range(width)]
        for day in range(width):
            forced = 0
            for back in range(min(series.bounds.low, width)):
                other = (day - direction * back) % width
                forced += steps[other]
                if forced > counts[day]:
                    first, last = (names[other], names[day])[::direction]
                    yield Reason(
                        f"From {first} to {last}, at least {counted(forced, 'group')} must {verb} "
                        f"a {series.block}. It lasts at least {series.bounds.low} days, so "
                        f"{names[day]} would have {forced} {series.doing}, but it has "
                        f"{counts[day]}.",
                        (series.fewest, *series.demands(day, other)),
                    )
                    return


def _crowded(problem: RotaProblem, series: _Series) -> Iterator[Reason]:
    """Among any `high` + 1 days, every group does something else on at least one."""
    high, width = series.bounds.high, problem.width
    for day in range(width if high < width else 0):
        days = range(day, day + high + 1)
        needed = sum(series.counts[at % width] for at in days)
        if needed > high * problem.groups:
            names = day_names(width)
            yield Reason(
                f"{names[day]} to {names[days[-1] % width]} have {needed} {series.days}. With at "
                f"most {counted(high, 'day')} in a row, {counted(problem.groups, 'group')} can "
                f"have only {high * problem.groups}.",
                (_GROUPS, series.most, *series.demands(*days)),
            )
            return
