"""The time axis that the chart and the timeline share, and the choice of day or week."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import chain

from PySide6.QtCore import Signal
from PySide6.QtGui import QFontMetrics
from PySide6.QtWidgets import QWidget

from shiftwizard.activities.presence import Span
from shiftwizard.activities.problem import ActivityProblem
from shiftwizard.common.clock import DAY, HOUR, WEEK_DAYS, weekday_name
from shiftwizard.common.dates import day_name, short_date
from shiftwizard.gui.activities.review import Review
from shiftwizard.gui.widgets.basics import arrow, row
from shiftwizard.gui.widgets.choice import Choice

_SHORTEST_DAY = 6 * HOUR
_TICK_HOURS = (1, 2, 3, 6, 12, 24)


@dataclass(frozen=True)
class Axis:
    start: int
    end: int
    left: float
    right: float
    day_name: Callable[[int], str] = weekday_name

    def x(self, minute: float) -> float:
        share = (minute - self.start) / (self.end - self.start)
        return self.left + min(max(share, 0), 1) * (self.right - self.left)

    def minute(self, x: float) -> int:
        share = (x - self.left) / max(1, self.right - self.left)
        return min(max(self.start + int(share * (self.end - self.start)), self.start), self.end - 1)

    def ticks(self, metrics: QFontMetrics) -> Iterator[tuple[int, str]]:
        """As many labelled hours as there is room for."""
        room = metrics.horizontalAdvance(self.day_name(9) + " ") + 10
        per_hour = (self.right - self.left) * HOUR / (self.end - self.start)
        step = HOUR * next((hours for hours in _TICK_HOURS if hours * per_hour >= room), 24)
        for minute in range(-(-self.start // step) * step, self.end, step):
            hour = minute % DAY // HOUR
            yield minute, f"{hour:02d}:00" if hour else self.day_name(minute // DAY)


class SpanChooser(QWidget):
    chosen = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.scale = Choice("Show by day or by week", lambda _: self.show_day(self._day))
        self.scale.offer({1: "By day", WEEK_DAYS: "By week"}, 1)
        self.page = Choice("Day or week shown", lambda page: self.show_day(page * self._page_days))
        self.page.setMinimumContentsLength(7)
        self._back = arrow(
            "‹", "Earlier", lambda: self.turn(-1), "Earlier (Ctrl+Left in the timeline)"
        )
        self._on = arrow("›", "Later", lambda: self.turn(1), "Later (Ctrl+Right in the timeline)")
        self.setLayout(row(self.scale, self._back, self.page, self._on, gap=4))
        self._days, self._day = 1, 0
        self._problem: ActivityProblem | None = None

    @property
    def _page_days(self) -> int:
        return int(self.scale.value)

    def show_problem(self, problem: ActivityProblem) -> None:
        self._problem, self._days = problem, problem.days
        self.page.setMinimumContentsLength(12 if problem.monday else 7)
        self.show_day(self._day)

    def turn(self, pages: int) -> None:
        self.show_day(self._day + pages * self._page_days)

    def show_day(self, day: int) -> None:
        self._day = min(max(day, 0), self._days - 1)
        firsts = range(0, self._days, self._page_days)
        self.page.offer(list(map(self._page_name, firsts)), self._day // self._page_days)
        self.chosen.emit()

    def _page_name(self, day: int) -> str:
        date = self._problem.date_of(day) if self._problem else None
        if self._page_days > 1:
            return f"From {short_date(date)}" if date else f"Week {day // WEEK_DAYS + 1}"
        return day_name(date) if date else weekday_name(day)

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
        places = (each.place[:2] for each in review.violations)
        for since, until in chain(places, *review.spells):
            if until - since < DAY and since < end and start < until:
                times += [max(start, since), min(end, until) - slot]
        if not times:
            return start, end
        first = max(start, min(times) // HOUR * HOUR - HOUR)
        last = min(end, max(first + _SHORTEST_DAY, -(-(max(times) + slot) // HOUR) * HOUR + HOUR))
        return min(first, last - _SHORTEST_DAY), last
