"""Values that are given slot by slot."""

from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import TypeVar

from shiftwizard.common.clock import DAY, HOUR
from shiftwizard.common.errors import require

_Value = TypeVar("_Value")


def equal_runs(values: Iterable[_Value], slot: int) -> Iterator[tuple[int, int, _Value]]:
    """The start, end and value of each run of equal values, each of which lasts `slot`."""
    end = 0
    for value, run in groupby(values):
        start, end = end, end + slot * len(list(run))
        yield start, end, value


def validate_slot(slot: int) -> None:
    require(
        5 <= slot <= HOUR and DAY % slot == 0,
        f"A slot must last 5 to 60 minutes and divide the day, which {slot} does not.",
        "slot",
    )
