"""Pinned designs beside the one on show, each with the figures of the rota that it leads to."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from PySide6.QtGui import QHideEvent

from shiftwizard.common.control import Control
from shiftwizard.common.fingerprint import fingerprint
from shiftwizard.gui.design.card import Card, Edit, filled
from shiftwizard.gui.tasks.runner import TaskRunner
from shiftwizard.gui.widgets.basics import button, column, hint, row
from shiftwizard.gui.widgets.sheet import Rows, Sheet, in_cell
from shiftwizard.plan.document import Plan
from shiftwizard.plan.reports.design_comparison import CAPTIONS, own_figures, rota_figures
from shiftwizard.plan.stages.design import PinnedDesign

_ON_SHOW = "On show"
_SECONDS_EACH = 10


class CompareCard(Card):
    title = "Compare"
    meaning = "The designs that you pinned, each with the rota that it leads to"

    def __init__(self, edit: Edit, plan: Callable[[], Plan]) -> None:
        super().__init__(edit)
        self._plan, self._runner = plan, TaskRunner(self)
        self._rotas: dict[str, list[str]] = {}
        self._asked: list[str] = []
        self.sheet = Sheet(
            "Pinned designs", self._rename, read_only=range(1, len(CAPTIONS) + 1), text_columns=(0,)
        )
        self._buttons = [
            button("Use", self._use, "link", "Go on with this design, its demand and its rules"),
            button("Unpin", self._unpin, "link"),
        ]
        self.sheet.view.selectionModel().selectionChanged.connect(self._enable_buttons)
        self.tools.setLayout(row(*self._buttons, gap=2))
        note = hint("Pin a design to keep it here. The last four figures are those of its rota.")
        self.setLayout(column((self.sheet, 1), note, gap=4))

    def refresh(self) -> None:
        stage, plan = self._stage, self._plan()
        designs = list(stage.pinned)
        if stage.is_finished and not stage.is_pinned:
            designs.append(PinnedDesign(_ON_SHOW, stage.problem, stage.shifts))
        rules = plan.rota and plan.rota.rules
        keys = [fingerprint(each.problem, each.shifts, rules) for each in designs]
        rows = [
            [each.name, *own_figures(each, stage.pay), *self._rotas.get(key, ["…"] * 4)]
            for each, key in zip(designs, keys, strict=True)
        ]
        self.sheet.show_rows(("Design", *CAPTIONS), rows)
        self.sheet.view.setColumnHidden(1 + CAPTIONS.index("Wages"), not stage.pay.rate)
        self.sheet.view.fit_columns()
        self._enable_buttons()
        missing = {k: each for k, each in zip(keys, designs, strict=True) if k not in self._rotas}
        if missing and not (self._runner.busy and set(missing) <= set(self._asked)):
            self._asked = list(missing)
            self._runner.stream(lambda control: _rotas(plan, missing, control), self._receive)

    def hideEvent(self, event: QHideEvent) -> None:
        self._runner.cancel()

    def _receive(self, found: list[tuple[str, list[str]]]) -> None:
        self._rotas.update(found)
        self.refresh()

    def _chosen(self) -> PinnedDesign | None:
        rows = [at for at, _ in self.sheet.view.selected_cells() if at < len(self._stage.pinned)]
        return self._stage.pinned[rows[0]] if rows else None

    def _enable_buttons(self) -> None:
        for each in self._buttons:
            each.setEnabled(self._chosen() is not None)

    def _use(self) -> None:
        if pin := self._chosen():
            self._edit("choice of design", self._stage.using(pin), "")

    def _unpin(self) -> None:
        pinned = tuple(pin for pin in self._stage.pinned if pin is not self._chosen())
        self._edit("unpinning", replace(self._stage, pinned=pinned), "")

    def _rename(self, rows: Rows) -> None:
        """A name for the design on show pins it."""
        stage = self._stage
        if len(rows) > len(stage.pinned) and rows[-1][0] != _ON_SHOW:
            stage = stage.with_pin()
        pinned = []
        for at, (pin, cells) in enumerate(zip(stage.pinned, rows, strict=False)):
            with in_cell(at, 0):
                pinned.append(replace(pin, name=filled(cells[0], "Type a name for this design.")))
        self._edit("renaming", replace(stage, pinned=tuple(pinned)), "")


def _rotas(
    plan: Plan, designs: dict[str, PinnedDesign], control: Control
) -> Iterator[tuple[str, list[str]]]:
    for key, design in designs.items():
        figures = rota_figures(plan, design, control.child(_SECONDS_EACH))
        control.check()
        yield key, figures
