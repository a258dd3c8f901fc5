"""Each person's days before the law and the guidance, in time that really passes."""

from collections.abc import Iterator
from datetime import date, timedelta
from typing import NamedTuple

from shiftwizard.common.clock import WEEK_DAYS
from shiftwizard.common.dates import days_from, short_range
from shiftwizard.common.zones import clock_changes
from shiftwizard.plan.calendar.calendar import Calendar
from shiftwizard.plan.calendar.schedule import Schedule
from shiftwizard.plan.stages.calendar import CalendarStage
from shiftwizard.plan.stages.people import Person
from shiftwizard.rota.problem import OFF
from shiftwizard.working_time.checker import guidance_findings, law_violations
from shiftwizard.working_time.finding import DayViolation
from shiftwizard.working_time.guidance import Advice
from shiftwizard.working_time.timetable import Timetable

_MARGIN = WEEK_DAYS
"""The rota runs on before and after the period, and a change must fit those days too."""
_LONGEST_MARKED = 2 * WEEK_DAYS
_OF_ONE_PLACE = (
    Advice.NIGHTS,
    Advice.REST_AFTER_NIGHTS,
    Advice.WORK_DAYS,
    Advice.PEAK_HOURS,
    Advice.SHIFT_HOURS,
)
"""The rest of the guidance counts over a whole rota, and says little about one change."""
_OF_A_ROSTER = (*_OF_ONE_PLACE, Advice.BACKWARD_ROTATIONS, Advice.WEEKENDS_WORKED)


def timetable(calendar: Calendar, person: Person, margin: int = 0) -> Timetable:
    """Of the period and `margin` days on either side. `date_of` turns its days into dates."""
    monday, (first, last) = calendar.stage.mondays[0], calendar.stage.known_days(margin)
    zero = monday.toordinal()
    duties = calendar.duties(person, days_from(first, last))
    return Timetable(
        tuple(duty.shift.duty(duty.day.toordinal() - zero) for duty in duties),
        range(first.toordinal() - zero, last.toordinal() - zero + 1),
        clock_changes=clock_changes(calendar.zone, monday, first, last + timedelta(2)),
    )


def date_of(stage: CalendarStage, day: int) -> date:
    return stage.mondays[0] + timedelta(day)


class DatedViolation(NamedTuple):
    """A violation in one person's calendar."""

    days: tuple[date, ...]
    message: str
    unlawful: bool

    @property
    def marked(self) -> tuple[date, ...]:
        """An average over months is marked on its first day only."""
        return self.days if len(self.days) <= _LONGEST_MARKED else self.days[:1]

    @property
    def when(self) -> str:
        return short_range(self.days[0], self.days[-1])


def violations_of(calendar: Calendar, person: Person) -> list[DatedViolation]:
    """All breaches of the law. The rota answers for its other rules, so of those only the new."""
    stage, table = calendar.stage, timetable(calendar, person, _MARGIN)
    found = [_dated(stage, each, True) for each in law_violations(table, stage.problem.law)]
    if new := _new_days(calendar, person):
        wanted = _OF_A_ROSTER if stage.roster_days else _OF_ONE_PLACE
        advice = guidance_findings(table, stage.problem.guidance, only=wanted)
        unadvised = [_dated(stage, each, False) for one in advice for each in one.violations()]
        others = (*unadvised, *_against_the_rota(calendar, person, table, new))
        found += [violation for violation in others if not new.isdisjoint(violation.days)]
        found += _against_own_limits(calendar, person, new)
    inside = (
        tuple(d for d in violation.days if stage.start <= d <= stage.last_day)
        for violation in found
    )
    return sorted({violation for violation, days in zip(found, inside, strict=True) if days})


def _dated(stage: CalendarStage, violation: DayViolation, unlawful: bool) -> DatedViolation:
    days = tuple(date_of(stage, day) for day in sorted(set(violation.place)))
    return DatedViolation(days, violation.message, unlawful)


def _new_days(calendar: Calendar, person: Person) -> set[date]:
    """Those with entered work or from a roster, and those on which another rota or group begins."""
    joins = [rota.until for rota in calendar.stage.earlier_rotas]
    joins += [group.until for group in person.earlier_groups]
    entered = (change.day for change in person.changes if change.work)
    opened = days_from(*calendar.stage.roster_days) if calendar.stage.roster_days else []
    return {*joins, *opened, *(day for day in entered if calendar.day(person, day).duties)}


def _against_the_rota(
    calendar: Calendar, person: Person, table: Timetable, new: set[date]
) -> Iterator[DatedViolation]:
    stage = calendar.stage
    for block in table.blocks:
        last = date_of(stage, block[-1].day)
        if len(block) > (most := stage.rota_on(last).problem.work.high):
            days = tuple(date_of(stage, each.day) for each in block)
            yield DatedViolation(
                days, f"Work days in a row: {len(days)}; the rota allows {most}", False
            )
    for day in new:
        forbidden = stage.rota_on(day).problem.forbidden
        near = days_from(day - timedelta(2), day + timedelta(2)) if forbidden else []
        worked = [calendar.day(person, each).duties for each in near]
        codes = [duties[0].shift.code if duties else OFF for duties in worked]
        for first, end in ((1, 3), (2, 4), (0, 3), (1, 4), (2, 5)):
            if (sequence := tuple(codes[first:end])) in forbidden:
                words = ", ".join("off" if code == OFF else code for code in sequence)
                yield DatedViolation(
                    tuple(near[first:end]), f"The rota forbids the sequence {words}", False
                )


def _against_own_limits(
    calendar: Calendar, person: Person, days: set[date]
) -> Iterator[DatedViolation]:
    for duty in calendar.duties(person, days):
        if not person.may_work(duty.shift, duty.day):
            what = duty.shift.code if person.never_works(duty.shift) else "on this weekday"
            yield DatedViolation((duty.day,), f"Never works {what}", False)


class Checks:
    """Everyone's violations, as far as they are worked out. An edit keeps those of the others."""

    def __init__(self, calendar: Calendar, before: "Checks | None" = None) -> None:
        self.calendar = calendar
        self._of_groups: dict[int, list[DatedViolation]] = {}
        self._schedules = list(map(calendar.schedule, calendar.stage.rostered))
        earlier, known = (set(before._schedules), before._found) if before else (set(), {})
        self._found: dict[Schedule, list[DatedViolation]] = {
            each: known[each] for each in self._schedules if each in known
        }
        self.edited = [each.person for each in self._schedules if each not in earlier]
        """Those whose days are not the same as before."""

    @property
    def waiting(self) -> list[Person]:
        return [each.person for each in self._schedules if each not in self._found]

    @property
    def counts(self) -> tuple[int, int]:
        """Of the breaches of the law, and of the other violations."""
        violations = [violation.unlawful for own in list(self._found.values()) for violation in own]
        return sum(violations), len(violations) - sum(violations)

    def check(self, person: Person) -> list[DatedViolation]:
        schedule = self.calendar.schedule(person)
        if schedule not in self._found:
            if not schedule.takes_all or person.absences or person.changes:
                self._found[schedule] = violations_of(self.calendar, person)
            else:
                if person.group not in self._of_groups:
                    self._of_groups[person.group] = violations_of(self.calendar, person)
                self._found[schedule] = self._of_groups[person.group]
        return self._found[schedule]

    def known(self, person: Person) -> list[DatedViolation]:
        """Nothing while the person is waiting."""
        return self._found.get(self.calendar.schedule(person), [])

    def on(self, person: Person, day: date) -> list[DatedViolation]:
        violations = self.known(person)
        return violations and [violation for violation in violations if day in violation.marked]
