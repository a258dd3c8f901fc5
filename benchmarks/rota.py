"""Times the rota solvers on the 20 real files."""

import csv
import statistics
import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from benchmarks.common import arguments, peak_memory
from benchmarks.rota_baseline import solve_by_cells
from shiftwizard.common.control import Control, Stopped
from shiftwizard.common.status import Status
from shiftwizard.files.opening import read_rota_problem
from shiftwizard.rota.diagnosis.diagnose import diagnose
from shiftwizard.rota.diagnosis.suggestions import Suggestion
from shiftwizard.rota.problem import Bounds, RotaProblem
from shiftwizard.rota.solve import solve_rota
from shiftwizard.rota.solvers.exact import best_rotas, find_any
from shiftwizard.rota.weekends import weekends_of

BASELINE_CAP = 20
MIN_CONFLICTS_CAP = 60


class Case(NamedTuple):
    name: str
    problem: RotaProblem
    free_weekends: int
    published_seconds: str


def cases_in(data: Path) -> list[Case]:
    with (data / "rota" / "expected.csv").open(encoding="utf-8") as table:
        return [
            Case(
                Path(row["file"]).stem,
                read_rota_problem(data / "rota" / row["file"]),
                int(row["most_free_weekends"]),
                row["published_min_conflicts_tabu_s"],
            )
            for row in csv.DictReader(table)
        ]


def _timed_best(problem: RotaProblem) -> tuple[float, float, int]:
    """Seconds to the proof and to the end of spreading, and the free weekends."""
    began = time.perf_counter()
    results = [(time.perf_counter() - began, *each) for each in best_rotas(problem, Control())]
    total, (_, status, rota) = time.perf_counter() - began, results[-1]
    assert rota
    assert status is Status.OPTIMAL
    proven = next(seconds for seconds, status, _ in results if status is Status.OPTIMAL)
    return proven, total, weekends_of(problem, rota).free


def _summary(name: str, seconds: list[float]) -> None:
    middle, worst = statistics.median(seconds), max(seconds)
    print(f"{name}: sum {sum(seconds):.2f} s, median {middle:.3f} s, worst {worst:.2f} s")


def exact(cases: list[Case]) -> None:
    columns: dict[str, list[float]] = {}
    print("file       proof  spread  ×10 proof  ×10 spread")
    for name, problem, expected, _ in cases:
        *own, free = _timed_best(problem)
        assert free == expected, f"{name}: {free} free weekends, not {expected}"
        demand = tuple(tuple(10 * count for count in row) for row in problem.demand)
        *tenfold, _ = _timed_best(replace(problem, groups=10 * problem.groups, demand=demand))
        titles = ("proof", "with spreading", "×10 proof", "×10 with spreading")
        for title, seconds in zip(titles, own + tenfold, strict=True):
            columns.setdefault(title, []).append(seconds)
        print(f"{name:<10}", *(f"{seconds:6.2f}  " for seconds in own + tenfold), flush=True)
    for title, column in columns.items():
        _summary(title, column)
    print("peak memory:", peak_memory())


def baseline(cases: list[Case]) -> None:
    ours, theirs, unproven = [], [], 0
    for name, problem, *_ in cases:
        ours.append(_timed_best(problem)[:2])
        began = time.perf_counter()
        status = solve_by_cells(problem, Control(BASELINE_CAP))
        theirs.append(time.perf_counter() - began)
        unproven += status is not Status.OPTIMAL
        print(f"{name:<10} ours {ours[-1][0]:.2f}  by cells {theirs[-1]:.2f} {status}", flush=True)
    _summary(f"by cells, {unproven} unproven", theirs)
    proofs, totals = map(sum, zip(*ours, strict=True))
    print(f"faster: {sum(theirs) / proofs:.0f} times; {sum(theirs) / totals:.0f} with spreading")


def min_conflicts(cases: list[Case]) -> None:
    for name, problem, _, published in cases:
        began = time.perf_counter()
        result = solve_rota(problem, Control(MIN_CONFLICTS_CAP), method="min-conflicts")
        seconds = time.perf_counter() - began
        print(f"{name:<10} {seconds:6.2f} s {result.status}  paper {published} s", flush=True)


def _tightened(problem: RotaProblem) -> Iterator[RotaProblem]:
    """Changes that planners ask for."""
    *days, night = problem.shifts
    yield replace(problem, groups=problem.groups * 5 // 6)
    yield replace(problem, work=Bounds(problem.work.low, max(problem.work.low, 5)))
    yield replace(problem, off=Bounds(problem.off.high, problem.off.high))
    yield replace(
        problem, shifts=(*days, replace(night, run=Bounds(night.run.high, night.run.high)))
    )
    yield replace(problem, forbidden=(*problem.forbidden, (problem.codes[0], "-")))


def repairs(cases: list[Case]) -> None:
    firsts = []
    for name, original, *_ in cases:
        for number, problem in enumerate(_tightened(original)):
            began = time.perf_counter()
            if find_any(problem, Control(BASELINE_CAP))[0] is Status.IMPOSSIBLE:
                with suppress(Stopped):
                    next(
                        x
                        for x in diagnose(problem, Control(BASELINE_CAP))
                        if isinstance(x, Suggestion)
                    )
                firsts.append(time.perf_counter() - began)
                print(f"{name:<10} change {number + 1}: {firsts[-1]:.2f} s", flush=True)
    _summary(f"first repair of {len(firsts)}, {sum(s <= 2 for s in firsts)} within 2 s", firsts)


PARTS: dict[str, Callable[[list[Case]], None]] = {
    "exact": exact,
    "baseline": baseline,
    "min-conflicts": min_conflicts,
    "repairs": repairs,
}

if __name__ == "__main__":
    parser = arguments(__doc__)
    parser.add_argument("--only", choices=PARTS, nargs="+", default=list(PARTS))
    options = parser.parse_args()
    for part in options.only:
        print(f"\n== {part}")
        PARTS[part](cases_in(options.data))
