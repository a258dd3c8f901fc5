"""Solves one generated team, and prints its figures as JSON.

`benchmarks.activities` runs this file in each checkout that it compares, so it uses only what the
release has too.
"""

import json
import runpy
import sys
import time
from pathlib import Path

from benchmarks.common import peak_memory
from shiftwizard.activities.checker import check
from shiftwizard.activities.solve import solve_activities
from shiftwizard.common.control import Control


def main() -> None:
    mixed_team = runpy.run_path(str(Path(__file__).with_name("activity_cases.py")))["mixed_team"]
    problem = mixed_team(**json.loads(sys.argv[1]))
    began = time.perf_counter()
    result = solve_activities(problem, Control(float(sys.argv[2])))
    seconds = time.perf_counter() - began
    if result.status.found and (violations := check(problem, result.stretches)):
        raise AssertionError(violations[0].message)
    stretches = len(result.stretches) if result.status.found else None
    print(json.dumps({"seconds": seconds, "stretches": stretches, "memory": peak_memory()}))


if __name__ == "__main__":
    main()
