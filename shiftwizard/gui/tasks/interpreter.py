"""Holds the searches back while the window is at work.

Drawing lets go of the interpreter thousands of times. With two busy searches waiting for it, a
chart that takes 30 ms alone takes half a second.
"""

import threading
import time

from shiftwizard.common.control import Control

PULSE_MILLISECONDS = 5
_LATE_SECONDS = (0.012, 0.5)
"""A pulse this late means that the window is at work. Later still, it is waiting in a dialog."""
_last_pulse = 0.0


def pulse() -> None:
    """The event loop calls this whenever it is free."""
    global _last_pulse
    _last_pulse = time.monotonic()


class GivingWay(Control):
    """A worker that asks this whether to stop also waits for the window."""

    @property
    def stop_requested(self) -> bool:
        while (
            not self._stop_requested
            and _LATE_SECONDS[0] < time.monotonic() - _last_pulse < _LATE_SECONDS[1]
            and threading.current_thread() is not threading.main_thread()
        ):
            time.sleep(PULSE_MILLISECONDS / 1000)
        return self._stop_requested
