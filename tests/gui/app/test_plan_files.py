"""No way into the window replaces a planner's work unasked."""

import pytest
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDropEvent
from PySide6.QtWidgets import QMessageBox

from shiftwizard.files.saved_plan.plan_file import load_plan, save_plan
from shiftwizard.gui.app.plan_files import recent_files
from tests.gui.driver import plain
from tests.plan.samples import dated, rota_of
from tests.rota.cases import PLANT_TEXT

WARD = dated(rota_of())


@pytest.fixture
def answers(monkeypatch):
    """The buttons to click in the next prompts. Any further prompt fails the test."""
    waiting = []

    def answer(box):
        text = waiting.pop(0)
        next(b for b in box.buttons() if text in plain(b.text())).click()
        return box.standardButton(box.clickedButton())

    monkeypatch.setattr(QMessageBox, "exec", answer)
    yield waiting
    assert not waiting, "a prompt did not appear"


@pytest.fixture
def ward(user, answers, tmp_path):
    save_plan(WARD, path := tmp_path / "ward.shiftplan")
    user.open(path)
    return path


@pytest.fixture
def plant(tmp_path):
    (path := tmp_path / "plant.txt").write_text(PLANT_TEXT, encoding="utf-8")
    return path


def drop(user, path):
    dropped = QMimeData()
    dropped.setUrls([QUrl.fromLocalFile(path)])
    keys = (Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier)
    user.window.dropEvent(QDropEvent(QPointF(9, 9), Qt.DropAction.CopyAction, dropped, *keys))


def example(user, _):
    user.window.show_screen(None)
    user.click("Plant with four teams")


def from_empty_screen(user, path):
    user.menu("Activities")
    user.choose_file(path)
    user.click("Import a file")


def test_opening_starts_an_untitled_plan_after_asking(user, ward, plant, answers, tmp_path):
    user.window.document.edit("", calendar=dated(WARD, ["Ana"]).calendar)
    edited = user.plan
    answers.append("Cancel")
    user.open(plant)
    assert user.plan == edited
    answers.append("Save")
    user.open(plant)
    assert user.plan.calendar is None
    assert user.window.windowTitle().startswith("Untitled")
    user.choose_file(tmp_path / "plant.shiftplan")
    user.menu("Save")
    user.settle()
    assert load_plan(ward) == edited
    assert load_plan(tmp_path / "plant.shiftplan").rota.problem == user.plan.rota.problem


def test_saving_while_opening_the_same_plan_keeps_the_changes(user, ward, answers):
    user.window.document.edit("", calendar=None)
    answers.append("Save")
    user.open(ward)
    assert user.plan == load_plan(ward) != WARD


def test_import_changes_one_stage_and_can_be_undone(user, ward, plant):
    user.import_file(plant)
    assert user.plan.rota != WARD.rota
    assert (user.plan.calendar, user.window.document.path) == (WARD.calendar, ward)
    assert user.window.isWindowModified()
    assert plant not in recent_files()
    user.menu("Undo importing plant.txt")
    assert user.plan == WARD


def test_a_plan_put_together_from_files_needs_saving(user, plant, tmp_path):
    user.open(plant)
    assert not user.window.isWindowModified()
    (shifts := tmp_path / "shifts.csv").write_text("Shift,Start,End\nD,07:00,15:00\n", "utf-8")
    user.import_file(shifts)
    assert user.window.isWindowModified()


@pytest.mark.parametrize("bring", [drop, from_empty_screen, example])
def test_an_unclear_intent_is_asked(user, ward, plant, answers, bring):
    answers.append("Cancel")
    bring(user, plant)
    assert user.plan == WARD
    answers.append("Import")
    bring(user, plant)
    assert user.plan.rota != WARD.rota
    assert user.plan.calendar == WARD.calendar
    user.menu("Undo")
    answers.append("Open")
    bring(user, plant)
    assert (user.plan.calendar, user.window.document.path) == (None, None)
