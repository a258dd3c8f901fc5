"""A shift on a date, and its words."""

from dataclasses import dataclass
from datetime import date, datetime
from functools import cached_property

from shiftwizard.common.clock import DAY, format_span
from shiftwizard.common.dates import ONE_DAY
from shiftwizard.plan.stages.people import Work
from shiftwizard.rota.problem import Shift


def clock_times(shift: Shift) -> str:
    return format_span(shift.start, shift.end)


def shift_title(shift: Shift) -> str:
    """The letter and the name, or one of them if the other adds nothing."""
    return shift.code if shift.name.strip() in ("", shift.code) else f"{shift.code} {shift.name}"


@dataclass(frozen=True)
class Duty:
    """One shift on one date, whoever works it."""

    day: date
    """The day of the rota. A shift that starts at 24:00 or later begins on the date after."""
    shift: Shift
    """With the times that were entered, and with its colour. Times alone serve as its letter."""
    start: datetime
    end: datetime
    """Both are wall-clock times in the calendar's zone."""
    work: Work
    """What to enter to give someone this duty."""

    @cached_property
    def minutes(self) -> int:
        """The time that really passes: an hour more or less across a clock change."""
        return max(0, round((self.end.timestamp() - self.start.timestamp()) / 60))

    @property
    def paid_minutes(self) -> int:
        return max(0, self.minutes - self.shift.length + self.shift.paid_length)

    @property
    def crosses_clock_change(self) -> bool:
        return self.minutes != self.shift.length

    @cached_property
    def is_night(self) -> bool:
        return self.shift.is_night

    @cached_property
    def dates(self) -> tuple[date, ...]:
        """Its day, and those that it runs into."""
        return tuple(self.day + ONE_DAY * days for days in range((self.shift.end - 1) // DAY + 1))
