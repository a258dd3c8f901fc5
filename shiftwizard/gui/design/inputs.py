"""What the cards of the screen share."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from shiftwizard.common.errors import InputError
from shiftwizard.design.problem import MAX_DEMAND
from shiftwizard.gui.widgets.sheet import CellError
from shiftwizard.plan.stages.design import DesignStage

Edit = Callable[[str, DesignStage, str], None]
"""Makes one undo step from its name, the new stage, and a key by which quick steps merge."""


@contextmanager
def in_cell(row: int, column: int) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise CellError(str(error), (row, column)) from None


def filled(text: str, request: str) -> str:
    if not text:
        raise InputError(request)
    return text


def head_counts(row: int, first: int, cells: list[str]) -> tuple[int, ...]:
    """An empty cell is nobody."""
    for column, text in enumerate(cells, first):
        if text and not (text.isdecimal() and len(text) < 9 and int(text) <= MAX_DEMAND):
            message = f"“{text[:40]}” is not a number of people from 0 to {MAX_DEMAND:,}."
            raise CellError(message, (row, column))
    return tuple(int(text or 0) for text in cells)
