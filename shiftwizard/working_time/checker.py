"""Judges a timetable. Days in its findings may lie outside it, where a rule runs over its ends."""

from collections.abc import Container, Iterable

from shiftwizard.working_time.finding import DayViolation, Finding
from shiftwizard.working_time.guidance import Advice, Guidance
from shiftwizard.working_time.law import Law
from shiftwizard.working_time.measures.guidance import GuidanceMeasures
from shiftwizard.working_time.measures.law import LawMeasures
from shiftwizard.working_time.timetable import Duty, Timetable


def law_findings(
    timetable: Timetable, law: Law, only: Container[str] | None = None
) -> list[Finding]:
    """One for each of the law's limits. Overlapping duties come first, under every law."""
    measures = LawMeasures(timetable, law)
    return [
        Finding.of(law.yardstick(key), measures.cases(provision))
        for key, provision in law.provisions.items()
        if only is None or key in only
    ]


def law_violations(timetable: Timetable, law: Law) -> list[DayViolation]:
    return [each for finding in law_findings(timetable, law) for each in finding.violations()]


def duty_findings(duty: Duty, law: Law) -> list[Finding]:
    """For one duty, whatever comes before and after it."""
    return law_findings(Timetable((duty,), range(duty.day, duty.day + 1)), law)


def guidance_findings(
    timetable: Timetable,
    guidance: Guidance,
    *,
    friday_night_spoils_weekend: bool = True,
    only: Iterable[str] = Advice,
) -> list[Finding]:
    measures = GuidanceMeasures(timetable, friday_night_spoils_weekend)
    return [Finding.of(guidance.yardstick(a), measures.cases(a)) for a in map(Advice, only)]
