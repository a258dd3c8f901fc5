"""The shift types, and the hard rules."""

from dataclasses import replace

from PySide6.QtWidgets import QCheckBox, QWidget

from shiftwizard.common.clock import DAY, HOUR, format_end, format_time, parse_time
from shiftwizard.design.problem import MAX_POSSIBLE_SHIFTS, ShiftType
from shiftwizard.design.problem_edits import with_types
from shiftwizard.design.wording import format_days, parse_days
from shiftwizard.gui.design.inputs import Edit, filled
from shiftwizard.gui.widgets.basics import (
    STRETCH,
    NumberField,
    card,
    column,
    heading,
    label,
    row,
    tooltip,
)
from shiftwizard.gui.widgets.sheet import Rows, Sheet, in_cell
from shiftwizard.plan.stages.design import DesignStage

_HEADINGS = ("Letter", "Name", "Earliest", "Latest", "Shortest", "Longest", "Days")


class TypesCard(QWidget):
    def __init__(self, edit: Edit) -> None:
        super().__init__()
        self._edit = edit
        self.sheet = Sheet("Shift types", self._commit, growing=True, text_columns=(1,))
        self.never_short = QCheckBox("&Never understaff")
        self.never_short.setToolTip(tooltip("No shortage wherever some shift type can reach"))
        self.never_short.clicked.connect(self._change_rules)
        self.capped = QCheckBox("&At most")
        self.capped.clicked.connect(self._change_rules)
        self.cap = NumberField(
            "Most shifts", 1, MAX_POSSIBLE_SHIFTS, self._change_rules, suffix=" shifts"
        )
        top = row(
            heading("Shift types"),
            STRETCH,
            label("allowed starts and lengths", "hint"),
        )
        rules = row(self.never_short, STRETCH, self.capped, self.cap)
        self.setLayout(column(card("", top, (self.sheet, 1), rules)))

    def show_stage(self, stage: DesignStage) -> None:
        self._stage, problem = stage, stage.problem
        self.sheet.show_rows(_HEADINGS, [_cells(kind, problem.days) for kind in problem.types])
        self.never_short.setChecked(problem.never_understaff)
        self.capped.setChecked(problem.max_shifts is not None)
        self.cap.setEnabled(problem.max_shifts is not None)
        self.cap.show_value(problem.max_shifts or len(stage.shifts) or len(problem.types))
        self.cap.setSuffix(" shift" if self.cap.whole == 1 else " shifts")

    def _commit(self, rows: Rows) -> None:
        problem = self._stage.problem
        # The table cannot tell a start on the evening before, so unchanged rows stay as they are.
        known = {tuple(_cells(kind, problem.days)): kind for kind in problem.types}
        types = tuple(
            known.get(tuple(cells)) or _parse(at, cells, problem.days)
            for at, cells in enumerate(rows)
        )
        self._edit("change of shift types", self._stage.asking(with_types(problem, types)), "")

    def _change_rules(self) -> None:
        before = self._stage.problem
        same_cap = self.capped.isChecked() and self.cap.whole == before.max_shifts
        problem = replace(
            before,
            cap_gives_way=before.cap_gives_way and same_cap,
            never_understaff=self.never_short.isChecked(),
            max_shifts=self.cap.whole if self.capped.isChecked() else None,
        )
        typing = "cap" if self.cap.hasFocus() else ""
        self._edit("change of rules", self._stage.asking(problem), typing)


def _cells(kind: ShiftType, days: int) -> list[str]:
    starts = [
        format_end(t) if t == DAY else format_time(t % DAY) for t in (kind.earliest, kind.latest)
    ]
    lengths = map(format_time, (kind.shortest, kind.longest))
    return [kind.code, kind.name, *starts, *lengths, format_days(kind.days, days)]


def _parse(at: int, cells: list[str], days: int) -> ShiftType:
    """A latest start before the earliest lies past midnight. An empty limit equals its partner."""
    code, name, *times, allowed = cells
    with in_cell(at, 0):
        filled(code, "Type a letter for this shift type.")
    with in_cell(at, 2):
        earliest = parse_time(filled(times[0], "Type the earliest start, such as 06:00."))
    with in_cell(at, 3):
        latest = parse_time(times[1] or times[0])
    with in_cell(at, 4):
        shortest = _length(filled(times[2], "Type the shortest length, such as 7:30."))
    with in_cell(at, 6):
        allowed_days = parse_days(allowed, days)
    with in_cell(at, 5):
        longest = _length(times[3] or times[2])
        latest += DAY * (latest < earliest)
        return ShiftType(code, name, earliest, latest, shortest, longest, allowed_days)


def _length(text: str) -> int:
    """7:30, or hours with one decimal: 7.5."""
    whole, point, tenths = text.replace(",", ".").partition(".")
    if point and len(tenths) == 1 and len(whole) < 3 and (whole + tenths).isdecimal():
        return int(whole + tenths) * HOUR // 10
    return parse_time(text)
