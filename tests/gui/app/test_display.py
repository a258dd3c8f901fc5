import os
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
        self.lacks, self.programs, self.commands = set(), {"apt-get"}, []
        self.user, self.sudo_asks, self.installs, self.x11_answers = 1000, True, True, True
        monkeypatch.setattr(display, "_loads", lambda file: file not in self.lacks)
        monkeypatch.setattr(display, "_run", self._run)
        monkeypatch.setattr(display, "_x11_answers", lambda: self.x11_answers)
        monkeypatch.setattr(display.shutil, "which", lambda name: name in self.programs)
        monkeypatch.setattr(os, "geteuid", lambda: self.user)
        monkeypatch.setenv("DISPLAY", ":77")
        for name in ("QT_QPA_PLATFORM", "WAYLAND_DISPLAY"):
            monkeypatch.delenv(name, raising=False)

    def _run(self, command):
        if command[0] == "sudo" and self.sudo_asks:
            return False
        self.commands.append(" ".join(command))
        if "install" in command and self.installs:
            self.lacks.clear()
        return self.installs


@pytest.fixture
def computer(monkeypatch):
    return Computer(monkeypatch)


def test_a_complete_computer_is_left_alone(computer):
    display.require_display()
    assert not computer.commands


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


@pytest.mark.parametrize(("user", "prefix"), [(0, ""), (1000, "sudo -n ")])
def test_libraries_are_installed_if_that_needs_no_password(computer, user, prefix):
    computer.lacks, computer.user, computer.sudo_asks = {CURSOR}, user, False
    computer.programs.add("sudo")
    display.require_display()
    assert computer.commands[-2:] == [
        f"{prefix}apt-get update",
        f"{prefix}apt-get install -y libxcb-cursor0",
    ]


@pytest.mark.parametrize(
    ("manager", "advice"),
    [
        ("apt-get", "sudo apt-get install -y libxcb-cursor0"),
        ("dnf", "sudo dnf install -y 'libxcb-cursor.so.0()(64bit)'"),
        ("pacman", "sudo pacman -S --needed --noconfirm xcb-util-cursor"),
        ("another", "with your package manager."),
    ],
)
def test_otherwise_the_exact_command_is_given(computer, manager, advice):
    computer.lacks, computer.programs = {CURSOR}, {manager, "sudo"}
    with pytest.raises(InputError) as refusal:
        display.require_display()
    assert str(refusal.value).endswith(advice)
    assert not computer.commands


def test_a_failed_installation_gives_the_command_too(computer):
    computer.lacks, computer.user, computer.installs = {CURSOR}, 0, False
    with pytest.raises(InputError, match="install -y libxcb-cursor0"):
        display.require_display()


def test_offscreen_needs_no_display_and_no_xcb(computer, monkeypatch):
    monkeypatch.delenv("DISPLAY")
    monkeypatch.setenv("QT_QPA_PLATFORM", "offscreen")
    computer.lacks, computer.user = {CURSOR}, 0
    display.require_display()
    assert not computer.commands


def test_libraries_are_found_by_loading_them(qapp):
    absent = display.Library("libshiftwizard-absent.so.1", "", "")
    assert display._missing([*display.OFFSCREEN_LIBRARIES, absent]) == [absent]
