"""How many people the design takes, with and without leave and sickness."""

from dataclasses import replace

from shiftwizard.common.words import number, people
from shiftwizard.design.head_count import MAX_ALLOWANCE, head_count
from shiftwizard.gui.design.card import Card, Edit
from shiftwizard.gui.widgets.basics import NumberField, column, hint, label, row, tooltip
from shiftwizard.gui.widgets.sheet import Sheet
from shiftwizard.plan.reports.design import people_rows


class PeopleCard(Card):
    title = "People"
    meaning = "How many people these shifts take"

    def __init__(self, edit: Edit) -> None:
        super().__init__(edit)
        self.sheet = Sheet("People needed", lambda _: None, read_only=range(3), text_columns=(0,))
        self.allowance = NumberField("Allowance", 0, MAX_ALLOWANCE, self._change, suffix=" %")
        self.allowance.setToolTip(
            tooltip("The share of duties lost to leave, sickness and training")
        )
        self.note = hint()
        self.tools.setLayout(row(label("Leave and sickness"), self.allowance, gap=4))
        self.setLayout(column((self.sheet, 1), self.note, gap=4))

    def refresh(self) -> None:
        stage, problem = self._stage, self._stage.problem
        count = head_count(problem, stage.shifts)
        headings, *rows = people_rows(count, stage.allowance)
        self.sheet.show_rows(headings, rows)
        self.allowance.show_value(stage.allowance)
        text = "The rota takes the number nearest to the contract, or more for rest."
        if problem.staff:
            each = number(count.hours.people * problem.weekly_hours / problem.staff, 1)
            text = f"Your {people(problem.staff)} would work {each} h a week each. {text}"
        self.note.setText(text)

    def _change(self) -> None:
        stage = replace(self._stage, allowance=self.allowance.value())
        self._edit("change of allowance", stage, "allowance")
