"""The time from starting a program to its first window. Target: 1.5 s. Needs X11 and xdotool.

xvfb-run python -m benchmarks.startup dist/shiftwizard/shiftwizard-window
"""

import argparse
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time

_PATIENCE = 30


def first_window(command: list[str], home: str) -> float:
    # An empty PATH shows that a bundle needs no Python; an empty home, that it needs no settings.
    kept = {name: os.environ[name] for name in ("DISPLAY", "XAUTHORITY") if name in os.environ}
    began = time.perf_counter()
    with subprocess.Popen(command, env=kept | {"HOME": home, "PATH": home, "LANG": "C.UTF-8"}) as p:
        search = ["xdotool", "search", "--all", "--onlyvisible", "--pid", str(p.pid), "--name", "."]
        try:
            while subprocess.run(search, capture_output=True).returncode:
                if p.poll() is not None or time.perf_counter() - began > _PATIENCE:
                    sys.exit("No window appeared.")
                time.sleep(0.01)
            return time.perf_counter() - began
        finally:
            p.kill()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=10)
    parser.add_argument("command", nargs="*", help="default: this Python's shiftwizard")
    options = parser.parse_args()
    program, *arguments = options.command or [sys.executable, "-m", "shiftwizard"]
    command = [shutil.which(program) or program, *arguments]
    # Without a lasting client, Xvfb would reset after each search for the window.
    with (
        tempfile.TemporaryDirectory() as home,
        subprocess.Popen(["xdotool", "sleep", "1e4"]) as idle,
    ):
        try:
            seconds = [first_window(command, home) for _ in range(options.runs)]
        finally:
            idle.kill()
    print(
        f"First window: {seconds[0]:.2f} s at the first start, "
        f"median {statistics.median(seconds):.2f} s, worst {max(seconds):.2f} s"
    )


if __name__ == "__main__":
    main()
