from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QLineEdit

from shiftwizard.gui.widgets.basics import column, panel
from shiftwizard.gui.widgets.disclosure import Disclosure


def test_keys_alone_open_it_reach_its_field_and_close_it(application, qtbot):
    before, field = QLineEdit(), QLineEdit()
    more = Disclosure(field)
    qtbot.addWidget(form := panel(column(before, more)))
    form.show()
    form.activateWindow()
    qtbot.waitUntil(before.hasFocus)
    assert (more.toggle.text(), field.isVisible()) == ("▸ More…", False)
    for key in (Qt.Key.Key_Tab, Qt.Key.Key_Space, Qt.Key.Key_Tab):
        qtbot.keyClick(QApplication.focusWidget(), key)
    assert (more.toggle.text(), field.hasFocus()) == ("▾ More…", True)
    for key in (Qt.Key.Key_Backtab, Qt.Key.Key_Space):
        qtbot.keyClick(QApplication.focusWidget(), key)
    assert not field.isVisible()
