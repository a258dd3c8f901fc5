"""Step 1: the constraints, and whether a rota exists for them."""

from collections.abc import Collection

from shiftwizard.common.control import Control
from shiftwizard.common.errors import InputError
from shiftwizard.common.status import Status
from shiftwizard.gui import lazy
from shiftwizard.gui.rota.best_rota_bar import BestRotaBar
from shiftwizard.gui.rota.diagnosis_panel import DiagnosisPanel
from shiftwizard.gui.rota.page import Page, Place
from shiftwizard.gui.rota.rules.demand_table import DemandTable
from shiftwizard.gui.rota.rules.groups_form import GroupsForm
from shiftwizard.gui.rota.rules.law_form import LawForm
from shiftwizard.gui.rota.rules.min_conflicts_panel import MinConflictsPanel
from shiftwizard.gui.rota.rules.sequence_matrix import SequenceMatrix
from shiftwizard.gui.rota.rules.shift_table import ShiftTable
from shiftwizard.gui.rota.rules.week_chart import WeekChart
from shiftwizard.gui.rota.searches import closest_rota, rota_by_min_conflicts
from shiftwizard.gui.screen import Screen
from shiftwizard.gui.tasks.runner import TaskRunner
from shiftwizard.gui.widgets.basics import FirstFocus, button, card, column, row, scrolling
from shiftwizard.gui.widgets.feedback import SearchStatus
from shiftwizard.gui.widgets.wrapping import Wrapping
from shiftwizard.rota.diagnosis.arithmetic import arithmetic_reasons
from shiftwizard.rota.problem import Clause, RotaProblem, Rule

_SECONDS = 60


class RulesPage(Page):
    tab = "1  Constraints"

    def __init__(self, owner: Screen) -> None:
        super().__init__(owner)
        self._checked: RotaProblem | None = None
        self._blocked = False
        self._runner = TaskRunner(owner)
        self._runner.refused.connect(self._refuse)
        self.shifts, self.matrix = ShiftTable(self._commit), SequenceMatrix(self._commit)
        self.demand = DemandTable(self._commit, self._await_correction)
        groups, law = (form(self._commit, self._await_correction) for form in (GroupsForm, LawForm))
        self._forms = (self.demand, groups, law)
        owner.document.replaced.connect(self.demand.forget_days)
        self.diagnosis = DiagnosisPanel(
            owner.new_runner(), lambda: self.search_for.emit(closest_rota(self.stage.problem))
        )
        self.diagnosis.blamed.connect(self._mark)
        self.diagnosis.suggestion_chosen.connect(
            lambda suggestion: self._commit("change of rules", suggestion.problem)
        )
        self.status = SearchStatus(self._runner)
        self._best = BestRotaBar(self.prefer, self.find_best)
        self._next = button("&Next ›", self.going_to(Place.CLASSES), "primary")
        self._min_conflicts = MinConflictsPanel(
            lambda *how: self.search_for.emit(rota_by_min_conflicts(self.stage.rules, *how))
        )
        tables = Wrapping((self.shifts.card, 70), (self.demand.card, 50))
        rules = Wrapping((groups.card, 46), (law.card, 44), (self.matrix.card, 42))
        self.chart = WeekChart()
        chart = card("Groups on duty, round the clock", (self.chart, 1))
        cards = scrolling(column(tables, rules, (chart, 1), self._min_conflicts))
        FirstFocus(self, self.shifts.sheet)
        self.arrange(
            "Step 1 of 4: constraints",
            "What must every rota meet?",
            (row((cards, 1), self.diagnosis), 1),
            row((self.status, 1), self._best, self._next, gap=12),
        )

    @property
    def _is_valid(self) -> bool:
        return all(form.valid for form in self._forms)

    @property
    def may_go_on(self) -> bool:
        return self._is_valid and not self._blocked

    def refresh(self) -> None:
        problem = self.stage.rules
        for part in (self.shifts, *self._forms, self.matrix):
            part.show(problem)
        self.chart.show_problem(problem)
        self._best.show_preference(self.stage.prefer)
        if problem != self._checked and self._is_valid:
            self._check(problem)

    def is_stale(self) -> bool:
        return self._checked not in (None, self.stage.rules)

    def forget(self) -> None:
        self._checked, self._blocked = None, False
        self._runner.cancel()
        self.diagnosis.clear()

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
        for part in (self.shifts, *self._forms, self.matrix):
            part.mark(clauses)

    def _allow(self, allowed: bool) -> None:
        self._blocked = not allowed
        for onward in (self._best, self._next, self._min_conflicts):
            onward.setEnabled(self.may_go_on)
        self.verdict_changed.emit()
