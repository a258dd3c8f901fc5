"""What a plan holds of the dated calendar."""

import re
import unicodedata
from dataclasses import dataclass, replace
from datetime import date, timedelta
from functools import cached_property

from shiftwizard.common.clock import WEEK_DAYS
from shiftwizard.common.errors import require, require_range
from shiftwizard.common.zones import zone_named
from shiftwizard.rota.checker import require_fit
from shiftwizard.rota.problem import MAX_GROUPS, RotaProblem
from shiftwizard.rota.rota import Layout, Rota

MAX_WEEKS = 156
MAX_PEOPLE = 20_000
MAX_NAME = 100
FIRST_DATE, LAST_DATE = date(1970, 1, 1), date(2199, 12, 31)

_STAND_IN = re.compile(r"Person \d+")


@dataclass(frozen=True)
class Person:
    name: str
    group: int
    """From 0. Someone whose group the rota lacks stays on the list, with no duties."""
    skills: tuple[str, ...] | None = None

    def __post_init__(self) -> None:
        require(self.name.strip(), "A person needs a name.", "people")
        require(
            len(self.name) <= MAX_NAME,
            f"The name “{self.name[:40]}…” is longer than {MAX_NAME} characters.",
            "people",
        )
        require_range(self.group + 1, 1, MAX_GROUPS, f"The group of {self.name}", "people")

    @property
    def is_stand_in(self) -> bool:
        """Whether this is still the name that the program made up."""
        return self.skills is None and _STAND_IN.fullmatch(self.name) is not None


@dataclass(frozen=True)
class CalendarStage:
    problem: RotaProblem
    rota: Rota
    """Its own copy, so that a change in the wizard deletes nothing here."""
    start: date
    weeks: int
    timezone: str
    people: tuple[Person, ...]
    source: str = ""
    """The fingerprint of the rota that was handed over."""
    rota_week: int = 0
    """How many weeks of the rota have passed on the Monday of the first week."""
    activity_week: int = 0
    """The week chosen for the activities, from 0."""

    def __post_init__(self) -> None:
        require_fit(self.problem, self.rota)
        require(
            FIRST_DATE <= self.start <= LAST_DATE,
            f"The start must lie in the years {FIRST_DATE.year} to {LAST_DATE.year}.",
            "start",
        )
        require_range(self.weeks, 1, MAX_WEEKS, "The number of weeks", "weeks")
        require_range(self.rota_week + 1, 1, self.rota.weeks, "The week of the rota", "rota_week")
        zone_named(self.timezone)
        require_range(len(self.people), 0, MAX_PEOPLE, "The number of people", "people")
        seen = set()
        for person in self.people:
            name = unicodedata.normalize("NFC", person.name)
            require(
                name not in seen,
                f"Two people are called “{name}”. Add an initial or a number to one.",
                "people",
            )
            seen.add(name)

    @property
    def days(self) -> list[date]:
        return [self.start + timedelta(day) for day in range(self.weeks * WEEK_DAYS)]

    @property
    def last_day(self) -> date:
        return self.start + timedelta(self.weeks * WEEK_DAYS - 1)

    @cached_property
    def mondays(self) -> list[date]:
        """The Monday of each week that the calendar touches."""
        first = self.start - timedelta(self.start.weekday())
        return [first + timedelta(weeks=week) for week in range(self.weeks + (first < self.start))]

    @property
    def chosen_week(self) -> int:
        return max(0, min(self.activity_week, len(self.mondays) - 1))

    @cached_property
    def layout(self) -> Layout:
        return Layout.of(self.rota, self.problem)

    def code_on(self, group: int, day: date) -> str:
        """The rota's cell for a group, which follows the row of the same number in the wizard."""
        return self.rota.cells[self.layout.cell(group, self.column_of(day))]

    def column_of(self, day: date) -> int:
        """Days since the rota began, on a Monday."""
        return (day - self.mondays[0]).days + self.rota_week * WEEK_DAYS

    @cached_property
    def rostered(self) -> list[Person]:
        """The people who have a group in this rota, by group."""
        placed = (person for person in self.people if person.group < self.rota.groups)
        return sorted(placed, key=lambda person: person.group)

    @property
    def left_out(self) -> list[Person]:
        return [person for person in self.people if person.group >= self.rota.groups]

    @property
    def empty_groups(self) -> list[int]:
        return sorted(set(range(self.rota.groups)) - {person.group for person in self.people})

    def next_period(self) -> "CalendarStage":
        """As many weeks again, with the rota running on unbroken."""
        return replace(
            self,
            start=self.start + timedelta(weeks=self.weeks),
            rota_week=(self.rota_week + self.weeks) % self.rota.weeks,
        )
