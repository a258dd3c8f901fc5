"""The first thing that a planner sees: where to begin, examples and recent files."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QGridLayout, QPushButton, QWidget

from shiftwizard.gui.screen import TITLES
from shiftwizard.gui.widgets.basics import (
    STRETCH,
    button,
    card,
    column,
    empty_out,
    hint,
    label,
    literal,
    row,
    scrolling,
)
from shiftwizard.gui.widgets.feedback import Offer
from shiftwizard.plan.document import Stage
from shiftwizard.plan.examples import CLASSIC_EXAMPLES, EXAMPLES, ROUND_THE_CLOCK, Example

_LONGEST_NAME = 320


class StartPage(QWidget):
    help_page = "walkthrough.md"
    navigate = Signal(object)
    open_requested = Signal()
    example_chosen = Signal(object)
    file_chosen = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        grid = QGridLayout()
        grid.setSpacing(12)
        for place, (title, words, offer) in enumerate(self._jobs()):
            go = row(button(*offer), STRETCH)
            grid.addWidget(card(title, label(words, wrap=True), STRETCH, go), 0, place)
            grid.setColumnStretch(place, 1)
        examples = [self._link(e, f"{e.name}  ·  {TITLES[e.stage].lower()}") for e in EXAMPLES]
        classics = [self._link(example, example.name) for example in CLASSIC_EXAMPLES]
        self._recent = column(gap=2)
        lists = (
            ("Examples", "Ready to solve and to change.", column(*examples, gap=2)),
            ("Classic patterns", "To check, compare and adapt.", column(*classics, gap=2)),
        )
        for place, (title, words, links) in enumerate(lists, 2):
            grid.addWidget(card(title, hint(words), links, STRETCH), 1, place)
        grid.setRowStretch(1, 1)
        opener = row(
            button("Open a file…", self.open_requested.emit, "primary"),
            (hint("Or drop one here: a plan, a spreadsheet, or a problem file."), 1),
        )
        grid.addWidget(card("Your files", opener, self._recent, STRETCH), 1, 0, 1, 2)
        welcome = column(label("Shift Wizard", "title"), hint("What would you like to do?"), gap=2)
        page = column(welcome, (grid, 1), gap=16)
        page.setContentsMargins(14, 10, 14, 8)
        self.setLayout(column(scrolling(page)))

    def _jobs(self) -> list[tuple[str, str, Offer]]:
        return [
            (
                "Plan a rota for my teams",
                "A lawful, healthy rota, next year’s calendars, and a page for the wall.",
                ("Build a rota", partial(self.example_chosen.emit, ROUND_THE_CLOCK)),
            ),
            (
                "Check the roster I have",
                "Open it from Excel, see what is wrong with it, and find a better one.",
                ("Open my roster…", self.open_requested.emit),
            ),
            (
                "Fit shifts to the work",
                "From call volumes or head counts to shifts with breaks, a rota and names.",
                ("Design shifts", partial(self.navigate.emit, Stage.DESIGN)),
            ),
            (
                "Someone is ill",
                "Mark the days in the calendar, find cover, and tell those affected.",
                ("Go to the calendar", partial(self.navigate.emit, Stage.CALENDAR)),
            ),
        ]

    def _link(self, example: Example, text: str) -> QPushButton:
        return button(text, partial(self.example_chosen.emit, example), "link")

    def show_recent(self, paths: Sequence[Path]) -> None:
        empty_out(self._recent)
        elide, middle = self.fontMetrics().elidedText, Qt.TextElideMode.ElideMiddle
        for path in paths:
            text = literal(elide(f"{path.name}  ·  {path.parent.name}", middle, _LONGEST_NAME))
            choose = partial(self.file_chosen.emit, path)
            self._recent.addWidget(button(text, choose, "link", str(path)))
        if not paths:
            self._recent.addWidget(hint("Files that you open or save will be listed here."))
