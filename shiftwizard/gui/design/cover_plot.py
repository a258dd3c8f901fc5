"""Draws the demand over the stacked shifts, on the screen or into a file."""

import io
from collections.abc import Iterator
from functools import lru_cache

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.collections import PathCollection, PolyCollection
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.path import Path
from matplotlib.textpath import TextPath
from matplotlib.ticker import MaxNLocator
from matplotlib.transforms import Affine2D

from shiftwizard.common.clock import DAY, HOUR, WEEK_DAYS, format_span, format_time, weekday_name
from shiftwizard.common.palette import ink_on
from shiftwizard.design.naming import design_colours, shift_names
from shiftwizard.design.problem import Design, DesignProblem
from shiftwizard.design.solvers.space import Floats, Ints
from shiftwizard.gui.theme import LIGHT, Colours

FONT_SIZE = 9
_NAME_SIZE = 8
_SHORT_HATCH, _OVER_HATCH = "/////", "\\\\\\\\\\"
_OVER_FILL, _OVER_INK = "#ffffffa0", "#0b3d91"
_SHORT_FILL, _SHORT_INK = "#e0202f", "#ffffff"
_MOST_IN_LEGEND = 32
_DENSE_CORNERS = 800


class CoverPlot:
    """The whole cycle, or one `day` with the morning after it. The x axis counts minutes."""

    def __init__(self, problem: DesignProblem, design: Design, day: int | None = None) -> None:
        self.problem, self.design, self.day = problem, design, day
        self.names, self.colours = shift_names(problem, design), design_colours(design)
        per_day, slots = problem.slots_per_day, len(problem.demand)
        first, end = (0, slots) if day is None else (day * per_day, (day + 1) * per_day)
        if day is not None:
            end = max([end, *(first + (s.start + s.length) // problem.slot for s in design)])
            end = end if problem.cyclic else min(end, slots)
        self.edges: Ints = np.arange(first, end + 1) * problem.slot
        shown = np.arange(first, end) % slots
        self.demand: Ints = np.array(problem.demand)[shown]
        self.layers: Ints = self._present()[:, shown]
        self.cover: Ints = self.layers.sum(axis=0)
        # Head room, in steps, so that the axis seldom changes while designs stream in.
        peak = max(1.12 * self.demand.max(), 1.02 * self.cover.max(), 1)
        step = max(1, int(self.demand.max()) // 8)
        self.top = step * (int(peak) // step + 1)

    def _present(self) -> Ints:
        """A row of head counts for each shift, less those on their break."""
        problem, slots = self.problem, len(self.problem.demand)
        present = np.zeros((len(self.design), slots + 2 * problem.slots_per_day), dtype=np.int64)
        for people, shift in zip(present, self.design, strict=True):
            for day, count in enumerate(shift.staff):
                start = (day * DAY + shift.start) // problem.slot
                people[start : start + shift.length // problem.slot] += count
            for day, offset, count in shift.break_times:
                start = (day * DAY + shift.start + offset) // problem.slot
                people[start : start + shift.break_length // problem.slot] -= count
        for turn in range(slots, present.shape[1], slots) if problem.cyclic else ():
            beyond = present[:, turn : turn + slots]
            present[:, : beyond.shape[1]] += beyond
        return present[:, :slots]

    @property
    def frame_key(self) -> object:
        """Plots with equal keys have the same axes."""
        return self.day, self.edges[0], self.edges[-1], self.top

    def describe(self, at: int) -> str:
        """The figures of the slot at this place."""
        start, gap = int(self.edges[at]), int(self.cover[at] - self.demand[at])
        when = format_span(start % DAY, start + self.problem.slot)
        verdict = f", {abs(gap):,} {'over' if gap > 0 else 'short'}" if gap else ""
        there = [f"{n} {p:,}" for n, p in zip(self.names, self.layers[:, at], strict=True) if p]
        return (
            f"{weekday_name(start // DAY % self.problem.days)} {when}: {self.demand[at]:,} wanted, "
            f"{self.cover[at]:,} present{verdict}" + (f" ({', '.join(there)})" if there else "")
        )

    def draw_frame(self, axes: Axes, colours: Colours) -> None:
        style_axes(axes, colours)
        first, last = int(self.edges[0]), int(self.edges[-1])
        axes.set_xlim(first, last)
        axes.set_ylim(0, self.top)
        axes.set_ylabel("People", color=colours.muted, fontsize=FONT_SIZE)
        axes.yaxis.set_major_locator(MaxNLocator(5, integer=True))
        days = self.problem.days
        if self.day is not None or days == 1:
            ticks = range(first, last + 1, 3 * HOUR)
            labels = [
                format_time(t % DAY) if t % DAY else weekday_name(t // DAY % days) for t in ticks
            ]
        else:
            ticks = range(DAY // 2, last, DAY * (1 + (days - 1) // (2 * WEEK_DAYS)))
            labels = [weekday_name(t // DAY) for t in ticks]
            axes.tick_params(axis="x", length=0, pad=6)
        axes.set_xticks(ticks, labels)
        midnights = range(first + DAY, last, DAY)
        axes.vlines(midnights, 0, self.top, colors=colours.line, linewidths=0.8, zorder=0)

    def draw_key(self, axes: Axes, colours: Colours) -> None:
        short = Patch(facecolor=_SHORT_FILL, edgecolor=_SHORT_INK, hatch=_SHORT_HATCH, linewidth=0)
        over = Patch(facecolor="#e8e8e8", edgecolor=_OVER_INK, hatch=_OVER_HATCH, linewidth=0)
        demand = Line2D([], [], color=colours.text, linewidth=1.6)
        draw_legend(axes, colours, {"Demand": demand, "Short": short, "Over": over})

    def draw_design(self, axes: Axes, colours: Colours) -> list[Artist]:
        tops = self.layers.cumsum(axis=0)
        bands = [self._band(top - layer, top) for top, layer in zip(tops, self.layers, strict=True)]
        met = np.minimum(self.cover, self.demand)
        collections = [
            PolyCollection(
                bands,
                facecolors=self.colours,
                linewidths=0,
                antialiaseds=False,
            ),
            self._gap(met, self.demand, _SHORT_FILL, _SHORT_INK, _SHORT_HATCH),
            self._gap(met, self.cover, _OVER_FILL, _OVER_INK, _OVER_HATCH),
            self._names(axes, tops),
        ]
        steps = self._steps(self.demand)
        width = 1.3 if len(steps) < _DENSE_CORNERS else 0.5  # or the line would hide the shifts
        line = Line2D(*steps.T, color=colours.text, linewidth=width, clip_on=False)
        return [*(axes.add_collection(c, autolim=False) for c in collections), axes.add_line(line)]

    def _steps(self, heights: Ints) -> Floats:
        changes = np.flatnonzero(np.diff(heights, prepend=-1, append=-1))
        x, y = self.edges[changes].repeat(2)[1:-1], heights[changes[:-1]].repeat(2)
        return np.column_stack((x, y)).astype(float)

    def _band(self, low: Ints, high: Ints) -> Floats:
        flat = high == low  # level stretches there keep the outline short
        return np.vstack((self._steps(high * ~flat), self._steps(low * ~flat)[::-1]))

    def _gap(self, low: Ints, high: Ints, fill: str, ink: str, hatch: str) -> PolyCollection:
        band = [self._band(low, high)]
        return PolyCollection(band, facecolors=fill, edgecolors=ink, hatch=hatch, linewidths=0)

    def _names(self, axes: Axes, tops: Ints) -> PathCollection:
        """Outlines in one collection draw many times faster than texts."""
        points = axes.figure.dpi / 72
        minute = axes.bbox.width / points / (self.edges[-1] - self.edges[0])
        person = axes.bbox.height / points / self.top
        paths, places, inks = [], [], []
        for at, (name, top, layer) in enumerate(zip(self.names, tops, self.layers, strict=True)):
            path, width = outline(name)
            for place in self._room_for(top, layer, (width + 1) / minute, _NAME_SIZE / person):
                paths.append(path)
                places.append(place)
                inks.append(ink_on(self.colours[at]))
        names = PathCollection(
            paths,
            facecolors=inks,
            linewidths=0,
            offsets=np.reshape(places, (-1, 2)),
            offset_transform=axes.transData,
        )
        names.set_transform(Affine2D().scale(1 / 72) + axes.figure.dpi_scale_trans)
        return names

    def _room_for(
        self, top: Ints, layer: Ints, minutes: float, people: float
    ) -> Iterator[tuple[float, float]]:
        """In each stretch of a shift, the middle of the highest box of this size that fits."""
        width = int(minutes // self.problem.slot) + 1
        if width > len(top) or layer.max() < people:
            return
        windows = np.lib.stride_tricks.sliding_window_view
        high, low = windows(top, width).min(axis=1), windows(top - layer, width).max(axis=1)
        borders = np.flatnonzero(np.diff(layer[: len(high)] > 0, prepend=False, append=False))
        for first, end in borders.reshape(-1, 2):
            room = high[first:end] - low[first:end]
            if room.max() >= people:
                best = np.flatnonzero(room == room.max())
                at = first + best[len(best) // 2]
                yield (self.edges[at] + self.edges[at + width]) / 2, (high[at] + low[at]) / 2

    def as_file(self, kind: str) -> bytes:
        """`kind` is png, svg or pdf. Always light, for paper, and with a key to the shifts."""
        figure = Figure((11.7, 5.2), facecolor=LIGHT.base)
        axes = figure.add_axes((0.06, 0.24, 0.925, 0.7))
        self.draw_frame(axes, LIGHT)
        self.draw_key(axes, LIGHT)
        self.draw_design(axes, LIGHT)
        keys = [
            Patch(
                facecolor=self.colours[at],
                label=f" {_plain(name)}  {format_span(s.start, s.start + s.length)}",
            )
            for at, (name, s) in enumerate(zip(self.names, self.design, strict=True))
        ]
        if keys:
            figure.legend(
                handles=keys[:_MOST_IN_LEGEND],
                loc="upper center",
                bbox_to_anchor=(0.5, 0.18),
                ncols=8,
                frameon=False,
                fontsize=7,
            )
        content = io.BytesIO()
        figure.savefig(content, format=kind, dpi=200)
        return content.getvalue()


def style_axes(axes: Axes, colours: Colours) -> None:
    axes.set_facecolor(colours.base)
    axes.tick_params(colors=colours.muted, labelsize=FONT_SIZE)
    for side, spine in axes.spines.items():
        spine.set(color=colours.line, visible=side in ("left", "bottom"))


def draw_legend(axes: Axes, colours: Colours, entries: dict[str, Artist]) -> None:
    axes.legend(
        entries.values(),
        entries.keys(),
        loc="lower right",
        bbox_to_anchor=(1, 1),
        ncols=len(entries),
        frameon=False,
        borderpad=0,
        borderaxespad=0.2,
        fontsize=FONT_SIZE,
        labelcolor=colours.text,
    )


def _plain(text: str) -> str:
    """matplotlib would read what stands between dollar signs as a formula."""
    return text.replace("$", r"\$")


@lru_cache(maxsize=256)
def outline(name: str) -> tuple[Path, float]:
    """The name centred on the origin, and its width, in points."""
    path = TextPath((0, 0), _plain(name), size=_NAME_SIZE)
    drawn = path.vertices[path.codes != Path.CLOSEPOLY]
    low, high = drawn.min(axis=0), drawn.max(axis=0)
    return Path(path.vertices - (low + high) / 2, path.codes), high[0] - low[0]
