"""The Activities screen."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from PySide6.QtWidgets import QSplitter

from shiftwizard.activities.examples import restaurant
from shiftwizard.activities.problem import (
    METHODS,
    ActivityProblem,
    ActivityResult,
    Place,
    Stretch,
    Suggestion,
)
from shiftwizard.activities.problem_edits import blank_problem, without_work
from shiftwizard.activities.stretch_edits import changed
from shiftwizard.common.clock import DAY
from shiftwizard.common.status import Status
from shiftwizard.common.violation import Violation
from shiftwizard.common.words import counted
from shiftwizard.gui import lazy
from shiftwizard.gui.activities.axis import SpanChooser
from shiftwizard.gui.activities.chart import WorkloadChart
from shiftwizard.gui.activities.inputs import StaffTab, WorkloadTab
from shiftwizard.gui.activities.review import Review, review_plan
from shiftwizard.gui.activities.stretch_editor import StretchEditor
from shiftwizard.gui.activities.timeline import Timeline
from shiftwizard.gui.activities.totals import TotalsTab
from shiftwizard.gui.activities.verdict import has_work, verdict, with_result
from shiftwizard.gui.activities.violations import ViolationPanel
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
from shiftwizard.gui.widgets.law_choice import LawChoice
from shiftwizard.plan.document import Plan, Stage
from shiftwizard.plan.handovers.to_activities import (
    calendar_to_activities,
    can_catch_up,
    law_of,
    own_week,
)
from shiftwizard.plan.reports.activities import activity_rows, period_text, workload_rows
from shiftwizard.plan.stages.activities import ActivityStage
from shiftwizard.working_time.law import Law

_METHODS = dict(zip(METHODS, ("Exact", "Tabu search"), strict=True))
_TABS = ("&Plan", "&Workload", "&Staff", "&Totals")
_PLAN_TAB, _WORKLOAD_TAB = 0, 1
_SECONDS = 120
_MADE_UP = "The workload is made up, so it is not printed or exported until you change it."


class ActivitiesScreen(Screen):
    stage = Stage.ACTIVITIES
    help_page = "activities.md"

    def __init__(self, document: Document, print_preview: Callable[[], object]) -> None:
        super().__init__(document)
        self.search: Search[ActivityStage, ActivityResult] = Search(
            document, self.stage, self.new_runner()
        )
        self.status, self._reviewing = SearchStatus(self.search.runner), self.new_runner()
        self.review: Review | None = None
        self._inputs_show: ActivityProblem | None = None
        self._build_header(print_preview)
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

    def _build_header(self, print_preview: Callable[[], object]) -> None:
        self.law = LawChoice(self._choose_law)
        self.law.setToolTip("Its breaks, longest day and daily rest bind")
        self._repair = button(
            "&Repair",
            lambda: self._solve("repair of the plan", repair=True),
            tip="Change only what it takes to meet the rules",
        )
        self._find = button(
            "Fi&nd a plan", lambda: self._solve("new activity plan"), tip="Plan everything afresh"
        )
        self.export_button = button("Export CSV…", self.export_csv)
        self.print_button = button("Print…", print_preview, "primary", "A page a day, or a PDF")
        actions = self._repair, self._find, self.export_button, self.print_button
        self.header.addLayout(row(STRETCH, label("Law"), self.law, *actions))

    def _build_content(self) -> None:
        self.tabs, self.span = tab_bar("Views", *_TABS), SpanChooser()
        self.timeline, self.editor = Timeline(), StretchEditor()
        self.chart = WorkloadChart(self.timeline.axis_for)
        self.method = Choice("Method", self._choose_method)
        self.workload, self.staff, self.totals = WorkloadTab(self.method), StaffTab(), TotalsTab()
        self.violations, self._starter_note = ViolationPanel(), Banner()
        plan = panel(column((self.timeline, 1), self.editor, gap=6))
        pages = Pages(plan, self.workload, self.staff, self.totals)
        self.tabs.currentChanged.connect(pages.setCurrentIndex)
        self.period = label(role="hint")
        split = QSplitter(childrenCollapsible=False)
        split.addWidget(panel(column((self.chart, 1), (pages, 3), gap=4)))
        split.addWidget(self.violations)
        split.setStretchFactor(0, 1)
        top = row(self.tabs, STRETCH, self.period, self.span)
        self.set_content(column(self._starter_note, self.status, top, (split, 1), gap=4))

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
        self.violations.chosen.connect(self._go_to)
        self.violations.accepted.connect(self._accept)

    @property
    def _stage(self) -> ActivityStage:
        assert self.document.plan.activities
        return self.document.plan.activities

    def refresh(self) -> None:
        plan, stage = self.document.plan, self._stage
        if can_catch_up(plan):
            self.stale_notice.clear()
            self._reviewing.start(
                lambda control: calendar_to_activities(plan, control, own_week(plan)),
                partial(self._catch_up, plan),
                on_stopped=lambda _: self.refresh(),
            )
            return
        self.method.offer(_METHODS, stage.method)
        self.law.show_law(stage.problem.law)
        self.period.setText(period_text(stage.problem))
        self._show_starter_note()
        if stage.problem is not self._inputs_show:
            self._inputs_show = stage.problem
            self.workload.show_problem(stage.problem)
            self.staff.show_problem(stage.problem)
        self._find.setEnabled(has_work(stage.problem))
        for each in (self.export_button, self.print_button):
            each.setEnabled(stage.has_result)
        # Esc does not stop this: no plan is shown before it has been checked.
        self._reviewing.start(
            lambda control: review_plan(stage, control),
            self._show_review,
            on_stopped=lambda _: self.refresh(),
        )

    def _catch_up(self, before: Plan, after: Plan) -> None:
        if self.document.plan is before:
            self.document.amend(activities=after.activities)
            self.message.emit("The people and their times have followed the calendar.")

    def _show_starter_note(self) -> None:
        if not self._stage.is_starter:
            self._starter_note.clear()
            return
        self._starter_note.say(
            "info",
            f"The people come from the calendar. {_MADE_UP}",
            ("Type my own", self._type_workload),
            ("Keep this one", self._keep_starter),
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
        self.note_violations(bool(review.violations))
        self.span.show_problem(review.problem)
        if stage is None or self._has_tried(stage.problem):
            return
        if not stage.stretches and has_work(stage.problem):
            self._solve()
        elif stage.follows and review.violations and not stage.by_hand:
            self._solve(repair=True)

    def _show_state(self) -> None:
        if (review := self.review) is None:
            return
        result = self.search.result if self._has_tried(review.problem) else None
        reasons = result.reasons if result else ()
        self.status.say(*verdict(review, result, self.search.ending, self.search.busy))
        self.timeline.show_review(review, self.span.span(review))
        self.chart.show_review(review, [*reasons, *review.violations_of.get(None, ())])
        self.violations.show_review(review, result)
        if review.problem is self._inputs_show:
            self.workload.show_reasons(reasons)
            self.staff.show_reasons(reasons)
        is_hopeless = result is not None and result.status is Status.IMPOSSIBLE
        self._repair.setEnabled(bool(review.violations) and not (self.search.busy or is_hopeless))

    def _show_selection(self) -> None:
        self.editor.show_piece(self.review.problem if self.review else None, self.timeline.piece)

    def _go_to(self, violation: Violation[Place]) -> None:
        self.span.show_day(violation.place.start // DAY)
        if violation.place.employee is not None:
            self.tabs.setCurrentIndex(_PLAN_TAB)
            self.timeline.select(violation.place.employee, violation.place.start)

    def _begin(self, problem: ActivityProblem) -> None:
        stage = ActivityStage(replace(problem, law=law_of(self.document.plan)))
        plan = replace(self.document.plan, activities=stage)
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

    def _type_workload(self) -> None:
        stage = self._stage.with_found(())
        emptied = stage.with_problem(without_work(stage.problem))
        self.document.edit("clearing of the workload", activities=emptied)
        self.tabs.setCurrentIndex(_WORKLOAD_TAB)
        self.workload.activities.setFocus()

    def _keep_starter(self) -> None:
        kept = replace(self._stage, is_starter=False)
        self.document.edit("keeping of the workload", activities=kept)

    def _choose_law(self, law: Law) -> None:
        self._edit_problem("choice of law", replace(self._stage.problem, law=law))

    def _accept(self, suggestion: Suggestion) -> None:
        self._edit_problem(f"change of the {suggestion.field}", suggestion.problem)

    def _has_tried(self, problem: ActivityProblem) -> bool:
        return self.search.stage is not None and self.search.stage.problem == problem

    def _solve(self, undo_text: str = "", *, repair: bool = False) -> None:
        stage = self._stage
        start = stage.stretches if repair else ()
        self.search.start(
            lambda control: lazy.activities.solve_activities(
                stage.problem, control, method=stage.method, start=start, suggest=True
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
        if stage.is_starter:
            self.complain(_MADE_UP)
            return
        if violations := self.review and len(self.review.violations):
            text = f"The plan to be exported has {counted(violations, 'violation')}, listed here."
            self.notice.say("warning", text, ("Dismiss", self.notice.clear))
        self.save_csv("activities.csv", lambda: activity_rows(stage.problem, stage.stretches))

    def _export_workload(self) -> None:
        if self._stage.is_starter:
            self.complain(_MADE_UP)
            return
        problem = self._stage.problem
        self.save_csv("workload.csv", lambda: workload_rows(problem))
