"""Installs the Windows program silently, tests it, installs over it, and uninstalls it.

It is for a build machine or Wine, and refuses to touch an installation that is there already.
"""

import os
import shutil
import subprocess
import sys
import tempfile
import time
import winreg
from pathlib import Path

_ENTRY = r"Software\Microsoft\Windows\CurrentVersion\Uninstall\ShiftWizard"
_OPEN_COMMAND = r"Software\Classes\ShiftWizard.Plan\shell\open\command"
_MENU = Path(os.environ["APPDATA"], "Microsoft/Windows/Start Menu/Programs/Shift Wizard.lnk")
_PLAN = Path(__file__).resolve().parents[1] / "tests/files/saved_plan/version-1/rota-only.shiftplan"
_UNINSTALL_SECONDS = 120


def main(setup: Path, scratch: Path) -> None:
    expect(_value(_ENTRY, "DisplayName") is None, "Shift Wizard is not installed yet")
    folder = scratch / "Für Planer" / "Shift Wizard"
    # NSIS wants this option without quotes, whatever the folder's name.
    subprocess.run(f'"{setup}" /S /D={folder}', check=True)
    try:
        plan = Path(shutil.copy(_PLAN, folder / "Dienstplan März.shiftplan"))
        _use(folder, plan, scratch)
        (stale := folder / "_internal" / "earlier.dll").touch()
        subprocess.run([setup, "/S"], check=True)
        expect(not stale.exists(), "installing again finds the folder and clears old libraries")
        expect(_runs(folder, "self-test"), "the self-test still passes")
    finally:
        _uninstall(folder)
    expect(list(folder.iterdir()) == [plan], "uninstalling leaves the planner's file, and no other")
    left = _value(_OPEN_COMMAND), _value(_ENTRY, "DisplayName"), _MENU.exists()
    expect(not any(left), "the menu entry and the registry's entries are gone")


def _use(folder: Path, plan: Path, scratch: Path) -> None:
    expect(_MENU.is_file(), "the Start menu has an entry")
    command = f'"{folder / "shiftwizard-window.exe"}" "%1"'
    expect(_value(_OPEN_COMMAND) == command, "a double click on a plan starts the window")
    expect(any(folder.rglob("msvcp140.dll")), "the C++ runtime is shipped")
    expect(_runs(folder, "self-test"), "the self-test passes")
    out = scratch / "Pläne für alle"
    exported = _runs(folder, "plan", plan, "--out", out, "--holidays", "DE-BY")
    expect(exported and (out / "plan.pdf").is_file(), "paths with spaces and umlauts work")


def _runs(folder: Path, *arguments: str | Path) -> bool:
    variables = {k: v for k, v in os.environ.items() if not k.startswith("PYTHON")} | {"PATH": ""}
    command = [folder / "shiftwizard.exe", *arguments]
    return subprocess.run(command, cwd=folder.parent, env=variables).returncode == 0


def _uninstall(folder: Path) -> None:
    """The uninstaller hands over to a copy of itself, whose last step removes the entry."""
    subprocess.run([folder / "uninstall.exe", "/S"], check=True)
    deadline = time.perf_counter() + _UNINSTALL_SECONDS
    while _value(_ENTRY, "DisplayName") and time.perf_counter() < deadline:
        time.sleep(0.2)


def _value(key: str, name: str = "") -> str | None:
    try:
        with winreg.OpenKey(winreg.HKEY_CURRENT_USER, key) as opened:
            return winreg.QueryValueEx(opened, name)[0]
    except FileNotFoundError:
        return None


def expect(condition: object, what: str) -> None:
    if not condition:
        sys.exit(f"FAILED  {what}")
    print(f"ok      {what}", flush=True)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as empty:
        main(Path(sys.argv[1]).resolve(), Path(empty).resolve())
