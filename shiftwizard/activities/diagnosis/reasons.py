"""Why there is no plan: the activity, the time and the cause."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

import numpy as np

from shiftwizard.activities.diagnosis.causes import Cause
from shiftwizard.activities.presence import Span
from shiftwizard.activities.problem import IDLE, ActivityProblem, Place
from shiftwizard.activities.solvers.aggregate_model import AggregateModel
from shiftwizard.activities.solvers.greedy import cover_slot
from shiftwizard.activities.solvers.periods import Grid, Part, Period
from shiftwizard.common.control import Control, Stopped
from shiftwizard.common.moments import duration
from shiftwizard.common.slots import equal_runs
from shiftwizard.common.status import Status
from shiftwizard.common.violation import Violation
from shiftwizard.common.words import listed

_EFFORT = 0.1  # per step of narrowing: one that is not proven at once is skipped
_MOST_NAMED = 4

_Cause = tuple[tuple[int, ...], str, Cause]
"""The activities concerned, and what is wrong."""


def plain_reasons(problem: ActivityProblem, part: Part, control: Control) -> list[Violation[Place]]:
    """The causes that need no search. Each is a proof."""
    found = [*_shortages(part.period, control), *_short_peaks(problem, part.period)]
    return [_reason(problem, part, *reason) for reason in sorted(found)]


def conflict_reason(
    problem: ActivityProblem, part: Part, span: Span, control: Control
) -> Violation[Place]:
    """Narrows slots that are proven to have no plan down to the fewest times and activities."""
    conflict = _Conflict(part.period, span, control)
    with suppress(Stopped):
        conflict.narrow()
    limits = [problem.activities[activity] for activity in conflict.activities]
    shortest = listed(dict.fromkeys(duration(activity.shortest) for activity in limits), "or")
    longest = listed(dict.fromkeys(duration(activity.longest) for activity in limits), "or")
    lengths = shortest if shortest == longest else f"{shortest} to {longest}"
    cause = conflict.cause.format(shortest=shortest, longest=longest, lengths=lengths)
    return _reason(
        problem, part, conflict.span, (tuple(conflict.activities), cause, Cause.DURATIONS)
    )


def _reason(problem: ActivityProblem, part: Part, span: Span, cause: _Cause) -> Violation[Place]:
    start, end = ((part.start + slot) * problem.slot for slot in span)
    activities, words, kind = cause
    names = listed(problem.activities[activity].name for activity in activities)
    if len(activities) == len(problem.activities) > _MOST_NAMED:
        names = "All activities"
    only = activities[0] if len(activities) == 1 else None
    message = f"{names}, {problem.time_range(start, end)}: {words}."
    return Violation(kind, message, Place(start, end, only), activities)


def _shortages(period: Period, control: Control) -> Iterator[tuple[Span, _Cause]]:
    changed = abs(np.diff(period.needed)).sum(axis=0) + np.diff(period.present).sum(axis=0)
    doing = np.full(len(period.people), IDLE, dtype=np.int8)
    slots_of: dict[tuple[int, ...], set[int]] = {}
    groups: set[tuple[int, ...]] = set()
    for slot in range(period.slots):
        if not slot or changed[slot - 1]:
            control.check()
            groups = _short_groups(period, slot, doing)
        for group in groups:
            slots_of.setdefault(group, set()).add(slot)
    for group, slots in slots_of.items():
        for start, end, short in equal_runs((slot in slots for slot in range(period.slots)), 1):
            if short:
                yield (start, end), _shortage(period, group, (start, end))


def _short_groups(period: Period, slot: int, doing: Grid) -> set[tuple[int, ...]]:
    """Activities that lack skilled people together. The empty group lacks people of any kind."""
    present = period.present[:, slot]
    doing[~present] = IDLE
    bottlenecks = cover_slot(period, slot, doing, np.arange(len(doing)))
    groups = {tuple(sorted(bottleneck)) for bottleneck in bottlenecks}
    if period.needed[:, slot].sum() <= present.sum():
        return groups
    skills = period.skilled[present]
    return {(), *(group for group in groups if present.any() and not skills[:, group].any())}


def _shortage(period: Period, group: tuple[int, ...], span: Span) -> _Cause:
    needed, present = period.needed[:, slice(*span)], period.present[:, slice(*span)]
    activities = group or tuple(np.flatnonzero(needed.any(axis=1)).tolist())
    if group:
        present = present[period.skilled[:, group].any(axis=1)]
    wanted, able = needed[list(activities)].sum(axis=0), present.sum(axis=0)
    worst = (wanted - able).argmax()
    varies = "at worst " if np.ptp(wanted) or np.ptp(able) else ""
    heads = f"({varies}{wanted[worst]:,} needed, {able[worst]:,} present)"
    if not group:
        return activities, f"more work than people present {heads}", Cause.PEOPLE
    if not able.any():
        return activities, "nobody present has the skill", Cause.SKILLS
    skill = "the skill" if len(group) == 1 else "one of these skills"
    return activities, f"too few people with {skill} {heads}", Cause.SKILLS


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
                yield (start, end), ((activity,), words, Cause.DURATIONS)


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
                self.cause = "the workload cannot be cut into stretches of {lengths}"
                self._narrow_time()
                return
        self._narrow_time()
        for activity in list(self.activities):
            others = [other for other in self.activities if other != activity]
            if others and self._impossible(self._excerpt(others, self.span)):
                self.activities = others
        core = self._excerpt(self.activities, self.span)
        no_shortest = replace(core, shortest=(1,) * len(core.shortest))
        no_longest = replace(core, longest=(core.slots + max(core.longest),) * len(core.longest))
        if self._impossible(no_shortest):
            self.cause = "nobody is free to take over after the longest stretch ({longest})"
            self._blame(no_shortest, no_longest)
        elif self._impossible(no_longest):
            self.cause = (
                "too few people with the skill are present and free for the whole of a "
                "shortest stretch ({shortest})"
            )
            self._blame(no_longest, no_shortest)

    def _blame(self, core: Period, loose: Period) -> None:
        """Keeps the activities whose limits matter. The others only keep people busy."""
        for activity in list(self.activities):
            shortest, longest = list(core.shortest), list(core.longest)
            shortest[activity] = min(shortest[activity], loose.shortest[activity])
            longest[activity] = max(longest[activity], loose.longest[activity])
            looser = replace(core, shortest=tuple(shortest), longest=tuple(longest))
            if len(self.activities) > 1 and self._impossible(looser):
                core = looser
                self.activities.remove(activity)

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
        return AggregateModel(period, self._control).solve(0, _EFFORT)[0] is Status.IMPOSSIBLE
