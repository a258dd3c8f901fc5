import gc
import logging
import sys

import pytest
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDropEvent
from PySide6.QtWidgets import QMessageBox

from shiftwizard.files.saved_plan.plan_file import load_plan
from shiftwizard.gui.app.crash import CrashReporter
from shiftwizard.gui.app.main_window import MainWindow
from shiftwizard.gui.app.screens import load_ahead
from shiftwizard.gui.theme import colours
from shiftwizard.plan.document import Plan, Stage
from tests.rota.cases import PLANT_TEXT

Button = QMessageBox.StandardButton


@pytest.fixture
def edited(user):
    user.click("Plant with four teams")
    user.type_into("Most days off in a row", "4")
    assert user.window.isWindowModified()
    return user.plan


@pytest.fixture
def answer(monkeypatch):
    return lambda button: monkeypatch.setattr(QMessageBox, "exec", lambda _: button)


def test_save_new_and_open_recent(user, edited, tmp_path):
    user.choose_file(tmp_path / "R&D")
    user.press("Ctrl+S")
    user.settle()
    assert load_plan(tmp_path / "R&D.shiftplan") == edited
    user.press("Ctrl+N")
    assert user.plan == Plan()
    user.click("R&D.shiftplan")
    assert user.plan == edited
    assert not user.window.isWindowModified()


def test_undo_and_redo_go_to_the_screen_that_changed(user, edited):
    user.press("Ctrl+0")
    user.press("Ctrl+Z")
    assert (user.screen.stage, user.plan.rota.problem.off.high) == (Stage.ROTA, 3)
    user.press("Ctrl+Y")
    assert user.plan == edited


def test_unsaved_work_is_lost_only_on_purpose(user, edited, answer):
    answer(Button.Cancel)
    user.menu("New")
    assert not user.window.close()
    assert user.plan == edited
    answer(Button.Discard)
    user.menu("New")
    assert user.plan == Plan()


def test_a_failed_save_says_why_and_keeps_the_window_open(user, edited, answer, tmp_path):
    answer(Button.Save)
    user.choose_file(tmp_path / "gone" / "plan.shiftplan")
    assert not user.window.close()
    assert user.sees("plan.shiftplan")
    assert user.window.isWindowModified()
    user.choose_file(tmp_path / "plan.shiftplan")
    user.click("Save as…")
    user.settle()
    assert load_plan(tmp_path / "plan.shiftplan") == edited
    assert not user.sees("was not saved")


def test_a_broken_file_leaves_the_work_alone(user, edited, tmp_path):
    (tmp_path / "bad.txt").write_text(PLANT_TEXT.replace("840", "<b>"), encoding="utf-8")
    user.open(tmp_path / "bad.txt")
    assert user.sees("bad.txt, line 8")
    assert user.plan == edited


def test_a_dropped_file_opens(user, tmp_path):
    (tmp_path / "plant").write_text(PLANT_TEXT, encoding="utf-16")
    dropped = QMimeData()
    dropped.setUrls([QUrl.fromLocalFile(tmp_path / "plant")])
    keys = (Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier)
    user.window.dropEvent(QDropEvent(QPointF(9, 9), Qt.DropAction.CopyAction, dropped, *keys))
    assert user.sees("Step 1 of 4")


def test_work_is_recovered_after_a_kill(user, edited, tmp_path, qtbot):
    user.until(lambda: list((tmp_path / "data" / "recovery").glob("*.shiftplan")))
    running_beside = MainWindow(tmp_path / "data")
    qtbot.addWidget(running_beside)
    assert not running_beside.autosave.abandoned()
    user.window.autosave._lock.unlock()  # as the end of its process does
    user.window = MainWindow(tmp_path / "data")
    qtbot.addWidget(user.window, before_close_func=lambda w: w.document.load(Plan()))
    user.window.show()
    user.click("Recover it")
    assert user.plan == edited
    assert user.window.isWindowModified()


def test_an_unexpected_error_is_logged_and_keeps_the_work(user, edited, tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "excepthook", sys.excepthook)
    monkeypatch.setattr(logging.getLogger("shiftwizard"), "handlers", [])
    reporter = CrashReporter(user.window, tmp_path / "errors.log", user.window.autosave.save_now)
    reporter.install()
    sys.excepthook(KeyError, KeyError("lost"), None)
    logging.getLogger("shiftwizard").handlers[0].close()
    assert "a copy of it is safe" in reporter.dialog.text()
    assert "lost" in (tmp_path / "errors.log").read_text(encoding="utf-8")
    assert load_plan(next((tmp_path / "data" / "recovery").glob("*.shiftplan"))) == edited
    reporter.dialog.close()


@pytest.mark.parametrize(
    ("number", "title"), list(enumerate(["Walk", "Shift design", "Rota", "Calendar", "Activities"]))
)
def test_f1_opens_the_help_of_the_screen(user, number, title):
    user.press(f"Ctrl+{number}")
    user.press("F1")
    assert title.lower() in user.window.help.browser.toPlainText().splitlines()[0].lower()


def test_dark_and_light(user):
    user.menu("Dark")
    dark = colours()
    user.menu("Light")
    assert user.window.palette().base().color().name() == colours().base != dark.base


def test_the_file_opens_first_and_the_screens_are_built_while_idle(user):
    done = []
    load_ahead(user.window, done.append, lambda: done.append("file"))
    user.until(lambda: Stage.ACTIVITIES in done)
    gc.unfreeze()
    assert done == ["file", *Stage]
