"""From launch to the first rota on screen, and the window's stalls on the way. Needs a display.

It starts the program as a planner does, on a file, and clicks only buttons, so that it can time
another checkout too: `--release FOLDER`.
"""

import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from benchmarks.common import arguments

_WATCHER = """
import json, os, sys, time
from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QApplication, QPushButton

began, figures, last, stall = float(os.environ["BEGAN"]), {}, None, 0.0

def button(text):
    buttons = sidebar.window().findChildren(QPushButton)
    return next(b for b in buttons if b.isVisible() and b.text().replace("&", "") == text)

def wait(seconds):
    until = time.perf_counter() + seconds
    while time.perf_counter() < until:
        yield

def steps():
    global stall, sidebar
    figures["window"] = time.time() - began
    sidebar = next(w for w in QApplication.allWidgets() if w.objectName() == "sidebar")
    while sidebar.currentRow() != 2:
        yield
    figures["step 1"] = time.time() - began
    pin = button("Pin")
    button("Best rota now").click()
    while not pin.isEnabled():
        yield
    yield
    figures["first rota"] = time.time() - began
    yield from wait(4)
    figures["stall until then"] = stall
    for row, name in ((1, "design"), (3, "calendar"), (4, "activities")):
        stall = 0.0
        sidebar.setCurrentRow(row)
        yield from wait(0.5)
        figures["stall on " + name] = stall
    print(json.dumps(figures), flush=True)
    os._exit(0)

def tick(script=steps()):
    global last, stall
    now = time.perf_counter()
    stall, last = max(stall, now - (last or now)), now
    next(script)

def run(*_, loop=QApplication.exec):
    timer = QTimer(interval=4, timerType=Qt.TimerType.PreciseTimer)
    timer.timeout.connect(tick)
    timer.start()
    return loop()

QApplication.exec = run
import runpy
runpy.run_module("shiftwizard", run_name="__main__")
"""


def launch(checkout: Path, file: Path) -> dict[str, float]:
    with tempfile.TemporaryDirectory() as home:
        folders = dict.fromkeys(("XDG_CONFIG_HOME", "XDG_DATA_HOME", "APPDATA"), home)
        variables = os.environ | folders | {"BEGAN": str(time.time()), "PYTHONPATH": str(checkout)}
        command = [sys.executable, "-c", _WATCHER, str(file.resolve())]
        output = subprocess.check_output(command, cwd=checkout, env=variables, timeout=40)
    return json.loads(output)


def main() -> None:
    parser = arguments(__doc__)
    parser.add_argument("--release", type=Path, help="a checkout to compare with")
    parser.add_argument("--runs", type=int, default=5)
    options = parser.parse_args()
    file = options.data / "rota" / "real" / "Example3.txt"
    checkouts = [Path.cwd(), *[options.release] * bool(options.release)]
    runs = [[launch(each, file) for each in checkouts] for _ in range(options.runs)]
    print(f"Median milliseconds of {options.runs} runs: this checkout, and the release")
    for name in runs[0][0]:
        medians = (statistics.median(run[name] for run in own) for own in zip(*runs, strict=True))
        print(f"{name:<22}", *(f"{1000 * each:6.0f}" for each in medians))


if __name__ == "__main__":
    main()
