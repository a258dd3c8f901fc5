"""Which part of a person's time without work is their break."""

from collections.abc import Iterable, Iterator

from shiftwizard.activities.presence import Span, joined, times_present, without
from shiftwizard.activities.problem import ActivityProblem, Employee, Stretch
from shiftwizard.activities.working_time import daily_rest, working_days
from shiftwizard.common.clock import DAY
from shiftwizard.working_time.law import Law


def all_breaks(problem: ActivityProblem, stretches: Iterable[Stretch]) -> list[list[Span]]:
    """For each employee."""
    rows: list[list[Stretch]] = [[] for _ in problem.staff]
    for stretch in stretches:
        rows[stretch.employee].append(stretch)
    return [
        _breaks_of(problem, employee, own) if problem.law.breaks or employee.breaks else []
        for employee, own in zip(problem.staff, rows, strict=True)
    ]


def _breaks_of(problem: ActivityProblem, employee: Employee, own: Iterable[Stretch]) -> list[Span]:
    """The fixed breaks, and in the pauses of each working day what more the law asks for."""
    law, present = problem.law, times_present(problem, employee)
    days = working_days(law, own)
    work = [span for day in days for span in day]
    away = without([(0, problem.days * DAY)], present)
    fixed = without(employee.breaks, [*work, *away, (problem.days * DAY, 99 * DAY)])
    found = list(fixed)
    for day in days if law.breaks else ():
        first, last = day[0][0], day[-1][1]
        needed = law.break_needed(sum(end - start for start, end in day))
        shift = next((span for span in present if span[0] <= first and last <= span[1]), None)
        if shift and not needed and shift[1] - shift[0] < DAY - daily_rest(law) - 60:
            # Whoever is on a shift has its break, however much of it they spend waiting.
            (first, last), needed = shift, law.break_within(shift[1] - shift[0])
        had = [min(b, last) - max(a, first) for a, b in (*fixed, *away) if a < last and first < b]
        pauses = without([(first, last)], [*day, *fixed, *away])
        found += _placed(law, needed, had, pauses, (first + last) // 2, problem.slot)
    return joined(found)


def _placed(
    law: Law, needed: int, had: list[int], pauses: list[Span], middle: int, slot: int
) -> Iterator[Span]:
    """In one piece if a pause is long enough, and as near to the middle of the day as can be."""
    least = law.statute.shortest_break or needed
    missing = needed - sum(length for length in had if length >= least)

    def piece(pause: Span) -> Span:
        length = min(-(-max(missing, least) // slot) * slot, pause[1] - pause[0])
        start = min(max((middle - length // 2) // slot * slot, pause[0]), pause[1] - length)
        return start, start + length

    def rank(pause: Span) -> tuple[bool, int]:
        return pause[1] - pause[0] < missing, abs(sum(piece(pause)) - 2 * middle)

    pauses = [pause for pause in pauses if pause[1] - pause[0] >= least]
    while missing > 0 and pauses:
        pauses.remove(pause := min(pauses, key=rank))
        start, end = piece(pause)
        missing -= end - start
        yield start, end
