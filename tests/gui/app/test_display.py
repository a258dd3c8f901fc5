import subprocess
import sys

import pytest

from shiftwizard.cli.main import main
from shiftwizard.common.errors import InputError
from shiftwizard.gui.app import display

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux lacks these libraries")
CURSOR = "libxcb-cursor.so.0"


class Computer:
    """Stands in for the libraries, the package manager and the X server."""

    def __init__(self, monkeypatch):
        self.lacks, self.programs, self.x11_answers = set(), {"apt-get"}, True
        monkeypatch.setattr(display, "_loads", lambda file: file not in self.lacks)
        monkeypatch.setattr(display, "_x11_answers", lambda: self.x11_answers)
        monkeypatch.setattr(display.shutil, "which", lambda name: name in self.programs)
        monkeypatch.setattr(subprocess, "Popen", lambda *a, **_: pytest.fail(f"It ran {a}."))
        monkeypatch.setenv("DISPLAY", ":77")
        for name in ("QT_QPA_PLATFORM", "WAYLAND_DISPLAY"):
            monkeypatch.delenv(name, raising=False)


@pytest.fixture
def computer(monkeypatch):
    return Computer(monkeypatch)


def test_without_a_display_the_commands_are_shown(computer, monkeypatch, capsys):
    monkeypatch.delenv("DISPLAY")
    assert main([]) == 2
    message = capsys.readouterr().err
    assert "no display" in message
    assert "shiftwizard rota FILE" in message


def test_a_display_that_is_gone_is_named(computer):
    computer.x11_answers = False
    with pytest.raises(InputError, match="“:77” cannot be reached"):
        display.require_display()


def test_wayland_counts_only_while_its_session_lasts(computer, monkeypatch, tmp_path):
    monkeypatch.delenv("DISPLAY")
    monkeypatch.setenv("XDG_RUNTIME_DIR", str(tmp_path))
    monkeypatch.setenv("WAYLAND_DISPLAY", "wayland-1")
    computer.lacks = {CURSOR}
    with pytest.raises(InputError, match="no display"):
        display.require_display()
    (tmp_path / "wayland-1").touch()
    display.require_display()


@pytest.mark.parametrize(
    ("manager", "advice"),
    [
        ("apt-get", "sudo apt-get install -y libxcb-cursor0"),
        ("dnf", "sudo dnf install -y 'libxcb-cursor.so.0()(64bit)'"),
        ("pacman", "sudo pacman -S --needed --noconfirm xcb-util-cursor"),
        ("another", "with your package manager."),
    ],
)
def test_a_missing_library_is_never_installed_but_its_command_given(
    computer, manager, advice, capsys
):
    computer.lacks, computer.programs = {CURSOR}, {manager, "sudo"}
    assert main([]) == 2
    assert capsys.readouterr().err.strip().endswith(advice)


def test_offscreen_needs_no_display_and_no_xcb(computer, monkeypatch):
    monkeypatch.delenv("DISPLAY")
    monkeypatch.setenv("QT_QPA_PLATFORM", "offscreen")
    computer.lacks = {CURSOR, "libEGL.so.1"}
    with pytest.raises(InputError, match=r"missing \(libEGL.so.1\)"):
        display.require_display()


def test_libraries_are_found_by_loading_them(qapp):
    absent = display.Library("libshiftwizard-absent.so.1", "", "")
    with pytest.raises(InputError, match=r"missing \(libshiftwizard-absent.so.1\)"):
        display.require_libraries([*display.OFFSCREEN_LIBRARIES, absent])
