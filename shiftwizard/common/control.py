"""The stop-and-progress object that every search is given."""

import math
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

_POLL_SECONDS = 0.01


class Stopped(Exception):
    """Raised by `Control.check` to unwind a search that has to end."""


class Control:
    """Tells a search when to end, and carries its interim results out."""

    def __init__(
        self, time_limit: float | None = None, on_report: Callable[[Any], None] | None = None
    ) -> None:
        self._deadline = math.inf if time_limit is None else time.perf_counter() + time_limit
        self._on_report = on_report
        self._stop_requested = False
        self._parent: Control | None = None

    def child(
        self, time_limit: float | None = None, on_report: Callable[[Any], None] | None = None
    ) -> "Control":
        """A control for one part of the work: it ends with this one, or earlier."""
        child = Control(time_limit, on_report)
        child._deadline = min(child._deadline, self._deadline)
        child._parent = self
        return child

    def stop(self) -> None:
        """Ask the search to end. Safe from any thread."""
        self._stop_requested = True

    @property
    def stop_requested(self) -> bool:
        return self._stop_requested or (self._parent is not None and self._parent.stop_requested)

    @property
    def stopped(self) -> bool:
        """Whether the search was stopped or its time is up."""
        return self.stop_requested or time.perf_counter() >= self._deadline

    @property
    def remaining(self) -> float:
        """Seconds left; infinite without a limit."""
        return max(0.0, self._deadline - time.perf_counter())

    def check(self) -> None:
        if self.stopped:
            raise Stopped

    def report(self, interim: object) -> None:
        if self._on_report is not None:
            self._on_report(interim)

    @contextmanager
    def interrupting(self, interrupt: Callable[[], object]) -> Iterator[None]:
        """Call `interrupt` once stopped, and go on calling it until the block ends.

        Native solvers lose an interrupt that arrives before they have begun.
        """
        finished = threading.Event()

        def watch() -> None:
            while not finished.wait(_POLL_SECONDS):
                if self.stopped:
                    interrupt()

        watcher = threading.Thread(target=watch, name="solver-watch", daemon=True)
        watcher.start()
        try:
            yield
        finally:
            finished.set()
            watcher.join()
