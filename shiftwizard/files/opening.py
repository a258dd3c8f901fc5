"""Recognises a file by its content, reads it, and adds it to a plan.

Every reader raises `Ambiguous` where it would have to guess, and takes the answers.
"""

import re
from collections.abc import Callable
from dataclasses import replace
from itertools import islice
from pathlib import Path
from typing import TypeVar

from shiftwizard.common.errors import InputError, require
from shiftwizard.common.words import listed
from shiftwizard.design.problem import DesignProblem
from shiftwizard.files.benchmarks.design_dzn import read_design_dzn
from shiftwizard.files.benchmarks.design_text import read_design_text
from shiftwizard.files.benchmarks.dzn import DznData, looks_like_dzn
from shiftwizard.files.benchmarks.rota_dzn import has_clock_times, is_rota_dzn, read_rota_dzn
from shiftwizard.files.benchmarks.rota_text import read_rota_text
from shiftwizard.files.merging.activities import merge_activity_plan, merge_staff, merge_workload
from shiftwizard.files.merging.calendar import merge_calendar
from shiftwizard.files.merging.context import Context
from shiftwizard.files.merging.design import merge_demand, merge_design
from shiftwizard.files.merging.people import merge_absences, merge_people
from shiftwizard.files.merging.rota import merge_rota, merge_rules, merge_shifts
from shiftwizard.files.merging.rota_rules import known_shifts
from shiftwizard.files.questions import NO_ANSWERS, Answers
from shiftwizard.files.saved_plan.plan_file import looks_like_plan, plan_from_bytes
from shiftwizard.files.tables.code_pages import ask_code_page, looks_western
from shiftwizard.files.tables.content import (
    Absences,
    ActivityTable,
    CalendarTable,
    Demand,
    DesignTable,
    Kind,
    People,
    RotaTable,
    ShiftList,
    TableContent,
    Workload,
)
from shiftwizard.files.tables.reader import NoHeader, read_text_table, read_workbook_table
from shiftwizard.files.tables.reading import Reading, reading_of
from shiftwizard.files.tables.workbook import is_workbook
from shiftwizard.files.text import data_lines, decode, located, read_bytes, unicode_encoding
from shiftwizard.plan.document import Plan, Stage
from shiftwizard.plan.handovers.from_roster import rota_of_roster
from shiftwizard.plan.stages.design import DesignStage
from shiftwizard.rota.problem import RotaProblem

Content = Plan | RotaProblem | DesignProblem | TableContent
T = TypeVar("T")

_NURSE_ROSTERING = re.compile(
    r"^[ \t]*(?:SECTION_(?:HORIZON|SHIFTS|STAFF|COVER)\b|SCHEDULING_PERIOD\b|SCENARIO\s*=)"
    r"|<(?:SchedulingPeriod|Scenario|WeekData)\b|\"shiftTypes\"\s*:(?s:.*)\"nurses\"\s*:",
    re.MULTILINE,
)
_NAMES: dict[type, str] = {
    Plan: "a saved plan",
    RotaProblem: "the rules of a rota",
    DesignProblem: "a shift design problem",
    Demand: "a demand table",
    Workload: "a workload table",
    RotaTable: "a finished rota",
    DesignTable: "a finished shift design",
    ShiftList: "a list of shifts",
    People: "a list of people",
    Absences: "a list of absences",
    ActivityTable: "a finished activity plan",
    CalendarTable: "a calendar",
}


def read_file(path: Path, answers: Answers = NO_ANSWERS, wanted: Kind | None = None) -> Content:
    """`wanted` settles which sheet or which reading of a table is meant."""
    with located(str(path)):
        return read_content(read_bytes(path), answers, wanted)


def read_content(
    content: bytes, answers: Answers = NO_ANSWERS, wanted: Kind | None = None
) -> Content:
    if is_workbook(content):
        return read_workbook_table(content, answers, wanted)
    text = decode(content)
    if looks_like_plan(text):
        return plan_from_bytes(content)
    found = _read_text(text, answers, wanted)
    # The code page matters only if a name that is kept has letters beyond ASCII.
    if unicode_encoding(content) or (kept := repr(found)).isascii():
        return found
    if "encoding" not in answers and looks_western(kept):
        return found
    return _read_text(decode(content, ask_code_page(content, answers)), answers, wanted)


def read_pasted(
    text: str, answers: Answers = NO_ANSWERS, wanted: Kind | None = None
) -> TableContent:
    """A table from the clipboard. Raises `NoHeader` for bare cells."""
    if isinstance(answers, Reading):
        answers.is_paste = True
    return read_text_table(decode(text.encode("utf-8-sig", "replace")), answers, wanted)


def is_saved_plan(path: Path) -> bool:
    try:
        return looks_like_plan(decode(read_bytes(path)))
    except InputError:
        return False


def open_into(
    plan: Plan,
    path: Path,
    answers: Answers = NO_ANSWERS,
    note: Callable[[str], object] = lambda _: None,
) -> tuple[Plan, Stage]:
    """The plan with the file in it, and the stage to show. `note` hears what was assumed."""
    reading = reading_of(answers)
    reading.known_shifts = known_shifts(plan)
    content = read_file(path, reading)
    with located(str(path)):
        return merge_into(plan, content, reading, note)


def merge_into(
    plan: Plan,
    content: Content,
    answers: Answers = NO_ANSWERS,
    note: Callable[[str], object] = lambda _: None,
) -> tuple[Plan, Stage]:
    """A saved plan stands for itself. Anything else changes one stage, and no other."""
    reading, notes = reading_of(answers), list[str]()
    merged, stage = _merged(Context(plan, reading, notes.append), content)
    if isinstance(content, Demand | Workload) and (change := _other_grid(plan, merged, stage)):
        notes.append(change)
        reading.own_layout &= not reading.is_paste
    reading.notes += notes
    for text in reading.notes:
        note(text)
    return merged, stage


def _other_grid(before: Plan, after: Plan, stage: Stage) -> str:
    """Says so if the days or the slot have changed."""
    if getattr(before, stage) is None:
        return ""
    old, new = (getattr(plan, stage).problem for plan in (before, after))
    changes = [f"the days from {old.days} to {new.days}"] * (old.days != new.days)
    changes += [f"the slot from {old.slot} to {new.slot} minutes"] * (old.slot != new.slot)
    return f"This table changes {listed(changes)}." if changes else ""


def _merged(context: Context, content: Content) -> tuple[Plan, Stage]:
    plan = context.plan
    match content:
        case Plan():
            return content, next(
                (stage for stage in Stage if getattr(content, stage)), Stage.DESIGN
            )
        case DesignProblem():
            return replace(plan, design=DesignStage(content)), Stage.DESIGN
        case Demand():
            return replace(plan, design=merge_demand(context, content)), Stage.DESIGN
        case DesignTable():
            return replace(plan, design=merge_design(context, content)), Stage.DESIGN
        case RotaProblem():
            return replace(plan, rota=merge_rules(context, content)), Stage.ROTA
        case RotaTable():
            return replace(plan, rota=merge_rota(context, content)), Stage.ROTA
        case ShiftList():
            return replace(plan, rota=merge_shifts(context, content)), Stage.ROTA
        case CalendarTable():
            return replace(plan, calendar=merge_calendar(context, content)), Stage.CALENDAR
        case Workload():
            return replace(plan, activities=merge_workload(context, content)), Stage.ACTIVITIES
        case ActivityTable():
            return replace(plan, activities=merge_activity_plan(context, content)), Stage.ACTIVITIES
        case Absences():
            if plan.calendar is None:
                raise InputError(
                    "This is a list of absences. Make a calendar first, then import it."
                )
            return replace(
                plan, calendar=merge_absences(context, plan.calendar, content)
            ), Stage.CALENDAR
        case People():
            return _with_people(context, content)


def read_rota_problem(path: Path, answers: Answers = NO_ANSWERS) -> RotaProblem:
    """Also the rules in a saved plan, or rules that a finished rota or a roster meets."""
    content = read_file(path, answers, Kind.ROTA)
    with located(str(path)):
        plan = merge_into(Plan(), content, answers)[0]
        stage = rota_of_roster(plan) if isinstance(content, CalendarTable) else plan.rota
        return _needed(stage, content, RotaProblem).problem


def read_design_problem(path: Path, answers: Answers = NO_ANSWERS) -> DesignProblem:
    """A bare demand table gets the four usual shift types, and a slot that fits its times."""
    content = read_file(path, answers, Kind.DEMAND)
    with located(str(path)):
        stage = merge_into(Plan(), content, answers)[0].design
        return _needed(stage, content, DesignProblem).problem


def read_workload(path: Path, answers: Answers = NO_ANSWERS) -> Workload:
    """Its `problem` method adds the staff and the durations."""
    content = read_file(path, answers, Kind.WORKLOAD)
    if isinstance(content, Plan) and content.activities:
        problem = content.activities.problem
        return Workload(problem.slot, {one.name: one.workload for one in problem.activities})
    with located(str(path)):
        return _needed(content if isinstance(content, Workload) else None, content, Workload)


def _needed(found: T | None, content: Content, wanted: type) -> T:
    if found is None:
        joiner = "without" if isinstance(content, Plan) else "not"
        raise InputError(f"This is {_NAMES[type(content)]}, {joiner} {_NAMES[wanted]}.")
    return found


def _with_people(context: Context, people: People) -> tuple[Plan, Stage]:
    plan = context.plan
    require(
        plan.calendar or plan.activities,
        "This is a list of people. Make a calendar or open a workload first, then use "
        "File > Import.",
    )
    for_calendar = plan.activities is None
    if plan.calendar and plan.activities:
        options = {"calendar": "the people in the calendar", "activities": "the activities' staff"}
        for_calendar = context.ask("people", "Who is on this list?", options) == "calendar"
    if plan.activities and not for_calendar:
        return replace(plan, activities=merge_staff(plan.activities, people)), Stage.ACTIVITIES
    calendar = plan.calendar and merge_people(plan.calendar, people)
    return replace(plan, calendar=calendar), Stage.CALENDAR


def _read_text(text: str, answers: Answers, wanted: Kind | None) -> Content:
    require(
        not _NURSE_ROSTERING.search(text[:20_000]),
        "This is a nurse rostering benchmark file, with a contract and wishes for each person. "
        "Shift Wizard does not handle that kind of problem: it builds rotating rotas.",
    )
    if looks_like_dzn(text):
        data = DznData(text)
        if is_rota_dzn(data):
            if isinstance(answers, Reading) and not has_clock_times(data):
                answers.times_are_made_up = True
                answers.note("The file has no clock times, so its shifts got the usual ones.")
            return read_rota_dzn(data)
        require(
            any(name in data for name in ("interval", "shiftTypes", "minStart")),
            "This MiniZinc file is neither a rota problem nor a shift design problem.",
        )
        return read_design_dzn(data)
    lines = [words for _, words in islice(data_lines(text), 5)]
    # Both text formats begin with lone numbers, of which one may be the fault to report.
    numbers = sum(len(words) == 1 and words[0].lstrip("+-").isdigit() for words in lines[:3])
    if numbers + ("\n#" in text) < 2:
        try:
            return read_text_table(text, answers, wanted)
        except NoHeader:
            if not numbers:
                raise
    return read_design_text(text) if _is_design_text(lines, wanted) else read_rota_text(text)


def _is_design_text(lines: list[list[str]], wanted: Kind | None) -> bool:
    """Its third line says yes or no, and its fourth has a day's demand or more."""
    if any(words[0].lower() in ("yes", "no") for words in lines):
        return True
    if len(lines) > 2 and lines[2][0].isdigit():
        return False
    return wanted is Kind.DEMAND or (len(lines) > 4 and len(lines[3]) >= 24 and len(lines[4]) == 1)
