import gc

import pytest
from PySide6.QtCore import QEvent, QSettings

from shiftwizard.gui.app.application import create_application
from shiftwizard.gui.app.main_window import MainWindow
from shiftwizard.gui.tasks.runner import stop_all_tasks
from tests.gui.driver import Driver


@pytest.fixture(scope="session")
def application(qapp, tmp_path_factory):
    folder = str(tmp_path_factory.mktemp("settings"))
    QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, folder)
    return create_application()


@pytest.fixture
def window(application, qtbot, tmp_path):
    QSettings().clear()
    # As in the product: a worker that collected a Qt object would crash the run.
    gc.disable()
    window = MainWindow(tmp_path / "data")
    window.resize(1366, 700)
    window.show()
    window.activateWindow()
    qtbot.waitUntil(window.isActiveWindow)
    yield window
    window.files.may_discard = lambda: True
    window.close()
    assert stop_all_tasks(30)
    window.deleteLater()
    application.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    gc.collect(1)
    gc.enable()


@pytest.fixture
def user(window, qtbot, monkeypatch):
    user = Driver(window, qtbot, monkeypatch)
    yield user
    if user.faults:
        raise user.faults[0]
    assert not user.previews, "a preview did not appear"
