"""What the solving commands share: their options, exit codes and output."""

import argparse
import json
import math
import signal
import threading
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from shiftwizard.common.control import Control
from shiftwizard.common.status import Status

BAD_INPUT = 2
EXIT_CODES = {Status.OPTIMAL: 0, Status.FEASIBLE: 0, Status.IMPOSSIBLE: 1, Status.UNKNOWN: 3}


def add_solving_options(
    parser: argparse.ArgumentParser, time_limit: float, *, csv: bool = True
) -> None:
    parser.add_argument("file", type=Path, metavar="FILE")
    parser.add_argument(
        "--time-limit",
        type=_seconds,
        default=time_limit,
        metavar="SECONDS",
        help="stop after this long and keep the best result (default: %(default)s)",
    )
    parser.add_argument("--seed", type=int, default=0, metavar="N", help="the same seed repeats")
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    if csv:
        parser.add_argument("--csv", type=Path, metavar="OUT", help="write the result here")


def _seconds(text: str) -> float:
    try:
        if math.isfinite(seconds := float(text)) and seconds >= 0:
            return seconds
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"“{text}” is not a number of seconds")


class Run:
    """One command's search: its control, its clock and its last word."""

    def __init__(self, options: argparse.Namespace) -> None:
        self.control = Control(options.time_limit)
        self._as_json = options.json
        self._began = time.monotonic()

    def finish(self, status: Status, figures: dict[str, object], text: str) -> int:
        """Print the figures as JSON, or else the text. Returns the exit code."""
        seconds = round(time.monotonic() - self._began, 3)
        report = {"status": status.value, "seconds": seconds} | figures
        print(json.dumps(report) if self._as_json else text)
        return EXIT_CODES[status]


@contextmanager
def solving(options: argparse.Namespace) -> Iterator[Run]:
    """Starts the clock. Inside, Ctrl-C stops the search and keeps its best result."""
    run = Run(options)
    if threading.current_thread() is not threading.main_thread():
        yield run
        return
    before = signal.signal(signal.SIGINT, lambda *_: run.control.stop())
    try:
        yield run
    finally:
        signal.signal(signal.SIGINT, before)


def aligned(rows: Sequence[Sequence[object]]) -> str:
    """Rows as text in even columns."""
    cells = [[str(cell) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    return "\n".join(
        "  ".join(cell.ljust(width) for cell, width in zip(row, widths, strict=True)).rstrip()
        for row in cells
    )
