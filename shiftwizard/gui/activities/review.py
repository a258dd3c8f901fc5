"""Everything that the screen shows of a plan, worked out and checked in a worker."""

from collections import defaultdict
from dataclasses import dataclass

from shiftwizard.activities.breaks import all_breaks
from shiftwizard.activities.figures import Summary, minutes_worked, people_present, summarise
from shiftwizard.activities.presence import Span, times_present
from shiftwizard.activities.problem import IDLE, ActivityProblem, Assignment, Place, Stretch
from shiftwizard.activities.stretch_edits import merged
from shiftwizard.activities.working_time import weekly_warnings
from shiftwizard.common.clock import HOUR
from shiftwizard.common.control import Control
from shiftwizard.common.moments import duration
from shiftwizard.common.violation import Violation
from shiftwizard.plan.stages.activities import ActivityStage


@dataclass(frozen=True)
class Review:
    problem: ActivityProblem
    stretches: Assignment
    violations: list[Violation[Place]]
    violations_of: dict[int | None, list[Violation[Place]]]
    """By employee. Those of the workload are under None."""
    warnings: list[Violation[Place]]
    """Where the law's weekly limits are broken, which do not bind."""
    summary: Summary
    rows: list[list[Stretch]]
    spells: list[list[Span]]
    """Each person's times of presence, in minutes."""
    breaks: list[list[Span]]
    present: list[int]
    totals: list[list[str]]

    def pieces(self, employee: int, start: int, end: int) -> list[Stretch]:
        """The person's stretches that reach into this time, with `IDLE` ones in between."""
        work = [s for s in self.rows[employee] if s.start < end and start < s.end]
        spans = *self.spells[employee], *self.breaks[employee]
        edges = {edge for span in spans for edge in span}
        pieces, done = [], start
        for stretch in (*work, Stretch(employee, end, end, IDLE)):
            for edge in (*sorted(e for e in edges if done < e < stretch.start), stretch.start):
                if done < edge:
                    pieces.append(Stretch(employee, done, edge, IDLE))
                    done = edge
            pieces.append(stretch)
            done = max(done, stretch.end)
        return pieces[:-1]

    def violations_in(self, piece: Stretch) -> list[Violation[Place]]:
        own = self.violations_of.get(piece.employee, ())
        return [f for f in own if f.place.start < piece.end and piece.start < f.place.end]

    def describe(self, piece: Stretch) -> str:
        if piece.activity != IDLE:
            doing = self.problem.activities[piece.activity].name
        elif any(a <= piece.start < b for a, b in self.breaks[piece.employee]):
            doing = "break"
        else:
            spells = self.spells[piece.employee]
            doing = "idle" if any(a <= piece.start < b for a, b in spells) else "not present"
        name, length = self.problem.staff[piece.employee].name, duration(piece.end - piece.start)
        headline = f"{name}, {self.problem.time_range(piece.start, piece.end)}: {doing}, {length}"
        return "\n".join(
            [headline, *(violation.message for violation in self.violations_in(piece))]
        )


def review_plan(stage: ActivityStage, control: Control) -> Review:
    problem, stretches = stage.problem, stage.stretches
    violations = stage.violations
    violations_of = defaultdict(list)
    for violation in violations:
        violations_of[violation.place.employee].append(violation)
    control.check()
    rows: list[list[Stretch]] = [[] for _ in problem.staff]
    for stretch in merged(stretches):
        rows[stretch.employee].append(stretch)
    spells = [times_present(problem, employee) for employee in problem.staff]
    breaks = all_breaks(problem, stretches)
    control.check()
    return Review(
        problem,
        stretches,
        violations,
        dict(violations_of),
        [] if violations else weekly_warnings(problem, stretches),
        summarise(problem, stretches),
        rows,
        spells,
        breaks,
        people_present(problem),
        _totals(problem, stretches, spells),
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
