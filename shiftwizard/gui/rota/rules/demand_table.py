"""Step 1's table of head counts, and the number of days in it."""

import re
from collections.abc import Callable, Collection

from shiftwizard.common.clock import day_names
from shiftwizard.common.errors import InputError, require
from shiftwizard.files.text import located
from shiftwizard.gui.rota.rules.form import Commit, Form
from shiftwizard.gui.widgets.basics import STRETCH, card, hint, label, row
from shiftwizard.gui.widgets.sheet import Rows, Sheet, in_cell
from shiftwizard.rota.checker import head_count_text
from shiftwizard.rota.problem import MAX_GROUPS, MAX_WIDTH, NO_LIMIT, Clause, RotaProblem, Rule

_MOST_ROWS = 12
_AT_LEAST = re.compile(r"(?:at least|min\.?|≥|>=)\s*(\d{1,9})|(\d{1,9})\s*(?:\+|or more)")
_RANGE = re.compile(r"(\d{1,9})(?:\s*(?:[-–—]|to)\s*(\d{1,9}))?")


def typed_head_count(text: str) -> tuple[int, int]:
    """The least and the most."""
    if match := _AT_LEAST.fullmatch(text.lower()):
        least, most = int(match[1] or match[2]), NO_LIMIT
    elif match := _RANGE.fullmatch(text or "0"):
        least, most = int(match[1]), min(int(match[2] or match[1]), NO_LIMIT)
    else:
        raise InputError(f"“{text[:40]}” is not a head count such as 3, 3+ or 3–5.")
    require(least <= MAX_GROUPS, f"A head count must be from 0 to {MAX_GROUPS:,}.")
    require(least <= most, f"In “{text}”, the smaller number must come first.")
    return least, most


class DemandTable(Form):
    def __init__(self, commit: Commit, on_refusal: Callable[[], None]) -> None:
        super().__init__(commit, on_refusal)
        self.sheet = Sheet("Demand", self._take_demand, read_only=[0])
        self.sheet.fit_rows(_MOST_ROWS)
        self._width = self._number("width", "Days per row", 1, MAX_WIDTH)
        self._width.setKeyboardTracking(False)
        self._cut_off: dict[str, list[tuple[int, int]]] = {}
        words = hint("Type 3, or 3+ for at least 3, or 3–5.")
        footer = row((words, 1), label("Days per row"), self._width)
        self.card = card("Groups needed on each shift", self.sheet, footer, self._refusal, STRETCH)

    def mark(self, clauses: Collection[Clause]) -> None:
        problem = self._shown
        self.sheet.mark(
            (at, day + 1)
            for at, code in enumerate(problem.codes if problem and clauses else ())
            for day in range(len(self.sheet.model.headings) - 1)
            if Clause(Rule.DEMAND, (code, day)) in clauses
        )

    def forget_days(self) -> None:
        self._cut_off = {}

    def _fill(self, problem: RotaProblem) -> None:
        self._width.show_value(problem.width)
        rows = zip(problem.codes, problem.head_counts, strict=True)
        self.sheet.show_rows(
            ("Shift", *day_names(problem.width)),
            [[code, *(head_count_text(*day) for day in days)] for code, days in rows],
            {(at, 0): fill for at, fill in enumerate(problem.colours.values())},
        )

    def _entered(self, problem: RotaProblem) -> RotaProblem:
        """Days that were cut off come back as they were. New ones repeat those before them."""
        rows = []
        for code, days in zip(problem.codes, problem.head_counts, strict=True):
            known = self._cut_off[code] = days + self._cut_off.get(code, [])[len(days) :]
            rows.append([known[day % len(known)] for day in range(self._width.whole)])
        return problem.with_head_counts(rows)

    def _take_demand(self, rows: Rows) -> None:
        assert self._shown is not None
        counts: list[list[tuple[int, int]]] = []
        for at, cells in enumerate(rows):
            counts.append([])
            for day, text in enumerate(cells[1:], 1):
                with in_cell(at, day), located(f"{cells[0]} on {self.sheet.model.headings[day]}"):
                    counts[-1].append(typed_head_count(text))
        self._commit("change of demand", self._shown.with_head_counts(counts), "")
