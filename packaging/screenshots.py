"""Makes the manual's pictures from the real window.

    xvfb-run -s "-screen 0 1400x800x24" python packaging/screenshots.py

Run it with a Python that has the project installed.
"""

import tempfile
from dataclasses import replace
from datetime import date
from pathlib import Path

from PySide6.QtCore import QEventLoop, QSettings, QTimer
from PySide6.QtGui import QImage

from shiftwizard.gui.app.application import create_application
from shiftwizard.gui.app.main_window import MainWindow
from shiftwizard.gui.rota.page import Place
from shiftwizard.gui.tasks.interpreter import share_the_interpreter
from shiftwizard.gui.tasks.runner import stop_all_tasks
from shiftwizard.plan.document import Plan, Stage
from shiftwizard.plan.examples import EXAMPLES

IMAGES = Path(__file__).resolve().parents[1] / "docs" / "images"


class Camera:
    def __init__(self, window: MainWindow, folder: Path) -> None:
        self.window, self._folder = window, folder

    def settle(self) -> None:
        loop, quiet = QEventLoop(), 0
        while quiet < 4:
            QTimer.singleShot(200, loop.quit)
            loop.exec()
            screen = self.window.current_screen
            quiet = 0 if screen and screen.busy else quiet + 1

    def shoot(self, name: str) -> None:
        self.settle()
        self.window.statusBar().clearMessage()
        picture = self.window.grab().toImage().convertToFormat(QImage.Format.Format_RGB888)
        picture.save(str(self._folder / f"{name}.png"))

    def example(self, name: str) -> None:
        self.window.document.load(Plan())
        self.window.files.open_example(
            next(each for each in EXAMPLES if each.name.startswith(name))
        )


def take_all(camera: Camera) -> None:
    window = camera.window
    camera.shoot("start")
    camera.example("Call centre")
    camera.shoot("shift-design")
    window.screen_for(Stage.DESIGN).hand_over(Stage.ROTA)
    camera.settle()
    rota = window.screen_for(Stage.ROTA)
    rota.hand_over(Stage.CALENDAR)
    camera.settle()
    calendar = replace(window.document.plan.calendar, start=date(2027, 3, 1))
    window.document.edit("", calendar=calendar)
    camera.shoot("calendar")
    camera.example("Restaurant")
    camera.shoot("activities")
    camera.example("Police")
    for place in list(Place)[: Place.COMPARISON]:
        rota.show_place(place)
        camera.shoot(f"rota-{place.name.lower().replace('_', '-')}")
    stage = window.document.plan.rota
    rota.show_place(Place.RULES)
    window.document.edit("", rota=stage.with_rules(replace(stage.rules, groups=7)))
    camera.shoot("rota-impossible")


def new_window(scratch: str) -> MainWindow:
    QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, scratch)
    create_application()
    window = MainWindow(Path(scratch))
    share_the_interpreter(window)
    window.resize(1366, 700)
    window.show()
    return window


if __name__ == "__main__":
    IMAGES.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        take_all(Camera(new_window(scratch), IMAGES))
        stop_all_tasks(10)
