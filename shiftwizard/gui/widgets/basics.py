"""Labels, buttons, number fields and layouts in the program's one style."""

import html
from collections.abc import Callable

from PySide6.QtCore import QEvent, QObject, QSignalBlocker, QSize, Qt
from PySide6.QtGui import QFocusEvent, QKeyEvent, QKeySequence, QWheelEvent
from PySide6.QtWidgets import (
    QBoxLayout,
    QDoubleSpinBox,
    QFrame,
    QLabel,
    QLayout,
    QPushButton,
    QScrollArea,
    QStackedWidget,
    QTabBar,
    QWidget,
)

GAP = 8
STRETCH = None
"""In `row` and `column`: the space that is left over."""
Part = QWidget | QLayout | tuple[QWidget | QLayout, int] | None
"""A widget or a layout, perhaps with its share of the space."""


def label(text: str = "", role: str = "", *, wrap: bool = False) -> QLabel:
    """Always plain text, so that a name such as `<b>` stays a name."""
    widget = QLabel(text, textFormat=Qt.TextFormat.PlainText, wordWrap=wrap)
    if role:
        widget.setProperty("role", role)
    return widget


def caption(text: str, field: QWidget) -> QLabel:
    """Alt and its underlined letter go to the field."""
    widget = label(text)
    widget.setBuddy(field.focusProxy() or field)
    return widget


def heading(text: str) -> QLabel:
    return label(text, "heading")


def hint(text: str = "") -> QLabel:
    return label(text, "hint", wrap=True)


def tooltip(text: str) -> str:
    """Tooltips guess whether they are rich text, so make them so and escape the rest."""
    return f"<p style='white-space:pre-wrap'>{html.escape(text)}</p>" if text else ""


def literal(text: str) -> str:
    """Users' text for a button, a tab or a menu, where & would mark a key."""
    return text.replace("&", "&&")


def button(text: str, action: Callable[[], object], role: str = "", tip: str = "") -> QPushButton:
    """`role` is empty, `primary` (one per view) or `link`."""
    widget = QPushButton(text)
    widget.setProperty("role", role)
    widget.setToolTip(tooltip(tip))
    widget.clicked.connect(lambda: action())
    return widget


def onward(text: str, action: Callable[[], object], role: str = "") -> QPushButton:
    """Leads to the next screen."""
    widget = button(f"{text} ›", action, role, "Alt+Right")
    widget.setShortcut("Alt+Right")
    return widget


def arrow(sign: str, name: str, action: Callable[[], object], tip: str) -> QPushButton:
    widget = button(sign, action, tip=tip)
    widget.setAccessibleName(name)
    widget.setFixedWidth(2 * widget.fontMetrics().height())
    return widget


def tab_bar(name: str, *titles: str) -> QTabBar:
    tabs = QTabBar(drawBase=False, expanding=False)
    tabs.setAccessibleName(name)
    for title in titles:
        tabs.addTab(title)
    return tabs


def restyle(widget: QWidget, **properties: object) -> None:
    """Set what the style sheet looks at: `level` (good, warning, bad) or `marked`."""
    for name, value in properties.items():
        if (widget.property(name) or None) != (value or None):
            widget.setProperty(name, value)
            widget.style().unpolish(widget)
            widget.style().polish(widget)


def _box(direction: QBoxLayout.Direction, parts: tuple[Part, ...], gap: int) -> QBoxLayout:
    layout = QBoxLayout(direction)
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setSpacing(gap)
    for part in parts:
        item, share = part if isinstance(part, tuple) else (part, 0)
        if item is None:
            layout.addStretch(1)
        elif isinstance(item, QWidget):
            layout.addWidget(item, share)
        else:
            layout.addLayout(item, share)
    return layout


def row(*parts: Part, gap: int = GAP) -> QBoxLayout:
    return _box(QBoxLayout.Direction.LeftToRight, parts, gap)


def column(*parts: Part, gap: int = GAP) -> QBoxLayout:
    return _box(QBoxLayout.Direction.TopToBottom, parts, gap)


def panel(layout: QLayout) -> QWidget:
    widget = QWidget()
    widget.setLayout(layout)
    return widget


def card(title: str, *parts: Part) -> QFrame:
    """A framed group of fields."""
    frame = QFrame()
    frame.setProperty("role", "card")
    layout = column(*([heading(title)] if title else []), *parts, gap=6)
    layout.setContentsMargins(10, 8, 10, 10)
    frame.setLayout(layout)
    return frame


def scrolling(layout: QLayout) -> QScrollArea:
    area = QScrollArea(widgetResizable=True)
    area.setProperty("role", "plain")
    area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    area.setWidget(panel(layout))
    return area


class Pages(QStackedWidget):
    """Asks for the room of the current page. Qt would lay out the text of all at each change."""

    def __init__(self, *pages: QWidget) -> None:
        super().__init__()
        for page in pages:
            self.addWidget(page)
        self.currentChanged.connect(self.updateGeometry)

    def sizeHint(self) -> QSize:
        return self.minimumSizeHint()

    def minimumSizeHint(self) -> QSize:
        page = self.currentWidget()
        return page.minimumSizeHint().expandedTo(page.minimumSize()) if page else QSize()

    def hasHeightForWidth(self) -> bool:
        return False


def empty_out(layout: QLayout) -> None:
    while item := layout.takeAt(0):
        if widget := item.widget():
            widget.hide()
            widget.deleteLater()


class FirstFocus(QObject):
    """Where the keys go when a page gets them. With a focus proxy, Tab skips all before that."""

    def __init__(self, page: QWidget, target: QWidget) -> None:
        super().__init__(page)
        self._target = target
        page.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.FocusIn:
            self._target.setFocus()
        return False


class ProblemLabel(QLabel):
    """What is wrong with the field above it. Hidden while nothing is."""

    def __init__(self) -> None:
        super().__init__(textFormat=Qt.TextFormat.PlainText, wordWrap=True)
        self.hide()
        self.setProperty("role", "problem")

    def say(self, message: str = "") -> None:
        self.setText(message)
        self.setVisible(bool(message))


def is_undo_key(event: QEvent) -> bool:
    """Undo and redo belong to the plan, not to what is typed in a field."""
    if not isinstance(event, QKeyEvent) or event.type() != QEvent.Type.ShortcutOverride:
        return False
    keys = QKeySequence.StandardKey
    return event.matches(keys.Undo) or event.matches(keys.Redo)


class NumberField(QDoubleSpinBox):
    """A number that can be typed. Scrolling the page past it does not change it."""

    def __init__(
        self,
        name: str,
        low: float,
        high: float,
        on_change: Callable[[], object],
        *,
        decimals: int = 0,
        suffix: str = "",
    ) -> None:
        super().__init__(decimals=decimals, suffix=suffix, minimum=low, maximum=high)
        self.setAccessibleName(name)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.valueChanged.connect(lambda _: on_change())

    @property
    def whole(self) -> int:
        return round(self.value())

    def show_value(self, value: float) -> None:
        """Without calling back, and without disturbing what is being typed."""
        if round(value, self.decimals()) != self.value():
            with QSignalBlocker(self):
                self.setValue(value)

    def textFromValue(self, value: float) -> str:
        text = super().textFromValue(value)
        point = self.locale().decimalPoint()
        return text.rstrip("0").rstrip(point) if point in text else text

    def focusInEvent(self, event: QFocusEvent) -> None:
        # Only now: a filter is called for each of the hundreds of events that build a screen.
        self.installEventFilter(self)
        super().focusInEvent(event)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        return is_undo_key(event)

    def wheelEvent(self, event: QWheelEvent) -> None:
        if self.hasFocus():
            super().wheelEvent(event)
        else:
            event.ignore()
