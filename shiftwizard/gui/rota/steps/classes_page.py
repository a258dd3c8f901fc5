"""Step 2: choosing a class of work-block lengths."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from shiftwizard.common.clock import WEEK_DAYS
from shiftwizard.common.control import Control
from shiftwizard.common.errors import require
from shiftwizard.common.words import counted
from shiftwizard.files.text import whole_number
from shiftwizard.gui import lazy
from shiftwizard.gui.rota.page import Page, Place
from shiftwizard.gui.rota.steps.choice_table import ChoiceTable, Column
from shiftwizard.gui.rota.steps.listing import Listing
from shiftwizard.gui.rota.steps.prospect import Prospect
from shiftwizard.gui.screen import Screen
from shiftwizard.gui.widgets.basics import FirstFocus, button, card, hint, row
from shiftwizard.gui.widgets.feedback import Banner
from shiftwizard.gui.widgets.sheet import Rows, Sheet, in_cell
from shiftwizard.rota.problem import NO_LIMIT, BlockLimit, Preference
from shiftwizard.rota.ranking import Aim
from shiftwizard.rota.wizard.choices import BlockClass

_MOST_LENGTHS = 40
_SECONDS_FOR_BEST = 2
_COLUMNS: tuple[Column[BlockClass], ...] = (
    Column("Rota\nlength", lambda c: counted(c.rota.weeks, "week"), lambda c: c.rota.weeks),
    Column(
        "Days in\neach block", lambda c: c.label, lambda c: (len(c.blocks), c.blocks), wide=True
    ),
    Column(
        "Free\nweekends",
        lambda c: f"{c.free_weekends} of {c.weekends}",
        lambda c: -c.free_weekends / c.weekends,
    ),
)


class ClassesPage(Page):
    tab = "2  Work blocks"

    def __init__(self, owner: Screen) -> None:
        super().__init__(owner)
        self.weekly: Listing[BlockClass] = Listing(owner.new_runner(), ("class", "classes"), 15)
        self.base: Listing[BlockClass] = Listing(
            owner.new_runner(), ("base series", "base series"), 8, "More base series"
        )
        self.weekly_table = ChoiceTable("Classes", _COLUMNS, lambda c: c.key, sort_by=2)
        self.base_table = ChoiceTable("Base series", _COLUMNS, lambda c: c.key, sort_by=0)
        self._lists = ((self.weekly, self.weekly_table), (self.base, self.base_table))
        for listing, table in self._lists:
            listing.changed.connect(self._show)
            table.chosen.connect(self._choose)
            table.activated.connect(self.going_to(Place.ORDERS))
        self.limits = Sheet("Limits on blocks", self._take_limits, read_only=[0])
        self._none = Banner()
        self._prospect = Prospect(
            owner.new_runner(), "class", lambda *args: lazy.prospects.lost_by_class(*args)
        )
        self._next = button("&Next ›", self.going_to(Place.ORDERS), "primary")
        self._weekly_hint = hint()
        weekly = card("Classes", self._weekly_hint, (self.weekly_table, 1), self.weekly)
        words = hint("A short pattern that the groups start a few days apart.")
        self._base_card = card("Base series", words, (self.base_table, 1), self.base)
        limits = card("Limits", hint("How many blocks of a length?"), (self.limits, 1))
        limits.setFixedWidth(self.fontMetrics().horizontalAdvance("Days At least At most") + 90)
        FirstFocus(self, self.weekly_table)
        self.arrange(
            "Step 2 of 4: work-block classes",
            "A class is a set of lengths for the work blocks. Every class here leads to a rota.",
            self._none,
            (row((weekly, 1), (self._base_card, 1), limits), 1),
            row(button("‹ &Back", self.going_to(Place.RULES)), (self._prospect, 1), self._next),
        )

    @property
    def _inputs(self) -> object:
        return self.stage.rules, self.stage.limits

    @property
    def _chosen(self) -> BlockClass | None:
        example = self.stage.chosen_class
        return BlockClass.of(self.stage.rules, example) if example else None

    def refresh(self) -> None:
        self._show_limits()
        if self.weekly.inputs is None:
            self._search()
        self._show()

    def is_stale(self) -> bool:
        return self.weekly.inputs != self._inputs

    def forget(self) -> None:
        self._prospect.clear()
        self.weekly.clear()
        self.base.clear()

    def _search(self) -> None:
        problem, limits, chosen = self.stage.rules, self.stage.limits, self._chosen
        aim = Aim(Preference(self.stage.prefer))

        def weekly(control: Control, known: list[BlockClass]) -> Iterator[BlockClass]:
            if not (known or limits):
                # So that a planner who only presses Next still arrives at a humane rota.
                brief = control.child(_SECONDS_FOR_BEST)
                if rota := lazy.exact.best_rota(problem, brief, aim=aim):
                    known = [BlockClass.of(problem, rota)]
                    yield known[0]
            yield from lazy.classes.block_classes(problem, control, limits, known)

        def base(long: bool, control: Control, known: list[BlockClass]) -> Iterator[BlockClass]:
            rows = lazy.classes.LONG_ROWS if long else lazy.classes.SHORT_ROWS
            return lazy.classes.base_series(problem, control, limits, known, rows)

        known = [chosen] if chosen else []
        in_rows = [each for each in known if each.rota.width == problem.width]
        self._base_card.setVisible(problem.has_base_series)
        step = "a week" if problem.width == WEEK_DAYS else counted(problem.width, "day")
        self._weekly_hint.setText(f"The groups start {step} apart.")
        self.weekly.begin(self._inputs, weekly, known=in_rows)
        if problem.has_base_series:
            short, long = partial(base, False), partial(base, True)
            self.base.begin(self._inputs, short, long, known=[] if in_rows else known)

    def _show(self) -> None:
        chosen = self._chosen
        offered = self.weekly.items or (self.base.items if self.weekly.ending else [])
        if chosen is None and offered:
            rota = offered[0].rota
            is_best = bool(self.weekly.items) and not self.stage.limits
            self.amend(self.stage.with_class(rota).with_order(rota if is_best else None))
            return
        for listing, table in self._lists:
            table.show_items(listing.items, chosen and chosen.key)
        self._next.setEnabled(chosen is not None)
        self._prospect.ask(self.stage.rules, self.stage.chosen_class)
        if not self.weekly.is_dead_end or self.base.items:
            self._none.clear()
        elif self.stage.limits:
            offer = ("Clear the limits", lambda: self._set_limits(()))
            self._none.say("warning", "No class fits these limits.", offer)
        else:
            offer = ("See why", self.going_to(Place.RULES))
            self._none.say("bad", "No rota meets the constraints.", offer)

    def _choose(self, chosen: BlockClass) -> None:
        self.edit("choice of class", self.stage.with_class(chosen.rota), "class")

    def _show_limits(self) -> None:
        problem, set_for = self.stage.problem, {x.length: x for x in self.stage.limits}
        lengths = range(max(1, problem.work.low), min(problem.work.high, problem.days) + 1)
        rows = []
        for length in lengths[:_MOST_LENGTHS]:
            limit = set_for.get(length, BlockLimit(length, 0, NO_LIMIT))
            most = "" if limit.most == NO_LIMIT else str(limit.most)
            rows.append([str(length), str(limit.fewest or ""), most])
        self.limits.show_rows(("Days", "At least", "At most"), rows)

    def _take_limits(self, rows: Rows) -> None:
        limits = []
        for at, (length, fewest, most) in enumerate(rows):
            with in_cell(at, 2 if most else 1):
                low = whole_number(fewest or "0", "A limit")
                high = whole_number(most, "A limit") if most else NO_LIMIT
                require(0 <= low <= high <= NO_LIMIT, "“At least” must lie from 0 to “At most”.")
            if (low, high) != (0, NO_LIMIT):
                limits.append(BlockLimit(int(length), low, high))
        self._set_limits(tuple(limits))

    def _set_limits(self, limits: tuple[BlockLimit, ...]) -> None:
        stage, chosen = replace(self.stage, limits=limits), self._chosen
        if chosen and not chosen.fits(limits):
            stage = stage.with_class(None)
        self.edit("change of limits", stage)
