"""`shiftwizard classes`: the wizard's step 2."""

import argparse
from contextlib import suppress

from shiftwizard.cli.shared import add_solving_options, solving
from shiftwizard.common.control import Stopped
from shiftwizard.common.errors import require
from shiftwizard.common.status import Status
from shiftwizard.files.opening import read_rota_problem
from shiftwizard.files.text import located
from shiftwizard.plan.reports.parts import Summary, aligned
from shiftwizard.rota.wizard.choices import BlockClass
from shiftwizard.rota.wizard.classes import block_classes


def configure(parser: argparse.ArgumentParser) -> None:
    add_solving_options(parser, time_limit=60, csv=False)
    parser.add_argument(
        "--limit", type=int, default=50, metavar="N", help="list at most N (default: %(default)s)"
    )


def run(options: argparse.Namespace) -> int:
    require(options.limit > 0, f"--limit must be at least 1, not {options.limit}.")
    problem = read_rota_problem(options.file, dict(options.answer))
    found: list[BlockClass] = []
    complete = False
    with solving(options) as search, located(str(options.file)), suppress(Stopped):
        # One more than the limit tells whether the list is complete.
        for each in block_classes(problem, search.control, seed=options.seed):
            if len(found) == options.limit:
                break
            found.append(each)
        else:
            complete = True
    found.sort(key=lambda each: -each.free_weekends)
    if found:
        status = Status.OPTIMAL if complete else Status.FEASIBLE
    else:
        status = Status.IMPOSSIBLE if complete else Status.UNKNOWN
    classes = [{"blocks": each.blocks, "free_weekends": each.free_weekends} for each in found]
    figures = {"classes": classes, "complete": complete}
    return search.finish(Summary(status, _text(found, complete), figures))


def _text(found: list[BlockClass], complete: bool) -> str:
    if not found:
        if complete:
            return "No rota exists. “shiftwizard rota” says why."
        return "Stopped or out of time before a class was found. There may still be some."
    rows = [(f"{each.free_weekends} of {each.weekends}", each.label) for each in found]
    ending = "These are all the classes." if complete else "There may be more."
    return f"{aligned([('Free weekends', 'Work blocks'), *rows])}\n\n{ending}"
