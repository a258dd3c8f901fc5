"""A shift design as rows, tables and a summary."""

from shiftwizard.common.clock import DAY, HOUR, day_names, format_end, format_time, weekday_name
from shiftwizard.common.slots import equal_runs
from shiftwizard.common.status import Status
from shiftwizard.common.words import counted, number
from shiftwizard.design.cost import check, cover, price
from shiftwizard.design.head_count import HeadCount, head_count
from shiftwizard.design.naming import design_colours, shift_names
from shiftwizard.design.notes import notes
from shiftwizard.design.problem import Design, DesignProblem, DesignResult
from shiftwizard.design.wages import Pay, weekly_wages
from shiftwizard.design.wording import cost_note, figures, reference_note
from shiftwizard.plan.reports.parts import Cell, Rows, Summary, Table, aligned, headings, totals_row
from shiftwizard.plan.stages.design import DesignStage

_SHORT, _OVER = "#f6c1b4", "#cde6f7"
_API_FIGURES = ("cost", "bound", "shifts", "shortage_minutes", "excess_minutes", "people_needed")
_HEADLINES = {
    Status.OPTIMAL: "Optimal: no design is better.",
    Status.FEASIBLE: "Best found.",
    Status.IMPOSSIBLE: "Impossible.",
    Status.UNKNOWN: "The search ended without a design. One may still exist.",
}


def design_rows(problem: DesignProblem, shifts: Design) -> Rows:
    with_breaks = any(shift.break_length for shift in shifts)
    rows: Rows = [["Shift", "Start", "End", *day_names(problem.days), *["Break"] * with_breaks]]
    for name, shift in zip(shift_names(problem, shifts), shifts, strict=True):
        times = format_time(shift.start), format_end(shift.end)
        rows.append([name, *times, *shift.staff, *[shift.break_length] * with_breaks])
    return rows


def break_rows(problem: DesignProblem, shifts: Design) -> Rows:
    """A break counts for the day on which it begins."""
    rows: Rows = [["Shift", "Day", "From", "To", "People"]]
    for name, shift in zip(shift_names(problem, shifts), shifts, strict=True):
        begins = [(day * DAY + shift.start + at, n) for day, at, n in shift.break_times]
        if problem.cyclic:
            begins = sorted((begin % (problem.days * DAY), n) for begin, n in begins)
        for begin, people in begins:
            times = format_time(begin % DAY), format_end(begin + shift.break_length)
            rows.append([name, weekday_name(begin // DAY), *times, people])
    return rows


def breaks_table(problem: DesignProblem, shifts: Design) -> Table:
    """A row for each shift and time, with the people who go then on each day's duty."""
    body = []
    named = zip(shift_names(problem, shifts), design_colours(shifts), shifts, strict=True)
    for name, colour, shift in named:
        counts = {(at, day): people for day, at, people in shift.break_times}
        for at in sorted({at for at, _ in counts}):
            begin = shift.start + at
            times = format_time(begin % DAY), format_end(begin + shift.break_length)
            people = (counts.get((at, day), "") for day in range(problem.days))
            body.append([Cell(name, colour, True), *map(Cell, times), *map(Cell, people)])
    head = headings("Shift", "From", "To", *day_names(problem.days))
    return Table(
        "Breaks", "How many take their break, by the day of their duty", [head], body, lead=3
    )


def people_rows(count: HeadCount, allowance: float) -> list[list[str]]:
    covered = count.covering(allowance)
    return [
        ["For", "People", f"With {allowance:g}% away"],
        *(
            [need.cause, number(need.people, 1), number(more.people, 1)]
            for need, more in zip(count.telling, covered, strict=False)
        ),
        ["all of these", f"{count.people:,}", f"{covered.people:,}"],
    ]


def headline_figures(problem: DesignProblem, shifts: Design, pay: Pay) -> list[tuple[str, str]]:
    wages = weekly_wages(problem, shifts, pay) if pay.rate else 0
    return figures(price(problem, shifts), head_count(problem, shifts).people, wages)


def shifts_table(problem: DesignProblem, shifts: Design) -> Table:
    cost = price(problem, shifts)
    header, *rows = design_rows(problem, shifts)
    body = [
        [Cell(name, colour, True), *(Cell(value or "") for value in rest)]
        for colour, (name, *rest) in zip(design_colours(shifts), rows, strict=True)
    ]
    days = range(problem.days)
    staff = [sum(shift.staff[day] for shift in shifts) for day in days]
    hours = [round(sum(s.staff[day] * s.paid_length for s in shifts) / HOUR, 2) for day in days]
    under_break = [""] * (header[-1] == "Break")
    return Table(
        "Shifts",
        f"With {counted(cost.shifts, 'shift')}, the cover is "
        f"{number(cost.shortage_minutes / HOUR, 1)} hours short and "
        f"{number(cost.excess_minutes / HOUR, 1)} hours over",
        [headings(*map(str, header))],
        body,
        [
            totals_row("Total", "people", "", *staff, *under_break),
            totals_row("Total", "hours", "", *hours, *under_break),
        ],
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
        "People present against people needed"
        + ", less those on their break" * any(shift.break_times for shift in shifts),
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
    stage: DesignStage, result: DesignResult, reference: DesignResult | None = None
) -> Summary:
    """`result` answers the stage's problem. `reference` is the closest fit with any shifts."""
    problem, shifts, cost = stage.problem, result.shifts, result.cost
    texts = [note.text for note in notes(problem, shifts, stage.method)]
    lines = [" ".join([_HEADLINES[result.status], *result.reasons]), *texts]
    if reference and reference.cost:
        lines.append(reference_note(reference.cost, reference.status is Status.OPTIMAL))
    if cost is None:
        known = {"cost": None, "bound": result.bound, "reasons": result.reasons, "notes": texts}
        return Summary(result.status, "\n".join(lines), known)
    rows, count = design_rows(problem, shifts), head_count(problem, shifts)
    captioned = [(name.capitalize(), n) for name, n in headline_figures(problem, shifts, stage.pay)]
    tables = aligned(rows), aligned(captioned), aligned(people_rows(count, stage.allowance))
    text = "\n\n".join([*tables, "\n".join([*lines, cost_note(cost, result.bound)])])
    known = {
        "cost": cost.total,
        "shortage_minutes": cost.shortage_minutes,
        "excess_minutes": cost.excess_minutes,
        "shifts": cost.shifts,
        "duties_per_week": round(cost.duties_per_week, 3),
        "irregular_shifts": cost.irregular_shifts,
        "people": round(cost.people, 2),
        "people_busiest_day": count.busiest_day.people,
        "people_needed": count.people,
        "people_with_allowance": count.covering(stage.allowance).people,
        "bound": result.bound,
        "notes": texts,
    }
    if stage.pay.rate:
        known["wages"] = round(weekly_wages(problem, shifts, stage.pay), 2)
    return Summary(result.status, text, known, rows, _API_FIGURES)
