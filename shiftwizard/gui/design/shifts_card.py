"""The design as an editable table, in which shifts can also be fixed."""

from dataclasses import replace

from PySide6.QtWidgets import QWidget

from shiftwizard.common.clock import (
    DAY,
    day_names,
    format_end,
    format_time,
    length_between,
    parse_time,
)
from shiftwizard.common.errors import InputError, require
from shiftwizard.design.naming import design_colours, shift_names
from shiftwizard.design.problem import FixedShift, StaffedShift
from shiftwizard.design.problem_edits import slot_for, with_slot
from shiftwizard.gui.design.inputs import Edit, filled, head_counts
from shiftwizard.gui.widgets.basics import STRETCH, button, card, column, heading, row
from shiftwizard.gui.widgets.sheet import Rows, Sheet, in_cell
from shiftwizard.plan.stages.design import DesignStage

_WHOLE, _TIMES = "yes", "times"


class ShiftsCard(QWidget):
    def __init__(self, edit: Edit) -> None:
        super().__init__()
        self._edit = edit
        self.sheet = Sheet("Shifts", self._commit, growing=True, read_only=(0,))
        self._buttons = [
            button("Fix", lambda: self._fix(_WHOLE), "link", "Keep its times and its head counts"),
            button("Fix times", lambda: self._fix(_TIMES), "link", "Keep its times only"),
            button("Release", lambda: self._fix(""), "link", "Let the search change it again"),
            button("Remove", self.sheet.remove_selected_rows, "link", "Take it out of the design"),
        ]
        self.sheet.view.selectionModel().selectionChanged.connect(self._enable_buttons)
        self.sheet.model.modelReset.connect(self._enable_buttons)
        top = row(heading("Shifts"), STRETCH, *self._buttons, gap=2)
        self.setLayout(column(card("", top, (self.sheet, 1))))

    def show_stage(self, stage: DesignStage) -> None:
        self._stage, problem = stage, stage.problem
        fixed = {(f.shift.start, f.shift.length): f.keep_staff for f in problem.fixed}
        rows = [
            [
                name,
                format_time(shift.start),
                format_end(shift.start + shift.length),
                *(str(people or "") for people in shift.staff),
                {True: _WHOLE, False: _TIMES, None: ""}[fixed.get((shift.start, shift.length))],
            ]
            for name, shift in zip(shift_names(problem, stage.shifts), stage.shifts, strict=True)
        ]
        headings = ["Shift", "Start", "End", *day_names(problem.days), "Fixed"]
        fills = {(at, 0): colour for at, colour in enumerate(design_colours(stage.shifts))}
        self.sheet.show_rows(headings, rows, fills)
        self._enable_buttons()

    def _chosen_rows(self) -> set[int]:
        return {at for at, _ in self.sheet.view.selected_cells() if at < len(self._stage.shifts)}

    def _enable_buttons(self) -> None:
        for each in self._buttons:
            each.setEnabled(bool(self._chosen_rows()))

    def _fix(self, mark: str) -> None:
        last = len(self.sheet.model.headings) - 1
        self.sheet.write({(at, last): mark for at in self._chosen_rows()})

    def _commit(self, rows: Rows) -> None:
        """A change to what is fixed asks a new question. Any other edit is the planner's answer."""
        slot, shifts, fixed = self._stage.problem.slot, {}, []
        for at, (_, first, last, *cells, mark) in enumerate(rows):
            with in_cell(at, 1):
                start = parse_time(filled(first, "Type when this shift starts."), 2 * DAY - 1)
                slot = slot_for(slot, [start])
            with in_cell(at, 2):
                end = parse_time(filled(last, "Type when this shift ends."))
                slot, length = slot_for(slot, [end]), length_between(start, end)
                require((start, length) not in shifts, "Another shift has these times.")
            shift = shifts[start, length] = StaffedShift(start, length, head_counts(at, 3, cells))
            with in_cell(at, len(cells) + 3):
                if (keep_staff := _fixing(mark)) is not None:
                    held = shift if keep_staff else replace(shift, staff=(0,) * len(cells))
                    fixed.append(FixedShift(held, keep_staff))
        before = self._stage.problem
        problem = with_slot(before, slot)
        stage = replace(self._stage, problem=problem, shifts=tuple(shifts.values()))
        if set(fixed) != set(before.fixed):
            self._edit(
                "change of fixed shifts", stage.asking(replace(problem, fixed=tuple(fixed))), ""
            )
        else:
            self._edit("change of shifts", stage, "")


def _fixing(mark: str) -> bool | None:
    """Whether the head counts are fixed too; None if nothing is."""
    word = mark.lower()
    if "no".startswith(word):
        return None
    if _WHOLE.startswith(word) or word == "x" or _TIMES.startswith(word):
        return not _TIMES.startswith(word)
    raise InputError(f"Type “{_WHOLE}” to fix this shift, “{_TIMES}” to fix its times, or nothing.")
