"""What a change costs the person who bears it, in hundredths of a changed day.

No cost makes up for a duty left open.
"""

from collections.abc import Sequence
from functools import lru_cache

from shiftwizard.common.clock import HOUR, WEEK_DAYS
from shiftwizard.cover.problem import ClockChanges, CoverProblem, Day, Days, is_reserve, timetable
from shiftwizard.working_time.checker import guidance_findings
from shiftwizard.working_time.finding import Finding
from shiftwizard.working_time.guidance import Advice, Guidance

CHANGED_DAY = 100
GUIDANCE: dict[str, float] = {
    Advice.NIGHTS: 60,
    Advice.REST_AFTER_NIGHTS: 2,
    Advice.WORK_DAYS: 40,
    Advice.PEAK_HOURS: 4,
    Advice.BACKWARD_ROTATIONS: 20,
    Advice.WEEKENDS_WORKED: 15,
    Advice.DAYS_BETWEEN_NIGHTS: 10,
    Advice.LONE_WORK_DAYS: 10,
    Advice.LONE_DAYS_OFF: 10,
}
"""For each night, day, hour or case beyond the limit. What tires people weighs the most."""
FREE_WEEKEND = 15
HOUR_OVER_CONTRACT = 0.1
"""An hour more costs this much for each hour that the balance already has."""
WIDEST_BALANCE = 30
"""Beyond so many hours an hour gets no dearer, so that no balance is worth a changed day."""
REACH = 2 * WEEK_DAYS + 1
"""Guidance is judged this many days around a change, whatever the calendar's length."""


def day_cost(before: Day, after: Day) -> int:
    """Calling someone from reserve is what the reserve is for."""
    return 0 if after == before or (after and is_reserve(before)) else CHANGED_DAY


def minutes_of(day: Day) -> int:
    return sum(shift.length - (shift.break_length or 0) for shift in day)


def balance_cost(minutes: int) -> float:
    hours = abs(minutes) / HOUR
    within = min(hours, WIDEST_BALANCE)
    return HOUR_OVER_CONTRACT * within * (hours - within / 2)


def guidance_near(problem: CoverProblem, days: Days, changed: Sequence[int]) -> list[Finding]:
    part = problem.around(changed, REACH)
    return _findings(days[part.start : part.stop], part, problem.guidance, problem.clock_changes)


@lru_cache(maxsize=1024)  # the days before a change are asked for again and again
def _findings(days: Days, part: range, guidance: Guidance, clocks: ClockChanges) -> list[Finding]:
    weighed = (*GUIDANCE, Advice.FREE_WEEKENDS)
    return guidance_findings(timetable(days, part, clocks), guidance, only=weighed)


def strain(finding: Finding) -> float:
    stick = finding.yardstick
    if stick.rule is Advice.FREE_WEEKENDS:
        # Short of a breach, its days are those of the free weekends too.
        return -FREE_WEEKEND * len(finding.days) / 2
    return GUIDANCE[stick.rule] * sum(abs(case.value - stick.limit) for case in finding.breaches)
