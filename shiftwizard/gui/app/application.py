"""Starts the window."""

import signal
import sys
from pathlib import Path

from PySide6.QtCore import QSettings, QStandardPaths, QTimer
from PySide6.QtWidgets import QApplication

from shiftwizard.gui.app.crash import CrashReporter
from shiftwizard.gui.app.display import is_wine
from shiftwizard.gui.app.main_window import MainWindow
from shiftwizard.gui.app.menus import chosen_scheme
from shiftwizard.gui.app.screens import load_ahead
from shiftwizard.gui.tasks.interpreter import exit_at_once, share_the_interpreter
from shiftwizard.gui.tasks.runner import stop_all_tasks
from shiftwizard.gui.theme import apply_theme
from shiftwizard.plan.document import Stage

_CLOSING_PATIENCE = 5.0


def create_application() -> QApplication:
    if is_wine():  # Qt aborts when it asks Wine 8 for the desktop's colours
        QApplication.setDesktopSettingsAware(False)
    existing = QApplication.instance()
    application = existing if isinstance(existing, QApplication) else QApplication(sys.argv[:1])
    application.setOrganizationName("shiftwizard")
    application.setApplicationName("shiftwizard")
    application.setDesktopFileName("shiftwizard")
    QSettings.setDefaultFormat(QSettings.Format.IniFormat)
    apply_theme(chosen_scheme())
    application.styleHints().colorSchemeChanged.connect(lambda _: apply_theme(chosen_scheme()))
    return application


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

    def open_file() -> Stage | None:
        if file:
            window.files.open(file)
        return window.current_screen.stage if window.current_screen else None

    load_ahead(window, window.screen_for, open_file)
    exit_code = application.exec()
    if not stop_all_tasks(_CLOSING_PATIENCE):
        exit_at_once(exit_code)
    return exit_code
