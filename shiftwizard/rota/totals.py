"""What the shifts and head counts alone decide of the law and the guidance that bind."""

from collections.abc import Iterator

from shiftwizard.common.clock import HOUR, WEEK_DAYS
from shiftwizard.rota.problem import RotaProblem, Shift
from shiftwizard.working_time.checker import duty_findings
from shiftwizard.working_time.finding import Case, Finding
from shiftwizard.working_time.guidance import Advice
from shiftwizard.working_time.measures.law import ends_deep_in_night
from shiftwizard.working_time.statute import LawRule


def shift_violations(problem: RotaProblem, shift: Shift) -> list[Finding]:
    """The limits that one duty of this shift breaks by itself."""
    findings = duty_findings(shift.duty(0), problem.law) if problem.law_binds else []
    if Advice.SHIFT_HOURS in problem.guidance.binding:
        yardstick = problem.guidance.yardstick(Advice.SHIFT_HOURS)
        findings.append(Finding.of(yardstick, [Case(shift.length / HOUR, ())]))
    return [finding for finding in findings if not finding.ok]


def forced_violations(problem: RotaProblem) -> Iterator[tuple[Shift | None, Finding]]:
    """Those of every rota, each with the shift that causes it, if one does."""
    law, weeks = problem.law, problem.days / WEEK_DAYS
    duties = [
        (s, sum(row)) for s, row in zip(problem.shifts, problem.demand, strict=True) if any(row)
    ]
    for shift, _ in duties:
        yield from ((shift, finding) for finding in shift_violations(problem, shift))
    if not problem.law_binds:
        return
    hours = sum(n * law.work_in(s.length, s.break_length or None) for s, n in duties) / HOUR / weeks
    nights = sum(n for s, n in duties if law.is_night(s.start, s.end)) / weeks
    deep = sum(n for s, n in duties if ends_deep_in_night(law, s.start, s.end)) / weeks
    for key, provision in law.provisions.items():
        # The worst period is never better than the average. Only some need hold enough nights.
        always_nights = weeks <= provision.weeks and nights * provision.weeks >= provision.over
        averages = {
            LawRule.AVERAGE_WEEK: hours,
            LawRule.LONGEST_WEEK: hours,
            LawRule.NIGHT_AVERAGE: hours * always_nights,
            LawRule.NIGHT_COUNT: deep * provision.weeks,
        }
        if provision.rule in averages:
            finding = Finding.of(law.yardstick(key), [Case(averages[provision.rule], ())])
            if not finding.ok:
                yield None, finding
