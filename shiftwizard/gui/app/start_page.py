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
from shiftwizard.plan.document import Stage
from shiftwizard.plan.examples import CLASSIC_EXAMPLES, EXAMPLES, Example

_STAGES = {
    Stage.DESIGN: ("Which shifts cover the demand, with how many people on each?", "Design shifts"),
    Stage.ROTA: ("Which group works which shift, week after week?", "Build a rota"),
    Stage.CALENDAR: ("Who works on which date? Printed, or in people’s phones.", "Make calendars"),
    Stage.ACTIVITIES: ("Who does what within a shift?", "Assign activities"),
}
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
        for place, (stage, (question, action)) in enumerate(_STAGES.items()):
            go = button(action, partial(self.navigate.emit, stage))
            title = f"{place + 1}  {TITLES[stage]}"
            grid.addWidget(
                card(title, label(question, wrap=True), STRETCH, row(go, STRETCH)), 0, place
            )
            grid.setColumnStretch(place, 1)
        examples = [self._link(e, f"{e.name}  ·  {TITLES[e.stage].lower()}") for e in EXAMPLES]
        classics = [self._link(example, example.name) for example in CLASSIC_EXAMPLES]
        self._recent = column(gap=2)
        lists = (
            ("Examples", "Ready to solve and to change.", column(*examples, gap=2)),
            ("Classic patterns", "For four teams: check and adapt.", column(*classics, gap=2)),
        )
        for place, (title, words, links) in enumerate(lists):
            grid.addWidget(card(title, hint(words), links, STRETCH), 1, place)
        opener = row(
            button("Open a file…", self.open_requested.emit, "primary"),
            (hint("Or drop one here: a plan, a CSV or Excel table, or a problem file."), 1),
        )
        grid.addWidget(card("Your files", opener, self._recent, STRETCH), 1, 2, 1, 2)
        welcome = hint(
            "Begin with any of the four. Each hands its result to the next in one click."
        )
        page = column(column(label("Shift Wizard", "title"), welcome, gap=2), grid, STRETCH, gap=16)
        page.setContentsMargins(14, 10, 14, 8)
        self.setLayout(column(scrolling(page)))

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
