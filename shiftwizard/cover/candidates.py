"""Who can take one open duty as the calendar stands, and why the others cannot."""

from collections import Counter
from typing import NamedTuple

from shiftwizard.common.clock import HOUR, WEEK_DAYS
from shiftwizard.common.dates import short_date
from shiftwizard.common.words import listed
from shiftwizard.cover.checker import PersonChecker, Rule
from shiftwizard.cover.cost import balance_cost, guidance_near, minutes_of, strain
from shiftwizard.cover.problem import CoverProblem, Days, OpenDuty, is_reserve
from shiftwizard.working_time.finding import DayViolation, Finding
from shiftwizard.working_time.guidance import Advice
from shiftwizard.working_time.law import Law

_LEAST_REACH = 6 * WEEK_DAYS
"""Some laws let a weekly rest be made up for weeks later."""
_DRAWBACKS: dict[str, str] = {
    Advice.NIGHTS: "{} nights in a row",
    Advice.REST_AFTER_NIGHTS: "only {} of rest after nights",
    Advice.WORK_DAYS: "{} work days in a row",
    Advice.PEAK_HOURS: "{} in 7 days",
    Advice.BACKWARD_ROTATIONS: "a backward rotation",
    Advice.WEEKENDS_WORKED: "{} weekends in a row",
    Advice.DAYS_BETWEEN_NIGHTS: "nights again too soon",
    Advice.LONE_WORK_DAYS: "a lone work day",
    Advice.LONE_DAYS_OFF: "a lone day off",
    Advice.FREE_WEEKENDS: "a free weekend less",
}
_OBSTACLES: dict[str, tuple[str, str]] = {
    Rule.SECOND_DUTY: ("works that day", "work that day"),
    Rule.ABSENT: ("is absent", "are absent"),
    Rule.NOT_EMPLOYED: ("is not employed then", "are not employed then"),
    Rule.LOCKED: ("has the day locked", "have the day locked"),
    Rule.BY_HAND: ("has the day set by hand", "have the day set by hand"),
    Rule.NEVER: ("never works this shift or weekday", "never work this shift or weekday"),
    Rule.LONGEST_BLOCK: ("would work too many days in a row",) * 2,
    Rule.FORBIDDEN: ("would work a sequence that the rota forbids",) * 2,
}


class Candidate(NamedTuple):
    person: int
    can: bool
    reason: str


def candidates(problem: CoverProblem, duty: OpenDuty) -> list[Candidate]:
    """The reserve first, then by cost. Of those who cannot, the nearest misses come first."""
    ranked: list[tuple[tuple[int, float], Candidate]] = []
    for index, person in enumerate(problem.people):
        if obstacle := _obstacle(problem, index, duty):
            at_a_glance = obstacle.rule in (Rule.SECOND_DUTY, Rule.ABSENT, Rule.NOT_EMPLOYED)
            ranked.append(((2 + at_a_glance, 0), Candidate(index, False, obstacle.message)))
            continue
        before, days = person.days[duty.day], _with_duty(person.days, duty)
        balance = person.balance + minutes_of(days[duty.day]) - minutes_of(before)
        cost, drawbacks = balance_cost(balance) - balance_cost(person.balance), []
        findings = (guidance_near(problem, each, [duty.day]) for each in (person.days, days))
        for old, new in zip(*findings, strict=True):
            cost += (more := strain(new) - strain(old))
            drawbacks += [_drawback(old, new)] if more > 0 else []
        words = ["on reserve" if before else "free", _balance(person.balance)]
        words += [f"would mean {listed(drawbacks)}"] * bool(drawbacks)
        ranked.append(((0 if before else 1, cost), Candidate(index, True, "; ".join(words))))
    return [candidate for _, candidate in sorted(ranked)]


def why_open(problem: CoverProblem, duty: OpenDuty) -> str:
    """What keeps everybody from this duty, in one sentence."""
    if duty.day not in problem.changeable:
        first = short_date(problem.date_of(problem.changeable.start))
        return f"Days before {first} may no longer change."
    obstacles: Counter[tuple[str, str]] = Counter()
    for index, person in enumerate(problem.people):
        obstacle = _obstacle(problem, index, duty)
        if obstacle is None:
            return f"The search ended before it got here. {person.name} could take it."
        if not (words := _OBSTACLES.get(obstacle.rule)):
            name = problem.law.yardstick(str(obstacle.subject[0])).name
            words = (f"would break the law on “{name}”",) * 2
        obstacles[words] += 1
    parts = [f"{count} {words[count > 1]}" for words, count in obstacles.most_common()]
    return f"Nobody can take it: {listed(parts) or 'the calendar has no people'}."


def _with_duty(days: Days, duty: OpenDuty) -> Days:
    day, shift = duty
    kept = () if is_reserve(days[day]) else days[day]
    return (*days[:day], (*kept, shift), *days[day + 1 :])


def _obstacle(problem: CoverProblem, person: int, duty: OpenDuty) -> DayViolation | None:
    checker, days = PersonChecker(problem, person), _with_duty(problem.people[person].days, duty)
    violations = checker.violations(days, problem.around([duty.day], WEEK_DAYS))
    first = next(violations, None)
    if first and first.rule is Rule.FORBIDDEN:
        # Most sequences are forbidden for their short rest, which says more.
        return next((each for each in violations if not isinstance(each.rule, Rule)), first)
    wide = problem.around([duty.day], _reach(problem.law))
    return first or next(checker.violations(days, wide), None)


def _reach(law: Law) -> int:
    """The days from a duty beyond which no limit counts it. A year would take too long to judge."""
    provisions = law.provisions.values()
    quotas = (days for each in provisions if each.allowance for _, days in each.allowance[1])
    periods = (each.weeks * WEEK_DAYS for each in provisions)
    return max(_LEAST_REACH, *periods, *(2 * days for days in quotas)) + 2 * WEEK_DAYS


def _balance(minutes: int) -> str:
    hours = round(minutes / HOUR)
    return f"{abs(hours)} h {'over' if hours > 0 else 'under'} contract" if hours else "hours even"


def _drawback(old: Finding, new: Finding) -> str:
    added = (case.value for case in new.breaches if case not in old.breaches)
    return _DRAWBACKS[new.yardstick.rule].format(new.yardstick.amount(next(added, 0)))
