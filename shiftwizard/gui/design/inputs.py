"""What the cards of the screen share."""

from collections.abc import Callable

from shiftwizard.common.errors import require
from shiftwizard.design.problem import MAX_DEMAND
from shiftwizard.gui.widgets.sheet import head_count, in_cell
from shiftwizard.plan.stages.design import DesignStage

Edit = Callable[[str, DesignStage, str], None]
"""Makes one undo step from its name, the new stage, and a key by which quick steps merge."""


def filled(text: str, request: str) -> str:
    require(text, request)
    return text


def head_counts(row: int, first: int, cells: list[str]) -> tuple[int, ...]:
    """An empty cell is nobody."""
    counts = []
    for column, text in enumerate(cells, first):
        with in_cell(row, column):
            counts.append(head_count(text or "0", MAX_DEMAND))
    return tuple(counts)
