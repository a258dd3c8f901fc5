"""What people were last told. It is kept as it was, whatever becomes of the rota."""

from dataclasses import dataclass
from datetime import date
from functools import cached_property

from shiftwizard.common.errors import require
from shiftwizard.plan.stages.people import Work


@dataclass(frozen=True)
class Told:
    """One person's day as colleagues see it: the duties with their times, and no reason."""

    work: tuple[Work, ...] = ()
    absent: bool = False


@dataclass(frozen=True)
class PublishedPerson:
    name: str
    days: tuple[int, ...]
    """For each day from the publication's start, a place in its `entries`."""
    dropped: tuple[tuple[date, int], ...] = ()
    """Duties that an earlier publication had: the day, and which of that day's, from 0."""


@dataclass(frozen=True)
class Publication:
    made: date
    start: date
    entries: tuple[Told, ...]
    people: tuple[PublishedPerson, ...]

    def __post_init__(self) -> None:
        used = {entry for person in self.people for entry in set(person.days)}
        require(used <= set(range(len(self.entries))), "A published day is not on the list.")

    @cached_property
    def by_name(self) -> dict[str, PublishedPerson]:
        return {person.name: person for person in self.people}

    @cached_property
    def length(self) -> int:
        return max((len(person.days) for person in self.people), default=0)

    def covers(self, day: date) -> bool:
        return 0 <= (day - self.start).days < self.length

    def told(self, name: str, day: date) -> Told:
        """Someone who was not on the list was told of no duty."""
        person, at = self.by_name.get(name), (day - self.start).days
        return self.entries[person.days[at]] if person and 0 <= at < len(person.days) else Told()
