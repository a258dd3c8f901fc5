"""The window's part of `shiftwizard self-test`."""

import sys
import time
from pathlib import Path

from PySide6.QtCore import QEvent, QSettings, qInstallMessageHandler
from PySide6.QtWidgets import QApplication, QWidget

from shiftwizard.common.errors import CheckFailedError
from shiftwizard.common.shipped import DOCS
from shiftwizard.gui.app.application import create_application
from shiftwizard.gui.app.main_window import MainWindow
from shiftwizard.gui.dialogs.printing import preview
from shiftwizard.gui.tasks.interpreter import collector_off
from shiftwizard.gui.tasks.runner import is_busy, stop_all_tasks
from shiftwizard.plan.document import Plan, Stage

_PATIENCE = 10


@collector_off()
def show_every_screen(plan: Plan, folder: Path) -> None:
    """Paints each screen with the plan. Settings and recovery copies go to `folder`."""
    QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, str(folder))
    qInstallMessageHandler(lambda _kind, _context, text: _pass_on(text))
    application = create_application()
    # Qt hands an error in a slot or in painting to this hook, and goes on.
    errors: list[BaseException] = []
    usual_hook, sys.excepthook = sys.excepthook, lambda _kind, error, _trace: errors.append(error)
    window = MainWindow(folder)
    try:
        _visit(window, plan)
    finally:
        window.document.load(Plan())
        window.close()
        stop_all_tasks(_PATIENCE)
        window.deleteLater()
        application.sendPostedEvents(None, QEvent.Type.DeferredDelete)
        qInstallMessageHandler(None)
        sys.excepthook = usual_hook
    if errors:
        raise errors[0]


def _pass_on(warning: str) -> None:
    if not warning.startswith("This plugin does not support"):  # said of the offscreen display
        print(warning, file=sys.stderr)


def _visit(window: MainWindow, plan: Plan) -> None:
    window.resize(1366, 768)
    window.show()
    if window.windowIcon().pixmap(32).isNull():
        raise CheckFailedError("The program's icon is missing.")
    window.document.load(plan)
    for stage in (None, *Stage):
        window.show_screen(stage)
        _paint(window)
        page = (window.current_screen or window.start_page).help_page
        if not (DOCS / page).is_file():
            raise CheckFailedError(f"The help page {page} is missing.")
    window.show_help()
    _paint(preview(plan, window))


def _paint(widget: QWidget) -> None:
    """Once its tasks have delivered, since much is drawn only then."""
    deadline = time.perf_counter() + _PATIENCE
    QApplication.processEvents()
    while time.perf_counter() < deadline and is_busy(widget):
        time.sleep(0.01)
        QApplication.processEvents()
    widget.grab()
