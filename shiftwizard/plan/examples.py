"""The examples of the start page, each as a change to the open plan."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

from shiftwizard.activities.examples import restaurant
from shiftwizard.design.examples import call_centre
from shiftwizard.plan.document import Plan, Stage
from shiftwizard.plan.handovers.to_activities import law_of
from shiftwizard.plan.stages.activities import ActivityStage
from shiftwizard.plan.stages.design import DesignStage
from shiftwizard.plan.stages.rota import RotaStage
from shiftwizard.rota.examples import CLASSICS, five_teams, plant, police, ward
from shiftwizard.rota.problem import RotaProblem


@dataclass(frozen=True)
class Example:
    name: str
    stage: Stage
    added_to: Callable[[Plan], Plan]


def _with_call_centre(plan: Plan) -> Plan:
    return replace(plan, design=DesignStage(call_centre()))


def _with_restaurant(plan: Plan) -> Plan:
    return replace(plan, activities=ActivityStage(replace(restaurant(), law=law_of(plan))))


def _fresh_stage(problem: RotaProblem, plan: Plan) -> RotaStage:
    if plan.rota is None:
        return RotaStage(problem)
    return plan.rota.restarted(problem)


def _with_rules(rules: Callable[[], RotaProblem], plan: Plan) -> Plan:
    return replace(plan, rota=_fresh_stage(rules(), plan))


def _with_classic(name: str, plan: Plan) -> Plan:
    problem, rota = CLASSICS[name]
    return replace(plan, rota=_fresh_stage(problem, plan).with_rota(rota, name))


ROUND_THE_CLOCK = Example("Five teams", Stage.ROTA, partial(_with_rules, five_teams))
EXAMPLES = (
    Example("Call centre", Stage.DESIGN, _with_call_centre),
    Example("Plant with four teams", Stage.ROTA, partial(_with_rules, plant)),
    Example("Police with nine groups", Stage.ROTA, partial(_with_rules, police)),
    Example("Hospital ward", Stage.ROTA, partial(_with_rules, ward)),
    Example("Restaurant", Stage.ACTIVITIES, _with_restaurant),
)
CLASSIC_EXAMPLES = tuple(Example(n, Stage.ROTA, partial(_with_classic, n)) for n in CLASSICS)
