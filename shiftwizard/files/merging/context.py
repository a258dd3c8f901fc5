"""What every merge is given."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from shiftwizard.files.questions import Answers, ask
from shiftwizard.plan.document import Plan


@dataclass(frozen=True)
class Context:
    plan: Plan
    answers: Answers
    note: Callable[[str], object]
    """Tells the planner what had to be assumed."""

    def ask(self, key: str, question: str, options: Mapping[str, str]) -> str:
        return ask(self.answers, key, question, options)
