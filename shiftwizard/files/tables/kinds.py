"""The kinds of table, and what a header says of one."""

from dataclasses import dataclass
from enum import StrEnum

from shiftwizard.files.tables.vocabulary import Role


class Kind(StrEnum):
    DEMAND = "demand"
    WORKLOAD = "workload"
    ROTA = "rota"
    DESIGN = "shift design"
    SHIFTS = "shifts"
    PEOPLE = "people"
    ACTIVITY_PLAN = "activity plan"
    CALENDAR = "calendar"


USUAL_HEADERS = {
    Kind.DEMAND: "From, To, Mon … Sun",
    Kind.WORKLOAD: "Day, From, To, and the activities",
    Kind.ROTA: "Week, Mon … Sun",
    Kind.DESIGN: "Shift, Start, End, Mon … Sun",
    Kind.SHIFTS: "Shift, Start, End",
    Kind.PEOPLE: "Name, Group, Skills",
    Kind.ACTIVITY_PLAN: "Employee, Day, From, To, Activity",
    Kind.CALENDAR: "Date, Person, Shift, Start, End",
}


@dataclass(frozen=True)
class Header:
    position: int
    """Among the rows that are not empty."""
    roles: dict[Role, int]
    """The first column of each role."""
    days: tuple[int, ...]
    """The columns headed by a day."""
    kinds: tuple[Kind, ...]
    """What the table can be read as, the likeliest first."""
    in_doubt: bool
    """Whether the second kind is as likely as the first."""

    @property
    def evidence(self) -> tuple[bool, int]:
        # A lone “Name” is more often part of a title than a header.
        return self.kinds != (Kind.PEOPLE,), len(self.roles) + len(self.days)
