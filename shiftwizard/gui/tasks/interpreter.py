"""What the program does to Python itself, so that a window can live beside busy workers.

`benchmarks/window.py --without` shows what each of these is worth.
"""

import builtins
import gc
import os
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NoReturn

from PySide6.QtCore import QObject, QSettings, QTimer

from shiftwizard.common.control import Control

PULSE_MILLISECONDS = 5
_LATE_SECONDS = (0.012, 0.5)
"""A pulse this late means that the window is at work. Later still, it is in a dialog or idle."""
_SWITCH_SECONDS = 0.0002
_COLLECT_MILLISECONDS = 250
_FULL_COLLECTION_EVERY = 120
_last_pulse = 0.0
_loading = threading.Lock()


def speed_up_imports() -> None:
    """PySide reads the source of every module that is imported, for a feature that we never use."""
    builtins.__import__ = getattr(builtins, "__orig_import__", builtins.__import__)
    gc.disable()  # importing makes many objects and no garbage


def share_the_interpreter(window: QObject) -> None:
    # Painting re-enters Python hundreds of times, and each entry waits one switch interval.
    sys.setswitchinterval(_SWITCH_SECONDS)
    _Collector(window)


class _Collector(QTimer):
    """Collects garbage on the window's thread: a worker that freed a Qt object would crash."""

    def __init__(self, window: QObject) -> None:
        super().__init__(window, interval=_COLLECT_MILLISECONDS)
        self._ticks = 0
        self.timeout.connect(self._collect)
        self.start()
        gc.disable()

    def _collect(self) -> None:
        if _loading.locked():
            return
        self._ticks += 1
        # A full collection is slow, so it waits until no task runs.
        if self._ticks >= _FULL_COLLECTION_EVERY and _since_pulse() > _LATE_SECONDS[1]:
            self._ticks = 0
            gc.collect()
        else:
            gc.collect(0)


@contextmanager
def collector_off() -> Iterator[None]:
    """For a window that lives too briefly to need its garbage collected."""
    gc.disable()
    try:
        yield
    finally:
        gc.enable()


@contextmanager
def loading_libraries() -> Iterator[None]:
    """They never become garbage, and would slow a collection meanwhile and every full one after."""
    with _loading:
        yield
        gc.freeze()


def pulse() -> None:
    """While a task runs, the event loop calls this whenever it is free."""
    global _last_pulse
    _last_pulse = time.perf_counter()


def _since_pulse() -> float:
    return time.perf_counter() - _last_pulse


class YieldingControl(Control):
    """A worker that asks this whether to stop also waits while the window is at work.

    Drawing lets go of the interpreter thousands of times, and each time a busy search takes it.
    """

    @property
    def stop_requested(self) -> bool:
        while (
            not self._stop_requested
            and _LATE_SECONDS[0] < _since_pulse() < _LATE_SECONDS[1]
            and threading.current_thread() is not threading.main_thread()
        ):
            time.sleep(PULSE_MILLISECONDS / 1000)
        return self._stop_requested


def exit_at_once(exit_code: int) -> NoReturn:
    """A worker left inside a solver would crash Python as it shuts down."""
    QSettings().sync()
    os._exit(exit_code)
