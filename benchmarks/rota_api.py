"""Times `api.build_rota` on the 20 real files, and on the same with ten times the groups.

It uses only the public interface, so that `--release FOLDER` can time another checkout in turn.
"""

import json
import os
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

from benchmarks.common import arguments

_TIMER = """
import json, sys, time
from shiftwizard import api

api.build_rota(sys.argv[1])
for path in sys.argv[1:]:
    began = time.perf_counter()
    result = api.build_rota(path)
    seconds = time.perf_counter() - began
    assert result.status == "optimal"
    weekends = "".join("w" if row[6] or row[7] else " " for row in result.table[1:])
    print(json.dumps([seconds, max(map(len, (weekends * 2).split()))]))
"""


def tenfold(path: Path, folder: str) -> Path:
    lines = path.read_text(encoding="utf-8").splitlines()
    days, groups, shifts, *rest = (x for x in lines if x.strip() and not x.startswith("#"))
    count = int(shifts)
    scaled = [" ".join(str(10 * int(n)) for n in x.split()) for x in (groups, *rest[:count])]
    copy = Path(folder, path.name)
    copy.write_text("\n".join([days, scaled[0], shifts, *scaled[1:], *rest[count:]]), "utf-8")
    return copy


def timed(checkout: Path, files: list[Path]) -> list[list[float]]:
    command = [sys.executable, "-c", _TIMER, *(str(file.resolve()) for file in files)]
    variables = os.environ | {"PYTHONPATH": str(checkout)}
    output = subprocess.check_output(command, cwd=checkout, env=variables)
    return [json.loads(line) for line in output.splitlines()]


def main() -> None:
    parser = arguments(__doc__)
    parser.add_argument("--release", type=Path, help="a checkout to compare with")
    parser.add_argument("--runs", type=int, default=3)
    options = parser.parse_args()
    files = [options.data / "rota" / "real" / f"Example{n}.txt" for n in range(1, 21)]
    checkouts = [Path.cwd(), *[options.release] * bool(options.release)]
    with tempfile.TemporaryDirectory() as folder:
        for title, paths in (("×1", files), ("×10", [tenfold(f, folder) for f in files])):
            runs = [[timed(each, paths) for each in checkouts] for _ in range(options.runs)]
            for checkout, own in zip(checkouts, zip(*runs, strict=True), strict=True):
                total = statistics.median(sum(seconds for seconds, _ in run) for run in own)
                in_a_row = " ".join(str(most) for _, most in own[0])
                print(f"{title} {checkout.name}: {total:.2f} s; weekends in a row {in_a_row}")


if __name__ == "__main__":
    main()
