"""The kinds of table, and what a header says of one."""

from dataclasses import dataclass

from shiftwizard.files.tables.content import Kind
from shiftwizard.files.tables.vocabulary import Role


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
