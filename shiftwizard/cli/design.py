"""`shiftwizard design`: the shifts and head counts for a demand."""

import argparse
import re
from dataclasses import replace
from pathlib import Path

from shiftwizard.cli.shared import add_law_option, add_solving_options, law_of, solving
from shiftwizard.common.clock import DAY, WEEK_DAYS, parse_time
from shiftwizard.common.errors import InputError, require
from shiftwizard.design.head_count import USUAL_ALLOWANCE
from shiftwizard.design.problem import METHODS, DesignProblem
from shiftwizard.design.problem_edits import with_paid_breaks, with_rules, with_step
from shiftwizard.design.solve import solve_design
from shiftwizard.design.tradeoff import least_deviation
from shiftwizard.design.wages import Pay, Supplement
from shiftwizard.design.wording import parse_break, parse_days
from shiftwizard.files.exports.csv_files import write_csv
from shiftwizard.files.opening import read_design_problem
from shiftwizard.files.text import decimal_number, located
from shiftwizard.plan.reports.design import break_rows, design_summary
from shiftwizard.plan.stages.design import DesignStage
from shiftwizard.working_time.law import Law

_WEIGHTS = {
    "shortage": "per person-minute short",
    "excess": "per person-minute over",
    "shifts": "per shift",
    "duties": "per average duty a week outside the limits",
    "irregular": "per shift that is worked on some weekdays but not all",
}
_REFERENCE_SHARE = 0.2
_BY_LAW = "law"


def configure(parser: argparse.ArgumentParser) -> None:
    add_solving_options(parser, time_limit=10)
    parser.add_argument("--method", choices=METHODS, default=METHODS[0])
    for name, meaning in _WEIGHTS.items():
        parser.add_argument(f"--{name}-weight", type=float, metavar="W", help=meaning)
    parser.add_argument("--never-understaff", action="store_true", help="allow no shortage")
    parser.add_argument("--max-shifts", type=int, metavar="N", help="use at most this many")
    parser.add_argument(
        "--step", type=int, metavar="MINUTES", help="start and end on these (a demand table: 30)"
    )
    parser.add_argument(
        "--slot", type=int, metavar="MINUTES", help="like --step, with no cap of 8 shifts"
    )
    add = parser.add_argument_group("people and breaks").add_argument
    add("--at-least", type=int, metavar="N", help="never fewer at work while there is any demand")
    add("--staff", type=int, metavar="N", help="the people you have: limits hours and duties a day")
    add("--weekly-hours", type=float, metavar="H", help="of one person (a demand table: 38.5)")
    add(
        "--break",
        action="append",
        dest="breaks",
        metavar="OVER=LENGTH",
        help="6:00=0:30 gives shifts over 6 h a break of 30 minutes; “law” gives the law’s",
    )
    add("--paid-breaks", action="store_true", help="count the breaks as paid hours")
    add("--breaks-csv", type=Path, metavar="OUT", help="write the times of the breaks here")
    add_law_option(parser, "use no shift and no break that this law forbids")
    add = parser.add_argument_group("figures").add_argument
    add(
        "--allowance",
        type=float,
        default=USUAL_ALLOWANCE,
        metavar="PERCENT",
        help="away for leave and sickness (default: %(default)s)",
    )
    add("--rate", type=float, default=0, metavar="AMOUNT", help="the pay for an hour")
    add(
        "--supplement",
        action="append",
        default=[],
        metavar="WHEN=PERCENT",
        help="extra pay, such as 22:00-06:00=25, Sun=50 or “Sat 13:00-24:00=20”",
    )


def run(options: argparse.Namespace) -> int:
    with solving(options) as search:
        problem = _adjusted(read_design_problem(options.file, dict(options.answer)), options)
        stage = _with_figures(
            DesignStage(_with_people(problem, options), (), options.method), options
        )
        problem, control, reference = stage.problem, search.control, None
        if not options.json:
            share = control.child(control.remaining * _REFERENCE_SHARE)
            reference = least_deviation(problem, share)
        result = solve_design(problem, control, method=options.method, seed=options.seed)
        if options.breaks_csv and result.status.found:
            write_csv(options.breaks_csv, break_rows(problem, result.shifts))
        return search.finish(design_summary(stage, result, reference))


def _adjusted(problem: DesignProblem, options: argparse.Namespace) -> DesignProblem:
    """Whatever no option names stays as the file has it."""
    for name in _WEIGHTS:
        if (weight := getattr(options, f"{name}_weight")) is not None:
            with located(f"--{name}-weight"):
                problem = replace(problem, weights=replace(problem.weights, **{name: weight}))
    if options.slot is not None:
        with located("--slot"):
            problem = with_step(problem, options.slot)
        if problem.cap_gives_way:
            problem = problem.uncapped()
    if options.step is not None:
        with located("--step"):
            problem = with_step(problem, options.step)
    if options.max_shifts is not None:
        with located("--max-shifts"):
            problem = replace(problem, max_shifts=options.max_shifts, cap_gives_way=False)
    return replace(problem, never_understaff=problem.never_understaff or options.never_understaff)


def _with_people(problem: DesignProblem, options: argparse.Namespace) -> DesignProblem:
    for name in ("at_least", "staff", "weekly_hours"):
        if (value := getattr(options, name)) is not None:
            with located(f"--{name.replace('_', '-')}"):
                problem = replace(problem, **{name: value})
    if options.law or options.law_limit or _BY_LAW in (options.breaks or ()):
        problem = with_rules(problem, law=law_of(options, problem.law or Law()))
    if options.breaks:
        with located("--break"):
            tiers = [parse_break(text) for text in options.breaks if text != _BY_LAW]
            problem = with_rules(problem, breaks=tuple(tiers))
    if options.paid_breaks:
        require(problem.breaks is not None, "--paid-breaks: There are no breaks. Add --break.")
        problem = with_paid_breaks(problem)
    return problem


def _with_figures(stage: DesignStage, options: argparse.Namespace) -> DesignStage:
    with located("--allowance"):
        stage = replace(stage, allowance=options.allowance)
    with located("--supplement"):
        supplements = tuple(map(_supplement, options.supplement))
        require(options.rate or not supplements, "It is a share of the hourly rate. Add --rate.")
    with located("--rate"):
        return replace(stage, pay=Pay(options.rate, supplements))


def _supplement(text: str) -> Supplement:
    form = re.fullmatch(r"\s*([^\d=]*?)\s*(?:(\d[^-–=]*)[-–]([^=]+))?=([^%]+)%?", text)
    if form is None:
        raise InputError(f"“{text[:40]}” is not of the form 22:00-06:00=25 or Sun=50.")
    days, start, end, percent = form.groups()
    times = parse_time(start or "0") % DAY, parse_time(end or "24")
    return Supplement(
        decimal_number(percent, "The percentage"), *times, parse_days(days, WEEK_DAYS)
    )
