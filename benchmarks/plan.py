"""Times `shiftwizard plan` on the demand tables, and the hand-over from design to rota."""

import json
import subprocess
import sys
import tempfile
import time
from dataclasses import replace
from pathlib import Path

from benchmarks.common import arguments, peak_memory
from shiftwizard.common.control import Control
from shiftwizard.design.solve import solve_design
from shiftwizard.files.opening import read_design_problem
from shiftwizard.plan.document import Plan
from shiftwizard.plan.handovers.to_rota import design_to_rota, first_rota
from shiftwizard.plan.stages.design import DesignStage

TARGET_SECONDS = 15
DATES = ("--start", "2027-03-22", "--weeks", "8", "--timezone", "Europe/Vienna")


def whole_command(tables: list[Path]) -> bool:
    print(f"From a demand table to all files, in a new process (target: {TARGET_SECONDS} s)\n")
    print("| Table | Seconds | Shifts | Cost | Groups | Hours a week | Free weekends |")
    print("|---|---|---|---|---|---|---|")
    slowest = 0.0
    for table in tables:
        with tempfile.TemporaryDirectory() as folder:
            command = ["-m", "shiftwizard", "plan", str(table), *DATES, "--out", folder, "--json"]
            began = time.perf_counter()
            output = subprocess.run([sys.executable, *command], check=True, stdout=subprocess.PIPE)
            seconds = time.perf_counter() - began
        report = json.loads(output.stdout)
        keys = ("shifts", "cost", "groups", "weekly_hours", "free_weekends")
        print(f"| {table.stem} | {seconds:.1f} |", *(f"{report[key]:g} |" for key in keys))
        slowest = max(slowest, seconds)
    return slowest <= TARGET_SECONDS


def hand_overs(problems: list[Path]) -> bool:
    print("\nFrom a design to a rota\n")
    print("| Problem | Shifts | Seconds | Groups | Hours a week | Contract |")
    print("|---|---|---|---|---|---|")
    found = 0
    for path in problems:
        problem = read_design_problem(path)
        shifts = solve_design(problem, Control(1)).shifts
        began = time.perf_counter()
        stage = design_to_rota(Plan(DesignStage(problem, shifts)), Control(60)).rota
        seconds = time.perf_counter() - began
        found += stage.result is not None
        print(
            f"| {path.parent.name}/{path.stem} | {len(shifts)} | {seconds:.1f} | "
            f"{stage.problem.groups} | {stage.problem.weekly_hours:.1f} | "
            f"{problem.weekly_hours:g} |"
        )
    print(f"\n{found} of {len(problems)} designs have a rota.")
    return found == len(problems)


def humane_rotas(tables: list[Path]) -> None:
    print("\nFrom the default design to the default rota; the call centre also with more people\n")
    print(
        "| Table | Groups | First lawful | Final | Free weekends | Most worked in a row | Missed |"
    )
    print("|---|---|---|---|---|---|---|")
    for table in tables:
        problem = read_design_problem(table)
        shifts = solve_design(problem, Control(3)).shifts
        for groups in (None, 70, 160) if table is tables[0] else (None,):
            hours = sum(shift.length * sum(shift.staff) for shift in shifts) / 60
            times = groups * problem.weekly_hours / hours if groups else 1
            scaled = (replace(s, staff=tuple(round(n * times) for n in s.staff)) for s in shifts)
            plan, seconds = Plan(DesignStage(problem, tuple(scaled))), []
            for hand_over in (first_rota, design_to_rota):
                began = time.perf_counter()
                judgement = hand_over(plan, Control(60)).rota.result.judgement
                seconds.append(time.perf_counter() - began)
            assert not judgement.unlawful
            weekends, missed = judgement.weekends, [f.message for f in judgement.unadvised]
            cells = (table.stem, judgement.rota.groups, *(f"{each:.2f} s" for each in seconds))
            print("", *cells, weekends.free, weekends.most_worked_in_a_row, missed, "", sep=" | ")
    print("peak memory:", peak_memory())


def main() -> int:
    parser = arguments(__doc__)
    parser.add_argument("--every", type=int, default=5, help="take every nth design problem")
    options = parser.parse_args()
    humane_rotas(sorted((options.data / "demand").glob("*.csv")))
    in_time = whole_command(sorted((options.data / "demand").glob("*.csv")))
    all_found = hand_overs(sorted((options.data / "design").glob("*/*.txt"))[:: options.every])
    return 0 if in_time and all_found else 1


if __name__ == "__main__":
    sys.exit(main())
