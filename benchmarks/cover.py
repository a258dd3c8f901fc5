"""Finds cover for the call centre's absences, and for larger workplaces made from its rota."""

import csv
import random
import sys
import time
from dataclasses import replace
from datetime import date, timedelta
from pathlib import Path
from typing import NamedTuple

from benchmarks.common import arguments, peak_memory
from shiftwizard.common.control import Control
from shiftwizard.files.saved_plan.plan_file import load_plan
from shiftwizard.plan.calendar.calendar import Calendar
from shiftwizard.plan.calendar.edits import with_absence
from shiftwizard.plan.handovers.to_cover import candidates, find_cover
from shiftwizard.plan.stages.calendar import CalendarStage
from shiftwizard.plan.stages.people import Absence, Person
from shiftwizard.working_time.law import Law
from shiftwizard.working_time.statutes import STATUTES

BEST_SEEN = {"light": (1, 46), "heavy": (2, 132)}
"""Open duties and changed days."""
ABSENT_SHARE = 0.05
SPELLS = (1, 1, 2, 3, 3, 5, 7, 7, 14, 14)


class Run(NamedTuple):
    lost: int
    left_open: int
    changed: int
    first_seconds: float
    seconds: float


def run(name: str, stage: CalendarStage, limit: float, seed: int) -> Run:
    reports: list[float] = []
    began = time.perf_counter()
    control = Control(limit, lambda _: reports.append(time.perf_counter() - began))
    proposal = find_cover(Calendar(stage), control, seed)
    seconds = time.perf_counter() - began
    changed, first = len(proposal.differences), min(reports, default=seconds)
    found = Run(proposal.were_open, len(proposal.open), changed, first, seconds)
    print(f"| {name} |", *(f"{round(figure, 2):g} |" for figure in found), flush=True)
    return found


def heading() -> None:
    print("\n| Case | Duties lost | Left open | Days changed | First proposal (s) | End (s) |")
    print("|---|---|---|---|---|---|")


def with_listed_absences(stage: CalendarStage, path: Path) -> CalendarStage:
    with path.open(encoding="utf-8-sig", newline="") as file:
        for row in csv.DictReader(file):
            absence = Absence(date.fromisoformat(row["From"]), date.fromisoformat(row["To"]))
            stage = stage.with_people(with_absence(stage.by_name[row["Person"]], absence))
    return stage


def enlarged(stage: CalendarStage, at_least: int, weeks: int, seed: int) -> CalendarStage:
    """Equally many people in each group, who are absent on 5 % of their days."""
    groups, draw = stage.rota.groups, random.Random(seed)
    people = [
        Person(f"Person {at + 1}", at % groups) for at in range(at_least + -at_least % groups)
    ]
    stage, absent = stage.with_weeks(weeks), set()
    while len(absent) < ABSENT_SHARE * len(people) * stage.length:
        at, spell = draw.randrange(len(people)), draw.choice(SPELLS)
        day = draw.randrange(stage.length - spell + 1)
        first = stage.start + timedelta(day)
        people[at] = with_absence(people[at], Absence(first, first + timedelta(spell - 1)))
        absent.update((at, each) for each in range(day, day + spell))
    return replace(stage, people=tuple(people))


def call_centre(stage: CalendarStage, folder: Path, seed: int) -> bool:
    heading()
    met = True
    for name, (left_open, changed) in BEST_SEEN.items():
        found = run(name, with_listed_absences(stage, folder / f"absences-{name}.csv"), 10, seed)
        met &= found.first_seconds <= 1 and found.left_open <= left_open
        met &= found.changed <= 1.25 * changed
    return met


def large(stage: CalendarStage, _: Path, seed: int) -> bool:
    heading()
    found = run("154 people, 12 weeks", enlarged(stage, 150, 12, seed), 25, seed)
    return found.left_open < 0.02 * found.lost


def growth(stage: CalendarStage, _: Path, seed: int) -> bool:
    heading()
    per_week = [
        run(f"44 people, {weeks} weeks", enlarged(stage, 44, weeks, seed), 600, seed).seconds
        / weeks
        for weeks in (6, 12, 24, 48)
    ]
    print("\nSeconds for each week:", ", ".join(f"{each:.2f}" for each in per_week))
    return per_week[-1] <= 1.1 * max(per_week[:-1])


def laws(stage: CalendarStage, folder: Path, seed: int) -> bool:
    heading()
    stage = with_listed_absences(stage, folder / "absences-light.csv")
    for code in STATUTES:
        problem = replace(stage.problem, law=Law(code))
        run(f"light, law {code}", replace(stage, problem=problem), 10, seed)
    return True


def one_duty(stage: CalendarStage, _: Path, seed: int) -> bool:
    print("\n| Candidates among 220 people | First duty (s) | Slowest of ten more (s) |")
    print("|---|---|---|")
    slowest = 0.0
    for weeks in (12, 52):
        calendar, times = Calendar(enlarged(stage, 200, weeks, seed)), []
        for duty in random.Random(seed).sample(calendar.all_open_duties(), 11):
            began = time.perf_counter()
            candidates(calendar, duty)
            times.append(time.perf_counter() - began)
        print(f"| {weeks} weeks | {times[0]:.3f} | {max(times[1:]):.3f} |")
        slowest = max(slowest, *times)
    return slowest <= 0.2


PARTS = {
    part.__name__.replace("_", "-"): part for part in (call_centre, one_duty, large, growth, laws)
}


def main() -> int:
    parser = arguments(__doc__)
    parser.add_argument("--part", choices=PARTS, action="append", help="default: all")
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args()
    folder = options.data / "cover"
    stage = load_plan(folder / "call-centre.shiftplan").calendar
    missed = [
        name for name in options.part or PARTS if not PARTS[name](stage, folder, options.seed)
    ]
    print(f"\nPeak memory: {peak_memory()}. Targets missed: {', '.join(missed) or 'none'}.")
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main())
