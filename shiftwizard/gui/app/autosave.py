"""Keeps a copy of unsaved work, and finds the copies that a killed program left behind."""

import logging
import uuid
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from PySide6.QtCore import QLockFile, QObject, QTimer

from shiftwizard.common.errors import InputError
from shiftwizard.files.saved_plan.plan_file import save_plan
from shiftwizard.gui.document import Document
from shiftwizard.gui.tasks.runner import TaskRunner

_DELAY_MILLISECONDS = 2000
_SUFFIX = ".shiftplan"


def _lock_for(copy: Path) -> QLockFile:
    lock = QLockFile(str(copy.with_suffix(".lock")))
    lock.setStaleLockTime(0)  # stale only when its process is gone, however old
    return lock


@dataclass(frozen=True)
class Recovery:
    copy: Path

    @property
    def time(self) -> datetime:
        return datetime.fromtimestamp(self.copy.stat().st_mtime)

    @property
    def origin(self) -> Path | None:
        """The file that the work belonged to."""
        with suppress(OSError, ValueError):
            if text := self.copy.with_suffix(".origin").read_text(encoding="utf-8"):
                return Path(text)
        return None

    def discard(self) -> None:
        for path in (self.copy, self.copy.with_suffix(".origin")):
            with suppress(OSError):
                path.unlink()


class Autosave(QObject):
    def __init__(self, document: Document, folder: Path) -> None:
        super().__init__(document)
        self._document, self._folder = document, folder
        self._own = Recovery(folder / f"{uuid.uuid4().hex}{_SUFFIX}")
        with suppress(OSError):
            folder.mkdir(parents=True, exist_ok=True)
        self._lock = _lock_for(self._own.copy)
        self._lock.tryLock(0)
        self._closed = False
        self._runner = TaskRunner(self)
        self._timer = QTimer(self, singleShot=True, interval=_DELAY_MILLISECONDS)
        self._timer.timeout.connect(self._save_in_background)
        document.changed.connect(self._schedule)

    def abandoned(self) -> list[Recovery]:
        """Copies whose program no longer runs, newest first."""
        found = []
        for copy in self._folder.glob(f"*{_SUFFIX}"):
            lock = _lock_for(copy)
            if copy != self._own.copy and lock.tryLock(0):
                lock.unlock()
                found.append(Recovery(copy))
        return sorted(found, key=lambda recovery: recovery.time, reverse=True)

    def save_now(self) -> bool:
        """Returns whether the work is safe."""
        document = self._document
        safe = True
        try:
            if document.modified:
                origin = str(document.path or "")
                self._own.copy.with_suffix(".origin").write_text(origin, encoding="utf-8")
                save_plan(document.plan, self._own.copy)
        except (InputError, OSError) as error:
            logging.getLogger(__name__).warning("Autosave failed: %s", error)
            safe = False
        if self._closed or not document.modified:
            self._own.discard()
        return safe

    def close(self) -> None:
        self._closed = True
        self._timer.stop()
        self._own.discard()
        self._lock.unlock()

    def _schedule(self) -> None:
        if not self._timer.isActive() and not self._closed:
            self._timer.start()

    def _save_in_background(self) -> None:
        if self._runner.busy:
            self._schedule()
        else:
            self._runner.start(lambda _: self.save_now(), lambda _: None)
