"""Why a rota misses part of the guidance: because all do, or for the sake of what."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from shiftwizard.common.control import Control, Stopped
from shiftwizard.common.status import Status
from shiftwizard.common.words import counted, listed
from shiftwizard.rota.comparing import differences
from shiftwizard.rota.diagnosis.conflicts import conflicting_rules, quick_trial
from shiftwizard.rota.diagnosis.relaxations import relaxations_of
from shiftwizard.rota.judgement import Judgement
from shiftwizard.rota.problem import Preference
from shiftwizard.rota.ranking import Aim
from shiftwizard.rota.solvers.exact import best_rota
from shiftwizard.rota.weekends import most_weekends
from shiftwizard.working_time.finding import Finding
from shiftwizard.working_time.guidance import Advice

_SECONDS = 3
"""The rota is finished by then, so only the words depend on the machine's speed."""


def why_missed(judgement: Judgement, prefer: Preference, control: Control) -> dict[str, str]:
    """By the key of the limit, for those that there was time to explain."""
    reasons = {}
    with suppress(Stopped):
        for key, reason in explained_misses(judgement, prefer, control.child(_SECONDS)):
            reasons[key] = reason
    return reasons


def explained_misses(
    judgement: Judgement, prefer: Preference, control: Control
) -> Iterator[tuple[str, str]]:
    """Keys of limits with their reasons. Those that counting explains come first."""
    by_counting = {f.yardstick.key: _by_counting(judgement, f) for f in judgement.unadvised}
    yield from ((key, reason) for key, reason in by_counting.items() if reason)
    for finding in judgement.unadvised:
        if not by_counting[key := finding.yardstick.key]:
            yield key, _by_search(judgement, finding, prefer, control)


def _by_counting(judgement: Judgement, finding: Finding) -> str:
    advice, limit = finding.yardstick.rule, finding.yardstick.limit
    if advice is Advice.SHIFT_HOURS:
        return "The shifts are that long."
    weeks, most = (
        judgement.weekends.weeks,
        most_weekends(judgement.problem.with_width(judgement.rota.width)),
    )
    too_few = {
        Advice.FREE_WEEKENDS: 100 * most < limit * weeks,
        Advice.WEEKENDS_WORKED: most * (limit + 1) < weeks,
        Advice.LONG_WEEKENDS: most < limit,
    }
    if too_few.get(Advice(advice)):
        return f"The head counts at weekends leave at most {most} of {weeks} free."
    return ""


def _by_search(judgement: Judgement, finding: Finding, prefer: Preference, control: Control) -> str:
    advice, trial = Advice(finding.yardstick.rule), quick_trial(control)
    problem = judgement.problem.with_width(judgement.rota.width)
    bound = replace(problem, guidance=problem.guidance.with_binding(advice, True))
    status, rota = trial(bound)
    if status is Status.IMPOSSIBLE:
        others = [rule for rule in relaxations_of(bound) if rule.clause.rule is not advice]
        rules = [rule.statement for rule in conflicting_rules(bound, others, trial)]
        setting = listed(["this demand", counted(problem.groups, "group"), *rules])
        return f"No rota avoids that with {setting}."
    control.check()
    if rota is None:
        return "No rota was found that avoids it."
    rota = best_rota(bound, control, aim=Aim(prefer)) or rota
    control.check()
    _, costs = differences(judgement, Judgement(problem, rota))
    return f"Avoiding it costs {listed(costs)}." if costs else "Another rota avoids it at no cost."
