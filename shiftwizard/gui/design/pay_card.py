"""The hourly rate and its supplements, from which the wage cost follows."""

from dataclasses import replace

from shiftwizard.common.clock import DAY, WEEK_DAYS, format_end, format_time, parse_time
from shiftwizard.design.wages import MAX_RATE, Supplement
from shiftwizard.design.wording import format_days, parse_days
from shiftwizard.files.text import decimal_number
from shiftwizard.gui.design.card import Card, Edit, filled
from shiftwizard.gui.widgets.basics import STRETCH, NumberField, column, hint, label, row
from shiftwizard.gui.widgets.sheet import Rows, Sheet, in_cell

_HEADINGS = ("Extra %", "Days", "From", "To")


class PayCard(Card):
    title = "Pay"
    meaning = "Gives the wages of a week. It does not change the design"

    def __init__(self, edit: Edit) -> None:
        super().__init__(edit)
        self.rate = NumberField("Hourly rate", 0, MAX_RATE, self._change_rate, decimals=2)
        self.sheet = Sheet("Supplements", self._commit, growing=True)
        self.setLayout(
            column(
                row(label("Hourly rate"), self.rate, STRETCH),
                (self.sheet, 1),
                hint("Supplements, such as 50 on Sun, or 25 from 22:00 to 06:00. They add up."),
                gap=4,
            )
        )

    def refresh(self) -> None:
        pay = self._stage.pay
        self.rate.show_value(pay.rate)
        rows = [
            [
                f"{s.percent:g}",
                format_days(s.weekdays, WEEK_DAYS),
                format_time(s.start),
                format_end(s.end),
            ]
            for s in pay.supplements
        ]
        self.sheet.show_rows(_HEADINGS, rows)

    def _change_rate(self) -> None:
        pay = replace(self._stage.pay, rate=self.rate.value())
        self._edit("change of pay", replace(self._stage, pay=pay), "rate")

    def _commit(self, rows: Rows) -> None:
        supplements = []
        for at, (percent, days, first, last) in enumerate(rows):
            with in_cell(at, 1):
                weekdays = parse_days(days, WEEK_DAYS)
            with in_cell(at, 2):
                start = parse_time(first or "0") % DAY
            with in_cell(at, 3):
                end = parse_time(last or "24")
            with in_cell(at, 0):
                typed = filled(percent.rstrip("% "), "Type the extra pay in percent, such as 25.")
                supplements.append(Supplement(decimal_number(typed, "It"), start, end, weekdays))
        pay = replace(self._stage.pay, supplements=tuple(supplements))
        self._edit("change of pay", replace(self._stage, pay=pay), "")
