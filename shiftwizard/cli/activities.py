"""`shiftwizard activities`: who does what, slot by slot."""

import argparse
from dataclasses import asdict
from pathlib import Path

from shiftwizard.activities.figures import summarise
from shiftwizard.activities.notation import parse_duration
from shiftwizard.activities.problem import (
    METHODS,
    ActivityProblem,
    ActivityResult,
    Fault,
    numbered_staff,
)
from shiftwizard.activities.solve import solve_activities
from shiftwizard.cli.answers import add_answer_option, answers_of
from shiftwizard.cli.shared import add_solving_options, aligned, solving
from shiftwizard.common.errors import InputError, require
from shiftwizard.common.status import Status
from shiftwizard.common.words import listed
from shiftwizard.files.exports.csv_files import activity_rows, write_csv
from shiftwizard.files.merging.activities import merge_staff
from shiftwizard.files.opening import is_saved_plan, read_file, read_workload
from shiftwizard.files.saved_plan.plan_file import load_plan
from shiftwizard.files.tables.kinds import Kind
from shiftwizard.files.tables.people import People
from shiftwizard.files.text import located
from shiftwizard.plan.stages.activities import ActivityStage

_MOST_FAULTS_SHOWN = 20
_HEADLINES = {
    Status.OPTIMAL: "Optimal: no plan has fewer stretches.",
    Status.FEASIBLE: "Best found: the plan meets every rule.",
    Status.IMPOSSIBLE: "Impossible: no plan meets every rule.",
    Status.UNKNOWN: "The search ended without a plan. One may still exist.",
}


def configure(parser: argparse.ArgumentParser) -> None:
    add_solving_options(parser, time_limit=60)
    staff = parser.add_mutually_exclusive_group()
    staff.add_argument(
        "--employees",
        type=int,
        metavar="N",
        help="people who are always present and can do everything (default: as many as the "
        "peak needs, or the staff of a saved plan)",
    )
    staff.add_argument(
        "--staff", type=Path, metavar="PEOPLE", help="a table of names, presence and skills"
    )
    parser.add_argument(
        "--duration",
        action="extend",
        nargs="+",
        default=[],
        metavar="[ACTIVITY=]2:00-3:00",
        help="the shortest and longest stretch, of one activity or of all (default: 1:00-4:00)",
    )
    parser.add_argument("--method", choices=METHODS, default=METHODS[0])
    add_answer_option(parser)


def run(options: argparse.Namespace) -> int:
    with solving(options) as search:
        problem = _read_problem(options)
        result = solve_activities(problem, search.control, method=options.method, seed=options.seed)
        if options.csv and result.status.found:
            write_csv(options.csv, activity_rows(problem, result.stretches))
        text = "" if options.json else _text(problem, result)
        return search.finish(result.status, _figures(problem, result), text)


def _read_problem(options: argparse.Namespace) -> ActivityProblem:
    answers = answers_of(options)
    workload = read_workload(options.file, answers)
    staff, durations = None, {}
    if is_saved_plan(options.file) and (saved := load_plan(options.file).activities):
        staff = saved.problem.staff
        durations = {one.name: (one.shortest, one.longest) for one in saved.problem.activities}
    if options.employees is not None:
        with located("--employees"):
            staff = numbered_staff(options.employees)
    if options.staff:
        people = read_file(options.staff, answers, Kind.PEOPLE)
        with located(str(options.staff)):
            if not isinstance(people, People):
                raise InputError("This is not a list of people.")
            staff = merge_staff(ActivityStage(workload.problem()), people).problem.staff
    durations |= _durations(options.duration, list(workload.people))
    with located(str(options.file)):
        return workload.problem(staff, durations)


def _durations(texts: list[str], activities: list[str]) -> dict[str, tuple[int, int]]:
    """A duration that names its activity holds before one that does not."""
    durations: dict[str, tuple[int, int]] = {}
    for text in sorted(texts, key=lambda text: "=" in text):
        name, named, limits = text.rpartition("=")
        with located(f"--duration {text[:60]}"):
            meant = [a for a in activities if a == name] or [
                a for a in activities if not named or a.casefold() == name.strip().casefold()
            ]
            require(meant, f"There is no such activity. The file has {listed(activities)}.")
            shortest, dash, longest = limits.replace("–", "-").partition("-")
            require(dash, "Give the shortest and the longest stretch, such as 2:00-3:00.")
            durations |= dict.fromkeys(meant, (parse_duration(shortest), parse_duration(longest)))
    return durations


def _figures(problem: ActivityProblem, result: ActivityResult) -> dict[str, object]:
    if result.status.found:
        return asdict(summarise(problem, result.stretches))
    return {
        "reasons": [reason.message for reason in result.reasons],
        "faults": [fault.message for fault in result.faults] if result.stretches else [],
    }


def _text(problem: ActivityProblem, result: ActivityResult) -> str:
    blocks = []
    if result.stretches:
        title = "" if result.status.found else "The closest plan found:\n"
        blocks.append(title + aligned(activity_rows(problem, result.stretches)))
        if result.faults:
            blocks.append("Its faults:\n" + _lines(result.faults))
    detail = f"{summarise(problem, result.stretches)}." if result.status.found else ""
    blocks.append(f"{_HEADLINES[result.status]}\n{detail or _lines(result.reasons)}".rstrip())
    return "\n\n".join(blocks)


def _lines(faults: tuple[Fault, ...]) -> str:
    lines = [f"  {fault.message}" for fault in faults[:_MOST_FAULTS_SHOWN]]
    if more := len(faults) - len(lines):
        lines.append(f"  … and {more:,} more.")
    return "\n".join(lines)
