"""Deviation against the number of shifts. Choosing a point takes its design."""

from collections.abc import Iterator

from matplotlib.ticker import MaxNLocator, StrMethodFormatter
from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent

from shiftwizard.common.clock import HOUR
from shiftwizard.common.words import counted, number
from shiftwizard.design.problem import Alternative
from shiftwizard.gui.design.canvas import Canvas
from shiftwizard.gui.design.cover_plot import FONT_SIZE, draw_legend, style_axes
from shiftwizard.gui.theme import colours


class TradeOffChart(Canvas):
    chosen = Signal(object)

    def __init__(self) -> None:
        super().__init__("Chart of deviation against shifts", (52, 32, 10, 17))
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.points: tuple[Alternative, ...] = ()
        self._current: Alternative | None = None
        self._least: float | None = None
        self._weighted = False
        axes = self.axes
        (self._floor,) = axes.plot([], [], "--", linewidth=1)
        (self._curve,) = axes.plot([], [], "o-", markersize=5, linewidth=1)
        (self._ring,) = axes.plot([], [], "o", markersize=12, fillstyle="none", markeredgewidth=1.5)
        axes.xaxis.set_major_locator(MaxNLocator(10, integer=True, steps=[1, 2, 5, 10]))
        axes.yaxis.set_major_locator(MaxNLocator(4))
        axes.yaxis.set_major_formatter(StrMethodFormatter("{x:,.10g}"))
        self._colours: object = None

    def show_points(self, points: tuple[Alternative, ...]) -> None:
        self.points, self.places = points, [point.cost.shifts for point in points]
        self.draw_idle()

    def show_context(
        self, current: Alternative | None, least: float | None, weighted: bool
    ) -> None:
        self._current, self._least, self._weighted = current, least, weighted
        self.draw_idle()

    def describe(self, at: int) -> str:
        cost = self.points[at].cost
        return (
            f"{counted(cost.shifts, 'shift')}: {number(cost.shortage_minutes / HOUR)} person-hours "
            f"short, {number(cost.excess_minutes / HOUR)} over. Click or press Enter to take it."
        )

    def redraw(self) -> Iterator[None]:
        axes, current = self.axes, [self._current] if self._current else []
        for line, points in ((self._curve, self.points), (self._ring, current)):
            line.set_data([p.cost.shifts for p in points], [p.deviation / HOUR for p in points])
        everything = [*self.points, *current]
        most = max((point.cost.shifts for point in everything), default=5) + 0.5
        highest = max((point.deviation / HOUR for point in everything), default=0) or 1
        self._floor.set_data(
            *(([], []) if self._least is None else ([0, most], [self._least / HOUR] * 2))
        )
        axes.set_xlim(0.5, most)
        axes.set_ylim(-0.05 * highest, 1.07 * highest)
        unit = "Weighted hours" if self._weighted else "Person-hours"
        axes.set_ylabel(f"{unit} short + over", color=colours().muted, fontsize=FONT_SIZE)
        if self._colours != colours():
            self._restyle()
        yield from self.draw_everything()

    def _restyle(self) -> None:
        now = self._colours = colours()
        style_axes(self.axes, now)
        self.axes.set_xlabel("Shifts", color=now.muted, fontsize=FONT_SIZE, labelpad=1)
        self._floor.set_color(now.good)
        self._curve.set_color(now.accent)
        self._ring.set_color(now.text)
        draw_legend(
            self.axes,
            now,
            {"Closest fit": self._floor, "Best found": self._curve, "This design": self._ring},
        )

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self.mouseMoveEvent(event)
            self._choose()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Space):
            self._choose()
        else:
            super().keyPressEvent(event)

    def _choose(self) -> None:
        if self.cursor_at is not None and self.cursor_at < len(self.points):
            self.chosen.emit(self.points[self.cursor_at])
