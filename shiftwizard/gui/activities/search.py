"""Runs the solver for the screen, puts its plans into the document, and says how things stand."""

from PySide6.QtCore import QObject, Signal

from shiftwizard.activities.problem import ActivityProblem, ActivityResult, Assignment, Place
from shiftwizard.common.control import Control
from shiftwizard.common.status import Status
from shiftwizard.common.violation import Violation
from shiftwizard.common.words import counted
from shiftwizard.gui.activities.review import Review
from shiftwizard.gui.document import Document
from shiftwizard.gui.tasks.runner import TaskRunner
from shiftwizard.gui.widgets.feedback import Level
from shiftwizard.plan.stages.activities import ActivityStage

TIME_LIMIT = 120


def has_work(problem: ActivityProblem) -> bool:
    return any(any(activity.workload) for activity in problem.activities)


def _replaces(result: ActivityResult, stage: ActivityStage, *, finished: bool) -> bool:
    """A rough plan with faults never takes the place of the planner's own."""
    if result.status.found or not stage.stretches:
        return True
    rough_will_do = result.status is Status.IMPOSSIBLE and not stage.by_hand
    return bool(result.stretches) and (finished or rough_will_do)


class Search(QObject):
    progressed = Signal()

    def __init__(self, document: Document, runner: TaskRunner) -> None:
        super().__init__(runner)
        self._document, self._runner = document, runner
        self._stage: ActivityStage | None = None
        """The stage as the search last saw or left it."""
        self._result: ActivityResult | None = None
        self._undo_text = self._ending = ""
        document.changed.connect(self._follow_document)

    def forget(self) -> None:
        self._stage = self._result = None
        self._runner.cancel()

    def has_tried(self, problem: ActivityProblem) -> bool:
        return self._stage is not None and self._stage.problem == problem

    def start(self, undo_text: str = "", *, mend: bool = False) -> None:
        """Without `undo_text`, the plan becomes part of the edit that called for it."""
        if (stage := self._document.plan.activities) is None:
            return
        self._stage, self._result, self._undo_text = stage, None, undo_text
        start: Assignment = stage.stretches if mend else ()

        def work(control: Control) -> tuple[ActivityResult, str]:
            from shiftwizard.activities.solve import solve_activities

            result = solve_activities(stage.problem, control, method=stage.method, start=start)
            cut_short = "Stopped" if control.stop_requested else "Out of time"
            return result, cut_short if control.stopped else ""

        self._runner.start(
            work,
            lambda outcome: self._take(*outcome, mended=mend),
            on_report=lambda result: self._take(result, mended=mend, interim=True),
            time_limit=TIME_LIMIT,
        )
        self.progressed.emit()

    def _follow_document(self) -> None:
        if self._runner.busy and self._document.plan.activities != self._stage:
            self.forget()

    def _take(
        self, result: ActivityResult, ending: str = "", *, mended: bool, interim: bool = False
    ) -> None:
        if (stage := self._stage) is None:
            return
        self._result, self._ending = result, ending
        if _replaces(result, stage, finished=not (interim or ending)):
            self._stage = stage.with_found(result.stretches, own=mended and stage.by_hand)
            if self._undo_text and self._stage != stage:
                text, self._undo_text = self._undo_text, ""
                self._document.edit(text, activities=self._stage)
            else:
                self._document.amend(activities=self._stage)
        self.progressed.emit()

    def reasons(self, problem: ActivityProblem) -> tuple[Violation[Place], ...]:
        return self._result.reasons if self._result and self.has_tried(problem) else ()

    def verdict(self, review: Review) -> tuple[str, Level]:
        """Only the checker's review can call a plan good, and only a proof optimal."""
        result = self._result if self.has_tried(review.problem) else None
        is_result = result is not None and result.stretches == review.stretches
        faults = counted(len(review.faults), "fault")
        if result and result.status is Status.IMPOSSIBLE:
            if self._runner.busy:
                return "Impossible. Looking for the closest plan…", "bad"
            shown = "The closest plan found" if is_result else "The plan shown"
            return "Impossible: no plan meets every rule." + (
                f" {shown} has {faults}." if review.stretches else ""
            ), "bad"
        if self._runner.busy:
            return "Found a plan. Improving it…" if result else "Looking for a plan…", "info"
        if review.stretches and not review.faults:
            headline = "Meets every rule"
            if result and is_result:
                optimal = result.status is Status.OPTIMAL
                headline = "Optimal (fewest stretches)" if optimal else "Best found"
            return f"{headline}: {review.summary}.", "good"
        if result and result.status is Status.UNKNOWN:
            ending = self._ending or "The tabu search gave up"
            shown = f" The plan shown has {faults}." if review.faults else ""
            return f"{ending} before a plan was found. One may still exist.{shown}", "warning"
        if review.faults:
            return f"This plan has {faults}.", "bad"
        if has_work(review.problem):
            return "No plan yet.", "info"
        return "Enter the people needed under Workload, and the plan follows.", "info"
