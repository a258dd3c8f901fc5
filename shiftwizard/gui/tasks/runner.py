"""The one task runner. Work is a plain function of a `Control`, run in a thread.

Workers never touch Qt: they leave their results in a queue, which a timer empties.
"""

import threading
import time
from collections import deque
from collections.abc import Callable, Iterable
from enum import Enum, auto
from typing import Any, TypeVar

from PySide6.QtCore import QObject, Qt, QTimer, Signal

from shiftwizard.common.control import Control, Stopped
from shiftwizard.common.errors import InputError
from shiftwizard.gui.tasks.interpreter import PULSE_MILLISECONDS, YieldingControl, pulse

T = TypeVar("T")
_POLL_MILLISECONDS = 30
_live: set["_Task"] = set()


class Ending(Enum):
    COMPLETE = auto()
    """There is nothing more to find."""
    PAUSED = auto()
    """As many were found as were asked for."""
    STOPPED = auto()
    OUT_OF_TIME = auto()


def ending_of(control: Control) -> Ending:
    if control.stop_requested:
        return Ending.STOPPED
    return Ending.OUT_OF_TIME if control.stopped else Ending.COMPLETE


def _ignore(_: object) -> None:
    pass


class _Task:
    def __init__(self, work: Callable[[Control], Any], time_limit: float | None) -> None:
        self.reports: deque[Any] = deque()
        self.control = YieldingControl(time_limit, self.reports.append)
        self.result: Any = None
        self.error: BaseException | None = None
        self.thread = threading.Thread(target=self._run, args=(work,), name="task", daemon=True)
        _live.add(self)
        self.thread.start()

    def _run(self, work: Callable[[Control], Any]) -> None:
        try:
            self.result = work(self.control)
        except BaseException as error:
            self.error = error
        finally:
            _live.discard(self)


class TaskRunner(QObject):
    """Runs one task at a time. A new one supersedes the old, whose results never arrive."""

    busy_changed = Signal(bool)
    refused = Signal(object)
    """The work raised this `InputError`. Any other error goes to the crash dialog."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._task: _Task | None = None
        self._timer = QTimer(self, interval=_POLL_MILLISECONDS)
        self._timer.timeout.connect(self._deliver)
        self._pulse = QTimer(self, interval=PULSE_MILLISECONDS, timerType=Qt.TimerType.PreciseTimer)
        self._pulse.timeout.connect(pulse)

    @property
    def busy(self) -> bool:
        return self._task is not None

    def start(
        self,
        work: Callable[[Control], T],
        on_result: Callable[[T], object],
        *,
        on_report: Callable[[Any], object] = _ignore,
        on_stopped: Callable[[Ending], object] = _ignore,
        time_limit: float | None = None,
    ) -> None:
        """`on_report` gets only the latest report. `on_stopped` follows a `Stopped` from work."""
        self._begin(work, lambda reports: on_report(reports[-1]), on_result, on_stopped, time_limit)

    def stream(
        self,
        produce: Callable[[Control], Iterable[T]],
        on_items: Callable[[list[T]], object],
        on_end: Callable[[Ending], object] = _ignore,
        *,
        most: int | None = None,
        time_limit: float | None = None,
    ) -> None:
        """Hand over everything that `produce` yields, in batches, up to `most` items."""

        def work(control: Control) -> Ending:
            for count, item in enumerate(produce(control), 1):
                control.report(item)
                if count == most:
                    return Ending.PAUSED
            control.check()
            return Ending.COMPLETE

        self._begin(work, on_items, on_end, on_end, time_limit)

    def stop(self) -> None:
        """End the task early, and still deliver its best result."""
        if self._task:
            self._task.control.stop()

    def finish(self) -> None:
        """Wait for a short task that must not be left half done, and deliver its result."""
        if self._task:
            self._task.thread.join()
            self._deliver()

    def cancel(self) -> None:
        """End the task and drop whatever it has not yet delivered."""
        self.stop()
        self._set_task(None)

    def _begin(
        self,
        work: Callable[[Control], Any],
        on_reports: Callable[[list[Any]], object],
        on_result: Callable[[Any], object],
        on_stopped: Callable[[Ending], object],
        time_limit: float | None,
    ) -> None:
        self.stop()
        if not _live:
            pulse()
        self._on_reports, self._on_result, self._on_stopped = on_reports, on_result, on_stopped
        self._set_task(_Task(work, time_limit))

    def _set_task(self, task: _Task | None) -> None:
        was_busy, self._task = self.busy, task
        for timer in (self._timer, self._pulse):
            if task:
                timer.start()
            else:
                timer.stop()
        if self.busy != was_busy:
            self.busy_changed.emit(self.busy)

    def _deliver(self) -> None:
        if (task := self._task) is None:
            return
        ended = not task.thread.is_alive()
        if reports := [task.reports.popleft() for _ in range(len(task.reports))]:
            self._on_reports(reports)
        if not ended or task is not self._task:
            return
        self._set_task(None)
        if task.error is None:
            self._on_result(task.result)
        elif isinstance(task.error, Stopped):
            self._on_stopped(Ending.STOPPED if task.control.stop_requested else Ending.OUT_OF_TIME)
        elif isinstance(task.error, InputError):
            self.refused.emit(task.error)
        else:
            raise task.error


def is_busy(parent: QObject) -> bool:
    return any(runner.busy for runner in parent.findChildren(TaskRunner))


def stop_all_tasks(patience: float) -> bool:
    """Returns whether every worker, superseded ones too, ended within `patience` seconds."""
    deadline, tasks = time.perf_counter() + patience, list(_live)
    for task in tasks:
        task.control.stop()
    for task in tasks:
        task.thread.join(max(0.0, deadline - time.perf_counter()))
    return not any(task.thread.is_alive() for task in tasks)
