"""The ergonomic summary, law apart from guidance, with limits that can be typed over."""

import re
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QModelIndex, Signal
from PySide6.QtWidgets import QAbstractItemView, QWidget

from shiftwizard.files.text import decimal_number
from shiftwizard.gui.rota.rules.rule_fields import REST_WINDOWS
from shiftwizard.gui.theme import colours
from shiftwizard.gui.widgets.basics import STRETCH, column, hint, label, row
from shiftwizard.gui.widgets.choice import Choice
from shiftwizard.gui.widgets.feedback import SIGNS, Level
from shiftwizard.gui.widgets.sheet import Rows, Sheet
from shiftwizard.rota.ergonomics import MEASURES, Basis, Finding
from shiftwizard.rota.preset import PRESETS, Preset
from shiftwizard.rota.problem import RestWindow

_LIMIT = 2


def level_of(finding: Finding) -> Level:
    if finding.ok:
        return "good"
    return "bad" if finding.measure.basis is Basis.LAW else "warning"


def judged(finding: Finding) -> str:
    sign = SIGNS[level_of(finding)] if finding.value is not None and finding.limit_text else ""
    return f"{finding.value_text}  {sign}".strip()


class SummaryPanel(QWidget):
    preset_changed = Signal(object)
    pointed = Signal(object)
    """The cells of the finding that was clicked."""

    def __init__(self) -> None:
        super().__init__()
        self._preset = Preset()
        self._findings: dict[Basis, list[Finding]] = {basis: [] for basis in Basis}
        self._presets = Choice("Preset", self.preset_changed.emit)
        self._presets.setPlaceholderText("Your own limits")
        self._window = Choice("Window for the weekly rest", self._take_window)
        self.sheets = {basis: self._sheet(basis) for basis in Basis}
        words = hint(
            "Click a finding to see its days, or type over a limit. National rules vary: "
            "check the limits against yours."
        )
        self.setLayout(
            column(
                *self.sheets.values(),
                row(label("Judge by"), (self._presets, 1)),
                row(label("Weekly rest"), (self._window, 1)),
                words,
                STRETCH,
                gap=6,
            )
        )

    def _sheet(self, basis: Basis) -> Sheet:
        sheet = Sheet(basis, partial(self._take_limits, basis), read_only=[0, 1], text_columns=[0])
        sheet.fit_rows(len(MEASURES))
        view = sheet.view
        view.setShowGrid(False)
        view.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 5)
        view.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        view.selectionModel().currentChanged.connect(partial(self._point, basis))
        view.clicked.connect(partial(self._point, basis))
        return sheet

    def show_findings(self, findings: list[Finding], preset: Preset) -> None:
        self._preset, theme = preset, colours()
        self._presets.offer({known: name for name, known in PRESETS.items()}, preset)
        self._window.offer(REST_WINDOWS, preset.window)
        for basis, sheet in self.sheets.items():
            own = self._findings[basis] = [f for f in findings if f.measure.basis is basis]
            fill = theme.bad_fill if basis is Basis.LAW else theme.warning_fill
            sheet.show_rows(
                (basis, "This rota", "Limit"),
                [[f.measure.name, judged(f), f.limit_text] for f in own],
                {(at, c): fill for at, f in enumerate(own) if not f.ok for c in range(_LIMIT + 1)},
            )

    def unpoint(self) -> None:
        for sheet in self.sheets.values():
            sheet.view.clearSelection()

    def _point(self, basis: Basis, index: QModelIndex, *_: object) -> None:
        if index.isValid():
            for other, sheet in self.sheets.items():
                if other is not basis:
                    sheet.view.clearSelection()
            self.pointed.emit(self._findings[basis][index.row()].cells)

    def _take_window(self, window: RestWindow) -> None:
        self.preset_changed.emit(replace(self._preset, window=window))

    def _take_limits(self, basis: Basis, rows: Rows) -> None:
        preset = self._preset
        for finding, cells in zip(self._findings[basis], rows, strict=True):
            if cells[_LIMIT] != finding.limit_text:
                number = re.sub(r"none|[≤≥<>=h%\s]", "", cells[_LIMIT]) or "0"
                limit = decimal_number(number, f"The limit on {finding.measure.name.lower()}")
                value = limit if finding.measure.unit else round(limit)
                preset = replace(preset, **{finding.key: value})  # type: ignore[arg-type]
        self.preset_changed.emit(preset)
