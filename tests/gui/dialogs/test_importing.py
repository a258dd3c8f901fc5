import threading

import pytest
from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QApplication, QProgressDialog

from shiftwizard.gui.dialogs.importing import QuestionDialog, with_questions
from shiftwizard.plan.document import Plan
from tests.files import samples

Key = Qt.Key
TWO_DOUBTS = "From,To,Mon\n06:00,14:00,2\n12:00,18:00,2.5\n"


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
    yield lambda action, kind=QuestionDialog: actions.append((kind, action))
    timer.stop()
    assert not actions, "a dialog did not appear"


@pytest.fixture
def file(tmp_path):
    def written(content):
        path = tmp_path / "table.csv"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return written


def pressing(qtbot, *keys):
    return lambda dialog: [qtbot.keyClick(dialog.focusWidget(), key) for key in keys]


def test_each_doubt_is_asked_in_turn_and_answered_by_keys(user, qtbot, when_shown, file):
    def look_and_round_down(dialog):
        assert dialog.question.text().startswith("Row 3, column “Mon”: “2.5” is not a whole")
        assert dialog.preview.horizontalHeaderItem(2).text() == "Mon"
        assert [item.text() for item in dialog.preview.selectedItems()] == ["12:00", "18:00", "2.5"]
        pressing(qtbot, Key.Key_Down, Key.Key_Down, Key.Key_Return)(dialog)

    when_shown(look_and_round_down)
    when_shown(pressing(qtbot, Key.Key_Return))
    user.open(file(TWO_DOUBTS))
    assert user.plan.design.problem.demand[11:15] == (2, 4, 4, 2)


def test_escape_leaves_the_plan_alone(user, qtbot, when_shown, file):
    when_shown(pressing(qtbot, Key.Key_Return))
    when_shown(pressing(qtbot, Key.Key_Escape))
    user.open(file(TWO_DOUBTS))
    assert user.plan == Plan()


def test_a_sheet_is_chosen_by_its_own_name(user, qtbot, when_shown, file):
    def choose_the_second(dialog):
        assert dialog.options.item(1).text() == "<b>north: rota"
        pressing(qtbot, Key.Key_End, Key.Key_Return)(dialog)

    demand, rota = ([r.split(",") for r in t.split()] for t in (samples.DEMAND, samples.ROTA))
    when_shown(choose_the_second)
    user.open(file(samples.workbook(**{"south": demand, "<b>north": rota})))
    assert user.plan.design is None
    assert user.plan.rota.problem.groups == 4


def test_a_broken_file_is_named_and_the_open_work_stays(user, file):
    user.open(file(samples.ROTA))
    before = user.plan.rota.result
    user.open(file(samples.DEMAND.replace(",9,", ",nine,")))
    assert user.sees("table.csv, row 3, column “Fri”: “nine” is not a number of people.")
    assert (user.plan.design, user.plan.rota.result) == (None, before)


def test_a_slow_read_can_be_cancelled(window, qtbot, when_shown):
    release = threading.Event()
    when_shown(lambda dialog: qtbot.keyClick(dialog, Key.Key_Escape), QProgressDialog)
    assert with_questions(window, lambda _: release.wait(30)) is None
    release.set()


def test_a_slow_read_closes_its_dialog_when_done(window, when_shown):
    release = threading.Event()
    when_shown(lambda _: release.set(), QProgressDialog)
    assert with_questions(window, lambda _: release.wait(30)) is True
