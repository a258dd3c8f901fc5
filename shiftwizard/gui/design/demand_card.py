"""The demand as a table of time ranges by day, with the cycle that it covers."""

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtWidgets import QCheckBox

from shiftwizard.common.clock import DAY, day_names, format_end, format_time, parse_time
from shiftwizard.design.demand_ranges import DemandRange
from shiftwizard.design.problem import MAX_DAYS
from shiftwizard.design.problem_edits import with_days, with_ranges
from shiftwizard.gui.design.card import Card, Edit, filled, head_counts
from shiftwizard.gui.widgets.basics import (
    NumberField,
    column,
    hint,
    row,
    tooltip,
)
from shiftwizard.gui.widgets.sheet import Rows, Sheet, in_cell


class DemandCard(Card):
    title = "Demand"
    meaning = "Type it, or paste it from a spreadsheet"

    def __init__(self, edit: Edit, paste_table: Callable[[str], bool]) -> None:
        super().__init__(edit)
        self._shown: object = None
        self.days = NumberField("Days in the cycle", 1, MAX_DAYS, self._change_days, suffix=" days")
        self.days.setKeyboardTracking(False)  # or typing 14 would first cut the demand to 1 day
        self.cyclic = QCheckBox("Repeats")
        self.cyclic.setToolTip(tooltip("The last night runs on into the first morning"))
        self.cyclic.clicked.connect(self._change_cyclic)
        self.sheet = Sheet("Demand", self._commit, growing=True, paste_table=paste_table)
        self.tools.setLayout(row(self.days, self.cyclic))
        note = hint("People wanted at work. Rows that overlap add up.")
        self.setLayout(column((self.sheet, 1), note, gap=4))

    def refresh(self) -> None:
        stage, problem = self._stage, self._stage.problem
        if self._shown == (problem, stage.typed_ranges):
            return
        self._shown = (problem, stage.typed_ranges)
        self._show_cycle()
        rows = [
            [format_time(r.start), format_end(r.end), *map(str, r.people)] for r in stage.ranges
        ]
        self.sheet.show_rows(["From", "To", *day_names(problem.days)], rows)

    def _show_cycle(self) -> None:
        problem = self._stage.problem
        self.days.show_value(problem.days)
        self.days.setSuffix(" day" if problem.days == 1 else " days")
        self.cyclic.setChecked(problem.cyclic)

    def _commit(self, rows: Rows) -> None:
        ranges = []
        for at, (first, last, *cells) in enumerate(rows):
            with in_cell(at, 0):
                start = parse_time(filled(first, "Type when this range starts.")) % DAY
            with in_cell(at, 1):
                end = parse_time(filled(last, "Type when this range ends."))
            ranges.append(DemandRange(start, end, head_counts(at, 2, cells)))
        stage = self._stage.asking(with_ranges(self._stage.problem, ranges))
        self._edit("change of demand", replace(stage, typed_ranges=tuple(ranges)), "")

    def _change_days(self) -> None:
        problem, ranges = with_days(self._stage.problem, self._stage.ranges, self.days.whole)
        stage = replace(self._stage.asking(problem), typed_ranges=ranges)
        self._edit("change of days", stage, "days")

    def _change_cyclic(self, cyclic: bool) -> None:
        ranges = self._stage.ranges
        problem = with_ranges(replace(self._stage.problem, cyclic=cyclic), ranges)
        self._edit("change of cycle", replace(self._stage.asking(problem), typed_ranges=ranges), "")
