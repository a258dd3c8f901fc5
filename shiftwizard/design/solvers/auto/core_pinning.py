"""Keeps two searching threads on different cores."""

import os
import sys
from collections.abc import Iterator
from concurrent.futures import Executor, ThreadPoolExecutor
from contextlib import contextmanager, suppress


@contextmanager
def second_core() -> Iterator[Executor]:
    """A thread beside the calling one.

    Linux takes threads that keep handing each other the interpreter for one job, and leaves them
    on one core. So each gets half of the cores, until the block ends.
    """
    cores: list[int] = []
    if sys.platform == "linux":
        cores = sorted(os.sched_getaffinity(0))
    half = len(cores) // 2
    _move_thread(cores[:half])
    try:
        with ThreadPoolExecutor(1, "design", _move_thread, (cores[half:],)) as executor:
            yield executor
    finally:
        _move_thread(cores)


def _move_thread(cores: list[int]) -> None:
    if sys.platform == "linux" and cores:
        with suppress(OSError):
            os.sched_setaffinity(0, cores)
