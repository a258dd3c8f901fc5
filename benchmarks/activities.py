"""Times the activities methods on the restaurant weeks, and on teams with presence and skills."""

import time
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

from benchmarks.activity_baseline import solve_integer_program
from benchmarks.activity_cases import mixed_team
from benchmarks.common import arguments, peak_memory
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

Solver = Callable[[ActivityProblem, Control], ActivityResult]


def restaurant_week(data: Path, people: int, hours: tuple[int, int], times: int = 1):
    workload = read_workload(data / "activities" / f"restaurant-{people}.csv")
    needs = {name: tuple(n * times for n in row) for name, row in workload.people.items()}
    durations = dict.fromkeys(needs, (hours[0] * HOUR, hours[1] * HOUR))
    return replace(workload, people=needs).problem(numbered_staff(people * times), durations)


class Timing:
    """One checked run: the seconds to its first plan and to its end."""

    def __init__(self, problem: ActivityProblem, solver: Solver = solve_activities) -> None:
        began, reports = time.perf_counter(), []
        result = solver(problem, Control(CAP, lambda _: reports.append(time.perf_counter())))
        self.seconds = time.perf_counter() - began
        self.first = reports[0] - began if reports else self.seconds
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


def mixed(seeds: range) -> None:
    title = "Exact: 60 people with differing presence and skills, 5 activities, a week"
    heading(title, "Open", "Pauses", "Seed", "First plan", "Seconds", "Plan")
    timings = []
    for nights in (False, True):
        for idle in (0.3, 0.1, 0):
            for seed in seeds:
                timings.append(timing := Timing(mixed_team(60, seed, idle=idle, nights=nights)))
                case = "always" if nights else "by day", f"{idle:.0%}", seed
                line(*case, f"{timing.first:.2f}", timing, timing.summary)
    verdict("Solved and improved within 10 s", timings, [t.within(10) for t in timings])
    in_time = sum(t.status.found and t.first <= 10 for t in timings)
    print(f"A first plan within 10 s: {in_time} of {len(timings)}.")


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
    options = parser.parse_args()
    some = slice(1 if options.quick else None)
    exact(options.data, list(range(10, 111, 10))[some], times=1, target=1)
    exact(options.data, [110], times=10, target=5)
    mixed(range(11, 14)[some])
    tabu(options.data, list(PAPER)[some])
    print(f"Peak memory before the baseline: {peak_memory()}.")
    baseline(options.data, list(BASELINE_SIZES)[some])


if __name__ == "__main__":
    main()
