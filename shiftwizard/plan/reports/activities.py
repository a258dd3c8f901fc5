"""An activity plan as rows, a table and a summary."""

from dataclasses import asdict
from datetime import timedelta

from shiftwizard.activities.breaks import all_breaks
from shiftwizard.activities.figures import summarise
from shiftwizard.activities.problem import (
    IDLE,
    ActivityProblem,
    ActivityResult,
    Assignment,
    Stretch,
)
from shiftwizard.activities.working_time import weekly_warnings
from shiftwizard.common.clock import DAY, HOUR, format_end, format_time, weekday_name
from shiftwizard.common.dates import date_range
from shiftwizard.common.palette import colour_at
from shiftwizard.common.slots import equal_runs
from shiftwizard.common.status import Status
from shiftwizard.common.words import counted
from shiftwizard.plan.document import Plan, Stage
from shiftwizard.plan.handovers.starter_workload import is_made_up
from shiftwizard.plan.reports.parts import (
    OUT_OF_DATE,
    Cell,
    Rows,
    Summary,
    Table,
    aligned,
    headings,
)

_MOST_SHOWN = 20
BREAK = "Break"
_HEADLINES = {
    Status.OPTIMAL: "Optimal: no plan has fewer stretches.",
    Status.FEASIBLE: "Best found: the plan meets every rule.",
    Status.IMPOSSIBLE: "Impossible: no plan meets every rule.",
    Status.UNKNOWN: "The search ended without a plan. One may still exist.",
}


def workload_rows(problem: ActivityProblem) -> Rows:
    per_day = DAY // problem.slot
    rows: Rows = [["Day", "From", "To", *(activity.name for activity in problem.activities)]]
    for day in range(problem.days):
        columns = [a.workload[day * per_day : (day + 1) * per_day] for a in problem.activities]
        runs = list(equal_runs(zip(*columns, strict=True), problem.slot))
        # An idle day keeps its one row of zeros, so that the number of days is not lost.
        for start, end, counts in [run for run in runs if any(run[2])] or runs:
            rows.append([weekday_name(day), format_time(start), format_time(end), *counts])
    return rows


def activity_rows(problem: ActivityProblem, stretches: Assignment) -> Rows:
    rows: Rows = [["Employee", "Day", "From", "To", "Activity", *["Date"] * bool(problem.monday)]]
    names = [*(activity.name for activity in problem.activities), BREAK]
    for stretch in sorted(stretches):
        day, start = divmod(stretch.start, DAY)
        times = (weekday_name(day), format_time(start), format_end(stretch.end))
        dated = [str(problem.date_of(day))] * bool(problem.monday)
        rows.append([problem.staff[stretch.employee].name, *times, names[stretch.activity], *dated])
    return rows


def _with_breaks(problem: ActivityProblem, stretches: Assignment) -> Assignment:
    """Each break as a stretch of no activity."""
    owned = enumerate(all_breaks(problem, stretches))
    breaks = (Stretch(employee, *span, IDLE) for employee, own in owned for span in own)
    return tuple(sorted([*stretches, *breaks]))


def activities_table(plan: Plan) -> Table:
    assert plan.activities
    problem, stretches = plan.activities.problem, plan.activities.stretches
    names = [Cell(activity.name, colour_at(at)) for at, activity in enumerate(problem.activities)]
    minutes, body = [0] * (len(names) + 1), []
    for piece in _with_breaks(problem, stretches):
        day, start = divmod(piece.start, DAY)
        minutes[piece.activity] += piece.end - piece.start
        texts = problem.staff[piece.employee].name, weekday_name(day), format_time(start)
        doing = Cell(BREAK) if piece.activity == IDLE else names[piece.activity]
        hours = Cell(round((piece.end - piece.start) / HOUR, 2))
        dated = [Cell(date)] if (date := problem.date_of(day)) else []
        body.append([*map(Cell, texts), Cell(format_end(piece.end)), doing, hours, *dated])
    blank = headings("") * bool(problem.monday)
    totals = [
        [*headings("Total", "", "", ""), name, Cell(round(total / HOUR, 2), bold=True), *blank]
        for name, total in zip(names, minutes, strict=False)
    ]
    head = headings("Employee", "Day", "From", "To", "Activity", "Hours", *["Date"] * len(blank))
    warnings = activity_warnings(plan)
    return Table("Activities", period_text(problem), [head], body, totals, warnings=warnings)


def period_text(problem: ActivityProblem) -> str:
    first = problem.monday
    return date_range(first, first + timedelta(problem.days - 1)) if first else ""


def activity_warnings(plan: Plan) -> list[str]:
    assert plan.activities
    stage, warnings = plan.activities, [OUT_OF_DATE] * plan.is_out_of_date(Stage.ACTIVITIES)
    warnings += ["The workload is made up."] * is_made_up(stage)
    if broken := stage.violations:
        places = counted(len(broken), "place")
        warnings.append(f"The plan breaks its rules in {places}. {broken[0].message}")
    elif weekly := weekly_warnings(stage.problem, stage.stretches):
        places = counted(len(weekly), "place")
        warnings.append(f"The law’s weekly limits are broken in {places}. {weekly[0].message}")
    return warnings


def activities_summary(problem: ActivityProblem, result: ActivityResult) -> Summary:
    rows, headline = activity_rows(problem, result.stretches), _HEADLINES[result.status]
    if result.status.found:
        figures = summarise(problem, result.stretches)
        shown = activity_rows(problem, _with_breaks(problem, result.stretches))
        table = f"{aligned(shown)}\n\n" if result.stretches else ""
        text = f"{table}{headline}\n{figures}."
        weekly = [each.message for each in weekly_warnings(problem, result.stretches)]
        if weekly:
            text += "\n" + _headed("The law’s weekly limits, which only warn, are broken:", weekly)
        more = {"warnings": weekly} if problem.law.statute.provisions else {}
        return Summary(result.status, text, asdict(figures) | more, rows, ("stretches",))
    reasons = [reason.message for reason in result.reasons]
    violations = [each.message for each in result.violations] if result.stretches else []
    text = _headed(headline, reasons)
    if result.stretches:
        closest = f"The closest plan found:\n{aligned(rows)}"
        text = "\n\n".join([closest, _headed("Its violations:", violations), text])
    helps = [f"{each.text}." for each in result.suggestions]
    if helps:
        text += "\n" + _headed("Any one of these gives a plan:", helps)
    more = {"suggestions": helps} if helps else {}
    return Summary(result.status, text, {"reasons": reasons, "faults": violations} | more)


def _headed(heading: str, messages: list[str]) -> str:
    lines = [f"  {message}" for message in messages[:_MOST_SHOWN]]
    if more := len(messages) - len(lines):
        lines.append(f"  … and {more:,} more.")
    return "\n".join([heading, *lines])
