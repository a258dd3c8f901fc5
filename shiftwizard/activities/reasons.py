"""Why there is no plan: the activity, the time and the cause."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import groupby

import numpy as np

from shiftwizard.activities.counting import CountingModel
from shiftwizard.activities.cover import cover_slot
from shiftwizard.activities.periods import IDLE, Grid, Part, Period
from shiftwizard.activities.presence import Span
from shiftwizard.activities.problem import ActivityProblem, Fault
from shiftwizard.activities.wording import duration, time_range
from shiftwizard.common.control import Control, Stopped
from shiftwizard.common.status import Status
from shiftwizard.common.words import listed, people

_EFFORT = 0.1

_Cause = tuple[tuple[int, ...], str]
"""The activities concerned, and what is wrong."""


def plain_reasons(problem: ActivityProblem, part: Part, control: Control) -> list[Fault]:
    """The causes that counting heads finds. Each is a proof."""
    found = [*_shortages(part.period, control), *_short_peaks(problem, part.period)]
    return [_reason(problem, part, *reason) for reason in sorted(found)]


def conflict_reason(problem: ActivityProblem, part: Part, span: Span, control: Control) -> Fault:
    """Narrows slots that are proven to have no plan down to the fewest times and activities."""
    conflict = _Conflict(part.period, span, control)
    with suppress(Stopped):
        conflict.narrow()
    limits = [problem.activities[activity] for activity in conflict.activities]
    shortest = listed(dict.fromkeys(duration(activity.shortest) for activity in limits), "or")
    longest = listed(dict.fromkeys(duration(activity.longest) for activity in limits), "or")
    cause = conflict.cause.format(shortest=shortest, longest=longest)
    return _reason(problem, part, conflict.span, (tuple(conflict.activities), cause))


def _reason(problem: ActivityProblem, part: Part, span: Span, cause: _Cause) -> Fault:
    start, end = ((part.start + slot) * problem.slot for slot in span)
    activities, words = cause
    names = listed(problem.activities[activity].name for activity in activities)
    only = activities[0] if len(activities) == 1 else None
    return Fault(f"{names}, {time_range(start, end)}: {words}.", start, end, only)


def _shortages(period: Period, control: Control) -> Iterator[tuple[Span, _Cause]]:
    changed = np.diff(period.needed).any(axis=0) | np.diff(period.present).any(axis=0)
    doing = np.full(len(period.people), IDLE, dtype=np.int8)
    slots_of: dict[_Cause, list[int]] = {}
    causes: list[_Cause] = []
    for slot in range(period.slots):
        if not slot or changed[slot - 1]:
            control.check()
            causes = list(_slot_shortages(period, slot, doing))
        for cause in causes:
            slots_of.setdefault(cause, []).append(slot)
    for cause, slots in slots_of.items():
        for span in _spans(slots):
            yield span, cause


def _slot_shortages(period: Period, slot: int, doing: Grid) -> Iterator[_Cause]:
    present, needed = period.present[:, slot], period.needed[:, slot]
    doing[~present] = IDLE
    bottlenecks = cover_slot(period, slot, doing, np.arange(len(doing)))
    if not bottlenecks:
        return
    overloaded = needed.sum() > present.sum()
    if overloaded:
        yield (
            tuple(np.flatnonzero(needed).tolist()),
            f"more work than people present ({needed.sum():,} needed, {present.sum():,} present)",
        )
    for activities in {tuple(sorted(bottleneck)) for bottleneck in bottlenecks}:
        able = int((present & period.skilled[:, activities].any(axis=1)).sum())
        wanted = int(needed[list(activities)].sum())
        if present.any() and not able:
            yield activities, "nobody present has the skill"
        elif not overloaded:
            skill = "the skill" if len(activities) == 1 else "one of these skills"
            yield activities, f"{people(wanted)} needed, but only {able:,} present with {skill}"


def _short_peaks(problem: ActivityProblem, period: Period) -> Iterator[tuple[Span, _Cause]]:
    """Everybody who must start in a rise is still at work until the shortest stretch is over."""
    for activity, shortest in enumerate(period.shortest):
        needed = np.append(period.needed[activity], 0)
        steps = np.diff(needed, prepend=0)
        risen = np.concatenate([[0], np.maximum(steps, 0).cumsum()])
        reported = 0
        for end in np.flatnonzero(steps < 0).tolist():
            start = int(np.searchsorted(risen, risen[end] - needed[end])) - 1
            if start >= reported and end - start < shortest:
                reported = end
                least = duration(problem.activities[activity].shortest)
                lasts = duration((end - start) * period.slot)
                words = f"a peak of {lasts} is shorter than the shortest stretch ({least})"
                yield (start, end), ((activity,), words)


def _spans(slots: Iterable[int]) -> Iterator[Span]:
    for _, numbered in groupby(enumerate(slots), key=lambda pair: pair[1] - pair[0]):
        run = [slot for _, slot in numbered]
        yield run[0], run[-1] + 1


class _Conflict:
    """Every step keeps only what it has proven to be impossible still."""

    def __init__(self, period: Period, span: Span, control: Control) -> None:
        self._period = period
        self._control = control
        self.span = span
        self.activities = [a for a in period.activities if any(period.workload[a][slice(*span)])]
        self.cause = "the people present cannot share the work in stretches of allowed lengths"

    def narrow(self) -> None:
        for activity in self.activities:
            alone = self._excerpt([activity], self.span)
            if self._impossible(self._with_plenty(alone)):
                self.activities = [activity]
                self._period = self._with_plenty(self._period)
                self.cause = "the workload cannot be cut into stretches of {shortest} to {longest}"
                self._narrow_time()
                return
        self._narrow_time()
        for activity in list(self.activities):
            others = [other for other in self.activities if other != activity]
            if others and self._impossible(self._excerpt(others, self.span)):
                self.activities = others
        core = self._excerpt(self.activities, self.span)
        if self._impossible(replace(core, shortest=(1,) * len(core.shortest))):
            self.cause = "nobody is free to take over after the longest stretch ({longest})"
        elif self._impossible(replace(core, longest=(core.slots,) * len(core.longest))):
            self.cause = (
                "too few people with the skill are present and free for the whole of a "
                "shortest stretch ({shortest})"
            )

    def _narrow_time(self) -> None:
        for from_start, from_end in ((0, 1), (1, 0)):
            step = 1 << (self.span[1] - self.span[0]).bit_length()
            while step := step // 2:
                start, end = self.span[0] + step * from_start, self.span[1] - step * from_end
                if start < end and self._impossible(self._excerpt(self.activities, (start, end))):
                    self.span = start, end

    def _excerpt(self, activities: list[int], span: Span) -> Period:
        excerpt = self._period.excerpt(*span)
        rows = enumerate(excerpt.workload)
        workload = tuple(row if index in activities else (0,) * len(row) for index, row in rows)
        return replace(excerpt, workload=workload)

    @staticmethod
    def _with_plenty(period: Period) -> Period:
        return period.with_staff(2 * int(period.needed.max()))

    def _impossible(self, period: Period) -> bool:
        return CountingModel(period, self._control).solve(0, _EFFORT)[0] is Status.IMPOSSIBLE
