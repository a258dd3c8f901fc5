"""The title, the pages and the period of a printout."""

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtWidgets import QCheckBox, QLineEdit, QWidget

from shiftwizard.common.dates import month_name
from shiftwizard.files.exports.pages.choice import Part, Printout, parts_of
from shiftwizard.gui.widgets.basics import STRETCH, caption, card, column, label
from shiftwizard.gui.widgets.choice import Choice
from shiftwizard.plan.document import Plan

_LONGEST_TITLE = 120
_NAMES = {
    Part.CALENDAR: "&Calendar",
    Part.CHANGES: "C&hanges and open duties",
    Part.BREAKS: "Brea&ks",
    Part.HOURS: "H&ours",
    Part.ACCOUNTS: "&Accounts (not for the wall)",
    Part.ROTA: "&Rota",
    Part.SHIFTS: "Shi&fts",
    Part.ACTIVITIES: "Acti&vities",
}


class PrintOptions(QWidget):
    def __init__(self, plan: Plan, printout: Printout, on_change: Callable[[], object]) -> None:
        super().__init__()
        self.title = QLineEdit(plan.title, maxLength=_LONGEST_TITLE)
        self.title.setPlaceholderText("Such as Ward 4")
        self.title.setAccessibleName("Title")
        self.title.textEdited.connect(lambda _: on_change())
        self._period = Choice("Period", lambda _: on_change())
        periods = {
            Printout(by_month=True): "All, a month on a page",
            Printout(): "All, five weeks on a page",
        }
        for day in plan.calendar.days if plan.calendar else ():
            periods[Printout(month=day.replace(day=1))] = month_name(day)
        month = printout.month and printout.month.replace(day=1)
        chosen = Printout(by_month=printout.by_month and not month, month=month)
        self._period.offer(periods, chosen if chosen in periods else Printout(by_month=True))
        self._parts = {part: QCheckBox(_NAMES[part]) for part in parts_of(plan)}
        for part, box in self._parts.items():
            box.setChecked(part in printout.parts)
            box.toggled.connect(lambda _: on_change())
        fields = [caption("&Title", self.title), self.title]
        fields += (caption("P&eriod", self._period), self._period) if plan.calendar else ()
        self.setLayout(column(card("", *fields, label("Pages"), *self._parts.values(), STRETCH)))

    @property
    def printout(self) -> Printout:
        parts = frozenset(part for part, box in self._parts.items() if box.isChecked())
        period: Printout = self._period.value
        return replace(period, parts=parts)
