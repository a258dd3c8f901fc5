"""A date that is typed as text or picked from a month."""

from collections.abc import Callable
from datetime import date

from PySide6.QtCore import QDate, QEvent, QLocale, QObject, Qt
from PySide6.QtWidgets import QCalendarWidget, QLineEdit, QMenu, QWidget, QWidgetAction

from shiftwizard.common.dates import FIRST_DATE, LAST_DATE, parse_date
from shiftwizard.common.errors import InputError
from shiftwizard.gui.widgets.basics import arrow, is_undo_key, restyle, row


class DateField(QWidget):
    """Reads the date once it is whole. Qt's own field reads each key, and drops some years."""

    def __init__(
        self,
        name: str,
        on_change: Callable[[date], object],
        on_error: Callable[[InputError], object],
        on_clear: Callable[[], object] | None = None,
    ) -> None:
        """Without `on_clear`, the field needs a date."""
        super().__init__()
        self._on_change, self._on_error, self._on_clear = on_change, on_error, on_clear
        self.value: date | None = None
        self.editor = QLineEdit(placeholderText="none" if on_clear else "")
        self.editor.setAccessibleName(name)
        self.editor.setFixedWidth(self.fontMetrics().horizontalAdvance("2000-00-00") + 16)
        self.editor.editingFinished.connect(self._read)
        self.editor.installEventFilter(self)
        pick = arrow("▾", f"Pick the date: {name}", self._pick, "Pick the date from a month")
        pick.setFixedWidth(self.fontMetrics().height() + 6)
        pick.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setLayout(row(self.editor, pick, gap=0))
        self.setFixedWidth(self.sizeHint().width())
        self.setFocusProxy(self.editor)

    @property
    def is_at_fault(self) -> bool:
        return bool(self.editor.property("marked"))

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        return is_undo_key(event)

    def show_date(self, day: date | None) -> None:
        self.value = day
        if self.editor.text() != (text := day.isoformat() if day else ""):
            self.editor.setText(text)
        restyle(self.editor, marked=False)

    def _read(self) -> None:
        text = self.editor.text().strip()
        if text == (self.value.isoformat() if self.value else "") and not self.is_at_fault:
            return
        try:
            if self._on_clear and not text:
                self._on_clear()
            else:
                self._on_change(parse_date(text))
        except InputError as error:
            restyle(self.editor, marked=True)
            self._on_error(error)

    def _pick(self) -> None:
        menu, month = QMenu(self), QCalendarWidget()
        month.setLocale(QLocale(QLocale.Language.English))
        month.setFirstDayOfWeek(Qt.DayOfWeek.Monday)
        month.setDateRange(_qt_date(FIRST_DATE), _qt_date(LAST_DATE))
        month.setSelectedDate(_qt_date(self.value or date.today()))

        def take(day: QDate) -> None:
            menu.close()
            self.editor.setText(day.toString(Qt.DateFormat.ISODate))
            self._read()

        month.clicked.connect(take)
        month.activated.connect(take)
        holder = QWidgetAction(menu)
        holder.setDefaultWidget(month)
        menu.addAction(holder)
        menu.aboutToHide.connect(menu.deleteLater)
        menu.popup(self.mapToGlobal(self.rect().bottomLeft()))
        month.setFocus()


def _qt_date(day: date) -> QDate:
    return QDate(day.year, day.month, day.day)
