"""Which of two rotas is the better, by the planner's preference."""

import math
from dataclasses import dataclass
from typing import Any, NamedTuple

from shiftwizard.common.clock import HOUR, WEEK_DAYS
from shiftwizard.rota.judgement import Judgement
from shiftwizard.rota.problem import Preference, RotaProblem
from shiftwizard.rota.weekends import Weekends, most_weekends
from shiftwizard.working_time.finding import Finding
from shiftwizard.working_time.guidance import COUNTS, Advice, Guidance

WEIGHTS: dict[Any, int] = {
    Advice.BACKWARD_ROTATIONS: 4,
    Advice.NIGHTS: 4,
    Advice.REST_AFTER_NIGHTS: 4,
    Advice.WORK_DAYS: 2,
    Advice.DAYS_BETWEEN_NIGHTS: 2,
    Advice.LONE_WORK_DAYS: 2,
    Advice.LONE_DAYS_OFF: 1,
    Advice.PEAK_HOURS: 1,
}
"""Of one miss. Lost sleep weighs most, and a split week least."""
STEEPNESS = 4
"""The first night or work day too many counts once, the next twice, and so on up to this."""
OFF_CONTRACT_WEIGHT = 8
"""The weight of each duty that the groups work over or under their contract."""
_NO_WEEKEND_WEIGHT = 12
FEW_WEEKENDS_WEIGHT = 3
"""Of each free weekend below the advised share. It counts only where other guidance is missed."""
_WEEKS_A_YEAR = 52

Rank = tuple[float, ...]


@dataclass(frozen=True)
class Aim:
    prefer: Preference = Preference.WEEKENDS
    least_free: int = 0
    blocks: tuple[int, ...] | None = None
    """The lengths of the work blocks, if they are given."""
    wary: bool = False
    """Takes a rest for missed if only some shifts of its types leave it."""


def shortfall(judgement: Judgement) -> int:
    """By how much the rota misses the guidance on days and rests, and the contracted hours."""
    problem, rota = judgement.problem, judgement.rota
    misses = sum(WEIGHTS[Advice(f.yardstick.rule)] * _misses(f) for f in judgement.advised(WEIGHTS))
    misses += 0 if judgement.weekends.free else no_weekend_weight(problem.with_width(rota.width))
    if not (unit := contract_unit(problem)):
        return misses
    minutes = (judgement.weekly_hours - problem.contract) * HOUR * len(rota.cells) / WEEK_DAYS
    return misses + OFF_CONTRACT_WEIGHT * int((abs(round(minutes)) + unit // 2) // unit)


def no_weekend_weight(problem: RotaProblem) -> int:
    """Never to have a weekend off is worse than a few misses, if the head counts leave one."""
    return _NO_WEEKEND_WEIGHT * bool(most_weekends(problem))


def advised_weekends(problem: RotaProblem, weeks: int) -> int:
    return math.ceil(problem.guidance.free_weekends_percent / 100 * weeks - 1e-6)


def contract_unit(problem: RotaProblem) -> int:
    """The paid minutes of the shortest duty that can fill up the contract; 0 if none can."""
    lengths = (problem.by_code[extra.code].paid_length for extra in problem.extras)
    return min(lengths) if problem.contract and problem.is_flexible else 0


def contracted_minutes(problem: RotaProblem) -> int:
    """Of the whole cycle."""
    return round(problem.contract * HOUR * problem.days / WEEK_DAYS)


def _misses(finding: Finding) -> int:
    advice, limit = finding.yardstick.rule, finding.yardstick.limit
    excesses = [round(case.value - limit) for case in finding.breaches]
    if advice in (Advice.NIGHTS, Advice.WORK_DAYS):
        return sum(min(day + 1, STEEPNESS) for excess in excesses for day in range(excess))
    return sum(excesses) if advice in COUNTS else len(excesses)


class Score(NamedTuple):
    weeks: int
    free: int
    in_a_row: int
    long: int
    unevenness: int
    misses: int
    risk: float

    @staticmethod
    def of(problem: RotaProblem, weekends: Weekends, misses: int, risk: float) -> "Score":
        lacking = max(0, advised_weekends(problem, weekends.weeks) - weekends.free)
        misses += FEW_WEEKENDS_WEIGHT * lacking * bool(misses)
        spread = (weekends.most_worked_in_a_row, weekends.long, weekends.unevenness)
        return Score(weekends.weeks, weekends.free, *spread, misses, risk)

    @staticmethod
    def judged(judgement: Judgement) -> "Score":
        risk = round(judgement.risk or 0, 3)
        return Score.of(judgement.problem, judgement.weekends, shortfall(judgement), risk)

    def rank(self, prefer: Preference, guidance: Guidance) -> Rank:
        """Lower is better. Weekends that are spread as advised give way to the other guidance."""
        in_a_row = self.in_a_row if self.free else max(self.in_a_row, _WEEKS_A_YEAR)
        too_many = max(0, in_a_row - guidance.weekends_worked)
        rest = (in_a_row, -self.long, self.unevenness)
        if prefer is Preference.WEEKENDS:
            return -self.free, too_many, self.misses, *rest
        return self.misses, too_many, self.risk * (prefer is Preference.HEALTH), -self.free, *rest
