"""`shiftwizard plan`: from a demand table or a saved plan to people's calendars."""

import argparse
import sys
from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from pathlib import Path

from shiftwizard.cli.answers import add_answer_option, answers_of
from shiftwizard.cli.shared import add_solving_options, solving
from shiftwizard.common.clock import day_names, format_end, format_hours, format_time
from shiftwizard.common.control import Stopped
from shiftwizard.common.dates import date_range
from shiftwizard.common.errors import InputError
from shiftwizard.common.status import Status
from shiftwizard.common.words import counted, listed, people
from shiftwizard.common.zones import find_zone
from shiftwizard.design.cost import price
from shiftwizard.files.exports.csv_files import (
    Rows,
    activity_rows,
    design_rows,
    rota_rows,
    write_csv,
)
from shiftwizard.files.exports.ics import make_folder, write_calendars
from shiftwizard.files.exports.pdf import write_pdf
from shiftwizard.files.exports.workbook import write_workbook
from shiftwizard.files.merging.calendar import merge_people
from shiftwizard.files.opening import open_into, read_file
from shiftwizard.files.saved_plan.plan_file import save_plan
from shiftwizard.files.tables.kinds import Kind
from shiftwizard.files.tables.people import People
from shiftwizard.files.text import located
from shiftwizard.plan.document import Plan, Stage
from shiftwizard.plan.duties import Calendar, staffing_warnings
from shiftwizard.plan.reports.tables import calendar_rows
from shiftwizard.plan.stages.calendar import FIRST_DATE, LAST_DATE, MAX_WEEKS
from shiftwizard.plan.unattended import NoResult, with_activities, with_calendar
from shiftwizard.rota.problem import RotaProblem
from shiftwizard.rota.weekends import weekends_of

_SECONDS = 30
_FAR_FROM_CONTRACT = 0.1
_NAMES = {Stage.DESIGN: "shift design", Stage.ROTA: "rota", Stage.ACTIVITIES: "activity plan"}


def configure(parser: argparse.ArgumentParser) -> None:
    add_solving_options(parser, _SECONDS, csv=False)
    add_answer_option(parser)
    add = parser.add_argument
    add("--out", type=Path, required=True, metavar="DIR", help="the folder for the files")
    add("--start", type=_date, metavar="DATE", help="such as 2027-03-22 (default: next Monday)")
    add("--weeks", type=_weeks, metavar="N", help="the calendar's length (default: 8)")
    add("--timezone", metavar="ZONE", help="such as Europe/Vienna (default: this computer's)")
    add("--people", type=Path, metavar="FILE", help="a table with the columns Name and Group")
    add("--weekly-hours", type=float, metavar="H", help="the contracted hours (default: 38.5)")
    add("--save", type=Path, metavar="PLAN", help="also save the plan, to open it in the window")
    parser.epilog = "A saved plan brings its own dates, zone and people; options replace them."


def _date(text: str) -> date:
    try:
        if FIRST_DATE <= (day := date.fromisoformat(text)) <= LAST_DATE:
            return day
    except ValueError:
        pass
    years = f"{FIRST_DATE.year} to {LAST_DATE.year}"
    raise argparse.ArgumentTypeError(f"“{text}” is not a date such as 2027-03-22, from {years}")


def _weeks(text: str) -> int:
    if not (text.isdecimal() and len(text) < 9 and 1 <= int(text) <= MAX_WEEKS):
        raise argparse.ArgumentTypeError(f"“{text}” is not a number from 1 to {MAX_WEEKS}")
    return int(text)


def run(options: argparse.Namespace) -> int:
    zone = None if options.timezone is None else find_zone(options.timezone)
    dates = {"start": options.start, "weeks": options.weeks, "timezone": zone}
    with solving(options) as search:
        opened, named = _opened(options), _people(options)
        make_folder(options.out)
        try:
            with located(str(options.file)):
                plan = with_calendar(opened, search.control, options.seed)
            assert plan.calendar
            given = {name: value for name, value in dates.items() if value is not None}
            calendar = replace(plan.calendar, **given)
            with located(str(options.people)):
                plan = replace(plan, calendar=merge_people(calendar, named) if named else calendar)
            plan = with_activities(plan, search.control, options.seed)
        except NoResult as failure:
            causes = {
                "stage": failure.stage,
                "reasons": failure.reasons,
                "repairs": failure.suggestions,
            }
            return search.finish(failure.status, dict(causes), _why(failure))
        except Stopped:
            return search.finish(Status.UNKNOWN, {}, "Stopped or out of time; nothing was written.")
    files = _write(plan, options.out)
    if options.save:
        save_plan(plan, options.save)
    figures, lines = _summary(plan)
    if redone := [stage.value for stage in Stage if opened.is_out_of_date(stage)]:
        lines.append(f"Made again, because out of date: {listed(redone)}.")
    lines.append(f"Wrote {counted(len(files), 'file')} to {options.out}")
    figures["files"] = [str(path) for path in files]
    return search.finish(Status.FEASIBLE, figures, "\n".join(lines))


def _opened(options: argparse.Namespace) -> Plan:
    plan, _ = open_into(Plan(), options.file, answers_of(options), _note)
    if options.weekly_hours is None:
        return plan
    if plan.design is None or plan.rota:
        raise InputError("--weekly-hours needs a demand or a shift design that has no rota yet.")
    problem = replace(plan.design.problem, weekly_hours=options.weekly_hours)
    return replace(plan, design=replace(plan.design, problem=problem))


def _note(text: str) -> None:
    print(f"shiftwizard: {text}", file=sys.stderr)


def _people(options: argparse.Namespace) -> People | None:
    if options.people is None:
        return None
    content = read_file(options.people, answers_of(options), Kind.PEOPLE)
    if not isinstance(content, People):
        raise InputError(f"{options.people}: This is not a list of people.")
    return content


def _why(failure: NoResult) -> str:
    name = _NAMES[failure.stage]
    if failure.status is not Status.IMPOSSIBLE:
        return f"Stopped or out of time before any {name} was found; nothing was written."
    repairs = [f"  It would work with: {repair}" for repair in failure.suggestions]
    return "\n".join([f"No {name} is possible.", *(f"  {r}" for r in failure.reasons), *repairs])


def _write(plan: Plan, folder: Path) -> list[Path]:
    calendar = plan.calendar
    assert calendar
    tables: dict[str, Sequence[Sequence[object]]] = {
        "shifts.csv": (
            design_rows(plan.design.problem, plan.design.shifts)
            if plan.design
            else _shift_rows(calendar.problem)
        ),
        "rota.csv": rota_rows(calendar.problem, calendar.rota),
        "calendar.csv": calendar_rows(Calendar(calendar)),
    }
    if plan.activities:
        tables["activities.csv"] = activity_rows(plan.activities.problem, plan.activities.stretches)
    for name, rows in tables.items():
        write_csv(folder / name, rows)
    workbook, pdf = folder / "plan.xlsx", folder / "plan.pdf"
    write_workbook(plan, workbook)
    write_pdf(plan, pdf)
    return [*(folder / name for name in tables), workbook, pdf, *write_calendars(plan, folder)]


def _shift_rows(problem: RotaProblem) -> Rows:
    """The shifts of a rota that came from no design, in a design's layout."""
    rows: Rows = [["Shift", "Start", "End", *day_names(problem.width)]]
    for shift, demand in zip(problem.shifts, problem.demand, strict=True):
        rows.append([shift.code, format_time(shift.start), format_end(shift.end), *demand])
    return rows


def _summary(plan: Plan) -> tuple[dict[str, object], list[str]]:
    calendar = plan.calendar
    assert calendar
    problem, weekends = calendar.problem, weekends_of(calendar.problem, calendar.rota)
    warnings = staffing_warnings(calendar)
    figures: dict[str, object] = {
        "shifts": len(problem.shifts),
        "groups": problem.groups,
        "weekly_hours": round(problem.weekly_hours, 2),
        "free_weekends": weekends.free,
        "people": len(calendar.rostered),
        "start": calendar.start.isoformat(),
        "weeks": calendar.weeks,
        "timezone": calendar.timezone,
        "warnings": warnings,
    }
    shifts = counted(len(problem.shifts), "shift")
    if plan.design:
        cost = price(plan.design.problem, plan.design.shifts)
        figures["cost"] = cost.total
        contract = plan.design.problem.weekly_hours
        if abs(problem.weekly_hours - contract) > contract * _FAR_FROM_CONTRACT:
            warnings.append(
                f"The average week is {problem.weekly_hours:.1f} h, where the contract says "
                f"{contract:g} h. The busiest day needs {people(max(problem.on_duty))}."
            )
        short, over = format_hours(cost.shortage_minutes), format_hours(cost.excess_minutes)
        shifts += f"; against the demand, {short} short and {over} over"
    return figures, [
        f"Shifts    {shifts}",
        f"Rota      {counted(problem.groups, 'group')}, {problem.weekly_hours:.1f} h a week, "
        f"{weekends.free:,} of {counted(weekends.weeks, 'weekend')} free",
        f"Calendar  {people(len(calendar.rostered))}, "
        f"{date_range(calendar.start, calendar.last_day)}, {calendar.timezone}",
        *warnings,
    ]
