"""Step 3: choosing an order of work and days-off blocks, and so the weekends."""

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter
from PySide6.QtWidgets import QStyledItemDelegate, QStyleOptionViewItem

from shiftwizard.gui import lazy
from shiftwizard.gui.rota.page import Page, Place
from shiftwizard.gui.rota.steps.choice_table import ChoiceTable, Column
from shiftwizard.gui.rota.steps.listing import Listing
from shiftwizard.gui.rota.steps.picture_view import PictureView
from shiftwizard.gui.rota.steps.prospect import Prospect
from shiftwizard.gui.screen import Screen
from shiftwizard.gui.theme import colours
from shiftwizard.gui.widgets.basics import FirstFocus, button, card, hint, row
from shiftwizard.gui.widgets.sheet import Index
from shiftwizard.rota.rota import Rota
from shiftwizard.rota.weekends import FREE, LONG
from shiftwizard.rota.wizard.choices import BlockClass, BlockOrder

_LONGEST_LABEL = 200
_MOST_WEEKENDS_DRAWN = 200
_COLUMNS: tuple[Column[BlockOrder], ...] = (
    Column(
        "Work blocks (days off)", lambda d: d.label[:_LONGEST_LABEL], lambda d: d.work_order, True
    ),
    Column(
        "Free\nweekends",
        lambda d: f"{d.weekends.free} of {d.weekends.weeks}",
        lambda d: d.weekends.rank,
    ),
    Column("Long\nweekends", lambda d: str(d.weekends.long), lambda d: -d.weekends.long),
    Column(
        "Most worked\nin a row",
        lambda d: str(d.weekends.most_worked_in_a_row),
        lambda d: d.weekends.most_worked_in_a_row,
    ),
    Column("Weekends, week by week", lambda _: "", lambda d: d.weekends.unevenness, True),
)


class _Strip(QStyledItemDelegate):
    """A box per weekend. Height tells the kinds apart as well as colour."""

    def __init__(self, table: ChoiceTable[BlockOrder]) -> None:
        super().__init__(table)
        self._table = table

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        super().paint(painter, option, index)
        theme, room = colours(), QRectF(option.rect).adjusted(6, 4, -6, -4)
        strip = self._table.items[index.row()].weekends.strip[:_MOST_WEEKENDS_DRAWN]
        step = min(room.height(), room.width() / len(strip))
        room.setWidth(step * len(strip))
        painter.fillRect(room.adjusted(-2, -2, 2, 2), QColor(theme.base))
        gap = 2 if step > 6 else 0
        if not gap:
            painter.fillRect(room.adjusted(0, room.height() - 3, 0, 0), QColor(theme.line))
        for week, mark in enumerate(strip):
            if gap or mark in (FREE, LONG):
                share, fill = {LONG: (1, theme.good), FREE: (0.6, theme.accent)}.get(
                    mark, (0.2, theme.line)
                )
                height = room.height() * share
                box = QRectF(room.left() + week * step, room.bottom() - height, step - gap, height)
                painter.fillRect(box, QColor(fill))


class OrdersPage(Page):
    tab = "3  Weekends"

    def __init__(self, owner: Screen) -> None:
        super().__init__(owner)
        self._suggested: Rota | None = None
        self.listing: Listing[BlockOrder] = Listing(owner.new_runner(), ("order", "orders"), 20)
        self.listing.changed.connect(self._show)
        self.table = ChoiceTable("Weekend distributions", _COLUMNS, lambda d: d.pattern, sort_by=1)
        self.table.setItemDelegateForColumn(len(_COLUMNS) - 1, _Strip(self.table))
        self.table.setTextElideMode(Qt.TextElideMode.ElideRight)
        self.table.chosen.connect(self._choose)
        self.table.activated.connect(self.going_to(Place.ROTAS))
        self._class = hint()
        self._picture = PictureView()
        self._prospect = Prospect(
            owner.new_runner(), "order", lambda *args: lazy.prospects.lost_by_order(*args)
        )
        self._next = button("&Next ›", self.going_to(Place.ROTAS), "primary")
        key = hint("Tall green: a long weekend, with Friday or Monday off too. Blue: free.")
        orders = card("Orders", self._class, (self.table, 1), row((self.listing, 1), (key, 1)))
        FirstFocus(self, self.table)
        self.arrange(
            "Step 3 of 4: weekend distributions",
            "The order of the blocks decides which weekends are free. Every order leads to a rota.",
            (row((orders, 1), card("Work days", hint("Of the chosen order."), self._picture)), 1),
            row(button("‹ &Back", self.going_to(Place.CLASSES)), (self._prospect, 1), self._next),
        )

    @property
    def _inputs(self) -> object:
        return self.stage.rules, self.stage.chosen_class

    @property
    def _chosen(self) -> BlockOrder | None:
        example = self.stage.chosen_order
        listed = next((each for each in self.listing.items if each.rota is example), None)
        return listed or (BlockOrder.of(self.stage.rules, example) if example else None)

    def refresh(self) -> None:
        if self.listing.inputs is None and (example := self.stage.chosen_class):
            problem, order = self.stage.rules, self._chosen
            chosen = BlockClass.of(problem, example)
            self._class.setText(f"In the class {chosen.label}")
            self.listing.begin(
                self._inputs,
                lambda control, known: lazy.orders.block_orders(problem, chosen, control, known),
                known=[order] if order else [],
            )
        self._show()

    def is_stale(self) -> bool:
        return self.listing.inputs != self._inputs

    def forget(self) -> None:
        self._prospect.clear()
        self.listing.clear()

    def _show(self) -> None:
        stage, items = self.stage, self.listing.items
        # The suggestion follows the best so far, until the planner chooses or moves on.
        if items and stage.chosen_order in (None, self._suggested) and self.isVisible():
            self._suggested = min(items, key=lambda each: each.weekends.rank).rota
            if self._suggested != stage.chosen_order:
                self.amend(stage.with_order(self._suggested))
                return
        chosen = self._chosen
        self.table.show_items(items, chosen and chosen.pattern)
        self._picture.show_pattern(stage.rules, stage.chosen_order)
        self._next.setEnabled(chosen is not None)
        self._prospect.ask(self.stage.rules, self.stage.chosen_order)

    def hideEvent(self, _: object) -> None:
        self._suggested = None

    def _choose(self, chosen: BlockOrder) -> None:
        self._suggested = None
        self.edit("choice of weekends", self.stage.with_order(chosen.rota), "order")
