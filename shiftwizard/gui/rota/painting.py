"""Draws shifts and whole rotas."""

from collections import Counter
from collections.abc import Mapping

from PySide6.QtCore import QRect, QSize, Qt
from PySide6.QtGui import QColor, QFont, QFontMetrics, QPainter, QPixmap

from shiftwizard.common.clock import WEEK_DAYS
from shiftwizard.common.palette import ink_on
from shiftwizard.gui.theme import colours
from shiftwizard.rota.problem import OFF, RotaProblem
from shiftwizard.rota.rota import Layout, Rota

CENTRE = int(Qt.AlignmentFlag.AlignCenter)
_SATURDAY = 5
_MOST_COLUMNS = 42


def paint_day(
    painter: QPainter,
    box: QRect,
    code: str,
    fills: Mapping[str, str],
    weekend: bool = False,
    times: str = "",
) -> None:
    """The times stand under the letter, where there is room."""
    theme, inner = colours(), box.adjusted(0, 0, -1, -1)
    if code == OFF:
        painter.fillRect(inner, QColor(theme.shade if weekend else theme.window))
        return
    fill = fills.get(code, theme.muted)
    painter.fillRect(inner, QColor(fill))
    if code in fills:
        painter.setPen(QColor(ink_on(fill)))
        both = f"{code}\n{times}"
        painter.drawText(inner, CENTRE, both if times and _fits(painter, both, box) else code)


def _fits(painter: QPainter, text: str, box: QRect) -> bool:
    size = painter.fontMetrics().size(0, text) + QSize(20, 8)
    return size.width() <= box.width() and size.height() <= box.height()


def is_weekend(layout: Layout, column: int) -> bool:
    return layout.on_weekdays and column % WEEK_DAYS >= _SATURDAY


def cell_width(metrics: QFontMetrics, codes: tuple[str, ...]) -> int:
    return max(metrics.height(), *map(metrics.horizontalAdvance, codes)) + 6


def cover_of(rota: Rota) -> list[Counter[str]]:
    """For each column of the rota, the groups on each shift."""
    return [Counter(rota.cells[column :: rota.width]) for column in range(rota.width)]


class RotaPicture:
    """The first rows of a rota; or, as `pattern`, only its days off."""

    def __init__(
        self,
        problem: RotaProblem,
        rota: Rota,
        font: QFont,
        most_rows: int,
        *,
        pattern: bool = False,
    ) -> None:
        self._problem, self._rota, self._font, self._pattern = problem, rota, font, pattern
        self._layout = layout = Layout.of(rota, problem)
        metrics = QFontMetrics(font)
        self._rows = layout.groups if layout.groups <= most_rows else most_rows - 1
        self._columns = min(layout.columns, _MOST_COLUMNS)
        self._cut = (self._rows, self._columns) != (layout.groups, layout.columns)
        self._height = metrics.height() + 3
        self._width = cell_width(metrics, problem.codes)
        self._left = cell_width(metrics, (str(self._rows),))
        lines = 1 + self._rows + self._cut
        self.size = QSize(self._left + self._columns * self._width, lines * self._height + 4)

    def pixmap(self, pixel_ratio: float) -> QPixmap:
        picture = QPixmap(self.size * pixel_ratio)
        picture.setDevicePixelRatio(pixel_ratio)
        picture.fill(Qt.GlobalColor.transparent)
        with QPainter(picture) as painter:
            painter.setFont(self._font)
            self._paint_days(painter)
            self._paint_margins(painter)
        return picture

    def _box(self, line: int, column: int) -> QRect:
        left, width = (self._left + column * self._width, self._width)
        if column < 0:
            left, width = 0, self._left
        return QRect(left, line * self._height, width, self._height)

    def _paint_days(self, painter: QPainter) -> None:
        layout, fills = self._layout, {} if self._pattern else self._problem.colours
        for row in range(self._rows):
            for column in range(self._columns):
                code, weekend = (
                    self._rota.cells[layout.cell(row, column)],
                    is_weekend(layout, column),
                )
                paint_day(painter, self._box(row + 1, column), code, fills, weekend)

    def _paint_margins(self, painter: QPainter) -> None:
        painter.setPen(QColor(colours().muted))
        for column, day in enumerate(self._layout.headings[: self._columns]):
            short = day[0] if self._layout.on_weekdays else str(column + 1)
            painter.drawText(self._box(0, column), CENTRE, short)
        for row in range(self._rows):
            painter.drawText(self._box(row + 1, -1), CENTRE, str(row + 1))
        line = self._rows + 1
        if self._cut:
            rows, days = self._layout.groups - self._rows, self._layout.columns - self._columns
            more = f"… {rows:,} more rows" if rows else f"… {days:,} more days"
            painter.drawText(self._box(line, 0) | self._box(line, self._columns - 1), CENTRE, more)
