"""The dated calendar: who works when, and which duties are open."""

from collections import Counter
from collections.abc import Iterable, Iterator
from datetime import date

from shiftwizard.plan.calendar.breaks import break_starts
from shiftwizard.plan.calendar.duty import Duty
from shiftwizard.plan.calendar.pattern import Pattern
from shiftwizard.plan.calendar.schedule import Day, Schedule
from shiftwizard.plan.calendar.vacancies import Vacancies
from shiftwizard.plan.stages.calendar import CalendarStage
from shiftwizard.plan.stages.holidays import Holiday
from shiftwizard.plan.stages.people import Person, Work

_Gaps = dict[date, Counter[str]]


class Calendar:
    """Works out what it is asked for, also on days outside the period, and remembers it."""

    def __init__(self, stage: CalendarStage, before: "Calendar | None" = None) -> None:
        """Takes over from the calendar `before` an edit all that the edit has left true."""
        self.stage, self.days = stage, stage.days
        self._period = (stage.start, stage.last_day)
        same = before if before and before.pattern.holds_for(stage) else None
        self.pattern: Pattern = same.pattern if same else Pattern(stage)
        self.zone = self.pattern.zone
        self._vacancies: Vacancies = (
            same._vacancies
            if same and same._vacancies.holds_for(stage, self.pattern)
            else Vacancies(stage, self.pattern)
        )
        self._schedules: dict[str, Schedule] = {}
        self._gaps: _Gaps | None = None
        self._open: dict[date, list[Duty]] = {}
        self._breaks: dict[date, dict[tuple[str, Duty], int]] = {}
        if same and same._period == self._period:
            self._take_over(same)

    def _take_over(self, before: "Calendar") -> None:
        were, are = before.stage.by_name, self.stage.by_name
        alike = {name for name, p in are.items() if (was := were.get(name)) is p or was == p}
        self._schedules = {name: kept for name in alike if (kept := before._schedules.get(name))}
        if before._gaps is None:
            return
        gone = [before.schedule(p) for name, p in were.items() if name not in alike]
        new = [self.schedule(p) for name, p in are.items() if name not in alike]
        touched = {day for schedule in (*gone, *new) for day in schedule.given_up}
        self._gaps = before._gaps | {day: Counter(before._gaps.get(day)) for day in touched}
        _add_up(self._gaps, gone, -1)
        _add_up(self._gaps, new, 1)
        if self._vacancies is before._vacancies:
            self._open = {d: each for d, each in before._open.copy().items() if d not in touched}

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
        """How many people work each shift on a day of the period."""
        return self._vacancies.filled(day) - self._given_up(day)

    def open_duties(self, day: date) -> list[Duty]:
        """One for each person that a day of the period lacks, in order. Reserve is not missed."""
        if (found := self._open.get(day)) is None:
            gap = self._vacancies.on(day) + self._given_up(day)
            unworked = (self.pattern.dated(day, Work(code)) for code in gap)
            duties = (duty for duty in unworked if not duty.shift.reserve)
            in_order = sorted(duties, key=lambda duty: (duty.shift.start, duty.shift.code))
            found = self._open[day] = [d for d in in_order for _ in range(gap[d.shift.code])]
        return found

    def all_open_duties(self) -> list[Duty]:
        return [duty for day in self.days for duty in self.open_duties(day)]

    def _given_up(self, day: date) -> Counter[str]:
        if self._gaps is None:
            gaps: _Gaps = {}
            _add_up(
                gaps, (self.schedule(p) for p in self.stage.people if p.absences or p.changes), 1
            )
            self._gaps = gaps
        return self._gaps.get(day) or Counter()


def _add_up(gaps: _Gaps, schedules: Iterable[Schedule], sign: int) -> None:
    for schedule in schedules:
        for day, own in schedule.given_up.items():
            if day not in gaps:
                gaps[day] = Counter()
            for code, count in own.items():
                gaps[day][code] += sign * count
