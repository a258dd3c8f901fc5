"""A rota's figures before the law and the guidance, with limits that can be typed over."""

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtCore import QModelIndex, Signal
from PySide6.QtWidgets import QAbstractItemView, QWidget

from shiftwizard.gui.theme import colours
from shiftwizard.gui.widgets.basics import STRETCH, column, hint, label, row
from shiftwizard.gui.widgets.choice import Choice
from shiftwizard.gui.widgets.feedback import SIGNS, Level
from shiftwizard.gui.widgets.law_choice import LawChoice, limit_text, typed_limit
from shiftwizard.gui.widgets.sheet import Cell, Rows, Sheet, in_cell
from shiftwizard.rota.judgement import Judgement
from shiftwizard.rota.problem import RotaProblem
from shiftwizard.working_time.finding import Finding
from shiftwizard.working_time.guidance import HELP, SCHOOLS, Advice, Guidance
from shiftwizard.working_time.law import NO_ADVICE, Law
from shiftwizard.working_time.risk import RISK_NAME
from shiftwizard.working_time.statute import LawRule

_LIMIT, _LAST = 2, 3
_MOST_ROWS = 20


def level_of(finding: Finding) -> Level:
    if finding.ok:
        return "good"
    return "bad" if isinstance(finding.yardstick.rule, LawRule) else "warning"


def judged(finding: Finding) -> str:
    stick = finding.yardstick
    applies = finding.value is not None and (stick.limit or not stick.at_least)
    return f"{finding.value_text}  {SIGNS[level_of(finding)] if applies else ''}".strip()


def headline_figures(judgement: Judgement) -> list[tuple[str, str]]:
    weekends, risk = judgement.weekends, judgement.risk
    return [
        ("Hours a week", f"{judgement.weekly_hours:.1f}"),
        ("Free weekends", f"{weekends.free} of {weekends.weeks}"),
        (RISK_NAME, "–" if risk is None else f"{risk:.2f}"),
    ]


class _Findings(Sheet):
    pointed = Signal(object)

    def __init__(self, title: str, last: str, take: Callable[[Finding, float], object]) -> None:
        super().__init__(title, self._take_limits, read_only=[0, 1, _LAST], text_columns=[0])
        self._headings, self._take = (title, "This rota", "Limit", last), take
        self.findings: list[Finding] = []
        self.fit_rows(_MOST_ROWS)
        self.view.setShowGrid(False)
        self.view.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 4)
        self.view.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        self.view.selectionModel().currentChanged.connect(self._point)
        self.view.clicked.connect(self._point)

    def show_findings(self, findings: list[Finding], notes: list[str], tips: list[str]) -> None:
        self.findings, theme = findings, colours()
        fills = {"bad": theme.bad_fill, "warning": theme.warning_fill}
        self.model.tips = {(at, 0): tip for at, tip in enumerate(tips)}
        self.show_rows(
            self._headings,
            [
                [each.yardstick.name, judged(each), limit_text(each.yardstick), note]
                for each, note in zip(findings, notes, strict=True)
            ],
            {
                (at, place): fills[level_of(each)]
                for at, each in enumerate(findings)
                for place in range(_LAST + 1)
                if not each.ok
            },
        )

    def _point(self, index: QModelIndex, *_: object) -> None:
        if index.isValid():
            self.pointed.emit(self.findings[index.row()].days)

    def _take_limits(self, rows: Rows) -> None:
        for at, (finding, cells) in enumerate(list(zip(self.findings, rows, strict=True))):
            if cells[_LIMIT] != limit_text(finding.yardstick):
                with in_cell(at, _LIMIT):
                    self._take(finding, typed_limit(cells[_LIMIT], finding.yardstick))


class SummaryPanel(QWidget):
    rules_changed = Signal(object)
    pointed = Signal(object)
    """The cells of the finding that was clicked."""

    def __init__(self) -> None:
        super().__init__()
        self.law = _Findings("Law", "Article", self._take_legal_limit)
        self.guidance = _Findings("Guidance", "Binds", self._take_advised_limit)
        self.guidance.model.toggled.connect(self._toggle_binding)
        for sheet, other in ((self.law, self.guidance), (self.guidance, self.law)):
            sheet.pointed.connect(other.view.clearSelection)
            sheet.pointed.connect(self.pointed)
        self._laws = LawChoice(self._take_law)
        self._schools = Choice("Guidance of", self._take_school)
        self._schools.setPlaceholderText("Your own")
        words = "Click a finding to see its days, type over a limit, or tick it to make it bind."
        self.setLayout(
            column(
                self.law,
                self.guidance,
                row(label("Law"), (self._laws, 1), label("Guidance"), self._schools),
                hint(f"{words} {NO_ADVICE}"),
                STRETCH,
                gap=6,
            )
        )

    def show_judgement(self, judgement: Judgement, rules: RotaProblem) -> None:
        self._rules, law, guidance = rules, judgement.problem.law, judgement.problem.guidance
        self._laws.show_law(law)
        schools = {known: name for name, known in SCHOOLS.items()}
        self._schools.offer(schools, replace(guidance, binding=()))
        shown = [f for f in judgement.law if f.yardstick.source or not f.ok]
        articles = [law.provisions[finding.yardstick.key].article for finding in shown]
        self.law.show_findings(shown, articles, [finding.yardstick.source for finding in shown])
        self.law.setVisible(bool(shown))
        self.guidance.model.ticks = {
            (at, _LAST): advice in guidance.binding for at, advice in enumerate(Advice)
        }
        tips = [HELP[advice] for advice in Advice]
        self.guidance.show_findings(judgement.guidance, [""] * len(Advice), tips)

    def unpoint(self) -> None:
        for sheet in (self.law, self.guidance):
            sheet.view.clearSelection()

    def _take_law(self, law: Law) -> None:
        self.rules_changed.emit(replace(self._rules, law=law))

    def _take_guidance(self, guidance: Guidance) -> None:
        self.rules_changed.emit(replace(self._rules, guidance=guidance))

    def _take_school(self, guidance: Guidance) -> None:
        self._take_guidance(replace(guidance, binding=self._rules.guidance.binding))

    def _take_legal_limit(self, finding: Finding, value: float) -> None:
        self._take_law(self._rules.law.with_limit(finding.yardstick.key, value))

    def _take_advised_limit(self, finding: Finding, value: float) -> None:
        self._take_guidance(self._rules.guidance.with_limit(Advice(finding.yardstick.key), value))

    def _toggle_binding(self, cell: Cell) -> None:
        advice, guidance = list(Advice)[cell[0]], self._rules.guidance
        self._take_guidance(guidance.with_binding(advice, advice not in guidance.binding))
