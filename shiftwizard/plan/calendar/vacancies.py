"""The rota's duties that fall to nobody, before any absence or change.

A group has as many posts as its members' shares add up to, and at least one. So two part-timers
fill one post, and a colleague who never works Sundays leaves a duty open on each.
"""

from collections import Counter
from collections.abc import Sequence
from datetime import date, timedelta
from operator import attrgetter
from statistics import median_low

from shiftwizard.common.clock import WEEK_DAYS
from shiftwizard.plan.calendar.pattern import Pattern
from shiftwizard.plan.calendar.schedule import takes, takes_all
from shiftwizard.plan.stages.calendar import CalendarStage
from shiftwizard.plan.stages.people import Person, Share
from shiftwizard.rota.problem import RotaProblem

_HANDOVER = timedelta(weeks=8)
"""Someone who joins a group no earlier than this before another leaves is their successor."""
_POST = attrgetter(
    "group", "earlier_groups", "share", "never_weekdays", "never_shifts", "first_day", "last_day"
)


def part_of_post(person: Person, problem: RotaProblem) -> float:
    """The fraction of a group's duties that falls to this person."""
    share = person.share or Share()
    weekdays = set(share.weekdays or range(WEEK_DAYS)) - set(person.never_weekdays)
    part = len(weekdays) / WEEK_DAYS / (1 if share.week is None else 2)
    if person.never_shifts:
        counts = {s: sum(row) for s, row in zip(problem.shifts, problem.demand, strict=True)}
        never = sum(count for shift, count in counts.items() if person.never_works(shift))
        part *= 1 - never / max(1, sum(counts.values()))
    return part


class Vacancies:
    def __init__(self, stage: CalendarStage, pattern: Pattern) -> None:
        self._stage, self._pattern = stage, pattern
        self._key = _key(stage)
        self._full_time = Counter(person.group for person in stage.people if takes_all(person))
        self._others = [person for person in stage.people if not takes_all(person)]
        self._parts = {p.name: part_of_post(p, stage.problem) for p in self._others}
        self._days: dict[date, Counter[str]] = {}
        self._filled: dict[date, Counter[str]] = {}

    def holds_for(self, stage: CalendarStage, pattern: Pattern) -> bool:
        return pattern is self._pattern and _key(stage) == self._key

    def on(self, day: date) -> Counter[str]:
        if (found := self._days.get(day)) is None:
            found = self._days[day] = self._work_out(day)
        return found

    def filled(self, day: date) -> Counter[str]:
        """How many people the rota gives each shift."""
        if (found := self._filled.get(day)) is None:
            found, duties = Counter(), self._pattern.by_group(day)
            for group, duty in enumerate(duties):
                if duty:
                    found[duty.work.code] += self._full_time[group]
            for person in self._others:
                if (own := self._pattern.duty(person.group_on(day), day)) and takes(person, own):
                    found[own.work.code] += 1
            self._filled[day] = found
        return found

    def _work_out(self, day: date) -> Counter[str]:
        members: dict[int, list[Person]] = {}
        for person in self._others:
            members.setdefault(person.group_on(day), []).append(person)
        duties, found = self._pattern.by_group(day), Counter[str]()
        for group, duty in enumerate(duties):
            if duty and (group in members or group not in self._full_time):
                others = members.get(group, [])
                working = self._full_time[group] + sum(takes(person, duty) for person in others)
                found[duty.work.code] += max(0, self._posts(group, others, day) - working)
        for duty in self._pattern.without_group(day):
            posts = (self._posts(g, members.get(g, []), day) for g in range(len(duties)))
            found[duty.work.code] += median_low(posts)
        return +found

    def _posts(self, group: int, others: Sequence[Person], day: date) -> int:
        """A post stays open after someone has left, until a successor comes."""
        present = [person for person in others if person.is_employed(day)]
        gone = sorted((p.last_day, p.name) for p in others if p.last_day and p.last_day < day)
        posts = self._full_time[group] + sum(self._parts[person.name] for person in present)
        begun = sorted(p.first_day for p in others if p.first_day and p.first_day <= day)
        for last_day, name in gone:
            own = self._stage.by_name[name].first_day
            successors = [first for first in begun if first >= last_day - _HANDOVER]
            if own in successors:
                successors.remove(own)
            if successors:
                begun.remove(successors[0])
            else:
                posts += self._parts[name]
        return max(1, int(posts + 0.49))


def _key(stage: CalendarStage) -> list[object]:
    return list(map(_POST, stage.people))
