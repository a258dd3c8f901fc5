"""Compiles the Windows installer with NSIS, on Windows or on Linux."""

import os
import shutil
import subprocess
from pathlib import Path

from shiftwizard import __version__

_SCRIPT = Path(__file__).resolve().parent / "windows" / "shiftwizard.nsi"
NAME = f"shiftwizard-{__version__}-windows"


def find_compiler() -> str | None:
    usual = Path(os.environ.get("PROGRAMFILES(X86)", ""), "NSIS")
    return shutil.which("makensis") or shutil.which("makensis", path=usual)


def build_installer(bundle: Path, scratch: Path) -> Path:
    """It is written beside the `bundle`. `scratch` holds the icon that was made with that."""
    setup = bundle.with_name(f"{NAME}-setup.exe")
    values = {
        "VERSION": __version__,
        "FILES": bundle / "*",
        "ICON": scratch / "icon.ico",
        "SETUP": setup,
    }
    defines = (f"-D{name}={value}" for name, value in values.items())
    subprocess.run([find_compiler(), "-V2", "-WX", *defines, _SCRIPT], check=True)
    return setup
