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
from PySide6.QtWidgets import QAbstractButton, QApplication, QWidget

from shiftwizard.gui.app.application import create_application
from shiftwizard.gui.app.main_window import MainWindow
from shiftwizard.gui.preview.dialog import Preview
from shiftwizard.gui.rota.page import Place
from shiftwizard.gui.tasks.interpreter import share_the_interpreter
from shiftwizard.gui.tasks.runner import stop_all_tasks
from shiftwizard.plan.calendar.edits import mark_absent
from shiftwizard.plan.document import Plan, Stage
from shiftwizard.plan.examples import EXAMPLES
from shiftwizard.plan.stages.people import Reason

IMAGES = Path(__file__).resolve().parents[1] / "docs" / "images"
_MARCH = [date(2027, 3, day) for day in range(1, 32)]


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

    def shoot(self, name: str, dialog: QWidget | None = None) -> None:
        self.settle()
        self.window.statusBar().clearMessage()
        picture = (dialog or self.window).grab().toImage()
        picture.convertToFormat(QImage.Format.Format_RGB888).save(str(self._folder / f"{name}.png"))

    def click(self, text: str) -> None:
        self.settle()
        buttons = self.window.findChildren(QAbstractButton)
        next(b for b in buttons if b.isVisible() and b.text().replace("&", "") == text).click()

    def example(self, name: str) -> None:
        self.window.document.load(Plan())
        self.window.files.open_example(
            next(each for each in EXAMPLES if each.name.startswith(name))
        )


def _roster() -> str:
    """A month as a ward might keep it, with seven nights in a row and too little rest."""
    cycle = "NNNNNNN--LLLLEE-EEE-LLLEE----------"
    rows = [["Ward 4 March 2027"], ["Name", *(str(day.day) for day in _MARCH)]]
    rows.append(["", *(f"{day:%a}" for day in _MARCH)])
    for team, name in enumerate(("Ada", "Ben", "Cara", "Dan", "Eva")):
        codes = [cycle[(day + 7 * team) % len(cycle)].replace("-", "RD") for day in range(31)]
        rows.append([name, *codes])
    rows[5][10:13] = ["AL"] * 3
    rows += [[], ["E", "Early 6-14"], ["L", "Late 14-22"], ["N", "Night 22-6"]]
    return "\n".join(map(",".join, rows))


def _take_roster(camera: Camera, scratch: Path) -> None:
    def meet_preview() -> None:
        if isinstance(dialog := QApplication.activeModalWidget(), Preview):
            watch.stop()
            camera.shoot("preview", dialog)
            dialog.accept()

    watch = QTimer(interval=100)
    watch.timeout.connect(meet_preview)
    watch.start()
    (path := scratch / "ward.csv").write_text(_roster(), encoding="utf-8")
    camera.window.document.load(Plan())
    camera.window.files.open(path)
    camera.click("Find a better rota")
    camera.shoot("rota-compare")


def take_all(camera: Camera, scratch: Path) -> None:
    window = camera.window
    camera.shoot("start")
    camera.example("Call centre")
    camera.shoot("shift-design")
    window.screen_for(Stage.DESIGN).hand_over(Stage.ROTA)
    camera.settle()
    rota = window.screen_for(Stage.ROTA)
    rota.hand_over(Stage.CALENDAR)
    camera.settle()
    calendar = replace(window.document.plan.calendar, start=_MARCH[0])
    calendar = mark_absent(calendar, [("Person 2", day) for day in _MARCH[1:4]], Reason.SICK)
    calendar = mark_absent(calendar, [("Person 5", day) for day in _MARCH[7:14]], Reason.LEAVE)
    window.document.edit("", calendar=calendar)
    camera.shoot("calendar")
    camera.click("Find cover")
    camera.shoot("cover")
    _take_roster(camera, scratch)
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
        take_all(Camera(new_window(scratch), IMAGES), Path(scratch))
        stop_all_tasks(10)
