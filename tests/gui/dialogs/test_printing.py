from dataclasses import replace
from datetime import date

import pytest
from PySide6.QtGui import QPageRanges
from PySide6.QtPrintSupport import QPrinter

from shiftwizard.gui.dialogs import printing
from tests.plan.samples import monday_morning, whole_plan


def opened(user, plan, **on):
    user.window.document.load(plan)
    user.window.files.print_preview(**on)
    user.settle()
    return user.window.findChild(printing.PrintPreview)


def titles(user, dialog):
    user.settle()
    return [page.texts[0].text for page in dialog.pages]


def test_the_month_and_the_changes_are_saved_under_a_title(user, tmp_path):
    dialog = opened(user, monday_morning(), month=date(2027, 3, 25))
    assert titles(user, dialog) == ["March 2027", "Changes", "Open duties"]
    user.type_into("Title", "Ward 4")
    user.click("Changes and open")
    assert titles(user, dialog) == ["March 2027"]
    assert user.plan.title == "Ward 4"
    user.click("Hours")
    user.choose_file(tmp_path / "wall.pdf")
    user.click("Save PDF")
    user.until((tmp_path / "wall.pdf").exists)
    content = (tmp_path / "wall.pdf").read_bytes()
    assert b"/Count 2" in content
    assert b"/Title (Ward 4)" in content


def test_with_no_pages_chosen_nothing_can_be_printed(user):
    dialog = opened(user, monday_morning(), changes=True)
    user.click("Changes and open")
    assert not titles(user, dialog)
    assert user.sees("none of the chosen pages")
    assert not user.buttons("Save PDF")[0].isEnabled()
    dialog.reject()


def test_the_preview_turns_pages_and_prints_a_range(user, tmp_path):
    dialog = opened(user, replace(whole_plan(), activities=None))
    first = dialog.grab().toImage()
    user.click("Next ›")
    assert dialog.number.text() == "Page 2 of 5"
    assert dialog.grab().toImage() != first
    printer = QPrinter()
    printer.setOutputFileName(str(tmp_path / "printed.pdf"))
    printer.setPageRanges(QPageRanges.fromString("2-3,5"))
    dialog.print_to(printer)
    user.until(lambda: user.sees("Sent 3 pages"))
    assert b"/Count 3" in (tmp_path / "printed.pdf").read_bytes()
    dialog.reject()


@pytest.mark.parametrize(
    ("options", "order", "sent", "added"),
    [
        (["page-ranges", "2-3"], QPrinter.PageOrder.FirstPageFirst, "abcd", []),
        (
            ["page-ranges", "2-3"],
            QPrinter.PageOrder.LastPageFirst,
            "abcd",
            ["outputorder", "reverse"],
        ),
        (None, QPrinter.PageOrder.FirstPageFirst, "bc", []),
        (None, QPrinter.PageOrder.LastPageFirst, "cb", []),
    ],
)
def test_a_range_and_an_order_are_applied_once(options, order, sent, added):
    told = []

    class Printer:
        """As Qt's dialog leaves it, by whether “Pages” or “Pages from … to” was filled in."""

        def printEngine(self):
            return self

        def property(self, key):
            return options

        def setProperty(self, key, value):
            told.extend(value[2:])

        def pageOrder(self):
            return order

        def outputFormat(self):
            return QPrinter.OutputFormat.NativeFormat

        def pageRanges(self):
            return QPageRanges.fromString("2-3")

    assert printing._pages_to_send(list("abcd"), Printer()) == list(sent)
    assert told == added
