"""Starts the window, and keeps it responsive beside Python workers."""

import gc
import importlib
import os
import signal
import sys
from pathlib import Path

from PySide6.QtCore import QObject, QSettings, QStandardPaths, QTimer
from PySide6.QtWidgets import QApplication

from shiftwizard.common.control import Control
from shiftwizard.gui.app.crash import CrashReporter
from shiftwizard.gui.app.main_window import MainWindow
from shiftwizard.gui.app.menus import chosen_scheme
from shiftwizard.gui.tasks.runner import TaskRunner, stop_all_tasks
from shiftwizard.gui.theme import apply_theme

_SWITCH_SECONDS = 0.0002
_COLLECT_MILLISECONDS = 250
_FULL_COLLECTION_EVERY = 120
_CLOSING_PATIENCE = 5.0
_SLOW_IMPORTS = (
    *("files.opening", "gui.dialogs.importing", "gui.rota.screen", "rota.wizard.classes"),
    *("gui.design.screen", "design.solve", "rota.wizard.orders", "rota.diagnosis.diagnose"),
    *("gui.calendar.screen", "gui.activities.screen", "activities.solve"),
)


def create_application() -> QApplication:
    existing = QApplication.instance()
    application = existing if isinstance(existing, QApplication) else QApplication(sys.argv[:1])
    application.setOrganizationName("shiftwizard")
    application.setApplicationName("shiftwizard")
    application.setDesktopFileName("shiftwizard")
    QSettings.setDefaultFormat(QSettings.Format.IniFormat)
    apply_theme(chosen_scheme())
    application.styleHints().colorSchemeChanged.connect(lambda _: apply_theme(chosen_scheme()))
    return application


def share_the_interpreter(parent: QObject) -> None:
    """Keep Python workers from holding up the window.

    Painting re-enters Python hundreds of times, and each entry waits one switch interval.
    Garbage is collected here only: a worker that freed a Qt object would crash the program.
    """
    sys.setswitchinterval(_SWITCH_SECONDS)
    gc.disable()
    ticks = 0

    def collect() -> None:
        nonlocal ticks
        ticks += 1
        idle = not any(runner.busy for runner in parent.findChildren(TaskRunner))
        if idle and ticks >= _FULL_COLLECTION_EVERY:
            ticks = 0
            gc.collect()
        else:
            gc.collect(0)

    timer = QTimer(parent, interval=_COLLECT_MILLISECONDS)
    timer.timeout.connect(collect)
    timer.start()


def load_solvers(parent: QObject) -> TaskRunner:
    """Import the slow libraries while the planner looks at the window."""

    def load(control: Control) -> None:
        for name in _SLOW_IMPORTS:
            control.check()
            importlib.import_module(f"shiftwizard.{name}")

    runner = TaskRunner(parent)
    # They never become garbage, so collections can skip them.
    runner.start(load, lambda _: gc.freeze())
    return runner


def data_folder() -> Path:
    location = QStandardPaths.StandardLocation.GenericDataLocation
    return Path(QStandardPaths.writableLocation(location)) / "shiftwizard"


def run_window(file: Path | None) -> int:
    application = create_application()
    window = MainWindow(data_folder())
    CrashReporter(window, data_folder() / "errors.log", window.autosave.save_now).install()
    signal.signal(signal.SIGINT, lambda *_: QTimer.singleShot(0, window.close))
    share_the_interpreter(window)
    window.show()
    application.processEvents()
    load_solvers(window)
    if file:
        QTimer.singleShot(0, lambda: window.files.open(file))
    exit_code = application.exec()
    if not stop_all_tasks(_CLOSING_PATIENCE):
        # A thread left inside a solver would crash Python as it shuts down.
        QSettings().sync()
        os._exit(exit_code)
    return exit_code
