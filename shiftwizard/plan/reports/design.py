"""A shift design as rows, tables and a summary."""

from shiftwizard.common.clock import HOUR, day_names, format_end, format_time
from shiftwizard.common.slots import equal_runs
from shiftwizard.common.status import Status
from shiftwizard.common.words import counted
from shiftwizard.design.cost import check, cover, price, unreachable
from shiftwizard.design.naming import design_colours, shift_names
from shiftwizard.design.problem import Design, DesignProblem, DesignResult
from shiftwizard.design.wording import figures, gap_note, reference_note, unreachable_note
from shiftwizard.plan.reports.parts import Cell, Rows, Summary, Table, aligned, headings, totals_row

_SHORT, _OVER = "#f6c1b4", "#cde6f7"
_API_FIGURES = ("cost", "bound", "shifts", "shortage_minutes", "excess_minutes")
_HEADLINES = {
    Status.OPTIMAL: "Optimal: no design costs less.",
    Status.FEASIBLE: "Best found.",
    Status.IMPOSSIBLE: "Impossible.",
    Status.UNKNOWN: "The search ended without a design. One may still exist.",
}


def design_rows(problem: DesignProblem, shifts: Design) -> Rows:
    rows: Rows = [["Shift", "Start", "End", *day_names(problem.days)]]
    for name, shift in zip(shift_names(problem, shifts), shifts, strict=True):
        end = format_end(shift.start + shift.length)
        rows.append([name, format_time(shift.start), end, *shift.staff])
    return rows


def shifts_table(problem: DesignProblem, shifts: Design) -> Table:
    cost = price(problem, shifts)
    header, *rows = design_rows(problem, shifts)
    body = [
        [Cell(name, colour, True), *(Cell(value or "") for value in rest)]
        for colour, (name, *rest) in zip(design_colours(shifts), rows, strict=True)
    ]
    days = range(problem.days)
    staff = [sum(shift.staff[day] for shift in shifts) for day in days]
    hours = [round(sum(s.staff[day] * s.length for s in shifts) / HOUR, 2) for day in days]
    return Table(
        "Shifts",
        f"With {counted(cost.shifts, 'shift')}, the cover is "
        f"{cost.shortage_minutes / HOUR:,.1f} hours short and "
        f"{cost.excess_minutes / HOUR:,.1f} hours over",
        [headings(*map(str, header))],
        body,
        [totals_row("Total", "people", "", *staff), totals_row("Total", "hours", "", *hours)],
        lead=3,
        warnings=[violation.message for violation in check(problem, shifts)[:1]],
    )


def cover_table(problem: DesignProblem, shifts: Design) -> Table:
    """People present and needed. Slots that are alike on every day share a row."""
    pairs = list(zip(cover(problem, shifts), problem.demand, strict=True))
    slots = (pairs[slot :: problem.slots_per_day] for slot in range(problem.slots_per_day))
    body = []
    for start, end, days in equal_runs(slots, problem.slot):
        row = [Cell(format_time(start)), Cell(format_time(end))]
        for present, needed in days:
            fill = _SHORT if present < needed else _OVER if present > needed else ""
            row += [Cell(present, fill, True), Cell(needed)]
        body.append(row)
    per_day = problem.slots_per_day
    hours = [
        round(sum(column) * problem.slot / HOUR, 2)
        for day in range(problem.days)
        for column in zip(*pairs[day * per_day : (day + 1) * per_day], strict=True)
    ]
    return Table(
        "Cover",
        "People present against people needed",
        [
            headings("", "", *(name for day in day_names(problem.days) for name in (day, day))),
            headings("From", "To", *("Present", "Needed") * problem.days),
        ],
        body,
        [totals_row("Total", "hours", *hours)],
        lead=2,
        legend=(("Too few", _SHORT), ("Too many", _OVER)),
    )


def design_summary(
    problem: DesignProblem, result: DesignResult, reference: DesignResult | None = None
) -> Summary:
    """`reference` is the closest fit with any number of shifts."""
    notes = [unreachable_note(problem, ranges)] if (ranges := unreachable(problem)) else []
    lines = [" ".join([_HEADLINES[result.status], *result.reasons]), *notes]
    if reference and reference.cost:
        lines.append(reference_note(reference.cost, reference.status is Status.OPTIMAL))
    if (cost := result.cost) is None:
        known = {"cost": None, "bound": result.bound, "reasons": result.reasons, "notes": notes}
        return Summary(result.status, "\n".join(lines), known)
    if result.status is Status.FEASIBLE:
        lines[0] = f"{lines[0]} {gap_note(cost.total, result.bound)}".strip()
    rows = design_rows(problem, result.shifts)
    captioned = [(name.capitalize(), value) for name, value in figures(cost)]
    text = "\n\n".join([aligned(rows), aligned(captioned), "\n".join(lines)])
    known = {
        "cost": cost.total,
        "shortage_minutes": cost.shortage_minutes,
        "excess_minutes": cost.excess_minutes,
        "shifts": cost.shifts,
        "duties_per_week": round(cost.duties_per_week, 3),
        "irregular_shifts": cost.irregular_shifts,
        "people": round(cost.people, 2),
        "bound": result.bound,
        "notes": notes,
    }
    return Summary(result.status, text, known, rows, _API_FIGURES)
