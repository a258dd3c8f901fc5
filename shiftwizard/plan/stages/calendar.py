"""What a plan holds of the dated calendar."""

import unicodedata
import uuid
from dataclasses import dataclass, field, replace
from datetime import date, timedelta
from functools import cached_property

from shiftwizard.common.clock import WEEK_DAYS
from shiftwizard.common.dates import ONE_DAY, days_from, monday_of, require_date
from shiftwizard.common.errors import InputError, require, require_range
from shiftwizard.common.zones import zone_named
from shiftwizard.plan.stages.holidays import Holidays
from shiftwizard.plan.stages.people import Change, Person
from shiftwizard.plan.stages.publication import Publication
from shiftwizard.rota.checker import require_fit
from shiftwizard.rota.problem import OFF, RotaProblem
from shiftwizard.rota.rota import Layout, Rota

MAX_WEEKS = 156
MAX_PEOPLE = 20_000
_TOO_LONG = f"A calendar can be at most {MAX_WEEKS} weeks long."


def new_plan_id() -> str:
    return uuid.uuid4().hex


def _months(day: date) -> int:
    return day.year * 12 + day.month - 1


@dataclass(frozen=True)
class DatedRota:
    """A rota tied to dates. It runs round and round, in both directions."""

    problem: RotaProblem
    rota: Rota
    anchor: date
    """The Monday on which each group begins the row of its own number."""
    until: date = date.max
    """The day on which the next rota takes over."""
    roster_days: tuple[date, date] | None = None
    """The first and the last day of a roster that does not repeat. Other days have no duties."""

    def __post_init__(self) -> None:
        require_fit(self.problem, self.rota)
        require(self.anchor.weekday() == 0, "The rota must be anchored on a Monday.")

    @cached_property
    def layout(self) -> Layout:
        return Layout.of(self.rota, self.problem)

    def knows(self, day: date) -> bool:
        return not self.roster_days or self.roster_days[0] <= day <= self.roster_days[1]

    def code_on(self, group: int, day: date) -> str:
        if group >= self.rota.groups or not self.knows(day):
            return OFF
        return self.rota.cells[self.layout.cell(group, (day - self.anchor).days)]


@dataclass(frozen=True)
class CalendarStage:
    problem: RotaProblem
    rota: Rota
    """Its own copy, so that a change in the wizard deletes nothing here."""
    anchor: date
    """As in `DatedRota`. Nobody's duty on a date depends on the period below."""
    start: date
    length: int
    """In days."""
    timezone: str
    people: tuple[Person, ...]
    source: str = ""
    """The fingerprint of the rota that was handed over."""
    activity_week: int = 0
    """The week chosen for the activities, from 0."""
    roster_days: tuple[date, date] | None = None
    """As in `DatedRota`."""
    earlier_rotas: tuple[DatedRota, ...] = ()
    """Those that held before this one, in order."""
    group_names: tuple[str, ...] = ()
    """A group with no name, or an empty one, goes by its number."""
    holidays: Holidays = field(default_factory=Holidays)
    fixed_before: date | None = None
    """Cover changes no earlier day."""
    accounts_from: date | None = None
    """The day on which the accounts begin, if that is before the period."""
    published: Publication | None = None
    plan_id: str = ""
    """Keeps this plan's calendar events apart from other plans'. Version 1 had none."""

    def __post_init__(self) -> None:
        require(self.rotas, "A calendar needs a rota.")
        require_date(self.start, "The start", "start")
        require(self.length > 0, "The calendar cannot end before it starts.", "end")
        require_range(self.weeks, 1, MAX_WEEKS, "The number of weeks", "weeks")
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
            for change in person.changes:
                self._require_shifts(person, change)

    def _require_shifts(self, person: Person, change: Change) -> None:
        for work in change.work:
            if not work.length and work.code not in self.rota_on(change.day).problem.by_code:
                place = f"{person.name} on {change.day}"
                raise InputError(f"{place}: the rota has no shift “{work.code[:40]}”.")

    @cached_property
    def days(self) -> list[date]:
        return days_from(self.start, self.last_day)

    @property
    def last_day(self) -> date:
        return self.start + timedelta(self.length - 1)

    @property
    def weeks(self) -> int:
        """Rounded up."""
        return -(-self.length // WEEK_DAYS)

    @cached_property
    def mondays(self) -> list[date]:
        """The Monday of each week that the calendar touches."""
        return days_from(monday_of(self.start), self.last_day)[::WEEK_DAYS]

    @property
    def chosen_week(self) -> int:
        return max(0, min(self.activity_week, len(self.mondays) - 1))

    @cached_property
    def rotas(self) -> tuple[DatedRota, ...]:
        latest = DatedRota(self.problem, self.rota, self.anchor, roster_days=self.roster_days)
        return (*self.earlier_rotas, latest)

    def known_days(self, margin: int) -> tuple[date, date]:
        """The period with so many days on either side, as far as a rota tells of them."""
        first, last = self.start - timedelta(margin), self.last_day + timedelta(margin)
        if days := self.rotas[0].roster_days:
            first = min(self.start, max(first, days[0]))
        if days := self.roster_days:
            last = max(self.last_day, min(last, days[1]))
        return first, last

    @cached_property
    def blank_days(self) -> list[date]:
        """Those of the period that lie outside an opened roster."""
        if not any(rota.roster_days for rota in self.rotas):
            return []
        return [day for day in self.days if not self.rota_on(day).knows(day)]

    def rota_on(self, day: date) -> DatedRota:
        for rota in self.earlier_rotas:
            if day < rota.until:
                return rota
        return self.rotas[-1]

    @property
    def rota_week(self) -> int:
        """The week of the rota, from 0, that the first group works in the calendar's first week."""
        return (self.mondays[0] - self.anchor).days // WEEK_DAYS % self.rota.weeks

    def with_rota_week(self, week: int) -> "CalendarStage":
        """Restart the rotation. This changes everyone's duties."""
        require_range(week + 1, 1, self.rota.weeks, "The week of the rota", "rota_week")
        if week == self.rota_week:
            return self
        require(not self.roster_days, "This roster does not repeat, so it cannot be restarted.")
        return replace(self, anchor=self.mondays[0] - timedelta(weeks=week))

    def judged_like(self, problem: RotaProblem) -> "CalendarStage":
        """With the law and the guidance of these rules."""
        if (problem.law, problem.guidance) == (self.problem.law, self.problem.guidance):
            return self
        own = replace(self.problem, law=problem.law, guidance=problem.guidance)
        return replace(self, problem=own)

    def next_period(self) -> "CalendarStage":
        """As many days again, or as many whole months. The balances are carried forward."""
        start, last = self.last_day + ONE_DAY, self.last_day + timedelta(self.length)
        if self.start.day == start.day == 1:
            year, month = divmod(2 * _months(start) - _months(self.start), 12)
            last = date(year, month + 1, 1) - ONE_DAY
        since = min(self.accounts_from or self.start, self.start)
        return replace(self, start=start, accounts_from=since).with_last_day(last)

    def with_weeks(self, weeks: int) -> "CalendarStage":
        require_range(weeks, 1, MAX_WEEKS, "The number of weeks", "weeks")
        return replace(self, length=weeks * WEEK_DAYS)

    def with_last_day(self, day: date) -> "CalendarStage":
        require((day - self.start).days < MAX_WEEKS * WEEK_DAYS, _TOO_LONG, "end")
        return replace(self, length=(day - self.start).days + 1)

    def group_name(self, group: int) -> str:
        named = self.group_names[group] if group < len(self.group_names) else ""
        return named or str(group + 1)

    @cached_property
    def by_name(self) -> dict[str, Person]:
        return {person.name: person for person in self.people}

    def with_people(self, *changed: Person) -> "CalendarStage":
        """Each takes the place of the person with the same name."""
        new = {person.name: person for person in changed}
        return replace(self, people=tuple(new.get(person.name, person) for person in self.people))

    @cached_property
    def rostered(self) -> list[Person]:
        """The people who have a row in this period, by group."""
        return sorted(filter(self.has_row, self.people), key=lambda person: person.group)

    def has_row(self, person: Person) -> bool:
        first = max(self.start, person.first_day or self.start)
        if first > min(self.last_day, person.last_day or self.last_day):
            return False
        return (
            person.group < self.rota.groups
            or person.group_on(first) < self.rota_on(first).rota.groups
            or any(change.work for change in person.changes)
        )

    @property
    def left_out(self) -> list[Person]:
        """Those who are still employed, but whose group the rota lacks."""
        return [
            person
            for person in self.people
            if person.group >= self.rota.groups and (person.last_day or date.max) >= self.start
        ]

    @property
    def empty_groups(self) -> list[int]:
        return sorted(set(range(self.rota.groups)) - {person.group for person in self.people})
