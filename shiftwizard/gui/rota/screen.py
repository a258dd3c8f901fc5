"""The rota screen: tabs for the four steps, the full view and the comparison."""

from collections.abc import Callable
from typing import TypeVar, cast

from PySide6.QtCore import QSignalBlocker

from shiftwizard.gui.document import Document
from shiftwizard.gui.rota.page import Page, Place
from shiftwizard.gui.rota.result.comparison import Comparison
from shiftwizard.gui.rota.result.full_view import FullView
from shiftwizard.gui.rota.rules.rules_page import RulesPage
from shiftwizard.gui.rota.searches import Goal
from shiftwizard.gui.rota.steps.classes_page import ClassesPage
from shiftwizard.gui.rota.steps.orders_page import OrdersPage
from shiftwizard.gui.rota.steps.rotas_page import RotasPage
from shiftwizard.gui.screen import Screen
from shiftwizard.gui.widgets.basics import Pages, button, column, onward, tab_bar
from shiftwizard.plan.document import Stage
from shiftwizard.plan.reports.rota import rota_rows, rule_warnings
from shiftwizard.plan.stages.rota import KeptRota, RotaStage
from shiftwizard.rota.examples import five_teams

_PAGES: tuple[type[Page], ...] = (
    RulesPage,
    ClassesPage,
    OrdersPage,
    RotasPage,
    FullView,
    Comparison,
)
P = TypeVar("P", bound=Page)


class RotaScreen(Screen):
    stage = Stage.ROTA
    help_page = "rota.md"

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._source = ""
        self._result: KeptRota | None = None
        self._pages_built: dict[Place, Page] = {}
        self.place, self._stack = Place.RULES, Pages()
        self.tabs = tab_bar("Steps", *(kind.tab for kind in _PAGES))
        self.tabs.currentChanged.connect(self.show_place)
        self._pin = button(
            "&Pin", self._pin_result, tip="Keep this rota, to compare it with others"
        )
        self._result_buttons = (
            button("Export CSV…", self.export_csv),
            onward("To calendar", self._to_calendar),
        )
        self.header.addWidget(self.tabs, 1)
        for each in (self._pin, *self._result_buttons):
            self.header.addWidget(each)
        self.set_content(column(self._stack))
        self.set_empty_state(
            "Which group works which shift?",
            "Enter the shifts, how many groups each needs, and your rules. Four steps then lead "
            "to a rotating rota. You can also start from a shift design.",
            ("Start a new rota", lambda: document.edit("new rota", rota=RotaStage(five_teams()))),
            ("Use the shift design", self._from_design),
        )
        document.changed.connect(self._drop_stale_work)

    def page(self, kind: type[P]) -> P:
        """Each is built on first use, so that the screen shows at once."""
        place = Place(_PAGES.index(kind))
        if place not in self._pages_built:
            page = self._pages_built[place] = kind(self)
            page.search_for.connect(self._search)
            page.go_to.connect(self._go_on)
            page.verdict_changed.connect(self._show_tabs)
            self._stack.addWidget(page)
        return cast(P, self._pages_built[place])

    @property
    def full_view(self) -> FullView:
        return self.page(FullView)

    @property
    def _full_view_if_built(self) -> FullView | None:
        return cast(FullView | None, self._pages_built.get(Place.FULL_VIEW))

    @property
    def _stage(self) -> RotaStage:
        assert self.document.plan.rota is not None
        return self.document.plan.rota

    def refresh(self) -> None:
        self._drop_stale_work()
        if self._source != self._stage.source:
            self._source = self._stage.source
            self.place = Place.FULL_VIEW if self._stage.result else Place.RULES
        self._tell_of_kept_work()
        self.show_place(self.place)

    def _tell_of_kept_work(self) -> None:
        """Another rota has taken the place of one with edits or locks."""
        before, self._result = self._result, self._stage.result
        if before and before.is_handmade and not (self._result and self._result.is_handmade):
            pin = self._stage.pin_of(before)
            if pin and not (self._result and self._result.is_same_as(before)):
                work = "locks" if before.locked else "edits"
                text = f"The rota with your {work} is kept as “{pin.name}”, in the Compare tab."
                self.notice.say("info", text, ("Dismiss", self.notice.clear))

    def arrive(self) -> None:
        self.show_place(Place.FULL_VIEW if self._stage.result else Place.RULES)

    def forget(self) -> None:
        if self._full_view_if_built:
            self._full_view_if_built.forget_search()
        for page in self._pages_built.values():
            page.forget()
        self.place = Place.RULES

    def show_place(self, place: int) -> None:
        """Or the nearest step before it that there is something to show on."""
        reachable = self._reachable()
        if place >= Place.FULL_VIEW and not reachable[place]:
            place = Place.FULL_VIEW if reachable[Place.FULL_VIEW] else Place.RULES
        while not reachable[place]:
            place -= 1
        self.place, page = Place(place), self.page(_PAGES[place])
        self._stack.setCurrentWidget(page)
        page.refresh()
        self._show_tabs()

    def export_csv(self) -> None:
        def save(kept: KeptRota) -> None:
            self.save_csv("rota.csv", lambda: rota_rows(kept.problem, kept.rota))

        self._if_legal(save, to_file=True)

    def _to_calendar(self) -> None:
        self._if_legal(lambda _: self.hand_over(Stage.CALENDAR), to_file=False)

    def _if_legal(self, act: Callable[[KeptRota], None], to_file: bool) -> None:
        def go_on() -> None:
            self.notice.clear()
            if kept := self._stage.result:
                act(kept)

        if (kept := self._stage.result) is None:
            self.complain("There is no rota yet. Go through the steps, or press “Best rota now”.")
        elif warnings := rule_warnings(kept.problem, kept.rota):
            self.show_place(Place.FULL_VIEW)
            can_go_on = to_file or not kept.violations
            anyway = [("Export anyway" if to_file else "Go on anyway", go_on)] * can_go_on
            text = warnings[0] + " Repair it first." * (not can_go_on)
            self.notice.say("warning", text, *anyway, ("Dismiss", self.notice.clear))
        else:
            go_on()

    def _from_design(self) -> None:
        if self.document.plan.is_ready(Stage.DESIGN):
            self.hand_over(Stage.ROTA)
        else:
            self.navigate.emit(Stage.DESIGN)

    def _search(self, goal: Goal) -> None:
        self.full_view.search_for_rota(goal)
        self._go_on(Place.FULL_VIEW)

    def _go_on(self, place: int) -> None:
        self.show_place(place)
        self._pages_built[self.place].setFocus()

    def _pin_result(self) -> None:
        self.document.edit("pinning", rota=self._stage.with_pin())
        self.message.emit(f"Pinned as “{self._stage.pinned[-1].name}”. See the Compare tab.")

    def _drop_stale_work(self) -> None:
        if self.document.plan.rota is not None:
            if self._full_view_if_built and not self._full_view_if_built.search.is_current:
                self._full_view_if_built.forget_search()
            for page in self._pages_built.values():
                if page.is_stale():
                    page.forget()

    def _reachable(self) -> list[bool]:
        stage, rules = self._stage, self._pages_built.get(Place.RULES)
        return [
            True,
            not isinstance(rules, RulesPage) or rules.may_go_on,
            stage.chosen_class is not None,
            stage.chosen_order is not None,
            stage.result is not None
            or bool(self._full_view_if_built and self._full_view_if_built.search.is_current),
            bool(stage.pinned),
        ]

    def _show_tabs(self) -> None:
        stage = self._stage
        with QSignalBlocker(self.tabs):
            for place, reachable in enumerate(self._reachable()):
                self.tabs.setTabEnabled(place, reachable)
            self.tabs.setCurrentIndex(self.place)
        count = f" ({len(stage.pinned)})" if stage.pinned else ""
        self.tabs.setTabText(Place.COMPARISON, Comparison.tab + count)
        self._pin.setEnabled(stage.result is not None and not stage.pin_of(stage.result))
        for each in self._result_buttons:
            each.setEnabled(stage.result is not None)
