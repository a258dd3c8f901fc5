"""`shiftwizard rota`: one rota, or why there is none."""

import argparse

from shiftwizard.cli.shared import (
    add_law_option,
    add_prefer_option,
    add_solving_options,
    law_of,
    solving,
)
from shiftwizard.files.opening import read_rota_problem
from shiftwizard.files.text import located
from shiftwizard.plan.reports.rota import rota_summary
from shiftwizard.rota.problem import Preference
from shiftwizard.rota.solve import METHODS, solve_rota
from shiftwizard.rota.solvers.min_conflicts_parameters import Variant


def configure(parser: argparse.ArgumentParser) -> None:
    add_solving_options(parser, time_limit=60)
    add_law_option(parser, "make this law bind (default: only the file's own rules do)")
    add_prefer_option(parser, Preference.WEEKENDS)
    parser.add_argument("--method", choices=METHODS, default=METHODS[0])
    parser.add_argument(
        "--variant",
        choices=[variant.value for variant in Variant],
        default=Variant.TABU.value,
        help="how min-conflicts leaves a local optimum (default: %(default)s)",
    )


def run(options: argparse.Namespace) -> int:
    problem = read_rota_problem(options.file, dict(options.answer))
    if options.law or options.law_limit:
        problem = problem.under(law_of(options, problem.law))
    with solving(options) as search, located(str(options.file)):
        result = solve_rota(
            problem,
            search.control,
            method=options.method,
            seed=options.seed,
            variant=Variant(options.variant),
            prefer=Preference(options.prefer or Preference.WEEKENDS),
        )
    return search.finish(rota_summary(problem, result))
