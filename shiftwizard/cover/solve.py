"""Proposes the smallest change that covers a calendar's open duties."""

import random
import time
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from shiftwizard.common.control import Control, Stopped
from shiftwizard.common.errors import CheckFailedError
from shiftwizard.common.lazy import LazyModule
from shiftwizard.common.status import Status
from shiftwizard.cover.candidates import why_open
from shiftwizard.cover.checker import check
from shiftwizard.cover.problem import Change, CoverProblem, CoverResult, LeftOpen, OpenDuty
from shiftwizard.cover.solvers.chains import cheapest_chain
from shiftwizard.cover.solvers.draft import Draft
from shiftwizard.cover.solvers.swaps import swap_if_cheaper

if TYPE_CHECKING:
    from shiftwizard.cover.solvers import window
else:
    window = LazyModule("shiftwizard.cover.solvers.window")  # the first proposal needs no OR-Tools


@dataclass(frozen=True)
class Parameters:
    """The search is limited by work and never by seconds, so a seed fixes its result."""

    chain_duties: int = 30
    """The open duties that one search for a chain may look at."""
    widths: tuple[int, ...] = (3, 5, 7)
    """The days of a window, in one sweep over the calendar each. Narrow ones are quick."""
    widths_if_open: tuple[int, ...] = (9, 11)
    """Tried only around duties that are still open."""
    window_people: int = 24
    """With more, CP-SAT spends its time on people who are alike."""
    window_work: float = 0.1
    """CP-SAT's deterministic time for one window."""
    swap_days: int = 3
    swap_rounds: int = 2
    seconds_for_reasons: float = 0.5
    """After Stop, which must not wait for hundreds of them."""
    seconds_to_first_report: float = 0.4
    """Or sooner, when all that one free person can take is covered."""
    reporting_share: float = 0.1
    """Of the time, at most, for checking interim results."""


PARAMS = Parameters()


def solve_cover(problem: CoverProblem, control: Control, *, seed: int = 0) -> CoverResult:
    """Ends by itself. Better and better results go to `control.report`; Stop keeps the best."""
    search = _Search(problem, control, seed)
    with suppress(Stopped):
        search.run()
    result = search.result()
    return replace(result, open=tuple(_explained(problem, result, control)))


class _Search:
    def __init__(self, problem: CoverProblem, control: Control, seed: int) -> None:
        self._problem, self._control, self._seed = problem, control, seed
        self._draft, self._random = Draft(problem), random.Random(seed)
        self._next_report = time.perf_counter() + PARAMS.seconds_to_first_report

    def run(self) -> None:
        self._chains(1)
        self._next_report = 0
        self._report()
        self._chains(PARAMS.chain_duties)
        for width in PARAMS.widths:
            for days in self._sweep(width):
                self._replan(days)
        for width in PARAMS.widths_if_open:
            for days in self._around_open(width):
                self._replan(days)
        self._swaps()
        self._chains(PARAMS.chain_duties)
        while self._chains(1):  # so that “nobody can take it” is true
            pass

    def _chains(self, most_duties: int) -> bool:
        draft, before = self._draft, self._draft.open.total()
        for duty in sorted(draft.open):
            while duty in draft.open and (
                rows := cheapest_chain(draft, duty, most_duties, self._control)
            ):
                draft.take(rows)
                self._report()
        return draft.open.total() < before

    def _swaps(self) -> None:
        for _ in range(PARAMS.swap_rounds):
            swapped = [
                swap_if_cheaper(self._draft, person, day, PARAMS.swap_days, self._control)
                for day, person in self._draft.changed()
            ]
            if not any(swapped):
                return
            self._report()

    def _sweep(self, width: int) -> Iterator[range]:
        """Half-overlapping windows, wherever a duty is open or someone had to give one up."""
        draft, changeable = self._draft, self._problem.changeable
        original, is_needed = draft.rules.original, draft.rules.is_needed
        for first in changeable[:: (width + 1) // 2]:
            days = range(first, min(first + width, changeable.stop))
            if any(day in days for day, _ in draft.open) or any(
                is_needed[was[day]] and was[day] != row[day]
                for was, row in zip(original, draft.rows, strict=True)
                for day in days
            ):
                yield days
            if days.stop == changeable.stop:
                return

    def _around_open(self, width: int) -> Iterator[range]:
        changeable, done = self._problem.changeable, -width
        for day in sorted({day for day, _ in self._draft.open}):
            if day > done + width // 3 and any(at == day for at, _ in self._draft.open):
                done, first = day, max(changeable.start, day - width // 2)
                yield range(first, min(first + width, changeable.stop))

    def _replan(self, days: range) -> None:
        self._control.check()
        people = self._people_for(days)
        rows = window.replanned(
            self._draft, days, people, PARAMS.window_work, self._control, self._seed
        )
        if self._draft.gain(rows) > (0, 0):
            self._draft.take(rows)
            self._report()

    def _people_for(self, days: range) -> list[int]:
        """Half are those who gave up a duty here. The others have the most days to offer."""
        draft, part = self._draft, slice(days.start, days.stop)
        rules, people = draft.rules, list(range(len(draft.rows)))
        self._random.shuffle(people)
        moved = [p for p in people if draft.rows[p][part] != rules.original[p][part]]
        chosen = moved[: PARAMS.window_people // 2]
        return sorted(list(dict.fromkeys([*chosen, *people]))[: PARAMS.window_people])

    def _report(self) -> None:
        if (began := time.perf_counter()) >= self._next_report:
            self._control.report(self.result())
            self._next_report = began + (time.perf_counter() - began) / PARAMS.reporting_share

    def result(self) -> CoverResult:
        problem, changes = self._problem, self._draft.changes()
        if violations := check(problem, changes):
            raise CheckFailedError(violations[0].message)
        left = sorted(problem.open_after(changes).elements(), key=lambda d: (d.day, d.shift.start))
        status = Status.FEASIBLE if problem.open else Status.OPTIMAL
        return CoverResult(status, changes, tuple(LeftOpen(duty, "") for duty in left))


def _explained(problem: CoverProblem, result: CoverResult, control: Control) -> Iterator[LeftOpen]:
    after = _with_changes(problem, result.changes)
    reasons: dict[OpenDuty, str] = {}
    grace = None
    for duty, _ in result.open:
        if control.stopped:
            grace = grace or Control(PARAMS.seconds_for_reasons)
        if duty not in reasons:
            out_of_time = grace is not None and grace.stopped
            reasons[duty] = "The search was stopped." if out_of_time else why_open(after, duty)
        yield LeftOpen(duty, reasons[duty])


def _with_changes(problem: CoverProblem, changes: tuple[Change, ...]) -> CoverProblem:
    days = problem.days_after(changes)
    people = (replace(p, days=days.get(at, p.days)) for at, p in enumerate(problem.people))
    return replace(problem, people=tuple(people))
