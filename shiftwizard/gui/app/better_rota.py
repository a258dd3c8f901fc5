"""Takes an opened roster to the rota screen: its cycle, or a better rota beside it."""

from dataclasses import replace
from functools import partial

from PySide6.QtCore import QObject

from shiftwizard.gui.rota.page import Place
from shiftwizard.gui.rota.screen import RotaScreen
from shiftwizard.gui.rota.searches import Goal, best_rota
from shiftwizard.gui.widgets.feedback import Offer
from shiftwizard.plan.handovers.from_roster import for_search, rota_of_roster, with_better_rota
from shiftwizard.plan.stages.rota import RotaStage

_SECONDS = 20


def take_roster(screen: RotaScreen, improve: bool) -> None:
    plan = screen.document.plan
    runner = screen.new_runner()
    runner.refused.connect(lambda _: screen.navigate.emit(screen.stage))

    def arrive(stage: RotaStage) -> None:
        runner.deleteLater()
        stage = for_search(stage) if improve else stage
        screen.document.edit("taking the rota from the roster", rota=stage)
        screen.navigate.emit(screen.stage)
        screen.show_place(Place.COMPARISON if improve else Place.FULL_VIEW)
        if improve:
            _Search(screen, stage)

    runner.start(lambda _: rota_of_roster(plan), arrive)


class _Search(QObject):
    """Runs the full view's search, and tells of it above the comparison."""

    def __init__(self, screen: RotaScreen, stage: RotaStage) -> None:
        super().__init__(screen)
        self._screen, self._search = screen, screen.full_view.search
        goal = best_rota(stage.problem, stage.prefer)
        self._goal: Goal = replace(
            goal,
            undo_text="",
            with_rota=lambda now, rota: with_better_rota(goal.with_rota(now, rota)),
            seconds=_SECONDS,
        )
        screen.full_view.search_for_rota(self._goal)
        self._search.progressed.connect(self._tell)
        self._search.runner.busy_changed.connect(self._drop_if_cancelled)
        self._tell()

    def _tell(self) -> None:
        search, notice = self._search, self._screen.notice
        text, level = self._goal.verdict(search.result, search.ending)
        if search.ending is None:
            if notice.text != text:
                notice.say("info", text, ("Stop", search.runner.stop))
            return
        self._end()
        offers: list[Offer] = [("Dismiss", notice.clear)]
        if search.stage and search.stage.result:
            text = f"The new rota has your roster’s shifts, head counts and people. {text}"
            weeks = search.stage.pinned[0].rota.groups // search.stage.problem.groups
            if weeks > 1:
                text += (
                    f" Your roster is judged as each person’s {weeks} weeks, one after another, "
                    "so its runs may span two people."
                )
        elif level == "bad":
            text = "No rota with these shifts, head counts and groups keeps the law."
            offers.insert(0, ("See why", partial(self._screen.show_place, Place.RULES)))
        notice.say(level, text, *offers)

    def _drop_if_cancelled(self) -> None:
        if self._search.stage is None:
            self._end()
            self._screen.notice.clear()

    def _end(self) -> None:
        self._search.progressed.disconnect(self._tell)
        self._search.runner.busy_changed.disconnect(self._drop_if_cancelled)
        self.deleteLater()
