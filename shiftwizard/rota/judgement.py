"""A rota before the law and the guidance. Days in its findings are the rota's cells."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import cached_property

from shiftwizard.common.clock import HOUR, WEEK_DAYS
from shiftwizard.rota.problem import OFF, RotaProblem
from shiftwizard.rota.rota import Rota
from shiftwizard.rota.weekends import Weekends, weekends_of
from shiftwizard.working_time.checker import guidance_findings, law_findings
from shiftwizard.working_time.finding import Finding
from shiftwizard.working_time.guidance import Advice
from shiftwizard.working_time.risk import risk_index
from shiftwizard.working_time.timetable import Timetable


class Judgement:
    """Works out each part when it is first asked for."""

    def __init__(self, problem: RotaProblem, rota: Rota) -> None:
        self.problem, self.rota = problem, rota

    @cached_property
    def _timetables(self) -> list[Timetable]:
        """The nth begins with cell n on a Monday. Most rotas give every group the same."""
        cells, shifts = self.rota.cells, self.problem.by_code
        groups_differ = self.rota.width % WEEK_DAYS and len(cells) % WEEK_DAYS == 0
        turns = (self.rota.rotated(by).cells for by in range(WEEK_DAYS if groups_differ else 1))
        return [
            Timetable.cyclic(
                (shifts[code].duty(day) for day, code in enumerate(turn) if code != OFF), len(cells)
            )
            for turn in turns
        ]

    def _worst(self, find: Callable[[Timetable], list[Finding]]) -> list[Finding]:
        def badness(pair: tuple[int, Finding]) -> tuple[bool, float]:
            finding = pair[1]
            return not finding.ok, (finding.value or 0) * (-1 if finding.yardstick.at_least else 1)

        per_limit = zip(*map(find, self._timetables), strict=True)
        return [self._in_cells(*max(enumerate(found), key=badness)) for found in per_limit]

    def _in_cells(self, first: int, finding: Finding) -> Finding:
        def cells(days: Iterable[int]) -> tuple[int, ...]:
            return tuple(dict.fromkeys((first + day) % len(self.rota.cells) for day in days))

        # A base series meets the same fault on every weekday.
        breaches = {case._replace(days=cells(case.days)): None for case in finding.breaches}
        return replace(finding, breaches=tuple(breaches), days=tuple(sorted(cells(finding.days))))

    @cached_property
    def law(self) -> list[Finding]:
        return self._worst(lambda timetable: law_findings(timetable, self.problem.law))

    @cached_property
    def guidance(self) -> list[Finding]:
        return self.advised(Advice)

    def advised(self, limits: Iterable[str]) -> list[Finding]:
        guidance, spoils = self.problem.guidance, self.problem.hours.friday_night_spoils_weekend
        return self._worst(
            lambda timetable: guidance_findings(
                timetable, guidance, friday_night_spoils_weekend=spoils, only=limits
            )
        )

    def finding(self, advice: Advice) -> Finding:
        return next(each for each in self.guidance if each.yardstick.rule is advice)

    def figure(self, advice: Advice) -> float:
        return self.finding(advice).value or 0

    @property
    def unlawful(self) -> list[Finding]:
        return [finding for finding in self.law if not finding.ok]

    @property
    def unadvised(self) -> list[Finding]:
        return [finding for finding in self.guidance if not finding.ok]

    @cached_property
    def weekends(self) -> Weekends:
        return weekends_of(self.problem, self.rota)

    @cached_property
    def risk(self) -> float | None:
        return risk_index(self._timetables[0])

    @cached_property
    def weekly_hours(self) -> float:
        """Paid, on average."""
        cells, shifts = self.rota.cells, self.problem.by_code
        minutes = sum(shifts[code].paid_length for code in cells if code != OFF)
        return minutes / HOUR * WEEK_DAYS / len(cells)
