"""Step 1's table of shifts."""

import re
from collections.abc import Callable, Collection
from dataclasses import replace
from typing import TypeVar

from PySide6.QtGui import QColor
from PySide6.QtWidgets import QColorDialog

from shiftwizard.common.clock import DAY, HOUR, format_time, parse_time
from shiftwizard.common.errors import InputError, require
from shiftwizard.common.palette import PALETTE
from shiftwizard.files.text import located, whole_number
from shiftwizard.gui.widgets.basics import STRETCH, button, card, hint, row
from shiftwizard.gui.widgets.sheet import Rows, Sheet, in_cell
from shiftwizard.rota.problem import OFF, Bounds, Clause, RotaProblem, Rule, Shift

T = TypeVar("T")
_HEADINGS = ("Letter", "Name", "Start", "Length", "Break", "Type", "Min run", "Max run")
_LETTER, _NAME, _START, _LENGTH, _BREAK, _TYPE, _LOW, _HIGH = range(len(_HEADINGS))
_TIPS = {
    _LENGTH: "In hours, from start to end, with the break",
    _BREAK: "In minutes: “30” is unpaid, or type “30 paid”",
    _TYPE: "Shifts of one type count as one in a run",
}
_MOST_ROWS = 12
_NEW = Shift("?", "", 6 * HOUR, 8 * HOUR)


class ShiftTable:
    def __init__(self, commit: Callable[[str, RotaProblem], None]) -> None:
        self._commit = commit
        self.sheet = Sheet("Shifts", self._take_shifts, growing=True, text_columns=[_NAME])
        self.sheet.fit_rows(_MOST_ROWS)
        words = hint("Add a shift in the empty row. A run is days in a row of one shift or type.")
        buttons = (
            button("Colour…", self._choose_colour, tip="Of the selected shift"),
            button("Remove", self.sheet.remove_selected_rows, tip="Remove the selected shift"),
        )
        self.card = card("Shifts", self.sheet, row((words, 1), *buttons), STRETCH)

    def show(self, problem: RotaProblem) -> None:
        self._problem, rows = problem, range(len(problem.shifts) + 1)
        self.sheet.model.tips = {(at, place): tip for at in rows for place, tip in _TIPS.items()}
        fills = {(at, _LETTER): fill for at, fill in enumerate(problem.colours.values())}
        self.sheet.show_rows(_HEADINGS, [_cells(shift) for shift in problem.shifts], fills)

    def mark(self, clauses: Collection[Clause]) -> None:
        self.sheet.mark(
            (at, place)
            for at, shift in enumerate(self._problem.shifts)
            for place, rule in ((_LOW, Rule.MIN_RUN), (_HIGH, Rule.MAX_RUN))
            if Clause(rule, (shift.family,)) in clauses
        )

    def _take_shifts(self, rows: Rows) -> None:
        problem = self._problem
        require(rows, "A rota needs at least one shift.")
        before = [*problem.shifts, *[None] * len(rows)][: len(rows)]
        if len(rows) < len(problem.shifts):
            before = [problem.by_code.get(cells[_LETTER]) for cells in rows]
        shifts = [
            _shift(cells, at, old or _NEW)
            for at, (cells, old) in enumerate(zip(rows, before, strict=True))
        ]
        # A type has one pair of run limits: the pair just typed, or else the one it had.
        pairs = list(zip(shifts, before, strict=True))
        runs = {new.family: new.run for new in shifts} | problem.runs
        runs |= {new.family: new.run for new, old in pairs if old and old.run != new.run}
        runs |= {new.family: new.run for new, old in pairs if not old and not new.kind}
        renamed = {old.code: new.code for new, old in pairs if old} | {OFF: OFF}
        demand = dict(zip(problem.shifts, problem.demand, strict=True))
        changed = replace(
            problem,
            shifts=tuple(replace(shift, run=runs[shift.family]) for shift in shifts),
            demand=tuple(demand[old] if old else (0,) * problem.width for old in before),
            extras=tuple(
                replace(each, code=renamed[each.code])
                for each in problem.extras
                if each.code in renamed
            ),
            forbidden=tuple(
                tuple(renamed[day] for day in days)
                for days in problem.forbidden
                if all(day in renamed for day in days)
            ),
        )
        self._commit("change of shifts", changed)

    def _choose_colour(self) -> None:
        shifts = list(self._problem.shifts)
        at = max(0, self.sheet.view.currentIndex().row())
        if at >= len(shifts):
            return
        for number, colour in enumerate(PALETTE):
            QColorDialog.setCustomColor(number, QColor(colour))
        now = QColor(self._problem.colours[shifts[at].code])
        picked = QColorDialog.getColor(now, self.sheet, f"Colour of {shifts[at].code}")
        if picked.isValid():
            shifts[at] = replace(shifts[at], colour=picked.name())
            self._commit("change of colour", replace(self._problem, shifts=tuple(shifts)))


def _cells(shift: Shift) -> list[str]:
    pause = f"{shift.break_length} min{' paid' * shift.break_paid}" if shift.break_length else ""
    times, run = map(format_time, (shift.start, shift.length)), (shift.run.low, shift.run.high)
    return [shift.code, shift.name, *times, pause, shift.kind, *map(str, run)]


def _typed_break(text: str) -> tuple[int, bool]:
    match = re.fullmatch(r"(?:(\d):)?(\d{1,4})\s*(?:min\w*|m)?,?\s*(paid|unpaid)?", text.lower())
    if match is None:
        raise InputError(f"“{text[:40]}” is not a break. Type minutes, such as 30 or 30 paid.")
    return int(match[1] or 0) * HOUR + int(match[2]), match[3] == "paid"


def _shift(cells: list[str], at: int, old: Shift) -> Shift:
    """Empty cells take usual values."""

    def typed(place: int, parse: Callable[[str], T], usual: T) -> T:
        with in_cell(at, place), located(f"Row {at + 1}"):
            return parse(cells[place]) if cells[place] else usual

    def days(text: str) -> int:
        return whole_number(text, "A run")

    code = cells[_LETTER] or cells[_NAME][:1].upper()
    with in_cell(at, _LETTER):
        require(code, f"Row {at + 1}: Give the shift a letter.")
    pause, paid = typed(_BREAK, _typed_break, (0, False))
    return replace(
        old,
        code=code,
        name=cells[_NAME] or code,
        start=typed(_START, lambda text: parse_time(text, 2 * DAY - 1), _NEW.start),
        length=typed(_LENGTH, parse_time, _NEW.length),
        run=Bounds(typed(_LOW, days, _NEW.run.low), typed(_HIGH, days, _NEW.run.high)),
        kind=cells[_TYPE],
        break_length=pause,
        break_paid=paid,
    )
