"""Asks for files and folders, starting where the planner last was."""

from collections.abc import Sequence
from pathlib import Path

from PySide6.QtCore import QLocale, QSettings, QStandardPaths
from PySide6.QtWidgets import QFileDialog, QWidget

_COMMAS, _SEMICOLONS = "CSV with commas (*.csv)", "CSV with semicolons (*.csv)"
_OPENABLE = (
    "Plans, tables and problem files (*.shiftplan *.csv *.tsv *.xlsx *.xls *.ods *.txt *.dzn)"
    ";;All files (*)"
)


def _last_folder() -> Path:
    documents = QStandardPaths.writableLocation(QStandardPaths.StandardLocation.DocumentsLocation)
    folder = Path(str(QSettings().value("folder", documents)))
    return folder if folder.is_dir() else Path.home()


def _remembered(chosen: str) -> Path | None:
    if not chosen:
        return None
    QSettings().setValue("folder", str(Path(chosen).parent))
    return Path(chosen)


def ask_to_open(parent: QWidget, title: str) -> Path | None:
    chosen, _ = QFileDialog.getOpenFileName(parent, title, str(_last_folder()), _OPENABLE)
    return _remembered(chosen)


def ask_for_folder(parent: QWidget, title: str) -> Path | None:
    return _remembered(QFileDialog.getExistingDirectory(parent, title, str(_last_folder())))


def ask_to_save(
    parent: QWidget, title: str, name: str, kinds: Sequence[str]
) -> tuple[Path, str] | None:
    """`kinds` look like `PDF (*.pdf)`. Returns the path, with that suffix, and the kind."""
    start = _last_folder() / name
    while True:
        chosen, kind = QFileDialog.getSaveFileName(parent, title, str(start), ";;".join(kinds))
        if (path := _remembered(chosen)) is None:
            return None
        kind = kind or kinds[0]
        if any(each.endswith(f"*{path.suffix.lower()})") for each in kinds):
            return path, kind
        start = path.with_name(path.name + kind[kind.rindex("*") + 1 : -1])
        # The dialog has not asked about replacing the file with the suffix added.
        if not start.exists():
            return start, kind


def ask_for_csv(parent: QWidget, name: str) -> tuple[Path, str] | None:
    """The path and the delimiter. Spreadsheets with a decimal comma expect semicolons."""
    kinds = [_SEMICOLONS, _COMMAS] if QLocale().decimalPoint() == "," else [_COMMAS, _SEMICOLONS]
    chosen = ask_to_save(parent, "Export CSV", name, kinds)
    return chosen and (chosen[0], ";" if chosen[1] == _SEMICOLONS else ",")
