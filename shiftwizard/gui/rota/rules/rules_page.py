"""Step 1: the constraints, and whether a rota exists for them."""

from collections.abc import Collection

from PySide6.QtCore import Signal

from shiftwizard.common.control import Control
from shiftwizard.common.errors import InputError
from shiftwizard.common.status import Status
from shiftwizard.gui import lazy
from shiftwizard.gui.rota.diagnosis_panel import DiagnosisPanel
from shiftwizard.gui.rota.page import Page, Place
from shiftwizard.gui.rota.rules.rule_fields import RuleFields
from shiftwizard.gui.rota.rules.sequence_matrix import SequenceMatrix
from shiftwizard.gui.rota.rules.shift_tables import ShiftTables
from shiftwizard.gui.rota.searches import best_rota, closest_rota
from shiftwizard.gui.screen import Screen
from shiftwizard.gui.tasks.runner import TaskRunner
from shiftwizard.gui.widgets.basics import STRETCH, button, column, label, row, scrolling
from shiftwizard.gui.widgets.feedback import SearchStatus
from shiftwizard.gui.widgets.wrapping import Wrapping
from shiftwizard.rota.diagnosis.arithmetic import arithmetic_reasons
from shiftwizard.rota.problem import Clause, RotaProblem, Rule

_SECONDS = 60


class RulesPage(Page):
    tab = "1  Constraints"
    verdict_changed = Signal()

    def __init__(self, owner: Screen) -> None:
        super().__init__(owner)
        self._checked: RotaProblem | None = None
        self._blocked = False
        self._runner = TaskRunner(owner)
        self._runner.refused.connect(self._refuse)
        self.tables = ShiftTables(self._commit)
        self.fields = RuleFields(self._commit, self._await_correction)
        self.matrix = SequenceMatrix(self._commit)
        self.diagnosis = DiagnosisPanel(
            owner.new_runner(), lambda: self.search_for.emit(closest_rota(self.stage.problem))
        )
        self.diagnosis.blamed.connect(self._mark)
        self.diagnosis.suggestion_chosen.connect(
            lambda suggestion: self._commit("change of rules", suggestion.problem)
        )
        self.hours = label(role="heading")
        self.status = SearchStatus(self._runner)
        self._onward = (
            button("&Best rota now", self._find_best, tip="Skip steps 2 to 4"),
            button("&Next ›", self.going_to(Place.CLASSES), "primary"),
        )
        tables = Wrapping((self.tables.shifts_card, 70), (self.tables.demand_card, 50))
        rules = Wrapping(
            (self.fields.blocks_card, 44), (self.matrix.card, 44), (self.fields.hours_card, 44)
        )
        self.setFocusProxy(self.tables.shifts)
        self.arrange(
            "Step 1 of 4: constraints",
            "What must every rota meet?",
            (row((scrolling(column(tables, rules, STRETCH)), 1), self.diagnosis), 1),
            row(self.hours, (self.status, 1), *self._onward, gap=12),
        )

    @property
    def may_go_on(self) -> bool:
        return self.fields.valid and not self._blocked

    def refresh(self) -> None:
        problem = self.stage.rules
        for part in (self.tables, self.fields, self.matrix):
            part.show(problem)
        self.hours.setText(f"{problem.weekly_hours:.1f} h a week on average")
        if problem != self._checked and self.fields.valid:
            self._check(problem)

    def is_stale(self) -> bool:
        return self._checked not in (None, self.stage.rules)

    def forget(self) -> None:
        self._checked, self._blocked = None, False
        self._runner.cancel()
        self.diagnosis.clear()

    def _find_best(self) -> None:
        self.search_for.emit(best_rota(self.stage.rules))

    def _commit(self, text: str, problem: RotaProblem, typing: str = "") -> None:
        if problem != self.stage.rules:
            self.edit(text, self.stage.with_rules(problem), typing)
        self.refresh()

    def _await_correction(self) -> None:
        self.forget()
        self.status.say("Correct the marked entry.", "warning")
        self._allow(True)

    def _check(self, problem: RotaProblem) -> None:
        def exists(control: Control) -> Status:
            if arithmetic_reasons(problem):
                return Status.IMPOSSIBLE
            return lazy.exact.find_any(problem, control)[0]

        self.forget()
        self._checked = problem
        self._mark(())
        self._allow(True)
        self.status.say("Checking whether a rota exists…")
        self._runner.start(
            exists,
            self._show_verdict,
            on_stopped=lambda _: self._show_verdict(Status.UNKNOWN),
            time_limit=_SECONDS,
        )

    def _show_verdict(self, status: Status) -> None:
        problem = self.stage.rules
        if status.found:
            self.status.say("A rota exists.", "good")
        elif status is Status.UNKNOWN:
            self.status.say("The check ended early: a rota may or may not exist.", "warning")
        else:
            self.status.say("No rota meets these constraints.", "bad")
            self.diagnosis.explain(lambda control: lazy.diagnose.diagnose(problem, control))
            self._allow(False)

    def _refuse(self, error: InputError) -> None:
        self.status.say(str(error), "bad")
        self._mark([Clause(rule) for rule in Rule if rule == error.field])
        self._allow(False)

    def _mark(self, clauses: Collection[Clause]) -> None:
        for part in (self.tables, self.fields, self.matrix):
            part.mark(clauses)

    def _allow(self, allowed: bool) -> None:
        self._blocked = not allowed
        for onward in self._onward:
            onward.setEnabled(self.may_go_on)
        self.verdict_changed.emit()
