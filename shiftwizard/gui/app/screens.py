"""The four screens, which are imported after the window shows."""

from typing import TYPE_CHECKING

from PySide6.QtCore import QObject

from shiftwizard.common.control import Control
from shiftwizard.common.lazy import LazyModule, load
from shiftwizard.gui import lazy
from shiftwizard.gui.app.plan_files import PlanFiles
from shiftwizard.gui.document import Document
from shiftwizard.gui.screen import Screen
from shiftwizard.gui.tasks.interpreter import keep_libraries
from shiftwizard.gui.tasks.runner import TaskRunner
from shiftwizard.plan.document import Stage

if TYPE_CHECKING:
    from shiftwizard.gui.activities import screen as activities
    from shiftwizard.gui.calendar import screen as calendar
    from shiftwizard.gui.design import screen as design
    from shiftwizard.gui.rota import screen as rota
else:
    activities = LazyModule("shiftwizard.gui.activities.screen")
    calendar = LazyModule("shiftwizard.gui.calendar.screen")
    design = LazyModule("shiftwizard.gui.design.screen")
    rota = LazyModule("shiftwizard.gui.rota.screen")

_SOONEST_NEEDED_FIRST = (
    *(lazy.opening, rota, lazy.classes, design, lazy.design, lazy.orders, lazy.diagnose),
    *(calendar, activities, lazy.activities),
)


def new_screen(stage: Stage, document: Document, files: PlanFiles) -> Screen:
    match stage:
        case Stage.DESIGN:
            return design.DesignScreen(document)
        case Stage.ROTA:
            return rota.RotaScreen(document)
        case Stage.CALENDAR:
            return calendar.CalendarScreen(document, files)
        case Stage.ACTIVITIES:
            return activities.ActivitiesScreen(document)


def load_ahead(parent: QObject) -> TaskRunner:
    """Import the screens and their solvers while the planner looks at the window."""

    def work(control: Control) -> None:
        for module in _SOONEST_NEEDED_FIRST:
            control.check()
            load(module)

    runner = TaskRunner(parent)
    runner.start(work, lambda _: keep_libraries())
    return runner
