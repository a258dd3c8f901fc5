"""How a screen talks back: banners, headline figures, and the state of a search."""

from collections.abc import Callable, Sequence
from typing import Literal

from PySide6.QtWidgets import QFrame, QLabel, QProgressBar, QSizePolicy, QWidget

from shiftwizard.gui.tasks.runner import Ending, TaskRunner
from shiftwizard.gui.widgets.basics import (
    STRETCH,
    button,
    column,
    empty_out,
    label,
    panel,
    restyle,
    row,
)

Level = Literal["info", "good", "warning", "bad"]
Offer = tuple[str, Callable[[], object]]
"""A button's text, and what it does."""

SIGNS = {"info": "", "good": "✓", "warning": "!", "bad": "✗"}
"""So that colour is never the only cue."""
CUT_SHORT: dict[Ending | None, str] = {Ending.STOPPED: "Stopped", Ending.OUT_OF_TIME: "Out of time"}


class Banner(QFrame):
    """One message, with buttons that act on it. Hidden while there is none."""

    def __init__(self) -> None:
        super().__init__()
        self.hide()
        self.setProperty("role", "banner")
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Maximum)
        self._sign, self._message = label(role="heading"), label(wrap=True)
        self._buttons = row()
        layout = row(self._sign, (self._message, 1), self._buttons)
        layout.setContentsMargins(10, 6, 10, 6)
        self.setLayout(layout)

    @property
    def text(self) -> str:
        return self._message.text()

    def say(self, level: Level, text: str, *offers: Offer) -> None:
        restyle(self, level=level)
        restyle(self._sign, level=level)
        self._sign.setText(SIGNS[level])
        self._sign.setVisible(bool(SIGNS[level]))
        self._message.setText(text)
        empty_out(self._buttons)
        for offer in offers:
            self._buttons.addWidget(button(*offer))
        self.setVisible(bool(text))

    def clear(self) -> None:
        self._message.clear()
        self.hide()


class FigureStrip(QWidget):
    """Headline numbers side by side, each above its caption."""

    def __init__(self) -> None:
        super().__init__()
        self._row = row(STRETCH, gap=24)
        self._cells: list[tuple[QWidget, QLabel, QLabel]] = []
        self.figures: dict[str, str] = {}
        self.setLayout(self._row)

    def show_figures(self, figures: Sequence[tuple[str, str]], bad: Sequence[str] = ()) -> None:
        """Pairs of caption and value. The captions in `bad` are marked."""
        self.figures = dict(figures)
        while len(self._cells) < len(figures):
            value, caption = label(role="figure"), label(role="hint")
            cell = panel(column(value, caption, gap=0))
            self._row.insertWidget(len(self._cells), cell)
            self._cells.append((cell, value, caption))
        for index, (cell, value, caption) in enumerate(self._cells):
            cell.setVisible(index < len(figures))
            if index < len(figures):
                caption.setText(figures[index][0])
                value.setText(figures[index][1])
                restyle(value, level="bad" if figures[index][0] in bad else "")


class SearchStatus(QWidget):
    """A line on how the search stands, with a moving bar and Stop while it runs."""

    def __init__(self, runner: TaskRunner) -> None:
        super().__init__()
        self._message = label(wrap=True)
        self._bar = QProgressBar(minimum=0, maximum=0, textVisible=False)
        self._bar.setFixedSize(48, 10)
        self.stop_button = button("Stop", runner.stop, tip="Stop, and keep what was found (Esc)")
        self.setLayout(row(self._bar, self.stop_button, (self._message, 1)))
        self.setMinimumHeight(self.stop_button.sizeHint().height())
        runner.busy_changed.connect(self._show_busy)
        self._show_busy(runner.busy)

    @property
    def text(self) -> str:
        return self._message.text()

    def say(self, text: str, level: Level = "info") -> None:
        self._message.setText(f"{SIGNS[level]} {text}".strip())
        restyle(self._message, level=level)

    def _show_busy(self, busy: bool) -> None:
        self._bar.setVisible(busy)
        self.stop_button.setVisible(busy)
