"""Keeps the settings that few planners need out of a newcomer's sight."""

from PySide6.QtWidgets import QWidget

from shiftwizard.gui.widgets.basics import STRETCH, Part, button, column, panel, row


class Disclosure(QWidget):
    """A toggle such as “▸ More…” above the parts that it shows and hides. It starts closed."""

    def __init__(self, *parts: Part, title: str = "More…") -> None:
        super().__init__()
        self._title, self._panel = title, panel(column(*parts))
        self.toggle = button("", lambda: self.set_open(not self.is_open), "link")
        self.setLayout(column(row(self.toggle, STRETCH), self._panel, gap=2))
        self.set_open(False)

    @property
    def is_open(self) -> bool:
        return not self._panel.isHidden()

    def set_open(self, is_open: bool) -> None:
        """Open it when a field inside is at fault, so that the planner sees the mark."""
        self._panel.setVisible(is_open)
        self.toggle.setText(f"{'▾' if is_open else '▸'} {self._title}")
        self.toggle.setAccessibleName(self._title.replace("&", ""))
        self.toggle.setAccessibleDescription("Expanded" if is_open else "Collapsed")
