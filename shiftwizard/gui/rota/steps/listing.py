"""A list that a search fills a page at a time, with its status line and More."""

from collections.abc import Callable, Iterable
from typing import Generic, TypeVar

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from shiftwizard.common.control import Control
from shiftwizard.common.words import counted
from shiftwizard.gui.tasks.runner import Ending, TaskRunner
from shiftwizard.gui.widgets.basics import button, row
from shiftwizard.gui.widgets.feedback import CUT_SHORT, SearchStatus

T = TypeVar("T")
Producer = Callable[[Control, list[T]], Iterable[T]]
"""Yields items that are not among those given."""

_SECONDS_PER_PAGE = 30


class Listing(QWidget, Generic[T]):
    changed = Signal()

    def __init__(
        self, runner: TaskRunner, noun: tuple[str, str], page: int, more: str = "More"
    ) -> None:
        super().__init__()
        self._runner, self._noun, self._page = runner, noun, page
        self.items: list[T] = []
        self.inputs: object = None
        self.ending: Ending | None = None
        self.status = SearchStatus(runner)
        self._more = button(more, self._search)
        runner.refused.connect(lambda _: self._end(Ending.STOPPED))
        self.setLayout(row(self._more, (self.status, 1)))

    @property
    def is_dead_end(self) -> bool:
        return self.ending is Ending.COMPLETE and not self.items

    def begin(self, inputs: object, *producers: Producer[T], known: Iterable[T] = ()) -> None:
        """`inputs` stands for all that the items depend on. Later producers wait for More."""
        self.inputs, self._producers, self.items = inputs, list(producers), list(known)
        self._search()

    def clear(self) -> None:
        self._runner.cancel()
        self.inputs, self.items, self.ending = None, [], None

    def _search(self) -> None:
        known, produce, self.ending = list(self.items), self._producers[0], None
        self._runner.stream(
            lambda control: produce(control, known),
            self._add,
            self._end,
            most=self._page,
            time_limit=_SECONDS_PER_PAGE,
        )
        self._show()

    def _add(self, items: list[T]) -> None:
        self.items = self.items + items
        self._show()

    def _end(self, ending: Ending) -> None:
        if ending is Ending.COMPLETE and self._producers[1:]:
            ending, self._producers = Ending.PAUSED, self._producers[1:]
        self.ending = ending
        self._show()

    def _show(self) -> None:
        found = counted(len(self.items), *self._noun)
        if self.ending is None:
            self.status.say(f"Searching… {found} so far." if self.items else "Searching…")
        elif self.ending is Ending.COMPLETE:
            self.status.say(f"{found}: there are no more." if self.items else "There are none.")
        elif self.ending is Ending.PAUSED:
            self.status.say(f"{found} so far.")
        else:
            self.status.say(f"{CUT_SHORT[self.ending]} with {found}. There may be more.")
        self._more.setEnabled(self.ending not in (None, Ending.COMPLETE))
        self.changed.emit()
