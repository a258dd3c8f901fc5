"""The menu bar and its keys."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QSettings
from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QMainWindow, QMenu, QMessageBox

from shiftwizard import __version__
from shiftwizard.gui.app.plan_files import PlanFiles, recent_files
from shiftwizard.gui.document import Document
from shiftwizard.gui.screen import TITLES, Screen
from shiftwizard.gui.theme import apply_theme
from shiftwizard.gui.widgets.basics import literal
from shiftwizard.plan.document import Plan, Stage

_SCHEMES = {"system": "As the s&ystem", "light": "&Light", "dark": "&Dark"}


def chosen_scheme() -> str:
    return str(QSettings().value("scheme", "system"))


def _add(menu: QMenu, text: str, action: Callable[[], object], keys: str = "") -> QAction:
    item = menu.addAction(text)
    item.setShortcut(QKeySequence(keys))
    item.triggered.connect(lambda: action())
    return item


class Menus:
    def __init__(
        self,
        window: QMainWindow,
        document: Document,
        files: PlanFiles,
        show_screen: Callable[[Stage | None], None],
        show_help: Callable[[], None],
    ) -> None:
        self._window, self._document, self._files = window, document, files
        self._screen: Screen | None = None
        bar = window.menuBar()
        self._file_menu(bar.addMenu("&File"))
        self._edit_menu(bar.addMenu("&Edit"))
        self._view_menu(bar.addMenu("&View"), show_screen)
        help_menu = bar.addMenu("&Help")
        _add(help_menu, "&Help for this screen", show_help, "F1")
        _add(help_menu, "&About Shift Wizard", self._about)

    def refresh(self, screen: Screen | None) -> None:
        self._screen, plan = screen, self._document.plan
        self._csv.setEnabled(screen is not None and getattr(plan, screen.stage) is not None)
        self._calendars.setEnabled(plan.calendar is not None)
        for action in self._whole_plan:
            action.setEnabled(plan != Plan())

    def _file_menu(self, menu: QMenu) -> None:
        files = self._files
        _add(menu, "&New", files.new, "Ctrl+N")
        _add(menu, "&Open…", files.ask_and_open, "Ctrl+O")
        self._recent = menu.addMenu("Open &recent")
        self._recent.aboutToShow.connect(self._list_recent)
        _add(menu, "&Import…", files.ask_and_import, "Ctrl+I")
        _add(menu, "Import call &volumes…", files.ask_for_calls)
        _add(menu, "&Save", files.save, "Ctrl+S")
        _add(menu, "Save &as…", files.save_as, "Ctrl+Shift+S")
        menu.addSeparator()
        self._csv = _add(
            menu,
            "&Export this screen as CSV…",
            self._export_csv,
            "Ctrl+E",
        )
        self._whole_plan = [
            _add(menu, "Export Excel &workbook…", files.export_workbook),
            _add(menu, "Export P&DF…", files.export_pdf),
        ]
        self._calendars = _add(menu, "Export people’s &calendars…", files.export_calendars)
        self._whole_plan.append(_add(menu, "&Print preview…", files.print_preview, "Ctrl+P"))
        menu.addSeparator()
        _add(menu, "&Quit", self._window.close, "Ctrl+Q")

    def _edit_menu(self, menu: QMenu) -> None:
        stack = self._document.undo_stack
        undo, redo = stack.createUndoAction(menu, "&Undo"), stack.createRedoAction(menu, "&Redo")
        undo.setShortcut(QKeySequence("Ctrl+Z"))
        redo.setShortcuts([QKeySequence("Ctrl+Y"), QKeySequence("Ctrl+Shift+Z")])
        menu.addActions([undo, redo])
        menu.addSeparator()
        _add(menu, "&Stop searching\tEsc", self._stop)

    def _view_menu(self, menu: QMenu, show_screen: Callable[[Stage | None], None]) -> None:
        _add(menu, "Start", partial(show_screen, None), "Ctrl+0")
        for number, (stage, title) in enumerate(TITLES.items(), 1):
            _add(menu, title, partial(show_screen, stage), f"Ctrl+{number}")
        menu.addSeparator()
        schemes = menu.addMenu("&Colours")
        group = QActionGroup(schemes)
        for scheme, text in _SCHEMES.items():
            action = group.addAction(_add(schemes, text, partial(self._use_scheme, scheme)))
            action.setCheckable(True)
            action.setChecked(scheme == chosen_scheme())

    def _list_recent(self) -> None:
        self._recent.clear()
        for path in recent_files():
            _add(self._recent, literal(str(path)), partial(self._files.open, path))
        if self._recent.isEmpty():
            self._recent.addAction("None yet").setEnabled(False)

    def _export_csv(self) -> None:
        if self._screen:
            self._screen.export_csv()

    def _stop(self) -> None:
        if self._screen:
            self._screen.stop_tasks()

    def _use_scheme(self, scheme: str) -> None:
        QSettings().setValue("scheme", scheme)
        apply_theme(scheme)

    def _about(self) -> None:
        QMessageBox.about(
            self._window,
            "About Shift Wizard",
            f"Shift Wizard {__version__}\n\nDesigns shifts, builds rotating rotas and assigns "
            "activities.\nBuilt with Qt for Python (LGPL 3), OR-Tools and matplotlib.",
        )
