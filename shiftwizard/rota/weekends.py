"""The weekends of a finished rota."""

from dataclasses import dataclass

from shiftwizard.common.clock import DAY, WEEK_DAYS
from shiftwizard.rota.problem import OFF, RotaProblem
from shiftwizard.rota.rota import Rota, runs_of

WORKED, FREE, LONG = ".", "F", "L"
FRIDAY = 4


@dataclass(frozen=True)
class Weekends:
    strip: str
    """A letter per weekend: worked, free, or free and long."""
    fridays: tuple[int, ...]
    """The cell before each weekend."""
    most_worked_in_a_row: int
    unevenness: int
    """The sum of the squared stretches of worked weekends."""

    @property
    def weeks(self) -> int:
        return len(self.strip)

    @property
    def free(self) -> int:
        return self.weeks - self.strip.count(WORKED)

    @property
    def long(self) -> int:
        return self.strip.count(LONG)

    @property
    def rank(self) -> tuple[int, int, int, int]:
        """Lower is better."""
        return (-self.free, self.most_worked_in_a_row, -self.long, self.unevenness)


def weekends_of(problem: RotaProblem, rota: Rota) -> Weekends:
    """Counted until the rota meets the weekdays again; over all groups if theirs differ."""
    cycle = len(rota.cells)
    groups_differ = rota.width % WEEK_DAYS and cycle % WEEK_DAYS == 0
    strip, all_fridays, gaps = "", [], [0]
    for monday in range(WEEK_DAYS if groups_differ else 1):
        fridays = [(monday + week * WEEK_DAYS + FRIDAY) % cycle for week in range(rota.weeks)]
        marks = [_weekend(problem, rota.cells, friday) for friday in fridays]
        gaps += [run.length for run in runs_of([mark == WORKED for mark in marks]) if run.value]
        strip += "".join(marks)
        all_fridays += fridays
    return Weekends(strip, tuple(all_fridays), max(gaps), sum(gap * gap for gap in gaps))


def most_weekends(problem: RotaProblem) -> int:
    """No rota has more free ones than the head counts leave."""
    off, whole_weeks = problem.off_duty, problem.width % WEEK_DAYS == 0
    sundays = range(FRIDAY + 2, problem.width, WEEK_DAYS) if whole_weeks else range(problem.width)
    return sum(min(off[day - 1], off[day]) for day in sundays)


def _weekend(problem: RotaProblem, cells: tuple[str, ...], at: int) -> str:
    friday, saturday, sunday, monday = (cells[(at + day) % len(cells)] for day in range(4))
    if saturday != OFF or sunday != OFF:
        return WORKED
    spoils = problem.hours.friday_night_spoils_weekend
    if spoils and friday != OFF and problem.by_code[friday].end > DAY:
        return WORKED
    return LONG if OFF in (friday, monday) else FREE
