"""`shiftwizard rota`: one rota, or why there is none."""

import argparse

from shiftwizard.cli.answers import add_answer_option, answers_of
from shiftwizard.cli.shared import add_solving_options, aligned, solving
from shiftwizard.common.status import Status
from shiftwizard.files.exports.csv_files import rota_rows, write_csv
from shiftwizard.files.opening import read_rota_problem
from shiftwizard.files.text import located
from shiftwizard.rota.problem import OFF, RotaProblem
from shiftwizard.rota.rota import Rota
from shiftwizard.rota.solve import METHODS, RotaResult, solve_rota
from shiftwizard.rota.solvers.min_conflicts import Variant
from shiftwizard.rota.weekends import weekends_of


def configure(parser: argparse.ArgumentParser) -> None:
    add_solving_options(parser, time_limit=60)
    parser.add_argument("--method", choices=METHODS, default=METHODS[0])
    parser.add_argument(
        "--variant",
        choices=[variant.value for variant in Variant],
        default=Variant.TABU.value,
        help="how min-conflicts leaves a local optimum (default: %(default)s)",
    )
    add_answer_option(parser)


def run(options: argparse.Namespace) -> int:
    problem = read_rota_problem(options.file, answers_of(options))
    with solving(options) as search, located(str(options.file)):
        result = solve_rota(
            problem,
            search.control,
            method=options.method,
            seed=options.seed,
            variant=Variant(options.variant),
        )
    if result.rota is None:
        return search.finish(result.status, *_without_rota(result))
    if options.csv:
        write_csv(options.csv, rota_rows(problem, result.rota))
    return search.finish(result.status, *_with_rota(problem, result.rota, result.status))


def _with_rota(problem: RotaProblem, rota: Rota, status: Status) -> tuple[dict[str, object], str]:
    weekends = weekends_of(problem, rota)
    figures: dict[str, object] = {
        "free_weekends": weekends.free,
        "long_weekends": weekends.long,
        "most_weekends_worked_in_a_row": weekends.most_worked_in_a_row,
        "rows": rota.rows,
    }
    table = aligned([[cell or OFF for cell in row] for row in rota_rows(problem, rota)])
    verdict = "the most possible" if status is Status.OPTIMAL else "more may be possible"
    return figures, (
        f"{table}\n\nFree weekends: {weekends.free} of {weekends.weeks} ({verdict}), "
        f"{weekends.long} of them long.\nMost weekends worked in a row: "
        f"{weekends.most_worked_in_a_row}.\nAverage weekly hours: {problem.weekly_hours:.1f}."
    )


def _without_rota(result: RotaResult) -> tuple[dict[str, object], str]:
    figures: dict[str, object] = {"free_weekends": None}
    if result.status is Status.UNKNOWN:
        return figures, "Stopped or out of time before a rota was found. One may still exist."
    reasons = [reason.message for reason in result.reasons]
    repairs = [each.description for each in result.suggestions]
    lines = ["No rota exists.", *(f"  {reason}" for reason in reasons)]
    if repairs:
        lines += ["Any one of these gives a rota:", *(f"  {repair}" for repair in repairs)]
    return figures | {"reasons": reasons, "repairs": repairs}, "\n".join(lines)
