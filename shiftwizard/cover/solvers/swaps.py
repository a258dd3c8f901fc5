"""Eases a draft: two people swap a few days wherever that costs less and changes no more days."""

from collections.abc import Iterator

from shiftwizard.common.control import Control
from shiftwizard.cover.cost import CHANGED_DAY
from shiftwizard.cover.solvers.draft import Draft, Rows


def swap_if_cheaper(draft: Draft, person: int, day: int, longest: int, control: Control) -> bool:
    """Takes the best swap of up to `longest` days in a row that include this one."""
    options = []
    for rows in _swaps(draft, person, day, longest):
        control.check()
        if (gain := draft.gain(rows)) > (0, 0):
            options.append((gain, rows))
    for _, rows in sorted(options, key=lambda option: option[0], reverse=True):
        if not any(draft.violation(*each) for each in rows.items()):
            draft.take(rows)
            return True
    return False


def _swaps(draft: Draft, person: int, day: int, longest: int) -> Iterator[Rows]:
    rules, own, changeable = draft.rules, draft.rows[person], draft.problem.changeable
    spans = [
        range(first, first + size)
        for size in range(1, longest + 1)
        for first in range(day - size + 1, day + 1)
        if first in changeable and first + size - 1 in changeable
    ]
    costs = draft.day_costs
    for other, theirs in enumerate(draft.rows):
        if own[day] == theirs[day]:
            continue
        mine_were, theirs_were = rules.original[person], rules.original[other]
        for span in spans:
            first, last = span[0], span[-1]
            if own[first] == theirs[first] or own[last] == theirs[last]:
                continue  # a shorter span makes the same swap
            more = 0
            for at in span:
                mine, others = costs[mine_were[at]], costs[theirs_were[at]]
                more += mine[theirs[at]] - mine[own[at]] + others[own[at]] - others[theirs[at]]
            if more >= CHANGED_DAY:
                continue
            rows = {
                person: own[:first] + theirs[first : last + 1] + own[last + 1 :],
                other: theirs[:first] + own[first : last + 1] + theirs[last + 1 :],
            }
            if all(
                rules.allows(who, at, row[at]) and not rules.conflict(who, row, at)
                for who, row in rows.items()
                for at in span
            ):
                yield rows
