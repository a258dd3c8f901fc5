"""A person's stretches as working days, judged by the law and by their own most hours.

Working time is the time on activities. Any pause between two stretches counts towards a break.
"""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from enum import StrEnum, auto

from shiftwizard.activities.presence import Span, joined
from shiftwizard.activities.problem import ActivityProblem, Place, Stretch
from shiftwizard.common.clock import DAY, HOUR, WEEK, WEEK_DAYS, format_hours
from shiftwizard.common.violation import Violation
from shiftwizard.working_time.finding import Finding
from shiftwizard.working_time.law import Law
from shiftwizard.working_time.measures.law import LawMeasures
from shiftwizard.working_time.statute import LawRule
from shiftwizard.working_time.timetable import Duty, Timetable

REST = 8 * HOUR
"""A pause of this length ends a working day."""
SPLIT_DUTY_PAUSE = 11 * HOUR
"""Where no law sets a rest, only this pause parts two working days that begin on one date."""
_RESTS = (LawRule.DAILY_REST, LawRule.REST_AFTER_NIGHT)
BINDING = frozenset(
    (
        *_RESTS,
        *(LawRule.BREAK, LawRule.UNBROKEN_WORK),
        *(LawRule.LONGEST_DAY, LawRule.LONGEST_SPAN, LawRule.LONGEST_NIGHT, LawRule.NIGHT_SPAN),
    )
)
"""The rules of a day. Those of a week or more are the rota's to keep, and only warn here."""

WorkingDay = list[Span]
"""Its times of unbroken work, in order."""


class OwnRule(StrEnum):
    MOST_A_DAY = auto()
    MOST_A_WEEK = auto()


def daily_rest(law: Law) -> int:
    return law.minutes(LawRule.DAILY_REST) or 0


def ending_pause(law: Law) -> int:
    """The shortest pause that can end a working day."""
    return min(REST, daily_rest(law) or REST)


def is_split_duty(first: int, last: int, resumed: int, rest: int) -> bool:
    """Whether work that resumes after a long pause belongs to the day from `first` to `last`."""
    until = min(last + rest, first + DAY - rest) if rest else last + SPLIT_DUTY_PAUSE
    return first // DAY == resumed // DAY and resumed < until


def working_days(law: Law, stretches: Iterable[Stretch]) -> list[WorkingDay]:
    """Of one person."""
    days: list[WorkingDay] = []
    pause, rest = ending_pause(law), daily_rest(law)
    for start, end in joined((stretch.start, stretch.end) for stretch in stretches):
        first, last = (days[-1][0][0], days[-1][-1][1]) if days else (-DAY, -DAY)
        if start - last < pause or is_split_duty(first, last, start, rest):
            days[-1].append((start, end))
        else:
            days.append([(start, end)])
    return days


def time_violations(
    problem: ActivityProblem, employee: int, own: Iterable[Stretch]
) -> Iterator[Violation[Place]]:
    if problem.law.statute.provisions or problem.staff[employee].has_limits:
        days = working_days(problem.law, own)
        yield from _by_law(problem, employee, days, BINDING)
        yield from _by_own_limits(problem, employee, days)


def weekly_warnings(
    problem: ActivityProblem, stretches: Iterable[Stretch]
) -> list[Violation[Place]]:
    """Where the plan breaks the law's other rules, such as the weekly rest."""
    if not problem.law.statute.provisions:
        return []
    rows: dict[int, list[Stretch]] = {}
    for stretch in stretches:
        rows.setdefault(stretch.employee, []).append(stretch)
    rules = set(LawRule) - BINDING - {LawRule.OVERLAP}
    return [
        warning
        for employee, own in sorted(rows.items())
        for warning in _by_law(problem, employee, working_days(problem.law, own), rules)
    ]


def _by_law(
    problem: ActivityProblem, employee: int, days: list[WorkingDay], rules: Collection[LawRule]
) -> Iterator[Violation[Place]]:
    law, listed = problem.law, _listed(days)
    duties = tuple(Duty(day, *span, 0) for day, spans in listed.items() for span in spans)
    measures = LawMeasures(Timetable(duties, range(problem.days)), law)
    for key, provision in law.provisions.items():
        if provision.rule not in rules:
            continue
        for found in Finding.of(law.yardstick(key), measures.cases(provision)).violations():
            concerned = [listed[day] for day in found.place if day in listed] or days
            start, end = concerned[0][0][0], concerned[-1][-1][1]
            if provision.rule in _RESTS and len(concerned) == 2:
                start, end = concerned[0][-1][1], concerned[1][0][0]
            yield _violation(problem, employee, provision.rule, (start, end), found.message)


def _listed(days: list[WorkingDay]) -> dict[int, WorkingDay]:
    """Each under the day on which it begins. Of two on one day, the first is the night before."""
    listed: dict[int, WorkingDay] = {}
    number = days[-1][0][0] // DAY + 1 if days else 0
    for day in reversed(days):
        number = min(number - 1, day[0][0] // DAY)
        listed[number] = day
    return listed


def _by_own_limits(
    problem: ActivityProblem, employee: int, days: list[WorkingDay]
) -> Iterator[Violation[Place]]:
    person = problem.staff[employee]

    def judged(
        rule: OwnRule, work: int, most: int | None, span: Span
    ) -> Iterator[Violation[Place]]:
        if most is not None and work > most:
            unit = "day" if rule is OwnRule.MOST_A_DAY else "week"
            cause = f"{format_hours(work)} of work; at most {format_hours(most)} a {unit} is set"
            yield _violation(problem, employee, rule, span, cause)

    weeks: Counter[int] = Counter()
    for day in days:
        work = sum(end - start for start, end in day)
        yield from judged(OwnRule.MOST_A_DAY, work, person.most_a_day, (day[0][0], day[-1][1]))
        for start, end in day:
            for week in range(start // WEEK, (end - 1) // WEEK + 1):
                weeks[week] += min(end, (week + 1) * WEEK) - max(start, week * WEEK)
    for week, work in weeks.items():
        span = week * WEEK, min((week + 1) * WEEK_DAYS, problem.days) * DAY
        yield from judged(OwnRule.MOST_A_WEEK, work, person.most_a_week, span)


def _violation(
    problem: ActivityProblem, employee: int, rule: StrEnum, span: Span, cause: str
) -> Violation[Place]:
    cause = cause[0].lower() + cause[1:]
    message = f"{problem.staff[employee].name}, {problem.time_range(*span)}: {cause}."
    return Violation(rule, message, Place(*span, employee=employee))
