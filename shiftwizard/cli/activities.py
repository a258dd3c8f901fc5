"""`shiftwizard activities`: who does what, slot by slot."""

import argparse
from dataclasses import replace
from pathlib import Path
from typing import Any

from shiftwizard.activities.notation import parse_duration, parse_hours
from shiftwizard.activities.problem import METHODS, NO_LAW, ActivityProblem, numbered_staff
from shiftwizard.activities.solve import solve_activities
from shiftwizard.cli.shared import add_law_option, add_solving_options, law_of, read_people, solving
from shiftwizard.common.errors import require
from shiftwizard.common.words import listed
from shiftwizard.files.merging.activities import merge_staff
from shiftwizard.files.opening import is_saved_plan, read_workload
from shiftwizard.files.saved_plan.plan_file import load_plan
from shiftwizard.files.text import located
from shiftwizard.plan.reports.activities import activities_summary
from shiftwizard.plan.stages.activities import ActivityStage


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
    add_law_option(
        parser,
        "the law whose breaks, longest day and daily rest bind (default: none, or that of a "
        "saved plan)",
    )
    for unit in ("day", "week"):
        parser.add_argument(
            f"--most-a-{unit}", metavar="HOURS", help=f"the most that anybody works in a {unit}"
        )
    parser.add_argument("--method", choices=METHODS, default=METHODS[0])


def run(options: argparse.Namespace) -> int:
    with solving(options) as search:
        problem = _read_problem(options)
        result = solve_activities(
            problem, search.control, method=options.method, seed=options.seed, suggest=True
        )
        return search.finish(activities_summary(problem, result))


def _read_problem(options: argparse.Namespace) -> ActivityProblem:
    workload = read_workload(options.file, dict(options.answer))
    staff, durations, law, monday = None, {}, NO_LAW, None
    if is_saved_plan(options.file) and (saved := load_plan(options.file).activities):
        staff, law, monday = saved.problem.staff, saved.problem.law, saved.problem.monday
        durations = {one.name: (one.shortest, one.longest) for one in saved.problem.activities}
    law = law_of(options, law)
    if options.employees is not None:
        with located("--employees"):
            staff = numbered_staff(options.employees)
    if options.staff:
        people = read_people(options.staff, options)
        with located(str(options.staff)):
            stage = ActivityStage(replace(workload.problem(), law=law))
            staff = merge_staff(stage, people).problem.staff
    durations |= _durations(options.duration, list(workload.people))
    with located(str(options.file)):
        problem = replace(workload.problem(staff, durations), law=law, monday=monday)
    for field in ("most_a_day", "most_a_week"):
        if (text := getattr(options, field)) is not None:
            with located(f"--{field.replace('_', '-')}"):
                most: dict[str, Any] = {field: parse_hours(text)}
                problem = replace(problem, staff=tuple(replace(e, **most) for e in problem.staff))
    return problem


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
