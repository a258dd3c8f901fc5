"""A roster or a list of duties becomes a calendar with the same duties, on the rota behind it."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import replace
from datetime import date, timedelta

from shiftwizard.common.clock import DAY, WEEK_DAYS
from shiftwizard.common.dates import days_from, monday_of, require_date
from shiftwizard.common.errors import require, require_range
from shiftwizard.common.words import counted
from shiftwizard.common.zones import local_zone
from shiftwizard.files.merging.context import Context
from shiftwizard.files.merging.cycles import Days, cycle_of, differing
from shiftwizard.files.merging.people import as_absence, with_details
from shiftwizard.files.merging.rota_rules import as_shift, known_shifts, usual_shifts
from shiftwizard.files.tables.codes.entries import parts_of
from shiftwizard.files.tables.codes.meanings import ask_times
from shiftwizard.files.tables.content import CalendarTable, ListedPerson, ListedShift, as_code
from shiftwizard.files.tables.words.code_words import Span
from shiftwizard.plan.calendar.calendar import Calendar
from shiftwizard.plan.calendar.edits import with_absence
from shiftwizard.plan.handovers.rules_met import cover_of, rules_met_by
from shiftwizard.plan.reports.verdict import law_of_plan
from shiftwizard.plan.stages.calendar import (
    MAX_PEOPLE,
    MAX_WEEKS,
    CalendarStage,
    DatedRota,
    new_plan_id,
)
from shiftwizard.plan.stages.people import Change, Person, Work
from shiftwizard.rota.problem import MAX_CELLS, MAX_SHIFTS, MAX_WIDTH, OFF, RotaProblem, Shift
from shiftwizard.rota.rota import Rota

Timed = tuple[str, int, int]
"""A shift's label in the file, its start and its length."""
Duties = dict[str, dict[date, tuple[Work, ...]]]
"""What each person works on each date."""


def merge_calendar(context: Context, table: CalendarTable) -> CalendarStage:
    require(table.duties, "There are no duties in the table.")
    table = _with_times(context, table)
    shifts = _shifts(table, known_shifts(context.plan))
    duties = _duties(table, shifts)
    require_range(len(duties), 1, MAX_PEOPLE, "The number of people")
    dates = _dates(table, duties)
    earlier = context.plan.calendar
    if earlier and not table.period and not table.absences and _is_export_of(earlier, table):
        return earlier
    require(len(duties) * len(dates) <= 10 * MAX_CELLS, "The calendar has too many duties.")
    rows = _rows(table, duties, dates)
    dated, groups, repeats = _rota_behind(rows, list(shifts.values()), dates, bool(table.period))
    people = _people(context, table, duties, dated, groups, dates)
    zone = earlier.timezone if earlier else local_zone()
    context.note(f"The file has no time zone, so {zone} is assumed.")
    # Only a list that is exactly a rota's, as our own export is, tells of the days beyond it.
    goes_on = repeats and not table.period and not any(person.changes for person in people)
    stage = CalendarStage(
        replace(dated.problem, law=law_of_plan(context.plan)),
        dated.rota,
        dated.anchor,
        dates[0],
        len(dates),
        zone,
        people,
        roster_days=None if goes_on else (dates[0], dates[-1]),
        group_names=_group_names(table, groups, dated.rota.groups),
        plan_id=new_plan_id(),
    )
    _note_open_duties(context, stage, repeats)
    return stage


def _with_times(context: Context, table: CalendarTable) -> CalendarTable:
    """Asks for those that the file lacks, since the law cannot judge a duty without them."""
    untimed = {shift.code: shift for shift in table.shifts if not shift.length}
    if not untimed:
        return table
    usual = {shift.code: shift for shift in usual_shifts({as_code(code): code for code in untimed})}
    examples = {
        code: str(Span(usual[as_code(code)].start, usual[as_code(code)].length)) for code in untimed
    }
    context.suggest_times(examples)
    parts = {code: parts_of(ask_times(context.answers, code, examples[code])) for code in untimed}
    duties = [
        duty._replace(start=part.start, length=part.length)
        for duty in table.duties
        for part in ([duty] if duty.length else parts[duty.shift])
    ]
    shifts = [part for s in table.shifts for part in ([s] if s.length else parts[s.code])]
    return replace(table, duties=tuple(duties), shifts=tuple(shifts))


def _shifts(table: CalendarTable, known: Mapping[str, Shift]) -> dict[Timed, Shift]:
    """A letter that comes with other times is another shift. The rarest stay plain times."""
    counts = Counter(duty[2:] for duty in table.duties)
    listed = {(shift.code, shift.start, shift.length): shift for shift in table.shifts}
    kept = [timed for timed, _ in counts.most_common()] + [t for t in listed if t not in counts]
    shifts: dict[Timed, Shift] = {}
    for label, start, length in kept[:MAX_SHIFTS]:
        code = as_code(label)
        if any(shift.code == code for shift in shifts.values()):
            code = f"{code[:12]}~{len(shifts)}"
        shift = known.get(code)
        if shift is None or (shift.start % DAY, shift.length) != (start, length):
            row = listed.get((label, start, length)) or ListedShift(label, label, start, length)
            shift = as_shift(row, code)
        shifts[label, start, length] = shift
    # Shifts of the small hours that share a date with a later duty belong to the day before.
    busy = Counter((duty.person, duty.day) for duty in table.duties if not table.period)
    for duty in table.duties if not table.period else ():
        if busy[duty.person, duty.day] > 1 and duty.start < DAY // 6 and duty[2:] in shifts:
            shifts[duty[2:]] = replace(shifts[duty[2:]], start=duty.start + DAY)
    return dict(sorted(shifts.items(), key=lambda each: each[1].start))


def _duties(table: CalendarTable, shifts: Mapping[Timed, Shift]) -> Duties:
    work = {
        timed: (Work(s.code), timedelta(s.start // DAY - timed[1] // DAY))
        for timed, s in shifts.items()
    }
    duties: Duties = {person.name: {} for person in table.people}
    for duty in table.duties:
        own, back = work.get(duty[2:]) or (Work("", duty.start, duty.length), timedelta())
        days = duties.setdefault(duty.person, {})
        days[duty.day - back] = (*days.get(duty.day - back, ()), own)
    return duties


def _dates(table: CalendarTable, duties: Duties) -> list[date]:
    every = {day for days in duties.values() for day in days}
    first, last = table.period or (min(every), max(every))
    require_date(first, "The first day")
    require_date(last, "The last day")
    span = (last - first).days + 1
    weeks = -(-span // WEEK_DAYS)
    require_range(weeks, 1, MAX_WEEKS, "The number of weeks")
    if table.period or span <= MAX_WIDTH < weeks * WEEK_DAYS:
        return days_from(first, last)
    # Days off at either end leave no rows: begin on the Monday if that needs no further week.
    first = monday_of(first) if first.weekday() + span <= weeks * WEEK_DAYS else first
    return days_from(first, first + timedelta(weeks * WEEK_DAYS - 1))


def _is_export_of(stage: CalendarStage, table: CalendarTable) -> bool:
    own = {
        (duty.start.date(), person.name, duty.shift.code, duty.shift.start % DAY, duty.shift.length)
        for person, duty in Calendar(stage).all_duties()
    }
    return own == set(table.duties)


def _rows(table: CalendarTable, duties: Duties, dates: list[date]) -> dict[str, Days]:
    rows: dict[str, list[str | None]] = {
        name: [(days[day][0].code or OFF) if day in days else OFF for day in dates]
        for name, days in duties.items()
    }
    for absence in table.absences:
        for day in days_from(max(absence.first, dates[0]), min(absence.last, dates[-1])):
            if day not in duties[absence.person]:
                rows[absence.person][(day - dates[0]).days] = None
    return dict(rows)


def _rota_behind(
    rows: Mapping[str, Days], shifts: list[Shift], dates: list[date], is_roster: bool
) -> tuple[DatedRota, dict[str, int], bool]:
    """The cycle that the rows repeat, or else a long row for each; and everyone's group."""
    anchor, weekday = monday_of(dates[0]), dates[0].weekday()
    if cycle := cycle_of(list(rows.values())):
        rota = cycle.rotated(-weekday % len(cycle.cells))
        dated = DatedRota(_rules(rota, shifts), rota, anchor)
        firsts = [dated.layout.cell(group, weekday) for group in range(rota.groups)]
        nearest = {
            row: min(range(rota.groups), key=lambda group: differing(row, rota, firsts[group]))
            for row in {tuple(row[: 4 * MAX_SHIFTS]) for row in rows.values()}
        }
        return (
            dated,
            {name: nearest[tuple(row[: 4 * MAX_SHIFTS])] for name, row in rows.items()},
            True,
        )
    require(
        len(dates) <= MAX_WIDTH,
        "The duties repeat no rota, and such a calendar can be at most a year long.",
    )
    own = {
        name: (name if is_roster else "", tuple(c or OFF for c in row))
        for name, row in rows.items()
    }
    order = {row: group for group, row in enumerate(dict.fromkeys(own.values()))}
    rota = Rota(len(dates), tuple(cell for _, row in order for cell in row))
    rota = rota.rotated(-weekday % len(rota.cells))
    dated = DatedRota(rules_met_by(rota, shifts, rota.width), rota, anchor)
    return dated, {name: order[row] for name, row in own.items()}, False


def _rules(rota: Rota, shifts: list[Shift]) -> RotaProblem:
    """A cycle that staffs every day alike has a demand for the week, whatever its length."""
    cover = cover_of(rota, [shift.code for shift in shifts], rota.width)
    is_steady = rota.width % WEEK_DAYS and all(len(set(row)) == 1 for row in cover)
    return rules_met_by(rota, shifts, WEEK_DAYS if is_steady else rota.width)


def _people(
    context: Context,
    table: CalendarTable,
    duties: Duties,
    dated: DatedRota,
    groups: Mapping[str, int],
    dates: list[date],
) -> tuple[Person, ...]:
    """What differs from the rota is entered as changes. Known people keep their details."""
    known = context.plan.calendar.by_name if context.plan.calendar else {}
    listed = {person.name: person for person in table.people}
    people = {name: Person(name, groups[name]) for name in duties}
    for absence in table.absences:
        people[absence.person] = with_absence(people[absence.person], as_absence(absence))
    planned = {code: (Work(code),) for code in dated.problem.codes} | {OFF: ()}
    cells, since = dated.rota.cells, (dates[0] - dated.anchor).days
    for name, person in people.items():
        worked, first = duties[name], dated.layout.cell(person.group, since)
        changes = tuple(
            Change(day, worked.get(day, ()))
            for at, day in enumerate(dates, first)
            if worked.get(day, ()) != planned[cells[at % len(cells)]]
            and (day in worked or not person.absence_on(day))
        )
        before = known.get(name, person)
        person = replace(person, changes=changes, skills=before.skills, hours=before.hours)
        people[name] = with_details(person, listed.get(name) or ListedPerson(name))
    return tuple(people.values())


def _group_names(table: CalendarTable, groups: Mapping[str, int], count: int) -> tuple[str, ...]:
    """A group has the name of the team that all its people are in."""
    teams: list[set[str]] = [set() for _ in range(count)]
    for person in table.people:
        teams[groups[person.name]].add(person.group_name)
    names = tuple(min(own) if len(own) == 1 else "" for own in teams)
    return names if any(names) else ()


def _note_open_duties(context: Context, stage: CalendarStage, repeats: bool) -> None:
    calendar = Calendar(stage)
    lost = sum(
        len(calendar.day(person, day).lost)
        for person in stage.people
        for day in {absence.first - timedelta(1) for absence in person.absences}
        if day >= stage.start and not person.absence_on(day)
    )
    if lost:
        context.note(
            f"{counted(lost, 'duty runs', 'duties run')} into the first day of an absence, and so "
            f"{'counts' if lost == 1 else 'count'} as open."
        )
    if repeats and any(person.absences for person in stage.people):
        context.note("Duties of the cycle that fall in an absence are open.")
