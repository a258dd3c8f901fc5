"""Print preview and printing: the pages of the PDF, drawn with Qt.

Qt's own preview draws every page before it shows one, which would freeze a long plan.
"""

from collections.abc import Generator
from dataclasses import replace
from functools import cache

from PySide6.QtCore import QMarginsF, QPointF, QRectF, Qt, QTimer, Signal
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
from PySide6.QtPrintSupport import QPrintDialog, QPrintEngine, QPrinter
from PySide6.QtWidgets import QDialog, QWidget

from shiftwizard.common.words import counted
from shiftwizard.files.exports.pages.choice import Printout
from shiftwizard.files.exports.pages.layout import pages_of
from shiftwizard.files.exports.pages.page import HEIGHT, WIDTH, Page, font_file
from shiftwizard.gui.dialogs.print_options import PrintOptions
from shiftwizard.gui.tasks.runner import TaskRunner
from shiftwizard.gui.theme import colours
from shiftwizard.gui.widgets.basics import NumberField, button, column, label, row
from shiftwizard.plan.document import Plan
from shiftwizard.plan.reports.contents import require_results

_CUPS_OPTIONS = 0xFE00  # the key under which Qt keeps them
_FINE = 20  # Qt's fonts come in whole pixels, so text is drawn this much larger and scaled down


def preview(
    plan: Plan, parent: QWidget, printout: Printout | None = None, to_save: bool = False
) -> "PrintPreview":
    require_results(plan)
    dialog = PrintPreview(plan, parent, printout or Printout(), to_save)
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
        painter.setPen(QPen(QColor(box.outline), box.line_width, j=Qt.PenJoinStyle.MiterJoin))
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


def _in_ranges(pages: list[Page], printer: QPrinter) -> list[Page]:
    ranges = printer.pageRanges()
    return [page for at, page in enumerate(pages, 1) if ranges.isEmpty() or ranges.contains(at)]


def _pages_to_send(pages: list[Page], printer: QPrinter) -> list[Page]:
    """Qt's dialog hands a list of pages to CUPS, which picks them from all that it gets."""
    engine, key = printer.printEngine(), QPrintEngine.PrintEnginePropertyKey(_CUPS_OPTIONS)
    options = engine.property(key) or []
    backwards = printer.pageOrder() is QPrinter.PageOrder.LastPageFirst
    if printer.outputFormat() is QPrinter.OutputFormat.NativeFormat and "page-ranges" in options:
        if backwards:
            engine.setProperty(key, [*options, "outputorder", "reverse"])
        return pages
    return _in_ranges(pages, printer)[:: -1 if backwards else 1]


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
    retitled = Signal(str)
    pdf_wanted = Signal(object, object)
    """The plan with its title, and the `Printout`."""

    def __init__(self, plan: Plan, parent: QWidget, printout: Printout, to_save: bool) -> None:
        super().__init__(parent)
        self.setWindowTitle("Print or save as PDF")
        self._plan = plan
        self.pages: list[Page] = []
        self._paper = _Paper()
        self._job: Generator[None, None, None] | None = None
        self._timer = QTimer(self, interval=0)
        self._timer.timeout.connect(self._print_next)
        self._runner = TaskRunner(self)
        self._runner.refused.connect(lambda error: self._take_pages([], str(error)))
        self.options = PrintOptions(plan, printout, self._lay_out)
        self.options.title.textEdited.connect(lambda text: self.retitled.emit(text.strip()))
        self.status = label(wrap=True)
        self.number = NumberField("Page", 1, 1, self._show_page)
        self.number.setPrefix("Page ")
        self._print = button("&Print…", self._ask_and_print, "" if to_save else "primary")
        self._save = button("&Save PDF…", self._ask_for_pdf, "primary" if to_save else "")
        turners = [button("‹ &Back", self.number.stepDown), button("&Next ›", self.number.stepUp)]
        close = button("Close", self.reject)
        for each in (*turners, self._print, self._save, close):
            each.setAutoDefault(False)
        (self._save if to_save else self._print).setDefault(True)
        for keys, turn in (("PgUp", self.number.stepDown), ("PgDown", self.number.stepUp)):
            QShortcut(QKeySequence(keys), self, turn)
        pager = row(turners[0], self.number, turners[1])
        tools = row(pager, (self.status, 1), self._print, self._save, close)
        layout = column((row(self.options, (self._paper, 1)), 1), tools)
        layout.setContentsMargins(10, 10, 10, 10)
        self.setLayout(layout)
        room = self.screen().availableGeometry()
        height = int(room.height() * 0.9)
        self.resize(min(int(height * 1.3) + self.options.sizeHint().width(), room.width()), height)
        self._lay_out()

    @property
    def _titled(self) -> Plan:
        return replace(self._plan, title=self.options.title.text().strip())

    def _lay_out(self) -> None:
        plan, printout = self._titled, self.options.printout
        self.status.setText("Laying out the pages…")
        self._offer_output(False)
        self._runner.start(lambda control: pages_of(plan, control, printout), self._take_pages)

    def _take_pages(self, pages: list[Page], why_none: str = "") -> None:
        self.pages = pages
        self.number.setMaximum(max(1, len(pages)))
        self.number.setSuffix(f" of {max(1, len(pages)):,}")
        self.status.setText(why_none)
        self._offer_output(bool(pages) and not self._timer.isActive())
        self._show_page()

    def _offer_output(self, ready: bool) -> None:
        self._print.setEnabled(ready)
        self._save.setEnabled(ready)

    def _show_page(self) -> None:
        self._paper.page = self.pages[self.number.whole - 1] if self.pages else None
        self._paper.update()

    def _ask_for_pdf(self) -> None:
        self.pdf_wanted.emit(self._titled, self.options.printout)

    def wheelEvent(self, event: QWheelEvent) -> None:
        self.number.stepBy(-round(event.angleDelta().y() / 120))

    def _ask_and_print(self) -> None:
        printer = QPrinter(QPrinter.PrinterMode.HighResolution)
        printer.setDocName(self._titled.title or "Shift plan")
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
        self._offer_output(False)
        self._timer.start()

    def _printing(self, printer: QPrinter) -> Generator[None, None, None]:
        pages = _pages_to_send(self.pages, printer)
        painter = QPainter()
        if not pages:
            self.status.setText(f"The last page is {len(self.pages)}, so nothing was printed.")
            return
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
        wanted = len(_in_ranges(self.pages, printer))
        self.status.setText(f"Sent {counted(wanted, 'page')} to the printer.")

    def _print_next(self) -> None:
        if self._job is None or next(self._job, "ended"):
            self._timer.stop()
            self._offer_output(bool(self.pages))

    def done(self, result: int) -> None:
        self._runner.cancel()
        self._timer.stop()
        if self._job:
            self._job.close()
        super().done(result)
