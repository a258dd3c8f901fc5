"""Each shift type's break, and the times at which the design has its breaks."""

from collections.abc import Callable
from dataclasses import replace

from shiftwizard.common.clock import format_time, parse_time
from shiftwizard.common.errors import require
from shiftwizard.design.problem import MAX_DAYS, BreakRule
from shiftwizard.design.problem_edits import with_rules
from shiftwizard.design.wording import parse_minutes
from shiftwizard.gui.design.card import Card, Edit
from shiftwizard.gui.widgets.basics import button, column, hint, row
from shiftwizard.gui.widgets.sheet import Rows, Sheet, in_cell
from shiftwizard.plan.reports.design import breaks_table

_HEADINGS = ("Type", "Minutes", "Paid", "Not in the first", "Not in the last")
_USUAL = "usual"


class BreakRulesCard(Card):
    title = "Break rules"
    meaning = "How long each shift type’s break is, and how far from the start and the end"
    about_breaks = True

    def __init__(self, edit: Edit) -> None:
        super().__init__(edit)
        self.sheet = Sheet("Break rules", self._commit, read_only=(0,), text_columns=(0,))
        note = hint(f"“{_USUAL}” is the length under Rules. No break is shorter than the law’s.")
        self.setLayout(column((self.sheet, 1), note, gap=4))

    def refresh(self) -> None:
        types = self._stage.problem.types
        rows = [[kind.name or kind.code, *_cells(kind.break_rule)] for kind in types]
        self.sheet.show_rows(_HEADINGS, rows)

    def _commit(self, rows: Rows) -> None:
        """Row by row, so that a break that does not fit marks its own."""
        problem = self._stage.problem
        for at, (_, *cells) in enumerate(rows):
            types, before = list(problem.types), _cells(problem.types[at].break_rule)
            if changed := [place for place, cell in enumerate(cells) if cell != before[place]]:
                types[at] = replace(types[at], break_rule=_parse(at, cells))
                with in_cell(at, 1 + changed[0]):
                    problem = with_rules(problem, types=tuple(types))
        self._edit("change of breaks", self._stage.asking(problem), "")


def _cells(rule: BreakRule) -> list[str]:
    length = _USUAL if rule.length is None else str(rule.length)
    return [length, "yes" if rule.paid else "no", *map(format_time, (rule.after, rule.before))]


def _parse(at: int, cells: list[str]) -> BreakRule:
    """An empty cell is the usual value."""
    length, paid, after, before = (cell.lower() for cell in cells)
    with in_cell(at, 2):
        require("yes".startswith(paid) or "no".startswith(paid), "Type “yes” or “no”.")
    with in_cell(at, 3):
        first = _margin(after) if after else BreakRule.after
    with in_cell(at, 4):
        last = _margin(before) if before else BreakRule.before
    with in_cell(at, 1):
        minutes = None if _USUAL.startswith(length) else parse_minutes(length)
        return BreakRule(minutes, paid.startswith("y"), first, last)


def _margin(text: str) -> int:
    """A bare 2 is hours, and a bare 90 minutes."""
    is_hours = text.removesuffix("h").strip() in tuple("123456789")
    return parse_time(text) if is_hours else parse_minutes(text)


class BreakTimesCard(Card):
    title = "Breaks"
    meaning = "How many go on their break at each time, by the day of their duty"
    about_breaks = True

    def __init__(self, edit: Edit, export: Callable[[], object]) -> None:
        super().__init__(edit)
        self.sheet = Sheet("Break times", lambda _: None, read_only=range(3 + MAX_DAYS))
        self.tools.setLayout(row(button("Export breaks…", export, "link")))
        self.setLayout(column(self.sheet))

    def refresh(self) -> None:
        table = breaks_table(self._stage.problem, self._stage.shifts)
        headings, *rows = ([str(cell.value) for cell in line] for line in table.head + table.body)
        fills = {(at, 0): line[0].fill for at, line in enumerate(table.body)}
        self.sheet.show_rows(headings, rows, fills)
