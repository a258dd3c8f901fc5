"""The Activities screen."""

from dataclasses import replace
from functools import partial

from shiftwizard.activities.examples import restaurant
from shiftwizard.activities.problem import METHODS, ActivityProblem, ActivityResult, Place, Stretch
from shiftwizard.activities.problem_edits import blank_problem
from shiftwizard.activities.stretch_edits import changed
from shiftwizard.common.clock import DAY
from shiftwizard.common.violation import Violation
from shiftwizard.common.words import counted
from shiftwizard.gui import lazy
from shiftwizard.gui.activities.axis import SpanChooser
from shiftwizard.gui.activities.chart import WorkloadChart
from shiftwizard.gui.activities.inputs import StaffTab, WorkloadTab
from shiftwizard.gui.activities.results import FaultList, TotalsTab
from shiftwizard.gui.activities.review import Review, review_plan
from shiftwizard.gui.activities.stretch_editor import StretchEditor
from shiftwizard.gui.activities.timeline import Timeline
from shiftwizard.gui.activities.verdict import has_work, verdict, with_result
from shiftwizard.gui.document import Document
from shiftwizard.gui.screen import Screen
from shiftwizard.gui.tasks.search import Search
from shiftwizard.gui.widgets.basics import (
    STRETCH,
    Pages,
    button,
    column,
    label,
    panel,
    row,
    tab_bar,
)
from shiftwizard.gui.widgets.choice import Choice
from shiftwizard.gui.widgets.feedback import Banner, SearchStatus
from shiftwizard.plan.document import Stage
from shiftwizard.plan.reports.activities import activity_rows, workload_rows
from shiftwizard.plan.stages.activities import ActivityStage

_METHODS = dict(zip(METHODS, ("Exact", "Tabu search"), strict=True))
_TABS = ("&Plan", "&Workload", "&Staff", "&Totals")
_PLAN_TAB, _WORKLOAD_TAB = 0, 1
_SECONDS = 120


class ActivitiesScreen(Screen):
    stage = Stage.ACTIVITIES
    help_page = "activities.md"

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.search: Search[ActivityStage, ActivityResult] = Search(
            document, self.stage, self.new_runner()
        )
        self.status, self._reviewing = SearchStatus(self.search.runner), self.new_runner()
        self.review: Review | None = None
        self._inputs_show: ActivityProblem | None = None
        self._build_header()
        self._build_content()
        self._connect()
        self.set_empty_state(
            "Plan who does what",
            "Give the people that each activity needs through the day, and how long one person "
            "may stay on it. The plan puts names to every quarter of an hour.",
            ("Start from scratch", lambda: self._begin(blank_problem())),
            ("Use the calendar", self._use_calendar),
            ("Try the restaurant", lambda: self._begin(restaurant())),
        )

    def _build_header(self) -> None:
        tip = "Exact finds a tidy plan or proves that there is none. Tabu only searches."
        self.method = Choice("Method", self._choose_method, tip)
        self._repair = button(
            "&Repair",
            lambda: self._solve("repair of the plan", repair=True),
            tip="Change only what it takes to meet the rules",
        )
        self._export = button("Export CSV…", self.export_csv)
        self._find = button(
            "Fi&nd a plan",
            lambda: self._solve("new activity plan"),
            "primary",
            "Plan everything afresh",
        )
        self.header.addLayout(
            row(STRETCH, label("Method"), self.method, self._find, self._repair, self._export)
        )

    def _build_content(self) -> None:
        self.tabs, self.span = tab_bar("Views", *_TABS), SpanChooser()
        self.timeline, self.editor = Timeline(), StretchEditor()
        self.chart = WorkloadChart(self.timeline.axis_for)
        self.workload, self.staff, self.totals = WorkloadTab(), StaffTab(), TotalsTab()
        self.faults, self._starter_note = FaultList(), Banner()
        plan = panel(column((self.timeline, 1), self.editor, gap=6))
        pages = Pages(plan, self.workload, self.staff, self.totals)
        self.tabs.currentChanged.connect(pages.setCurrentIndex)
        top = row(self.tabs, STRETCH, self.span)
        parts = (self._starter_note, self.status, top, self.chart, (pages, 1), self.faults)
        self.set_content(column(*parts, gap=4))

    def _connect(self) -> None:
        self.search.progressed.connect(self._show_state)
        self.span.chosen.connect(self._show_state)
        self.workload.edited.connect(self._edit_problem)
        self.workload.export_requested.connect(self._export_workload)
        self.staff.edited.connect(self._edit_problem)
        self.timeline.selected.connect(self._show_selection)
        self.timeline.turn_requested.connect(self.span.turn)
        self.timeline.edit_requested.connect(self.editor.setFocus)
        self.timeline.change_requested.connect(self._change_stretch)
        self.editor.change_requested.connect(self._change_stretch)
        self.editor.finished.connect(self.timeline.setFocus)
        self.faults.chosen.connect(self._go_to)

    @property
    def _stage(self) -> ActivityStage:
        assert self.document.plan.activities
        return self.document.plan.activities

    def refresh(self) -> None:
        stage = self._stage
        self.method.offer(_METHODS, stage.method)
        if stage.problem is not self._inputs_show:
            self._inputs_show = stage.problem
            self.workload.show_problem(stage.problem)
            self.staff.show_problem(stage.problem)
        self._find.setEnabled(has_work(stage.problem))
        self._export.setEnabled(bool(stage.stretches))
        # Esc does not stop this: no plan is shown before it has been checked.
        self._reviewing.start(
            lambda control: review_plan(stage, control),
            self._show_review,
            on_stopped=lambda _: self.refresh(),
        )

    def arrive(self) -> None:
        self.search.forget()
        self.timeline.deselect()
        self.span.show_day(0)
        self.tabs.setCurrentIndex(_PLAN_TAB if has_work(self._stage.problem) else _WORKLOAD_TAB)
        self.refresh()

    def forget(self) -> None:
        self.search.forget()
        self.timeline.deselect()

    def _show_review(self, review: Review) -> None:
        self.review, stage = review, self.document.plan.activities
        self.totals.show_review(review)
        self.note_faults(bool(review.faults))
        if review.is_starter:
            self._starter_note.say(
                "info",
                "The people come from the calendar. The workload is made up: type yours over it, "
                "or import a workload table.",
                ("Edit the workload", self._edit_workload),
            )
        else:
            self._starter_note.clear()
        self.span.set_days(review.problem.days)
        unplanned = stage and not stage.stretches and has_work(stage.problem)
        if stage and unplanned and not self._has_tried(stage.problem):
            self._solve()

    def _show_state(self) -> None:
        if (review := self.review) is None:
            return
        result = self.search.result if self._has_tried(review.problem) else None
        reasons = result.reasons if result else ()
        self.status.say(*verdict(review, result, self.search.ending, self.search.busy))
        self.timeline.show_review(review, self.span.span(review))
        self.chart.show_review(review, [*reasons, *review.faults_of.get(None, ())])
        self.faults.show_faults(reasons, review.faults)
        self._repair.setEnabled(bool(review.faults) and not self.search.busy)

    def _show_selection(self) -> None:
        self.editor.show_piece(self.review.problem if self.review else None, self.timeline.piece)

    def _go_to(self, fault: Violation[Place]) -> None:
        self.span.show_day(fault.place.start // DAY)
        if fault.place.employee is not None:
            self.tabs.setCurrentIndex(_PLAN_TAB)
            self.timeline.select(fault.place.employee, fault.place.start)

    def _begin(self, problem: ActivityProblem) -> None:
        plan = replace(self.document.plan, activities=ActivityStage(problem))
        self.document.take_in("starting the activities", plan, self.stage)
        self.arrive()
        self.tabs.setFocus()

    def _use_calendar(self) -> None:
        if self.document.plan.calendar:
            self.update_from_upstream()
        else:
            self.navigate.emit(Stage.CALENDAR)
            self.message.emit(
                "Make a calendar here first, then hand a week over to the activities."
            )

    def _edit_workload(self) -> None:
        self.tabs.setCurrentIndex(_WORKLOAD_TAB)
        self.workload.workload.setFocus()

    def _has_tried(self, problem: ActivityProblem) -> bool:
        return self.search.stage is not None and self.search.stage.problem == problem

    def _solve(self, undo_text: str = "", *, repair: bool = False) -> None:
        stage = self._stage
        start = stage.stretches if repair else ()
        self.search.start(
            lambda control: lazy.activities.solve_activities(
                stage.problem, control, method=stage.method, start=start
            ),
            partial(with_result, repair=repair),
            undo_text=undo_text,
            time_limit=_SECONDS,
        )

    def _choose_method(self, method: str) -> None:
        self.document.edit("choice of method", activities=replace(self._stage, method=method))
        self._plan_again()

    def _edit_problem(self, what: str, problem: ActivityProblem) -> None:
        if problem != self._stage.problem:
            self.document.edit(what, activities=self._stage.with_problem(problem))
            self._plan_again()

    def _plan_again(self) -> None:
        if not self._stage.by_hand:
            self._solve()

    def _change_stretch(self, old: Stretch, new: Stretch) -> None:
        stage = self._stage
        if old != new and self.review and self.review.problem == stage.problem:
            stretches = changed(stage.stretches, old, new)
            self.document.edit(
                "change of a stretch", activities=replace(stage, stretches=stretches)
            )
            self.timeline.follow(new)

    def export_csv(self) -> None:
        stage = self.document.plan.activities
        if not (stage and stage.stretches):
            self.complain("There is no activity plan to export yet.")
            return
        if faults := self.review and len(self.review.faults):
            text = f"The plan to be exported has {counted(faults, 'fault')}, listed below."
            self.notice.say("warning", text, ("Dismiss", self.notice.clear))
        self.save_csv("activities.csv", lambda: activity_rows(stage.problem, stage.stretches))

    def _export_workload(self) -> None:
        problem = self._stage.problem
        self.save_csv("workload.csv", lambda: workload_rows(problem))
