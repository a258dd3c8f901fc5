"""The plan as a PDF file to pin on the wall. It needs no display."""

import io
from pathlib import Path

from reportlab.pdfgen.canvas import Canvas

from shiftwizard.common.control import Control
from shiftwizard.files.exports.pages.choice import Printout
from shiftwizard.files.exports.pages.layout import pages_of
from shiftwizard.files.exports.pages.page import HEIGHT, WIDTH, Page, font_name
from shiftwizard.files.saving import write_atomically
from shiftwizard.plan.document import Plan


def write_pdf(
    plan: Plan, path: Path, control: Control | None = None, printout: Printout | None = None
) -> None:
    control = control or Control()
    content = io.BytesIO()
    canvas = Canvas(content, pagesize=(WIDTH, HEIGHT))
    canvas.setTitle(plan.title or "Shift plan")
    canvas.setAuthor("")
    canvas.setSubject("")
    canvas.setCreator("Shift Wizard")
    for page in pages_of(plan, control, printout):
        control.check()
        _draw(canvas, page)
        canvas.showPage()
    canvas.save()
    write_atomically(path, content.getvalue())


def _draw(canvas: Canvas, page: Page) -> None:
    fill, outline, line_width = "", "", 0.0
    for box in page.boxes:
        if box.fill and box.fill != fill:
            canvas.setFillColor(fill := box.fill)
        if box.outline != outline:
            canvas.setStrokeColor(outline := box.outline)
        if box.line_width != line_width:
            canvas.setLineWidth(line_width := box.line_width)
        bottom = HEIGHT - box.y - box.height
        canvas.rect(box.x, bottom, box.width, box.height, fill=bool(box.fill))
    writer = canvas.beginText()
    for text in page.texts:
        if text.colour != fill:
            writer.setFillColor(fill := text.colour)
        writer.setFont(font_name(text.bold), text.size)
        writer.setTextOrigin(text.x, HEIGHT - text.baseline)
        writer.textOut(text.text)
    canvas.drawText(writer)
