"""Step 1's tables of shifts and of demand."""

from collections.abc import Callable, Collection
from dataclasses import replace
from typing import TypeVar

from PySide6.QtCore import QModelIndex
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QColorDialog

from shiftwizard.common.clock import DAY, HOUR, day_names, format_time, parse_time
from shiftwizard.common.errors import InputError, require
from shiftwizard.common.palette import PALETTE
from shiftwizard.files.text import whole_number
from shiftwizard.gui.widgets.basics import STRETCH, button, card, hint, row
from shiftwizard.gui.widgets.sheet import Cell, CellError, Rows, Sheet
from shiftwizard.rota.problem import MAX_GROUPS, OFF, Bounds, Clause, RotaProblem, Rule, Shift

T = TypeVar("T")
_HEADINGS = ("Letter", "Name", "Start", "Length", "Colour", "Type", "Min run", "Max run")
_LETTER, _NAME, _START, _LENGTH, _COLOUR, _TYPE, _LOW, _HIGH = range(len(_HEADINGS))
_MOST_ROWS = 12


class ShiftTables:
    def __init__(self, commit: Callable[[str, RotaProblem], None]) -> None:
        self._commit = commit
        self.shifts = Sheet(
            "Shifts", self._take_shifts, growing=True, read_only=[_COLOUR], text_columns=[_NAME]
        )
        self.demand = Sheet("Demand", self._take_demand, read_only=[0])
        self.shifts.view.clicked.connect(self._cell_clicked)
        for sheet in (self.shifts, self.demand):
            sheet.fit_rows(_MOST_ROWS)
        words = hint("Add a shift in the empty row. A run is days in a row of one shift or type.")
        buttons = (
            button("Colour…", self._choose_colour),
            button("Remove", self.shifts.remove_selected_rows, tip="Remove the selected shift"),
        )
        self.shifts_card = card("Shifts", self.shifts, row((words, 1), *buttons), STRETCH)
        self._totals = hint()
        self.demand_card = card("Groups needed on each shift", self.demand, self._totals, STRETCH)

    def show(self, problem: RotaProblem) -> None:
        self._problem = problem
        fills = list(problem.colours.values())
        rows = [
            [s.code, s.name, *map(format_time, (s.start, s.length)), "", s.kind, *_run_texts(s)]
            for s in problem.shifts
        ]
        self.shifts.show_rows(_HEADINGS, rows, {(at, _COLOUR): c for at, c in enumerate(fills)})
        demand = zip(problem.codes, problem.demand, strict=True)
        self.demand.show_rows(
            ("Shift", *day_names(problem.width)),
            [[code, *map(str, counts)] for code, counts in demand],
            {(at, 0): fill for at, fill in enumerate(fills)},
        )
        duties, peak = sum(problem.on_duty), max(problem.on_duty)
        self._totals.setText(f"{duties:,} duties in all, and {peak:,} on the busiest day.")

    def mark(self, clauses: Collection[Clause]) -> None:
        problem = self._problem
        self.shifts.mark(
            (at, place)
            for at, shift in enumerate(problem.shifts)
            for place, rule in ((_LOW, Rule.MIN_RUN), (_HIGH, Rule.MAX_RUN))
            if Clause(rule, (shift.family,)) in clauses
        )
        self.demand.mark(
            (at, day + 1)
            for at, code in enumerate(problem.codes)
            for day in range(problem.width if clauses else 0)
            if Clause(Rule.DEMAND, (code, day)) in clauses
        )

    def _take_demand(self, rows: Rows) -> None:
        def count(text: str) -> int:
            number = whole_number(text or "0", "A demand")
            require(0 <= number <= MAX_GROUPS, f"A demand must be from 0 to {MAX_GROUPS:,}.")
            return number

        demand = tuple(
            tuple(_parsed(count, text, (at, day)) for day, text in enumerate(cells[1:], 1))
            for at, cells in enumerate(rows)
        )
        self._commit("change of demand", replace(self._problem, demand=demand))

    def _take_shifts(self, rows: Rows) -> None:
        problem = self._problem
        require(rows, "A rota needs at least one shift.")
        before = [*problem.shifts, *[None] * len(rows)][: len(rows)]
        if len(rows) < len(problem.shifts):
            before = [problem.by_code.get(cells[_LETTER]) for cells in rows]
        unused = [c for c in PALETTE if c not in problem.colours.values()] + list(PALETTE) * len(
            rows
        )
        shifts = [
            _shift(cells, at, problem.colours[old.code] if old else unused.pop(0))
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
            forbidden=tuple(
                tuple(renamed[day] for day in days)
                for days in problem.forbidden
                if all(day in renamed for day in days)
            ),
        )
        self._commit("change of shifts", changed)

    def _cell_clicked(self, index: QModelIndex) -> None:
        if index.column() == _COLOUR:
            self._choose_colour()

    def _choose_colour(self) -> None:
        shifts = list(self._problem.shifts)
        at = max(0, self.shifts.view.currentIndex().row())
        if at >= len(shifts):
            return
        for number, colour in enumerate(PALETTE):
            QColorDialog.setCustomColor(number, QColor(colour))
        now = QColor(self._problem.colours[shifts[at].code])
        picked = QColorDialog.getColor(now, self.shifts, f"Colour of {shifts[at].code}")
        if picked.isValid():
            shifts[at] = replace(shifts[at], colour=picked.name())
            self._commit("change of colour", replace(self._problem, shifts=tuple(shifts)))


def _run_texts(shift: Shift) -> tuple[str, str]:
    return str(shift.run.low), str(shift.run.high)


def _parsed(parse: Callable[[str], T], text: str, cell: Cell) -> T:
    try:
        return parse(text)
    except InputError as error:
        raise CellError(f"Row {cell[0] + 1}: {error}", cell) from None


def _shift(cells: list[str], at: int, colour: str) -> Shift:
    """Empty cells of a new row take usual values."""
    code = cells[_LETTER] or cells[_NAME][:1].upper()
    if not code:
        raise CellError(f"Row {at + 1}: Give the shift a letter.", (at, _LETTER))
    start = _parsed(lambda t: parse_time(t, 2 * DAY - 1), cells[_START] or "6", (at, _START))
    length = _parsed(parse_time, cells[_LENGTH], (at, _LENGTH)) if cells[_LENGTH] else 8 * HOUR
    low, high = (
        _parsed(lambda text: whole_number(text, "A run"), cells[place] or usual, (at, place))
        for place, usual in ((_LOW, "1"), (_HIGH, "7"))
    )
    name = cells[_NAME] or code
    return Shift(code, name, start, length, Bounds(low, high), colour, cells[_TYPE])
