"""Times the calendar of a large workplace in the real window: opening, an edit, and saving.

Needs a display; on a server, run it under `xvfb-run`. It makes its own plans.
"""

import argparse
import random
import tempfile
import time
from collections.abc import Callable, Iterator
from dataclasses import replace
from datetime import date, timedelta
from functools import partial
from itertools import cycle
from pathlib import Path
from statistics import median

from PySide6.QtCore import QSettings
from PySide6.QtWidgets import QApplication

from benchmarks.common import peak_memory
from benchmarks.window import Meter
from shiftwizard.common.control import Control
from shiftwizard.files.saved_plan.plan_file import save_plan
from shiftwizard.gui.app.application import create_application
from shiftwizard.gui.app.main_window import MainWindow
from shiftwizard.gui.app.screens import load_ahead
from shiftwizard.gui.calendar.screen import CalendarScreen
from shiftwizard.gui.tasks import interpreter
from shiftwizard.gui.tasks.runner import is_busy, stop_all_tasks
from shiftwizard.plan.calendar.calendar import Calendar
from shiftwizard.plan.calendar.edits import Cell, swap, with_absence
from shiftwizard.plan.calendar.entries import Entry, enter
from shiftwizard.plan.calendar.publishing import publish
from shiftwizard.plan.document import Plan
from shiftwizard.plan.handovers.to_calendar import rota_to_calendar
from shiftwizard.plan.stages.calendar import CalendarStage
from shiftwizard.plan.stages.holidays import Holidays
from shiftwizard.plan.stages.people import Absence, Person, Reason, Work
from shiftwizard.plan.stages.rota import RotaStage
from shiftwizard.rota.problem import Bounds, RotaProblem, Shift
from shiftwizard.rota.rota import Rota

_START, _YEAR = date(2027, 1, 1), 365
_TEN_WEEKS = "EELLNN----" * 7
_EDITS = 30
_OTHER_TIMES = Entry((Work("E", 420, 480),))
_Edit = Callable[[Calendar], CalendarStage]


def workplace(people: int, in_use: bool) -> Plan:
    """A row of the rota for each person. In use, it is published and has 5% of absence."""
    shifts = tuple(Shift(code, "", h * 60, 480) for code, h in (("E", 6), ("L", 14), ("N", 22)))
    rota = Rota(7, tuple(_TEN_WEEKS * (people // 10)))
    demand = ((rota.groups // 5,) * 7,) * 3
    problem = RotaProblem(rota.groups, shifts, demand, Bounds(1, 6), Bounds(1, 7))
    plan = rota_to_calendar(Plan(rota=RotaStage(problem).with_rota(rota)), Control())
    assert plan.calendar
    stage = replace(plan.calendar, start=_START, length=_YEAR, timezone="Europe/Vienna")
    if in_use:
        chance = random.Random(0)
        absent = tuple(_with_absences(person, chance) for person in stage.people)
        stage = publish(Calendar(replace(stage, people=absent, holidays=Holidays("AT"))), _START)
    return replace(plan, calendar=stage)


def _with_absences(person: Person, chance: random.Random) -> Person:
    for days, reason in ((12, Reason.LEAVE), (4, Reason.SICK), (2, Reason.SICK)):
        first = _START + timedelta(chance.randrange(_YEAR))
        person = with_absence(person, Absence(first, first + timedelta(days - 1), reason))
    return person


def edits(stage: CalendarStage) -> Iterator[tuple[Cell, _Edit]]:
    """Sick days, other times and swaps, in turn."""
    chance, calendar = random.Random(1), Calendar(stage)

    def times(person: Person, day: date) -> list[int]:
        return [duty.start for duty in calendar.duties(person, [day])]

    places = chance.sample(range(0, len(stage.people), 2), min(_EDITS, len(stage.people) // 2))
    for at, entry in zip(places, cycle((Entry(reason=Reason.SICK), _OTHER_TIMES, None))):
        one, other = stage.people[at : at + 2]
        away = {
            a.first + timedelta(n) for a in one.absences + other.absences for n in range(-1, 20)
        }
        days = [day for day in stage.days if day not in away]
        chance.shuffle(days)
        cell = one.name, next(day for day in days if times(one, day) != times(other, day))
        if entry:
            yield cell, partial(enter, entries={cell: entry})
        else:
            yield cell, partial(swap, first=one.name, second=other.name, days=[cell[1]])


def measure(meter: Meter, plan: Plan, path: Path) -> None:
    window = meter.window
    save_plan(plan, path)
    window.document.load(Plan())

    def drawn(action: Callable[[], object]) -> float:
        began = time.perf_counter()
        action()
        QApplication.processEvents()
        return time.perf_counter() - began

    opening = drawn(lambda: window.files.open(path))
    screen = window.current_screen
    assert isinstance(screen, CalendarScreen)
    meter.stall = 0.0
    checked = opening + meter.run(lambda: None, lambda: not is_busy(window))
    stall = f"stall {meter.stall * 1000:.0f} ms"
    print(f"  on screen after {opening:.2f} s; everyone checked after {checked:.2f} s, {stall}")
    times = []
    for (name, day), edit in edits(screen.state.stage):
        drawn(partial(screen.by_month.show_days, name, (day,)))
        times.append(drawn(partial(screen.state.edit, "edit", edit)))
        assert not screen.state.checks.waiting
    typical, worst = median(times) * 1000, max(times) * 1000
    print(f"  an edit, checked and drawn: median {typical:.0f} ms, worst {worst:.0f} ms")
    meter.run(lambda: None, lambda: not is_busy(window))
    meter.stall = 0.0
    saving = meter.run(window.files.save, lambda: not window.document.modified)
    size = path.stat().st_size / 1e6
    print(f"  saving {size:.1f} MB: {saving:.2f} s, stall {meter.stall * 1000:.0f} ms")


def main(people: int, folder: Path) -> None:
    QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, str(folder))
    create_application()
    window = MainWindow(folder)
    interpreter.share_the_interpreter(window)
    window.resize(1366, 700)
    window.show()
    meter, loading = Meter(window), load_ahead(window, window.screen_for)
    meter.run(lambda: None, lambda: not loading.busy)
    for in_use in (False, True):
        print(f"{people} people for a year,", "published, with 5% absence" if in_use else "new")
        measure(meter, workplace(people, in_use), folder / "calendar.shiftplan")
    print("peak memory:", peak_memory())
    stop_all_tasks(10)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--people", type=int, default=500, help="a multiple of 10")
    with tempfile.TemporaryDirectory() as scratch:
        main(parser.parse_args().people, Path(scratch))
