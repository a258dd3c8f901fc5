"""`shiftwizard self-test`: uses every library and shipped file once, and checks what comes out."""

import argparse
import os
import sys
import tempfile
import time
import traceback
from collections.abc import Callable
from dataclasses import replace
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING

from shiftwizard import __version__
from shiftwizard.activities.checker import check as check_activities
from shiftwizard.activities.examples import restaurant
from shiftwizard.activities.solve import solve_activities
from shiftwizard.common.control import Control
from shiftwizard.common.errors import CheckFailedError, InputError
from shiftwizard.common.lazy import LazyModule
from shiftwizard.common.zones import find_zone
from shiftwizard.design.cost import check
from shiftwizard.design.examples import call_centre
from shiftwizard.design.problem import Design
from shiftwizard.design.solve import solve_design
from shiftwizard.files.exports.csv_files import write_csv
from shiftwizard.files.exports.ics import write_calendars
from shiftwizard.files.exports.pages.page import font_file
from shiftwizard.files.exports.pdf import write_pdf
from shiftwizard.files.exports.workbook import write_workbook
from shiftwizard.files.opening import open_into, read_file
from shiftwizard.files.saved_plan.plan_file import load_plan, save_plan
from shiftwizard.files.tables.content import Kind, RotaTable
from shiftwizard.gui.app.display import require_display
from shiftwizard.plan.document import Plan, Stage
from shiftwizard.plan.reports.contents import csv_rows
from shiftwizard.plan.stages.activities import ActivityStage
from shiftwizard.plan.stages.design import DesignStage
from shiftwizard.plan.stages.rota import RotaStage
from shiftwizard.plan.unattended import with_calendar
from shiftwizard.rota.examples import plant

if TYPE_CHECKING:
    from shiftwizard.gui.app import self_test
    from shiftwizard.gui.design import cover_plot
else:
    self_test = LazyModule("shiftwizard.gui.app.self_test")
    cover_plot = LazyModule("shiftwizard.gui.design.cover_plot")

_FAILED = 1
_PATIENCE = 60
_SEARCH_SECONDS = (1, 20)  # the second try is for a busy computer


def configure(parser: argparse.ArgumentParser) -> None:
    parser.epilog = "It needs no display, and leaves your plans and settings alone."


def run(options: argparse.Namespace) -> int:
    print(f"Shift Wizard {__version__}")
    with tempfile.TemporaryDirectory(prefix="shiftwizard-", ignore_cleanup_errors=True) as folder:
        for name, step in _Trial(Path(folder)).steps.items():
            began = time.perf_counter()
            try:
                step()
            except Exception as error:
                print(f"FAILED  {name}: {error}", flush=True)
                if not isinstance(error, InputError | CheckFailedError):
                    traceback.print_exc()
                return _FAILED
            print(f"ok      {name} ({time.perf_counter() - began:.1f} s)", flush=True)
    print("This installation works.")
    return 0


def _expect(condition: object, otherwise: str) -> None:
    if not condition:
        raise CheckFailedError(otherwise)


def _go_offscreen() -> None:
    """Before Qt is imported, which fails without its system libraries."""
    os.environ["QT_QPA_PLATFORM"] = "offscreen"
    if sys.platform == "win32":  # there, offscreen Qt finds no fonts by itself
        os.environ.setdefault("QT_QPA_FONTDIR", str(font_file(bold=False).parent))
    require_display()


class _Trial:
    """Fills one plan, step by step."""

    def __init__(self, folder: Path) -> None:
        self._folder, self._plan = folder, Plan()
        self.steps: dict[str, Callable[[], None]] = {
            "rota and calendar": self._rota,
            "shift design": self._design,
            "activities": self._activities,
            "saved plan": self._saved_plan,
            "CSV": self._csv,
            "workbook": self._workbook,
            "PDF": self._pdf,
            "calendar files": self._calendar_files,
            "chart files": self._chart_files,
            "screens, print preview and help": self._screens,
        }

    def _rota(self) -> None:
        plan = with_calendar(Plan(rota=RotaStage(plant())), Control(_PATIENCE))
        _expect(plan.is_ready(Stage.ROTA), "The rota breaks a rule.")
        assert plan.calendar
        calendar = replace(plan.calendar, start=date(2027, 3, 22), timezone=find_zone("Vienna"))
        self._plan = replace(plan, calendar=calendar)

    def _design(self) -> None:
        problem = call_centre()
        shifts: Design = ()
        for method in ("flow-tabu", "exact"):  # between them they load every solver library
            tries = (solve_design(problem, Control(s), method=method) for s in _SEARCH_SECONDS)
            shifts = next((result.shifts for result in tries if result.shifts), ())
            _expect(shifts and not check(problem, shifts), f"{method} found no legal design.")
        self._plan = replace(self._plan, design=DesignStage(problem, shifts))

    def _activities(self) -> None:
        problem = restaurant()
        tries = (solve_activities(problem, Control(seconds)) for seconds in _SEARCH_SECONDS)
        stretches = next((result.stretches for result in tries if result.status.found), ())
        _expect(not check_activities(problem, stretches), "No legal plan was found.")
        self._plan = replace(self._plan, activities=ActivityStage(problem).with_found(stretches))

    def _saved_plan(self) -> None:
        path = self._folder / "Übung.shiftplan"
        save_plan(self._plan, path)
        _expect(load_plan(path) == self._plan, "It came back changed.")

    def _csv(self) -> None:
        for stage, rows in csv_rows(self._plan):
            path = self._folder / f"{stage}.csv"
            write_csv(path, rows)
            _expect(open_into(self._plan, path)[1] is stage, f"{path.name} does not open again.")

    def _workbook(self) -> None:
        path = self._folder / "plan.xlsx"
        write_workbook(self._plan, path)
        rota = read_file(path, wanted=Kind.ROTA)
        _expect(isinstance(rota, RotaTable), "Its rota does not open again.")

    def _pdf(self) -> None:
        path = self._folder / "plan.pdf"
        write_pdf(self._plan, path)
        content = path.read_bytes()
        _expect(content.startswith(b"%PDF") and b"/FontFile2" in content, "It has no text.")

    def _calendar_files(self) -> None:
        assert self._plan.calendar
        files = [path.read_bytes() for path in write_calendars(self._plan, self._folder)]
        _expect(len(files) == len(self._plan.calendar.people), "Someone has no file.")
        _expect(
            all(b"BEGIN:VEVENT" in file and b"TZID:Europe/Vienna" in file for file in files),
            "A file has no duties or no time zone.",
        )

    def _chart_files(self) -> None:
        _go_offscreen()
        assert self._plan.design
        plot = cover_plot.CoverPlot(self._plan.design.problem, self._plan.design.shifts)
        for kind, mark in {"png": b"\x89PNG", "svg": b"<?xml", "pdf": b"%PDF"}.items():
            _expect(plot.as_file(kind).startswith(mark), f"The {kind} file is not one.")

    def _screens(self) -> None:
        _go_offscreen()
        self_test.show_every_screen(self._plan, self._folder)
