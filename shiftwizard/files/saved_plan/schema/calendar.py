"""The saved calendar."""

from datetime import date

import msgspec

from shiftwizard.files.saved_plan.schema import Record
from shiftwizard.files.saved_plan.schema.rota import Rota, RotaProblem


class Absence(Record):
    first: date
    last: date
    reason: str = "absent"
    note: str = ""


class Work(Record):
    code: str = ""
    start: int = 0
    length: int = 0


class Change(Record):
    day: date
    work: tuple[Work, ...] = ()
    traded: bool = False


class Share(Record):
    weekdays: tuple[int, ...] = ()
    week: int | None = None


class EarlierGroup(Record):
    until: date
    group: int


class Person(Record):
    name: str
    group: int
    skills: tuple[str, ...] | None = None
    hours: float | None = None
    balance: float = 0
    never_weekdays: tuple[int, ...] = ()
    never_shifts: tuple[str, ...] = ()
    share: Share | None = None
    first_day: date | None = None
    last_day: date | None = None
    earlier_groups: tuple[EarlierGroup, ...] = ()
    absences: tuple[Absence, ...] = ()
    changes: tuple[Change, ...] = ()
    locked: tuple[date, ...] = ()


class Holiday(Record):
    day: date
    name: str
    staffing: str | None = None


class Holidays(Record):
    place: str = ""
    staffing: str = "as usual"
    own: tuple[Holiday, ...] = ()


class Told(Record):
    work: tuple[Work, ...] = ()
    absent: bool = False


class PublishedPerson(Record):
    name: str
    days: tuple[int, ...]
    dropped: tuple[tuple[date, int], ...] = ()


class Publication(Record):
    made: date
    start: date
    entries: tuple[Told, ...]
    people: tuple[PublishedPerson, ...]


class DatedRota(Record):
    problem: RotaProblem
    rota: Rota
    anchor: date
    until: date
    roster_days: tuple[date, date] | None = None


class CalendarStage(Record):
    problem: RotaProblem
    rota: Rota
    anchor: date
    start: date
    length: int
    timezone: str
    people: tuple[Person, ...]
    source: str = ""
    activity_week: int = 0
    roster_days: tuple[date, date] | None = None
    earlier_rotas: tuple[DatedRota, ...] = ()
    group_names: tuple[str, ...] = ()
    holidays: Holidays = msgspec.field(default_factory=Holidays)
    fixed_before: date | None = None
    accounts_from: date | None = None
    published: Publication | None = None
    plan_id: str = ""
