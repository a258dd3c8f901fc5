"""An activity plan as rows, a table and a summary."""

from dataclasses import asdict

from shiftwizard.activities.checker import check
from shiftwizard.activities.figures import summarise
from shiftwizard.activities.problem import ActivityProblem, ActivityResult, Assignment
from shiftwizard.common.clock import DAY, HOUR, format_end, format_time, weekday_name
from shiftwizard.common.palette import colour_at
from shiftwizard.common.slots import equal_runs
from shiftwizard.common.status import Status
from shiftwizard.common.words import counted
from shiftwizard.plan.document import Plan, Stage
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
    rows: Rows = [["Employee", "Day", "From", "To", "Activity"]]
    for stretch in sorted(stretches):
        day, start = divmod(stretch.start, DAY)
        times = (weekday_name(day), format_time(start), format_end(stretch.end))
        activity = problem.activities[stretch.activity]
        rows.append([problem.staff[stretch.employee].name, *times, activity.name])
    return rows


def activities_table(plan: Plan) -> Table:
    assert plan.activities
    problem, stretches = plan.activities.problem, plan.activities.stretches
    header, *rows = activity_rows(problem, stretches)
    names = [Cell(activity.name, colour_at(at)) for at, activity in enumerate(problem.activities)]
    minutes = [0] * len(names)
    body = []
    for stretch, row in zip(sorted(stretches), rows, strict=True):
        minutes[stretch.activity] += stretch.end - stretch.start
        hours = round((stretch.end - stretch.start) / HOUR, 2)
        body.append([*map(Cell, row[:-1]), names[stretch.activity], Cell(hours)])
    totals = [
        [*headings("Total", "", "", ""), name, Cell(round(total / HOUR, 2), bold=True)]
        for name, total in zip(names, minutes, strict=True)
    ]
    head = headings(*map(str, header), "Hours")
    return Table("Activities", "", [head], body, totals, warnings=activity_warnings(plan))


def activity_warnings(plan: Plan) -> list[str]:
    assert plan.activities
    warnings = [OUT_OF_DATE] * plan.is_out_of_date(Stage.ACTIVITIES)
    if broken := check(plan.activities.problem, plan.activities.stretches):
        places = counted(len(broken), "place")
        warnings.append(f"The plan breaks its rules in {places}. {broken[0].message}")
    return warnings


def activities_summary(problem: ActivityProblem, result: ActivityResult) -> Summary:
    rows, headline = activity_rows(problem, result.stretches), _HEADLINES[result.status]
    if result.status.found:
        figures = summarise(problem, result.stretches)
        table = f"{aligned(rows)}\n\n" if result.stretches else ""
        text = f"{table}{headline}\n{figures}."
        return Summary(result.status, text, asdict(figures), rows, api_figures=("stretches",))
    reasons = [reason.message for reason in result.reasons]
    violations = [each.message for each in result.violations] if result.stretches else []
    text = _headed(headline, reasons)
    if result.stretches:
        closest = f"The closest plan found:\n{aligned(rows)}"
        text = "\n\n".join([closest, _headed("Its violations:", violations), text])
    return Summary(result.status, text, {"reasons": reasons, "faults": violations})


def _headed(heading: str, messages: list[str]) -> str:
    lines = [f"  {message}" for message in messages[:_MOST_SHOWN]]
    if more := len(messages) - len(lines):
        lines.append(f"  … and {more:,} more.")
    return "\n".join([heading, *lines])
