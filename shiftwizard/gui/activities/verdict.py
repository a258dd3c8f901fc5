"""What becomes of a search's result, and how things stand."""

from shiftwizard.activities.problem import ActivityProblem, ActivityResult
from shiftwizard.common.clock import format_hours
from shiftwizard.common.status import Status
from shiftwizard.common.words import counted
from shiftwizard.gui.activities.review import Review
from shiftwizard.gui.tasks.runner import Ending
from shiftwizard.gui.widgets.feedback import CUT_SHORT, Level
from shiftwizard.plan.stages.activities import ActivityStage


def has_work(problem: ActivityProblem) -> bool:
    return any(any(activity.workload) for activity in problem.activities)


def with_result(
    stage: ActivityStage, result: ActivityResult, ending: Ending | None, *, repair: bool
) -> ActivityStage:
    """A rough plan with violations never takes the place of the planner's own."""
    is_closest = result.status is Status.IMPOSSIBLE or ending is None
    rough_will_do = ending is Ending.COMPLETE or (is_closest and not stage.by_hand)
    if result.status.found or not stage.stretches or (result.stretches and rough_will_do):
        return stage.with_found(result.stretches, own=repair and stage.by_hand)
    return stage


def verdict(
    review: Review, result: ActivityResult | None, ending: Ending | None, busy: bool
) -> tuple[str, Level]:
    """Only the checker's review can call a plan good, and only a proof optimal."""
    is_result = result is not None and result.stretches == review.stretches
    violations = counted(len(review.violations), "violation")
    if result and result.status is Status.IMPOSSIBLE:
        if busy:
            return "Impossible. Looking for the closest plan, and for what would help…", "bad"
        shown = "The closest plan found" if is_result else "The plan shown"
        return "Impossible: no plan meets every rule." + (
            f" {shown} has {violations}." if review.stretches else ""
        ), "bad"
    if busy:
        if result and not result.status.found:
            return "No plan was found. Looking for what would help…", "warning"
        return "Found a plan. Improving it…" if result else "Looking for a plan…", "info"
    if review.stretches and not review.violations:
        if review.warnings:
            count = counted(len(review.warnings), "place")
            return f"The days are lawful, but weekly limits are broken in {count}.", "warning"
        return _good_news(review, result.status if result and is_result else None), "good"
    if result and result.status is Status.UNKNOWN:
        cause = CUT_SHORT.get(ending, "The search gave up")
        shown = f" The plan shown has {violations}." if review.violations else ""
        return f"{cause} before a plan was found. One may still exist.{shown}", "warning"
    if review.violations:
        return f"This plan has {violations}.", "bad"
    if has_work(review.problem):
        return "No plan yet.", "info"
    return "Enter the people needed under Workload, and the plan follows.", "info"


def _good_news(review: Review, status: Status | None) -> str:
    summary = review.summary
    law = " and the law" if review.problem.law.statute.provisions else ""
    hours = dict.fromkeys(map(format_hours, (summary.least_minutes, summary.most_minutes)))
    text = f"Meets every rule{law}, with {' to '.join(hours)} of work each."
    if status is Status.OPTIMAL:
        return f"{text} Optimal: no plan has fewer stretches."
    return f"{text} Best found." if status else text
