"""Covers one duty by a cheap chain: A takes it and gives up another, which B takes, …

This is a shortest-path search over open duties. A link is first priced by what is quick to tell,
and meets the guidance and the checker only once it is the cheapest left. A link that ends the chain
with someone on reserve comes before all others.
"""

import heapq
from collections.abc import Iterable
from itertools import count
from typing import NamedTuple

from shiftwizard.common.clock import WEEK_DAYS
from shiftwizard.common.control import Control
from shiftwizard.cover.cost import CHANGED_DAY
from shiftwizard.cover.problem import is_reserve
from shiftwizard.cover.solvers.draft import Draft, Duty, Rows, with_value
from shiftwizard.cover.solvers.rules import Row

_USUAL_STRAIN = 20
"""Expected of a link's guidance until that is measured. With 0, the search would measure nearly
every link, and take much longer for chains that are no better."""


class _Link(NamedTuple):
    """One person's step in a chain."""

    before: Rows
    cost_before: float
    person: int
    row: Row
    days: tuple[int, ...]
    """The day that is taken, then any other that is given up for it."""
    leaves: Duty | None
    guidance_cost: float | None = None


def cheapest_chain(draft: Draft, duty: Duty, most_duties: int, control: Control) -> Rows | None:
    """Looks at `most_duties` open duties at most; with 1, only for someone who is free."""
    for _ in range(len(draft.rows) + 1):
        rows = _Search(draft, most_duties).run(duty, control)
        # The draft remembers whom it has refused, and judges them in full from then on.
        if rows is None or not [p for p, row in rows.items() if draft.violation(p, row)]:
            return rows
    return None


class _Search:
    def __init__(self, draft: Draft, most_duties: int) -> None:
        self._draft, self._rules, self._most = draft, draft.rules, most_duties
        self._queue: list[tuple[bool, float, int, float, _Link]] = []
        self._order = count()
        self._seen: set[Duty] = set()

    def run(self, duty: Duty, control: Control) -> Rows | None:
        self._offer(duty, {}, 0)
        while self._queue:
            *_, cost, link = heapq.heappop(self._queue)
            if not self._is_wanted(link.leaves):
                continue
            control.check()
            if link.guidance_cost is None:
                more = self._draft.guidance_cost(self._old(link), link.row, link.days)
                self._push(link._replace(guidance_cost=more))
            elif violation := self._draft.nearby_violation(link.person, link.row, link.days):
                self._push_giving_up(link, violation.place)
            elif link.leaves:
                self._offer(link.leaves, {**link.before, link.person: link.row}, cost)
            else:
                return {**link.before, link.person: link.row}
        return None

    def _is_wanted(self, duty: Duty | None) -> bool:
        return duty is None or (duty not in self._seen and len(self._seen) < self._most)

    def _old(self, link: _Link) -> Row:
        return link.before.get(link.person) or self._draft.rows[link.person]

    def _offer(self, duty: Duty, before: Rows, cost: float) -> None:
        self._seen.add(duty)
        (day, value), rules = duty, self._rules
        for person, now in enumerate(self._draft.rows):
            old = before.get(person, now)
            leaves = (day, old[day]) if rules.is_needed[old[day]] else None
            if self._is_wanted(leaves) and rules.allows(person, day, value):
                link = _Link(before, cost, person, with_value(old, day, value), (day,), leaves)
                if conflict := rules.conflict(person, link.row, day):
                    self._push_giving_up(link, conflict)
                else:
                    self._push(link)

    def _push_giving_up(self, link: _Link, days: Iterable[int]) -> None:
        """The same link with one of these days off, unless it has given up a duty already."""
        if link.leaves or len(link.days) > 1:
            return
        rules, person, (taken,) = self._rules, link.person, link.days
        for day in days:
            if not (0 < abs(day - taken) < WEEK_DAYS and day in rules.problem.changeable):
                continue
            leaves = (day, link.row[day]) if rules.is_needed[link.row[day]] else None
            if link.row[day] and self._is_wanted(leaves) and rules.allows(person, day, 0):
                row = with_value(link.row, day, 0)
                if not (rules.conflict(person, row, taken) or rules.conflict(person, row, day)):
                    self._push(_Link(*link[:3], row, (taken, day), leaves))

    def _push(self, link: _Link) -> None:
        cost = self._draft.plain_cost(link.person, self._old(link), link.row, link.days)
        cost += link.cost_before + (link.guidance_cost or 0)
        still_to_come = CHANGED_DAY + _USUAL_STRAIN if link.leaves else 0
        still_to_come += _USUAL_STRAIN if link.guidance_cost is None else 0
        replaced = self._rules.values[self._old(link)[link.days[0]]]
        ends_on_reserve = not link.leaves and is_reserve(replaced)
        rank = (not ends_on_reserve, cost + still_to_come, next(self._order))
        heapq.heappush(self._queue, (*rank, cost, link))
