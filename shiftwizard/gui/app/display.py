"""Makes sure that a window can open, before Qt is loaded: Qt aborts where it cannot."""

import ctypes
import os
import shlex
import shutil
import subprocess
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
_INSTALL_SECONDS = 600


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


def require_display() -> None:
    """Raises an `InputError` that says what to do if no window can open."""
    if sys.platform != "linux":
        return
    platform = os.environ.get("QT_QPA_PLATFORM", "")
    if platform and not platform.startswith(("xcb", "wayland")):
        require_libraries(OFFSCREEN_LIBRARIES)
        return
    x11 = os.environ.get("DISPLAY") if not platform or "xcb" in platform else None
    wayland = (not platform or "wayland" in platform) and _wayland_exists()
    if not x11 and not wayland:
        raise InputError(f"There is no display to open the window on. {COMMAND_LINE_HINT}")
    require_libraries(OFFSCREEN_LIBRARIES + (WAYLAND_LIBRARIES if wayland else X11_LIBRARIES))
    if not wayland and not _x11_answers():
        raise InputError(f"The display “{x11}” cannot be reached. {COMMAND_LINE_HINT}")


def require_libraries(libraries: Sequence[Library]) -> None:
    """Installs the missing ones if that needs no password, or else names the command."""
    missing = _missing(libraries) if sys.platform == "linux" else []
    if not missing:
        return
    command = _install_command(missing)
    if command and install_without_prompt(command) and not _missing(missing):
        return
    files = ", ".join(library.file for library in missing)
    advice = f"with:\n  sudo {shlex.join(command)}" if command else "with your package manager."
    raise InputError(
        f"The window needs libraries that are missing ({files}). Install them {advice}"
    )


def install_without_prompt(command: list[str]) -> bool:
    """Runs a package manager as root if that needs no password. Returns whether it worked."""
    if not shutil.which(command[0]) or (as_root := _without_prompt()) is None:
        return False
    print(f"Installing what Shift Wizard needs: {shlex.join(command)}", file=sys.stderr)
    if command[0] == "apt-get":
        _run([*as_root, "apt-get", "update"])
    return _run([*as_root, *command])


def _missing(libraries: Sequence[Library]) -> list[Library]:
    return [library for library in libraries if not _loads(library.file)]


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


def _without_prompt() -> list[str] | None:
    """What to put before a command to run it as root, if that needs no password."""
    if sys.platform == "linux" and os.geteuid() == 0:
        return []
    return ["sudo", "-n"] if shutil.which("sudo") and _run(["sudo", "-n", "true"]) else None


def _run(command: list[str]) -> bool:
    environment = os.environ | {"DEBIAN_FRONTEND": "noninteractive"}
    if getattr(sys, "frozen", False):  # the system's programs must not load the bundle's libraries
        environment["LD_LIBRARY_PATH"] = environment.get("LD_LIBRARY_PATH_ORIG", "")
    try:
        done = subprocess.run(
            command,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            env=environment,
            timeout=_INSTALL_SECONDS,
        )
    except (OSError, subprocess.TimeoutExpired):
        return False
    return done.returncode == 0
