"""What more shifts would gain. It is worked out once the search has ended, so as not to slow it."""

from collections.abc import Callable

from shiftwizard.common.control import Control
from shiftwizard.common.status import Status
from shiftwizard.design.cost import price
from shiftwizard.design.problem import Cost, DesignProblem
from shiftwizard.design.wording import gain_note
from shiftwizard.gui import lazy
from shiftwizard.gui.tasks.runner import TaskRunner
from shiftwizard.plan.stages.design import DesignStage

_SECONDS = 20


class Prospects:
    def __init__(self, runner: TaskRunner, on_news: Callable[[], object]) -> None:
        self._runner, self._on_news = runner, on_news
        self.forget()

    def forget(self) -> None:
        self._subject, self.note = "", ""
        self._question: DesignProblem | None = None
        self.closest: Cost | None = None
        """Proven, with any number of shifts."""

    def follow(self, stage: DesignStage) -> None:
        subject = stage.subject if stage.is_finished else ""
        if (question := stage.problem.deviation_only()) != self._question:
            self._question, self.closest = question, None
        if subject == self._subject:
            return
        self._subject, self.note = subject, ""
        self._runner.cancel()
        problem, shifts, known = stage.problem, stage.shifts, self.closest
        if not subject or not (cost := price(problem, shifts)).missed_minutes:
            return

        def look(control: Control) -> tuple[Cost | None, Cost | None]:
            better = None
            if not stage.is_own:  # or the gain might come from undoing an edit
                better = lazy.tradeoff.with_more_shifts(problem, shifts, control).cost
                control.report((better, known))
            if known:
                return better, known
            closest = lazy.tradeoff.least_deviation(problem, control)
            return better, closest.cost if closest.status is Status.OPTIMAL else None

        def show(found: tuple[Cost | None, Cost | None]) -> None:
            self.closest, self.note = found[1], "" if stage.is_own else gain_note(cost, *found)
            self._on_news()

        self._runner.start(look, show, on_report=show, time_limit=_SECONDS)
