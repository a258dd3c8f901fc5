"""What readers know and share. Symbols are the indexes of the shift types, then a day off."""

from collections.abc import Callable, Container, Hashable, Iterator
from typing import Any, NamedTuple, TypeVar

from shiftwizard.common.clock import DAY, WEEK, WEEK_DAYS
from shiftwizard.rota.problem import Shift
from shiftwizard.rota.solvers.shift_types import ShiftTypes

NOTHING = -1


class State(NamedTuple):
    """What all rules may know of the days so far."""

    last: int
    run: int
    """Days in a row of the last day's kind of shift, or off."""
    work: int
    duty: int
    """The latest shift worked, if a reader needs it."""
    weekday: int
    """Of the day to come, if a reader needs it."""
    memories: tuple[Hashable, ...]


Read = Callable[[State, int, Any], tuple[Hashable, int]]
"""From a state, the next symbol and a memory (None at first): a memory, and a penalty."""


class Reader(NamedTuple):
    rule: Hashable
    read: Read
    longest_rest: int | None = None
    """Set if it asks for the last duty: the minutes beyond which all rests are alike to it."""
    by_weekday: bool = False
    soft: bool = False
    """Its penalties are only counted."""


Method = TypeVar("Method", bound=Callable[[Any], Iterator[Reader]])


def rule(method: Method) -> Method:
    method.is_rule = True  # type: ignore[attr-defined]
    return method


class Readers:
    """A type starts with its latest shift and ends with its earliest, so that no rota is lost."""

    def __init__(self, types: ShiftTypes, soft: Container[Hashable]) -> None:
        self.problem, self.members, self.soft = types.problem, types.members, soft
        self.shifts, self.off = self.problem.shifts, len(self.members)
        self.weekly = self.problem.width % WEEK_DAYS == 0
        self.starts = [max(shift.start for shift in own) for own in self.members]
        self.ends = [min(shift.end for shift in own) for own in self.members]

    def __iter__(self) -> Iterator[Reader]:
        for method in vars(type(self)).values():
            if hasattr(method, "is_rule"):
                yield from method(self)

    def least(self, amount: Callable[[Shift], int]) -> list[int]:
        """For each symbol; 0 for a day off."""
        return [*(min(map(amount, own)) for own in self.members), 0]

    def days_off(self, state: State) -> int:
        return max(1, state.run) if state.last == self.off else 0

    def rest(self, state: State, symbol: int) -> int | None:
        """The minutes of rest that this day ends, if it is a duty that follows one."""
        if symbol == self.off or state.duty == NOTHING:
            return None
        return (self.days_off(state) + 1) * DAY + self.starts[symbol] - self.ends[state.duty]

    def rest_of(self, needed: int, after: Callable[[State, int], object] | None = None) -> Read:
        """Between any two duties, or those that `after` picks."""

        def read(state: State, symbol: int, _: None) -> tuple[None, int]:
            rest = self.rest(state, symbol)
            short = rest is not None and rest < needed
            return None, int(short and (after is None or bool(after(state, symbol))))

        return read

    def rest_every(self, days: int, needed: int) -> Read:
        """Remembers the days since a weekly rest."""

        def read(state: State, symbol: int, since: int | None) -> tuple[int, int]:
            if (rest := self.rest(state, symbol)) is None:
                return since or 0, 0
            since = 0 if rest >= needed else (since or 0) + self.days_off(state) + 1
            return min(since, days), since >= days

        return read

    def rest_in_each_week(self, first_weekday: int, needed: int) -> Read:
        """Remembers whether this week has had its rest."""

        def read(state: State, symbol: int, rested: bool | None) -> tuple[bool, int]:
            today = (state.weekday - first_weekday) % WEEK_DAYS * DAY
            since = 0
            if state.duty != NOTHING:
                since = max(0, today - (self.days_off(state) + 1) * DAY + self.ends[state.duty])
            until = min(WEEK, today + (DAY if symbol == self.off else self.starts[symbol]))
            rested = bool(rested) or until - since >= needed
            if today + DAY < WEEK:
                return rested, 0
            return False, not (rested or (symbol != self.off and DAY - self.ends[symbol] >= needed))

        return read

    def days_in_a_row(self, counted: Container[int], most: int, steepness: int = 1) -> Read:
        """Each day too many costs one more than the last, up to `steepness`."""

        def read(_: State, symbol: int, days: int | None) -> tuple[int, int]:
            days = min((days or 0) + 1, most + steepness) if symbol in counted else 0
            return min(days, most + steepness - 1), max(0, days - most)

        return read

    def weeks_in_a_row(self, counts: Callable[[State, int], bool], most: int) -> Read:
        """`counts` is asked on Sundays."""

        def read(state: State, symbol: int, weeks: int | None) -> tuple[int, int]:
            if state.weekday < WEEK_DAYS - 1:
                return weeks or 0, 0
            weeks = (weeks or 0) + 1 if counts(state, symbol) else 0
            return min(weeks, most), weeks > most

        return read

    @property
    def most_duties_in_7_days(self) -> int:
        spare = WEEK_DAYS - self.problem.work.high
        return WEEK_DAYS - max(0, min(spare, max(1, self.problem.off.low)))

    def sum_in_any_7_days(self, amounts: list[int], most: int) -> Read:
        """Remembers what the next one, two, … days may add, where that could ever matter."""
        ample = [max(amounts) * days for days in range(1, WEEK_DAYS)]

        def read(_: State, symbol: int, room: tuple[int, ...] | None) -> tuple[Hashable, int]:
            today, *later = (left - amounts[symbol] for left in (*(room or ample), most))
            return tuple(max(0, min(pair)) for pair in zip(later, ample, strict=True)), today < 0

        return read
