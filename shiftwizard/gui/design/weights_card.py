"""What matters how much: a slider and a typed value for each weight."""

from dataclasses import replace
from functools import partial

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QGridLayout, QSlider, QWidget

from shiftwizard.design.problem import MAX_WEIGHT
from shiftwizard.gui.design.inputs import Edit
from shiftwizard.gui.widgets.basics import STRETCH, NumberField, card, column, label, row, tooltip
from shiftwizard.plan.stages.design import DesignStage

_WEIGHTS = {
    "shortage": ("Shortage", "The cost of one person too few for one minute"),
    "excess": ("Excess", "The cost of one person too many for one minute"),
    "shifts": (
        "Each shift",
        "The cost of each different start and length. 60 equals a person-hour",
    ),
    "duties": ("Extra duties", "The cost of each average duty a week above the limit below"),
    "irregular": (
        "Uneven weekdays",
        "The cost of a shift that is worked on some days from Monday to Friday but not on all",
    ),
}
_STOPS = (
    0, 0.1, 0.2, 0.5, 1, 1.5, 2, 3, 5, 10, 15, 20, 30, 45, 60, 90, 120, 180, 240, 360, 480, 720,
    1000, 2000, 5000, 10_000,
)  # fmt: skip


class WeightsCard(QWidget):
    def __init__(self, edit: Edit) -> None:
        super().__init__()
        self._edit = edit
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
        self.duties = NumberField("Duties a week", 0, 1000, self._change_duties, decimals=2)
        self.hours = NumberField("Weekly hours", 1, 168, self._change_hours, decimals=2)
        self.hours.setToolTip(tooltip("One person’s week. It also gives the people needed"))
        limit = row(
            label("Up to"),
            self.duties,
            label("duties in"),
            self.hours,
            label("h a week"),
            STRETCH,
            gap=4,
        )
        self.setLayout(column(card("Weights", grid, STRETCH, limit)))

    def show_stage(self, stage: DesignStage) -> None:
        self._stage, problem = stage, stage.problem
        for name, slider in self.sliders.items():
            weight = getattr(problem.weights, name)
            self.fields[name].show_value(weight)
            with QSignalBlocker(slider):
                slider.setValue(min(range(len(_STOPS)), key=lambda at: abs(_STOPS[at] - weight)))
        self.duties.show_value(problem.max_duties)
        self.hours.show_value(problem.weekly_hours)

    def _slide(self, name: str, stop: int) -> None:
        self.fields[name].setValue(_STOPS[stop])

    def _change(self, name: str) -> None:
        weights = replace(self._stage.problem.weights, **{name: self.fields[name].value()})
        problem = replace(self._stage.problem, weights=weights)
        self._edit("change of weight", self._stage.asking(problem), name)

    def _change_duties(self) -> None:
        problem = replace(self._stage.problem, max_duties=self.duties.value())
        self._edit("change of duties a week", self._stage.asking(problem), "duty limit")

    def _change_hours(self) -> None:
        problem = replace(self._stage.problem, weekly_hours=self.hours.value())
        self._edit("change of weekly hours", self._stage.asking(problem), "weekly hours")
