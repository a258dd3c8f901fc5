"""Choosing a working-time law, and changing its limits."""

import re
from collections.abc import Callable
from dataclasses import replace

from PySide6.QtWidgets import QCheckBox, QDialog, QDialogButtonBox, QWidget

from shiftwizard.common.clock import WEEKDAYS
from shiftwizard.files.text import decimal_number
from shiftwizard.gui.widgets.basics import STRETCH, button, column, heading, hint, label, row
from shiftwizard.gui.widgets.choice import Choice
from shiftwizard.gui.widgets.sheet import Rows, Sheet, in_cell
from shiftwizard.working_time.finding import Yardstick
from shiftwizard.working_time.law import NO_ADVICE, Law
from shiftwizard.working_time.statute import Week
from shiftwizard.working_time.statutes import STATUTES

_LIMIT = 1
_MOST_ROWS = 16


def limit_text(yardstick: Yardstick) -> str:
    if yardstick.at_least:
        return f"≥ {yardstick.amount(yardstick.limit)}" if yardstick.limit else "–"
    return f"≤ {yardstick.amount(yardstick.limit)}" if yardstick.limit else "none"


def typed_limit(text: str, yardstick: Yardstick) -> float:
    number = re.sub(r"none|min|[–≤≥<>=h%\s]", "", text) or "0"
    return decimal_number(number, f"The limit “{yardstick.name}”")


class LawChoice(QWidget):
    """A list of the laws, beside a button that opens the chosen one's limits."""

    def __init__(self, on_change: Callable[[Law], object]) -> None:
        super().__init__()
        self._law, self._on_change = Law(), on_change
        self.choice = Choice("Working-time law", lambda code: on_change(Law(code)))
        self.limits = button("Limits…", self._open_limits, tip="See and change this law’s limits")
        self.setLayout(row((self.choice, 1), self.limits))
        self.setFocusProxy(self.choice)
        self.show_law(self._law)

    def show_law(self, law: Law) -> None:
        self._law, names = law, {code: statute.name for code, statute in STATUTES.items()}
        names[law.code] += ", changed" * (law != Law(law.code))
        self.choice.offer(names, law.code)
        self.limits.setEnabled(bool(law.statute.provisions))

    def _open_limits(self) -> None:
        dialog = LawDialog(self, self._law)
        dialog.accepted.connect(lambda: self._on_change(dialog.law))
        dialog.finished.connect(dialog.deleteLater)
        dialog.open()


class LawDialog(QDialog):
    def __init__(self, parent: QWidget, law: Law) -> None:
        super().__init__(parent)
        self.setWindowTitle(f"Limits: {law.name}")
        self.sheet = Sheet("Limits", self._take_limits, read_only=[0, 2], text_columns=[0, 2])
        self.sheet.fit_rows(_MOST_ROWS)
        self._week = Choice("Week for the weekly rest", self._take_week)
        self._fortnight = QCheckBox("Two rests, or one that is a day longer, in 14 days also do")
        self._fortnight.clicked.connect(lambda on: self._show(replace(self.law, fortnight=on)))
        kinds = QDialogButtonBox.StandardButton
        buttons = QDialogButtonBox(kinds.Ok | kinds.Cancel | kinds.RestoreDefaults)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        buttons.button(kinds.RestoreDefaults).clicked.connect(lambda: self._show(Law(law.code)))
        week = law.statute.week
        weeks = [row(label("Weekly rest"), (self._week, 1))]
        layout = column(
            hint("Type over a limit where your collective agreement sets another."),
            self.sheet,
            *weeks * (week not in (Week.SUNDAY, Week.FROM_DUTY)),
            *[self._fortnight] * (week is Week.OPEN),
            heading("Not checked"),
            label("\n".join(f"•  {each}" for each in law.statute.unchecked), wrap=True),
            hint(NO_ADVICE),
            STRETCH,
            buttons,
        )
        layout.setContentsMargins(14, 12, 14, 12)
        self.setLayout(layout)
        self.setMinimumWidth(self.fontMetrics().averageCharWidth() * 90)
        self._show(law)

    def _show(self, law: Law) -> None:
        self.law = law
        self._yardsticks = [law.yardstick(key) for key in list(law.provisions)[1:]]
        rows = [[each.name, limit_text(each), each.source] for each in self._yardsticks]
        self.sheet.show_rows(("Rule", "Limit", "Article"), rows)
        usual = "rolling, or in fixed weeks" if law.statute.week is Week.OPEN else "as in the law"
        pinned = {day: f"in each week from {name}" for day, name in enumerate(WEEKDAYS)}
        self._week.offer({None: usual} | pinned, law.first_weekday)
        self._fortnight.setChecked(law.fortnight)

    def _take_week(self, first: int | None) -> None:
        self._show(replace(self.law, first_weekday=first))

    def _take_limits(self, rows: Rows) -> None:
        law = self.law
        for at, (yardstick, cells) in enumerate(zip(self._yardsticks, rows, strict=True)):
            if cells[_LIMIT] != limit_text(yardstick):
                with in_cell(at, _LIMIT):
                    law = law.with_limit(yardstick.key, typed_limit(cells[_LIMIT], yardstick))
        self._show(law)
