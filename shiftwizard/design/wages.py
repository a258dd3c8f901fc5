"""What a design costs in wages."""

from dataclasses import dataclass

from shiftwizard.common.clock import DAY, HOUR, WEEK_DAYS, length_between
from shiftwizard.common.errors import require, require_range
from shiftwizard.design.problem import Design, DesignProblem, StaffedShift

MAX_RATE = 1_000_000
MAX_PERCENT = 1_000


@dataclass(frozen=True)
class Supplement:
    """Extra pay between two clock times. An end at or before the start lies on the next day."""

    percent: float
    start: int = 0
    end: int = DAY
    weekdays: tuple[int, ...] | None = None
    """On which it begins, 0 for Monday. None is every day."""

    def __post_init__(self) -> None:
        require_range(self.percent, 0, MAX_PERCENT, "A supplement, in percent,", "pay")
        within_a_day = 0 <= self.start < DAY and 0 <= self.end <= DAY
        require(within_a_day, "A supplement must start and end from 00:00 to 24:00.", "pay")

    def minutes_in(self, start: int, end: int) -> int:
        """Of a stretch that counts from Monday 00:00."""
        length = length_between(self.start, self.end)
        begins = (
            day * DAY + self.start
            for day in range(start // DAY - 1, end // DAY + 1)
            if self.weekdays is None or day % WEEK_DAYS in self.weekdays
        )
        return sum(max(0, min(end, begin + length) - max(start, begin)) for begin in begins)


@dataclass(frozen=True)
class Pay:
    rate: float = 0
    """For an hour, in any currency. 0: not given."""
    supplements: tuple[Supplement, ...] = ()
    """Those that overlap add up."""

    def __post_init__(self) -> None:
        require_range(self.rate, 0, MAX_RATE, "The hourly rate", "pay")

    def for_stretch(self, start: int, end: int) -> float:
        extra = sum(each.percent / 100 * each.minutes_in(start, end) for each in self.supplements)
        return self.rate * (end - start + extra) / HOUR


def weekly_wages(problem: DesignProblem, design: Design, pay: Pay) -> float:
    """A single day stands for every day of the week, as it does in a rota."""
    repeats = WEEK_DAYS if problem.days == 1 else 1
    total = sum(_wages(shift, pay, day) for shift in design for day in range(repeats))
    return total * WEEK_DAYS / (problem.days * repeats)


def _wages(shift: StaffedShift, pay: Pay, first_day: int) -> float:
    """An unpaid break that has no time yet is taken in the middle."""
    total, unpaid = 0.0, shift.length - shift.paid_length
    for day, people in enumerate(shift.staff):
        start = (first_day + day) * DAY + shift.start
        placed = [(offset, count) for on, offset, count in shift.break_times if on == day]
        placed.append((shift.paid_length // 2, people - sum(count for _, count in placed)))
        total += people * pay.for_stretch(start, start + shift.length)
        total -= sum(n * pay.for_stretch(start + at, start + at + unpaid) for at, n in placed)
    return total
