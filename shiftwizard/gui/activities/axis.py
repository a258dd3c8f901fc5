"""The time axis that the chart and the timeline share, and the choice of day or week."""

from collections.abc import Iterator
from dataclasses import dataclass

from PySide6.QtCore import QSignalBlocker, Signal
from PySide6.QtGui import QFontMetrics
from PySide6.QtWidgets import QComboBox, QWidget

from shiftwizard.activities.presence import Span
from shiftwizard.common.clock import DAY, HOUR, WEEK_DAYS, weekday_name
from shiftwizard.gui.activities.review import Review
from shiftwizard.gui.widgets.basics import button, row

_SHORTEST_DAY = 6 * HOUR
_TICK_HOURS = (1, 2, 3, 6, 12, 24)


@dataclass(frozen=True)
class Axis:
    start: int
    end: int
    left: float
    right: float

    def x(self, minute: float) -> float:
        share = (minute - self.start) / (self.end - self.start)
        return self.left + min(max(share, 0), 1) * (self.right - self.left)

    def minute(self, x: float) -> int:
        share = (x - self.left) / max(1, self.right - self.left)
        return min(max(self.start + int(share * (self.end - self.start)), self.start), self.end - 1)

    def ticks(self, metrics: QFontMetrics) -> Iterator[tuple[int, str]]:
        """As many labelled hours as there is room for."""
        room = metrics.horizontalAdvance("Wed 2 ") + 10
        per_hour = (self.right - self.left) * HOUR / (self.end - self.start)
        step = HOUR * next((hours for hours in _TICK_HOURS if hours * per_hour >= room), 24)
        for minute in range(-(-self.start // step) * step, self.end, step):
            hour = minute % DAY // HOUR
            yield minute, f"{hour:02d}:00" if hour else weekday_name(minute // DAY)


class SpanChooser(QWidget):
    chosen = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.scale = QComboBox()
        self.scale.setAccessibleName("Show by day or by week")
        self.scale.addItems(["By day", "By week"])
        self.page = QComboBox(minimumContentsLength=7)
        self.page.setAccessibleName("Day or week shown")
        self._back = button("‹", lambda: self.turn(-1), tip="Earlier (Ctrl+Left in the timeline)")
        self._on = button("›", lambda: self.turn(1), tip="Later (Ctrl+Right in the timeline)")
        for arrow, name in ((self._back, "Earlier"), (self._on, "Later")):
            arrow.setAccessibleName(name)
            arrow.setFixedWidth(2 * self.fontMetrics().height())
        self.setLayout(row(self.scale, self._back, self.page, self._on, gap=4))
        self._days, self._day = 1, 0
        self.scale.currentIndexChanged.connect(lambda _: self.show_day(self._day))
        self.page.currentIndexChanged.connect(lambda page: self.show_day(page * self._page_days))

    @property
    def _page_days(self) -> int:
        return WEEK_DAYS if self.scale.currentIndex() else 1

    def set_days(self, days: int) -> None:
        self._days = days
        self.show_day(self._day)

    def turn(self, pages: int) -> None:
        self.show_day(self._day + pages * self._page_days)

    def show_day(self, day: int) -> None:
        self._day = min(max(day, 0), self._days - 1)
        firsts = range(0, self._days, self._page_days)
        by_week = self._page_days > 1
        names = [f"Week {d // WEEK_DAYS + 1}" if by_week else weekday_name(d) for d in firsts]
        with QSignalBlocker(self.page):
            if names != [self.page.itemText(at) for at in range(self.page.count())]:
                self.page.clear()
                self.page.addItems(names)
            self.page.setCurrentIndex(self._day // self._page_days)
        self.chosen.emit()

    def span(self, review: Review) -> Span:
        """The week; or the day, less the hours at either end in which nothing happens."""
        start = self._day // self._page_days * self._page_days * DAY
        end = min(start + self._page_days * DAY, review.problem.days * DAY)
        if self._page_days > 1:
            return start, end
        slot = review.problem.slot
        workloads = (a.workload[start // slot : end // slot] for a in review.problem.activities)
        needs = enumerate(zip(*workloads, strict=True))
        times = [start + index * slot for index, heads in needs if any(heads)]
        for fault in review.faults:
            if fault.place.start < end and start < fault.place.end:
                times += [max(start, fault.place.start), min(end, fault.place.end) - slot]
        if not times:
            return start, end
        first = max(start, min(times) // HOUR * HOUR - HOUR)
        last = min(end, max(first + _SHORTEST_DAY, -(-(max(times) + slot) // HOUR) * HOUR + HOUR))
        return min(first, last - _SHORTEST_DAY), last
