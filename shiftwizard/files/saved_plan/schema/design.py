"""The saved shift design."""

from datetime import date

from msgspec import field

from shiftwizard.files.saved_plan.schema import Record
from shiftwizard.files.saved_plan.schema.law import Law


class BreakRule(Record):
    length: int | None = None
    paid: bool = False
    after: int = 120
    before: int = 120


class ShiftType(Record):
    code: str
    name: str
    earliest: int
    latest: int
    shortest: int
    longest: int
    days: tuple[int, ...] | None = None
    break_rule: BreakRule = field(default_factory=BreakRule)


class Weights(Record):
    shortage: float
    excess: float
    shifts: float
    duties: float
    irregular: float


class StaffedShift(Record):
    start: int
    length: int
    staff: tuple[int, ...]
    code: str = ""
    name: str = ""
    break_length: int = 0
    break_paid: bool = False
    break_times: tuple[tuple[int, int, int], ...] = ()


class FixedShift(Record):
    shift: StaffedShift
    keep_staff: bool = True


class DesignProblem(Record):
    slot: int
    demand: tuple[int, ...]
    types: tuple[ShiftType, ...]
    weights: Weights
    cyclic: bool
    weekly_hours: float
    max_duties: float
    never_understaff: bool = False
    max_shifts: int | None = None
    fixed: tuple[FixedShift, ...] = ()
    step: int | None = None
    cap_gives_way: bool = False
    law: Law | None = None
    staff: int | None = None
    at_least: int = 0
    breaks: tuple[tuple[int, int], ...] | None = None
    min_duties: float = 0


class DemandRange(Record):
    start: int
    end: int
    people: tuple[int, ...]


class Verdict(Record):
    subject: str
    outcome: str
    bound: float = 0
    reasons: tuple[str, ...] = ()
    least_cap: int | None = None
    least_staff: int | None = None


class PinnedDesign(Record):
    name: str
    problem: DesignProblem
    shifts: tuple[StaffedShift, ...]


class Supplement(Record):
    percent: float
    start: int = 0
    end: int = 1440
    weekdays: tuple[int, ...] | None = None


class Pay(Record):
    rate: float = 0
    supplements: tuple[Supplement, ...] = ()


class DesignStage(Record):
    problem: DesignProblem
    method: str
    shifts: tuple[StaffedShift, ...] = ()
    typed_ranges: tuple[DemandRange, ...] = ()
    last_verdict: Verdict | None = None
    pinned: tuple[PinnedDesign, ...] = ()
    pay: Pay = field(default_factory=Pay)
    allowance: float = 15
    first_date: date | None = None
