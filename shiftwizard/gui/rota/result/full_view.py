"""The chosen rota in full: its rule check, its ergonomic summary, and editing by hand."""

from dataclasses import replace

from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QColor, QIcon, QKeySequence, QPixmap, QShortcut
from PySide6.QtWidgets import QListWidget, QMenu, QToolBar

from shiftwizard.common.words import counted
from shiftwizard.gui.rota.best_rota_bar import BestRotaBar
from shiftwizard.gui.rota.page import Place, ResultPage
from shiftwizard.gui.rota.result.grid import RotaGrid
from shiftwizard.gui.rota.result.summary_panel import SummaryPanel, headline_figures
from shiftwizard.gui.rota.result.trade_off_panel import TradeOffPanel
from shiftwizard.gui.rota.searches import Goal, Outcome, repaired_rota
from shiftwizard.gui.screen import Screen
from shiftwizard.gui.tasks.search import Search
from shiftwizard.gui.widgets.basics import (
    STRETCH,
    FirstFocus,
    Pages,
    button,
    card,
    column,
    hint,
    literal,
    panel,
    row,
    scrolling,
    tab_bar,
    tooltip,
)
from shiftwizard.gui.widgets.feedback import Banner, FigureStrip, SearchStatus
from shiftwizard.plan.stages.rota import KeptRota, RotaStage
from shiftwizard.rota.checker import RotaViolation
from shiftwizard.rota.problem import OFF, Preference, RotaProblem, Rule
from shiftwizard.rota.rota import Rota
from shiftwizard.working_time.risk import RISK_HELP, RISK_NAME
from shiftwizard.working_time.statute import LawRule

_JUDGED_AT_ONCE = 1500
_MOST_LISTED = 200
_LINES_SHOWN = 4


class FullView(ResultPage):
    tab = "Check and edit"

    def __init__(self, owner: Screen) -> None:
        super().__init__(owner)
        self.search: Search[RotaStage, Outcome] = Search(
            owner.document, owner.stage, owner.new_runner(), watched=lambda s: (s.problem, s.result)
        )
        self.search.progressed.connect(self._show_progress)
        self.status = SearchStatus(self.search.runner)
        self.search.runner.refused.connect(lambda _: self.status.say(""))
        self._palette_for: object = None
        self.violations: list[RotaViolation] = []
        self.verdict = Banner()
        self.grid = RotaGrid()
        table = self.grid.table
        table.written.connect(self._write)
        table.refused.connect(owner.message)
        table.selectionModel().selectionChanged.connect(lambda *_: self._unlight())
        table.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        table.customContextMenuRequested.connect(self._context_menu)
        QShortcut(QKeySequence("Ctrl+L"), self).activated.connect(self._toggle_lock)
        self._tools = QToolBar(toolButtonStyle=Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self._tools.setStyleSheet("QToolBar { border: none; background: transparent; }")
        self.violation_list = QListWidget()
        self.violation_list.setAccessibleName("Broken rules")
        self.violation_list.hide()
        self.violation_list.currentRowChanged.connect(self._point_at_violation)
        self.violation_list.clicked.connect(lambda index: self._point_at_violation(index.row()))
        self.summary = SummaryPanel()
        self.summary.pointed.connect(self.grid.light)
        self.summary.rules_changed.connect(self._set_rules)
        lock = button("&Lock or unlock", self._toggle_lock, tip="Repair keeps locked days (Ctrl+L)")
        self._editor = editor = card(
            "", row((self._tools, 1), lock), (self.grid, 1), self.violation_list
        )
        self.figures = FigureStrip()
        self.figures.setToolTip(f"{RISK_NAME}: {RISK_HELP}")
        self.trade_offs = TradeOffPanel(owner.new_runner(), owner.new_runner())
        self.trade_offs.chosen.connect(self._use)
        sides = Pages(*(scrolling(column(each)) for each in (self.summary, self.trade_offs)))
        self._tabs = tab_bar("About this rota", "Law and guidance", "Trade-offs")
        self._tabs.currentChanged.connect(sides.setCurrentIndex)
        self._side = side = panel(column(self.figures, self._tabs, (sides, 1), gap=4))
        self._best = BestRotaBar(self._take_preference, self.find_best)
        side.setFixedWidth(self.fontMetrics().horizontalAdvance("x") * 64)
        self._caption = hint()
        FirstFocus(self, table)
        self.arrange(
            "Check and edit",
            "Select days and type a shift’s letter, or Delete for a day off.",
            (row((column(self.verdict, (editor, 1000), STRETCH), 1), side), 1),
            row(button("‹ &Back", self._back), (self.status, 1), self._caption, self._best, gap=12),
        )

    def refresh(self) -> None:
        kept = self.stage.result
        self._editor.setVisible(kept is not None)
        self._side.setVisible(kept is not None)
        self._best.show_preference(self.stage.prefer)
        if kept is None:
            self.verdict.say("info", "The rota will appear here.")
            return
        self.grid.show_rota(kept)
        self._show_tools(kept.problem)
        self._caption.setText(kept.name)
        inputs = (kept.problem, kept.rota, self.stage.result_is_current)
        if inputs == self._shown:
            return
        self._shown = inputs
        self._unlight()

        def judge(_: object = None) -> KeptRota:
            _ = kept.violations, kept.judgement.law, kept.judgement.guidance, kept.judgement.risk
            return kept

        if len(kept.rota.cells) <= _JUDGED_AT_ONCE:
            self._runner.cancel()
            self._show_judgement(judge())
        else:
            self.verdict.say("info", "Checking…")
            self._runner.start(judge, self._show_judgement)

    def search_for_rota(self, goal: Goal) -> None:
        self._goal = goal
        self.search.start(goal.solve, goal.place, undo_text=goal.undo_text, time_limit=goal.seconds)

    def forget(self) -> None:
        super().forget()
        self.trade_offs.forget()

    def forget_search(self) -> None:
        self.search.forget()
        self.grid.mark_changes(())
        self.status.say("")

    def _show_progress(self) -> None:
        self.status.say(*self._goal.verdict(self.search.result, self.search.ending))
        original, found = self._goal.original, self.search.result and self.search.result[1]
        self.grid.mark_changes(original.differences(found) if original and found else ())

    def _take_preference(self, prefer: Preference) -> None:
        self.prefer(prefer)
        self.find_best()

    def _use(self, rota: Rota) -> None:
        self.edit("choice of rota", self.stage.with_class(rota).with_order(rota).with_rota(rota))

    def _bind_law(self) -> None:
        self.edit(
            "making the law bind", self.stage.with_rules(replace(self.stage.rules, law_binds=True))
        )
        self.find_best()

    def _repair(self) -> None:
        if kept := self.stage.result:
            self.search_for_rota(repaired_rota(kept))

    def _show_judgement(self, kept: KeptRota) -> None:
        judgement = kept.judgement
        unlawful = [] if kept.problem.law_binds else judgement.unlawful
        self.violations = kept.violations + [v for each in unlawful for v in each.violations()]
        self.figures.show_figures(headline_figures(judgement))
        self.summary.show_judgement(judgement, self.stage.rules)
        self.trade_offs.show_judgement(judgement, Preference(self.stage.prefer))
        # A wrong total marks the cover row; no one day of its column is to blame.
        local = [v for v in self.violations if v.rule is not Rule.DEMAND]
        self.grid.mark({cell for violation in local for cell in violation.place})
        listing = self.violation_list
        listing.clear()
        listing.addItems([self._placed(v) for v in self.violations[:_MOST_LISTED]])
        listing.setVisible(bool(self.violations))
        lines = min(len(self.violations), _LINES_SHOWN)
        listing.setFixedHeight(max(0, lines * listing.sizeHintForRow(0)) + 2 * listing.frameWidth())
        self._show_verdict(kept)
        self.owner.note_violations(bool(self.violations))

    def _show_verdict(self, kept: KeptRota) -> None:
        unlawful, misses = kept.judgement.unlawful, len(kept.judgement.unadvised)
        if not self.stage.result_is_current:
            text = "Out of date: this rota was made for other groups or shifts."
            self.verdict.say("warning", text, ("Find a new one", self.find_best))
        elif kept.violations:
            what = "the law" if unlawful else "the constraints"
            if unlawful and any(not isinstance(v.rule, LawRule) for v in kept.violations):
                what = "the law and the constraints"
            text = f"This rota breaks {what} in {counted(len(self.violations), 'place')}."
            self.verdict.say("bad", text, ("&Repair", self._repair))
        elif unlawful:
            text = "This rota meets its own constraints, but breaks the law."
            self.verdict.say("bad", text, ("&Make the law bind", self._bind_law))
        else:
            lawful = " is lawful and" * bool(kept.problem.law.statute.provisions)
            text = f"This rota{lawful} meets every constraint."
            text += f" It misses {counted(misses, 'point')} of the guidance." * bool(misses)
            why = [("Why?", lambda: self._tabs.setCurrentIndex(1))] * bool(misses)
            self.verdict.say("good", text, *why)

    def _placed(self, violation: RotaViolation) -> str:
        if violation.rule is Rule.DEMAND or not violation.place:
            return violation.message
        return f"{self.grid.table.days.layout.place(violation.place[0])}: {violation.message}"

    def _show_tools(self, problem: RotaProblem) -> None:
        if problem.shifts == self._palette_for:
            return
        self._palette_for = problem.shifts
        self._tools.clear()
        for shift in problem.shifts:
            swatch = QPixmap(14, 14)
            swatch.fill(QColor(problem.colours[shift.code]))
            action = self._tools.addAction(QIcon(swatch), literal(shift.code))
            action.setToolTip(tooltip(f"Put {shift.name} on the selected days"))
            action.triggered.connect(lambda _=False, code=shift.code: self.grid.table.put(code))
        self._tools.addAction("Day off").triggered.connect(lambda: self.grid.table.put(OFF))

    def _context_menu(self, spot: QPoint) -> None:
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        menu.addActions(self._tools.actions())
        menu.addSeparator()
        menu.addAction("Lock or unlock").triggered.connect(self._toggle_lock)
        menu.popup(self.grid.table.viewport().mapToGlobal(spot))

    def _change(self, text: str, kept: KeptRota) -> None:
        self.edit(text, replace(self.stage, result=kept))

    def _write(self, codes: dict[int, str]) -> None:
        if kept := self.stage.result:
            cells = tuple(codes.get(day, code) for day, code in enumerate(kept.rota.cells))
            if cells != kept.rota.cells:
                rota, typed = Rota(kept.rota.width, cells), tuple(sorted({*kept.typed, *codes}))
                self._change("edit of the rota", replace(kept, rota=rota, edited=True, typed=typed))

    def _toggle_lock(self) -> None:
        days, kept = set(self.grid.table.chosen_days()), self.stage.result
        if not days or kept is None:
            self.owner.message.emit("First select the days to lock.")
            return
        locked = set(kept.locked) - days if days <= set(kept.locked) else {*kept.locked, *days}
        self._change("change of locks", replace(kept, locked=tuple(sorted(locked))))

    def _set_rules(self, problem: RotaProblem) -> None:
        self.edit("change of limits", self.stage.with_rules(problem))

    def _point_at_violation(self, at: int) -> None:
        if at >= 0:
            self.summary.unpoint()
            self.grid.light(self.violations[at].place)

    def _unlight(self) -> None:
        self.summary.unpoint()
        self.grid.light(())

    def _back(self) -> None:
        by_steps = self.stage.chosen_order and not self.search.is_current
        self.go_to.emit(Place.ROTAS if by_steps else Place.RULES)
