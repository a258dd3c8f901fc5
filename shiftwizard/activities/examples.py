"""A restaurant of our own invention."""

from shiftwizard.activities.notation import Presence, parse_presence
from shiftwizard.activities.problem import Activity, ActivityProblem, Employee
from shiftwizard.common.clock import DAY, WEEK_DAYS, WEEKDAYS, parse_time

_SLOT = 15
_OPEN_DAYS = range(6)
_BUSY_DAYS = ("Fri", "Sat")

_DURATIONS = {"Kitchen": (90, 240), "Counter": (60, 180), "Tables": (60, 180), "Dishes": (30, 120)}

# From, to, and the people on each activity on a quiet and on a busy day.
_WORKLOAD = (
    ("09:00", "11:00", (1, 1, 0, 0), (2, 1, 1, 0)),
    ("11:00", "12:00", (2, 1, 1, 0), (2, 2, 1, 1)),
    ("12:00", "14:00", (2, 1, 2, 1), (3, 2, 2, 1)),
    ("14:00", "15:00", (1, 1, 2, 1), (2, 1, 2, 2)),
    ("15:00", "18:00", (1, 1, 1, 0), (2, 1, 1, 1)),
    ("18:00", "21:00", (2, 1, 2, 1), (3, 2, 2, 1)),
    ("21:00", "22:00", (1, 1, 2, 1), (2, 1, 2, 2)),
    ("22:00", "23:00", (0, 0, 1, 2), (0, 1, 1, 2)),
)

_EARLY, _LATE, _SPLIT = "09:00-16:00", "15:30-23:00", "11:30-15:00, 18:00-22:00"
_COOK, _WAITER = ("Kitchen", "Counter", "Dishes"), ("Counter", "Tables", "Dishes")

# Name, times of presence, the day off beside Sunday, and skills.
_STAFF = (
    ("Amira", _EARLY, "Mon", _COOK),
    ("Bruno", _EARLY, "Tue", _COOK),
    ("Chloe", _EARLY, "Wed", None),
    ("Daniel", _EARLY, "Thu", _WAITER),
    ("Elif", _EARLY, "Mon", _WAITER),
    ("Femi", _EARLY, "Tue", _WAITER),
    ("Greta", _EARLY, "Wed", ("Counter", "Tables")),
    ("Hugo", _SPLIT, "Thu", None),
    ("Ines", _SPLIT, "Wed", _WAITER),
    ("Jonas", _LATE, "Mon", _COOK),
    ("Keiko", _LATE, "Tue", _COOK),
    ("Luca", _LATE, "Wed", None),
    ("Marta", _LATE, "Thu", _WAITER),
    ("Noah", _LATE, "Mon", _WAITER),
    ("Olga", _LATE, "Tue", _WAITER),
    ("Pavel", _LATE, "Thu", ("Tables", "Dishes")),
)


def restaurant() -> ActivityProblem:
    """Sixteen people on early, late and split shifts, with two rushes a day and Sunday closed."""
    activities = tuple(
        Activity(name, *durations, _workload(index))
        for index, (name, durations) in enumerate(_DURATIONS.items())
    )
    staff = tuple(
        Employee(name, _presence(times, day_off), skills) for name, times, day_off, skills in _STAFF
    )
    return ActivityProblem(_SLOT, activities, staff)


def _workload(activity: int) -> tuple[int, ...]:
    needed = [0] * (WEEK_DAYS * DAY // _SLOT)
    for day in _OPEN_DAYS:
        for start, end, quiet, busy in _WORKLOAD:
            for minute in range(parse_time(start), parse_time(end), _SLOT):
                counts = busy if WEEKDAYS[day] in _BUSY_DAYS else quiet
                needed[(day * DAY + minute) // _SLOT] = counts[activity]
    return tuple(needed)


def _presence(times: str, day_off: str) -> Presence:
    days = ", ".join(WEEKDAYS[day] for day in _OPEN_DAYS if WEEKDAYS[day] != day_off)
    return parse_presence(f"{days} {times}", WEEK_DAYS)
