"""The dated calendar: who works when, and which duties are open."""

from collections import Counter
from collections.abc import Iterable, Iterator
from datetime import date
from functools import cached_property

from shiftwizard.plan.calendar.breaks import break_starts
from shiftwizard.plan.calendar.duty import Duty
from shiftwizard.plan.calendar.pattern import Pattern
from shiftwizard.plan.calendar.schedule import Day, Schedule
from shiftwizard.plan.calendar.vacancies import Vacancies
from shiftwizard.plan.stages.calendar import CalendarStage
from shiftwizard.plan.stages.holidays import Holiday
from shiftwizard.plan.stages.people import Person, Work


class Calendar:
    """Works out what it is asked for, also on days outside the period, and remembers it."""

    def __init__(self, stage: CalendarStage, before: "Calendar | None" = None) -> None:
        """Takes over from the calendar `before` an edit all that the edit has left true."""
        self.stage, self.days = stage, stage.days
        self._period = (stage.start, stage.last_day)
        same = before if before and before.pattern.holds_for(stage) else None
        self.pattern: Pattern = same.pattern if same else Pattern(stage)
        self.zone = self.pattern.zone
        self._schedules: dict[str, Schedule] = {}
        if same and same._period == self._period:
            self._schedules = {
                person.name: kept
                for person in stage.people
                if (kept := same._schedules.get(person.name))
                and (kept.person is person or kept.person == person)
            }
        self._vacancies: Vacancies = (
            same._vacancies
            if same and same._vacancies.holds_for(stage, self.pattern)
            else Vacancies(stage, self.pattern)
        )
        self._open: dict[date, list[Duty]] = {}
        self._breaks: dict[date, dict[tuple[str, Duty], int]] = {}

    def schedule(self, person: Person) -> Schedule:
        if (found := self._schedules.get(person.name)) is None:
            own = self.stage.by_name[person.name]
            found = self._schedules[person.name] = Schedule(self.pattern, own, self._period)
        return found

    def day(self, person: Person, day: date) -> Day:
        return self.schedule(person).day(day)

    def duties(self, person: Person, days: Iterable[date] | None = None) -> list[Duty]:
        """Those that are really worked, in order."""
        return self.schedule(person).duties(self.days if days is None else days)

    def all_duties(self) -> Iterator[tuple[Person, Duty]]:
        """In order of time."""
        schedules = [self.schedule(person) for person in self.stage.rostered]
        for day in self.days:
            working = [(each.person, duty) for each in schedules for duty in each.duties((day,))]
            yield from sorted(working, key=lambda pair: pair[1].shift.start)

    def break_of(self, person: Person, duty: Duty) -> tuple[int, int] | None:
        """Its start and end, counted like the shift's own. None if the break has no set time."""
        if not duty.shift.break_starts:
            return None
        if (day := duty.day) not in self._breaks:
            working = ((p, d) for p in self.stage.rostered for d in self.duties(p, (day,)))
            column = (day - self.stage.rota_on(day).anchor).days
            self._breaks[day] = break_starts(day, column, self.pattern.by_group(day), working)
        start = self._breaks[day].get((person.name, duty))
        return None if start is None else (start, start + duty.shift.break_length)

    def holiday(self, day: date) -> Holiday | None:
        return self.pattern.holiday(day)

    def on_duty(self, day: date) -> Counter[str]:
        """How many people work each shift on this day."""
        people = self.stage.rostered
        return Counter(duty.shift.code for p in people for duty in self.duties(p, (day,)))

    def open_duties(self, day: date) -> list[Duty]:
        """A duty for each person that a day of the period lacks, in order of time."""
        if (found := self._open.get(day)) is None:
            gap = self._vacancies.on(day).copy()
            for given_up in self._given_up.get(day, ()):
                gap.update(given_up)
            duties = (self.pattern.dated(day, Work(code)) for code in gap.elements())
            found = self._open[day] = sorted(duties, key=lambda d: (d.shift.start, d.shift.code))
        return found

    def all_open_duties(self) -> list[Duty]:
        return [duty for day in self.days for duty in self.open_duties(day)]

    @cached_property
    def _given_up(self) -> dict[date, list[Counter[str]]]:
        found: dict[date, list[Counter[str]]] = {}
        for person in self.stage.people:
            if person.absences or person.changes:
                for day, gap in self.schedule(person).given_up.items():
                    found.setdefault(day, []).append(gap)
        return found
