"""`shiftwizard staffing`: head counts from call volumes, by Erlang C."""

import argparse
import json
from pathlib import Path

from shiftwizard.cli.shared import add_file_options
from shiftwizard.common.clock import HOUR
from shiftwizard.common.errors import InputError
from shiftwizard.files.converting import demand_rows
from shiftwizard.files.exports.csv_files import write_csv
from shiftwizard.files.opening import read_file
from shiftwizard.files.questions import Ambiguous
from shiftwizard.files.tables.content import Demand, Kind
from shiftwizard.files.tables.lists.calls import service_of
from shiftwizard.files.tables.reading import Reading
from shiftwizard.plan.reports.parts import aligned


def configure(parser: argparse.ArgumentParser) -> None:
    add_file_options(parser)
    add = parser.add_argument
    add("--handling", required=True, metavar="SECONDS", help="of a call, with the work after it")
    add(
        "--service", default="80/20", metavar="P/S", help="P%% answered within S s (default: 80/20)"
    )
    add("--shrinkage", default="0", metavar="PERCENT", help="paid time off the phones (default: 0)")
    add("--csv", type=Path, metavar="OUT", help="write the demand here")


def run(options: argparse.Namespace) -> int:
    given = {key: getattr(options, key) for key in ("handling", "service", "shrinkage")}
    try:
        service_of(given)
    except Ambiguous as doubt:
        raise InputError(f"--{doubt.key}: {doubt.question}") from None
    reading = Reading(dict(options.answer) | given | {"numbers": "calls"})
    demand = read_file(options.file, reading, Kind.DEMAND)
    if not (isinstance(demand, Demand) and "handling" in reading.asked):
        raise InputError(f"{options.file}: This is not a table of calls by day and time.")
    rows = demand_rows(demand.slot, demand.people)
    if options.csv:
        write_csv(options.csv, rows)
    if options.json:
        hours = round(sum(demand.people) * demand.slot / HOUR, 2)
        report = {"slot": demand.slot, "peak": max(demand.people), "hours": hours}
        print(json.dumps(report | {"demand": demand.people, "notes": reading.notes}))
    else:
        print("\n".join([*reading.notes, f"{reading.result}.", "", aligned(rows)]))
    return 0
