"""`shiftwizard design`: the shifts and head counts for a demand."""

import argparse
from dataclasses import replace

from shiftwizard.cli.answers import add_answer_option, answers_of
from shiftwizard.cli.shared import add_solving_options, aligned, solving
from shiftwizard.common.control import Control
from shiftwizard.common.status import Status
from shiftwizard.design.cost import unreachable
from shiftwizard.design.problem import METHODS, DesignProblem, DesignResult
from shiftwizard.design.problem_edits import with_slot
from shiftwizard.design.solve import solve_design
from shiftwizard.design.tradeoff import least_deviation
from shiftwizard.design.wording import figures, gap_note, reference_note, unreachable_note
from shiftwizard.files.exports.csv_files import design_rows, write_csv
from shiftwizard.files.opening import read_design_problem
from shiftwizard.files.text import located

_WEIGHTS = {
    "shortage": "per person-minute short",
    "excess": "per person-minute over",
    "shifts": "per shift",
    "duties": "per average duty a week above the limit",
    "irregular": "per shift that is worked on some weekdays but not all",
}
_REFERENCE_SHARE = 0.2
_HEADLINES = {
    Status.OPTIMAL: "Optimal: no design costs less.",
    Status.FEASIBLE: "Best found.",
    Status.IMPOSSIBLE: "Impossible.",
    Status.UNKNOWN: "The search ended without a design. One may still exist.",
}


def configure(parser: argparse.ArgumentParser) -> None:
    add_solving_options(parser, time_limit=10)
    parser.add_argument("--method", choices=METHODS, default=METHODS[0])
    for name, meaning in _WEIGHTS.items():
        parser.add_argument(f"--{name}-weight", type=float, metavar="W", help=meaning)
    parser.add_argument("--never-understaff", action="store_true", help="allow no shortage")
    parser.add_argument("--max-shifts", type=int, metavar="N", help="use at most this many")
    parser.add_argument("--slot", type=int, metavar="MINUTES", help="start and end on these")
    add_answer_option(parser)


def run(options: argparse.Namespace) -> int:
    with solving(options) as search:
        problem = _adjusted(read_design_problem(options.file, answers_of(options)), options)
        reference = None if options.json else _reference(problem, search.control)
        result = solve_design(problem, search.control, method=options.method, seed=options.seed)
        if options.csv and result.status.found:
            write_csv(options.csv, design_rows(problem, result.shifts))
        out_of_reach = unreachable(problem)
        notes = [unreachable_note(problem, out_of_reach)] if out_of_reach else []
        text = _text(problem, result, [*notes, *([reference] if reference else [])])
        return search.finish(result.status, _figures(result) | {"notes": notes}, text)


def _adjusted(problem: DesignProblem, options: argparse.Namespace) -> DesignProblem:
    """Whatever no option names stays as the file has it."""
    for name in _WEIGHTS:
        if (weight := getattr(options, f"{name}_weight")) is not None:
            with located(f"--{name}-weight"):
                problem = replace(problem, weights=replace(problem.weights, **{name: weight}))
    if options.max_shifts is not None:
        with located("--max-shifts"):
            problem = replace(problem, max_shifts=options.max_shifts)
    if options.slot is not None:
        with located("--slot"):
            problem = with_slot(problem, options.slot)
    return replace(problem, never_understaff=problem.never_understaff or options.never_understaff)


def _reference(problem: DesignProblem, control: Control) -> str:
    result = least_deviation(problem, control.child(control.remaining * _REFERENCE_SHARE))
    return reference_note(result.cost, result.status is Status.OPTIMAL) if result.cost else ""


def _figures(result: DesignResult) -> dict[str, object]:
    if (cost := result.cost) is None:
        return {"cost": None, "bound": result.bound, "reasons": list(result.reasons)}
    return {
        "cost": cost.total,
        "shortage_minutes": cost.shortage_minutes,
        "excess_minutes": cost.excess_minutes,
        "shifts": cost.shifts,
        "duties_per_week": round(cost.duties_per_week, 3),
        "irregular_shifts": cost.irregular_shifts,
        "people": round(cost.people, 2),
        "bound": result.bound,
    }


def _text(problem: DesignProblem, result: DesignResult, notes: list[str]) -> str:
    blocks, verdict = [], [_HEADLINES[result.status], *result.reasons]
    if result.cost:
        blocks.append(aligned(design_rows(problem, result.shifts)))
        blocks.append(aligned([(name.capitalize(), value) for name, value in figures(result.cost)]))
        if result.status is Status.FEASIBLE:
            verdict.append(gap_note(result.cost.total, result.bound))
    return "\n\n".join([*blocks, "\n".join([" ".join(verdict).strip(), *notes])])
