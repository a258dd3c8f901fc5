"""The searches that put a rota straight into the full view: best, closest and repaired."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from shiftwizard.common.control import Control
from shiftwizard.common.status import Status
from shiftwizard.common.words import counted
from shiftwizard.gui.screen import Screen
from shiftwizard.gui.tasks.runner import Ending
from shiftwizard.gui.widgets.feedback import CUT_SHORT, SearchStatus
from shiftwizard.plan.stages.rota import RotaStage
from shiftwizard.rota.rota import Rota
from shiftwizard.rota.weekends import weekends_of

Outcome = tuple[Status, Rota | None]
_SECONDS = 60
_REPAIR_SECONDS = 20


class Searches:
    def __init__(self, owner: Screen) -> None:
        self._document = owner.document
        self._runner = owner.new_runner()
        self.status = SearchStatus(self._runner)
        self._runner.refused.connect(lambda _: self.status.say(""))
        self._expected: object = None
        self._outcome: Outcome = (Status.UNKNOWN, None)

    @property
    def _stage(self) -> RotaStage:
        assert self._document.plan.rota is not None
        return self._document.plan.rota

    @property
    def busy(self) -> bool:
        return self._runner.busy

    @property
    def made_the_result(self) -> bool:
        return self._expected is not None

    def drop_stale_work(self) -> None:
        """An edit or an undo in the middle of a search wins over it."""
        if self._expected != (self._stage.problem, self._stage.result):
            self.forget()

    def forget(self) -> None:
        self._runner.cancel()
        self._expected = None
        self.status.say("")

    def find_best(self) -> None:
        problem = self._stage.rules

        def search(control: Control) -> Iterator[Outcome]:
            from shiftwizard.rota.solvers.exact import best_rotas

            return best_rotas(problem, control)

        def place(stage: RotaStage, rota: Rota) -> RotaStage:
            # It is the best of its class too, so steps 2 to 4 can show it as their choice.
            return replace(stage, limits=()).with_class(rota).with_order(rota).with_rota(rota)

        def conclude(status: Status, rota: Rota) -> str:
            weekends = weekends_of(problem, rota)
            verdict = "the most possible" if status is Status.OPTIMAL else "the most found"
            return f"{weekends.free} of {weekends.weeks} weekends are free: {verdict}."

        self._run("search for the best rota", search, place, conclude, "No rota exists.", _SECONDS)

    def find_closest(self, by_terms: bool) -> None:
        problem, pattern = self._stage.problem, self._stage.chosen_order

        def search(control: Control) -> Iterator[Outcome]:
            from shiftwizard.rota.diagnosis.diagnose import closest_rota
            from shiftwizard.rota.wizard.terms import with_fewest_banned_terms

            if by_terms and pattern:
                yield Status.UNKNOWN, with_fewest_banned_terms(problem, pattern, control)
            else:
                yield Status.UNKNOWN, closest_rota(problem, control)

        self._run(
            "search for the closest rota",
            search,
            lambda stage, rota: stage.with_rota(rota, "Closest rota"),
            lambda *_: "This is the closest rota that was found.",
            "",
            _REPAIR_SECONDS,
        )

    def repair(self) -> None:
        if (kept := self._stage.result) is None:
            return

        def search(control: Control) -> Iterator[Outcome]:
            from shiftwizard.rota.solvers.repair import repaired_rotas

            return repaired_rotas(kept.problem, kept.rota, kept.locked, control)

        def conclude(status: Status, rota: Rota) -> str:
            changes = counted(len(kept.rota.differences(rota)), "day")
            verdict = "the fewest possible" if status is Status.OPTIMAL else "the fewest found"
            return f"Repaired by changing {changes}: {verdict}."

        impossible = "No rota meets the constraints. Step 1 says why."
        if kept.locked:
            impossible = "No rota keeps all the locked days. Unlock some, or loosen step 1."
        self._run(
            "repair of the rota",
            search,
            lambda stage, rota: replace(stage, result=replace(kept, rota=rota)),
            conclude,
            impossible,
            _REPAIR_SECONDS,
        )

    def _run(
        self,
        name: str,
        search: Callable[[Control], Iterator[Outcome]],
        place: Callable[[RotaStage, Rota], RotaStage],
        conclude: Callable[[Status, Rota], str],
        impossible: str,
        seconds: float,
    ) -> None:
        def take(outcomes: list[Outcome]) -> None:
            with_rota = [outcome for outcome in outcomes if outcome[1]]
            is_first = self._outcome[1] is None
            if with_rota or is_first:
                self._outcome = (with_rota or outcomes)[-1]
            if with_rota and (rota := self._outcome[1]):
                stage = place(self._stage, rota)
                self._expected = stage.problem, stage.result
                self.status.say("Looking for a better one…")
                if is_first:
                    self._document.edit(name, rota=stage)
                else:
                    self._document.amend(rota=stage)

        def end(ending: Ending) -> None:
            status, rota = self._outcome
            if rota:
                self.status.say(conclude(status, rota))
            elif status is Status.IMPOSSIBLE:
                self.status.say(impossible, "bad")
            else:
                cause = CUT_SHORT.get(ending, "Ended")
                self.status.say(f"{cause} before a rota was found. One may still exist.", "warning")

        self._expected = self._stage.problem, self._stage.result
        self._outcome = (Status.UNKNOWN, None)
        self.status.say("Searching…")
        self._runner.stream(search, take, end, time_limit=seconds)
