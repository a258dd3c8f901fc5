"""`shiftwizard plan`: from a demand table or a saved plan to people's calendars."""

import argparse
import sys
from dataclasses import replace
from datetime import date
from pathlib import Path

from shiftwizard.cli.shared import add_solving_options, read_people, solving
from shiftwizard.common.control import Stopped
from shiftwizard.common.dates import FIRST_DATE, LAST_DATE
from shiftwizard.common.errors import InputError
from shiftwizard.common.status import Status
from shiftwizard.common.words import counted, listed
from shiftwizard.common.zones import find_zone
from shiftwizard.files.exports.csv_files import write_csv
from shiftwizard.files.exports.ics import make_folder, write_calendars
from shiftwizard.files.exports.pdf import write_pdf
from shiftwizard.files.exports.workbook import write_workbook
from shiftwizard.files.merging.calendar import merge_people
from shiftwizard.files.opening import open_into
from shiftwizard.files.saved_plan.plan_file import save_plan
from shiftwizard.files.text import located
from shiftwizard.plan.document import Plan, Stage
from shiftwizard.plan.reports.calendar import calendar_summary
from shiftwizard.plan.reports.contents import csv_rows
from shiftwizard.plan.reports.parts import Summary
from shiftwizard.plan.stages.calendar import MAX_WEEKS
from shiftwizard.plan.unattended import NoResult, with_activities, with_calendar

_SECONDS = 30
_CSV_NAMES = {stage: f"{stage}.csv" for stage in Stage} | {Stage.DESIGN: "shifts.csv"}
_NAMES = {Stage.DESIGN: "shift design", Stage.ROTA: "rota", Stage.ACTIVITIES: "activity plan"}


def configure(parser: argparse.ArgumentParser) -> None:
    add_solving_options(parser, _SECONDS, csv=False)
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
    dates = {"start": options.start, "timezone": zone}
    with solving(options) as search:
        opened = _opened(options)
        named = read_people(options.people, options) if options.people else None
        make_folder(options.out)
        try:
            with located(str(options.file)):
                plan = with_calendar(opened, search.control, options.seed)
            assert plan.calendar
            given = {name: value for name, value in dates.items() if value is not None}
            calendar = replace(plan.calendar, **given)
            calendar = calendar.with_weeks(options.weeks) if options.weeks else calendar
            calendar = calendar if opened.calendar else calendar.with_rota_week(0)
            with located(str(options.people)):
                plan = replace(plan, calendar=merge_people(calendar, named) if named else calendar)
            plan = with_activities(plan, search.control, options.seed)
        except NoResult as failure:
            return search.finish(_why(failure))
        except Stopped:
            text = "Stopped or out of time; nothing was written."
            return search.finish(Summary(Status.UNKNOWN, text, {}))
    files = _write(plan, options.out)
    if options.save:
        save_plan(plan, options.save)
    summary = calendar_summary(plan)
    lines = [summary.text]
    if redone := [stage.value for stage in Stage if opened.is_out_of_date(stage)]:
        lines.append(f"Made again, because out of date: {listed(redone)}.")
    lines.append(f"Wrote {counted(len(files), 'file')} to {options.out}")
    figures = summary.figures | {"files": [str(path) for path in files]}
    return search.finish(Summary(summary.status, "\n".join(lines), figures))


def _opened(options: argparse.Namespace) -> Plan:
    plan, _ = open_into(Plan(), options.file, dict(options.answer), _note)
    if options.weekly_hours is None:
        return plan
    if plan.design is None or plan.rota:
        raise InputError("--weekly-hours needs a demand or a shift design that has no rota yet.")
    problem = replace(plan.design.problem, weekly_hours=options.weekly_hours)
    return replace(plan, design=replace(plan.design, problem=problem))


def _note(text: str) -> None:
    print(f"shiftwizard: {text}", file=sys.stderr)


def _why(failure: NoResult) -> Summary:
    name, reasons, suggestions = _NAMES[failure.stage], failure.reasons, failure.suggestions
    lines = [f"Stopped or out of time before any {name} was found; nothing was written."]
    if failure.status is Status.IMPOSSIBLE:
        lines = [f"No {name} is possible.", *(f"  {reason}" for reason in reasons)]
        lines += [f"  It would work with: {suggestion}" for suggestion in suggestions]
    figures = {"stage": failure.stage, "reasons": reasons, "repairs": suggestions}
    return Summary(failure.status, "\n".join(lines), figures)


def _write(plan: Plan, folder: Path) -> list[Path]:
    tables = {folder / _CSV_NAMES[stage]: rows for stage, rows in csv_rows(plan)}
    for path, rows in tables.items():
        write_csv(path, rows)
    workbook, pdf = folder / "plan.xlsx", folder / "plan.pdf"
    write_workbook(plan, workbook)
    write_pdf(plan, pdf)
    return [*tables, workbook, pdf, *write_calendars(plan, folder)]
