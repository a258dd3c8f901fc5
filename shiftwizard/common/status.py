"""What a search can say about its answer."""

from enum import StrEnum


class Status(StrEnum):
    OPTIMAL = "optimal"
    """A result, and a proof that none is better."""
    FEASIBLE = "feasible"
    """A result that meets every hard rule: the best found."""
    IMPOSSIBLE = "impossible"
    """A proof that there is no result."""
    UNKNOWN = "unknown"
    """Stopped or out of time, with no answer either way."""

    @property
    def found(self) -> bool:
        return self in (Status.OPTIMAL, Status.FEASIBLE)
