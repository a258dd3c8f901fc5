"""`shiftwizard convert`: a planner's file as the program's own CSV tables."""

import argparse
import json
from pathlib import Path

from shiftwizard.cli.shared import add_file_options
from shiftwizard.common.errors import require
from shiftwizard.common.words import listed
from shiftwizard.files.converting import tables_of
from shiftwizard.files.exports.csv_files import write_csv
from shiftwizard.files.exports.ics import make_folder
from shiftwizard.files.opening import read_file
from shiftwizard.files.tables.reading import Reading

_MOST_LINES = 20


def configure(parser: argparse.ArgumentParser) -> None:
    add_file_options(parser)
    parser.add_argument(
        "--out", type=Path, required=True, metavar="DIR", help="the folder for the tables"
    )


def run(options: argparse.Namespace) -> int:
    reading = Reading(dict(options.answer))
    tables = tables_of(read_file(options.file, reading), reading.times_are_made_up)
    require(tables, f"{options.file}: The plan is empty.")
    paths = {options.out / f"{name}.csv": rows for name, rows in tables.items()}
    for path in paths:
        is_input = path.exists() and path.samefile(options.file)
        require(not is_input, f"{path} is the file that was read. Choose another folder.")
    make_folder(options.out)
    for path, rows in paths.items():
        write_csv(path, rows)
    notes = [] if reading.times_are_made_up else reading.notes
    codes = {code.text: str(code.meaning) for code in reading.codes}
    ignored = list(map(str, reading.ignored()))
    if options.json:
        report = {
            "taken_for": reading.taken_for,
            "codes": codes,
            "notes": notes,
            "ignored": ignored,
        }
        print(json.dumps(report | {"files": list(map(str, paths))}))
        return 0
    lines = [f"Read as {reading.taken_for}: {reading.result}."] * bool(reading.result)
    lines += _some([f"  {text} is {meaning}" for text, meaning in codes.items() if text != meaning])
    lines += [*notes, *_some([f"Ignored {each}" for each in ignored])]
    print("\n".join([*lines, f"Wrote {listed(path.name for path in paths)} to {options.out}"]))
    return 0


def _some(lines: list[str]) -> list[str]:
    more = len(lines) - _MOST_LINES
    return lines[:_MOST_LINES] + [f"  and {more:,} more (see --json)"] * (more > 0)
