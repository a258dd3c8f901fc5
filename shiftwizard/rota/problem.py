"""The rotating rota problem, as plain frozen data. Times are in minutes."""

import re
from collections.abc import Callable, Collection, Hashable, Iterator
from dataclasses import dataclass, field, replace
from enum import StrEnum
from functools import cached_property, partial
from typing import Any, NamedTuple

from shiftwizard.common.clock import DAY, HOUR, WEEK, WEEK_DAYS, day_names
from shiftwizard.common.errors import require, require_range
from shiftwizard.common.palette import STANDBY, shift_colours
from shiftwizard.working_time.guidance import Guidance
from shiftwizard.working_time.law import Law
from shiftwizard.working_time.statute import LawRule
from shiftwizard.working_time.timetable import DayPart, Duty, day_part

OFF = "-"
MAX_GROUPS = 10_000
MAX_SHIFTS = 60
MAX_WIDTH = 366
MAX_CELLS = 500_000
MAX_CODE = 16
NO_LIMIT = 1_000_000

Sequence = tuple[str, ...]


class Rule(StrEnum):
    GROUPS = "groups"
    DEMAND = "demand"
    MIN_WORK = "min work"
    MAX_WORK = "max work"
    MIN_OFF = "min off"
    MAX_OFF = "max off"
    MIN_RUN = "min run"
    MAX_RUN = "max run"
    FORBIDDEN = "forbidden"
    BANNED_TERM = "banned term"
    DAILY_REST = "daily rest"
    WEEKLY_REST = "weekly rest"


class Clause(NamedTuple):
    """A rule as it holds for one subject: a shift and a day, a type of shift, or a sequence."""

    rule: StrEnum
    subject: tuple[Hashable, ...] = ()


class Limit(NamedTuple):
    """A number in a rule, which the diagnosis may move until the rule forbids nothing."""

    clause: Clause
    value: int
    loosest: int
    what: tuple[str, str]
    """The words after a count of one, and after any other."""
    put: Callable[["RotaProblem", int], "RotaProblem"]
    in_minutes: bool = False


@dataclass(frozen=True)
class Bounds:
    """The fewest and the most days in a row."""

    low: int
    high: int

    def __contains__(self, days: int) -> bool:
        return self.low <= days <= self.high

    def validate(self, what: str, low: str = "", high: str = "") -> None:
        require_range(self.low, 0, NO_LIMIT, f"The fewest {what} in a row", low)
        require_range(self.high, 0, NO_LIMIT, f"The most {what} in a row", high)
        require(
            self.low <= self.high,
            f"The fewest {what} in a row ({self.low}) is above the most ({self.high}).",
            low,
        )


@dataclass(frozen=True)
class BlockLimit:
    """How many work blocks of one length the planner accepts."""

    length: int
    fewest: int
    most: int


@dataclass(frozen=True)
class Shift:
    code: str
    name: str
    start: int
    """From 00:00; 24:00 and later belong to the day that ends then."""
    length: int
    run: Bounds = Bounds(1, 7)
    colour: str = ""
    """`#rrggbb`; empty takes a shade of its time of day."""
    kind: str = ""
    """Shifts of one kind (early, late, night) count as one in the rules on runs."""
    break_length: int = 0
    """Minutes within its length. 0: not stated, and taken to be the legal minimum."""
    break_paid: bool = False
    reserve: bool = False
    """Reserve or training, which fills spare hours and is the first to be given up for cover."""
    break_starts: tuple[tuple[int, ...], ...] = ()
    """For each day of the demand, the staggered breaks in minutes from the shift's start."""

    def __post_init__(self) -> None:
        require(
            re.fullmatch(rf"\S{{1,{MAX_CODE}}}", self.code) and self.code != OFF,
            f"“{self.code[:40]}” cannot be a shift's letter: use 1 to {MAX_CODE} characters, "
            "no spaces, and not a lone dash.",
            "shifts",
        )
        require_range(self.start, 0, 2 * DAY - 1, f"The start of {self.code} in minutes", "shifts")
        require_range(self.length, 1, DAY, f"The length of {self.code} in minutes", "shifts")
        require(
            re.fullmatch(r"(#[0-9a-fA-F]{6})?", self.colour),
            f"The colour of {self.code} must look like #33aa77.",
            "shifts",
        )
        require(
            0 <= self.break_length < self.length,
            f"The break of {self.code} must be shorter than the shift.",
            "shifts",
        )
        self.run.validate(f"days of {self.family}", Rule.MIN_RUN, Rule.MAX_RUN)

    @property
    def family(self) -> str:
        return self.kind or self.code

    @property
    def end(self) -> int:
        return self.start + self.length

    @property
    def paid_length(self) -> int:
        return self.length - self.break_length * (not self.break_paid)

    @property
    def part(self) -> DayPart:
        return day_part(self.start, self.length)

    @property
    def is_night(self) -> bool:
        return self.part is DayPart.NIGHT

    def break_start(self, day: int, rank: int) -> int | None:
        """When the break of that day's `rank`th group begins. None if breaks have no times."""
        days = self.break_starts
        offsets = days and (days[day % len(days)] or max(days, key=len))
        if not (offsets and self.break_length):
            return None
        latest = self.length - self.break_length
        offset = offsets[rank % len(offsets)]
        return self.start + (offset if 0 <= offset < latest else latest // 2)

    def duty(self, day: int) -> Duty:
        return Duty(day, day * DAY + self.start, day * DAY + self.end, self.break_length or None)


class RestWindow(StrEnum):
    """How often the weekly rest has to come."""

    SEVEN_DAYS = "seven-days"
    FOURTEEN_DAYS = "fourteen-days"
    CALENDAR_WEEK = "calendar-week"
    EVERY_BLOCK = "every-block"

    @property
    def days(self) -> int:
        return 2 * WEEK_DAYS if self is RestWindow.FOURTEEN_DAYS else WEEK_DAYS

    @property
    def phrase(self) -> str:
        return {
            RestWindow.CALENDAR_WEEK: "in each week from Monday",
            RestWindow.EVERY_BLOCK: "after every work block",
        }.get(self, f"at least every {self.days} days")


@dataclass(frozen=True)
class HourRules:
    """Each binds the search only when its flag is set."""

    daily_rest: int = 11 * HOUR
    daily_rest_binds: bool = False
    weekly_rest: int = 35 * HOUR
    weekly_rest_binds: bool = False
    window: RestWindow = RestWindow.SEVEN_DAYS
    friday_night_spoils_weekend: bool = False

    def __post_init__(self) -> None:
        require_range(self.daily_rest / HOUR, 0, 72, "The hours of rest", Rule.DAILY_REST)
        require_range(self.weekly_rest / HOUR, 0, 168, "The hours of weekly rest", Rule.WEEKLY_REST)


@dataclass(frozen=True)
class Extra:
    """Up to so many groups more than its demand may work a shift on one day of the row."""

    code: str
    day: int
    groups: int

    def __post_init__(self) -> None:
        require_range(self.groups, 1, NO_LIMIT, f"The extra groups on {self.code}", "demand")


class Preference(StrEnum):
    """What comes first where the goals of a search conflict."""

    WEEKENDS = "weekends"
    BALANCED = "balanced"
    HEALTH = "health"


@dataclass(frozen=True)
class RotaProblem:
    groups: int
    shifts: tuple[Shift, ...]
    demand: tuple[tuple[int, ...], ...]
    """For each shift, the groups needed on each day of a row."""
    work: Bounds
    off: Bounds
    forbidden: tuple[Sequence, ...] = ()
    """Two or three days in a row: shift letters, or `-` for a day off."""
    hours: HourRules = field(default_factory=HourRules)
    banned_terms: tuple[Sequence, ...] = ()
    """Whole work blocks that may not occur, spelt in shift kinds."""
    extras: tuple[Extra, ...] = ()
    """Where `demand` is only the least."""
    contract: float = 0
    """Paid hours a week, which the extras fill up; 0 if not stated."""
    law: Law = field(default_factory=Law)
    law_binds: bool = False
    """Otherwise it only judges, as guidance does."""
    guidance: Guidance = field(default_factory=Guidance)

    def __post_init__(self) -> None:
        require_range(self.groups, 1, MAX_GROUPS, "The number of groups", Rule.GROUPS)
        self._validate_shifts()
        self._validate_demand()
        require_range(self.contract, 0, WEEK // HOUR, "The contracted hours", "contract")
        self.work.validate("work days", Rule.MIN_WORK, Rule.MAX_WORK)
        self.off.validate("days off", Rule.MIN_OFF, Rule.MAX_OFF)
        for sequence in self.forbidden:
            validate_sequence(sequence, self.codes)
        require(
            self.width % WEEK_DAYS == 0 or not self.rest_by_calendar,
            "Weekly rest in each week from Monday needs rows of whole weeks.",
            Rule.WEEKLY_REST,
        )

    def _validate_shifts(self) -> None:
        require_range(len(self.shifts), 1, MAX_SHIFTS, "The number of shifts", "shifts")
        for shift in self.shifts:
            require(
                self.codes.count(shift.code) == 1,
                f"Two shifts have the letter {shift.code}.",
                "shifts",
            )
            require(
                shift.run == self.runs[shift.family],
                f"All shifts of type {shift.family} need the same days in a row.",
                "shifts",
            )

    def _validate_demand(self) -> None:
        require(
            len(self.demand) == len(self.shifts) and len(set(map(len, self.demand))) == 1,
            "Every shift needs a demand for the same days.",
            "demand",
        )
        require_range(self.width, 1, MAX_WIDTH, "The number of days in a row", "demand")
        require_range(self.days, 1, MAX_CELLS, "Groups × days in a row", Rule.GROUPS)
        for shift, row in zip(self.shifts, self.demand, strict=True):
            for day, wanted in zip(day_names(self.width), row, strict=True):
                require_range(wanted, 0, MAX_GROUPS, f"The demand for {shift.code} on {day}")

    @property
    def width(self) -> int:
        return len(self.demand[0])

    @property
    def days(self) -> int:
        return self.width * self.groups

    @cached_property
    def codes(self) -> tuple[str, ...]:
        return tuple(shift.code for shift in self.shifts)

    @cached_property
    def by_code(self) -> dict[str, Shift]:
        return {shift.code: shift for shift in self.shifts}

    @cached_property
    def runs(self) -> dict[str, Bounds]:
        return {shift.family: shift.run for shift in self.shifts}

    @cached_property
    def colours(self) -> dict[str, str]:
        usual = shift_colours([(STANDBY if s.reserve else s.part, s.start) for s in self.shifts])
        return {s.code: s.colour or shade for s, shade in zip(self.shifts, usual, strict=True)}

    @cached_property
    def most(self) -> tuple[tuple[int, ...], ...]:
        """Like `demand`, with the extras."""
        extra = {(each.code, each.day): each.groups for each in self.extras}
        return tuple(
            tuple(least + extra.get((code, day), 0) for day, least in enumerate(row))
            for code, row in zip(self.codes, self.demand, strict=True)
        )

    @property
    def head_counts(self) -> list[list[tuple[int, int]]]:
        """For each shift and day, the least and the most."""
        return [list(zip(*rows, strict=True)) for rows in zip(self.demand, self.most, strict=True)]

    def with_head_counts(self, rows: list[list[tuple[int, int]]]) -> "RotaProblem":
        extras = (
            Extra(code, day, NO_LIMIT if most >= NO_LIMIT else most - least)
            for code, row in zip(self.codes, rows, strict=True)
            for day, (least, most) in enumerate(row)
            if most > least
        )
        demand = tuple(tuple(least for least, _ in row) for row in rows)
        return replace(self, demand=demand, extras=tuple(extras))

    @cached_property
    def is_flexible(self) -> bool:
        return bool(self.extras) and self.most != self.demand

    @cached_property
    def on_duty(self) -> tuple[int, ...]:
        return tuple(map(sum, zip(*self.demand, strict=True)))

    @property
    def off_duty(self) -> tuple[int, ...]:
        return tuple(self.groups - working for working in self.on_duty)

    def family_demand(self, family: str) -> tuple[int, ...]:
        rows = (row for s, row in zip(self.shifts, self.demand, strict=True) if s.family == family)
        return tuple(map(sum, zip(*rows, strict=True)))

    def most_on(self, codes: Collection[str]) -> tuple[int, ...]:
        """For each day, the most groups that can work one of these shifts."""
        rows = (row for code, row in zip(self.codes, self.most, strict=True) if code in codes)
        return tuple(min(self.groups, sum(day)) for day in zip(*rows, strict=True))

    def staffed_as(self, cells: tuple[str, ...]) -> "RotaProblem":
        """With the head counts of one of its rotas in place of any ranges."""
        if not self.is_flexible:
            return self
        columns = [cells[day :: self.width] for day in range(self.width)]
        demand = tuple(tuple(column.count(code) for column in columns) for code in self.codes)
        return replace(self, demand=demand, extras=())

    @property
    def weekly_hours(self) -> float:
        """Paid, on average, without extras."""
        minutes = sum(
            s.paid_length * sum(row) for s, row in zip(self.shifts, self.demand, strict=True)
        )
        return minutes / HOUR * WEEK_DAYS / self.days

    @property
    def rest_by_calendar(self) -> bool:
        return self.hours.weekly_rest_binds and self.hours.window is RestWindow.CALENDAR_WEEK

    @property
    def same_every_day(self) -> bool:
        return all(len(set(row)) == 1 for row in (*self.demand, *self.most))

    @property
    def has_base_series(self) -> bool:
        return self.same_every_day and not self.rest_by_calendar

    def with_width(self, width: int) -> "RotaProblem":
        """The same rules for groups that start `width` days apart: a base series."""
        if width == self.width:
            return self
        require(self.same_every_day, f"The rota has rows of {width} days, not {self.width}.")
        extras = (replace(e, day=day) for e in self.extras if e.day == 0 for day in range(width))
        demand = tuple((row[0],) * width for row in self.demand)
        return replace(self, demand=demand, extras=tuple(extras))

    def under(self, law: Law) -> "RotaProblem":
        return replace(self, law=law, law_binds=True)

    @cached_property
    def binding_rules(self) -> "RotaProblem":
        """Without the limits that only judge, so equal wherever the same rotas are allowed."""
        binding = self.guidance.binding
        limits: dict[str, Any] = {key: getattr(self.guidance, key) for key in binding}
        guidance = Guidance(binding=binding, **limits)
        return replace(self, law=self.law if self.law_binds else Law(), guidance=guidance)

    def limits(self) -> Iterator[Limit]:
        """Those that planners give up most readily come first."""
        blocks = [
            (Rule.MIN_WORK, Rule.MAX_WORK, (), self.work, "work day", "work days"),
            (Rule.MIN_OFF, Rule.MAX_OFF, (), self.off, "day off", "days off"),
        ]
        runs = [
            (Rule.MIN_RUN, Rule.MAX_RUN, (kind,), bounds, f"day of {kind}", f"days of {kind}")
            for kind, bounds in self.runs.items()
            if any(self.family_demand(kind))
        ]
        for low, high, subject, bounds, one, many in (*blocks, *runs):
            what = (f"{one} in a row", f"{many} in a row")
            for rule, days, loosest in ((high, bounds.high, self.days), (low, bounds.low, 1)):
                if days < loosest if rule is high else days > loosest:
                    clause = Clause(rule, subject)
                    yield Limit(clause, days, loosest, what, partial(_with_bound, clause))
        for rule, name, words in (
            (Rule.WEEKLY_REST, "weekly_rest", "of weekly rest"),
            (Rule.DAILY_REST, "daily_rest", "of rest between shifts"),
        ):
            if getattr(self.hours, f"{name}_binds"):
                minutes, put = getattr(self.hours, name), partial(_with_rest, name)
                yield Limit(Clause(rule), minutes, 0, (words, words), put, in_minutes=True)

    @property
    def binding_daily_rest(self) -> int | None:
        """The longer of the law's and the planner's own, of those that bind."""
        rests = [self.law.minutes(LawRule.DAILY_REST) or 0] * self.law_binds
        return max(rests + [self.hours.daily_rest] * self.hours.daily_rest_binds, default=None)

    def pairs_short_of_rest(self, rest: int | None = None) -> tuple[Sequence, ...]:
        """The sequences that leave too little rest: by default, less than the planner's own."""
        rest = self.hours.daily_rest if rest is None else rest
        return tuple(
            (first.code, second.code)
            for first in self.shifts
            for second in self.shifts
            if DAY + second.start - first.end < rest
        )


def _with_bound(clause: Clause, problem: RotaProblem, days: int) -> RotaProblem:
    def moved(bounds: Bounds) -> Bounds:
        is_low = clause.rule in (Rule.MIN_WORK, Rule.MIN_OFF, Rule.MIN_RUN)
        return Bounds(days, bounds.high) if is_low else Bounds(bounds.low, days)

    if clause.rule in (Rule.MIN_WORK, Rule.MAX_WORK):
        return replace(problem, work=moved(problem.work))
    if clause.rule in (Rule.MIN_OFF, Rule.MAX_OFF):
        return replace(problem, off=moved(problem.off))
    shifts = (
        replace(s, run=moved(s.run)) if s.family in clause.subject else s for s in problem.shifts
    )
    return replace(problem, shifts=tuple(shifts))


def _with_rest(name: str, problem: RotaProblem, minutes: int) -> RotaProblem:
    change: dict[str, Any] = {name: minutes} if minutes else {f"{name}_binds": False}
    return replace(problem, hours=replace(problem.hours, **change))


def validate_sequence(sequence: Sequence, codes: tuple[str, ...]) -> None:
    require(len(sequence) in (2, 3), "A forbidden sequence has two or three days.", "forbidden")
    for code in sequence:
        require(
            code == OFF or code in codes,
            f"“{code[:40]}” in a forbidden sequence is neither a shift nor “-”.",
            "forbidden",
        )
