"""Everything that the screen shows of a plan, worked out and checked in a worker."""

from collections import defaultdict
from dataclasses import dataclass

from shiftwizard.activities.checker import check
from shiftwizard.activities.figures import Summary, minutes_worked, people_present, summarise
from shiftwizard.activities.presence import Span, spells_of
from shiftwizard.activities.problem import IDLE, ActivityProblem, Assignment, Place, Stretch
from shiftwizard.activities.stretch_edits import merged
from shiftwizard.common.clock import HOUR
from shiftwizard.common.control import Control
from shiftwizard.common.moments import duration, time_range
from shiftwizard.common.violation import Violation
from shiftwizard.plan.handovers.starter_workload import is_starter
from shiftwizard.plan.stages.activities import ActivityStage


@dataclass(frozen=True)
class Review:
    problem: ActivityProblem
    stretches: Assignment
    faults: list[Violation[Place]]
    faults_of: dict[int | None, list[Violation[Place]]]
    """By employee. Those of the workload are under None."""
    summary: Summary
    rows: list[list[Stretch]]
    spells: list[list[Span]]
    """Each person's times of presence, in minutes."""
    present: list[int]
    totals: list[list[str]]
    is_starter: bool
    """Whether the workload is still the one that the hand-over made up."""

    def pieces(self, employee: int, start: int, end: int) -> list[Stretch]:
        """The person's stretches that reach into this time, with `IDLE` ones in between."""
        work = [s for s in self.rows[employee] if s.start < end and start < s.end]
        edges = {edge for span in self.spells[employee] for edge in span}
        pieces, done = [], start
        for stretch in (*work, Stretch(employee, end, end, IDLE)):
            for edge in (*sorted(e for e in edges if done < e < stretch.start), stretch.start):
                if done < edge:
                    pieces.append(Stretch(employee, done, edge, IDLE))
                    done = edge
            pieces.append(stretch)
            done = max(done, stretch.end)
        return pieces[:-1]

    def faults_in(self, piece: Stretch) -> list[Violation[Place]]:
        own = self.faults_of.get(piece.employee, ())
        return [f for f in own if f.place.start < piece.end and piece.start < f.place.end]

    def describe(self, piece: Stretch) -> str:
        if piece.activity != IDLE:
            doing = self.problem.activities[piece.activity].name
        else:
            spells = self.spells[piece.employee]
            doing = "idle" if any(a <= piece.start < b for a, b in spells) else "not present"
        name, length = self.problem.staff[piece.employee].name, duration(piece.end - piece.start)
        headline = f"{name}, {time_range(piece.start, piece.end)}: {doing}, {length}"
        return "\n".join([headline, *(fault.message for fault in self.faults_in(piece))])


def review_plan(stage: ActivityStage, control: Control) -> Review:
    problem, stretches = stage.problem, stage.stretches
    faults = check(problem, stretches) if stretches else []
    faults_of = defaultdict(list)
    for fault in faults:
        faults_of[fault.place.employee].append(fault)
    control.check()
    rows: list[list[Stretch]] = [[] for _ in problem.staff]
    for stretch in merged(stretches):
        rows[stretch.employee].append(stretch)
    spells = [
        [(start * problem.slot, end * problem.slot) for start, end in spells_of(problem, employee)]
        for employee in problem.staff
    ]
    control.check()
    summary, present = summarise(problem, stretches), people_present(problem)
    totals = _totals(problem, stretches, spells)
    made_up = stage.source != "" and is_starter(problem, control)
    return Review(
        problem, stretches, faults, dict(faults_of), summary, rows, spells, present, totals, made_up
    )


def _totals(
    problem: ActivityProblem, stretches: Assignment, spells: list[list[Span]]
) -> list[list[str]]:
    """Hours on each activity, in all and present, and the share of it at work."""
    minutes = [
        [*worked, sum(worked), sum(end - start for start, end in own)]
        for worked, own in zip(minutes_worked(problem, stretches), spells, strict=True)
    ]
    minutes.insert(0, [sum(column) for column in zip(*minutes, strict=True)])
    names = ["Everyone", *(employee.name for employee in problem.staff)]
    return [
        [
            name,
            *(f"{value / HOUR:,.2f}" if value else "–" for value in row),
            f"{row[-2] / row[-1]:.0%}" if row[-1] else "–",
        ]
        for name, row in zip(names, minutes, strict=True)
    ]
