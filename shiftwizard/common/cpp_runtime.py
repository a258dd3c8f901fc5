"""OR-Tools needs Microsoft's C++ runtime, which neither Windows nor Python brings. Qt does."""

import sys
from contextlib import suppress
from importlib.util import find_spec
from pathlib import Path

if sys.platform == "win32":
    import ctypes


def load_cpp_runtime() -> None:
    """A process takes the first copy that it loads, and an old one on the system would crash."""
    if sys.platform == "win32" and (package := find_spec("shiboken6")) and package.origin:
        with suppress(OSError):  # a Qt from elsewhere relies on the system's
            ctypes.WinDLL(str(Path(package.origin).with_name("msvcp140.dll")))
