"""A page as plain boxes and text, which a PDF file and a printer both draw.

Lengths are points from the top left corner of an A4 sheet on its side.
"""

import unicodedata
from dataclasses import dataclass, field
from functools import cache, lru_cache
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont

from shiftwizard.common.palette import ink_on
from shiftwizard.plan.reports.parts import Legend

WIDTH, HEIGHT, MARGIN = 841.89, 595.28, 28.0
INNER_WIDTH = WIDTH - 2 * MARGIN
LINE_WIDTH, FRAME_WIDTH = 0.4, 1.3
INK, FAINT_INK, ALARM, LINE = "#000000", "#555b63", "#b3261e", "#aab0b8"
_SMALLEST_TYPE = 5.0
_LEGEND_TYPE, _LEGEND_LINE, _WARNING_LINE = 8.0, 13.0, 12.0


def font_file(bold: bool) -> Path:
    """DejaVu Sans has Latin, Greek, Cyrillic, Armenian and Georgian. It comes with matplotlib."""
    package = find_spec("matplotlib")
    assert package and package.origin
    name = "DejaVuSans-Bold.ttf" if bold else "DejaVuSans.ttf"
    return Path(package.origin).parent / "mpl-data" / "fonts" / "ttf" / name


@cache
def font_name(bold: bool) -> str:
    path = font_file(bold)
    pdfmetrics.registerFont(TTFont(path.stem, str(path)))
    return path.stem


@lru_cache(maxsize=10_000)
def text_width(text: str, size: float, bold: bool = False) -> float:
    return float(pdfmetrics.stringWidth(text, font_name(bold), size))


class Box(NamedTuple):
    x: float
    y: float
    width: float
    height: float
    fill: str = ""
    outline: str = LINE
    line_width: float = LINE_WIDTH

    def frame(self) -> list["Box"]:
        """With a white line inside, or it would not show on a dark fill."""
        x, y, width, height = self[:4]
        lines = ((FRAME_WIDTH, "#ffffff"), (FRAME_WIDTH / 2, INK))
        return [
            Box(
                x + inset, y + inset, width - 2 * inset, height - 2 * inset, "", colour, FRAME_WIDTH
            )
            for inset, colour in lines
        ]


class Text(NamedTuple):
    x: float
    baseline: float
    text: str
    size: float
    bold: bool = False
    colour: str = INK


@dataclass
class Page:
    """The boxes are drawn first."""

    boxes: list[Box] = field(default_factory=list)
    texts: list[Text] = field(default_factory=list)

    def write(
        self, area: Box, text: str, size: float, *, bold: bool = False, left: bool = False
    ) -> None:
        """One line in an area, made smaller and at last cut short until it fits."""
        text = unicodedata.normalize("NFC", " ".join(text.split()))
        if not text:
            return
        inset = 3 if left else 1
        room = area.width - 2 * inset
        size = max(min(size, _SMALLEST_TYPE), min(size, room / (text_width(text, 1, bold) or 1)))
        while len(text) > 1 and text_width(text, size, bold) > room + 0.01:
            text = text[:-2] + "…"
        x = area.x + (inset if left else (area.width - text_width(text, size, bold)) / 2)
        baseline = area.y + area.height / 2 + 0.36 * size
        self.texts.append(Text(x, baseline, text, size, bold, ink_on(area.fill or "#ffffff")))

    def cell(
        self, area: Box, text: str, size: float, *, bold: bool = False, left: bool = False
    ) -> None:
        self.boxes.append(area)
        self.write(area, text, size, bold=bold, left=left)

    def stack(self, area: Box, lines: list[str], size: float, *, bold: bool = False) -> None:
        """Several lines in one cell, in a type as small as it takes: a time must be whole."""
        self.boxes.append(area)
        height = min(size * 1.1, (area.height - 3) / len(lines))
        size = min(height, (area.width - 4) / max(text_width(line, 1, bold) for line in lines))
        top = area.y + (area.height - height * len(lines)) / 2
        for index, line in enumerate(lines):
            self.write(area._replace(y=top + index * height, height=height), line, size, bold=bold)

    def flush_right(self, y: float, text: str, size: float, colour: str, room: float) -> None:
        if text.strip():
            self.write(Box(0, y, room, size), text, size)
            written = self.texts[-1]
            x = WIDTH - MARGIN - text_width(written.text, written.size)
            self.texts[-1] = written._replace(x=x, colour=colour)

    def line(self, y: float, text: str, size: float, colour: str, *, bold: bool = False) -> None:
        if text:
            self.write(Box(MARGIN - 3, y, INNER_WIDTH + 6, size), text, size, bold=bold, left=True)
            self.texts[-1] = self.texts[-1]._replace(colour=colour)


class Frame:
    """What all pages of one table share: title and warnings above, legend below."""

    def __init__(self, title: str, subtitle: str, warnings: list[str], legend: Legend) -> None:
        self._title, self._subtitle, self._warnings = title, subtitle, warnings
        self._legend = legend
        widest = max((text_width(label, _LEGEND_TYPE) for label, _ in legend), default=0)
        self._entry_width = min(widest + 30, INNER_WIDTH / 4)
        self._per_line = int(INNER_WIDTH // self._entry_width)
        self._legend_top = HEIGHT - MARGIN - 8 - _LEGEND_LINE * -(-len(legend) // self._per_line)
        self.top = MARGIN + 40 + _WARNING_LINE * len(warnings)
        self.height = self._legend_top - 6 - self.top

    def page(self) -> Page:
        page = Page()
        page.line(MARGIN, self._title, 17, INK, bold=True)
        page.line(MARGIN + 22, self._subtitle, 10, FAINT_INK)
        for index, warning in enumerate(self._warnings):
            page.line(MARGIN + 36 + index * _WARNING_LINE, warning, 9, ALARM, bold=True)
        for index, (label, colour) in enumerate(self._legend):
            line, place = divmod(index, self._per_line)
            x, y = MARGIN + place * self._entry_width, self._legend_top + line * _LEGEND_LINE
            swatch = Box(x, y, 14, 9, colour)
            page.boxes += [swatch] if colour else swatch.frame()
            page.write(Box(x + 15, y, self._entry_width - 15, 9), label, _LEGEND_TYPE, left=True)
        return page
