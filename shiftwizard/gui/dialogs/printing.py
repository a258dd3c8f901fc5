"""Print preview and printing: the pages of the PDF, drawn with Qt.

Qt's own preview draws every page before it shows one, which would freeze a long plan.
"""

from collections.abc import Generator
from functools import cache

from PySide6.QtCore import QMarginsF, QPointF, QRectF, Qt, QTimer
from PySide6.QtGui import (
    QColor,
    QFont,
    QFontDatabase,
    QKeySequence,
    QPageLayout,
    QPainter,
    QPaintEvent,
    QPen,
    QShortcut,
    QWheelEvent,
)
from PySide6.QtPrintSupport import QPrintDialog, QPrinter
from PySide6.QtWidgets import QDialog, QWidget

from shiftwizard.common.words import counted
from shiftwizard.files.exports.pages.layout import pages_of
from shiftwizard.files.exports.pages.page import HEIGHT, LINE_WIDTH, WIDTH, Page, font_file
from shiftwizard.gui.tasks.runner import TaskRunner
from shiftwizard.gui.theme import colours
from shiftwizard.gui.widgets.basics import NumberField, button, column, label, row
from shiftwizard.plan.document import Plan
from shiftwizard.plan.reports.contents import require_results

_FINE = 20  # Qt's fonts come in whole pixels, so text is drawn this much larger and scaled down


def preview(plan: Plan, parent: QWidget) -> "PrintPreview":
    require_results(plan)
    dialog = PrintPreview(plan, parent)
    dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    dialog.open()
    return dialog


@cache
def _family(bold: bool) -> str:
    loaded = QFontDatabase.addApplicationFontFromData(font_file(bold).read_bytes())
    return next(iter(QFontDatabase.applicationFontFamilies(loaded)), "")


def _font(size: float, bold: bool) -> QFont:
    font = QFont(_family(bold))
    font.setPixelSize(round(size * _FINE))
    font.setBold(bold)
    font.setKerning(False)
    font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    return font


def paint_page(painter: QPainter, page: Page, room: QRectF) -> None:
    """As large as fits, in the middle of the room."""
    scale = min(room.width() / WIDTH, room.height() / HEIGHT)
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.translate(room.center() - QPointF(WIDTH, HEIGHT) * scale / 2)
    painter.scale(scale, scale)
    painter.fillRect(QRectF(0, 0, WIDTH, HEIGHT), QColor("white"))
    for box in page.boxes:
        area = QRectF(box.x, box.y, box.width, box.height)
        if box.fill:
            painter.fillRect(area, QColor(box.fill))
        painter.setPen(QPen(QColor(box.outline), LINE_WIDTH))
        painter.drawRect(area)
    painter.scale(1 / _FINE, 1 / _FINE)
    style = None
    for text in page.texts:
        if style != (text.size, text.bold):
            style = (text.size, text.bold)
            painter.setFont(_font(*style))
        painter.setPen(QColor(text.colour))
        painter.drawText(QPointF(text.x * _FINE, text.baseline * _FINE), text.text)
    painter.restore()


class _Paper(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.page: Page | None = None

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(colours().line))
            if self.page:
                paint_page(painter, self.page, QRectF(self.rect().adjusted(8, 8, -8, -8)))


class PrintPreview(QDialog):
    def __init__(self, plan: Plan, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Print preview")
        self.pages: list[Page] = []
        self._paper = _Paper()
        self.status = label("Laying out the pages…", wrap=True)
        self.number = NumberField("Page", 1, 1, self._show_page)
        self.number.setPrefix("Page ")
        self._print = button("&Print…", self._ask_and_print, "primary")
        self._print.setEnabled(False)
        turners = [button("‹ &Back", self.number.stepDown), button("&Next ›", self.number.stepUp)]
        close = button("Close", self.reject)
        for each in (*turners, self._print, close):
            each.setAutoDefault(False)
        for keys, turn in (("PgUp", self.number.stepDown), ("PgDown", self.number.stepUp)):
            QShortcut(QKeySequence(keys), self, turn)
        tools = row(turners[0], self.number, turners[1], (self.status, 1), self._print, close)
        layout = column(tools, (self._paper, 1))
        layout.setContentsMargins(10, 10, 10, 10)
        self.setLayout(layout)
        height = int(self.screen().availableGeometry().height() * 0.92)
        self.resize(min(int(height * 1.33), self.screen().availableGeometry().width()), height)
        self._job: Generator[None, None, None] | None = None
        self._timer = QTimer(self, interval=0)
        self._timer.timeout.connect(self._print_next)
        self._runner = TaskRunner(self)
        self._runner.start(lambda control: pages_of(plan, control), self._take_pages)

    def _take_pages(self, pages: list[Page]) -> None:
        self.pages = pages
        self.number.setMaximum(len(pages))
        self.number.setSuffix(f" of {len(pages):,}")
        self.status.clear()
        self._print.setEnabled(True)
        self._show_page()

    def _show_page(self) -> None:
        self._paper.page = self.pages[self.number.whole - 1]
        self._paper.update()

    def wheelEvent(self, event: QWheelEvent) -> None:
        self.number.stepBy(-round(event.angleDelta().y() / 120))

    def _ask_and_print(self) -> None:
        printer = QPrinter(QPrinter.PrinterMode.HighResolution)
        printer.setDocName("Shift plan")
        printer.setPageOrientation(QPageLayout.Orientation.Landscape)
        printer.setPageMargins(QMarginsF())  # the pages bring their own
        dialog = QPrintDialog(printer, self)
        dialog.setMinMax(1, len(self.pages))
        if dialog.exec():
            self.print_to(printer)
        dialog.deleteLater()

    def print_to(self, printer: QPrinter) -> None:
        """A page at a time, so that the window stays alive and Close ends the job."""
        self._job = self._printing(printer)
        self._print.setEnabled(False)
        self._timer.start()

    def _printing(self, printer: QPrinter) -> Generator[None, None, None]:
        pages = self.pages[max(printer.fromPage(), 1) - 1 : printer.toPage() or None]
        painter = QPainter()
        if not painter.begin(printer):
            self.status.setText("The printer did not take the job. Export a PDF and print that.")
            return
        try:
            for number, page in enumerate(pages, 1):
                if number > 1:
                    printer.newPage()
                self.status.setText(f"Printing page {number} of {len(pages)}…")
                paint_page(painter, page, QRectF(painter.viewport()))
                yield
        except GeneratorExit:
            printer.abort()
            raise
        finally:
            painter.end()
        self.status.setText(f"Sent {counted(len(pages), 'page')} to the printer.")

    def _print_next(self) -> None:
        if self._job is None or next(self._job, "ended"):
            self._timer.stop()
            self._print.setEnabled(True)

    def done(self, result: int) -> None:
        self._runner.cancel()
        self._timer.stop()
        if self._job:
            self._job.close()
        super().done(result)
