"""`shiftwizard plan`: from a demand table or a saved plan to people's calendars."""

import argparse
import sys
from dataclasses import replace
from datetime import date
from pathlib import Path

from shiftwizard.cli.shared import (
    add_law_option,
    add_prefer_option,
    add_solving_options,
    law_of,
    read_people,
    solving,
)
from shiftwizard.common.control import Control, Stopped
from shiftwizard.common.dates import FIRST_DATE, LAST_DATE
from shiftwizard.common.errors import InputError, require
from shiftwizard.common.fingerprint import fingerprint
from shiftwizard.common.status import Status
from shiftwizard.common.words import counted, listed
from shiftwizard.files.exports.folder import write_folder
from shiftwizard.files.exports.ics import make_folder
from shiftwizard.files.exports.pages.choice import FOR_THE_WALL, Part, Printout
from shiftwizard.files.merging.context import Context
from shiftwizard.files.merging.people import merge_absences, merge_people
from shiftwizard.files.opening import is_saved_plan, open_into, read_file
from shiftwizard.files.saved_plan.plan_file import save_plan
from shiftwizard.files.tables.content import Absences, Kind
from shiftwizard.files.tables.reading import Reading
from shiftwizard.files.text import located
from shiftwizard.plan.calendar.calendar import Calendar
from shiftwizard.plan.calendar.options import CalendarOptions
from shiftwizard.plan.calendar.publishing import publish
from shiftwizard.plan.document import Plan, Stage
from shiftwizard.plan.handovers.to_cover import find_cover
from shiftwizard.plan.reports.calendar import calendar_summary
from shiftwizard.plan.reports.changes import cover_summary
from shiftwizard.plan.reports.parts import Summary
from shiftwizard.plan.reports.verdict import law_of_plan
from shiftwizard.plan.stages.calendar import MAX_WEEKS
from shiftwizard.plan.stages.holidays import Staffing
from shiftwizard.plan.unattended import (
    NoResult,
    is_anchored,
    rota_notes,
    under_law,
    with_activities,
    with_calendar,
)
from shiftwizard.rota.problem import Preference

_SECONDS = 30
_STAFFING = {"usual": Staffing.USUAL, "sunday": Staffing.SUNDAY, "closed": Staffing.CLOSED}
_SHARE_FOR_COVER = 0.7
"""Of the time that is left, if activities are to follow."""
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
    add_law_option(parser, "make this law bind (default: eu, for a rota from a demand or design)")
    add_prefer_option(parser, "balanced, for a rota from a demand or design")
    add("--rota-week", type=int, metavar="N", help="restart: group 1 begins in the rota’s week N")
    add("--holidays", metavar="PLACE", help="public holidays, such as AT or DE-BY, or none")
    add("--holiday-staffing", choices=_STAFFING, help="default: the plan’s, or usual")
    add = parser.add_argument_group("cover").add_argument
    add("--absences", type=Path, metavar="FILE", help="enter a list of absences, and find cover")
    add("--cover", action="store_true", help="find cover for the duties that are open")
    add("--fixed-before", type=_date, metavar="DATE", help="cover changes no earlier day")
    add("--publish", action="store_true", help="with --save: list later changes against this plan")
    add = parser.add_argument_group("the PDF").add_argument
    add("--title", metavar="TEXT", help="on every page")
    add("--pages", type=_parts, default=FOR_THE_WALL, metavar="LIST", help=", ".join(Part))
    add("--month", type=_month, metavar="MONTH", help="such as 2027-04, or each: a month on a page")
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


def _parts(text: str) -> frozenset[Part]:
    try:
        return frozenset(Part(name.strip().lower()) for name in text.split(","))
    except ValueError:
        raise argparse.ArgumentTypeError(
            f"“{text}” is not a list of {listed(Part, 'or')}"
        ) from None


def _month(text: str) -> Printout:
    try:
        month = None if text == "each" else date.fromisoformat(f"{text}-01")
    except ValueError:
        raise argparse.ArgumentTypeError(f"“{text}” is neither such as 2027-04, nor each") from None
    return Printout(by_month=True, month=month)


def run(options: argparse.Namespace) -> int:
    require(options.save or not options.publish, "--publish needs --save, to keep what was told.")
    with solving(options) as search:
        opened = _opened(options)
        try:
            plan, cover = _made(opened, options, search.control)
        except NoResult as failure:
            return search.finish(_why(failure))
        except Stopped:
            text = "Stopped or out of time; nothing was written."
            return search.finish(Summary(Status.UNKNOWN, text, {}))
    printout = replace(options.month or Printout(), parts=options.pages)
    files = write_folder(plan, options.out, printout, with_lists=cover is not None)
    if options.publish and plan.calendar:
        plan = replace(plan, calendar=publish(Calendar(plan.calendar), date.today()))
    if options.save:
        save_plan(plan, options.save)
    summary = calendar_summary(plan)
    notes = rota_notes(plan, search.control)
    lines = [summary.text, *notes.text.splitlines(), *([cover.text] if cover else [])]
    if redone := [stage.value for stage in Stage if opened.is_out_of_date(stage)]:
        lines.append(f"Made again, because out of date: {listed(redone)}.")
    lines.append(f"Wrote {counted(len(files), 'file')} to {options.out}")
    figures = notes.figures | summary.figures | (cover.figures if cover else {})
    figures["warnings"] = [*notes.figures["warnings"], *summary.figures["warnings"]]
    figures["files"] = [str(path) for path in files]
    return search.finish(Summary(summary.status, "\n".join(lines), figures))


def _made(
    opened: Plan, options: argparse.Namespace, control: Control
) -> tuple[Plan, Summary | None]:
    """With what came of the search for cover, if there was one."""
    given = CalendarOptions(
        options.start,
        options.weeks,
        options.timezone,
        options.rota_week,
        options.holidays,
        _STAFFING.get(options.holiday_staffing),
        options.fixed_before,
    )
    named = read_people(options.people, options) if options.people else None
    absent = _absences(options) if options.absences else None
    make_folder(options.out)
    with located(str(options.file)):
        plan = with_calendar(opened, control, options.seed, _preference(opened, options))
    assert plan.calendar
    stage, cover = given.applied(plan.calendar, is_anchored(opened)), None
    if not (opened.calendar and is_saved_plan(options.file)):
        stage = replace(stage, plan_id=_plan_id(options))
    with located(str(options.people)):
        stage = merge_people(stage, named) if named else stage
    if absent:
        with located(str(options.absences)):
            context = Context(plan, Reading(dict(options.answer)), _note)
            stage = merge_absences(context, stage, absent)
    if options.cover or absent:
        seconds = control.remaining * (_SHARE_FOR_COVER if plan.activities else 1)
        proposal = find_cover(Calendar(stage), control.child(seconds), options.seed)
        stage, cover = proposal.after.stage, cover_summary(proposal)
    plan = replace(
        plan, calendar=stage, title=plan.title if options.title is None else options.title
    )
    return with_activities(plan, control, options.seed), cover


def _absences(options: argparse.Namespace) -> Absences:
    content = read_file(options.absences, dict(options.answer), Kind.ABSENCES)
    if not isinstance(content, Absences):
        raise InputError(f"{options.absences}: This is not a list of absences.")
    return content


def _plan_id(options: argparse.Namespace) -> str:
    """The same file and folder are the same plan, so a second run updates people's calendars."""
    return fingerprint(str(options.file.resolve()), str(options.out.resolve()))


def _opened(options: argparse.Namespace) -> Plan:
    plan, _ = open_into(Plan(), options.file, dict(options.answer), _note)
    if options.law or options.law_limit:
        plan = under_law(plan, law_of(options, law_of_plan(plan)))
    if options.weekly_hours is None:
        return plan
    if plan.design is None or plan.rota:
        raise InputError("--weekly-hours needs a demand or a shift design that has no rota yet.")
    problem = replace(plan.design.problem, weekly_hours=options.weekly_hours)
    return replace(plan, design=replace(plan.design, problem=problem))


def _preference(plan: Plan, options: argparse.Namespace) -> Preference | None:
    if options.prefer:
        return Preference(options.prefer)
    from_rules = plan.rota and not is_saved_plan(options.file)
    return Preference.WEEKENDS if from_rules else None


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
