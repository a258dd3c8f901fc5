"""Runs the self-test and the tests on Windows Python under Wine. ARGS go to pytest.

With `bundle`, builds the Windows bundle and its installer, and tries them. That build is only a
test. Everything is kept in build/wine; delete that folder to start afresh.
"""

import os
import shutil
import subprocess
import sys
from pathlib import Path

from installer import build_installer
from run import ROOT, requirements

from shiftwizard.common.errors import InputError, require

FOLDER = ROOT / "build" / "wine"
PYTHON = FOLDER / "python"
_VERSION = "3.11"
_FOR_WINE_8 = ["numpy==2.2.1", "PySide6-Essentials==6.9.3"]
"""Later versions call parts of Windows that it lacks."""
_OVERRIDES = (
    "mscoree,mshtml,winemenubuilder.exe,winedbg.exe=",  # no downloads, menu entries or debugger
    "msvcp140=n",  # a new Windows has none, so Wine's own must not stand in for ours
)
_FONTS = Path("/usr/share/fonts/truetype/dejavu")


def main(arguments: list[str]) -> int:
    if arguments[:1] in (["-h"], ["--help"]):
        print(f"usage: python packaging/run.py wine [ARGS | bundle]\n\n{__doc__}")
        return 0
    _provide_python()
    _provide_libraries([*requirements("test", "bundle"), *_FOR_WINE_8])
    # Wine 8 poses as Windows 7.
    require(_wine("winecfg", "-v", "win10") == 0, "Wine does not start.")
    _provide_random_numbers()
    if arguments == ["bundle"]:
        return _try_bundle()
    return _python("-m", "shiftwizard", "self-test") or _python("-m", "pytest", *arguments)


def _try_bundle() -> int:
    if failed := _python("packaging/bundle.py", "--into", FOLDER, "--no-packages"):
        return failed
    setup = build_installer(FOLDER / "dist" / "shiftwizard", FOLDER / "build")
    return _python("packaging/try_installer.py", setup)


def _provide_python() -> None:
    if PYTHON.is_dir():
        return
    conda = shutil.which("micromamba") or shutil.which("mamba")
    require(conda, "The Windows Python comes from conda-forge. Install micromamba first.")
    shutil.rmtree(draft := FOLDER / "download", ignore_errors=True)
    source = ["--platform", "win-64", "--override-channels", "--channel", "conda-forge"]
    create = [conda, "create", "--yes", "--quiet", "--always-copy", "--prefix", draft, *source]
    subprocess.run([*create, f"python={_VERSION}"], check=True)
    # Leave what python.org's Python has: its own libraries, and none of Windows or of C++.
    for pattern in ("msvcp140*.dll", "ucrtbase.dll", "api-ms-*.dll"):
        for library in list(draft.rglob(pattern)):
            library.unlink()
    for library in (draft / "Library" / "bin").glob("*.dll"):
        shutil.copy(library, draft / "DLLs")
    for folder in ("lib", "Library", "conda-meta"):
        shutil.rmtree(draft / folder, ignore_errors=True)
    (draft / "LICENSE_PYTHON.txt").rename(draft / "LICENSE.txt")
    draft.rename(PYTHON)


def _provide_libraries(wanted: list[str]) -> None:
    """Downloaded by Linux's pip, which knows this computer's proxies and certificates."""
    libraries = PYTHON / "Lib" / "site-packages"
    record = libraries / "installed.txt"
    if record.is_file() and record.read_text(encoding="utf-8").splitlines() == wanted:
        return
    # pip judges markers by the system that it runs on, so what only Windows needs is named.
    for_windows = ["colorama", "pefile", "pywin32-ctypes"]
    for_windows += [one.partition(";")[0] for one in wanted if "== 'win32'" in one]
    target = ["--platform", "win_amd64", "--python-version", _VERSION, "--only-binary", ":all:"]
    shutil.rmtree(libraries, ignore_errors=True)
    pip = [sys.executable, "-m", "pip", "install", "--quiet", "--no-compile", "--target", libraries]
    subprocess.run([*pip, *target, *wanted, *for_windows], check=True)
    record.write_text("\n".join(wanted), encoding="utf-8")


def _provide_random_numbers() -> None:
    """Rust's libraries take them from a part of Windows 10 that Wine 8 lacks. An older one does."""
    library = FOLDER / "prefix/drive_c/windows/system32/bcryptprimitives.dll"
    if not library.exists():
        exports = FOLDER / "random.def"
        exports.write_text("EXPORTS\nProcessPrng = advapi32.SystemFunction036\n", encoding="utf-8")
        link = ["x86_64-w64-mingw32-ld", "--shared", "--entry", "0", "-o", library, exports]
        subprocess.run(link, check=True)


def _python(*arguments: str | Path) -> int:
    return _wine(PYTHON / "python.exe", *arguments)


def _wine(*arguments: str | Path) -> int:
    variables = {name: value for name, value in os.environ.items() if "PYTHON" not in name} | {
        "WINEPREFIX": str(FOLDER / "prefix"),
        "WINEDLLOVERRIDES": ";".join(_OVERRIDES),
        "WINEDEBUG": os.environ.get("WINEDEBUG", "-all"),
        "LC_ALL": "C.UTF-8",  # or Wine cannot spell names with umlauts on Linux's disk
        "PYTHONPATH": _windows_path(ROOT),
        "PYTHONUNBUFFERED": "1",
        # Offscreen, Qt finds no fonts by itself. Wine passes Qt's variables on only so prefixed.
        "WINEQT_QPA_FONTDIR": _windows_path(_FONTS),
    }
    words = (_windows_path(word) if isinstance(word, Path) else word for word in arguments)
    # Wine gives Python no usable streams unless they are pipes.
    with subprocess.Popen(
        ["wine", *words],
        cwd=ROOT,
        env=variables,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
    ) as process:
        while chunk := process.stdout.read1():
            print(_decoded(chunk), end="", flush=True)
    return process.returncode


def _decoded(chunk: bytes) -> str:
    """The program writes UTF-8 to a pipe, and the tools write in Windows's code page."""
    try:
        return chunk.decode()
    except UnicodeDecodeError:
        return chunk.decode("cp1252", "replace")


def _windows_path(path: Path) -> str:
    return "Z:" + str(path).replace("/", "\\")


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except (InputError, subprocess.CalledProcessError) as error:
        sys.exit(f"The trial under Wine was not finished. {error}")
