"""Measures the shift design methods against the best known costs of the public files.

The published costs leave out duties per week, so that weight is 0 here.
"""

import csv
import json
import math
import statistics
import subprocess
import time
from concurrent.futures import ProcessPoolExecutor
from contextlib import ExitStack
from dataclasses import replace
from functools import partial
from itertools import product
from multiprocessing import get_context
from pathlib import Path
from typing import NamedTuple

from benchmarks.common import arguments, checkouts_with, peak_memory, script_in
from benchmarks.design_baseline import solve_plain_model
from shiftwizard.common.control import Control
from shiftwizard.common.status import Status
from shiftwizard.design.problem import DesignProblem, DesignResult
from shiftwizard.design.solve import solve_design
from shiftwizard.files.opening import read_design_problem

WEEKS = {"supervision-week-a.txt": 3180, "supervision-week-b.txt": 3240}


class Case(NamedTuple):
    name: str
    problem: DesignProblem
    best_known: float


class Run:
    """One search. Every design that it reports has been priced by the plain cost function."""

    def __init__(
        self, case: Case, seconds: float, seed: int, method: str = "auto", to_target: bool = False
    ) -> None:
        """With `to_target`, it ends at the best known cost, which the solver is never told."""
        self.first = self.reached = math.inf
        began = time.perf_counter()

        def note(result: DesignResult) -> None:
            now = time.perf_counter() - began
            self.first = min(self.first, now)
            if result.cost.total <= case.best_known:
                self.reached = min(self.reached, now)
                if to_target:
                    control.stop()

        control = Control(seconds, note)
        self.result = solve_design(case.problem, control, method=method, seed=seed)
        self.seconds = time.perf_counter() - began
        self.cost = self.result.cost.total if self.result.cost else math.inf


def read_case(data: Path, name: str, best_known: float) -> Case:
    problem = read_design_problem(data / "design" / name)
    return Case(name, replace(problem, weights=replace(problem.weights, duties=0)), best_known)


def public_cases(data: Path) -> list[Case]:
    with (data / "design" / "expected.csv").open(encoding="utf-8", newline="") as file:
        return [read_case(data, r["file"], float(r["best_known"])) for r in csv.DictReader(file)]


def summarise(title: str, cases: list[Case], costs: list[float]) -> None:
    print(f"\n{title}")
    print("| Set | At best known | Below it | Mean above it | Worst |\n|---|---|---|---|---|")
    gaps = {c.name: cost / c.best_known - 1 for c, cost in zip(cases, costs, strict=True)}
    sets = sorted({name.partition("/")[0] for name in gaps})
    for part in [*sets, ""] if len(sets) > 1 else sets:
        some = [gap for name, gap in gaps.items() if name.startswith(part)]
        print(
            f"| {part or 'all'} | {sum(gap <= 0 for gap in some)} of {len(some)} "
            f"| {sum(gap < 0 for gap in some)} | {statistics.mean(some):.2%} | {max(some):.2%} |"
        )
    if 0 < len(missed := [f"{n} (+{gap:.2%})" for n, gap in gaps.items() if gap > 0]) <= 10:
        print(f"Missed: {', '.join(missed)}")


def auto_in_one_second(data: Path, seed: int) -> None:
    cases = public_cases(data)
    runs = [Run(case, 1, seed) for case in cases]
    summarise("auto, 1 s", cases, [run.cost for run in runs])
    print(
        f"Proven optimal: {sum(run.result.status is Status.OPTIMAL for run in runs)}. "
        f"Slowest first design: {max(run.first for run in runs):.2f} s. "
        f"Longest run: {max(run.seconds for run in runs):.2f} s."
    )


def auto_in_ten_seconds(data: Path, seed: int) -> None:
    cases = public_cases(data)
    runs = [Run(case, 10, seed, to_target=True) for case in cases]
    summarise("auto, 10 s, ended at the best known cost", cases, [run.cost for run in runs])
    times = [run.reached for run in runs]
    print(f"Time to it: median {statistics.median(times):.2f} s, worst {max(times):.2f} s.")


def scip(seconds: float, data: Path, _seed: int) -> None:
    """SCIP uses one core, so two files run at a time."""
    cases = public_cases(data)
    problems, targets = [case.problem for case in cases], [case.best_known for case in cases]
    with ProcessPoolExecutor(2, get_context("spawn")) as pool:
        costs = list(pool.map(solve_plain_model, problems, [seconds] * len(cases), targets))
    summarise(f"SCIP on the plain model, {seconds} s, ended at the best known cost", cases, costs)


def flow_tabu(data: Path, seed: int) -> None:
    cases = [case for case in public_cases(data) if case.name.startswith("set3")]
    costs = [Run(case, 5, seed, "flow-tabu", to_target=True).cost for case in cases]
    summarise("flow-tabu, 5 s, ended at the best known cost", cases, costs)


def week(data: Path, name: str, seed: int) -> str:
    case = read_case(data, f"weeks/{name}", WEEKS[name])
    run = Run(case, 10, seed)
    reached = f"{run.reached:.2f} s" if math.isfinite(run.reached) else "not reached"
    return (
        f"| {name} | {run.first:.2f} s | {case.best_known} | {reached} | {run.cost:.0f} "
        f"| {run.result.bound:.0f} | {peak_memory()} |"
    )


def weeks(data: Path, seed: int) -> None:
    print("\nauto on the real weeks, 10 s")
    print("| File | First design | Target | Reached in | Cost | Bound | Peak memory |")
    print("|---|---|---|---|---|---|---|")
    # A process for each, so that the memory is that of one solve.
    with ProcessPoolExecutor(1, get_context("spawn"), max_tasks_per_child=1) as pool:
        for name in WEEKS:
            print(pool.submit(week, data, name, seed).result())


def in_turn(
    checkouts: dict[str, Path], data: Path, cases: list[Case], **options: float
) -> dict[str, list[dict[str, float]]]:
    """The checkouts take turns on each file, so that a busy spell of the machine hits both."""
    runs: dict[str, list[dict[str, float]]] = {name: [] for name in checkouts}
    with ExitStack() as stack:
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
        workers = {
            name: stack.enter_context(subprocess.Popen(**script_in(at, "design_runs.py"), **pipes))
            for name, at in checkouts.items()
        }
        for case in (cases[0], *cases):  # the first run only warms up
            for name, worker in workers.items():
                task = str(data.resolve()), case.name, case.best_known, options
                print(json.dumps(task), file=worker.stdin, flush=True)
                runs[name].append(json.loads(worker.stdout.readline()))
    return {name: own[1:] for name, own in runs.items()}


def speed(checkouts: dict[str, Path], data: Path, cases: list[Case], seed: int) -> None:
    print(f"\nFiles of {len(cases)} at the best known cost, with seed {seed}")
    print("| | In 0.4 s | In 1 s | Median time to it |\n|---|---|---|---|")
    for name, runs in in_turn(checkouts, data, cases, seconds=1, seed=seed, to_target=True).items():
        times = [run["reached"] for run in runs]
        counts = " | ".join(str(sum(each <= limit for each in times)) for limit in (0.4, 1))
        print(f"| {name} | {counts} | {statistics.median(times):.2f} s |", flush=True)


def gap(checkouts: dict[str, Path], data: Path, cases: list[Case], seed: int) -> None:
    print(f"\nThe gap between cost and bound after 10 s, on {len(cases)} files")
    print("| | Median | Mean | Proven optimal |\n|---|---|---|---|")
    for name, runs in in_turn(checkouts, data, cases, seconds=10, seed=seed).items():
        gaps = [1 - run["bound"] / run["cost"] for run in runs]
        averages = f"{statistics.median(gaps):.1%} | {statistics.mean(gaps):.1%}"
        print(f"| {name} | {averages} | {sum(each <= 0 for each in gaps)} |", flush=True)


COMPARISONS = {"speed": speed, "gap": gap}
PARTS = {
    "weeks": weeks,
    "auto-1": auto_in_one_second,
    "auto-10": auto_in_ten_seconds,
    "scip-1": partial(scip, 1),
    "scip-10": partial(scip, 10),
    "flow-tabu": flow_tabu,
}


def main() -> None:
    parser = arguments(__doc__)
    parts = [*COMPARISONS, *PARTS]
    parser.add_argument("--part", choices=parts, nargs="+", default=parts)
    parser.add_argument("--seed", type=int, nargs="+", default=[0])
    parser.add_argument("--release", type=Path, help="a checkout to compare speed and gap with")
    parser.add_argument("--every", type=int, default=1, help="compare on every nth file only")
    options = parser.parse_args()
    for part, seed in product(options.part, options.seed):
        if part in COMPARISONS:
            cases = public_cases(options.data)[:: options.every]
            COMPARISONS[part](checkouts_with(options.release), options.data, cases, seed)
        else:
            PARTS[part](options.data, seed)


if __name__ == "__main__":
    main()
