"""Pinned rotas side by side, with their figures."""

from dataclasses import replace
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QGridLayout, QLabel, QLineEdit

from shiftwizard.common.control import Control
from shiftwizard.common.words import counted
from shiftwizard.gui.rota.page import Place, ResultPage
from shiftwizard.gui.rota.painting import RotaPicture
from shiftwizard.gui.rota.result.summary_panel import headline_figures, judged, level_of
from shiftwizard.gui.screen import Screen
from shiftwizard.gui.widgets.basics import (
    STRETCH,
    button,
    card,
    column,
    empty_out,
    label,
    panel,
    restyle,
    row,
    scrolling,
)
from shiftwizard.gui.widgets.feedback import Level
from shiftwizard.plan.stages.rota import KeptRota
from shiftwizard.rota.comparing import trade_off_text
from shiftwizard.rota.judgement import Judgement
from shiftwizard.rota.problem import RotaProblem

_MOST_ROWS = 10
_LONGEST_LINE = 30
_Figures = dict[str, tuple[str, Level]]
"""By caption."""


def _columns(pinned: tuple[KeptRota, ...], rules: RotaProblem, control: Control) -> list[_Figures]:
    """All are judged by today's limits."""
    problems = (replace(kept.problem, law=rules.law, guidance=rules.guidance) for kept in pinned)
    judgements = [Judgement(p, kept.rota) for p, kept in zip(problems, pinned, strict=True)]
    columns: list[_Figures] = []
    for kept, judgement in zip(pinned, judgements, strict=True):
        control.check()
        against = trade_off_text(judgements[0], judgement) if columns else ""
        columns.append({"Against the first": (against, "info"), **_figures(kept, judgement)})
    return columns


def _figures(kept: KeptRota, judgement: Judgement) -> _Figures:
    broken, unlawful = len(kept.violations), [f.yardstick.name for f in judgement.unlawful]
    length = f"{counted(kept.rota.weeks, 'week')}, {counted(kept.rota.groups, 'group')}"
    figures: _Figures = {
        "Rota length": (length, "info"),
        "Its constraints": (f"{broken} broken  ✗", "bad") if broken else ("all met  ✓", "info"),
        "The law": ("  ✗\n".join(unlawful) + "  ✗", "bad") if unlawful else ("kept  ✓", "info"),
    }
    for caption, value in headline_figures(judgement):
        figures[caption] = value, "info"
    for finding in judgement.guidance:
        level = "info" if finding.ok else level_of(finding)
        figures.setdefault(finding.yardstick.name, (judged(finding), level))
    return figures


class Comparison(ResultPage):
    tab = "Compare"

    def __init__(self, owner: Screen) -> None:
        super().__init__(owner)
        self._grid = QGridLayout()
        self._grid.setHorizontalSpacing(26)
        self._grid.setVerticalSpacing(2)
        self.arrange(
            "Compare",
            "Every rota that you pin is shown here, also after the constraints have changed.",
            (scrolling(column(card("", row(self._grid, STRETCH), STRETCH))), 1),
        )

    def refresh(self) -> None:
        pinned, rules = self.stage.pinned, self.stage.rules
        inputs = ([(kept.problem, kept.rota) for kept in pinned], rules.law, rules.guidance)
        if inputs == self._shown:
            for name, kept in zip(self._names, pinned, strict=False):
                name.setText(kept.name)
            return
        self._shown = inputs
        self._names: list[QLineEdit] = []
        empty_out(self._grid)
        self._runner.start(
            lambda control: _columns(pinned, rules, control),
            self._show,
            on_stopped=lambda _: self.forget(),
        )

    def _show(self, columns: list[_Figures]) -> None:
        grid = self._grid
        for at, caption in enumerate(columns[0] if columns else (), 3):
            grid.addWidget(label(caption, "hint"), at, 0)
        for place, (kept, figures) in enumerate(zip(self.stage.pinned, columns, strict=True)):
            name = QLineEdit(kept.name)
            name.setAccessibleName(f"Name of pinned rota {place + 1}")
            name.editingFinished.connect(partial(self._rename, place, name))
            self._names.append(name)
            use = button("Use", partial(self._use, place), tip="Go on with it and its constraints")
            unpin = button("Unpin", partial(self._unpin, place))
            picture = QLabel(alignment=Qt.AlignmentFlag.AlignTop)
            drawing = RotaPicture(kept.problem, kept.rota, self.font(), _MOST_ROWS)
            picture.setPixmap(drawing.pixmap(self.devicePixelRatio()))
            widgets = [name, panel(row(use, unpin, STRETCH)), picture]
            for text, level in figures.values():
                widgets.append(label(text, wrap=len(text) > _LONGEST_LINE))
                restyle(widgets[-1], level=level)
            for at, widget in enumerate(widgets):
                grid.addWidget(widget, at, place + 1)

    def _rename(self, place: int, field: QLineEdit) -> None:
        if field.isModified() and field in self._names and (name := field.text().strip()):
            pinned = list(self.stage.pinned)
            pinned[place] = replace(pinned[place], name=name)
            self.edit("renaming", replace(self.stage, pinned=tuple(pinned)))

    def _unpin(self, place: int) -> None:
        pinned = self.stage.pinned
        self.edit("unpinning", replace(self.stage, pinned=pinned[:place] + pinned[place + 1 :]))

    def _use(self, place: int) -> None:
        kept = self.stage.pinned[place]
        rules = replace(kept.problem, banned_terms=())
        stage = self.stage.with_result(replace(kept, problem=rules)).with_rules(rules)
        self.edit("choice of rota", stage.with_banned_terms(()))
        self.go_to.emit(Place.FULL_VIEW)
