"""A figure of a timetable, judged against its limit."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from shiftwizard.common.violation import Violation

DayViolation = Violation[tuple[int, ...]]
"""Its place is the days concerned, and its subject the key of the limit."""


class Case(NamedTuple):
    """One place where a rule applies, and what was measured there."""

    value: float
    days: range | tuple[int, ...]
    excused: bool = False
    """Lawful whatever its value: by an exception, or because unknown days may make up for it."""
    endless: bool = False
    """A run that never ends. Its value is that of a year."""


@dataclass(frozen=True)
class Yardstick:
    rule: StrEnum
    key: str
    """Names the limit in saved plans and on the command line."""
    name: str
    limit: float
    unit: str = ""
    at_least: bool = False
    source: str = ""
    """The article of the law. Guidance has none."""

    def allows(self, value: float) -> bool:
        return value >= self.limit - 1e-6 if self.at_least else value <= self.limit + 1e-6

    def amount(self, value: float) -> str:
        return f"{round(value, 1 if self.unit == '%' else 2):,g} {self.unit}".strip()

    @property
    def demand(self) -> str:
        if not self.at_least and not self.limit:
            return "none"
        return f"{'at least' if self.at_least else 'at most'} {self.amount(self.limit)}"


@dataclass(frozen=True)
class Finding:
    yardstick: Yardstick
    value: float | None
    """The worst. None if there is nothing of the kind, such as rest after nights without nights."""
    breaches: tuple[Case, ...]
    days: tuple[int, ...]
    """Where the limit is broken; or, if it is kept, where the value is reached."""

    @staticmethod
    def of(yardstick: Yardstick, cases: Iterable[Case]) -> "Finding":
        cases, worst = list(cases), min if yardstick.at_least else max
        breaches = [c for c in cases if not (c.excused or yardstick.allows(c.value))]
        value = worst((case.value for case in breaches or cases), default=None)
        shown = breaches or [case for case in cases if case.value == value]
        days = tuple(sorted({day for case in shown for day in case.days}))
        return Finding(yardstick, value, tuple(_joined(breaches, yardstick.at_least)), days)

    @property
    def ok(self) -> bool:
        return not self.breaches

    def is_better_than(self, other: "Finding") -> bool:
        """Against the same limit, which the other breaks."""
        sign = -1 if self.yardstick.at_least else 1
        return self.ok or sign * (self.value or 0) < sign * (other.value or 0)

    @property
    def value_text(self) -> str:
        return "–" if self.value is None else self._amount(self.value)

    def _amount(self, value: float) -> str:
        return "all" if any(c.endless for c in self.breaches) else self.yardstick.amount(value)

    @property
    def message(self) -> str:
        return self._message(self.value or 0)

    def violations(self) -> list[DayViolation]:
        rule, key = self.yardstick.rule, self.yardstick.key
        return [
            Violation(rule, self._message(c.value), tuple(c.days), (key,)) for c in self.breaches
        ]

    def _message(self, value: float) -> str:
        stick = self.yardstick
        source = f" ({stick.source})" if stick.source else ""
        wanted = "allowed" if stick.source and not stick.at_least else "needed"
        wanted = wanted if stick.source else "advised"
        return f"{stick.name}: {self._amount(value)}; {stick.demand} {wanted}{source}"


def _joined(breaches: list[Case], at_least: bool) -> list[Case]:
    """Windows that slide over one fault are one breach."""
    joined: list[Case] = []
    for case in breaches:
        last = joined[-1] if joined else None
        if (
            last
            and isinstance(last.days, range)
            and isinstance(case.days, range)
            and last.days.start <= case.days.start < last.days.stop - 1
        ):
            value = (min if at_least else max)(last.value, case.value)
            joined[-1] = Case(value, range(last.days.start, max(last.days.stop, case.days.stop)))
        else:
            joined.append(case)
    return joined
