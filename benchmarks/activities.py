"""Times the activities methods on the restaurant weeks, and on teams with presence and skills."""

import json
import subprocess
import time
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from itertools import product
from pathlib import Path

from benchmarks.activity_baseline import solve_integer_program
from benchmarks.common import arguments, checkouts_with, peak_memory, script_in
from shiftwizard.activities.checker import check
from shiftwizard.activities.figures import summarise
from shiftwizard.activities.problem import ActivityProblem, ActivityResult, numbered_staff
from shiftwizard.activities.solve import solve_activities
from shiftwizard.common.clock import HOUR
from shiftwizard.common.control import Control
from shiftwizard.files.opening import read_workload

HOURS = ((1, 3), (2, 3), (2, 4))
# Seconds of the tabu search in Table 1 of Pan et al., by employees, in the order of HOURS.
PAPER = {
    10: (12, 9, 9),
    20: (36, 71, 30),
    30: (59, 83, 54),
    40: (93, 791, 92),
    50: (133, 1069, 157),
}
BASELINE_SIZES = (10, 20)
CAP = 20
PARTS = ("alike", "teams", "large", "papers")
LARGE = ({"slot": 5}, {"days": 28}, {"people": 300})

Solver = Callable[[ActivityProblem, Control], ActivityResult]


def restaurant_week(data: Path, people: int, hours: tuple[int, int], times: int = 1):
    workload = read_workload(data / "activities" / f"restaurant-{people}.csv")
    needs = {name: tuple(n * times for n in row) for name, row in workload.people.items()}
    durations = dict.fromkeys(needs, (hours[0] * HOUR, hours[1] * HOUR))
    return replace(workload, people=needs).problem(numbered_staff(people * times), durations)


class Timing:
    """One checked run."""

    def __init__(self, problem: ActivityProblem, solver: Solver = solve_activities) -> None:
        began = time.perf_counter()
        result = solver(problem, Control(CAP))
        self.seconds = time.perf_counter() - began
        self.status = result.status
        if result.status.found and (violations := check(problem, result.stretches)):
            raise AssertionError(violations[0].message)
        self.summary = summarise(problem, result.stretches)

    def within(self, seconds: float) -> bool:
        return self.status.found and self.seconds <= seconds

    def __str__(self) -> str:
        return f"{self.seconds:.2f}" if self.status.found else f"none in {self.seconds:.0f}"


def line(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def heading(title: str, *columns: str) -> None:
    print(f"\n{title}\n")
    line(*columns)
    line(*["---"] * len(columns))


def verdict(target: str, timings: list[Timing], met: list[bool]) -> None:
    worst = max(timing.seconds for timing in timings)
    print(f"\n{target}: {sum(met)} of {len(met)}; the slowest took {worst:.2f} s.")


def exact(data: Path, sizes: list[int], times: int, target: float) -> None:
    heading("Exact", "People", "Hours", "Seconds", "Status", "Plan")
    timings = []
    for people in sizes:
        for hours in HOURS:
            timings.append(timing := Timing(restaurant_week(data, people, hours, times)))
            line(people * times, "{}–{}".format(*hours), timing, timing.status, timing.summary)
    verdict(f"Solved within {target} s", timings, [t.within(target) for t in timings])
    print(f"Peak memory so far: {peak_memory()}.")


def team_in(checkout: Path, team: dict[str, int | float], cap: float) -> dict:
    script = script_in(checkout, "activity_teams.py", json.dumps(team), cap)
    return json.loads(subprocess.check_output(**script))


def teams(cases: list[dict[str, int | float]], target: float, release: Path | None) -> None:
    """Each in a process of its own, for its memory."""
    checkouts = checkouts_with(release)
    title = (
        "Exact: people with differing presence and skills, 5 activities; to the end of polishing"
    )
    heading(title, "Team", *checkouts)
    runs = []
    for team in cases:
        runs.append([team_in(each, team, max(10, target)) for each in checkouts.values()])
        form = "{seconds:.1f} s, {stretches} stretches, {memory}"
        cells = (form.format(**run) if run["stretches"] else "no plan" for run in runs[-1])
        line(", ".join(f"{name} {value}" for name, value in team.items()), *cells)
    print()
    for name, own in zip(checkouts, zip(*runs, strict=True), strict=True):
        met = sum(bool(run["stretches"]) and run["seconds"] <= target for run in own)
        worst = max(run["seconds"] for run in own)
        print(f"{name}: {met} of {len(own)} within {target} s; the slowest took {worst:.1f} s.")


def tabu(data: Path, sizes: list[int]) -> None:
    title = (
        "Tabu. The paper's instances and machine differ from ours, and our weeks have seven equal "
        "days, of which one is searched"
    )
    heading(title, "People", "Hours", "Seconds", "Paper's seconds")
    timings, met = [], []
    for people in sizes:
        for hours, paper in zip(HOURS, PAPER[people], strict=True):
            problem = restaurant_week(data, people, hours)
            timings.append(timing := Timing(problem, partial(solve_activities, method="tabu")))
            met.append(timing.within(paper))
            line(people, "{}–{}".format(*hours), timing, paper)
    verdict("Solved faster than in the paper", timings, met)


def baseline(data: Path, sizes: list[int]) -> None:
    title = f"The paper's integer program on CP-SAT: the whole week, one core, capped at {CAP} s"
    heading(title, "People", "Hours", "Integer program", "Exact")
    for people in sizes:
        for hours in HOURS:
            problem = restaurant_week(data, people, hours)
            timings = Timing(problem, solve_integer_program), Timing(problem)
            line(people, "{}–{}".format(*hours), *timings)


def main() -> None:
    parser = arguments(__doc__)
    parser.add_argument("--quick", action="store_true", help="a few cases of each kind")
    parser.add_argument("--only", choices=PARTS, nargs="+", default=PARTS)
    parser.add_argument("--release", type=Path, help="a checkout to compare the teams with")
    parser.add_argument("--seed", type=int, default=11, help="the first of the teams' seeds")
    options = parser.parse_args()
    some, parts = slice(1 if options.quick else None), options.only
    if "alike" in parts:
        exact(options.data, list(range(10, 111, 10))[some], times=1, target=1)
        exact(options.data, [110], times=10, target=5)
    if "teams" in parts:
        kinds = product((False, True), (0.3, 0.1, 0), range(options.seed, options.seed + 3)[some])
        cases = [{"people": 60, "nights": n, "idle": idle, "seed": s} for n, idle, s in kinds]
        teams(cases, 5, options.release)
    if "large" in parts:
        usual = {"people": 60, "nights": True, "idle": 0, "seed": options.seed}
        teams([usual | size for size in LARGE][some], 30, options.release)
    if "papers" in parts:
        tabu(options.data, list(PAPER)[some])
        print(f"Peak memory before the baseline: {peak_memory()}.")
        baseline(options.data, list(BASELINE_SIZES)[some])


if __name__ == "__main__":
    main()
