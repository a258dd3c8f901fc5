"""Holds the searches back while the window is at work.

Drawing lets go of the interpreter thousands of times. With two busy searches waiting for it, a
chart that takes 30 ms alone takes half a second.
"""

import time

from PySide6.QtCore import Qt, QTimer

from shiftwizard.common.control import Control
from shiftwizard.gui.tasks import TaskRunner

_PULSE_MILLISECONDS = 4
_LATE_SECONDS = (0.008, 1.0)
"""A pulse this late means that the window is at work. Later still, it is waiting in a dialog."""


class RightOfWay:
    def __init__(self, runner: TaskRunner) -> None:
        self._pulse = 0.0
        self._timer = QTimer(runner, interval=_PULSE_MILLISECONDS)
        self._timer.setTimerType(Qt.TimerType.PreciseTimer)
        self._timer.timeout.connect(self._beat)
        runner.busy_changed.connect(self._follow)

    def _follow(self, busy: bool) -> None:
        self._beat()
        if busy:
            self._timer.start()
        else:
            self._timer.stop()

    def _beat(self) -> None:
        self._pulse = time.monotonic()

    @property
    def claimed(self) -> bool:
        return _LATE_SECONDS[0] < time.monotonic() - self._pulse < _LATE_SECONDS[1]

    def over(self, control: Control) -> Control:
        """The same control, but asking it whether to stop also waits for the window."""
        return _GivingWay(control, self)


class _GivingWay(Control):
    def __init__(self, control: Control, window: RightOfWay) -> None:
        super().__init__(control.remaining, control.report)
        self._outer, self._window = control, window

    @property
    def stop_requested(self) -> bool:
        while self._window.claimed and not self._outer.stopped:
            time.sleep(_PULSE_MILLISECONDS / 1000)
        return self._outer.stop_requested
