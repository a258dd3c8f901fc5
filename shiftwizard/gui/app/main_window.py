"""The main window: side bar, screens, notices and status bar."""

from pathlib import Path

from PySide6.QtCore import QByteArray, QSettings, Qt
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QIcon, QKeyEvent
from PySide6.QtWidgets import QListWidget, QMainWindow

from shiftwizard.common.errors import InputError
from shiftwizard.common.shipped import RESOURCES
from shiftwizard.gui.app.autosave import Autosave, Recovery
from shiftwizard.gui.app.menus import Menus
from shiftwizard.gui.app.plan_files import PlanFiles, recent_files
from shiftwizard.gui.app.screens import new_screen
from shiftwizard.gui.app.start_page import StartPage
from shiftwizard.gui.dialogs.help_window import HelpWindow
from shiftwizard.gui.document import Document
from shiftwizard.gui.screen import TITLES, Screen
from shiftwizard.gui.theme import style_sheet
from shiftwizard.gui.widgets.basics import Pages, column, panel, row, scrolling
from shiftwizard.gui.widgets.feedback import Banner, Offer
from shiftwizard.plan.document import Stage

_PLACES: tuple[Stage | None, ...] = (None, *Stage)
_MESSAGE_MILLISECONDS = 15_000


class MainWindow(QMainWindow):
    def __init__(self, data_folder: Path) -> None:
        super().__init__()
        self.setAcceptDrops(True)
        self.setWindowIcon(QIcon(str(RESOURCES / "icon.png")))
        self.document = Document(self)
        self.autosave = Autosave(self.document, data_folder / "recovery")
        self.files = PlanFiles(self, self.document)
        self.notice, self._save_failure = Banner(), ""
        self.start_page = StartPage()
        self.help: HelpWindow | None = None
        self._screens: dict[Stage, Screen] = {}
        self._pages = Pages()
        self._pages.addWidget(self.start_page)
        self.sidebar = QListWidget()
        self.sidebar.setObjectName("sidebar")
        self.sidebar.setAccessibleName("Screens")
        self.sidebar.setFixedWidth(self.fontMetrics().horizontalAdvance("Shift design  ✓") + 44)
        self.sidebar.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        notices = row(self.notice)
        notices.setContentsMargins(14, 4, 14, 0)
        # On a small screen the pages scroll, and the window does not outgrow it.
        work = column(notices, (scrolling(column(self._pages)), 1), gap=0)
        self.setCentralWidget(panel(row(self.sidebar, (work, 1), gap=0)))
        self.setStyleSheet(style_sheet())
        self.sidebar.ensurePolished()  # or its rows are laid out without their padding
        self.sidebar.addItems(["Start", *TITLES.values()])
        self.menus = Menus(self, self.document, self.files, self.show_screen, self.show_help)
        self._connect()
        self.show_screen(None)
        self._show_plan_state()
        self._show_recent()
        self._restore_geometry()
        self._offer_recovery()
        self.say("Press F1 for help on any screen.")

    def _connect(self) -> None:
        self.sidebar.currentRowChanged.connect(lambda at: self.show_screen(_PLACES[max(at, 0)]))
        self.document.changed.connect(self._show_plan_state)
        self.document.travelled.connect(self.show_screen)
        self.files.arrived.connect(self._arrive)
        self.files.failed.connect(self._complain)
        self.files.save_failed.connect(self._offer_save_as)
        self.files.saved.connect(self._withdraw_save_as)
        self.files.assumed.connect(
            lambda note: self.notice.say("info", note, ("Dismiss", self.notice.clear))
        )
        self.files.message.connect(self.say)
        self.files.recent_changed.connect(self._show_recent)
        self.start_page.navigate.connect(self.show_screen)
        self.start_page.open_requested.connect(self.files.ask_and_open)
        self.start_page.file_chosen.connect(self.files.open)
        self.start_page.example_chosen.connect(self.files.open_example)

    def screen_for(self, stage: Stage) -> Screen:
        """Screens are built on first use or while idle, so that the window shows at once."""
        if stage not in self._screens:
            screen = new_screen(stage, self.document, self.files, self.screen_for)
            screen.navigate.connect(self.show_screen)
            screen.import_requested.connect(lambda: self.files.ask_and_import(stage))
            screen.message.connect(self.say)
            screen.violations_changed.connect(self._show_plan_state)
            self._screens[stage] = screen
            self._pages.addWidget(screen)
        return self._screens[stage]

    @property
    def current_screen(self) -> Screen | None:
        page = self._pages.currentWidget()
        return page if isinstance(page, Screen) else None

    def show_screen(self, stage: Stage | None) -> None:
        self._pages.setCurrentWidget(self.screen_for(stage) if stage else self.start_page)
        self.sidebar.setCurrentRow(_PLACES.index(stage))
        self.menus.refresh(self.current_screen)

    def show_help(self) -> None:
        self.help = self.help or HelpWindow(self)
        self.help.show_page((self.current_screen or self.start_page).help_page)

    def say(self, message: str) -> None:
        self.statusBar().showMessage(message, _MESSAGE_MILLISECONDS)

    def _arrive(self, stage: Stage | None) -> None:
        self.notice.clear()
        self.show_screen(stage)
        if screen := self.current_screen:
            screen.arrive()

    def _complain(self, error: InputError, *offers: Offer) -> None:
        self.statusBar().clearMessage()
        self.notice.say("bad", str(error), *offers, ("Dismiss", self.notice.clear))

    def _offer_save_as(self, error: InputError) -> None:
        self._complain(error, ("Save as…", self.files.save_as))
        self._save_failure = str(error)

    def _withdraw_save_as(self) -> None:
        if self.notice.text == self._save_failure:
            self.notice.clear()

    def _show_plan_state(self) -> None:
        plan = self.document.plan
        self.setWindowTitle(f"{self.files.name.replace('[*]', '[*][*]')}[*] – Shift Wizard")
        self.setWindowModified(self.document.modified)
        for stage, title in TITLES.items():
            is_broken = stage in self._screens and self._screens[stage].has_violations
            if stage is Stage.ACTIVITIES and (held := plan.activities):
                # On its own screen a worker checks each edit, so the window need not wait here.
                on_show = getattr(self.current_screen, "stage", None) is stage
                is_broken = held.is_starter or (is_broken if on_show else bool(held.violations))
            tick = "  ✓" * (plan.is_finished(stage) and not is_broken)
            mark = "\nout of date" if plan.is_out_of_date(stage) else tick
            self.sidebar.item(_PLACES.index(stage)).setText(title + mark)
        self.menus.refresh(self.current_screen)

    def _show_recent(self) -> None:
        self.start_page.show_recent(recent_files())

    def _offer_recovery(self) -> None:
        self.notice.clear()
        if recovery := next(iter(self.autosave.abandoned()), None):
            name = f" on “{recovery.origin.stem}”" if recovery.origin else ""
            self.notice.say(
                "warning",
                f"Shift Wizard was not closed properly. Your unsaved work{name} from "
                f"{recovery.time:%d %B, %H:%M} was kept.",
                ("Recover it", lambda: self._recover(recovery)),
                ("Discard it", lambda: self._discard(recovery)),
            )

    def _recover(self, recovery: Recovery) -> None:
        if self.files.recover(recovery) and self.autosave.save_now():
            self._discard(recovery)

    def _discard(self, recovery: Recovery) -> None:
        recovery.discard()
        self._offer_recovery()

    def _restore_geometry(self) -> None:
        stored = QSettings().value("geometry")
        if not (isinstance(stored, QByteArray) and self.restoreGeometry(stored)):
            room = self.screen().availableGeometry()
            self.resize(min(1400, room.width()), min(860, room.height() - 30))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        # Not a shortcut, so that a cell's editor gets Esc first.
        if event.key() == Qt.Key.Key_Escape and (screen := self.current_screen):
            screen.stop_tasks()
        else:
            super().keyPressEvent(event)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if any(url.isLocalFile() for url in event.mimeData().urls()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        event.acceptProposedAction()
        for url in event.mimeData().urls():
            if url.isLocalFile():
                self.files.drop(Path(url.toLocalFile()))

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self.files.may_discard():
            event.ignore()
            return
        QSettings().setValue("geometry", self.saveGeometry())
        for screen in self._screens.values():
            screen.cancel_tasks()
        self.autosave.close()
        event.accept()
