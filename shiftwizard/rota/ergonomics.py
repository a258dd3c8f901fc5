"""The ergonomic summary of a rota: figures, judged against a preset, with their cells."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from enum import StrEnum
from itertools import accumulate

from shiftwizard.common.clock import HOUR, WEEK_DAYS
from shiftwizard.rota.preset import Preset
from shiftwizard.rota.problem import OFF, RotaProblem
from shiftwizard.rota.rests import rests_of, weekly_rests
from shiftwizard.rota.rota import Rota, Run, runs_of
from shiftwizard.rota.weekends import LONG, WORKED, weekends_of

_Cases = list[tuple[float, Iterable[int]]]
"""Values, each with the days where it occurs."""


class Basis(StrEnum):
    LAW = "Law"
    GUIDANCE = "Guidance"


@dataclass(frozen=True)
class Measure:
    name: str
    basis: Basis
    unit: str = ""
    at_least: bool = False


MEASURES = {
    "average_hours": Measure("Average weekly hours", Basis.LAW, "h"),
    "daily_rest": Measure("Shortest daily rest", Basis.LAW, "h", at_least=True),
    "weekly_rest": Measure("Shortest weekly rest", Basis.LAW, "h", at_least=True),
    "night_hours": Measure("Night workers’ daily average", Basis.LAW, "h"),
    "peak_hours": Measure("Most hours in 7 days", Basis.GUIDANCE, "h"),
    "shift_hours": Measure("Longest shift", Basis.GUIDANCE, "h"),
    "work_days": Measure("Work days in a row", Basis.GUIDANCE),
    "nights": Measure("Nights in a row", Basis.GUIDANCE),
    "rest_after_nights": Measure("Rest after nights", Basis.GUIDANCE, "h", at_least=True),
    "backward_rotations": Measure("Backward rotations", Basis.GUIDANCE),
    "lone_work_days": Measure("Lone work days", Basis.GUIDANCE),
    "lone_days_off": Measure("Lone days off", Basis.GUIDANCE),
    "free_weekends_percent": Measure("Free weekends", Basis.GUIDANCE, "%", at_least=True),
    "weekends_worked": Measure("Weekends worked in a row", Basis.GUIDANCE),
    "long_weekends": Measure("Long weekends", Basis.GUIDANCE, at_least=True),
}
"""By the name of their limit in a `Preset`."""


@dataclass(frozen=True)
class Finding:
    key: str
    value: float | None
    """None if the rota has nothing of the kind, such as rest after nights without nights."""
    limit: float
    cells: tuple[int, ...]
    """Where the limit is broken; or, if it is kept, where the value is reached."""

    @property
    def measure(self) -> Measure:
        return MEASURES[self.key]

    @property
    def ok(self) -> bool:
        return self.value is None or _within(self.measure, self.value, self.limit)

    @property
    def value_text(self) -> str:
        return "–" if self.value is None else self._with_unit(self.value)

    @property
    def limit_text(self) -> str:
        if self.measure.at_least:
            return f"≥ {self._with_unit(self.limit)}" if self.limit else ""
        return f"≤ {self._with_unit(self.limit)}" if self.limit else "none"

    def _with_unit(self, value: float) -> str:
        return f"{round(value, 1):,g} {self.measure.unit}".strip()


def _within(measure: Measure, value: float, limit: float) -> bool:
    return round(value - limit, 6) * (-1 if measure.at_least else 1) <= 0


def summarise(problem: RotaProblem, rota: Rota, preset: Preset) -> list[Finding]:
    """A finding for each of `MEASURES`, in their order."""
    cases = dict(_hours(problem, rota))
    cases.update(_rests(problem, rota, preset))
    cases.update(_blocks(problem, rota))
    cases.update(_weekends(problem, rota))
    return [_judge(key, cases[key], getattr(preset, key), len(rota.cells)) for key in MEASURES]


def _judge(key: str, cases: _Cases, limit: float, cycle: int) -> Finding:
    measure = MEASURES[key]
    worst = (min if measure.at_least else max)((value for value, _ in cases), default=None)
    shown = [days for value, days in cases if not _within(measure, value, limit)]
    shown = shown or [days for value, days in cases if value == worst]
    return Finding(key, worst, limit, tuple(sorted({d % cycle for days in shown for d in days})))


def _counted(places: Iterable[Iterable[int]]) -> _Cases:
    found = list(places)
    return [(len(found), [day for days in found for day in days])]


def _days(run: Run) -> range:
    return range(run.start, run.start + run.length)


def _night_days(problem: RotaProblem, rota: Rota) -> list[bool]:
    nights = {shift.code for shift in problem.shifts if shift.is_night}
    return [cell in nights for cell in rota.cells]


def _hours(problem: RotaProblem, rota: Rota) -> Iterator[tuple[str, _Cases]]:
    minutes = [0 if cell == OFF else problem.by_code[cell].length for cell in rota.cells]
    cycle = len(minutes)
    duties = [day for day in range(cycle) if minutes[day]]
    weekly = sum(minutes) / HOUR * WEEK_DAYS / cycle
    yield "average_hours", [(weekly, duties)]
    nights = [day for day, night in enumerate(_night_days(problem, rota)) if night]
    # The directive leaves the weekly day of rest out of this average.
    yield "night_hours", [(weekly / (WEEK_DAYS - 1), nights)] if nights else []
    so_far = [0, *accumulate(minutes[day % cycle] for day in range(cycle + WEEK_DAYS))]
    weeks = (range(day, day + WEEK_DAYS) for day in duties)
    yield "peak_hours", [((so_far[w.stop] - so_far[w.start]) / HOUR, w) for w in weeks]
    yield "shift_hours", [(minutes[day] / HOUR, [day]) for day in duties]


def _rests(problem: RotaProblem, rota: Rota, preset: Preset) -> Iterator[tuple[str, _Cases]]:
    rests, cycle = rests_of(problem, rota.cells), len(rota.cells)
    nights = _night_days(problem, rota)
    spans = [(rest.minutes / HOUR, range(rest.day, rest.next_day + 1)) for rest in rests]
    yield "daily_rest", list(spans)
    weekly = weekly_rests(problem, rota, preset.window)
    yield "weekly_rest", [(rest.minutes / HOUR, rest.days) for rest in weekly]
    ends_nights = ((h, d) for h, d in spans if nights[d[0]] and not nights[(d[0] + 1) % cycle])
    yield "rest_after_nights", list(ends_nights)

    def goes_back(days: range) -> bool:
        before, after = (problem.by_code[rota.cells[day % cycle]] for day in (days[0], days[-1]))
        return len(days) <= 3 and before.family != after.family and after.start < before.start

    yield "backward_rotations", _counted(days for _, days in spans if goes_back(days))


def _blocks(problem: RotaProblem, rota: Rota) -> Iterator[tuple[str, _Cases]]:
    blocks = runs_of([cell != OFF for cell in rota.cells])
    yield "work_days", [(run.length, _days(run)) for run in blocks if run.value]
    nights = runs_of(_night_days(problem, rota))
    yield "nights", [(run.length, _days(run)) for run in nights if run.value]
    for key, working in (("lone_work_days", True), ("lone_days_off", False)):
        yield key, _counted(_days(r) for r in blocks if r.value == working and r.length == 1)


def _weekends(problem: RotaProblem, rota: Rota) -> Iterator[tuple[str, _Cases]]:
    weekends = weekends_of(problem, rota)
    marks = list(zip(weekends.strip, weekends.fridays, strict=True))
    free = [day for mark, friday in marks if mark != WORKED for day in (friday + 1, friday + 2)]
    yield "free_weekends_percent", [(100 * weekends.free / weekends.weeks, free)]
    yield "long_weekends", _counted((f + 1, f + 2) for mark, f in marks if mark == LONG)
    stretches: _Cases = [(0, ())]
    for first in range(0, len(marks), rota.weeks):
        lap = marks[first : first + rota.weeks]
        for run in runs_of([mark == WORKED for mark, _ in lap]):
            if run.value:
                fridays = [lap[week][1] for week in run.cells(len(lap))]
                stretches.append((run.length, [f + day for f in fridays for day in (1, 2)]))
    yield "weekends_worked", stretches
