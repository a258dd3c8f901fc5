"""Lists of people, and calendars of duties, from which the rota behind them is rebuilt."""

from collections import Counter
from dataclasses import replace
from datetime import date, timedelta

from shiftwizard.common.clock import DAY, WEEK_DAYS
from shiftwizard.common.dates import monday_of
from shiftwizard.common.errors import require, require_range
from shiftwizard.common.zones import local_zone
from shiftwizard.files.merging.context import Context
from shiftwizard.files.merging.rota_rules import known_shifts, rules_met_by, usual_shifts
from shiftwizard.files.tables.content import CalendarTable, ListedDuty, People
from shiftwizard.files.tables.shifts import as_code
from shiftwizard.plan.stages.calendar import MAX_PEOPLE, MAX_WEEKS, CalendarStage, new_plan_id
from shiftwizard.plan.stages.people import Person
from shiftwizard.rota.problem import MAX_CELLS, MAX_SHIFTS, MAX_WIDTH, OFF, Shift
from shiftwizard.rota.rota import Rota

Days = tuple[str, ...]
Duties = dict[str, dict[date, str]]
"""For each person, the letter of the shift on each date."""


def merge_people(stage: CalendarStage, table: People) -> CalendarStage:
    """Whoever has no group joins the smallest."""
    sizes = Counter(one.group for one in table.people)
    people = []
    for one in table.people:
        group = one.group
        if group is None:
            group = min(range(stage.rota.groups), key=sizes.__getitem__)
            sizes[group] += 1
        people.append(Person(one.name, group, one.skills))
    return replace(stage, people=tuple(people))


def merge_calendar(context: Context, table: CalendarTable) -> CalendarStage:
    shifts, duties = _shifts_and_duties(table.duties, known_shifts(context.plan))
    require_range(len(duties), 1, MAX_PEOPLE, "The number of people")
    first = min(min(days) for days in duties.values())
    span = (max(max(days) for days in duties.values()) - first).days + 1
    weeks = -(-span // WEEK_DAYS)
    require_range(weeks, 1, MAX_WEEKS, "The number of weeks")
    earlier = context.plan.calendar
    if earlier and _has_these_duties(earlier, duties, shifts):
        return earlier
    # Days off at either end leave no rows: begin on the Monday if that needs no further week.
    start = first - timedelta(first.weekday() if first.weekday() + span <= weeks * WEEK_DAYS else 0)
    dates = [start + timedelta(day) for day in range(weeks * WEEK_DAYS)]
    require(len(duties) * len(dates) <= 10 * MAX_CELLS, "The calendar has too many duties.")
    patterns = {name: tuple(days.get(day, OFF) for day in dates) for name, days in duties.items()}
    rota, order = _rota_behind(list(dict.fromkeys(patterns.values())), start.weekday())
    skills = {person.name: person.skills for person in earlier.people} if earlier else {}
    groups = {days: group for group, days in enumerate(order)}
    people = (Person(name, groups[days], skills.get(name)) for name, days in patterns.items())
    zone = earlier.timezone if earlier else local_zone()
    context.note(f"The file has no time zone, so {zone} is assumed.")
    problem = rules_met_by(rota, shifts, rota.width)
    by_group = tuple(sorted(people, key=lambda person: person.group))
    return CalendarStage(
        problem, rota, monday_of(start), start, len(dates), zone, by_group, plan_id=new_plan_id()
    )


def _shifts_and_duties(
    listed: tuple[ListedDuty, ...], known: dict[str, Shift]
) -> tuple[list[Shift], Duties]:
    """A letter that comes with other times is another shift."""
    shifts: dict[tuple[str, int, int], Shift] = {}
    for label, start, length in dict.fromkeys(duty[2:] for duty in listed):
        require(len(shifts) < MAX_SHIFTS, f"The calendar has more than {MAX_SHIFTS} shifts.")
        code = as_code(label)
        if any(shift.code == code for shift in shifts.values()):
            code = f"{code[:12]}~{len(shifts)}"
        shift = known.get(code)
        if shift is None or (shift.start % DAY, shift.length) != (start, length):
            shift = replace(usual_shifts({code: label})[0], start=start, length=length)
        shifts[label, start, length] = shift
    for key in _begun_after_midnight(listed):
        shifts[key] = replace(shifts[key], start=shifts[key].start % DAY + DAY)
    duties: Duties = {}
    for duty in listed:
        shift, days = shifts[duty[2:]], duties.setdefault(duty.person, {})
        day = duty.day - timedelta(shift.start // DAY - duty.start // DAY)
        require(day not in days, f"{duty.person[:40]} has two duties on {duty.day}.")
        days[day] = shift.code
    return sorted(shifts.values(), key=lambda shift: shift.start), duties


def _begun_after_midnight(listed: tuple[ListedDuty, ...]) -> set[tuple[str, int, int]]:
    """Shifts of the small hours that share a date with a later duty belong to the day before."""
    busy = Counter((duty.person, duty.day) for duty in listed)
    return {d[2:] for d in listed if busy[d.person, d.day] > 1 and d.start < DAY // 6}


def _has_these_duties(stage: CalendarStage, duties: Duties, shifts: list[Shift]) -> bool:
    times = {(shift.code, shift.start, shift.length) for shift in stage.problem.shifts}
    if not all((shift.code, shift.start, shift.length) in times for shift in shifts):
        return False
    days = stage.days
    by_group = {
        group: {
            day: code for day in days if (code := stage.rota_on(day).code_on(group, day)) != OFF
        }
        for group in {person.group for person in stage.rostered}
    }
    return duties == {p.name: by_group[p.group] for p in stage.rostered if by_group[p.group]}


def _rota_behind(patterns: list[Days], weekday: int) -> tuple[Rota, list[Days]]:
    """A weekly rotation if the patterns make one, or else a long row for each."""
    order = _rotation(patterns)
    width = WEEK_DAYS if order else len(patterns[0])
    require(
        width <= MAX_WIDTH,
        "The duties repeat no weekly rota, and such a calendar can be at most a year long.",
    )
    order = order or patterns
    cells = tuple(cell for days in order for cell in days[:width])
    return Rota(width, cells).rotated(-weekday), order


def _rotation(patterns: list[Days]) -> list[Days] | None:
    """The order in which each does, a week later, what the next one did."""
    waiting: dict[Days, list[Days]] = {}
    for days in reversed(patterns[1:]):
        waiting.setdefault(days[:-WEEK_DAYS], []).append(days)
    order = patterns[:1]
    while following := waiting.get(order[-1][WEEK_DAYS:]):
        order.append(following.pop())
    closes = order[-1][WEEK_DAYS:] == order[0][:-WEEK_DAYS]
    return order if closes and len(order) == len(patterns) else None
