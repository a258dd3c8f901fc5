"""Everyone's accounts, for the period or a month, with the spread between people."""

from collections.abc import Sequence
from itertools import groupby
from statistics import fmean

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QHeaderView, QWidget

from shiftwizard.common.control import Control
from shiftwizard.common.dates import long_date, month_name
from shiftwizard.common.words import number
from shiftwizard.gui.calendar.state import CalendarState
from shiftwizard.gui.tasks.runner import TaskRunner
from shiftwizard.gui.theme import colours
from shiftwizard.gui.widgets.basics import FirstFocus, column, hint, row
from shiftwizard.gui.widgets.choice import Choice
from shiftwizard.gui.widgets.sheet import TextTable
from shiftwizard.plan.calendar.accounts import ACCOUNT_HEADINGS, Account, account, monthly_accounts
from shiftwizard.plan.calendar.calendar import Calendar

_HEADINGS = ("Person", "Group", *ACCOUNT_HEADINGS)
_LEAD = 2
_BALANCE = ACCOUNT_HEADINGS.index("Balance")
_BURDENS = [ACCOUNT_HEADINGS.index(name) for name in ("Balance", "Nights", "Weekends", "Holidays")]


def account_texts(figures: Sequence[float]) -> list[str]:
    texts = [number(figure, 1) for figure in figures]
    texts[_BALANCE] = "+" * (round(figures[_BALANCE], 1) > 0) + texts[_BALANCE].replace("-", "−")
    return texts


def _accounts(calendar: Calendar, month: str, control: Control) -> list[Account]:
    found = []
    for person in calendar.stage.rostered:
        control.check()
        found.append(
            monthly_accounts(calendar, person)[month] if month else account(calendar, person)
        )
    return found


class AccountsView(QWidget):
    person_chosen = Signal(str)

    def __init__(self, state: CalendarState, runner: TaskRunner) -> None:
        super().__init__()
        self._state, self._runner = state, runner
        self._rows: list[tuple[str, int, str, Account]] = []
        self.period = Choice("Period of the accounts", lambda _: self.refresh())
        self.table = TextTable("Accounts", left_aligned=[0])
        self.spread = TextTable("Spread of the accounts", left_aligned=[0])
        self.table.setAlternatingRowColors(True)
        self.table.activated.connect(
            lambda at: self.person_chosen.emit(self.table.texts.rows[at.row()][0])
        )
        for table in (self.table, self.spread):
            table.texts.set_rows(_HEADINGS, [])
            table.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
            header = table.horizontalHeader()
            header.setDefaultSectionSize(self.fontMetrics().horizontalAdvance("Leave days") + 26)
            header.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
            header.setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        self.spread.horizontalHeader().hide()
        self.spread.setFixedHeight(4 * self.spread.verticalHeader().defaultSectionSize() + 2)
        header = self.table.horizontalHeader()
        header.setSortIndicator(1, Qt.SortOrder.AscendingOrder)
        header.setSortIndicatorShown(True)
        header.sortIndicatorChanged.connect(self._sort)
        self._advice = hint()
        top = row(self.period, (self._advice, 1), gap=16)
        self.setLayout(column(top, (column((self.table, 1), self.spread, gap=0), 1)))
        FirstFocus(self, self.table)

    def forget(self) -> None:
        self._rows = []
        self._sort()

    def refresh(self) -> None:
        calendar, stage = self._state.shown, self._state.shown.stage
        months = {"": "Whole period"} | {name: name for name, _ in groupby(stage.days, month_name)}
        self.period.offer(months, self.period.value if self.period.value in months else "")
        since, month = min(stage.accounts_from or stage.start, stage.start), self.period.value
        self._advice.setText(
            "Balance is worked and credited hours less the target, carried forward since "
            f"{long_date(since)}. ▲ marks the most and ▼ the least."
        )
        self._runner.start(
            lambda control: _accounts(calendar, month, control),
            lambda accounts: self._show(calendar, accounts),
            on_stopped=lambda _: self.refresh(),
        )

    def _show(self, calendar: Calendar, accounts: list[Account]) -> None:
        stage = calendar.stage
        self._rows = [
            (person.name, person.group, stage.group_name(person.group), own)
            for person, own in zip(stage.rostered, accounts, strict=True)
        ]
        columns = list(zip(*accounts, strict=True))
        rows = [
            [name, "", *account_texts(list(map(measure, columns)))]
            for name, measure in (("Least", min), ("Average", fmean), ("Most", max))
            if columns
        ]
        spread = ["Spread", "", *(number(max(each) - min(each), 1) for each in columns)]
        self.spread.texts.set_rows(_HEADINGS, [*rows, spread] if rows else [])
        self._sort()

    def _sort(self) -> None:
        header, model = self.table.horizontalHeader(), self.table.texts
        by, order = header.sortIndicatorSection(), header.sortIndicatorOrder()
        ordered = sorted(
            self._rows,
            key=lambda each: (each[0].casefold(), each[1], *each[3])[by],
            reverse=order == Qt.SortOrder.DescendingOrder,
        )
        rows = [[name, group, *account_texts(own)] for name, _, group, own in ordered]
        model.fills = {}
        for place in _BURDENS:
            values = [round(each[3][place], 1) for each in ordered]
            least, most = min(values, default=0), max(values, default=0)
            marks = {most: (" ▲", colours().warning_fill), least: (" ▼", colours().info_fill)}
            for at, value in enumerate(values):
                if least < most and value in marks:
                    rows[at][_LEAD + place] += marks[value][0]
                    model.fills[at, _LEAD + place] = marks[value][1]
        model.set_rows(_HEADINGS, rows)
