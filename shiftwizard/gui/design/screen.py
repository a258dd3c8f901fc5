"""The Shift design screen."""

from dataclasses import replace
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QSplitter, QWidget

from shiftwizard.common.clock import DAY, HOUR, WEEK_DAYS
from shiftwizard.common.errors import require
from shiftwizard.common.status import Status
from shiftwizard.common.words import counted
from shiftwizard.design.cost import check, price, unreachable
from shiftwizard.design.demand_ranges import DemandRange
from shiftwizard.design.examples import call_centre
from shiftwizard.design.problem import Cost, DesignResult
from shiftwizard.design.problem_edits import for_table
from shiftwizard.design.wording import figures, gap_note, unreachable_note
from shiftwizard.files.opening import merge_into, read_pasted
from shiftwizard.files.questions import Answers
from shiftwizard.files.tables.content import Demand, Kind
from shiftwizard.gui import lazy
from shiftwizard.gui.design.charts_card import ChartsCard
from shiftwizard.gui.design.demand_card import DemandCard
from shiftwizard.gui.design.shifts_card import ShiftsCard
from shiftwizard.gui.design.types_card import TypesCard
from shiftwizard.gui.design.weights_card import WeightsCard
from shiftwizard.gui.dialogs.importing import with_questions
from shiftwizard.gui.document import Document
from shiftwizard.gui.screen import Screen
from shiftwizard.gui.tasks.runner import Ending
from shiftwizard.gui.tasks.search import Search
from shiftwizard.gui.widgets.basics import STRETCH, button, column, label, panel, row
from shiftwizard.gui.widgets.choice import Choice
from shiftwizard.gui.widgets.feedback import Banner, FigureStrip, Level, SearchStatus
from shiftwizard.plan.document import Stage
from shiftwizard.plan.reports.design import design_rows
from shiftwizard.plan.stages.design import DesignStage, Outcome

_METHODS = {
    "auto": "Automatic",
    "exact": "Exact, with proof",
    "flow-tabu": "Flow and tabu search",
    "flow": "Flow only",
    "tabu": "Tabu search only",
}
_HEADLINES: dict[Outcome, tuple[str, Level]] = {
    Outcome.SEARCHING: ("Searching…", "info"),
    Outcome.OPTIMAL: ("Optimal: no design costs less.", "good"),
    Outcome.BEST_FOUND: ("Best found.", "info"),
    Outcome.STOPPED: ("Stopped: best found so far.", "info"),
    Outcome.IMPOSSIBLE: ("Impossible: no design meets the rules.", "bad"),
}
_PROVEN = {Status.OPTIMAL: Outcome.OPTIMAL, Status.IMPOSSIBLE: Outcome.IMPOSSIBLE}
_UNPROVEN = {None: Outcome.SEARCHING, Ending.COMPLETE: Outcome.BEST_FOUND}
_PAUSES = (300, 600, 1000)
"""Milliseconds between designs on show. Drawing takes its time from the search."""
_FAULTS_SHOWN = 2


def _with_result(stage: DesignStage, result: DesignResult, ending: Ending | None) -> DesignStage:
    outcome = _UNPROVEN.get(ending, Outcome.STOPPED)
    if ending:
        outcome = _PROVEN.get(result.status, outcome)
    if result.status.found:
        stage = replace(stage, shifts=result.shifts)
    return stage.judged(outcome, result.bound, result.reasons, result.least_cap)


class DesignScreen(Screen):
    stage = Stage.DESIGN
    help_page = "shift-design.md"

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.search: Search[DesignStage, DesignResult] = Search(
            document, self.stage, self.new_runner(), pauses=_PAUSES
        )
        self._seed = 0
        self._build_header()
        self.demand = DemandCard(self._edit, self._paste_table)
        self.types, self.weights = TypesCard(self._edit), WeightsCard(self._edit)
        self.figures, self.status = FigureStrip(), SearchStatus(self.search.runner)
        # Captions that are first set while on show stay cut off.
        self.figures.show_figures(figures(Cost(0, 0, 0, 0, 0, 0, 0)))
        self.findings = Banner()
        self.charts, self.shifts = ChartsCard(self._edit, self.write_file), ShiftsCard(self._edit)
        across = Qt.Orientation.Horizontal
        inputs = _split(across, (self.demand, 410), (self.types, 450), (self.weights, 320))
        results = column(
            row(self.figures, (self.status, 1), gap=24),
            self.findings,
            (_split(across, (self.charts, 720), (self.shifts, 470)), 1),
            gap=4,
        )
        self.set_content(
            column(_split(Qt.Orientation.Vertical, (inputs, 230), (panel(results), 380)))
        )
        self.set_empty_state(
            "From demand to shifts",
            "Say how many people you need at each time of the week, and get the few shifts that "
            "fit it best.",
            ("Type or paste a demand", self._start_blank),
            ("Try the call centre", self._start_example),
        )

    def _build_header(self) -> None:
        self.method = Choice("Method")
        self.method.activated.connect(self._solve_again)
        caption = label("&Method")
        caption.setBuddy(self.method)
        self._again = button("&Solve again", self._solve_again, tip="Search on from this design")
        self._export = button("Export CSV…", self.export_csv)
        self._onward = button("To rota ›", self._to_rota, "primary")
        self.header.addLayout(
            row(STRETCH, caption, self.method, self._again, self._export, self._onward)
        )

    @property
    def _stage(self) -> DesignStage:
        assert self.document.plan.design
        return self.document.plan.design

    def _edit(self, text: str, stage: DesignStage, typing: str = "") -> None:
        self.notice.clear()
        self.document.edit(text, typing=typing, design=stage)

    def forget(self) -> None:
        self.charts.forget()

    def arrive(self) -> None:
        self.charts.show_whole_cycle()

    def refresh(self) -> None:
        stage = self._stage
        if stage.wants_search and not (self.search.busy and self.search.is_current):
            self._solve(stage, self._seed)
        for part in (self.demand, self.types, self.weights, self.shifts, self.charts):
            part.show_stage(stage)
        self.method.offer(_METHODS, stage.method)
        cost, broken = price(stage.problem, stage.shifts), check(stage.problem, stage.shifts)
        self.figures.show_figures(figures(cost))
        self._show_status(stage, cost, bool(broken))
        self._show_findings(stage, [violation.message for violation in broken])
        self.note_faults(bool(broken))
        self._again.setEnabled(not stage.wants_search)
        for needs_design in (self._export, self._onward):
            needs_design.setEnabled(bool(stage.shifts) and not broken)

    def _show_status(self, stage: DesignStage, cost: Cost, broken: bool) -> None:
        verdict = stage.verdict
        outcome = verdict.outcome if verdict else None
        if stage.wants_search:
            outcome = Outcome.SEARCHING
        if not any(stage.problem.demand) and not stage.shifts:
            self.status.say("Type how many people you need, or paste a table from a spreadsheet.")
        elif outcome is None:
            self.status.say(
                "Your own design. It stays until you change the problem or solve again."
            )
        elif outcome in (Outcome.STOPPED, Outcome.BEST_FOUND) and (broken or not stage.shifts):
            self.status.say("The search ended without a design. One may still exist.", "warning")
        else:
            text, level = _HEADLINES[outcome]
            gap = gap_note(cost.total, verdict.bound) if verdict and level == "info" else ""
            self.status.say(f"{text} {gap}", level)

    def _show_findings(self, stage: DesignStage, broken: list[str]) -> None:
        verdict = stage.verdict
        if verdict and verdict.outcome is Outcome.IMPOSSIBLE:
            raised = replace(stage.problem, max_shifts=verdict.least_cap)
            repair = partial(self._edit, "raising the cap", stage.asking(raised))
            offer = f"Allow {verdict.least_cap} shifts", repair
            self.findings.say("bad", " ".join(verdict.reasons), offer)
        elif broken and not stage.wants_search:
            more = len(broken) - _FAULTS_SHOWN
            rest = [f"And {counted(more, 'more fault')}."] if more > 0 else []
            text = " ".join([*broken[:_FAULTS_SHOWN], *rest])
            self.findings.say("bad", text, ("Repair", self._solve_again))
        elif out_of_reach := unreachable(stage.problem):
            self.findings.say("warning", unreachable_note(stage.problem, out_of_reach))
        elif verdict and not (stage.shifts or stage.wants_search) and any(stage.problem.demand):
            covering = stage.asking(replace(stage.problem, never_understaff=True))
            self.findings.say(
                "warning",
                "No shift was found that saves more shortage than it costs. Allow shorter shifts "
                "under Shift types, or accept the excess.",
                ("Cover it anyway", partial(self._edit, "never understaffing", covering)),
            )
        else:
            self.findings.clear()

    def _start_blank(self) -> None:
        rows = tuple(
            DemandRange(start * HOUR, end * HOUR, (0,) * WEEK_DAYS)
            for start, end in ((6, 14), (14, 22), (22, 6))
        )
        problem = for_table(HOUR, (0,) * (WEEK_DAYS * DAY // HOUR))
        self._edit("new demand", DesignStage(problem, typed_ranges=rows))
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
        stage = replace(self._stage, method=self.method.value)
        self.document.edit("new search", design=stage.judged(Outcome.SEARCHING))

    def _keep_design_on_show(self) -> None:
        if self.search.busy:
            self.search.forget()
            bound = self._stage.verdict.bound if self._stage.verdict else 0
            self.document.amend(design=self._stage.judged(Outcome.STOPPED, bound))

    def _to_rota(self) -> None:
        self._keep_design_on_show()
        self.hand_over(Stage.ROTA)

    def export_csv(self) -> None:
        if (stage := self.document.plan.design) is None or not stage.shifts:
            self.complain("There is no design to export yet.")
        elif broken := check(stage.problem, stage.shifts):
            cause = broken[0].message
            self.complain(f"The design cannot be exported while it breaks a rule. {cause}")
        else:
            self._keep_design_on_show()
            self.save_csv("shifts.csv", lambda: design_rows(stage.problem, stage.shifts))


def _split(direction: Qt.Orientation, *parts: tuple[QWidget, int]) -> QSplitter:
    """Each part with its share of the room."""
    splitter = QSplitter(direction, handleWidth=8)
    for at, (part, share) in enumerate(parts):
        splitter.addWidget(part)
        splitter.setStretchFactor(at, share // 10)
    splitter.setSizes([10 * share for _, share in parts])
    return splitter
