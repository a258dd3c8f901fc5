"""The manual, read offline from the shipped docs."""

from typing import Any

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import QImage, QTextBlockFormat, QTextCursor, QTextDocument, QTextTable
from PySide6.QtWidgets import QDialog, QListWidget, QTextBrowser, QWidget

from shiftwizard.common.shipped import DOCS
from shiftwizard.gui.widgets.basics import row

PAGES = {
    "walkthrough.md": "Ten-minute walk",
    "shift-design.md": "Shift design",
    "rota.md": "Rota",
    "calendar.md": "Calendar",
    "activities.md": "Activities",
    "law.md": "Law and guidance",
    "window.md": "Saving, undo and keys",
    "files.md": "Files",
    "exports.md": "Exports",
    "command-line.md": "Command line",
}
_PICTURE_WIDTH = 760


class _Browser(QTextBrowser):
    def loadResource(self, kind: int, name: QUrl | str) -> Any:
        if kind != QTextDocument.ResourceType.ImageResource:
            return super().loadResource(kind, name)
        picture, ratio = QImage(str(DOCS / QUrl(name).path())), self.devicePixelRatio()
        if picture.width() > _PICTURE_WIDTH:
            smooth = Qt.TransformationMode.SmoothTransformation
            picture = picture.scaledToWidth(round(_PICTURE_WIDTH * ratio), smooth)
            picture.setDevicePixelRatio(ratio)
        return picture


class HelpWindow(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Shift Wizard help")
        self.resize(1040, 660)
        self.browser = _Browser(openExternalLinks=True)
        self.browser.document().setDocumentMargin(16)
        self.browser.sourceChanged.connect(self._page_shown)
        self._contents = QListWidget()
        self._contents.setObjectName("sidebar")
        self._contents.setAccessibleName("Contents")
        self._contents.ensurePolished()
        self._contents.addItems(list(PAGES.values()))
        self._contents.setFixedWidth(self._contents.sizeHintForColumn(0) + 40)
        self._contents.currentRowChanged.connect(self._page_picked)
        self.setLayout(row(self._contents, self.browser, gap=0))

    def show_page(self, name: str) -> None:
        self.browser.setSource(QUrl.fromLocalFile(DOCS / name))
        self.show()
        self.raise_()
        self.activateWindow()

    def _page_picked(self, at: int) -> None:
        if at >= 0 and (name := list(PAGES)[at]) != self.browser.source().fileName():
            self.show_page(name)

    def _page_shown(self, source: QUrl) -> None:
        name = source.fileName()
        self._contents.setCurrentRow(list(PAGES).index(name) if name in PAGES else -1)
        self._add_space()

    def _add_space(self) -> None:
        """Qt's Markdown has no style sheet, and sets headings and tables very tight."""
        document = self.browser.document()
        for frame in document.rootFrame().childFrames():
            if isinstance(frame, QTextTable):
                look = frame.format()
                look.setCellPadding(4)
                look.setBorderCollapse(True)
                look.setBorderBrush(self.palette().mid())
                frame.setFormat(look)
        above = QTextBlockFormat()
        above.setTopMargin(18)
        above.setBottomMargin(6)
        block = document.begin().next()
        while block.isValid():
            if block.blockFormat().headingLevel():
                QTextCursor(block).mergeBlockFormat(above)
            block = block.next()
