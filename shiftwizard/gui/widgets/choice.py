"""A drop-down list that calls back only when the planner chooses."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any

from PySide6.QtCore import QSignalBlocker
from PySide6.QtWidgets import QComboBox

from shiftwizard.common.clock import SLOT_CHOICES
from shiftwizard.gui.widgets.basics import tooltip


class Choice(QComboBox):
    def __init__(
        self, name: str, on_choice: Callable[[Any], object] | None = None, tip: str = ""
    ) -> None:
        super().__init__(sizeAdjustPolicy=QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.setAccessibleName(name)
        self.setToolTip(tooltip(tip))
        self._options: list[tuple[Any, str]] = []
        if on_choice:
            self.currentIndexChanged.connect(lambda _: on_choice(self.value))

    @property
    def value(self) -> Any:
        return self._options[self.currentIndex()][0] if self.currentIndex() >= 0 else None

    def offer(self, texts: Mapping[Any, str] | Iterable[str], value: object) -> None:
        """The texts by value; in a plain list, a text's value is its place."""
        options = list(texts.items() if isinstance(texts, Mapping) else enumerate(texts))
        with QSignalBlocker(self):
            if options != self._options:
                self._options = options
                self.clear()
                self.addItems([text for _, text in options])
            values = [each for each, _ in options]
            self.setCurrentIndex(values.index(value) if value in values else -1)

    def offer_slots(self, slot: int) -> None:
        self.offer({minutes: f"{minutes} min" for minutes in sorted({*SLOT_CHOICES, slot})}, slot)
