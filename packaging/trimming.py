"""Leaves out of the bundle what the program never loads."""

import re
import sys
from pathlib import Path, PurePath

from PyInstaller.depend.bindepend import get_imports

Entry = tuple[str, str, str]
"""PyInstaller's record of a file: its place in the bundle, its source and its kind."""

UNUSED_MODULES = [
    *("tkinter", "readline", "curses", "sqlite3", "pydoc_data", "setuptools", "pkg_resources"),
    *("pytest", "hypothesis", "mypy", "pygments", "rich"),
    *("PySide6.QtNetwork", "PySide6.QtDBus", "PySide6.QtOpenGL", "PySide6.QtTest"),
    *("pandas.plotting._matplotlib", "pandas.io.formats.style", "matplotlib.pyplot"),
    *("PIL._avif", "PIL._webp", "PIL._imagingcms", "PIL._imagingft", "PIL._imagingtk"),
]
_UNUSED_FILES = re.compile(
    r"PySide6/(Qt/)?translations/|opengl32sw\.dll"
    r"|mpl-data/(sample_data|images|plot_directive|fonts/(afm|pdfcorefonts))/"
    r"|mpl-data/fonts/ttf/(STIX|cm|DejaVuSerif|DejaVuSansMono)"
)
_USED_PLUGINS = re.compile(
    r"platforms/(lib)?q(xcb|wayland|offscreen|windows)|printsupport/|platformthemes/libqxdg"
    r"|platforminputcontexts/lib(compose|ibus)|wayland-shell-integration/libxdg-shell"
    r"|wayland-decoration-client/libbradient|imageformats/(lib)?qsvg|iconengines/"
)
# These must match the user's graphics drivers, font settings and printing service.
_FROM_THE_SYSTEM = re.compile(r"lib(stdc\+\+|gcc_s|fontconfig|freetype|cups)\.so")


def trimmed(entries: list[Entry]) -> list[Entry]:
    kept = [entry for entry in entries if _is_used(PurePath(entry[0]).as_posix())]
    if sys.platform != "linux":
        return kept
    needed = _linked_from(kept)
    return [entry for entry in kept if not _is_library(entry) or Path(entry[0]).name in needed]


def _is_used(place: str) -> bool:
    if place.startswith("PySide6/") and "/plugins/" in place:
        return _USED_PLUGINS.search(place) is not None
    return not _UNUSED_FILES.search(place) and not _FROM_THE_SYSTEM.match(place)


def _is_library(entry: Entry) -> bool:
    """One that is there only because another file links to it."""
    name = Path(entry[0]).name
    is_loaded_by_name = entry[2] == "EXTENSION" or "/plugins/" in entry[0] or "libpython" in name
    return name.startswith("lib") and ".so" in name and not is_loaded_by_name


def _linked_from(entries: list[Entry]) -> set[str]:
    binaries = [entry for entry in entries if entry[2] in ("BINARY", "EXTENSION")]
    libraries = {Path(entry[0]).name: entry[1] for entry in binaries if _is_library(entry)}
    waiting = [entry[1] for entry in binaries if not _is_library(entry)]
    needed: set[str] = set()
    while waiting:
        found = {Path(name).name for name, _ in get_imports(waiting.pop())} & libraries.keys()
        waiting += [libraries[name] for name in found - needed]
        needed |= found
    return needed
