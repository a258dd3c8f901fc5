"""A rota as rows, a table and a summary."""

from collections.abc import Mapping
from dataclasses import replace
from typing import TYPE_CHECKING

from shiftwizard.common.clock import WEEK_DAYS, WEEKDAYS, day_names, format_end, format_time
from shiftwizard.common.dates import SATURDAY
from shiftwizard.common.status import Status
from shiftwizard.common.words import counted
from shiftwizard.plan.calendar.duty import clock_times, shift_title
from shiftwizard.plan.document import Plan, Stage
from shiftwizard.plan.reports.parts import (
    OUT_OF_DATE,
    WEEKEND,
    Cell,
    Legend,
    Row,
    Rows,
    Summary,
    Table,
    aligned,
    headings,
    totals_row,
)
from shiftwizard.rota.checker import check
from shiftwizard.rota.judgement import Judgement
from shiftwizard.rota.problem import OFF, RotaProblem
from shiftwizard.rota.rota import Layout, Rota
from shiftwizard.working_time.risk import RISK_NAME

if TYPE_CHECKING:  # showing a rota must not load the solvers
    from shiftwizard.rota.solve import RotaResult

_API_FIGURES = ("free_weekends", "long_weekends")


def rota_rows(problem: RotaProblem, rota: Rota) -> Rows:
    layout = Layout.of(rota, problem)
    names = day_names(rota.width) if rota.width == problem.width else layout.headings
    rows: Rows = [["Week", *names]]
    for number, row in enumerate(layout.rows(rota), 1):
        rows.append([number, *("" if cell == OFF else cell for cell in row)])
    return rows


def shift_rows(problem: RotaProblem) -> Rows:
    """The shifts of a rota that came from no design, in a design's layout."""
    rows: Rows = [["Shift", "Start", "End", *day_names(problem.width)]]
    for shift, demand in zip(problem.shifts, problem.demand, strict=True):
        rows.append([shift.code, format_time(shift.start), format_end(shift.end), *demand])
    return rows


def broken_rules(problem: RotaProblem, rota: Rota) -> list[str]:
    broken = check(problem, rota)
    if not broken:
        return []
    return [f"The rota breaks its rules in {counted(len(broken), 'place')}. {broken[0].message}."]


def law_warnings(judgement: Judgement) -> list[str]:
    return [f"The rota breaks the law. {finding.message}." for finding in judgement.unlawful]


def rule_warnings(problem: RotaProblem, rota: Rota) -> list[str]:
    """The law is warned of whether it binds the search or not."""
    own = broken_rules(replace(problem, law_binds=False), rota)
    return law_warnings(Judgement(problem, rota)) + own


def guidance_lines(judgement: Judgement, reasons: Mapping[str, str]) -> list[str]:
    """What the rota gives up, and why if `reasons` has the limit's key."""
    return [
        f"{finding.message}. {reasons.get(finding.yardstick.key, '')}".strip()
        for finding in judgement.unadvised
    ]


def guidance_text(lines: list[str]) -> str:
    if not lines:
        return "The rota keeps all the guidance."
    return "\n  ".join(["The rota misses this guidance:", *lines])


def shift_legend(problem: RotaProblem) -> Legend:
    return tuple(
        (f"{shift_title(shift)} {clock_times(shift)}", problem.colours[shift.code])
        for shift in problem.shifts
    )


def shift_cell(problem: RotaProblem, code: str, weekend: bool) -> Cell:
    if code == OFF:
        return Cell("", WEEKEND * weekend)
    return Cell(code, problem.colours[code], True)


def cover_rows(problem: RotaProblem, lead: int, counts: list[list[int]]) -> list[Row]:
    """A row per shift with its count in each column, and their sum."""
    rows = [
        [Cell(code, problem.colours[code], True), *map(Cell, [""] * (lead - 1)), *map(Cell, row)]
        for code, row in zip(problem.codes, counts, strict=True)
    ]
    return [totals_row("On duty", *[""] * (lead - 1), *map(sum, zip(*counts, strict=True))), *rows]


def rota_table(plan: Plan) -> Table:
    assert plan.rota and plan.rota.result
    problem, rota = plan.rota.result.problem, plan.rota.result.rota
    stale = plan.is_out_of_date(Stage.ROTA) or not plan.rota.result_is_current
    layout = Layout.of(rota, problem)
    rows, names = layout.rows(rota), layout.headings
    weekend = [name in WEEKDAYS[SATURDAY:] for name in names]
    body = [
        [Cell(group + 1), *(shift_cell(problem, *day) for day in zip(row, weekend, strict=True))]
        for group, row in enumerate(rows)
    ]
    columns = list(zip(*rows, strict=True))
    counts = [[column.count(code) for column in columns] for code in problem.codes]
    judgement = Judgement(problem, rota)
    weekends, hours = judgement.weekends, judgement.weekly_hours
    return Table(
        "Rota",
        f"{counted(rota.groups, 'group')}; {hours:.1f} hours a "
        f"week; {weekends.free:,} of {counted(weekends.weeks, 'weekend')} free",
        [headings("Week" if layout.columns == WEEK_DAYS else "Group", *names)],
        body,
        cover_rows(problem, 1, counts),
        legend=shift_legend(problem),
        warnings=[OUT_OF_DATE] * stale + rule_warnings(problem, rota),
    )


def rota_summary(problem: RotaProblem, result: "RotaResult") -> Summary:
    if result.rota is None:
        return _without_rota(result)
    judgement, rows = Judgement(problem, result.rota), rota_rows(problem, result.rota)
    weekends, warnings = judgement.weekends, law_warnings(judgement)
    misses = guidance_lines(judgement, result.why_missed)
    figures = {
        "free_weekends": weekends.free,
        "long_weekends": weekends.long,
        "most_weekends_worked_in_a_row": weekends.most_worked_in_a_row,
        "rows": result.rota.rows,
        "risk": judgement.risk and round(judgement.risk, 3),
        "guidance": misses,
        "warnings": warnings,
    }
    table = aligned([[cell or OFF for cell in row] for row in rows])
    verdict = "the most possible" if result.status is Status.OPTIMAL else "more may be possible"
    lines = [
        f"{table}\n",
        f"Free weekends: {weekends.free} of {weekends.weeks} ({verdict}), "
        f"{weekends.long} of them long.",
        f"Most weekends worked in a row: {weekends.most_worked_in_a_row}.",
        f"Average weekly hours: {judgement.weekly_hours:.1f}.",
        f"{RISK_NAME}: {judgement.risk or 0:.2f}.",
        guidance_text(misses),
    ]
    return Summary(result.status, "\n".join(lines), figures, rows, _API_FIGURES)


def _without_rota(result: "RotaResult") -> Summary:
    if result.status is Status.UNKNOWN:
        text = "Stopped or out of time before a rota was found. One may still exist."
        return Summary(result.status, text, {"free_weekends": None})
    reasons = [reason.message for reason in result.reasons]
    suggestions = [each.description for each in result.suggestions]
    lines = ["No rota exists.", *(f"  {reason}" for reason in reasons)]
    if suggestions:
        lines += ["Any one of these gives a rota:", *(f"  {each}" for each in suggestions)]
    figures = {"free_weekends": None, "reasons": reasons, "repairs": suggestions}
    return Summary(result.status, "\n".join(lines), figures)
