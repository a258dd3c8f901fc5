"""The groups, their contracted hours, and the lengths of their blocks."""

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtWidgets import QGridLayout, QWidget

from shiftwizard.common.clock import HOUR, WEEK
from shiftwizard.common.words import counted, number
from shiftwizard.gui.rota.rules.form import Commit, Form
from shiftwizard.gui.widgets.basics import STRETCH, button, card, hint, label, row
from shiftwizard.rota.contract import groups_for_contract, spare_duties, with_reserve
from shiftwizard.rota.problem import MAX_GROUPS, NO_LIMIT, Bounds, RotaProblem, Rule


class GroupsForm(Form):
    def __init__(self, commit: Commit, on_refusal: Callable[[], None]) -> None:
        super().__init__(commit, on_refusal)
        self._groups = self._number(Rule.GROUPS, "Groups", 1, MAX_GROUPS)
        self._contract = self._number("contract", "Contracted hours", 0, WEEK // HOUR, " h")
        self._contract.setSpecialValueText("–")
        self._blocks = [
            self._number(Rule.MIN_WORK, "Fewest work days in a row", 0, NO_LIMIT),
            self._number(Rule.MAX_WORK, "Most work days in a row", 0, NO_LIMIT),
            self._number(Rule.MIN_OFF, "Fewest days off in a row", 0, NO_LIMIT),
            self._number(Rule.MAX_OFF, "Most days off in a row", 0, NO_LIMIT),
        ]
        lines: list[list[QWidget]] = [
            [label("Groups"), self._groups],
            [label("Contracted hours a week"), self._contract],
            [label("Work days in a row"), self._blocks[0], label("to"), self._blocks[1]],
            [label("Days off in a row"), self._blocks[2], label("to"), self._blocks[3]],
        ]
        grid = QGridLayout()
        for at, line in enumerate(lines):
            for place, widget in enumerate(line):
                grid.addWidget(widget, at, place)
        grid.setColumnStretch(4, 1)
        self._hours = label(wrap=True)
        self._regroup = button("", lambda: self._change("groups", _with_suggested_groups))
        self._reserve = button(
            "Add reserve duties",
            lambda: self._change("shifts", with_reserve),
            tip="Day duties for training or standing in, which fill up the contract",
        )
        words = hint("A group is a team, or one person. Each works through all the rows in turn.")
        offers = row(self._regroup, self._reserve, STRETCH)
        self.card = card(
            "Groups and hours", words, grid, self._refusal, self._hours, offers, STRETCH
        )

    def _fill(self, problem: RotaProblem) -> None:
        blocks = (problem.work.low, problem.work.high, problem.off.low, problem.off.high)
        values = (problem.groups, problem.contract, *blocks)
        for field, value in zip((self._groups, self._contract, *self._blocks), values, strict=True):
            field.show_value(value)
        self._hours.setText(_hours_text(problem))
        suggested = groups_for_contract(problem) if problem.contract else [problem.groups]
        has_reserve = any(shift.reserve for shift in problem.shifts)
        is_filled = problem.is_flexible and problem.weekly_hours < problem.contract
        self._regroup.setVisible(problem.groups not in suggested and not is_filled)
        hours = problem.weekly_hours * problem.groups / suggested[0]
        self._regroup.setText(f"Use {counted(suggested[0], 'group')}: {hours:.1f} h")
        self._reserve.setVisible(spare_duties(problem) > 0 and not has_reserve)

    def _entered(self, problem: RotaProblem) -> RotaProblem:
        days = [field.whole for field in self._blocks]
        return replace(
            problem,
            groups=self._groups.whole,
            contract=self._contract.value(),
            work=Bounds(*days[:2]),
            off=Bounds(*days[2:]),
        )


def _with_suggested_groups(problem: RotaProblem) -> RotaProblem:
    return replace(problem, groups=groups_for_contract(problem)[0])


def _hours_text(problem: RotaProblem) -> str:
    text = f"They work {'at least ' * problem.is_flexible}{problem.weekly_hours:.1f} h a week"
    gap = round(problem.weekly_hours - problem.contract, 1)
    if not problem.contract or not gap:
        return f"{text} on average."
    if gap < 0 and problem.is_flexible:
        return f"{text}. The search adds duties up to the contract, where head counts allow."
    return f"{text}: {number(abs(gap))} h {'over' if gap > 0 else 'under'} the contract."
