"""What the solving commands share: their options, exit codes and output."""

import argparse
import json
import math
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from shiftwizard.cli.interrupt import on_interrupt
from shiftwizard.common.control import Control
from shiftwizard.common.errors import InputError
from shiftwizard.common.status import Status
from shiftwizard.files.exports.csv_files import write_csv
from shiftwizard.files.opening import read_file
from shiftwizard.files.tables.content import Kind, People
from shiftwizard.files.text import decimal_number, located
from shiftwizard.plan.reports.parts import Summary
from shiftwizard.rota.problem import Preference
from shiftwizard.working_time.law import Law
from shiftwizard.working_time.statutes import STATUTES

EXIT_CODES = {Status.OPTIMAL: 0, Status.FEASIBLE: 0, Status.IMPOSSIBLE: 1, Status.UNKNOWN: 3}


def add_file_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE")
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    parser.add_argument(
        "--answer",
        action="append",
        default=[],
        type=_pair,
        metavar="KEY=VALUE",
        help="settle what is ambiguous in FILE; the message about it lists the choices",
    )


def add_solving_options(
    parser: argparse.ArgumentParser, time_limit: float, *, csv: bool = True
) -> None:
    add_file_options(parser)
    parser.add_argument(
        "--time-limit",
        type=_seconds,
        default=time_limit,
        metavar="SECONDS",
        help="stop after this long and keep the best result (default: %(default)s)",
    )
    parser.add_argument("--seed", type=int, default=0, metavar="N", help="the same seed repeats")
    if csv:
        parser.add_argument("--csv", type=Path, metavar="OUT", help="write the result here")


def add_prefer_option(parser: argparse.ArgumentParser, default: str) -> None:
    parser.add_argument(
        "--prefer",
        choices=[each.value for each in Preference],
        type=str.lower,
        help=f"what comes first where free weekends and health conflict (default: {default})",
    )


def add_law_option(parser: argparse.ArgumentParser, meaning: str) -> None:
    parser.add_argument("--law", choices=STATUTES, type=str.lower, help=meaning)
    parser.add_argument(
        "--law-limit",
        action="append",
        default=[],
        type=_pair,
        metavar="KEY=VALUE",
        help="change one of the law's limits, such as daily_rest=10",
    )


def law_of(options: argparse.Namespace, otherwise: Law) -> Law:
    """What the options say. `otherwise`, with its changes, stands where they name no other law."""
    law = otherwise if options.law in (None, otherwise.code) else Law(options.law)
    for key, text in options.law_limit:
        with located(f"--law-limit {key}"):
            law = law.with_limit(key, decimal_number(text, "The limit"))
    return law


def _pair(text: str) -> tuple[str, str]:
    key, equals, value = text.partition("=")
    if not (key and equals):
        raise argparse.ArgumentTypeError(f"“{text}” is not of the form KEY=VALUE")
    return key.strip().lower(), value.strip()


def read_people(path: Path, options: argparse.Namespace) -> People:
    content = read_file(path, dict(options.answer), Kind.PEOPLE)
    if not isinstance(content, People):
        raise InputError(f"{path}: This is not a list of people.")
    return content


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
        self._as_json, self._csv = options.json, getattr(options, "csv", None)
        self._began = time.perf_counter()

    def finish(self, summary: Summary) -> int:
        """Write the CSV file if asked to, and print the JSON or the text. Returns the exit code."""
        if self._csv and summary.rows:
            write_csv(self._csv, summary.rows)
        for warning in summary.figures.get("warnings", ()):
            if self._as_json or warning not in summary.text:
                print(f"shiftwizard: warning: {warning}", file=sys.stderr)
        seconds = round(time.perf_counter() - self._began, 3)
        report = {"status": summary.status.value, "seconds": seconds} | summary.figures
        print(json.dumps(report) if self._as_json else summary.text)
        return EXIT_CODES[summary.status]


@contextmanager
def solving(options: argparse.Namespace) -> Iterator[Run]:
    """Starts the clock. Inside, Ctrl-C stops the search and keeps its best result."""
    run = Run(options)
    with on_interrupt(run.control.stop):
        yield run
