"""The Shift design screen."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from shiftwizard.common.clock import DAY, HOUR, WEEK_DAYS
from shiftwizard.common.errors import require
from shiftwizard.common.status import Status
from shiftwizard.design.demand_ranges import DemandRange
from shiftwizard.design.examples import call_centre
from shiftwizard.design.problem import Cost, Design, DesignProblem, DesignResult
from shiftwizard.design.problem_edits import for_table
from shiftwizard.design.wording import figures
from shiftwizard.files.opening import merge_into, read_pasted
from shiftwizard.files.questions import Answers
from shiftwizard.files.tables.content import Demand, Kind
from shiftwizard.gui import lazy
from shiftwizard.gui.design.board import Board, Deck, across, beneath, down
from shiftwizard.gui.design.break_cards import BreakRulesCard, BreakTimesCard
from shiftwizard.gui.design.card import Card
from shiftwizard.gui.design.chart_cards import CoverCard, TradeOffCard
from shiftwizard.gui.design.compare_card import CompareCard
from shiftwizard.gui.design.demand_card import DemandCard
from shiftwizard.gui.design.findings import finding
from shiftwizard.gui.design.pay_card import PayCard
from shiftwizard.gui.design.people_card import PeopleCard
from shiftwizard.gui.design.prospects import Prospects
from shiftwizard.gui.design.rules_card import RulesCard
from shiftwizard.gui.design.shifts_card import ShiftsCard
from shiftwizard.gui.design.types_card import TypesCard
from shiftwizard.gui.design.weights_card import WeightsCard
from shiftwizard.gui.document import Document
from shiftwizard.gui.importing import with_questions
from shiftwizard.gui.screen import Screen
from shiftwizard.gui.tasks.runner import Ending
from shiftwizard.gui.tasks.search import Search
from shiftwizard.gui.widgets.basics import STRETCH, button, column, onward, panel, row
from shiftwizard.gui.widgets.feedback import Banner, FigureStrip, Level, Offer, SearchStatus
from shiftwizard.plan.document import Stage
from shiftwizard.plan.reports.design import break_rows, design_rows, headline_figures
from shiftwizard.plan.reports.parts import Rows
from shiftwizard.plan.stages.design import DesignStage, Outcome
from shiftwizard.working_time.law import Law

_HEADLINES: dict[Outcome, tuple[str, Level]] = {
    Outcome.SEARCHING: ("Searching…", "info"),
    Outcome.OPTIMAL: ("Optimal: no design is better.", "good"),
    Outcome.BEST_FOUND: ("Best found.", "info"),
    Outcome.STOPPED: ("Stopped: best found so far.", "info"),
    Outcome.IMPOSSIBLE: ("Impossible: no design meets the rules.", "bad"),
}
_PROVEN = {Status.OPTIMAL: Outcome.OPTIMAL, Status.IMPOSSIBLE: Outcome.IMPOSSIBLE}
_UNPROVEN = {None: Outcome.SEARCHING, Ending.COMPLETE: Outcome.BEST_FOUND}
_PAUSES = (100,)
"""Milliseconds between designs on show. Drawing takes its time from the search."""


def _with_result(stage: DesignStage, result: DesignResult, ending: Ending | None) -> DesignStage:
    outcome = _UNPROVEN.get(ending, Outcome.STOPPED)
    if ending:
        outcome = _PROVEN.get(result.status, outcome)
    if result.status.found:
        stage = replace(stage, shifts=result.shifts)
    return stage.judged(outcome, result)


def _searched(stage: DesignStage) -> object:
    return stage.problem, stage.shifts, stage.method, stage.last_verdict


class DesignScreen(Screen):
    stage = Stage.DESIGN
    calls_requested = Signal()
    help_page = "shift-design.md"

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.search: Search[DesignStage, DesignResult] = Search(
            document, self.stage, self.new_runner(), watched=_searched, pauses=_PAUSES
        )
        self._seed = 0
        self._build_header()
        self.prospects = Prospects(self.new_runner(), self.refresh)
        self._build_cards()
        self.figures, self.status = FigureStrip(), SearchStatus(self.search.runner)
        # Captions that are first set while on show stay cut off.
        self.figures.show_figures(figures(Cost(0, 0, 0, 0, 0, 0, 0), 0, wages=1))
        self.findings = Banner()
        self._strip = panel(
            column(row(self.figures, (self.status, 1), gap=24), self.findings, gap=4)
        )
        self.board = Board((self._small_layout, self._usual_layout, self._large_layout))
        self.set_content(column(self.board))
        self.set_empty_state(
            "From demand to shifts",
            "Say how many people you need at each time of the week, and get the few shifts that "
            "fit it best.",
            ("Type or paste a demand", self._start_blank),
            ("Open call volumes…", self.calls_requested.emit),
            ("Try the call centre", self._start_example),
        )

    def _build_header(self) -> None:
        self._pin = button(
            "&Pin", self._pin_design, tip="Keep this design, to compare it with others"
        )
        self._again = button("&Solve again", self._solve_again, tip="Search on from this design")
        self._export = button("Export CSV…", self.export_csv)
        self._onward = onward("To rota", self._to_rota, "primary")
        self.header.addLayout(row(STRETCH, self._pin, self._again, self._export, self._onward))

    def _build_cards(self) -> None:
        edit = self._edit
        self.demand = DemandCard(edit, self._paste_table)
        self.types, self.break_rules = TypesCard(edit), BreakRulesCard(edit)
        self.rules, self.pay = RulesCard(edit, self._law), PayCard(edit)
        self.weights, self.cover = WeightsCard(edit), CoverCard(edit, self.write_file)
        self.trade_off = TradeOffCard(edit, self.prospects)
        self.compare = CompareCard(edit, lambda: self.document.plan)
        self.shifts, self.people = ShiftsCard(edit), PeopleCard(edit)
        self.breaks = BreakTimesCard(edit, self._export_breaks)
        self._kinds = self.types, self.break_rules
        self._settings = self.rules, self.pay, self.weights
        self._views = self.cover, self.trade_off, self.compare

    def _small_layout(self) -> QWidget:
        inputs = Deck(self.demand, *self._kinds, *self._settings, narrow=True)
        tables = self.shifts, self.breaks, self.people
        results = Deck(self.cover, *tables, self.trade_off, self.compare, narrow=True)
        return beneath(self._strip, across((inputs, 51), (results, 49)))

    def _usual_layout(self) -> QWidget:
        inputs = across(
            (Deck(self.demand), 40), (Deck(*self._kinds), 45), (Deck(*self._settings), 35)
        )
        results = across(
            (Deck(*self._views), 67), (Deck(self.shifts, self.breaks, self.people), 53)
        )
        return down((inputs, 25), (beneath(self._strip, results), 37))

    def _large_layout(self) -> QWidget:
        inputs = down(
            (Deck(self.demand), 42), (Deck(*self._kinds), 24), (Deck(*self._settings), 30)
        )
        tables = across((Deck(self.shifts, self.breaks), 60), (Deck(self.people), 40))
        results = down((Deck(*self._views), 56), (tables, 34))
        return across((inputs, 30), (beneath(self._strip, results), 70))

    def _law(self) -> Law:
        """The design's own, or else the one that its rota will get."""
        plan = self.document.plan
        own = plan.design and plan.design.problem.law
        return own or (plan.rota.problem.law if plan.rota else Law())

    @property
    def _stage(self) -> DesignStage:
        assert self.document.plan.design
        return self.document.plan.design

    def _edit(self, text: str, stage: DesignStage, typing: str = "") -> None:
        self.notice.clear()
        self.document.edit(text, typing=typing, design=stage)

    def forget(self) -> None:
        self.trade_off.forget()
        self.prospects.forget()

    def arrive(self) -> None:
        self.cover.show_whole_cycle()
        self.board.bring_up(self.cover)

    def refresh(self) -> None:
        stage = self._stage
        if stage.wants_search and not (self.search.busy and self.search.is_current):
            self._solve(stage, self._seed)
        self.prospects.follow(stage)
        for card in self.board.findChildren(Card):
            card.show_stage(stage)
        self.board.offer_breaks(stage.problem.breaks is not None)
        self.figures.show_figures(headline_figures(stage.problem, stage.shifts, stage.pay))
        self._show_status(stage)
        self._show_finding()
        self._again.setEnabled(any(stage.problem.demand) and not stage.wants_search)
        is_usable = bool(stage.shifts) and not stage.violations
        self._pin.setEnabled(is_usable and not stage.is_pinned)
        self._export.setEnabled(is_usable)
        self._onward.setEnabled(is_usable)

    def _show_status(self, stage: DesignStage) -> None:
        outcome = stage.verdict.outcome if stage.verdict else None
        if stage.wants_search:
            outcome = Outcome.SEARCHING
        if not any(stage.problem.demand) and not stage.shifts:
            self.status.say(
                "Type your opening hours and the people you need under Demand, or paste a table."
            )
        elif outcome is None:
            self.status.say(
                "Your own design. It stays until you change the problem or solve again."
            )
        elif outcome in (Outcome.STOPPED, Outcome.BEST_FOUND) and not stage.is_finished:
            self.status.say("The search ended without a design. One may still exist.", "warning")
        else:
            text, level = _HEADLINES[outcome]
            self.status.say(f"{text} {self.prospects.note}", level)

    def _show_finding(self) -> None:
        level, note = finding(self.document.plan)
        offers: list[Offer] = []
        if note.remedied:
            asked = self._stage.asking(note.remedied)
            offers.append((note.remedy, partial(self._edit, "change of rules", asked)))
        elif note.remedy:
            offers.append((note.remedy, self._solve_again))
        self.findings.say(level, note.text, *offers)

    def _start_blank(self) -> None:
        rows = tuple(
            DemandRange(start * HOUR, end * HOUR, (0,) * WEEK_DAYS)
            for start, end in ((6, 14), (14, 22), (22, 6))
        )
        problem = replace(for_table(HOUR, (0,) * (WEEK_DAYS * DAY // HOUR)), law=self._law())
        self._edit("new demand", DesignStage(problem, typed_ranges=rows))
        self.board.bring_up(self.demand)
        self.demand.sheet.view.setCurrentIndex(self.demand.sheet.model.index(0, 2))
        self.demand.sheet.setFocus()

    def _start_example(self) -> None:
        plan = replace(self.document.plan, design=DesignStage(call_centre()))
        self.document.take_in("opening the example Call centre", plan, Stage.DESIGN)

    def _paste_table(self, text: str) -> bool:
        """A table with its headings takes the place of the whole demand."""
        plan = self.document.plan

        def read(answers: Answers) -> DesignStage | None:
            table = read_pasted(text, answers, Kind.DEMAND)
            require(isinstance(table, Demand), "The copied table is not a demand table.")
            return merge_into(plan, table, answers)[0].design

        if "\n" not in text.strip():
            return False
        if pasted := with_questions(self, read):
            self._edit("pasting a demand", self._stage.asking(pasted.problem))
        return True

    def _solve(self, stage: DesignStage, seed: int) -> None:
        self.search.start(
            lambda control: lazy.design.solve_design(
                stage.problem, control, method=stage.method, seed=seed, start=stage.shifts
            ),
            _with_result,
        )

    def _solve_again(self) -> None:
        """With another seed, since the same one would retrace its steps."""
        self._seed += 1
        self.document.edit("new search", design=self._stage.searching_on(self._stage.method))

    def _pin_design(self) -> None:
        self._keep_design_on_show()
        self._edit("pinning", self._stage.with_pin())
        self.message.emit(f"Pinned as “{self._stage.pinned[-1].name}”. See Compare.")

    def _keep_design_on_show(self) -> None:
        if self.search.busy:
            bound = self._stage.verdict.bound if self._stage.verdict else 0
            self.search.forget()
            self.document.amend(
                design=self._stage.judged(
                    Outcome.STOPPED, DesignResult(Status.FEASIBLE, bound=bound)
                )
            )

    def _to_rota(self) -> None:
        self._keep_design_on_show()
        self.hand_over(Stage.ROTA)

    def export_csv(self) -> None:
        self._export_rows("shifts.csv", design_rows)

    def _export_breaks(self) -> None:
        self._export_rows("breaks.csv", break_rows)

    def _export_rows(self, name: str, rows: Callable[[DesignProblem, Design], Rows]) -> None:
        if (stage := self.document.plan.design) is None or not stage.shifts:
            self.complain("There is no design to export yet.")
        elif broken := stage.violations:
            cause = broken[0].message
            self.complain(f"The design cannot be exported while it breaks a rule. {cause}")
        else:
            self._keep_design_on_show()
            self.save_csv(name, lambda: rows(stage.problem, stage.shifts))
