"""Works the window as a planner does: by menus, clicks and keys."""

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QAction, QGuiApplication
from PySide6.QtWidgets import QAbstractButton, QApplication, QFileDialog, QLabel, QWidget

from shiftwizard.gui.preview.dialog import Preview
from shiftwizard.gui.tasks.runner import TaskRunner

PATIENCE = 90_000


def plain(text):
    return text.replace("&&", "\0").replace("&", "").replace("\0", "&")


class Driver:
    def __init__(self, window, qtbot, monkeypatch):
        self.window, self.qtbot, self._monkeypatch = window, qtbot, monkeypatch
        self.previews, self.faults = [], []
        """What to do in each of the next previews, and what went wrong in them."""
        self._watch = QTimer(window, interval=20)
        self._watch.timeout.connect(self._meet_preview)
        self._watch.start()

    def _meet_preview(self):
        """A preview is modal, so one that nobody expects would hang the test."""
        dialog = QApplication.activeModalWidget()
        if isinstance(dialog, Preview) and dialog.isVisible():
            try:
                assert self.previews, f"An unexpected preview: {dialog.verdict.text}"
                self.previews.pop(0)(dialog)
                assert not dialog.isVisible(), f"Still open: {dialog.verdict.text}"
            except BaseException as fault:
                self.faults.append(fault)
                dialog.reject()

    def accept_preview(self):
        """The next one, as it is."""
        self.previews.append(lambda _: self.click("Use this table"))

    @property
    def plan(self):
        return self.window.document.plan

    @property
    def screen(self):
        return self.window.current_screen

    def until(self, condition):
        self.qtbot.waitUntil(lambda: bool(condition()), timeout=PATIENCE)

    def settle(self):
        """Wait until no task runs."""
        self.until(lambda: not any(r.busy for r in self.window.findChildren(TaskRunner)))

    def menu(self, text):
        actions = self.window.menuBar().findChildren(QAction)
        action = next(a for a in actions if plain(a.text()).startswith(text) and not a.menu())
        assert action.isEnabled(), f"{text} is disabled"
        action.trigger()

    def buttons(self, text=""):
        QApplication.processEvents()
        found = self.window.findChildren(QAbstractButton)
        return [b for b in found if b.isVisible() and plain(b.text()).startswith(text)]

    def click(self, text):
        """Click the visible button whose text starts like this, once it is enabled."""
        found = []
        self.until(lambda: found.extend(b for b in self.buttons(text) if b.isEnabled()) or found)
        target = found[0]
        spot = target.rect().center()
        spot.setX(8)
        self.qtbot.mouseClick(target, Qt.MouseButton.LeftButton, pos=spot)

    def field(self, name):
        """The visible widget with this accessible name."""
        widgets = self.window.findChildren(QWidget)
        return next(w for w in widgets if w.accessibleName() == name and w.isVisible())

    def type_into(self, name, text):
        field = self.field(name)
        field.setFocus()
        field.selectAll()
        self.qtbot.keyClicks(field, text)
        self.qtbot.keyClick(field, Qt.Key.Key_Tab)

    def click_cell(self, view, row, column, modifier=Qt.KeyboardModifier.NoModifier):
        index = view.model().index(row, column)
        view.scrollTo(index)
        spot = view.visualRect(index).center()
        self.qtbot.mouseClick(view.viewport(), Qt.MouseButton.LeftButton, modifier, spot)

    def type_cell(self, view, row, column, text):
        view.setFocus()
        view.setCurrentIndex(view.model().index(row, column))
        self.qtbot.keyClick(view, Qt.Key.Key_F2)
        editor = QApplication.focusWidget()
        editor.selectAll()
        self.qtbot.keyClicks(editor, text)
        self.qtbot.keyClick(editor, Qt.Key.Key_Return)
        QApplication.processEvents()

    def paste(self, view, row, column, text):
        QGuiApplication.clipboard().setText(text)
        view.setCurrentIndex(view.model().index(row, column))
        self.qtbot.keyClick(view, Qt.Key.Key_V, Qt.KeyboardModifier.ControlModifier)

    def press(self, keys):
        self.qtbot.keySequence(QApplication.focusWidget() or self.window, keys)

    def choose_file(self, path, kind=""):
        """The answer to the next file dialogs."""
        for name in ("getOpenFileName", "getSaveFileName"):
            self._monkeypatch.setattr(QFileDialog, name, lambda *_: (str(path), kind))
        self._monkeypatch.setattr(QFileDialog, "getExistingDirectory", lambda *_: str(path))

    def open(self, path):
        self.choose_file(path)
        self.menu("Open…")

    def import_file(self, path):
        self.choose_file(path)
        self.menu("Import…")

    def export_csv(self, path, kind="CSV with commas (*.csv)"):
        self.choose_file(path, kind)
        self.click("Export CSV")
        self.until(path.exists)

    def sees(self, text):
        QApplication.processEvents()
        return any(text in w.text() for w in self.window.findChildren(QLabel) if w.isVisible())
