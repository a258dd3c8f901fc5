"""Shows which group each pasted name would join, before anything changes."""

from PySide6.QtWidgets import QDialog, QDialogButtonBox, QHeaderView, QWidget

from shiftwizard.common.words import counted, some
from shiftwizard.gui.widgets.basics import column, heading, hint
from shiftwizard.gui.widgets.choice import Choice
from shiftwizard.gui.widgets.sheet import TextTable
from shiftwizard.plan.stages.calendar import CalendarStage


class DealingDialog(QDialog):
    def __init__(
        self,
        parent: QWidget,
        before: CalendarStage,
        ways: dict[str, CalendarStage],
        names: list[str],
    ) -> None:
        """`ways` are the calendars that would come of it, by their descriptions."""
        super().__init__(parent)
        self.setWindowTitle("Paste the names")
        self._ways, self._names = ways, names
        self.way = Choice("How to fill the groups", lambda _: self._show())
        self.way.offer({words: words for words in ways}, next(iter(ways)))
        self.way.setEnabled(len(ways) > 1)
        self.table = TextTable("Names and their groups", left_aligned=[0])
        self.table.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        gone = [name for name in before.by_name if name not in self.stage.by_name]
        kinds = QDialogButtonBox.StandardButton
        buttons = QDialogButtonBox(kinds.Ok | kinds.Cancel)
        buttons.button(kinds.Ok).setText("Use these groups")
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        layout = column(
            heading(f"{counted(len(names), 'name')} for {counted(before.rota.groups, 'group')}"),
            self.way,
            (self.table, 1),
            hint(f"They take the place of {some(gone)}." * bool(gone)),
            buttons,
        )
        layout.setContentsMargins(14, 12, 14, 12)
        self.setLayout(layout)
        self.resize(26 * self.fontMetrics().height(), 28 * self.fontMetrics().height())
        self._show()

    @property
    def stage(self) -> CalendarStage:
        return self._ways[self.way.value]

    def _show(self) -> None:
        stage = self.stage
        rows = [[name, stage.group_name(stage.by_name[name].group)] for name in self._names]
        self.table.texts.set_rows(("Name", "Group"), rows)
