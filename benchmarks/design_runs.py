"""Solves the design files named on its input, and answers each with a line of JSON.

`benchmarks.design` runs this file in each checkout that it compares, so it uses only what the
release has too.
"""

import json
import sys
from pathlib import Path

from benchmarks.design import Run, read_case


def main() -> None:
    for line in sys.stdin:
        data, name, best_known, options = json.loads(line)
        run = Run(read_case(Path(data), name, best_known), **options)
        figures = {"reached": run.reached, "cost": run.cost, "bound": run.result.bound}
        print(json.dumps(figures), flush=True)


if __name__ == "__main__":
    main()
