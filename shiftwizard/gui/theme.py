"""Light and dark colours. Painted widgets ask `colours()` each time that they paint."""

from dataclasses import asdict, dataclass
from string import Template

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QGuiApplication, QPalette
from PySide6.QtWidgets import QApplication, QMainWindow

from shiftwizard.common.shipped import RESOURCES


@dataclass(frozen=True)
class Colours:
    window: str
    base: str
    shade: str
    """Weekends, alternate rows and the side bar."""
    line: str
    text: str
    muted: str
    accent: str
    on_accent: str
    good: str
    warning: str
    bad: str
    info_fill: str
    good_fill: str
    warning_fill: str
    bad_fill: str


LIGHT = Colours(
    "#f4f5f7", "#ffffff", "#e9ecf1", "#ccd1d9", "#1c2128", "#57606a", "#1f62c4", "#ffffff",
    "#17703a", "#8a5a00", "#c21f2e", "#e1edfd", "#dff3e4", "#fdf1cf", "#fde3e4",
)  # fmt: skip
DARK = Colours(
    "#1f2329", "#2a2f37", "#353b45", "#4a525e", "#e8ebef", "#a6afbb", "#6ea8fe", "#0c1a2e",
    "#6fd392", "#f0c35a", "#ff8a92", "#25374f", "#21402e", "#463a19", "#4f262b",
)  # fmt: skip

_current = LIGHT


def colours() -> Colours:
    return _current


def apply_theme(scheme: str = "system") -> None:
    """Every widget then gets a `PaletteChange` event."""
    global _current
    application = QApplication.instance()
    assert isinstance(application, QApplication)
    hints = QGuiApplication.styleHints()
    system_is_dark = hints.colorScheme() == Qt.ColorScheme.Dark
    _current = DARK if scheme == "dark" or (scheme == "system" and system_is_dark) else LIGHT
    windows = [each for each in application.topLevelWidgets() if isinstance(each, QMainWindow)]
    for window in windows:
        window.setStyleSheet("")
    application.setStyle("Fusion")
    application.setPalette(_palette(_current))
    for window in windows:
        window.setStyleSheet(style_sheet())


def style_sheet() -> str:
    """For the window. On the application, Qt would restyle each widget whenever it is nested."""
    style = Template((RESOURCES / "style.qss").read_text(encoding="utf-8"))
    size = QApplication.font().pointSizeF()
    sizes = {"title_size": f"{size * 1.5:.1f}pt", "heading_size": f"{size * 1.1:.1f}pt"}
    return style.substitute(asdict(_current) | sizes)


def _palette(c: Colours) -> QPalette:
    role = QPalette.ColorRole
    palette = QPalette(QColor(c.shade if c is DARK else c.window), QColor(c.window))
    texts = (role.WindowText, role.Text, role.ButtonText, role.ToolTipText)
    for roles, colour in (
        (texts, c.text),
        ((role.Base, role.ToolTipBase), c.base),
        ((role.AlternateBase,), c.window),
        ((role.Highlight, role.Link, role.Accent), c.accent),
        ((role.HighlightedText,), c.on_accent),
        ((role.PlaceholderText,), c.muted),
    ):
        for each in roles:
            palette.setColor(each, QColor(colour))
    faded = QColor(c.muted)
    faded.setAlpha(150)
    for each in texts:
        palette.setColor(QPalette.ColorGroup.Disabled, each, faded)
    return palette
