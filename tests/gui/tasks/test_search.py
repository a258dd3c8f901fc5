from dataclasses import replace
from queue import SimpleQueue

import pytest

from shiftwizard.gui.document import Document
from shiftwizard.gui.tasks.runner import Ending, TaskRunner
from shiftwizard.gui.tasks.search import Search
from shiftwizard.plan.document import Plan, Stage
from shiftwizard.plan.stages.rota import RotaStage
from shiftwizard.rota.examples import plant


class Trial:
    """A search whose results, which it puts into `source`, are dictated by the test."""

    def __init__(self, qtbot, undo_text="search", **options):
        self.qtbot, self.document, self.results = qtbot, Document(), SimpleQueue()
        self.document.load(Plan(rota=RotaStage(plant())))
        self.search = Search(self.document, Stage.ROTA, TaskRunner(self.document), **options)
        self.search.start(
            self.solve, lambda stage, result, _: replace(stage, source=result), undo_text=undo_text
        )

    def solve(self, control):
        while (result := self.results.get(timeout=60)) != "last":
            control.report(result)
        control.check()
        return result

    @property
    def shown(self):
        return self.document.plan.rota.source

    def find(self, result):
        self.results.put(result)
        self.qtbot.waitUntil(lambda: self.search.result == result, timeout=60_000)

    def edit(self, **changes):
        self.document.edit("edit", rota=replace(self.document.plan.rota, **changes))


@pytest.mark.parametrize(("undo_text", "steps"), [("search", 1), ("", 0)])
def test_all_results_make_one_undo_step_at_most(qtbot, undo_text, steps):
    trial = Trial(qtbot, undo_text)
    for result in ("first", "second", "last"):
        trial.find(result)
    assert (trial.shown, trial.search.ending) == ("last", Ending.COMPLETE)
    assert trial.document.undo_stack.count() == steps


def test_only_an_edit_to_the_watched_part_wins_over_the_search(qtbot):
    trial = Trial(qtbot, watched=lambda stage: stage.source)
    trial.edit(problem=replace(plant(), groups=9))
    trial.find("first")
    assert (trial.shown, trial.document.plan.rota.problem.groups) == ("first", 9)
    trial.edit(source="by hand")
    trial.results.put("last")
    assert (trial.search.busy, trial.search.result, trial.shown) == (False, None, "by hand")


def test_stop_keeps_a_result_that_was_still_waiting_to_be_shown(qtbot):
    trial = Trial(qtbot, pauses=(600_000,))
    trial.find("first")
    trial.find("second")
    assert trial.shown == "first"
    trial.search.runner.stop()
    trial.results.put("last")
    qtbot.waitUntil(lambda: not trial.search.busy, timeout=60_000)
    assert (trial.shown, trial.search.ending) == ("second", Ending.STOPPED)
