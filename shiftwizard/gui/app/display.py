"""Finds out whether a window can open, before Qt is loaded: Qt aborts where it cannot."""

import ctypes
import os
import shlex
import shutil
import sys
import time
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

from shiftwizard.common.errors import InputError

COMMAND_LINE_HINT = """The commands need no display:
  shiftwizard rota FILE
  shiftwizard design FILE
  shiftwizard activities FILE --employees 10 --duration 2:00-3:00
  shiftwizard plan FILE --start 2027-03-22 --weeks 8 --out FOLDER
See shiftwizard --help."""


class Library(NamedTuple):
    """A system library that Qt links to, and the packages that hold it.

    The managers of RPM packages find theirs by the file's name.
    """

    file: str
    debian: str
    arch: str


OFFSCREEN_LIBRARIES = (
    Library("libEGL.so.1", "libegl1", "libglvnd"),
    Library("libGL.so.1", "libgl1", "libglvnd"),
    Library("libglib-2.0.so.0", "libglib2.0-0", "glib2"),
    Library("libdbus-1.so.3", "libdbus-1-3", "dbus"),
    Library("libfontconfig.so.1", "libfontconfig1", "fontconfig"),
    Library("libfreetype.so.6", "libfreetype6", "freetype2"),
    Library("libX11.so.6", "libx11-6", "libx11"),
    Library("libxkbcommon.so.0", "libxkbcommon0", "libxkbcommon"),
)
X11_LIBRARIES = (
    Library("libX11-xcb.so.1", "libx11-xcb1", "libx11"),
    Library("libxkbcommon-x11.so.0", "libxkbcommon-x11-0", "libxkbcommon-x11"),
    Library("libxcb-cursor.so.0", "libxcb-cursor0", "xcb-util-cursor"),
    Library("libxcb-icccm.so.4", "libxcb-icccm4", "xcb-util-wm"),
    Library("libxcb-image.so.0", "libxcb-image0", "xcb-util-image"),
    Library("libxcb-keysyms.so.1", "libxcb-keysyms1", "xcb-util-keysyms"),
    Library("libxcb-randr.so.0", "libxcb-randr0", "libxcb"),
    Library("libxcb-render.so.0", "libxcb-render0", "libxcb"),
    Library("libxcb-render-util.so.0", "libxcb-render-util0", "xcb-util-renderutil"),
    Library("libxcb-shape.so.0", "libxcb-shape0", "libxcb"),
    Library("libxcb-shm.so.0", "libxcb-shm0", "libxcb"),
    Library("libxcb-sync.so.1", "libxcb-sync1", "libxcb"),
    Library("libxcb-util.so.1", "libxcb-util1", "xcb-util"),
    Library("libxcb-xfixes.so.0", "libxcb-xfixes0", "libxcb"),
    Library("libxcb-xkb.so.1", "libxcb-xkb1", "libxcb"),
)
WAYLAND_LIBRARIES = (
    Library("libwayland-client.so.0", "libwayland-client0", "wayland"),
    Library("libwayland-cursor.so.0", "libwayland-cursor0", "wayland"),
)


def _by_file(library: Library) -> str:
    return f"{library.file}()(64bit)"


_MANAGERS: dict[tuple[str, ...], Callable[[Library], str]] = {
    ("apt-get", "install", "-y"): lambda library: library.debian,
    ("dnf", "install", "-y"): _by_file,
    ("zypper", "install", "-y"): _by_file,
    ("pacman", "-S", "--needed", "--noconfirm"): lambda library: library.arch,
}


class MissingLibraries(InputError):
    """Says how to install them. The program itself never does."""

    def __init__(self, missing: Sequence[Library]) -> None:
        self.command = _install_command(missing)
        """To be run as root. Empty if the package manager is unknown."""
        files, advice = ", ".join(library.file for library in missing), "your package manager."
        advice = f":\n  sudo {shlex.join(self.command)}" if self.command else f" {advice}"
        super().__init__(
            f"The window needs libraries that are missing ({files}). Install them with{advice}"
        )


def require_display() -> None:
    """Raises an `InputError` that says what to do if no window can open."""
    if sys.platform != "linux":
        return
    if not (libraries := window_libraries()):
        raise InputError(f"There is no display to open the window on. {COMMAND_LINE_HINT}")
    require_libraries(libraries)
    if X11_LIBRARIES[0] in libraries and not _x11_answers():
        name = os.environ["DISPLAY"]
        raise InputError(f"The display “{name}” cannot be reached. {COMMAND_LINE_HINT}")


def window_libraries() -> tuple[Library, ...]:
    """For the display that Qt would take. There are none without one."""
    platform = os.environ.get("QT_QPA_PLATFORM", "")
    if platform and not platform.startswith(("xcb", "wayland")):
        return OFFSCREEN_LIBRARIES
    if (not platform or "wayland" in platform) and _wayland_exists():
        return OFFSCREEN_LIBRARIES + WAYLAND_LIBRARIES
    if (not platform or "xcb" in platform) and os.environ.get("DISPLAY"):
        return OFFSCREEN_LIBRARIES + X11_LIBRARIES
    return ()


def require_libraries(libraries: Sequence[Library]) -> None:
    if sys.platform == "linux" and (missing := [one for one in libraries if not _loads(one.file)]):
        raise MissingLibraries(missing)


def is_wine() -> bool:
    if sys.platform != "win32":
        return False
    return hasattr(ctypes.WinDLL("ntdll"), "wine_get_version")


def _loads(file: str) -> bool:
    try:
        ctypes.CDLL(file)
    except OSError:
        return False
    return True


def _wayland_exists() -> bool:
    # The variable outlives its session, in a terminal multiplexer for example.
    name = os.environ.get("WAYLAND_DISPLAY")
    return bool(name and Path(os.environ.get("XDG_RUNTIME_DIR", ""), name).exists())


def _x11_answers() -> bool:
    xcb = ctypes.CDLL("libxcb.so.1")
    xcb.xcb_connect.restype = ctypes.c_void_p
    # A server such as Xvfb resets when its last client leaves: so wait, and stay connected.
    for pause in (0, 0.2, 0.8):
        time.sleep(pause)
        if not xcb.xcb_connection_has_error(ctypes.c_void_p(xcb.xcb_connect(None, None))):
            return True
    return False


def _install_command(missing: Sequence[Library]) -> list[str]:
    for command, package in _MANAGERS.items():
        if shutil.which(command[0]):
            return [*command, *dict.fromkeys(map(package, missing))]
    return []
