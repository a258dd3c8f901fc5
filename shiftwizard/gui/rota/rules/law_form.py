"""The law, and the planner's own rules on rests."""

from collections.abc import Callable, Collection
from dataclasses import replace

from PySide6.QtWidgets import QCheckBox

from shiftwizard.common.clock import HOUR
from shiftwizard.common.words import listed
from shiftwizard.gui.rota.rules.form import Commit, Form
from shiftwizard.gui.widgets.basics import STRETCH, card, hint, restyle, row
from shiftwizard.gui.widgets.choice import Choice
from shiftwizard.gui.widgets.disclosure import Disclosure
from shiftwizard.gui.widgets.law_choice import LawChoice
from shiftwizard.rota.problem import Clause, HourRules, RestWindow, RotaProblem, Rule
from shiftwizard.working_time.guidance import Advice
from shiftwizard.working_time.law import Law
from shiftwizard.working_time.statute import LawRule

_RESTS = {Rule.DAILY_REST: ("Rest between shifts", 72), Rule.WEEKLY_REST: ("Weekly rest", 168)}
_MAIN_RULES = (LawRule.DAILY_REST, LawRule.WEEKLY_REST)


class LawForm(Form):
    def __init__(self, commit: Commit, on_refusal: Callable[[], None]) -> None:
        super().__init__(commit, on_refusal)
        self._law = LawChoice(self._take_law)
        self._law_binds = QCheckBox("Every rota must keep this law")
        self._summary = hint()
        self._rests, self._binds, lines = [], [], []
        for rule, (name, most) in _RESTS.items():
            self._binds.append(QCheckBox(f"{name} of"))
            self._rests.append(self._number(rule, name, 0, most, " h"))
            lines.append(row(self._binds[-1], STRETCH, self._rests[-1]))
        self._window = Choice("How often the weekly rest comes", self._taker("weekly rest", False))
        window = row(self._window)
        window.setContentsMargins(20, 0, 0, 0)
        self._friday = QCheckBox("A weekend after a Friday night is not free")
        for box in (self._law_binds, *self._binds, self._friday):
            box.clicked.connect(self._taker("rules", typed=False))
        self._own = Disclosure(*lines, window, self._friday, title="Rules of your own")
        parts = (self._law, self._law_binds, self._summary, self._own, self._refusal, STRETCH)
        self.card = card("Law", *parts)

    def mark(self, clauses: Collection[Clause]) -> None:
        super().mark(clauses)
        restyle(self._law.choice, marked=any(isinstance(c.rule, LawRule) for c in clauses))

    def _take_law(self, law: Law) -> None:
        self._change("law", lambda problem: replace(problem, law=law))

    def _fill(self, problem: RotaProblem) -> None:
        hours = problem.hours
        self._law.show_law(problem.law)
        self._law_binds.setChecked(problem.law_binds)
        self._summary.setText(_summary(problem))
        own = (
            (hours.daily_rest, hours.daily_rest_binds),
            (hours.weekly_rest, hours.weekly_rest_binds),
        )
        for field, box, (minutes, binds) in zip(self._rests, self._binds, own, strict=True):
            field.show_value(minutes / HOUR)
            box.setChecked(binds)
        self._window.offer({window: window.phrase for window in RestWindow}, hours.window)
        self._friday.setChecked(hours.friday_night_spoils_weekend)
        if hours.daily_rest_binds or hours.weekly_rest_binds:
            self._own.set_open(True)

    def _entered(self, problem: RotaProblem) -> RotaProblem:
        daily, weekly = (round(field.value() * HOUR) for field in self._rests)
        daily_binds, weekly_binds = (box.isChecked() for box in self._binds)
        friday = self._friday.isChecked()
        hours = HourRules(daily, daily_binds, weekly, weekly_binds, self._window.value, friday)
        return replace(problem, hours=hours, law_binds=self._law_binds.isChecked())


def _summary(problem: RotaProblem) -> str:
    law, guidance = problem.law, problem.guidance
    sticks = [law.yardstick(rule) for rule in _MAIN_RULES if law.provision(rule)]
    rests = listed(f"{each.amount(each.limit)} of {each.name.lower()}" for each in sticks)
    text = f"It asks for {rests}, and more." if sticks else ""
    if not problem.law_binds:
        text = "Rotas are only checked against it."
    bound = [guidance.yardstick(Advice(key)) for key in guidance.binding]
    if bound:
        limits = listed(f"{each.name.lower()} ({each.demand})" for each in bound)
        text += f" From the guidance, you made binding: {limits}."
    return text.strip()
