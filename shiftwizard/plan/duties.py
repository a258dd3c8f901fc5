"""The dated calendar: who works when, and for how many true hours."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from functools import cached_property
from typing import NamedTuple

from shiftwizard.common.clock import DAY, HOUR, format_end, format_time
from shiftwizard.common.dates import SATURDAY, is_weekend
from shiftwizard.common.zones import zone_named
from shiftwizard.plan.stages.calendar import CalendarStage, Person
from shiftwizard.rota.problem import OFF, Shift


def clock_times(shift: Shift) -> str:
    return f"{format_time(shift.start)}–{format_end(shift.end)}"


def figure(value: float) -> str:
    """With up to two decimals."""
    return f"{value:,.2f}".rstrip("0").rstrip(".")


def shift_title(shift: Shift) -> str:
    """The letter and the name, or one of them if the other adds nothing."""
    return shift.code if shift.name.strip() in ("", shift.code) else f"{shift.code} {shift.name}"


@dataclass(frozen=True)
class Duty:
    """One shift on one date, whoever works it."""

    day: date
    """The day of the rota. A shift that starts at 24:00 or later begins on the date after."""
    shift: Shift
    start: datetime
    end: datetime
    """Both are wall-clock times in the calendar's zone."""

    @cached_property
    def minutes(self) -> int:
        """The time that really passes: an hour more or less across a clock change."""
        return max(0, round((self.end.timestamp() - self.start.timestamp()) / 60))

    @property
    def crosses_clock_change(self) -> bool:
        return self.minutes != self.shift.length

    @cached_property
    def is_night(self) -> bool:
        return self.shift.is_night


class Totals(NamedTuple):
    duties: int
    hours: float
    weekly_hours: float
    nights: int
    weekends_worked: int
    weekends_free: int


TOTALS_HEADINGS = ("Duties", "Hours", "Hours a week", "Nights", "Weekends worked", "Weekends free")


class Calendar:
    """Works out each group's duties when they are first asked for."""

    def __init__(self, stage: CalendarStage) -> None:
        self.stage = stage
        self.days = stage.days
        self.zone = zone_named(stage.timezone)
        self._duties: dict[tuple[date, str], Duty] = {}
        self._totals: dict[int, Totals] = {}

    def duty(self, group: int, day: date) -> Duty | None:
        """Also answers for days outside the calendar, since the rota runs round and round."""
        code = self.stage.code_on(group, day)
        if code == OFF:
            return None
        if (day, code) not in self._duties:
            shift = self.stage.problem.by_code[code]
            # Adding to a zoned time moves the wall clock, which is what a shift's times mean.
            midnight = datetime.combine(day, time(), self.zone)
            start, end = (midnight + timedelta(minutes=at) for at in (shift.start, shift.end))
            self._duties[day, code] = Duty(day, shift, start, end)
        return self._duties[day, code]

    def duties(self, group: int, days: Sequence[date] | None = None) -> list[Duty]:
        found = (self.duty(group, day) for day in (self.days if days is None else days))
        return [duty for duty in found if duty]

    def all_duties(self) -> Iterator[tuple[Person, Duty]]:
        """In order of time."""
        for day in self.days:
            found = ((person, self.duty(person.group, day)) for person in self.stage.rostered)
            working = [(person, duty) for person, duty in found if duty]
            yield from sorted(working, key=lambda pair: pair[1].shift.start)

    def totals(self, group: int) -> Totals:
        """A weekend is worked if the rota has a shift on its Saturday or its Sunday."""
        if group not in self._totals:
            duties = self.duties(group)
            hours = sum(duty.minutes for duty in duties) / HOUR
            saturdays = [day for day in self.days if day.weekday() == SATURDAY]
            if self.stage.start.weekday() > SATURDAY:
                saturdays.insert(0, self.stage.start - timedelta(1))
            worked = {duty.day.isocalendar()[:2] for duty in duties if is_weekend(duty.day)}
            free = sum(self._is_free(group, saturday) for saturday in saturdays)
            nights = sum(duty.is_night for duty in duties)
            weekly = round(hours / self.stage.weeks, 2)
            self._totals[group] = Totals(
                len(duties), round(hours, 2), weekly, nights, len(worked), free
            )
        return self._totals[group]

    def _is_free(self, group: int, saturday: date) -> bool:
        friday, sunday = saturday - timedelta(1), saturday + timedelta(1)
        if saturday < self.stage.start or sunday > self.stage.last_day:
            return False
        if self.stage.problem.hours.friday_night_spoils_weekend:
            night = self.duty(group, friday)
            if night and night.shift.end > DAY:
                return False
        return not self.duties(group, (saturday, sunday))

    def on_duty(self, day: date) -> Counter[str]:
        """How many people work each shift on this day."""
        cells, column = self.stage.rota.cells, self.stage.column_of(day)
        counts = Counter([cells[(first + column) % len(cells)] for first in self._first_cells])
        del counts[OFF]
        return counts

    @cached_property
    def _first_cells(self) -> list[int]:
        return [self.stage.layout.cell(person.group, 0) for person in self.stage.rostered]
