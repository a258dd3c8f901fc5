"""Opens a file to judge it."""

from dataclasses import replace
from pathlib import Path

from shiftwizard.files.opening import is_saved_plan, open_into
from shiftwizard.files.questions import NO_ANSWERS, Answers
from shiftwizard.plan.document import Plan


def plan_to_check(path: Path, answers: Answers = NO_ANSWERS, shifts: Path | None = None) -> Plan:
    """`shifts` is a table with the times of a rota's letters."""
    plan = open_into(Plan(), shifts, answers)[0] if shifts else Plan()
    plan, _ = open_into(plan, path, answers)
    if plan.calendar and not is_saved_plan(path):
        # A cycle that was found in a calendar would judge the days outside it too.
        return replace(plan, rota=None)
    return plan
