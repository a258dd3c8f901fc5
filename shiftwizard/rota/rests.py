"""The rests in a finished rota, measured plainly for the checker and the ergonomic summary."""

from typing import NamedTuple

from shiftwizard.common.clock import DAY, WEEK, WEEK_DAYS
from shiftwizard.rota.problem import OFF, RestWindow, RotaProblem
from shiftwizard.rota.rota import Rota


class Rest(NamedTuple):
    """From the end of one day's duty to the start of the next duty."""

    day: int
    next_day: int
    start: int
    end: int

    @property
    def minutes(self) -> int:
        return self.end - self.start


class WeeklyRest(NamedTuple):
    """The longest unbroken rest in one window of days."""

    minutes: int
    days: range


def rests_of(problem: RotaProblem, cells: tuple[str, ...]) -> list[Rest]:
    duties = [day for day, cell in enumerate(cells) if cell != OFF]
    following = [*duties[1:], *(day + len(cells) for day in duties[:1])]
    return [
        Rest(
            day,
            next_day,
            day * DAY + problem.by_code[cells[day]].end,
            next_day * DAY + problem.by_code[cells[next_day % len(cells)]].start,
        )
        for day, next_day in zip(duties, following, strict=True)
    ]


def weekly_rests(problem: RotaProblem, rota: Rota, window: RestWindow) -> list[WeeklyRest]:
    """The weekly rest of every window. Days may lie past the end of the cycle."""
    if window is RestWindow.CALENDAR_WEEK:
        return _by_calendar(problem, rota)
    rests = rests_of(problem, rota.cells)
    cycle = len(rota.cells)
    if window is RestWindow.EVERY_BLOCK:
        breaks = [rest for rest in rests if rest.next_day > rest.day + 1]
        if rests and not breaks:
            return [WeeklyRest(0, range(cycle))]
        return [WeeklyRest(rest.minutes, range(rest.day, rest.next_day + 1)) for rest in breaks]
    after = {rest.day: rest.minutes for rest in rests}
    windows = (range(day, day + window.days) for day in after)
    return [WeeklyRest(max(after.get(day % cycle, 0) for day in days), days) for days in windows]


def _by_calendar(problem: RotaProblem, rota: Rota) -> list[WeeklyRest]:
    cells = rota.cells if rota.width % WEEK_DAYS == 0 else rota.cells * WEEK_DAYS
    # Where repeating the cycle keeps it on the same weekdays, the groups supply the others.
    shifted = rota.width % WEEK_DAYS and len(rota.cells) % WEEK_DAYS == 0
    found = []
    for monday in range(WEEK_DAYS if shifted else 1):
        rests = rests_of(problem, cells[monday:] + cells[:monday])
        longest = [0] * (len(cells) // WEEK_DAYS if rests else 0)
        for rest in rests:
            for week in range(rest.start // WEEK, rest.end // WEEK + 1):
                inside = min(rest.end, (week + 1) * WEEK) - max(rest.start, week * WEEK)
                longest[week % len(longest)] = max(longest[week % len(longest)], inside)
        for week, minutes in enumerate(longest):
            first = monday + week * WEEK_DAYS
            found.append(WeeklyRest(minutes, range(first, first + WEEK_DAYS)))
    return found
