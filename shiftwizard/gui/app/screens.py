"""The four screens, which are imported after the window shows."""

import time
from collections.abc import Callable, Iterable
from functools import partial
from itertools import chain
from types import ModuleType
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QTimer

from shiftwizard.common.control import Control
from shiftwizard.common.lazy import LazyModule, load
from shiftwizard.gui import lazy
from shiftwizard.gui.app.plan_files import PlanFiles
from shiftwizard.gui.document import Document
from shiftwizard.gui.screen import Screen
from shiftwizard.gui.tasks.interpreter import loading_libraries
from shiftwizard.gui.tasks.runner import TaskRunner
from shiftwizard.plan.document import Stage

if TYPE_CHECKING:
    from shiftwizard.gui.activities import screen as activities
    from shiftwizard.gui.app import better_rota
    from shiftwizard.gui.calendar import screen as calendar
    from shiftwizard.gui.design import screen as design
    from shiftwizard.gui.rota import screen as rota
else:
    activities = LazyModule("shiftwizard.gui.activities.screen")
    better_rota = LazyModule("shiftwizard.gui.app.better_rota")
    calendar = LazyModule("shiftwizard.gui.calendar.screen")
    design = LazyModule("shiftwizard.gui.design.screen")
    rota = LazyModule("shiftwizard.gui.rota.screen")

_NEEDS = {
    Stage.ROTA: (rota, lazy.exact, lazy.classes, lazy.orders, lazy.diagnose),
    Stage.DESIGN: (design, lazy.design),
    Stage.CALENDAR: (calendar,),
    Stage.ACTIVITIES: (activities, lazy.activities),
}
_BUILDING_PAUSE = 60
"""Milliseconds from one screen to the next, so that the window answers in between."""
_HEAD_START = 0.3
"""Seconds in which the open file's first search has the interpreter to itself."""


def new_screen(
    stage: Stage, document: Document, files: PlanFiles, screen_for: Callable[[Stage], Screen]
) -> Screen:
    def take_roster(improve: bool) -> None:
        screen = screen_for(Stage.ROTA)
        assert isinstance(screen, rota.RotaScreen)
        better_rota.take_roster(screen, improve)

    match stage:
        case Stage.DESIGN:
            screen = design.DesignScreen(document)
            screen.calls_requested.connect(files.ask_for_calls)
            return screen
        case Stage.ROTA:
            return rota.RotaScreen(document)
        case Stage.CALENDAR:
            return calendar.CalendarScreen(document, files, take_roster)
        case Stage.ACTIVITIES:
            return activities.ActivitiesScreen(document, files.print_activities)


def load_ahead(
    parent: QObject,
    screen_for: Callable[[Stage], Screen],
    open_file: Callable[[], Stage | None] = lambda: None,
) -> TaskRunner:
    """Import the screens and their solvers, and build the screens, while the planner looks on.

    `open_file` is called once files can be read. What its stage needs is then loaded first.
    """
    runner = TaskRunner(parent)

    def load_all(modules: Iterable[ModuleType], control: Control) -> None:
        with loading_libraries():
            for module in modules:
                control.check()
                load(module)

    def load_the_rest(_: None) -> None:
        first = open_file()

        def work(control: Control) -> None:
            if first:
                load_all(_NEEDS[first], control)
                time.sleep(_HEAD_START)
            load_all(chain(*_NEEDS.values()), control)

        runner.start(work, lambda _: build(*Stage))

    def build(stage: Stage, *others: Stage) -> None:
        screen_for(stage)
        if others:
            QTimer.singleShot(_BUILDING_PAUSE, runner, partial(build, *others))

    runner.start(partial(load_all, [lazy.opening, lazy.preview, rota]), load_the_rest)
    return runner
