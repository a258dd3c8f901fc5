"""What the full view can search for: the best rota, any, the closest one, and a repair."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace

from shiftwizard.common.control import Control
from shiftwizard.common.status import Status
from shiftwizard.common.words import counted
from shiftwizard.gui import lazy
from shiftwizard.gui.tasks.runner import Ending
from shiftwizard.gui.widgets.feedback import CUT_SHORT, Level
from shiftwizard.plan.stages.rota import KeptRota, RotaStage
from shiftwizard.rota.problem import Preference, RotaProblem
from shiftwizard.rota.ranking import Aim
from shiftwizard.rota.rota import Rota
from shiftwizard.rota.solvers.min_conflicts_parameters import Parameters
from shiftwizard.rota.weekends import weekends_of

Outcome = tuple[Status, Rota | None]
NO_ROTA = "No rota meets the constraints. Step 1 says why."


@dataclass(frozen=True)
class Goal:
    undo_text: str
    outcomes: Callable[[Control], Iterable[Outcome]]
    with_rota: Callable[[RotaStage, Rota], RotaStage]
    conclusion: Callable[[Rota, str], str]
    """For the last rota, and the word for how good it is: “possible” or “found”."""
    impossible: str = ""
    seconds: float = 20
    original: Rota | None = None
    """The days that differ from it are marked."""

    def solve(self, control: Control) -> Outcome:
        best: Outcome = Status.UNKNOWN, None
        for outcome in self.outcomes(control):
            if outcome[1] or not best[1]:
                control.report(best := outcome)
        return best

    def place(self, stage: RotaStage, outcome: Outcome, ending: Ending | None) -> RotaStage:
        """The last outcome has been reported, and so placed, before the search ends."""
        return self.with_rota(stage, outcome[1]) if outcome[1] and not ending else stage

    def verdict(self, outcome: Outcome | None, ending: Ending | None) -> tuple[str, Level]:
        status, rota = outcome or (Status.UNKNOWN, None)
        if ending is None:
            return "Looking for a better one…" if rota else "Searching…", "info"
        if rota:
            return self.conclusion(
                rota, "possible" if status is Status.OPTIMAL else "found"
            ), "info"
        if status is Status.IMPOSSIBLE:
            return self.impossible, "bad"
        cause = CUT_SHORT.get(ending, "Ended")
        return f"{cause} before a rota was found. One may still exist.", "warning"


def best_rota(problem: RotaProblem, prefer: Preference) -> Goal:
    def with_rota(stage: RotaStage, rota: Rota) -> RotaStage:
        # So that steps 2 to 4 show it as their choice.
        return replace(stage, limits=()).with_class(rota).with_order(rota).with_rota(rota)

    def conclusion(rota: Rota, how_good: str) -> str:
        weekends = weekends_of(problem, rota)
        free = f"{weekends.free} of {weekends.weeks} weekends are free"
        if prefer is Preference.WEEKENDS or how_good == "possible":
            return f"{free}: the most {how_good} within the rules."
        return f"The best found, with the guidance first. {free}."

    return Goal(
        "search for the best rota",
        lambda control: lazy.exact.best_rotas(problem, control, aim=Aim(prefer)),
        with_rota,
        conclusion,
        NO_ROTA,
        seconds=60,
    )


def rota_by_min_conflicts(problem: RotaProblem, seed: int, parameters: Parameters) -> Goal:
    def outcomes(control: Control) -> Iterator[Outcome]:
        rota = lazy.min_conflicts.MinConflicts(problem, control, seed, parameters).legal_rota()
        yield Status.FEASIBLE if rota else Status.UNKNOWN, rota

    return Goal(
        "min-conflicts search",
        outcomes,
        RotaStage.with_rota,
        lambda *_: "Found by min-conflicts, which keeps the constraints and weighs nothing else.",
        seconds=120,
    )


def closest_rota(problem: RotaProblem, pattern: Rota | None = None) -> Goal:
    """With a `pattern` of days off, only the banned terms may be broken."""

    def find(control: Control) -> Rota | None:
        if pattern:
            return lazy.terms.with_fewest_banned_terms(problem, pattern, control)
        return lazy.diagnose.closest_rota(problem, control)

    return Goal(
        "search for the closest rota",
        lambda control: [(Status.UNKNOWN, find(control))],
        lambda stage, rota: stage.with_rota(rota, "Closest rota"),
        lambda *_: "This is the closest rota that was found.",
    )


def repaired_rota(kept: KeptRota) -> Goal:
    """The planner's edits stay as locked days do, unless no rota has them all."""

    def outcomes(control: Control) -> Iterator[Outcome]:
        for held in dict.fromkeys(map(frozenset, (kept.locked + kept.typed, kept.locked))):
            status = Status.UNKNOWN
            for status, rota in lazy.repair.repaired_rotas(kept.problem, kept.rota, held, control):
                yield status, rota
            if status is not Status.IMPOSSIBLE:
                return

    def conclusion(rota: Rota, how_good: str) -> str:
        changed = kept.rota.differences(rota)
        text = f"Repaired by changing {counted(len(changed), 'day')}: the fewest {how_good}."
        if lost := len(set(changed) & set(kept.typed)):
            text += f" No rota has all your edits, so {lost} of them had to go."
        return f"{text} Changed days have a dot."

    locks = "No rota keeps all the locked days. Unlock some, or loosen step 1."
    return Goal(
        "repair of the rota",
        outcomes,
        lambda stage, rota: replace(stage, result=replace(kept, rota=rota, typed=())),
        conclusion,
        locks if kept.locked else NO_ROTA,
        original=kept.rota,
    )
