"""The one thing about the design that most needs the planner's attention."""

from dataclasses import replace

from shiftwizard.common.errors import InputError
from shiftwizard.common.words import counted
from shiftwizard.design.cost import floor_out_of_reach
from shiftwizard.design.notes import WIDEN, Note, notes
from shiftwizard.design.problem import DesignProblem
from shiftwizard.design.problem_edits import with_rules
from shiftwizard.design.reach import how_to_reach
from shiftwizard.gui.widgets.feedback import Level
from shiftwizard.plan.document import Plan, Stage
from shiftwizard.plan.stages.design import Outcome, Verdict

_FAULTS_SHOWN = 2


def finding(plan: Plan) -> tuple[Level, Note]:
    """A remedy without a changed problem is to solve again."""
    assert plan.design
    stage, problem, verdict = plan.design, plan.design.problem, plan.design.verdict
    if verdict and verdict.outcome is Outcome.IMPOSSIBLE:
        return "bad", _way_out(problem, verdict)
    if stage.violations and not stage.wants_search:
        broken = [violation.message for violation in stage.violations]
        more = len(broken) - _FAULTS_SHOWN
        rest = [f"And {counted(more, 'more fault')}."] if more > 0 else []
        return "bad", Note(" ".join([*broken[:_FAULTS_SHOWN], *rest]), "Repair")
    found = notes(problem, () if stage.wants_search else stage.shifts, stage.method)
    if other_law := _other_law(plan):
        found.insert(0, other_law)
    if verdict and not (stage.shifts or stage.wants_search) and any(problem.demand):
        text = (
            "No shift was found that saves more shortage than it costs. Allow shorter shifts "
            "under Shift types, or accept the excess."
        )
        found.append(Note(text, "Cover it anyway", replace(problem, never_understaff=True)))
    return "warning", next(iter(found), Note(""))


def _way_out(problem: DesignProblem, verdict: Verdict) -> Note:
    text = " ".join(verdict.reasons)
    if cap := verdict.least_cap:
        return Note(text, f"Allow {cap} shifts", replace(problem, max_shifts=cap))
    if staff := verdict.least_staff:
        return Note(text, f"Plan with {staff:,}", replace(problem, staff=staff))
    if problem.at_least and floor_out_of_reach(problem):
        _, wider = how_to_reach(problem, floor_out_of_reach)
        return Note(text, WIDEN if wider else "", wider)
    return Note(text)


def _other_law(plan: Plan) -> Note | None:
    """The law was changed on the rota, and the next hand-over would change it back."""
    assert plan.design
    problem, rota = plan.design.problem, plan.rota
    if not (rota and rota.source and problem.law) or plan.is_out_of_date(Stage.ROTA):
        return None
    if (law := rota.problem.law) == problem.law:
        return None
    text = f"The rota has other limits than these shifts: {law.name}."
    try:
        return Note(text, "Use them here", with_rules(problem, law=law))
    except InputError as error:
        return Note(f"{text} {error}")
