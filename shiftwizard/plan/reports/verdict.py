"""A plan's rota and calendar before the law and the guidance."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from statistics import fmean
from typing import Any, NamedTuple

from shiftwizard.common.errors import require
from shiftwizard.common.words import counted
from shiftwizard.plan.calendar.calendar import Calendar
from shiftwizard.plan.calendar.checks import date_of, timetable
from shiftwizard.plan.document import Plan
from shiftwizard.plan.stages.calendar import CalendarStage
from shiftwizard.plan.stages.rota import KeptRota
from shiftwizard.rota.judgement import Judgement
from shiftwizard.rota.rota import Layout
from shiftwizard.working_time.checker import guidance_findings, law_findings
from shiftwizard.working_time.finding import Finding
from shiftwizard.working_time.law import NO_ADVICE, Law
from shiftwizard.working_time.risk import RISK_NAME, risk_index

_MOST_LISTED = 50


class Breach(NamedTuple):
    rule: str
    """The key of the limit."""
    article: str
    """Empty for guidance."""
    person: str
    """Empty in a rota, which is the same for all."""
    place: str
    """Where it begins: a date, or a row and a day."""
    message: str

    def __str__(self) -> str:
        return f"{', '.join(filter(None, (self.person, self.place)))}: {self.message}"


@dataclass(frozen=True)
class Verdict:
    law: str
    violations: tuple[Breach, ...]
    """Of the law."""
    guidance: tuple[Breach, ...]
    risk: float | None
    unchecked: tuple[str, ...]

    @property
    def lawful(self) -> bool:
        return not self.violations


class _Judged(NamedTuple):
    person: str
    place: Callable[[int], str]
    law: list[Finding]
    guidance: list[Finding]
    risk: float | None

    def breaches(self, findings: list[Finding]) -> Iterator[Breach]:
        for finding in findings:
            stick = finding.yardstick
            for each in finding.violations():
                place = self.place(each.place[0]) if each.place else "Throughout"
                yield Breach(stick.key, stick.source, self.person, place, each.message)


def law_of_plan(plan: Plan) -> Law:
    if stage := plan.rota or plan.calendar:
        return stage.problem.law
    return (plan.design and plan.design.problem.law) or Law()


def verdict_on(plan: Plan, law: Law, timezone: str | None = None) -> Verdict:
    judged = []
    if plan.rota and plan.rota.result:
        judged.append(_rota(plan.rota.result, law))
    if plan.calendar:
        judged += _people(replace(plan.calendar, timezone=timezone or plan.calendar.timezone), law)
    require(judged, "There is nothing to check here: it holds no finished rota and no calendar.")
    risks = [each.risk for each in judged if each.risk is not None]
    return Verdict(
        law.code,
        tuple(breach for each in judged for breach in each.breaches(each.law)),
        tuple(breach for each in judged for breach in each.breaches(each.guidance)),
        round(fmean(risks), 3) if risks else None,
        law.statute.unchecked,
    )


def _rota(kept: KeptRota, law: Law) -> _Judged:
    judgement = Judgement(replace(kept.problem, law=law), kept.rota)
    place = Layout.of(kept.rota, kept.problem).place
    return _Judged("", place, judgement.law, judgement.guidance, judgement.risk)


def _people(stage: CalendarStage, law: Law) -> Iterator[_Judged]:
    calendar, problem = Calendar(stage), stage.problem
    spoils = problem.hours.friday_night_spoils_weekend
    for person in stage.rostered:
        days = timetable(calendar, person)
        advice = guidance_findings(days, problem.guidance, friday_night_spoils_weekend=spoils)
        place = partial(_date, stage, days.days)
        yield _Judged(person.name, place, law_findings(days, law), advice, risk_index(days))


def _date(stage: CalendarStage, known: range, day: int) -> str:
    return date_of(stage, max(day, known.start)).isoformat()


def verdict_figures(verdict: Verdict) -> dict[str, Any]:
    return {
        "status": "lawful" if verdict.lawful else "unlawful",
        "law": verdict.law,
        "violations": [breach._asdict() for breach in verdict.violations],
        "guidance": [breach._asdict() for breach in verdict.guidance],
        "risk": verdict.risk,
        "unchecked": verdict.unchecked,
    }


def verdict_text(verdict: Verdict) -> str:
    def section(subject: str, verb: str, breaches: tuple[Breach, ...]) -> list[str]:
        if not breaches:
            return [f"{subject} is kept."]
        more = [f"… and {len(breaches) - _MOST_LISTED:,} more, which --json lists"]
        items = [*breaches[:_MOST_LISTED], *more * (len(breaches) > _MOST_LISTED)]
        heading = f"{subject} is {verb} in {counted(len(breaches), 'place')}:"
        return [heading, *(f"  {item}" for item in items)]

    lines = section(f"The law ({Law(verdict.law).name})", "broken", verdict.violations)
    lines += section("The guidance", "missed", verdict.guidance)
    if verdict.risk is not None:
        lines.append(f"{RISK_NAME}: {verdict.risk:.2f}")
    lines += ["Not checked:", *(f"  {each}" for each in verdict.unchecked), NO_ADVICE]
    return "\n".join(lines)
