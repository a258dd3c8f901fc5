"""Sends Ctrl+C to each command in mid-search. Target: it ends within 1 s, with its best result."""

import json
import signal
import subprocess
import sys
import tempfile
import time
from contextlib import suppress

from benchmarks.common import arguments

CASES = {
    "design design/set3/RandomExample19.txt --method exact": (14,),
    "design design/set3/RandomExample19.txt": (3,),
    "design design/set3/RandomExample19.txt --method flow-tabu": (3,),
    "design demand/supervision-week-a.csv --slot 10 --method exact": (3, 16),
    "rota rota/real/Example20.txt --law eu --prefer health": (2, 4),
    "rota rota/real/Example7.txt --method min-conflicts": (2,),
    "classes rota/real/Example20.txt --limit 100000": (3,),
    "activities activities/restaurant-110.csv --method tabu --duration 2:00-3:00": (1, 2),
    "plan demand/supervision-week-a.csv --out OUT": (2, 7),
    "plan cover/call-centre.shiftplan --absences cover/absences-heavy.csv --out OUT": (3,),
}
"""With the seconds after which Ctrl+C is sent."""


def interrupted(words: list[str], after: float) -> tuple[float | None, str]:
    """How long the command went on, or None if it had ended by itself, and its status."""
    command = [sys.executable, "-m", "shiftwizard", *words, "--json", "--time-limit", "25"]
    with subprocess.Popen(
        command,
        stdout=subprocess.PIPE,
        # A shell lets its background jobs ignore the signal.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        sent = None
        with suppress(subprocess.TimeoutExpired):
            process.communicate(timeout=after)
        if process.returncode is None:
            process.send_signal(signal.SIGINT)
            sent = time.perf_counter()
        output = process.communicate()[0]
    status = json.loads(output)["status"] if output else "no output"
    return sent and time.perf_counter() - sent, f"{status}, exit code {process.returncode}"


def main() -> int:
    parser = arguments(__doc__)
    parser.add_argument("--only", default="", metavar="TEXT", help="the cases that contain this")
    options = parser.parse_args()
    print("| Command | Ctrl+C after (s) | Ends after (s) | Result |\n|---|---|---|---|")
    slowest = 0.0
    with tempfile.TemporaryDirectory() as out:
        for case in (case for case in CASES if options.only in case):
            words = [
                out if word == "OUT" else str(options.data / word) if "/" in word else word
                for word in case.split()
            ]
            for after in CASES[case]:
                seconds, result = interrupted(words, after)
                ends = "ended by itself" if seconds is None else f"{seconds:.2f}"
                print(f"| `{case}` | {after} | {ends} | {result} |", flush=True)
                slowest = max(slowest, seconds or 0)
    return 1 if slowest > 1 else 0


if __name__ == "__main__":
    sys.exit(main())
