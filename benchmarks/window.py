"""Times the real window: first rows, stalls of the event loop, Stop and closing.

Needs a display; on a server, run it under `xvfb-run`.
"""

import argparse
import gc
import sys
import tempfile
import threading
import time
import timeit
from collections.abc import Callable
from pathlib import Path
from unittest.mock import patch

from PySide6.QtCore import QEventLoop, QSettings, Qt, QTimer

from benchmarks.common import arguments, peak_memory
from shiftwizard.common.control import Control
from shiftwizard.design.problem import DesignResult
from shiftwizard.gui.app.application import create_application
from shiftwizard.gui.app.main_window import MainWindow
from shiftwizard.gui.app.screens import load_ahead
from shiftwizard.gui.rota.page import Place
from shiftwizard.gui.rota.screen import RotaScreen
from shiftwizard.gui.rota.steps.classes_page import ClassesPage
from shiftwizard.gui.rota.steps.orders_page import OrdersPage
from shiftwizard.gui.rota.steps.rotas_page import RotasPage
from shiftwizard.gui.screen import Screen
from shiftwizard.gui.tasks import interpreter
from shiftwizard.gui.tasks.runner import stop_all_tasks
from shiftwizard.plan.document import Plan, Stage

_STREAMING_SECONDS = 0.7
_PATIENCE = 30
_WITHOUT = {
    "collector": gc.enable,
    "switching": lambda: sys.setswitchinterval(0.005),
    "waiting": lambda: setattr(interpreter, "_LATE_SECONDS", (0.5, 0.5)),
    "freezing": lambda: setattr(gc, "freeze", lambda: None),
}


class Meter:
    """A timer that should tick every few milliseconds. The longest gap is the stall."""

    def __init__(self, window: MainWindow) -> None:
        self.window, self.stall, self.stop = window, 0.0, 0.0
        self._last = time.perf_counter()
        self._timer = QTimer(interval=4, timerType=Qt.TimerType.PreciseTimer)
        self._timer.timeout.connect(self._tick)
        self._timer.start()

    def _tick(self) -> None:
        now = time.perf_counter()
        self.stall, self._last = max(self.stall, now - self._last), now

    def run(
        self, action: Callable[[], object], done: Callable[[], object], most: float = _PATIENCE
    ) -> float:
        """Seconds from the action until it is done."""
        loop, began = QEventLoop(), time.perf_counter()
        self._last = began
        action()
        poll = QTimer(interval=5)
        poll.timeout.connect(lambda: (done() or time.perf_counter() > began + most) and loop.quit())
        poll.start()
        loop.exec()
        poll.stop()
        self._tick()
        return time.perf_counter() - began

    def stream_and_stop(self, screen: Screen, seconds: float = _STREAMING_SECONDS) -> None:
        self.run(lambda: None, lambda: not screen.busy, seconds)
        self.stop = max(self.stop, self.run(screen.stop_tasks, lambda: not screen.busy))

    def open(self, path: Path) -> Screen:
        self.window.document.load(Plan())
        self.stall = self.stop = 0.0
        self.run(lambda: self.window.files.open(path), lambda: self.window.current_screen)
        assert self.window.current_screen
        return self.window.current_screen

    def report(self, name: str, seconds: list[float]) -> None:
        steps = " ".join(f"{each:5.2f}" for each in seconds)
        line = f"{name:<22} {steps}  stall {self.stall * 1000:3.0f} ms  Stop {self.stop:.2f} s"
        print(line, flush=True)


def wizard(meter: Meter, path: Path) -> None:
    began = time.perf_counter()
    screen = meter.open(path)
    assert isinstance(screen, RotaScreen)
    meter.run(lambda: None, lambda: not screen.busy)
    seconds = [time.perf_counter() - began]
    for place, listing in (
        (Place.CLASSES, screen.page(ClassesPage).weekly),
        (Place.ORDERS, screen.page(OrdersPage).listing),
        (Place.ROTAS, screen.page(RotasPage).listing),
    ):
        seconds.append(meter.run(lambda p=place: screen.show_place(p), lambda s=listing: s.items))
        meter.stream_and_stop(screen)
    seconds.append(meter.run(lambda: screen.show_place(Place.FULL_VIEW), lambda: not screen.busy))
    meter.report(path.stem, seconds)


def solving_screen(meter: Meter, path: Path) -> None:
    began = time.perf_counter()
    screen = meter.open(path)
    meter.run(lambda: None, lambda: meter.window.document.plan.is_ready(screen.stage))
    first = time.perf_counter() - began
    meter.stream_and_stop(screen, 3)
    meter.report(path.stem, [first])


def chart_lag(meter: Meter, path: Path) -> None:
    """From the report of a design until the chart shows it, or a better one."""
    chart, report = meter.window.screen_for(Stage.DESIGN).cover.chart, Control.report
    found, lags = [], []

    def note(control: Control, interim: object) -> None:
        is_design = isinstance(control, interpreter.YieldingControl) and isinstance(
            interim, DesignResult
        )
        if is_design and interim.shifts and interim.shifts not in [each for _, each in found[-1:]]:
            found.append((time.perf_counter(), interim.shifts))
        report(control, interim)

    def drawn(_: str) -> None:
        designs = [design for _, design in found]
        if chart.plot and chart.plot.design in designs:
            shown = found[len(lags) : designs.index(chart.plot.design) + 1]
            lags.extend(time.perf_counter() - when for when, _ in shown)

    chart.pointed.connect(drawn)
    with patch.object(Control, "report", note):
        meter.stream_and_stop(meter.open(path), 3)
    chart.pointed.disconnect(drawn)
    print(f"Chart of {path.stem}: {len(lags)} designs, worst lag {max(lags):.2f} s")


def repainting(meter: Meter, path: Path) -> None:
    """Beside Python work that never asks whether to stop, such as reading a large file."""
    screen = meter.open(path)
    meter.run(lambda: None, lambda: not screen.busy)
    worker = threading.Thread(target=lambda: [sum(range(100)) for _ in range(1_000_000)])
    worker.start()
    meter.stall = 0.0
    meter.run(meter.window.update, lambda: not worker.is_alive())
    print(f"Repainting {path.stem} beside a busy worker: stall {meter.stall * 1000:.0f} ms")


def closing(meter: Meter, path: Path) -> None:
    screen = meter.open(path)
    assert isinstance(screen, RotaScreen)
    meter.run(lambda: screen.show_place(Place.CLASSES), lambda: False, _STREAMING_SECONDS)
    meter.window.files.may_discard = lambda: True
    began = time.perf_counter()
    meter.window.close()
    assert stop_all_tasks(_PATIENCE)
    print(f"Closing in the middle of {path.stem}: {time.perf_counter() - began:.2f} s")


def main(options: argparse.Namespace, folder: str) -> None:
    data = options.data
    QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, folder)
    create_application()
    window = MainWindow(Path(folder))
    interpreter.share_the_interpreter(window)
    if options.without:
        _WITHOUT[options.without]()
    window.resize(1366, 700)
    window.show()
    meter, loading = Meter(window), load_ahead(window, window.screen_for)
    meter.report("Loading the solvers", [meter.run(lambda: None, lambda: not loading.busy)])
    meter.stall = 0.0
    meter.report("Building the screens", [meter.run(lambda: None, lambda: False, 0.5)])
    print("Seconds to the verdict of step 1, the first rows of steps 2 to 4, and the full view")
    for number in (7, 15) if options.quick else range(1, 21):
        wizard(meter, data / "rota" / "real" / f"Example{number}.txt")
    print("Seconds to the first result")
    paths = (
        data / "demand" / "call-centre.csv",
        data / "design" / "set3" / "RandomExample1.txt",
        *sorted((data / "design" / "weeks").iterdir()),
        data / "activities" / "restaurant-110.csv",
    )
    for path in (paths[0], paths[-1]) if options.quick else paths:
        solving_screen(meter, path)
    for path in () if options.quick else paths[1:-1]:
        chart_lag(meter, path)
    gc.collect()
    print(f"A full collection: {timeit.timeit(gc.collect, number=1) * 1000:.0f} ms")
    repainting(meter, data / "rota" / "real" / "Example7.txt")
    closing(meter, data / "rota" / "real" / "Example15.txt")
    print("peak memory:", peak_memory())


if __name__ == "__main__":
    parser = arguments(__doc__)
    parser.add_argument("--quick", action="store_true", help="four files only")
    parser.add_argument("--without", choices=_WITHOUT, help="leave out one interpreter setting")
    with tempfile.TemporaryDirectory() as scratch:
        main(parser.parse_args(), scratch)
