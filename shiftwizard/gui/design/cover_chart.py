"""The chart of the demand and its cover."""

from collections.abc import Iterator
from typing import Any

from matplotlib.artist import Artist

from shiftwizard.design.problem import Design, DesignProblem
from shiftwizard.gui.design.canvas import Canvas
from shiftwizard.gui.design.cover_plot import CoverPlot, outline
from shiftwizard.gui.theme import colours


class CoverChart(Canvas):
    """The axes take longest to draw, so they are kept as a picture while designs change."""

    def __init__(self) -> None:
        super().__init__("Chart of demand and shifts", (44, 20, 14, 17))
        self.plot: CoverPlot | None = None
        self._wanted: tuple[DesignProblem, Design, int | None] | None = None
        self._frame_key: object = None
        self._frame: Any = None
        self._artists: list[Artist] = []
        self._key_colours: object = None

    def show_design(self, problem: DesignProblem, design: Design, day: int | None) -> None:
        if (problem, design, day) != self._wanted:
            self._wanted = problem, design, day
            self.draw_idle()

    def describe(self, at: int) -> str:
        return self.plot.describe(at) if self.plot else ""

    def redraw(self) -> Iterator[None]:
        if self._wanted is None:
            return
        plot = self.plot = CoverPlot(*self._wanted)
        self.places = (plot.edges[:-1] + plot.problem.slot / 2).tolist()
        while self._artists:
            self._artists.pop().remove()
        frame_key = (plot.frame_key, colours(), self.figure.bbox.bounds)
        if frame_key != self._frame_key:
            self._frame_key = frame_key
            yield from self._draw_frame(plot)
        for name in plot.names:
            outline(name)  # slow the first time, and then kept
            yield
        self.restore_region(self._frame)  # type: ignore[no-untyped-call]
        self._artists = plot.draw_design(self.axes, colours())
        for artist in self._artists:
            yield
            self.axes.draw_artist(artist)

    def _draw_frame(self, plot: CoverPlot) -> Iterator[None]:
        yield
        for lines in list(self.axes.collections):
            lines.remove()
        plot.draw_frame(self.axes, colours())
        yield
        if self._key_colours != colours():
            self._key_colours = colours()
            plot.draw_key(self.axes, colours())
        yield from self.draw_everything()
        self._frame = self.copy_from_bbox(self.figure.bbox)  # type: ignore[no-untyped-call]
