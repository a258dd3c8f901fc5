"""The planner's preference, beside the button that searches by it."""

from collections.abc import Callable

from PySide6.QtWidgets import QWidget

from shiftwizard.gui.widgets.basics import button, label, row
from shiftwizard.gui.widgets.choice import Choice
from shiftwizard.rota.problem import Preference

_HELP = """Weekends: the most free weekends, and then the guidance.
Balanced: the guidance, and then the most free weekends.
Health: the guidance, then the least risk, and then weekends."""


class BestRotaBar(QWidget):
    def __init__(
        self, on_preference: Callable[[Preference], object], search: Callable[[], object]
    ) -> None:
        super().__init__()
        self._choice = Choice("Prefer", on_preference, _HELP)
        best = button("Best rota no&w", search, tip="Find it without steps 2 to 4")
        self.setLayout(row(label("Prefer"), self._choice, best))

    def show_preference(self, prefer: Preference) -> None:
        self._choice.offer({each: each.title() for each in Preference}, prefer)
