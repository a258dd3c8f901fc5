"""Unexpected errors: log them, keep the work, and tell the planner."""

import logging
import sys
import traceback
from collections.abc import Callable
from contextlib import suppress
from logging.handlers import RotatingFileHandler
from pathlib import Path
from types import TracebackType

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMessageBox, QWidget

from shiftwizard import __version__

_LOG_BYTES = 1_000_000


class CrashReporter:
    def __init__(self, window: QWidget, log: Path, keep_work: Callable[[], bool]) -> None:
        self._window, self._log, self._keep_work = window, log, keep_work
        self.dialog: QMessageBox | None = None
        self._logger = logging.getLogger("shiftwizard")

    def install(self) -> None:
        with suppress(OSError):
            handler = RotatingFileHandler(self._log, "a", _LOG_BYTES, 1, encoding="utf-8")
            handler.setFormatter(logging.Formatter(f"%(asctime)s {__version__} %(message)s"))
            self._logger.addHandler(handler)
        sys.excepthook = self.report

    def report(
        self, kind: type[BaseException], error: BaseException, trace: TracebackType | None
    ) -> None:
        self._logger.error("Unexpected error", exc_info=(kind, error, trace))
        # An error in painting comes again and again.
        if self.dialog is not None and self.dialog.isVisible():
            return
        copied = ", and a copy of it is safe" if self._keep_work() else ". Please save it now"
        self.dialog = QMessageBox(QMessageBox.Icon.Warning, "Shift Wizard", "", parent=self._window)
        self.dialog.setTextFormat(Qt.TextFormat.PlainText)
        self.dialog.setText(
            "Something went wrong that is not your fault, and the last action was not finished.\n\n"
            f"Your plan is still open{copied}. The details are in {self._log}."
        )
        self.dialog.setDetailedText("".join(traceback.format_exception(kind, error, trace)))
        self.dialog.open()
