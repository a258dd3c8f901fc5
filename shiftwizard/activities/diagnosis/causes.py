"""The kinds of reason for which there is no plan. Each has its own remedy."""

from collections.abc import Sequence
from enum import StrEnum, auto

from shiftwizard.activities.problem import Place
from shiftwizard.common.violation import Violation

Reasons = Sequence[Violation[Place]]
"""The rule of each is its `Cause`, and its subject the activities concerned."""


class Cause(StrEnum):
    PEOPLE = auto()
    SKILLS = auto()
    DURATIONS = auto()
    HOURS = auto()
