"""How the search judges a design: the weights, the method, and the cost that they give."""

from dataclasses import replace
from functools import partial

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QGridLayout, QSlider

from shiftwizard.design.cost import price
from shiftwizard.design.problem import MAX_WEIGHT
from shiftwizard.design.wording import cost_note
from shiftwizard.gui.design.card import Card, Edit
from shiftwizard.gui.widgets.basics import (
    STRETCH,
    NumberField,
    column,
    hint,
    label,
    row,
    scrolling,
    tooltip,
)
from shiftwizard.gui.widgets.choice import Choice

_WEIGHTS = {
    "shortage": ("Shortage", "The cost of one person too few for one minute"),
    "excess": ("Excess", "The cost of one person too many for one minute"),
    "shifts": (
        "Each shift",
        "The cost of each different start and length. 60 equals a person-hour",
    ),
    "duties": ("Duties a week", "The cost of each average duty a week outside the limits below"),
    "irregular": (
        "Uneven weekdays",
        "The cost of a shift that is worked on some days from Monday to Friday but not on all",
    ),
}
_METHODS = {
    "auto": "Automatic",
    "exact": "Exact, with proof",
    "flow-tabu": "Flow and tabu search",
    "flow": "Flow only",
    "tabu": "Tabu search only",
}
_STOPS = (
    0, 0.1, 0.2, 0.5, 1, 1.5, 2, 3, 5, 10, 15, 20, 30, 45, 60, 90, 120, 180, 240, 360, 480, 720,
    1000, 2000, 5000, 10_000,
)  # fmt: skip


class WeightsCard(Card):
    title = "Weights"
    meaning = "What matters how much to the search"

    def __init__(self, edit: Edit) -> None:
        super().__init__(edit)
        self.sliders: dict[str, QSlider] = {}
        self.fields: dict[str, NumberField] = {}
        grid = QGridLayout()
        grid.setVerticalSpacing(3)
        for at, (name, (title, meaning)) in enumerate(_WEIGHTS.items()):
            slider = QSlider(Qt.Orientation.Horizontal)
            slider.setMaximum(len(_STOPS) - 1)
            slider.setPageStep(3)
            slider.setAccessibleName(f"{title} slider")
            slider.valueChanged.connect(partial(self._slide, name))
            field = NumberField(title, 0, MAX_WEIGHT, partial(self._change, name), decimals=2)
            field.setFixedWidth(self.fontMetrics().horizontalAdvance("1000000") + 26)
            for place, widget in enumerate((label(title), slider, field)):
                widget.setToolTip(tooltip(meaning))
                grid.addWidget(widget, at, place)
            self.sliders[name], self.fields[name] = slider, field
        self.fewest = NumberField("Fewest duties a week", 0, 1000, self._change_fewest, decimals=2)
        self.most = NumberField("Most duties a week", 0, 1000, self._change_most, decimals=2)
        for limit in (self.fewest, self.most):
            limit.setKeyboardTracking(False)
            limit.setToolTip(tooltip("The weekly hours ÷ the average length of a duty"))
        self.method = Choice("Method", self._change_method)
        self.cost = hint()
        limits = row(self.fewest, label("to"), self.most, label("duties a week"), STRETCH, gap=4)
        method = row(label("Method"), (self.method, 1))
        self.setLayout(column(scrolling(column(self.cost, grid, limits, method, STRETCH, gap=3))))

    def refresh(self) -> None:
        stage, problem = self._stage, self._stage.problem
        for name, slider in self.sliders.items():
            weight = getattr(problem.weights, name)
            self.fields[name].show_value(weight)
            with QSignalBlocker(slider):
                slider.setValue(min(range(len(_STOPS)), key=lambda at: abs(_STOPS[at] - weight)))
        self.fewest.show_value(problem.min_duties)
        self.most.show_value(problem.max_duties)
        self.method.offer(_METHODS, stage.method)
        bound = stage.verdict.bound if stage.verdict else 0
        self.cost.setText(cost_note(price(problem, stage.shifts), bound))

    def _slide(self, name: str, stop: int) -> None:
        self.fields[name].setValue(_STOPS[stop])

    def _change(self, name: str) -> None:
        weights = replace(self._stage.problem.weights, **{name: self.fields[name].value()})
        problem = replace(self._stage.problem, weights=weights)
        self._edit("change of weight", self._stage.asking(problem), name)

    def _change_fewest(self) -> None:
        self._limit_duties(self.fewest.value(), max(self.fewest.value(), self.most.value()))

    def _change_most(self) -> None:
        self._limit_duties(min(self.fewest.value(), self.most.value()), self.most.value())

    def _limit_duties(self, fewest: float, most: float) -> None:
        problem = replace(self._stage.problem, min_duties=fewest, max_duties=most)
        self._edit("change of duties a week", self._stage.asking(problem), "duty limit")

    def _change_method(self, method: str) -> None:
        self._edit("change of method", self._stage.searching_on(method), "")
