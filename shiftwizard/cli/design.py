"""`shiftwizard design`: the shifts and head counts for a demand."""

import argparse
from dataclasses import replace

from shiftwizard.cli.shared import add_solving_options, solving
from shiftwizard.design.problem import METHODS, DesignProblem
from shiftwizard.design.problem_edits import with_step
from shiftwizard.design.solve import solve_design
from shiftwizard.design.tradeoff import least_deviation
from shiftwizard.files.opening import read_design_problem
from shiftwizard.files.text import located
from shiftwizard.plan.reports.design import design_summary

_WEIGHTS = {
    "shortage": "per person-minute short",
    "excess": "per person-minute over",
    "shifts": "per shift",
    "duties": "per average duty a week above the limit",
    "irregular": "per shift that is worked on some weekdays but not all",
}
_REFERENCE_SHARE = 0.2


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


def run(options: argparse.Namespace) -> int:
    with solving(options) as search:
        problem = _adjusted(read_design_problem(options.file, dict(options.answer)), options)
        control, reference = search.control, None
        if not options.json:
            share = control.child(control.remaining * _REFERENCE_SHARE)
            reference = least_deviation(problem, share)
        result = solve_design(problem, control, method=options.method, seed=options.seed)
        return search.finish(design_summary(problem, result, reference))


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
            problem = replace(problem, max_shifts=None, cap_gives_way=False)
    if options.step is not None:
        with located("--step"):
            problem = with_step(problem, options.step)
    if options.max_shifts is not None:
        with located("--max-shifts"):
            problem = replace(problem, max_shifts=options.max_shifts, cap_gives_way=False)
    return replace(problem, never_understaff=problem.never_understaff or options.never_understaff)
