import threading

import pytest
from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QApplication, QProgressDialog

from shiftwizard.gui.importing import with_questions
from tests.files import samples


@pytest.fixture
def when_shown(window):
    """Lines up an action for each of the next dialogs."""
    actions, seen = [], []

    def act():
        dialog = QApplication.activeModalWidget()
        if actions and isinstance(dialog, actions[0][0]) and dialog not in seen:
            seen.append(dialog)
            try:
                actions.pop(0)[1](dialog)
            except BaseException:
                dialog.reject()
                raise

    timer = QTimer(window, interval=10)
    timer.timeout.connect(act)
    timer.start()
    yield lambda action, kind: actions.append((kind, action))
    timer.stop()
    assert not actions, "a dialog did not appear"


@pytest.fixture
def file(tmp_path):
    def written(content):
        path = tmp_path / "table.csv"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return written


def test_a_broken_file_is_named_and_the_open_work_stays(user, file):
    user.open(file(samples.ROTA))
    before = user.plan.rota.result
    user.open(file(samples.DEMAND.replace(",9,", ",nine,")))
    assert user.sees("table.csv, row 3, column “Fri”: “nine” is not a number of people.")
    assert (user.plan.design, user.plan.rota.result) == (None, before)


def test_a_slow_read_can_be_cancelled(window, qtbot, when_shown):
    release = threading.Event()
    when_shown(lambda dialog: qtbot.keyClick(dialog, Qt.Key.Key_Escape), QProgressDialog)
    assert with_questions(window, lambda _: release.wait(30)) is None
    release.set()


def test_a_slow_read_closes_its_dialog_when_done(window, when_shown):
    release = threading.Event()
    when_shown(lambda _: release.set(), QProgressDialog)
    assert with_questions(window, lambda _: release.wait(30)) is True
