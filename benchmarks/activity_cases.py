"""Generated activities problems with differing presence and skills."""

import random

from shiftwizard.activities.problem import Activity, ActivityProblem, Employee
from shiftwizard.common.clock import DAY, HOUR, WEEK_DAYS

_DURATIONS = ((60, 180), (120, 240), (60, 120), (90, 180), (30, 120))


def mixed_team(
    people: int,
    seed: int,
    *,
    idle: float = 0.15,
    nights: bool = False,
    days: int = WEEK_DAYS,
    slot: int = 15,
) -> ActivityProblem:
    """Five activities whose workload is that of a hidden random plan, so a plan exists.

    Everybody has two to four skills, and five shifts a week of 6 to 9 hours that start in any
    slot. `idle` is the chance of a pause after a stretch. With `nights`, work never stops.
    """
    chance = random.Random(seed)
    names = [f"Activity {letter}" for letter in "ABCDE"]
    workload = [[0] * (days * DAY // slot) for _ in names]
    staff = []
    for number in range(people):
        skills = sorted(chance.sample(range(len(names)), chance.randint(2, 4)))
        usual = chance.randrange(0, DAY, slot) if nights else chance.randrange(420, 840, slot)
        days_off = chance.sample(range(WEEK_DAYS), 2)
        presence = []
        for day in range(days):
            start = max(0, day * DAY + usual + chance.randrange(-HOUR, HOUR + 1, slot))
            end = min(days * DAY, start + chance.randrange(6 * HOUR, 9 * HOUR + 1, slot))
            if day % WEEK_DAYS not in days_off and start < end:
                presence.append((start, end))
                _fill_shift(workload, start, end, skills, idle, slot, chance)
        staff.append(
            Employee(f"Person {number + 1}", tuple(presence), tuple(names[s] for s in skills))
        )
    activities = zip(names, _DURATIONS, workload, strict=True)
    return ActivityProblem(
        slot,
        tuple(Activity(name, *limits, tuple(row)) for name, limits, row in activities),
        tuple(staff),
    )


def _fill_shift(
    workload: list[list[int]],
    start: int,
    end: int,
    skills: list[int],
    idle: float,
    slot: int,
    chance: random.Random,
) -> None:
    last = None
    while options := [s for s in skills if s != last and start + _DURATIONS[s][0] <= end]:
        last = chance.choice(options)
        shortest, longest = _DURATIONS[last]
        stop = min(end, start + chance.randrange(shortest, longest + 1, slot))
        for at in range(start // slot, stop // slot):
            workload[last][at] += 1
        start = stop + (chance.randint(1, 4) * slot if chance.random() < idle else 0)
