"""What every merge is given."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from shiftwizard.files.questions import ask
from shiftwizard.files.tables.reading import Reading
from shiftwizard.plan.document import Plan


@dataclass(frozen=True)
class Context:
    plan: Plan
    answers: Reading
    note: Callable[[str], object]
    """Tells the planner what had to be assumed."""

    def ask(self, key: str, question: str, options: Mapping[str, str]) -> str:
        return ask(self.answers, key, question, options)

    def suggest_times(self, times: Mapping[str, str]) -> None:
        """For the preview, beside the shifts that the file gives none."""
        self.answers.usual_times = dict(times)
