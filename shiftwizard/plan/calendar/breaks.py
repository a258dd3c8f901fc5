"""Who takes which of a day's staggered breaks."""

from collections import defaultdict
from collections.abc import Iterable
from datetime import date

from shiftwizard.plan.calendar.duty import Duty
from shiftwizard.plan.stages.people import Person


def break_starts(
    day: date, column: int, by_group: list[Duty | None], working: Iterable[tuple[Person, Duty]]
) -> dict[tuple[str, Duty], int]:
    """By name and duty, in minutes from the midnight that begins the day.

    Each group has its own place in the order, so a stand-in takes the break of the one who is
    away, and nobody else's moves.
    """
    groups: dict[Duty, list[int]] = defaultdict(list)
    for group, planned in enumerate(by_group):
        if planned:
            groups[planned].append(group)
    ranks, others = {}, []
    for person, duty in working:
        if (group := person.group_on(day)) in groups[duty]:
            ranks[person.name, duty] = groups[duty].index(group)
        else:
            others.append((person.name, duty))
    for name, duty in others:
        taken = {rank for (_, each), rank in ranks.items() if each == duty}
        ranks[name, duty] = min(set(range(len(taken) + 1)) - taken)
    starts = ((key, key[1].shift.break_start(column, rank)) for key, rank in ranks.items())
    return {key: start for key, start in starts if start is not None}
