"""The shift design problem and its results, as plain frozen data. Times are in minutes."""

from dataclasses import dataclass, field, replace

from shiftwizard.common.clock import DAY, HOUR, WEEK_DAYS, format_hours, format_time
from shiftwizard.common.errors import require, require_range
from shiftwizard.common.slots import validate_slot
from shiftwizard.common.status import Status
from shiftwizard.working_time.law import Law
from shiftwizard.working_time.statute import LawRule

MAX_DAYS = 28
MAX_DEMAND = 100_000
MAX_TYPES = 50
MAX_POSSIBLE_SHIFTS = 20_000
MAX_WEIGHT = 1_000_000
METHODS = ("auto", "exact", "flow-tabu", "flow", "tabu")


def format_span(minutes: int) -> str:
    return f"{minutes} min" if minutes < 2 * HOUR else format_hours(minutes)


def validate_step(step: int) -> None:
    require(
        step >= 5 and DAY % step == 0,
        f"The step must be 5 minutes or more and divide a day, as 15, 30 or 60 do, not {step}.",
        "step",
    )


@dataclass(frozen=True)
class BreakRule:
    """A shift type's break. It counts only in a problem that plans breaks."""

    length: int | None = None
    """None: as the problem says for a shift of that length."""
    paid: bool = False
    after: int = 2 * HOUR
    """The least work before it."""
    before: int = 2 * HOUR
    """The least work between it and the end."""

    def __post_init__(self) -> None:
        for minutes in (self.length or 0, self.after, self.before):
            require_range(minutes, 0, DAY, "In minutes, a break and its margins", "breaks")

    def minutes(self, shift: int, usual: tuple[tuple[int, int], ...], law: Law | None) -> int:
        """The break of a shift of this length. It is never less than the law's."""
        tiers = sorted(tier for tier in usual if shift > tier[0])
        chosen = self.length if self.length is not None else tiers[-1][1] if tiers else 0
        if law and chosen < law.break_needed(shift - chosen):
            return max(chosen, law.break_within(shift))
        return chosen


@dataclass(frozen=True)
class ShiftType:
    """A range of allowed shifts. Starts count from the midnight that begins the shift's day."""

    code: str
    name: str
    earliest: int
    """May be negative: the evening before."""
    latest: int
    """May be 24:00 or later: the small hours that follow."""
    shortest: int
    longest: int
    days: tuple[int, ...] | None = None
    """Days of the cycle, from 0, on which it is allowed. None is every day."""
    break_rule: BreakRule = BreakRule()

    def __post_init__(self) -> None:
        what = f"Shift type {self.code}"
        require(self.code.strip(), "A shift type needs a letter.", "types")
        require(
            -DAY < self.earliest <= self.latest < 2 * DAY and self.latest - self.earliest <= DAY,
            f"{what}: the starts must run from earliest to latest, within 24 hours.",
            "types",
        )
        require(
            0 < self.shortest <= self.longest <= DAY,
            f"{what}: the lengths must run from shortest to longest, up to 24 hours.",
            "types",
        )

    def allows(self, start: int, length: int) -> bool:
        """On some day, if not on all."""
        starts = (start, start - DAY) if start < DAY else (start,)
        fits = any(self.earliest <= each <= self.latest for each in starts)
        return fits and self.shortest <= length <= self.longest

    def starts(self, slot: int) -> range:
        return range(-(-self.earliest // slot) * slot, self.latest + 1, slot)

    def lengths(self, slot: int) -> range:
        return range(-(-self.shortest // slot) * slot, self.longest + 1, slot)


USUAL_TYPES = (
    ShiftType("M", "Morning", 5 * HOUR, 8 * HOUR, 7 * HOUR, 9 * HOUR),
    ShiftType("D", "Day", 9 * HOUR, 11 * HOUR, 7 * HOUR, 9 * HOUR),
    ShiftType("A", "Afternoon", 13 * HOUR, 15 * HOUR, 7 * HOUR, 9 * HOUR),
    ShiftType("N", "Night", 21 * HOUR, 23 * HOUR, 7 * HOUR, 9 * HOUR),
)
"""Table 2 of Di Gaspero et al., The Minimum Shift Design Problem."""


@dataclass(frozen=True)
class Weights:
    shortage: float = 1
    """Per person-minute short."""
    excess: float = 1
    """Per person-minute over."""
    shifts: float = 60
    """Per distinct start and length."""
    duties: float = 0
    """Per average duty a week outside the limits."""
    irregular: float = 0
    """Per shift that is worked on some days from Monday to Friday but not on all."""

    def __post_init__(self) -> None:
        for name in ("shortage", "excess", "shifts", "duties", "irregular"):
            require_range(getattr(self, name), 0, MAX_WEIGHT, f"The weight of {name}", "weights")


@dataclass(frozen=True)
class StaffedShift:
    """A start and a length, with a head count for each day of the cycle."""

    start: int
    """From 00:00; 24:00 and later belong to the day that ends then."""
    length: int
    staff: tuple[int, ...]
    code: str = ""
    """The planner's own letter. Without one it is numbered within its type."""
    name: str = ""
    break_length: int = 0
    """Minutes within its length. 0: none, or not stated."""
    break_paid: bool = False
    break_times: tuple[tuple[int, int, int], ...] = ()
    """In order: a day, the minutes from the shift's start, and how many then go on their break."""

    def __post_init__(self) -> None:
        require(0 <= self.start < 2 * DAY, "A shift must start between 00:00 and 47:59.", "shifts")
        require(0 < self.length <= DAY, "A shift must last from a minute to 24 hours.", "shifts")
        for count in self.staff:
            require_range(count, 0, MAX_DEMAND, "A head count", "shifts")
        require(
            0 <= self.break_length < self.length,
            "A break must be shorter than its shift.",
            "shifts",
        )
        for day, offset, people in self.break_times:
            require(
                0 <= day < len(self.staff)
                and 0 <= offset <= self.length - self.break_length
                and 0 < people <= self.staff[day],
                "A break must lie within a duty of its shift.",
                "shifts",
            )

    @property
    def end(self) -> int:
        return self.start + self.length

    @property
    def paid_length(self) -> int:
        return self.length - self.break_length * (not self.break_paid)

    @property
    def break_starts(self) -> tuple[tuple[int, ...], ...]:
        """For each day, each person's break in minutes from the start. Empty if none is placed."""
        days: list[tuple[int, ...]] = [()] * len(self.staff) if self.break_times else []
        for day, offset, people in self.break_times:
            days[day] += (offset,) * people
        return tuple(days)


@dataclass(frozen=True)
class FixedShift:
    """A shift that every design must hold, whether or not a shift type allows it."""

    shift: StaffedShift
    keep_staff: bool = True
    """False fixes the times alone: the shift counts as used, and its head counts are free."""


@dataclass(frozen=True)
class DesignProblem:
    slot: int
    demand: tuple[int, ...]
    """People wanted in each slot, from 00:00 of the first day, which is a Monday."""
    types: tuple[ShiftType, ...] = USUAL_TYPES
    weights: Weights = field(default_factory=Weights)
    cyclic: bool = True
    """If not, whatever a shift covers outside the days of the problem counts for nothing."""
    weekly_hours: float = 38.5
    max_duties: float = 5
    never_understaff: bool = False
    """No shortage in any slot that some allowed shift can reach."""
    max_shifts: int | None = None
    fixed: tuple[FixedShift, ...] = ()
    step: int | None = None
    """Shifts start and end on multiples of it. None is the slot."""
    cap_gives_way: bool = False
    """`max_shifts` is a wish: a hard rule or a hand edit may exceed it."""
    law: Law | None = None
    """Bars the shifts that it forbids, and sets the least break. None: nothing binds."""
    staff: int | None = None
    """The people there are: it limits the hours a week and the duties a day."""
    at_least: int = 0
    """Never fewer at work than this, wherever there is any demand."""
    breaks: tuple[tuple[int, int], ...] | None = None
    """Shifts of over so many minutes get a break of so many, or the law's. None plans no breaks."""
    min_duties: float = 0

    def __post_init__(self) -> None:
        validate_slot(self.slot)
        if self.step is not None:
            validate_step(self.step)
            require(self.step % self.slot == 0, "The step must be whole slots.", "step")
        require(
            len(self.demand) % self.slots_per_day == 0,
            f"The demand has {len(self.demand)} slots, which is no whole number of days.",
            "demand",
        )
        require_range(self.days, 1, MAX_DAYS, "The number of days", "demand")
        for extreme in (min(self.demand), max(self.demand)):
            require_range(extreme, 0, MAX_DEMAND, "The demand in a slot", "demand")
        require_range(self.weekly_hours, 1, 168, "The weekly hours", "weekly_hours")
        require_range(self.max_duties, 0, 1000, "The limit on duties per week", "max_duties")
        if self.max_shifts is not None:
            require_range(self.max_shifts, 1, MAX_POSSIBLE_SHIFTS, "The cap on shifts", "cap")
        if self.staff is not None:
            require_range(self.staff, 1, MAX_DEMAND, "The number of people", "staff")
        require_range(self.at_least, 0, MAX_DEMAND, "The fewest people while open", "at_least")
        require(
            0 <= self.min_duties <= self.max_duties,
            f"The fewest duties a week must be from 0 to the most, {self.max_duties:g}.",
            "min_duties",
        )
        self._validate_types()
        self._validate_breaks()
        self._validate_fixed()

    def _validate_types(self) -> None:
        require_range(len(self.types), 1, MAX_TYPES, "The number of shift types", "types")
        possible = 0
        for kind in self.types:
            shifts = len(self.starts(kind)) * len(self.lengths(kind))
            possible += shifts
            require(
                shifts,
                f"Shift type {kind.code} allows no start and length in {self.slot}-minute slots.",
                "types",
            )
            require(
                all(0 <= day < self.days for day in kind.days or ()),
                f"Shift type {kind.code} names a day outside the {self.days} days of the cycle.",
                "types",
            )
        require(
            possible <= MAX_POSSIBLE_SHIFTS,
            f"The shift types allow {possible:,} different shifts; the limit is "
            f"{MAX_POSSIBLE_SHIFTS:,}. Narrow their ranges or use a longer step.",
            "types",
        )

    def _validate_breaks(self) -> None:
        for over, length in self.breaks or ():
            require(
                0 <= over < DAY and 0 <= length < DAY, "A break must lie within a day.", "breaks"
            )
        for kind in self.types if self.breaks is not None else ():
            rule = kind.break_rule
            # The usual margins give way in a short shift. The planner's own must fit.
            own = (rule.after, rule.before) != (BreakRule.after, BreakRule.before)
            for length in self.lengths(kind):
                pause = self.break_length(rule, length)
                what = f"Shift type {kind.code} can be as short as {format_hours(length)}"
                require(
                    pause <= max(0, length - 2 * self.slot),
                    f"{what}, which cannot hold a break of {format_span(pause)}. Shorten the break "
                    f"to {format_span(max(0, length - 2 * self.slot))} or less, or make the "
                    f"shift at least {format_hours(pause + 2 * self.slot)} long.",
                    "breaks",
                )
                lacking = rule.after + pause + rule.before - length
                require(
                    not (own and pause and lacking > 0),
                    f"{what}, but its break of {format_span(pause)} and the work before and after "
                    f"take {format_hours(length + lacking)}. Take {format_span(lacking)} off one "
                    "of these, or lengthen the shortest shift by as much.",
                    "breaks",
                )

    def _validate_fixed(self) -> None:
        shifts = [fixed.shift for fixed in self.fixed]
        self.validate_design(tuple(shifts))
        require(
            len({(shift.start, shift.length) for shift in shifts}) == len(shifts),
            "Two fixed shifts have the same times.",
            "shifts",
        )

    def validate_design(self, design: "Design") -> None:
        """Refuse shifts that cannot even be priced against this demand."""
        for shift in design:
            what = f"The shift at {format_time(shift.start)}"
            require(
                len(shift.staff) == self.days, f"{what} needs {self.days} head counts.", "shifts"
            )
            times = [shift.start, shift.length]
            times += [n for _, at, _ in shift.break_times for n in (at, shift.break_length)]
            require(
                not any(time % self.slot for time in times),
                f"{what} does not start and end on the {self.slot}-minute slots.",
                "shifts",
            )

    def starts(self, kind: ShiftType) -> range:
        """On the step. A type that has none there keeps its own times."""
        return kind.starts(self.step or self.slot) or kind.starts(self.slot)

    def lengths(self, kind: ShiftType) -> range:
        return kind.lengths(self.step or self.slot) or kind.lengths(self.slot)

    def break_length(self, rule: BreakRule, length: int) -> int:
        """For a shift of this length, in whole slots."""
        return -(-rule.minutes(length, self.breaks or (), self.law) // self.slot) * self.slot

    def uncapped(self) -> "DesignProblem":
        return replace(self, max_shifts=None, cap_gives_way=False)

    def deviation_only(self) -> "DesignProblem":
        """With any number of shifts, and no price on anything but shortage and excess."""
        weights = Weights(self.weights.shortage, self.weights.excess, shifts=0)
        return replace(self.uncapped(), weights=weights)

    @property
    def slots_per_day(self) -> int:
        return DAY // self.slot

    @property
    def days(self) -> int:
        return len(self.demand) // self.slots_per_day

    @property
    def minutes_each(self) -> float:
        """What one person is paid for in the days of the problem."""
        return self.weekly_hours * HOUR * self.days / WEEK_DAYS

    @property
    def duties_each(self) -> int:
        """The most that one person can do in these days. Every law keeps a day a week free."""
        rests = self.law is not None and self.law.provision(LawRule.WEEKLY_REST) is not None
        return self.days - rests * (self.days // WEEK_DAYS)


def method_for(problem: DesignProblem, method: str) -> str:
    """The papers' methods know no floor, staff or breaks, so `auto` stands in for them."""
    beyond_them = problem.at_least or problem.staff or problem.breaks is not None
    return "auto" if beyond_them and method != "exact" else method


Design = tuple[StaffedShift, ...]


@dataclass(frozen=True)
class Cost:
    """A design's price, and the plain figures behind it."""

    total: float
    shortage_minutes: int
    excess_minutes: int
    shifts: int
    duties_per_week: float
    irregular_shifts: int
    people: float
    """Paid hours per week ÷ the weekly hours."""

    @property
    def missed_minutes(self) -> int:
        return self.shortage_minutes + self.excess_minutes


@dataclass(frozen=True)
class DesignResult:
    status: Status
    shifts: Design = ()
    cost: Cost | None = None
    bound: float = 0
    """No design costs less."""
    reasons: tuple[str, ...] = ()
    """Why there is no design, when that is proven."""
    least_cap: int | None = None
    """Then, the lowest cap on shifts that allows one."""
    least_staff: int | None = None
    """Or the fewest people that were found to allow one."""


@dataclass(frozen=True)
class Alternative:
    """A point of the trade-off between deviation and the number of shifts."""

    shifts: Design
    cost: Cost
    deviation: float
    """Shortage and excess in person-minutes, each times its weight."""
