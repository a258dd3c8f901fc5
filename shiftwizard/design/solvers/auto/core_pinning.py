"""Keeps two searching threads on different cores."""

import os
import sys
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, ThreadPoolExecutor
from contextlib import contextmanager, suppress
from functools import partial


@contextmanager
def second_core() -> Iterator[Executor]:
    """A thread beside the calling one.

    Linux takes threads that keep handing each other the interpreter for one job, and leaves them
    on one core. So each gets half of the cores, until the block ends.
    """
    mine, other, everything = _moves()
    mine()
    try:
        with ThreadPoolExecutor(1, "design", initializer=other) as executor:
            yield executor
    finally:
        everything()


def _moves() -> list[Callable[[], None]]:
    allowed: list[int] = []
    if sys.platform == "linux":
        allowed = sorted(os.sched_getaffinity(0))
    half = len(allowed) // 2
    parts = (allowed[:half], allowed[half:], allowed) if half else ([], [], [])
    return [partial(_move_thread, cores) for cores in parts]


def _move_thread(cores: list[int]) -> None:
    if sys.platform == "linux" and cores:
        with suppress(OSError):
            os.sched_setaffinity(0, cores)
