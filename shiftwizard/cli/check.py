"""`shiftwizard check`: whether a rota, a calendar or a saved plan keeps the law."""

import argparse
import json
from pathlib import Path

from shiftwizard.cli.shared import add_file_options, add_law_option, law_of
from shiftwizard.common.zones import find_zone
from shiftwizard.files.checking import plan_to_check
from shiftwizard.files.text import located
from shiftwizard.plan.reports.verdict import law_of_plan, verdict_figures, verdict_on, verdict_text


def configure(parser: argparse.ArgumentParser) -> None:
    add_file_options(parser)
    add_law_option(parser, "the law to judge by (default: a saved plan's own, or else eu)")
    add = parser.add_argument
    add("--timezone", metavar="ZONE", help="of a calendar (default: a plan's, or this computer's)")
    add("--shifts", type=Path, metavar="FILE", help="a table with the times of a rota's letters")


def run(options: argparse.Namespace) -> int:
    zone = None if options.timezone is None else find_zone(options.timezone)
    plan = plan_to_check(options.file, dict(options.answer), options.shifts)
    law = law_of(options, law_of_plan(plan))
    with located(str(options.file)):
        verdict = verdict_on(plan, law, zone)
    print(json.dumps(verdict_figures(verdict)) if options.json else verdict_text(verdict))
    return 0 if verdict.lawful else 1
