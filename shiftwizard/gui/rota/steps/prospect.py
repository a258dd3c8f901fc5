"""Says when the choice in step 2 or 3 rules out part of the guidance."""

from collections.abc import Callable

from PySide6.QtWidgets import QWidget

from shiftwizard.common.control import Control
from shiftwizard.gui.tasks.runner import TaskRunner
from shiftwizard.gui.widgets.basics import label, restyle, row
from shiftwizard.gui.widgets.feedback import SIGNS
from shiftwizard.rota.problem import RotaProblem
from shiftwizard.rota.rota import Rota
from shiftwizard.working_time.finding import Finding

Losses = Callable[[RotaProblem, Rota, Control], list[Finding]]
_SECONDS = 20
_MOST_NAMED = 3


class Prospect(QWidget):
    def __init__(self, runner: TaskRunner, noun: str, losses: Losses) -> None:
        super().__init__()
        self._runner, self._noun, self._losses = runner, noun, losses
        self._asked: object = None
        self._message = label(wrap=True)
        restyle(self._message, level="warning")
        self.setLayout(row(self._message))

    def ask(self, problem: RotaProblem, example: Rota | None) -> None:
        if (problem, example) != self._asked:
            self.clear()
            self._asked = problem, example
            if example:
                self._runner.start(
                    lambda control: self._losses(problem, example, control),
                    self._show,
                    time_limit=_SECONDS,
                )

    def clear(self) -> None:
        self._asked = None
        self._runner.cancel()
        self._message.clear()

    def _show(self, losses: list[Finding]) -> None:
        if losses:
            misses = ". ".join(finding.message for finding in losses[:_MOST_NAMED])
            self._message.setText(
                f"{SIGNS['warning']} Another {self._noun} keeps more of the guidance. "
                f"The best rota found with this one has: {misses}."
            )
