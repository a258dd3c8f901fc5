"""The shift types, and the step on which shifts start and end."""

from dataclasses import replace

from shiftwizard.common.clock import DAY, HOUR, format_end, format_time, parse_time
from shiftwizard.common.errors import InputError
from shiftwizard.design.problem import ShiftType
from shiftwizard.design.problem_edits import with_step, with_types
from shiftwizard.design.wording import format_days, parse_days
from shiftwizard.gui.design.card import Card, Edit, filled
from shiftwizard.gui.widgets.basics import (
    ProblemLabel,
    column,
    hint,
    label,
    row,
)
from shiftwizard.gui.widgets.choice import Choice
from shiftwizard.gui.widgets.sheet import Rows, Sheet, in_cell

_HEADINGS = ("Letter", "Name", "Earliest", "Latest", "Shortest", "Longest", "Days")


class TypesCard(Card):
    title = "Shift types"
    meaning = "The starts and lengths that a shift may have"

    def __init__(self, edit: Edit) -> None:
        super().__init__(edit)
        self.sheet = Sheet("Shift types", self._commit, growing=True, text_columns=(1,))
        self.step = Choice("Step", self._change_step, "Shifts start and end on multiples of this")
        self.problem = ProblemLabel()
        self.tools.setLayout(row(label("In steps of"), self.step, gap=4))
        note = hint("Shifts are chosen from these: any start from Earliest to Latest.")
        self.setLayout(column(self.problem, (self.sheet, 1), note, gap=4))

    def refresh(self) -> None:
        problem = self._stage.problem
        self.sheet.show_rows(_HEADINGS, [_cells(kind, problem.days) for kind in problem.types])
        self.step.offer_slots(problem.step or problem.slot)

    def _commit(self, rows: Rows) -> None:
        problem = self._stage.problem
        # The table cannot tell a start on the evening before, so unchanged rows stay as they are.
        known = {tuple(_cells(kind, problem.days)): kind for kind in problem.types}
        types = tuple(
            known.get(tuple(cells)) or _parse(at, cells, problem.days)
            for at, cells in enumerate(rows)
        )
        rules = {kind.code: kind.break_rule for kind in problem.types}
        if len(types) == len(problem.types):  # a letter may have been typed over
            rules = {
                new.code: old.break_rule for new, old in zip(types, problem.types, strict=True)
            } | rules
        types = tuple(
            k if k in problem.types else replace(k, break_rule=rules.get(k.code, k.break_rule))
            for k in types
        )
        self._edit("change of shift types", self._stage.asking(with_types(problem, types)), "")

    def _change_step(self, step: int) -> None:
        try:
            problem = with_step(self._stage.problem, step)
        except InputError as error:
            self.refresh()
            self.problem.say(str(error))
        else:
            self.problem.say()
            self._edit("change of step", self._stage.asking(problem), "")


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
