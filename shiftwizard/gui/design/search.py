"""Keeps the search in step with the document."""

from dataclasses import replace

from PySide6.QtCore import QTimer

from shiftwizard.common.control import Control
from shiftwizard.common.status import Status
from shiftwizard.design.problem import DesignResult
from shiftwizard.gui.document import Document
from shiftwizard.gui.tasks.runner import TaskRunner
from shiftwizard.plan.stages.design import DesignStage, Outcome

_PAUSE_MILLISECONDS = (300, 1000)
"""Between designs on show, at first and at most. Drawing takes its time from the search."""
_PROVEN = {Status.OPTIMAL: Outcome.OPTIMAL, Status.IMPOSSIBLE: Outcome.IMPOSSIBLE}


def _solve(stage: DesignStage, seed: int, control: Control) -> tuple[DesignResult, Outcome]:
    from shiftwizard.design.solve import solve_design

    result = solve_design(
        stage.problem, control, method=stage.method, seed=seed, start=stage.shifts
    )
    unproven = Outcome.STOPPED if control.stopped else Outcome.BEST_FOUND
    return result, _PROVEN.get(result.status, unproven)


class Search:
    """Runs while the stage wants a search, and adds each result to the edit that asked for it."""

    def __init__(self, document: Document, runner: TaskRunner) -> None:
        self._document, self.runner = document, runner
        self._stage: DesignStage | None = None
        """As this search last left it. Any other change to the stage supersedes the search."""
        self._seed = 0
        self._waiting: DesignResult | None = None
        self._pause = QTimer(runner, singleShot=True)
        self._pause.timeout.connect(self._show_waiting)

    def follow(self, stage: DesignStage) -> None:
        if self.runner.busy and stage == self._stage:
            return
        self.runner.cancel()
        self._waiting = None
        if stage.wants_search:
            self._stage, seed = stage, self._seed
            self._pause.stop()
            self._next_pause = _PAUSE_MILLISECONDS[0]
            self.runner.start(
                lambda control: _solve(stage, seed, control),
                lambda ending: self._record(*ending),
                on_report=self._receive,
            )

    def again(self, stage: DesignStage) -> None:
        """With another seed, since the same one would retrace its steps."""
        self._seed += 1
        self._document.edit("new search", design=stage.judged(Outcome.SEARCHING))

    def freeze(self) -> None:
        """End at once with the design on show."""
        stage = self._document.plan.design
        if self.runner.busy and stage:
            self.runner.cancel()
            bound = stage.verdict.bound if stage.verdict else 0
            self._document.amend(design=stage.judged(Outcome.STOPPED, bound))

    def _receive(self, result: DesignResult) -> None:
        self._waiting = result
        if not self._pause.isActive():
            self._show_waiting()

    def _show_waiting(self) -> None:
        result, self._waiting = self._waiting, None
        if result and self.runner.busy:
            self._record(result, Outcome.SEARCHING)
            self._pause.start(self._next_pause)
            self._next_pause = min(2 * self._next_pause, _PAUSE_MILLISECONDS[1])

    def _record(self, result: DesignResult, outcome: Outcome) -> None:
        stage = self._stage
        if stage is None or stage != self._document.plan.design:
            self.runner.cancel()
            return
        if result.status.found:
            stage = replace(stage, shifts=result.shifts)
        self._stage = stage.judged(outcome, result.bound, result.reasons, result.least_cap)
        self._document.amend(design=self._stage)
