"""What a working-time law is made of. `statutes` has the laws themselves."""

from dataclasses import dataclass
from enum import Enum, StrEnum, auto
from typing import NamedTuple

from shiftwizard.working_time.timetable import Night


class LawRule(StrEnum):
    OVERLAP = "overlap"
    DAILY_REST = "daily_rest"
    MEAN_DAILY_REST = "mean_daily_rest"
    WEEKLY_REST = "weekly_rest"
    LONGEST_DAY = "longest_day"
    LONGEST_SPAN = "longest_span"
    LONGEST_WEEK = "longest_week"
    AVERAGE_WEEK = "average_week"
    DAYS_IN_A_ROW = "days_in_a_row"
    DAYS_A_WEEK = "days_a_week"
    LONGEST_NIGHT = "longest_night"
    NIGHT_SPAN = "night_span"
    NIGHT_AVERAGE = "night_average"
    REST_AFTER_NIGHT = "rest_after_night"
    REST_AFTER_NIGHTS = "rest_after_night_run"
    DAYS_WITH_NIGHTS = "days_with_nights"
    NIGHT_COUNT = "night_count"
    BREAK = "break"
    UNBROKEN_WORK = "unbroken_work"
    FREE_SUNDAYS = "free_sundays"
    SUNDAYS_IN_A_ROW = "sundays_in_a_row"


WORDS: dict[LawRule, tuple[str, str, bool]] = {
    LawRule.OVERLAP: ("Overlap of two duties", "h", False),
    LawRule.DAILY_REST: ("Daily rest", "h", True),
    LawRule.MEAN_DAILY_REST: ("Daily rest, average of {weeks} weeks", "h", True),
    LawRule.WEEKLY_REST: ("Weekly rest", "h", True),
    LawRule.LONGEST_DAY: ("Work on one day", "h", False),
    LawRule.LONGEST_SPAN: ("Start to end of one day", "h", False),
    LawRule.LONGEST_WEEK: ("Work in one week", "h", False),
    LawRule.AVERAGE_WEEK: ("Average week, over {weeks} weeks", "h", False),
    LawRule.DAYS_IN_A_ROW: ("Work days in a row", "", False),
    LawRule.DAYS_A_WEEK: ("Work days in one week", "", False),
    LawRule.LONGEST_NIGHT: ("Work in one night", "h", False),
    LawRule.NIGHT_SPAN: ("Start to end of one night", "h", False),
    LawRule.NIGHT_AVERAGE: ("Night worker’s week, over {weeks} weeks", "h", False),
    LawRule.REST_AFTER_NIGHT: ("Rest after a night", "h", True),
    LawRule.REST_AFTER_NIGHTS: ("Rest after {over:g} or more nights", "h", True),
    LawRule.DAYS_WITH_NIGHTS: ("Days in a row with a night among them", "", False),
    LawRule.NIGHT_COUNT: ("Nights in {weeks} weeks", "", False),
    LawRule.BREAK: ("Break in over {over:g} h of work", "min", True),
    LawRule.UNBROKEN_WORK: ("Work without a break", "h", False),
    LawRule.FREE_SUNDAYS: ("Free Sundays a year", "", True),
    LawRule.SUNDAYS_IN_A_ROW: ("Sundays worked in a row", "", False),
}
"""Each rule's name, its unit, and whether its limit is a minimum."""


class Allowance(NamedTuple):
    """An exception: `value` in place of the limit, so many times in so many days."""

    value: float
    quotas: tuple[tuple[int, int], ...]


@dataclass(frozen=True)
class Provision:
    rule: LawRule
    value: float
    """In the rule's unit."""
    article: str
    weeks: int = 0
    """The reference period."""
    over: float = 0
    """From where it applies: the hours of work for a break, or else a number of nights."""
    allowance: Allowance | None = None


class Week(Enum):
    """Where a law looks for the weekly rest, and what it accepts in its place."""

    OPEN = auto()
    """Rolling, or in fixed weeks from any one weekday."""
    FROM_MONDAY = auto()
    OR_FORTNIGHT = auto()
    """Weeks from Monday; or two rests, or one that is a day longer, in a fortnight."""
    OR_AVERAGE = auto()
    """Weeks from Monday; or 24 h in each, with the full rest on average over four."""
    FROM_DUTY = auto()
    """The 7 × 24 h from each duty; or 72 h, in parts of 32 h, in 14 × 24 h."""
    SUNDAY = auto()
    """On each Sunday, or on a day of its own within the provision's `weeks`."""


@dataclass(frozen=True)
class Statute:
    name: str
    citation: str
    """With {} for an article."""
    provisions: tuple[Provision, ...]
    night: Night
    week: Week = Week.OPEN
    rest_within_24_hours: bool = False
    """The daily rest must fit into the 24 h that begin with the day's work."""
    shortest_break: int = 0
    """A gap of fewer minutes is no break. 0: a break may not be split."""
    unstated_break_is_work: bool = False
    unchecked: tuple[str, ...] = ()
