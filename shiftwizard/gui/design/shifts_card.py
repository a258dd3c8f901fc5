"""The design as an editable table, in which shifts can also be fixed."""

from dataclasses import replace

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
from shiftwizard.design.staggering import with_breaks_placed
from shiftwizard.gui.design.card import Card, Edit, filled, head_counts
from shiftwizard.gui.widgets.basics import button, column, row
from shiftwizard.gui.widgets.sheet import Rows, Sheet, in_cell
from shiftwizard.plan.stages.design import Outcome

_WHOLE, _TIMES = "yes", "times"


class ShiftsCard(Card):
    title = "Shifts"
    meaning = "Type over a time or a head count, or add a shift in the last row"

    def __init__(self, edit: Edit) -> None:
        super().__init__(edit)
        self.sheet = Sheet("Shifts", self._commit, growing=True, read_only=(0,))
        self._buttons = [
            button("Fix", lambda: self._fix(_WHOLE), "link", "Keep its times and its head counts"),
            button("Fix times", lambda: self._fix(_TIMES), "link", "Keep its times only"),
            button("Release", lambda: self._fix(""), "link", "Let the search change it again"),
            button("Remove", self.sheet.remove_selected_rows, "link", "Take it out of the design"),
        ]
        self.sheet.view.selectionModel().selectionChanged.connect(self._enable_buttons)
        self.sheet.model.modelReset.connect(self._enable_buttons)
        self.tools.setLayout(row(*self._buttons, gap=0))
        self.setLayout(column(self.sheet))

    def refresh(self) -> None:
        stage, problem = self._stage, self._stage.problem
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
        """A change to what is fixed is solved again, unless that would undo edits by hand."""
        stage, before = self._stage, self._stage.problem
        earlier = dict(zip(shift_names(before, stage.shifts), stage.shifts, strict=True))
        slot, shifts, fixed = before.slot, {}, []
        for at, (name, first, last, *cells, mark) in enumerate(rows):
            with in_cell(at, 1):
                start = parse_time(filled(first, "Type when this shift starts."), 2 * DAY - 1)
                slot = slot_for(slot, [start])
            with in_cell(at, 2):
                end = parse_time(filled(last, "Type when this shift ends."))
                slot, length = slot_for(slot, [end]), length_between(start, end)
                require((start, length) not in shifts, "Another shift has these times.")
            shift = StaffedShift(start, length, head_counts(at, 3, cells))
            shifts[start, length] = _as_before(shift, earlier[name]) if name in earlier else shift
            with in_cell(at, len(cells) + 3):
                if (keep_staff := _fixing(mark)) is not None:
                    held = shift if keep_staff else replace(shift, staff=(0,) * len(cells))
                    fixed.append(FixedShift(held, keep_staff))
        problem = with_slot(before, slot)
        if is_refixed := set(fixed) != set(before.fixed):
            problem = replace(problem, fixed=tuple(fixed))
        design = tuple(shifts.values())
        if design != stage.shifts and problem.breaks is not None:
            design = with_breaks_placed(problem, design)
        edited = replace(stage, problem=problem, shifts=design)
        if is_refixed and not stage.is_own:
            edited = edited.judged(Outcome.SEARCHING)
        self._edit("change of fixed shifts" if is_refixed else "change of shifts", edited, "")


def _as_before(typed: StaffedShift, old: StaffedShift) -> StaffedShift:
    """With what the table does not show: its name, and those of its breaks that still fit."""
    pause = old.break_length * (old.break_length < typed.length)
    moved = old.start - typed.start
    times = tuple(
        (day, at + moved, min(people, typed.staff[day]))
        for day, at, people in old.break_times
        if typed.staff[day] and 0 <= at + moved <= typed.length - pause
    )
    return replace(
        old,
        start=typed.start,
        length=typed.length,
        staff=typed.staff,
        break_length=pause,
        break_times=times,
    )


def _fixing(mark: str) -> bool | None:
    """Whether the head counts are fixed too; None if nothing is."""
    word = mark.lower()
    if "no".startswith(word):
        return None
    if _WHOLE.startswith(word) or word == "x" or _TIMES.startswith(word):
        return not _TIMES.startswith(word)
    raise InputError(f"Type “{_WHOLE}” to fix this shift, “{_TIMES}” to fix its times, or nothing.")
