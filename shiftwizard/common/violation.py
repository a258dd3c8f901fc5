"""What every checker reports: this rule is broken here."""

from collections.abc import Hashable
from dataclasses import dataclass
from enum import StrEnum
from typing import Generic, TypeVar

Place = TypeVar("Place", covariant=True)


@dataclass(frozen=True)
class Violation(Generic[Place]):
    rule: StrEnum
    """A member of the checker's own list of rules."""
    message: str
    place: Place
    """What a screen marks: days of a rota, a range of time, a shift."""
    subject: tuple[Hashable, ...] = ()
    """Which one, where a rule holds for each shift, day or sequence by itself."""
